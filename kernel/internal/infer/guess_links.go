package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// pushed proposes that the links of a growing list follow its stack, and which keys are in that.
func (p *proposer) pushed() {
	for _, list := range where(p.growingLists(), func(list linkedList) bool { return p.hasGhost(ghostName{list.links, roleStack}) }) {
		s, first, links := p.head.Ghosts.stack(list.links), p.initialStack(list), p.variableAt(list.links)
		place, listed := s.place(p.cell), s.has(p.cell)
		eachKey := func(claim *logic.Term) *logic.Term { return p.eachItem(links, algebra.Simplify(claim)) }
		p.vital(logic.And(logic.Le(logic.Zero, s.height), logic.Eq(list.head.current, list.linkTo(s.key(s.height))), logic.Eq(s.key(logic.Zero), first.key(logic.Zero))))
		p.vital(each("p", logic.One, logic.Add(s.height, logic.One), func(at *logic.Term) *logic.Term {
			return logic.And(logic.Within(s.key(at), logic.Zero, links.chunk.Len), logic.Eq(s.place(s.key(at)), at))
		}))
		p.vital(eachKey(logic.And(logic.Le(logic.Zero, place), logic.Le(place, s.height), logic.Implies(listed, logic.Eq(s.key(place), p.cell)))))
		p.vital(eachKey(logic.Implies(listed, logic.Eq(links.current, list.linkTo(s.key(logic.Sub(place, logic.One)))))))
		for _, w := range p.workspaces() {
			p.vital(eachKey(logic.And(logic.Implies(listed, algebra.Not(w.fresh)), logic.Or(listed, w.fresh))))
		}
		for _, v := range where(p.variables, (*variable).isArray) {
			p.strongest(eachKey(logic.Or(listed, logic.Eq(v.current, v.initial))))
		}
		p.heights(s, first, links)
	}
}

// heights proposes what bounds the height of a stack, and which cursors keep it.
func (p *proposer) heights(s, first stack, links *variable) {
	grown := algebra.Difference(s.height, first.height).Term()
	p.vital(logic.Eq(s.height, p.countKeys(links, s.has(p.cell))))
	for _, u := range p.cursors {
		p.vital(logic.Eq(u.current, s.height), logic.Eq(algebra.Difference(u.current, u.initial).Term(), grown))
	}
	for _, w := range p.walking() {
		if w.limit != nil {
			p.vital(logic.Le(grown, algebra.Difference(w.at, w.start).Term()))
		}
	}
	if p.hi != nil {
		p.spare(mapped(p.trips(p.k), func(trips *logic.Term) *logic.Term { return logic.Le(grown, trips) })...)
	}
}

// popped proposes where the head of a shrinking list is, and what has been done for the keys above it.
func (p *proposer) popped() {
	for _, list := range where(p.shrinkingLists(), func(list linkedList) bool { return p.hasGhost(ghostName{list.links, roleLeft}) }) {
		s, left := p.initialStack(list), p.head.Ghosts[ghostName{list.links, roleLeft}]
		taken := logic.Sub(s.height, left)
		p.vital(logic.And(logic.Le(logic.Zero, left), logic.Le(left, s.height), logic.Eq(list.head.current, list.linkTo(s.key(left)))))
		if p.hi != nil {
			p.vital(logic.Eq(algebra.Difference(p.k, p.lo).Term(), taken))
		}
		for _, u := range where(p.cursors, func(u *variable) bool { return u.slot != list.head.slot }) {
			moved := algebra.Difference(u.current, u.initial)
			p.vital(logic.Eq(moved.Term(), taken), logic.Eq(moved.Scaled(-1).Term(), taken), logic.Le(moved.Term(), taken))
		}
		d := drain{p, list.keyOf(list.head.current), p.head.Heap.At(list.links).Len, s.has(p.cell), logic.Lt(left, s.place(p.cell))}
		d.propose()
		d.accumulated(list)
	}
}

// accumulated proposes that an accumulator has gained a term for each popped key.
func (d drain) accumulated(list linkedList) {
	name := ghostName{list.links, roleGone}
	if !d.hasGhost(name) {
		return
	}
	gone := logic.Eq(logic.Apply(d.head.Ghosts[name], d.cell), logic.One)
	d.vital(logic.All(logic.Zero, d.keyCount, logic.Bind(d.cell, logic.And(logic.Implies(gone, d.done), logic.Implies(d.done, gone)))))
	for _, u := range d.accumulators(list) {
		gain := logic.Ite(gone, d.forKey(increment(u, u.next)), logic.Zero)
		d.vital(logic.Eq(u.current, logic.Add(u.initial, logic.Sum(logic.Zero, d.keyCount, logic.Bind(d.cell, gain)))))
	}
}

// keysLeft proposes as a measure how many keys a list has left.
func (l *loop) keysLeft() (measures []*logic.Term) {
	for _, g := range where(l.ghosts, func(g declaredGhost) bool { return g.name.role == roleLeft }) {
		measures = append(measures, logic.App(g.symbol))
	}
	return measures
}
