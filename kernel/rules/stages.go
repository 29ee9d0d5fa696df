package rules

import "lgtm/kernel/logic"

// NextStage goes on from a stage whose runs have all ended. Its premises are that the facts in
// Yield hold; and then, with these, that no argument of the next stage fails, and that its triple holds.
type NextStage struct{ Yield []*logic.Term }

func (s NextStage) apply(g Goal) []Goal {
	require(g.StagesFollow(), "no stage follows")
	require(g.lead == nil && g.pending.Empty(), "the stage has runs left")
	g.acceptAll(s.Yield, 0, logic.Bool)
	next := g.assume(s.Yield...).begin(g.stage + 1)
	defined := next.oblige(g.claim.StageDefined(next.stage), WellDefined)
	defined.static = true
	yield := g.oblige(logic.And(s.Yield...), Postcondition)
	yield.static = true
	return []Goal{yield, defined, next}
}

// begin is the triple of a stage, with the facts of g.
func (g Goal) begin(stage int) Goal {
	g.stage, g.pending, g.post, g.origin = stage, g.claim.StageRuns(stage), nil, Origin{Pos: g.claim.Spec.Pos}
	if stage == g.claim.Spec.Stages()-1 {
		g.post = g.claim.Post()
	}
	return g
}

// StageRuns is the set of all the runs of a stage.
func (c *Claim) StageRuns(stage int) Runs {
	set := make(Runs, len(c.Runs))
	for i, r := range c.Runs {
		if r.Component.Stage == stage {
			set[i] = r.Everything()
		}
	}
	return set
}
