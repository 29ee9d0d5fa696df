package model

import (
	"hash/fnv"
	"math/big"

	"lgtm/kernel/logic"
)

// A fraction, or an integer that does not fit in a word, is given a token: a word of the same sign, far from zero, that
// depends on its value alone. The evaluator notes what each token stands for, so its arithmetic is exact.

const (
	tokenBase = 3 << 61
	maxBits   = 1 << 14 // a token of a longer number is not noted, and stands for itself
	wideWork  = 60      // what an operation on tokens is charged
	noteWork  = 600     // what a note is charged, so that the budget of a search bounds their memory
)

func fits(n *big.Rat) bool { return n.IsInt() && n.Num().IsInt64() }

func wordFor(n *big.Rat) Word {
	if fits(n) {
		return n.Num().Int64()
	}
	h := fnv.New64a()
	_, _ = h.Write(n.Num().Bytes()) // a hash never fails
	if !n.IsInt() {
		_, _ = h.Write(append([]byte("over"), n.Denom().Bytes()...))
	}
	return Word(n.Sign()) * (tokenBase + Word(h.Sum64()>>4))
}

// note is the word for n, which must not change afterwards.
func (e *evaluator) note(n *big.Rat) Word {
	w, size := wordFor(n), n.Num().BitLen()+n.Denom().BitLen()
	if !fits(n) && size <= maxBits && e.tokens[w] == nil {
		if e.tokens == nil {
			e.tokens = map[Word]*big.Rat{}
		}
		e.tokens[w] = n
		e.work += noteWork + size
	}
	return w
}

func (e *evaluator) number(w Word) *big.Rat {
	if n := e.tokens[w]; n != nil {
		return n
	}
	return new(big.Rat).SetInt64(w)
}

func (e *evaluator) inverse(w Word) Word {
	if w == 0 {
		return 0
	}
	e.work += wideWork
	return e.note(new(big.Rat).Inv(e.number(w)))
}

// nearest is the float for a number.
func (e *evaluator) nearest(w Word) Word {
	x, _ := e.number(w).Float64()
	return FloatWord(x)
}

// narrow reports whether no operation on a and b can overflow.
func narrow(a, b Word) bool { return a == Word(int32(a)) && b == Word(int32(b)) }

func (e *evaluator) less(a, b Word) bool {
	if e.tokens == nil || narrow(a, b) {
		return a < b
	}
	return e.number(a).Cmp(e.number(b)) < 0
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
		e.work += wideWork
		return e.note(wideArithmetic(op, e.number(a), e.number(b)))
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

func wideArithmetic(op logic.Op, a, b *big.Rat) *big.Rat {
	result := new(big.Rat)
	switch op {
	case logic.OpAdd:
		return result.Add(a, b)
	case logic.OpSub:
		return result.Sub(a, b)
	case logic.OpMul:
		return result.Mul(a, b)
	}
	if sign := big.NewInt(int64(b.Sign())); b.Sign() != 0 {
		dividend := new(big.Int).Mul(a.Num(), sign)
		result.SetInt(dividend.Div(dividend, sign.Mul(sign, b.Num())))
	}
	if op == logic.OpMod {
		result.Sub(a, result.Mul(result, b))
	}
	return result
}
