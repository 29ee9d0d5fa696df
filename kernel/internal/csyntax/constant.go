package csyntax

import (
	"math"
	"math/big"
	"slices"
)

// constantValue gives the value of an integer constant expression, C11 6.6. It is nil for any other expression, and
// for one whose evaluation is undefined.
func constantValue(e *Expr) *big.Int {
	if !isIntegerConstant(e) {
		return nil
	}
	return fold(e)
}

func isIntegerConstant(e *Expr) bool {
	switch e.Kind {
	case Whole, Convert, Unary, Binary, Compare, Not, And, Or, Conditional:
		isVariable := func(arg *Expr) bool { return !isIntegerConstant(arg) && (arg.Kind != Real || !e.isCast) }
		return e.Type.isInteger() && !slices.ContainsFunc(e.Args, isVariable)
	}
	return false
}

func fold(e *Expr) *big.Int {
	if e.Kind == Whole {
		return e.Int
	}
	if e.Args[0].Kind == Real {
		return truncate(e.Args[0].Float, e.Type)
	}
	a := fold(e.Args[0])
	switch {
	case a == nil:
		return nil
	case e.Kind == Convert:
		return wrap(a, e.Type)
	case e.Kind == Not:
		return truth(a.Sign() == 0)
	case e.Kind == Unary && e.Op == "-":
		return resultIn(e.Type, new(big.Int).Neg(a))
	case e.Kind == Unary:
		return resultIn(e.Type, new(big.Int).Not(a))
	case e.Kind == Conditional && a.Sign() == 0:
		return fold(e.Args[2])
	case e.Kind == And && a.Sign() == 0, e.Kind == Or && a.Sign() != 0:
		return truth(a.Sign() != 0)
	}
	b := fold(e.Args[1])
	switch {
	case b == nil || e.Kind == Conditional:
		return b
	case e.Kind == Compare:
		order := a.Cmp(b)
		return truth(order < 0 && (e.Op[0] == '<' || e.Op == "!=") || order > 0 && (e.Op[0] == '>' || e.Op == "!=") ||
			order == 0 && (e.Op == "==" || e.Op == "<=" || e.Op == ">="))
	case e.Kind == Binary:
		return foldBinary(e.Op, a, b, e.Type)
	}
	return truth(b.Sign() != 0)
}

func truncate(x float64, t *Type) *big.Int {
	if t.Kind == Bool {
		return truth(x != 0)
	}
	if math.IsInf(x, 0) {
		return nil
	}
	if value, _ := big.NewFloat(x).Int(nil); fits(value, t) {
		return value
	}
	return nil
}

// resultIn wraps an unsigned result, and is nil for a signed one that overflows.
func resultIn(t *Type, value *big.Int) *big.Int {
	if t.Signed && !fits(value, t) {
		return nil
	}
	return wrap(value, t)
}

func foldBinary(op string, a, b *big.Int, t *Type) *big.Int {
	z := new(big.Int)
	switch op {
	case "+":
		z.Add(a, b)
	case "-":
		z.Sub(a, b)
	case "*":
		z.Mul(a, b)
	case "&":
		z.And(a, b)
	case "|":
		z.Or(a, b)
	case "^":
		z.Xor(a, b)
	case "/", "%":
		if b.Sign() == 0 || !fits(z.Quo(a, b), t) {
			return nil
		}
		if op == "%" {
			z.Rem(a, b)
		}
	case "<<", ">>":
		if b.Sign() < 0 || b.Cmp(big.NewInt(8*t.Size)) >= 0 || op == "<<" && a.Sign() < 0 {
			return nil
		}
		if z.Rsh(a, uint(b.Int64())); op == "<<" {
			z.Lsh(a, uint(b.Int64()))
		}
	}
	return resultIn(t, z)
}

func isNullConstant(e *Expr) bool {
	value := constantValue(e)
	return e.isNullConstant || value != nil && value.Sign() == 0
}

// nonConstantPart gives a part of e that may not initialise a static variable, or nil.
func nonConstantPart(e *Expr) *Expr {
	switch e.Kind {
	case Refused, Load, Compound, Distance, Comma, Assign, Update, Call:
		return e
	case Name:
		if !e.Variable.Static {
			return e
		}
	}
	for _, arg := range e.Args {
		if arg == nil {
			continue
		}
		if part := nonConstantPart(arg); part != nil {
			return part
		}
	}
	return nil
}
