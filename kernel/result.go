package kernel

import (
	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

// Verdict is the answer for one spec.
type Verdict string

// The verdicts.
const (
	Proved  Verdict = "proved"
	Refuted Verdict = "refuted"
	Vacuous Verdict = "vacuous"
	Unknown Verdict = "unknown"

	// Deferred is a derivation that rests on proofs by hand. It is Proved once Coq accepts its certificate.
	Deferred Verdict = "deferred"
)

// Result is a verdict with its evidence.
type Result struct {
	Spec    *lang.Spec
	Verdict Verdict

	// For Proved and Deferred.
	Theorem *rules.Theorem
	Example []lang.Value // arguments that meet the precondition; nil if none were found
	Rules   []string     // the paper's rules that the derivation uses, in the paper's order
	Uses    []*Result    // the lemmas that it applies
	ByHand  []*lang.Spec // the specs with a proof by hand that it rests on, which may include its own

	Counterexample *Counterexample // for Refuted
	Clash          []lang.Pos      // for Vacuous: the requires lines that contradict each other
	Open           *Obligation     // for Unknown
	Attempt        []*rules.Node   // for Unknown: the steps that were made; an open goal has no Step

	// Warnings say that a theorem may claim less than it seems to.
	Warnings []Error
}

// Phase is the part of a spec that a counterexample breaks.
type Phase uint8

// The parts of a spec, in the order of their evaluation.
const (
	InRequires  Phase = iota // a requires formula fails to evaluate
	InArguments              // so does a component's size or argument
	InRun                    // a run is stuck, or never ends
	InEnsures                // an ensures formula is false, or fails to evaluate
)

// Counterexample is an input that the interpreter has replayed.
type Counterexample struct {
	Args      []lang.Value // one for each of the spec's Params; Arguments gives the user's
	Pos       lang.Pos
	Reason    string // expected against actual, or the failing access
	Phase     Phase
	Component int     // for InArguments and InRun
	Index     []int64 // of the failing run
	Steps     int     // that the interpreter took
	Results   []Named // of the components that ran; a family is a list, or a list of lists
	Endless   bool    // for InRun: the loop at Pos comes back to an earlier state

	// Arbitrary is what fresh memory has held, followed by zeros, if the failure depends on that.
	Arbitrary []Named

	// OnlyRounding says that the spec, which is about binary64, holds on these arguments with exact floats.
	OnlyRounding bool

	Main *Main // nil unless a run of C is at fault, or may be
}

// Main is a program in C that makes one run of a counterexample, and fails as long as that run is wrong.
type Main struct {
	File     string // the name to save it under, in the current folder
	Source   string
	Commands [][]string // that compile it and run it
	Note     string     // what to expect, where no sanitiser reports the fault itself
}

// Named is a value with its name in the spec.
type Named struct {
	Name  string
	Value lang.Value
}

// Error is a fault in the input, or a warning. Line is 0 if it concerns a whole file.
type Error struct {
	Pos     lang.Pos
	Message string
	Warning bool
}

func (e Error) Error() string {
	if e.Pos.File != nil && e.Pos.Line == 0 {
		return e.Pos.File.Path + ": " + e.Message
	}
	return e.Pos.String() + ": " + e.Message
}
