package infer

import (
	"cmp"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// Guessers see an append as a store behind a cursor, and that cursor as the length of the array.

// resizing is a command Resize in a state.
type resizing struct {
	slot          rules.Slot
	array, source rules.Chunk
	length, pad   *logic.Term
	inPlace       bool
}

func resizingOf(c *lang.Cmd, args []rules.Value, heap rules.Heap) resizing {
	r := resizing{args[0].Slot, heap.At(args[0].Slot), heap.At(args[1].Slot), args[2].Term, args[3].Term, args[0] == args[1]}
	if !args[0].IsRef || !args[1].IsRef || !r.array.IsArray() || !r.source.IsArray() {
		panic(Stuck{Pos: c.Pos, Reason: "it is not clear which list this is"})
	}
	return r
}

// last is the position of the last item afterwards.
func (r resizing) last() *logic.Term { return algebra.Offset(r.length, -1) }

// items are those that r leaves, as plainly as holds allows.
func (r resizing) items(holds func(*logic.Term) bool) (items *logic.Term, appends bool) {
	switch {
	case r.inPlace && holds(logic.Eq(r.source.Len, r.last())):
		return rules.Stored(r.source.Items, r.last(), r.pad), true
	case holds(logic.Le(r.length, r.source.Len)):
		return r.source.Items, false
	}
	return logic.Fn("c", func(c *logic.Term) *logic.Term {
		return algebra.Ite(logic.Lt(c, r.source.Len), logic.Apply(r.source.Items, c), r.pad)
	}), false
}

// resize runs a Resize symbolically.
func (e *Engine) resize(c *lang.Cmd, args []rules.Value, s State) State {
	r := resizingOf(c, args, s.Heap)
	items, appends := r.items(func(p *logic.Term) bool {
		return algebra.Simplify(p).Op() == logic.OpTrue || len(s.Samples) > 0 && p.Op() == logic.OpLe && s.Passes(p) || e.Prover.Evident(s.Context, p)
	})
	if appends {
		s.history = s.history.and(history{stores: []*store{{r.slot, r.last(), r.pad, s.Facts, nil}}})
	}
	s.Heap = s.Heap.Set(r.slot, rules.Chunk{Name: r.array.Name, Len: r.length, Items: items})
	return s
}

// AfterResize says plainly what the array holds after the command c, given a test that a formula has a proof.
func AfterResize(c *lang.Cmd, s State, proved func(*logic.Term) bool) rules.Content {
	r := resizingOf(c, mapped(c.Args, func(arg *lang.Expr) rules.Value {
		v, _ := s.scope().Evaluate(arg)
		return v
	}), s.Heap)
	items, _ := r.items(func(p *logic.Term) bool { return s.Passes(p) && proved(p) })
	return rules.Content{Slot: r.slot, Value: items}
}

// resizedSlots lists, in order, the arrays of s whose length cmd may change.
func resizedSlots(cmd *lang.Cmd, s State) []rules.Slot {
	return targetSlots(cmd, s, func(c *lang.Cmd, i int) bool {
		return c.Kind == lang.Resize && i == 0 || c.Kind == lang.Call && c.Args[i].Type.IsList() && c.Callee.MayResize(i)
	})
}

// tie says that a cell, or the length of an array, is no variable of a loop, as it always equals one.
type tie struct {
	slot, to rules.Slot
	guess    *Guess
}

// lengthSlot stands for the length of an array that no cell holds. No block has such a slot.
func lengthSlot(array rules.Slot) rules.Slot { return -1 - array }

// chunkAt is the block in a slot, or the length that the slot stands for as if it were a cell.
func chunkAt(heap rules.Heap, slot rules.Slot) rules.Chunk {
	if slot >= 0 {
		return heap.At(slot)
	}
	array := heap.At(lengthSlot(slot))
	return rules.Chunk{Name: array.Name + "_len", Cell: rules.Scalar(array.Len)}
}

// tieLengths gives each array that the loop resizes a variable for its length: a cell that has the length at every
// head, or else a new one. Arrays that grow together share theirs, so that their stores are at one position.
func (l *loop) tieLengths() {
	var lengths []*variable
	for _, slot := range resizedSlots(l.cmd, l.entry) {
		array := l.variableAt(slot)
		if array == nil || !array.isArray() {
			continue
		}
		size := logic.Len(logic.Symbol{Name: array.symbol.Name, Sort: array.symbol.Sort, Arity: 1, List: true})
		guess := Guess{Loop: l.cmd, Guesser: "lengths", Subject: array.chunk.Name}
		fitting := func(u *variable) bool { return !l.banned[guess] && u.isCursor() && l.head.Agree(u.current, size) }
		count := l.countOf(array, where(l.variables, fitting))
		if shared := where(lengths, fitting); len(shared) > 0 && len(l.runs) > 0 {
			if count != nil && !slices.Contains(lengths, count) {
				l.variables = where(l.variables, func(u *variable) bool { return u != count })
				l.head.Cursors = algebra.Terms(l.head.Cursors).Where(func(t *logic.Term) bool { return t != count.current })
				l.head.Heap = l.head.Heap.Set(count.slot, withContent(count.chunk, shared[0].current))
				l.ties = append(l.ties, tie{count.slot, shared[0].slot, &guess})
			}
			count = shared[0]
		} else if count == nil {
			count = l.declareLength(array, size)
		}
		lengths, l.ties = append(lengths, count), append(l.ties, tie{slot, count.slot, &guess})
		array.chunk.Len = count.current
		l.head.Heap = l.head.Heap.Set(slot, withContent(array.chunk, l.lift(array, array.current)))
	}
}

// countOf is the one of some cells from which the loop computes the new length of array, or nil.
func (l *loop) countOf(array *variable, cells []*variable) (count *variable) {
	l.cmd.Walk(func(c *lang.Cmd) {
		lengthOf := func(e *lang.Expr) bool { return listNamed(e, l.entry.Env, l.entry.Heap) == rules.Ref(array.slot) }
		for _, u := range cells {
			appends := c.Kind == lang.Resize && lengthOf(c.Args[0]) && slices.ContainsFunc(c.Args[2].Args, func(e *lang.Expr) bool {
				return e.Op == lang.Deref && e.Name == u.chunk.Name
			})
			measures := c.Kind == lang.Assign && c.Name == u.chunk.Name && c.Args[0].Op == lang.Len && lengthOf(c.Args[0].Args[0])
			if count == nil && (appends || measures) {
				count = u
			}
		}
	})
	return count
}

// declareLength adds a variable for the length of an array, which is size in the samples.
func (l *loop) declareLength(array *variable, size *logic.Term) *variable {
	v := &variable{slot: lengthSlot(array.slot), chunk: chunkAt(l.entry.Heap, lengthSlot(array.slot))}
	l.head.Context, v.current = l.head.Variable(v.chunk.Name, logic.Int)
	v.symbol, v.initial = v.current.Symbol(), algebra.Simplify(v.chunk.Cell.Term)
	l.runs = mapped(l.runs, func(run []*model.Sample) []*model.Sample {
		return mapped(run, func(s *model.Sample) *model.Sample { return s.With(v.symbol.Name, s.Eval(size)) })
	})
	l.head.Context = l.head.Walking(v.current)
	l.head.Samples, l.variables = slices.Concat(l.runs...), append(l.variables, v)
	return v
}

// followLengths gives the arrays of a new loop the closed forms of their lengths.
func (l *loop) followLengths() {
	for _, t := range l.ties {
		if array, count := l.variableAt(t.slot), l.variableAt(t.to); array != nil {
			array.chunk.Len = cmp.Or(count.closed, count.current)
		}
	}
}

// tie completes the contents of a plan, which has one for each variable so far.
func (p *Plan) tie() {
	at := func(slot rules.Slot) int {
		return slices.IndexFunc(p.Contents, func(part Part) bool { return part.Slot == slot })
	}
	for _, t := range p.loop.ties {
		count := p.Contents[at(t.to)]
		tied := Part{Slot: t.slot, Term: count.Term, Guess: t.guess}
		if t.to < 0 && count.Guess != nil {
			tied.Guess = count.Guess
		}
		if i := at(t.slot); i >= 0 {
			p.Contents[i].Len = &tied
		} else {
			p.Contents = append(p.Contents, tied)
		}
	}
	p.Contents = where(p.Contents, func(part Part) bool { return part.Slot >= 0 })
	slices.SortFunc(p.Contents, func(a, b Part) int { return cmp.Compare(a.Slot, b.Slot) })
}

// grows reports whether this loop, or one around it, resizes the array in a slot.
func (l *loop) grows(slot rules.Slot) bool {
	return slices.ContainsFunc(append(l.enclosing(), l), func(outer *loop) bool {
		return slices.ContainsFunc(outer.ties, func(t tie) bool { return t.slot == slot })
	})
}
