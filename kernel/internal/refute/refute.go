// Package refute finds inputs that meet the precondition of a spec, and among them inputs
// that break it. All that it returns has been run by the interpreter. It is deterministic:
// its random numbers have a fixed seed, and its budgets count steps.
package refute

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// Budgets, in steps of about ten nanoseconds.
const (
	attemptBudget  = 300_000 // to build one input
	runBudget      = 300_000 // to run the spec on it
	attemptCost    = 300     // that each attempt has besides its steps
	samplesBudget  = 200_000 // for each sample
	exampleBudget  = 40_000_000
	quickBudget    = 1_000_000
	thoroughBudget = 30_000_000
	shrinkBudget   = 6_000_000
)

// Counterexample is an input that breaks a spec, with the record of its run.
type Counterexample struct {
	Args []interp.Value
	*interp.Run
}

// search is a source of inputs for one spec.
type search struct {
	spec    *lang.Spec
	random  *rand.Rand
	machine *interp.Machine
	left    int
	shown   *lang.Spec // if it is not nil, a counterexample has to break this too
	topDown bool       // as in attempt
}

func newSearch(spec *lang.Spec, budget int) *search {
	return &search{spec: spec, random: rand.New(rand.NewPCG(1, 2)), machine: interp.NewMachine(0), left: budget}
}

// propose returns arguments that probably meet the given formulas, or nil.
func (s *search) propose(requires []*lang.Expr, style *style, budget int) []interp.Value {
	a := &attempt{random: s.random, style: style, budget: budget, exact: s.spec.Exact, topDown: s.topDown}
	a.whole = a.exact && !a.oneIn(4)
	args := a.run(s.spec.Params, requires)
	s.left -= attemptCost + a.steps
	return args
}

// meeting returns arguments that meet the precondition, or nil.
func (s *search) meeting(style *style, budget int) []interp.Value {
	args := s.propose(s.spec.Requires, style, budget)
	if args == nil {
		return nil
	}
	s.machine.Steps, s.machine.Budget = 0, budget
	met, _ := s.machine.Meets(s.spec, args)
	if s.left -= s.machine.Steps; !met {
		return nil
	}
	return args
}

// breaks runs the spec, and returns nil unless that fails.
func (s *search) breaks(args []interp.Value, budget int) *Counterexample {
	if args == nil {
		return nil
	}
	if run := s.run(args, budget); run.Status == interp.Fails && (s.shown == nil || s.fails(s.shown, args, budget)) {
		return &Counterexample{args, run}
	}
	return nil
}

func (s *search) run(args []interp.Value, budget int) *interp.Run {
	s.machine.Steps, s.machine.Budget = 0, budget
	run := s.machine.RunSpec(s.spec, args)
	s.left -= attemptCost + run.Steps
	return run
}

// Samples returns up to n different inputs that meet the precondition. Most have several
// rows of several entries. Some are degenerate, and some are long enough for two rounds and a
// remainder of a loop that is unrolled or tiled. Callers must not write their lists.
func Samples(spec *lang.Spec, n int) [][]interp.Value {
	return inEitherOrder(spec, n, (*search).samples)
}

// inEitherOrder draws up to n inputs. If it falls short, those of a search that goes top-down come first.
func inEitherOrder(spec *lang.Spec, n int, draw func(*search, int) [][]interp.Value) [][]interp.Value {
	usual := draw(newSearch(spec, n*samplesBudget), n)
	if len(usual) == n {
		return usual
	}
	s := newSearch(spec, n*samplesBudget)
	s.topDown = true
	inputs := draw(s, n)
	for _, args := range usual {
		same := func(other []interp.Value) bool { return fmt.Sprint(other) == fmt.Sprint(args) }
		if len(inputs) < n && !slices.ContainsFunc(inputs, same) {
			inputs = append(inputs, args)
		}
	}
	return inputs
}

func (s *search) samples(n int) (samples [][]interp.Value) {
	const patience = 12 // failures in a row, after which other styles take turns
	fallbacks := []*style{&rich, &rich, &neat, &tiny, &large, &least, &identity}
	long := longStyle(s.spec)
	seen := map[string]bool{}
	for failures := 0; len(samples) < n && s.left > 0 && failures < 50*patience; failures++ {
		style := &rich
		switch {
		case len(samples)%5 == 4:
			style = &long
		case len(samples)%7 == 5:
			style = &degenerate
		}
		if failures >= patience {
			style = pick(s.random, fallbacks)
		}
		args := s.meeting(style, attemptBudget)
		if key := fmt.Sprint(args); args != nil && !seen[key] {
			seen[key], samples, failures = true, append(samples, args), -1
		}
	}
	return samples
}

