package sums

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

var isInverse = algebra.Is(logic.OpInv)

// cancelInverse removes from a monomial an inverse, and a factor that the samples make its divisor.
func (t task) cancelInverse(difference algebra.Poly) *pure.Proof {
	for _, m := range difference {
		for _, inverse := range algebra.Terms(m.Atoms).Where(isInverse) {
			for _, factor := range m.Atoms {
				equation := logic.Eq(factor, inverse.Arg(0))
				if len(t.Samples) == 0 || factor == inverse || t.tried.Has(equation) || !t.Passes(equation) {
					continue
				}
				rest, _ := algebra.Poly{m}.Factor(inverse)
				rest, _ = rest.Factor(factor)
				cancelled := logic.Eq(m.Term(), rest.Term())
				return t.having(equation).show(equation, func(with task) *pure.Proof {
					return with.have(cancelled, with.solve(with.Context, cancelled), func(with task) *pure.Proof {
						with.tried = t.tried
						return with.equate(difference.Minus(algebra.Poly{m}).Plus(rest))
					})
				})
			}
		}
	}
	return nil
}

// extractInverse moves out of a sum an inverse that all its terms have.
func (t task) extractInverse(sums []*logic.Term, replace replacer) *pure.Proof {
	if len(t.Samples) == 0 {
		return nil
	}
	for _, sum := range sums {
		for _, inverse := range algebra.Subterms(isInverse, sum.Arg(2)) {
			if value := logic.Mul(inverse, algebra.Simplify(algebra.Replace(sum, inverse, logic.One))); t.Agree(sum, value) {
				lemma := t
				lemma.goal = logic.Eq(sum, value)
				why, _ := lemma.compareTermwise(algebra.Difference(sum, value), inPlace)
				return t.have(lemma.goal, why, func(t task) *pure.Proof { return replace(t, sum, value) })
			}
		}
	}
	return nil
}
