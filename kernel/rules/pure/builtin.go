package pure

import (
	"math"

	. "lgtm/kernel/logic" //nolint:revive,staticcheck // the laws should read as formulas
)

// Apart orders two numbers that differ.
func Apart(a, b *Term) Law {
	numbers := alike(&a, &b)
	return numbers.law("apart", []*Term{a, b}, Or(Lt(a, b), Lt(b, a)), Ne(a, b))
}

// IteTrue takes the first branch of a conditional number or float.
func IteTrue(c, a, b *Term) Law {
	alike(&a, &b)
	return polymorphic("ite_true", []*Term{c, value(a), b}, Eq(Ite(c, a, b), a), c)
}

// IteFalse takes the second branch.
func IteFalse(c, a, b *Term) Law {
	alike(&a, &b)
	return polymorphic("ite_false", []*Term{c, value(a), b}, Eq(Ite(c, a, b), b), Not(c))
}

// IteIndicator writes a conditional number as a polynomial in one that is 0 or 1.
func IteIndicator(c, a, b *Term) Law {
	numbers := alike(&a, &b)
	bit := Ite(c, As(a.Sort(), One), Zero)
	return numbers.law("ite_indicator", []*Term{c, a, b}, And(Eq(Ite(c, a, b), Add(b, Mul(Sub(a, b), bit))), Le(Zero, bit), Le(bit, One)))
}

// MinSpec describes the smaller of a and b.
func MinSpec(a, b *Term) Law {
	numbers := alike(&a, &b)
	m := Make(OpMin, a, b)
	return numbers.law("min_spec", []*Term{a, b}, And(Le(m, a), Le(m, b), Or(Eq(m, a), Eq(m, b))))
}

// MaxSpec describes the larger of a and b.
func MaxSpec(a, b *Term) Law {
	numbers := alike(&a, &b)
	m := Max(a, b)
	return numbers.law("max_spec", []*Term{a, b}, And(Le(a, m), Le(b, m), Or(Eq(m, a), Eq(m, b))))
}

// AbsSpec describes the magnitude of a.
func AbsSpec(a *Term) Law {
	m, negated := Make(OpAbs, a), Make(OpNeg, a)
	return alike(&a).law("abs_spec", []*Term{a}, And(Le(a, m), Le(negated, m), Or(Eq(m, a), Eq(m, negated))))
}

// DivMod relates quotient and remainder, for any divisor.
func DivMod(a, b *Term) Law {
	return law("div_mod", []*Term{a, b}, Eq(a, Add(Mul(b, Make(OpDiv, a, b)), Make(OpMod, a, b))))
}

// ModPositive bounds the remainder for a positive divisor.
func ModPositive(a, b *Term) Law {
	return law("mod_positive", []*Term{a, b}, Within(Make(OpMod, a, b), Zero, b), Lt(Zero, b))
}

// ModNegative bounds the remainder for a negative divisor.
func ModNegative(a, b *Term) Law {
	r := Make(OpMod, a, b)
	return law("mod_negative", []*Term{a, b}, And(Lt(b, r), Le(r, Zero)), Lt(b, Zero))
}

// DivUnique recognises q as the quotient of a by b, which may also be written c.
func DivUnique(a, b, c, q *Term) Law {
	rest := Sub(a, Mul(c, q))
	return law("div_unique", []*Term{a, b, c, q}, And(Eq(Make(OpDiv, a, b), q), Eq(Make(OpMod, a, b), rest)),
		Eq(b, c), Within(rest, Zero, c))
}

// LenNonneg takes a term Len(list).
func LenNonneg(length *Term) Law {
	if length.Op() != OpLen {
		panic(SortError("len_nonneg takes a length"))
	}
	return law("len_nonneg", []*Term{length}, Le(Zero, length))
}

// MulMono multiplies an inequality by c.
func MulMono(a, b, c *Term) Law {
	numbers := alike(&a, &b, &c)
	return numbers.law("mul_mono", []*Term{a, b, c}, Le(Mul(a, c), Mul(b, c)), Le(a, b), Le(Zero, c))
}

// MulEq multiplies an equation by c.
func MulEq(a, b, c *Term) Law {
	numbers := alike(&a, &b, &c)
	return numbers.law("mul_eq", []*Term{a, b, c}, Eq(Mul(a, c), Mul(b, c)), Eq(a, b))
}

// SquareNonneg bounds a square.
func SquareNonneg(a *Term) Law {
	return alike(&a).law("square_nonneg", []*Term{a}, Le(Zero, Mul(a, a)))
}

// FirstBounds says where a search can end.
func FirstBounds(lo, hi, p *Term) Law {
	w := First(lo, hi, p)
	return law("first_bounds", []*Term{lo, hi, p}, And(Le(lo, w), Or(Le(w, hi), Le(w, lo))))
}

// FirstHit says that a search which ends early has found something.
func FirstHit(lo, hi, p *Term) Law {
	w := First(lo, hi, p)
	return law("first_hit", []*Term{lo, hi, p}, Apply(p, w), Lt(w, hi))
}

// FirstLeast says that a search has passed over nothing.
func FirstLeast(lo, hi, p *Term) Law {
	misses := pointwise(p, func(k *Term) *Term { return Not(Apply(p, k)) })
	return law("first_least", []*Term{lo, hi, p}, All(lo, First(lo, hi, p), misses))
}

