package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// redirected restates a want about each row of an output for the rows in the order in
// which they are written, if another want finds them at the items of an input.
func (l *loop) redirected(want *logic.Term) (wants algebra.Terms) {
	if want.Op() != logic.OpAll {
		return nil
	}
	for _, other := range l.wants().Where(algebra.Is(logic.OpAll)) {
		i, body := algebra.Open(other.Arg(2))
		own := logic.Apply(want.Arg(2), i)
		for _, start := range l.rowStarts(body) {
			row := start.Arg(0)
			if algebra.IsRead(row) && row.Arg(0).Key() == i.Key() && !l.isOutput(row) && l.rowStarts(own).Has(start.With(i)) {
				wants.Add(logic.All(other.Arg(0), other.Arg(1), logic.Bind(i, logic.Apply(want.Arg(2), row))))
			}
		}
	}
	return wants
}

// inverted restates a want about the rows that an input sends to their places for the
// places in their order, if some array that the loop leaves alone undoes that input.
func (l *loop) inverted(want *logic.Term) (wants algebra.Terms) {
	if want.Op() != logic.OpAll || len(l.head.Samples) == 0 {
		return nil
	}
	lo, hi := want.Arg(0), want.Arg(1)
	i, body := algebra.Open(want.Arg(2))
	places := algebra.Subterms(func(t *logic.Term) bool {
		return algebra.IsRead(t) && algebra.IsInt(t) && t.Arg(0).Key() == i.Key() && slices.Contains(l.Claim.Params, t.Symbol())
	}, algebra.Subterms(func(t *logic.Term) bool { return algebra.IsRead(t) && slices.Contains(l.outputs(), t.Symbol()) }, body)...)
	for _, place := range places {
		for slot := range l.entry.Heap.Size() {
			chunk, r := l.entry.Heap.At(slot), logic.Placeholder("r", logic.Int)
			if !chunk.IsArray() || l.variableAt(slot) != nil || !algebra.IsInt(l.lower(chunk)) {
				continue
			}
			source := logic.Apply(chunk.Items, r)
			if undoes := logic.All(lo, hi, logic.Bind(r, logic.Eq(place.With(source), r))); within(l.head.Context, undoes) && l.head.Passes(undoes) {
				wants.Add(logic.All(lo, hi, logic.Bind(r, algebra.At(algebra.Replace(body, place, r), i, source))))
			}
		}
	}
	return wants
}

// rowStarts lists the items that start the ranges in t, of the outputs that the loop leaves alone.
func (l *loop) rowStarts(t *logic.Term) (starts algebra.Terms) {
	t.Walk(func(u *logic.Term) bool {
		if !isRanged(u) {
			return true
		}
		if start := u.Arg(0); algebra.IsRead(start) && start.Closed() && slices.Contains(l.outputs(), start.Symbol()) &&
			!slices.ContainsFunc(l.variables, func(v *variable) bool { return l.readsSlot(start, v.slot) }) {
			starts.Add(start)
		}
		return true
	})
	return starts
}
