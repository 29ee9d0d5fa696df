package front

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// Types that never leave this package.
const (
	invalid  = lower.Invalid
	inferred = invalid - 1 // of what has no annotation, or a vague one
)

var connectives = map[string]lang.Op{"and": lang.And, "or": lang.Or}

func node(op lang.Op, typ lang.Type, pos lang.Pos, args ...*lang.Expr) *lang.Expr {
	return lower.Node(op, typ, pos, args...)
}

// plain is a number or a list of Python's own.
func plain(e *lang.Expr) lower.Value {
	switch {
	case e.Type.IsList():
		return lower.Value{Form: lower.List, Expr: e, Types: lower.Number(lower.Zero(e.Type.Elem(), e.Pos)).Types, Owners: []string{e.Name}}
	case e.Type == lang.None:
		return lower.Static(lower.Nothing, e.Pos)
	}
	return lower.Number(e)
}

// refuse reports an error and returns a value that causes no more.
func (c *checker) refuse(pos lang.Pos, format string, args ...any) lower.Value {
	c.report(pos, format, args...)
	return lower.Refused(pos)
}

// expr checks an expression that the core has as it is: a number, a boolean, or a whole list or array of one axis.
func (c *checker) expr(e *syntax.Expr) *lang.Expr {
	v := c.value(e)
	if v.Form != lower.Broken && v.Form != lower.Scalar && (!v.HasItems() || v.Shape != nil) {
		v = c.refuse(v.Expr.Pos, "expected a number or a list here, found %s", v)
	}
	return v.Expr
}

func (c *checker) typed(e *syntax.Expr, typ lang.Type, what string) *lang.Expr {
	return c.want(c.expr(e), typ, what)
}

// value checks an expression. In a program, the calls and checks in it become steps of the current block.
func (c *checker) value(e *syntax.Expr) lower.Value { return c.code.InMemory(c.pending(e)) }

// values checks expressions that are evaluated from left to right.
func (c *checker) values(exprs ...*syntax.Expr) []lower.Value {
	return c.code.InOrder(len(exprs), func(i int) lower.Value { return c.value(exprs[i]) })
}

// pending is value, but leaves the items of an operation on whole arrays to be computed by the caller.
func (c *checker) pending(e *syntax.Expr) lower.Value {
	return c.native(c.unfused(c.evaluate(e), e), func() string { return quote(e) })
}

func (c *checker) evaluate(e *syntax.Expr) lower.Value {
	pos := c.module.at(e.Pos)
	switch e.Kind {
	case syntax.Name:
		return c.name(e)
	case syntax.Attribute:
		return c.attribute(e)
	case syntax.Int, syntax.Float, syntax.Constant:
		return c.literal(e)
	case syntax.Unary:
		return c.unary(e)
	case syntax.Binary:
		if e.Text == "*" && (e.Args[0].Kind == syntax.List || e.Args[1].Kind == syntax.List) {
			return c.repeat(e)
		}
		operands := c.code.InOrder(2, func(i int) lower.Value { return c.pending(e.Args[i]) })
		return c.binary(e.Text, operands[0], operands[1], quote(e), pos)
	case syntax.Logical, syntax.Compare:
		if len(e.Args) > syntax.MaxHeight {
			return c.refuse(pos, "this expression chains more than %d operations", syntax.MaxHeight)
		}
		if e.Kind == syntax.Compare {
			return c.chain(c.value(e.Args[0]), e.Ops, e.Args[1:])
		}
		return c.logical(e.Text, e.Args, func(operand *syntax.Expr) lower.Value {
			return c.declared(c.value(operand), lang.Bool, "outside a condition, an operand of `"+e.Text+"`")
		})
	case syntax.Cond:
		return c.conditional(e)
	case syntax.Call:
		return c.call(e)
	case syntax.Subscript:
		return c.subscript(e)
	case syntax.Tuple:
		return c.withinParts(lower.Static(lower.Tuple, pos, c.values(e.Args...)...))
	case syntax.List:
		return c.display(e)
	}
	return c.refuse(pos, "%s is not supported%s", describe(e), advice[e.Kind])
}

