package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// drain is a loop that empties a workspace: each iteration deals with one key of a list, and no key comes twice.
type drain struct {
	*proposer
	key, keyCount *logic.Term
	listed        *logic.Term // says that the key at the loop's cell is in the list
	done          *logic.Term // and that it has had its iteration
}

// drains proposes what has been done for the keys so far, where the loop walks a list that the kernel has made.
func (p *proposer) drains() {
	for slot := range p.entry.Heap.Size() {
		chunk := p.entry.Heap.At(slot)
		if p.hi == nil || !chunk.IsArray() || p.variableAt(slot) != nil || !algebra.IsInt(p.lower(chunk)) || !p.isMade(chunk.Items) {
			continue
		}
		keys := p.lower(chunk)
		key := p.item(keys, p.k)
		upTo := func(end *logic.Term) *logic.Term {
			return logic.Any(p.lo, end, logic.Bind(p.k, logic.Eq(key, p.cell)))
		}
		count := p.workspaceSize(key)
		if count == nil {
			continue
		}
		d := drain{p, key, count, upTo(p.hi), upTo(p.k)}
		d.propose()
		for _, s := range p.ownSites() {
			if s.position.Key() == p.k.Key() && algebra.IsNumber(s.value) && p.sumsByKey(slot, s.slot) {
				d.collected(keys, p.lo, p.k, s)
			}
		}
	}
}

// isMade reports whether t depends on more than the inputs.
func (l *loop) isMade(t *logic.Term) bool {
	return slices.ContainsFunc(logic.Symbols(t), func(s logic.Symbol) bool { return !slices.Contains(l.Claim.Symbols(), s) })
}

// workspaceSize is the length of an array of the kernel's making whose item at key goes into a store, or nil.
func (l *loop) workspaceSize(key *logic.Term) *logic.Term {
	for slot := range l.entry.Heap.Size() {
		chunk := l.entry.Heap.At(slot)
		if chunk.IsArray() && l.isMade(chunk.Items) && slices.ContainsFunc(l.ownSites(), func(s site) bool {
			return s.slot == slot && s.position.Key() == key.Key() || occurs(l.item(l.lower(chunk), key), s.value)
		}) {
			return chunk.Len
		}
	}
	return nil
}

// ownSites are the stores to the loop's variables that are in no inner loop.
func (l *loop) ownSites() []site {
	return where(l.sites(), func(s site) bool { return len(s.nest) == 1 && l.variableAt(s.slot) != nil })
}

func (d drain) propose() {
	for _, s := range d.ownSites() {
		if v := d.variableAt(s.slot); s.position.Key() == d.key.Key() {
			d.vital(d.eachItem(v, logic.Eq(v.current, algebra.Ite(d.done, d.forKey(v.next), v.initial))))
		} else if s.value.Key() == d.key.Key() {
			d.emitted(s)
		}
	}
}

// forKey is a term of the iteration for the key at the loop's cell. No other has touched its items.
func (d drain) forKey(t *logic.Term) *logic.Term {
	for _, v := range where(d.variables, (*variable).isArray) {
		t = d.assigning(t, v, v.initial)
	}
	source, offset := withoutConstant(d.key)
	return algebra.At(t, source, algebra.Expand(d.cell).Minus(offset).Term())
}

// passes says that the key at the loop's cell gets to a store.
func (d drain) passes(s site) *logic.Term { return d.forKey(algebra.And(s.tests(0)...)) }

// emitted proposes that the array to which a store appends keys has each that has got there, once and with its values.
func (d drain) emitted(keyed site) {
	keys, passed := d.variableAt(keyed.slot), algebra.And(d.done, d.passes(keyed))
	start, end := d.atFirst(keyed.position), keyed.position
	if d.falling(end) {
		start, end = algebra.Offset(end, 1), algebra.Offset(start, 1)
	}
	key := func(at *logic.Term) *logic.Term { return d.item(keys.current, at) }
	d.strongest(each("p", start, end, func(at *logic.Term) *logic.Term {
		return logic.And(logic.Within(key(at), logic.Zero, d.keyCount), d.item(passed, key(at)))
	}))
	d.strongest(d.distinct(list{variable: keys, end: end}, start))
	somewhere := logic.Any(start, end, logic.Fn("p", func(at *logic.Term) *logic.Term { return logic.Eq(key(at), d.cell) }))
	d.spare(logic.All(logic.Zero, d.keyCount, logic.Bind(d.cell, logic.Implies(passed, somewhere))))
	for _, s := range where(d.ownSites(), func(s site) bool { return s.slot != keyed.slot && s.position.Key() == keyed.position.Key() }) {
		if values := d.variableAt(s.slot); values.holdsNumbers() && d.sumsByKey(keyed.slot, s.slot) {
			d.collected(keys.current, start, end, s)
		} else {
			d.strongest(each("p", start, end, func(at *logic.Term) *logic.Term {
				return logic.Eq(d.item(values.current, at), d.item(d.forKey(s.value), key(at)))
			}))
		}
	}
}

// collected proposes what the store s has put in [lo, hi) for each key, and that in the end that is what the
// postcondition asks for. The second does not change, but as a fact it has a proof of its own, which is easier to find.
func (d drain) collected(keys, lo, hi *logic.Term, s site) {
	held := d.sumForKey(keys, d.variableAt(s.slot).current, lo, hi)
	value := func(taken *logic.Term) *logic.Term {
		return logic.Ite(algebra.And(taken, d.passes(s)), d.forKey(s.value), logic.Zero)
	}
	for _, space := range d.keySpaces() {
		d.vital(d.equalIn(space, held, value(d.done)))
		d.vital(d.equalIn(space, value(d.listed), space.wanted))
	}
}
