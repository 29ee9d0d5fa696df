package syntax

import (
	"slices"
	"strings"
)

var augmented = set(`+= -= *= /= //= %= **= @= <<= >>= &= |= ^=`)

func (p *parser) compoundOrLine() []*Stmt {
	s := p.compound()
	if s == nil {
		return p.line()
	}
	s.EndLine = p.lastLine()
	return []*Stmt{s}
}

func (p *parser) compound() *Stmt {
	t := p.peek()
	switch {
	case t.is("if"):
		return p.ifChain()
	case t.is("while"):
		p.next()
		return &Stmt{Kind: While, Pos: t.pos, Value: p.named(), Body: p.suite(), Else: p.elseSuite()}
	case t.is("for"):
		p.next()
		target := p.targetList()
		p.expect("in")
		return &Stmt{Kind: For, Pos: t.pos, Targets: []*Expr{target}, Value: p.exprList(), Body: p.suite(), Else: p.elseSuite()}
	case t.is("try"):
		return p.try()
	case t.is("with"):
		return p.with()
	case t.is("def"):
		return p.def()
	case t.is("class"):
		return p.class()
	case t.is("@"):
		return p.decorated()
	case t.is("async"):
		return p.async()
	case p.opensBlock("match"):
		return p.match()
	}
	return nil
}

func (p *parser) elseSuite() []*Stmt {
	if p.accept("else") {
		return p.suite()
	}
	return nil
}

// ifChain = "if" named suite {"elif" named suite} ["else" suite]
func (p *parser) ifChain() *Stmt {
	branch := func() *Stmt { return &Stmt{Kind: If, Pos: p.next().pos, Value: p.named(), Body: p.suite()} }
	first := branch()
	last := first
	for n := 0; p.sees("elif"); n++ {
		if n == MaxHeight {
			p.fail(p.peek().pos, "this chain has more than %d branches", MaxHeight)
		}
		last.Else = []*Stmt{branch()}
		last = last.Else[0]
	}
	last.Else = p.elseSuite()
	return first
}

// try = "try" suite {handler} ["else" suite] ["finally" suite]
func (p *parser) try() *Stmt {
	s := &Stmt{Kind: OtherStmt, Pos: p.next().pos, Text: "`try`", Body: p.suite()}
	if !p.sees("except") && !p.sees("finally") {
		p.expected("`except` or `finally`")
	}
	if p.sees("except") {
		enclose(s.Body, 1)
	}
	for group := p.ahead(1).is("*"); p.sees("except"); {
		s.Body = append(s.Body, enclose(p.handler(s, group), 2)...)
	}
	s.Body = append(s.Body, p.elseSuite()...)
	if p.accept("finally") {
		s.Body = enclose(append(s.Body, p.suite()...), 1)
	}
	return s
}

// handler = "except" ["*"] [exprList ["as" NAME]] suite
func (p *parser) handler(try *Stmt, group bool) []*Stmt {
	pos := p.next().pos
	if p.accept("*") != group {
		p.refuse(pos, "one `try` cannot have both `except` and `except*`")
	}
	bare := p.sees(":")
	if !bare {
		caught, several := p.exprs()
		if several && (p.sees("as") || slices.ContainsFunc(caught.Args, isStarred)) {
			p.refuse(caught.Pos, "these exception types need parentheses")
		}
		try.Parts = append(try.Parts, caught)
	}
	if p.accept("as") {
		try.Targets = append(try.Targets, p.name())
	}
	body := p.suite()
	if bare && group {
		p.refuse(pos, "`except*` needs an exception type")
	} else if bare && p.sees("except") {
		p.refuse(pos, "an `except` with no type must be the last")
	}
	for _, s := range body {
		s.inGroup = group
	}
	return body
}

// enclose records that CPython opens so many more blocks around the statements.
func enclose(body []*Stmt, blocks int) []*Stmt {
	for _, s := range body {
		s.blocks += blocks
	}
	return body
}

