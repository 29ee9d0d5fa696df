package pure

import (
	. "lgtm/kernel/logic" //nolint:revive,staticcheck // the laws should read as formulas
)

// Law is an instance of the Coq lemma of the same name, applied to Args. Only
// this package makes one.
type Law struct {
	name       string
	args       []*Term
	premises   []*Term
	conclusion *Term
	rational   bool
}

// Name is the lemma's name in Coq.
func (l Law) Name() string { return l.name }

// Args are the lemma's arguments.
func (l Law) Args() []*Term { return append([]*Term(nil), l.args...) }

// Premises are what must be proved before the law is used.
func (l Law) Premises() []*Term { return append([]*Term(nil), l.premises...) }

// Conclusion is what the law then gives.
func (l Law) Conclusion() *Term { return l.conclusion }

// Rational reports whether the lemma is that of the rationals, which Coq has in a module of their own.
func (l Law) Rational() bool { return l.rational }

// law takes no rational for an argument: terms would convert the integers around it, and it might not hold then.
func law(name string, args []*Term, conclusion *Term, premises ...*Term) Law {
	return rationals(0).law(name, args, conclusion, premises...)
}

// polymorphic is a law whose one lemma serves all sorts.
func polymorphic(name string, args []*Term, conclusion *Term, premises ...*Term) Law {
	return Law{name: name, args: args, premises: premises, conclusion: conclusion}
}

func pointwise(f *Term, body func(k *Term) *Term) *Term {
	name, _ := f.Binder()
	return Fn(name, body)
}

func everyFloat(name string, body func(x *Term) *Term) *Term {
	x := Placeholder(name, Float)
	return Make(OpEvery, Bind(x, body(x)))
}

// SumExt compares two sums term by term.
func SumExt(lo, hi, f, g *Term) Law {
	numbers := alike(&f, &g)
	return numbers.law("sum_ext", []*Term{lo, hi, f, g}, Eq(Sum(lo, hi, f), Sum(lo, hi, g)),
		All(lo, hi, pointwise(f, func(k *Term) *Term { return Eq(Apply(f, k), Apply(g, k)) })))
}

// SumLe bounds one sum by another, term by term.
func SumLe(lo, hi, f, g *Term) Law {
	numbers := alike(&f, &g)
	return numbers.law("sum_le", []*Term{lo, hi, f, g}, Le(Sum(lo, hi, f), Sum(lo, hi, g)),
		All(lo, hi, pointwise(f, func(k *Term) *Term { return Le(Apply(f, k), Apply(g, k)) })))
}

// SumZero adds up zeros, or nothing.
func SumZero(lo, hi, f *Term) Law {
	return alike(&f).law("sum_zero", []*Term{lo, hi, f}, Eq(Sum(lo, hi, f), Zero),
		All(lo, hi, pointwise(f, func(k *Term) *Term { return Eq(Apply(f, k), Zero) })))
}

// SumLast takes the last term off a sum.
func SumLast(lo, last, hi, f *Term) Law {
	return alike(&f).law("sum_last", []*Term{lo, last, hi, f}, Eq(Sum(lo, hi, f), Add(Sum(lo, last, f), Apply(f, last))),
		And(Le(lo, last), Eq(hi, Add(last, One))))
}

// SumSplit cuts a sum in two at mid.
func SumSplit(lo, mid, hi, f *Term) Law {
	return alike(&f).law("sum_split", []*Term{lo, mid, hi, f}, Eq(Sum(lo, hi, f), Add(Sum(lo, mid, f), Sum(mid, hi, f))),
		And(Le(lo, mid), Le(mid, hi)))
}

// SumLinear merges a * Σf + b * Σg into one sum.
func SumLinear(lo, hi, a, f, b, g *Term) Law {
	numbers := alike(&a, &f, &b, &g)
	merged := pointwise(f, func(k *Term) *Term { return Add(Mul(a, Apply(f, k)), Mul(b, Apply(g, k))) })
	return numbers.law("sum_linear", []*Term{lo, hi, a, f, b, g},
		Eq(Add(Mul(a, Sum(lo, hi, f)), Mul(b, Sum(lo, hi, g))), Sum(lo, hi, merged)))
}

// SumScale moves a factor into a sum.
func SumScale(lo, hi, a, f *Term) Law {
	numbers := alike(&a, &f)
	scaled := pointwise(f, func(k *Term) *Term { return Mul(a, Apply(f, k)) })
	return numbers.law("sum_scale", []*Term{lo, hi, a, f}, Eq(Mul(a, Sum(lo, hi, f)), Sum(lo, hi, scaled)))
}

