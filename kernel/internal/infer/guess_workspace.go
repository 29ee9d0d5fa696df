package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// atFirst is t before the first iteration.
func (l *loop) atFirst(t *logic.Term) *logic.Term {
	for _, v := range l.variables {
		t = l.assigning(t, v, v.initial)
	}
	return algebra.At(t, l.k, l.lo)
}

// countKeys is the number of keys of a marker that meet a condition on the loop's cell.
func (l *loop) countKeys(marker *variable, condition *logic.Term) *logic.Term {
	return logic.Sum(logic.Zero, marker.chunk.Len, logic.Bind(l.cell, logic.Ite(condition, logic.One, logic.Zero)))
}

// markers proposes that no key is marked, or else what the marks have to do with a list or a counter.
func (p *proposer) markers() {
	for _, w := range p.workspaces() {
		clean := p.eachItem(w.marker, w.fresh)
		switch p.strongest(clean); {
		case p.head.Passes(clean):
		case w.listing != nil:
			p.listedMarks(w)
		default:
			p.countedMarks(w)
		}
	}
}

// sharedLists are the lists, which an earlier loop in the same iteration of an outer one may have begun.
func (l *loop) sharedLists() []list {
	return mapped(l.lists(), func(s list) list {
		for _, u := range where(l.variables, func(u *variable) bool { return u.isCursor() && l.resolved(u.current).Key() == s.end.Key() }) {
			s.starts = l.ascending(slices.Concat(s.starts, l.outerValues(u)))
		}
		return s
	})
}

// outerValues lists what the cursor u held at the head of each loop around this one, under any name.
func (l *loop) outerValues(u *variable) (values algebra.Terms) {
	for _, outer := range l.enclosing() {
		for _, v := range where(outer.variables, (*variable).isCursor) {
			if value := outer.resolved(v.current); l.known(value) && (v.slot == u.slot || outer.variableAt(u.slot) == nil && l.head.Passes(logic.Le(value, u.initial))) {
				values.Add(value)
			}
		}
	}
	return values
}

// countedMarks proposes that a counter has grown by the number of marks.
func (p *proposer) countedMarks(w workspace) {
	marked := w.marked()
	for _, u := range p.cursors {
		p.strongest(mapped(slices.Concat(p.origins(u), p.outerValues(u), []*logic.Term{logic.Zero}), func(origin *logic.Term) *logic.Term {
			return logic.Eq(u.current, algebra.Simplify(logic.Add(origin, p.countKeys(w.marker, marked))))
		})...)
		p.strongest(logic.Eq(logic.Add(u.current, p.countKeys(w.marker, p.atFirst(marked))), logic.Add(u.initial, p.countKeys(w.marker, marked))))
	}
}

// listedMarks proposes that a key is marked exactly when it is listed, once, and that the list is as long as the count of marks.
func (p *proposer) listedMarks(w workspace) {
	size, marked := w.marker.chunk.Len, w.marked()
	for _, s := range where(p.sharedLists(), func(s list) bool { return s.slot == w.listing.slot }) {
		listed := p.throughout(s, func(key *logic.Term) *logic.Term {
			return logic.And(logic.Within(key, logic.Zero, size), p.item(marked, key))
		})
		i := slices.IndexFunc(listed, p.head.Passes)
		if i < 0 {
			continue
		}
		start, key := s.starts[i], func(at *logic.Term) *logic.Term { return p.item(s.current, at) }
		p.strongest(listed[i])
		p.strongest(p.distinct(s, start))
		somewhere := func(start *logic.Term) *logic.Term {
			return logic.Any(start, s.end, logic.Fn("p", func(at *logic.Term) *logic.Term { return logic.Eq(key(at), p.cell) }))
		}
		claims := []*logic.Term{somewhere(start), algebra.Or(p.atFirst(marked), somewhere(p.atFirst(s.end)))}
		if held := p.heldFor(w); held != nil {
			at, value := algebra.Open(held)
			if place, ok := algebra.Solve(w.marker.current, value, at); ok {
				claims = slices.Insert(claims, 0, logic.And(logic.Within(place, start, s.end), logic.Eq(key(place), p.cell)))
			} else {
				p.strongest(each("p", start, s.end, func(at *logic.Term) *logic.Term {
					return logic.Eq(p.item(w.marker.current, key(at)), logic.Apply(held, at))
				}))
			}
		}
		p.strongest(mapped(claims, func(claim *logic.Term) *logic.Term { return p.eachItem(w.marker, logic.Implies(marked, claim)) })...)
		p.strongest(logic.Le(logic.Add(s.end, p.countKeys(w.marker, w.fresh)), logic.Add(start, size)))
	}
}

// heldFor is the mark of a key as a function of its position in the list, or nil if it does not depend on that.
func (l *loop) heldFor(w workspace) *logic.Term {
	position, value := w.listing.outside(w.listing.position), w.site.outside(w.site.value)
	at := logic.Placeholder("p", logic.Int)
	for _, u := range where(l.variables, func(u *variable) bool { return u.isCursor() && value.Mentions(u.symbol) }) {
		if cursor, ok := algebra.Solve(position, at, u.current); ok {
			return logic.Bind(at, algebra.At(value, u.current, cursor))
		}
	}
	return nil
}
