package front

import (
	"math/big"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// definition checks a def, which its decorators make a spec, a predicate or a program.
func (c *checker) definition(s *syntax.Stmt) {
	if s.Broken {
		c.failed = true // the parser has said why
		return
	}
	if s.Special != "" {
		c.unsupported(s.Pos, s.Special)
	}
	if countStatements(s.Body) > maxStatements {
		c.errorf(s.Pos, "`%s` has more than %d statements", s.Text, maxStatements)
		return
	}
	c.plain = true
	args := c.parameters(s, c.marked(s))
	c.compiled = c.request.compiled || !c.request.called && c.compiles(entity{module: c.module, stmt: s}, args)
	for i, arg := range args {
		args[i] = c.withTypedLists(arg)
	}
	c.plain = c.plain && !c.compiled && arePlain(args)
	role, result := c.decorators(s, args), c.promised(s.Annotation)
	if c.compiled {
		result = inferred // Numba takes no notice of annotations
	}
	defer c.enter()()
	for _, p := range s.Params {
		c.declare(p.Name).parameter = true
	}
	for _, b := range syntax.Bindings(s.Body) {
		c.declare(b.Name)
	}
	switch role {
	case "spec":
		c.checkSpec(s, args, result)
	case "predicate":
		c.checkPredicate(s, args, result)
	default:
		c.checkFunction(s, args, result)
		c.checkParallel()
	}
	if c.withinLimits(); role == "spec" {
		c.chooseFloats()
	}
}

// decorators returns "spec", "predicate" or, for a program, nothing.
func (c *checker) decorators(s *syntax.Stmt, args []lower.Value) (role string) {
	if c.marked(s) {
		role = "spec"
	}
	for _, d := range s.Decorators {
		name, options := d, []*syntax.Expr(nil)
		if d.Kind == syntax.Call {
			name, options = d.Args[0], d.Args[1:]
		}
		switch e := c.resolveEarly(name); {
		case e.kind == unresolved:
			if name.Text == "predicate" && role == "" {
				role = "predicate"
			}
		case e.is("spec") || e.is("predicate"):
			if role == "" {
				role = e.name
			}
			switch {
			case len(s.Decorators) > 1:
				c.errorf(d.Pos, "`@%s` stands alone, with no other decorator", e.name)
			case d != name && e.is("predicate"):
				c.errorf(d.Pos, "`@predicate` stands alone, with no arguments")
			case d != name:
				c.specOptions(options)
			}
		case isJit(e):
			c.njit(s, d, options, args)
		default:
			c.errorf(d.Pos, "the decorator `@%s` is not supported: it could change what `%s` does", name.Text, s.Text)
		}
	}
	return role
}

func (c *checker) checkPredicate(s *syntax.Stmt, args []lower.Value, result lang.Type) {
	params := c.defineParameters(s, args)
	var body []*syntax.Stmt
	for _, stmt := range s.Body {
		if !isComment(stmt) {
			body = append(body, stmt)
		}
	}
	if len(body) != 1 || body[0].Kind != syntax.Return || body[0].Value == nil {
		c.errorf(s.Pos, "the predicate `%s` must be one `return` of a formula", s.Text)
		return
	}
	v := c.declared(c.number(c.value(body[0].Value), "the result of a predicate"), result, "the result of `"+s.Text+"`")
	c.weigh(v.Expr, 1)
	c.predicate = &lang.Predicate{Name: s.Text, Pos: c.module.at(s.Pos), Params: params, Result: v.Expr.Type, Body: v.Expr}
	c.result.Layout = v
}

// defineParameters gives those of a spec or a predicate their values.
func (c *checker) defineParameters(s *syntax.Stmt, args []lower.Value) (params []lang.Param) {
	for i, p := range s.Params {
		v := c.local(p.Name)
		v.value, v.typed = c.parameter(p.Name, args[i], c.module.at(p.Pos), &params), true
		c.params = append(c.params, v.value)
	}
	return params
}

// isComment reports whether s does nothing: a docstring, `pass` or `...`.
func isComment(s *syntax.Stmt) bool {
	return s.Kind == syntax.Pass || s.Kind == syntax.ExprStmt &&
		(s.Value.Kind == syntax.String && s.Value.Text == "" || s.Value.Kind == syntax.Constant && s.Value.Text == "...")
}

// constant checks `NAME = value` at top level.
func (c *checker) constant(s *syntax.Stmt) {
	if c.constantOf = c.constantValue(s.Value); c.constantOf == nil && !c.failed {
		c.errorf(s.Value.Pos, "a spec reaches `%s`, so it must be a constant: a literal, a type of NumPy, or arithmetic on integer constants, of at most %d digits", s.Targets[0].Text, maxDigits)
	}
}

// constantValue is that of an expression at top level, or nil.
func (c *checker) constantValue(e *syntax.Expr) *lower.Value {
	simple := true
	e.Walk(func(e *syntax.Expr) bool {
		switch e.Kind {
		case syntax.Name, syntax.Attribute:
			if c.isLimit(e) {
				return false
			}
			found := c.resolveEarly(e)
			simple = simple && (found.kind == constant || found.kind == foreign && found.imported.File != nil || plainTypes[found.name] != 0)
			return false
		case syntax.Int, syntax.Float, syntax.Constant, syntax.Unary, syntax.Binary, syntax.Tuple:
		default:
			simple = false
		}
		return simple
	})
	if !simple {
		return nil
	}
	v := c.value(e).MapParts("", func(_ string, part *lang.Expr) *lang.Expr {
		folded := fold(part)
		simple = simple && folded != nil
		return folded
	})
	if !simple || isBroken(v) {
		return nil
	}
	return &v
}

// fold is the literal that e is equal to, if it is integer arithmetic on literals, or else nil.
func fold(e *lang.Expr) *lang.Expr {
	if e.Type == invalid {
		return nil
	}
	if lower.IsLiteral(e) {
		return e
	}
	var operands []*big.Int
	for _, arg := range e.Args {
		if arg = fold(arg); arg == nil || arg.Op != lang.IntLit {
			return nil
		}
		operands = append(operands, arg.Int)
	}
	n := new(big.Int)
	switch e.Op {
	case lang.Neg:
		n.Neg(operands[0])
	case lang.Add:
		n.Add(operands[0], operands[1])
	case lang.Sub:
		n.Sub(operands[0], operands[1])
	case lang.Mul:
		n.Mul(operands[0], operands[1])
	case lang.Div, lang.Mod:
		if operands[1].Sign() == 0 {
			return nil
		}
		_, rest := n.QuoRem(operands[0], operands[1], new(big.Int))
		if rest.Sign()*operands[1].Sign() < 0 {
			n.Sub(n, big.NewInt(1))
			rest.Add(rest, operands[1])
		}
		if e.Op == lang.Mod {
			n = rest
		}
	default:
		return nil
	}
	if n.BitLen() > 4*maxDigits {
		return nil
	}
	return &lang.Expr{Op: lang.IntLit, Type: lang.Int, Pos: e.Pos, Int: n}
}
