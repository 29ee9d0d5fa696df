package solver

import (
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// proposeTerms relates the value of x to those of its terms: it is zero if they all are, it is
// the term at p if the others are zero, and it lies between bounds that they keep.
func (s *search) proposeTerms(x *series) {
	lo, hi, f := x.lo.term, x.hi.term, x.f
	bound := func(rank int, tag uint64, law func() (pure.Law, *logic.Term)) {
		if x.counts { // the premise is evident
			s.proposeOf(x, rank+rankSumLikely, 0, tag, func() pure.Law { made, _ := law(); return made })
		} else {
			s.proposeVenture(x, rank+rankSumRemote, tag, law)
		}
	}
	if x.counts && x.length().less(x.value) {
		bound(0, '1', func() (pure.Law, *logic.Term) { return pure.SumAtMost(lo, hi, f, logic.One), logic.True })
	} else if x.counts && x.value.less(x.length()) {
		s.proposeVenture(x, rankSumRemote, 'a', func() (pure.Law, *logic.Term) { return pure.SumAtLeast(lo, hi, f, logic.One), logic.True })
	}
	if x.value.sign() < 0 && x.rises {
		s.proposeEvident(x, rankSumStep, '+', func() pure.Law { return pure.SumNonneg(lo, hi, f) })
	} else if x.value.sign() < 0 {
		bound(0, '+', func() (pure.Law, *logic.Term) { return pure.SumNonneg(lo, hi, f), logic.True })
	}
	if !x.value.is(0) {
		s.proposeVenture(x, rankSumCompare, '0', func() (pure.Law, *logic.Term) { return pure.SumZero(lo, hi, f), logic.True })
	}
	s.eachKnownTerm(x, func(at place, value number, known bool) {
		age := rankGeneration*max(at.generation-max(x.generation, 1), 0) + x.ventures/2
		if !known && f.Arg(0).Op() == logic.OpSum {
			return // the term would be a new sum, whose range suggests the next
		}
		if known && x.value.less(value) || !known && x.value.sign() <= 0 {
			bound(age, mix('t', at.hash()), func() (pure.Law, *logic.Term) {
				return pure.SumTermLe(lo, hi, f, at.term), logic.Within(at.term, lo, hi)
			})
		}
		if !known || !value.equals(x.value) {
			s.proposeVenture(x, rankSumSearch+age, mix('p', at.hash()), func() (pure.Law, *logic.Term) {
				return pure.SumPoint(lo, hi, f, at.term), logic.And(logic.Within(at.term, lo, hi), logic.Ne(logic.Apply(f, at.term), logic.Zero))
			})
		}
	})
}

// place is a position in the range of a sum.
type place struct {
	poly
	term       *logic.Term
	generation int
}

// placeOf is the position at which an index is arg, if that takes no division and no new term of the problem.
func (s *search) placeOf(index affine, arg *term) (place, bool) {
	if index.nonlinear || index.partial || !index.slope.isMonomial() {
		return place{}, false
	}
	if index.slope.isUnit() && !index.slope.isNegative() && index.rest.isConstant() && index.rest.constant.is(0) {
		return place{arg.poly, arg.term, arg.generation}, true
	}
	s.spend(16)
	at, rest := s.divide(arg.poly.add(-1, index.rest), index.slope)
	spelling := s.spellings[at.hash()]
	return place{at, spelling, arg.generation}, spelling != nil && rest.isConstant() && rest.constant.is(0)
}

// eachKnownTerm visits the positions at which the model reads what the terms of x read, and does not make the term zero.
func (s *search) eachKnownTerm(x *series, visit func(at place, value number, known bool)) {
	if x.zeros == nil {
		s.generation = x.generation
		x.zeros = s.compile(pure.SumZero(x.lo.term, x.hi.term, x.f).Premises()[0], nil)
		for _, t := range x.zeros.binder.triggers {
			x.indexes = append(x.indexes, s.affine(t.application.args[t.position]))
		}
	}
	b, summand := x.zeros.binder, x.zeros.args[2].args[0]
	seen := map[uint64]bool{}
	b.set = true
	defer func() { b.set = false }()
	for i, t := range b.triggers {
		// The model does not multiply, so it cannot tell whether a strided term is zero.
		least := confirmed
		if !x.indexes[i].slope.isConstant() {
			least = open
		}
		for _, u := range s.table(t.application.function) {
			at, ok := s.placeOf(x.indexes[i], u.args[t.position])
			if b.value = at.value(); !ok || !b.value.within(x.lo.value, x.hi.value) || seen[b.value.hash()] || !s.matches(t, u) {
				continue
			}
			seen[b.value.hash()], at.generation = true, max(at.generation, u.generation-1)
			value, known := s.number(summand)
			if known && !value.is(0) || !known && (summand.op != logic.OpIte || s.judge(summand.args[0], true) >= least) {
				visit(at, value, known)
			}
		}
	}
}
