package pure

import (
	"slices"

	. "lgtm/kernel/logic" //nolint:revive,staticcheck // the laws should read as formulas
)

// rationals is how many arguments of a law are rationals, or functions into them.
type rationals int

// alike takes the arguments of a law that may be rationals, and converts them all if one is.
func alike(values ...**Term) rationals {
	if !slices.ContainsFunc(values, func(v **Term) bool { return (*v).Yields() == Rat }) {
		return 0
	}
	for _, v := range values {
		*v = ToRat(*v)
	}
	return rationals(len(values))
}

func (n rationals) law(name string, args []*Term, conclusion *Term, premises ...*Term) Law {
	others := slices.DeleteFunc(slices.Clone(args), func(a *Term) bool { return a != nil && a.Yields() == Rat })
	if len(others)+int(n) != len(args) {
		panic(SortError(name + " has a rational in the place of an integer"))
	}
	return Law{name, args, premises, conclusion, n > 0}
}

// onlyRational is a law that the integers do not share.
func onlyRational(name string, args []*Term, conclusion *Term, premises ...*Term) Law {
	return Law{name, args, premises, conclusion, true}
}

// converted is ToRat for a term that must be an integer.
func converted(n *Term) *Term { return Make(OpToRat, n) }

// InvCancels describes the inverse of a rational.
func InvCancels(a *Term) Law {
	return onlyRational("inv_cancels", []*Term{a}, Eq(Mul(a, Make(OpInv, a)), One), Ne(a, Zero))
}

// MulPositive multiplies two positive rationals.
func MulPositive(a, b *Term) Law {
	a, b = ToRat(a), ToRat(b)
	return onlyRational("mul_positive", []*Term{a, b}, Lt(Zero, Mul(a, b)), Lt(Zero, a), Lt(Zero, b))
}

var conversions = map[Op]string{OpAdd: "of_int_add", OpSub: "of_int_sub", OpMul: "of_int_mul", OpNeg: "of_int_neg"}

// ConvertOperands moves a conversion into a sum, a difference, a product or a negation of integers.
func ConvertOperands(n *Term) Law {
	name, ok := conversions[n.Op()]
	if !ok {
		panic(SortError("no conversion law for " + n.String()))
	}
	operands := n.Args()
	for i, a := range operands {
		operands[i] = converted(a)
	}
	return onlyRational(name, n.Args(), Eq(converted(n), n.With(operands...)))
}

// ConvertSum moves a conversion into a sum over a range.
func ConvertSum(lo, hi, f *Term) Law {
	return onlyRational("of_int_sum", []*Term{lo, hi, f}, Eq(converted(Sum(lo, hi, f)), Sum(lo, hi, ToRat(f))))
}

// ConvertLe carries an inequality from the integers to the rationals.
func ConvertLe(m, n *Term) Law {
	return onlyRational("of_int_le", []*Term{m, n}, Le(converted(m), converted(n)), Le(m, n))
}

// ConvertLt is ConvertLe for a strict one.
func ConvertLt(m, n *Term) Law {
	return onlyRational("of_int_lt", []*Term{m, n}, Lt(converted(m), converted(n)), Lt(m, n))
}
