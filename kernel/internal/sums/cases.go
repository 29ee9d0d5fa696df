package sums

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// undecidedBound is a condition on which the range of a sum in goal turns, and which the samples take both ways. It may be nil.
func undecidedBound(c model.Context, goal *logic.Term) *logic.Term {
	for _, sum := range algebra.Subterms(isSum, goal) {
		for _, choice := range algebra.Subterms(algebra.Is(logic.OpIte), sum.Arg(0), sum.Arg(1)) {
			if condition := choice.Arg(0); !c.Passes(condition) && !c.Passes(logic.Not(condition)) {
				return condition
			}
		}
	}
	return nil
}

// byCases proves goal on each side of a condition, where the samples advise the solver better.
func (t tiers) byCases(c model.Context, condition, goal *logic.Term) *pure.Proof {
	return chain(t.prove(c.Assume(condition), goal), func(yes *pure.Proof) *pure.Proof {
		return chain(t.prove(c.Assume(logic.Not(condition)), goal), func(no *pure.Proof) *pure.Proof { return pure.Cases(condition, yes, no) })
	})
}
