package syntax

import "strings"

var (
	exprStarters = set(`( [ { - + ~ * ... not lambda await True False None`)
	comparisons  = set(`< > <= >= == != in is`)
	precedence   = map[string]int{"|": 1, "^": 2, "&": 3, "<<": 4, ">>": 4, "+": 5, "-": 5, "*": 6, "/": 6, "//": 6, "%": 6, "@": 6}
)

func (p *parser) node(kind ExprKind, pos Pos, text string, args ...*Expr) *Expr {
	return p.measured(&Expr{Kind: kind, Pos: pos, Text: text, Args: args})
}

// measured bounds the height of trees, so that whoever walks them may recurse.
func (p *parser) measured(e *Expr) *Expr {
	e.children(func(part *Expr) { e.height = max(e.height, part.height+1) })
	if e.height > MaxHeight {
		p.fail(e.Pos, "this expression chains more than %d operations", MaxHeight)
	}
	return e
}

func (p *parser) startsExpr() bool {
	t := p.peek()
	return t.kind == tokName || t.kind == tokNumber || t.kind == tokString || t.kind == tokSymbol && exprStarters[t.text]
}

// commas = item {"," item} [","]; a tuple if there is a comma.
func (p *parser) commas(item func() *Expr) *Expr {
	first := item()
	if !p.sees(",") {
		return first
	}
	items := []*Expr{first}
	for p.accept(",") && (p.startsExpr() || p.sees(":")) {
		items = append(items, item())
	}
	return p.node(Tuple, first.Pos, "", items...)
}

func (p *parser) starredOr(plain func() *Expr) *Expr {
	if pos := p.peek().pos; p.accept("*") {
		p.nest()
		defer p.unnest()
		return p.node(Starred, pos, "*", p.binary(1))
	}
	return plain()
}

func (p *parser) element() *Expr { return p.starredOr(p.named) }

func (p *parser) exprList() *Expr {
	e, _ := p.exprs()
	return e
}

// exprs is exprList, and also reports a comma outside brackets.
func (p *parser) exprs() (e *Expr, several bool) {
	first := p.starredOr(p.expr)
	if !p.sees(",") {
		return first, false
	}
	items := []*Expr{first}
	for p.accept(",") && p.startsExpr() {
		items = append(items, p.starredOr(p.expr))
	}
	return p.node(Tuple, first.Pos, "", items...), true
}

func (p *parser) target() *Expr { return p.starredOr(p.primary) }

func (p *parser) targetList() *Expr { return p.assignable(p.commas(p.target)) }

// value = "yield" ["from" expr | exprList] | exprList
func (p *parser) value() *Expr {
	pos := p.peek().pos
	if !p.accept("yield") {
		return p.exprList()
	}
	delegates := p.accept("from")
	if !delegates && !p.startsExpr() {
		return p.node(OtherExpr, pos, yieldText)
	}
	operand, several := p.exprs()
	if delegates && several {
		p.refuse(operand.Pos, "a tuple after `yield from` needs parentheses")
	}
	e := p.node(OtherExpr, pos, yieldText, operand)
	e.delegates = delegates
	return e
}

// named = [NAME ":="] expr
func (p *parser) named() *Expr {
	if t := p.peek(); t.kind == tokName && p.ahead(1).is(":=") {
		p.at += 2
		return p.node(Walrus, t.pos, t.text, p.expr())
	}
	return p.expr()
}

// expr = "lambda" params ":" expr | disjunction ["if" disjunction "else" expr]
func (p *parser) expr() *Expr {
	p.nest()
	defer p.unnest()
	if pos := p.peek().pos; p.accept("lambda") {
		params := p.params(":")
		p.expect(":")
		return p.measured(&Expr{Kind: Lambda, Pos: pos, Params: params, Args: []*Expr{p.expr()}})
	}
	then := p.disjunction()
	if !p.accept("if") {
		return then
	}
	condition := p.disjunction()
	p.expect("else")
	return p.node(Cond, then.Pos, "", condition, then, p.expr())
}

func (p *parser) disjunction() *Expr { return p.logical("or", p.conjunction) }

func (p *parser) conjunction() *Expr { return p.logical("and", p.negation) }

func (p *parser) logical(op string, operand func() *Expr) *Expr {
	first := operand()
	if !p.sees(op) {
		return first
	}
	operands := []*Expr{first}
	for p.accept(op) {
		operands = append(operands, operand())
	}
	return p.node(Logical, first.Pos, op, operands...)
}