// SumPoint is the one-point rule: only the term at p may be other than zero.
func SumPoint(lo, hi, f, p *Term) Law {
	return alike(&f).law("sum_point", []*Term{lo, hi, f, p}, Eq(Sum(lo, hi, f), Ite(Within(p, lo, hi), Apply(f, p), Zero)),
		All(lo, hi, pointwise(f, func(k *Term) *Term { return Implies(Ne(k, p), Eq(Apply(f, k), Zero)) })))
}

// SumSingle spreads the value c over a range, as one term at p.
func SumSingle(lo, hi, p, c *Term) Law {
	spike := Fn("j", func(j *Term) *Term { return Ite(Eq(j, p), c, Zero) })
	return alike(&c).law("sum_single", []*Term{lo, hi, p, c}, Eq(c, Sum(lo, hi, spike)), Or(Within(p, lo, hi), Eq(c, Zero)))
}

// SumConst adds up equal terms.
func SumConst(lo, hi, f, c *Term) Law {
	numbers := alike(&f, &c)
	return numbers.law("sum_const", []*Term{lo, hi, f, c}, Eq(Sum(lo, hi, f), Mul(c, Sub(hi, lo))),
		Le(lo, hi), All(lo, hi, pointwise(f, func(k *Term) *Term { return Eq(Apply(f, k), c) })))
}

// SumWindow rewrites a sum over [from, to) as one over [lo, hi), outside which its terms are zero.
func SumWindow(from, to, f, lo, hi *Term) Law {
	masked := pointwise(f, func(k *Term) *Term { return Ite(Within(k, from, to), Apply(f, k), Zero) })
	return alike(&f).law("sum_window", []*Term{from, to, f, lo, hi}, Eq(Sum(from, to, f), Sum(lo, hi, masked)),
		All(from, to, pointwise(f, func(k *Term) *Term { return Or(Within(k, lo, hi), Eq(Apply(f, k), Zero)) })))
}

// SumSwap exchanges two sums; f takes the outer index first.
func SumSwap(lo, hi, innerLo, innerHi, f *Term) Law {
	rows := pointwise(f, func(i *Term) *Term { return Sum(innerLo, innerHi, Apply(f, i)) })
	columns := pointwise(f.Arg(0), func(j *Term) *Term {
		return Sum(lo, hi, pointwise(f, func(i *Term) *Term { return Apply(f, i, j) }))
	})
	return alike(&f).law("sum_swap", []*Term{lo, hi, innerLo, innerHi, f}, Eq(Sum(lo, hi, rows), Sum(innerLo, innerHi, columns)))
}

// RangeInduction proves p over [lo, hi), each time from all the earlier cases.
func RangeInduction(lo, hi, p *Term) Law {
	return law("range_induction", []*Term{lo, hi, p}, All(lo, hi, p),
		All(lo, hi, pointwise(p, func(k *Term) *Term { return Implies(All(lo, k, p), Apply(p, k)) })))
}

// FoldEmpty folds over nothing.
func FoldEmpty(lo, hi, start, step *Term) Law {
	return law("fold_empty", []*Term{lo, hi, start, step}, Eq(Fold(lo, hi, start, step), start), Le(hi, lo))
}

// FoldLast takes the last step off a fold.
func FoldLast(lo, last, hi, start, step *Term) Law {
	return law("fold_last", []*Term{lo, last, hi, start, step},
		Eq(Fold(lo, hi, start, step), Apply(step, last, Fold(lo, last, start, step))),
		And(Le(lo, last), Eq(hi, Add(last, One))))
}

// FoldExt compares two folds step by step.
func FoldExt(lo, hi, start, f, g *Term) Law {
	return law("fold_ext", []*Term{lo, hi, start, f, g}, Eq(Fold(lo, hi, start, f), Fold(lo, hi, start, g)),
		All(lo, hi, pointwise(f, func(k *Term) *Term {
			return everyFloat("s", func(s *Term) *Term { return Eq(Apply(f, k, s), Apply(g, k, s)) })
		})))
}

