package infer

import (
	"cmp"
	"maps"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// Which blocks of a run end up as its outputs.

// sources are the variables whose values may end up in an output, and whether it is resized on the way.
type sources struct {
	names   map[string]bool
	resized bool
}

// returnedBy are the sources of what f returns.
func returnedBy(f *lang.Func) sources {
	names := map[string]bool{}
	f.Body.Walk(func(c *lang.Cmd) {
		if c.Kind == lang.Return && len(c.Args) > 0 {
			names[c.Args[0].Name] = true
		}
	})
	return sourcesIn(f, names)
}

// leftBy are the sources of what f leaves in parameter i.
func leftBy(f *lang.Func, i int) sources {
	return sourcesIn(f, map[string]bool{f.Params[i].Name: true})
}

// sourcesIn follows some variables of f back through assignments, resizing and calls.
func sourcesIn(f *lang.Func, names map[string]bool) sources {
	var commands []*lang.Cmd
	f.Body.Walk(func(c *lang.Cmd) { commands = append(commands, c) })
	found, inCallees := sources{names: names}, map[string]bool{}
	include := func(more sources) {
		maps.Copy(inCallees, more.names)
		found.resized = found.resized || more.resized
	}
	for known := -1; known < len(names); {
		delete(names, "")
		known = len(names)
		for _, c := range commands {
			switch {
			case (c.Kind == lang.Assign || c.Kind == lang.Alloc) && names[c.Name] && c.Args[0].Op == lang.Var:
				names[c.Args[0].Name] = true
			case c.Kind == lang.Resize && names[c.Args[0].Name]:
				names[c.Args[1].Name], found.resized = true, true
			case c.Kind == lang.Store && names[c.Args[0].Name] && c.Args[2].Name != "" && isBox(c.Args[0].Name, commands):
				names[c.Args[2].Name] = true
			}
		}
	}
	for _, c := range where(commands, func(c *lang.Cmd) bool { return c.Kind == lang.Call }) {
		if names[c.Name] {
			include(returnedBy(c.Callee))
		}
		for i, arg := range c.Args {
			if names[arg.Name] && arg.Type.IsList() && c.Callee.MayResize(i) {
				include(leftBy(c.Callee, i))
			}
		}
	}
	maps.Copy(names, inCallees)
	return found
}

// isBox reports whether a list is resized to one item, which is how a function hands back a further number.
func isBox(list string, commands []*lang.Cmd) bool {
	return slices.ContainsFunc(commands, func(c *lang.Cmd) bool {
		return c.Kind == lang.Resize && c.Args[0].Name == list && c.Args[2].Op == lang.IntLit && c.Args[2].Int.IsInt64() && c.Args[2].Int.Int64() == 1
	})
}

// sourcesOf are those of an output, with its slot if it is a copy.
func (e *Engine) sourcesOf(output logic.Symbol) (from sources, slot rules.Slot) {
	for _, r := range e.Claim.Runs {
		if r.Result != nil && *r.Result == output {
			return returnedBy(r.Component.Callee), -1
		}
		for _, copied := range where(r.Outputs, func(o rules.Output) bool { return o.Final == output }) {
			if i := slices.Index(r.Args, rules.Ref(copied.Slot)); r.Component.Callee.MayResize(i) {
				from = leftBy(r.Component.Callee, i)
			}
			return from, copied.Slot
		}
	}
	return from, -1
}

// standIns lists the blocks of a heap that may end up as an output.
func (l *loop) standIns(output logic.Symbol, heap rules.Heap) (slots []rules.Slot) {
	from, own := l.sourcesOf(output)
	if heap.At(own).IsArray() && (!from.resized || l.grows(own)) {
		return []rules.Slot{own}
	}
	for slot := l.Claim.Heap.Size(); slot < l.entry.Heap.Size(); slot++ {
		switch chunk := heap.At(slot); {
		case content(chunk) == nil || l.lower(chunk).Sort() != output.Sort || chunk.IsArray() && !output.List:
		case from.names[chunk.Name] && (from.resized || !output.List || chunk.IsArray() && l.head.Agree(chunk.Len, logic.Len(output))):
			slots = append(slots, slot)
		case chunk.IsArray() && l.grows(slot) && l.begins(chunk, output):
			slots = append(slots, slot)
		}
	}
	if len(slots) == 0 && heap.At(own).IsArray() {
		return []rules.Slot{own}
	}
	return slots
}

// begins reports whether an array always holds the first items of an output, which a later loop may copy from it.
func (l *loop) begins(array rules.Chunk, output logic.Symbol) bool {
	same := each("c", logic.Zero, array.Len, func(c *logic.Term) *logic.Term { return logic.Eq(logic.Apply(array.Items, c), logic.App(output, c)) })
	return l.head.Passes(logic.And(logic.Le(array.Len, logic.Len(output)), same))
}

// filledPart is an array that stands in for an output, as far as it is filled if the rest will be cut off.
func (l *loop) filledPart(chunk rules.Chunk, slot rules.Slot, output logic.Symbol) rules.Chunk {
	if chunk.IsArray() && !l.grows(slot) && !l.head.Agree(chunk.Len, logic.Len(output)) {
		for _, s := range where(l.lists(), func(s list) bool { return s.slot == slot }) {
			chunk.Len = s.end
		}
	}
	return chunk
}

// decidesLength reports whether t has the length of an output that its run resizes.
func (e *Engine) decidesLength(t *logic.Term) bool {
	return algebra.Contains(t, func(u *logic.Term) bool {
		if u.Op() != logic.OpLen {
			return false
		}
		from, _ := e.sourcesOf(u.Symbol())
		return from.resized
	})
}

// readsSlot reports whether t reads an output that the block in a slot may end up as.
func (l *loop) readsSlot(t *logic.Term, slot rules.Slot) bool {
	return slices.ContainsFunc(l.outputs(), func(output logic.Symbol) bool {
		read := algebra.Contains(t, func(u *logic.Term) bool { return u.Op() == logic.OpApp && u.Symbol() == output })
		return read && slices.Contains(l.standIns(output, l.head.Heap), slot)
	})
}

// reading is t with what a block holds in place of an output. A cell stands for a list of one item.
func reading(t *logic.Term, output logic.Symbol, chunk rules.Chunk) *logic.Term {
	return algebra.Rewrite(t, func(u *logic.Term) *logic.Term {
		switch {
		case u.Op() != logic.OpApp && u.Op() != logic.OpLen || u.Symbol() != output:
			return nil
		case u.Op() == logic.OpLen:
			return cmp.Or(chunk.Len, logic.One)
		case chunk.IsArray():
			return logic.Apply(chunk.Items, reading(u.Arg(0), output, chunk))
		}
		return chunk.Cell.Term
	})
}
