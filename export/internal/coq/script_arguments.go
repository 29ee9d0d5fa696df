package coq

import (
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// The functions of this file write the arguments of tactics, in the notations of ProofMode.v.

func labelled(label string, e Expr) Doc { return Concat(Text(`\`+label+" "), e.Arg()) }

func docsOf(exprs []Expr) []Doc {
	docs := make([]Doc, len(exprs))
	for i, e := range exprs {
		docs[i] = e.Doc
	}
	return docs
}

func list(items []Expr) Expr {
	return Expr{Doc: Group(Text("["), Align(Join(Concat(Text(";"), Line), docsOf(items))), Text("]")), Level: LevelAtom}
}

// column is a list with a line for each item.
func column(items []Expr) Doc {
	return Concat(Text("["), Align(Join(Concat(Text(";"), Newline), docsOf(items))), Text("]"))
}

func tuple(items []Expr) Expr {
	switch len(items) {
	case 0:
		return Atom("tt")
	case 1:
		return items[0]
	}
	return Expr{Doc: Group(Text("("), Align(Join(Concat(Text(","), Line), docsOf(items))), Text(")")), Level: LevelAtom}
}

// naturals is the list of the numbers, each raised by offset.
func naturals[N ~int](numbers []N, offset int) Expr {
	if len(numbers) == 0 {
		return Apply(Atom("@nil"), Atom("nat"))
	}
	items := make([]string, len(numbers))
	for i, n := range numbers {
		items[i] = strconv.Itoa(int(n) + offset)
	}
	return Atom("[" + strings.Join(items, "; ") + "]%nat")
}

// position counts the components of each stage from 0.
func position(claim *rules.Claim, component int) int {
	first, _ := claim.Spec.StageSpan(claim.Runs[component].Component.Stage)
	return component - first
}

func tag(claim *rules.Claim, component int) Expr {
	return Atom(strconv.Itoa(position(claim, component) + 1))
}

func (w *scriptWriter) heads(symbols []logic.Symbol) []Expr {
	heads := make([]Expr, len(symbols))
	for i, s := range symbols {
		heads[i] = w.Head(s)
	}
	return heads
}

func (w *scriptWriter) values(terms []*logic.Term) []Expr {
	values := make([]Expr, len(terms))
	for i, t := range terms {
		values[i] = w.Value(t)
	}
	return values
}

// propositions is a list of formulas, whose type Coq can tell even if it is empty.
func (w *scriptWriter) propositions(formulas []*logic.Term) Expr {
	if len(formulas) == 0 {
		return Apply(Atom("@nil"), Atom("Prop"))
	}
	items := make([]Expr, len(formulas))
	for i, formula := range formulas {
		items[i] = w.Prop(formula)
	}
	return list(items)
}

func (w *scriptWriter) witnesses(terms []*logic.Term) Doc {
	return labelled("witnesses", tuple(w.values(terms)))
}

// freshVariable is an integer variable that is named like none of the symbols.
func freshVariable(hint string, taken []logic.Symbol) *logic.Term {
	name := allocate(hint, proofSeries, func(ident string) bool {
		return slices.ContainsFunc(taken, func(s logic.Symbol) bool { return s.Name == ident })
	})
	return logic.Var(name, logic.Int)
}

func applyAll(functions, at []*logic.Term) []*logic.Term {
	values := make([]*logic.Term, len(functions))
	for i, f := range functions {
		values[i] = logic.Apply(f, at...)
	}
	return values
}

// atPlace binds an index for each hint, and writes the functions applied to these.
func (w *scriptWriter) atPlace(hints []string, functions []*logic.Term, body func([]*logic.Term) Expr) Expr {
	taken, header := logic.Symbols(functions...), `\at`
	var at []*logic.Term
	for _, hint := range hints {
		index := freshVariable(hint, taken)
		at, taken, header = append(at, index), append(taken, index.Symbol()), header+" "+w.Value(index).String()
	}
	if header += ","; len(hints) == 0 {
		header = "fun _ : list Z =>"
	}
	return binding(Text(header), body(applyAll(functions, at)).Doc, LevelTop)
}

// places writes a predicate on the indices of a family.
func (w *scriptWriter) places(predicate *logic.Term) Expr {
	var hints []string
	for f := predicate; f.Op() == logic.OpLambda; f = f.Arg(0) {
		hint, _ := f.Binder()
		hints = append(hints, hint)
	}
	return w.atPlace(hints, []*logic.Term{predicate}, func(body []*logic.Term) Expr { return w.Prop(body[0]) })
}

// indexMap writes the map that gives each index of a place as a function of those of from.
func (w *scriptWriter) indexMap(from rules.Run, functions []*logic.Term) Expr {
	var hints []string
	for _, level := range from.Component.Levels {
		hints = append(hints, level.Name)
	}
	return w.atPlace(hints, functions, func(indices []*logic.Term) Expr { return list(w.values(indices)) })
}

func (w *scriptWriter) runSet(set rules.Runs) Expr {
	var parts []Expr
	for i, predicate := range set {
		if predicate != nil {
			parts = append(parts, Apply(Atom("runs_of"), tag(w.claim, i), w.places(predicate)))
		}
	}
	switch len(parts) {
	case 0:
		return Atom("empty_set")
	case 1:
		return parts[0]
	}
	return Expr{Doc: Group(Align(Join(Concat(Text(` \cup`), Line), docsOf(parts)))), Level: levelAdd}
}

// assertion writes a over the lead's heap, followed by further labelled parts.
func (w *scriptWriter) assertion(a rules.Assertion, heap rules.Heap, more ...Doc) Expr {
	var contents []Expr
	for _, content := range a.Contents {
		chunk, value := heap.At(content.Slot), w.scalar(content.Value)
		var kind string
		if chunk.IsArray() {
			kind = sorts[content.Value.Arg(0).Sort()].array
		} else {
			kind = sorts[content.Value.Sort()].cell
		}
		name, slot := Atom(Quote(chunk.Name)), Atom(strconv.Itoa(int(content.Slot)))
		if contents = append(contents, Apply(Atom(kind), name, slot, value)); content.Len != nil {
			contents = append(contents, Apply(Atom("ProofMode.array_size"), name, slot, w.Value(content.Len)))
		}
	}
	facts := make([]Expr, len(a.Facts))
	for i, fact := range a.Facts {
		facts[i] = w.Prop(fact)
	}
	parts := append([]Doc{labelled("heap", list(contents)), labelled("facts", list(facts))}, more...)
	body := Expr{Doc: Group(Align(Join(Line, parts))), Level: LevelTop}
	if len(a.Vars) == 0 {
		return body
	}
	return binding(Concat(Text(`\some `), Align(Fill(binderGroups(w.binders(a.Vars))...)), Text(",")), body.Doc, LevelTop)
}

func (w *scriptWriter) symbolicValue(v rules.Value) Expr {
	if v.IsRef {
		return Apply(Atom("SRef"), Atom(strconv.Itoa(int(v.Slot))))
	}
	return Apply(Atom(sorts[v.Term.Sort()].symbolic), w.scalar(v.Term))
}

var formulaConstructors = map[logic.Op]string{
	logic.OpTrue: "FTrue", logic.OpFalse: "FFalse", logic.OpLe: "FLe", logic.OpLt: "FLt", logic.OpNot: "FNot",
	logic.OpAnd: "FAnd", logic.OpOr: "FOr", logic.OpImplies: "FImplies", logic.OpIte: "FIte",
	logic.OpAll: "FAll", logic.OpAny: "FAny",
}

// scalar writes what a program holds. A bool is a formula of Symbolic.v, built
// as evaluation there builds it, so that equal terms are equal in Coq.
func (w *scriptWriter) scalar(t *logic.Term) Expr {
	if t.Sort() != logic.Bool {
		return w.Value(t)
	}
	constructor, ok := formulaConstructors[t.Op()]
	switch {
	case t.Op() == logic.OpEq:
		constructor = sorts[t.Arg(0).Sort()].equation
	case isInequality(t) && numbersIn(t).exact:
		constructor = "Symbolic.FRat" + strings.TrimPrefix(constructor, "F")
	case !ok:
		return Apply(Atom("FBool"), w.Value(t))
	}
	args := make([]Expr, t.Arity())
	for i, arg := range t.Args() {
		if arg.Op() != logic.OpLambda {
			args[i] = w.scalar(arg)
			continue
		}
		hint, _ := arg.Binder()
		k := freshVariable(hint, logic.Symbols(arg))
		args[i] = binding(Text("fun "+w.Value(k).String()+" : Z =>"), w.scalar(logic.Apply(arg, k)).Doc, LevelTop)
	}
	return Apply(Atom(constructor), args...)
}
