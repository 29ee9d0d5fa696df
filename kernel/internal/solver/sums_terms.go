package solver

import (
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// proposeTerms relates the value of x to those of its terms: it is zero if they all are, it is
// the term at p if the others are zero, and it lies between bounds that they keep.
func (s *search) proposeTerms(x *series) {
	lo, hi, f := x.lo.term, x.hi.term, x.f
	bounding := rankSumSearch
	if x.counts {
		bounding = rankSumLikely
		if x.value > x.hi.value-x.lo.value {
			s.proposeOf(x, bounding, 0, '1', func() pure.Law { return pure.SumAtMost(lo, hi, f, logic.One) })
		} else if x.value < x.hi.value-x.lo.value {
			s.proposeOf(x, rankSumRemote, 1, 'a', func() pure.Law { return pure.SumAtLeast(lo, hi, f, logic.One) })
		}
	}
	if x.value < 0 {
		s.proposeOf(x, bounding, 0, '+', func() pure.Law { return pure.SumNonneg(lo, hi, f) })
	}
	if x.value != 0 {
		s.proposeOf(x, rankSumSearch-1, 0, '0', func() pure.Law { return pure.SumZero(lo, hi, f) })
	}
	s.eachKnownTerm(x, func(at *term, value int64, known bool) {
		age := rankGeneration * max(at.generation-max(x.generation, 1), 0)
		if known && value > x.value || !known && x.value <= 0 {
			s.proposeOf(x, bounding+age, 0, mix('t', at.poly.hash()), func() pure.Law { return pure.SumTermLe(lo, hi, f, at.term) })
		}
		if (!known || value != x.value) && x.points < maxPoints {
			s.proposeOf(x, rankSumSearch+age+2*x.points, 1, mix('p', at.poly.hash()), func() pure.Law {
				x.points++
				return pure.SumPoint(lo, hi, f, at.term)
			})
		}
	})
}

// maxPoints is how many positions are tried for the only term of a sum.
const maxPoints = 3

// eachKnownTerm visits the positions at which the model reads what the terms of x read, and does not make the term zero.
func (s *search) eachKnownTerm(x *series, visit func(at *term, value int64, known bool)) {
	if x.zeros == nil {
		s.generation = x.generation
		x.zeros = s.compile(pure.SumZero(x.lo.term, x.hi.term, x.f).Premises()[0], nil)
	}
	b, summand := x.zeros.binder, x.zeros.args[2].args[0]
	seen := map[int64]bool{}
	b.set = true
	defer func() { b.set = false }()
	for _, t := range b.triggers {
		if t.application.args[t.position].op != logic.OpBound {
			continue
		}
		for _, u := range s.table(t.application.function) {
			at := u.args[t.position]
			if b.value = at.value; at.value < x.lo.value || at.value >= x.hi.value || seen[at.value] || !s.matches(t, u) {
				continue
			}
			seen[at.value] = true
			value, known := s.number(summand)
			if known && value != 0 || !known && (summand.op != logic.OpIte || s.judge(summand.args[0], true) == confirmed) {
				visit(at, value, known)
			}
		}
	}
}
