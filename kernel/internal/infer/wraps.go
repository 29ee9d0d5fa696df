package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// Unsigned arithmetic is taken modulo a power of two, and a signed division has a case for negative operands. Kernels
// seldom mean either. So where no sample needs them, guesses are made without, and the search proves that they are idle.

// NoWraps is the guess that they are.
var NoWraps = Guess{Guesser: "no-wraps"}

// usual is the value that t has if nothing wraps and no operand is negative, or nil if it is neither of those forms.
func usual(t *logic.Term) *logic.Term {
	const narrowest = 8
	switch t.Op() {
	case logic.OpMod:
		if m := t.Arg(1); m.Op() == logic.OpInt && m.Number().BitLen() > narrowest && int(m.Number().TrailingZeroBits()) == m.Number().BitLen()-1 {
			return t.Arg(0)
		}
	case logic.OpIte:
		if floored := t.Arg(2); algebra.Is(logic.OpDiv, logic.OpMod)(floored) && algebra.Contains(t.Arg(1), algebra.Terms{floored}.Has) {
			return floored
		}
	}
	return nil
}

func divides(spec *lang.Spec) (found bool) {
	for _, f := range spec.Funcs() {
		f.Body.Walk(func(c *lang.Cmd) {
			for _, operand := range slices.Concat(c.Args, []*lang.Expr{c.Range.Lo, c.Range.Hi}) {
				found = found || operand != nil && hasDivision(operand)
			}
		})
	}
	return found
}

func hasDivision(e *lang.Expr) bool {
	return e.Op == lang.Div || e.Op == lang.Mod || slices.ContainsFunc(e.Args, hasDivision)
}

// IdleWraps gives an equation for each such subterm that has its usual value in all samples, the outer ones first.
func (e *Engine) IdleWraps(c model.Context, terms ...*logic.Term) (equations []*logic.Term) {
	if !e.divides || e.banned[NoWraps] || len(c.Samples) == 0 {
		return nil
	}
	for _, t := range slices.Backward(algebra.Subterms(func(t *logic.Term) bool { return usual(t) != nil }, terms...).BySize()) {
		if within(c, t) && c.Agree(t, usual(t)) {
			equations = append(equations, logic.Eq(t, usual(t)))
		}
	}
	return equations
}

// Unwrapped is t after those equations.
func Unwrapped(t *logic.Term, equations []*logic.Term) *logic.Term {
	for _, equation := range equations {
		t = algebra.Replace(t, equation.Arg(0), equation.Arg(1))
	}
	return t
}

func (e *Engine) unwrapped(t *logic.Term, c model.Context) *logic.Term {
	if equations := e.IdleWraps(c, t); equations != nil {
		return algebra.Simplify(Unwrapped(t, equations))
	}
	return t
}

// Held lists the terms of a state, if they may hold wraps.
func (e *Engine) Held(s State) (terms []*logic.Term) {
	if !e.divides {
		return nil
	}
	s.Env.Each(func(_ string, v rules.Value) { terms = append(terms, v.Term) })
	for slot := range s.Heap.Size() {
		terms = append(terms, s.Heap.At(slot).Len, content(s.Heap.At(slot)))
	}
	return where(terms, func(t *logic.Term) bool { return t != nil })
}

// Mapped is s with each term of its variables and its heap changed.
func (s State) Mapped(change func(*logic.Term) *logic.Term) State {
	var binds []func()
	s.Env.Each(func(name string, v rules.Value) {
		if v.Term != nil {
			v.Term = change(v.Term)
		}
		binds = append(binds, func() { s.Env = s.Env.Bind(name, v) })
	})
	s.Env = nil
	for _, bind := range slices.Backward(binds) {
		bind()
	}
	s.Heap = mappedHeap(s.Heap, change)
	return s
}

// Restated lists the contents in which a heap differs from an earlier one with the same blocks.
func Restated(before, after rules.Heap) (contents []rules.Content) {
	for slot := range before.Size() {
		old, now := before.At(slot), after.At(slot)
		restated := rules.Content{Slot: slot, Value: content(now)}
		if old.IsArray() && !logic.Equal(old.Len, now.Len) {
			restated.Len = now.Len
		}
		if restated.Len != nil || restated.Value != nil && !logic.Equal(content(old), restated.Value) {
			contents = append(contents, restated)
		}
	}
	return contents
}

func mappedHeap(heap rules.Heap, change func(*logic.Term) *logic.Term) rules.Heap {
	for slot := range heap.Size() {
		if chunk := heap.At(slot); content(chunk) != nil {
			if chunk.IsArray() {
				chunk.Len = change(chunk.Len)
			}
			heap = heap.Set(slot, withContent(chunk, change(content(chunk))))
		}
	}
	return heap
}
