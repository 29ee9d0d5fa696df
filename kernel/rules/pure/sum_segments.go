package pure

import (
	. "lgtm/kernel/logic" //nolint:revive,staticcheck // the laws should read as formulas
)

// SumSegments joins the sums of f over consecutive segments. Segment i is [start(i), start(i + 1)).
func SumSegments(lo, hi, start, f *Term) Law {
	end := func(i *Term) *Term { return Apply(start, Add(i, One)) }
	segments := pointwise(start, func(i *Term) *Term { return Sum(Apply(start, i), end(i), f) })
	return alike(&f).law("sum_segments", []*Term{lo, hi, start, f},
		Eq(Sum(lo, hi, segments), Sum(Apply(start, lo), Apply(start, hi), f)),
		Le(lo, hi), All(lo, hi, pointwise(start, func(i *Term) *Term { return Le(Apply(start, i), end(i)) })))
}

// SumsContinue says that the running total of f from mid goes on from that of g, whose index is d ahead.
func SumsContinue(lo, mid, hi, d, f, g *Term) Law {
	numbers := alike(&f, &g)
	ahead := func(end *Term) *Term { return Sum(lo, Add(end, d), g) }
	return numbers.law("sums_continue", []*Term{lo, mid, hi, d, f, g},
		All(mid, Add(hi, One), Fn("a", func(a *Term) *Term { return Eq(ahead(a), Add(ahead(mid), Sum(mid, a, f))) })),
		Le(lo, Add(mid, d)), eachTerm(mid, hi, f, func(k, term *Term) *Term { return Eq(term, Apply(g, Add(k, d))) }))
}
