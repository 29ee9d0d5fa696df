package pure

import (
	"encoding/binary"
	"math/big"
	"slices"

	"lgtm/kernel/logic"
)

// Arithmetic reports whether p is built from comparisons of integers by Not, And, Or and Implies.
func Arithmetic(p *logic.Term) bool {
	switch p.Op() {
	case logic.OpTrue, logic.OpFalse:
		return true
	case logic.OpEq, logic.OpLe, logic.OpLt:
		return p.Arg(0).Sort() == logic.Int
	case logic.OpNot:
		return Arithmetic(p.Arg(0))
	case logic.OpAnd, logic.OpOr, logic.OpImplies:
		return Arithmetic(p.Arg(0)) && Arithmetic(p.Arg(1))
	}
	return false
}

func (c *context) farkas(p *Proof) {
	require(len(p.weights) == len(p.hypotheses), "a weighted sum needs a weight for each hypothesis")
	c.need(p.hypotheses...)
	sort := logic.Rat
	if c.arithmetic {
		sort = logic.Int
	}
	var r ring
	total, count := polynomial{}, map[relation]int{}
	for i, h := range p.hypotheses {
		small, large, relation := comparison(h)
		weight := p.weights[i]
		require(relation != unrelated && small.Sort() == sort, "a weighted sum takes integers inside Arith and rationals outside, and not %v", h)
		require(weight.Sign() >= 0 || relation == equal || relation == unequal, "%v cannot have weight %v", h, weight)
		require(weight.Sign() != 0 || sort != logic.Rat, "%v cannot have weight 0", h)
		negated := new(big.Int).Neg(weight)
		r.expand(total, large, weight)
		r.expand(total, small, negated)
		if count[relation]++; relation == below && sort == logic.Int {
			total.add("", negated)
		}
	}
	require(r.work <= maxProducts, "a polynomial is too large")
	zero, negative := len(total) == 0, len(total) == 1 && total[""] != nil && total[""].Sign() < 0
	absurd := negative || zero && sort == logic.Rat && count[below] > 0
	if count[unequal] > 0 {
		absurd = zero && sort == logic.Rat && count[unequal] == 1 && count[equal] == len(p.hypotheses)-1
	}
	require(absurd, "%v with weights %v do not contradict each other", p.hypotheses, p.weights)
}

type relation int

const (
	unrelated relation = iota
	equal
	unequal
	atMost
	below
)

var (
	relations = map[logic.Op]relation{logic.OpEq: equal, logic.OpLe: atMost, logic.OpLt: below}
	negations = map[logic.Op]relation{logic.OpEq: unequal, logic.OpLe: below, logic.OpLt: atMost}
)

func comparison(h *logic.Term) (small, large *logic.Term, r relation) {
	if r := relations[h.Op()]; r != unrelated {
		return h.Arg(0), h.Arg(1), r
	}
	if h.Op() == logic.OpNot && negations[h.Arg(0).Op()] != unrelated {
		return h.Arg(0).Arg(1), h.Arg(0).Arg(0), negations[h.Arg(0).Op()]
	}
	return nil, nil, unrelated
}

// monomial lists the numbers of its atoms in ascending order, atomWidth bytes each.
type monomial string

const atomWidth = 4

func (m monomial) times(n monomial) monomial {
	switch {
	case m == "" || n == "":
		return m + n
	case m[:atomWidth] > n[:atomWidth]:
		m, n = n, m
	}
	return m[:atomWidth] + m[atomWidth:].times(n)
}

// polynomial holds no zero coefficient.
type polynomial map[monomial]*big.Int

func (p polynomial) add(m monomial, c *big.Int) {
	if old := p[m]; old != nil {
		c = new(big.Int).Add(old, c)
	}
	p[m] = c
	if c.Sign() == 0 {
		delete(p, m)
	}
}

// maxProducts bounds the work of multiplying out.
const maxProducts = 1 << 18

// ring numbers the atoms: the terms that are not literals, sums, differences or products.
type ring struct {
	atoms []*logic.Term
	work  int
}

// expand adds weight * t to total.
func (r *ring) expand(total polynomial, t *logic.Term, weight *big.Int) {
	if r.work++; r.work > maxProducts {
		return
	}
	switch t.Op() {
	case logic.OpInt:
		total.add("", new(big.Int).Mul(weight, t.Number()))
	case logic.OpAdd:
		r.expand(total, t.Arg(0), weight)
		r.expand(total, t.Arg(1), weight)
	case logic.OpSub:
		r.expand(total, t.Arg(0), weight)
		r.expand(total, t.Arg(1), new(big.Int).Neg(weight))
	case logic.OpNeg:
		r.expand(total, t.Arg(0), new(big.Int).Neg(weight))
	case logic.OpMul:
		left, right := polynomial{}, polynomial{}
		r.expand(left, t.Arg(0), weight)
		r.expand(right, t.Arg(1), big.NewInt(1))
		if r.work += len(left) * len(right); r.work > maxProducts {
			return
		}
		for m, a := range left {
			for n, b := range right {
				total.add(m.times(n), new(big.Int).Mul(a, b))
			}
		}
	default:
		i := slices.IndexFunc(r.atoms, func(atom *logic.Term) bool { return logic.Equal(atom, t) })
		if i < 0 {
			i, r.atoms = len(r.atoms), append(r.atoms, t)
		}
		total.add(monomial(binary.BigEndian.AppendUint32(nil, uint32(i))), weight)
	}
}
