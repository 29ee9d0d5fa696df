package problem

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/logic"
)

// Problem asks whether Goal follows from Facts.
type Problem struct {
	Name  string
	Facts []*logic.Term
	Goal  *logic.Term
	Valid bool
}

func operator(names map[logic.Op]string, name string) (logic.Op, bool) {
	for op, text := range names {
		if text == name {
			return op, true
		}
	}
	return 0, false
}

func reserved(name string) bool {
	_, isCall := operator(calls, name)
	return isCall || !token.IsIdentifier(name) || name == "len" || name == "true" || name == "false"
}

type abbreviation struct {
	params []ast.Expr
	body   ast.Expr
}

// scope maps a name to a term, or a parameter to the expression that was passed for it.
type scope map[string]binding

type binding struct {
	term  *logic.Term
	expr  ast.Expr
	scope scope
}

type reader struct {
	sorts         map[string]logic.Sort
	abbreviations map[string]abbreviation
}

// Parse reads problems.
func Parse(text string) (problems []Problem, err error) {
	var line string
	defer func() {
		if r := recover(); r != nil {
			problems, err = nil, fmt.Errorf("%s: %v", line, r)
		}
	}()
	r := reader{map[string]logic.Sort{}, map[string]abbreviation{}}
	var name string
	var facts []*logic.Term
	goals := 0
	for _, line = range strings.Split(strings.ReplaceAll(text, "\n ", " "), "\n") {
		switch word, rest, _ := strings.Cut(line, " "); word {
		case "", "#":
		case "problem":
			name, facts, goals = rest, nil, 0
			clear(r.sorts)
		case "float", "bool":
			for _, symbol := range strings.Fields(rest) {
				r.sorts[symbol] = map[string]logic.Sort{"float": logic.Float, "bool": logic.Bool}[word]
			}
		case "def":
			head, body, _ := strings.Cut(rest, " = ")
			call := expression(head).(*ast.CallExpr)
			r.abbreviations[call.Fun.(*ast.Ident).Name] = abbreviation{call.Args, expression(body)}
		case "fact":
			facts = append(slices.Clip(facts), r.term(expression(rest), nil))
		case "goal", "nongoal":
			goals++
			problems = append(problems, Problem{name + "_" + strconv.Itoa(goals), facts, r.term(expression(rest), nil), word == "goal"})
		default:
			panic("unknown kind of line")
		}
	}
	return problems, nil
}

func expression(text string) ast.Expr {
	e, err := parser.ParseExpr(text)
	if err != nil {
		panic(err)
	}
	return e
}

func (r reader) symbol(e ast.Expr, in scope, arity int, list bool) logic.Symbol {
	name := e.(*ast.Ident).Name
	if b, ok := in[name]; ok {
		return r.symbol(b.expr, b.scope, arity, list)
	}
	return logic.Symbol{Name: name, Sort: r.sorts[name], Arity: arity, List: list}
}

func (r reader) terms(es []ast.Expr, in scope) (ts []*logic.Term) {
	for _, e := range es {
		ts = append(ts, r.term(e, in))
	}
	return ts
}

func (r reader) term(e ast.Expr, in scope) *logic.Term {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return r.term(e.X, in)
	case *ast.BasicLit:
		if n, ok := new(big.Int).SetString(e.Value, 10); ok {
			return logic.BigNum(n)
		}
		x, err := strconv.ParseFloat(strings.Trim(e.Value, `"`), 64)
		if err != nil {
			panic(err)
		}
		return logic.FloatNum(x)
	case *ast.Ident:
		switch b, ok := in[e.Name]; {
		case b.term != nil:
			return b.term
		case ok:
			return r.term(b.expr, b.scope)
		case e.Name == "true":
			return logic.True
		case e.Name == "false":
			return logic.False
		}
		return logic.Var(e.Name, r.sorts[e.Name])
	case *ast.IndexExpr:
		return logic.App(r.symbol(e.X, in, 1, true), r.term(e.Index, in))
	case *ast.UnaryExpr:
		x := r.term(e.X, in)
		switch {
		case e.Op == token.NOT:
			return logic.Not(x)
		case x.Op() == logic.OpInt:
			return logic.BigNum(new(big.Int).Neg(x.Number()))
		}
		return logic.Make(logic.OpNeg, x)
	case *ast.BinaryExpr:
		x, y := r.term(e.X, in), r.term(e.Y, in)
		switch e.Op {
		case token.NEQ:
			return logic.Ne(x, y)
		case token.GTR:
			return logic.Lt(y, x)
		case token.GEQ:
			return logic.Le(y, x)
		}
		op, _ := operator(infixes, e.Op.String())
		return logic.Make(op, x, y)
	}
	return r.call(e.(*ast.CallExpr), in)
}

var binderSorts = map[logic.Op][]logic.Sort{
	logic.OpSum: {logic.Int}, logic.OpFirst: {logic.Int}, logic.OpAll: {logic.Int}, logic.OpAny: {logic.Int},
	logic.OpFold: {logic.Int, logic.Float}, logic.OpEvery: {logic.Float},
}

func (r reader) call(e *ast.CallExpr, in scope) *logic.Term {
	name := e.Fun.(*ast.Ident).Name
	if a, ok := r.abbreviations[name]; ok {
		inner := scope{}
		for i, p := range a.params {
			inner[p.(*ast.Ident).Name] = binding{expr: e.Args[i], scope: in}
		}
		return r.term(a.body, inner)
	}
	op, ok := operator(calls, name)
	switch {
	case name == "len":
		return logic.Len(r.symbol(e.Args[0], in, 1, true))
	case !ok:
		return logic.App(r.symbol(e.Fun, in, len(e.Args), false), r.terms(e.Args, in)...)
	}
	inner, last := scope{}, len(e.Args)-1
	maps.Copy(inner, in)
	var variables []*logic.Term
	for i, sort := range binderSorts[op] {
		name := e.Args[i].(*ast.Ident).Name
		variables = append(variables, logic.Placeholder(name, sort))
		inner[name] = binding{term: variables[i]}
	}
	body := r.term(e.Args[last], inner)
	for _, v := range slices.Backward(variables) {
		body = logic.Bind(v, body)
	}
	return logic.Make(op, append(r.terms(e.Args[len(variables):last], in), body)...)
}
