// Package infer guesses what a derivation needs: what an accessor returns, a
// loop's invariant, measure and batches, and how a lemma fits a call. It is untrusted.
//
// A loop is analysed once into a transition. The guessers, which one table lists,
// read it and propose candidates. The driver tests those on samples.
package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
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
	Style
	Needs algebra.Terms // of later stages, in the loose style

	Cited map[*lang.Spec]*rules.Theorem // the lemmas that hints apply

	Without string          // names a guesser that is switched off
	Used    map[string]bool // the guessers whose candidates have been taken

	banned   map[Guess]bool
	drafts   map[situation]*draft
	sequels  map[*lang.Cmd][]*lang.Cmd
	fillings map[logic.Symbol]*logic.Term // of the arrays of the loops that have been planned
	calls    *[]call                      // records the calls of an accessor
	steps    int
	divides  bool // some program does
}

// Style is a way to write invariants.
type Style struct {
	// Align has them speak of the families' results, with a batch for each iteration.
	Align bool
	// Loose has them say only what the proof needs: a closed form is one fact among many.
	Loose  bool
	Lemmas []*rules.Theorem
}

// Guess names one choice about a loop, so that it can be banned once it has failed.
type Guess struct {
	Loop    *lang.Cmd
	Guesser string    // of a closed form
	Subject string    // the variable that has it
	Variant int       // tells apart the forms that are banned one by one
	Formula logic.Key // or else a fact, a limit or a measure
}

// State is a point in a run.
type State struct {
	model.Context
	Env    *rules.Env
	Heap   rules.Heap
	Around *Plan // of the loop whose body this is in
	Ghosts Ghosts

	history history
}

func (s State) scope() rules.Scope { return rules.Scope{Env: s.Env, Heap: s.Heap} }

func (s State) assuming(fact *logic.Term) State {
	s.Context = s.Assume(fact)
	return s
}

// Stuck is the panic of a symbolic run that cannot go on.
type Stuck struct {
	Pos            lang.Pos
	Reason, Advice string
}

// maxSteps bounds the commands that are run symbolically for one claim.
const maxSteps = 200_000

// New makes an engine, and summarises the claim's families where root holds.
func New(claim *rules.Claim, prover *sums.Prover, root model.Context, without string) *Engine {
	e := &Engine{Claim: claim, Prover: prover, Without: without, Used: map[string]bool{}, sequels: sequelsIn(claim.Spec), divides: divides(claim.Spec)}
	e.Begin(Style{}, root)
	families := make([]*Family, len(claim.Runs))
	for i, run := range claim.Runs {
		if len(run.Sizes) > 0 {
			families[i] = e.summarise(i, root)
		}
	}
	e.Families, prover.Insistent = families, len(claim.Spec.Hints) > 0
	return e
}

// Begin starts afresh in a style.
func (e *Engine) Begin(style Style, root model.Context) {
	e.Style, e.Needs, e.banned, e.drafts = style, nil, map[Guess]bool{}, map[situation]*draft{}
	e.fillings = map[logic.Symbol]*logic.Term{}
	if style.Loose {
		e.Needs = e.needsOfLaterRuns(root)
	}
}

// Ban rules out a guess, and reports whether that is news.
func (e *Engine) Ban(g Guess, optional bool) bool {
	if !optional || g.Guesser != "" {
		clear(e.drafts) // other guesses may rest on it
	}
	known := e.banned[g]
	e.banned[g] = true
	return !known
}

// unlessStuck runs f as far as the symbolic run gets.
func unlessStuck(f func()) {
	defer func() {
		if r := recover(); r != nil {
			if _, stuck := r.(Stuck); !stuck {
				panic(r)
			}
		}
	}()
	f()
}

// within reports whether t mentions only symbols of c.
func within(c model.Context, t *logic.Term) bool { return len(strangers(c, t)) == 0 }

// strangers lists the symbols of t that c lacks.
func strangers(c model.Context, t *logic.Term) []logic.Symbol {
	return slices.DeleteFunc(logic.Symbols(t), c.Declares)
}

// where is the items that satisfy keep.
func where[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}
