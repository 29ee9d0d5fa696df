package solver

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// The lemmas here show that there is room for one more: what has been counted so far,
// with the item at hand, is at most the whole count, however that is nested and spelled.

// neverNegative reports whether the form of t shows that it is not negative.
func neverNegative(t *logic.Term) bool {
	switch t.Op() {
	case logic.OpInt:
		return t.Number().Sign() >= 0
	case logic.OpAbs, logic.OpLen:
		return true
	case logic.OpIte:
		return neverNegative(t.Arg(1)) && neverNegative(t.Arg(2))
	case logic.OpAdd, logic.OpMin:
		return neverNegative(t.Arg(0)) && neverNegative(t.Arg(1))
	case logic.OpMax:
		return neverNegative(t.Arg(0)) || neverNegative(t.Arg(1))
	case logic.OpToRat:
		return neverNegative(t.Arg(0))
	case logic.OpSum:
		return neverNegative(t.Arg(2).Arg(0))
	}
	return false
}

// proposeEvident proposes a law about x whose last premise needs no fact.
func (s *search) proposeEvident(x *series, rank int, tag uint64, law func() pure.Law) {
	if fingerprint := mix(mix(uint64(x.id), 'E'), tag); !s.tried[fingerprint] {
		s.propose(rank+s.delay(x), fingerprint, func() {
			s.generation = x.generation
			s.addEvident(x, law())
		})
	}
}

// addEvident adds a law about x. A search of its own proves the last premise, so that its terms stay out of this one.
func (s *search) addEvident(x *series, law pure.Law) {
	s.spend(8 * x.f.Size())
	premises, last := law.Premises(), len(law.Premises())-1
	why := s.attemptBriefly(nil, premises[last])
	if why == nil {
		x.axioms = append(x.axioms, s.addLaw(law))
		return
	}
	c := s.addLemma(law.Conclusion(), premises[:last]...)
	c.use = func(rest *pure.Proof) *pure.Proof { return pure.Have(premises[last], why, use(law, rest)) }
	x.axioms = append(x.axioms, c)
}

// proposePrefix bounds y and the term after it by x, which has the same terms and goes on further.
func (s *search) proposePrefix(x, y *series, rank int) {
	lo, mid, hi := x.lo.term, y.hi.term, x.hi.term
	fingerprint := mix(mix(uint64(x.id), 'P'), uint64(y.id))
	if s.tried[fingerprint] || !x.rises && !s.seemsToRise(x) {
		return
	}
	s.propose(rank+rankSumLikely+s.delay(x), fingerprint, func() {
		s.generation = max(x.generation, y.generation)
		s.spend(8 * x.f.Size())
		x.axioms = append(x.axioms, s.addLaw(pure.SumSplit(lo, mid, hi, x.f)))
		if x.function != y.function {
			s.addEvident(x, pure.SumExt(lo, mid, x.f, y.f))
		}
		s.addEvident(x, pure.SumTermLe(mid, hi, x.f, mid))
	})
}

// seemsToRise reports whether no sample has a negative term in x.
func (s *search) seemsToRise(x *series) bool {
	if x.rising == nil {
		s.spend(8 * x.f.Size())
		rising := s.advisor(logic.Lt(x.lo.term, x.hi.term), pure.SumNonneg(x.lo.term, x.hi.term, x.f).Premises()[0]) == Always
		x.rising = &rising
	}
	return *x.rising
}

// inner is the sum that each term of x is, if its range is the same for all.
func (x *series) inner() *logic.Term {
	if sum := x.f.Arg(0); sum.Op() == logic.OpSum && sum.Arg(0).Closed() && sum.Arg(1).Closed() {
		return sum
	}
	return nil
}

// proposeSwap exchanges the two sums of x, if it differs from y in its inner range: only outer ranges are ever cut.
func (s *search) proposeSwap(x, y *series) {
	own, other := x.inner(), y.inner()
	if own == nil || other == nil || logic.Equal(own.Arg(0), other.Arg(0)) && logic.Equal(own.Arg(1), other.Arg(1)) {
		return
	}
	s.proposeOf(x, rankSumLikely, 0, 'S', func() pure.Law {
		k, sum := algebra.Open(x.f)
		return pure.SumSwap(x.lo.term, x.hi.term, own.Arg(0), own.Arg(1), logic.Bind(k, sum.Arg(2)))
	})
}
