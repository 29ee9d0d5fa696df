package coq

import (
	"math"
	"math/bits"
	"slices"
	"strconv"

	"lgtm/kernel/logic"
)

// Coq's levels of precedence; a lower one binds tighter.
const (
	LevelAtom    = 1
	LevelApply   = 10
	levelOpp     = 35
	levelMul     = 40
	levelBigOp   = 41
	levelAdd     = 50
	LevelCompare = 70
	levelNot     = 75
	LevelAnd     = 80
	levelOr      = 85
	levelIff     = 95
	LevelArrow   = 99
	LevelTop     = 200
)

// Expr is a Coq term with the level of its outermost notation.
type Expr struct {
	Doc   Doc
	Level int

	exact *Expr // the same term in the scope %exact, if it has exact floats
}

// Atom is an identifier, or other text that never needs parentheses.
func Atom(text string) Expr { return Expr{Doc: Text(text), Level: LevelAtom} }

// Apply is f applied to args.
func Apply(f Expr, args ...Expr) Expr {
	if len(args) == 0 {
		return f
	}
	return inBothScopes(append([]Expr{f}, args...), func(e []Expr) Expr {
		parts := []Doc{e[0].At(LevelApply)}
		for _, arg := range e[1:] {
			parts = append(parts, arg.Arg())
		}
		return Expr{Doc: Group(Align(Nest(2, Fill(parts...)))), Level: LevelApply}
	})
}

// At is e where a term of at most that level is expected.
func (e Expr) At(level int) Doc {
	if e.Level > level {
		return Concat(Text("("), Align(e.Doc), Text(")"))
	}
	return e.Doc
}

// Arg is e as an argument of a function or a tactic.
func (e Expr) Arg() Doc { return e.At(LevelAtom) }

func (e Expr) String() string { return e.Doc.String() }

// FloatLiteral is x, as mantissa and binary exponent unless it is a small integer.
func FloatLiteral(x float64) Expr {
	switch {
	case math.IsNaN(x):
		return Atom("fnan")
	case math.Signbit(x):
		return Apply(Atom("fneg"), FloatLiteral(-x))
	case math.IsInf(x, 1):
		return Atom("finfinity")
	case x < 1<<53 && x == math.Trunc(x):
		return Apply(Atom("f64"), numeral(strconv.FormatInt(int64(x), 10)), Atom("0"))
	}
	significand, exponent := math.Frexp(x)
	mantissa := uint64(significand * (1 << 53))
	zeros := bits.TrailingZeros64(mantissa)
	return Apply(Atom("f64"), numeral(strconv.FormatUint(mantissa>>zeros, 10)), numeral(strconv.Itoa(exponent-53+zeros)))
}

func numeral(digits string) Expr {
	if digits[0] == '-' {
		return Expr{Doc: Text(digits), Level: levelOpp}
	}
	return Atom(digits)
}

// Printer writes closed terms for a file in which Z_scope is open. The zero
// Printer calls each symbol by its Ident.
type Printer struct {
	Name func(logic.Symbol) string
}

// Prop writes a formula, or a function to formulas, as a proposition.
func (p Printer) Prop(t *logic.Term) Expr { return p.scope(t).prop(t) }

// Value writes a term or a function; a formula becomes a bool.
func (p Printer) Value(t *logic.Term) Expr { return p.scope(t).value(t) }

// Head writes a symbol that is applied to nothing.
func (p Printer) Head(s logic.Symbol) Expr { return Atom(p.ident(s)) }

func (p Printer) ident(s logic.Symbol) string {
	if p.Name == nil {
		return Ident(s.Name)
	}
	return p.Name(s)
}

// termScope is a place within a term.
type termScope struct {
	Printer
	free  []string // the identifiers that the term's symbols are written with
	bound []string // innermost last
}

func (p Printer) scope(t *logic.Term) termScope {
	s := termScope{Printer: p}
	for _, symbol := range logic.Symbols(t) {
		s.free = append(s.free, p.ident(symbol))
	}
	return s
}

// enter names the variable of f so that it captures nothing.
func (s termScope) enter(f *logic.Term) (termScope, string) {
	hint, _ := f.Binder()
	name := allocate(hint, proofSeries, func(ident string) bool {
		return slices.Contains(s.free, ident) || slices.Contains(s.bound, ident)
	})
	s.bound = append(slices.Clip(s.bound), name)
	return s, name
}

