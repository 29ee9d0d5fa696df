package logic

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Python's levels of precedence.
const (
	levelCond = iota
	levelOr
	levelAnd
	levelNot
	levelCompare
	levelAdd
	levelMul
	levelUnary
	levelAtom
)

var infixes = map[Op]struct {
	text  string
	level int
}{
	OpAdd: {"+", levelAdd}, OpSub: {"-", levelAdd}, OpFAdd: {"+", levelAdd}, OpFSub: {"-", levelAdd},
	OpMul: {"*", levelMul}, OpFMul: {"*", levelMul}, OpDiv: {"//", levelMul}, OpMod: {"%", levelMul},
	OpFDiv: {"/", levelMul}, OpFRatio: {"/", levelMul},
	OpEq: {"==", levelCompare}, OpLe: {"<=", levelCompare}, OpLt: {"<", levelCompare},
	OpFEq: {"==", levelCompare}, OpFLe: {"<=", levelCompare}, OpFLt: {"<", levelCompare},
	OpAnd: {"and", levelAnd}, OpOr: {"or", levelOr},
}

var callNames = map[Op]string{
	OpAbs: "abs", OpFAbs: "abs", OpMin: "min", OpMax: "max", OpFma: "fma", OpSame: "same", OpFinite: "finite",
	OpSum: "sum", OpAll: "all", OpAny: "any", OpToRat: "float", OpToFloat: "float",
}

// String writes t in the syntax of the input language.
func (t *Term) String() string {
	return t.Spelled(func(s Symbol, indices []string) string {
		text, _, _ := strings.Cut(s.Name, placeholderMark)
		for _, index := range indices {
			text += "[" + index + "]"
		}
		return text
	}, func(s Symbol) string { return "len(" + s.Name + ")" })
}

// Spelled is String, with the caller's way to write a symbol at its indices, and the length of a list.
func (t *Term) Spelled(item func(s Symbol, indices []string) string, length func(Symbol) string) string {
	p := printer{item: item, length: length}
	for _, s := range Symbols(t) {
		p.taken = append(p.taken, s.Name, item(s, nil))
	}
	return p.at(levelCond, t)
}

// printer holds the names in use; the last of them are the bound variables.
type printer struct {
	taken  []string
	item   func(Symbol, []string) string
	length func(Symbol) string
}

func (p printer) at(level int, t *Term) string {
	text, own := p.print(t)
	if own < level {
		return "(" + text + ")"
	}
	return text
}

func (p printer) enter(f *Term) (printer, string) {
	name := f.symbol.Name
	for n := 1; slices.Contains(p.taken, name); n++ {
		name = f.symbol.Name + strconv.Itoa(n)
	}
	p.taken = append(slices.Clip(p.taken), name)
	return p, name
}

func (p printer) list(args []*Term) string {
	texts := make([]string, len(args))
	for i, a := range args {
		texts[i] = p.at(levelCond, a)
	}
	return strings.Join(texts, ", ")
}

func (p printer) print(t *Term) (string, int) {
	if t.op == OpMul && t.args[1].op == OpInv {
		return p.at(levelMul, t.args[0]) + " / " + p.at(levelUnary, t.args[1].args[0]), levelMul
	}
	if infix, ok := infixes[t.op]; ok {
		left, right := infix.level, infix.level+1
		switch infix.level {
		case levelCompare:
			left++
		case levelAnd, levelOr:
			right--
		}
		return p.at(left, t.args[0]) + " " + infix.text + " " + p.at(right, t.args[1]), infix.level
	}
	switch t.op {
	case OpInt:
		return t.number.String(), levelUnary
	case OpInv:
		return "1 / " + p.at(levelUnary, t.args[0]), levelMul
	case OpFloat:
		return floatText(t.Float()), levelUnary
	case OpTrue:
		return "True", levelAtom
	case OpFalse:
		return "False", levelAtom
	case OpApp:
		var indices []string
		for _, a := range t.args {
			indices = append(indices, p.at(levelCond, a))
		}
		return p.item(t.symbol, indices), levelAtom
	case OpLen:
		return p.length(t.symbol), levelAtom
	case OpBound:
		if t.Index() >= len(p.taken) {
			return "?", levelAtom
		}
		return p.taken[len(p.taken)-1-t.Index()], levelAtom
	case OpLambda:
		inner, name := p.enter(t)
		return "lambda " + name + ": " + inner.at(levelCond, t.args[0]), levelCond
	case OpNeg, OpFNeg:
		return "-" + p.at(levelAtom, t.args[0]), levelUnary
	case OpIte:
		return p.at(levelOr, t.args[1]) + " if " + p.at(levelOr, t.args[0]) + " else " + p.at(levelCond, t.args[2]), levelCond
	case OpNot:
		return p.negation(t.args[0])
	case OpImplies:
		text, _ := p.negation(t.args[0])
		return text + " or " + p.at(levelOr, t.args[1]), levelOr
	case OpSum, OpAll, OpAny:
		inner, name := p.enter(t.args[2])
		body := inner.at(levelCond, t.args[2].args[0])
		return fmt.Sprintf("%s(%s for %s in range(%s))", callNames[t.op], body, name, p.list(t.args[:2])), levelAtom
	case OpFirst:
		inner, name := p.enter(t.args[2])
		body := inner.at(levelCond, t.args[2].args[0])
		return fmt.Sprintf("first(%s, lambda %s: %s)", p.list(t.args[:2]), name, body), levelAtom
	case OpFold:
		return "fold(" + p.list(t.args) + ")", levelAtom
	case OpEvery:
		return "every_float(" + p.list(t.args) + ")", levelAtom
	}
	return callNames[t.op] + "(" + p.list(t.args) + ")", levelAtom
}

func (p printer) negation(t *Term) (string, int) {
	if t.op == OpEq || t.op == OpFEq {
		return p.at(levelAdd, t.args[0]) + " != " + p.at(levelAdd, t.args[1]), levelCompare
	}
	return "not " + p.at(levelUnary, t), levelNot
}

func floatText(x float64) string {
	text := strconv.FormatFloat(x, 'g', -1, 64)
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return fmt.Sprintf("float(%q)", strings.ToLower(text))
	}
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}
