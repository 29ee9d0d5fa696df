package refute

import (
	"math/big"
	"slices"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// mapNumbers changes a number, or each item of a list.
func mapNumbers(v interp.Value, change func(interp.Value) interp.Value) interp.Value {
	if v.Block() == nil {
		return change(v)
	}
	items := slices.Clone(v.Block().Items)
	for i, item := range items {
		items[i] = mapNumbers(item, change)
	}
	return interp.List(items)
}

// flaws ranks a counterexample to an exact spec, before its size does. The best has whole
// numbers only, and breaks the spec on doubles too, so that its user can see it happen.
func (s *search) flaws(args []interp.Value, budget int) (flaws int) {
	const holdsOnDoubles, hasFraction = 1, 2
	if !s.spec.Exact {
		return 0
	}
	doubles := mapNumbers(interp.List(args), func(v interp.Value) interp.Value {
		if v.Kind() != interp.RatKind {
			return v
		}
		if !v.Rat().IsInt() {
			flaws = hasFraction
		}
		return interp.Nearest(v)
	})
	s.machine.Rounds = true
	if s.breaks(doubles.Block().Items, budget) == nil {
		flaws += holdsOnDoubles
	}
	s.machine.Rounds = false
	return flaws
}

func plainerRationals(old interp.Value) []interp.Value {
	numerator := interp.Big(old.Rat().Num())
	floor := interp.Div(numerator, interp.Big(old.Rat().Denom()))
	plainer := []interp.Value{
		interp.Int(0), interp.Int(1), interp.Int(-1), interp.Int(2), interp.Int(3), interp.Abs(old), floor, numerator,
		interp.Div(floor, interp.Int(2)), interp.Sub(floor, interp.Int(int64(interp.Sign(floor)))), interp.Rat(big.NewRat(1, 2)),
	}
	return mapNumbers(interp.List(plainer), interp.Exactly).Block().Items
}

// OnlyRounding reports whether the exact twin of a binary64 spec holds on the arguments of a counterexample.
func OnlyRounding(twin *lang.Spec, found *Counterexample) bool {
	finite := true
	exact := mapNumbers(interp.List(found.Args), func(v interp.Value) interp.Value {
		if v.Kind() != interp.FloatKind {
			return v
		}
		if finite = finite && interp.Unary(lang.Finite, v).Bool(); !finite {
			return v
		}
		return interp.Exactly(v)
	})
	return finite && interp.NewMachine(quickBudget+100*found.Steps).RunSpec(twin, exact.Block().Items).Status == interp.Holds
}
