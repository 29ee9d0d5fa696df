package explain

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/logic"
	"lgtm/kernel/spelling"
)

// Levels of precedence, loosest first.
const (
	levelBinder = iota
	levelImplies
	levelOr
	levelAnd
	levelNot
	levelCompare
	levelAdd
	levelMul
	levelUnary
	levelAtom
)

type infix struct {
	maths, python string
	level         int
}

var infixes = map[logic.Op]infix{
	logic.OpAdd: {"+", "+", levelAdd}, logic.OpFAdd: {"+", "+", levelAdd},
	logic.OpSub: {"-", "-", levelAdd}, logic.OpFSub: {"-", "-", levelAdd},
	logic.OpMul: {"·", "*", levelMul}, logic.OpFMul: {"·", "*", levelMul},
	logic.OpDiv: {"//", "//", levelMul}, logic.OpMod: {"%", "%", levelMul},
	logic.OpFDiv: {"/", "/", levelMul}, logic.OpFRatio: {"/", "/", levelMul},
	logic.OpEq: {"=", "==", levelCompare}, logic.OpFEq: {"==", "==", levelCompare},
	logic.OpLe: {"≤", "<=", levelCompare}, logic.OpFLe: {"≤", "<=", levelCompare},
	logic.OpLt: {"<", "<", levelCompare}, logic.OpFLt: {"<", "<", levelCompare},
	logic.OpAnd: {"∧", "and", levelAnd}, logic.OpOr: {"∨", "or", levelOr},
}

var functions = map[logic.Op]string{
	logic.OpAbs: "abs", logic.OpFAbs: "abs", logic.OpMin: "min", logic.OpMax: "max", logic.OpFma: "fma",
	logic.OpSame: "same", logic.OpFinite: "finite", logic.OpFold: "fold", logic.OpToRat: "float", logic.OpToFloat: "float",
}

// A term shares its parts, so written out it can be exponentially long.
const maxNodes = 600

// printer writes terms as mathematics, or as the Python of hints.
type printer struct {
	python bool
	taken  []string // names that a bound variable must not have

	layouts    spelling.Layouts
	abbreviate func(*logic.Term) (string, bool) // may be nil
	rename     func(logic.Symbol) string        // may be nil

	nodes    int
	inexact  bool // something was left out, or has no form in Python
	weakened bool // identity of floats became `same`, the nearest that a formula can say
}

func (p *printer) text(t *logic.Term, level int) string {
	t = p.layouts.Restore(t)
	p.avoid(t)
	return p.at(level, t)
}

// avoid keeps bound variables from taking the names in t.
func (p *printer) avoid(t *logic.Term) {
	seen := map[*logic.Term]bool{}
	t.Walk(func(part *logic.Term) bool {
		if part.Op() == logic.OpApp || part.Op() == logic.OpLen {
			p.taken = append(p.taken, spelling.Flat(part.Symbol()).Name)
		}
		first := !seen[part]
		seen[part] = true
		return first
	})
}

func (p *printer) at(level int, t *logic.Term) string {
	text, own := p.print(t)
	if own < level {
		return "(" + text + ")"
	}
	return text
}

func (p *printer) list(terms []*logic.Term) string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		texts[i] = p.at(levelBinder, t)
	}
	return strings.Join(texts, ", ")
}

// boundMark starts the name of a variable that the printer has opened. No identifier does.
const boundMark = "?"

// bind opens a function at a variable of a new name. The name is free again after release.
func (p *printer) bind(f *logic.Term) (name string, body *logic.Term, release func()) {
	stem, sort := f.Binder()
	stem = strings.ReplaceAll(stem, "'", "_")
	name = stem
	for n := 1; slices.Contains(p.taken, name); n++ {
		name = stem + strconv.Itoa(n)
	}
	depth := len(p.taken)
	p.taken = append(p.taken, name)
	return name, logic.Apply(f, logic.Var(boundMark+name, sort)), func() { p.taken = p.taken[:depth] }
}

func (p *printer) symbol(s logic.Symbol) string {
	s = spelling.Flat(s)
	if name, bound := strings.CutPrefix(s.Name, boundMark); bound || p.rename == nil {
		return name
	}
	return p.rename(s)
}

func (p *printer) choose(maths, python string) string {
	if p.python {
		return python
	}
	return maths
}

