// Package problem writes and reads the solver's problems as text, for tests.
//
// A line is a comment (#), a declaration (`float x y`, `bool b`), an abbreviation
// (`def name(a, k) = formula`), or one of `problem NAME`, `fact F`, `goal F` and
// `nongoal F`. A goal or nongoal is a problem with the facts since the last
// `problem`. An indented line continues the one before. Formulas are Go
// expressions; a binder reads all(k, lo, hi, body).
package problem

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/logic"
)

var calls = map[logic.Op]string{
	logic.OpAbs: "abs", logic.OpMin: "min", logic.OpMax: "max", logic.OpIte: "ite", logic.OpImplies: "implies",
	logic.OpFAdd: "fadd", logic.OpFSub: "fsub", logic.OpFMul: "fmul", logic.OpFNeg: "fneg", logic.OpFAbs: "fabs",
	logic.OpFma: "fma", logic.OpFEq: "feq", logic.OpFLe: "fle", logic.OpFLt: "flt", logic.OpSame: "same",
	logic.OpFinite: "finite", logic.OpNeg: "neg", logic.OpSum: "sum", logic.OpFirst: "first", logic.OpAll: "all",
	logic.OpAny: "any", logic.OpFold: "fold", logic.OpEvery: "every",
}

var infixes = map[logic.Op]string{
	logic.OpAdd: "+", logic.OpSub: "-", logic.OpMul: "*", logic.OpDiv: "/", logic.OpMod: "%",
	logic.OpEq: "==", logic.OpLe: "<=", logic.OpLt: "<", logic.OpAnd: "&&", logic.OpOr: "||",
}

var notInName = regexp.MustCompile(`\W`)

// Dump writes a problem in the form that Parse reads.
func Dump(name string, facts []*logic.Term, goal *logic.Term) string {
	var text strings.Builder
	text.WriteString("problem " + name + "\n")
	d := dumper{}
	taken := map[string]bool{}
	for _, s := range logic.Symbols(append(slices.Clip(facts), goal)...) {
		name := notInName.ReplaceAllString(s.Name, "_")
		for taken[name] || reserved(name) {
			name += "_"
		}
		d[s], taken[name] = name, true
		switch s.Sort {
		case logic.Float:
			text.WriteString("float " + name + "\n")
		case logic.Bool:
			text.WriteString("bool " + name + "\n")
		}
	}
	for _, f := range facts {
		text.WriteString("fact " + d.print(f, 0) + "\n")
	}
	return text.String() + "goal " + d.print(goal, 0) + "\n\n"
}

type dumper map[logic.Symbol]string

func boundName(depth int) string { return "_" + strconv.Itoa(depth) }

func (d dumper) print(t *logic.Term, depth int) string {
	var binders, args []string
	for _, a := range t.Args() {
		inner := depth
		for ; a.Op() == logic.OpLambda; a, inner = a.Arg(0), inner+1 {
			binders = append(binders, boundName(inner))
		}
		text := d.print(a, inner)
		if infixes[a.Op()] != "" && (infixes[t.Op()] != "" || t.Op() == logic.OpNot) {
			text = "(" + text + ")"
		}
		args = append(args, text)
	}
	switch op := t.Op(); {
	case op == logic.OpInt:
		return t.Number().String()
	case op == logic.OpFloat:
		return fmt.Sprintf("%q", strconv.FormatFloat(t.Float(), 'g', -1, 64))
	case op == logic.OpTrue || op == logic.OpFalse:
		return strconv.FormatBool(op == logic.OpTrue)
	case op == logic.OpBound:
		return boundName(depth - 1 - t.Index())
	case op == logic.OpLen:
		return "len(" + d[t.Symbol()] + ")"
	case op == logic.OpNot:
		return "!" + args[0]
	case infixes[op] != "":
		return args[0] + " " + infixes[op] + " " + args[1]
	case op != logic.OpApp:
		return calls[op] + "(" + strings.Join(append(binders, args...), ", ") + ")"
	case t.Symbol().List:
		return d[t.Symbol()] + "[" + args[0] + "]"
	case len(args) > 0:
		return d[t.Symbol()] + "(" + strings.Join(args, ", ") + ")"
	}
	return d[t.Symbol()]
}
