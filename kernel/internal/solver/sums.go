package solver

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// To the tableau a sum is a function of its closed parts. The lemmas here say what
// a store does to it, and relate the sums whose ranges the model puts side by side.

// The ranks of lemmas about sums, before generations are added.
const (
	rankSumStep    = 0 // it brings up no new choice
	rankSumLikely  = 1
	rankSumCompare = 2
	rankSumAside   = 2
	rankSumSearch  = 4 // its premise speaks of every term
	rankSumRemote  = 6
)

// series is a sum of the problem.
type series struct {
	*term
	lo, hi   *term
	f        *logic.Term
	outline  uint64    // the form of its terms, whatever they read
	spelling logic.Key // its terms, up to arithmetic and the order of operands
	counts   bool      // each term is 0 or 1
	rises    bool      // no term is negative, by its form
	rising   *bool     // or in any sample; nil until that is asked
	sparse   bool      // its terms are zero but for some key
	stripped bool      // its terms have a store, so another sum stands for it
	ventures int       // that have been made on it
	zeros    *pattern  // says that all terms are zero
	indexes  []affine  // of its triggers
}

func (s *search) seriesOf(u *term) *series {
	if s.series[u] == nil {
		f := u.term.Arg(2)
		s.series[u] = &series{term: u, lo: u.args[0], hi: u.args[1], f: f, outline: outline(f.Arg(0)), spelling: algebra.Normal(f).Key(),
			counts: algebra.IsInt(u.term) && isBit(f.Arg(0)), rises: neverNegative(f.Arg(0)),
			sparse: f.Arg(0).Op() == logic.OpIte && algebra.Contains(f.Arg(0).Arg(0), algebra.Is(logic.OpEq))}
	}
	return s.series[u]
}

// length is that of the range in the model.
func (x *series) length() number { return x.hi.value.minus(x.lo.value) }

func outline(t *logic.Term) uint64 {
	h := uint64(t.Op())
	if isParameter(t) || t.Op() == logic.OpApp {
		return 0
	}
	for i := range t.Arity() {
		h = mix(h, outline(t.Arg(i)))
	}
	return h
}

func isBit(t *logic.Term) bool {
	if t.Op() == logic.OpIte {
		return isBit(t.Arg(1)) && isBit(t.Arg(2))
	}
	n, ok := t.Int64()
	return ok && (n == 0 || n == 1)
}

// focusOn notes the forms of the sums in t, which is the goal or stands for a part of it.
func (s *search) focusOn(t *logic.Term) {
	t.Walk(func(u *logic.Term) bool {
		if u.Op() == logic.OpSum {
			s.focus = append(s.focus, outline(u.Arg(2).Arg(0)))
		}
		return s.advisor != nil
	})
}

func (s *search) inFocus(x *series) bool { return slices.Contains(s.focus, x.outline) }

// delay is added to the rank of each lemma about x: for its age, and if the goal has no sum of its form.
func (s *search) delay(x *series) int {
	age := rankGeneration * max(x.generation-1, 0)
	if s.inFocus(x) {
		return age
	}
	return age + rankSumAside
}

func (s *search) proposeSums() {
	if s.advisor == nil {
		return
	}
	var live []*series
	for _, u := range s.applications {
		if u.term.Op() != logic.OpSum {
			continue
		}
		switch x := s.seriesOf(u); {
		case !x.lo.value.less(x.hi.value):
			if !x.value.is(0) {
				s.proposeOf(x, rankSumStep, 0, 'e', func() pure.Law { return pure.SumEmpty(x.lo.term, x.hi.term, x.f) })
			}
		case !s.proposeStore(x):
			live = append(live, x)
		}
	}
	for _, x := range live {
		s.proposeEnds(x)
		s.proposeTerms(x)
		for _, y := range live {
			if x != y {
				s.proposeNeighbour(x, y)
				s.proposeSwap(x, y)
			}
		}
	}
}

// proposeOf proposes a law about x, whose terms are that many generations younger. The tag tells it from the others.
func (s *search) proposeOf(x *series, rank, younger int, tag uint64, law func() pure.Law) {
	if fingerprint := mix(mix(uint64(x.id), 'Σ'), tag); !s.tried[fingerprint] {
		s.propose(rank+s.delay(x), fingerprint, func() {
			s.generation = x.generation + younger
			s.spend(8 * x.f.Size())
			x.axioms = append(x.axioms, s.addLaw(law()))
		})
	}
}

// proposeEnds takes off the term by which a range has evidently just grown, or its only one.
func (s *search) proposeEnds(x *series) {
	switch hi, lo := x.hi.term, x.lo.term; {
	case hi.Op() == logic.OpAdd && logic.Equal(hi.Arg(1), logic.One):
		s.proposeLast(x, rankSumLikely, hi.Arg(0))
	case lo.Op() == logic.OpSub && logic.Equal(lo.Arg(1), logic.One):
		s.proposeFirst(x, rankSumLikely, lo.Arg(0))
	case x.length().is(1) && x.hi.poly.add(-1, x.lo.poly).isConstant():
		s.proposeLast(x, rankSumLikely, lo)
	case x.length().is(1):
		s.proposeLast(x, rankSumRemote+1, lo)
	}
}

