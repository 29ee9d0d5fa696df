package refute

import (
	"slices"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// Budgets for inputs that are as large as the constants of a program.
const (
	largeBudget      = 60_000_000
	largeInputBudget = 6_000_000 // to build one, and again to run it
	largeItemBudget  = 300       // the same for each item, if that is more
	largestSize      = 20_000    // Coq overflows its stack on a list a few times as long
	inputsOfEachSize = 24
)

// Extent says how large some inputs are.
type Extent struct {
	Inputs  int
	Longest int   // list
	Largest int64 // magnitude of an integer argument
}

// ExtentOf measures inputs.
func ExtentOf(inputs ...[]interp.Value) (e Extent) {
	for _, args := range inputs {
		e.add(args)
	}
	return e
}

func (e *Extent) add(args []interp.Value) {
	e.Inputs++
	for _, arg := range args {
		if list := arg.Block(); list != nil {
			e.Longest = max(e.Longest, len(list.Items))
		} else if n, ok := arg.Int64(); ok {
			e.Largest = max(e.Largest, n, -n)
		}
	}
}

// Unreached lists the integer literals of a spec, and of all that it runs, that no position in such
// inputs comes up to. Each magnitude is there once, the least first.
func (e Extent) Unreached(spec *lang.Spec) (constants []*lang.Expr) {
	reach := e.Largest
	if e.Longest > 0 {
		reach = int64(e.Longest)
	}
	literals(spec, func(c *lang.Expr) {
		if c.Op == lang.IntLit && magnitude(c) > float64(max(reach, smallConstant)) {
			constants = append(constants, c)
		}
	})
	slices.SortStableFunc(constants, func(a, b *lang.Expr) int { return a.Int.CmpAbs(b.Int) })
	return slices.CompactFunc(constants, func(a, b *lang.Expr) bool { return a.Int.CmpAbs(b.Int) == 0 })
}

func magnitude(literal *lang.Expr) float64 {
	n, _ := literal.Int.Float64()
	return max(n, -n)
}

// Large is Refute for inputs whose sizes lie around the constants of the program, such as a block
// size of 64. It also measures the inputs on which the spec held.
func Large(spec *lang.Spec) (found *Counterexample, held Extent) {
	constants := slices.DeleteFunc(Extent{}.Unreached(spec), func(c *lang.Expr) bool { return magnitude(c) > largestSize })
	s, left := newSearch(spec, 0), largeBudget
	for i, constant := range constants {
		// What a small constant leaves of its share goes to the larger ones.
		s.left = left / (len(constants) - i)
		left -= s.left
		styles := sizedAround(magnitude(constant))
		budget := max(largeInputBudget, largeItemBudget*int(magnitude(constant)))
		for try := 0; try < inputsOfEachSize && s.left > 0; try++ {
			args := s.propose(spec.Requires, &styles[try%len(styles)], budget)
			if args == nil {
				continue
			}
			switch run := s.run(args, budget); run.Status {
			case interp.Fails:
				return s.settle(&Counterexample{args, run}), held
			case interp.Holds:
				held.add(args)
			}
		}
		left += s.left
	}
	return nil, held
}

// sizedAround are styles with about n short rows, with a few rows of about n entries, and with some of each.
func sizedAround(n float64) []style {
	past, around := []float64{n + 2}, []float64{n - 1, n, n + 1, n + 1, n + 2, 2 * n, 2*n + 1}
	styled := func(sizes, rows []float64) style {
		return style{sizes: sizes, rows: rows, starts: []float64{0}, slack: []float64{0}, data: 9, rising: true}
	}
	few := []float64{1, 2}
	diagonal, scattered := identity, styled(around, rich.rows)
	diagonal.sizes, scattered.rising, scattered.shuffled = past, false, true
	return []style{
		diagonal, styled(few, past), styled(past, few), styled(slices.Concat(few, past), few),
		styled(around, few), styled(few, around), styled(slices.Concat(few, few, around), slices.Concat(few, around)), scattered,
	}
}
