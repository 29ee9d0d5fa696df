package csyntax

import (
	"slices"
	"strings"

	"modernc.org/cc/v4"
)

// A step derives a type from another: a pointer, an array or a function.
type step struct {
	opener     token // * [ or (
	qualifiers []string
	length     cc.ExpressionNode
	params     *cc.ParameterTypeList
	oldStyle   bool
}

func (c *converter) pointerSteps(n *cc.Pointer) (steps []step) {
	for ; n != nil; n = n.Pointer {
		s := step{opener: c.token(n.Token)}
		for list := n.TypeQualifiers; list != nil; list = list.TypeQualifiers {
			s.qualifiers = append(s.qualifiers, c.qualifier(list.TypeQualifier))
		}
		steps = append(steps, s)
	}
	return steps
}

func (c *converter) suffixStep(opener cc.Token, length cc.ExpressionNode, params *cc.ParameterTypeList) step {
	s := step{opener: c.token(opener), length: length, params: params}
	if s.opener.text == "[" {
		s.qualifiers = c.bracketWords(c.indexOf(opener))
	}
	return s
}

// steps gives the declared name, and the steps that lead from the type of the specifiers to its type.
func (c *converter) steps(n *cc.Declarator) (name token, steps []step) {
	if n == nil {
		return token{}, nil
	}
	steps = c.pointerSteps(n.Pointer)
	for d := n.DirectDeclarator; d != nil; {
		switch d.Case {
		case cc.DirectDeclaratorIdent:
			return c.token(d.Token), steps
		case cc.DirectDeclaratorDecl:
			steps = append(steps, c.pointerSteps(d.Declarator.Pointer)...)
			d = d.Declarator.DirectDeclarator
		default:
			steps = append(steps, c.suffixStep(d.Token, d.AssignmentExpression, d.ParameterTypeList))
			steps[len(steps)-1].oldStyle = d.IdentifierList != nil
			d = d.DirectDeclarator
		}
	}
	return token{}, steps
}

func (c *converter) abstractSteps(n *cc.AbstractDeclarator) []step {
	if n == nil {
		return nil
	}
	steps := c.pointerSteps(n.Pointer)
	for d := n.DirectAbstractDeclarator; d != nil; d = d.DirectAbstractDeclarator {
		if d.Case == cc.DirectAbstractDeclaratorDecl {
			return append(steps, c.abstractSteps(d.AbstractDeclarator)...)
		}
		steps = append(steps, c.suffixStep(d.Token, d.AssignmentExpression, d.ParameterTypeList))
	}
	return steps
}

func (c *converter) declarator(n *cc.Declarator, base *Type) (token, *Type) {
	name, steps := c.steps(n)
	return name, c.derive(base, steps)
}

func (c *converter) typeName(n *cc.TypeName) *Type {
	return c.derive(c.specifiedType(n.SpecifierQualifierList), c.abstractSteps(n.AbstractDeclarator))
}

func (c *converter) derive(t *Type, steps []step) *Type {
	for _, s := range steps {
		switch opener := s.opener.text; {
		case opener == "(":
			t = c.functionType(t, s)
		case opener == "*":
			t = qualify(pointerTo(t), s.qualifiers)
		case opener == "[" && s.qualifiers == nil:
			t = c.arrayType(t, s)
		default:
			t = varying("one with `" + shorten(opener+strings.Join(s.qualifiers, " ")) + "` in this place")
		}
	}
	if c.tainted != nil && t.signature == nil {
		return c.tainted
	}
	return t
}

func (c *converter) arrayType(item *Type, s step) *Type {
	var length *Expr
	if s.length != nil {
		length = c.value(s.length)
	}
	switch {
	case item.varies && item.Kind == Array:
		return varying("an array of arrays of variable length")
	case !c.isComplete(item) || item.signature != nil:
		return varying("an array of an incomplete type")
	case length == nil:
		return arrayOf(item, -1)
	case length.Kind == Refused:
		return varying("an array whose length is refused (" + shortenTo(length.Op, 200) + ")")
	case !length.Type.isInteger():
		return varying("an array whose length is no integer")
	}
	value := constantValue(length)
	if value == nil {
		t := arrayOf(item, -1)
		t.length, t.varies = length, true
		return t
	}
	if value.Sign() <= 0 {
		return other("an array whose length is not positive", 0)
	}
	if !value.IsInt64() {
		return arrayOf(item, maxArrayLength+1)
	}
	return arrayOf(item, value.Int64())
}

func (c *converter) functionType(result *Type, s step) *Type {
	c.openScope()
	defer c.closeScope()
	if result.Kind == Array || result.signature != nil {
		result = &Type{Name: "an array or a function as a result", varies: result.varies}
	}
	f := &signature{result: result.unqualified(), scope: c.scope, oldStyle: s.oldStyle, prototype: s.params != nil}
	if s.params != nil {
		f.variadic = s.params.Case == cc.ParameterTypeListVar
		for list := s.params.ParameterList; list != nil; list = list.ParameterList {
			f.params = append(f.params, c.parameter(list.ParameterDeclaration, s.opener))
		}
	}
	if len(f.params) == 1 && f.params[0].Name == "" && f.params[0].Type.Kind == Void && !f.variadic {
		f.params = nil
	}
	return &Type{Name: "a function", signature: f, varies: result.varies}
}

// parameter leaves the outer length of an array in Variable.Length, for the definition to take away.
func (c *converter) parameter(n *cc.ParameterDeclaration, opener token) *Variable {
	specs := c.specifiers(n.DeclarationSpecifiers, false)
	name, steps := c.steps(n.Declarator)
	if n.Declarator == nil {
		name.pos, steps = opener.pos, c.abstractSteps(n.AbstractDeclarator)
	}
	var qualifiers []string // With `static` among them, a promise whose breach is undefined, the type is an Other.
	if last := len(steps) - 1; last >= 0 && steps[last].opener.text == "[" {
		qualifiers = slices.DeleteFunc(steps[last].qualifiers, func(q string) bool { return q == "*" })
		steps[last].qualifiers = nil
	}
	v := &Variable{Name: name.text, Pos: name.pos, Type: c.derive(specs.typ, steps)}
	switch t := v.Type; {
	case !slices.Contains([]string{"", "register"}, specs.storage):
		v.Type = other("a parameter that is `"+specs.storage+"`", 0)
	case t.Kind == Array:
		v.Type, v.Length = qualify(pointerTo(t.Elem), qualifiers), t.length
	case t.signature != nil:
		v.Type = pointerTo(t)
	}
	if specs.storage == "register" {
		c.registers[v] = true
	}
	if v.Name != "" {
		c.declare(v.Name, &symbol{typ: v.Type, variable: v}, v.Pos)
	}
	return v
}
