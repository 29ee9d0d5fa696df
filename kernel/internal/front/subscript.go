package front

import (
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// selection is what a subscript selects: an item of list at cell, or else the value whole.
type selection struct {
	list     lower.Value
	cell     *lang.Expr
	whole    lower.Value
	gathered bool // whole is a copy, by an array of indices
}

func (s selection) value() lower.Value {
	if s.cell != nil {
		return s.list.Load(s.cell)
	}
	return s.whole
}

func subscripts(e *syntax.Expr) []*syntax.Expr {
	if index := e.Args[1]; index.Kind == syntax.Tuple && len(index.Args) > 0 {
		return index.Args
	}
	return e.Args[1:]
}

func (c *checker) subscript(e *syntax.Expr) lower.Value {
	if family, indices := c.familyAccess(e); family != nil {
		result := lower.Number(c.familyResult(family, indices, c.module.at(e.Pos)))
		result.Types = c.local(family.Name).value.Types
		return result
	}
	s := c.selection(e)
	if s.cell == nil && s.list.Form == lower.List {
		return c.copyOfList(s.whole)
	}
	return s.value()
}

// place is a selection that is written.
func (c *checker) place(e *syntax.Expr) selection {
	s := c.selection(e)
	if s.gathered && !isBroken(s.whole) {
		return selection{whole: c.refuse(c.module.at(e.Pos), "a store with an array as an index is not supported; loop over it")}
	}
	return s
}

// fromEnd reports whether e is a negative literal, and so counts from the end.
func (c *checker) fromEnd(e *syntax.Expr, v lower.Value) bool {
	return e.Kind == syntax.Unary && e.Args[0].Kind == syntax.Int && v.Expr.Op == lang.IntLit && v.Expr.Int.Sign() < 0
}

// position is an index on an axis of the given length.
func (c *checker) position(e *syntax.Expr, v lower.Value, side *lang.Expr) lower.Value {
	if v = c.integer(v, "an index"); !c.fromEnd(e, v) || c.loader.NegativeLiteralsFail {
		return v
	}
	return lower.Number(lower.Minus(side, backwards(v).Expr))
}

func backwards(literal lower.Value) lower.Value {
	return lower.Number(lower.Minus(lower.Int(0, literal.Expr.Pos), literal.Expr))
}

func (c *checker) selection(e *syntax.Expr) selection {
	pos, owner, indices := c.module.at(e.Pos), e.Args[0], subscripts(e)
	if c.program == nil && owner.Kind == syntax.Subscript && owner.Args[0].Kind == syntax.Name {
		if v := c.local(owner.Args[0].Text); v != nil && isArray(v.value) { // a formula has no views
			owner, indices = owner.Args[0], slices.Concat(subscripts(owner), indices)
		}
	}
	operands := []*syntax.Expr{owner}
	for _, index := range indices {
		switch {
		case index.Bounds == nil:
			operands = append(operands, index)
		case index.Bounds[2] != nil:
			return selection{whole: c.refuse(c.module.at(index.Pos), "a slice with a step is not supported; loop over a `range` with that step")}
		default:
			operands = append(operands, index.Args...)
		}
	}
	values := c.values(operands...)
	if slices.ContainsFunc(values, isBroken) {
		return selection{whole: lower.Refused(pos)}
	}
	valueOf := func(operand *syntax.Expr) lower.Value { return values[slices.Index(operands, operand)] }
	switch v := values[0]; {
	case v.Form == lower.Tuple:
		return selection{whole: c.tupleItem(v, indices, values[1:])}
	case !v.HasItems():
		return selection{whole: c.refuse(v.Expr.Pos, "only a list can be indexed, or an array or a tuple, and this is %s", v)}
	case len(indices) > v.Axes() || v.Form == lower.List && e.Args[1].Kind == syntax.Tuple:
		return selection{whole: c.refuse(pos, "%s has too many indices for %s", quote(e), v)}
	case c.program == nil:
		return c.formulaItem(v, indices, valueOf, pos)
	}
	return c.programItem(e, values[0], valueOf)
}

func (c *checker) tupleItem(tuple lower.Value, indices []*syntax.Expr, values []lower.Value) lower.Value {
	size := int64(len(tuple.Fields))
	if len(indices) == 1 && indices[0].Bounds == nil {
		if n := constantOf(values[0]); n != nil && n.IsInt64() && -size <= n.Int64() && n.Int64() < size {
			return c.pick(tuple, int((n.Int64()+size)%size))
		}
	}
	return c.refuse(c.module.at(indices[0].Pos), "the index of a tuple must be a constant below its length, which is %d", size)
}

func (c *checker) programItem(e *syntax.Expr, list lower.Value, valueOf func(*syntax.Expr) lower.Value) selection {
	pos, v, what := c.module.at(e.Pos), list, quote(e)
	indices := subscripts(e)
	for axis, index := range indices {
		if index.Bounds != nil {
			if axis+1 < len(indices) && (indices[1].Bounds == nil || len(indices[1].Args) > 0) {
				return selection{whole: c.refuse(pos, "a view of a matrix's columns is not supported; loop over its rows")}
			}
			var bounds [2]lower.Bound
			for i, bound := range index.Bounds[:2] {
				if bound == nil || valueOf(bound).Form == lower.Nothing {
					continue
				}
				if c.compiled && valueOf(bound).Form == lower.Scalar { // Numba's slices are signed
					c.code.Fit(valueOf(bound), lower.Int64, "a bound of "+what)
				}
				if bounds[i].At = c.integer(valueOf(bound), "a bound of a slice"); c.fromEnd(bound, bounds[i].At) {
					bounds[i] = lower.Bound{At: backwards(bounds[i].At), FromEnd: true}
				}
			}
			v = c.code.Slice(v, bounds[0], bounds[1], what)
			break
		}
		if isArray(valueOf(index)) {
			return selection{whole: c.gathered(list, valueOf(index), e), gathered: true}
		}
		at := c.position(index, valueOf(index), list.Side(axis))
		if isBroken(at) {
			return selection{whole: at}
		}
		if c.code.CheckIndex(list, axis, at, what); v.Axes() == 1 {
			return selection{list: v, cell: v.Cell(at.Expr, pos)}
		}
		v = v.Row(at.Expr)
	}
	v.Expr = placedList(v.Expr, c.code, pos)
	return selection{list: list, whole: v}
}

// placedList is a list at the place of its view. One that is new keeps its node, by which the builder knows it.
func placedList(list *lang.Expr, code *lower.Builder, pos lang.Pos) *lang.Expr {
	if code.IsNew(list) {
		return list
	}
	return lower.Var(list.Name, list.Type, pos)
}

// formulaItem reads an item. A formula has no assertions, so an index that is off its axis becomes -1, which fails.
func (c *checker) formulaItem(v lower.Value, indices []*syntax.Expr, valueOf func(*syntax.Expr) lower.Value, pos lang.Pos) selection {
	if len(indices) < v.Axes() || slices.ContainsFunc(indices, func(e *syntax.Expr) bool { return e.Bounds != nil }) {
		return selection{whole: c.refuse(pos, "a spec has no slices or rows; give an index for each axis")}
	}
	var flat, inside *lang.Expr
	for axis, index := range indices {
		at, side := c.position(index, valueOf(index), v.Side(axis)).Expr, v.Side(axis)
		if axis == 0 {
			flat = at
		} else {
			flat = lower.Plus(lower.Times(flat, side), at)
		}
		// The ends of the list check the first axis of what fills it.
		if (axis > 0 || v.Start != nil) && !c.countsUpTo(index, side) {
			c.weigh(at, 2)
			inside = lower.Both(inside, lower.Test(lang.And, lower.Test(lang.Le, lower.Int(0, pos), at), lower.Test(lang.Lt, at, side)))
		}
	}
	if !c.withinLimits() {
		return selection{whole: lower.Refused(pos)}
	}
	cell := v.Cell(flat, pos)
	if inside != nil {
		cell.Args[1] = node(lang.Cond, lang.Int, pos, inside, cell.Args[1], lower.Int(-1, pos))
	}
	return selection{list: v, cell: cell}
}

// countsUpTo reports whether e is the variable of a generator over range(end).
func (c *checker) countsUpTo(e *syntax.Expr, end *lang.Expr) bool {
	v := c.local(e.Text)
	return e.Kind == syntax.Name && v != nil && v.span.Step == 1 && lower.IsInt(v.span.Lo, 0) && lower.Same(v.span.Hi, end)
}
