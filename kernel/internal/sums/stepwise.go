package sums

import (
	"os"
	"strings"

	"lgtm/kernel/internal/model"
	"lgtm/kernel/internal/solver"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// ProveByTiers is Prove for a context with many facts, of which the proof should use few. The
// solver tries with the laws of sums, from each tier of facts in turn and then from all.
func (p *Prover) ProveByTiers(c model.Context, goal *logic.Term, needed, likely []*logic.Term) (*pure.Proof, []*logic.Term) {
	return p.remembering(c, goal, fullEffort+1, func(int) *pure.Proof {
		if !c.Passes(goal) {
			return nil
		}
		if proof := solver.ProveWithSums(needed, goal, lightEffort, p.budget); proof != nil {
			return proof
		}
		solver.Trace = os.Getenv("TR") != "" && strings.Contains(goal.String(), os.Getenv("TR")) //DBG
		if solver.Trace {
			println("GOAL", goal.String())
			for _, f := range likely {
				println("  fact", f.String())
			}
		} //DBG
		proof := solver.ProveWithSums(likely, goal, fullEffort, p.budget)
		if solver.Trace && proof == nil {
			os.Exit(0)
		} //DBG
		solver.Trace = false //DBG
		if proof != nil {
			return proof
		}
		if proof := solver.ProveWithSums(needed, goal, fullEffort, p.budget); proof != nil {
			return proof
		}
		if proof := solver.ProveWithSums(c.Facts, goal, 3*fullEffort, p.budget); proof != nil {
			return proof
		}
		c.Facts = likely
		return p.prove(c, goal)
	})
}