var functionNames = map[logic.Op]string{
	logic.OpAbs: "Z.abs", logic.OpMin: "Z.min", logic.OpMax: "Z.max", logic.OpFold: "fold",
	logic.OpFAdd: "fadd", logic.OpFSub: "fsub", logic.OpFMul: "fmul", logic.OpFNeg: "fneg",
	logic.OpFAbs: "fabs", logic.OpFma: "fma", logic.OpFEq: "feqb", logic.OpFLe: "fleb", logic.OpFLt: "fltb",
	logic.OpSame: "same", logic.OpFinite: "finite", logic.OpNot: "negb", logic.OpImplies: "implb",
	logic.OpAll: "allb", logic.OpAny: "anyb",
	logic.OpFDiv: "Float64.fdiv", logic.OpToFloat: "Float64.of_int", logic.OpFRatio: "Float64.ratio",
}

// An operator with the levels of itself and of its operands.
type operator struct {
	text               string
	level, left, right int
}

func leftAssociative(text string, level int) operator { return operator{text, level, level, level - 1} }

func comparison(text string) operator {
	return operator{text, LevelCompare, LevelCompare - 1, LevelCompare - 1}
}

var valueOperators = map[logic.Op]operator{
	logic.OpAdd: leftAssociative("+", levelAdd), logic.OpSub: leftAssociative("-", levelAdd),
	logic.OpMul: leftAssociative("*", levelMul), logic.OpDiv: leftAssociative("/", levelMul),
	logic.OpMod: {"mod", levelMul, levelMul - 1, levelMul - 1},
	logic.OpAnd: leftAssociative("&&", levelMul), logic.OpOr: leftAssociative("||", levelAdd),
	logic.OpEq: comparison("=?"), logic.OpLe: comparison("<=?"), logic.OpLt: comparison("<?"),
}

