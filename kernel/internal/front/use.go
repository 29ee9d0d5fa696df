package front

import (
	"fmt"
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

const useUsage = "this hint is written as `use(lambda: LEMMA(args))`, or at a loop as `use(f, 1, lambda s, k: LEMMA(args))`"

// useHint checks a hint that applies a lemma.
func (c *checker) useHint(call *syntax.Expr) {
	c.needsCurrentPackage(c.module.at(call.Pos), "`use`")
	args := call.Args[1:]
	if len(args) != 1 && len(args) != 3 || args[len(args)-1].Kind != syntax.Lambda || len(args) == 1 && len(args[0].Params) > 0 {
		c.errorf(call.Pos, useUsage)
		return
	}
	lambda := args[len(args)-1]
	add := func(f *lang.Func, loops []*lang.Cmd, params []lang.Param) {
		use := lang.Use{Pos: c.module.at(call.Pos), Func: f, Params: params}
		if c.application(&use, lambda.Args[0]); use.Lemma != nil {
			for _, use.Loop = range loops {
				c.spec.Uses = append(c.spec.Uses, use)
			}
		}
	}
	if len(args) == 3 {
		c.atLoops(args[0], args[1], lambda, add)
	} else {
		add(nil, []*lang.Cmd{nil}, nil)
	}
}

// match checks arguments against parameters, and reports whether they agree in number.
func (c *checker) match(name string, params []lang.Param, args []*lang.Expr, pos lang.Pos) bool {
	if len(args) != len(params) {
		c.report(pos, "`%s` takes %s, not %d", name, plural(len(params), "argument"), len(args))
		return false
	}
	for i, p := range params {
		args[i] = c.want(args[i], p.Type, "the argument `"+p.Name+"` of `"+name+"`")
	}
	return true
}

// application checks LEMMA(args), or a list comprehension of that.
func (c *checker) application(use *lang.Use, e *syntax.Expr) {
	call := e
	if e.Kind == syntax.ListComp {
		call = e.Args[0]
	}
	if call.Kind != syntax.Call {
		c.errorf(call.Pos, useUsage)
		return
	}
	lemma := c.citedLemma(call.Args[0])
	if lemma == nil {
		return
	}
	// A list is made once, so it is outside the scope of the comprehension.
	use.Args = make([]*lang.Expr, len(call.Args)-1)
	for i, arg := range call.Args[1:] {
		use.Args[i] = c.table(use, arg)
	}
	others := func() {
		for i, arg := range call.Args[1:] {
			if use.Args[i] == nil {
				use.Args[i] = c.lemmaArgument(arg)
				c.weigh(use.Args[i], 1)
			}
		}
	}
	if call == e {
		others()
	} else {
		use.Clauses = c.comprehension(e.Clauses, others)
	}
	if c.match(lemma.Name, each(lemma.Params, sourceParam), use.Args, c.module.at(call.Pos)) {
		use.Lemma = lemma
	}
}

// lemmaArgument is a number or a list. A matrix stands for its items, row by row.
func (c *checker) lemmaArgument(e *syntax.Expr) *lang.Expr {
	v := c.value(e)
	if !isBroken(v) && v.Form != lower.Scalar && (!v.HasItems() || v.Start != nil) {
		v = c.refuse(v.Expr.Pos, "expected a number or a list here, found %s", v)
	}
	return v.Expr
}

// sourceParam undoes exactParam.
func sourceParam(p lang.Param) lang.Param {
	for _, t := range []lang.Type{lang.Float, lang.FloatList} {
		if p.Type == exactType(t) {
			p.Type = t
		}
	}
	return p
}

func (c *checker) citedLemma(name *syntax.Expr) *lang.Spec {
	u := &unit{}
	switch found := c.resolve(name); found.kind {
	case unresolved:
		return nil
	case definition:
		if u = c.use(found, name.Pos); u.failed || u.stmt == nil {
			return nil
		}
	}
	switch {
	case u.spec == nil || len(u.spec.Components)+len(u.spec.Copies) > 0:
		c.errorf(name.Pos, "`use` applies a spec that has no components, and `%s` is not one", name.Text)
	case u.spec.Exact != c.exact:
		c.errorf(name.Pos, "a lemma must have the same floats as the spec that it serves: mark both with %s, or neither", exactOption)
	case u.spec.Unbounded != c.code.Unbounded:
		c.errorf(name.Pos, "a lemma must have the same integers as the spec that it serves: mark both with `ints=\"unbounded\"`, or neither")
	default:
		return u.spec
	}
	return nil
}

// table names the list that e makes, if e is a list comprehension or a family of one level. Otherwise it is nil.
func (c *checker) table(use *lang.Use, e *syntax.Expr) *lang.Expr {
	table, pos := lang.Table{Name: fmt.Sprintf("list'%d", len(use.Tables)+1), Index: "i"}, c.module.at(e.Pos)
	switch family, indices := c.familyAccess(e); {
	case family != nil && len(indices) == len(family.Levels)-1:
		table.Index = "index'"
		table.Size = c.familyExtent(family, indices, pos)
		table.Item = c.familyResult(family, append(slices.Clip(indices), lower.Var(table.Index, lang.Int, pos)), pos)
	case e.Kind == syntax.ListComp:
		clauses := c.comprehension(e.Clauses, func() { table.Item = c.expr(e.Args[0]) })
		r := clauses[0].Range
		if len(clauses) > 1 || clauses[0].Filter != nil || r.Step != 1 || r.Lo.Op != lang.IntLit || r.Lo.Int.Sign() != 0 {
			return c.refuse(pos, "a list for a lemma is written as `[ITEM for i in range(n)]`").Expr
		}
		table.Index, table.Size = clauses[0].Name, r.Hi
	default:
		return nil
	}
	c.weigh(table.Size, 1)
	c.weigh(table.Item, 1)
	use.Tables = append(use.Tables, table)
	return lower.Var(table.Name, c.listOf(table.Item.Type, e.Pos), pos)
}

func (x *idealiser) use(u lang.Use) lang.Use {
	u.Func = x.function(u.Func)
	u.Loop, u.Params, u.Clauses, u.Args = x.loops[u.Loop], each(u.Params, exactParam), each(u.Clauses, x.clause), each(u.Args, x.expr)
	u.Tables = each(u.Tables, func(t lang.Table) lang.Table {
		t.Size, t.Item = x.expr(t.Size), x.expr(t.Item)
		return t
	})
	return u
}
