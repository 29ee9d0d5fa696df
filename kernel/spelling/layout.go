// Package spelling puts the terms of a derivation back into the user's words: the names, fields and axes that lowering
// took apart. No verdict rests on it. Like kernel/puretest, it is exported only so that kernel and export can share it.
package spelling

import (
	"slices"
	"strings"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// Layout says how a list of the core holds a value of the source. The zero Layout is that of a plain list.
type Layout struct {
	Start      *logic.Term // of a view
	Rows, Cols *logic.Term // of a matrix
	Bool       bool        // its items are 0 and 1 for booleans
	Single     bool        // it holds a number as its only item
}

// Layouts are those of list symbols.
type Layouts map[logic.Symbol]Layout

const viewMark = "\x02"

// Through is the symbol by which Restore reads a list that has this layout.
func (l Layout) Through(list logic.Symbol) logic.Symbol {
	if l.Start != nil {
		list.Name += viewMark
	}
	return list
}

// shown is the symbol that has the items and the axes of the source.
func (l Layout) shown(list logic.Symbol) logic.Symbol {
	if list = l.Through(list); l.Bool {
		list.Sort, list.Name = logic.Bool, list.Name+boolMark
	}
	if list.List && (l.Cols != nil || l.Single) {
		list.List, list.Name = false, list.Name+listMark
	}
	if l.Cols != nil {
		list.Arity, list.Name = 2, list.Name+matrixMark
	} else if l.Single {
		list.Arity, list.Name = 0, list.Name+singleMark
	}
	return list
}

// These end the names of the symbols that Restore makes.
const (
	boolMark   = "\x03"
	matrixMark = "\x04"
	singleMark = "\x05"
	listMark   = "\x06"
)

// Flat is the symbol of the core that one of a restored term stands for.
func Flat(s logic.Symbol) logic.Symbol {
	if name, is := strings.CutSuffix(s.Name, singleMark); is {
		s.Name, s.Arity = name, 1
	}
	if name, is := strings.CutSuffix(s.Name, matrixMark); is {
		s.Name, s.Arity = name, 1
	}
	if name, is := strings.CutSuffix(s.Name, listMark); is {
		s.Name, s.List = name, true
	}
	if name, is := strings.CutSuffix(s.Name, boolMark); is {
		s.Name, s.Sort = name, logic.Int
	}
	return s
}

// Symbols lists the symbols of the core in restored terms.
func Symbols(terms ...*logic.Term) (symbols []logic.Symbol) {
	for _, s := range logic.Symbols(terms...) {
		if s = Flat(s); !slices.Contains(symbols, s) {
			symbols = append(symbols, s)
		}
	}
	return symbols
}

// Item writes a symbol of a restored term, which is called name, at its indices.
func Item(s logic.Symbol, name string, indices []string) string {
	switch {
	case len(indices) == 0:
		return name
	case strings.HasSuffix(s.Name, matrixMark):
		return name + "[" + strings.Join(indices, ", ") + "]"
	}
	return name + "[" + strings.Join(indices, "][") + "]"
}

// Length writes the number of items of such a symbol.
func Length(s logic.Symbol, name string) string {
	if strings.HasSuffix(s.Name, matrixMark) {
		return name + ".size"
	}
	return "len(" + name + ")"
}

// A term shares its parts, so a larger one could take exponential time. Nobody is shown all of it.
const largestRestored = 20_000

// Restore is t with an index for each axis, a quantifier for each too, and booleans for items that are such.
// The result is only for printing, with Flat, Item and Length.
func (ls Layouts) Restore(t *logic.Term) *logic.Term {
	if t.Size() > largestRestored || !t.Closed() {
		return t
	}
	return restorer{ls, map[logic.Key]*logic.Term{}}.term(t)
}

// Contents is a function from positions to the items of a list with that layout, as one from its indices.
func (ls Layouts) Contents(l Layout, items *logic.Term) *logic.Term {
	if items.Size() > largestRestored {
		return items
	}
	r := restorer{ls, map[logic.Key]*logic.Term{}}
	item := func(t *logic.Term) *logic.Term {
		if t = r.term(t); l.Bool && truth(t) != nil {
			return truth(t)
		}
		return t
	}
	if l.Cols == nil {
		c, body := open(items)
		return logic.Bind(c, item(body))
	}
	i, j, body := r.byAxes(items, l.Cols)
	return logic.Bind(i, logic.Bind(j, item(body)))
}

type restorer struct {
	Layouts
	ends map[logic.Key]*logic.Term // of the bound variables that count from 0
}

// open is algebra.Open, with a plain name for the counter of a loop that has none in the source.
func open(f *logic.Term) (v, body *logic.Term) {
	name, sort := f.Binder()
	if temporary.MatchString(name) || strings.Contains(name, ".") {
		name = "k"
	}
	v = logic.Placeholder(name, sort)
	return v, logic.Apply(f, v)
}

func (r restorer) term(t *logic.Term) *logic.Term {
	layout := r.Layouts[t.Symbol()]
	switch op := t.Op(); {
	case op == logic.OpLambda:
		v, body := open(t)
		return logic.Bind(v, r.term(body))
	case op == logic.OpAll || op == logic.OpAny || op == logic.OpSum:
		return r.quantifier(t)
	case op == logic.OpApp && t.Arity() == 1 && layout != Layout{}:
		return r.read(t.Symbol(), layout, t.Arg(0))
	case op == logic.OpLen && layout.Single:
		return logic.One
	case op == logic.OpLen && layout.Cols != nil && layout.Start == nil:
		matrix := t.Symbol()
		matrix.Name += matrixMark
		return logic.Len(matrix)
	case t.Arity() == 0:
		return t
	}
	args := t.Args()
	for i, arg := range args {
		args[i] = r.term(arg)
	}
	switch {
	case t.Op() == logic.OpEq && slices.ContainsFunc(args, isBoolItem) && truth(args[0]) != nil && truth(args[1]) != nil:
		return sameTruth(truth(args[0]), truth(args[1]))
	case t.Op() == logic.OpNot && args[0].Op() == logic.OpNot && t.Arg(0).Op() == logic.OpEq:
		return args[0].Arg(0)
	}
	return t.With(args...)
}

func isBoolItem(t *logic.Term) bool {
	return t.Op() == logic.OpIte && t.Arg(0).Op() == logic.OpApp && strings.Contains(t.Arg(0).Symbol().Name, boolMark)
}

// truth is the boolean for an integer that is evidently 0 or 1, or nil.
func truth(t *logic.Term) *logic.Term {
	switch {
	case logic.Equal(t, logic.Zero):
		return logic.False
	case logic.Equal(t, logic.One):
		return logic.True
	case t.Op() != logic.OpIte:
		return nil
	}
	switch then, otherwise := truth(t.Arg(1)), truth(t.Arg(2)); {
	case then == nil || otherwise == nil:
		return nil
	case then == logic.True && otherwise == logic.False:
		return t.Arg(0)
	case then == logic.False && otherwise == logic.True:
		return logic.Not(t.Arg(0))
	default:
		return logic.Ite(t.Arg(0), then, otherwise)
	}
}

func sameTruth(a, b *logic.Term) *logic.Term {
	if a == logic.True || a == logic.False {
		a, b = b, a
	}
	switch b {
	case logic.True:
		return a
	case logic.False:
		return logic.Not(a)
	}
	return logic.Eq(a, b)
}

func (r restorer) read(list logic.Symbol, l Layout, at *logic.Term) *logic.Term {
	checked := at.Op() == logic.OpIte && algebra.Expand(at.Arg(2)).Is(-1) && (l.Cols != nil || l.Start != nil)
	if checked { // that is how a formula fails off an axis
		at = at.Arg(1)
	}
	if l.Start != nil {
		at = algebra.Difference(at, l.Start).Term()
	}
	var indices []*logic.Term
	if l.Cols != nil {
		row, column := r.axes(at, l.Cols, checked)
		indices = []*logic.Term{r.term(row), r.term(column)}
	} else if !l.Single {
		indices = []*logic.Term{r.term(at)}
	}
	item := logic.App(l.shown(list), indices...)
	if l.Bool {
		return logic.Ite(item, logic.One, logic.Zero)
	}
	return item
}