var advice = map[syntax.ExprKind]string{
	syntax.ListComp:  ", except as a family of runs in a spec; a program loops and appends",
	syntax.Generator: ", except in `all`, `any`, `sum`, `fold_add` and `fold_fma` in a formula",
	syntax.Lambda:    ", except in a hint",
	syntax.Keyword:   " here; pass it by position",
}

// withinParts keeps nested tuples from doubling in size without end.
func (c *checker) withinParts(v lower.Value) lower.Value {
	var count func(v lower.Value) int
	count = func(v lower.Value) int {
		n := 1
		for _, field := range v.Fields {
			n += count(field)
		}
		return n
	}
	if count(v) > maxFields {
		return c.refuse(v.Expr.Pos, "a tuple or a record has at most %d fields, with those inside it", maxFields)
	}
	return v
}

// discard evaluates the parts of values that are not used, as they may fail.
func (c *checker) discard(values ...lower.Value) {
	for _, v := range values {
		if c.program != nil {
			c.code.Settle(v)
			continue
		}
		for _, part := range v.Parts() {
			if !lower.IsStable(part) && !c.safe[part] {
				c.report(part.Pos, "this may fail, but its value is not used; leave it out")
			}
		}
	}
}

func (c *checker) literal(e *syntax.Expr) lower.Value {
	pos := c.module.at(e.Pos)
	switch {
	case e.Kind == syntax.Int:
		n, ok := new(big.Int), false
		if len(e.Text) <= maxDigits {
			_, ok = n.SetString(e.Text, 0)
		}
		if !ok {
			return c.refuse(pos, "an integer literal has at most %d digits", maxDigits)
		}
		return lower.Number(lower.Big(n, pos))
	case e.Kind == syntax.Float:
		// The only possible error is an overflow, which gives an infinity as in CPython.
		x, _ := strconv.ParseFloat(strings.ReplaceAll(e.Text, "_", ""), 64)
		return floatValue(x, pos)
	case e.Text == "True" || e.Text == "False":
		return lower.Number(lower.Bool(e.Text == "True", pos))
	case e.Text == "None":
		return lower.Static(lower.Nothing, pos)
	}
	return c.refuse(pos, "%s is not supported as a value", describe(e))
}

func floatValue(x float64, pos lang.Pos) lower.Value {
	return lower.Number(&lang.Expr{Op: lang.FloatLit, Type: lang.Float, Pos: pos, Float: x})
}

func typeValue(types lower.Types, pos lang.Pos) lower.Value {
	v := lower.Static(lower.Type, pos)
	v.Types = types
	return v
}

var plainTypes = map[string]lower.Types{"int": lower.PlainInt, "float": lower.PlainFloat, "bool": lower.PlainBool}

// placed is v as it is read at pos.
func placed(v lower.Value, pos lang.Pos) lower.Value {
	move := func(_ string, part *lang.Expr) *lang.Expr {
		moved := *part
		moved.Pos = pos
		return &moved
	}
	v = v.MapParts("", move)
	v.Expr = move("", v.Expr)
	return v
}

func (c *checker) name(e *syntax.Expr) lower.Value {
	pos := c.module.at(e.Pos)
	switch found := c.resolve(e); {
	case found.kind == variable && c.program != nil:
		return c.withStored(c.variable(found.local, pos))
	case found.kind == variable:
		return c.withStored(c.read(found.local, e))
	case found.kind == constant:
		if value := c.use(found, e.Pos).constantOf; value != nil {
			return placed(*value, pos)
		}
	case found.kind == builtIn && plainTypes[found.name] != 0:
		return typeValue(plainTypes[found.name], pos)
	case found.kind == foreign && machineType(found.name) != 0:
		return typeValue(machineType(found.name), pos)
	case found.kind == foreign && (found.name == "numpy.inf" || found.name == "math.inf"):
		return floatValue(math.Inf(1), pos)
	case found.kind == foreign:
		c.refuseForeign(found, e.Pos)
	case found.kind == namespace || found.kind == cModule:
		c.report(pos, "the module `%s` is not a value", e.Text)
	case found.kind != unresolved:
		c.report(pos, "`%s` is a function, which can only be called", e.Text)
	}
	return lower.Refused(pos)
}

