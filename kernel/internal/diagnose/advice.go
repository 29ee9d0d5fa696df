package diagnose

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

func (s *scene) adviseWithoutGoal(d *Diagnosis) {
	d.Advice = cmp.Or(s.Advice, "Split the kernel into functions with specs of their own.")
	if s.Measure && len(s.trail) > 0 {
		s.adviseMeasure(d, s.visitAt(s.trail[len(s.trail)-1]))
	}
}

func (s *scene) adviseMeasure(d *Diagnosis, v *visit) {
	d.Advice = "If the loop always ends, give an integer that is not negative and falls in each iteration, and an invariant for what that rests on."
	d.Paste = []string{s.blank("measure", v)}
}

var hintNames = map[lang.HintKind]string{lang.Invariant: "invariant", lang.Measure: "measure", lang.Lemma: "lemma"}

func (s *scene) adviseOnFalseGoal(d *Diagnosis) {
	d.Cause = "The goal is false on this sample, though the spec holds there:"
	if s.Hint == nil {
		d.Advice = "The search has guessed wrongly. State the invariant yourself."
		d.Paste = s.fallback()
		return
	}
	var params []string
	for _, p := range s.Hint.Params {
		params = append(params, p.Name)
	}
	d.Advice = "Correct the hint."
	switch {
	case s.Hint.Kind == lang.Induction:
		d.Paste = []string{fmt.Sprintf("induction(range(%s, %s), lambda %s: ...)", interp.Source(s.Hint.Range.Lo), interp.Source(s.Hint.Range.Hi), params[0])}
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
		if v := s.visitAt(n); v != nil && !v.cmd.Pos.File.BuiltIn && len(v.invariant.Contents) > 0 {
			return []string{s.blank("invariant", v)}
		}
	}
	return s.lemmaLine()
}

func (c suspect) String() string {
	function, number := loopNumber(c.node.Goal.Claim().Spec, c.cmd)
	return fmt.Sprintf("loop %d of %s (line %d)", number, function, c.cmd.Pos.Line)
}

func (c suspect) subjects() string { return "`" + strings.Join(c.names(), "`, `") + "`" }

// advise is for a goal that holds on the samples. A state may show that the facts do not imply it.
func (s *scene) advise(d *Diagnosis, suspects []suspect, shown bool) {
	const stateFollows = " The facts allow this state, and the goal does not:"
	byHand := ""
	if d.Lemma != "" {
		byHand = " Or prove the goal in Coq, as a lemma."
	}
	switch {
	case len(suspects) > 0:
		first, last, says := suspects[0], suspects[len(suspects)-1], "may say"
		if shown {
			says = "says"
		}
		d.Cause = fmt.Sprintf("The invariant of %s %s too little about %s.", last, says, last.subjects())
		if len(suspects) > 1 {
			d.Cause = fmt.Sprintf("The invariant of %s may say too little about %s, from which %s computes %s.", last, last.subjects(), first, first.subjects())
		}
		d.Paste = s.suggest(suspects)
		d.Advice = "Say more in an invariant." + byHand
		if !slices.ContainsFunc(d.Paste, func(line string) bool { return strings.HasSuffix(line, ": ...)") }) {
			d.Advice = "Say more in an invariant; what follows held on every sample." + byHand
		}
	case s.Hint != nil:
		d.Advice = "State what the hint rests on, in a lemma(...), an induction(...) or another invariant(...)." + byHand
		d.Paste = s.lemmaLine()
	default:
		d.Advice = "The loops' results are known, but not in the goal's form. Restate an invariant in that form, or bridge the gap with a lemma(...) or induction(...)." + byHand
		if d.Paste = s.fallback(); len(s.visits) == 0 {
			d.Advice = "Cut the goal into steps with lemma(...) or induction(...)." + byHand
		}
	}
	if shown {
		d.Cause = strings.TrimSpace(d.Cause + stateFollows)
	} else if s.Exhausted && s.Proves(s.At, s.Formula, stepsPerQuestion) {
		d.Cause = "The goal has a proof, but the search had no steps left for it."
		d.Advice = "Spare the search its guesses: state the invariants, or split the kernel into functions with specs of their own."
	}
	for _, v := range slices.Backward(s.visits) {
		if s.Measure && s.Hint == nil && !shown && v.cmd.Pos == s.Origin.Pos {
			s.adviseMeasure(d, v)
			break
		}
	}
}
