package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// MaxTermSize bounds the terms that the search works on, as trees.
const MaxTermSize = 20_000

// maxSplitCalls is how many calls in a row keep their paths apart, which keeps
// the result of a search out of a conditional.
const maxSplitCalls = 4

// execute runs c symbolically. Loops are replaced by their effect; what has no
// closed form is a new symbol, with values in the samples.
func (e *Engine) execute(c *lang.Cmd, s State, splits int) *paths {
	if e.steps++; e.steps > maxSteps || e.Prover.Exhausted() {
		panic(Stuck{Pos: c.Pos, Reason: "the search ran out of its budget here"})
	}
	if c.Kind == lang.For || c.Kind == lang.While {
		return e.analyse(c, s).effect()
	}
	args := e.evaluate(c, s)
	bind := func(s State, v rules.Value) State {
		s.Env = s.Env.Bind(c.Name, v)
		return s
	}
	allocate := func(chunk rules.Chunk) *paths {
		slot := s.Heap.Size()
		s.Heap = s.Heap.Set(slot, chunk)
		return e.execute(c.Body, bind(s, rules.Ref(slot)), splits)
	}
	switch c.Kind {
	case lang.Seq:
		return then(e.execute(c.Body, s, splits), s, func(after *paths) *paths { return e.execute(c.Next, after.state, splits) })
	case lang.Let:
		return e.execute(c.Body, bind(s, args[0]), splits)
	case lang.Alloc:
		return allocate(rules.Chunk{Name: c.Name, Cell: args[0]})
	case lang.Malloc:
		return allocate(rules.Chunk{Name: c.Name, Len: args[1].Term, Items: logic.Fn("c", func(*logic.Term) *logic.Term { return args[0].Term })})
	case lang.Call:
		returns := e.call(c.Callee, args, s, splits)
		if len(returns.leaves()) > 1 {
			if splits++; splits > maxSplitCalls {
				returns = returns.merge(s.Context)
			}
		}
		return returns.graft(func(l *paths) *paths {
			after := l.state
			after.Env = s.Env
			return e.execute(c.Body, bind(after, l.value), splits)
		})
	case lang.Assign:
		pointer, _ := s.Env.Lookup(c.Name)
		s.Heap = s.Heap.Set(pointer.Slot, rules.Chunk{Name: c.Name, Cell: args[0]})
	case lang.Store:
		array := s.Heap.At(args[0].Slot)
		if !args[0].IsRef || !array.IsArray() {
			panic(Stuck{Pos: c.Pos, Reason: "it is not clear which list this is"})
		}
		old := e.decided(algebra.Simplify(logic.Apply(array.Items, args[1].Term)), s.Context)
		s.history = s.history.and(history{stores: []*store{{args[0].Slot, args[1].Term, args[2].Term, s.Facts, nil}}})
		s.Heap = s.Heap.Set(args[0].Slot, withContent(array, stored(array.Items, args[1].Term, old, args[2].Term)))
	case lang.Resize:
		s = e.resize(c, args, s)
	case lang.MFree:
		s.Heap = s.Heap.Set(args[0].Slot, rules.Chunk{})
	case lang.If:
		return e.fork(args[0].Term, s,
			func(s State) *paths { return e.execute(c.Body, s, splits) },
			func(s State) *paths { return e.execute(c.Next, s, splits) })
	case lang.Break:
		return leaf(interp.Break, s)
	case lang.Continue:
		return leaf(interp.Continue, s)
	case lang.Return:
		return &paths{exit: interp.Return, state: s, value: append(args, rules.Value{})[0]}
	}
	return leaf(interp.Normal, s)
}

func (e *Engine) evaluate(c *lang.Cmd, s State) []rules.Value {
	values := make([]rules.Value, len(c.Args))
	for i, arg := range c.Args {
		values[i], _ = s.scope().Evaluate(arg)
		switch t := values[i].Term; {
		case t == nil && !values[i].IsRef:
			panic(Stuck{Pos: c.Pos, Reason: "it is not clear which list this is"})
		case t != nil && t.Size() > MaxTermSize:
			panic(Stuck{Pos: c.Pos, Reason: "the values here grow too large for the search"})
		case t != nil:
			values[i].Term = e.decided(algebra.Simplify(e.unwrapped(t, s.Context)), s.Context)
		}
	}
	return values
}

// decided takes the branches of the conditionals in t whose conditions are evident.
func (e *Engine) decided(t *logic.Term, c model.Context) *logic.Term {
	for _, choice := range algebra.Subterms(algebra.Is(logic.OpIte), t) {
		for _, side := range []*logic.Term{choice.Arg(0), algebra.Not(choice.Arg(0))} {
			if len(c.Samples) > 0 && e.Prover.Evident(c, side) {
				t = algebra.Given(t, side)
			}
		}
	}
	return t
}

// then goes on from the paths of p that end normally, as one.
func then(p *paths, before State, rest func(*paths) *paths) *paths {
	normal := p.only(interp.Normal)
	if normal == nil {
		return p
	}
	reached := p.ends(interp.Normal)
	after := *normal.merge(before.Know(reached))
	after.state.Env = before.Env
	return branch(algebra.Not(reached), p.only(interp.Break, interp.Continue, interp.Return), rest(&after))
}

// fork follows both sides of a test, unless one is evidently dead.
func (e *Engine) fork(condition *logic.Term, s State, yes, no func(State) *paths) *paths {
	switch {
	case e.Prover.Evident(s.Context, condition):
		return yes(s)
	case e.Prover.Evident(s.Context, algebra.Not(condition)):
		return no(s)
	}
	return branch(condition, yes(s.assuming(condition)), no(s.assuming(algebra.Not(condition))))
}

// stored is items after an assignment, in the form that loops can summarise:
// an increment is the old item plus a term, and any other update of an item
// from itself reads the old items at the same position only.
func stored(items, position, old, value *logic.Term) *logic.Term {
	return logic.Fn("c", func(c *logic.Term) *logic.Term {
		here, item := logic.Eq(c, position), logic.Apply(items, c)
		if algebra.IsNumber(value) {
			if change := algebra.Difference(value, old); len(change) < len(algebra.Expand(value)) && len(change)+len(algebra.Expand(old)) == len(algebra.Expand(value)) {
				return logic.As(item.Sort(), algebra.Expand(item).Plus(algebra.Expand(algebra.Ite(here, change.Term(), logic.Zero))).Term())
			}
			return logic.Ite(here, value, item)
		}
		if old.Arity() > 0 {
			value = algebra.Replace(value, old, item)
		}
		return logic.Ite(here, value, item)
	})
}

// closeOver tries to free t of the symbols that outer lacks. They are cursors
// that some loop has left; often it makes no difference if they are at their limits.
func (h history) closeOver(t *logic.Term, outer, inner model.Context) *logic.Term {
	closed := t
	for _, s := range strangers(outer, t) {
		if limit := h.traceOf(s).limit; limit != nil {
			closed = algebra.At(closed, logic.App(s), limit)
		}
	}
	if closed != t && within(outer, closed) && inner.Agree(t, closed) {
		return closed
	}
	return t
}
