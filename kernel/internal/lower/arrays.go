package lower

import (
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel/lang"
)

// Side is the length of an axis of a list or an array.
func (v Value) Side(axis int) *lang.Expr {
	switch {
	case v.Shape != nil:
		return v.Shape[axis]
	case v.Count != nil:
		return v.Count
	}
	return Node(lang.Len, lang.Int, v.Expr.Pos, v.Expr)
}

// Sides are the lengths of all axes.
func (v Value) Sides() []*lang.Expr {
	if v.Shape != nil {
		return v.Shape
	}
	return []*lang.Expr{v.Side(0)}
}

// Size is the number of items.
func (v Value) Size() *lang.Expr { return product(v.Sides()) }

func product(sides []*lang.Expr) *lang.Expr {
	if len(sides) == 2 {
		return Times(sides[0], sides[1])
	}
	return sides[0]
}

// Length is a side or a size as a number.
func Length(e *lang.Expr) Value {
	v := Number(e)
	v.Range = Lengths
	return v
}

func (v Value) asView() Value {
	if v.Start == nil {
		v.Start, v.Shape, v.Count = Int(0, v.Expr.Pos), v.Sides(), nil
	}
	return v
}

// Flat is the items of an array, row by row, as a view with one axis.
func (v Value) Flat() Value {
	if v.Axes() > 1 {
		v.Shape = []*lang.Expr{v.Size()}
		if v.Start == nil {
			v.Shape = nil
		}
	}
	return v
}

// Cell is where item k lies, counting row by row. Only the ends of the underlying list are checked.
func (v Value) Cell(k *lang.Expr, pos lang.Pos) *lang.Expr {
	return Node(lang.Index, v.Expr.Type.Elem(), pos, v.Expr, Plus(v.Start, k))
}

// Load reads a cell of v.
func (v Value) Load(cell *lang.Expr) Value {
	if v.Types.Core() == lang.Bool {
		cell = Nonzero(cell)
	}
	return Typed(cell, v.Types)
}

// At is item k, counting row by row, for a k that is known to be in range.
func (v Value) At(k *lang.Expr) Value {
	switch {
	case v.item != nil:
		return v.item(k)
	case v.HasItems():
		return v.Load(v.Cell(k, v.Expr.Pos))
	}
	return v
}

// Store writes a number of the right type to a cell.
func (b *Builder) Store(cell, number *lang.Expr) {
	b.Command(lang.Store, cell.Pos, cell.Args[0], cell.Args[1], As(cell.Type, number))
}

// CheckIndex checks an index on an axis, unless the core does so. What is the subscript as the source has it.
func (b *Builder) CheckIndex(v Value, axis int, index Value, what string) {
	if v.Shape == nil {
		return
	}
	why := "the index of " + what + " is in range"
	if v.Axes() > 1 {
		why = fmt.Sprintf("index %d of %s is within its axis", axis+1, what)
	}
	b.Check(Both(b.natural(index), Test(lang.Lt, index.Expr, v.Side(axis))), index.Expr.Pos, why)
}

func (b *Builder) natural(n Value) *lang.Expr {
	return Inside(n.Expr, b.Bounds(n), Interval{Lo: Lengths.Lo})
}

// Row is a view of row i of a matrix, for an i that is known to be in range.
func (v Value) Row(i *lang.Expr) Value {
	v.Start, v.Shape = Plus(v.Start, Times(i, v.Shape[1])), v.Shape[1:]
	return v
}

// Bound is an end of a slice. It is left out if At has no form.
type Bound struct {
	At      Value
	FromEnd bool // At is a literal that counts back from the end
}

