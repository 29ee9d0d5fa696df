// Package infer guesses what a derivation needs: what an accessor returns, a
// loop's invariant, measure and batches, and how a lemma fits a call. It runs
// code symbolically and tests each guess on samples. It is untrusted.
package infer

import (
	"lgtm/kernel/internal/model"
	"lgtm/kernel/internal/sums"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// Engine makes the guesses for one claim.
type Engine struct {
	Claim    *rules.Claim
	Prover   *sums.Prover
	Families []*Family // by component; nil for a single run

	// Align has invariants speak of the families' results, with a batch for each iteration.
	Align  bool
	Lemmas []*rules.Theorem
	Banned map[Guess]bool

	limits map[logic.Symbol]*logic.Term   // where each cursor of a loop is heading
	left   map[logic.Symbol][]*logic.Term // what may hold of each value that a loop or a lemma leaves open
	calls  *[]call                        // records the calls of an accessor
	steps  int
}

// Guess names one choice about a loop, so that it can be banned once it has failed.
type Guess struct {
	Loop    *lang.Cmd
	Subject string    // a variable with a closed form
	Method  method    // of finding that form
	Formula logic.Key // or else a fact or a measure
}

// State is a point in a run.
type State struct {
	model.Context
	Env  *rules.Env
	Heap rules.Heap
}

func (s State) scope() rules.Scope { return rules.Scope{Env: s.Env, Heap: s.Heap} }

// Stuck is the panic of a symbolic run that cannot go on.
type Stuck struct {
	Pos            lang.Pos
	Reason, Advice string
}

// maxSteps bounds the commands that are run symbolically for one claim.
const maxSteps = 200_000

// New makes an engine, and summarises the claim's families where root holds.
func New(claim *rules.Claim, prover *sums.Prover, root model.Context) *Engine {
	e := &Engine{Claim: claim, Prover: prover, limits: map[logic.Symbol]*logic.Term{}, left: map[logic.Symbol][]*logic.Term{}}
	families := make([]*Family, len(claim.Runs))
	for i, run := range claim.Runs {
		if len(run.Sizes) > 0 {
			families[i] = e.summarise(i, root)
		}
	}
	e.Families = families
	return e
}

// attempt runs f as far as it gets. A guess that cannot be made, for whatever
// reason, is only a guess the fewer.
func attempt(f func()) {
	defer func() { _ = recover() }()
	f()
}

// within reports whether t mentions only symbols of c.
func within(c model.Context, t *logic.Term) bool { return len(strangers(c, t)) == 0 }

// strangers lists the symbols of t that c lacks.
func strangers(c model.Context, t *logic.Term) []logic.Symbol {
	var found []logic.Symbol
	for _, s := range logic.Symbols(t) {
		if !c.Declares(s) {
			found = append(found, s)
		}
	}
	return found
}
