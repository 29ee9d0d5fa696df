package search

import (
	"slices"

	"lgtm/kernel/internal/infer"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

// strategies lists the styles of proof to try, the likeliest first.
func strategies(engine *infer.Engine, lemmas []*rules.Theorem) []infer.Style {
	claim := engine.Claim
	hints := func(kinds ...lang.HintKind) bool {
		return slices.ContainsFunc(claim.Spec.Hints, func(h lang.Hint) bool { return slices.Contains(kinds, h.Kind) })
	}
	var exact []infer.Style
	hasFamilies := slices.ContainsFunc(claim.Runs, func(r rules.Run) bool { return len(r.Sizes) > 0 })
	// A batch holds runs of its own stage only, which the planning of loops does not know.
	if hasFamilies && claim.Spec.Stages() == 1 && (hints(lang.Batch) || !hints(lang.Invariant, lang.Lemma, lang.Induction)) {
		exact = append(exact, infer.Style{Align: true, Lemmas: lemmas})
	}
	loose := []infer.Style{{Loose: true}}
	if len(lemmas) > 0 {
		exact, loose = append(exact, infer.Style{Lemmas: lemmas}), append([]infer.Style{{Loose: true, Lemmas: lemmas}}, loose...)
	}
	if exact = append(exact, infer.Style{}); engine.ShapesOutput() && !hints(lang.Batch) {
		return append(loose, exact...)
	}
	return append(exact, loose...)
}

// try is a style, with how hard the prover works on a goal that fails at first.
type try struct {
	infer.Style
	patient   bool // the solver has a higher limit
	insistent bool // the prover goes on as it does in a spec with hints
}

// withLastResorts adds the costly tries after the styles, so that a spec which needs none pays for none.
func withLastResorts(styles []infer.Style) (tries []try) {
	for _, style := range styles {
		tries = append(tries, try{Style: style})
	}
	loose := styles[slices.IndexFunc(styles, func(style infer.Style) bool { return style.Loose })]
	return append(tries, try{patient: true}, try{Style: loose, insistent: true})
}

// coarseInputs are those that a loose try adds. The insistent one has more, as a guess may have passed by luck.
func (t try) coarseInputs(claim *rules.Claim) [][]interp.Value {
	if !t.insistent {
		return refute.CoarseSamples(claim.Spec, SampleCount)
	}
	inputs := refute.CoarseSamples(claim.Spec, 2*SampleCount)
	half := len(inputs) / 2
	return slices.Concat(inputs[:half], infer.Hollowed(claim, inputs[half:]))
}
