package rules

import (
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// The rules of this file execute one command of the lead. Where its
// expressions can fail, their first premise is that they do not.

// withOperands gives the lead, whose next command must be of that kind, and evaluates its arguments.
func (g Goal) withOperands(kind lang.Kind) (Lead, []Value, []*logic.Term) {
	l := g.atCommand(kind)
	v := evaluation{Scope: l.scope()}
	values := mapped(l.Cmd.Args, v.value)
	return l, values, v.safe
}

// Let binds the value of an expression.
type Let struct{}

func (Let) apply(g Goal) []Goal {
	l, args, safe := g.withOperands(lang.Let)
	return g.after(safe, g.resume(l.execute(l.Cmd.Body, l.Env.Bind(l.Cmd.Name, args[0]))))
}

// LetCall is Let for a call: it evaluates the arguments and stops before the
// call. If Result is set, the paths through the callee meet again in Mid, with
// that result, and the rest of the caller is a second premise.
type LetCall struct {
	Mid    Assertion
	Result *logic.Term
}

func (s LetCall) apply(g Goal) []Goal {
	l, args, safe := g.withOperands(lang.Call)
	call := l
	call.Stage, call.Callee, call.Args = AtCall, l.Cmd.Callee, args
	if s.Result == nil {
		return g.after(safe, g.resume(call.push(frame{kind: thenBind, cmd: l.Cmd, env: l.Env})))
	}
	rest, heap := g.suppose(s.Mid, l.Heap)
	rest.acceptValue(s.Result, SortOf(l.Cmd.Callee.Result))
	goal := target{Assertion: s.Mid, base: l.Heap, result: s.Result, origin: Origin{l.Cmd.Pos, Midway}}
	callee := g
	callee.pending = nil
	l.Heap = heap
	return g.after(safe, callee.resume(call.push(frame{kind: thenYield, target: goal})),
		rest.resume(l.execute(l.Cmd.Body, l.Env.Bind(l.Cmd.Name, Scalar(s.Result)))))
}

// Call enters the body of the callee.
type Call struct{}

func (Call) apply(g Goal) []Goal {
	l := g.at(AtCall)
	return []Goal{g.resume(l.execute(l.Callee.Body, CallEnv(l.Callee.Params, l.Args)))}
}

// Ret returns a value, or None.
type Ret struct{}

func (Ret) apply(g Goal) []Goal {
	l, args, safe := g.withOperands(lang.Return)
	return g.after(safe, g.resume(l.end(returned, append(args, Value{})[0])))
}

// Alc allocates the cell of a mutable local.
type Alc struct{}

func (Alc) apply(g Goal) []Goal {
	l, args, safe := g.withOperands(lang.Alloc)
	slot := l.Heap.Size()
	l.Heap = l.Heap.Set(slot, Chunk{Name: l.Cmd.Name, Cell: args[0]})
	l = l.push(frame{kind: thenRelease, slot: slot})
	return g.after(safe, g.resume(l.execute(l.Cmd.Body, l.Env.Bind(l.Cmd.Name, Ref(slot)))))
}

// Fr frees a cell whose scope has ended.
type Fr struct{}

func (Fr) apply(g Goal) []Goal {
	l := g.at(AtRelease)
	l.Heap.cell(Ref(l.stack.slot))
	l.Heap, l.stack = l.Heap.Set(l.stack.slot, Chunk{}), l.stack.outer
	return []Goal{g.resume(l)}
}

// Asn assigns to a cell.
type Asn struct{}

func (Asn) apply(g Goal) []Goal {
	l, args, safe := g.withOperands(lang.Assign)
	pointer, _ := l.Env.Lookup(l.Cmd.Name)
	chunk := l.Heap.cell(pointer)
	chunk.Cell = args[0]
	return g.after(safe, g.goOn(l.Heap.Set(pointer.Slot, chunk)))
}

// Malloc allocates an array, whose length must not be negative.
type Malloc struct{}

func (Malloc) apply(g Goal) []Goal {
	l, args, safe := g.withOperands(lang.Malloc)
	item, length, slot := args[0].Term, args[1].Term, l.Heap.Size()
	require(item.Sort() != logic.Bool, "a list cannot hold bools")
	items := logic.Fn("c", func(*logic.Term) *logic.Term { return item })
	l.Heap = l.Heap.Set(slot, Chunk{Name: l.Cmd.Name, Len: length, Items: items})
	safe = append(safe, logic.Le(logic.Zero, length))
	return g.after(safe, g.resume(l.execute(l.Cmd.Body, l.Env.Bind(l.Cmd.Name, Ref(slot)))))
}

// MFree frees an array.
type MFree struct{}

func (MFree) apply(g Goal) []Goal {
	l, args, safe := g.withOperands(lang.MFree)
	l.Heap.array(args[0])
	return g.after(safe, g.goOn(l.Heap.Set(args[0].Slot, Chunk{})))
}

// AsnArr assigns to an item of an array.
type AsnArr struct{}

func (AsnArr) apply(g Goal) []Goal {
	l, args, safe := g.withOperands(lang.Store)
	array, position := l.Heap.array(args[0]), args[1].Term
	array.Items = Stored(array.Items, position, args[2].Term)
	safe = append(safe, logic.Within(position, logic.Zero, array.Len))
	return g.after(safe, g.goOn(l.Heap.Set(args[0].Slot, array)))
}

// Stored is the function items, changed to item at position.
func Stored(items, position, item *logic.Term) *logic.Term {
	return logic.Fn("c", func(c *logic.Term) *logic.Term {
		return logic.Ite(logic.Eq(c, position), item, logic.Apply(items, c))
	})
}

// Resize gives an array a length, which must not be negative, and the items of an array, cut or padded.
type Resize struct{}

func (Resize) apply(g Goal) []Goal {
	l, args, safe := g.withOperands(lang.Resize)
	array, source, length, pad := l.Heap.array(args[0]), l.Heap.array(args[1]), args[2].Term, args[3].Term
	require(array.sort() == pad.Sort() && source.sort() == pad.Sort() && length.Sort() == logic.Int, "an operand has the wrong sort")
	array.Len, array.Items = length, logic.Fn("c", func(c *logic.Term) *logic.Term {
		return logic.Ite(logic.Lt(c, source.Len), logic.Apply(source.Items, c), pad)
	})
	return g.after(append(safe, logic.Le(logic.Zero, length)), g.goOn(l.Heap.Set(args[0].Slot, array)))
}

// If has a premise for each branch.
type If struct{}

func (If) apply(g Goal) []Goal {
	l, args, safe := g.withOperands(lang.If)
	return g.after(safe, g.assume(args[0].Term).resume(l.execute(l.Cmd.Body, l.Env)),
		g.assume(logic.Not(args[0].Term)).resume(l.execute(l.Cmd.Next, l.Env)))
}

// Assert proves an assertion of the program, and then assumes it.
type Assert struct{}

func (Assert) apply(g Goal) []Goal {
	l, args, safe := g.withOperands(lang.Assert)
	return g.after(safe, g.oblige(args[0].Term, Asserted), g.assume(args[0].Term).goOn(l.Heap))
}
