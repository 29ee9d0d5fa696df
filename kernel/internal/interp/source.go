package interp

import (
	"math/big"
	"strconv"
	"strings"

	"lgtm/kernel/lang"
)

// Source writes an expression in the syntax of the input.
func Source(e *lang.Expr) string { return printer{}.written(e) }

// Spelled is Source for messages: accesses and the parts of values are as the user has written them.
func Spelled(e *lang.Expr) string { return printer{spelled: true}.written(e) }

func (p printer) written(e *lang.Expr) string {
	p.out = &strings.Builder{}
	p.expr(e, 0)
	return p.out.String()
}

// Literal gives the double that e is a literal for. With exact floats that is a converted integer, or a quotient of two.
func Literal(e *lang.Expr) (x float64, ok bool) {
	isWhole := func(e *lang.Expr) bool { return e.Op == lang.Convert && e.Args[0].Op == lang.IntLit }
	switch {
	case e.Type != lang.Rat:
		return e.Float, e.Op == lang.FloatLit
	case isWhole(e):
		return new(big.Rat).SetInt(e.Args[0].Int).Float64()
	case e.Op == lang.Quot && isWhole(e.Args[0]) && isWhole(e.Args[1]) && e.Args[1].Args[0].Int.Sign() != 0:
		return new(big.Rat).SetFrac(e.Args[0].Args[0].Int, e.Args[1].Args[0].Int).Float64()
	}
	return 0, false
}

// Python's levels of precedence.
const (
	conditional = iota
	disjunction
	conjunction
	negation
	comparison
	additive
	multiplicative
	unary
)

var (
	infix = map[lang.Op]struct {
		symbol string
		level  int
	}{
		lang.Or: {"or", disjunction}, lang.And: {"and", conjunction},
		lang.Eq: {"==", comparison}, lang.Ne: {"!=", comparison}, lang.Lt: {"<", comparison},
		lang.Le: {"<=", comparison}, lang.Gt: {">", comparison}, lang.Ge: {">=", comparison},
		lang.Add: {"+", additive}, lang.Sub: {"-", additive},
		lang.Mul: {"*", multiplicative}, lang.Quot: {"/", multiplicative},
		lang.Div: {"//", multiplicative}, lang.Mod: {"%", multiplicative},
	}
	functions = map[lang.Op]string{
		lang.Len: "len", lang.Abs: "abs", lang.Min: "min", lang.Max: "max", lang.Fma: "fma", lang.IntOfBool: "int",
		lang.Same: "same", lang.Finite: "finite", lang.All: "all", lang.Any: "any", lang.Sum: "sum",
		lang.FoldAdd: "fold_add", lang.FoldFma: "fold_fma", lang.Convert: "float",
	}
)

type printer struct {
	out     *strings.Builder
	spelled bool
}

func (p *printer) name(name string, pos lang.Pos) string {
	if p.spelled {
		return partName(name, pos)
	}
	return name
}

func (p *printer) text(parts ...string) {
	for _, part := range parts {
		p.out.WriteString(part)
	}
}

func precedence(e *lang.Expr) int {
	if op, ok := infix[e.Op]; ok {
		return op.level
	}
	switch e.Op {
	case lang.Cond:
		return conditional
	case lang.Not:
		return negation
	}
	return unary
}

// expr writes e, in parentheses if it binds less tightly than level.
func (p *printer) expr(e *lang.Expr, level int) {
	if x, ok := Literal(e); ok {
		p.text(strings.Replace(formatFloat(x), "inf", "1e999", 1))
		return
	}
	if precedence(e) < level {
		p.text("(")
		defer p.text(")")
	}
	switch e.Op {
	case lang.IntLit:
		p.text(e.Int.String())
	case lang.BoolLit:
		p.text(Bool(e.Bool).String())
	case lang.Var, lang.Deref:
		p.text(p.name(e.Name, e.Pos))
	case lang.Index:
		if a := e.Args[0].Access; a != nil && a.Item != "" && p.spelled {
			p.text(a.Item)
		} else if text, ok := quoted(e); ok && p.spelled {
			p.text(text)
		} else {
			p.subscripts(p.name(e.Args[0].Name, e.Pos), e.Args[1:])
		}
	case lang.Result:
		p.subscripts(e.Name, e.Args)
	case lang.Extent:
		p.text("len(")
		p.subscripts(e.Name, e.Args)
		p.text(")")
	case lang.Neg:
		p.text("-")
		p.expr(e.Args[0], unary)
	case lang.Not:
		p.text("not ")
		p.expr(e.Args[0], negation)
	case lang.Cond:
		p.expr(e.Args[1], disjunction)
		p.text(" if ")
		p.expr(e.Args[0], disjunction)
		p.text(" else ")
		p.expr(e.Args[2], conditional)
	case lang.Holds:
		p.call(e.Predicate.Name, e.Args...)
	case lang.First:
		clause := e.Clauses[0]
		p.text("first(", p.written(clause.Range.Lo), ", ", p.written(clause.Range.Hi), ", lambda ", clause.Name, ": ", p.written(e.Args[0]), ")")
	case lang.All, lang.Any, lang.Sum, lang.FoldAdd, lang.FoldFma:
		p.generator(e)
	default:
		if name, ok := functions[e.Op]; ok {
			p.call(name, e.Args...)
		} else {
			p.operator(e)
		}
	}
}

func (p *printer) operator(e *lang.Expr) {
	op := infix[e.Op]
	left, right := op.level, op.level+1
	switch op.level {
	case comparison:
		left++
	case conjunction, disjunction:
		right--
	}
	p.expr(e.Args[0], left)
	p.text(" ", op.symbol, " ")
	p.expr(e.Args[1], right)
}

func (p *printer) subscripts(name string, indices []*lang.Expr) {
	p.text(name)
	for _, index := range indices {
		p.text("[")
		p.expr(index, conditional)
		p.text("]")
	}
}

func (p *printer) call(name string, args ...*lang.Expr) {
	p.text(name, "(")
	for i, arg := range args {
		if i > 0 {
			p.text(", ")
		}
		p.expr(arg, conditional)
	}
	p.text(")")
}

func (p *printer) generator(e *lang.Expr) {
	p.text(functions[e.Op], "(")
	if e.Op == lang.FoldFma {
		p.call("", e.Args...)
	} else {
		p.expr(e.Args[0], conditional)
	}
	for _, clause := range e.Clauses {
		r := clause.Range
		p.text(" for ", clause.Name, " in range(")
		if r.Step != 1 || r.Lo.Op != lang.IntLit || r.Lo.Int.Sign() != 0 {
			p.text(p.written(r.Lo), ", ")
		}
		p.text(p.written(r.Hi))
		if r.Step != 1 {
			p.text(", ", strconv.FormatInt(r.Step, 10))
		}
		p.text(")")
		if clause.Filter != nil {
			p.text(" if ")
			p.expr(clause.Filter, disjunction)
		}
	}
	p.text(")")
}
