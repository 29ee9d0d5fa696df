package interp

import (
	"cmp"
	"math"
	"math/big"
)

func small(a, b Value) bool { return a.big == nil && b.big == nil }

// Add adds two numbers of one kind.
func Add(a, b Value) Value {
	if a.kind == FloatKind {
		return Float(a.Float() + b.Float())
	}
	if sum := a.word + b.word; small(a, b) && (sum > a.word) == (b.word > 0) {
		return Value{kind: a.kind, word: sum}
	}
	if a.kind == RatKind {
		return Rat(new(big.Rat).Add(a.Rat(), b.Rat()))
	}
	return Big(new(big.Int).Add(a.Big(), b.Big()))
}

// Sub subtracts two numbers of one kind.
func Sub(a, b Value) Value {
	if a.kind == FloatKind {
		return Float(a.Float() - b.Float())
	}
	if difference := a.word - b.word; small(a, b) && (difference < a.word) == (b.word > 0) {
		return Value{kind: a.kind, word: difference}
	}
	if a.kind == RatKind {
		return Rat(new(big.Rat).Sub(a.Rat(), b.Rat()))
	}
	return Big(new(big.Int).Sub(a.Big(), b.Big()))
}

// Mul multiplies two numbers of one kind.
func Mul(a, b Value) Value {
	if a.kind == FloatKind {
		return Float(a.Float() * b.Float())
	}
	if small(a, b) && a.word == int64(int32(a.word)) && b.word == int64(int32(b.word)) {
		return Value{kind: a.kind, word: a.word * b.word}
	}
	if a.kind == RatKind {
		return Rat(new(big.Rat).Mul(a.Rat(), b.Rat()))
	}
	return Big(new(big.Int).Mul(a.Big(), b.Big()))
}

// Neg negates a number.
func Neg(a Value) Value {
	if a.kind == FloatKind {
		return Float(-a.Float())
	}
	return Sub(Value{kind: a.kind}, a)
}

// Abs is the magnitude of a number.
func Abs(a Value) Value {
	if a.kind == FloatKind {
		return Float(math.Abs(a.Float()))
	}
	if Sign(a) < 0 {
		return Neg(a)
	}
	return a
}

// Quot is `/`. Of two integers it is the nearest float, which may be infinite. Only a float may be divided by zero.
func Quot(a, b Value) Value {
	if a.kind == FloatKind {
		return Float(a.Float() / b.Float())
	}
	exact := Rat(new(big.Rat).Quo(a.Rat(), b.Rat()))
	switch {
	case a.kind == RatKind:
		return exact
	case Sign(a) == 0 && Sign(b) < 0:
		return Neg(Float(0))
	}
	return Nearest(exact)
}

// Nearest is the float nearest to an integer or a rational, which may be infinite.
func Nearest(a Value) Value {
	if a.big == nil {
		return Float(float64(a.word))
	}
	x, _ := a.big.Float64()
	return Float(x)
}

// Exactly is the rational of an integer or of a finite float.
func Exactly(a Value) Value {
	if a.kind == FloatKind {
		return Rat(new(big.Rat).SetFloat64(a.Float()))
	}
	a.kind = RatKind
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

// Cmp compares two integers, rationals or booleans, and gives -1, 0 or 1.
func Cmp(a, b Value) int {
	if small(a, b) {
		return cmp.Compare(a.word, b.word)
	}
	if a.kind == RatKind || b.kind == RatKind {
		return a.Rat().Cmp(b.Rat())
	}
	return a.Big().Cmp(b.Big())
}

// Sign is -1, 0 or 1 for an integer or a rational.
func Sign(a Value) int {
	if a.big != nil {
		return a.big.Sign()
	}
	return cmp.Compare(a.word, 0)
}

// words is the size of a number beyond the small ones.
func (v Value) words() int {
	if v.big == nil {
		return 0
	}
	if v.big.IsInt() {
		return v.big.Num().BitLen() / 64
	}
	return (v.big.Num().BitLen() + v.big.Denom().BitLen()) / 64
}
