package rules

import (
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// Slot names a block of the symbolic heap. Distinct slots are separate in
// memory, and a slot is never reused along one path.
type Slot int

// Value is a scalar, a reference, or None (the zero Value).
type Value struct {
	Term  *logic.Term
	IsRef bool
	Slot  Slot
}

// Scalar is the value that t denotes.
func Scalar(t *logic.Term) Value { return Value{Term: t} }

// Ref is a reference to the block in slot.
func Ref(slot Slot) Value { return Value{IsRef: true, Slot: slot} }

func sameValue(a, b Value) bool {
	return a.IsRef == b.IsRef && a.Slot == b.Slot && sameTerm(a.Term, b.Term)
}

func sameTerm(a, b *logic.Term) bool {
	return a == b || a != nil && b != nil && logic.Equal(a, b)
}

// Chunk is what is known of one block: a cell, an array, or nothing (the zero
// Chunk) once it is freed or framed.
type Chunk struct {
	Name  string // the variable that it was made for, to show to people
	Cell  Value
	Len   *logic.Term
	Items *logic.Term // a function from positions in [0, Len) to items
}

// IsCell reports whether c is a points-to assertion.
func (c Chunk) IsCell() bool { return c.Cell.Term != nil || c.Cell.IsRef }

// IsArray reports whether c is an array assertion.
func (c Chunk) IsArray() bool { return c.Items != nil }

// sort is that of the items of an array.
func (c Chunk) sort() logic.Sort { return c.Items.Arg(0).Sort() }

func sameChunk(a, b Chunk) bool {
	return sameValue(a.Cell, b.Cell) && sameTerm(a.Len, b.Len) && sameTerm(a.Items, b.Items)
}

// ListChunk is the array that holds the list symbol s.
func ListChunk(s logic.Symbol) Chunk {
	items := logic.Fn("c", func(c *logic.Term) *logic.Term { return logic.App(s, c) })
	return Chunk{Name: s.Name, Len: logic.Len(s), Items: items}
}

// Heap is the separating conjunction of its chunks. It is immutable.
type Heap struct{ chunks []Chunk }

// Size is the first unused slot.
func (h Heap) Size() Slot { return Slot(len(h.chunks)) }

// At is the chunk in slot.
func (h Heap) At(slot Slot) Chunk {
	if slot < 0 || slot >= h.Size() {
		return Chunk{}
	}
	return h.chunks[slot]
}

// Set is h with c in slot, which is in use or is h.Size().
func (h Heap) Set(slot Slot, c Chunk) Heap {
	if slot == h.Size() {
		return Heap{extend(h.chunks, c)}
	}
	chunks := slices.Clone(h.chunks)
	chunks[slot] = c
	return Heap{chunks}
}

// Env binds the variables of a function; nil is empty. It is immutable.
type Env struct {
	name  string
	value Value
	outer *Env
}

// Bind is e with one more variable.
func (e *Env) Bind(name string, v Value) *Env { return &Env{name, v, e} }

// Lookup finds the innermost variable of that name.
func (e *Env) Lookup(name string) (Value, bool) {
	for ; e != nil; e = e.outer {
		if e.name == name {
			return e.value, true
		}
	}
	return Value{}, false
}

// Each visits the variables, the innermost first.
func (e *Env) Each(visit func(name string, v Value)) {
	for ; e != nil; e = e.outer {
		visit(e.name, e.value)
	}
}

// CallEnv binds parameters to arguments.
func CallEnv(params []lang.Param, args []Value) *Env {
	require(len(params) == len(args), "a call has %d arguments for %d parameters", len(args), len(params))
	var env *Env
	for i, p := range params {
		env = env.Bind(p.Name, args[i])
	}
	return env
}

// SortOf is the sort of a scalar type, or of the items of a list type.
func SortOf(t lang.Type) logic.Sort {
	switch t {
	case lang.Bool:
		return logic.Bool
	case lang.Float, lang.FloatList:
		return logic.Float
	case lang.Rat, lang.RatList:
		return logic.Rat
	}
	return logic.Int
}

func mapped[A, B any](items []A, f func(A) B) []B {
	results := make([]B, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// extend appends without sharing the result's end with any other slice.
func extend[T any](s []T, more ...T) []T { return append(slices.Clip(s), more...) }
