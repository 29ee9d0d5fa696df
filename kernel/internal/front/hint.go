package front

import (
	"maps"
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

var hintForms = map[string]struct {
	kind  lang.HintKind
	args  int
	usage string
}{
	"invariant": {lang.Invariant, 3, "invariant(f, 1, lambda s, k: FORMULA)"},
	"measure":   {lang.Measure, 3, "measure(f, 1, lambda left, right: right - left)"},
	"batch":     {lang.Batch, 3, "batch(f, 1, lambda k: x[ind[k]])"},
	"lemma":     {lang.Lemma, 1, "lemma(lambda: FORMULA)"},
	"induction": {lang.Induction, 2, "induction(range(lo, hi), lambda k: FORMULA)"},
}

// nestedInduction is the other form of an induction. CPython evaluates none of its ranges.
const nestedInduction = "induction(lambda: all(FORMULA for i in range(m) for k in range(lo, hi)))"

func (c *checker) hint(name string, call *syntax.Expr) {
	if name == "use" {
		c.useHint(call)
		return
	}
	form, args := hintForms[name], call.Args[1:]
	nested := form.kind == lang.Induction && len(args) == 1
	if nested {
		form.args, form.usage = 1, nestedInduction
	}
	if len(args) != form.args || args[form.args-1].Kind != syntax.Lambda {
		c.errorf(call.Pos, "this hint is written as `%s`", form.usage)
		return
	}
	h, lambda := lang.Hint{Kind: form.kind, Pos: c.module.at(call.Pos)}, args[form.args-1]
	if h.Kind != lang.Lemma && h.Kind != lang.Induction {
		c.atLoops(args[0], args[1], lambda, func(f *lang.Func, loops []*lang.Cmd, params []lang.Param) {
			h := h
			h.Func, h.Params = f, params
			c.addHint(h, lambda.Args[0], loops, false)
		})
		return
	}
	if len(lambda.Params) != form.args-1 {
		c.errorf(lambda.Pos, "this hint is written as `%s`", form.usage)
		return
	}
	if len(lambda.Params) > 0 {
		h.Range = c.inductionRange(args[0])
	}
	defer c.enter()()
	for _, p := range c.lambdaParams(lambda) {
		h.Params = append(h.Params, lang.Param{Name: c.define(p.Name, lang.Int).name, Type: lang.Int})
	}
	c.addHint(h, lambda.Args[0], []*lang.Cmd{nil}, nested)
}

func (c *checker) addHint(h lang.Hint, body *syntax.Expr, loops []*lang.Cmd, nested bool) {
	c.hintBody(&h, body)
	c.weigh(h.Body, 1)
	if nested && !c.inductOnLastClause(&h) {
		return
	}
	for _, h.Loop = range loops {
		c.spec.Hints = append(c.spec.Hints, h)
	}
}

// head is a loop with the variables that a hint can name there.
type head struct {
	loop    *lang.Cmd
	visible map[string]lower.Value
}

// atLoops checks a hint about loops of a program, for each instance of that, with the lambda's parameters in scope.
func (c *checker) atLoops(name, which, lambda *syntax.Expr, check func(*lang.Func, []*lang.Cmd, []lang.Param)) {
	at := func(f *lang.Func, heads []head) {
		defer c.enter()()
		var loops []*lang.Cmd
		for _, h := range heads {
			loops = append(loops, h.loop)
		}
		var params []lang.Param
		for _, p := range c.lambdaParams(lambda) {
			v := c.declare(p.Name)
			v.value, v.typed = c.atHeads(f, heads, p), true
			for _, part := range v.value.Parts() {
				lower.Walk(part, func(e *lang.Expr) {
					if param := (lang.Param{Name: e.Name, Type: e.Type}); e.Op == lang.Var && !slices.Contains(params, param) {
						params = append(params, param)
					}
				})
			}
		}
		check(f, loops, params)
	}
	program := c.resolve(name)
	if program.kind == native {
		c.atLoopsOfC(program, which, at)
		return
	}
	for _, u := range c.hintPrograms(program, name) {
		var all, picked []head
		for i, loop := range lower.LoopsOf(u.function) {
			if u.loops[i] != nil {
				all = append(all, head{loop, u.loops[i]})
			}
		}
		for _, number := range c.loopNumbers(which, u.function.Name, len(all)) {
			picked = append(picked, all[number-1])
		}
		if picked == nil {
			return
		}
		at(u.function, picked)
	}
}

// inductOnLastClause takes apart the all(...) that is the body of a nested induction.
func (c *checker) inductOnLastClause(h *lang.Hint) bool {
	all := h.Body
	if all.Op != lang.All {
		if all.Type != invalid {
			c.report(all.Pos, "this hint is written as `%s`", nestedInduction)
		}
		return false
	}
	last := all.Clauses[len(all.Clauses)-1]
	h.Clauses, h.Params, h.Range = all.Clauses[:len(all.Clauses)-1], []lang.Param{{Name: last.Name, Type: lang.Int}}, last.Range
	if h.Body = all.Args[0]; last.Filter != nil {
		h.Body = node(lang.Or, lang.Bool, all.Pos, node(lang.Not, lang.Bool, all.Pos, last.Filter), h.Body)
	}
	return true
}

func (c *checker) lambdaParams(lambda *syntax.Expr) []syntax.Param {
	seen := map[string]bool{}
	for _, p := range lambda.Params {
		switch {
		case p.Special != "":
			c.unsupported(p.Pos, p.Special)
		case p.Default != nil:
			c.unsupported(p.Default.Pos, "a default value")
		case seen[p.Name]:
			c.errorf(p.Pos, "there is already a parameter `%s`", p.Name)
		}
		seen[p.Name] = true
	}
	return lambda.Params
}

// inductionRange checks a range that CPython evaluates, so that the hint would change the spec if it failed.
func (c *checker) inductionRange(e *syntax.Expr) lang.Range {
	r := c.loopRange(e)
	for _, bound := range []*lang.Expr{r.Lo, r.Hi} {
		if !lower.IsStable(bound) {
			c.report(bound.Pos, "a bound of an induction must be unable to fail, so it has no subscript, predicate or generator; any bound will do in `%s`", nestedInduction)
		}
	}
	return r
}

// hintPrograms are the instances of the program that a hint names: those that the components before it reach,
// or else the one that its annotations give.
func (c *checker) hintPrograms(found entity, name *syntax.Expr) []*unit {
	if found.kind == unresolved {
		return nil
	}
	if found.kind == definition {
		units := c.instancesOf(found.stmt)
		if units == nil {
			units = []*unit{c.use(found, name.Pos)}
		}
		if slices.ContainsFunc(units, func(u *unit) bool { return u.failed || u.stmt == nil }) {
			return nil
		}
		if units[0].function != nil {
			return units
		}
	}
	c.errorf(name.Pos, "`%s` is not a program", name.Text)
	return nil
}

// loopNumbers checks a number, or a tuple or list of numbers, among so many loops of a program. It is nil after an error.
func (c *checker) loopNumbers(which *syntax.Expr, program string, loops int) (picked []int) {
	numbers := []*syntax.Expr{which}
	if isSequence(which) {
		numbers = which.Args
	}
	if len(numbers) == 0 {
		c.errorf(which.Pos, "this names no loop; write a number, or several as in `(1, 2)`")
	}
	for _, number := range numbers {
		n := fold(c.typed(number, lang.Int, "the number of a loop"))
		if n == nil || !n.Int.IsInt64() || n.Int.Int64() < 1 || n.Int.Int64() > int64(loops) {
			c.errorf(number.Pos, "this must be the number of a loop, counting from 1, and `%s` has %s", program, plural(loops, "loop"))
			return nil
		}
		loop := int(n.Int.Int64())
		if slices.Contains(picked, loop) {
			c.errorf(number.Pos, "this hint names loop %d already", n.Int)
			return nil
		}
		picked = append(picked, loop)
	}
	return picked
}

// atHeads is the variable that a lambda's parameter names, which must be in scope at the head of all the loops.
func (c *checker) atHeads(f *lang.Func, heads []head, p syntax.Param) (v lower.Value) {
	pos := c.module.at(p.Pos)
	for i, h := range heads {
		here, inScope := h.visible[p.Name]
		switch {
		case !inScope:
			return c.refuse(pos, "`%s` has no variable `%s` at the head of the loop on line %d%s",
				f.Name, p.Name, h.loop.Pos.Line, c.loader.suggest(p.Name, maps.Keys(h.visible)))
		case i > 0 && !slices.EqualFunc(v.Parts(), here.Parts(), lower.Same):
			return c.refuse(pos, "`%s` is held differently at these loops; give each its own hint", p.Name)
		}
		v = here
	}
	return v
}

func (c *checker) hintBody(h *lang.Hint, body *syntax.Expr) {
	switch h.Kind {
	case lang.Measure:
		h.Body = c.integer(c.value(body), "a measure").Expr
	case lang.Batch:
		if body.Kind == syntax.ListComp {
			at := len(h.Clauses)
			clauses := c.comprehension(body.Clauses, func() { c.hintBody(h, body.Args[0]) })
			h.Clauses = slices.Insert(h.Clauses, at, clauses...)
		} else if h.Body = c.expr(body); h.Body.Op != lang.Result && h.Body.Type != invalid {
			c.errorf(body.Pos, "a batch is one result of a family, such as `x[ind[k]]`, or a list comprehension of them")
		}
	default:
		h.Body = c.typed(body, lang.Bool, "the formula of a hint")
	}
}

// first checks first(lo, hi, lambda k: COND).
func (c *checker) first(args []*syntax.Expr, pos lang.Pos) *lang.Expr {
	lambda := args[2]
	if lambda.Kind != syntax.Lambda || len(lambda.Params) != 1 {
		return c.refuse(pos, "this is written as `first(lo, hi, lambda k: CONDITION)`").Expr
	}
	r := lang.Range{Lo: c.typed(args[0], lang.Int, "a bound"), Hi: c.typed(args[1], lang.Int, "a bound"), Step: 1}
	defer c.enter()()
	name := c.define(c.lambdaParams(lambda)[0].Name, lang.Int).name
	least := node(lang.First, lang.Int, pos, c.truth(lambda.Args[0]).Expr)
	least.Clauses = []lang.Clause{{Name: name, Range: r}}
	return least
}

// checkHintsReached refuses a hint about a program that no component runs.
func (c *checker) checkHintsReached() {
	if len(c.spec.Hints)+len(c.spec.Uses) == 0 || c.failed {
		return
	}
	reached := map[*lang.Func]bool{}
	var reach func(f *lang.Func)
	reach = func(f *lang.Func) {
		if f != nil && !reached[f] {
			reached[f] = true
			f.Body.Walk(func(cmd *lang.Cmd) { reach(cmd.Callee) })
		}
	}
	for _, component := range c.spec.Components {
		reach(component.Callee)
	}
	check := func(f *lang.Func, pos lang.Pos) {
		if f != nil && !reached[f] {
			c.report(pos, "no component of `%s` reaches `%s`", c.spec.Name, f.Name)
		}
	}
	for _, h := range c.spec.Hints {
		check(h.Func, h.Pos)
	}
	for _, use := range c.spec.Uses {
		check(use.Func, use.Pos)
	}
}
