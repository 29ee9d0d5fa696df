package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// workspace is an array that marks keys, perhaps with a list of those that are marked.
type workspace struct {
	marker *variable
	keys   *variable   // nil if there is no list
	fresh  *logic.Term // says that the key at the loop's cell is not marked
	site   site        // where a key is marked
}

// workspaces finds the stores to an item that has just been tested.
func (l *loop) workspaces() (all []workspace) {
	var seen algebra.Terms
	sites := mapped(l.sites(), site.asWritten)
	for _, mark := range where(sites, func(s site) bool {
		return l.variableAt(s.slot) != nil && s.position.Op() != logic.OpInt && !s.followsLinks()
	}) {
		marker := l.variableAt(mark.slot)
		listings := where(sites, func(s site) bool {
			return s.innermost() == mark.innermost() && s.slot != mark.slot && s.value.Key() == mark.position.Key()
		})
		for _, s := range append(listings, mark) {
			tests := mapped(s.tests(len(s.nest)-1), func(test *logic.Term) *logic.Term {
				return algebra.Replace(s.outside(test), s.outside(mark.position), l.cell)
			})
			if !occurs(marker.current, logic.And(tests...)) {
				tests = l.testsAround(marker, mark)
			}
			for _, fresh := range tests {
				w := workspace{marker: marker, fresh: fresh, site: mark}
				if s.slot != mark.slot {
					w.keys = l.variableAt(s.slot)
				}
				if occurs(marker.current, w.fresh) && within(l.head.Context, w.fresh) && !seen.Has(w.fresh) {
					seen, all = append(seen, w.fresh), append(all, w)
				}
			}
		}
	}
	return all
}

// testsAround are the tests for a fresh key that the loop around l has elsewhere, if mark makes them fail.
// A store needs no test of its own where the keys are known to be new.
func (l *loop) testsAround(marker *variable, mark site) (tests []*logic.Term) {
	if l.entry.Around == nil {
		return nil
	}
	outer := l.entry.Around.loop
	for _, w := range where(outer.workspaces(), func(w workspace) bool { return w.marker.slot == marker.slot }) {
		fresh := algebra.Replace(outer.item(w.fresh, l.cell), outer.item(w.marker.current, l.cell), marker.current)
		if algebra.At(fresh, marker.current, mark.value).Op() != logic.OpTrue {
			tests = append(tests, fresh)
		}
	}
	return tests
}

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
		case w.keys != nil:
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
	marked := algebra.Not(w.fresh)
	for _, u := range p.cursors {
		p.strongest(mapped(slices.Concat(p.origins(u), p.outerValues(u), []*logic.Term{logic.Zero}), func(origin *logic.Term) *logic.Term {
			return logic.Eq(u.current, algebra.Simplify(logic.Add(origin, p.countKeys(w.marker, marked))))
		})...)
		p.strongest(logic.Eq(logic.Add(u.current, p.countKeys(w.marker, p.atFirst(marked))), logic.Add(u.initial, p.countKeys(w.marker, marked))))
	}
}

// listedMarks proposes that a key is marked exactly when it is listed, once, and that the list is as long as the count of marks.
func (p *proposer) listedMarks(w workspace) {
	size, marked := w.marker.chunk.Len, algebra.Not(w.fresh)
	for _, s := range where(p.sharedLists(), func(s list) bool { return s.slot == w.keys.slot }) {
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
		somewhere := logic.Any(start, s.end, logic.Fn("p", func(at *logic.Term) *logic.Term { return logic.Eq(key(at), p.cell) }))
		there := logic.And(logic.Within(w.marker.current, start, s.end), logic.Eq(key(w.marker.current), p.cell))
		p.strongest(p.eachItem(w.marker, logic.Implies(marked, there)), p.eachItem(w.marker, logic.Implies(marked, somewhere)))
		p.strongest(logic.Le(logic.Add(s.end, p.countKeys(w.marker, w.fresh)), logic.Add(start, size)))
	}
}

// tally is a quantity for each key, at the loop's cell, with what the iterations so far have added to it.
type tally struct{ now, atFirst, added *logic.Term }

