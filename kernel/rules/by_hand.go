package rules

import (
	"maps"

	"lgtm/kernel/logic"
)

// ByHand rests the triple of a spec on the user's proof, which only Coq can check. A theorem
// with this step, or with a lemma that has it, holds only once Coq has accepted that proof.
//
// If the user proves the triple in full, there is no premise. Otherwise the premise is the postcondition,
// given that outputs keep their lengths unless the run may resize them, and the ensures formulas at results
// that agree with the families' in range.
type ByHand struct {
	Results []string // name those results, for each component; only families with results need one
}

func (s ByHand) apply(g Goal) []Goal {
	c := g.claim
	require(c.Spec.Proof != "", "the spec has no proof by hand")
	require(g.lead == nil && !g.static && g.stage == 0 && sameTerm(g.post, g.begin(0).post), "the goal is not the triple of the spec")
	if c.Spec.ProvedInFull() {
		return nil
	}
	var lengths, agreements []*logic.Term
	shown := Scope{c.Scope.Env, c.Scope.Heap, maps.Clone(c.Scope.families)}
	for i, r := range c.Runs {
		for _, output := range r.Outputs {
			if !r.Component.MayResize(output.Final.Name) {
				lengths = append(lengths, logic.Eq(logic.Len(output.Final), r.Heap.At(output.Slot).Len))
			}
		}
		agree := func([]*logic.Term) *logic.Term { return logic.True }
		if len(r.Sizes) == 0 {
			continue
		} else if r.Result != nil {
			other := logic.Symbol{Name: s.Results[i], Sort: r.Result.Sort, Arity: r.Result.Arity}
			g, shown = g.introduce(other), shown.withResults(r, r.Over(func(at []*logic.Term) *logic.Term { return logic.App(other, at...) }))
			agree = func(at []*logic.Term) *logic.Term {
				return logic.Eq(logic.App(*r.Result, at...), logic.App(other, at...))
			}
		}
		agreements = append(agreements, r.ForAll(agree))
	}
	g.pending = nil
	return []Goal{g.assume(logic.And(append(lengths, Holding(shown.formulas(c.Spec.Ensures))...)...)).assume(agreements...)}
}
