package coq

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// A statement is written from the source and not from the kernel's terms, so
// that predicates keep their names. The two must be convertible, which Coq
// checks in each certificate: a slip in either translation is caught there.

// sourceScope is a place in a formula.
type sourceScope struct {
	definitions *Definitions
	names       *sourceName
	taken       []string // Coq's variables here
}

// sourceName is a list of what names stand for, innermost first.
type sourceName struct {
	name  string
	value Expr
	outer *sourceName

	// The argument of an inlined predicate, or the levels of a family, with their scope.
	argument *lang.Expr
	levels   []lang.Level
	scope    *sourceName
}

func (s sourceScope) bind(entry sourceName) sourceScope {
	entry.outer = s.names
	s.names = &entry
	return s
}

func (s sourceScope) lookup(name string) *sourceName {
	entry := s.names
	for entry.name != name {
		entry = entry.outer
	}
	return entry
}

func (s sourceScope) with(names *sourceName) sourceScope {
	s.names = names
	return s
}

// fresh adds a Coq variable that hides nothing.
func (s sourceScope) fresh(hint string) (sourceScope, string) {
	name := allocate(hint, statementSeries, func(ident string) bool {
		return s.definitions.globals[ident] || slices.Contains(s.taken, ident)
	})
	s.definitions.locals[name] = true
	s.taken = append(slices.Clip(s.taken), name)
	return s, name
}

func (s sourceScope) declare(name string) (sourceScope, string) {
	s, ident := s.fresh(name)
	return s.bind(sourceName{name: name, value: Atom(ident)}), ident
}

func connect(op logic.Op, operands ...Expr) Expr {
	switch len(operands) {
	case 0:
		return Atom("True")
	case 1:
		return operands[0]
	}
	return propOperators[op].chain(operands)
}

func negation(p Expr) Expr { return Expr{Doc: Concat(Text("~ "), p.At(levelNot)), Level: levelNot} }

func isTrue(b Expr) Expr { return comparison("=").between(b, Atom("true")) }

func arithmetic(op logic.Op, a, b Expr) Expr { return valueOperators[op].between(a, b) }

func below(i, size Expr) Expr { return inequalities(Atom("0"), "<=", i, "<", size) }

// ordered gives a > b and a >= b as b < a and b <= a.
func ordered(e *lang.Expr) (op lang.Op, operands []*lang.Expr) {
	switch e.Op {
	case lang.Gt:
		return lang.Lt, []*lang.Expr{e.Args[1], e.Args[0]}
	case lang.Ge:
		return lang.Le, []*lang.Expr{e.Args[1], e.Args[0]}
	}
	return e.Op, e.Args
}

var (
	numberOps = map[lang.Op]logic.Op{
		lang.Add: logic.OpAdd, lang.Sub: logic.OpSub, lang.Mul: logic.OpMul, lang.Div: logic.OpDiv, lang.Mod: logic.OpMod,
		lang.Abs: logic.OpAbs, lang.Min: logic.OpMin, lang.Max: logic.OpMax,
		lang.Eq: logic.OpEq, lang.Lt: logic.OpLt, lang.Le: logic.OpLe,
		lang.Not: logic.OpNot, lang.And: logic.OpAnd, lang.Or: logic.OpOr,
	}
	floatOps = map[lang.Op]logic.Op{
		lang.Add: logic.OpFAdd, lang.Sub: logic.OpFSub, lang.Mul: logic.OpFMul, lang.Neg: logic.OpFNeg,
		lang.Abs: logic.OpFAbs, lang.Fma: logic.OpFma, lang.Same: logic.OpSame, lang.Finite: logic.OpFinite,
		lang.Eq: logic.OpFEq, lang.Lt: logic.OpFLt, lang.Le: logic.OpFLe, lang.Quot: logic.OpFDiv,
	}
	// The kernel has a conditional for each of these, to which Coq unfolds it.
	floatChoices = map[lang.Op]string{lang.Min: "Float64.fmin", lang.Max: "Float64.fmax"}
)

func (s sourceScope) values(es []*lang.Expr) []Expr {
	values := make([]Expr, len(es))
	for i, e := range es {
		values[i] = s.value(e)
	}
	return values
}

