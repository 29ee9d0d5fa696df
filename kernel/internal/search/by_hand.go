package search

import (
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// byHand rests the triple on the user's proof. What is left is that no ensures fails, and
// that none looks at a family outside its range.
func (d *deriver) byHand(n *rules.Node, at point) {
	step := rules.ByHand{Results: make([]string, len(d.Claim.Runs))}
	at.Samples = slices.Clone(at.Samples)
	for i, r := range d.Claim.Runs {
		if len(r.Sizes) > 0 && r.Result != nil {
			var shown logic.Symbol
			at.Context, shown = at.Declare(*r.Result)
			step.Results[i] = shown.Name
			for n, sample := range at.Samples {
				at.Samples[n] = sample.WithAlias(shown.Name, r.Result.Name)
			}
		}
	}
	premises := d.apply(n, step)
	if len(premises) > 0 {
		d.start(premises[0], d.sync(at, premises[0].Goal))
	}
}
