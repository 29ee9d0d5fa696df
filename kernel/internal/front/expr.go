package front

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// Types that never leave this package.
const (
	invalid  lang.Type = 255 - iota // of something whose error has been reported
	inferred                        // of a result with no annotation
)

var (
	arithmetic  = map[string]lang.Op{"+": lang.Add, "-": lang.Sub, "*": lang.Mul, "/": lang.Quot, "//": lang.Div, "%": lang.Mod}
	comparisons = map[string]lang.Op{"==": lang.Eq, "!=": lang.Ne, "<": lang.Lt, "<=": lang.Le, ">": lang.Gt, ">=": lang.Ge}
	connectives = map[string]lang.Op{"and": lang.And, "or": lang.Or}
)

// node builds an expression, which is invalid if an operand is.
func node(op lang.Op, typ lang.Type, pos lang.Pos, args ...*lang.Expr) *lang.Expr {
	if slices.ContainsFunc(args, func(arg *lang.Expr) bool { return arg.Type == invalid }) {
		typ = invalid
	}
	return &lang.Expr{Op: op, Type: typ, Pos: pos, Args: args}
}

func poison(pos lang.Pos) *lang.Expr { return &lang.Expr{Op: lang.BoolLit, Type: invalid, Pos: pos} }

func intLiteral(n int64, pos lang.Pos) *lang.Expr {
	return &lang.Expr{Op: lang.IntLit, Type: lang.Int, Pos: pos, Int: big.NewInt(n)}
}

func variableAt(name string, typ lang.Type, pos lang.Pos) *lang.Expr {
	return &lang.Expr{Op: lang.Var, Type: typ, Pos: pos, Name: name}
}

func isLiteral(e *lang.Expr) bool {
	return e.Op == lang.IntLit || e.Op == lang.BoolLit || e.Op == lang.FloatLit
}

func isNumber(t lang.Type) bool { return t == lang.Int || t == lang.Float }

