package front

import (
	"slices"

	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// call checks a call. One of a program may have no result if that is dropped.
func (c *checker) call(e *syntax.Expr, dropped bool) *lang.Expr {
	pos, args := c.module.at(e.Pos), e.Args[1:]
	switch callee := c.resolve(e.Args[0]); callee.kind {
	case builtIn:
		return c.builtIn(callee.name, args, pos)
	case definition:
		return c.callDefinition(callee, e, dropped)
	case foreign:
		c.refuseForeign(callee, e.Pos)
		return poison(pos)
	case variable:
		c.report(pos, "`%s` is a variable throughout `%s`, so it cannot be called", callee.name, c.stmt.Text)
	case constant:
		if c.use(callee, e.Pos).value != nil {
			c.report(pos, "`%s` is a constant, not a function", callee.name)
		}
	case namespace:
		c.report(pos, "`%s` is a module, not a function", e.Args[0].Text)
	}
	c.checkLoosely(args)
	return poison(pos)
}

// checkLoosely looks for errors in the arguments of a callee that is not known.
func (c *checker) checkLoosely(args []*syntax.Expr) {
	for _, arg := range args {
		if arg.Kind == syntax.Name && c.local(arg.Text) == nil {
			c.resolve(arg)
		}
	}
}

func (c *checker) callDefinition(callee entity, e *syntax.Expr, dropped bool) *lang.Expr {
	pos, name := c.module.at(e.Pos), callee.stmt.Text
	u := c.use(callee, e.Pos)
	switch {
	case u.spec != nil:
		return c.refuse(pos, "the spec `%s` cannot be called; once proved, it serves as a lemma by itself", name)
	case u.predicate != nil && c.program != nil:
		return c.refuse(pos, "the predicate `%s` can be used in formulas only, not in a program", name)
	case u.function != nil && c.inComponent:
		return c.refuse(pos, "a component is one run, so its arguments cannot call the program `%s`", name)
	case u.function != nil && c.program == nil:
		return c.refuse(pos, "a formula cannot call the program `%s`; make the call a component, or mark it `@predicate`", name)
	case u.predicate != nil:
		args := c.operands(e.Args[1:]...)
		if !c.match(name, u.predicate.Params, args, pos) {
			return poison(pos)
		}
		c.callees[u.predicate] = u
		holds := node(lang.Holds, u.predicate.Result, pos, args...)
		holds.Predicate = u.predicate
		return holds
	case u.function != nil:
		return c.callProgram(u, c.operands(e.Args[1:]...), pos, dropped)
	}
	c.checkLoosely(e.Args[1:])
	return poison(pos)
}

func (c *checker) callProgram(u *unit, args []*lang.Expr, pos lang.Pos, dropped bool) *lang.Expr {
	f := u.function
	if !c.match(f.Name, f.Params, args, pos) {
		return poison(pos)
	}
	c.add(u.size)
	for i, p := range f.Params {
		if v := c.owner(args[i]); p.Written && v != nil {
			v.written = true
		}
	}
	cmd := &lang.Cmd{Kind: lang.Call, Pos: pos, Name: "_", Callee: f, Args: args}
	switch {
	case dropped:
		c.emit(cmd)
		return &lang.Expr{Op: lang.BoolLit, Type: f.Result, Pos: pos}
	case f.Result == lang.None:
		return c.refuse(pos, "`%s` returns None, which is not a value", f.Name)
	}
	return c.hoist(cmd, f.Result)
}

// match checks arguments against parameters, and reports whether they agree in number.
func (c *checker) match(name string, params []lang.Param, args []*lang.Expr, pos lang.Pos) bool {
	if len(args) != len(params) {
		c.report(pos, "`%s` takes %s, not %d", name, plural(len(params), "argument"), len(args))
		return false
	}
	first := map[string]lang.Param{}
	for i, p := range params {
		args[i] = c.want(args[i], p.Type, "the argument `"+p.Name+"` of `"+name+"`")
		if !args[i].Type.IsList() {
			continue
		}
		other, seen := first[args[i].Name]
		if !seen {
			first[args[i].Name] = p
		} else if p.Written || other.Written {
			c.report(args[i].Pos, "`%s` is passed to `%s` as both `%s` and `%s`, and one of them is written", args[i].Name, name, other.Name, p.Name)
		}
	}
	return true
}

var (
	arities     = map[string]int{"len": 1, "abs": 1, "int": 1, "float": 1, "fma": 3, "same": 2, "finite": 1, "first": 3}
	floatOps    = map[string]lang.Op{"fma": lang.Fma, "same": lang.Same, "finite": lang.Finite}
	formulaOnly = words(`all any sum fold_add fold_fma same finite first`)
)

func (c *checker) builtIn(name string, args []*syntax.Expr, pos lang.Pos) *lang.Expr {
	what := "an argument of `" + name + "`"
	if n, fixed := arities[name]; fixed && len(args) != n {
		return c.refuse(pos, "`%s` takes %s here, not %d", name, plural(n, "argument"), len(args))
	}
	if formulaOnly[name] && c.program != nil {
		return c.refuse(pos, "`%s` can be used in formulas only, not in a program", name)
	}
	switch name {
	case "len":
		return c.length(args[0], pos)
	case "abs":
		operand := c.expr(args[0])
		if operand.Type != invalid && !isNumber(operand.Type) {
			return c.refuse(operand.Pos, "%s must be int or float, not %s", what, operand.Type)
		}
		return node(lang.Abs, operand.Type, pos, operand)
	case "int":
		operand := c.expr(args[0])
		if operand.Type != invalid && operand.Type != lang.Bool {
			return c.refuse(pos, "`int` of %s is not supported; it converts a bool only", operand.Type)
		}
		return node(lang.IntOfBool, lang.Int, pos, operand)
	case "float":
		operand := c.expr(args[0])
		if operand.Type != invalid && !isNumber(operand.Type) {
			return c.refuse(operand.Pos, "%s must be int or float, not %s%s", what, operand.Type, conversionAdvice(operand.Type, lang.Int))
		}
		return toFloat(operand)
	case "min", "max":
		return c.extreme(name, args, pos)
	case "fma", "same", "finite":
		operands := c.operands(args...)
		for i, operand := range operands {
			if name == "same" {
				operand = c.compared(operand)
			}
			operands[i] = c.want(operand, lang.Float, what)
		}
		if name == "fma" {
			return node(lang.Fma, lang.Float, pos, operands...)
		}
		return node(floatOps[name], lang.Bool, pos, operands...)
	case "all", "any", "sum", "fold_add", "fold_fma":
		return c.aggregate(name, args, pos)
	case "first":
		return c.first(args, pos)
	case "range":
		return c.refuse(pos, "`range` can only follow `for ... in`")
	case "bool", "list":
		return c.refuse(pos, "the conversion `%s(...)` is not supported", name)
	case "spec", "predicate":
		return c.refuse(pos, "`%s` can only be used as a decorator", name)
	}
	return c.refuse(pos, "`%s` can only be a statement of a function marked `@spec`", name)
}

func (c *checker) length(e *syntax.Expr, pos lang.Pos) *lang.Expr {
	if family, indices := c.familyAccess(e); family != nil {
		return c.familyExtent(family, indices, pos)
	}
	list := c.expr(e)
	if list.Type != invalid && !list.Type.IsList() {
		return c.refuse(list.Pos, "the argument of `len` must be a list, not %s", list.Type)
	}
	return node(lang.Len, lang.Int, pos, list)
}

func (c *checker) extreme(name string, args []*syntax.Expr, pos lang.Pos) *lang.Expr {
	if len(args) < 2 {
		return c.refuse(pos, "`%s` of a list or a generator is not supported; it takes two or more numbers", name)
	}
	if len(args) > syntax.MaxHeight {
		return c.refuse(pos, "`%s` takes at most %d arguments", name, syntax.MaxHeight)
	}
	op, what := lang.Min, "an argument of `"+name+"`"
	if name == "max" {
		op = lang.Max
	}
	operands := c.operands(args...)
	typ := lang.Int
	if slices.ContainsFunc(operands, func(e *lang.Expr) bool { return e.Type == lang.Float }) {
		typ = lang.Float
	}
	result := c.want(operands[0], typ, what)
	for _, operand := range operands[1:] {
		result = node(op, typ, pos, result, c.want(operand, typ, what))
	}
	return result
}

// loopRange checks the iterable of a `for`.
func (c *checker) loopRange(e *syntax.Expr) lang.Range {
	pos := c.module.at(e.Pos)
	r := lang.Range{Lo: intLiteral(0, pos), Hi: poison(pos), Step: 1}
	var callee entity
	if e.Kind == syntax.Call {
		if callee = c.resolve(e.Args[0]); callee.kind == unresolved {
			return r
		}
	}
	switch {
	case callee.kind == foreign:
		c.errorf(e.Pos, "`for` over `%s` is not supported; loop over a `range`", callee.name)
		return r
	case !callee.is("range"):
		c.errorf(e.Pos, "`for` over anything but the built-in `range` is not supported")
		return r
	case len(e.Args) < 2 || len(e.Args) > 4:
		c.errorf(e.Pos, "`range` takes 1, 2 or 3 arguments")
		return r
	}
	args := c.operands(e.Args[1:]...)
	for i, arg := range args {
		args[i] = c.integer(arg, "an argument of `range`")
	}
	if len(args) == 1 {
		args = slices.Insert(args, 0, r.Lo)
	}
	r.Lo, r.Hi = args[0], args[1]
	if len(args) == 3 && args[2].Type != invalid {
		switch step := fold(args[2]); {
		case step == nil || step.Int.Sign() == 0:
			c.report(args[2].Pos, "the step of a `range` must be a constant other than zero")
		case step.Int.BitLen() > 62:
			c.report(args[2].Pos, "the step of a `range` must be below 2 ** 62")
		default:
			r.Step = step.Int.Int64()
		}
	}
	return r
}
