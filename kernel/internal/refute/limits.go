package refute

import (
	"slices"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// Budgets for the inputs near the limits of fixed widths.
const (
	limitsBudget   = 2_000_000
	limitRunBudget = 20_000
)

// nearLimits looks for an overflow. It moves parts of the samples to the limits that the program must
// keep, which leaves their structure as it is.
func (s *search) nearLimits(samples [][]interp.Value) *Counterexample {
	values := aroundLimits(s.spec)
	for s.left = limitsBudget; len(values) > 0 && len(samples) > 0 && len(s.spec.Params) > 0 && s.left > 0; {
		args := slices.Clone(pick(s.random, samples))
		for range 1 + s.random.IntN(2) {
			i := s.random.IntN(len(args))
			args[i] = s.movedTo(pick(s.random, values), args[i])
		}
		if found := s.breaks(args, limitRunBudget); found != nil {
			return found
		}
	}
	return nil
}

// movedTo is arg with value in its place, or in that of its last item, of one, or of all.
func (s *search) movedTo(value, arg interp.Value) interp.Value {
	if arg.Kind() == interp.IntKind {
		return value
	}
	if items([]interp.Value{arg}) == 0 || arg.Block().Items[0].Kind() != interp.IntKind {
		return arg
	}
	moved := slices.Clone(arg.Block().Items)
	all, one := s.random.IntN(2) == 0, pick(s.random, []int{len(moved) - 1, s.random.IntN(len(moved))})
	for i := range moved {
		if all || i == one {
			moved[i] = value
		}
	}
	return interp.List(moved)
}

// aroundLimits lists the large constants of the assertions that lowering has added, and for C those of the precondition,
// each with the number below it and its half.
func aroundLimits(spec *lang.Spec) (values []interp.Value) {
	const narrowestBits = 8
	var visit func(e *lang.Expr)
	visit = func(e *lang.Expr) {
		if e.Op == lang.IntLit && e.Int.BitLen() >= narrowestBits {
			if limit := interp.Big(e.Int); !slices.ContainsFunc(values, func(v interp.Value) bool { return interp.Equal(v, limit) }) {
				values = append(values, limit, interp.Sub(limit, interp.Int(1)), interp.Div(limit, interp.Int(2)))
			}
		}
		for _, arg := range e.Args {
			visit(arg)
		}
	}
	if spec.RunsC() { // a narrow argument may overflow a wider total only when it is at its own limit
		for _, e := range spec.Requires {
			visit(e)
		}
	}
	commands(spec, func(c *lang.Cmd) {
		if c.Why != "" {
			visit(c.Args[0])
		}
	})
	return values
}

// commands visits all that a spec runs.
func commands(spec *lang.Spec, visit func(*lang.Cmd)) {
	seen := map[*lang.Func]bool{}
	var enter func(f *lang.Func)
	enter = func(f *lang.Func) {
		if f != nil && !seen[f] {
			seen[f] = true
			f.Body.Walk(func(c *lang.Cmd) {
				visit(c)
				enter(c.Callee)
			})
		}
	}
	for _, component := range spec.Components {
		enter(component.Callee)
	}
}
