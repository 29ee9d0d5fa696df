package syntax

import "strings"

// scopeKind is worded to end a message.
type scopeKind string

const (
	moduleScope        scopeKind = "outside any function"
	functionScope      scopeKind = "in a function"
	classScope         scopeKind = "in the body of a class"
	comprehensionScope scopeKind = "in a comprehension"
	annotationScope    scopeKind = "in an annotation"
	typeScope          scopeKind = "in a type alias or the head of a generic definition"
)

const reboundVariable = "`%s` cannot be both a variable of a comprehension and bound by `:=` in it"

type scope struct {
	kind         scopeKind
	outer        *scope
	class        string // the innermost, whose name private names take
	symbols      map[string]*symbol
	declarations []*Stmt // `global` and `nonlocal`

	async, yields bool
	result        *Stmt // a `return` with a value
	iterables     int   // of comprehensions, around what is being checked
	inTarget      bool  // of a comprehension
}

// symbol is what a scope does with a name.
type symbol struct {
	first                       Pos // where it is first read or assigned
	bound, parameter, annotated bool
	global, nonlocal            bool
	iterated, escapes           bool // in a comprehension: it is in a target; `:=` binds it further out
}

// inside runs check in a new scope, which it returns.
func (c *checker) inside(kind scopeKind, check func()) *scope {
	s := &scope{kind: kind, outer: c.scope, symbols: map[string]*symbol{}}
	if s.outer != nil {
		s.class, s.iterables = s.outer.class, s.outer.iterables
	}
	c.scope, c.scopes = s, append(c.scopes, s)
	check()
	c.scope = s.outer
	return s
}

func (s *scope) mangled(name string) string {
	if s.class != "" && strings.HasPrefix(name, "__") && !strings.HasSuffix(name, "__") {
		return "_" + s.class + name
	}
	return name
}

func (s *scope) symbol(name string) *symbol {
	name = s.mangled(name)
	if s.symbols[name] == nil {
		s.symbols[name] = &symbol{}
	}
	return s.symbols[name]
}

func (c *checker) mention(s *scope, name string, pos Pos) *symbol {
	sym := s.symbol(name)
	if sym.first == (Pos{}) || pos.Before(sym.first) {
		sym.first = pos
	}
	if s.inTarget {
		if sym.iterated = true; sym.escapes {
			c.refuse(pos, reboundVariable, name)
		}
	}
	return sym
}

func (c *checker) bindable(name string, pos Pos) {
	if name == debugName {
		c.refuse(pos, boundDebug)
	}
}

func (c *checker) bind(s *scope, name string, pos Pos) {
	c.bindable(name, pos)
	c.mention(s, name, pos).bound = true
}

func (c *checker) parameters(params []Param) {
	for _, p := range params {
		sym := c.scope.symbol(p.Name)
		if sym.parameter {
			c.refuse(p.Pos, "there is already a parameter `%s`", p.Name)
		}
		sym.parameter = true
		c.bind(c.scope, p.Name, p.Pos)
	}
}

func (c *checker) declare(s *Stmt) {
	c.scope.declarations = append(c.scope.declarations, s)
	for _, name := range s.Targets {
		if sym := c.scope.symbol(name.Text); s.Kind == Global {
			sym.global = true
		} else {
			sym.nonlocal = true
		}
	}
}

// finish checks what depends on all of a scope, or of those around it.
func (c *checker) finish(s *scope) {
	if s.async && s.yields && s.result != nil {
		c.refuse(s.result.Pos, "an `async def` that yields cannot return a value")
	}
	for _, declaration := range s.declarations {
		for _, name := range declaration.Targets {
			if fault := s.undeclarable(name); fault != "" {
				word := map[bool]string{true: "global", false: "nonlocal"}[declaration.Kind == Global]
				c.refuse(name.Pos, "`%s` cannot be %s: %s", name.Text, word, fault)
			}
		}
	}
}

func (s *scope) undeclarable(name *Expr) string {
	switch sym := s.symbol(name.Text); {
	case sym.parameter:
		return "it is a parameter"
	case sym.first != (Pos{}) && sym.first.Before(name.Pos):
		return "it is used before this declaration"
	case sym.annotated && s.kind != moduleScope:
		return "it has an annotation"
	case sym.global && sym.nonlocal:
		return "it is declared both ways"
	case sym.nonlocal && !s.outer.offers(s.mangled(name.Text)):
		return "no function around this one binds it"
	}
	return ""
}

// offers reports whether a scope inside s can declare the name nonlocal.
func (s *scope) offers(name string) bool {
	for ; s != nil && s.kind != moduleScope; s = s.outer {
		switch sym := s.symbols[name]; {
		case s.kind == classScope:
			if name == "__class__" || name == "__classdict__" {
				return true
			}
		case sym != nil && (sym.global || sym.bound):
			return !sym.global && s.kind == functionScope
		}
	}
	return false
}
