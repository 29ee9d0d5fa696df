package diagnose

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

func (s *scene) adviseWithoutGoal(d *Diagnosis) {
	d.Advice = cmp.Or(s.Advice, "Split the kernel into functions with specs of their own.")
	if s.claim.Spec.Proof == "" {
		d.Advice += " Or prove the spec in Coq: mark it so, and run `lgtm scaffold`."
		d.Paste = []string{byHandMark(s.claim.Spec)}
	}
	if s.Measure && len(s.trail) > 0 {
		s.adviseMeasure(d, s.visitAt(s.trail[len(s.trail)-1]))
	}
}

func byHandMark(spec *lang.Spec) string {
	return "@spec(" + strings.Join(append(optionsOf(spec), `proof="proof.v"`), ", ") + ")"
}

// optionsOf are those of the decorator that say how the spec idealises the machine.
func optionsOf(spec *lang.Spec) (options []string) {
	if spec.Exact {
		options = append(options, `floats="exact"`)
	}
	if spec.Unbounded {
		options = append(options, `ints="unbounded"`)
	}
	return options
}

// useLine is the hint at the failure with its arguments left to write, if it is a use.
func (s *scene) useLine() []string {
	for _, use := range s.claim.Spec.Uses {
		if use.Pos != s.Origin.Pos {
			continue
		}
		var at *visit
		if use.Loop != nil {
			at = &visit{cmd: use.Loop}
		}
		return []string{s.hintLine("use", at, s.lambdaOf(use.Loop, use.Params), use.Lemma.Name+"(...)")}
	}
	return s.fallback()
}

func (s *scene) adviseMeasure(d *Diagnosis, v *visit) {
	d.Advice = "If the loop always ends, give an integer that is not negative and falls in each iteration, and an invariant for what that rests on."
	d.Paste = []string{s.blank("measure", v)}
}

var hintNames = map[lang.HintKind]string{lang.Invariant: "invariant", lang.Measure: "measure", lang.Lemma: "lemma"}

func (s *scene) adviseOnFalseGoal(d *Diagnosis) {
	d.Cause = "The goal is false on this sample, though the spec holds there:"
	if s.Hint == nil {
		d.Advice, d.Paste = "The search has guessed wrongly. State the invariant yourself.", s.fallback()
		if s.Origin.Purpose == rules.LemmaUse {
			d.Advice, d.Paste = "Correct the arguments of the lemma, or weaken its precondition.", s.useLine()
		}
		return
	}
	params := s.lambdaOf(s.Hint.Loop, s.Hint.Params)
	d.Advice = "Correct the hint."
	switch {
	case s.Hint.Kind == lang.Induction:
		clauses := append(slices.Clip(s.Hint.Clauses), lang.Clause{Name: params[0], Range: s.Hint.Range})
		blank := &lang.Expr{Op: lang.All, Clauses: clauses, Args: []*lang.Expr{{Op: lang.Var, Name: "..."}}}
		d.Paste = []string{s.hintLine("induction", nil, nil, interp.Spelled(blank))}
	case s.Hint.Loop == nil:
		d.Paste = s.lemmaLine()
	default:
		d.Paste = []string{s.hintLine(hintNames[s.Hint.Kind], &visit{cmd: s.Hint.Loop}, params, "...")}
	}
}

func (s *scene) lemmaLine() []string { return []string{s.hintLine("lemma", nil, nil, "...")} }

// fallback is a hint for the last loop on the way that is the user's, or else a lemma.
func (s *scene) fallback() []string {
	for _, n := range slices.Backward(s.trail) {
		if v := s.visitAt(n); v != nil && v.isUsers() && len(v.invariant.Contents) > 0 {
			return []string{s.blank("invariant", v)}
		}
	}
	return s.lemmaLine()
}

func (c suspect) String() string {
	return fmt.Sprintf("loop %d of %s (line %d)", c.loop.Number, c.loop.Program, c.cmd.Pos.Line)
}

func (c suspect) subjects() string { return "`" + strings.Join(c.names(), "`, `") + "`" }

// advise is for a goal that holds on the samples. A state may have shown that the facts do not imply it,
// or else tests that they seem to.
func (s *scene) advise(d *Diagnosis, suspects []suspect, shown, implied bool) {
	if len(suspects) > 0 && !suspects[0].left && !shown && (implied || s.Hint != nil) {
		suspects = nil // an invariant that repeats the goal would only move it to the step before
	}
	switch d.Paste = s.fallback(); {
	case len(suspects) > 0:
		d.Cause, d.Paste, d.Advice = weakness(suspects, shown), s.suggest(suspects), "Say more in an invariant."
		if !slices.ContainsFunc(d.Paste, func(line string) bool { return strings.HasSuffix(line, ": ...)") }) {
			d.Advice = "Say more in an invariant. What follows held on every sample."
		}
	case s.Hint != nil:
		d.Advice, d.Paste = "State what the hint rests on, in a lemma(...), an induction(...) or another invariant(...).", s.lemmaLine()
	case s.Origin.Purpose == rules.Postcondition && len(s.visits) > 0:
		d.Advice = "Restate an invariant in the terms of the goal, or bridge the gap with a lemma(...) or an induction(...)."
	default:
		d.Advice = "State a step towards the goal in an invariant(...), a lemma(...) or an induction(...)."
	}
	switch {
	case shown:
		d.Cause = strings.TrimSpace(d.Cause + " The facts allow this state, and the goal does not:")
	case s.Exhausted && s.Proves(s.At, s.Formula, stepsPerQuestion):
		d.Cause = "The goal has a proof, but the search had no steps left for it."
		d.Advice = "Spare the search its guesses: state the invariants, or split the kernel into functions with specs of their own."
		d.Lemma, d.Use = "", ""
	case implied:
		d.Cause = "The facts seem to imply the goal, so it may be the prover that lacks a step."
	}
	for _, v := range slices.Backward(s.visits) {
		if s.Measure && s.Hint == nil && !shown && v.cmd.Pos == s.Origin.Pos {
			s.adviseMeasure(d, v)
			break
		}
	}
	if d.Lemma != "" {
		d.Advice += " Or prove the goal in Coq: `lgtm scaffold` prints it as a lemma."
	}
}

func weakness(suspects []suspect, certain bool) string {
	outer, inner := suspects[0], suspects[len(suspects)-1]
	switch {
	case len(suspects) > 1 && inner.subjects() == outer.subjects():
		return fmt.Sprintf("The invariant of %s may say too little about %s, and with it that of %s around it.", inner, inner.subjects(), outer)
	case len(suspects) > 1:
		return fmt.Sprintf("The invariant of %s may say too little about %s, from which %s computes %s.", inner, inner.subjects(), outer, outer.subjects())
	case certain:
		return fmt.Sprintf("The invariant of %s says too little about %s.", inner, inner.subjects())
	}
	return fmt.Sprintf("The invariant of %s may say too little about %s.", inner, inner.subjects())
}
