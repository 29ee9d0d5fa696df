package pure

import (
	. "lgtm/kernel/logic" //nolint:revive,staticcheck // the laws should read as formulas
)

// ValueMissed says that fewer than n positions cannot take every value in [0, n).
func ValueMissed(lo, hi, n, f *Term) Law {
	return law("value_missed", []*Term{lo, hi, n, f},
		Any(Zero, n, Fn("i", func(i *Term) *Term { return eachTerm(lo, hi, f, func(_, value *Term) *Term { return Ne(value, i) }) })),
		Le(lo, hi), Lt(Sub(hi, lo), n))
}

// DistinctAtMost says that there are at most n distinct values in [0, n).
func DistinctAtMost(lo, hi, n, f *Term) Law {
	return law("distinct_at_most", []*Term{lo, hi, n, f}, Le(Sub(hi, lo), n),
		Le(Zero, n),
		eachTerm(lo, hi, f, func(_, value *Term) *Term { return Within(value, Zero, n) }),
		eachTerm(lo, hi, f, func(k, value *Term) *Term {
			return All(Add(k, One), hi, Fn("h", func(h *Term) *Term { return Ne(value, Apply(f, h)) }))
		}))
}
