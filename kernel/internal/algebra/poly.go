// Package algebra rearranges terms for the search. Nothing here is trusted:
// what it computes is a guess until the kernel has checked a proof of it.
package algebra

import (
	"math/big"
	"slices"

	"lgtm/kernel/logic"
)

// Monomial is Coef times the product of Atoms. The first atom is a literal if the coefficient is too large for Coef.
type Monomial struct {
	Coef  int64
	Atoms []*logic.Term
}

// Poly is a sum of distinct monomials. They and their atoms stay in order of
// first occurrence, so that the result does not depend on any name.
type Poly []Monomial

const (
	maxMonomials       = 96
	maxDegree          = 12
	maxCoefficientBits = 1 << 14
)

// Expand reads a number as a polynomial. Its atoms, but for literals, are subterms of t. It looks
// through conversions, so the polynomial of a rational is an integer as a term if all its atoms are.
func Expand(t *logic.Term) Poly {
	switch t.Op() {
	case logic.OpInt:
		if n, ok := t.Int64(); ok {
			return Constant(n)
		}
		return Poly{monomial(t.Number(), nil)}
	case logic.OpToRat:
		return Expand(t.Arg(0))
	case logic.OpAdd:
		return Expand(t.Arg(0)).Plus(Expand(t.Arg(1)))
	case logic.OpSub:
		return Expand(t.Arg(0)).Minus(Expand(t.Arg(1)))
	case logic.OpNeg:
		return Expand(t.Arg(0)).Scaled(-1)
	case logic.OpMul:
		if p, q := Expand(t.Arg(0)), Expand(t.Arg(1)); len(p)*len(q) <= maxMonomials {
			if product := p.Times(q); !slices.ContainsFunc(product, Monomial.huge) {
				return product
			}
		}
	}
	return Poly{{1, []*logic.Term{t}}}
}

func (m Monomial) huge() bool {
	return len(m.unknowns()) > maxDegree || m.isWide() && m.coefficient().BitLen() > maxCoefficientBits
}

// Difference is a - b as a polynomial.
func Difference(a, b *logic.Term) Poly { return Expand(a).Minus(Expand(b)) }

// Constant is the polynomial n.
func Constant(n int64) Poly {
	if n == 0 {
		return nil
	}
	return Poly{Monomial{Coef: 1}.times(Monomial{Coef: n})}
}

// Key identifies the product of m's atoms, in any order.
func (m Monomial) Key() logic.Key { return productKey(m.Atoms) }

func productKey(atoms []*logic.Term) (key logic.Key) {
	for _, atom := range atoms {
		key[0] += atom.Key()[0]
		key[1] += atom.Key()[1]
	}
	return key
}

// Plus is p + q.
func (p Poly) Plus(q Poly) Poly {
	sum := slices.Clone(p)
	for _, m := range q {
		key := productKey(m.unknowns())
		if i := slices.IndexFunc(sum, func(n Monomial) bool { return productKey(n.unknowns()) == key }); i >= 0 {
			sum[i] = sum[i].plus(m)
		} else {
			sum = append(sum, m)
		}
	}
	return slices.DeleteFunc(sum, func(m Monomial) bool { return m.Coef == 0 })
}

// Minus is p - q.
func (p Poly) Minus(q Poly) Poly { return p.Plus(q.Scaled(-1)) }

// Scaled is n * p, for n other than zero.
func (p Poly) Scaled(n int64) Poly {
	scaled := slices.Clone(p)
	for i := range scaled {
		scaled[i] = p[i].times(Monomial{Coef: n})
	}
	return scaled
}

// Times is p * q.
func (p Poly) Times(q Poly) Poly {
	var terms Poly
	for _, m := range p {
		for _, n := range q {
			terms = append(terms, m.times(n))
		}
	}
	return Poly(nil).Plus(terms)
}

// Value is the value of p if it is a constant that fits.
func (p Poly) Value() (int64, bool) {
	if len(p) == 0 {
		return 0, true
	}
	return p[0].Coef, len(p) == 1 && len(p[0].Atoms) == 0
}

// Is reports whether p is the constant n.
func (p Poly) Is(n int64) bool {
	value, ok := p.Value()
	return ok && value == n
}

// Atoms lists the distinct atoms of p.
func (p Poly) Atoms() []*logic.Term {
	var atoms Terms
	for _, m := range p {
		atoms.Add(m.Atoms...)
	}
	return atoms
}

// Factor writes p as coefficient * atom + rest, where rest is free of atom.
func (p Poly) Factor(atom *logic.Term) (coefficient, rest Poly) {
	for _, m := range p {
		if i := Terms(m.Atoms).Index(atom); i >= 0 {
			coefficient = append(coefficient, Monomial{m.Coef, slices.Delete(slices.Clone(m.Atoms), i, i+1)})
		} else {
			rest = append(rest, m)
		}
	}
	return coefficient, rest
}

// Substitute puts value for atom.
func (p Poly) Substitute(atom, value *logic.Term) Poly {
	coefficient, rest := p.Factor(atom)
	if len(coefficient) == 0 {
		return p
	}
	return rest.Plus(coefficient.Substitute(atom, value).Times(Expand(value)))
}

