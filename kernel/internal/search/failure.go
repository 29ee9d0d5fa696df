package search

import (
	"lgtm/kernel/internal/infer"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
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
	Guessed        bool          // Formula is about a part of an invariant that the search has guessed
	Exhausted      bool          // the strategy had no steps left

	At     model.Context               // all the facts there, and the states that the inputs reach
	Goal   *rules.Node                 // in the attempt; nil unless Formula is a part of its goal that is being discharged
	Inputs [][]interp.Value            // that the samples come from
	Around map[*rules.Node]*infer.Plan // for the pure goals in the body of a loop, the plan of that loop

	guess    *infer.Guess
	optional bool
	late     bool // all else had been proved, but for other guesses
	progress int
	by       *deriver
	loose    bool
}

// Proves asks the prover about a goal in a context that extends At, with steps of its own.
func (f *Failure) Proves(c model.Context, goal *logic.Term, steps int) bool {
	d := f.by
	d.Loose, d.Prover.Patience = f.loose, 1
	d.Prover.Begin(steps, f.loose)
	proof, _ := d.proveByTiers(point{Context: c, facts: c.Facts}, goal)
	return proof != nil
}

// IsGuess reports whether a fact is one that the search offers to proofs before it has proved it.
func (f *Failure) IsGuess(fact *logic.Term) bool {
	_, optional := f.by.optional[fact.Key()]
	return optional
}

// tellsMore reports whether f is better to show than an earlier failure of the same strategy.
// Once a guess that the proof needs has been banned, the goal that needed it fails too, which says less.
func (f *Failure) tellsMore(earlier *Failure) bool {
	switch {
	case earlier == nil || f.Hint != nil && (f.False || !earlier.late):
		return true
	case earlier.late:
		return f.late && !f.Exhausted
	}
	return earlier.optional
}
