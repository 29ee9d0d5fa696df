package solver

import (
	"math"
	"math/bits"
	"slices"

	"lgtm/kernel/logic"
)

func plus(a, b int64) int64 {
	c := a + b
	if (c > a) != (b > 0) || c == math.MinInt64 {
		panic(giveUp{})
	}
	return c
}

func times(a, b int64) int64 {
	if hi, lo := bits.Mul64(uint64(abs(a)), uint64(abs(b))); hi != 0 || lo > math.MaxInt64 {
		panic(giveUp{})
	}
	return a * b
}

func abs(a int64) int64 { return max(a, -a) }

func sign(a int64) int64 { return max(-1, min(1, a)) }

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return abs(a)
}

func floorDiv(a, b int64) int64 {
	if a%b != 0 && (a < 0) != (b < 0) {
		return a/b - 1
	}
	return a / b
}

type summand struct {
	coefficient int64
	variable    *variable
}

// poly is a polynomial, with one variable for each monomial. The summands are in the order of their variables.
type poly struct {
	summands []summand
	constant int64
}

func single(v *variable) poly { return poly{summands: []summand{{1, v}}} }

func (p poly) isConstant() bool { return len(p.summands) == 0 }

// add is p + c*q.
func (p poly) add(c int64, q poly) poly {
	sum := poly{p.summands, plus(p.constant, times(c, q.constant))}
	if c == 0 || q.isConstant() {
		return sum
	}
	sum.summands = make([]summand, 0, len(p.summands)+len(q.summands))
	left := p.summands
	for _, m := range q.summands {
		for len(left) > 0 && left[0].variable.id < m.variable.id {
			sum.summands, left = append(sum.summands, left[0]), left[1:]
		}
		m.coefficient = times(c, m.coefficient)
		if len(left) > 0 && left[0].variable == m.variable {
			m.coefficient, left = plus(m.coefficient, left[0].coefficient), left[1:]
		}
		if m.coefficient != 0 {
			sum.summands = append(sum.summands, m)
		}
	}
	sum.summands = append(sum.summands, left...)
	return sum
}

func (p poly) scale(c int64) poly { return poly{}.add(c, p) }

func (p poly) shift(c int64) poly { return poly{p.summands, plus(p.constant, c)} }

// hash respects sums and products.
func (p poly) hash() uint64 {
	h := uint64(p.constant)
	for _, m := range p.summands {
		h += uint64(m.coefficient) * m.variable.hash
	}
	return h
}

// value is that of p in the model.
func (p poly) value() int64 {
	total := p.constant
	for _, m := range p.summands {
		total = plus(total, times(m.coefficient, m.variable.value))
	}
	return total
}

func (s *search) multiply(p, q poly) poly {
	product := q.scale(p.constant)
	for _, m := range p.summands {
		product = product.add(times(m.coefficient, q.constant), single(m.variable))
		for _, n := range q.summands {
			s.spend(16 + len(product.summands))
			v := s.monomial(slices.Concat(m.variable.factors, n.variable.factors))
			product = product.add(times(m.coefficient, n.coefficient), single(v))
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
		quotient.constant = floorDiv(p.constant, c)
	} else {
		c, factors = by.summands[0].coefficient, by.summands[0].variable.factors
	}
	rest.constant = p.constant - c*quotient.constant
	for _, m := range p.summands {
		switch others, ok := m.variable.without(factors); {
		case !ok || m.coefficient%c != 0:
			rest.summands = append(rest.summands, m)
		case len(others) == 0:
			quotient = quotient.shift(m.coefficient / c)
		default:
			quotient = quotient.add(m.coefficient/c, single(s.monomial(others)))
		}
	}
	return quotient, rest
}

func productTerm(factors []*variable) *logic.Term {
	t := factors[0].atom.term
	for _, f := range factors[1:] {
		t = logic.Mul(t, f.atom.term)
	}
	return t
}

// spell is a term for p, if possible one that the problem already has.
func (s *search) spell(p poly) *logic.Term {
	if known := s.spellings[p.hash()]; known != nil && !p.isConstant() {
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
			if c := m.coefficient * side; c == 1 {
				join(side, productTerm(m.variable.factors))
			} else if c > 0 {
				join(side, logic.Mul(logic.Num(c), productTerm(m.variable.factors)))
			}
		}
	}
	if t == nil {
		return logic.Num(p.constant)
	}
	if p.constant != 0 {
		join(p.constant, logic.Num(abs(p.constant)))
	}
	return t
}
