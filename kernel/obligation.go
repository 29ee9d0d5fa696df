package kernel

import (
	"strings"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/search"
	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

// Obligation is what the search could not prove.
type Obligation struct {
	Pos     lang.Pos
	What    string   // a sentence
	Formula string   // in the syntax of the input; may be empty
	Given   []string // what was known there, beyond the precondition
	Advice  string   // what would help
}

var purposes = map[rules.Purpose]string{
	rules.Postcondition: "the postcondition holds",
	rules.WellDefined:   "the formulas of this spec never index out of range or divide by zero",
	rules.Safety:        "this line never indexes out of range, divides by zero or makes a list of negative length",
	rules.Asserted:      "this assertion holds",
	rules.OnEntry:       "the invariant of this loop holds on entry",
	rules.Preserved:     "a step of this loop keeps its invariant",
	rules.Midway:        "the paths through this line meet as expected",
	rules.RunResult:     "this accessor returns what its code suggests",
	rules.LemmaUse:      "the precondition of a lemma holds at this call",
	rules.Coverage:      "the iterations account for every run",
	rules.DeadBranch:    "this line is never reached",
}

// obligation puts the point at which the search stopped into the user's terms.
func obligation(spec *lang.Spec, f *search.Failure) *Obligation {
	o := &Obligation{Pos: f.Origin.Pos, Advice: advice(spec, f)}
	if o.Pos.File == nil {
		o.Pos = spec.Pos
	}
	if f.Crash != "" {
		o.What, o.Advice = "The search crashed, which is a bug in lgtm: "+f.Crash, "Please report it, with this file."
		return o
	}
	if f.Formula == nil {
		o.What = strings.ToUpper(f.Reason[:1]) + f.Reason[1:] + "."
		return o
	}
	if o.Formula = algebra.Simplify(f.Formula).String(); o.Formula == "False" {
		o.Formula = f.Formula.String()
	}
	for _, fact := range f.Given {
		if text := algebra.Simplify(fact).String(); text != "True" {
			o.Given = append(o.Given, text)
		}
	}
	verdict := "could not be proved"
	if f.False {
		verdict = "is false for some input"
	}
	switch {
	case f.Hint != nil:
		o.Pos, o.What = f.Hint.Pos, "This hint fails "+hintStage(f)+": it "+verdict+"."
	case f.Measure:
		o.What = "No proof was found that this loop ends."
	case f.Origin.Purpose == rules.Postcondition && hasInvariants(spec):
		o.What = "The hints fail at exit: they hold, but the postcondition could not be derived from them."
	default:
		o.What = "No proof was found that " + purposes[f.Origin.Purpose] + "."
	}
	return o
}

func hintStage(f *search.Failure) string {
	switch {
	case f.Hint.Kind == lang.Lemma:
		return "as a lemma"
	case f.Hint.Kind == lang.Induction && f.AtBase:
		return "in the base case"
	case f.Origin.Purpose == rules.OnEntry:
		return "on entry"
	}
	return "in a step"
}

func hasInvariants(spec *lang.Spec) bool {
	for _, hint := range spec.Hints {
		if hint.Kind == lang.Invariant {
			return true
		}
	}
	return false
}

func advice(spec *lang.Spec, f *search.Failure) string {
	switch {
	case f.Hint != nil && f.False:
		return "Correct the hint."
	case f.Hint != nil:
		return "State what it rests on in another invariant(...), lemma(...) or induction(...)."
	case f.Measure:
		return "If the loop always ends, give it a measure(...) hint, and an invariant(...) for what that rests on."
	case len(f.Open) > 0:
		return "No invariant was found for " + strings.Join(f.Open, ", ") + ". Give one with an invariant(...) hint; `lgtm explain` shows what was inferred."
	case f.Advice != "":
		return f.Advice
	case f.Formula == nil:
		return "Split the kernel into functions with specs of their own."
	case f.Origin.Purpose == rules.Safety || f.Origin.Purpose == rules.WellDefined || f.Origin.Purpose == rules.Asserted:
		return "If this can fail, strengthen a requires. If it cannot, say why in an invariant(...) or lemma(...) hint."
	case hasInvariants(spec):
		return "Strengthen the invariants, or add a lemma(...) or induction(...) that bridges the gap."
	}
	return "No small input breaks the spec. If it is true, an invariant(...), lemma(...) or induction(...) hint may bridge the gap; `lgtm explain` shows what was inferred."
}
