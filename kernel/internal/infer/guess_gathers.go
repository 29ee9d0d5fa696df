package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// gathers proposes that a cursor which moves by rows that a list picks will end just at the end of an array, or within it.
func (p *proposer) gathers(u *variable) {
	if p.hi == nil || u.beside == nil || !p.isPosition(u) || !algebra.Contains(u.beside, isPickedSum) {
		return
	}
	last := algebra.At(u.beside, p.k, p.hi)
	for _, s := range where(p.sites(), func(s site) bool { return s.outside(s.position).Mentions(u.symbol) }) {
		if room := p.head.Heap.At(s.slot).Len; within(p.entry.Context, logic.Eq(last, room)) {
			p.strongest(logic.Eq(last, room))
		}
	}
}

// isPickedSum reports whether t is a sum whose terms depend on its variable only through one item.
func isPickedSum(t *logic.Term) bool {
	if !isSum(t) {
		return false
	}
	k, term := algebra.Open(t.Arg(2))
	items := algebra.Subterms(func(u *logic.Term) bool { return algebra.IsRead(u) && u.Arg(0).Key() == k.Key() }, term)
	if len(items) != 1 || !algebra.IsInt(items[0]) {
		return false
	}
	picks := algebra.Contains(term, func(u *logic.Term) bool { return algebra.IsRead(u) && occurs(items[0], u.Arg(0)) })
	return picks && !algebra.Replace(term, items[0], logic.Zero).Mentions(k.Symbol())
}
