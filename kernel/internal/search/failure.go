package search

import (
	"lgtm/kernel/internal/infer"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// Failure is the obligation at which the search stopped.
type Failure struct {
	Origin         rules.Origin
	Formula        *logic.Term // nil if there is only a Reason
	Reason, Advice string
	Crash          string        // the panic and its stack, if the search has a bug
	Given          []*logic.Term // the facts there, beyond the precondition
	False          bool          // a sample breaks Formula
	Hint           *lang.Hint    // that Formula comes from
	Measure        bool          // Formula is about termination
	AtBase         bool          // of an induction hint
	Open           []string      // variables of loops for which no invariant was found

	guess    *infer.Guess
	optional bool
	progress int
}
