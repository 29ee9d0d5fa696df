package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// loop is the analysis of one loop in one state.
type loop struct {
	*Engine
	cmd   *lang.Cmd
	entry State
	head  State // before a test of the guard, with a symbol for each variable

	// k goes up by one in each iteration, from lo, and stays below hi while the
	// loop goes on. A while loop that counts nothing has no hi.
	k, lo, hi *logic.Term
	counter   rules.Counter
	cell      *logic.Term // stands for a position in any array

	variables   []*variable
	runs        [][]*model.Sample
	body        *paths        // of one iteration; a false guard is a Break
	going       *logic.Term   // the condition for another iteration
	stepping    model.Context // where going holds, at the end of the body
	covered     rules.Runs    // by a merge
	passedTests []*logic.Term // say that no index that a merge has done would have ended it
	chunked     *variable     // the counter, if it moves by more than one at a time
}

// variable is a cell or an array that the loop changes. For an array, the terms
// are about its item at the loop's cell.
type variable struct {
	slot   rules.Slot
	chunk  rules.Chunk // on entry
	symbol logic.Symbol
	hinted bool

	initial, current, next *logic.Term
	closed                 *logic.Term // its value at the head, free of the other variables; or nil
	step                   *logic.Term // what an iteration does to it, as closed has it
	method                 method
}

func (v *variable) isArray() bool { return v.chunk.IsArray() }

func (v *variable) isCursor() bool { return !v.isArray() && algebra.IsInt(v.current) }

// walks reports whether v moves over data, and is no mere accumulator.
func (l *loop) walks(v *variable) bool { return algebra.Terms(l.head.Cursors).Has(v.current) }

// lift turns a term about v into the content of its slot.
func (l *loop) lift(v *variable, t *logic.Term) *logic.Term {
	if v.isArray() {
		return logic.Bind(l.cell, t)
	}
	return t
}

// lower is the inverse of lift.
func (l *loop) lower(chunk rules.Chunk) *logic.Term {
	if chunk.IsArray() {
		return logic.Apply(chunk.Items, l.cell)
	}
	return chunk.Cell.Term
}

// everywhere is c, for an array at each of its positions.
func (l *loop) everywhere(v *variable, c model.Context) model.Context {
	if v.isArray() {
		cursors := c.Cursors
		c = c.Span(l.cell, logic.Zero, v.chunk.Len)
		c.Cursors = cursors
	}
	return c
}

// fits reports whether v has that value at every head in the samples.
func (l *loop) fits(v *variable, value *logic.Term) bool {
	return l.head.Passes(l.eachItem(v, logic.Eq(v.current, value)))
}

func (e *Engine) analyse(cmd *lang.Cmd, entry State) *loop {
	l := &loop{Engine: e, cmd: cmd, entry: entry, head: entry, lo: logic.Zero}
	if cmd.Kind == lang.For {
		l.counter, _ = entry.scope().Count(cmd.Range)
		l.lo, l.hi = algebra.Simplify(l.counter.Lo), algebra.Simplify(l.counter.Hi)
		l.head.Context, l.k = l.head.Variable(cmd.Name, logic.Int)
		l.head.Context = l.head.Walking(l.k).Know(logic.Le(l.lo, l.k))
		l.head.Env = l.head.Env.Bind(cmd.Name, rules.Scalar(l.counter.At(l.k)))
	} else {
		l.head.Context, l.k = l.head.Variable("t", logic.Int)
	}
	l.head.Context, l.cell = l.head.Variable("c", logic.Int)
	for _, slot := range changedSlots(cmd, entry) {
		l.declare(slot)
	}
	l.runs = l.trace()
	l.head.Samples = slices.Concat(l.runs...)
	l.iterate()
	if cmd.Kind == lang.While {
		l.count()
	}
	l.solve()
	return l
}

// declare gives a slot that the loop changes a symbol for its contents.
func (l *loop) declare(slot rules.Slot) {
	v := &variable{slot: slot, chunk: l.entry.Heap.At(slot)}
	if content(v.chunk) == nil {
		panic(Stuck{Pos: l.cmd.Pos, Reason: "this loop binds a list variable anew in each iteration", Advice: "Update the list in place, or make it local to the body of the loop."})
	}
	v.initial = algebra.Simplify(l.lower(v.chunk))
	symbol, args := logic.Symbol{Name: v.chunk.Name, Sort: v.initial.Sort()}, []*logic.Term{}
	if v.isArray() {
		symbol.Arity, args = 1, append(args, l.cell)
	} else if symbol.Sort == logic.Bool {
		symbol.Sort = logic.Int
	}
	l.head.Context, v.symbol = l.head.Declare(symbol)
	v.current = logic.App(v.symbol, args...)
	if v.initial.Sort() == logic.Bool {
		v.current = logic.Ne(v.current, logic.Zero)
	}
	if v.isCursor() && l.indexes(v.chunk.Name) {
		l.head.Context = l.head.Walking(v.current)
	}
	v.hinted = l.hintMentions(slot)
	l.head.Heap = l.head.Heap.Set(slot, withContent(v.chunk, l.lift(v, v.current)))
	l.variables = append(l.variables, v)
}

