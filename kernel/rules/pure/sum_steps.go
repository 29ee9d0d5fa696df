package pure

import (
	. "lgtm/kernel/logic" //nolint:revive,staticcheck // the laws should read as formulas
)

// eachTerm says that claim holds of each term of a sum, and its index.
func eachTerm(lo, hi, f *Term, claim func(k, term *Term) *Term) *Term {
	return All(lo, hi, pointwise(f, func(k *Term) *Term { return claim(k, Apply(f, k)) }))
}

func notNegative(_, term *Term) *Term { return Le(Zero, term) }

// SumEmpty adds up nothing.
func SumEmpty(lo, hi, f *Term) Law {
	return alike(&f).law("sum_empty", []*Term{lo, hi, f}, Eq(Sum(lo, hi, f), Zero), Le(hi, lo))
}

// SumFirst takes the first term off a sum.
func SumFirst(lo, second, hi, f *Term) Law {
	return alike(&f).law("sum_first", []*Term{lo, second, hi, f}, Eq(Sum(lo, hi, f), Add(Apply(f, lo), Sum(second, hi, f))),
		And(Lt(lo, hi), Eq(second, Add(lo, One))))
}

// SumExcept compares two sums whose terms differ at p alone, as after a store.
func SumExcept(lo, hi, f, g, p *Term) Law {
	numbers := alike(&f, &g)
	changed, old := Sum(lo, hi, f), Sum(lo, hi, g)
	return numbers.law("sum_except", []*Term{lo, hi, f, g, p},
		And(Implies(Within(p, lo, hi), Eq(changed, Add(old, Sub(Apply(f, p), Apply(g, p))))),
			Implies(Or(Lt(p, lo), Le(hi, p)), Eq(changed, old))),
		eachTerm(lo, hi, f, func(k, term *Term) *Term { return Implies(Ne(k, p), Eq(term, Apply(g, k))) }))
}

// SumMoved compares two sums over ranges of one length, term by term.
func SumMoved(lo, hi, f, from, to, g *Term) Law {
	numbers := alike(&f, &g)
	return numbers.law("sum_moved", []*Term{lo, hi, f, from, to, g}, Eq(Sum(lo, hi, f), Sum(from, to, g)),
		Eq(Sub(hi, lo), Sub(to, from)),
		eachTerm(lo, hi, f, func(k, term *Term) *Term { return Eq(term, Apply(g, Add(Sub(k, lo), from))) }))
}

// SumAtLeast bounds a sum from below by a bound of its terms.
func SumAtLeast(lo, hi, f, c *Term) Law {
	numbers := alike(&f, &c)
	return numbers.law("sum_at_least", []*Term{lo, hi, f, c}, Le(Mul(c, Sub(hi, lo)), Sum(lo, hi, f)),
		Le(lo, hi), eachTerm(lo, hi, f, func(_, term *Term) *Term { return Le(c, term) }))
}

// SumAtMost bounds a sum from above by a bound of its terms.
func SumAtMost(lo, hi, f, c *Term) Law {
	numbers := alike(&f, &c)
	return numbers.law("sum_at_most", []*Term{lo, hi, f, c}, Le(Sum(lo, hi, f), Mul(c, Sub(hi, lo))),
		Le(lo, hi), eachTerm(lo, hi, f, func(_, term *Term) *Term { return Le(term, c) }))
}

// SumNonneg adds up terms that are not negative.
func SumNonneg(lo, hi, f *Term) Law {
	return alike(&f).law("sum_nonneg", []*Term{lo, hi, f}, Le(Zero, Sum(lo, hi, f)), eachTerm(lo, hi, f, notNegative))
}

// SumTermLe bounds the term at p by the sum, if no term is negative.
func SumTermLe(lo, hi, f, p *Term) Law {
	return alike(&f).law("sum_term_le", []*Term{lo, hi, f, p}, Le(Apply(f, p), Sum(lo, hi, f)),
		Within(p, lo, hi), eachTerm(lo, hi, f, notNegative))
}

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
