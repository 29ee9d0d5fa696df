package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// filters proposes that a scratch list has, in order or at least once each, just the keys that have passed a test.
func (p *proposer) filters() {
	for _, s := range where(p.lists(), func(s list) bool { return p.isScratch(s.variable) }) {
		item := func(at *logic.Term) *logic.Term { return p.item(s.current, at) }
		var orders []*logic.Term
		for _, related := range []func(a, b *logic.Term) *logic.Term{logic.Lt, logic.Ne, logic.Le} {
			for _, start := range s.starts {
				orders = append(orders, eachPair(start, s.end, func(a, b *logic.Term) *logic.Term { return related(item(a), item(b)) }))
			}
		}
		p.strongest(orders...)
		for _, stored := range where(p.sites(), func(at site) bool { return at.slot == s.slot && len(at.nest) == 1 && p.hi != nil }) {
			passes := algebra.And(stored.tests(0)...)
			if !p.settled(logic.And(passes, logic.Eq(stored.value, stored.value))) || len(s.starts) == 0 {
				continue
			}
			start := s.starts[len(s.starts)-1]
			listed := logic.Any(start, s.end, logic.Fn("p", func(at *logic.Term) *logic.Term { return logic.Eq(item(at), stored.value) }))
			p.strongest(logic.All(p.lo, p.k, logic.Bind(p.k, algebra.Implies(passes, listed))))
			p.strongest(each("p", start, s.end, func(at *logic.Term) *logic.Term {
				k, origin := p.earlier(logic.And(passes, logic.Eq(item(at), stored.value)))
				return algebra.Exists(k, p.lo, p.k, origin)
			}))
		}
	}
}

// eachPair says that claim holds of any two positions of [lo, hi), the earlier first.
func eachPair(lo, hi *logic.Term, claim func(a, b *logic.Term) *logic.Term) *logic.Term {
	return each("p", lo, hi, func(a *logic.Term) *logic.Term {
		return each("q", algebra.Offset(a, 1), hi, func(b *logic.Term) *logic.Term { return claim(a, b) })
	})
}

// stretches proposes that an accumulator holds what it has gained at the positions from some mark up to a cursor.
func (p *proposer) stretches(v *variable) {
	if p.hi != nil {
		return
	}
	_, gain := algebra.Guarded(p.assigning(v.next, v, logic.Zero), logic.Zero)
	for _, u := range where(p.openCursors(), func(u *variable) bool { return u != v && gain.Mentions(u.symbol) && !gain.Mentions(p.cell.Symbol()) }) {
		p.strongest(mapped(p.marks(), func(from *logic.Term) *logic.Term {
			return logic.Eq(v.current, logic.Sum(from, u.current, logic.Bind(u.current, gain)))
		})...)
	}
}
