package rules

import "lgtm/kernel/logic"

// Focus sets the runs in Set aside. Its premises are that they yield Yield,
// and that with this fact the lead and the other runs reach the postcondition.
type Focus struct {
	Set   Runs
	Yield *logic.Term
}

func (s Focus) apply(g Goal) []Goal {
	g.acceptRuns(s.Set)
	g.accept(s.Yield, 0, logic.Bool)
	aside := g.oblige(s.Yield, RunResult)
	aside.pending = g.claim.union(s.Set, nil)
	return []Goal{aside, g.assume(s.Yield).discharge(s.Set)}
}

// SeqU runs all that is pending first, to Yield, and then the lead.
type SeqU struct{ Yield *logic.Term }

func (s SeqU) apply(g Goal) []Goal { return Focus{g.pending, s.Yield}.apply(g) }

// Product proves that each pending run satisfies its predicate in Each, one
// run at a time. It has a premise for each family with pending runs, about the
// run whose indices are named by Indices.
type Product struct {
	Each    Runs
	Indices [][]string // for each component
}

func (s Product) apply(g Goal) []Goal {
	require(g.lead == nil, "a run is under execution")
	g.acceptRuns(s.Each)
	require(sameTerm(g.post, g.claim.Throughout(g.pending, s.Each)), "the postcondition is not a conjunction over the runs")
	require(len(s.Indices) == len(g.claim.Runs), "each component needs a list of index names")
	var premises []Goal
	for i, set := range g.pending {
		if set != nil {
			one, at := g.introduceIndices(g.family(i), s.Indices[i])
			one = one.assume(logic.Apply(set, at...)).oblige(logic.Apply(s.Each[i], at...), RunResult)
			premises = append(premises, one.launch(i, at))
		}
	}
	return premises
}

// Empty is Product over no runs. Its premises are that the pending set is
// empty, and the goal without it.
type Empty struct{}

func (Empty) apply(g Goal) []Goal {
	require(!g.pending.Empty(), "nothing is pending")
	g.acceptRuns(g.pending)
	never := mapped(g.claim.Runs, func(r Run) *logic.Term { return r.Over(func([]*logic.Term) *logic.Term { return logic.False }) })
	none := g.oblige(g.claim.Throughout(g.pending, never), Coverage)
	g.pending = nil
	return []Goal{none, g}
}

// Summary proves a unary triple once, that every run of a family satisfies
// Spec, for Reuse to apply in its second premise.
type Summary struct {
	Run     int
	Spec    *logic.Term
	Indices []string
}

func (s Summary) apply(g Goal) []Goal {
	r := g.family(s.Run)
	g.accept(s.Spec, len(r.Sizes), logic.Bool)
	one, at := g.introduceIndices(r, s.Indices)
	one = one.oblige(logic.Apply(s.Spec, at...), RunResult)
	g.specs = g.claim.union(g.specs, nil)
	g.specs[s.Run] = s.Spec
	return []Goal{one.launch(s.Run, at), g}
}

// Reuse runs a lead that has not started by the triple that Summary proved of it.
type Reuse struct{}

func (Reuse) apply(g Goal) []Goal {
	l := g.at(AtCall)
	require(l.stack == nil && l.known == nil && !l.weakened, "the run is not a fresh one")
	spec := g.specs.Of(l.Run)
	require(spec != nil, "component %d has no summary", l.Run+1)
	g = g.assume(logic.Apply(spec, l.Index...))
	g.lead = nil
	return []Goal{g}
}
