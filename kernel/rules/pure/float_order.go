package pure

import (
	"math"

	. "lgtm/kernel/logic" //nolint:revive,staticcheck // the laws should read as formulas
)

// IEEE 754's <= is a total preorder on all floats but the NaN. The other tests are described by it.

func fle(x, y *Term) *Term    { return Make(OpFLe, x, y) }
func flt(x, y *Term) *Term    { return Make(OpFLt, x, y) }
func feq(x, y *Term) *Term    { return Make(OpFEq, x, y) }
func fneg(x *Term) *Term      { return Make(OpFNeg, x) }
func notNaN(x *Term) *Term    { return fle(x, x) }
func infinity(sign int) *Term { return FloatNum(math.Inf(sign)) }

// FLeTrans joins two comparisons.
func FLeTrans(x, y, z *Term) Law {
	return law("fle_trans", []*Term{x, y, z}, fle(x, z), fle(x, y), fle(y, z))
}

// FLeTotal orders two floats, neither of which is the NaN.
func FLeTotal(x, y *Term) Law {
	return law("fle_total", []*Term{x, y}, fle(y, x), notNaN(x), notNaN(y), Not(fle(x, y)))
}

// FLeNumbers says that no comparison holds of the NaN.
func FLeNumbers(x, y *Term) Law {
	return law("fle_numbers", []*Term{x, y}, And(notNaN(x), notNaN(y)), fle(x, y))
}

// SameFLe says that the order respects Same.
func SameFLe(x, y, u, v *Term) Law {
	return law("same_fle", []*Term{x, y, u, v}, fle(u, v), Same(x, u), Same(y, v), fle(x, y))
}

// OneNaN says that only one float lies outside the order.
func OneNaN(x, y *Term) Law {
	return law("one_nan", []*Term{x, y}, Eq(x, y), Not(notNaN(x)), Not(notNaN(y)))
}

// FLtElim reads x < y.
func FLtElim(x, y *Term) Law {
	return law("flt_elim", []*Term{x, y}, And(fle(x, y), Not(fle(y, x))), flt(x, y))
}

// FLtIntro proves x < y.
func FLtIntro(x, y *Term) Law {
	return law("flt_intro", []*Term{x, y}, flt(x, y), fle(x, y), Not(fle(y, x)))
}

// FEqElim reads IEEE 754's x == y.
func FEqElim(x, y *Term) Law {
	return law("feq_elim", []*Term{x, y}, And(fle(x, y), fle(y, x)), feq(x, y))
}

// FEqIntro proves IEEE 754's x == y.
func FEqIntro(x, y *Term) Law {
	return law("feq_intro", []*Term{x, y}, feq(x, y), fle(x, y), fle(y, x))
}

// FiniteElim puts a finite float strictly between the infinities.
func FiniteElim(x *Term) Law {
	return law("finite_elim", []*Term{x}, And(flt(infinity(-1), x), flt(x, infinity(1))), finite(x))
}

// FiniteIntro is the converse.
func FiniteIntro(x *Term) Law {
	return law("finite_intro", []*Term{x}, finite(x), flt(infinity(-1), x), flt(x, infinity(1)))
}

// FLeInfinities says that the infinities are the ends of the order.
func FLeInfinities(x *Term) Law {
	return law("fle_infinities", []*Term{x}, And(fle(infinity(-1), x), fle(x, infinity(1))), notNaN(x))
}

// FloatConstant is the value of a float literal, or of a negated one.
func FloatConstant(x *Term) (float64, bool) {
	if x.Op() == OpFNeg && x.Arg(0).Op() == OpFloat {
		return -x.Arg(0).Float(), true
	}
	return x.Float(), x.Op() == OpFloat
}

// FLeComputed gives x <= y or its negation, whichever holds of two constants.
func FLeComputed(x, y *Term) Law {
	a, knowsA := FloatConstant(x)
	b, knowsB := FloatConstant(y)
	if !knowsA || !knowsB {
		panic(SortError("fle_computed takes two constants"))
	}
	if a <= b {
		return law("fle_computed", []*Term{x, y}, fle(x, y))
	}
	return law("not_fle_computed", []*Term{x, y}, Not(fle(x, y)))
}

// FLeNegated says that negation reverses the order.
func FLeNegated(x, y *Term) Law {
	return law("fle_negated", []*Term{x, y}, Eq(fle(fneg(y), fneg(x)), fle(x, y)))
}

// FAbsSpec describes the magnitude of x.
func FAbsSpec(x *Term) Law {
	return law("fabs_spec", []*Term{x}, Same(Make(OpFAbs, x), Ite(fle(FloatNum(0), x), x, fneg(x))))
}