// value writes e as a number, a list or a bool.
func (s sourceScope) value(e *lang.Expr) Expr {
	switch e.Op {
	case lang.IntLit:
		return numeral(e.Int.String())
	case lang.BoolLit:
		return Atom(strconv.FormatBool(e.Bool))
	case lang.FloatLit:
		return FloatLiteral(e.Float)
	case lang.Var:
		entry := s.lookup(e.Name)
		if entry.argument != nil {
			return s.with(entry.scope).value(entry.argument)
		}
		return entry.value
	case lang.Index:
		return item(sortOf(e.Type), s.value(e.Args[0]), s.value(e.Args[1]))
	case lang.Convert:
		if e.Type == lang.Rat && e.Args[0].Op == lang.IntLit {
			return numbersOf(e).numeral(e.Args[0].Int)
		}
		return Apply(Atom(conversions[e.Type]), s.value(e.Args[0]))
	case lang.Len:
		return Apply(Atom("len"), s.value(e.Args[0]))
	case lang.IntOfBool:
		return conditional(s.value(e.Args[0]), Atom("1"), Atom("0"))
	case lang.Cond:
		return conditional(s.value(e.Args[0]), s.value(e.Args[1]), s.value(e.Args[2]))
	case lang.Ne:
		return Apply(Atom("negb"), s.primitive(lang.Eq, e.Args))
	case lang.Holds:
		if inlined(e.Predicate) {
			return s.inline(e).value(e.Predicate.Body)
		}
		return s.callPredicate(e, asValue)
	case lang.Result:
		return Apply(s.lookup(e.Name).value, s.values(e.Args)...)
	case lang.Extent:
		return Apply(Atom("Z.max"), Atom("0"), s.levelSize(e.Name, e.Args))
	case lang.All, lang.Any, lang.Sum, lang.FoldAdd, lang.FoldFma, lang.First:
		return s.generatorValue(e, e.Clauses, FloatLiteral(0))
	}
	return s.primitive(ordered(e))
}

func (s sourceScope) primitive(op lang.Op, operands []*lang.Expr) Expr {
	args, n := s.values(operands), numbersOf(operands[0])
	switch {
	case operands[0].Type == lang.Float:
		return Apply(Atom(cmp.Or(floatChoices[op], functionNames[floatOps[op]])), args...)
	case op == lang.Eq && operands[0].Type == lang.Bool:
		return Apply(Atom("Bool.eqb"), args...)
	case op == lang.Neg:
		return n.opposite(args[0])
	case op == lang.Quot && n.exact:
		return n.between(valueOperators[logic.OpDiv], args[0], args[1])
	case op == lang.Quot:
		return Apply(Atom(functionNames[logic.OpFRatio]), args...)
	}
	if o, ok := valueOperators[numberOps[op]]; ok {
		return n.between(o, args[0], args[1])
	}
	return Apply(n.function(numberOps[op]), args...)
}

// numbersOf gives the notations for the type of e.
func numbersOf(e *lang.Expr) numbers { return numbers{e.Type == lang.Rat} }

func isNumber(e *lang.Expr) bool { return e.Type == lang.Int || e.Type == lang.Rat }

// levelSize is the size of the level of a family that lies inside the given indices.
func (s sourceScope) levelSize(family string, indices []*lang.Expr) Expr {
	entry := s.lookup(family)
	outside := s.with(entry.scope)
	for i, index := range indices {
		outside = outside.bind(sourceName{name: entry.levels[i].Name, value: s.value(index)})
	}
	return outside.value(entry.levels[len(indices)].Size)
}

// prop writes the formula e as a proposition.
func (s sourceScope) prop(e *lang.Expr) Expr {
	switch op, operands := ordered(e); op {
	case lang.BoolLit:
		if e.Bool {
			return Atom("True")
		}
		return Atom("False")
	case lang.Var:
		if entry := s.lookup(e.Name); entry.argument != nil {
			return s.with(entry.scope).prop(entry.argument)
		}
	case lang.Cond:
		return conditional(s.value(e.Args[0]), s.prop(e.Args[1]), s.prop(e.Args[2]))
	case lang.Not:
		return negation(s.prop(e.Args[0]))
	case lang.And, lang.Or:
		return s.connective(e)
	case lang.Ne:
		if isNumber(operands[0]) {
			return numbersOf(operands[0]).between(comparison("<>"), s.value(operands[0]), s.value(operands[1]))
		}
		return negation(s.prop(&lang.Expr{Op: lang.Eq, Type: lang.Bool, Args: operands}))
	case lang.Eq, lang.Lt, lang.Le:
		switch operands[0].Type {
		case lang.Bool:
			return operator{"<->", levelIff, levelOr, levelOr}.between(s.prop(operands[0]), s.prop(operands[1]))
		case lang.Int, lang.Rat:
			return numbersOf(operands[0]).between(propOperators[numberOps[op]], s.value(operands[0]), s.value(operands[1]))
		}
	case lang.Holds:
		if inlined(e.Predicate) {
			return s.inline(e).prop(e.Predicate.Body)
		}
		return s.callPredicate(e, asProp)
	case lang.All, lang.Any:
		return s.generatorProp(e, e.Clauses)
	}
	return isTrue(s.value(e))
}

func (s sourceScope) connective(e *lang.Expr) Expr {
	var operands []Expr
	op := e.Op
	for ; e.Op == op; e = e.Args[1] {
		if interval, ok := s.interval(e); ok {
			return connect(numberOps[op], append(operands, interval)...)
		}
		operands = append(operands, s.prop(e.Args[0]))
	}
	return connect(numberOps[op], append(operands, s.prop(e))...)
}

