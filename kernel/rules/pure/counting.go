package pure

import (
	. "lgtm/kernel/logic" //nolint:revive,staticcheck // the laws should read as formulas
)

// ValueMissed says that fewer than n positions cannot take every value in [0, n).
func ValueMissed(lo, hi, n, f *Term) Law {
	return law("value_missed", []*Term{lo, hi, n, f},
		Any(Zero, n, Fn("i", func(i *Term) *Term {
			return All(lo, hi, pointwise(f, func(k *Term) *Term { return Ne(Apply(f, k), i) }))
		})),
		Le(lo, hi), Lt(Sub(hi, lo), n))
}

// DistinctAtMost says that there are at most n distinct values in [0, n).
func DistinctAtMost(lo, hi, n, f *Term) Law {
	return law("distinct_at_most", []*Term{lo, hi, n, f}, Le(Sub(hi, lo), n),
		Le(Zero, n),
		All(lo, hi, pointwise(f, func(k *Term) *Term { return Within(Apply(f, k), Zero, n) })),
		All(lo, hi, pointwise(f, func(k *Term) *Term {
			return All(Add(k, One), hi, Fn("h", func(h *Term) *Term { return Ne(Apply(f, k), Apply(f, h)) }))
		})))
}
