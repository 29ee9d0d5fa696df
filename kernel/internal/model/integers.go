package model

import (
	"hash/fnv"
	"math/big"

	"lgtm/kernel/logic"
)

// An integer that does not fit in a word is given a token: a word of the same sign, far from zero, that
// depends on its value alone. The evaluator notes what each token stands for, so its arithmetic is exact.

const (
	tokenBase = 3 << 61
	maxBits   = 1 << 14 // a token of a longer integer is not noted, and stands for itself
	noteWork  = 600     // what a note is charged, so that the budget of a search bounds their memory
)

func wordFor(n *big.Int) Word {
	if n.IsInt64() {
		return n.Int64()
	}
	h := fnv.New64a()
	_, _ = h.Write(n.Bytes()) // a hash never fails
	return Word(n.Sign()) * (tokenBase + Word(h.Sum64()>>4))
}

// note is the word for n, which must not change afterwards.
func (e *evaluator) note(n *big.Int) Word {
	w := wordFor(n)
	if !n.IsInt64() && n.BitLen() <= maxBits && e.tokens[w] == nil {
		if e.tokens == nil {
			e.tokens = map[Word]*big.Int{}
		}
		e.tokens[w] = n
		e.work += noteWork + n.BitLen()
	}
	return w
}

func (e *evaluator) integer(w Word) *big.Int {
	if n := e.tokens[w]; n != nil {
		return n
	}
	return big.NewInt(w)
}

// narrow reports whether no operation on a and b can overflow.
func narrow(a, b Word) bool { return a == Word(int32(a)) && b == Word(int32(b)) }

func (e *evaluator) less(a, b Word) bool {
	if e.tokens == nil || narrow(a, b) {
		return a < b
	}
	return e.integer(a).Cmp(e.integer(b)) < 0
}

func (e *evaluator) max(a, b Word) Word {
	if e.less(a, b) {
		return b
	}
	return a
}

// arithmetic applies Add, Sub, Mul, Div or Mod.
func (e *evaluator) arithmetic(op logic.Op, a, b Word) Word {
	if !narrow(a, b) {
		return e.note(wideArithmetic(op, e.integer(a), e.integer(b)))
	}
	switch op {
	case logic.OpAdd:
		return a + b
	case logic.OpSub:
		return a - b
	case logic.OpMul:
		return a * b
	case logic.OpDiv:
		return floorDiv(a, b)
	}
	return a - b*floorDiv(a, b)
}

func floorDiv(a, b Word) Word {
	if b == 0 {
		return 0
	}
	q := a / b
	if a%b != 0 && (a < 0) != (b < 0) {
		q--
	}
	return q
}

func wideArithmetic(op logic.Op, a, b *big.Int) *big.Int {
	result := new(big.Int)
	switch op {
	case logic.OpAdd:
		return result.Add(a, b)
	case logic.OpSub:
		return result.Sub(a, b)
	case logic.OpMul:
		return result.Mul(a, b)
	}
	switch b.Sign() {
	case 1:
		result.Div(a, b)
	case -1:
		result.Div(new(big.Int).Neg(a), new(big.Int).Neg(b))
	}
	if op == logic.OpMod {
		result.Sub(a, result.Mul(result, b))
	}
	return result
}
