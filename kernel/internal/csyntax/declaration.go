package csyntax

import (
	"cmp"

	"modernc.org/cc/v4"
)

// add parses a translation unit and converts all of it but the bodies of functions.
func (p *Program) add(s source, number int) {
	u := &unit{
		source: s, number: number, program: p, globals: newScope(nil), entities: map[string]*entity{}, registers: map[*Variable]bool{},
	}
	first := 0
	for list := u.parse(); list != nil && first < len(u.tokens); list = list.TranslationUnit {
		n := list.ExternalDeclaration
		c := &converter{unit: u, scope: u.globals, first: first, end: u.indexOf(lastToken(n))}
		c.last = u.tokenAt(first).pos
		flaws := between(u.flaws, c.first, c.end)
		if len(flaws) > 0 {
			c.fail(refuse(flaws[0].pos, "%s is not supported", flaws[0].message))
			// A flaw in a body leaves the signature as it is.
			if f := n.FunctionDefinition; f == nil || flaws[0].index <= u.indexOf(f.CompoundStatement.Token) {
				c.tainted = varying("one declared with " + flaws[0].message + " at " + flaws[0].pos.String())
			}
		}
		switch {
		case n.FunctionDefinition != nil:
			c.defineFunction(n.FunctionDefinition)
		case n.Declaration != nil:
			c.declaration(n.Declaration)
		}
		first = c.end + 1
	}
}

func lastToken(n *cc.ExternalDeclaration) cc.Token {
	switch {
	case n.FunctionDefinition != nil:
		return n.FunctionDefinition.CompoundStatement.Token2
	case n.AsmStatement != nil:
		return n.AsmStatement.Token
	case n.Declaration.Case == cc.DeclarationAssert:
		return n.Declaration.StaticAssertDeclaration.Token5
	case n.Declaration.Case == cc.DeclarationAuto:
		return n.Declaration.Token3
	}
	return n.Declaration.Token
}

// declaration gives the statements that it makes inside a function.
func (c *converter) declaration(n *cc.Declaration) []*Stmt {
	switch n.Case {
	case cc.DeclarationAssert:
		c.staticAssert(n.StaticAssertDeclaration)
		return nil
	case cc.DeclarationAuto:
		c.fail(refuse(c.pos(n.Token), "__auto_type is not supported"))
		return nil
	}
	specs := c.specifiers(n.DeclarationSpecifiers, n.InitDeclaratorList == nil)
	var statements []*Stmt
	for list := n.InitDeclaratorList; list != nil; list = list.InitDeclaratorList {
		d := list.InitDeclarator
		name, t := c.declarator(d.Declarator, specs.typ)
		if d.Asm != nil {
			c.fail(refuse(name.pos, "asm is not supported"))
		}
		switch {
		case specs.storage == "typedef":
			if t.varies {
				t = varying(cmp.Or(t.Name, "a typedef of an array of variable length"))
				statements = append(statements, evaluate(refuseType(name.pos, "`"+name.text+"`", t)))
			}
			if c.declare(name.text, &symbol{typ: t}, name.pos); c.function == nil {
				t.nameAfter(name.text)
			}
		case c.function == nil:
			c.declareGlobal(name, t, specs, d.Initializer)
		case t.signature != nil || specs.storage == "extern":
			if d.Initializer != nil || t.varies || specs.noReturn || specs.storage != "" && specs.storage != "extern" {
				c.fail(refuse(name.pos, "`%s` cannot be declared in this way inside a function", name.text))
			}
			c.declare(name.text, &symbol{typ: t, linked: true}, name.pos)
		default:
			if s := c.declareLocal(name, t, specs.storage, d.Initializer); s != nil {
				statements = append(statements, s)
			}
		}
	}
	return statements
}

// staticAssert passes over a condition that is outside the subset, since it changes no meaning.
func (c *converter) staticAssert(n *cc.StaticAssertDeclaration) {
	if value := constantValue(c.value(n.ConstantExpression)); value != nil && value.Sign() == 0 {
		r := c.fail(refuse(c.pos(n.Token), "this static assertion fails"))
		if c.function == nil && c.spoiled == nil {
			c.spoiled = r
		}
	}
}

func (c *converter) declareLocal(name token, t *Type, storage string, init *cc.Initializer) *Stmt {
	v := &Variable{Name: name.text, Pos: name.pos, Type: t, Static: storage == "static", Length: t.length}
	s := &symbol{typ: t, variable: v}
	c.declare(v.Name, s, v.Pos)
	if storage == "register" {
		c.registers[v] = true
	}
	if init != nil {
		c.initialise(v, init)
	}
	r := c.checkVariable(v)
	switch {
	case r != nil:
		s.problem = r.Op
		return evaluate(r)
	case v.Static:
		return nil
	}
	return &Stmt{Kind: Declare, Pos: v.Pos, Variable: v}
}

