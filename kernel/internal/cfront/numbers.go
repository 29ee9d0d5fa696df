package cfront

import (
	"math/big"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// number is an expression of the core that has not been evaluated yet. A boolean may stand for an integer.
type number struct {
	expr  *lang.Expr
	known lower.Interval // of an integer or a boolean
}

var booleans = lower.Bool8.Limits()

func constant(n *big.Int, pos lang.Pos) number { return number{lower.Big(n, pos), only(n)} }

func small(n int64, pos lang.Pos) number { return constant(big.NewInt(n), pos) }

func truth(condition *lang.Expr) number {
	if condition.Op == lang.BoolLit {
		return number{condition, truths[condition.Bool]}
	}
	return number{condition, booleans}
}

func not(condition *lang.Expr) *lang.Expr {
	if condition.Op == lang.BoolLit {
		return lower.Bool(!condition.Bool, condition.Pos)
	}
	return lower.Negation(condition)
}

func (n number) asInt() number { return number{lower.As(lang.Int, n.expr), n.known} }

func (n number) is(k int64) bool { return lower.IsInt(n.expr, k) }

// coreType holds the numbers of a type.
func coreType(t *csyntax.Type) lang.Type { return machineType(t).Core() }

func machineType(t *csyntax.Type) lower.Types {
	switch {
	case t.Kind == csyntax.Bool:
		return lower.Bool8
	case t.Kind == csyntax.Floating:
		return lower.Float64
	case t.Signed:
		return lower.Int8 * lower.Types(t.Size)
	}
	return lower.Uint8 * lower.Types(t.Size)
}

func (f *translator) limits(t *csyntax.Type) lower.Interval {
	return Limits(machineType(t), f.request.Unbounded)
}

// Limits holds the values of a type. A signed one has none where overflow is idealised away.
func Limits(t lower.Types, unbounded bool) lower.Interval {
	if unbounded && t.Has(lower.Signed) {
		return lower.Interval{}
	}
	return t.Limits()
}

// now evaluates a number, so that nothing that follows can change it.
func (f *translator) now(n number) number { return number{f.code.Keep(n.expr), n.known} }

// discard evaluates a number whose value is not needed, as that may fail.
func (f *translator) discard(n number) {
	if n.expr != nil {
		f.code.Stable(n.expr)
	}
}

// short is for a number that is about to be written out several times.
func (f *translator) short(n number) number {
	if size(n.expr) > 24 {
		return number{f.code.Hold(n.expr), n.known}
	}
	return n
}

// exactly is Add, Sub or Mul on the integers, or Div or Mod by a positive one.
func exactly(op lang.Op, a, b number) number {
	a, b = a.asInt(), b.asInt()
	pos := a.expr.Pos
	switch {
	case a.expr.Op == lang.IntLit && b.expr.Op == lang.IntLit && !b.is(0):
		return constant(map[lang.Op]func(z, x, y *big.Int) *big.Int{
			lang.Add: (*big.Int).Add, lang.Sub: (*big.Int).Sub, lang.Mul: (*big.Int).Mul, lang.Div: (*big.Int).Div, lang.Mod: (*big.Int).Mod,
		}[op](new(big.Int), a.expr.Int, b.expr.Int), pos)
	case b.is(0) && (op == lang.Add || op == lang.Sub), b.is(1) && (op == lang.Mul || op == lang.Div):
		return a
	case a.is(0) && op == lang.Add, a.is(1) && op == lang.Mul:
		return b
	case op == lang.Mul && (a.is(0) && lower.IsStable(b.expr) || b.is(0) && lower.IsStable(a.expr)):
		return small(0, pos)
	}
	return number{lower.Node(op, lang.Int, pos, a.expr, b.expr), a.known.Apply(op, b.known)}
}

func negated(n number) number {
	minus := exactly(lang.Sub, small(0, n.expr.Pos), n)
	if minus.expr.Op == lang.Sub {
		minus.expr = lower.Node(lang.Neg, lang.Int, n.expr.Pos, n.asInt().expr)
	}
	return minus
}

func magnitude(n number) number {
	if n = n.asInt(); n.known.Natural() {
		return n
	} else if n.expr.Op == lang.IntLit {
		return negated(n)
	}
	known := n.known.Hull(negated(n).known).Meet(lower.Interval{Lo: zero})
	return number{lower.Node(lang.Abs, lang.Int, n.expr.Pos, n.expr), known}
}

// modulo is n modulo a positive constant.
func modulo(n number, modulus *big.Int) number {
	if n.known.Within(lower.Interval{Lo: zero, Hi: new(big.Int).Sub(modulus, one)}) {
		return n
	}
	if e := n.expr; e.Op == lang.Mod && e.Args[1].Op == lang.IntLit && new(big.Int).Mod(e.Args[1].Int, modulus).Sign() == 0 {
		n = number{expr: e.Args[0]}
	}
	return exactly(lang.Mod, n, constant(modulus, n.expr.Pos))
}

// compare gives a literal where the outcome is known.
func (f *translator) compare(op lang.Op, a, b number) *lang.Expr {
	if a.expr.Type == lang.Float {
		return lower.Test(op, a.expr, b.expr)
	}
	a, b = a.asInt(), b.asInt()
	if never := isEmpty(such(a.known, op, b.known)); never || isEmpty(such(a.known, opposite[op], b.known)) {
		f.discard(a)
		f.discard(b)
		return lower.Bool(!never, a.expr.Pos)
	}
	test := lower.Test(op, a.expr, b.expr)
	f.compared[test] = [2]lower.Interval{a.known, b.known}
	return test
}

func (f *translator) nonzero(n number) *lang.Expr {
	if n.expr.Type == lang.Bool {
		return n.expr
	}
	return f.compare(lang.Ne, n, number{lower.Zero(n.expr.Type, n.expr.Pos), only(zero)})
}

// fit gives an integer a type: it wraps if that is unsigned, and otherwise has to lie within it.
func (f *translator) fit(n number, t *csyntax.Type, e *csyntax.Expr) number {
	limits := f.limits(t)
	switch {
	case n.known.Within(limits):
		return n
	case !t.Signed:
		return modulo(n, new(big.Int).Add(limits.Hi, one))
	}
	if isEmpty(n.known.Meet(limits)) {
		f.fail(e.Pos, "`%s` fits %s", e, t.Name)
	}
	n = f.short(n)
	f.check(lower.Inside(n.expr, n.known, limits), e.Pos, "`%s` fits %s", e, t.Name)
	return number{n.expr, n.known.Meet(limits)}
}

func (f *translator) convert(n number, to *csyntax.Type, e *csyntax.Expr) number {
	switch {
	case to.Kind == csyntax.Bool:
		return truth(f.nonzero(n))
	case to.Kind == csyntax.Floating:
		return number{expr: lower.As(lang.Float, n.expr)}
	case n.expr.Type == lang.Float:
		f.refuse(e.Pos, "converting a floating-point number to %s is not supported", to.Name)
	}
	return f.converted(n, to, e)
}

var (
	arithmetic  = map[string]lang.Op{"+": lang.Add, "-": lang.Sub, "*": lang.Mul, "/": lang.Quot}
	comparisons = map[string]lang.Op{"<": lang.Lt, "<=": lang.Le, ">": lang.Gt, ">=": lang.Ge, "==": lang.Eq, "!=": lang.Ne}
)

func (f *translator) unary(e *csyntax.Expr, n number) number {
	switch {
	case n.expr.Op == lang.FloatLit:
		return floating(-n.expr.Float, e.Pos)
	case e.Type.Kind == csyntax.Floating:
		return number{expr: lower.Node(lang.Neg, lang.Float, e.Pos, n.expr)}
	case e.Op == "-":
		return f.fit(negated(n), e.Type, e)
	}
	return f.fit(exactly(lang.Sub, small(-1, e.Pos), n), e.Type, e)
}

func floating(x float64, pos lang.Pos) number {
	return number{expr: &lang.Expr{Op: lang.FloatLit, Type: lang.Float, Pos: pos, Float: x}}
}

// binary applies the operator of e in the type t.
func (f *translator) binary(e *csyntax.Expr, t *csyntax.Type, a, b number) number {
	if t.Kind == csyntax.Floating {
		return number{expr: lower.Node(arithmetic[e.Op], lang.Float, e.Pos, a.expr, b.expr)}
	}
	switch a, b = a.asInt(), b.asInt(); e.Op {
	case "+", "-", "*":
		return f.fit(exactly(arithmetic[e.Op], a, b), t, e)
	case "/", "%":
		return f.divide(e, t, f.short(a), f.short(b))
	case "<<", ">>":
		return f.shift(e, t, a, b)
	}
	return f.bitwise(e, a, b)
}

// divide truncates. The core rounds down, which differs where something remains and the signs of the operands differ.
func (f *translator) divide(e *csyntax.Expr, t *csyntax.Type, a, b number) number {
	nought := small(0, e.Pos)
	f.check(f.compare(lang.Ne, b, nought), e.Pos, "the divisor of `%s` is not zero", e)
	if least := f.limits(t).Lo; t.Signed && least != nil {
		f.check(either(f.compare(lang.Ne, b, small(-1, e.Pos)), f.compare(lang.Ne, a, constant(least, e.Pos))),
			e.Pos, "the quotient in `%s` fits %s", e, t.Name)
	}
	if a.expr.Op == lang.IntLit && b.expr.Op == lang.IntLit {
		quotient, rest := new(big.Int).QuoRem(a.expr.Int, b.expr.Int, new(big.Int))
		return constant(map[string]*big.Int{"/": quotient, "%": rest}[e.Op], e.Pos)
	}
	negativeA, negativeB := f.compare(lang.Lt, a, nought), f.compare(lang.Lt, b, nought)
	quotient, rest := exactly(lang.Div, a, b), exactly(lang.Mod, a, b)
	floored, adjusted := quotient, exactly(lang.Add, quotient, small(1, e.Pos))
	if e.Op == "%" {
		floored, adjusted = rest, exactly(lang.Sub, rest, b)
	}
	signsDiffer := either(both(negativeA, not(negativeB)), both(not(negativeA), negativeB))
	result := choose(both(signsDiffer, lower.Nonzero(rest.expr)), adjusted, floored)
	result.known = result.known.Meet(f.limits(t))
	return result
}

// either is a or b, of which neither needs to be evaluated.
func either(a, b *lang.Expr) *lang.Expr {
	switch {
	case isBool(a, true) || isBool(b, false):
		return a
	case isBool(b, true) || isBool(a, false):
		return b
	}
	return lower.Test(lang.Or, a, b)
}

// both is a and b, of which neither needs to be evaluated.
func both(a, b *lang.Expr) *lang.Expr {
	switch {
	case isBool(a, false) || isBool(b, true):
		return a
	case isBool(b, false) || isBool(a, true):
		return b
	}
	return lower.Test(lang.And, a, b)
}

func choose(condition *lang.Expr, then, otherwise number) number {
	if condition.Op == lang.BoolLit {
		return map[bool]number{true: then, false: otherwise}[condition.Bool]
	}
	chosen := lower.Node(lang.Cond, then.expr.Type, condition.Pos, condition, then.expr, otherwise.expr)
	return number{chosen, then.known.Hull(otherwise.known)}
}

func (f *translator) shift(e *csyntax.Expr, t *csyntax.Type, a, count number) number {
	if count.expr.Op != lang.IntLit {
		f.refuse(e.Pos, "a shift is supported by a constant only")
	}
	if !count.known.Within(lower.Interval{Lo: zero, Hi: big.NewInt(8*t.Size - 1)}) {
		f.fail(e.Pos, "the count of `%s` is within the width of %s", e, t.Name)
	}
	power := constant(lower.Power(uint(count.expr.Int.Int64())), e.Pos)
	if e.Op == ">>" {
		return exactly(lang.Div, a, power)
	}
	a = f.short(a)
	f.check(f.compare(lang.Ge, a, small(0, e.Pos)), e.Pos, "`%s` shifts no negative number", e)
	return f.fit(exactly(lang.Mul, a, power), t, e)
}

func (f *translator) bitwise(e *csyntax.Expr, a, b number) number {
	if a.expr.Op == lang.IntLit {
		a, b = b, a
	}
	if a.expr.Op == lang.IntLit {
		apply := map[string]func(z, x, y *big.Int) *big.Int{"&": (*big.Int).And, "|": (*big.Int).Or, "^": (*big.Int).Xor}[e.Op]
		return constant(apply(new(big.Int), a.expr.Int, b.expr.Int), e.Pos)
	}
	if e.Op == "&" && b.expr.Op == lang.IntLit && b.known.Natural() {
		if modulus := lower.Power(uint(b.expr.Int.BitLen())); new(big.Int).Sub(modulus, b.expr.Int).Cmp(one) == 0 {
			return modulo(a, modulus)
		}
	}
	f.refuse(e.Pos, "the bit operation `%s` is not supported, except on constants, or `&` with a mask of low bits", e.Op)
	return number{}
}
