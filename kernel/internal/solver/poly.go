package solver

import (
	"slices"

	"lgtm/kernel/logic"
)

type summand struct {
	coefficient number
	variable    *variable
}

func (m summand) equals(n summand) bool {
	return m.variable == n.variable && m.coefficient.equals(n.coefficient)
}

// poly is a polynomial, with one variable for each monomial. The summands are in the order of their variables.
type poly struct {
	summands []summand
	constant number
}

func single(v *variable) poly { return poly{summands: []summand{{one, v}}} }

func (p poly) isConstant() bool { return len(p.summands) == 0 }

func constant(n int64) poly { return poly{constant: whole(n)} }

// addTimes is p + c*q.
func (p poly) addTimes(c number, q poly) poly {
	sum := poly{p.summands, p.constant.plusTimes(c, q.constant)}
	if c.is(0) || q.isConstant() {
		return sum
	}
	sum.summands = make([]summand, 0, len(p.summands)+len(q.summands))
	left := p.summands
	for _, m := range q.summands {
		for len(left) > 0 && left[0].variable.id < m.variable.id {
			sum.summands, left = append(sum.summands, left[0]), left[1:]
		}
		var old number
		if len(left) > 0 && left[0].variable == m.variable {
			old, left = left[0].coefficient, left[1:]
		}
		if m.coefficient = old.plusTimes(c, m.coefficient); !m.coefficient.is(0) {
			sum.summands = append(sum.summands, m)
		}
	}
	sum.summands = append(sum.summands, left...)
	return sum
}

func (p poly) times(c number) poly { return poly{}.addTimes(c, p) }

func (p poly) plus(c number) poly { return poly{p.summands, p.constant.plus(c)} }

// add, scale and shift are addTimes, times and plus for a machine integer.

func (p poly) add(c int64, q poly) poly { return p.addTimes(whole(c), q) }

func (p poly) scale(c int64) poly { return p.times(whole(c)) }

func (p poly) shift(c int64) poly { return p.plus(whole(c)) }

// hash respects sums and products as far as that of a number does.
func (p poly) hash() uint64 {
	h := p.constant.hash()
	for _, m := range p.summands {
		h += m.coefficient.hash() * m.variable.hash
	}
	return h
}

// value is that of p in the model.
func (p poly) value() number {
	total := p.constant
	for _, m := range p.summands {
		total = total.plusTimes(m.coefficient, m.variable.value)
	}
	return total
}

func (s *search) multiply(p, q poly) poly {
	product := q.times(p.constant)
	for _, m := range p.summands {
		product = product.addTimes(m.coefficient.times(q.constant), single(m.variable))
		for _, n := range q.summands {
			s.spend(16 + len(product.summands) + m.coefficient.cost() + n.coefficient.cost())
			v := s.monomial(slices.Concat(m.variable.factors, n.variable.factors))
			product = product.addTimes(m.coefficient.times(n.coefficient), single(v))
		}
	}
	return product
}

func productHash(factors []*variable) uint64 {
	h := uint64(1)
	for _, f := range factors {
		h *= f.hash
	}
	return h
}

// monomial is the variable for a product of atoms. It has a value only once a term mentions it.
func (s *search) monomial(factors []*variable) *variable {
	h := productHash(factors)
	v := s.variables[h]
	if v == nil {
		v = s.newVariable(h)
		v.factors = slices.SortedFunc(slices.Values(factors), func(a, b *variable) int { return a.id - b.id })
	}
	return v
}

// without takes the factors of divisor out of those of v, if it has them all.
func (v *variable) without(divisor []*variable) (rest []*variable, ok bool) {
	for _, f := range v.factors {
		if len(divisor) > 0 && divisor[0] == f {
			divisor = divisor[1:]
		} else {
			rest = append(rest, f)
		}
	}
	return rest, len(divisor) == 0
}

// divide splits p into the multiples of a monomial, divided by it, and the rest.
func (s *search) divide(p poly, by poly) (quotient, rest poly) {
	c, factors := by.constant, []*variable(nil)
	if by.isConstant() {
		quotient.constant = p.constant.floorDiv(c)
	} else {
		c, factors = by.summands[0].coefficient, by.summands[0].variable.factors
	}
	rest.constant = p.constant.minus(c.times(quotient.constant))
	for _, m := range p.summands {
		switch others, ok := m.variable.without(factors); {
		case !ok || !c.divides(m.coefficient):
			rest.summands = append(rest.summands, m)
		case len(others) == 0:
			quotient = quotient.plus(m.coefficient.floorDiv(c))
		default:
			quotient = quotient.addTimes(m.coefficient.floorDiv(c), single(s.monomial(others)))
		}
	}
	return quotient, rest
}

func productTerm(factors []*variable) *logic.Term {
	if len(factors) == 0 {
		return logic.ToRat(logic.One)
	}
	t := factors[0].atom.term
	for _, f := range factors[1:] {
		t = logic.Mul(t, f.atom.term)
	}
	return t
}

// spell is a term for p, if possible one that the problem already has.
func (s *search) spell(p poly) *logic.Term {
	if known := s.spellings[p.hash()]; known != nil && !p.isNumeral() {
		return known
	}
	var t *logic.Term
	join := func(c int64, part *logic.Term) {
		switch {
		case t == nil && c > 0:
			t = part
		case t == nil:
			t = logic.Make(logic.OpNeg, part)
		case c > 0:
			t = logic.Add(t, part)
		default:
			t = logic.Sub(t, part)
		}
	}
	for _, side := range []int64{1, -1} {
		for _, m := range p.summands {
			if m.variable.isUnit() && m.coefficient.sign() == side {
				join(side, logic.ToRat(m.coefficient.abs().term()))
			} else if m.coefficient.is(side) {
				join(side, productTerm(m.variable.factors))
			} else if m.coefficient.sign() == side {
				join(side, logic.Mul(m.coefficient.abs().term(), productTerm(m.variable.factors)))
			}
		}
	}
	if t == nil {
		return p.constant.term()
	}
	if !p.constant.is(0) {
		join(p.constant.sign(), p.constant.abs().term())
	}
	return t
}