// tallies are the items of the arrays that a workspace masks, and the values that a list holds for each key.
func (l *loop) tallies() (all []tally) {
	var seen algebra.Terms
	add := func(now *logic.Term, s site, key, value *logic.Term) {
		if added := s.total(algebra.Ite(logic.Eq(l.cell, key), value, logic.Zero)); added != nil && !seen.Has(now) {
			seen, all = append(seen, now), append(all, tally{now, l.atFirst(now), added})
		}
	}
	sites, lists := l.sites(), l.sharedLists()
	workspaces := l.workspaces()
	for _, w := range workspaces {
		for _, s := range where(mapped(sites, site.asWritten), func(s site) bool { return s.slot != w.marker.slot && s.position.Key() == w.site.position.Key() }) {
			if v := l.variableAt(s.slot); v != nil && v.holdsIntegers() {
				add(logic.Ite(w.fresh, logic.Zero, v.current), s, s.position, s.gain())
			}
		}
	}
	for _, keys := range where(lists, func(s list) bool { return s.holdsIntegers() && len(s.starts) > 0 }) {
		if len(workspaces) > 0 { // a branch that adds to an item that is there does as much as the one that appends
			sites = mapped(sites, site.asWritten)
		}
		for _, keyed := range where(sites, func(s site) bool { return s.slot == keys.slot }) {
			for _, s := range where(sites, func(s site) bool { return s.slot != keys.slot && s.position.Key() == keyed.position.Key() }) {
				if values := l.variableAt(s.slot); values != nil && values.holdsIntegers() && l.sumsByKey(keys.slot, s.slot) {
					value := s.value
					if later := slices.IndexFunc(sites, func(t site) bool { return t.slot == s.slot && t.store != s.store }); algebra.IsZero(value) && later >= 0 {
						s, value = sites[later], sites[later].gain() // a new item starts from zero
					}
					add(l.sumForKey(keys.current, values.current, keys.starts[l.rowStart(keys)], keys.end), s, keyed.value, value)
				}
			}
		}
	}
	return all
}

// gain is what s adds to an item.
func (s site) gain() *logic.Term {
	return s.innermost().assigning(s.value, s.innermost().variableAt(s.slot), logic.Zero)
}

// sumForKey adds up the values in [lo, hi) whose key is the loop's cell.
func (l *loop) sumForKey(keys, values, lo, hi *logic.Term) *logic.Term {
	return logic.Sum(lo, hi, logic.Fn("p", func(p *logic.Term) *logic.Term {
		return logic.Ite(logic.Eq(l.item(keys, p), l.cell), l.item(values, p), logic.Zero)
	}))
}

// distinct says that no key occurs twice in a list, from start on.
func (l *loop) distinct(keys list, start *logic.Term) *logic.Term {
	return eachPair(start, keys.end, func(a, b *logic.Term) *logic.Term { return logic.Ne(l.item(keys.current, a), l.item(keys.current, b)) })
}

// rowStart is the number of the earliest start of a list from which no key occurs twice, or else of its last.
func (l *loop) rowStart(keys list) int {
	for i, start := range keys.starts {
		if l.head.Passes(l.distinct(keys, start)) {
			return i
		}
	}
	return len(keys.starts) - 1
}

// sumsByKey reports whether the postcondition adds up the items in one slot by the keys in another.
func (l *loop) sumsByKey(keys, values rules.Slot) bool {
	return algebra.Contains(logic.And(l.wants()...), func(t *logic.Term) bool {
		return t.Op() == logic.OpIte && l.readsSlot(t.Arg(0), keys) && l.readsSlot(t.Arg(1), values)
	})
}

// keySpaces lists the ranges that the postcondition's equations take their keys from, each with its side that has no output.
func (l *loop) keySpaces() (sides algebra.Terms) {
	for _, want := range l.wants() {
		whole, rows := l.shapes(want)
		for _, shape := range append(rows, whole) {
			if shape.Op() != logic.OpAll || shape.Arg(2).Arg(0).Op() != logic.OpEq || l.moves(shape) {
				continue
			}
			key, equation := algebra.Open(shape.Arg(2))
			for _, side := range algebra.Terms(equation.Args()).Where(func(t *logic.Term) bool { return algebra.IsInt(t) && !l.isOutput(t) }) {
				sides.Add(logic.Sum(shape.Arg(0), shape.Arg(1), logic.Bind(key, side)))
			}
		}
	}
	return sides
}

// totals proposes that each tally has grown by what was added, and that all that a loop adds is what the postcondition asks for.
func (p *proposer) totals() {
	tallies, spaces := p.tallies(), p.keySpaces()
	for _, t := range tallies {
		for _, space := range spaces {
			p.strongest(logic.All(space.Arg(0), space.Arg(1), logic.Bind(p.cell, logic.Eq(t.now, algebra.Simplify(logic.Add(t.atFirst, t.added))))))
		}
	}
	for _, v := range where(p.variables, func(v *variable) bool { return v.holdsIntegers() && v.beside != nil }) {
		tallies = append(tallies, tally{added: algebra.Difference(v.beside, v.initial).Term()})
	}
	for _, t := range where(tallies, func(t tally) bool { return p.hi != nil && algebra.Contains(t.added, isSum) }) {
		for _, space := range spaces {
			whole := logic.Eq(algebra.At(t.added, p.k, p.hi), logic.Apply(space.Arg(2), p.cell))
			p.strongest(logic.All(space.Arg(0), space.Arg(1), logic.Bind(p.cell, whole)))
		}
	}
}