// with = "with" ("(" items ")" | items) suite
func (p *parser) with() *Stmt {
	s := &Stmt{Kind: OtherStmt, Pos: p.next().pos, Text: "`with`"}
	items := func() {
		s.Parts, s.Targets = nil, nil
		for more := true; more; more = p.accept(",") && !p.sees(")") {
			s.Parts = append(s.Parts, p.expr())
			if p.accept("as") {
				s.Targets = append(s.Targets, p.assignable(p.target()))
			}
		}
	}
	start, refused := p.at, p.refusals
	if p.attempt(func() { p.expect("("); items(); p.expect(")") }) != nil || !p.sees(":") {
		p.at, p.refusals = start, refused
		items()
	}
	s.Body = enclose(p.suite(), len(s.Parts))
	return s
}

// opensBlock reports whether the line starts with the soft keyword and ends with a colon.
func (p *parser) opensBlock(keyword string) bool {
	if !p.peek().isWord(keyword) {
		return false
	}
	n := 1
	for p.ahead(n).kind != tokNewline && p.ahead(n).kind != tokEnd {
		n++
	}
	return n > 2 && p.ahead(n-1).is(":")
}

func (p *parser) async() *Stmt {
	pos := p.next().pos
	if !p.sees("def") && !p.sees("for") && !p.sees("with") {
		p.expected("`def`, `for` or `with`")
	}
	s := p.compound()
	if s.Kind == Def {
		s.Pos, s.Special, s.async = pos, "an `async def`", true
		return s
	}
	return &Stmt{Kind: OtherStmt, Pos: pos, Text: asyncText, Body: []*Stmt{s}}
}

func (p *parser) decorated() *Stmt {
	var decorators []*Expr
	for p.accept("@") {
		decorators = append(decorators, p.named())
		p.endOfLine()
	}
	if !p.sees("def") && !p.sees("class") && !p.sees("async") {
		p.expected("`def` or `class`")
	}
	s := p.compound()
	if s.Decorators = decorators; s.Kind == OtherStmt {
		p.refuse(s.Pos, "only a `def` or a `class` can have a decorator")
	}
	return s
}

// def = "def" NAME [typeParams] "(" params ")" ["->" expr] suite
func (p *parser) def() *Stmt {
	s := &Stmt{Kind: Def, Pos: p.next().pos, Text: p.name().Text}
	generic := p.sees("[")
	if s.typeParams = p.typeParams(); generic {
		s.Special = "a generic function"
	}
	p.expect("(")
	s.Params = p.params(")")
	p.expect(")")
	if p.accept("->") {
		s.Annotation = p.expr()
	}
	s.Body = p.suite()
	return s
}

func (p *parser) class() *Stmt {
	s := &Stmt{Kind: Class, Pos: p.next().pos, Text: p.name().Text}
	s.typeParams = p.typeParams()
	if p.accept("(") {
		s.Parts = p.arguments()
	}
	s.Body = p.suite()
	return s
}

// line = simple {";" simple} [";"] NEWLINE
func (p *parser) line() []*Stmt {
	var parsed []*Stmt
	for more := true; more; more = p.accept(";") && p.peek().kind != tokNewline {
		s := p.simple()
		s.EndLine = p.lastLine()
		parsed = append(parsed, s)
	}
	p.endOfLine()
	return parsed
}

func (p *parser) endOfLine() {
	if p.peek().kind != tokNewline {
		p.expected("the end of the line")
	}
	p.next()
}

