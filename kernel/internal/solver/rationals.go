package solver

import (
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// The tableau holds a rational as a whole number of tiny steps, and a < b as a gap of at least one step.
// It never rounds or branches on one. So its conflicts hold of the rationals too, unless their weights
// are so large that steps add up to a unit: the checker refuses those.

// coarsest is the number of steps in 1, unless there are large literals. Small divisors leave it whole.
var coarsest = whole(720720 << 12)

// tooCoarse is the panic that starts an attempt again with finer steps.
type tooCoarse struct{}

// numberOf is the polynomial for a literal. That of a rational is a multiple of the unit, the product of no atoms.
func (s *search) numberOf(sort logic.Sort, n number) poly {
	if sort != logic.Rat {
		return poly{constant: n}
	}
	if square := n.times(n); s.resolution.less(square) {
		s.resolution = square.times(coarsest)
		panic(tooCoarse{})
	}
	unit := s.monomial(nil)
	unit.factors, unit.value = []*variable{}, s.resolution
	return single(unit).times(n)
}

func (v *variable) isUnit() bool { return v.factors != nil && len(v.factors) == 0 }

// sort is that of a monomial.
func (v *variable) sort() logic.Sort {
	if v.isUnit() {
		return logic.Rat
	}
	return v.factors[0].atom.term.Sort()
}

func (v *variable) isRational() bool { return v.sort() == logic.Rat }

func (n *node) isRational() bool {
	return n.operands[0] != nil && n.operands[0].term.Sort() == logic.Rat
}

// isNumeral reports whether p has no atom.
func (p poly) isNumeral() bool {
	return p.isConstant() || len(p.summands) == 1 && p.summands[0].variable.isUnit()
}

func (p poly) hasRationalAtom() bool { return !p.isNumeral() && p.summands[0].variable.isRational() }

// withoutUnit is p with a number of steps in place of the unit.
func (p poly) withoutUnit() poly {
	i := slices.IndexFunc(p.summands, func(m summand) bool { return m.variable.isUnit() })
	if i < 0 {
		return p
	}
	return poly{slices.Delete(slices.Clone(p.summands), i, i+1), p.constant.plusTimes(p.summands[i].coefficient, p.summands[i].variable.value)}
}

// proposePositive says that p times a monomial is not zero, if the model makes neither of them zero.
func (s *search) proposePositive(rank int, m *variable, p poly, by []*variable) {
	factor := s.monomial(by)
	fingerprint := mix(mix(p.hash(), factor.hash), uint64('p'+factor.value.sign()))
	if p.value().is(0) || factor.placed && factor.value.is(0) || s.tried[fingerprint] {
		return
	}
	s.propose(rank, fingerprint, func() {
		s.generation = m.generation + 1
		magnitude := productTerm(by)
		if factor.value.sign() < 0 {
			magnitude = logic.Make(logic.OpNeg, magnitude)
		}
		s.addProduct(pure.MulPositive(s.spell(p), magnitude), m.indexes)
	})
}

// conversionLaws move the conversion of n towards its atoms.
func conversionLaws(n *logic.Term) []pure.Law {
	switch n.Op() {
	case logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpNeg:
		return []pure.Law{pure.ConvertOperands(n)}
	case logic.OpDiv, logic.OpMod:
		parts := pure.DivMod(n.Arg(0), n.Arg(1)).Conclusion()
		return []pure.Law{pure.Congruent(logic.Fn("n", logic.ToRat), parts.Arg(0), parts.Arg(1))}
	case logic.OpSum:
		return []pure.Law{pure.ConvertSum(n.Arg(0), n.Arg(1), n.Arg(2))}
	}
	return nil
}

// proposeConversions orders each converted integer as the model has the integer: against
// 0 and 1, against the others, and last against its value.
func (s *search) proposeConversions() {
	var converted []*term
	for _, u := range s.applications {
		if u.term.Op() == logic.OpToRat {
			converted = append(converted, u)
		}
	}
	for i, u := range converted {
		for _, other := range converted[:i] {
			s.proposeSameOrder(rankSumCompare, u, other.args[0].term)
		}
		s.proposeSameOrder(rankRewrite, u, logic.Zero)
		s.proposeSameOrder(rankIndexOrder, u, logic.One)
		s.proposeSameOrder(rankGuess, u, u.args[0].value.term())
	}
}

// proposeSameOrder relates the converted integer u to the conversion of n, if the model orders them otherwise than the integers.
func (s *search) proposeSameOrder(rank int, u *term, n *logic.Term) {
	s.spend(8)
	a, b := u.args[0], s.term(n)
	gap, image := b.poly.value().minus(a.poly.value()), s.term(logic.ToRat(n)).poly.value().minus(u.value)
	if gap.sign() < 0 || gap.is(0) && image.sign() > 0 {
		a, b, gap, image = b, a, gap.neg(), image.neg()
	}
	var law pure.Law
	switch {
	case gap.is(0) && image.sign() < 0:
		law = pure.ConvertLe(a.term, b.term)
	case !gap.is(0) && image.sign() <= 0:
		law = pure.ConvertLt(a.term, b.term)
	case !gap.is(0) && image.less(s.resolution) && u.generation == 0:
		law, rank = pure.ConvertLe(logic.Add(a.term, logic.One), b.term), rank+rankSumSearch
	default:
		return
	}
	if fingerprint := key(law.Conclusion()); !s.tried[fingerprint] && (rank < rankGuess || s.guesses < maxGuesses) {
		s.propose(rank, fingerprint, func() {
			if s.generation = u.generation + 1; rank >= rankGuess {
				s.guesses++
			}
			u.axioms = append(u.axioms, s.addLaw(law))
		})
	}
}
