package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/internal/solver"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// ProveByTiers is Prove for a context with many facts, of which the proof should use few. The solver
// tries with the laws of sums: from the facts that are needed anyway, from the likely ones, and from all.
func (p *Prover) ProveByTiers(c model.Context, goal *logic.Term, needed, likely []*logic.Term) (*pure.Proof, []*logic.Term) {
	return p.orInsist(c, goal, func() (*pure.Proof, []*logic.Term) {
		return p.remembering(c, goal, fullEffort+1, func(int) *pure.Proof {
			if !c.Passes(goal) {
				return nil
			}
			return tiers{Prover: p, needed: needed, likely: likely, given: len(c.Facts)}.prove(c, goal)
		})
	})
}

type tiers struct {
	*Prover
	needed, likely []*logic.Term
	variables      []*logic.Term // of the goal's quantifiers, from the outside in
	given          int           // facts of the context, after which come those that the proof supposes
	bridging       bool          // the goal is a part of a bridge
}

// prove takes goal apart, so that the samples have values for its variables.
func (t tiers) prove(c model.Context, goal *logic.Term) *pure.Proof {
	if algebra.Terms(c.Facts).Has(goal) {
		return pure.Assumption()
	}
	switch goal.Op() {
	case logic.OpAll:
		inside, k, body := c.Enter(goal)
		if hi := goal.Arg(1); hi.Op() == logic.OpAdd && algebra.Expand(hi.Arg(1)).Is(1) && algebra.Contains(body, isSum) {
			return intro(k, t.apart(inside, goal.Arg(2), k, hi.Arg(0), logic.Lt(k, hi.Arg(0))))
		}
		if position := newCase(body, k, goal.Arg(0)); position != nil {
			return intro(k, t.apart(inside, goal.Arg(2), k, position, logic.Not(logic.Eq(k, position))))
		}
		return intro(k, t.at(k).prove(inside, body))
	case logic.OpImplies:
		return chain(t.prove(c.Assume(goal.Arg(0)), goal.Arg(1)), pure.Suppose)
	case logic.OpAnd:
		if !algebra.Contains(goal, algebra.Is(logic.OpAll, logic.OpSum)) {
			if proof := t.solveFrom(t.needed, c, goal, lightEffort); proof != nil {
				return proof
			}
		}
		return chain(t.prove(c, goal.Arg(0)), func(left *pure.Proof) *pure.Proof {
			return chain(t.prove(c, goal.Arg(1)), func(right *pure.Proof) *pure.Proof { return pure.Both(left, right) })
		})
	}
	if proof := t.solveFrom(t.needed, c, goal, lightEffort); proof != nil {
		return proof
	}
	for side, claim := range goal.Args() {
		switch other := goal.Arg(goal.Arity() - 1 - side); {
		case claim.Sort() != logic.Bool || !algebra.Contains(claim, algebra.Is(logic.OpAll, logic.OpSum)):
		case goal.Op() == logic.OpOr && !algebra.Contains(other, isRanged):
			return t.after([]*logic.Term{logic.Implies(logic.Not(other), claim)}, c, goal)
		case goal.Op() == logic.OpEq:
			law := pure.IffIntro(goal.Arg(0), goal.Arg(1))
			return chain(t.prove(c, law.Premises()[0]), func(why *pure.Proof) *pure.Proof { return pure.Use(law, []*pure.Proof{why}, pure.Assumption()) })
		}
	}
	if condition := undecidedBound(c, goal); condition != nil {
		return t.byCases(c, condition, goal)
	}
	// The same part comes up again after a ban, and when a failed conjunction is taken apart.
	proof, _ := t.remembering(c, goal, fullEffort+1, func(int) *pure.Proof { return t.leaf(c, goal) })
	return proof
}

// at is t inside one more quantifier of the goal.
func (t tiers) at(value *logic.Term) tiers {
	t.variables = append(slices.Clip(t.variables), value)
	return t
}

var isRanged = algebra.Is(logic.OpAll, logic.OpAny, logic.OpSum)

// leaf tries each way to prove a goal that does not come apart, the cheap ones first.
func (t tiers) leaf(c model.Context, goal *logic.Term) *pure.Proof {
	for _, try := range []func() *pure.Proof{
		func() *pure.Proof { return t.byInstances(c, goal) },
		func() *pure.Proof { return t.boundProducts(c, goal, t.briefly) },
		func() *pure.Proof { return t.solveFrom(t.likely, c, goal, fullEffort) },
		func() *pure.Proof { return t.solveNear(c, goal) },
		func() *pure.Proof { return t.byCovers(c, goal) },
		func() *pure.Proof { return t.byCrossing(c, goal) },
		func() *pure.Proof { return t.bridge(c, goal) },
		func() *pure.Proof { return t.byMoves(c, goal, 2*fullEffort) },
		func() *pure.Proof { return t.solveFrom(c.Facts[:t.given], c, goal, 2*fullEffort) },
		func() *pure.Proof {
			if !isEquation(goal) && !algebra.Contains(goal, isSum) {
				return nil
			}
			return t.byMoves(c, goal, movesEffort)
		},
	} {
		if proof := try(); proof != nil {
			return proof
		}
	}
	return nil
}

