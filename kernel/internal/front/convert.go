package front

import (
	"fmt"
	"math/big"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// exactOption is how a user asks for exact floats.
const exactOption = "`@spec(floats=\"exact\")`"

// needsExact records what has a meaning with exact floats only. It is an error once a binary64 spec reaches it.
func (c *checker) needsExact(pos lang.Pos, format string, args ...any) {
	c.exactOnly = append(c.exactOnly, Error{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// refuseExactOnly reports all such that the checker's unit reaches.
func (c *checker) refuseExactOnly() {
	c.walk(func(u *unit) {
		c.errors, c.failed = append(c.errors, u.exactOnly...), c.failed || len(u.exactOnly) > 0
	})
}

// admit notes that numbers of these types are made here.
func (c *checker) admit(types lower.Types, pos lang.Pos) {
	if types.Has(lower.Float32) {
		c.needsExact(pos, "the rounding of float32 is not modelled; use float64, or %s", exactOption)
	}
}

// toFloat converts an integer as `float` does, and leaves anything else as it is.
func toFloat(e *lang.Expr) *lang.Expr {
	if e.Type != lang.Int {
		return e
	}
	return lower.As(lang.Float, e)
}

// asFloat is toFloat where CPython converts nothing, and so goes on with an integer that never rounds.
func (c *checker) asFloat(e *lang.Expr, what string) *lang.Expr {
	if e.Type == lang.Int {
		c.needsExact(e.Pos, "%s must be float, and CPython would leave this an int; %s, or use %s", what, floatAdvice(e), exactOption)
	}
	return toFloat(e)
}

// widen holds a number in a wider type of the core, where the source converts nothing. It keeps its machine types.
func (c *checker) widen(v lower.Value, to lang.Type, what string) lower.Value {
	if v.Form != lower.Scalar || v.Expr.Type == to {
		return v
	}
	v.Range, v.Decided = c.code.Bounds(v), false
	if v.Types == lower.PlainInt && lower.IsInt(v.Expr, 0) {
		v.Types = lower.PlainZero
	}
	wide := lower.As(to, v.Expr)
	if to == lang.Float && !lower.IsLiteral(wide) && !c.fitsDouble(v) {
		c.asFloat(lower.As(lang.Int, v.Expr), what)
	}
	v.Expr = wide
	return v
}

// fitsDouble reports whether each integer that v may be is a double.
func (c *checker) fitsDouble(v lower.Value) bool {
	limit := lower.Power(53)
	return c.code.Bounds(v).Within(lower.Interval{Lo: new(big.Int).Neg(limit), Hi: limit})
}

// compared is toFloat for what is compared with a float.
func (c *checker) compared(e *lang.Expr) *lang.Expr {
	converted := toFloat(e)
	if e.Type == lang.Int && converted.Op != lang.FloatLit {
		c.needsExact(e.Pos, "CPython compares an int with a float without rounding it; %s, or use %s", floatAdvice(e), exactOption)
	}
	return converted
}

func floatAdvice(e *lang.Expr) string {
	if toFloat(e).Op == lang.FloatLit {
		return "write `" + e.Int.String() + ".0`"
	}
	return "convert it with `float(...)`"
}

// want checks the type of e, which is described as what. An integer may stand for a float.
func (c *checker) want(e *lang.Expr, typ lang.Type, what string) *lang.Expr {
	if typ == lang.Float {
		e = c.asFloat(e, what)
	}
	return c.wantExactly(e, typ, what)
}

func (c *checker) wantExactly(e *lang.Expr, typ lang.Type, what string) *lang.Expr {
	if e.Type == typ || e.Type == invalid || typ == invalid {
		return e
	}
	return c.refuse(e.Pos, "%s must be %s, not %s%s", what, typ, e.Type, conversionAdvice(e.Type, typ)).Expr
}

// declared checks a value against its annotation, which converts nothing. An array may stand for a list.
func (c *checker) declared(v lower.Value, typ lang.Type, what string) lower.Value {
	switch {
	case v.Form == lower.Broken || typ == invalid || typ == inferred:
		return v
	case typ == lang.Float && v.Expr.Type == lang.Int:
		return c.widen(v, typ, what)
	case typ == lang.None && v.Form == lower.Nothing:
		return v
	case v.Form != lower.Scalar && (!v.HasItems() || v.Axes() > 1):
		return c.refuse(v.Expr.Pos, "%s must be %s, not %s", what, typ, v)
	case c.wantExactly(v.Expr, typ, what).Type == invalid:
		return lower.Refused(v.Expr.Pos)
	}
	return v
}

func conversionAdvice(from, to lang.Type) string {
	switch {
	case from == lang.Int && to == lang.Bool:
		return "; compare it, as in `x != 0`"
	case from == lang.Bool && to == lang.Int:
		return "; convert it with `int(...)`"
	case from == lang.IntList && to == lang.FloatList:
		return "; make a list of floats as in `[0.0] * n`"
	}
	return ""
}

// number checks that v is a number or a boolean.
func (c *checker) number(v lower.Value, what string) lower.Value {
	if v.Form != lower.Scalar && v.Form != lower.Broken {
		return c.refuse(v.Expr.Pos, "%s cannot be %s", what, v)
	}
	return v
}

// integer checks that v is an integer.
func (c *checker) integer(v lower.Value, what string) lower.Value {
	if v.Form != lower.Broken && (v.Form != lower.Scalar || v.Expr.Type != lang.Int) {
		return c.refuse(v.Expr.Pos, "%s must be int, not %s%s", what, v, conversionAdvice(v.Expr.Type, lang.Int))
	}
	if v.Types.Has(lower.Bools) && c.program != nil { // as an index, NumPy takes it for a mask
		return c.refuse(v.Expr.Pos, "%s must be int, and may be bool, depending on the path; convert it with `int(...)`", what)
	}
	return v
}

// castable checks that a number, or the items of an array, can be converted to a type.
func (c *checker) castable(v lower.Value, to lower.Types) lower.Value {
	if to.Core() == lang.Int && (v.Expr.Type == lang.Float || v.Expr.Type == lang.FloatList) {
		return c.refuse(v.Expr.Pos, "a float cannot become %s, as rounding to an integer is not supported; use `//`, or floats", to)
	}
	return v
}

// cast converts a number to a machine type, which it must fit.
func (c *checker) cast(v lower.Value, to lower.Types, what string) lower.Value {
	c.admit(to, v.Expr.Pos)
	v = c.castable(c.number(v, what), to)
	var converted lower.Value
	checks := c.code.Aside(func() { converted = c.code.Cast(v, to, what) })
	if c.program == nil && len(checks) > 0 {
		return c.refuse(v.Expr.Pos, "a formula is unbounded, so it cannot convert to %s what may not fit", to)
	}
	c.code.Add(checks...)
	return converted
}

// surelyTyped is for a use that would tell an array of integers from the floats that NumPy makes of an empty list.
func (c *checker) surelyTyped(v lower.Value, use string) lower.Value {
	if v.FloatsIfEmpty {
		return c.refuse(v.Expr.Pos, "NumPy makes floats of an empty list, which changes %s; write `np.array(..., dtype=np.int64)`", use)
	}
	return v
}
