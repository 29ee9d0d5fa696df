package rules

import (
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// Pure closes an implication between formulas with a certificate.
type Pure struct{ Proof *pure.Proof }

func (s Pure) apply(g Goal) []Goal {
	require(g.IsPure(), "there are runs left")
	_, err := pure.Check(g.facts, g.post, s.Proof)
	require(err == nil, "%v", err)
	return nil
}

// Absurd closes a goal whose facts contradict each other.
type Absurd struct{}

func (Absurd) apply(g Goal) []Goal { return []Goal{g.oblige(logic.False, DeadBranch)} }

// Conseq replaces the lead's heap by an assertion that it entails. A goal with
// no lead can only gain facts in this way.
type Conseq struct {
	Assertion Assertion
	Witnesses []*logic.Term
}

func (s Conseq) apply(g Goal) []Goal {
	l, hasLead := g.Lead()
	rest, heap := g.suppose(s.Assertion, l.Heap)
	formulas, _ := g.entail(l.Heap, target{Assertion: s.Assertion, base: l.Heap}, s.Witnesses)
	if hasLead {
		l.Heap, l.weakened = heap, true
		rest.lead = &l
	}
	return []Goal{g.oblige(logic.And(formulas...), Midway), rest}
}

// Frame sets blocks aside while the lead runs its next command.
type Frame struct{ Slots []Slot }

func (s Frame) apply(g Goal) []Goal {
	l := g.at(AtCommand)
	framed := Heap{make([]Chunk, l.Heap.Size())}
	for _, slot := range s.Slots {
		chunk := l.Heap.At(slot)
		require(chunk.IsCell() || chunk.IsArray(), "slot %d holds nothing to frame", slot)
		framed, l.Heap = framed.Set(slot, chunk), l.Heap.Set(slot, Chunk{})
	}
	return []Goal{g.resume(l.push(frame{kind: thenRestore, framed: framed}))}
}

// SeqU1 runs the lead's next command alone, up to Mid. The rest of the lead
// and all the pending runs are its second premise.
type SeqU1 struct{ Mid Assertion }

func (s SeqU1) apply(g Goal) []Goal { return g.sequence(s.Mid, nil, g.pending) }

// SeqU2 runs the lead's next command with all the pending runs, up to Mid. The
// rest of the lead is its second premise.
type SeqU2 struct{ Mid Assertion }

func (s SeqU2) apply(g Goal) []Goal { return g.sequence(s.Mid, g.pending, nil) }

func (g Goal) sequence(mid Assertion, now, later Runs) []Goal {
	l := g.at(AtCommand)
	rest, heap := g.suppose(mid, l.Heap)
	join := frame{kind: thenJoin, target: target{Assertion: mid, base: l.Heap, origin: Origin{l.Cmd.Pos, Midway}}, deferred: later}
	g.pending, rest.pending = now, later
	return []Goal{g.resume(l.push(join)), rest.goOn(heap)}
}

// WpNest brings a pending single run forward, as the lead.
type WpNest struct{ Run int }

func (s WpNest) apply(g Goal) []Goal {
	require(g.lead == nil, "another run is under execution")
	require(len(g.run(s.Run).Sizes) == 0 && g.pending.Of(s.Run) != nil, "component %d is not a pending single run", s.Run+1)
	g.pending = g.Pending()
	g.pending[s.Run] = nil
	return []Goal{g.launch(s.Run, nil)}
}

// Finish ends the lead: its results are those that were fixed for it.
type Finish struct{}

func (Finish) apply(g Goal) []Goal {
	l := g.at(AtEnd)
	r := g.run(l.Run)
	switch {
	case r.Result == nil:
		require(sameValue(l.Value, Value{}), "the run returns a value")
	case r.Result.List:
		require(l.Value.Slot >= r.Heap.Size(), "the run returns a list that it was given")
		g = g.assume(holdsList(l.Heap.array(l.Value), *r.Result)...)
	default:
		require(l.Value.Term != nil, "the run returns no scalar")
		g = g.assume(logic.Eq(logic.App(*r.Result, l.Index...), l.Value.Term))
	}
	for _, output := range r.Outputs {
		g = g.assume(holdsList(l.Heap.array(Ref(output.Slot)), output.Final)...)
	}
	for slot := range r.Heap.Size() {
		require(r.writes(slot) || sameChunk(l.Heap.At(slot), r.Heap.At(slot)), "the run has changed a list that is not its copy")
	}
	g.lead = nil
	return []Goal{g}
}

func (r Run) writes(slot Slot) bool {
	return slices.ContainsFunc(r.Outputs, func(output Output) bool { return output.Slot == slot })
}

// holdsList says that an array has the length and the items of list.
func holdsList(array Chunk, list logic.Symbol) []*logic.Term {
	return []*logic.Term{logic.Eq(logic.Len(list), array.Len), sameItems(array.Len, ListChunk(list).Items, array.Items)}
}

// sameItems says that two functions agree below length.
func sameItems(length, f, g *logic.Term) *logic.Term {
	equal := func(c *logic.Term) *logic.Term { return logic.Eq(logic.Apply(f, c), logic.Apply(g, c)) }
	return logic.All(logic.Zero, length, logic.Fn("c", equal))
}