// Slice is a view of a stretch of the first axis. Its bounds are clamped, and one that is negative fails.
func (b *Builder) Slice(v Value, lo, hi Bound, what string) Value {
	pos, n := v.Expr.Pos, v.Side(0)
	zero := Int(0, pos)
	place := func(bound Bound, omitted *lang.Expr) *lang.Expr {
		switch at := bound.At; {
		case at.Form == Broken:
			return omitted
		case bound.FromEnd:
			return Node(lang.Max, lang.Int, pos, Minus(n, at.Expr), zero)
		case !IsStable(at.Expr): // it is evaluated even if the view is not used
			b.Check(Test(lang.Le, zero, at.Expr), at.Expr.Pos, "no bound of "+what+" is negative")
		default:
			b.Check(b.natural(at), at.Expr.Pos, "no bound of "+what+" is negative")
		}
		return bound.At.Expr
	}
	// A start past the end needs no clamping, since the view is then empty.
	from, length := place(lo, zero), place(hi, n)
	if hi.At.Form != Broken && !hi.FromEnd {
		length = Node(lang.Min, lang.Int, pos, length, n)
	}
	if !IsInt(from, 0) {
		length = Node(lang.Max, lang.Int, pos, Minus(length, from), zero)
		if v.Axes() > 1 {
			from = Times(from, v.Shape[1])
		}
	}
	v = v.asView()
	v.Start, v.Shape = Plus(v.Start, from), slices.Concat([]*lang.Expr{length}, v.Shape[1:])
	return v
}

// Allocation names the lists that a place makes. Where it makes several, part tells them apart.
func Allocation(pos lang.Pos, part int) string {
	return fmt.Sprintf("#%d:%d.%d", pos.Line, pos.Column, part)
}

// IsAllocation reports whether an owner comes from Allocation, and so is no parameter.
func IsAllocation(owner string) bool { return strings.HasPrefix(owner, "#") }

// New makes a list or an array whose items are all fill. Its sides are not negative.
func (b *Builder) New(form Form, types Types, sides []*lang.Expr, fill *lang.Expr, pos lang.Pos) Value {
	v := Value{Form: form, Types: types, Owners: []string{Allocation(pos, 0)}}
	if len(sides) > 1 {
		v.Shape = []*lang.Expr{b.Stable(sides[0]), b.Stable(sides[1])}
		sides = v.Shape
	}
	typ := ListOf(fill.Type)
	v.Expr = b.Hoist(&lang.Cmd{Kind: lang.Malloc, Pos: pos, Args: []*lang.Expr{As(typ.Elem(), fill), product(sides)}}, typ)
	b.hoisted[v.Expr].filled = true
	return v
}

// Resize makes the list to hold n items: those of from, cut or padded with zeros.
func (b *Builder) Resize(to, from, n *lang.Expr, pos lang.Pos) {
	b.Command(lang.Resize, pos, to, from, n, Zero(to.Type.Elem(), pos))
}

// Append adds an item to a list that has a Count.
func (b *Builder) Append(list Value, item *lang.Expr, pos lang.Pos) {
	longer := Node(lang.Add, lang.Int, pos, list.Count, Int(1, pos))
	b.Command(lang.Resize, pos, list.Expr, list.Expr, longer, item)
	b.Set(list.Count.Name, longer, pos)
}

// StartsItsList reports whether the first item of v is that of the underlying list.
func (v Value) StartsItsList() bool { return v.item == nil && (v.Start == nil || IsInt(v.Start, 0)) }

// Copy makes a new list or array with the items of v.
func (b *Builder) Copy(v Value) Value {
	pos := v.Expr.Pos
	if v.item == nil {
		v = b.Settle(v)
	}
	made := b.New(v.Form, v.Types, v.Sides(), Zero(v.Expr.Type.Elem(), pos), pos)
	if made.FloatsIfEmpty = v.FloatsIfEmpty; v.StartsItsList() {
		b.Resize(made.Expr, v.Expr, v.Size(), pos)
	} else {
		b.Loop(v.Size(), pos, func(k *lang.Expr) { b.Store(made.Cell(k, pos), v.At(k).Expr) })
	}
	return made
}

// InMemory computes the items of an array from Elementwise, and leaves any other value as it is.
func (b *Builder) InMemory(v Value) Value {
	if v.item == nil {
		return v
	}
	return b.Copy(v)
}

