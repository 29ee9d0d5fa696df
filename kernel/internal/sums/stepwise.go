package sums

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/internal/solver"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// ProveByTiers is Prove for a context with many facts, of which the proof should use few. The solver
// tries with the laws of sums: from the facts that are needed anyway, from the likely ones, and from all.
func (p *Prover) ProveByTiers(c model.Context, goal *logic.Term, needed, likely []*logic.Term) (*pure.Proof, []*logic.Term) {
	return p.remembering(c, goal, fullEffort+1, func(int) *pure.Proof {
		if !c.Passes(goal) {
			return nil
		}
		return tiers{p, needed, likely, len(c.Facts)}.prove(c, goal)
	})
}

type tiers struct {
	*Prover
	needed, likely []*logic.Term
	given          int // facts of the context, after which come those that the proof supposes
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
			return intro(k, t.lastApart(inside, goal.Arg(2), k, hi.Arg(0)))
		}
		return intro(k, t.prove(inside, body))
	case logic.OpImplies:
		return chain(t.prove(c.Assume(goal.Arg(0)), goal.Arg(1)), pure.Suppose)
	case logic.OpAnd:
		if algebra.Contains(goal, algebra.Is(logic.OpAll, logic.OpSum)) {
			return chain(t.prove(c, goal.Arg(0)), func(left *pure.Proof) *pure.Proof {
				return chain(t.prove(c, goal.Arg(1)), func(right *pure.Proof) *pure.Proof { return pure.Both(left, right) })
			})
		}
	}
	needed, likely := slices.Concat(t.needed, c.Facts[t.given:]), slices.Concat(t.likely, c.Facts[t.given:])
	tries := []struct {
		facts  []*logic.Term
		effort int
	}{{needed, lightEffort}, {likely, fullEffort}, {needed, fullEffort}, {c.Facts, 2 * fullEffort}}
	advice := advisor(c)
	for i, try := range tries {
		solver.Trace = i == 1 && os.Getenv("TR") != "" && strings.Contains(goal.String(), os.Getenv("TR")) //DBG
		if solver.Trace {
			println("GOAL", goal.String())
			for _, f := range likely {
				println("  fact", f.String())
			}
		} //DBG
		_ = i //DBG
		if proof := solver.ProveWithSums(try.facts, goal, try.effort, t.budget, advice); proof != nil {
			return proof
		}
		if solver.Trace {
			os.Exit(0)
		} //DBG
	}
	if os.Getenv("DBG") != "" {
		println("[ LEAF", goal.String(), " || ", fmt.Sprint(c.Facts[t.given:]))
	} //DBG
	c.Facts = likely
	if !definitionsIn(likely).aggregates(goal) {
		return nil
	}
	whole, share := t.budget, min(t.budget.Left(), movesEffort)
	t.budget = solver.NewBudget(share)
	defer func() {
		whole.Spend(share - t.budget.Left())
		t.budget = whole
	}()
	return t.Prover.prove(c, goal)
}

// movesEffort is what the moves on sums may take, on a goal that the solver has given up on.
const movesEffort = 500_000

// lastApart proves claim at k, which is at most last: first for last itself, and then for the others.
func (t tiers) lastApart(c model.Context, claim, k, last *logic.Term) *pure.Proof {
	earlier, same := logic.Lt(k, last), logic.Eq(last, k)
	atLast := c.Assume(logic.Not(earlier))
	return chain(t.prove(atLast, logic.Apply(claim, last)), func(final *pure.Proof) *pure.Proof {
		return chain(solver.Prove(atLast.Facts[t.given:], same, lightEffort, t.budget), func(equal *pure.Proof) *pure.Proof {
			return chain(t.prove(c.Assume(earlier), logic.Apply(claim, k)), func(others *pure.Proof) *pure.Proof {
				return pure.Cases(earlier, others, pure.Use(pure.Rewrite(claim, last, k), []*pure.Proof{equal, final}, pure.Assumption()))
			})
		})
	})
}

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
