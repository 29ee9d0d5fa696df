package csyntax

import (
	"math/big"
	"slices"

	"modernc.org/cc/v4"

	"lgtm/kernel/lang"
)

// A unit is a translation unit.
type unit struct {
	source
	number    int // of its path
	program   *Program
	globals   *scope
	entities  map[string]*entity
	registers map[*Variable]bool
	slots     int // counts towards maxSlots
}

// A scope holds the declarations of each name, in order. A tag is under its name with a blank before it.
type scope struct {
	outer   *scope
	symbols map[string][]*symbol
}

// A symbol is one declaration. It is a typedef or a tag if it is nothing else.
type symbol struct {
	since    int // the index of the first token of the external declaration that holds it
	typ      *Type
	variable *Variable // a local or a parameter
	linked   bool      // a function or a global
	value    *big.Int  // an enumerator
	keyword  string    // of a tag
	agrees   bool      // it has been compared with its definition
	problem  string    // why it cannot be used
}

func (s *symbol) isTypedef() bool { return s.variable == nil && !s.linked && s.value == nil }

// A converter converts one external declaration.
type converter struct {
	*unit
	scope   *scope
	first   int      // the index of its first token; a body is converted late, but must not see later declarations
	end     int      // the index of its last token
	tainted *Type    // stands for every type that it declares, if it has a flaw
	last    lang.Pos // of a token that was met lately
	depth   int

	function *entity
	failure  *Expr // a refusal that cannot be kept local
	labels   map[string]bool
	inLoop   bool
	inSwitch *Stmt
}

func (c *converter) pos(t cc.Token) lang.Pos {
	c.last = c.token(t).pos
	return c.last
}

// enter gives a refusal if the code is nested too deeply. Each call needs one of leave.
func (c *converter) enter() *Expr {
	if c.depth++; c.depth <= maxDepth {
		return nil
	}
	return c.fail(refuse(c.last, "statements and operators are nested more than %d deep", maxDepth))
}

func (c *converter) leave() { c.depth-- }

func (c *converter) fail(refusal *Expr) *Expr {
	if c.failure == nil {
		c.failure = refusal
	}
	return refusal
}

func newScope(outer *scope) *scope { return &scope{outer, map[string][]*symbol{}} }

func (c *converter) openScope()  { c.scope = newScope(c.scope) }
func (c *converter) closeScope() { c.scope = c.scope.outer }

func (c *converter) lookUpIn(s *scope, name string) *symbol {
	symbols := s.symbols[name]
	n, _ := slices.BinarySearchFunc(symbols, c.first+1, func(s *symbol, index int) int { return s.since - index })
	if n == 0 {
		return nil
	}
	return symbols[n-1]
}

func (c *converter) lookUp(name string) *symbol {
	for s := c.scope; s != nil; s = s.outer {
		if found := c.lookUpIn(s, name); found != nil {
			return found
		}
	}
	return nil
}

func (c *converter) bind(name string, s *symbol) {
	s.since = c.first
	c.scope.symbols[name] = append(c.scope.symbols[name], s)
}

// declare binds an ordinary name, and checks it against its earlier declaration in this scope.
func (c *converter) declare(name string, s *symbol, pos lang.Pos) {
	old := c.lookUpIn(c.scope, name)
	switch {
	case old == nil || s.problem != "":
	case old.problem != "":
		s.problem = old.problem
	case (old.linked && s.linked || old.isTypedef() && s.isTypedef()) && compatible(old.typ, s.typ):
		s.typ = composite(old.typ, s.typ)
	case s.typ.Kind == Other && s.typ.signature == nil:
		s.problem = refuseType(pos, "`"+name+"`", s.typ).Op
	default:
		s.problem = "`" + name + "` is declared again, in conflict with an earlier declaration, at " + pos.String()
		old.problem = s.problem
		c.fail(refuse(pos, "`%s` is already declared in this scope", name))
	}
	c.bind(name, s)
}

// composite gives that one of two compatible types which says more.
func composite(earlier, later *Type) *Type {
	if later.Kind == Array && later.Len < 0 || later.signature != nil && !later.signature.prototype {
		return earlier
	}
	return later
}

func (c *converter) isComplete(t *Type) bool {
	switch t.Kind {
	case Void:
		return false
	case Array:
		return t.Len >= 0 || t.varies
	case Struct:
		return len(t.Fields) > 0 && (t.record.unit != c.unit || t.record.completeAt <= c.end)
	}
	return true
}
