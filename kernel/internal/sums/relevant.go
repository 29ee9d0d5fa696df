package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// relevant drops the facts that are likely to lead the solver astray: those
// that multiply variables and speak of a list that the goal does not, and
// those that divide under a quantifier.
func relevant(facts []*logic.Term, goal *logic.Term) []*logic.Term {
	nonlinear := func(t *logic.Term) bool {
		product := t.Op() == logic.OpMul || t.Op() == logic.OpDiv || t.Op() == logic.OpMod
		return product && t.Arg(0).Op() != logic.OpInt && t.Arg(1).Op() != logic.OpInt
	}
	return algebra.Terms(logic.Conjuncts(logic.And(facts...))).Where(func(fact *logic.Term) bool {
		foreign := slices.ContainsFunc(logic.Symbols(fact), func(s logic.Symbol) bool { return s.Arity > 0 && !goal.Mentions(s) })
		quantified := algebra.Contains(fact, algebra.Is(logic.OpAll, logic.OpAny))
		return !algebra.Contains(fact, nonlinear) || !foreign && (!quantified || !algebra.Contains(fact, algebra.Is(logic.OpDiv, logic.OpMod)))
	})
}

// isNear reports whether fact is plain, or speaks only of lists that goal reads, under one quantifier at most.
func isNear(fact, goal *logic.Term) bool {
	quantified := algebra.Is(logic.OpAll, logic.OpAny)
	if fact.Op() == logic.OpAll && algebra.Contains(fact.Arg(2), quantified) {
		return false
	}
	return !algebra.Contains(fact, isRanged) ||
		!algebra.Contains(fact, func(t *logic.Term) bool { return algebra.IsRead(t) && !goal.Mentions(t.Symbol()) })
}