// negation = "not" negation | binary {COMPARISON binary}
func (p *parser) negation() *Expr {
	if pos := p.peek().pos; p.accept("not") {
		p.nest()
		defer p.unnest()
		return p.node(Unary, pos, "not", p.negation())
	}
	first := p.binary(1)
	op := p.comparison()
	if op == "" {
		return first
	}
	chain := &Expr{Kind: Compare, Pos: first.Pos, Args: []*Expr{first}}
	for ; op != ""; op = p.comparison() {
		chain.Ops, chain.Args = append(chain.Ops, op), append(chain.Args, p.binary(1))
	}
	return p.measured(chain)
}

func (p *parser) comparison() string {
	t, after := p.peek(), p.ahead(1)
	switch {
	case t.is("not") && after.is("in"), t.is("is") && after.is("not"):
		p.at += 2
		return t.text + " " + after.text
	case t.kind == tokSymbol && comparisons[t.text]:
		return p.next().text
	}
	return ""
}

// binary parses operators of the given precedence and above, grouping to the left.
func (p *parser) binary(level int) *Expr {
	left := p.unary()
	for t := p.peek(); t.kind == tokSymbol && precedence[t.text] >= level; t = p.peek() {
		p.next()
		left = p.node(Binary, left.Pos, t.text, left, p.binary(precedence[t.text]+1))
	}
	return left
}

// unary = ("-" | "+" | "~") unary | ["await"] primary ["**" unary]
func (p *parser) unary() *Expr {
	operand := func() *Expr {
		p.nest()
		defer p.unnest()
		return p.unary()
	}
	t := p.peek()
	if p.accept("-") || p.accept("+") || p.accept("~") {
		return p.node(Unary, t.pos, t.text, operand())
	}
	if p.accept("await") {
		if after := p.peek(); after.is("-") || after.is("+") || after.is("~") || after.is("await") {
			p.refuse(after.pos, "`%s` after `await` needs parentheses", after.text)
		}
		return p.node(OtherExpr, t.pos, awaitText, operand())
	}
	base := p.primary()
	if p.accept("**") {
		return p.node(Binary, base.Pos, "**", base, operand())
	}
	return base
}

// primary = atom {"." NAME | "(" arguments | "[" slices "]"}
func (p *parser) primary() *Expr {
	pos := p.peek().pos
	e := p.atom()
	for {
		switch {
		case p.accept("."):
			e = p.node(Attribute, pos, p.name().Text, e)
		case p.accept("("):
			e = p.node(Call, pos, "", append([]*Expr{e}, p.arguments()...)...)
		case p.accept("["):
			e = p.node(Subscript, pos, "", e, p.commas(p.slice))
			p.expect("]")
		default:
			return e
		}
	}
}

// slice = "*" expr | named | [expr] ":" [expr] [":" [expr]]
func (p *parser) slice() *Expr {
	pos := p.peek().pos
	var parts []*Expr
	if p.accept("*") {
		parts = []*Expr{p.node(Starred, pos, "*", p.expr())}
	} else if !p.sees(":") {
		parts = []*Expr{p.named()}
	}
	if !p.sees(":") {
		return parts[0]
	}
	var bounds [3]*Expr
	if len(parts) > 0 {
		p.beforeColon(parts[0], pos)
		bounds[0] = parts[0]
	}
	for colons := 1; colons <= 2 && p.accept(":"); colons++ {
		if p.startsExpr() {
			bounds[colons] = p.expr()
			parts = append(parts, bounds[colons])
		}
	}
	slice := p.node(OtherExpr, pos, "a slice", parts...)
	slice.Bounds = &bounds
	return slice
}

// beforeColon checks a key of a dict, or the first bound of a slice, whose first token is at start.
func (p *parser) beforeColon(e *Expr, start Pos) {
	if e.Kind == Starred {
		p.refuse(start, misplacedStar)
	} else if e.Kind == Walrus && e.Pos == start {
		p.refuse(start, "`:=` needs parentheses here")
	}
}

// arguments = {("*" | "**") expr | NAME "=" expr | named [clauses] ","} ")"
func (p *parser) arguments() []*Expr {
	var args []*Expr
	for more := !p.sees(")"); more; more = p.accept(",") && !p.sees(")") {
		switch t := p.peek(); {
		case p.accept("*") || p.accept("**"):
			args = append(args, p.node(Starred, t.pos, t.text, p.expr()))
		case t.kind == tokName && p.ahead(1).is("="):
			p.at += 2
			args = append(args, p.node(Keyword, t.pos, t.text, p.expr()))
		default:
			arg := p.named()
			if p.seesFor() {
				arg = p.comprehension(Generator, t.pos, "", arg)
				if arg.unbracketed = true; len(args) > 0 || !p.sees(")") {
					p.fail(t.pos, "a generator needs its own parentheses unless it is the only argument")
				}
			}
			args = append(args, arg)
		}
	}
	if !p.accept(")") {
		p.expected("`,` or `)`")
	}
	return args
}

