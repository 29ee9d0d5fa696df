package algebra

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"lgtm/kernel/logic"
)

// A coefficient that does not fit in Coef, or whose negation does not, leaves its sign
// there. Its magnitude is a literal, and the first atom. So no operation overflows.

func (m Monomial) isWide() bool { return len(m.Atoms) > 0 && m.Atoms[0].Op() == logic.OpInt }

// unknowns are the atoms that are no part of the coefficient.
func (m Monomial) unknowns() []*logic.Term {
	if m.isWide() {
		return m.Atoms[1:]
	}
	return m.Atoms
}

func (m Monomial) coefficient() *big.Int {
	c := big.NewInt(m.Coef)
	if m.isWide() {
		c.Mul(c, m.Atoms[0].Number())
	}
	return c
}

func monomial(coefficient *big.Int, unknowns []*logic.Term) Monomial {
	if coefficient.BitLen() < 64 {
		return Monomial{coefficient.Int64(), unknowns}
	}
	magnitude := logic.BigNum(new(big.Int).Abs(coefficient))
	return Monomial{int64(coefficient.Sign()), slices.Concat([]*logic.Term{magnitude}, unknowns)}
}

// plus adds a monomial with the same unknowns.
func (m Monomial) plus(n Monomial) Monomial {
	sum := m.Coef + n.Coef
	if !m.isWide() && !n.isWide() && (sum > m.Coef) == (n.Coef > 0) && sum != math.MinInt64 {
		return Monomial{sum, m.Atoms}
	}
	return monomial(new(big.Int).Add(m.coefficient(), n.coefficient()), m.unknowns())
}

func (m Monomial) times(n Monomial) Monomial {
	unknowns := m.unknowns()
	if len(n.Atoms) > 0 {
		unknowns = slices.Concat(unknowns, n.unknowns())
	}
	hi, lo := bits.Mul64(uint64(max(m.Coef, -m.Coef)), uint64(max(n.Coef, -n.Coef)))
	if !m.isWide() && !n.isWide() && hi == 0 && lo <= math.MaxInt64 {
		return Monomial{m.Coef * n.Coef, unknowns}
	}
	return monomial(new(big.Int).Mul(m.coefficient(), n.coefficient()), unknowns)
}

// sign is that of p, if p is a constant of any size.
func (p Poly) sign() (int64, bool) {
	if len(p) == 0 {
		return 0, true
	}
	return max(-1, min(1, p[0].Coef)), len(p) == 1 && len(p[0].unknowns()) == 0
}

func (p Poly) dividedBy(n *big.Int) (Poly, bool) {
	quotient := slices.Clone(p)
	for i, m := range p {
		whole, rest := new(big.Int).QuoRem(m.coefficient(), n, new(big.Int))
		if rest.Sign() != 0 {
			return nil, false
		}
		quotient[i] = monomial(whole, m.unknowns())
	}
	return quotient, true
}
