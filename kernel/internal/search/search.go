// Package search looks for a derivation of a claim. It is untrusted: all that it
// finds goes through rules.Check.
package search

import (
	"fmt"
	"maps"
	"runtime/debug"
	"slices"

	"lgtm/kernel/internal/infer"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/internal/sums"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// Budgets, for each strategy. Together they get totalSteps, which bounds the wait for an unknown.
const (
	solverSteps = 3_000_000
	looseSteps  = 5_000_000
	totalSteps  = 8_000_000
	maxRestarts = 40
	maxNodes    = 60_000
)

// SampleCount is how many inputs guide the search. The loose style, which guesses far more, adds as many coarse ones.
const SampleCount = 30

// lastResortPatience is how much longer the solver may take when the last strategy is tried again.
const lastResortPatience = 10

// Outcome is a derivation of each of the claim's goals, or the reason why there is none.
type Outcome struct {
	Derivations []*rules.Derivation
	Failure     *Failure
	Attempt     []*rules.Node // the steps up to the failure; an open goal has no Step
	Guessers    []string      // whose candidates were taken on the way
}

// Prove searches for a derivation. The inputs meet the precondition, and guide the search.
func Prove(claim *rules.Claim, lemmas []*rules.Theorem, inputs [][]interp.Value) Outcome {
	return ProveWithout("", claim, lemmas, inputs)
}

// ProveWithout is Prove with one of infer.Guessers switched off.
func ProveWithout(guesser string, claim *rules.Claim, lemmas []*rules.Theorem, inputs [][]interp.Value) (outcome Outcome) {
	// A fault of the search must not take the other specs with it.
	defer func() {
		if r := recover(); r != nil {
			outcome = Outcome{Failure: &Failure{Origin: rules.Origin{Pos: claim.Spec.Pos}, Crash: fmt.Sprintf("%v\n%s", r, debug.Stack())}}
		}
	}()
	cited := citable(lemmas)
	lemmas = slices.DeleteFunc(slices.Clone(lemmas), func(t *rules.Theorem) bool { return len(t.Claim().Runs) == 0 || !infer.Usable(t) })
	blank := model.Blank()
	root := model.Context{Facts: rules.Holding(claim.Requires), Symbols: claim.Symbols(), Samples: infer.Samples(blank, claim, inputs)}
	prover := sums.NewProver(solverSteps, blank)
	prover.Precondition = root.Facts
	engine := infer.New(claim, prover, root, guesser)
	engine.Cited = cited
	styles := strategies(engine, lemmas)
	left := totalSteps
	hinted := prover.Insistent
	defer func() { prover.Insistent = hinted }()
	for _, try := range withLastResorts(styles) {
		style := try.Style
		if left <= 0 || try.patient && !prover.CutShort || try.insistent && hinted {
			continue
		}
		if prover.Patience, prover.Insistent = 1, hinted || try.insistent; try.patient {
			prover.Patience = lastResortPatience
		}
		root, inputs, steps := root, inputs, min(solverSteps, left)
		if style.Loose {
			steps = min(looseSteps, left)
			coarse := infer.Blotted(claim, try.coarseInputs(claim))
			root.Samples, inputs = slices.Concat(root.Samples, infer.Samples(blank, claim, coarse)), slices.Concat(inputs, coarse)
		}
		prover.Begin(steps, style.Loose)
		engine.Begin(style, root)
		next := pursue(engine, root)
		left -= steps - prover.Left()
		if next.Failure == nil {
			next.Guessers = slices.Sorted(maps.Keys(engine.Used))
			return next
		}
		if try.insistent { // it repeats a strategy, whose own failure had more steps to get to
			continue
		}
		next.Failure.Inputs = inputs
		// Progress counts steps, so it compares only strategies with one kind of invariant: the kind that suits the spec.
		if outcome.Failure == nil || style.Loose == styles[0].Loose && next.Failure.progress >= outcome.Failure.progress && outcome.Failure.Hint == nil {
			outcome = next
		}
	}
	return outcome
}

// RequiresAreDefined reports whether the kernel accepts that no requires formula can fail.
func RequiresAreDefined(claim *rules.Claim) bool {
	goal := rules.Start(claim)[0]
	proof, _ := sums.NewProver(solverSteps, model.Blank()).Prove(model.Context{Symbols: claim.Symbols()}, goal.Post())
	_, err := rules.Apply(goal, rules.Pure{Proof: proof})
	return err == nil
}

// pursue follows one strategy. Each time that a guess cannot be proved, it bans
// that guess and starts again; proofs found before are remembered.
func pursue(engine *infer.Engine, root model.Context) Outcome {
	var reported Outcome
	for range maxRestarts {
		// The first pass offers every optional fact, and learns which are needed.
		d := newDeriver(engine, nil)
		outcome := d.run(root)
		if outcome.Failure == nil && len(d.optional) > 0 {
			outcome = newDeriver(engine, d.needed).run(root)
		}
		if outcome.Failure == nil {
			return outcome
		}
		guess := outcome.Failure.guess
		if outcome.Failure.tellsMore(reported.Failure) {
			reported = outcome
		}
		if guess == nil || engine.Prover.Exhausted() || !engine.Ban(*guess, outcome.Failure.optional) {
			break
		}
	}
	return reported
}

// deriver makes one pass over the claim.
type deriver struct {
	*infer.Engine
	nodes int

	// keep is the optional facts to use; nil in a first pass, which uses all
	// but puts off their proofs until something needs them.
	keep     map[infer.Guess]bool
	needed   map[infer.Guess]bool
	optional map[logic.Key]infer.Part // by the forms in which they are facts
	putOff   map[infer.Guess][]func()
	agenda   []infer.Guess

	unapplied map[*lang.Use]*Failure // nil once the hint has applied

	reused   map[int]bool // the families whose summaries have been applied
	follows  map[*lang.Cmd]bool
	around   map[*rules.Node]*infer.Plan
	openVars []string // the accumulators of which nothing is known
}

func newDeriver(engine *infer.Engine, keep map[infer.Guess]bool) *deriver {
	return &deriver{
		unapplied: map[*lang.Use]*Failure{},
		Engine:    engine, keep: keep, needed: map[infer.Guess]bool{}, optional: map[logic.Key]infer.Part{},
		putOff: map[infer.Guess][]func(){}, reused: map[int]bool{}, follows: map[*lang.Cmd]bool{}, around: map[*rules.Node]*infer.Plan{},
	}
}

func (d *deriver) run(root model.Context) (outcome Outcome) {
	for _, g := range rules.Start(d.Claim) {
		outcome.Attempt = append(outcome.Attempt, &rules.Node{Goal: g})
	}
	late := false
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *Failure:
			outcome.Failure = d.blameUnapplied(r)
		case infer.Stuck:
			outcome.Failure = &Failure{Origin: rules.Origin{Pos: r.Pos}, Reason: r.Reason, Advice: r.Advice}
		default:
			panic(r)
		}
		if f := outcome.Failure; f != nil {
			f.progress, f.Open, f.Around, f.Exhausted = d.nodes, d.openVars, d.around, d.Prover.Exhausted()
			if f.by, f.loose, f.late = d, d.Loose, late; f.Goal == nil {
				f.At = root
			}
		}
	}()
	d.derive(outcome.Attempt[0], point{Context: model.Context{Symbols: root.Symbols, Samples: root.Samples}})
	d.derive(outcome.Attempt[1], point{Context: root})
	d.triple(outcome.Attempt[2], point{Context: root})
	for late = true; len(d.agenda) > 0; {
		guess := d.agenda[0]
		d.agenda = d.agenda[1:]
		for _, prove := range d.putOff[guess] {
			prove()
		}
	}
	for _, n := range outcome.Attempt {
		outcome.Derivations = append(outcome.Derivations, derivation(n))
	}
	return outcome
}

func derivation(n *rules.Node) *rules.Derivation {
	d := &rules.Derivation{Step: n.Step}
	for _, premise := range n.Premises {
		d.Premises = append(d.Premises, derivation(premise))
	}
	return d
}
