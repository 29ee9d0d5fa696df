package logic

import "slices"

// ToRat converts an integer, or the results of a function into the integers. It leaves a rational as it is.
func ToRat(t *Term) *Term {
	switch {
	case t.sort == Rat:
		return t
	case t.op == OpLambda:
		return t.With(ToRat(t.args[0]))
	}
	return Make(OpToRat, t)
}

// As is t, converted if sort is Rat.
func As(sort Sort, t *Term) *Term {
	if sort == Rat {
		return ToRat(t)
	}
	return t
}

// Yields is the sort of t, or of its results if it is a function.
func (t *Term) Yields() Sort {
	for t.op == OpLambda {
		t = t.args[0]
	}
	return t.sort
}

// isRational reports whether op is shared by integers and rationals, and has a rational among args.
func isRational(op Op, args []*Term) bool {
	switch op {
	case OpAdd, OpSub, OpMul, OpNeg, OpAbs, OpMin, OpMax, OpLe, OpLt, OpEq, OpIte, OpSum:
		return slices.ContainsFunc(args, func(a *Term) bool { return a.Yields() == Rat })
	}
	return false
}

// rational is the signature of such an operator, and its arguments with the integers among its operands converted.
func rational(op Op, args []*Term) (signature, []*Term) {
	s := signature{args: []Sort{Rat, Rat}, result: Rat}
	switch op {
	case OpNeg, OpAbs:
		s.args = s.args[:1]
	case OpLe, OpLt, OpEq:
		s.result = Bool
	case OpIte:
		s.args = []Sort{Bool, Rat, Rat}
	case OpSum:
		s = signature{[]Sort{Int, Int, Function}, Rat, []Sort{Int}, Rat}
	}
	args = slices.Clone(args)
	for i := range min(len(args), len(s.args)) {
		if s.args[i] == Rat {
			args[i] = ToRat(args[i])
		}
	}
	return s, args
}