// checkVariable gives a refusal if v cannot be defined.
func (c *converter) checkVariable(v *Variable) *Expr {
	t := v.Type
	switch {
	case t.Kind == Other:
		return refuseType(v.Pos, "`"+v.Name+"`", t)
	case t.varies && (v.Static || v.Init != nil || !t.Elem.IsNumber()):
		return refuse(v.Pos, "an array of variable length must be a local array of numbers without an initialiser")
	case v.Init != nil && v.Init.Kind == Refused && (v.Static || !c.isComplete(t)):
		return v.Init
	case !c.isComplete(t):
		return refuse(v.Pos, "`%s` has the incomplete type `%v`", v.Name, t)
	case v.Static && v.Init != nil && nonConstantPart(v.Init) != nil:
		return refuse(v.Init.Pos, "the initialiser of the static variable `%s` is not a constant", v.Name)
	}
	return nil
}

func (c *converter) declareGlobal(name token, t *Type, specs specifiers, init *cc.Initializer) *entity {
	s := &symbol{typ: t, linked: true}
	if c.tainted != nil {
		s.problem = refuseType(name.pos, "`"+name.text+"`", c.tainted).Op
	}
	c.declare(name.text, s, name.pos)
	e := c.entities[name.text]
	if e == nil {
		e = &entity{unit: c.unit, name: name.text, pos: name.pos, typ: t, static: specs.storage == "static"}
		c.entities[e.name] = e
		c.program.entities[e.name] = append(c.program.entities[e.name], e)
	}
	e.noReturn = e.noReturn || specs.noReturn
	isFunction := t.signature != nil
	switch {
	case c.failure != nil:
		e.fail(c.failure)
	case s.problem != "":
		e.fail(refuse(name.pos, "%s", s.problem))
	case specs.storage == "auto" || specs.storage == "register" || isFunction && init != nil:
		e.fail(refuse(name.pos, "`%s` cannot be declared in this way outside a function", e.name))
	case specs.storage == "static" && !e.static || specs.storage == "" && e.static && !isFunction:
		e.fail(refuse(name.pos, "`%s` is declared both with and without static", e.name))
	}
	if !isFunction && (specs.storage != "extern" || init != nil) {
		c.defineGlobal(e, name, s, init)
	}
	return e
}

func (c *converter) defineGlobal(e *entity, name token, s *symbol, init *cc.Initializer) {
	if e.variable == nil {
		e.variable = &Variable{Name: e.name, Pos: name.pos, Static: true}
		e.pos = name.pos
	}
	v := e.variable
	if v.Init != nil {
		if init != nil {
			e.again = &name.pos
		}
		return
	}
	v.Type = s.typ
	if init != nil {
		c.initialise(v, init)
		v.Init = cmp.Or(c.failure, v.Init)
	}
	s.typ, e.typ = v.Type, v.Type
	if r := c.checkVariable(v); r != nil {
		e.fail(r)
	}
}

func (c *converter) defineFunction(n *cc.FunctionDefinition) {
	specs := c.specifiers(n.DeclarationSpecifiers, false)
	name, steps := c.steps(n.Declarator)
	if len(steps) == 0 || steps[len(steps)-1].opener.text != "(" || specs.storage == "typedef" {
		stop(c.pos(n.CompoundStatement.Token), "unexpected `{`: `%s` is not declared as a function", name.text)
	}
	t := c.derive(specs.typ, steps)
	f := t.signature
	if f.oldStyle || n.DeclarationList != nil {
		c.fail(refuse(name.pos, "definitions in the style of K&R are not supported"))
	}
	e := c.declareGlobal(name, t, specs, nil)
	if e.function != nil {
		e.again = &name.pos
		return
	}
	e.pos, e.typ = name.pos, t
	e.function = &Function{Name: e.name, Pos: name.pos, Params: f.params, Result: f.result, Unit: e.unit.number}
	e.function.Lines = c.countLines(c.first, c.end)
	for _, pragma := range between(c.openMP, c.indexOf(n.CompoundStatement.Token)+1, c.end) {
		e.function.Pragmas = append(e.function.Pragmas, pragma.pos)
	}
	e.body, e.converter = n.CompoundStatement, c
	if r := c.checkSignature(name, f); r != nil {
		e.fail(r)
	}
}

func (c *converter) checkSignature(name token, f *signature) *Expr {
	switch {
	case f.variadic:
		return refuse(name.pos, "`%s` takes variable arguments, which are not supported", name.text)
	case f.result.Kind == Other:
		return refuseType(name.pos, "the result of `"+name.text+"`", f.result)
	case f.result.Kind != Void && !c.isComplete(f.result):
		return refuse(name.pos, "`%s` returns the incomplete type `%v`", name.text, f.result)
	}
	for _, param := range f.params {
		if param.Name == "" {
			return refuse(param.Pos, "a parameter of `%s` has no name", name.text)
		}
		if r := c.checkVariable(param); r != nil {
			return r
		}
	}
	return nil
}
