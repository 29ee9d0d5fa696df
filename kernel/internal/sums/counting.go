package sums

import (
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// Lookup is a search among keys for each index in [0, Size).
type Lookup struct {
	Size   *logic.Term
	Keys   *logic.Term // a function of the position
	Search *logic.Term // a function of the index, to a First over the positions
}

// Count proves what the number of keys says of a lookup, if they are distinct indices: there are at
// most Size, some search fails if there are fewer, and none otherwise. It gives that fact and its
// proof, or nil. The fact speaks of the searches, so that the solver finds the runs that make them.
func (p *Prover) Count(c model.Context, l Lookup) (*logic.Term, *pure.Proof) {
	lo, hi := logic.Apply(l.Search, logic.Zero).Arg(0), logic.Apply(l.Search, logic.Zero).Arg(1)
	found := logic.Fn("i", func(i *logic.Term) *logic.Term { return logic.Lt(logic.Apply(l.Search, i), hi) })
	lost := logic.Fn("i", func(i *logic.Term) *logic.Term { return logic.Not(logic.Apply(found, i)) })
	atMost, missed := pure.DistinctAtMost(lo, hi, l.Size, l.Keys), pure.ValueMissed(lo, hi, l.Size, l.Keys)
	few, full := missed.Premises()[1], logic.Eq(logic.Sub(hi, lo), l.Size)
	someLost, allFound := logic.Any(logic.Zero, l.Size, lost), logic.All(logic.Zero, l.Size, found)
	ifFew, ifFull := logic.Implies(few, someLost), logic.Implies(full, allFound)
	fact := logic.And(atMost.Conclusion(), ifFew, ifFull)

	supposing := func(condition, goal *logic.Term) task {
		return task{Prover: p, Context: c.Assume(condition), goal: goal}
	}
	return fact, task{Prover: p, Context: c, goal: fact}.use(atMost, func(t task) *pure.Proof {
		whyFew := supposing(few, someLost).use(missed, func(t task) *pure.Proof { return t.sharingWitness(missed.Conclusion()) })
		return t.have(ifFew, chain(whyFew, pure.Suppose), func(t task) *pure.Proof {
			whyFull := supposing(full, allFound).use(pure.Pigeonhole(lo, hi, l.Keys), task.eachOfLastFact)
			return t.have(ifFull, chain(whyFull, pure.Suppose), func(task) *pure.Proof { return pure.Assumption() })
		})
	})
}

// sharingWitness proves the goal, an Any, at the witness of the fact some.
func (t task) sharingWitness(some *logic.Term) *pure.Proof {
	inside, i, body := t.Enter(some)
	t.Context = inside.Assume(body)
	instance := logic.Apply(t.goal.Arg(2), i)
	return chain(t.have(instance, t.solve(t.Context, instance), task.close), func(rest *pure.Proof) *pure.Proof {
		return pure.Obtain(some, i.Symbol().Name, rest)
	})
}

// eachOfLastFact proves the goal, an All, from the same instance of the newest fact.
func (t task) eachOfLastFact() *pure.Proof {
	all := t.Facts[len(t.Facts)-1]
	inside, i, body := t.Enter(t.goal)
	inRange := t.solve(inside, logic.Within(i, all.Arg(0), all.Arg(1)))
	rest := t.solve(inside.Know(logic.Apply(all.Arg(2), i)), body)
	if inRange == nil || rest == nil {
		return nil
	}
	return intro(i, pure.Instance(all, i, inRange, rest))
}
