package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// records proposes, for an array that notes where each entry went, that each went to the bucket of its key.
func (p *proposer) records() {
	for _, b := range p.buckets() {
		for _, filling := range p.filledAt(b.variable) {
			for _, s := range where(mapped(p.sites(), site.asWritten), func(s site) bool { return s.value.Key() == filling.position.Key() }) {
				entry, record := s.innermost().k, p.variableAt(s.slot)
				if s.position.Key() != entry.Key() || record == b.variable {
					continue
				}
				key, tests := bucketOf(filling), where(s.tests(len(s.nest)-1), s.settled)
				inBucket := logic.Within(p.item(record.current, entry), p.item(b.from, key), p.item(b.to, key))
				claim := logic.Bind(entry, algebra.Implies(algebra.And(tests...), inBucket))
				p.strongest(mapped(p.descending(p.movers()), func(end *logic.Term) *logic.Term { return logic.All(logic.Zero, end, claim) })...)
			}
		}
	}
}

// contents proposes, where no output has the ends of the buckets, that they hold just the entries that have been met.
func (p *proposer) contents() {
	for _, b := range where(p.buckets(), p.isUnmarked) {
		stores, outermost := p.filledAt(b.variable), p.outermost(b.variable)
		lo, hi := outermost.keyRange(outermost.variableAt(b.slot))
		everyKey := func(fact *logic.Term) *logic.Term { return logic.All(lo, hi, logic.Bind(p.cell, fact)) }
		first, key := stores[0], bucketOf(stores[0])
		holdsEntry := func(at *logic.Term) *logic.Term {
			return algebra.And(mapped(where(stores, first.beside), func(s site) *logic.Term {
				return logic.Eq(p.item(p.variableAt(s.slot).current, at), s.value)
			})...)
		}
		filled := mapped(stores, func(s site) *variable { return p.variableAt(s.slot) })
		for _, v := range where(filled, (*variable).holdsIntegers) {
			item := func(at *logic.Term) *logic.Term { return p.item(v.current, at) }
			p.strongest(
				everyKey(each("p", b.from, b.to, func(at *logic.Term) *logic.Term { return logic.Eq(item(at), algebra.Difference(p.cell, lo).Term()) })),
				everyKey(eachPair(b.from, b.to, func(a, c *logic.Term) *logic.Term { return logic.Lt(item(a), item(c)) })),
				everyKey(eachPair(b.from, b.to, func(a, c *logic.Term) *logic.Term { return logic.Ne(item(a), item(c)) })))
		}
		at := logic.Placeholder("p", logic.Int)
		if source := first.reached(logic.And(logic.Eq(key, p.cell), holdsEntry(at)), filled...); source != nil {
			p.strongest(everyKey(logic.All(b.from, b.to, logic.Bind(at, source))))
		}
		stored := logic.Any(p.item(b.from, key), p.item(b.to, key), logic.Bind(at, holdsEntry(at)))
		if missed := first.reached(logic.Not(stored), append(filled, b.variable)...); missed != nil {
			p.strongest(negated(missed))
		}
	}
}

// isUnmarked reports whether the postcondition reads the arrays that some buckets lie in, and never bucket by bucket.
func (l *loop) isUnmarked(b buckets) bool {
	wants := l.wants().Where(func(want *logic.Term) bool { return l.readsFilled(want, b) })
	return len(wants) > 0 && !slices.ContainsFunc(wants, func(want *logic.Term) bool {
		return algebra.Contains(want, func(t *logic.Term) bool { return l.isSegmentOf(b, t) })
	})
}