// refuse reports an error and returns an invalid expression.
func (c *checker) refuse(pos lang.Pos, format string, args ...any) *lang.Expr {
	c.report(pos, format, args...)
	return poison(pos)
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
	return c.refuse(e.Pos, "%s must be %s, not %s%s", what, typ, e.Type, conversionAdvice(e.Type, typ))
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

func (c *checker) typed(e *syntax.Expr, typ lang.Type, what string) *lang.Expr {
	return c.want(c.expr(e), typ, what)
}

func (c *checker) condition(e *syntax.Expr) *lang.Expr { return c.typed(e, lang.Bool, "a condition") }

func (c *checker) scalar(e *syntax.Expr, what string) *lang.Expr {
	checked := c.expr(e)
	if checked.Type.IsList() {
		return c.refuse(checked.Pos, "%s cannot be a list", what)
	}
	return checked
}

// expr checks an expression. In a program, the calls in it become steps of the current block.
func (c *checker) expr(e *syntax.Expr) *lang.Expr {
	pos := c.module.at(e.Pos)
	switch e.Kind {
	case syntax.Name, syntax.Attribute:
		return c.name(e)
	case syntax.Int:
		n, ok := new(big.Int), false
		if len(e.Text) <= maxDigits {
			_, ok = n.SetString(e.Text, 0)
		}
		if !ok {
			return c.refuse(pos, "an integer literal has at most %d digits", maxDigits)
		}
		return &lang.Expr{Op: lang.IntLit, Type: lang.Int, Pos: pos, Int: n}
	case syntax.Float:
		// The only possible error is an overflow, which gives an infinity as in CPython.
		x, _ := strconv.ParseFloat(strings.ReplaceAll(e.Text, "_", ""), 64)
		return &lang.Expr{Op: lang.FloatLit, Type: lang.Float, Pos: pos, Float: x}
	case syntax.Constant:
		if e.Text == "True" || e.Text == "False" {
			return &lang.Expr{Op: lang.BoolLit, Type: lang.Bool, Pos: pos, Bool: e.Text == "True"}
		}
	case syntax.Unary:
		return c.unary(e)
	case syntax.Binary:
		if e.Text == "*" && (e.Args[0].Kind == syntax.List || e.Args[1].Kind == syntax.List) {
			return c.repeat(e)
		}
		operands := c.operands(e.Args...)
		return c.binary(e.Text, operands[0], operands[1], pos)
	case syntax.Logical, syntax.Compare:
		if len(e.Args) > syntax.MaxHeight {
			return c.refuse(pos, "this expression chains more than %d operations", syntax.MaxHeight)
		}
		if e.Kind == syntax.Logical {
			return c.logical(e.Text, e.Args)
		}
		return c.chain(c.expr(e.Args[0]), e.Ops, e.Args[1:])
	case syntax.Cond:
		return c.conditional(e)
	case syntax.Call:
		return c.call(e, false)
	case syntax.Subscript:
		return c.subscript(e)
	}
	return c.refuse(pos, "%s is not supported%s", describe(e), advice[e.Kind])
}

var advice = map[syntax.ExprKind]string{
	syntax.List:      "; a program makes a list with `[c] * n`",
	syntax.ListComp:  ", except as a family of runs in a spec",
	syntax.Generator: ", except in `all`, `any`, `sum`, `fold_add` and `fold_fma` in a formula",
	syntax.Lambda:    ", except in a hint",
	syntax.Keyword:   "; pass arguments by position",
	syntax.Tuple:     ", except on both sides of an assignment",
	syntax.Constant:  " as a value",
}

func describe(e *syntax.Expr) string {
	switch e.Kind {
	case syntax.Name, syntax.Int, syntax.Float, syntax.Constant:
		return "`" + e.Text + "`"
	case syntax.OtherExpr:
		return e.Text
	case syntax.Starred:
		return "unpacking with `" + e.Text + "`"
	}
	if text, ok := map[syntax.ExprKind]string{
		syntax.String: "a string", syntax.Keyword: "a keyword argument", syntax.Tuple: "a tuple",
		syntax.List: "a list display", syntax.ListComp: "a list comprehension", syntax.Generator: "a generator",
		syntax.Lambda: "a lambda", syntax.Walrus: "the operator `:=`", syntax.Call: "a call",
		syntax.Attribute: "an attribute", syntax.Subscript: "a subscript",
	}[e.Kind]; ok {
		return text
	}
	return "an expression"
}

func (c *checker) name(e *syntax.Expr) *lang.Expr {
	pos := c.module.at(e.Pos)
	switch found := c.resolve(e); found.kind {
	case variable:
		return c.read(found.local, e)
	case constant:
		if value := c.use(found, e.Pos).value; value != nil {
			literal := *value
			literal.Pos = pos
			return &literal
		}
	case foreign:
		c.refuseForeign(found, e.Pos)
	case namespace:
		c.report(pos, "the module `%s` is not a value", e.Text)
	case definition, builtIn:
		c.report(pos, "`%s` is a function, which can only be called", e.Text)
	}
	return poison(pos)
}

func (c *checker) read(v *local, e *syntax.Expr) *lang.Expr {
	pos := c.module.at(e.Pos)
	switch {
	case !v.typed:
		return c.refuse(pos, "`%s` is read before it is set", e.Text)
	case v.typ == invalid:
		return poison(pos)
	case c.inComponent && v.isFamily():
		return c.refuse(pos, "`%s` is a family, and a component can use the results of single runs only", e.Text)
	case v.isFamily():
		return c.refuse(pos, "the family `%s` can only be indexed or given to `len`", e.Text)
	case v.typ == lang.None:
		return c.refuse(pos, "`%s` has no value, since its run returns None", e.Text)
	case c.inComponent && v.awaitsRun():
		// Until its run, a copy has the contents of its original.
		if c.local(v.copyOf.name) != v.copyOf {
			return c.refuse(pos, "a `for` hides `%s`, of which `%s` is a copy; rename its variable", v.copyOf.name, e.Text)
		}
		v = v.copyOf
	}
	c.stage = max(c.stage, v.stage)
	return variableAt(v.name, v.typ, pos)
}

func (c *checker) unary(e *syntax.Expr) *lang.Expr {
	pos := c.module.at(e.Pos)
	if e.Text == "not" {
		return node(lang.Not, lang.Bool, pos, c.typed(e.Args[0], lang.Bool, "the operand of `not`"))
	}
	switch operand := c.expr(e.Args[0]); {
	case e.Text == "~":
		return c.refuse(pos, "the operator `~` is not supported")
	case operand.Type == invalid:
		return operand
	case !isNumber(operand.Type):
		return c.refuse(pos, "the operand of `%s` must be int or float, not %s", e.Text, operand.Type)
	case e.Text == "+":
		return operand
	case operand.Op == lang.IntLit:
		return &lang.Expr{Op: lang.IntLit, Type: lang.Int, Pos: pos, Int: new(big.Int).Neg(operand.Int)}
	case operand.Op == lang.FloatLit:
		return &lang.Expr{Op: lang.FloatLit, Type: lang.Float, Pos: pos, Float: -operand.Float}
	default:
		return node(lang.Neg, operand.Type, pos, operand)
	}
}

func (c *checker) binary(symbol string, left, right *lang.Expr, pos lang.Pos) *lang.Expr {
	op, known := arithmetic[symbol]
	switch {
	case !known:
		return c.refuse(pos, "the operator `%s` is not supported", symbol)
	case op == lang.Div || op == lang.Mod:
		what := "an operand of `" + symbol + "`"
		return node(op, lang.Int, pos, c.integer(left, what), c.integer(right, what))
	case !c.alike(symbol, left, right, isNumber):
		return poison(pos)
	case isMixed(left, right):
		return node(op, lang.Float, pos, toFloat(left), toFloat(right))
	case op == lang.Quot:
		return node(op, lang.Float, pos, left, right)
	}
	return node(op, left.Type, pos, left, right)
}

// integer is want for operations that floats do not have.
func (c *checker) integer(e *lang.Expr, what string) *lang.Expr {
	if e.Type == lang.Float {
		return c.refuse(e.Pos, "%s must be int, not float", what)
	}
	return c.want(e, lang.Int, what)
}

// alike checks that the operands have one type or are both numbers, and that the operator admits them.
func (c *checker) alike(symbol string, left, right *lang.Expr, admits func(lang.Type) bool) bool {
	if left.Type == invalid || right.Type == invalid {
		return false
	}
	for _, operand := range []*lang.Expr{left, right} {
		if !admits(operand.Type) {
			c.report(operand.Pos, "an operand of `%s` cannot be %s%s", symbol, operand.Type, conversionAdvice(operand.Type, lang.Int))
			return false
		}
	}
	if left.Type != right.Type && !isMixed(left, right) {
		c.report(right.Pos, "the operands of `%s` must have one type, but are %s and %s%s", symbol, left.Type, right.Type, conversionAdvice(right.Type, left.Type))
		return false
	}
	return true
}

func (c *checker) compare(symbol string, left, right *lang.Expr) *lang.Expr {
	op, known := comparisons[symbol]
	if !known {
		return c.refuse(left.Pos, "the operator `%s` is not supported", symbol)
	}
	admits := func(t lang.Type) bool { return isNumber(t) || t == lang.Bool && (op == lang.Eq || op == lang.Ne) }
	if !c.alike(symbol, left, right, admits) {
		return poison(left.Pos)
	}
	if isMixed(left, right) {
		left, right = c.compared(left), c.compared(right)
	}
	return node(op, lang.Bool, left.Pos, left, right)
}

// chain checks left ops[0] rest[0] ops[1] rest[1] ..., in which each operand is evaluated once.
func (c *checker) chain(left *lang.Expr, ops []string, rest []*syntax.Expr) *lang.Expr {
	var right *lang.Expr
	steps := c.aside(func() { right = c.expr(rest[0]) })
	left = c.before(steps, left)
	if len(ops) == 1 {
		return c.compare(ops[0], left, right)
	}
	if c.program != nil && slices.ContainsFunc(rest[1:], c.makesSteps) && !isStable(right) {
		left, right = c.stable(left), c.stable(right)
	}
	// The middle operand occurs twice from here on, so nested chains double in size.
	if c.weigh(right, 1); !c.withinLimits() {
		return poison(left.Pos)
	}
	return c.shortCircuit(lang.And, c.compare(ops[0], left, right), func() *lang.Expr { return c.chain(right, ops[1:], rest[1:]) })
}

func (c *checker) logical(symbol string, operands []*syntax.Expr) *lang.Expr {
	first := c.typed(operands[0], lang.Bool, "an operand of `"+symbol+"`")
	if len(operands) == 1 {
		return first
	}
	return c.shortCircuit(connectives[symbol], first, func() *lang.Expr { return c.logical(symbol, operands[1:]) })
}

func (c *checker) subscript(e *syntax.Expr) *lang.Expr {
	pos := c.module.at(e.Pos)
	if family, indices := c.familyAccess(e); family != nil {
		return c.familyResult(family, indices, pos)
	}
	operands := c.operands(e.Args...)
	return c.index(operands[0], operands[1], pos)
}

func (c *checker) index(list, position *lang.Expr, pos lang.Pos) *lang.Expr {
	if list.Type != invalid && !list.Type.IsList() {
		return c.refuse(list.Pos, "only a list can be indexed, and this is %s", list.Type)
	}
	return node(lang.Index, list.Type.Elem(), pos, list, c.integer(position, "an index"))
}

// walkExpr visits e and the operands inside it, in a program.
func walkExpr(e *lang.Expr, visit func(*lang.Expr)) {
	if e != nil {
		visit(e)
		for _, arg := range e.Args {
			walkExpr(arg, visit)
		}
	}
}
