package front

import (
	"slices"
	"strings"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
)

// ofArray checks the functions and methods whose first argument is an array.
func (c *checker) ofArray(a lower.Value, call numpyCall) lower.Value {
	accumulator := lower.Types(0)
	for _, t := range a.Types.Each() {
		if c.compiled && t.Bits() < 64 && t.Has(lower.Unsigned) {
			t = lower.Either64 // the releases of Numba differ
		}
		accumulator |= promoteCompiled(t, t)
	}
	if call.name == "sum" || call.name == "bincount" {
		if a = c.surelyTyped(a, quote(call.from)); isBroken(a) {
			return a
		}
	}
	switch call.name {
	case "asarray", "ascontiguousarray":
		return a
	case "array", "copy", ".astype":
		return c.converted(a, call)
	case ".fill":
		c.fill(a, c.number(call.args["value"], "the argument of `fill`"), quote(call.from), call.pos)
		return lower.Static(lower.Nothing, call.pos)
	case "sum":
		if a.Types.Has(lower.Floats) && !c.compiled {
			c.needsExact(call.pos, "NumPy adds floats pairwise, in an order that is not modelled; write the loop, or use %s", exactOption)
		}
		return c.routine("total", call, a.Flat(), typeValue(accumulator, call.pos))
	case "mean":
		c.needsExact(call.pos, "how NumPy rounds a mean is not modelled; write the loop, or use %s", exactOption)
		if a.Types&^lower.Floats != 0 {
			accumulator = lower.Float64
		}
		return c.routine("mean", call, a.Flat(), typeValue(accumulator, call.pos))
	case "cumsum":
		return c.routine("cumsum", call, a.Flat(), typeValue(accumulator, call.pos))
	case "max", "amax":
		return c.routine("greatest", call, a.Flat())
	case "min", "amin":
		return c.routine("least", call, a.Flat())
	}
	switch {
	case a.Axes() > 1 || a.Types == lower.Bool8 && call.name != "bincount":
		return c.refuse(call.pos, "%s of %s is not supported; write the loop", quote(call.from.Args[0]), a)
	case call.name == "diff":
		return c.routine("diff", call, a)
	case call.name == "bincount":
		return c.bincount(a, call)
	case call.name == "searchsorted":
		return c.searchsorted(a, call)
	}
	return c.routine("absolute", call, a)
}

func (c *checker) bincount(a lower.Value, call numpyCall) lower.Value {
	least, given := call.args["minlength"]
	if !given {
		least = lower.Number(lower.Int(0, call.pos))
	}
	if _, weighted := call.args["weights"]; weighted || a.Types&^(fixedInts&^mayBeUint64) != 0 {
		return c.refuse(call.pos, "`np.bincount` is supported with no weights, for integers other than uint64; write the loop")
	}
	return c.routine("bincount", call, a, c.integer(least, "`minlength`"))
}

func (c *checker) searchsorted(a lower.Value, call numpyCall) lower.Value {
	side, key := "left", c.number(call.args["v"], "the value that `searchsorted` looks for")
	if v, given := call.args["side"]; given {
		if v.Form != lower.Text || v.Names[0] != "left" && v.Names[0] != "right" {
			return c.refuse(v.Expr.Pos, "`side` must be the plain string \"left\" or \"right\"")
		}
		side = v.Names[0]
	}
	if both := strong(key.Types) | a.Types; both.Has(mayBeUint64) && both.Has(lower.Signed) {
		return c.refuse(call.pos, mixedSigns)
	}
	place := c.routine("search_"+side, call, a, key)
	place.Range = lower.Lengths
	return place
}

// gathered is the new array that a[index] gives for an array of positions, or of booleans.
func (c *checker) gathered(a, index lower.Value, e *syntax.Expr) lower.Value {
	call := numpyCall{from: e, pos: c.module.at(e.Pos)}
	switch {
	case !isArray(a) || a.Axes() > 1 || index.Axes() > 1:
		return c.refuse(call.pos, "an array as an index is supported only where both arrays have one axis; loop over it")
	case index.Types.Has(lower.Floats):
		return c.refuse(call.pos, "an array as an index holds integers or booleans, not %s", index.Types)
	case index.Types == lower.Bool8:
		return c.routine("compress", call, a, c.surelyTyped(index, quote(e)))
	}
	return c.routine("take", call, a, c.surelyTyped(index, quote(e)))
}

// routine calls one of the programs that stand for NumPy's functions.
func (c *checker) routine(name string, call numpyCall, args ...lower.Value) lower.Value {
	if slices.ContainsFunc(args, isBroken) {
		return lower.Refused(call.pos)
	}
	callee := c.global(c.loader.builtIn.open(routinesPath), name, call.from.Pos)
	// A count or a position is at most a length, so it needs no check.
	counts := name == "bincount" || strings.HasPrefix(name, "search_")
	floatsIfEmpty := args[0].FloatsIfEmpty
	args[0].FloatsIfEmpty = false
	u := c.instance(callee, request{args: args, unbounded: c.code.Unbounded || counts}, call.from.Pos)
	if u.failed || u.function == nil {
		return c.refuse(call.pos, "%s is not supported for these arguments", quote(call.from))
	}
	result := c.callProgram(callee, u, args, call.from)
	result.FloatsIfEmpty = floatsIfEmpty && isArray(result)
	return result
}