var propOperators = map[logic.Op]operator{
	logic.OpAnd: {`/\`, LevelAnd, LevelAnd - 1, LevelAnd}, logic.OpOr: {`\/`, levelOr, levelOr - 1, levelOr},
	logic.OpImplies: {"->", LevelArrow, levelIff - 1, LevelTop},
	logic.OpEq:      comparison("="), logic.OpLe: comparison("<="), logic.OpLt: comparison("<"),
}

func (o operator) between(a, b Expr) Expr {
	return Expr{Doc: Group(Align(a.At(o.left), Text(" "+o.text), Line, b.At(o.right))), Level: o.level}
}

// chain writes a /\ b /\ c, so that it breaks after every operator or none.
func (o operator) chain(operands []Expr) Expr {
	parts := make([]Doc, len(operands))
	last, level := len(operands)-1, o.level
	for i, e := range operands[:last] {
		parts[i] = e.At(o.left)
	}
	if parts[last] = operands[last].At(o.right); operands[last].Level <= o.right {
		level = max(level, operands[last].Level)
	}
	return Expr{Doc: Group(Align(Join(Concat(Text(" "+o.text), Line), parts))), Level: level}
}

func (s termScope) values(t *logic.Term) []Expr {
	args := make([]Expr, t.Arity())
	for i := range args {
		args[i] = s.value(t.Arg(i))
	}
	return args
}

func (s termScope) value(t *logic.Term) Expr {
	n := numbersIn(t)
	switch t.Op() {
	case logic.OpInt:
		return n.numeral(t.Number())
	case logic.OpFloat:
		return FloatLiteral(t.Float())
	case logic.OpTrue:
		return Atom("true")
	case logic.OpFalse:
		return Atom("false")
	case logic.OpBound:
		return Atom(s.bound[len(s.bound)-1-t.Index()])
	case logic.OpLambda:
		return s.function(t, termScope.value)
	case logic.OpApp:
		return s.application(t)
	case logic.OpLen:
		return Apply(Atom("len"), s.Head(t.Symbol()))
	case logic.OpNeg:
		if !n.exact && t.Arg(0).Op() == logic.OpInt {
			return Apply(Atom("Z.opp"), s.value(t.Arg(0))) // Coq would read a literal
		}
		return n.opposite(s.value(t.Arg(0)))
	case logic.OpMul:
		if divisor := t.Arg(1); divisor.Op() == logic.OpInv {
			return n.between(valueOperators[logic.OpDiv], s.value(t.Arg(0)), s.value(divisor.Arg(0)))
		}
	case logic.OpIte:
		return conditional(s.condition(t.Arg(0)), s.value(t.Arg(1)), s.value(t.Arg(2)))
	case logic.OpSum:
		inner, _, bounds := s.ranged(t)
		return n.sum(bounds, inner.value(t.Arg(2).Arg(0)))
	case logic.OpFirst:
		inner, _, bounds := s.ranged(t)
		return bigOperator(`\first_`, bounds, inner.value(t.Arg(2).Arg(0)))
	case logic.OpEvery:
		panic(logic.SortError("a quantifier over floats is no bool"))
	case logic.OpEq:
		switch t.Arg(0).Sort() {
		case logic.Bool:
			return Apply(Atom("Bool.eqb"), s.values(t)...)
		case logic.Float:
			return Apply(Atom("identical"), s.values(t)...)
		}
	}
	if o, ok := valueOperators[t.Op()]; ok {
		return n.between(o, s.value(t.Arg(0)), s.value(t.Arg(1)))
	}
	return Apply(n.function(t.Op()), s.values(t)...)
}

func (s termScope) application(t *logic.Term) Expr {
	symbol := t.Symbol()
	if !symbol.List {
		return Apply(s.Head(symbol), s.values(t)...)
	}
	return item(symbol.Sort, s.Head(symbol), s.value(t.Arg(0)))
}

func binding(header Doc, body Doc, level int) Expr {
	return Expr{Doc: Group(Align(header, Nest(2, Line, body))), Level: level}
}

// condition avoids a bare true or false, which some tactics would reduce and others not.
func (s termScope) condition(t *logic.Term) Expr {
	switch t.Op() {
	case logic.OpTrue:
		return s.value(logic.Not(logic.False))
	case logic.OpFalse:
		return s.value(logic.Not(logic.True))
	}
	return s.value(t)
}

func conditional(condition, then, otherwise Expr) Expr {
	return inBothScopes([]Expr{condition, then, otherwise}, func(e []Expr) Expr {
		return Expr{Doc: Group(Align(
			Text("if "), e[0].At(LevelArrow), Line,
			Text("then "), e[1].At(LevelArrow), Line,
			Text("else "), e[2].Doc)), Level: LevelTop}
	})
}

func (s termScope) function(t *logic.Term, body func(termScope, *logic.Term) Expr) Expr {
	header, several := "fun", t.Arg(0).Op() == logic.OpLambda
	for ; t.Op() == logic.OpLambda; t = t.Arg(0) {
		var name string
		s, name = s.enter(t)
		_, sort := t.Binder()
		if name += " : " + SortType(sort); several {
			name = "(" + name + ")"
		}
		header += " " + name
	}
	return binding(Text(header+" =>"), body(s, t).Doc, LevelTop)
}

// ranged enters the function of t, and writes lo <= k < hi.
func (s termScope) ranged(t *logic.Term) (inner termScope, name string, bounds Expr) {
	inner, name = s.enter(t.Arg(2))
	return inner, name, inequalities(s.value(t.Arg(0)), "<=", Atom(name), "<", s.value(t.Arg(1)))
}

func inequalities(a Expr, first string, b Expr, second string, c Expr) Expr {
	const operand = LevelCompare - 1
	return Expr{Doc: Group(Align(Fill(
		Concat(a.At(operand), Text(" "+first)), Concat(b.At(operand), Text(" "+second)), c.At(operand),
	))), Level: LevelCompare}

}

func bigOperator(symbol string, bounds, body Expr) Expr {
	return binding(Concat(Text(symbol), bounds.Arg()), body.At(levelBigOp), levelBigOp)
}

// numbersIn gives the notations for the operator of t.
func numbersIn(t *logic.Term) numbers {
	return numbers{t.Sort() == logic.Rat || t.Sort() == logic.Bool && t.Arity() > 0 && t.Arg(0).Sort() == logic.Rat}
}

func isInequality(t *logic.Term) bool { return t.Op() == logic.OpLe || t.Op() == logic.OpLt }

// isInterval reports whether t is a <= b /\ b < c, or the like.
func isInterval(t *logic.Term) bool {
	return t.Op() == logic.OpAnd && isInequality(t.Arg(0)) && isInequality(t.Arg(1)) &&
		logic.Equal(t.Arg(0).Arg(1), t.Arg(1).Arg(0))
}

func (s termScope) prop(t *logic.Term) Expr {
	o := propOperators[t.Op()]
	switch t.Op() {
	case logic.OpTrue:
		return Atom("True")
	case logic.OpFalse:
		return Atom("False")
	case logic.OpLambda:
		return s.function(t, termScope.prop)
	case logic.OpIte:
		return conditional(s.condition(t.Arg(0)), s.prop(t.Arg(1)), s.prop(t.Arg(2)))
	case logic.OpNot:
		if inner := t.Arg(0); inner.Op() == logic.OpEq && inner.Arg(0).Sort() != logic.Bool {
			return numbersIn(inner).between(comparison("<>"), s.value(inner.Arg(0)), s.value(inner.Arg(1)))
		}
		return Expr{Doc: Concat(Text("~ "), s.prop(t.Arg(0)).At(levelNot)), Level: levelNot}
	case logic.OpEq, logic.OpLe, logic.OpLt:
		if t.Arg(0).Sort() == logic.Bool {
			return operator{"<->", levelIff, levelOr, levelOr}.between(s.prop(t.Arg(0)), s.prop(t.Arg(1)))
		}
		return numbersIn(t).between(o, s.value(t.Arg(0)), s.value(t.Arg(1)))
	case logic.OpAnd, logic.OpOr, logic.OpImplies:
		if isInterval(t) {
			a, b := t.Arg(0), t.Arg(1)
			return numbersIn(a).inequalities(s.value(a.Arg(0)), propOperators[a.Op()].text, s.value(a.Arg(1)),
				propOperators[b.Op()].text, s.value(b.Arg(1)))
		}
		var operands []Expr
		for op := t.Op(); t.Op() == op && !isInterval(t); t = t.Arg(1) {
			operands = append(operands, s.prop(t.Arg(0)))
		}
		return o.chain(append(operands, s.prop(t)))
	case logic.OpAll, logic.OpAny:
		quantifier, connective := "forall ", logic.OpImplies
		if t.Op() == logic.OpAny {
			quantifier, connective = "exists ", logic.OpAnd
		}
		inner, name, bounds := s.ranged(t)
		o = propOperators[connective]
		header := Concat(Text(quantifier+name+", "), bounds.Doc, Text(" "+o.text))
		return binding(header, inner.prop(t.Arg(2).Arg(0)).At(o.right), LevelTop)
	case logic.OpEvery:
		inner, name := s.enter(t.Arg(0))
		return binding(Text("forall "+name+" : float,"), inner.prop(t.Arg(0).Arg(0)).Doc, LevelTop)
	}
	return comparison("=").between(s.value(t), Atom("true"))
}

var reflectionLemmas = map[logic.Op]string{
	logic.OpTrue: "trueP", logic.OpFalse: "falseP", logic.OpLe: "leP", logic.OpLt: "ltP",
	logic.OpNot: "notP", logic.OpAnd: "andP", logic.OpOr: "orP", logic.OpImplies: "impliesP",
	logic.OpAll: "allP", logic.OpAny: "anyP",
}

// Reflection is a proof of reflect P b, where P is the formula t as a Prop and
// b is t as a bool. It spells out only the shape of t: Coq must know b.
func Reflection(t *logic.Term) Expr {
	if hasConditional(t) {
		return Atom("ltac:(reflects)") // unification would reduce an if, or fail to find its parts
	}
	return reflectionTerm(t)
}

// hasConditional reports whether an Ite is among the connectives of t, or their operands.
func hasConditional(t *logic.Term) bool {
	connective := t.Sort() == logic.Bool || t.Sort() == logic.Function
	return t.Op() == logic.OpIte || connective && slices.ContainsFunc(t.Args(), hasConditional)
}

func reflectionTerm(t *logic.Term) Expr {
	lemma, ok := reflectionLemmas[t.Op()]
	switch {
	case t.Op() == logic.OpLambda:
		return binding(Text("fun _ =>"), reflectionTerm(t.Arg(0)).Doc, LevelTop)
	case t.Op() == logic.OpEq:
		lemma = sorts[t.Arg(0).Sort()].equationDecided
	case isInequality(t) && numbersIn(t).exact:
		lemma = "Reflect.rat_" + lemma
	case !ok:
		return Atom("boolP")
	}
	var proofs []Expr
	for _, part := range t.Args() {
		if part.Sort() == logic.Bool || part.Sort() == logic.Function {
			proofs = append(proofs, reflectionTerm(part))
		}
	}
	return Apply(Atom(lemma), proofs...)
}
