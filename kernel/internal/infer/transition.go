package infer

import (
	"fmt"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// transition is what one iteration of a loop does, from one state. It is immutable.
type transition struct {
	*Engine
	cmd   *lang.Cmd
	entry State
	head  State // before a test of the guard, with a symbol for each variable

	counter rules.Counter // of a for loop
	cell    *logic.Term   // stands for a position in any array

	ties     []tie
	runs     [][]*model.Sample
	body     *paths        // of one iteration; a false guard is a Break
	going    *logic.Term   // the condition for another iteration
	stepping model.Context // where going holds, at the end of the body
	inside   history
}

// variable is a cell or an array that the loop changes. For an array, the terms
// are about its item at the loop's cell. It is immutable.
type variable struct {
	slot   rules.Slot
	chunk  rules.Chunk // on entry
	symbol logic.Symbol
	hinted bool

	initial, current, next *logic.Term

	closed *logic.Term // its value at the head, free of the other arrays and accumulators; or nil
	beside *logic.Term // the closed form of a variable that is treated as open
	step   *logic.Term // what an iteration does to it, as closed has it
	guess  *Guess      // that gave closed; nil for a counter
}

var continuing = []interp.Exit{interp.Normal, interp.Continue}

// observe runs a loop on the samples, and one iteration of it symbolically.
func (e *Engine) observe(cmd *lang.Cmd, entry State) *loop {
	l := &loop{transition: &transition{Engine: e, cmd: cmd, entry: entry, head: entry}, lo: logic.Zero}
	l.head.history = history{}
	if cmd.Kind == lang.For {
		l.counter, _ = entry.scope().Count(cmd.Range)
		l.counter.Lo, l.counter.Hi = e.unwrapped(l.counter.Lo, entry.Context), e.unwrapped(l.counter.Hi, entry.Context)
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
	l.tieLengths()
	l.iterate()
	return l
}

// declare gives a slot that the loop changes a symbol for its contents.
func (l *loop) declare(slot rules.Slot) {
	v := &variable{slot: slot, chunk: l.entry.Heap.At(slot)}
	if content(v.chunk) == nil {
		panic(rebinding(l.cmd, v.chunk.Name))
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

// rebinding is why a loop that assigns to an outer list variable has no proof: an invariant describes a fixed set of lists.
func rebinding(cmd *lang.Cmd, name string) Stuck {
	fresh := algebra.Fresh("new", func(taken string) bool { return slices.Contains(mentionedNames(cmd), taken) })
	return Stuck{
		Pos: cmd.Pos, Reason: fmt.Sprintf("this loop binds the list `%s` anew, which no invariant can describe", name),
		Advice: fmt.Sprintf("Write `%[2]s = ...` for `%[1]s = ...`, and copy it back: `for i in range(len(%[1]s)): %[1]s[i] = %[2]s[i]`.", name, fresh),
	}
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
	l.body = branch(guard, l.execute(l.cmd.Body, l.head.assuming(guard), 0), leaf(interp.Break, l.head.assuming(algebra.Not(guard))))
	l.calls = calls
	l.going = l.body.ends(continuing...)
	end := leaf(interp.Normal, l.head.assuming(logic.False))
	if going := l.body.only(continuing...); going != nil {
		end = going.merge(l.head.Know(l.going))
	}
	l.stepping, l.inside = end.state.Context, end.state.history
	l.stepping.Facts, l.stepping.Cursors = l.head.Know(l.going).Facts, l.head.Cursors
	for _, v := range l.variables {
		if v.next = l.lower(chunkAt(end.state.Heap, v.slot)); v.next == nil || v.next.Size() > MaxTermSize {
			panic(Stuck{Pos: l.cmd.Pos, Reason: "the search cannot follow what this loop does to " + v.chunk.Name})
		}
		if v.next = l.unwrapped(v.next, l.stepping); !within(l.head.Context, v.next) {
			v.next = l.inside.closeOver(v.next, l.head.Context, l.everywhere(v, l.stepping))
		}
	}
	l.going = l.inside.closeOver(l.going, l.head.Context, l.stepping)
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
	return targetSlots(cmd, s, func(c *lang.Cmd, i int) bool {
		switch c.Kind {
		case lang.Store, lang.Resize, lang.Assign:
			return i == 0
		}
		return c.Kind == lang.Call && c.Callee.Params[i].Written
	})
}

// targetSlots lists, in order, the slots of s that the chosen operands in cmd refer to. The operand of an Assign stands for its cell.
func targetSlots(cmd *lang.Cmd, s State, chosen func(c *lang.Cmd, operand int) bool) []rules.Slot {
	var slots []rules.Slot
	var scan func(c *lang.Cmd, env *rules.Env)
	scan = func(c *lang.Cmd, env *rules.Env) {
		if c == nil {
			return
		}
		for i, arg := range c.Args {
			target := listNamed(arg, env, s.Heap)
			if c.Kind == lang.Assign {
				target, _ = env.Lookup(c.Name)
			}
			if target.IsRef && chosen(c, i) {
				slots = append(slots, target.Slot)
			}
		}
		if c.Kind == lang.Let {
			env = env.Bind(c.Name, listNamed(c.Args[0], env, s.Heap))
		} else if c.Name != "" {
			env = env.Bind(c.Name, rules.Value{})
		}
		scan(c.Body, env)
		scan(c.Next, env)
	}
	scan(cmd, s.Env)
	slices.Sort(slots)
	return slices.Compact(slots)
}

// listNamed is the reference that e evaluates to, if it is a list.
func listNamed(e *lang.Expr, env *rules.Env, heap rules.Heap) rules.Value {
	v, _ := env.Lookup(e.Name)
	if e.Op == lang.Deref && v.IsRef {
		return heap.At(v.Slot).Cell
	}
	return v
}
