package sums

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// Induction says which quantifier of a goal an induction is on, and from which end.
type Induction struct {
	Outer     int // the quantifiers around it
	Downwards bool
}

// Induct proves a goal by induction. If it fails, it says whether that was in the base case.
func (p *Prover) Induct(c model.Context, goal *logic.Term, how Induction) (proof *pure.Proof, failedAtBase bool) {
	switch {
	case goal.Op() == logic.OpImplies:
		proof, failedAtBase = p.Induct(c.Assume(goal.Arg(0)), goal.Arg(1), how)
		return chain(proof, pure.Suppose), failedAtBase
	case how.Outer > 0:
		inside, i, body := c.Enter(goal)
		how.Outer--
		proof, failedAtBase = p.Induct(inside, body, how)
		return intro(i, proof), failedAtBase
	case how.Downwards:
		return p.inductDownwards(c, goal)
	}
	return p.inductUpwards(c, goal)
}

// inductDownwards proves a goal "for all k in [lo, hi)" by induction on the distance from the last k.
func (p *Prover) inductDownwards(c model.Context, goal *logic.Term) (proof *pure.Proof, failedAtBase bool) {
	claim, count := goal.Arg(2), algebra.Difference(goal.Arg(1), goal.Arg(0)).Term()
	mirror := func(k *logic.Term) *logic.Term { return logic.Sub(algebra.Offset(goal.Arg(1), -1), k) }
	mirrored := logic.All(logic.Zero, count, logic.Fn("d", func(d *logic.Term) *logic.Term { return logic.Apply(claim, mirror(d)) }))
	why, failedAtBase := p.inductUpwards(c, mirrored)
	inside, k, _ := c.Enter(goal)
	back := pure.Rewrite(claim, mirror(mirror(k)), k)
	inRange, same := p.solve(inside, logic.Within(mirror(k), logic.Zero, count)), p.solve(inside, back.Premises()[0])
	if why == nil || inRange == nil || same == nil {
		return nil, failedAtBase
	}
	atK := pure.Use(back, []*pure.Proof{same, pure.Assumption()}, pure.Assumption())
	return pure.Have(mirrored, why, intro(k, pure.Instance(mirrored, mirror(k), inRange, atK))), false
}

// inductUpwards proves a goal "for all k in [lo, hi)" by induction on k.
func (p *Prover) inductUpwards(c model.Context, goal *logic.Term) (proof *pure.Proof, failedAtBase bool) {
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
// each sum and fold whose range ends with k, and each sum whose range starts with it.
func (t task) descend(k *logic.Term) *pure.Proof {
	for _, s := range algebra.Subterms(isAggregate, t.goal) {
		var step pure.Law
		switch {
		case t.tried.Has(s):
			continue
		case s.Arg(1).Mentions(k.Symbol()):
			step = lastOf(s, algebra.Offset(s.Arg(1), -1))
		case s.Arg(0).Mentions(k.Symbol()) && isSum(s):
			step = pure.SumFirst(s.Arg(0), algebra.Offset(s.Arg(0), 1), s.Arg(1), s.Arg(2))
		default:
			continue
		}
		t := t.having(s)
		again := func(t task) *pure.Proof { return t.descend(k) }
		return t.decide(logic.Le(s.Arg(1), s.Arg(0)),
			func(t task) *pure.Proof { return t.use(emptiness(s), again) },
			func(t task) *pure.Proof { return t.use(step, again) })
	}
	if proof := t.close(); proof != nil {
		return proof
	}
	proof, _ := t.Prove(t.Context, t.goal)
	return proof
}