func (p *parser) seesFor() bool { return p.sees("for") || p.sees("async") }

// clauses = {["async"] "for" targetList "in" disjunction {"if" disjunction}}
func (p *parser) comprehension(kind ExprKind, pos Pos, text string, elements ...*Expr) *Expr {
	p.nest()
	defer p.unnest()
	e := &Expr{Kind: kind, Pos: pos, Text: text, Args: elements}
	for p.seesFor() {
		clause := Clause{Async: p.accept("async")}
		p.expect("for")
		clause.Target = p.targetList()
		p.expect("in")
		clause.Iterable = p.disjunction()
		for p.accept("if") {
			clause.Filters = append(clause.Filters, p.disjunction())
		}
		e.Clauses = append(e.Clauses, clause)
	}
	return p.measured(e)
}

func (p *parser) atom() *Expr {
	t := p.peek()
	switch {
	case t.kind == tokName:
		return p.name()
	case t.kind == tokNumber:
		return p.number()
	case t.kind == tokString:
		return p.strings()
	case p.accept("True") || p.accept("False") || p.accept("None") || p.accept("..."):
		return p.node(Constant, t.pos, t.text)
	case p.accept("("):
		return p.display(t.pos, Tuple, Generator, ")")
	case p.accept("["):
		return p.display(t.pos, List, ListComp, "]")
	case p.accept("{"):
		return p.braces(t.pos)
	}
	p.expected("an expression")
	return nil
}

func (p *parser) number() *Expr {
	t := p.next()
	switch lower := strings.ToLower(t.text); {
	case strings.HasSuffix(lower, "j"):
		return p.node(OtherExpr, t.pos, "a complex number")
	case !strings.HasPrefix(lower, "0x") && strings.ContainsAny(lower, ".e"):
		return p.node(Float, t.pos, t.text)
	}
	return p.node(Int, t.pos, t.text)
}

// display parses what follows a round or square bracket.
func (p *parser) display(pos Pos, plain, comprehension ExprKind, end string) *Expr {
	if p.accept(end) {
		return p.node(plain, pos, "")
	}
	var e *Expr
	if p.sees("yield") {
		if e = p.value(); plain == List || !p.sees(end) {
			p.refuse(e.Pos, "`yield` needs its own parentheses here")
		}
	} else {
		e = p.element()
	}
	switch {
	case p.seesFor():
		e = p.comprehension(comprehension, pos, "", e)
	case p.sees(",") || plain == List:
		items := []*Expr{e}
		for p.accept(",") && !p.sees(end) {
			items = append(items, p.element())
		}
		e = p.node(plain, pos, "", items...)
	case e.Kind == Starred:
		p.refuse(e.Pos, misplacedStar)
	}
	p.expect(end)
	return e
}

// braces = {("**" binary | expr ":" expr | element) [clauses] ","} "}"
func (p *parser) braces(pos Pos) *Expr {
	p.nest()
	defer p.unnest()
	var parts []*Expr
	var dict bool
	entries := [][2]*Expr{}
	for more := !p.sees("}"); more; more = p.accept(",") && !p.sees("}") {
		t, first, pair := p.peek(), len(parts) == 0, true
		if p.accept("**") {
			parts = append(parts, p.binary(1))
		} else if parts = append(parts, p.element()); p.accept(":") {
			p.beforeColon(parts[len(parts)-1], t.pos)
			parts = append(parts, p.expr())
			entries = append(entries, [2]*Expr(parts[len(parts)-2:]))
		} else {
			pair = false
		}
		if first {
			dict = pair
		} else if pair != dict {
			p.refuse(t.pos, "the items of a dict and of a set are mixed")
		}
		if p.seesFor() {
			parts = []*Expr{p.comprehension(OtherExpr, pos, bracesText, parts...)}
			if !first || t.is("**") || !p.sees("}") {
				p.refuse(t.pos, "a comprehension has one item, with no `**`")
			}
		}
	}
	p.expect("}")
	e := p.node(OtherExpr, pos, bracesText, parts...)
	if len(parts) == 2*len(entries) {
		e.Entries = entries
	}
	return e
}
