package csyntax

import (
	"fmt"
	"math"

	"modernc.org/cc/v4"

	"lgtm/kernel/lang"
)

// An entity is a function or a global, as one translation unit declares it.
type entity struct {
	unit             *unit
	name             string
	pos              lang.Pos // of the definition, if there is one
	typ              *Type
	static, noReturn bool
	again            *lang.Pos // of a second definition
	failure          *Expr

	variable *Variable // if it is defined here

	function  *Function // if it is defined here
	body      *cc.CompoundStatement
	converter *converter
	requested bool
}

func (e *entity) isStatic() bool   { return e.static }
func (e *entity) isFunction() bool { return e.typ.signature != nil }

func (e *entity) fail(refusal *Expr) {
	if e.failure == nil {
		e.failure = refusal
	}
}

func definedTwice(e *entity, again lang.Pos) string {
	return fmt.Sprintf("`%s` is defined twice: at %v and at %v", e.name, e.pos, again)
}

func (p *Program) definitions(name string, functionsOnly bool) (defined []*entity) {
	for _, e := range p.entities[name] {
		if e.function != nil || e.variable != nil && !functionsOnly {
			defined = append(defined, e)
		}
	}
	return defined
}

// request gives the function of e, whose body is converted before Program.Function returns.
func (p *Program) request(e *entity) *Function {
	if !e.requested {
		e.requested, p.pending = true, append(p.pending, e)
	}
	return e.function
}

// link finds the definition that the declaration s stands for. It gives nil and nil if there is none.
func (c *converter) link(name string, s *symbol, pos lang.Pos) (*entity, *Expr) {
	own := c.entities[name]
	var found *entity
	for _, e := range c.program.definitions(name, false) {
		if e != own && (e.static || own != nil && own.static) {
			continue
		}
		if found != nil {
			return nil, refuse(pos, "%s", definedTwice(found, e.pos))
		}
		found = e
	}
	switch {
	case own != nil && own.failure != nil && (own != found || own.function == nil):
		return nil, refusalAt(pos, own.failure)
	case found == nil:
		return nil, nil
	case found.again != nil:
		return nil, refuse(pos, "%s", definedTwice(found, *found.again))
	case found.failure != nil && found.function == nil:
		return nil, refusalAt(pos, found.failure)
	case !s.agrees && !compatible(s.typ, found.typ) || own != nil && own.noReturn && !found.noReturn:
		return nil, refuse(pos, "the declaration of `%s` disagrees with its definition at %v", name, found.pos)
	}
	s.agrees = c.function != nil // Before the bodies, some files may be still unread.
	return found, nil
}

// refusalAt refuses a use of something whose declaration is refused.
func refusalAt(pos lang.Pos, cause *Expr) *Expr {
	return refuse(pos, "%s (see %v)", shortenTo(cause.Op, 300), cause.Pos)
}

func (c *converter) identifier(name string, pos lang.Pos) *Expr {
	s := c.lookUp(name)
	switch {
	case s == nil:
		return undeclared(name, pos)
	case s.problem != "":
		return refuse(pos, "%s", s.problem)
	case s.value != nil:
		return &Expr{Kind: Whole, Pos: pos, Type: intType, Int: s.value}
	case s.variable != nil:
		return supported(&Expr{Kind: Name, Pos: pos, Type: s.variable.Type, Variable: s.variable})
	case !s.linked:
		return c.fail(refuse(pos, "`%s` is a type, not a value", name)) // The parser may have missed a declaration.
	case s.typ.signature != nil:
		return refuse(pos, "`%s` is used as a function pointer, which is not supported", name)
	}
	e, why := c.link(name, s, pos)
	switch {
	case why != nil:
		return why
	case e == nil:
		return refuse(pos, "the variable `%s` is not defined in the loaded files; add its file to load_c", name)
	}
	t := s.typ
	if t.Kind == Array && t.Len < 0 && e.typ.Len > 0 {
		t = arrayOf(t.Elem, e.typ.Len)
	}
	return supported(&Expr{Kind: Name, Pos: pos, Type: t, Variable: e.variable})
}

func undeclared(name string, pos lang.Pos) *Expr {
	switch {
	case name == "__lgtm_infinity":
		return &Expr{Kind: Real, Pos: pos, Type: floatType, Float: math.Inf(1)}
	case name == "__lgtm_huge_val":
		return &Expr{Kind: Real, Pos: pos, Type: doubleType, Float: math.Inf(1)}
	case name == "__func__":
		return node(Text, "", pointerTo(charType.constant()), pos)
	case isStandard(name) || isPlatform(name):
		return unsupportedLibrary(name, pos)
	}
	return refuse(pos, "`%s` is not declared", name)
}

// callee gives the function that a call of name runs and its declared signature, or else a refusal.
func (c *converter) callee(name string, pos lang.Pos) (*Function, *signature, *Expr) {
	s := c.lookUp(name)
	switch {
	case s == nil && librarySignature(name) != nil:
		return nil, nil, refuse(pos, "`%s` is not declared; include its header", name)
	case s == nil && (isStandard(name) || isPlatform(name)):
		return nil, nil, unsupportedLibrary(name, pos)
	case s == nil:
		return nil, nil, refuse(pos, "the function `%s` is not declared", name)
	case s.problem != "":
		return nil, nil, refuse(pos, "%s", s.problem)
	case !s.linked || s.typ.signature == nil:
		if e := c.identifier(name, pos); e.Kind == Refused {
			return nil, nil, e
		}
		return nil, nil, refuse(pos, "`%s` is not a function", name)
	case c.function == nil:
		return nil, nil, refuse(pos, "a call of `%s` is not a constant", name)
	}
	declared, library := s.typ.signature, librarySignature(name)
	e, why := c.link(name, s, pos)
	switch {
	case why != nil:
	case e != nil && (library != nil || isStandard(name) && !e.static):
		why = refuse(pos, "`%s` belongs to the standard library, but is defined at %v", name, e.pos)
	case library != nil && !(&comparison{qualifiers: true}).signatures(declared, library):
		why = refuse(pos, "the declaration of `%s` disagrees with the standard library", name)
	case library != nil:
		return c.program.libraryFunction(name), declared, nil
	case e == nil && (isStandard(name) || isPlatform(name)):
		why = unsupportedLibrary(name, pos)
	case declared.variadic:
		why = refuse(pos, "`%s` takes variable arguments, which are not supported", name)
	case e == nil:
		why = refuse(pos, "`%s` is not defined in the loaded files; add its file to load_c", name)
	case len(declared.params) > len(e.function.Params):
		why = refuse(pos, "the declaration of `%s` disagrees with its definition at %v, or that is K&R", name, e.pos)
	default:
		return c.program.request(e), declared, nil
	}
	return nil, nil, why
}