// interval writes a <= b and b < c, or the like, as one chain.
func (s sourceScope) interval(e *lang.Expr) (Expr, bool) {
	a, b := e.Args[0], e.Args[1]
	ascends := func(e *lang.Expr) bool { return (e.Op == lang.Lt || e.Op == lang.Le) && isNumber(e.Args[0]) }
	if e.Op != lang.And || !ascends(a) || !ascends(b) {
		return Expr{}, false
	}
	middle := s.value(a.Args[1])
	if a.Args[1].Type != b.Args[0].Type || middle.Doc.Flat() != s.value(b.Args[0]).Doc.Flat() {
		return Expr{}, false
	}
	first, second := propOperators[numberOps[a.Op]].text, propOperators[numberOps[b.Op]].text
	return numbersOf(a.Args[0]).inequalities(s.value(a.Args[0]), first, middle, second, s.value(b.Args[1])), true
}

// counting is a clause of a generator, with a counter that goes up by one.
type counting struct {
	inner   sourceScope
	counter string
	lo, hi  Expr
}

func (s sourceScope) count(clause lang.Clause) counting {
	c := counting{lo: s.value(clause.Range.Lo), hi: s.value(clause.Range.Hi)}
	c.inner, c.counter = s.fresh(clause.Name)
	element := Atom(c.counter)
	if clause.Range.Step != 1 {
		stride := big.NewInt(clause.Range.Step)
		step := numeral(stride.String())
		element = arithmetic(logic.OpAdd, c.lo, arithmetic(logic.OpMul, element, step))
		reach := arithmetic(logic.OpAdd, arithmetic(logic.OpSub, c.hi, c.lo), step)
		if stride.Sign() < 0 {
			reach = arithmetic(logic.OpSub, arithmetic(logic.OpSub, c.lo, c.hi), step)
		}
		c.lo = Atom("0")
		c.hi = arithmetic(logic.OpDiv, arithmetic(logic.OpSub, reach, Atom("1")), numeral(stride.Abs(stride).String()))
	}
	c.inner = c.inner.bind(sourceName{name: clause.Name, value: element})
	return c
}

func (c counting) bounds() Expr { return inequalities(c.lo, "<=", Atom(c.counter), "<", c.hi) }

func (c counting) quantify(op lang.Op, body Expr) Expr {
	quantifier, o := "forall ", propOperators[logic.OpImplies]
	if op != lang.All {
		quantifier, o = "exists ", propOperators[logic.OpAnd]
	}
	return binding(Concat(Text(quantifier+c.counter+", "), c.bounds().Doc, Text(" "+o.text)), body.At(o.right), LevelTop)
}

func (s sourceScope) generatorProp(e *lang.Expr, clauses []lang.Clause) Expr {
	if len(clauses) == 0 {
		return s.prop(e.Args[0])
	}
	return s.count(clauses[0]).proposition(e, clauses)
}

func (c counting) proposition(e *lang.Expr, clauses []lang.Clause) Expr {
	body := c.inner.generatorProp(e, clauses[1:])
	if filter := clauses[0].Filter; filter != nil && e.Op == lang.All {
		body = connect(logic.OpImplies, c.inner.prop(filter), body)
	} else if filter != nil {
		body = connect(logic.OpAnd, c.inner.prop(filter), body)
	}
	return c.quantify(e.Op, body)
}

// generatorValue writes e from the first of the clauses inwards. A fold goes on from sofar.
func (s sourceScope) generatorValue(e *lang.Expr, clauses []lang.Clause, sofar Expr) Expr {
	if len(clauses) == 0 {
		args := s.values(e.Args)
		switch e.Op {
		case lang.FoldAdd:
			return Apply(Atom("fadd"), sofar, args[0])
		case lang.FoldFma:
			return Apply(Atom("fma"), args[0], args[1], sofar)
		}
		return args[0]
	}
	c, variables, total := s.count(clauses[0]), "", numbersOf(e).zero()
	if e.Op == lang.FoldAdd || e.Op == lang.FoldFma {
		c.inner, variables = c.inner.fresh("acc")
		total, variables = Atom(variables), " "+variables
	}
	body := c.inner.generatorValue(e, clauses[1:], total)
	if filter := clauses[0].Filter; filter != nil {
		switch keep := c.inner.value(filter); e.Op {
		case lang.All:
			body = Apply(Atom("implb"), keep, body)
		case lang.Any:
			body = arithmetic(logic.OpAnd, keep, body)
		default:
			body = conditional(keep, body, total)
		}
	}
	function := binding(Text("fun "+c.counter+variables+" =>"), body.Doc, LevelTop)
	switch e.Op {
	case lang.Sum:
		return numbersOf(e).sum(c.bounds(), body)
	case lang.First:
		return Apply(Atom("first"), c.lo, c.hi, function)
	case lang.All:
		return Apply(Atom("allb"), c.lo, c.hi, function)
	case lang.Any:
		return Apply(Atom("anyb"), c.lo, c.hi, function)
	}
	return Apply(Atom("fold"), c.lo, c.hi, sofar, function)
}