// indexes reports whether the cell of that name is more than an accumulator:
// whether anything but its own update reads it.
func (l *loop) indexes(name string) bool {
	var reads func(*lang.Expr) bool
	reads = func(e *lang.Expr) bool {
		return e != nil && (e.Op == lang.Deref && e.Name == name || slices.ContainsFunc(e.Args, reads))
	}
	found := false
	l.cmd.Walk(func(c *lang.Cmd) {
		ownUpdate := c.Kind == lang.Assign && c.Name == name
		found = found || !ownUpdate && (slices.ContainsFunc(c.Args, reads) || reads(c.Range.Lo) || reads(c.Range.Hi))
	})
	return found
}

// changedSlots lists, in order, the slots of s that cmd may write.
func changedSlots(cmd *lang.Cmd, s State) []rules.Slot {
	var slots []rules.Slot
	var scan func(c *lang.Cmd, env *rules.Env)
	note := func(v rules.Value) {
		if v.IsRef {
			slots = append(slots, v.Slot)
		}
	}
	list := func(e *lang.Expr, env *rules.Env) rules.Value {
		v, _ := env.Lookup(e.Name)
		if e.Op == lang.Deref && v.IsRef {
			return s.Heap.At(v.Slot).Cell
		}
		return v
	}
	scan = func(c *lang.Cmd, env *rules.Env) {
		if c == nil {
			return
		}
		switch c.Kind {
		case lang.Assign:
			v, _ := env.Lookup(c.Name)
			note(v)
		case lang.Store:
			note(list(c.Args[0], env))
		case lang.Call:
			for i, p := range c.Callee.Params {
				if p.Written {
					note(list(c.Args[i], env))
				}
			}
		}
		if c.Name != "" {
			env = env.Bind(c.Name, rules.Value{})
		}
		scan(c.Body, env)
		scan(c.Next, env)
	}
	scan(cmd, s.Env)
	slices.Sort(slots)
	return slices.Compact(slots)
}

// iterate runs the guard and the body once, from the head.
func (l *loop) iterate() {
	var guard *logic.Term
	if l.cmd.Kind == lang.For {
		guard = logic.Lt(l.k, l.hi)
	} else {
		guard = l.evaluate(l.cmd, l.head)[0].Term
	}
	calls := l.calls
	l.calls = nil
	under := func(fact *logic.Term) State { return State{l.head.Assume(fact), l.head.Env, l.head.Heap} }
	l.body = branch(guard, l.execute(l.cmd.Body, under(guard), 0), leaf(interp.Break, under(algebra.Not(guard))))
	l.calls = calls

	l.going = l.body.ends(continuing...)
	end := leaf(interp.Normal, under(logic.False))
	if going := l.body.only(continuing...); going != nil {
		end = going.merge(l.head.Know(l.going))
	}
	l.stepping = end.state.Context
	l.stepping.Facts, l.stepping.Cursors = l.head.Know(l.going).Facts, l.head.Cursors
	for _, v := range l.variables {
		if v.next = l.lower(end.state.Heap.At(v.slot)); v.next == nil || v.next.Size() > MaxTermSize {
			panic(Stuck{Pos: l.cmd.Pos, Reason: "the search cannot follow what this loop does to " + v.chunk.Name})
		}
		if !within(l.head.Context, v.next) {
			v.next = l.closeOver(v.next, l.head.Context, l.everywhere(v, l.stepping))
		}
	}
	l.going = l.closeOver(l.going, l.head.Context, l.stepping)
}

// terms lists what one iteration tests and computes.
func (l *loop) terms() []*logic.Term {
	terms := l.body.conditions()
	for _, v := range l.variables {
		terms = append(terms, v.next)
	}
	return terms
}

// open lists the variables that have no closed form.
func (l *loop) open() []*variable {
	return slices.DeleteFunc(slices.Clone(l.variables), func(v *variable) bool { return v.closed != nil })
}

// settled reports whether t depends on no open variable, nor on anything that
// an inner loop left open.
func (l *loop) settled(t *logic.Term) bool {
	return within(l.head.Context, t) && !slices.ContainsFunc(l.open(), func(v *variable) bool { return t.Mentions(v.symbol) })
}

// assigning is t with value for v. For an array, value is about the loop's cell.
func (l *loop) assigning(t *logic.Term, v *variable, value *logic.Term) *logic.Term {
	switch {
	case !t.Mentions(v.symbol) || value.Key() == v.current.Key():
		return t
	case value.Sort() == logic.Bool:
		value = logic.Ite(value, logic.One, logic.Zero)
	}
	return algebra.Simplify(logic.Substitution{v.symbol: l.lift(v, value)}.Apply(t))
}

// resolved is t with the closed forms that are known.
func (l *loop) resolved(t *logic.Term) *logic.Term {
	for _, v := range l.variables {
		if v.closed != nil {
			t = l.assigning(t, v, v.closed)
		}
	}
	return t
}