// Elementwise applies an operation to each item of arrays of one shape, or to numbers beside them. The items are
// computed where the result goes to InMemory or Fill, which must be before any other store.
func (b *Builder) Elementwise(operands []Value, what string, pos lang.Pos, apply func(items []Value) Value) Value {
	result := Value{Form: Array}
	operands = slices.Clone(operands)
	for i, v := range operands {
		if v.item == nil {
			v = b.Settle(v)
		}
		switch operands[i] = v; {
		case !v.HasItems():
			continue
		case result.Shape == nil:
			result.Shape = v.Sides()
		case !b.sameShape(result, v, what, pos):
			return Refused(pos)
		}
		if result.reads = append(result.reads, v.reads...); v.item == nil {
			result.reads = append(result.reads, v)
		}
	}
	result.item = func(k *lang.Expr) Value {
		items := make([]Value, len(operands))
		for i, v := range operands {
			items[i] = v.At(k)
		}
		return apply(items)
	}
	var sample Value
	if b.Aside(func() { sample = result.item(Int(0, pos)) }); sample.Form == Broken {
		return sample
	}
	result.Types, result.Expr = sample.Types, Var("", ListOf(sample.Expr.Type), pos)
	result.FloatsIfEmpty = sample.Expr.Type == lang.Int && slices.ContainsFunc(operands, func(v Value) bool { return v.FloatsIfEmpty })
	return result
}

func (b *Builder) sameShape(v, w Value, what string, pos lang.Pos) bool {
	if v.Axes() != w.Axes() {
		b.Report(pos, "broadcasting is not supported, except of a number; loop over the rows")
		return false
	}
	for axis, side := range v.Sides() {
		if !Same(side, w.Side(axis)) {
			b.Check(Test(lang.Eq, side, w.Side(axis)), pos, "the arrays in "+what+" have one shape")
		}
	}
	return true
}

// ReadsElsewhere reports whether some item of v may come from another item of target than that in the same place.
func (v Value) ReadsElsewhere(target Value) bool {
	shifted := func(read Value) bool {
		return read.Overlaps(target) && (!Same(read.Expr, target.Expr) || !Same(read.Start, target.Start))
	}
	return shifted(v) || slices.ContainsFunc(v.reads, shifted)
}

// Fill stores a number in each item of target, or the items of an array, as if all were read before any is written.
func (b *Builder) Fill(target, source Value, what string, pos lang.Pos) {
	if source.Form == Scalar {
		source = b.Cast(source, target.Types, what)
	}
	if source.item == nil {
		source = b.Settle(source)
	}
	target = b.Settle(target)
	if source.HasItems() && !b.sameShape(target, source, what, pos) {
		return
	}
	if source.ReadsElsewhere(target) {
		source = b.Copy(source)
	}
	b.Loop(target.Size(), pos, func(k *lang.Expr) {
		b.Store(target.Cell(k, pos), b.Cast(source.At(k), target.Types, "an item of "+what).Expr)
	})
}

// Arbitrary fills a new array from a pool of items, which stands for what fresh memory holds. Where the place can be
// reached again, cursor is a list of one item that counts what has been used; otherwise it is nil.
func (b *Builder) Arbitrary(made Value, pool, cursor *lang.Expr, pos lang.Pos) {
	size := Node(lang.Len, lang.Int, pos, made.Expr)
	if cursor == nil {
		b.Resize(made.Expr, pool, size, pos)
		return
	}
	used := Node(lang.Index, lang.Int, pos, cursor, Int(0, pos))
	rest := Value{Form: Array, Expr: pool, Start: b.Keep(used)}
	left := Minus(Node(lang.Len, lang.Int, pos, pool), rest.Start)
	b.Loop(Node(lang.Min, lang.Int, pos, size, left), pos, func(k *lang.Expr) { b.Store(made.Cell(k, pos), rest.Cell(k, pos)) })
	b.Store(used, Plus(rest.Start, size))
}
