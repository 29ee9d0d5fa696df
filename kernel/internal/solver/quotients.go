package solver

import (
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// proposeQuotients names the quotient of a division by an unknown, where the
// dividend, or something that it is compared with, has multiples of the divisor.
func (s *search) proposeQuotients() {
	for _, u := range s.applications {
		if op := u.term.Op(); op != logic.OpDiv && op != logic.OpMod || u.args[1].poly.isConstant() || u.args[1].value.sign() <= 0 {
			continue
		}
		dividend := u.args[0].poly
		s.proposeQuotient(u, dividend)
		for _, l := range s.comparisons {
			s.spend(2)
			difference := s.node(l).difference
			for _, m := range difference.summands {
				i := slices.IndexFunc(dividend.summands, func(n summand) bool { return n.variable == m.variable })
				if i >= 0 && m.coefficient.isUnit() && m.variable.atom != nil {
					s.proposeQuotient(u, dividend.addTimes(m.coefficient.neg().times(dividend.summands[i].coefficient), difference))
					break
				}
			}
		}
	}
}

// proposeQuotient divides p, which stands for the dividend of u, by whatever in it may stand for the divisor.
func (s *search) proposeQuotient(u *term, p poly) {
	divisor := u.args[1]
	candidates := []poly{divisor.poly}
	for _, m := range p.summands {
		for _, f := range m.variable.factors {
			if len(m.variable.factors) > 1 && f.value.equals(divisor.value) &&
				!slices.ContainsFunc(candidates, func(c poly) bool { return c.hash() == f.hash }) {
				candidates = append(candidates, single(f))
			}
		}
	}
	for _, by := range candidates {
		if !by.isMonomial() {
			continue
		}
		s.spend(32)
		quotient, _ := s.divide(p, by)
		multiple := s.multiply(quotient, by)
		if slices.ContainsFunc(slices.Concat(multiple.summands, quotient.summands), func(m summand) bool { return m.variable.atom == u }) {
			continue
		}
		rest := u.args[0].value.minus(multiple.value())
		agrees := u.value.equals(rest)
		if u.term.Op() == logic.OpDiv {
			agrees = u.value.equals(quotient.value()) && !slices.ContainsFunc(quotient.summands, func(m summand) bool { return !m.variable.placed })
		}
		fingerprint := mix(mix(mix(uint64(u.args[0].id), uint64(divisor.id)), by.hash()), quotient.hash())
		if agrees || !rest.within(number{}, divisor.value) || s.tried[fingerprint] {
			continue
		}
		rank := rankRewrite
		if quotient.isConstant() {
			rank = rankEquation + 1
		}
		s.propose(rank, fingerprint, func() {
			s.generation = u.generation + 1
			c := divisor.term
			if by.hash() != divisor.poly.hash() {
				c = s.spell(by)
			}
			s.addProduct(pure.DivUnique(u.args[0].term, divisor.term, c, s.spell(quotient)), true)
		})
	}
}
