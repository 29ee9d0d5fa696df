package sums

import (
	"slices"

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

// closedCondition is the first condition of a conditional in t that has no bound variable, or nil.
func closedCondition(t *logic.Term) (condition *logic.Term) {
	t.Walk(func(u *logic.Term) bool {
		if condition == nil && u.Op() == logic.OpIte && u.Arg(0).Closed() {
			condition = u.Arg(0)
		}
		return condition == nil
	})
	return condition
}

// taking is t with one branch, 1 or 2, for each conditional on condition.
func taking(t, condition *logic.Term, branch int) *logic.Term {
	if t.Op() == logic.OpIte && logic.Equal(t.Arg(0), condition) {
		return taking(t.Arg(branch), condition, branch)
	} else if t.Arity() == 0 {
		return t
	}
	args := t.Args()
	for i, arg := range args {
		args[i] = taking(arg, condition, branch)
	}
	return t.With(args...)
}

// specialise goes on with the goal as it reads where a condition, which the facts decide, selects that branch.
func (t task) specialise(condition *logic.Term, branch int, then next) *pure.Proof {
	side := []*logic.Term{1: condition, 2: logic.Not(condition)}[branch]
	bare := t.Context
	bare.Facts = []*logic.Term{side}
	var laws []pure.Law
	equations := []*logic.Term{side}
	for _, sum := range algebra.Subterms(isSum, t.goal) {
		if terms := taking(sum.Arg(2), condition, branch); !logic.Equal(terms, sum.Arg(2)) {
			law := pure.SumExt(sum.Arg(0), sum.Arg(1), sum.Arg(2), terms)
			laws, equations = append(laws, law), append(equations, law.Conclusion())
		}
	}
	proof := t.deduce(taking(t.goal, condition, branch), func(goal *logic.Term) *pure.Proof {
		t.goal = goal
		return then(t)
	}, equations...)
	for _, law := range laws {
		proof = chain(proof, func(rest *pure.Proof) *pure.Proof {
			return chain(t.prove(bare, law.Premises()[0]), func(why *pure.Proof) *pure.Proof { return pure.Use(law, []*pure.Proof{why}, rest) })
		})
	}
	return proof
}

// pinnedVariable is a variable of the goal, and a value in older variables that a recent fact gives it. It may be nil.
func (t task) pinnedVariable() (v, value *logic.Term) {
	recent := logic.Conjuncts(logic.And(t.Facts[max(0, len(t.Facts)-recentFacts):]...))
	for age, symbol := range slices.Backward(t.Symbols) {
		if symbol.Arity > 0 || !t.goal.Mentions(symbol) || !algebra.Terms(t.Cursors).Has(logic.App(symbol)) {
			continue
		}
		for _, fact := range recent {
			if value, pinned := algebra.Pinned(fact, logic.App(symbol)); pinned && !algebra.MentionsAny(value, t.Symbols[age:]) {
				return logic.App(symbol), value
			}
		}
	}
	return nil, nil
}

// substitute goes on with a value in the goal for the variable that is equal to it.
func (t task) substitute(v, value *logic.Term, then next) *pure.Proof {
	law := pure.Rewrite(logic.Bind(v, t.goal), value, v)
	return chain(t.solve(t.Context, law.Premises()[0]), func(equal *pure.Proof) *pure.Proof {
		t.goal = law.Premises()[1]
		return chain(then(t), func(why *pure.Proof) *pure.Proof { return pure.Use(law, []*pure.Proof{equal, why}, pure.Assumption()) })
	})
}
