package logic

import (
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
)

func lambda(name string, binds Sort, body *Term) *Term {
	if !binds.IsNumber() && binds != Float {
		panic(SortError("only numbers and floats are bound"))
	}
	return seal(&Term{op: OpLambda, sort: Function, binds: binds, symbol: Symbol{Name: name}, args: []*Term{body}})
}

func bound(index int, sort Sort) *Term {
	return seal(&Term{op: OpBound, sort: sort, word: uint64(index)})
}

// mapArgs applies f to each argument, with the number of binders passed.
func (t *Term) mapArgs(depth int, f func(*Term, int) *Term) *Term {
	if t.op == OpLambda {
		depth++
	}
	var buffer [4]*Term
	args := buffer[:0]
	for _, a := range t.args {
		args = append(args, f(a, depth))
	}
	return t.With(args...)
}

// Bind is the function that maps the variable v to body.
func Bind(v, body *Term) *Term {
	if v.op != OpApp || len(v.args) != 0 {
		panic(SortError("only a variable can be bound"))
	}
	var abstract func(*Term, int) *Term
	abstract = func(t *Term, depth int) *Term {
		switch {
		case t.mentions&v.mentions == 0:
			return t
		case t.op == OpApp && t.symbol == v.symbol:
			return bound(depth, v.sort)
		}
		return t.mapArgs(depth, abstract)
	}
	name, _, _ := strings.Cut(v.symbol.Name, placeholderMark)
	return lambda(name, v.sort, abstract(body, 0))
}

// placeholderMark cannot occur in a name from a source file.
const placeholderMark = "\x00"

var placeholders atomic.Uint64

// Placeholder is a variable unlike any other, to be bound again by Bind. Its
// full name differs from run to run, so nothing may be ordered by it.
func Placeholder(name string, sort Sort) *Term {
	return Var(name+placeholderMark+strconv.FormatUint(placeholders.Add(1), 36), sort)
}

// Fn is the function of an integer that body describes.
func Fn(name string, body func(k *Term) *Term) *Term {
	k := Placeholder(name, Int)
	return Bind(k, body(k))
}

// Apply substitutes args for the outer variables of the function f.
func Apply(f *Term, args ...*Term) *Term {
	for _, arg := range args {
		if f.op != OpLambda || f.binds != arg.sort {
			panic(SortError("bad application"))
		}
		var open func(*Term, int) *Term
		open = func(t *Term, depth int) *Term {
			switch {
			case int(t.loose) <= depth:
				return t
			case t.op != OpBound:
				return t.mapArgs(depth, open)
			case t.Index() == depth:
				return shift(arg, depth)
			}
			return bound(t.Index()-1, t.sort)
		}
		f = open(f.args[0], 0)
	}
	return f
}

// shift moves t under that many more binders.
func shift(t *Term, by int) *Term {
	var raise func(*Term, int) *Term
	raise = func(t *Term, depth int) *Term {
		switch {
		case by == 0 || int(t.loose) <= depth:
			return t
		case t.op == OpBound:
			return bound(t.Index()+by, t.sort)
		}
		return t.mapArgs(depth, raise)
	}
	return raise(t, 0)
}

// Substitution maps a variable to a closed term, and a function symbol to a
// closed function of as many integers.
type Substitution map[Symbol]*Term

// Apply replaces all the symbols of s in t at once.
func (s Substitution) Apply(t *Term) *Term {
	var filter uint64
	for symbol, value := range s {
		value = As(symbol.Sort, value)
		if symbol.Sort == Bool || symbol.List || !value.Closed() ||
			!value.IsFunction(slices.Repeat([]Sort{Int}, symbol.Arity), symbol.Sort) {
			panic(SortError("bad substitution for " + symbol.Name))
		}
		filter |= symbol.bit()
	}
	var replace func(*Term, int) *Term
	replace = func(t *Term, depth int) *Term {
		if t.mentions&filter == 0 {
			return t
		}
		t = t.mapArgs(depth, replace)
		if value, ok := s[t.symbol]; ok && t.op == OpApp {
			return As(t.sort, Apply(value, t.args...))
		}
		return t
	}
	return replace(t, 0)
}

// Mentions reports whether s occurs in t.
func (t *Term) Mentions(s Symbol) bool {
	bit, found := s.bit(), false
	t.Walk(func(u *Term) bool {
		found = found || (u.op == OpApp || u.op == OpLen) && u.symbol == s
		return !found && u.mentions&bit != 0
	})
	return found
}

// Walk calls visit on t and, while it returns true, on the terms inside.
func (t *Term) Walk(visit func(*Term) bool) {
	if visit(t) {
		for _, a := range t.args {
			a.Walk(visit)
		}
	}
}

// Symbols lists the symbols of the terms in order of first occurrence.
func Symbols(terms ...*Term) []Symbol {
	var found []Symbol
	for _, t := range terms {
		t.Walk(func(u *Term) bool {
			if (u.op == OpApp || u.op == OpLen) && !slices.Contains(found, u.symbol) {
				found = append(found, u.symbol)
			}
			return u.mentions != 0
		})
	}
	return found
}
