package front

import (
	"slices"
	"strings"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// numpyParams has the parameters of NumPy's functions that are supported. Those with `=` may be left out.
// A method has the same, but for the first.
var numpyParams = map[string]string{
	"zeros": "shape dtype=", "ones": "shape dtype=", "empty": "shape dtype=", "full": "shape fill_value dtype=",
	"zeros_like": "a dtype=", "ones_like": "a dtype=", "empty_like": "a dtype=", "full_like": "a fill_value dtype=",
	"arange": "start stop= step= dtype=", "array": "object dtype=", "asarray": "a", "ascontiguousarray": "a", "copy": "a",
	"cumsum": "a", "searchsorted": "a v side=", "bincount": "x weights= minlength=", "diff": "a", "abs": "x", "absolute": "x",
	"sum": "a", "max": "a", "min": "a", "amax": "a", "amin": "a", "dtype": "dtype",
	".astype": "a dtype", ".fill": "a value",
}

var numpyMethods = words(`copy sum max min cumsum searchsorted astype fill`)

// numpyCall is a call of one of those.
type numpyCall struct {
	name string
	args map[string]lower.Value // those that are given and not None
	from *syntax.Expr
	pos  lang.Pos
}

// library checks a call of something that is imported and not loaded.
func (c *checker) library(callee entity, e *syntax.Expr) lower.Value {
	name, isNumpy := strings.CutPrefix(callee.name, "numpy.")
	switch {
	case machineType(callee.name) != 0:
		return c.conversion(machineType(callee.name), e)
	case callee.name == "math.fabs" && len(e.Args) == 2:
		return c.signed(lang.Abs, c.conversion(lower.PlainFloat, e), quote(e), c.module.at(e.Pos))
	case isNumpy && numpyParams[name] != "":
		return c.numpy(name, e, e)
	case c.iterator(e) != "":
		return c.refuse(c.module.at(e.Pos), "%s can only follow `for ... in`, in a program", quote(e.Args[0]))
	}
	c.refuseForeign(callee, e.Pos)
	return lower.Refused(c.module.at(e.Pos))
}

func (c *checker) method(e *syntax.Expr) lower.Value {
	f, pos := e.Args[0], c.module.at(e.Pos)
	switch {
	case f.Text == "type" && f.Args[0].Kind == syntax.Attribute && f.Args[0].Text == "dtype":
		if v := c.value(f); v.Form == lower.Type {
			return c.conversion(v.Types, e)
		}
		return lower.Refused(pos)
	case f.Text == "append":
		return c.refuse(pos, "`.append` can only be a statement of a program, on a list that has a name")
	case !numpyMethods[f.Text]:
		return c.refuse(pos, "the method `.%s` is not supported; write it as a loop or a function", f.Text)
	}
	name, asFunction := f.Text, *e
	if numpyParams[name] == "" {
		name = "." + name
	}
	asFunction.Args = slices.Concat([]*syntax.Expr{f, f.Args[0]}, e.Args[1:])
	return c.numpy(name, &asFunction, e)
}

func (c *checker) numpy(name string, e, source *syntax.Expr) lower.Value {
	call := numpyCall{name: name, args: map[string]lower.Value{}, from: source, pos: c.module.at(e.Pos)}
	if c.program == nil {
		return c.refuse(call.pos, "%s can be used in a program only, not in a formula", quote(e.Args[0]))
	}
	var params []syntax.Param
	for _, word := range strings.Fields(numpyParams[name]) {
		p := syntax.Param{Name: strings.TrimSuffix(word, "=")}
		if p.Name != word {
			p.Default = e
		}
		params = append(params, p)
	}
	given, ok := c.arguments(spell(e.Args[0], 3), params, e, c.option)
	for i, arg := range given {
		if ok = ok && (arg == nil || !isBroken(*arg)); arg != nil && (arg.Form != lower.Nothing || params[i].Default == nil) {
			call.args[params[i].Name] = *arg
		}
	}
	if !ok {
		return lower.Refused(call.pos)
	}
	first := call.args[params[0].Name]
	switch maker := strings.TrimSuffix(name, "_like"); {
	case name == "dtype":
		return c.dtype(call, 0)
	case name == "arange":
		return c.arange(call)
	case words("zeros ones empty full")[maker]:
		return c.newArray(maker, first, call)
	case first.Form == lower.Scalar && e == source && (name == "abs" || name == "absolute"):
		return c.signed(lang.Abs, c.cast(first, strong(first.Types), quote(e.Args[1])), quote(e), call.pos)
	case first.Form == lower.List && name == "copy" && e != source:
		return c.code.Copy(first)
	case first.Form == lower.List && e == source:
		if first = c.converted(first, call); name == "array" || isBroken(first) {
			return first
		}
	case !isArray(first):
		return c.refuse(call.pos, "%s needs an array, not %s", quote(e.Args[0]), first)
	}
	return c.ofArray(first, call)
}

// option is value for an argument of NumPy, which may be a string.
func (c *checker) option(e *syntax.Expr) lower.Value {
	if e.Kind != syntax.String || e.Quoted == "" {
		return c.value(e)
	}
	text := lower.Static(lower.Text, c.module.at(e.Pos))
	text.Names = []string{e.Quoted}
	return text
}

// dtype is the type that a call asks for, or else the one given.
func (c *checker) dtype(call numpyCall, otherwise lower.Types) lower.Value {
	v, given := call.args["dtype"]
	switch {
	case !given:
		v.Types = otherwise
	case v.Form == lower.Text && machineTypes[v.Names[0]]|plainTypes[v.Names[0]] != 0:
		v.Types = machineTypes[v.Names[0]] | plainTypes[v.Names[0]]
	case v.Form != lower.Type:
		return c.refuse(v.Expr.Pos, "this `dtype` is not supported; use `np.bool_`, an integer type, `np.float64` or `np.float32`")
	}
	types := strong(v.Types)
	for _, t := range types.Each() {
		if t.Core() != types.Core() {
			return c.refuse(call.pos, "the items may be %s, depending on the path; give a `dtype`", types)
		}
	}
	c.admit(types, call.pos)
	return typeValue(types, call.pos)
}

// newArray checks np.zeros and its kind.
func (c *checker) newArray(maker string, shape lower.Value, call numpyCall) lower.Value {
	fill, filled := call.args["fill_value"]
	usual := lower.Float64
	if filled {
		fill = c.number(fill, "the value to fill with")
		usual = fill.Types
	}
	var sides []*lang.Expr
	if maker == call.name {
		sides = c.sides(shape, call)
	} else if isArray(shape) {
		usual, sides = shape.Types, c.code.Settle(shape).Sides()
	} else {
		c.report(call.pos, "`np.%s` needs an array, not %s", call.name, shape)
	}
	dtype := c.dtype(call, usual)
	if !filled {
		fill = lower.Number(lower.Int(map[string]int64{"ones": 1}[maker], call.pos))
	}
	if sides == nil || isBroken(dtype) {
		return lower.Refused(call.pos)
	}
	if fill = c.cast(fill, dtype.Types, "the value to fill with"); isBroken(fill) {
		return fill
	}
	if !filled && dtype.Types.Core() == lang.Bool {
		fill.Expr = lower.Bool(maker == "ones", call.pos)
	}
	made := c.code.New(lower.Array, dtype.Types, sides, fill.Expr, call.pos)
	if maker == "empty" {
		c.code.Arbitrary(made, c.pool(dtype.Types, call.pos), c.cursor(call.pos), call.pos)
	}
	return made
}

// sides checks the shape of a new array. It is nil after an error.
func (c *checker) sides(shape lower.Value, call numpyCall) (sides []*lang.Expr) {
	given := []lower.Value{shape}
	if shape.Form == lower.Tuple {
		given = shape.Fields
	}
	if len(given) < 1 || len(given) > 2 {
		c.report(call.pos, "an array has one axis or two; flatten the others")
		return nil
	}
	for _, side := range given {
		if side = c.integer(side, "a side of an array"); isBroken(side) {
			return nil
		}
		limits := lower.Lengths
		if len(given) == 1 {
			limits.Lo = nil // the core checks that
		}
		if c.code.Unbounded {
			limits.Hi = nil
		}
		c.code.Check(lower.Inside(side.Expr, c.code.Bounds(side), limits), call.pos, "the shape in "+quote(call.from)+" is one that an array can have")
		sides = append(sides, side.Expr)
	}
	return sides
}

// converted is a new array with the items of a list or an array.
func (c *checker) converted(v lower.Value, call numpyCall) lower.Value {
	usual := v.Types
	if common := unify(usual); v.Form == lower.List && usual != 0 {
		if usual |= common; common == 0 && call.args["dtype"].Form == lower.Broken {
			return c.refuse(call.pos, mixedSigns)
		}
	}
	dtype := c.dtype(call, usual)
	if isBroken(dtype) || isBroken(c.castable(v, dtype.Types)) {
		return lower.Refused(call.pos)
	}
	convert := func(items []lower.Value) lower.Value {
		return c.code.Cast(items[0], dtype.Types, "an item of "+quote(call.from))
	}
	unchanged := true
	checks := c.code.Aside(func() {
		item := v.At(lower.Int(0, call.pos))
		unchanged = lower.Same(convert([]lower.Value{item}).Expr, item.Expr)
	})
	if v.Expr = placedList(v.Expr, c.code, call.pos); unchanged && len(checks) == 0 {
		v.Form, v.Types = lower.Array, dtype.Types
		return c.code.Copy(v)
	}
	return c.code.Copy(c.code.Elementwise([]lower.Value{v}, quote(call.from), call.pos, convert))
}

func (c *checker) arange(call numpyCall) lower.Value {
	lo, hi := lower.Number(lower.Int(0, call.pos)), call.args["start"]
	if stop, given := call.args["stop"]; given {
		lo, hi = hi, stop
	}
	if _, given := call.args["step"]; given || (lo.Types | hi.Types).Has(lower.Uint64) {
		return c.refuse(call.pos, "`np.arange` with a step or of uint64 is not supported; fill an array in a loop")
	}
	const what = "a bound of `np.arange`"
	dtype := c.dtype(call, lower.Int64)
	if dtype.Types == lower.Bool8 {
		return c.refuse(call.pos, "`np.arange` makes no booleans")
	}
	return c.routine("arange", call, c.integer(lo, what), c.integer(hi, what), dtype)
}

// ofArray checks the functions and methods whose first argument is an array.
func (c *checker) ofArray(a lower.Value, call numpyCall) lower.Value {
	accumulator := lower.Types(0)
	for _, t := range a.Types.Each() {
		if c.compiled && t.Bits() < 64 && !t.Has(lower.Floats) {
			t = lower.Int64 // Numba adds narrow unsigned items there too
		}
		accumulator |= promoteCompiled(t, t)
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
	if _, weighted := call.args["weights"]; weighted || a.Types&^(fixedInts&^lower.Uint64) != 0 {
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
	if both := strong(key.Types) | a.Types; both.Has(lower.Uint64) && both.Has(lower.Signed) {
		return c.refuse(call.pos, mixedSigns)
	}
	place := c.routine("search_"+side, call, a, key)
	place.Range = lower.Lengths
	return place
}

// routine calls one of the programs that stand for NumPy's functions.
func (c *checker) routine(name string, call numpyCall, args ...lower.Value) lower.Value {
	if slices.ContainsFunc(args, isBroken) {
		return lower.Refused(call.pos)
	}
	callee := c.global(c.loader.builtIn.open(routinesPath), name, call.from.Pos)
	// A count or a position is at most a length, so it needs no check.
	counts := name == "bincount" || strings.HasPrefix(name, "search_")
	u := c.instance(callee, request{args: args, unbounded: c.code.Unbounded || counts}, call.from.Pos)
	if u.failed || u.function == nil {
		return c.refuse(call.pos, "%s is not supported for these arguments", quote(call.from))
	}
	return c.callProgram(callee, u, args, call.from)
}