// solveFrom calls the solver with some of the given facts, and with all that the proof has supposed.
func (t tiers) solveFrom(facts []*logic.Term, c model.Context, goal *logic.Term, effort int) *pure.Proof {
	return solver.ProveWithSums(slices.Concat(facts, c.Facts[t.given:]), goal, effort, t.budget, advisor(c))
}

// solveNear calls the solver with only the facts that are near the goal, if that leaves out many.
func (t tiers) solveNear(c model.Context, goal *logic.Term) *pure.Proof {
	all := algebra.Terms(logic.Conjuncts(logic.And(c.Facts[:t.given]...)))
	required := algebra.Terms(logic.Conjuncts(logic.And(t.Precondition...)))
	few := all.Where(func(fact *logic.Term) bool {
		return required.Has(fact) || isNear(fact, goal)
	})
	if len(all)-len(few) < manyFacts {
		return nil
	}
	return t.solveFrom(few, c, goal, fullEffort/2)
}

// manyFacts are enough to distract the solver.
const manyFacts = 10

// briefly looks for a short proof of a side condition.
func (t tiers) briefly(c model.Context, goal *logic.Term) *pure.Proof {
	if proof := t.solveFrom(t.needed, c, goal, lightEffort); proof != nil {
		return proof
	}
	return t.solveFrom(t.likely, c, goal, fullEffort/4)
}

// byMoves proves a goal with sums by the moves that the samples choose, within a share of the budget.
func (t tiers) byMoves(c model.Context, goal *logic.Term, effort int) *pure.Proof {
	if c.Facts = slices.Concat(t.likely, c.Facts[t.given:]); !definitionsIn(c.Facts).aggregates(goal) {
		return nil
	}
	whole, share := t.budget, min(t.budget.Left(), effort)
	t.budget = solver.NewBudget(share)
	defer func() {
		whole.Spend(share - t.budget.Left())
		t.budget = whole
	}()
	return t.Prover.prove(c, goal)
}

// movesEffort is what the moves on sums may take, on a goal that the solver has given up on.
const movesEffort = 500_000

// apart proves claim at k: first where k is position, and then where it is elsewhere.
func (t tiers) apart(c model.Context, claim, k, position, elsewhere *logic.Term) *pure.Proof {
	there := c.Assume(logic.Not(elsewhere))
	return chain(t.at(position).prove(there, logic.Apply(claim, position)), func(single *pure.Proof) *pure.Proof {
		return chain(solver.Prove(there.Facts[t.given:], logic.Eq(position, k), lightEffort, t.budget), func(equal *pure.Proof) *pure.Proof {
			return chain(t.at(k).prove(c.Assume(elsewhere), logic.Apply(claim, k)), func(others *pure.Proof) *pure.Proof {
				return pure.Cases(elsewhere, others, pure.Use(pure.Rewrite(claim, position, k), []*pure.Proof{equal, single}, pure.Assumption()))
			})
		})
	})
}

// newCase is the value of k for which a store in the terms of a sum makes claim true, or nil. Claim reads the
// stored item at k too, or the range of k, from lo, has grown down to it. Elsewhere claim only has to survive the store.
func newCase(claim, k, lo *logic.Term) *logic.Term {
	for _, sum := range algebra.Subterms(isSum, claim) {
		if lo.Op() != logic.OpInt && storesAt(sum, lo) {
			return algebra.Simplify(lo)
		}
		_, term := algebra.Open(sum.Arg(2))
		for _, store := range algebra.Subterms(isStore, term) {
			for _, item := range algebra.Subterms(isStore, claim) {
				if position, pinned := algebra.Pinned(item.Arg(0), k); pinned && logic.Equal(item.Arg(1), store.Arg(1)) {
					return position
				}
			}
		}
	}
	return nil
}

// storesAt reports whether the terms of sum read an item that has been stored at position.
func storesAt(sum, position *logic.Term) bool {
	k, term := algebra.Open(sum.Arg(2))
	return slices.ContainsFunc(algebra.Subterms(isStore, term), func(store *logic.Term) bool {
		at, pinned := algebra.Pinned(store.Arg(0), k)
		return pinned && algebra.Difference(at, position).Is(0)
	})
}

func isStore(t *logic.Term) bool { return t.Op() == logic.OpIte && t.Arg(0).Op() == logic.OpEq }

// advisor tells the solver what the samples of c say of a premise.
func advisor(c model.Context) solver.Advisor {
	samples := model.Thin(c.Samples, model.MaxSamples/3)
	return func(given, premise *logic.Term) solver.Advice {
		if slices.ContainsFunc(logic.Symbols(given, premise), func(s logic.Symbol) bool { return !c.Declares(s) }) {
			return solver.Untested
		}
		var holds, fails bool
		for _, s := range samples {
			if s.Holds(given) {
				held := s.Holds(premise)
				if holds, fails = holds || held, fails || !held; holds && fails {
					return solver.Sometimes
				}
			}
		}
		switch {
		case holds:
			return solver.Always
		case fails:
			return solver.Never
		}
		return solver.Untested
	}
}