// Term is m as a term.
func (m Monomial) Term() *logic.Term {
	if len(m.Atoms) == 0 {
		return logic.Num(m.Coef)
	}
	product := m.Atoms[0]
	switch {
	case m.isWide():
		product = logic.BigNum(m.coefficient())
	case m.Coef == 1:
	case m.Coef == -1:
		product = logic.Make(logic.OpNeg, product)
	default:
		product = logic.Mul(logic.Num(m.Coef), product)
	}
	for _, atom := range m.Atoms[1:] {
		product = logic.Mul(product, atom)
	}
	return product
}

// Term is p as a term: what is added, then what is subtracted, then the constant.
func (p Poly) Term() *logic.Term {
	if len(p) == 0 {
		return logic.Zero
	}
	rank := func(m Monomial) int {
		switch {
		case len(m.unknowns()) == 0:
			return 2
		case m.Coef < 0:
			return 1
		}
		return 0
	}
	sorted := slices.Clone(p)
	slices.SortStableFunc(sorted, func(m, n Monomial) int { return rank(m) - rank(n) })
	sum := sorted[0].Term()
	for _, m := range sorted[1:] {
		if m.Coef < 0 {
			sum = logic.Sub(sum, Monomial{-m.Coef, m.Atoms}.Term())
		} else {
			sum = logic.Add(sum, m.Term())
		}
	}
	return sum
}

// Linear writes p as coefficient * v + rest for a constant coefficient, if the
// variable v occurs in no other way.
func (p Poly) Linear(v *logic.Term) (coefficient int64, rest Poly, ok bool) {
	factor, rest := p.Factor(v)
	coefficient, ok = factor.Value()
	return coefficient, rest, ok && coefficient != 0 && !rest.Term().Mentions(v.Symbol())
}

// Solve finds the value of the variable v at which a = b, if they are of its sort and v has coefficient 1 or -1.
func Solve(a, b, v *logic.Term) (*logic.Term, bool) {
	if !IsNumber(a) || a.Sort() != v.Sort() {
		return nil, false
	}
	coefficient, rest, ok := Difference(a, b).Linear(v)
	if !ok || coefficient != 1 && coefficient != -1 {
		return nil, false
	}
	return logic.As(v.Sort(), rest.Scaled(-coefficient).Term()), true
}

// Offset is t + n, tidied.
func Offset(t *logic.Term, n int64) *logic.Term { return Expand(t).Plus(Constant(n)).Term() }

// Slack is the polynomial that an inequality says is not negative. Of rationals, a strict one says more.
func Slack(comparison *logic.Term) Poly {
	slack := Difference(comparison.Arg(1), comparison.Arg(0))
	if comparison.Op() == logic.OpLt && IsComparison(comparison) {
		slack = slack.Plus(Constant(-1))
	}
	return slack
}

// Bound reads a comparison as a limit on the variable v: limit <= v, or if
// upper, v < limit.
func Bound(comparison, v *logic.Term) (limit *logic.Term, upper, ok bool) {
	if !IsComparison(comparison) || comparison.Op() == logic.OpEq {
		return nil, false, false
	}
	switch coefficient, rest, ok := Slack(comparison).Linear(v); {
	case ok && coefficient == 1:
		return rest.Scaled(-1).Term(), false, true
	case ok && coefficient == -1:
		return rest.Plus(Constant(1)).Term(), true, true
	}
	return nil, false, false
}

// Interval reads a condition as lo <= v < hi, and whatever else.
func Interval(condition, v *logic.Term) (lo, hi *logic.Term, ok bool) {
	for _, conjunct := range logic.Conjuncts(condition) {
		if limit, upper, ok := Bound(conjunct, v); ok && upper {
			hi = limit
		} else if ok {
			lo = limit
		}
	}
	return lo, hi, lo != nil && hi != nil
}

// Divide finds q with p = q * divisor.
func Divide(p, divisor Poly) (Poly, bool) {
	for _, m := range divisor {
		if len(m.Atoms) == 1 && !m.isWide() && (m.Coef == 1 || m.Coef == -1) {
			quotient, _ := p.Factor(m.Atoms[0])
			if quotient = quotient.Scaled(m.Coef); len(p.Minus(quotient.Times(divisor))) == 0 {
				return quotient, true
			}
		}
	}
	return nil, false
}

// Divided is p / n, if n divides each coefficient.
func (p Poly) Divided(n int64) (Poly, bool) { return p.dividedBy(big.NewInt(n)) }

// Gap is a - b, if that is evidently a constant.
func Gap(a, b *logic.Term) (int64, bool) { return Difference(Simplify(a), Simplify(b)).Value() }

// DivMod splits p into quotient * by + rest, where by divides no monomial of rest.
func (p Poly) DivMod(by Monomial) (quotient, rest Poly) {
	for _, m := range p {
		part, ok := Poly{m}.Divided(by.Coef)
		for _, atom := range by.Atoms {
			if ok {
				part, _ = part.Factor(atom)
			}
		}
		if ok && !by.isWide() {
			quotient = quotient.Plus(part)
		}
	}
	return quotient, p.Minus(quotient.Times(Poly{by}))
}