// ofValue reports whether e is an attribute of a value, and not of a module.
func (c *checker) ofValue(e *syntax.Expr) bool {
	root := rootName(e)
	return e.Kind == syntax.Attribute && (root == nil || c.local(root.Text) != nil)
}

func (c *checker) attribute(e *syntax.Expr) lower.Value {
	if !c.ofValue(e) {
		return c.name(e)
	}
	if c.isLimit(e) {
		return c.limit(e)
	}
	v, pos := c.value(e.Args[0]), c.module.at(e.Pos)
	switch {
	case isBroken(v):
		return v
	case v.Form == lower.Record:
		return c.field(v, e.Text, pos)
	case v.Form == lower.Type && e.Text == "type":
		return v
	case !isArray(v):
		return c.refuse(pos, "%s has no attribute `.%s` that is supported", v, e.Text)
	}
	if c.program != nil {
		v = c.code.Settle(v)
	}
	switch e.Text {
	case "shape":
		shape := lower.Static(lower.Tuple, pos)
		for _, side := range v.Sides() {
			shape.Fields = append(shape.Fields, lower.Length(side))
		}
		return shape
	case "size":
		return lower.Length(v.Size())
	case "ndim":
		return decidedInt(v.Axes(), pos)
	case "dtype":
		if v = c.surelyTyped(v, quote(e)); isBroken(v) {
			return v
		}
		return typeValue(v.Types, pos)
	}
	return c.refuse(pos, "the attribute `.%s` is not supported; an array has `.shape`, `.size`, `.ndim` and `.dtype`", e.Text)
}

func decidedInt(n int, pos lang.Pos) lower.Value {
	v := lower.Number(lower.Int(int64(n), pos))
	v.Decided = true
	return v
}

// pick is one field of a tuple or a record.
func (c *checker) pick(v lower.Value, field int) lower.Value {
	c.discard(slices.Delete(slices.Clone(v.Fields), field, field+1)...)
	return v.Fields[field]
}

func (c *checker) unary(e *syntax.Expr) lower.Value {
	pos := c.module.at(e.Pos)
	switch e.Text {
	case "not":
		operand := c.truth(e.Args[0])
		if operand.Decided {
			return lower.Decision(!operand.Expr.Bool, pos)
		}
		return lower.Number(node(lang.Not, lang.Bool, pos, operand.Expr))
	case "-":
		return c.signed(lang.Neg, c.pending(e.Args[0]), quote(e), pos)
	case "+":
		operand := c.number(c.value(e.Args[0]), "the operand of `+`")
		if c.compiled && operand.Expr.Type == lang.Int {
			operand.Range, operand.Types = c.code.Bounds(operand), promoteCompiled(operand.Types, operand.Types)
		}
		if operand.Expr.Type != lang.Bool {
			return operand
		}
		return c.refuse(pos, "the operand of `+` must be int or float, not bool")
	}
	c.value(e.Args[0])
	return c.refuse(pos, "the operator `~` is not supported")
}

// truth checks a condition.
func (c *checker) truth(e *syntax.Expr) lower.Value {
	if e.Kind == syntax.Logical && len(e.Args) <= syntax.MaxHeight {
		return c.logical(e.Text, e.Args, c.truth)
	}
	switch v := c.value(e); {
	case isBroken(v) || v.Expr.Type == lang.Bool:
		return v
	case v.Form == lower.Scalar:
		return lower.Number(lower.Nonzero(v.Expr))
	case v.Form == lower.List:
		return lower.Number(lower.Nonzero(v.Side(0)))
	case v.Form == lower.Nothing:
		return lower.Decision(false, v.Expr.Pos)
	default:
		return c.refuse(v.Expr.Pos, "a condition cannot be %s; test its length, or `is None`", v)
	}
}

