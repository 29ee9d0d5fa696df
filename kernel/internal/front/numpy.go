package front

import (
	"math"
	"math/big"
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
	"sum": "a", "mean": "a", "max": "a", "min": "a", "amax": "a", "amin": "a", "dtype": "dtype",
	"minimum": "x1 x2", "maximum": "x1 x2",
	".astype": "a dtype", ".fill": "a value",
}

var numpyMethods = words(`copy sum mean max min cumsum searchsorted astype fill`)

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
	case callee.name == emptyTypedList:
		return c.newTypedList(e)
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
	switch record, isRecord := c.recordAt(f.Args[0]); {
	case isRecord:
		return c.callMethod(record, e)
	case f.Text == "type" && f.Args[0].Kind == syntax.Attribute && f.Args[0].Text == "dtype":
		if v := c.value(f); v.Form == lower.Type {
			return c.conversion(v.Types, e)
		}
		return lower.Refused(pos)
	case growsList[f.Text]:
		return c.refuse(pos, "`.%s` can only be a statement of a program, on a list that has a name", f.Text)
	case !numpyMethods[f.Text]:
		return c.refuse(pos, "the method `.%s` is not supported; write it as a loop or a function", f.Text)
	}
	name := f.Text
	if numpyParams[name] == "" {
		name = "." + name
	}
	return c.numpy(name, withReceiver(e), e)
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
	case name == "minimum" || name == "maximum":
		return c.extremeItems(call)
	case name == "arange":
		return c.arange(call)
	case words("zeros ones empty full")[maker]:
		return c.newArray(maker, first, call)
	case first.Form == lower.Scalar && e == source && (name == "abs" || name == "absolute"):
		return c.signed(lang.Abs, c.cast(first, strong(first.Types), quote(e.Args[1])), quote(e), call.pos)
	case first.Form == lower.List && name == "copy" && e != source:
		return c.copyOfList(first)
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
	_, typed := call.args["dtype"]
	made.FloatsIfEmpty = shape.FloatsIfEmpty && !typed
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
	_, typed := call.args["dtype"]
	mayBeEmpty := v.Form == lower.List && !c.compiled && !isFilledDisplay(call.from.Args[min(1, len(call.from.Args)-1)])
	v.FloatsIfEmpty = !typed && dtype.Types.Core() != lang.Float && (v.FloatsIfEmpty || mayBeEmpty)
	if v.Expr = placedList(v.Expr, c.code, call.pos); unchanged && len(checks) == 0 {
		v.Form, v.Types = lower.Array, dtype.Types
		return c.code.Copy(v)
	}
	return c.code.Copy(c.code.Elementwise([]lower.Value{v}, quote(call.from), call.pos, convert))
}

func isFilledDisplay(e *syntax.Expr) bool {
	return e.Kind == syntax.List && len(e.Args) > 0
}

func (c *checker) arange(call numpyCall) lower.Value {
	lo, hi := lower.Number(lower.Int(0, call.pos)), call.args["start"]
	if stop, given := call.args["stop"]; given {
		lo, hi = hi, stop
	}
	if _, given := call.args["step"]; given || (lo.Types | hi.Types).Has(mayBeUint64) {
		return c.refuse(call.pos, "`np.arange` with a step or of uint64 is not supported; fill an array in a loop")
	}
	const what = "a bound of `np.arange`"
	dtype := c.dtype(call, lower.Int64)
	if dtype.Types == lower.Bool8 {
		return c.refuse(call.pos, "`np.arange` makes no booleans")
	}
	if lo, hi = c.integer(lo, what), c.integer(hi, what); !isBroken(lo) && !isBroken(hi) && !lower.IsInt(lo.Expr, 0) {
		// NumPy finds the length and the second item in the types of the bounds, and the other items from the first two.
		c.arithmetic("-", hi, lo, "the length of "+quote(call.from), call.pos)
		c.arithmetic("+", lo, lower.Typed(lower.Int(1, call.pos), lo.Types), "the second item of "+quote(call.from), call.pos)
		if dtype.Types.Has(lower.Floats) {
			c.code.Fit(lo, lower.Int32, "the start of a range of floats")
		}
	}
	return c.routine("arange", call, lo, hi, dtype)
}

// extremeItems is np.minimum or np.maximum. Of floats they differ from `min` and `max` on a NaN.
func (c *checker) extremeItems(call numpyCall) lower.Value {
	op, what := map[string]lang.Op{"minimum": lang.Min, "maximum": lang.Max}[call.name], quote(call.from)
	a, b := call.args["x1"], call.args["x2"]
	operands := []lower.Value{c.weak(a, b.Types, what), c.weak(b, a.Types, what)}
	return c.eachItem(operands, "an argument of "+what, what, call.pos, func(items []lower.Value) lower.Value {
		defer func(outer bool) { c.elementwise = outer }(c.elementwise)
		c.elementwise = true
		types, ok := c.resultTypes(items[0].Types, items[1].Types, call.pos)
		if !ok {
			return lower.Refused(call.pos)
		}
		if types.Has(lower.Floats) {
			c.needsExact(call.pos, "%s of floats keeps a NaN, which is not modelled; use `min` or `max`, or %s", what, exactOption)
		}
		return c.cast(c.extreme(op, items, "an argument of "+what, call.pos), strong(types), what)
	})
}

// isLimit reports whether e is an attribute of np.iinfo(...) or np.finfo(...).
func (c *checker) isLimit(e *syntax.Expr) bool {
	if e.Kind != syntax.Attribute || e.Args[0].Kind != syntax.Call || len(e.Args[0].Args) != 2 {
		return false
	}
	f := e.Args[0].Args[0]
	return rootName(f) != nil && !c.ofValue(f) && words("numpy.iinfo numpy.finfo")[c.resolve(f).name]
}

var floatLimits = map[lower.Types]map[string]float64{
	lower.Float32: {"max": math.MaxFloat32, "min": -math.MaxFloat32, "eps": 0x1p-23},
	lower.Float64: {"max": math.MaxFloat64, "min": -math.MaxFloat64, "eps": 0x1p-52},
}

func (c *checker) limit(e *syntax.Expr) lower.Value {
	pos, of := c.module.at(e.Pos), c.value(e.Args[0].Args[1])
	t, ofIntegers := strong(of.Types), c.resolve(e.Args[0].Args[0]).name == "numpy.iinfo"
	switch x, known := floatLimits[t][e.Text]; {
	case isBroken(of):
		return of
	case of.Form != lower.Type || len(t.Each()) != 1:
	case known && !ofIntegers:
		c.admit(t, pos)
		return lower.Typed(floatValue(x, pos).Expr, t)
	case ofIntegers && t.Has(fixedInts) && (e.Text == "min" || e.Text == "max"):
		n := lower.Number(lower.Big(map[string]*big.Int{"min": t.Limits().Lo, "max": t.Limits().Hi}[e.Text], pos))
		if c.compiled {
			n.Types = t
		}
		return n
	}
	return c.refuse(pos, "%s is not supported; there are `.min` and `.max` of one type, and `.eps` of floats", quote(e))
}