func (p *printer) print(t *logic.Term) (string, int) {
	if p.abbreviate != nil {
		if name, ok := p.abbreviate(t); ok {
			return name, levelAtom
		}
	}
	if p.nodes++; p.nodes > maxNodes && t.Arity() > 0 {
		p.inexact = true
		return "…", levelAtom
	}
	if t.Op() == logic.OpMul && t.Arg(1).Op() == logic.OpInv {
		return p.at(levelMul, t.Arg(0)) + " / " + p.at(levelUnary, t.Arg(1).Arg(0)), levelMul
	}
	if op, ok := infixes[t.Op()]; ok {
		return p.infix(t, op)
	}
	switch t.Op() {
	case logic.OpInt, logic.OpFloat, logic.OpTrue, logic.OpFalse:
		return t.String(), levelUnary
	case logic.OpApp:
		name, indices := p.symbol(t.Symbol()), make([]string, t.Arity())
		for i, index := range t.Args() {
			indices[i] = p.at(levelBinder, index)
		}
		return spelling.Item(t.Symbol(), name, indices), levelAtom
	case logic.OpLen:
		return spelling.Length(t.Symbol(), p.symbol(t.Symbol())), levelAtom
	case logic.OpNeg, logic.OpFNeg:
		return "-" + p.at(levelAtom, t.Arg(0)), levelUnary
	case logic.OpInv:
		return "1 / " + p.at(levelUnary, t.Arg(0)), levelMul
	case logic.OpNot:
		return p.negation(t.Arg(0))
	case logic.OpImplies:
		if t.Arg(0).Op() == logic.OpTrue {
			return p.print(t.Arg(1))
		}
		if p.python {
			return p.print(logic.Or(logic.Not(t.Arg(0)), t.Arg(1)))
		}
		return p.at(levelOr, t.Arg(0)) + " ⇒ " + p.at(levelBinder, t.Arg(1)), levelBinder
	case logic.OpIte:
		if p.python {
			return p.at(levelOr, t.Arg(1)) + " if " + p.at(levelOr, t.Arg(0)) + " else " + p.at(levelBinder, t.Arg(2)), levelBinder
		}
		return "if " + p.at(levelOr, t.Arg(0)) + " then " + p.at(levelOr, t.Arg(1)) + " else " + p.at(levelBinder, t.Arg(2)), levelBinder
	case logic.OpLambda:
		name, body, release := p.bind(t)
		defer release()
		return "λ" + name + ". " + p.at(levelBinder, body), levelBinder
	case logic.OpEvery:
		name, body, release := p.bind(t.Arg(0))
		defer release()
		p.inexact = p.inexact || p.python
		return "∀ float " + name + ". " + p.at(levelBinder, body), levelBinder
	case logic.OpSum, logic.OpAll, logic.OpAny, logic.OpFirst:
		return p.bounded(t)
	case logic.OpFold:
		if p.python {
			return p.fold(t), levelAtom
		}
	}
	return functions[t.Op()] + "(" + p.list(t.Args()) + ")", levelAtom
}

func isOrder(t *logic.Term) bool { return t.Op() == logic.OpLe || t.Op() == logic.OpLt }

// isChain holds of a conjunction such as a ≤ b ∧ b < c.
func isChain(t *logic.Term) bool {
	return t.Op() == logic.OpAnd && isOrder(t.Arg(0)) && isOrder(t.Arg(1)) && logic.Equal(t.Arg(0).Arg(1), t.Arg(1).Arg(0))
}

func (p *printer) infix(t *logic.Term, op infix) (string, int) {
	a, b := t.Arg(0), t.Arg(1)
	if t.Op() == logic.OpAnd && a.Op() == logic.OpTrue {
		return p.print(b)
	}
	if isChain(t) {
		second := infixes[b.Op()]
		return p.at(levelCompare, a) + " " + p.choose(second.maths, second.python) + " " + p.at(levelAdd, b.Arg(1)), levelCompare
	}
	if t.Op() == logic.OpEq && a.Sort() == logic.Float && p.python {
		p.weakened = true
		return p.print(logic.Same(a, b))
	}
	left, right := op.level, op.level+1
	switch op.level {
	case levelCompare:
		left++
	case levelAnd, levelOr:
		right--
	}
	return p.at(left, a) + " " + p.choose(op.maths, op.python) + " " + p.at(right, b), op.level
}

