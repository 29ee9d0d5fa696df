package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// intact says that v is on [lo, hi) as it was on entry.
func (l *loop) intact(v *variable, lo, hi *logic.Term) *logic.Term {
	return logic.All(lo, hi, logic.Bind(l.cell, logic.Eq(v.current, v.initial)))
}

// frames proposes that what lies before and after the part of an array that the loop works on is as it was.
func (p *proposer) frames(v *variable) {
	if !v.isArray() || v.beside != nil && v.beside.Size() < largeArray {
		return
	}
	marks := shifted(p.marks(), 1).Where(func(t *logic.Term) bool { return t.Op() != logic.OpInt })
	p.strongest(mapped(p.descending(marks), func(t *logic.Term) *logic.Term { return p.intact(v, logic.Zero, t) })...)
	if p.hi != nil && !p.entry.Passes(logic.Le(p.lo, p.hi)) { // a counter that starts past its end says too little
		marks.Add(logic.Make(logic.OpMin, p.k, p.hi))
	}
	p.strongest(mapped(p.ascending(marks), func(t *logic.Term) *logic.Term { return p.intact(v, t, v.chunk.Len) })...)
}

// list is an array that has been filled up to a cursor, from one of several starts.
type list struct {
	*variable
	starts algebra.Terms // the earliest first
	end    *logic.Term
}

// lists finds the arrays that the loop leaves alone from some walker on.
func (l *loop) lists() (lists []list) {
	for _, v := range where(l.variables, (*variable).isArray) {
		for _, end := range l.ascending(shifted(l.walkers(), 1)) {
			if l.falling(end) || !l.head.Passes(l.intact(v, end, v.chunk.Len)) {
				continue
			}
			starts := l.marks().Where(func(t *logic.Term) bool { return !l.moves(t) && l.head.Passes(logic.Le(t, end)) })
			lists = append(lists, list{v, l.likelyStarts(v, end, starts), end})
			break
		}
	}
	return lists
}

// likelyStarts are where the cursor end began, and the last of the marks below which v never changes.
func (l *loop) likelyStarts(v *variable, end *logic.Term, marks algebra.Terms) algebra.Terms {
	var starts algebra.Terms
	for _, u := range where(l.variables, func(u *variable) bool { return u.isCursor() && l.resolved(u.current).Key() == end.Key() }) {
		starts.Add(l.origins(u)...)
	}
	for _, mark := range l.descending(marks) {
		if l.head.Passes(l.intact(v, logic.Zero, mark)) {
			starts.Add(mark)
			break
		}
	}
	return l.ascending(starts)
}

// throughout is a chain of facts about the items of a list, from its earliest start to its latest.
func (l *loop) throughout(s list, claims ...func(item *logic.Term) *logic.Term) (chain []*logic.Term) {
	for _, start := range s.starts {
		for _, claim := range claims {
			chain = append(chain, each("p", start, s.end, func(p *logic.Term) *logic.Term { return claim(l.item(s.current, p)) }))
		}
	}
	return chain
}

// upcoming lists the stretches of keys that are yet to be read: lo is a cursor.
func (p *proposer) upcoming(s list) (ahead []course) {
	var seen algebra.Terms
	add := func(c course) {
		if key := algebra.Simplify(logic.Apply(c.key, c.lo)); !seen.Has(key) && algebra.IsInt(key) {
			seen, ahead = append(seen, key), append(ahead, c)
		}
	}
	for _, c := range p.courses() {
		for _, at := range p.ascending(p.movers()) {
			if p.head.Passes(logic.And(logic.Le(c.lo, at), logic.Le(at, logic.Max(c.hi, algebra.Offset(c.lo, 1))))) && !p.head.Agree(at, c.lo) {
				add(course{at, c.hi, c.key})
			}
		}
	}
	for _, stored := range p.inside.stores {
		for _, w := range p.walking() {
			if stored.slot == s.slot && w.limit != nil && stored.value.Mentions(w.at.Symbol()) && p.known(stored.value) {
				add(course{w.at, w.limit, logic.Bind(w.at, stored.value)})
			}
		}
	}
	return ahead
}