// FoldSkip says that steps which change nothing may be skipped, if the order
// is kept. Each step k of the fold sparse for which live(k) holds is step at(k)
// of the fold dense, and all other steps of either are idle.
func FoldSkip(sparse, dense, live, at *Term) Law {
	if sparse.Op() != OpFold || dense.Op() != OpFold {
		panic(SortError("fold_skip takes two folds"))
	}
	lo, hi, start, f := sparse.Arg(0), sparse.Arg(1), sparse.Arg(2), sparse.Arg(3)
	from, to, denseStart, g := dense.Arg(0), dense.Arg(1), dense.Arg(2), dense.Arg(3)
	idle := func(step, k *Term) *Term {
		return everyFloat("s", func(s *Term) *Term { return Same(Apply(step, k, s), s) })
	}
	eachLive := func(lo *Term, claim func(k *Term) *Term) *Term {
		return All(lo, hi, pointwise(f, func(k *Term) *Term { return Implies(Apply(live, k), claim(k)) }))
	}
	return law("fold_skip", []*Term{lo, hi, start, f, from, to, denseStart, g, live, at}, Same(sparse, dense),
		Same(start, denseStart),
		eachLive(lo, func(k *Term) *Term { return Within(Apply(at, k), from, to) }),
		eachLive(lo, func(k *Term) *Term {
			return eachLive(Add(k, One), func(h *Term) *Term { return Lt(Apply(at, k), Apply(at, h)) })
		}),
		eachLive(lo, func(k *Term) *Term {
			return everyFloat("s", func(s *Term) *Term {
				return everyFloat("t", func(t *Term) *Term {
					return Implies(Same(s, t), Same(Apply(f, k, s), Apply(g, Apply(at, k), t)))
				})
			})
		}),
		All(lo, hi, pointwise(f, func(k *Term) *Term { return Implies(Not(Apply(live, k)), idle(f, k)) })),
		All(from, to, pointwise(g, func(j *Term) *Term {
			return Implies(eachLive(lo, func(k *Term) *Term { return Ne(Apply(at, k), j) }), idle(g, j))
		})))
}

// runningTotal is the sum of f from lo up to a position.
func runningTotal(lo, f *Term) func(*Term) *Term {
	return func(end *Term) *Term { return Sum(lo, end, f) }
}

// SumSteps describes the running total of f on [lo, hi].
func SumSteps(lo, hi, f *Term) Law {
	total := runningTotal(lo, f)
	return alike(&f).law("sum_steps", []*Term{lo, hi, f}, And(Eq(total(lo), Zero),
		All(lo, hi, Fn("a", func(a *Term) *Term { return Eq(total(Add(a, One)), Add(total(a), Apply(f, a))) }))))
}

// SumGrows orders the running totals of terms that are not negative.
func SumGrows(lo, hi, f *Term) Law {
	total, end := runningTotal(lo, f), Add(hi, One)
	return alike(&f).law("sum_grows", []*Term{lo, hi, f},
		And(All(lo, end, Fn("a", func(a *Term) *Term { return Le(Zero, total(a)) })),
			All(lo, hi, Fn("a", func(a *Term) *Term {
				return All(Add(a, One), end, Fn("b", func(b *Term) *Term { return Le(Add(total(a), Apply(f, a)), total(b)) }))
			}))),
		All(lo, hi, pointwise(f, func(k *Term) *Term { return Le(Zero, Apply(f, k)) })))
}

// SumsAgree compares two running totals term by term.
func SumsAgree(lo, hi, f, g *Term) Law {
	numbers := alike(&f, &g)
	return numbers.law("sums_agree", []*Term{lo, hi, f, g},
		All(lo, Add(hi, One), Fn("a", func(a *Term) *Term { return Eq(Sum(lo, a, f), Sum(lo, a, g)) })),
		All(lo, hi, pointwise(f, func(k *Term) *Term { return Eq(Apply(f, k), Apply(g, k)) })))
}

// Pigeonhole says that distinct values in [0, hi - lo), one for each position, are all of them.
func Pigeonhole(lo, hi, f *Term) Law {
	return law("pigeonhole", []*Term{lo, hi, f},
		All(Zero, Sub(hi, lo), Fn("i", func(i *Term) *Term {
			return Any(lo, hi, pointwise(f, func(k *Term) *Term { return Eq(Apply(f, k), i) }))
		})),
		All(lo, hi, pointwise(f, func(k *Term) *Term { return Within(Apply(f, k), Zero, Sub(hi, lo)) })),
		All(lo, hi, pointwise(f, func(k *Term) *Term {
			return All(Add(k, One), hi, Fn("h", func(h *Term) *Term { return Ne(Apply(f, k), Apply(f, h)) }))
		})))
}
