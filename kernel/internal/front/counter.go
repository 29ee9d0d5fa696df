package front

import (
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
)

// compiledCounter gives the type that the counter of a range has in Numba, and checks that the range fits it.
// Given has the types of the arguments that the source has.
func (c *checker) compiledCounter(e *syntax.Expr, bounds []lower.Value, given lower.Types) lower.Types {
	if slices.ContainsFunc(bounds, isBroken) {
		return lower.Int64
	}
	lo, hi, counter, distance := bounds[0], bounds[1], lower.Int64, lower.Int64
	switch {
	case given&^lower.Unsigned == 0 && given.Has(lower.Either64):
		counter = lower.Either64
	case given&^lower.Unsigned == 0:
		counter = lower.Uint64
	case given.Has(mayBeUint64) && (given&^mayBeUint64 != lower.Int64 || lo.Types.Has(mayBeUint64) && hi.Types.Has(mayBeUint64)):
		c.errorf(e.Pos, "in Numba, %s converts between uint64 and a signed type; convert its bounds, as in `np.int64(x)`", quote(e))
	case !given.Has(lower.Int64 | lower.Uint32):
		counter, distance = lower.Int32, lower.Int32
	}
	what := "a bound of " + quote(e)
	lo, hi = c.code.Fit(lo, counter, what), c.code.Fit(hi, counter, what)
	// Numba counts the iterations from the difference of the bounds.
	length := lower.Number(lower.Minus(hi.Expr, lo.Expr))
	length.Range = c.code.Bounds(hi).Apply(arithmetic["-"], c.code.Bounds(lo))
	c.code.Fit(length, distance, "the length of "+quote(e))
	if c.options.parallel != nil && c.resolve(e.Args[0]).name == "numba.prange" && c.code.Bounds(lo).Natural() {
		c.code.Fit(hi, lower.Int64, what)
		return lower.Either64
	}
	return counter
}