// frontiers proposes that each key in a list comes before the next key of each input, or differs from all that are to come.
func (p *proposer) frontiers() {
	for _, s := range where(append(p.lists(), p.lanes()...), func(s list) bool { return s.holdsNumbers() && !p.holdsValues(s.variable) }) {
		for _, c := range p.upcoming(s) {
			next := algebra.Simplify(logic.Apply(c.key, c.lo))
			ordered := p.throughout(s,
				func(item *logic.Term) *logic.Term { return logic.Lt(item, next) }, func(item *logic.Term) *logic.Term { return logic.Lt(next, item) },
				func(item *logic.Term) *logic.Term { return logic.Le(item, next) })
			ordered = mapped(ordered, func(fact *logic.Term) *logic.Term { return logic.Implies(logic.Lt(c.lo, c.hi), fact) })
			h, key := algebra.Open(c.key)
			apart := mapped(p.throughout(s, func(item *logic.Term) *logic.Term { return logic.Ne(item, key) }),
				func(fact *logic.Term) *logic.Term { return logic.All(c.lo, c.hi, logic.Bind(h, fact)) })
			p.strongest(slices.Concat(ordered, apart)...)
			p.spare(apart...)
		}
		for _, stored := range where(p.toCome(s.slot), func(at coming) bool { return at.settled(at.plainly(at.value)) }) {
			key := stored.plainly(stored.value)
			below := func(item *logic.Term) *logic.Term { return logic.Lt(item, key) }
			unlike := func(item *logic.Term) *logic.Term { return logic.Ne(item, key) }
			p.spare(mapped(p.throughout(s, below, unlike), stored.always)...)
		}
	}
}

// holdsValues reports whether v is an output whose items the postcondition never compares with each other.
func (l *loop) holdsValues(v *variable) bool {
	return slices.ContainsFunc(l.outputs(), func(output logic.Symbol) bool {
		return slices.Contains(l.standIns(output, l.head.Heap), v.slot) && !algebra.Contains(logic.And(l.wants()...), func(t *logic.Term) bool {
			return algebra.ComparesNumbers(t) && !slices.ContainsFunc(t.Args(), func(side *logic.Term) bool { return !algebra.IsRead(side) || side.Symbol() != output })
		})
	})
}

// isScratch reports whether v is an array of integers with no closed form, of which the postcondition says nothing.
func (l *loop) isScratch(v *variable) bool {
	return v.holdsIntegers() && v.beside == nil && !l.readsSlot(logic.And(l.wants()...), v.slot)
}

// extents proposes bounds for the items of the scratch arrays.
func (p *proposer) extents() {
	limits := p.marks()
	for slot := range p.entry.Heap.Size() {
		if chunk := p.entry.Heap.At(slot); chunk.IsArray() {
			limits.Add(chunk.Len)
		}
	}
	for _, s := range p.marking() {
		if value := s.outside(s.value); p.known(value) && !algebra.Contains(value, algebra.IsRead) {
			limits.Add(value)
		}
	}
	limits = p.ascending(shifted(limits, 1))
	wholes := mapped(p.variables, func(v *variable) list { return list{v, algebra.Terms{logic.Zero}, v.chunk.Len} })
	for _, s := range where(append(wholes, p.lists()...), func(s list) bool { return p.isScratch(s.variable) }) {
		var below []func(*logic.Term) *logic.Term
		for _, limit := range limits {
			below = append(below, func(item *logic.Term) *logic.Term { return logic.Lt(item, limit) })
		}
		p.strongest(p.throughout(s, below...)...)
		p.strongest(p.throughout(s, func(item *logic.Term) *logic.Term { return logic.Le(logic.Zero, item) },
			func(item *logic.Term) *logic.Term { return logic.Le(logic.Num(-1), item) })...)
	}
}

// scatters proposes that each item written so far still holds its value, and that no other has changed.
func (p *proposer) scatters(v *variable) {
	if p.hi == nil || !v.isArray() || p.inBuckets(v) || v.beside != nil && !algebra.Contains(v.beside, algebra.Is(logic.OpFirst)) {
		return
	}
	var writes []*logic.Term
	for _, s := range where(p.sites(), func(s site) bool { return s.slot == v.slot }) {
		guard := algebra.And(s.tests(0)...)
		if len(s.nest) > 1 || !p.settled(logic.And(guard, logic.Eq(s.position, s.position), logic.Eq(s.value, s.value))) {
			return
		}
		p.strongest(logic.All(p.lo, p.k, logic.Bind(p.k, algebra.Implies(guard, logic.Eq(p.item(v.current, s.position), s.value)))))
		writes = append(writes, logic.Any(p.lo, p.k, logic.Bind(p.k, algebra.And(guard, logic.Eq(p.cell, s.position)))))
	}
	p.strongest(p.eachItem(v, logic.Or(append(writes, logic.Eq(v.current, v.initial))...)))
}
