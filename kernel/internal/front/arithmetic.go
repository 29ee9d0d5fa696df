package front

import (
	"math/big"
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

var (
	arithmetic  = map[string]lang.Op{"+": lang.Add, "-": lang.Sub, "*": lang.Mul, "/": lang.Quot, "//": lang.Div, "%": lang.Mod}
	comparisons = map[string]lang.Op{"==": lang.Eq, "!=": lang.Ne, "<": lang.Lt, "<=": lang.Le, ">": lang.Gt, ">=": lang.Ge}
)

func isBroken(v lower.Value) bool { return v.Form == lower.Broken }

func isArray(v lower.Value) bool { return v.Form == lower.Array }

// eachItem applies an operation on numbers, to each item if there are arrays among the operands.
func (c *checker) eachItem(operands []lower.Value, role, what string, pos lang.Pos, apply func([]lower.Value) lower.Value) lower.Value {
	arrays := slices.ContainsFunc(operands, isArray)
	for i, v := range operands {
		if !isArray(v) {
			operands[i] = c.number(v, role)
		}
	}
	switch {
	case slices.ContainsFunc(operands, isBroken):
		return lower.Refused(pos)
	case !arrays:
		return apply(operands)
	case c.program == nil:
		return c.refuse(pos, "a formula has no operations on whole arrays; use `all(... for i in range(n))`")
	}
	result := c.code.Elementwise(operands, what, pos, func(items []lower.Value) lower.Value {
		defer func(outer bool) { c.elementwise = outer }(c.elementwise)
		c.elementwise = true
		return apply(items)
	})
	if isArray(result) && result.Types.Has(lower.Floats) && result.Types&^lower.Floats != 0 {
		return c.refuse(pos, "%s may hold integers or floats, depending on the path; start its number as a float", what)
	}
	return result
}

// binary applies an operator of arithmetic. What is the operation as the source has it.
func (c *checker) binary(symbol string, left, right lower.Value, what string, pos lang.Pos) lower.Value {
	if _, known := arithmetic[symbol]; !known && !slices.Contains([]string{"**", "<<", ">>", "&", "|"}, symbol) {
		return c.refuse(pos, "the operator `%s` is not supported", symbol)
	}
	if symbol == "**" && isArray(left) && left.Types.Has(lower.Bool8) {
		return c.refuse(pos, "a power of an array of booleans is not supported, as its type depends on the exponent; use `.astype`")
	}
	if symbol == "<<" || symbol == ">>" || symbol == "&" {
		left, right = c.surelyTyped(left, what), c.surelyTyped(right, what)
	}
	if symbol != "/" && isArray(left) != isArray(right) { // NumPy converts the number even if there are no items
		left, right = c.weak(left, right.Types, what), c.weak(right, left.Types, what)
	}
	return c.eachItem([]lower.Value{left, right}, "an operand of `"+symbol+"`", what, pos, func(v []lower.Value) lower.Value {
		if _, known := arithmetic[symbol]; known {
			return c.arithmetic(symbol, v[0], v[1], what, pos)
		}
		return c.byConstant(symbol, v[0], v[1], what, pos)
	})
}

// weak checks that one of Python's integers fits the type of the number that it meets.
func (c *checker) weak(v lower.Value, other lower.Types, what string) lower.Value {
	if v.Form != lower.Scalar || !v.Types.Has(lower.PlainInt) || c.program == nil {
		return v
	}
	if other.Has(lower.Bool8) {
		other |= lower.Int64
	}
	return c.code.Fit(v, other, "an operand of "+what)
}

// fitted checks that what an operation gives fits its types.
func (c *checker) fitted(e *lang.Expr, types lower.Types, bounds lower.Interval, what string) lower.Value {
	v := lower.Number(e)
	if v.Range = bounds; c.program != nil && types.Has(fixedInts) && !c.code.Unbounded {
		if v.Types = lower.PlainInt; !c.code.Bounds(v).Within(limitsOf(types)) {
			v.Expr = c.code.Hold(e)
		}
		v = c.code.Fit(v, types, what)
	}
	v.Types = types
	return v
}

func limitsOf(types lower.Types) (limits lower.Interval) {
	for _, t := range (types & fixedInts).Each() {
		limits = limits.Meet(t.Limits())
	}
	return limits
}

func (c *checker) arithmetic(symbol string, left, right lower.Value, what string, pos lang.Pos) lower.Value {
	op, typ := arithmetic[symbol], lower.Wider(lower.Wider(left.Expr.Type, right.Expr.Type), lang.Int)
	types, ok := c.resultTypes(left.Types, right.Types, pos)
	switch {
	case !ok:
		return lower.Refused(pos)
	case op == lang.Quot:
		return c.quotient(left, right, types, pos)
	case typ == lang.Float && (op == lang.Div || op == lang.Mod):
		return c.refuse(pos, "an operand of `%s` must be int, not float", symbol)
	case typ == lang.Float:
		c.mayBeInteger(types, what, pos)
	}
	left, right = c.weak(left, right.Types, what), c.weak(right, left.Types, what)
	e := node(op, typ, pos, lower.As(typ, left.Expr), lower.As(typ, right.Expr))
	return c.fitted(e, types, c.code.Bounds(left).Apply(op, c.code.Bounds(right)), what)
}

// mayBeInteger is for an operation on floats that, on some path, is one on integers and so does not round.
func (c *checker) mayBeInteger(types lower.Types, what string, pos lang.Pos) {
	if types&^lower.Floats != 0 && c.program != nil {
		c.needsExact(pos, "%s may be computed on integers or on floats, depending on the path; start with a float such as `0.0`, or use %s",
			what, exactOption)
	}
}

// quotient is `/`. Python divides its own integers with one rounding, where NumPy and Numba first convert each.
func (c *checker) quotient(left, right lower.Value, common lower.Types, pos lang.Pos) lower.Value {
	types := common & lower.Floats
	plain := left.Types.Has(plainInts) && right.Types.Has(plainInts)
	if plain {
		types |= lower.PlainFloat
	}
	for _, t := range (common & fixedInts).Each() {
		if c.compiled && c.elementwise && t.Bits() <= 16 { // Numba takes the narrowest float that holds them
			types |= lower.Float32
			c.admit(types, pos)
		} else {
			types |= lower.Float64
		}
	}
	typ := lang.Float
	switch integers := left.Expr.Type != lang.Float && right.Expr.Type != lang.Float; {
	case integers && (c.program == nil || !common.Has(fixedInts)):
		typ = lang.Int
	case plain && left.Types&plainInts != lower.PlainZero && (!c.fitsDouble(left) || !c.fitsDouble(right)):
		c.needsExact(pos, "how this quotient rounds depends on the path; convert an operand with `float(...)`, or use %s", exactOption)
	}
	return lower.Typed(node(lang.Quot, lang.Float, pos, lower.As(typ, left.Expr), lower.As(typ, right.Expr)), types)
}

func constantOf(v lower.Value) *big.Int {
	if n := fold(v.Expr); n != nil && n.Op == lang.IntLit {
		return n.Int
	}
	return nil
}

// byConstant is a power, a shift or a mask.
func (c *checker) byConstant(symbol string, left, right lower.Value, what string, pos lang.Pos) lower.Value {
	if left.Expr.Type == lang.Bool && right.Expr.Type == lang.Bool && (symbol == "&" || symbol == "|") {
		op := map[string]lang.Op{"&": lang.And, "|": lang.Or}[symbol]
		return lower.Typed(strictly(op, left.Expr, right.Expr), truthTypes(left.Types, right.Types))
	}
	if symbol == "&" && constantOf(right) == nil {
		left, right = right, left
	}
	n := constantOf(right)
	types, ok := c.resultTypes(left.Types, right.Types, pos)
	switch {
	case !ok:
		return lower.Refused(pos)
	case symbol == "|":
		return c.refuse(pos, "the operator `|` is supported for booleans only; add numbers whose bits do not overlap")
	case symbol != "**" && left.Expr.Type == lang.Float:
		return c.integer(left, "an operand of `"+symbol+"`")
	case symbol == "&" && (n == nil || n.Sign() < 0 || new(big.Int).Add(n, big.NewInt(1)).Cmp(lower.Power(uint(n.BitLen()))) != 0):
		return c.refuse(pos, "`&` is supported only with a constant mask of low bits, such as `x & 0xff`")
	case n == nil || n.Sign() < 0 || symbol != "&" && n.BitLen() > 12:
		return c.refuse(pos, "`%s` is supported only by a constant integer from 0 to 4095", symbol)
	}
	left, right = c.weak(left, right.Types, what), c.weak(right, left.Types, what)
	if symbol == "**" {
		return c.power(left, int(n.Int64()), types, what, pos)
	}
	op := map[string]lang.Op{"&": lang.Mod, "<<": lang.Mul, ">>": lang.Div}[symbol]
	if symbol == "&" {
		n = big.NewInt(int64(n.BitLen()))
	} else if c.compiled {
		if !c.elementwise {
			types = promoteCompiled(left.Types, left.Types)
		}
		if slices.ContainsFunc(types.Each(), func(t lower.Types) bool { return n.Int64() >= int64(t.Bits()) }) {
			return c.refuse(pos, "Numba does not define a shift by the width of %s or more", types)
		}
	}
	factor := lower.Number(lower.Big(lower.Power(uint(n.Int64())), right.Expr.Pos))
	e := node(op, lang.Int, pos, lower.As(lang.Int, left.Expr), factor.Expr)
	if folded := fold(e); folded != nil {
		e = folded
	}
	return c.fitted(e, types, c.code.Bounds(left).Apply(op, c.code.Bounds(factor)), what)
}

// strictly is And or Or that evaluates both operands.
func strictly(op lang.Op, a, b *lang.Expr) *lang.Expr {
	if lower.IsStable(b) {
		return lower.Test(op, a, b)
	}
	count := lower.Plus(lower.As(lang.Int, a), lower.As(lang.Int, b))
	return lower.Test(lang.Ge, count, lower.Int(map[lang.Op]int64{lang.And: 2, lang.Or: 1}[op], a.Pos))
}

func (c *checker) power(base lower.Value, n int, types lower.Types, what string, pos lang.Pos) lower.Value {
	if whole := constantOf(base); whole != nil && whole.BitLen()*n <= 4*maxDigits {
		return c.fitted(lower.Big(new(big.Int).Exp(whole, big.NewInt(int64(n)), nil), pos), types, lower.Interval{}, what)
	}
	if n < 1 || n > maxExponent {
		return c.refuse(pos, "the exponent of a variable must be from 1 to %d", maxExponent)
	}
	typ := lower.Wider(base.Expr.Type, lang.Int)
	if typ == lang.Float {
		if c.mayBeInteger(types, what, pos); n > 2 || !c.compiled && !c.elementwise {
			c.needsExact(pos, "how `**` rounds a float depends on the C library; multiply, or use %s", exactOption)
		}
	}
	factor := lower.As(typ, base.Expr)
	if c.program != nil {
		factor = c.code.Hold(factor)
	} else if c.weigh(factor, n); !c.withinLimits() {
		return lower.Refused(pos)
	}
	product, bounds := factor, c.code.Bounds(base)
	for range n - 1 {
		product, bounds = node(lang.Mul, typ, pos, product, factor), bounds.Apply(lang.Mul, c.code.Bounds(base))
	}
	return c.fitted(product, types, bounds, what)
}

// signed is Neg or Abs.
func (c *checker) signed(op lang.Op, operand lower.Value, what string, pos lang.Pos) lower.Value {
	role := map[lang.Op]string{lang.Neg: "the operand of `-`", lang.Abs: "an argument of `abs`"}[op]
	return c.eachItem([]lower.Value{operand}, role, what, pos, func(operands []lower.Value) lower.Value {
		v, e := operands[0], operands[0].Expr
		if v.Types.Has(lower.Bool8) {
			return c.refuse(pos, "%s cannot be a boolean of NumPy; convert it with `int(...)`", role)
		}
		types := v.Types
		if types.Has(lower.PlainBool) || c.program == nil && types.Has(fixedInts) {
			types = types&^lower.PlainBool | lower.PlainInt
		}
		if op == lang.Neg && c.compiled && !c.elementwise && e.Type == lang.Int {
			types = promoteCompiled(types, types)
		}
		bounds := lower.Interval{Lo: new(big.Int), Hi: new(big.Int)}.Apply(lang.Sub, c.code.Bounds(v))
		switch typ := lower.Wider(e.Type, lang.Int); {
		case op == lang.Abs:
			bounds = bounds.Hull(c.code.Bounds(v)).Meet(lower.Interval{Lo: new(big.Int)})
			e = node(op, typ, pos, lower.As(typ, e))
		case e.Op == lang.IntLit:
			e = lower.Big(new(big.Int).Neg(e.Int), pos)
		case e.Op == lang.FloatLit:
			e = &lang.Expr{Op: lang.FloatLit, Type: lang.Float, Pos: pos, Float: -e.Float}
		default:
			e = node(op, typ, pos, lower.As(typ, e))
		}
		return c.fitted(e, types, bounds, what)
	})
}

// extreme is `min` or `max`, which gives one of its operands as it is.
func (c *checker) extreme(op lang.Op, operands []lower.Value, what string, pos lang.Pos) lower.Value {
	typ := lang.Int
	for i, v := range operands {
		if operands[i] = c.number(v, what); isBroken(operands[i]) {
			return operands[i]
		}
		typ = lower.Wider(typ, v.Expr.Type)
	}
	result := c.widen(operands[0], typ, what)
	for _, v := range operands[1:] {
		v = c.widen(v, typ, what)
		bounds := c.code.Bounds(result).Apply(op, c.code.Bounds(v))
		if typ == lang.Float {
			bounds = lower.Interval{}
		}
		result = lower.Typed(node(op, typ, pos, result.Expr, v.Expr), result.Types|v.Types)
		result.Range = bounds
	}
	return result
}

// truthTypes are those of a comparison.
func truthTypes(left, right lower.Types) (types lower.Types) {
	if (left|right)&^lower.Plain != 0 {
		types = lower.Bool8
	}
	if types == 0 || left.Has(lower.Plain) && right.Has(lower.Plain) {
		types |= lower.PlainBool
	}
	return types
}

func (c *checker) compare(symbol string, left, right lower.Value) lower.Value {
	pos := left.Expr.Pos
	op, known := comparisons[symbol]
	equality := known && (op == lang.Eq || op == lang.Ne)
	switch {
	case isBroken(left) || isBroken(right):
		return lower.Refused(pos)
	case (symbol == "is" || symbol == "is not") && (left.Form == lower.Nothing || right.Form == lower.Nothing):
		c.discard(left, right)
		return lower.Decision((left.Form == right.Form) == (symbol == "is"), pos)
	case !known:
		return c.refuse(pos, "the operator `%s` is not supported", symbol)
	case equality && left.Form == lower.Type && right.Form == lower.Type:
		return c.sameType(left.Types, right.Types, op == lang.Eq, pos)
	case equality && left.Form == lower.Tuple && right.Form == lower.Tuple:
		return c.sameTuples(left, right, op == lang.Eq)
	}
	return c.eachItem([]lower.Value{left, right}, "an operand of `"+symbol+"`", "this comparison", pos, func(v []lower.Value) lower.Value {
		return c.compareNumbers(op, v[0], v[1])
	})
}

func (c *checker) compareNumbers(op lang.Op, left, right lower.Value) lower.Value {
	a, b := left.Expr, right.Expr
	if (left.Decided || right.Decided) && a.Op == lang.IntLit && b.Op == lang.IntLit {
		order := a.Int.Cmp(b.Int)
		return lower.Decision(map[lang.Op]bool{
			lang.Eq: order == 0, lang.Ne: order != 0, lang.Lt: order < 0, lang.Le: order <= 0, lang.Gt: order > 0, lang.Ge: order >= 0,
		}[op], a.Pos)
	}
	if a.Type != b.Type || a.Type == lang.Bool && op != lang.Eq && op != lang.Ne {
		a, b = lower.As(lang.Int, a), lower.As(lang.Int, b)
	}
	switch {
	case a.Type == b.Type:
		if c.compiled && promote(unify(left.Types), unify(right.Types)) == 0 && !c.fitsDouble(left) && !c.fitsDouble(right) &&
			left.Types != 0 && right.Types != 0 && !(left.Types | right.Types).Has(lower.Either64) {
			return c.refuse(a.Pos, mixedSigns)
		}
	case left.Types.Has(lower.Plain) && right.Types.Has(lower.Plain) || left.Types&^lower.Floats != 0 && right.Types&^lower.Floats != 0:
		a, b = c.compared(a), c.compared(b)
	default: // NumPy and Numba round the integer
		a, b = toFloat(a), toFloat(b)
	}
	return lower.Typed(lower.Test(op, a, b), truthTypes(left.Types, right.Types))
}

func (c *checker) sameType(a, b lower.Types, wanted bool, pos lang.Pos) lower.Value {
	if !a.Has(lower.Plain) || !b.Has(lower.Plain) {
		a, b = strong(a), strong(b)
	}
	if a.Has(b) && len((a|b).Each()) > 1 || (a|b).Has(lower.Either64) && a.Has(fixedInts) && b.Has(fixedInts) {
		return c.refuse(pos, "this type may be %s, depending on the path", a|b)
	}
	return lower.Decision((a == b) == wanted, pos)
}

func (c *checker) sameTuples(left, right lower.Value, wanted bool) lower.Value {
	pos := left.Expr.Pos
	if len(left.Fields) != len(right.Fields) || len(left.Fields) == 0 {
		c.discard(left, right)
		return lower.Decision((len(left.Fields) == len(right.Fields)) == wanted, pos)
	}
	var all *lang.Expr
	for i, field := range slices.Backward(left.Fields) {
		const what = "an item of a tuple that is compared"
		equal := c.compare("==", c.integer(field, what), c.integer(right.Fields[i], what)).Expr
		if all == nil {
			all = equal
		} else {
			all = strictly(lang.And, equal, all)
		}
	}
	if !wanted {
		all = lower.Test(lang.Not, all)
	}
	return lower.Number(all)
}
