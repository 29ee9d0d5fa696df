// Package interp runs programs, formulas and specs on concrete values, within a budget of steps.
package interp

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"lgtm/kernel/lang"
)

// Kind says what a Value holds.
type Kind uint8

// The kinds of values.
const (
	NoneKind Kind = iota
	IntKind
	BoolKind
	FloatKind
	RefKind
	RatKind
)

// Value is None (the zero Value), an integer, a boolean, a float, a reference or a rational.
type Value struct {
	kind  Kind
	word  int64    // a small whole number, 0 or 1, or the bits of a float
	big   *big.Rat // only for an integer or a rational that does not fit in word
	block *Block
}

// Block is what a reference points to: a cell, or a list. The results of a
// family are a list, whose items are references to lists at all but the last level.
type Block struct {
	Cell  Value
	Items []Value
	Freed bool
}

// Int makes an integer.
func Int(n int64) Value { return Value{kind: IntKind, word: n} }

// Big makes an integer.
func Big(n *big.Int) Value {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Value{kind: IntKind, big: new(big.Rat).SetInt(n)}
}

// Rat makes a rational. It keeps r, which must not change afterwards.
func Rat(r *big.Rat) Value {
	if r.IsInt() && r.Num().IsInt64() {
		return Value{kind: RatKind, word: r.Num().Int64()}
	}
	return Value{kind: RatKind, big: r}
}

// Bool makes a boolean.
func Bool(b bool) Value {
	if b {
		return Value{kind: BoolKind, word: 1}
	}
	return Value{kind: BoolKind}
}

// Float makes a float.
func Float(x float64) Value { return Value{kind: FloatKind, word: int64(math.Float64bits(x))} }

// Ref makes a reference.
func Ref(b *Block) Value { return Value{kind: RefKind, block: b} }

// List makes a reference to a new list that holds items, without copying them.
func List(items []Value) Value { return Ref(&Block{Items: items}) }

// Kind says what v holds.
func (v Value) Kind() Kind { return v.kind }

// Int64 returns an integer, and whether v is one that fits.
func (v Value) Int64() (int64, bool) { return v.word, v.kind == IntKind && v.big == nil }

// Big returns an integer, which the caller must not change.
func (v Value) Big() *big.Int {
	if v.big != nil {
		return v.big.Num()
	}
	return big.NewInt(v.word)
}

// Rat returns a rational or an integer, which the caller must not change.
func (v Value) Rat() *big.Rat {
	if v.big != nil {
		return v.big
	}
	return new(big.Rat).SetInt64(v.word)
}

// Bool returns a boolean.
func (v Value) Bool() bool { return v.word != 0 }

// Float returns a float.
func (v Value) Float() float64 { return math.Float64frombits(uint64(v.word)) }

// Block returns what a reference points to, and nil for any other value.
func (v Value) Block() *Block { return v.block }

// Clone copies v with all that it refers to.
func (v Value) Clone() Value {
	if v.block == nil {
		return v
	}
	copied := &Block{Cell: v.block.Cell.Clone(), Items: make([]Value, len(v.block.Items)), Freed: v.block.Freed}
	for i, item := range v.block.Items {
		copied.Items[i] = item.Clone()
	}
	return Ref(copied)
}

// Equal compares contents. It tells the two zeros apart, but not one NaN from another.
func Equal(a, b Value) bool {
	switch {
	case a.kind != b.kind:
		return false
	case a.kind == IntKind || a.kind == RatKind:
		return Cmp(a, b) == 0
	case a.kind == FloatKind && math.IsNaN(a.Float()):
		return math.IsNaN(b.Float())
	case a.kind != RefKind:
		return a.word == b.word
	case len(a.block.Items) != len(b.block.Items) || a.block.Freed != b.block.Freed:
		return false
	}
	for i, item := range a.block.Items {
		if !Equal(item, b.block.Items[i]) {
			return false
		}
	}
	return Equal(a.block.Cell, b.block.Cell)
}

// String is what Python's repr gives, or its str for a Fraction.
func (v Value) String() string {
	switch v.kind {
	case IntKind, RatKind:
		if v.big == nil {
			return strconv.FormatInt(v.word, 10)
		}
		return v.big.RatString()
	case BoolKind:
		return [...]string{"False", "True"}[v.word]
	case FloatKind:
		return formatFloat(v.Float())
	case RefKind:
		items := make([]string, len(v.block.Items))
		for i, item := range v.block.Items {
			items[i] = item.String()
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	return "None"
}

func formatFloat(x float64) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return "nan"
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	case size != 0 && (size < 1e-4 || size >= 1e16):
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	text := strconv.FormatFloat(x, 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}

// FromLang converts a public value.
func FromLang(v lang.Value) Value {
	switch v.Type {
	case lang.None:
		return Value{}
	case lang.Int:
		return Big(v.Int)
	case lang.Bool:
		return Bool(v.Bool)
	case lang.Float:
		return Float(v.Float)
	case lang.Rat:
		return Rat(new(big.Rat).Set(v.Rat))
	}
	return List(FromLangAll(v.Items))
}

// FromLangAll converts each of values.
func FromLangAll(values []lang.Value) []Value {
	converted := make([]Value, len(values))
	for i, v := range values {
		converted[i] = FromLang(v)
	}
	return converted
}

// Lang converts to a public value. The type matters for lists only: each list in v is a
// FloatList or a RatList if typ is that or its item, and otherwise an IntList.
func (v Value) Lang(typ lang.Type) lang.Value {
	switch v.kind {
	case NoneKind:
		return lang.Value{}
	case IntKind:
		return lang.Value{Type: lang.Int, Int: new(big.Int).Set(v.Big())}
	case BoolKind:
		return lang.Value{Type: lang.Bool, Bool: v.Bool()}
	case FloatKind:
		return lang.Value{Type: lang.Float, Float: v.Float()}
	case RatKind:
		return lang.Value{Type: lang.Rat, Rat: new(big.Rat).Set(v.Rat())}
	}
	list := lang.Value{Type: lang.IntList, Items: make([]lang.Value, len(v.block.Items))}
	switch typ {
	case lang.Float, lang.FloatList:
		list.Type = lang.FloatList
	case lang.Rat, lang.RatList:
		list.Type = lang.RatList
	}
	for i, item := range v.block.Items {
		list.Items[i] = item.Lang(typ)
	}
	return list
}

// LangArgs converts the arguments for params to public values.
func LangArgs(params []lang.Param, args []Value) []lang.Value {
	converted := make([]lang.Value, len(args))
	for i, arg := range args {
		converted[i] = arg.Lang(params[i].Type)
	}
	return converted
}

// Env is a persistent map from names to values; nil is the empty one. A variable
// bound by Alloc, a list and a family are each bound to a reference.
type Env struct {
	name  string
	value Value
	outer *Env
}

// Bind returns e with one more name, which hides any other like it.
func (e *Env) Bind(name string, v Value) *Env { return &Env{name, v, e} }

// BindAll binds each parameter to its argument.
func (e *Env) BindAll(params []lang.Param, args []Value) *Env {
	for i, p := range params {
		e = e.Bind(p.Name, args[i])
	}
	return e
}

// Lookup returns the value of a name, and whether it has one.
func (e *Env) Lookup(name string) (Value, bool) {
	for ; e != nil; e = e.outer {
		if e.name == name {
			return e.value, true
		}
	}
	return Value{}, false
}
