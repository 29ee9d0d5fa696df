package refute

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"lgtm/kernel/internal/interp"
)

// shrink looks for a smaller counterexample: first among fresh small inputs, since the parts of
// a format can seldom be changed one at a time, and then by editing the best one.
func (s *search) shrink(best *Counterexample) *Counterexample {
	const freshInputs = 150
	budget := max(2*best.Steps, runBudget/10)
	s.left = shrinkBudget
	flaws := s.flaws(best.Args, budget)
	improves := func(args []interp.Value) bool {
		s.left -= attemptCost + items(args)
		smaller := compareInputs(args, best.Args) < 0
		if !smaller && flaws == 0 {
			return false
		}
		found := s.breaks(args, budget)
		if found == nil {
			return false
		}
		own := s.flaws(args, budget)
		if own > flaws || own == flaws && !smaller {
			return false
		}
		best, flaws = found, own
		return true
	}
	styles := []style{tiny, withSpecials(tiny), degenerate}
	for i := 0; i < freshInputs && s.left > shrinkBudget/2; i++ {
		if args := s.propose(s.spec.Requires, &styles[i%len(styles)], budget); args != nil {
			improves(args)
		}
	}
	for progress := true; progress && s.left > 0; {
		progress = false
		for args := range removals(best.Args) {
			if progress = improves(args); progress || s.left <= 0 {
				break
			}
		}
		if progress {
			continue
		}
		for i := range best.Args {
			for at := 0; at < max(1, items(best.Args[i:i+1])) && s.left > 0; at++ {
				progress = slices.ContainsFunc(simplifications(best.Args, i, at), improves) || progress
			}
		}
	}
	return best
}

func items(args []interp.Value) int {
	n := 0
	for _, arg := range args {
		if list := arg.Block(); list != nil {
			n += len(list.Items)
		}
	}
	return n
}

// compareInputs orders inputs by their number of items, and then by how plain their values are.
func compareInputs(a, b []interp.Value) int {
	return cmp.Or(cmp.Compare(items(a), items(b)), cmp.Compare(oddness(interp.List(a)), oddness(interp.List(b))))
}

func oddness(v interp.Value) int64 {
	const huge = 1 << 20
	switch v.Kind() {
	case interp.RefKind:
		var total int64
		for _, item := range v.Block().Items {
			total += oddness(item)
		}
		return total
	case interp.IntKind:
		if n, fits := v.Int64(); fits && -huge < n && n < huge {
			return max(2*n, 1-2*n) - int64(1-min(1, max(n, -n)))
		}
		return 2*huge + int64(v.Big().BitLen())
	case interp.FloatKind:
		if x := v.Float(); isSpecial(x) || math.Abs(x) >= huge {
			return 100
		} else if x == math.Trunc(x) {
			return min(30, oddness(interp.Int(int64(x))))
		}
		return 30 + int64(len(v.String()))
	case interp.RatKind:
		if v.Rat().IsInt() {
			return oddness(interp.Big(v.Big()))
		}
		return 4*huge + oddness(interp.Big(v.Rat().Num())) + oddness(interp.Big(v.Rat().Denom()))
	}
	if v.Bool() {
		return 1
	}
	return 0
}

// simplifications returns inputs in which args[i], or its item at a position, is plainer.
func simplifications(args []interp.Value, i, at int) [][]interp.Value {
	old, list := args[i], args[i].Block()
	if list != nil {
		if at >= len(list.Items) {
			return nil
		}
		old = list.Items[at]
	}
	var plainer []interp.Value
	switch old.Kind() {
	case interp.IntKind:
		toZero := interp.Sub(old, interp.Int(int64(interp.Sign(old))))
		plainer = []interp.Value{interp.Int(0), interp.Int(1), interp.Abs(old), interp.Div(old, interp.Int(2)), toZero}
	case interp.FloatKind:
		plainer = []interp.Value{interp.Float(0), interp.Float(1), interp.Abs(old), interp.Float(math.Round(old.Float())), interp.Float(0.1)}
	case interp.RatKind:
		plainer = plainerRationals(old)
	default:
		plainer = []interp.Value{interp.Bool(false)}
	}
	var inputs [][]interp.Value
	for _, v := range plainer {
		if oddness(v) >= oddness(old) {
			continue
		}
		changed := slices.Clone(args)
		if changed[i] = v; list != nil {
			changed[i] = args[i].Clone()
			changed[i].Block().Items[at] = v
		}
		inputs = append(inputs, changed)
	}
	return inputs
}

// cut is a stretch of positions that is taken out of some lists.
type cut struct{ at, width int }

// removals yields inputs that lack a stretch of some lists, the widest first. What counts or points
// into those lists has to follow, so the numbers past its start go down in up to two arguments.
func removals(args []interp.Value) iter.Seq[[]interp.Value] {
	return func(yield func([]interp.Value) bool) {
		for _, group := range listGroups(args) {
			length := len(args[group[0]].Block().Items)
			for width := (length + 1) / 2; width > 0; width /= 2 {
				for at := length - width; at >= 0; at -= width {
					shorter := slices.Clone(args)
					for _, i := range group {
						shorter[i] = interp.List(slices.Delete(slices.Clone(args[i].Block().Items), at, at+width))
					}
					if !yield(shorter) || !(cut{at, width}).yieldClosed(shorter, 0, 2, yield) {
						return
					}
				}
			}
		}
	}
}

func (c cut) yieldClosed(args []interp.Value, from, depth int, yield func([]interp.Value) bool) bool {
	for i := from; i < len(args) && depth > 0; i++ {
		changed := slices.Clone(args)
		if changed[i] = c.closed(args[i]); interp.Equal(changed[i], args[i]) {
			continue
		}
		if !yield(changed) || !c.yieldClosed(changed, i+1, depth-1, yield) {
			return false
		}
	}
	return true
}

// closed is v with its integers read as positions, once the gap is closed.
func (c cut) closed(v interp.Value) interp.Value {
	if list := v.Block(); list != nil {
		items := make([]interp.Value, len(list.Items))
		for i, item := range list.Items {
			items[i] = c.closed(item)
		}
		return interp.List(items)
	}
	if n, fits := v.Int64(); fits && n > int64(c.at) {
		return interp.Int(max(int64(c.at), n-int64(c.width)))
	}
	return v
}

// listGroups lists the arguments that might shrink together: each list alone, and two or all of one length.
func listGroups(args []interp.Value) [][]int {
	var groups [][]int
	for i, arg := range args {
		if arg.Block() == nil {
			continue
		}
		all := []int{i}
		groups = append(groups, all)
		for j := i + 1; j < len(args); j++ {
			if other := args[j].Block(); other != nil && len(other.Items) == len(arg.Block().Items) {
				groups, all = append(groups, []int{i, j}), append(slices.Clone(all), j)
			}
		}
		if len(all) > 2 {
			groups = append(groups, all)
		}
	}
	return groups
}