// chain checks left ops[0] rest[0] ops[1] rest[1] ..., in which each operand is evaluated once.
func (c *checker) chain(left lower.Value, ops []string, rest []*syntax.Expr) lower.Value {
	var right lower.Value
	left = c.code.Before(c.code.Aside(func() { right = c.value(rest[0]) }), left)
	if len(ops) == 1 {
		return c.compare(ops[0], left, right)
	}
	if c.program != nil && slices.ContainsFunc(rest[1:], c.makesSteps) && !lower.IsStable(right.Expr) {
		left, right = c.code.Settle(left), c.code.Settle(right)
	}
	// The middle operand occurs twice from here on, so nested chains double in size.
	if c.weigh(right.Expr, 1); !c.withinLimits() {
		return lower.Refused(left.Expr.Pos)
	}
	const what = "a link of a chain of comparisons"
	return c.shortCircuit(lang.And, c.number(c.compare(ops[0], left, right), what), func() lower.Value {
		return c.number(c.chain(right, ops[1:], rest[1:]), what)
	})
}

// makesSteps reports whether e may call a program or make a list.
func (c *checker) makesSteps(e *syntax.Expr) bool {
	found := false
	e.Walk(func(e *syntax.Expr) bool {
		if e.Kind == syntax.Call {
			callee := e.Args[0]
			found = found || callee.Kind != syntax.Name || c.module.bindings[callee.Text] != nil
		}
		found = found || e.Kind == syntax.List
		return !found
	})
	return found
}

func (c *checker) logical(symbol string, operands []*syntax.Expr, check func(*syntax.Expr) lower.Value) lower.Value {
	first := check(operands[0])
	if len(operands) == 1 {
		return first
	}
	return c.shortCircuit(connectives[symbol], first, func() lower.Value { return c.logical(symbol, operands[1:], check) })
}

func (c *checker) shortCircuit(op lang.Op, left lower.Value, checkRight func() lower.Value) lower.Value {
	switch {
	case left.Decided && left.Expr.Bool == (op == lang.Or):
		return left
	case left.Decided:
		return checkRight()
	}
	var right lower.Value
	joined := c.code.ShortCircuit(op, left.Expr, func() *lang.Expr {
		right = checkRight()
		return right.Expr
	})
	return lower.Typed(joined, left.Types|right.Types)
}

func (c *checker) conditional(e *syntax.Expr) lower.Value {
	pos, condition := c.module.at(e.Pos), c.truth(e.Args[0])
	if condition.Decided {
		return c.value(e.Args[map[bool]int{true: 1, false: 2}[condition.Expr.Bool]])
	}
	var values [2]lower.Value
	var branches [2]lower.Branch
	for i := range values {
		branches[i].Steps = c.code.Aside(func() { values[i] = c.value(e.Args[i+1]) })
		if v := values[i]; v.Form != lower.Scalar && !isBroken(v) {
			values[i] = c.refuse(v.Expr.Pos, "a branch of `if ... else` cannot be %s; use an `if` statement", v)
		}
	}
	if isBroken(values[0]) || isBroken(values[1]) {
		return lower.Refused(pos)
	}
	typ := lower.Wider(values[0].Expr.Type, values[1].Expr.Type)
	for i := range values {
		values[i] = c.widen(values[i], typ, "this branch, like the other,")
		branches[i].Value = values[i].Expr
	}
	chosen := lower.Typed(c.code.Choose(condition.Expr, branches[0], branches[1], pos), values[0].Types|values[1].Types)
	chosen.Range = c.code.Bounds(values[0]).Hull(c.code.Bounds(values[1]))
	return chosen
}