func (s *search) proposeLast(x *series, rank int, last *logic.Term) {
	s.proposeOf(x, rank, 0, mix('l', s.term(last).poly.hash()), func() pure.Law { return pure.SumLast(x.lo.term, last, x.hi.term, x.f) })
}

func (s *search) proposeFirst(x *series, rank int, second *logic.Term) {
	s.proposeOf(x, rank, 0, mix('f', s.term(second).poly.hash()), func() pure.Law { return pure.SumFirst(x.lo.term, second, x.hi.term, x.f) })
}

// proposeNeighbour cuts x where the range of y ends inside its own, or compares the two term by term.
func (s *search) proposeNeighbour(x, y *series) {
	s.spend(4)
	sameValue := func(a, b *term) bool { return a.value.equals(b.value) }
	twins := x.function == y.function && slices.EqualFunc(x.args[2:], y.args[2:], sameValue)
	rank := rankGeneration * max(y.generation-max(x.generation, 1), 0)
	switch {
	case twins, x.spelling == y.spelling:
	case x.outline == y.outline && x.function != y.function:
		rank += rankSumLikely
	default:
		rank += rankSumRemote - 1
	}
	if x.outline != y.outline && x.counts != y.counts {
		return
	}
	sameStart, sameEnd := sameValue(x.lo, y.lo), sameValue(x.hi, y.hi)
	if sameStart && y.hi.value.less(x.hi.value) && (twins || x.spelling == y.spelling) {
		s.proposePrefix(x, y, rank)
	}
	cut := func(mid *term) {
		if !twins || !x.counts {
			rank += rankSumCompare
		}
		s.proposeOf(x, rank+rankSumLikely, 1, mix('s', mid.poly.hash()), func() pure.Law { return pure.SumSplit(x.lo.term, mid.term, x.hi.term, x.f) })
	}
	termwise := y.value.less(x.value) && !twins && x.term.term.Sort() == y.term.term.Sort()
	switch {
	case sameStart && sameEnd && termwise && x.spelling == y.spelling:
		s.proposeEvident(x, rankSumStep, mix('x', uint64(y.id)), func() pure.Law { return pure.SumExt(x.lo.term, x.hi.term, x.f, y.f) })
	case sameStart && sameEnd && termwise:
		together := logic.And(logic.Eq(x.lo.term, y.lo.term), logic.Eq(x.hi.term, y.hi.term))
		s.proposeVenture(x, rank+rankSumLikely, mix('x', uint64(y.id)), func() (pure.Law, *logic.Term) {
			return pure.SumExt(x.lo.term, x.hi.term, x.f, y.f), together
		})
		if x.counts && y.counts {
			s.proposeOf(x, rankSumRemote, 1, mix('<', uint64(y.id)), func() pure.Law { return pure.SumLe(x.lo.term, x.hi.term, x.f, y.f) })
		}
	case sameStart && x.hi.value.minus(y.hi.value).is(1) && x.hi.poly.add(-1, y.hi.poly).isConstant():
		s.proposeLast(x, rank, y.hi.term)
	case sameEnd && y.lo.value.minus(x.lo.value).is(1) && x.lo.poly.add(-1, y.lo.poly).isConstant():
		s.proposeFirst(x, rank, y.lo.term)
	case sameStart && y.hi.value.less(x.hi.value):
		cut(y.hi)
	case sameEnd && x.lo.value.less(y.lo.value):
		cut(y.lo)
	case x.length().equals(y.length()) && termwise && x.outline == y.outline && !sameStart:
		s.proposeVenture(x, rank+rankSumCompare, mix('m', uint64(y.id)), func() (pure.Law, *logic.Term) {
			law := pure.SumMoved(x.lo.term, x.hi.term, x.f, y.lo.term, y.hi.term, y.f)
			return law, law.Premises()[0]
		})
	}
}

// tryKindred matches a trigger that is a sum with the sums of the same form over other lists, which may turn out equal.
func (m *matcher) tryKindred(t trigger) {
	sum := t.application
	if m.advisor == nil || sum.op != logic.OpSum || sum.args[t.position].op != logic.OpBound {
		return
	}
	form := outline(sum.term.Arg(2).Arg(0))
	for _, u := range m.applications {
		if m.spend(1); u.term.Op() == logic.OpSum && u.function != sum.function && len(u.args) == len(sum.args) && m.seriesOf(u).outline == form {
			m.tryPoly(u.args[t.position].poly, u.generation, rankShifted)
		}
	}
}
