package front

import (
	"fmt"
	"math/big"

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

// toFloat converts an integer as `float` does, and leaves anything else as it is.
func toFloat(e *lang.Expr) *lang.Expr {
	if e.Type != lang.Int {
		return e
	}
	if e.Op == lang.IntLit {
		if x, accuracy := e.Int.Float64(); accuracy == big.Exact {
			return &lang.Expr{Op: lang.FloatLit, Type: lang.Float, Pos: e.Pos, Float: x}
		}
	}
	return node(lang.Convert, lang.Float, e.Pos, e)
}

// asFloat is toFloat where CPython converts nothing, and so goes on with an integer that never rounds.
func (c *checker) asFloat(e *lang.Expr, what string) *lang.Expr {
	if e.Type == lang.Int {
		c.needsExact(e.Pos, "%s must be float, and CPython would leave this an int; %s, or use %s", what, floatAdvice(e), exactOption)
	}
	return toFloat(e)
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

func isMixed(a, b *lang.Expr) bool { return isNumber(a.Type) && isNumber(b.Type) && a.Type != b.Type }
