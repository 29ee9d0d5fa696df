package sums

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// Induct proves a goal "for all k in [lo, hi)" by induction on k. If it fails,
// it says whether that was for k = lo.
func (p *Prover) Induct(c model.Context, goal *logic.Term) (proof *pure.Proof, failedAtBase bool) {
	lo := goal.Arg(0)
	law := pure.RangeInduction(lo, goal.Arg(1), goal.Arg(2))
	inside, k, step := c.Enter(law.Premises()[0])
	earlier, claim := step.Arg(0), step.Arg(1)
	inside = inside.Assume(earlier)
	t := task{Prover: p, Context: inside, known: definitionsIn(inside.Facts), goal: claim}
	previous := algebra.Offset(k, -1)
	descend := func(t task) *pure.Proof { return t.descend(k) }
	later := func(t task) *pure.Proof {
		failedAtBase = false
		return chain(t.solve(t.Context, logic.Within(previous, lo, k)), func(inRange *pure.Proof) *pure.Proof {
			rest := t.knowing(logic.Apply(goal.Arg(2), previous)).within(descend)
			return chain(rest, func(rest *pure.Proof) *pure.Proof { return pure.Instance(earlier, previous, inRange, rest) })
		})
	}
	failedAtBase = true
	cases := t.decide(logic.Le(k, lo), func(t task) *pure.Proof { return t.within(descend) }, later)
	proof = chain(intro(k, chain(cases, pure.Suppose)), func(premise *pure.Proof) *pure.Proof {
		return pure.Use(law, []*pure.Proof{premise}, pure.Assumption())
	})
	return proof, failedAtBase
}

// descend proves the goal of an induction on k, after shortening by one step
// each sum and fold whose range ends with k.
func (t task) descend(k *logic.Term) *pure.Proof {
	for _, s := range algebra.Subterms(isAggregate, t.goal) {
		if !s.Arg(1).Mentions(k.Symbol()) || t.tried.Has(s) {
			continue
		}
		t := t.having(s)
		again := func(t task) *pure.Proof { return t.descend(k) }
		return t.decide(logic.Le(s.Arg(1), s.Arg(0)),
			func(t task) *pure.Proof { return t.use(emptiness(s), again) },
			func(t task) *pure.Proof { return t.use(lastOf(s, algebra.Offset(s.Arg(1), -1)), again) })
	}
	if proof := t.close(); proof != nil {
		return proof
	}
	return t.prove(t.Context, t.goal)
}