// Neighbours turns order between neighbours into order between any two of
// f(lo), ..., f(hi). The least step d is 0 or 1, and -f serves for descent.
func Neighbours(lo, hi, f, d *Term) Law {
	numbers := alike(&f, &d)
	end := Add(hi, One)
	return numbers.law("neighbours", []*Term{lo, hi, f, d},
		All(lo, end, Fn("a", func(a *Term) *Term {
			return All(a, end, Fn("b", func(b *Term) *Term { return Le(Add(Apply(f, a), Mul(d, Sub(b, a))), Apply(f, b)) }))
		})),
		All(lo, hi, pointwise(f, func(k *Term) *Term { return Le(Add(Apply(f, k), d), Apply(f, Add(k, One))) })))
}

// Crossing finds a step at which p stops holding.
func Crossing(lo, hi, p *Term) Law {
	return law("crossing", []*Term{lo, hi, p},
		Any(lo, hi, pointwise(p, func(k *Term) *Term { return And(Apply(p, k), Not(Apply(p, Add(k, One)))) })),
		Le(lo, hi), Apply(p, lo), Not(Apply(p, hi)))
}

func fadd(x, y *Term) *Term   { return Make(OpFAdd, x, y) }
func fmul(x, y *Term) *Term   { return Make(OpFMul, x, y) }
func fma(x, y, z *Term) *Term { return Make(OpFma, x, y, z) }
func finite(x *Term) *Term    { return Make(OpFinite, x) }
func isZero(x *Term) *Term    { return Same(x, FloatNum(0)) }

// SameRefl relates a float to itself, even a NaN.
func SameRefl(x *Term) Law { return law("same_refl", []*Term{x}, Same(x, x)) }

// SameOfEq weakens an equation.
func SameOfEq(x, y *Term) Law { return law("same_of_eq", []*Term{x, y}, Same(x, y), Eq(x, y)) }

// SameOfFEq weakens a comparison of IEEE 754.
func SameOfFEq(x, y *Term) Law {
	return law("same_of_feq", []*Term{x, y}, Same(x, y), Make(OpFEq, x, y))
}

// SameSym turns Same round.
func SameSym(x, y *Term) Law { return law("same_sym", []*Term{x, y}, Same(y, x), Same(x, y)) }

// SameTrans joins two instances of Same.
func SameTrans(x, y, z *Term) Law {
	return law("same_trans", []*Term{x, y, z}, Same(x, z), Same(x, y), Same(y, z))
}

// SameZeros relates the two zeros.
func SameZeros() Law { return law("same_zeros", nil, isZero(FloatNum(math.Copysign(0, -1)))) }

// SameFinite carries finiteness along Same.
func SameFinite(x, y *Term) Law {
	return law("same_finite", []*Term{x, y}, finite(y), Same(x, y), finite(x))
}

// FiniteLiteral takes a finite float literal.
func FiniteLiteral(x *Term) Law {
	if x.Op() != OpFloat || math.IsNaN(x.Float()) || math.IsInf(x.Float(), 0) {
		panic(SortError("finite_literal takes a finite literal"))
	}
	return law("finite_literal", []*Term{x}, finite(x))
}

// SameFAdd says that addition respects Same.
func SameFAdd(x, y, u, v *Term) Law {
	return law("same_fadd", []*Term{x, y, u, v}, Same(fadd(x, y), fadd(u, v)), Same(x, u), Same(y, v))
}

// SameFMul says that multiplication respects Same.
func SameFMul(x, y, u, v *Term) Law {
	return law("same_fmul", []*Term{x, y, u, v}, Same(fmul(x, y), fmul(u, v)), Same(x, u), Same(y, v))
}

// SameFma says that x * y + z, rounded once, respects Same.
func SameFma(x, y, z, u, v, w *Term) Law {
	return law("same_fma", []*Term{x, y, z, u, v, w}, Same(fma(x, y, z), fma(u, v, w)), Same(x, u), Same(y, v), Same(z, w))
}

// FAddComm swaps two summands.
func FAddComm(x, y *Term) Law { return law("fadd_comm", []*Term{x, y}, Eq(fadd(x, y), fadd(y, x))) }

// FMulComm swaps two factors.
func FMulComm(x, y *Term) Law { return law("fmul_comm", []*Term{x, y}, Eq(fmul(x, y), fmul(y, x))) }

// FmaComm swaps the factors of an fma.
func FmaComm(x, y, z *Term) Law {
	return law("fma_comm", []*Term{x, y, z}, Eq(fma(x, y, z), fma(y, x, z)))
}

// FAddZero adds a zero y to x.
func FAddZero(x, y *Term) Law { return law("fadd_zero", []*Term{x, y}, Same(fadd(x, y), x), isZero(y)) }

// FMulZero multiplies a zero x by a finite y.
func FMulZero(x, y *Term) Law {
	return law("fmul_zero", []*Term{x, y}, isZero(fmul(x, y)), isZero(x), finite(y))
}

// FmaZero adds the product of a zero x and a finite y to z.
func FmaZero(x, y, z *Term) Law {
	return law("fma_zero", []*Term{x, y, z}, Same(fma(x, y, z), z), isZero(x), finite(y))
}
