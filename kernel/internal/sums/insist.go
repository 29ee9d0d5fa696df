package sums

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/internal/solver"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// maxSplits is how many conditions of a goal are split on, one within the other.
const maxSplits = 6

// orInsist is find, and then insist if that is wanted. The goals that either gives rise to are not insisted on.
func (p *Prover) orInsist(c model.Context, goal *logic.Term, find func() (*pure.Proof, []*logic.Term)) (*pure.Proof, []*logic.Term) {
	if !p.Insistent {
		return find()
	}
	p.Insistent = false
	defer func() { p.Insistent = true }()
	if proof, used := find(); proof != nil || p.guessed[goal.Key()] || len(c.Samples) == 0 || !c.Passes(goal) {
		return proof, used
	}
	if proof, used := p.Prove(c, goal); proof != nil {
		return proof, used
	}
	return p.remembering(c, goal, fullEffort+2, func(int) *pure.Proof { return p.pose(c, goal).insist(maxSplits) })
}

// SetGuessed says whether a goal and its conjuncts are guesses, on which the prover is not to insist.
func (p *Prover) SetGuessed(goal *logic.Term, guessed bool) {
	if p.guessed[goal.Key()] = guessed; goal.Op() == logic.OpAnd {
		p.SetGuessed(goal.Arg(0), guessed)
		p.SetGuessed(goal.Arg(1), guessed)
	}
}

func (p *Prover) pose(c model.Context, goal *logic.Term) task {
	return task{Prover: p, Context: c, known: definitionsIn(c.Facts), goal: goal}
}

// insist proves a goal as a person would who knows it to be true: case by case, with
// small lemmas first, and by whichever of the provers suits each case.
func (t task) insist(splits int) *pure.Proof {
	if !t.affordsMove() {
		return nil
	}
	part := func(goal *logic.Term) *pure.Proof { return t.pose(t.Context, goal).insist(splits) }
	switch goal := t.goal; {
	case goal.Op() == logic.OpAll || goal.Op() == logic.OpImplies:
		return t.within(func(t task) *pure.Proof { return t.insist(splits) })
	case goal.Op() == logic.OpAnd:
		return chain(part(goal.Arg(0)), func(left *pure.Proof) *pure.Proof {
			return chain(t.pose(t.Know(goal.Arg(0)), goal.Arg(1)).insist(splits), func(right *pure.Proof) *pure.Proof {
				return pure.Have(goal.Arg(0), left, pure.Both(pure.Assumption(), right))
			})
		})
	case goal.Op() == logic.OpOr && algebra.Contains(goal.Arg(1), isRanged):
		return t.deduce(logic.Implies(logic.Not(goal.Arg(0)), goal.Arg(1)), part)
	case goal.Op() == logic.OpEq && goal.Arg(0).Sort() == logic.Bool && algebra.Contains(goal, isRanged):
		return t.deduce(pure.IffIntro(goal.Arg(0), goal.Arg(1)).Premises()[0], part)
	}
	proof, _ := t.remembering(t.Context, t.goal, fullEffort+2, func(int) *pure.Proof { return t.insistOnAtom(splits) })
	return proof
}

// deduce proves the goal from a restatement of it.
func (t task) deduce(restated *logic.Term, prove func(*logic.Term) *pure.Proof, equations ...*logic.Term) *pure.Proof {
	return chain(solver.Prove(append(equations, restated), t.goal, fullEffort/4, t.budget), func(rest *pure.Proof) *pure.Proof {
		return chain(prove(restated), func(why *pure.Proof) *pure.Proof { return pure.Have(restated, why, rest) })
	})
}

func (t task) insistOnAtom(splits int) *pure.Proof {
	if proof := solver.ProveWithSums(t.Facts, t.goal, fullEffort/4, t.budget, advisor(t.Context)); proof != nil {
		return proof
	}
	return t.prepare(func(t task) *pure.Proof {
		if v, value := t.pinnedVariable(); v != nil {
			return t.substitute(v, value, func(t task) *pure.Proof { return t.insist(splits) })
		}
		condition := closedCondition(t.goal)
		if condition == nil || splits == 0 {
			return t.byAnyMeans()
		}
		side := func(branch int) next {
			return func(t task) *pure.Proof {
				return t.specialise(condition, branch, func(t task) *pure.Proof { return t.insist(splits - 1) })
			}
		}
		return t.decide(condition, side(1), side(2))
	})
}

// byAnyMeans tries each prover.
func (t task) byAnyMeans() *pure.Proof {
	stepwise := tiers{Prover: t.Prover, needed: t.Facts, likely: t.Facts, given: len(t.Facts)}
	for _, try := range []func() *pure.Proof{
		func() *pure.Proof { return stepwise.solveNear(t.Context, t.goal) },
		func() *pure.Proof { return t.prove(t.Context, t.goal) },
		func() *pure.Proof { return stepwise.prove(t.Context, t.goal) },
		func() *pure.Proof {
			// The samples advise against a law whose premise they break, but its contrapositive may be what is needed.
			return solver.ProveWithSums(t.Facts, t.goal, fullEffort, t.budget, func(_, _ *logic.Term) solver.Advice { return solver.Untested })
		},
	} {
		if proof := try(); proof != nil {
			return proof
		}
	}
	return nil
}
