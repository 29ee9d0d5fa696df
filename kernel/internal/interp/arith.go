package interp

import (
	"cmp"
	"math"
	"math/big"
)

func small(a, b Value) bool { return a.big == nil && b.big == nil }

// Add adds two integers or two floats.
func Add(a, b Value) Value {
	if a.kind == FloatKind {
		return Float(a.Float() + b.Float())
	}
	if sum := a.word + b.word; small(a, b) && (sum > a.word) == (b.word > 0) {
		return Int(sum)
	}
	return Big(new(big.Int).Add(a.Big(), b.Big()))
}

// Sub subtracts two integers or two floats.
func Sub(a, b Value) Value {
	if a.kind == FloatKind {
		return Float(a.Float() - b.Float())
	}
	if difference := a.word - b.word; small(a, b) && (difference < a.word) == (b.word > 0) {
		return Int(difference)
	}
	return Big(new(big.Int).Sub(a.Big(), b.Big()))
}

// Mul multiplies two integers or two floats.
func Mul(a, b Value) Value {
	if a.kind == FloatKind {
		return Float(a.Float() * b.Float())
	}
	if small(a, b) && a.word == int64(int32(a.word)) && b.word == int64(int32(b.word)) {
		return Int(a.word * b.word)
	}
	return Big(new(big.Int).Mul(a.Big(), b.Big()))
}

// Neg negates an integer or a float.
func Neg(a Value) Value {
	if a.kind == FloatKind {
		return Float(-a.Float())
	}
	return Sub(Int(0), a)
}

// Abs is the magnitude of an integer or a float.
func Abs(a Value) Value {
	if a.kind == FloatKind {
		return Float(math.Abs(a.Float()))
	}
	if Sign(a) < 0 {
		return Neg(a)
	}
	return a
}

// Div divides integers, rounding down. The divisor must not be zero.
func Div(a, b Value) Value {
	quotient, _ := divMod(a, b)
	return quotient
}

// Mod is the remainder of Div, which has the sign of the divisor.
func Mod(a, b Value) Value {
	_, remainder := divMod(a, b)
	return remainder
}

func divMod(a, b Value) (quotient, remainder Value) {
	if small(a, b) && a.word != math.MinInt64 {
		quotient, remainder = Int(a.word/b.word), Int(a.word%b.word)
	} else {
		q, r := new(big.Int).QuoRem(a.Big(), b.Big(), new(big.Int))
		quotient, remainder = Big(q), Big(r)
	}
	if Sign(remainder)*Sign(b) < 0 {
		return Sub(quotient, Int(1)), Add(remainder, b)
	}
	return quotient, remainder
}

// Cmp compares two integers or two booleans, and gives -1, 0 or 1.
func Cmp(a, b Value) int {
	if small(a, b) {
		return cmp.Compare(a.word, b.word)
	}
	return a.Big().Cmp(b.Big())
}

// Sign is -1, 0 or 1 for an integer.
func Sign(a Value) int {
	if a.big != nil {
		return a.big.Sign()
	}
	return cmp.Compare(a.word, 0)
}

// words is the size of an integer beyond the small ones.
func (v Value) words() int {
	if v.big == nil {
		return 0
	}
	return v.big.BitLen() / 64
}