func (p *parser) simple() *Stmt {
	t := p.peek()
	s := &Stmt{Pos: t.pos}
	switch {
	case p.accept("pass"):
		s.Kind = Pass
	case p.accept("break"):
		s.Kind = Break
	case p.accept("continue"):
		s.Kind = Continue
	case p.accept("return"):
		if s.Kind = Return; p.startsExpr() {
			s.Value = p.exprList()
		}
	case p.accept("assert"):
		if s.Kind, s.Value = Assert, p.expr(); p.accept(",") {
			s.Parts = []*Expr{p.expr()}
		}
	case p.accept("del"):
		s.Kind, s.Targets = Del, []*Expr{p.targetList()}
	case p.accept("raise"):
		s.Kind, s.Text = OtherStmt, RaiseText
		for more := p.startsExpr(); more; more = p.accept("from") {
			s.Parts = append(s.Parts, p.expr())
		}
		if len(s.Parts) > 2 {
			p.refuse(s.Parts[2].Pos, "a `raise` has only one `from`")
		}
	case p.accept("global") || p.accept("nonlocal"):
		for more := true; more; more = p.accept(",") {
			s.Targets = append(s.Targets, p.name())
		}
		if s.Kind = Global; t.text == "nonlocal" {
			s.Kind, s.Text = OtherStmt, nonlocalText
		}
	case p.accept("import"):
		s.Kind, s.Aliases = Import, p.aliases()
	case p.accept("from"):
		p.fromImport(s)
	case t.isWord("type") && p.ahead(1).kind == tokName:
		p.next()
		s.Kind, s.Text, s.Targets = OtherStmt, "a `type` statement", []*Expr{p.name()}
		s.typeParams = p.typeParams()
		p.expect("=")
		s.aliased = p.expr()
	default:
		p.assignment(s)
	}
	return s
}

// assignment = exprList [":" expr ["=" value] | AUGMENTED value | {"=" value}]
func (p *parser) assignment(s *Stmt) {
	first := p.value()
	switch t := p.peek(); {
	case p.accept(":"):
		s.Kind, s.Targets, s.Annotation = AnnAssign, []*Expr{p.assignable(first)}, p.expr()
		if p.accept("=") {
			s.Value = p.value()
		}
	case t.kind == tokSymbol && augmented[t.text]:
		s.Kind, s.Targets = AugAssign, []*Expr{p.assignable(first)}
		s.Text, s.Value = strings.TrimSuffix(p.next().text, "="), p.value()
	default:
		s.Value = first
		for p.accept("=") {
			s.Kind, s.Targets = Assign, append(s.Targets, p.assignable(s.Value))
			s.Value = p.value()
		}
	}
}

func (p *parser) assignable(target *Expr) *Expr {
	switch target.Kind {
	case Name, Subscript, Attribute:
	case Tuple, List, Starred:
		for _, part := range target.Args {
			p.assignable(part)
		}
	default:
		p.fail(target.Pos, "this cannot be assigned to")
	}
	return target
}

func (p *parser) dotted() string {
	parts := []string{p.name().Text}
	for p.accept(".") {
		parts = append(parts, p.name().Text)
	}
	return strings.Join(parts, ".")
}

func (p *parser) aliases() []Alias {
	var aliases []Alias
	for more := true; more; more = p.accept(",") && !p.sees(")") {
		alias := Alias{Pos: p.peek().pos}
		if alias.Name = p.dotted(); p.accept("as") {
			alias.As = p.name().Text
		}
		aliases = append(aliases, alias)
	}
	return aliases
}

// fromImport = "from" {"."} [dotted] "import" ("*" | aliases | "(" aliases ")")
func (p *parser) fromImport(s *Stmt) {
	var module strings.Builder
	for p.sees(".") || p.sees("...") {
		module.WriteString(p.next().text)
	}
	if module.Len() == 0 || !p.sees("import") {
		module.WriteString(p.dotted())
	}
	s.Kind, s.Text = FromImport, module.String()
	p.expect("import")
	switch pos := p.peek().pos; {
	case p.accept("*"):
		s.Aliases = []Alias{{Name: "*", Pos: pos}}
	case p.accept("("):
		s.Aliases = p.aliases()
		p.expect(")")
	default:
		s.Aliases = p.aliases()
	}
}