// Breaks returns a counterexample shrunk from the first of the samples that breaks the spec, or nil.
// If the program has fixed widths, it also tries the samples with values near their limits.
func Breaks(spec *lang.Spec, samples [][]interp.Value) *Counterexample {
	s := newSearch(spec, 0)
	found := s.among(samples)
	if found == nil && spec.RunsC() { // its own faults are often at a negative or an empty argument
		found = s.refute(Quick)
	}
	return s.settle(found)
}

func (s *search) among(samples [][]interp.Value) *Counterexample {
	for _, args := range samples {
		if found := s.breaks(args, runBudget); found != nil {
			return found
		}
	}
	return s.nearLimits(samples)
}

// Example returns a small input that meets the precondition, with as few empty lists as it can find.
func Example(spec *lang.Spec) (args []interp.Value, found bool) {
	const enough = 8 // inputs to choose from
	s := newSearch(spec, quickBudget)
	styles := []*style{&neat, &neat, &neat, &rich, &tiny, &least, &degenerate, &large}
	for i, met := 0, 0; s.left > 0 && (met < enough || emptyLists(args) > 0 && met < 8*enough); i++ {
		style := &neat
		if i >= enough {
			style = styles[i%len(styles)]
		}
		other := s.meeting(style, attemptBudget)
		if other == nil {
			continue
		}
		if met++; args == nil || emptyLists(other) < emptyLists(args) {
			args = other
		}
		if emptyLists(args) == 0 {
			break
		}
	}
	// Large constants need a large budget.
	s.left = exampleBudget
	styles = append([]*style{&identity, &least}, styles...)
	for i := 0; args == nil && s.left > 0 && i < 200; i++ {
		args = s.meeting(styles[i%len(styles)], s.left)
	}
	return args, args != nil
}

func emptyLists(args []interp.Value) int {
	n := 0
	for _, arg := range args {
		if list := arg.Block(); list != nil && len(list.Items) == 0 {
			n++
		}
	}
	return n
}

// Effort is how hard Refute tries.
type Effort uint8

// The efforts.
const (
	Quick    Effort = iota // tens of milliseconds
	Thorough               // about a second; also tries the numbers in the source
)

// Refute returns a small input that breaks the spec, or nil. An input on which the
// spec runs out of budget is no counterexample.
func Refute(spec *lang.Spec, effort Effort) *Counterexample {
	s := newSearch(spec, 0)
	return s.settle(s.refute(effort))
}

func (s *search) refute(effort Effort) *Counterexample {
	spec, budget := s.spec, runBudget/4
	styles := []style{degenerate, tiny, tiny, rich, withSpecials(tiny), longStyle(spec)}
	s.left = quickBudget
	if effort == Thorough {
		s.left, budget = thoroughBudget, runBudget
		styles = append(append(styles, large, withSpecials(rich)), aroundConstants(spec)...)
	}
	conjuncts := operands(lang.And, spec.Requires)
	// Each style gets an equal share of the steps, so that one whose inputs are costly cannot starve the rest.
	spent := make([]int, len(styles))
	for round := 0; s.left > 0; round++ {
		turn := slices.Index(spent, slices.Min(spent))
		before := s.left
		args := s.propose(spec.Requires, &styles[turn], budget)
		found := s.breaks(args, budget)
		if found == nil && round%4 == 3 {
			found = s.breaks(s.nearMiss(args, conjuncts, &styles[turn], budget), budget)
		}
		if found != nil {
			return found
		}
		spent[turn] += before - s.left
	}
	return nil
}

// Hard is Refute with each effort in turn.
func Hard(spec *lang.Spec) *Counterexample {
	if found := Refute(spec, Quick); found != nil {
		return found
	}
	return Refute(spec, Thorough)
}

// aroundConstants are styles that try the numbers in the source.
func aroundConstants(spec *lang.Spec) []style {
	styles := []style{tiny, rich, least, identity}
	integers, floats := numbersIn(spec)
	for i := range styles {
		styles[i].integers, styles[i].floats = integers, floats
	}
	return styles
}

func withSpecials(s style) style {
	s.specials = true
	return s
}
