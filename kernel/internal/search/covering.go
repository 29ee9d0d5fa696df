package search

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// proveBySegments proves a formula about each position of a list, from the same about each of its segments.
func (d *deriver) proveBySegments(at point, formula *logic.Term) *pure.Proof {
	if formula.Op() != logic.OpAll || algebra.Contains(formula.Arg(2), algebra.Is(logic.OpAll)) {
		return nil
	}
	for _, cuts := range d.Segmentations() {
		inside, k, claim := at.Enter(formula)
		bySegment := cuts.Each(formula.Arg(2))
		law := pure.Crossing(cuts.Lo, cuts.Hi, logic.Fn("i", func(i *logic.Term) *logic.Term { return logic.Le(logic.Apply(cuts.Start, i), k) }))
		if !inside.Passes(logic.And(append(law.Premises(), bySegment)...)) {
			continue
		}
		here := at
		here.Context, here.facts = inside, append(slices.Clip(at.facts), inside.Facts[len(at.Facts):]...)
		whys := []*pure.Proof{d.prove(at, bySegment)}
		for _, premise := range law.Premises() {
			whys = append(whys, d.prove(here, premise))
		}
		here.facts = append(here.facts, bySegment, law.Conclusion())
		if rest := d.prove(here, claim); rest != nil && !slices.Contains(whys, nil) {
			return pure.Have(bySegment, whys[0], pure.Intro(k.Symbol().Name, pure.Use(law, whys[1:], rest)))
		}
	}
	return nil
}
