package rules

import (
	"cmp"
	"maps"
	"slices"

	"lgtm/kernel/logic"
)

// Assertion is ∃ Vars, Contents ∗ ⌈Facts⌉ ∗ F. The frame F is the rest of the
// lead's heap where the assertion is stated, so the assertion is local to the lead.
type Assertion struct {
	Vars     []logic.Symbol
	Contents []Content
	Facts    []*logic.Term
}

// Content is what a slot holds: a scalar for a cell, a function for an array.
type Content struct {
	Slot  Slot
	Value *logic.Term
	Len   *logic.Term // of an array; nil if that is evidently as it was
}

// target is an assertion that the lead must reach, and what goes with that.
type target struct {
	Assertion
	base    Heap
	fixed   logic.Substitution // the next value of a for loop's counter
	result  *logic.Term        // what a call must return
	measure *logic.Term        // of a while loop
	covered Runs               // by the iterations of a while loop so far
	origin  Origin
}

// suppose checks that a is well formed over base, and assumes it.
func (g Goal) suppose(a Assertion, base Heap) (Goal, Heap) {
	for _, v := range a.Vars {
		require(v.Sort != logic.Bool, "%s is a bool", v.Name)
	}
	g = g.introduce(a.Vars...)
	heap := base
	for i, content := range a.Contents {
		require(i == 0 || a.Contents[i-1].Slot < content.Slot, "the slots of an assertion must ascend")
		chunk := base.At(content.Slot)
		if chunk.IsArray() {
			g.accept(content.Value, 1, chunk.sort())
			chunk.Items, chunk.Len = content.Value, cmp.Or(content.Len, chunk.Len)
			g.accept(chunk.Len, 0, logic.Int)
		} else {
			require(content.Len == nil, "slot %d holds no array, so it has no length", content.Slot)
			require(chunk.Cell.Term != nil, "slot %d holds neither a scalar nor an array", content.Slot)
			g.acceptValue(content.Value, chunk.Cell.Term.Sort())
			chunk.Cell = Scalar(content.Value)
		}
		heap = heap.Set(content.Slot, chunk)
	}
	g.acceptAll(a.Facts, 0, logic.Bool)
	return g.assume(a.Facts...), heap
}

// entail gives the formulas under which heap entails t at the witnesses: an
// equation for each of its contents and lengths, and then its facts. Blocks that
// were allocated since t was stated are garbage.
func (g Goal) entail(heap Heap, t target, witnesses []*logic.Term) ([]*logic.Term, logic.Substitution) {
	require(len(witnesses) == len(t.Vars), "%d witnesses for %d variables", len(witnesses), len(t.Vars))
	values := logic.Substitution{}
	maps.Copy(values, t.fixed)
	for i, v := range t.Vars {
		g.accept(witnesses[i], v.Arity, v.Sort)
		values[v] = witnesses[i]
	}
	var formulas []*logic.Term
	for slot := range t.base.Size() {
		before, now := t.base.At(slot), heap.At(slot)
		i := slices.IndexFunc(t.Contents, func(c Content) bool { return c.Slot == slot })
		switch {
		case i < 0:
			require(sameChunk(before, now), "%s has changed, but the assertion frames it", before.Name)
		case before.IsArray():
			require(now.IsArray(), "%s has been deleted", before.Name)
			formulas = append(formulas, sameItems(now.Len, now.Items, values.Apply(t.Contents[i].Value)))
			if length := t.Contents[i].Len; length != nil {
				formulas = append(formulas, logic.Eq(now.Len, values.Apply(length)))
			} else {
				require(sameTerm(before.Len, now.Len), "%s has been resized, but the assertion gives no length", before.Name)
			}
		default:
			require(now.Cell.Term != nil, "%s no longer holds a scalar", before.Name)
			formulas = append(formulas, logic.Eq(now.Cell.Term, values.Apply(t.Contents[i].Value)))
		}
	}
	return append(formulas, mapped(t.Facts, values.Apply)...), values
}

// Establish ends a loop's iteration, or the first premise of Let, SeqU1 or
// SeqU2, by giving witnesses for the variables of the assertion that is due.
// Its premise has no lead: the runs still pending must yield the assertion.
type Establish struct{ Witnesses []*logic.Term }

func (s Establish) apply(g Goal) []Goal {
	l := g.at(AtAssertion)
	t := l.stack.target
	formulas, values := g.entail(l.Heap, t, s.Witnesses)
	if t.result != nil {
		require(l.Value.Term != nil, "the call returns no scalar")
		formulas = append(formulas, logic.Eq(l.Value.Term, values.Apply(t.result)))
	}
	if t.measure != nil {
		formulas = append(formulas, logic.Le(logic.Zero, t.measure), logic.Lt(values.Apply(t.measure), t.measure))
	}
	pending := g.pending
	g.pending = t.covered.Map(values.Apply)
	g = g.discharge(t.covered)
	g.lead, g.pending, g.post, g.origin = nil, g.claim.union(pending, g.pending), logic.And(formulas...), t.origin
	return []Goal{g}
}
