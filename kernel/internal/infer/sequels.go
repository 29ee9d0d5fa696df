package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// sequelsIn gives each loop the commands that follow it, up to the end of the body that it is in.
func sequelsIn(spec *lang.Spec) map[*lang.Cmd][]*lang.Cmd {
	sequels, seen := map[*lang.Cmd][]*lang.Cmd{}, map[*lang.Func]bool{}
	var visit func(c *lang.Cmd, rest []*lang.Cmd)
	enter := func(f *lang.Func) {
		if f != nil && !seen[f] {
			seen[f] = true
			visit(f.Body, nil)
		}
	}
	visit = func(c *lang.Cmd, rest []*lang.Cmd) {
		switch {
		case c == nil:
		case isLoop(c):
			sequels[c] = rest
			visit(c.Body, nil)
		case c.Kind == lang.Seq:
			visit(c.Body, straight(c.Next, rest))
			visit(c.Next, rest)
		default:
			enter(c.Callee)
			visit(c.Body, rest)
			visit(c.Next, rest)
		}
	}
	for _, component := range spec.Components {
		enter(component.Callee)
	}
	return sequels
}

func isLoop(c *lang.Cmd) bool { return c.Kind == lang.For || c.Kind == lang.While }

// straight is the commands of c in a row, and then rest.
func straight(c *lang.Cmd, rest []*lang.Cmd) []*lang.Cmd {
	if c.Kind == lang.Seq {
		return straight(c.Body, straight(c.Next, rest))
	}
	return append([]*lang.Cmd{c}, rest...)
}

func hasLoop(c *lang.Cmd) (found bool) {
	c.Walk(func(inner *lang.Cmd) { found = found || isLoop(inner) })
	return found
}

// pending is the heap as it would be if the loop ended now, and the statements up to the next loop ran.
func (l *loop) pending() rules.Heap {
	s := l.head
	unlessStuck(func() {
		for _, c := range l.sequels[l.cmd] {
			if hasLoop(c) {
				return
			}
			after := l.execute(c, s, 0)
			if s.Heap = after.merge(s.Context).state.Heap; after.only(interp.Normal) == nil {
				return
			}
		}
	})
	for slot := range s.Heap.Size() {
		if chunk := s.Heap.At(slot); chunk != l.head.Heap.At(slot) && content(chunk) != nil && l.hi != nil && l.hi.Op() != logic.OpInt {
			s.Heap = s.Heap.Set(slot, withContent(chunk, algebra.At(content(chunk), l.hi, l.k)))
		}
	}
	return l.filledLater(s.Heap)
}

// filledLater is a heap with the arrays that a later loop fills from a scratch list, as if it had done so for every item.
func (l *loop) filledLater(heap rules.Heap) rules.Heap {
	for _, outer := range append(l.enclosing(), l) {
		for _, c := range where(outer.sequels[outer.cmd], outer.feeds) {
			unlessStuck(func() {
				s := outer.head
				s.Context, s.Heap = l.head.Context, l.head.Heap
				after := l.execute(c, s, 0).merge(s.Context).state.Heap
				for _, slot := range changedSlots(c, s) {
					if chunk := after.At(slot); chunk.IsArray() && l.lower(chunk).Op() == logic.OpIte {
						heap = heap.Set(slot, withContent(chunk, logic.Bind(l.cell, l.lower(chunk).Arg(1))))
					}
				}
			})
		}
	}
	return heap
}

// feeds reports whether c is a loop that reads a scratch list which l writes, and changes nothing that l does.
func (l *loop) feeds(c *lang.Cmd) bool {
	return isLoop(c) && !slices.ContainsFunc(changedSlots(c, l.head), func(slot rules.Slot) bool { return l.variableAt(slot) != nil }) &&
		slices.ContainsFunc(l.lists(), func(s list) bool { return l.isScratch(s.variable) && slices.Contains(mentionedNames(c), s.chunk.Name) })
}
