package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// A list that is threaded through an array of links is described by ghosts, since the logic cannot follow links.

// The roles of those ghosts.
const (
	roleHeight = "height" // how many keys have been pushed
	roleStack  = "stack"  // the end mark at 0, and then the keys in the order in which they were pushed
	rolePlace  = "place"  // where a key is in the stack, or 0
	roleLeft   = "left"   // how many keys are yet to be popped
	roleGone   = "gone"   // 1 for a key that has been popped. A pop is then a store, which changes one term of a sum
)

// stack is the values of the ghosts of a list.
type stack struct{ height, keys, places *logic.Term }

func (s stack) key(place *logic.Term) *logic.Term { return logic.Apply(s.keys, place) }

func (s stack) place(key *logic.Term) *logic.Term { return logic.Apply(s.places, key) }

func (s stack) has(key *logic.Term) *logic.Term { return logic.Lt(logic.Zero, s.place(key)) }

// stack is that of the links in a slot. Its terms are nil if no loop has pushed there.
func (g Ghosts) stack(links rules.Slot) stack {
	return stack{g[ghostName{links, roleHeight}], g[ghostName{links, roleStack}], g[ghostName{links, rolePlace}]}
}

var zeros = logic.Fn("c", func(*logic.Term) *logic.Term { return logic.Zero })

func emptyStack(end *logic.Term) stack {
	return stack{logic.Zero, logic.Fn("p", func(*logic.Term) *logic.Term { return end }), zeros}
}

// pushed is s with key on top, if a condition holds.
func (s stack) pushed(key, condition *logic.Term) stack {
	top := logic.Add(s.height, logic.One)
	return stack{
		algebra.Ite(condition, top, s.height),
		logic.Fn("p", func(p *logic.Term) *logic.Term { return logic.Ite(logic.Eq(p, top), key, s.key(p)) }),
		logic.Fn("c", func(c *logic.Term) *logic.Term {
			return logic.Ite(logic.Eq(c, key), algebra.Ite(condition, top, s.place(c)), s.place(c))
		}),
	}
}

// linkedList is a cell with the first key of a list, and an array with the key after each.
type linkedList struct {
	head  *variable
	links rules.Slot
	base  int64 // the link to the key 0
}

func (list linkedList) linkTo(key *logic.Term) *logic.Term { return algebra.Offset(key, list.base) }

func (list linkedList) keyOf(link *logic.Term) *logic.Term { return algebra.Offset(link, -list.base) }

// possibleLists are those that the links in a slot may belong to.
func (l *loop) possibleLists(links rules.Slot) (lists []linkedList) {
	for _, head := range where(l.variables, (*variable).isCursor) {
		lists = append(lists, linkedList{head, links, 0}, linkedList{head, links, 1})
	}
	return lists
}

// pushes lists the stores of a head into the links.
func (l *loop) pushes(list linkedList) []site {
	return where(mapped(l.sites(), site.asWritten), func(s site) bool {
		inner := s.innermost()
		return s.slot == list.links && slices.ContainsFunc(inner.variables, func(head *variable) bool {
			return head.isCursor() && s.value.Key() == head.current.Key() && mayBe(head.next, list.linkTo(s.position))
		})
	})
}

// mayBe reports whether value is t, or one of the branches of t.
func mayBe(t, value *logic.Term) bool {
	return t.Key() == value.Key() || t.Op() == logic.OpIte && (mayBe(t.Arg(1), value) || mayBe(t.Arg(2), value))
}

// growingLists are those that the loop pushes keys on.
func (l *loop) growingLists() (lists []linkedList) {
	for _, links := range where(l.variables, (*variable).holdsIntegers) {
		for _, list := range l.possibleLists(links.slot) {
			ownHead := func(s site) bool { return s.onEntry(s.value).Key() == list.head.current.Key() }
			if slices.ContainsFunc(l.pushes(list), ownHead) && !l.fits(list.head, list.head.initial) {
				lists = append(lists, list)
				break
			}
		}
	}
	return lists
}

// onEntry is a term at s with the cursors of the inner loops as they were before those began.
func (s site) onEntry(t *logic.Term) *logic.Term {
	for _, inner := range slices.Backward(s.nest[1:]) {
		for _, v := range where(inner.variables, (*variable).isCursor) {
			t = inner.assigning(t, v, v.initial)
		}
	}
	return t
}

// followsLinks reports whether s is at a cursor that goes on to the item at its own position.
func (s site) followsLinks() bool {
	return slices.ContainsFunc(s.innermost().variables, func(u *variable) bool {
		return u.isCursor() && s.position.Mentions(u.symbol) && algebra.IsRead(u.next) && u.next.Arg(0).Key() == s.position.Key()
	})
}

// inherited is the stack that the loops so far have built, if the head is at its top on entry.
func (l *loop) inherited(list linkedList) (stack, bool) {
	s := l.entry.Ghosts.stack(list.links)
	return s, s.height != nil && within(l.entry.Context, s.height) && l.entry.Agree(list.head.initial, list.linkTo(s.key(s.height)))
}