func (p *printer) negation(t *logic.Term) (string, int) {
	switch {
	case t.Op() == logic.OpNot:
		return p.print(t.Arg(0))
	case t.Op() == logic.OpLe:
		return p.print(logic.Lt(t.Arg(1), t.Arg(0)))
	case t.Op() == logic.OpLt:
		return p.print(logic.Le(t.Arg(1), t.Arg(0)))
	case t.Op() == logic.OpEq && t.Arg(0).Sort().IsNumber():
		return p.at(levelAdd, t.Arg(0)) + p.choose(" ≠ ", " != ") + p.at(levelAdd, t.Arg(1)), levelCompare
	}
	return p.choose("¬", "not ") + p.at(levelUnary, t), levelNot
}

func (p *printer) pythonRange(lo, hi *logic.Term) string {
	if logic.Equal(lo, logic.Zero) {
		return "range(" + p.at(levelBinder, hi) + ")"
	}
	return "range(" + p.list([]*logic.Term{lo, hi}) + ")"
}

// guarded splits a term into a condition, which may be nil, and what counts where it holds.
func guarded(op logic.Op, t *logic.Term) (condition, rest *logic.Term) {
	if op == logic.OpSum && t.Op() == logic.OpIte && logic.Equal(t.Arg(2), logic.As(t.Sort(), logic.Zero)) ||
		op == logic.OpAll && t.Op() == logic.OpImplies {
		return t.Arg(0), t.Arg(1)
	}
	return nil, t
}

func (p *printer) clause(name, values string, condition *logic.Term) string {
	text := " for " + name + " in " + values
	if condition != nil {
		text += " if " + p.at(levelOr, condition)
	}
	return text
}

func (p *printer) bounded(t *logic.Term) (string, int) {
	var bounds string
	switch {
	case !p.python:
		bounds = "[" + p.list(t.Args()[:2]) + ")"
	case t.Op() == logic.OpFirst:
		bounds = p.list(t.Args()[:2])
	default:
		bounds = p.pythonRange(t.Arg(0), t.Arg(1))
	}
	name, body, release := p.bind(t.Arg(2))
	defer release()
	condition, rest := guarded(t.Op(), body)
	switch op := t.Op(); {
	case p.python && op == logic.OpFirst:
		return fmt.Sprintf("first(%s, lambda %s: %s)", bounds, name, p.at(levelBinder, body)), levelAtom
	case p.python:
		function := map[logic.Op]string{logic.OpSum: "sum", logic.OpAll: "all", logic.OpAny: "any"}[op]
		return function + "(" + p.at(levelOr, rest) + p.clause(name, bounds, condition) + ")", levelAtom
	case op == logic.OpFirst:
		return fmt.Sprintf("first{%s ∈ %s | %s}", name, bounds, p.at(levelBinder, body)), levelAtom
	case op == logic.OpSum:
		set := name + " ∈ " + bounds
		if condition != nil {
			set += " | " + p.at(levelBinder, condition)
		}
		return "Σ{" + set + "} " + p.at(levelMul, rest), levelAdd
	}
	quantifier := map[logic.Op]string{logic.OpAll: "∀", logic.OpAny: "∃"}[t.Op()]
	return fmt.Sprintf("%s%s ∈ %s. %s", quantifier, name, bounds, p.at(levelBinder, body)), levelBinder
}

// fold writes the folds that fold_add and fold_fma can express.
func (p *printer) fold(t *logic.Term) string {
	values := p.pythonRange(t.Arg(0), t.Arg(1))
	name, step, release := p.bind(t.Arg(3))
	defer release()
	total := logic.Placeholder("total", logic.Float)
	step = logic.Apply(step, total)
	var condition *logic.Term
	if step.Op() == logic.OpIte && logic.Equal(step.Arg(2), total) {
		condition, step = step.Arg(0), step.Arg(1)
	}
	fromZero := logic.Equal(t.Arg(2), logic.FloatNum(0))
	switch {
	case fromZero && step.Op() == logic.OpFAdd && logic.Equal(step.Arg(0), total):
		return "fold_add(" + p.at(levelOr, step.Arg(1)) + p.clause(name, values, condition) + ")"
	case fromZero && step.Op() == logic.OpFma && logic.Equal(step.Arg(2), total):
		return "fold_fma((" + p.list(step.Args()[:2]) + ")" + p.clause(name, values, condition) + ")"
	}
	p.inexact = true
	return "…"
}
