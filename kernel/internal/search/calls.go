package search

import (
	"slices"

	"lgtm/kernel/internal/infer"
	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

const maxApartCalls = 6

func (d *deriver) letCall(n *rules.Node, at point, cmd *lang.Cmd, state infer.State) {
	lead, _ := n.Goal.Lead()
	if branchy(cmd.Callee) {
		at.calls++
	}
	// An accessor mostly returns at once where a search fails, so its paths stay apart.
	if (d.Families[lead.Run] == nil || at.calls > maxApartCalls) && at.known == nil && d.follows[cmd] && branchy(cmd.Callee) && !d.UsesLemma(cmd, state) {
		if join := d.JoinAfterCall(cmd, state); join != nil {
			premises := d.safely(d.apply(n, rules.LetCall{Mid: join.Mid, Result: join.Result}), 2, at)
			d.derive(premises[0], at.expecting(due{origin: rules.Origin{Pos: cmd.Pos, Purpose: rules.Midway}, witnesses: join.Witnesses}))
			d.derive(premises[1], at.with(join.After))
			return
		}
	}
	d.step(n, at, rules.LetCall{})
}

func (d *deriver) call(n *rules.Node, at point, lead rules.Lead, state infer.State) {
	if at.known == lead.Callee && d.tentatively(n, func() { d.step(n, at, rules.Known{}) }) {
		return
	}
	if d.Families[lead.Run] == nil {
		if use := d.MatchLemma(lead.Callee, lead.Args, state); use != nil && d.withinStage(use, n.Goal) {
			d.subst(n, at, use)
			return
		}
	}
	d.survey(lead.Callee.Body, false)
	d.step(n, at, rules.Call{})
}

// withinStage reports whether the families that a lemma is re-indexed onto can run at g.
func (d *deriver) withinStage(use *infer.LemmaUse, g rules.Goal) bool {
	return !slices.ContainsFunc(use.Images, func(image rules.Image) bool {
		return d.Claim.Runs[image.Run].Component.Stage != g.SpecStage()
	})
}

func (d *deriver) subst(n *rules.Node, at point, use *infer.LemmaUse) {
	for _, snapshot := range use.Snapshots {
		n = d.apply(n, snapshot)[0]
	}
	at = d.sync(at.with(use.Before), n.Goal)
	images := slices.Clone(use.Images)
	points := make([]point, len(images))
	for i := range images {
		points[i] = at.with(use.ImageContext(at.Context, i, &images[i]))
		points[i].known, points[i].post = use.Sources[i].Component.Callee, nil
	}
	premises := d.apply(n, use.Step(images))
	d.discharge(premises[0], at)
	for i, inside := range points {
		d.derive(premises[1+i], inside)
	}
	d.derive(premises[len(premises)-1], at.with(use.After))
}
