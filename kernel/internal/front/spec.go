package front

import (
	"slices"

	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

const specShape = "a spec holds only `requires`, components, `ensures` and hints"

func (c *checker) checkSpec(s *syntax.Stmt, params []lang.Param, result lang.Type) {
	c.spec = &lang.Spec{Name: s.Text, Pos: c.module.at(s.Pos), Params: params, Proof: c.proof}
	if result != inferred && result != lang.None && result != invalid {
		c.errorf(s.Annotation.Pos, "a spec returns None")
	}
	understood := true
	for _, stmt := range s.Body {
		if !isComment(stmt) && !c.specStatement(stmt) {
			understood = false
			for _, b := range syntax.Bindings([]*syntax.Stmt{stmt}) {
				if !c.local(b.Name).typed {
					c.define(b.Name, invalid)
				}
			}
		}
	}
	if len(c.spec.Ensures) == 0 && understood {
		c.errorf(s.Pos, "the spec `%s` has no `ensures`", s.Text)
	}
	c.checkHintsReached()
	slices.SortStableFunc(c.spec.Copies, func(a, b lang.Copy) int { return a.Stage - b.Stage })
	slices.SortStableFunc(c.spec.Components, func(a, b *lang.Component) int { return a.Stage - b.Stage })
}

// specStatement reports whether it could tell what s is meant to be.
func (c *checker) specStatement(s *syntax.Stmt) bool {
	var target *syntax.Expr
	switch {
	case s.Kind == syntax.Assert:
		c.errorf(s.Pos, "a spec states its claims with `ensures`, not `assert`")
		return false
	case s.Kind == syntax.ExprStmt:
	case (s.Kind == syntax.Assign || s.Kind == syntax.AnnAssign) && s.Value != nil && len(s.Targets) == 1 && s.Targets[0].Kind == syntax.Name:
		target = s.Targets[0]
	default:
		c.errorf(s.Pos, "this statement is not supported here: %s", specShape)
		return false
	}
	if call := s.Value; call.Kind == syntax.Call && target == nil {
		switch callee := c.resolve(call.Args[0]); {
		case callee.kind == unresolved:
			return false
		case callee.is("requires") || callee.is("ensures"):
			c.contract(callee.name, call)
			return true
		case callee.kind == builtIn && hintNames[callee.name]:
			c.spec.HintLines += c.module.tree.CodeLines(s)
			c.hint(callee.name, call)
			return true
		}
	}
	if len(c.spec.Ensures) > 0 {
		c.errorf(s.Pos, "components come before the first `ensures`")
	}
	if target != nil && c.local(target.Text).typed {
		c.errorf(target.Pos, "`%s` is already bound, and a spec binds each name once", target.Text)
		target = nil
	}
	c.inComponent, c.stage = true, 0
	defer func() { c.inComponent = false }()
	if s.Annotation != nil && target != nil {
		defer c.checkAnnotation(s.Annotation, c.local(target.Text))
	}
	if call := s.Value; call.Kind == syntax.Call && call.Args[0].Kind == syntax.Attribute && call.Args[0].Text == "copy" && len(call.Args) == 1 {
		return c.copy(target, call.Args[0].Args[0])
	}
	return c.component(target, s)
}

// checkAnnotation compares a result or a copy with its annotation, which has a `list` for each level of a family.
func (c *checker) checkAnnotation(annotation *syntax.Expr, v *local) {
	if !v.typed || v.typ == invalid {
		return
	}
	if v.result != nil {
		for range v.result.Levels {
			if annotation.Kind != syntax.Subscript || !c.resolve(annotation.Args[0]).is("list") {
				c.errorf(annotation.Pos, "the family `%s` has %s of lists", v.name, plural(len(v.result.Levels), "level"))
				return
			}
			annotation = annotation.Args[1]
		}
	}
	c.wantExactly(variableAt(v.name, v.typ, c.module.at(annotation.Pos)), c.annotation(annotation), "`"+v.name+"`")
}

func (c *checker) contract(name string, call *syntax.Expr) {
	pos := c.module.at(call.Pos)
	formula := poison(pos)
	if len(call.Args) == 2 {
		formula = c.typed(call.Args[1], lang.Bool, "the argument of `"+name+"`")
	} else {
		c.report(pos, "`%s` takes one formula; join several with `and`", name)
	}
	c.weigh(formula, 1)
	placed := *formula
	placed.Pos = pos
	if name == "ensures" {
		c.spec.Ensures = append(c.spec.Ensures, &placed)
		return
	}
	if len(c.spec.Copies)+len(c.spec.Components)+len(c.spec.Ensures) > 0 {
		c.report(pos, "`requires` comes before the components and `ensures`")
	}
	c.spec.Requires = append(c.spec.Requires, &placed)
}

func (c *checker) copy(target, of *syntax.Expr) bool {
	var original *local
	if of.Kind == syntax.Name {
		found := c.resolve(of)
		if original = found.local; found.kind == unresolved || original != nil && original.typ == invalid {
			return false
		}
	}
	if original == nil || !original.typ.IsList() || original.awaitsRun() {
		c.errorf(of.Pos, "only a list parameter of the spec, or a list that a run has written or returned, can be copied")
		return false
	}
	if target == nil {
		c.errorf(of.Pos, "a copy needs a new name, as in `out = %s.copy()`", of.Text)
		return false
	}
	copied := c.define(target.Text, original.typ)
	copied.copyOf, copied.stage = original, original.stage
	c.spec.Copies = append(c.spec.Copies,
		lang.Copy{Name: target.Text, Of: of.Text, Type: original.typ, Stage: original.stage})
	return true
}

func (c *checker) component(target *syntax.Expr, s *syntax.Stmt) bool {
	component := &lang.Component{Pos: c.module.at(s.Pos)}
	if c.levels(component, s.Value); component.Callee == nil {
		return false
	}
	component.Stage = c.stage
	c.spec.Components = append(c.spec.Components, component)
	for _, arg := range component.Args {
		if v := c.local(arg.Name); arg.Type.IsList() && v != nil && v.awaitsRun() {
			v.taken, v.stage = true, component.Stage+1
		}
	}
	if target != nil {
		component.Name = target.Text
		result := c.define(target.Text, component.Callee.Result)
		result.result, result.stage = component, component.Stage+1
	}
	return true
}

// levels checks the comprehensions of a family, from the outside in, and then its run.
func (c *checker) levels(component *lang.Component, e *syntax.Expr) {
	if e.Kind != syntax.ListComp {
		c.run(component, e)
		return
	}
	at := len(component.Levels)
	component.Levels = append(component.Levels, lang.Level{})
	clauses := c.comprehension(e.Clauses, func() { c.levels(component, e.Args[0]) })
	switch r := clauses[0].Range; {
	case len(clauses) > 1:
		c.errorf(e.Pos, "a family has one `for` in each pair of brackets, as in `[[f(i, j) for j in range(n)] for i in range(m)]`")
		component.Callee = nil
	case clauses[0].Filter != nil:
		c.report(clauses[0].Filter.Pos, "`if` in a family is not supported")
	case r.Lo.Type != invalid && (r.Lo.Op != lang.IntLit || r.Lo.Int.Sign() != 0 || r.Step != 1):
		c.errorf(e.Clauses[0].Iterable.Pos, "a family runs over `range(n)`; add any offset in the arguments")
	}
	component.Levels[at] = lang.Level{Name: clauses[0].Name, Size: clauses[0].Range.Hi}
	c.weigh(clauses[0].Range.Hi, 1)
}

func (c *checker) run(component *lang.Component, e *syntax.Expr) {
	const shape = "a component is a call of a program, or a list comprehension of such calls"
	if e.Kind != syntax.Call {
		c.errorf(e.Pos, shape)
		return
	}
	u := &unit{}
	switch callee := c.resolve(e.Args[0]); callee.kind {
	case definition:
		if u = c.use(callee, e.Pos); u.predicate != nil || u.spec != nil {
			c.errorf(e.Pos, "%s, and `%s` is not a program", shape, callee.name)
		}
	case builtIn:
		c.errorf(e.Pos, "%s, and `%s` is not a program", shape, callee.name)
	default:
		c.call(e, true)
	}
	f := u.function
	if f == nil {
		return
	}
	family := len(component.Levels) > 0
	if family && f.Result.IsList() {
		c.errorf(e.Pos, "a family whose runs return a list is not supported, and `%s` returns %s", f.Name, f.Result)
		return
	}
	component.Callee, component.Args = f, c.runArguments(e.Args[1:], family)
	c.add(u.size)
	if !c.match(f.Name, f.Params, component.Args, c.module.at(e.Pos)) {
		return
	}
	for i, arg := range component.Args {
		c.weigh(arg, 1)
		switch {
		case !f.Params[i].Written || !arg.Type.IsList() || c.local(arg.Name).awaitsRun():
		case family:
			c.report(arg.Pos, "`%s` writes `%s`, but the runs of a family cannot write a list", f.Name, arg.Name)
		case c.local(arg.Name).taken:
			c.report(arg.Pos, "`%s` writes `%s`, but a copy is written by one run only; pass it `%[2]s.copy()` under a new name",
				f.Name, arg.Name)
		default:
			c.report(arg.Pos, "`%s` writes `%s`, so pass it a copy: `out = %[2]s.copy()`", f.Name, arg.Name)
		}
	}
}

func (c *checker) runArguments(args []*syntax.Expr, family bool) []*lang.Expr {
	var checked []*lang.Expr
	for _, arg := range args {
		v, pos := c.local(arg.Text), c.module.at(arg.Pos)
		switch {
		case arg.Kind != syntax.Name || v == nil || !v.awaitsRun():
			checked = append(checked, c.expr(arg))
		case family:
			checked = append(checked, c.refuse(pos, "the copy `%s` must go to a single run before a family can read it", arg.Text))
		default:
			checked, c.stage = append(checked, variableAt(v.name, v.typ, pos)), max(c.stage, v.stage)
		}
	}
	return checked
}
