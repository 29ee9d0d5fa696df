package front

import (
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// listItem checks what a new list is made of.
func (c *checker) listItem(v lower.Value, at syntax.Pos) lower.Value {
	if v.Form == lower.Scalar || v.HasItems() {
		if c.listOf(v.Expr.Type, at) == invalid {
			return lower.Refused(v.Expr.Pos)
		}
	}
	return c.number(v, "an item of a list")
}

// repeat checks [c] * n and n * [c].
func (c *checker) repeat(e *syntax.Expr) lower.Value {
	pos := c.module.at(e.Pos)
	at := 0
	if e.Args[0].Kind != syntax.List {
		at = 1
	}
	if c.program == nil {
		return c.refuse(pos, "only a program can make a list")
	}
	if len(e.Args[at].Args) != 1 {
		return c.refuse(pos, "a list is repeated from one item, as in `[0] * n`")
	}
	parts := slices.Clone(e.Args)
	parts[at] = parts[at].Args[0]
	operands := c.values(parts...)
	if at == 1 && !lower.IsStable(operands[1].Expr) {
		operands[0] = c.code.Settle(operands[0])
	}
	item, count := c.listItem(operands[at], e.Pos), c.integer(operands[1-at], "the length of a list")
	if isBroken(item) || isBroken(count) {
		return lower.Refused(pos)
	}
	return c.code.New(lower.List, item.Types, []*lang.Expr{count.Expr}, item.Expr, pos)
}

// display checks [a, b, c]. The items of an empty one have the types of what is appended to it.
func (c *checker) display(e *syntax.Expr) lower.Value {
	pos := c.module.at(e.Pos)
	if c.inComponent {
		return c.cDisplay(e)
	} else if c.program == nil {
		return c.refuse(pos, "only a program can make a list")
	}
	items, types := c.values(e.Args...), lower.Types(0)
	for i, item := range items {
		if items[i] = c.listItem(item, e.Pos); isBroken(items[i]) {
			return items[i]
		}
		types |= item.Types
	}
	typ := lower.Wider((types | c.stored[lower.Allocation(pos, 0)]).Core(), lang.Int)
	list := c.code.New(lower.List, types, []*lang.Expr{lower.Int(int64(len(items)), pos)}, lower.Zero(typ, pos), pos)
	for i, item := range items {
		c.code.Store(list.Cell(lower.Int(int64(i), pos), pos), c.widen(item, typ, "an item of this list").Expr)
	}
	c.program.empty[list.Expr] = len(items) == 0
	return list
}

// storable converts a number for a list or an array that it is written to.
func (c *checker) storable(list, v lower.Value, what string) *lang.Expr {
	v = c.number(v, "an item")
	if to := fixedItems(list); to != 0 {
		c.write(list, 0)
		return c.cast(v, to, what).Expr
	}
	c.write(list, v.Types)
	if isArray(list) {
		return c.cast(v, list.Types, what).Expr
	}
	if c.compiled && v.Form == lower.Scalar { // Numba's lists have one type
		v = c.code.Fit(v, list.Types, what)
	}
	return c.want(v.Expr, list.Expr.Type.Elem(), "an item of a "+list.Expr.Type.String())
}

var growsList = words(`append extend`)

// appendTo checks the statement list.append(e) or list.extend(e).
func (c *checker) appendTo(call *syntax.Expr) {
	name, method, pos := call.Args[0].Args[0], call.Args[0].Text, c.module.at(call.Pos)
	if len(call.Args) != 2 {
		c.report(pos, "`%s` takes one argument", method)
		return
	}
	operands := c.values(name, call.Args[1])
	switch list := operands[0]; {
	case isBroken(list):
	case list.Form != lower.List:
		c.report(pos, "only a list has `.%s`, and this is %s", method, list)
	case isBorrowed(list):
		c.report(pos, "`.%s` cannot change the length of a parameter; append to a list made here, and return that", method)
	case list.Count == nil:
		c.report(pos, "a list that grows needs a name other than `_`")
	case slices.ContainsFunc(c.program.iterated, list.Overlaps):
		c.report(pos, "`.%s` to the list that a `for` runs over is not supported; use `while k < len(%s)`", method, name.Text)
	case method == "extend":
		c.extend(list, operands[1], "an item of "+quote(call.Args[1]), pos)
	default:
		c.code.Append(list, c.storable(list, operands[1], quote(call.Args[1])), pos)
	}
}

func (c *checker) extend(list, more lower.Value, what string, pos lang.Pos) {
	switch {
	case isBroken(more):
	case !more.HasItems() || more.Axes() > 1:
		c.report(pos, "`.extend` takes a list or an array with one axis, not %s; append in a loop", more)
	case more.Overlaps(list):
		c.report(pos, "`.extend` of a list by itself is not supported; extend it by a `.copy()`")
	default:
		more = c.code.Settle(more)
		c.code.Loop(more.Side(0), pos, func(k *lang.Expr) { c.code.Append(list, c.storable(list, more.At(k), what), pos) })
	}
}

func (c *checker) delete(target *syntax.Expr, pos syntax.Pos) {
	switch target.Kind {
	case syntax.Tuple, syntax.List:
		for _, part := range target.Args {
			c.delete(part, pos)
		}
	case syntax.Name:
		switch list := c.value(target); {
		case isBroken(list):
		case list.Form != lower.List:
			c.report(list.Expr.Pos, "`del` frees a list, but `%s` is %s", target.Text, list)
		case isBorrowed(list):
			c.report(list.Expr.Pos, "the list parameter `%s` cannot be deleted", target.Text)
		case list.Count != nil || slices.ContainsFunc(c.program.iterated, list.Overlaps):
			c.report(list.Expr.Pos, "`del` of a list that grows, or that a `for` runs over, is not supported; leave it out")
		default:
			c.command(lang.MFree, pos, list.Expr)
		}
	default:
		c.unsupported(target.Pos, "`del` of anything but a whole list")
	}
}
