package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// byInstances proves a goal about sums as a person would prove the step of an invariant: from the facts
// about sums at the goal's own variables, and from where each store lies. No quantifier is left to distract the solver.
func (t tiers) byInstances(c model.Context, goal *logic.Term) *pure.Proof {
	if len(t.variables) == 0 || len(c.Samples) == 0 || !algebra.Contains(goal, isSum) {
		return nil
	}
	var lemmas, ground []*logic.Term
	var whys []*pure.Proof
	for _, fact := range logic.Conjuncts(logic.And(t.likely...)) {
		if !algebra.Contains(fact, algebra.Is(logic.OpAll, logic.OpAny)) {
			ground = append(ground, fact)
		} else if algebra.Contains(fact, isSum) && fact.Op() == logic.OpAll {
			if instance, why := t.instance(c, fact, t.variables[max(len(t.variables)-depth(fact), 0):]); why != nil {
				lemmas, whys = append(lemmas, instance), append(whys, why)
			}
		}
	}
	if len(lemmas) == 0 {
		return nil
	}
	for _, place := range placesOfStores(goal).Where(c.Passes) {
		if why := t.prove(c, place); why != nil {
			lemmas, whys = append(lemmas, place), append(whys, why)
		}
	}
	proof := t.solveFrom(slices.Concat(ground, lemmas), c, goal, fullEffort/4)
	for i := 0; proof != nil && i < len(lemmas); i++ {
		proof = pure.Have(lemmas[i], whys[i], proof)
	}
	return proof
}

// depth is the number of quantifiers that a fact starts with.
func depth(fact *logic.Term) int {
	if fact.Op() != logic.OpAll {
		return 0
	}
	return 1 + depth(fact.Arg(2).Arg(0))
}

// instance is a fact at some values of its variables, with its proof, if they are evidently in range.
func (t tiers) instance(c model.Context, fact *logic.Term, values []*logic.Term) (*logic.Term, *pure.Proof) {
	if fact.Op() != logic.OpAll {
		return fact, pure.Assumption()
	}
	if len(values) == 0 || !c.Passes(logic.Within(values[0], fact.Arg(0), fact.Arg(1))) {
		return nil, nil
	}
	inRange := t.solveFrom(t.needed, c, logic.Within(values[0], fact.Arg(0), fact.Arg(1)), lightEffort)
	instance, rest := t.instance(c, logic.Apply(fact.Arg(2), values[0]), values[1:])
	if inRange == nil || rest == nil {
		return nil, nil
	}
	return instance, pure.Instance(fact, values[0], inRange, rest)
}

// placesOfStores lists, for each store in the terms of a sum, that it lies outside the range, and that it lies inside.
func placesOfStores(goal *logic.Term) (claims algebra.Terms) {
	for _, sum := range algebra.Subterms(isSum, goal) {
		k, term := algebra.Open(sum.Arg(2))
		for _, choice := range algebra.Subterms(algebra.Is(logic.OpIte), term) {
			if position, pinned := algebra.Pinned(choice.Arg(0), k); pinned {
				claims.Add(logic.Not(logic.Within(position, sum.Arg(0), sum.Arg(1))), logic.Within(position, sum.Arg(0), sum.Arg(1)))
			}
		}
	}
	return claims
}
