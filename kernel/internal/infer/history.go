package infer

import (
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// history is what a symbolic run has passed since the head of the loop that it is in. It is immutable.
type history struct {
	stores []*store
	loops  []*loop
	traces []*trace
}

// store is an assignment to an item, in terms of the state at that head.
type store struct {
	slot            rules.Slot
	position, value *logic.Term
	facts           []*logic.Term // that hold there
	written         *store        // the same before any rewrite of the transition; nil if there was none
}

// trace is what an inner loop or a lemma says of a value that it leaves open.
type trace struct {
	symbol logic.Symbol
	limit  *logic.Term          // where a cursor is heading, if that is known
	facts  func() []*logic.Term // what may hold of it
}

func union[T comparable](a, b []T) []T {
	return append(slices.Clip(a), where(b, func(item T) bool { return !slices.Contains(a, item) })...)
}

func (h history) and(other history) history {
	return history{union(h.stores, other.stores), union(h.loops, other.loops), union(h.traces, other.traces)}
}

// traceOf is the latest trace of a symbol, or an empty one.
func (h history) traceOf(symbol logic.Symbol) *trace {
	for _, t := range slices.Backward(h.traces) {
		if t.symbol == symbol {
			return t
		}
	}
	return &trace{facts: func() []*logic.Term { return nil }}
}