func (l *loop) initialStack(list linkedList) stack {
	if s, ok := l.inherited(list); ok {
		return s
	}
	return emptyStack(list.keyOf(list.head.initial))
}

// shrinkingLists are those whose head follows one link in each iteration.
func (l *loop) shrinkingLists() (lists []linkedList) {
	for slot := range l.entry.Heap.Size() {
		links := l.head.Heap.At(slot)
		lists = append(lists, where(l.possibleLists(slot), func(list linkedList) bool {
			_, ok := l.inherited(list)
			return ok && links.IsArray() && l.stepping.Agree(list.head.next, logic.Apply(links.Items, list.keyOf(list.head.current)))
		})...)
	}
	return lists
}

// walk is the keys of a list at a sample, as a stack has them.
func (l *loop) walk(list linkedList, end *logic.Term, at *model.Sample) (keys []model.Word) {
	chunk := l.head.Heap.At(list.links)
	links, last := at.Tabulate(chunk.Items, at.Eval(chunk.Len)), at.Eval(end)
	for key := at.Eval(list.head.current) - list.base; key != last && 0 <= key && key < model.Word(len(links)) && len(keys) < len(links); key = links[key] - list.base {
		keys = append(keys, key)
	}
	keys = append(keys, last)
	slices.Reverse(keys)
	return keys
}

// afterPush is the stack where an iteration ends: that of the latest head, with any key that has been pushed since.
func (list linkedList) afterPush(end State) stack {
	s, key := end.Ghosts.stack(list.links), list.keyOf(end.Heap.At(list.head.slot).Cell.Term)
	c, link := algebra.Open(end.Heap.At(list.links).Items)
	switch {
	case algebra.IsRead(link):
		return s
	case link.Op() == logic.OpIte && algebra.Alike(link.Arg(0), logic.Eq(c, key)):
		return s.pushed(key, logic.True)
	}
	return s.pushed(key, logic.Ne(key, s.key(s.height))) // paths have been joined
}

// accumulators are the numbers to which a pop adds something that depends on the key.
func (l *loop) accumulators(list linkedList) []*variable {
	return where(l.variables, func(u *variable) bool {
		return u.isNumber() && u.slot != list.head.slot && !l.isPosition(u) && increment(u, u.next).Mentions(list.head.symbol)
	})
}

func (l *loop) goneKeys(list linkedList) ghost {
	s, name := l.initialStack(list), ghostName{list.links, roleGone}
	next := func(end State) *logic.Term {
		return logic.Fn("c", func(c *logic.Term) *logic.Term {
			return logic.Ite(logic.Eq(c, list.keyOf(list.head.current)), logic.One, logic.Apply(end.Ghosts[name], c))
		})
	}
	return ghost{name, zeros, next, func(at *model.Sample) []model.Word {
		left := logic.Num(int64(len(l.walk(list, s.key(logic.Zero), at)) - 1))
		gone := logic.Bind(l.cell, logic.Ite(logic.Lt(left, s.place(l.cell)), logic.One, logic.Zero))
		return at.Tabulate(gone, at.Eval(l.head.Heap.At(list.links).Len))
	}}
}

// stacks proposes the ghosts of the lists that the loop pushes on or pops from.
func (l *loop) stacks() (ghosts []ghost) {
	for _, list := range l.growingLists() {
		first := l.initialStack(list)
		keys := func(at *model.Sample) []model.Word { return l.walk(list, first.key(logic.Zero), at) }
		height := func(at *model.Sample) []model.Word { return []model.Word{model.Word(len(keys(at)) - 1)} }
		places := func(at *model.Sample) []model.Word {
			places := make([]model.Word, max(at.Eval(l.head.Heap.At(list.links).Len), 0))
			for below, key := range keys(at)[1:] {
				places[key] = model.Word(below + 1)
			}
			return places
		}
		ghosts = append(ghosts,
			ghost{ghostName{list.links, roleHeight}, first.height, func(end State) *logic.Term { return list.afterPush(end).height }, height},
			ghost{ghostName{list.links, roleStack}, first.keys, func(end State) *logic.Term { return list.afterPush(end).keys }, keys},
			ghost{ghostName{list.links, rolePlace}, first.places, func(end State) *logic.Term { return list.afterPush(end).places }, places})
	}
	for _, list := range l.shrinkingLists() {
		s, name := l.initialStack(list), ghostName{list.links, roleLeft}
		ghosts = append(ghosts, ghost{name, s.height, func(end State) *logic.Term { return logic.Sub(end.Ghosts[name], logic.One) },
			func(at *model.Sample) []model.Word {
				return []model.Word{model.Word(len(l.walk(list, s.key(logic.Zero), at)) - 1)}
			}})
		if len(l.accumulators(list)) > 0 {
			ghosts = append(ghosts, l.goneKeys(list))
		}
	}
	return ghosts
}
