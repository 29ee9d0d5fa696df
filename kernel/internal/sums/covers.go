package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// isCover reports whether a fact says that each position comes from somewhere, such as a
// segment. It reads no list at the position, so no term leads the solver to an instance.
func isCover(fact *logic.Term) bool {
	if fact.Op() != logic.OpAll {
		return false
	}
	k, body := algebra.Open(fact.Arg(2))
	return body.Op() == logic.OpAny && !algebra.Contains(body, func(t *logic.Term) bool { return algebra.IsRead(t) && t.Mentions(k.Symbol()) })
}

// byCovers proves a goal about some items from where their positions come from, by a fact or by a permutation.
func (t tiers) byCovers(c model.Context, goal *logic.Term) *pure.Proof {
	if len(c.Samples) == 0 {
		return nil
	}
	p := &preparation{task: t.pose(c, goal)}
	items := algebra.Subterms(algebra.IsRead, append(slices.Clip(c.Facts[t.given:]), p.meaning(goal))...)
	var origins algebra.Terms
	trace := func(cover, place *logic.Term, given func() bool) {
		instance := pure.AllAt(cover.Arg(0), cover.Arg(1), cover.Arg(2), place)
		if c.Passes(instance.Premises()[1]) && given() && p.addLaw(instance) {
			origins.Add(instance.Conclusion())
		}
	}
	covers, permutations := algebra.Terms(t.likely).Where(isCover), t.givenPermutations(c)
	for _, item := range items.Where(func(item *logic.Term) bool { return item.Arity() == 1 }) {
		place := item.Arg(0)
		for _, cover := range covers {
			trace(cover, place, func() bool { return true })
		}
		for _, law := range permutations {
			// A place at which the permutation is read is on the side that it starts from.
			if place.Arity() == 0 && !items.Has(logic.Apply(law.Args()[2], place)) {
				trace(law.Conclusion(), place, func() bool { return p.addLaw(law) })
			}
		}
	}
	if len(origins) == 0 {
		return nil
	}
	return p.before(t.solveFrom(slices.Concat(t.likely, origins), c, goal, fullEffort/2))
}

// byCrossing proves that some segment has a position: the last one that starts no later does.
func (t tiers) byCrossing(c model.Context, goal *logic.Term) *pure.Proof {
	if goal.Op() != logic.OpAny {
		return nil
	}
	k, body := algebra.Open(goal.Arg(2))
	if body.Op() != logic.OpAnd || body.Arg(0).Op() != logic.OpLe || body.Arg(0).Arg(1).Mentions(k.Symbol()) {
		return nil
	}
	lo, hi := goal.Arg(0), goal.Arg(1)
	law := pure.Crossing(lo, hi, logic.Bind(k, logic.And(logic.Lt(k, hi), body.Arg(0))))
	return t.pose(c, goal).use(law, func(crossed task) *pure.Proof {
		inside, segment, step := crossed.Enter(law.Conclusion())
		found := t.after([]*logic.Term{logic.Apply(goal.Arg(2), segment)}, inside.Assume(step), goal)
		return chain(found, func(rest *pure.Proof) *pure.Proof { return pure.Obtain(law.Conclusion(), segment.Symbol().Name, rest) })
	})
}
