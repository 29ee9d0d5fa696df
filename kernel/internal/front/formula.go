package front

import (
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// aggregate checks all, any, sum, fold_add or fold_fma of a generator.
func (c *checker) aggregate(name string, args []*syntax.Expr, pos lang.Pos) lower.Value {
	if len(args) != 1 || args[0].Kind != syntax.Generator {
		return c.refuse(pos, "`%s` takes one generator, as in `%[1]s(... for i in range(n))`", name)
	}
	var result *lang.Expr
	var summed lower.Types // a run that is given the sum has those of its terms
	element, what := args[0].Args[0], "an element of `"+name+"`"
	clauses := c.comprehension(args[0].Clauses, func() {
		switch name {
		case "all":
			result = node(lang.All, lang.Bool, pos, c.typed(element, lang.Bool, what))
		case "any":
			result = node(lang.Any, lang.Bool, pos, c.typed(element, lang.Bool, what))
		case "sum":
			v := c.number(c.value(element), what)
			summed = v.Types & (fixedInts | lower.Float64)
			if term := v.Expr; term.Type == lang.Float {
				c.needsExact(pos, "a `sum` of floats depends on its order; use `fold_add`, or %s for what is computed with no rounding", exactOption)
				result = node(lang.Sum, lang.Float, pos, term)
			} else {
				result = node(lang.Sum, lang.Int, pos, c.want(lower.As(lang.Int, term), lang.Int, what))
			}
		case "fold_add":
			result = node(lang.FoldAdd, lang.Float, pos, c.want(toFloat(c.expr(element)), lang.Float, what))
		case "fold_fma":
			if element.Kind != syntax.Tuple || len(element.Args) != 2 {
				result = c.refuse(c.module.at(element.Pos), "%s must be a pair of factors, as in `(a[i], b[i])`", what).Expr
				return
			}
			result = node(lang.FoldFma, lang.Float, pos,
				c.typed(element.Args[0], lang.Float, "a factor"), c.typed(element.Args[1], lang.Float, "a factor"))
		}
	})
	result.Clauses = clauses
	total := lower.Number(result)
	total.Types |= summed
	return total
}

// comprehension checks clauses, and calls element in their scope. As in Python, only
// the first range is outside that scope.
func (c *checker) comprehension(clauses []syntax.Clause, element func()) []lang.Clause {
	if len(clauses) > syntax.MaxNesting {
		c.errorf(clauses[0].Target.Pos, "a generator has at most %d clauses", syntax.MaxNesting)
		clauses = clauses[:1]
	}
	checked := make([]lang.Clause, len(clauses))
	checked[0].Range = c.loopRange(clauses[0].Iterable)
	defer c.enter()()
	for _, clause := range clauses {
		switch target := clause.Target; {
		case clause.Async:
			c.unsupported(target.Pos, "`async for`")
		case target.Kind != syntax.Name:
			c.errorf(target.Pos, "the variable of a `for` must be a single name")
			c.poisonNames(target)
		case c.scope.names[target.Text] != nil:
			c.errorf(target.Pos, "`%s` is already a variable of this generator", target.Text)
		default:
			c.declare(target.Text)
		}
	}
	for i, clause := range clauses {
		if i > 0 {
			checked[i].Range = c.loopRange(clause.Iterable)
		}
		v := c.define(clause.Target.Text, lang.Int)
		checked[i].Name, v.span = v.name, checked[i].Range
		if len(clause.Filters) > 0 {
			checked[i].Filter = c.filters(clause.Filters)
		}
	}
	element()
	return checked
}

func (c *checker) filters(filters []*syntax.Expr) *lang.Expr {
	if len(filters) == 1 {
		return c.truth(filters[0]).Expr
	}
	return c.truth(&syntax.Expr{Kind: syntax.Logical, Pos: filters[0].Pos, Text: "and", Args: filters}).Expr
}

// poisonNames keeps the names in a refused target from causing more errors.
func (c *checker) poisonNames(target *syntax.Expr) {
	target.Walk(func(e *syntax.Expr) bool {
		if e.Kind == syntax.Name {
			c.define(e.Text, invalid)
		}
		return e.Kind != syntax.Subscript && e.Kind != syntax.Attribute
	})
}

// familyAccess takes x[i][j] apart, if x is a family that may be read here.
func (c *checker) familyAccess(e *syntax.Expr) (*lang.Component, []*lang.Expr) {
	var subscripts []*syntax.Expr
	for ; e.Kind == syntax.Subscript; e = e.Args[0] {
		subscripts = append(subscripts, e.Args[1])
	}
	if e.Kind != syntax.Name || c.inComponent {
		return nil, nil
	}
	v := c.local(e.Text)
	if v == nil || !v.isFamily() || v.value.Expr.Type == invalid {
		return nil, nil
	}
	var indices []*lang.Expr
	for _, subscript := range slices.Backward(subscripts) {
		index := c.value(subscript)
		if len(indices) < len(v.result.Levels) {
			index = c.position(subscript, index, c.familyExtent(v.result, slices.Clone(indices), index.Expr.Pos))
		}
		indices = append(indices, c.integer(index, "an index").Expr)
	}
	return v.result, indices
}

func (c *checker) familyResult(family *lang.Component, indices []*lang.Expr, pos lang.Pos) *lang.Expr {
	switch {
	case len(indices) != len(family.Levels):
		return c.refuse(pos, "the family `%s` takes %s, not %d", family.Name, plural(len(family.Levels), "subscript"), len(indices)).Expr
	case family.Callee.Result == lang.None:
		return c.refuse(pos, "`%s` has no values, since its runs return None", family.Name).Expr
	}
	result := node(lang.Result, family.Callee.Result, pos, indices...)
	result.Name = family.Name
	return result
}

func (c *checker) familyExtent(family *lang.Component, indices []*lang.Expr, pos lang.Pos) *lang.Expr {
	if len(indices) >= len(family.Levels) {
		return c.refuse(pos, "the argument of `len` must be a list, but the family `%s` has %s", family.Name, plural(len(family.Levels), "level")).Expr
	}
	extent := node(lang.Extent, lang.Int, pos, indices...)
	extent.Name = family.Name
	return extent
}
