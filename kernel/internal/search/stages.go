package search

import (
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// nextStage proves what is ensured of the stage that has ended, as later runs may be safe only by that.
func (d *deriver) nextStage(n *rules.Node, at point) {
	var step rules.NextStage
	var parts []part
	for _, f := range d.Claim.Ensures {
		for _, conjunct := range logic.Conjuncts(f.Holds) {
			if d.lastStageIn(conjunct) == n.Goal.SpecStage() {
				step.Yield, parts = append(step.Yield, conjunct), append(parts, part{pos: f.Pos})
			}
		}
	}
	for _, need := range d.Needs {
		if d.lastStageIn(need) == n.Goal.SpecStage() && d.prove(at, need) != nil {
			step.Yield, parts = append(step.Yield, need), append(parts, part{})
		}
	}
	premises := d.apply(n, step)
	d.discharge(premises[0], at, parts...)
	d.discharge(premises[1], at)
	at.calls = 0
	d.start(premises[2], d.sync(at, premises[2].Goal))
}

// lastStageIn is the last stage of whose results t speaks, or the first if it speaks of none.
func (d *deriver) lastStageIn(t *logic.Term) (stage int) {
	for _, r := range d.Claim.Runs {
		if mentionsResults(t, r) {
			stage = r.Component.Stage
		}
	}
	return stage
}

// stageOfLemma is the first stage at whose start, after its families, the runs that a hint speaks of have ended.
// After the last stage comes one with no runs.
func (d *deriver) stageOfLemma(hint *lang.Hint) (stage int) {
	formula := d.Lemma(hint)
	for _, r := range d.Claim.Runs {
		switch {
		case !mentionsResults(formula, r):
		case len(r.Sizes) > 0:
			stage = max(stage, r.Component.Stage)
		default:
			stage = max(stage, r.Component.Stage+1)
		}
	}
	return stage
}

func mentionsResults(t *logic.Term, r rules.Run) bool {
	return slices.ContainsFunc(r.Leaves(), t.Mentions)
}
