package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// tally is a quantity for each key, at the loop's cell, with what the iterations so far have added to it.
type tally struct{ now, atFirst, added *logic.Term }

// tallies are the items of the arrays that a workspace masks, and the values that a list holds for each key.
func (l *loop) tallies() (all []tally) {
	var seen algebra.Terms
	add := func(now *logic.Term, s site, key, value *logic.Term) {
		if added := s.total(algebra.Ite(logic.Eq(l.cell, key), algebra.Given(value, algebra.And(s.tests(len(s.nest)-1)...)), logic.Zero)); added != nil && !seen.Has(now) {
			seen, all = append(seen, now), append(all, tally{now, l.atFirst(now), added})
		}
	}
	sites, lists := l.sites(), l.sharedLists()
	workspaces := l.workspaces()
	for _, w := range workspaces {
		for _, s := range where(mapped(sites, site.asWritten), func(s site) bool { return s.slot != w.marker.slot && s.position.Key() == w.site.position.Key() }) {
			if v := l.variableAt(s.slot); v != nil && v.holdsNumbers() {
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
				if values := l.variableAt(s.slot); values != nil && values.holdsNumbers() && l.sumsByKey(keys.slot, s.slot) {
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

// keySpace is a range that an equation of the postcondition takes its keys from.
type keySpace struct {
	lo, hi  *logic.Term
	premise *logic.Term // of the equation
	wanted  *logic.Term // its side that has no output, for the key at the loop's cell
}

func (l *loop) keySpaces() (spaces []keySpace) {
	var seen algebra.Terms
	for _, want := range l.wants() {
		whole, rows := l.shapes(want)
		for _, shape := range where(append(rows, whole), func(shape *logic.Term) bool { return shape.Op() == logic.OpAll && !l.moves(shape) }) {
			equation, premise := logic.Apply(shape.Arg(2), l.cell), logic.True
			for ; equation.Op() == logic.OpOr || equation.Op() == logic.OpImplies; equation = equation.Arg(1) {
				condition := equation.Arg(0)
				if equation.Op() == logic.OpOr {
					condition = algebra.Not(condition)
				}
				premise = algebra.And(premise, condition)
			}
			if equation.Op() != logic.OpEq || l.isOutput(premise) {
				continue
			}
			for _, side := range algebra.Terms(equation.Args()).Where(func(t *logic.Term) bool { return algebra.IsNumber(t) && !l.isOutput(t) }) {
				space := keySpace{shape.Arg(0), shape.Arg(1), premise, side}
				if whole := l.equalIn(space, l.cell, side); !seen.Has(whole) {
					seen, spaces = append(seen, whole), append(spaces, space)
				}
			}
		}
	}
	return spaces
}

// equalIn says that two terms about the loop's cell are equal for each key of a space.
func (l *loop) equalIn(space keySpace, a, b *logic.Term) *logic.Term {
	return logic.All(space.lo, space.hi, logic.Bind(l.cell, algebra.Implies(space.premise, logic.Eq(algebra.Given(a, space.premise), algebra.Given(b, space.premise)))))
}

// totals proposes that each tally has grown by what was added, and that all that a loop adds is what the postcondition asks for.
func (p *proposer) totals() {
	tallies, spaces := p.tallies(), p.keySpaces()
	for _, t := range tallies {
		for _, space := range spaces {
			p.vital(p.equalIn(space, t.now, algebra.Simplify(logic.Add(t.atFirst, t.added))))
		}
	}
	for _, v := range where(p.variables, func(v *variable) bool { return v.holdsNumbers() && v.beside != nil }) {
		tallies = append(tallies, tally{added: algebra.Difference(v.beside, v.initial).Term()})
	}
	for _, t := range where(tallies, func(t tally) bool { return p.hi != nil && algebra.Contains(t.added, isSum) }) {
		for _, space := range spaces {
			p.vital(p.equalIn(space, algebra.At(t.added, p.k, p.hi), space.wanted))
		}
	}
}
