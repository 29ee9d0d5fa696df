package kernel

import (
	"fmt"
	"runtime/debug"
	"strings"

	"lgtm/kernel/internal/diagnose"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/internal/search"
	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

// Obligation is what the search could not prove.
type Obligation struct {
	Pos     lang.Pos
	What    string   // a sentence; after a crash, the stack follows on further lines
	Formula string   // the whole of it, in the syntax of the input and the names of the derivation; may be empty
	Given   []string // all that was known there, beyond the precondition
	Advice  string   // what would help

	// The same in brief, as Python in the names of the source. Each string is short enough for a line.
	Goal    string   // the smallest part of Formula that stayed open
	Facts   []string // those that bear on it most, beyond the precondition
	Omitted int      // how many more bear on it
	Names   []string // define the names in Goal, Facts and State that are not the spec's

	Samples string   // sentences on what testing has shown
	Cause   string   // sentences on why the goal stayed open; they introduce State, if there is one
	State   []string // values for which Goal is false
	Paste   []string // hints to add to the spec, in which ... is left to fill in

	// Lemma is the source of a spec that states the goal, to be proved by hand, and Use is the hint that applies it.
	// Both are empty if the goal cannot be written so, or does not follow from the facts.
	Lemma, Use string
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

func crashed(spec *lang.Spec, crash string) *Obligation {
	return &Obligation{Pos: spec.Pos, What: "The search crashed, which is a bug in lgtm: " + crash, Advice: "Please report it, with this file."}
}

// obligation puts the point at which the search stopped into the user's terms. The spec has held on some large inputs too.
func obligation(claim *rules.Claim, outcome search.Outcome, large refute.Extent) (o *Obligation) {
	spec, f := claim.Spec, outcome.Failure
	if f.Crash != "" {
		return crashed(spec, f.Crash)
	}
	defer func() {
		if r := recover(); r != nil {
			o = crashed(spec, fmt.Sprintf("%v\n%s", r, debug.Stack()))
		}
	}()
	d := diagnose.Of(claim, outcome, large)
	o = &Obligation{
		Pos: d.Pos, Formula: d.Formula, Given: d.Given, Advice: d.Advice, Goal: d.Goal, Facts: d.Facts, Omitted: d.Omitted, Names: d.Names,
		Samples: d.Samples, Cause: d.Cause, State: d.State, Paste: d.Paste, Lemma: d.Lemma, Use: d.Use,
	}
	if o.Pos.File == nil {
		o.Pos = spec.Pos
	}
	if f.Formula == nil {
		o.What = strings.ToUpper(f.Reason[:1]) + f.Reason[1:] + "."
		return o
	}
	verdict := "could not be proved"
	if f.False {
		verdict = "is false for some input"
	}
	switch {
	case f.Hint != nil:
		o.Pos, o.What = f.Hint.Pos, "This hint fails "+hintStage(f)+whichLoop(spec, f.Hint)+": it "+verdict+"."
	case f.Measure:
		o.What = "No proof was found that this loop ends."
	case d.Hazard != "":
		o.What = "No proof was found that " + d.Hazard + "."
	case f.Guessed:
		o.What = "No proof was found that " + strings.Replace(purposes[f.Origin.Purpose], "invariant", "guessed invariant", 1) + "."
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

// whichLoop tells apart the loops of a hint that names several.
func whichLoop(spec *lang.Spec, hint *lang.Hint) string {
	for _, other := range spec.Hints {
		if other.Pos == hint.Pos && other.Loop != hint.Loop {
			return fmt.Sprintf(", for the loop on line %d", hint.Loop.Pos.Line)
		}
	}
	return ""
}

func hasInvariants(spec *lang.Spec) bool {
	for _, hint := range spec.Hints {
		if hint.Kind == lang.Invariant {
			return true
		}
	}
	return false
}
