package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// gathers proposes that a cursor which moves by rows that a list picks will end just at the end of an array.
// If an earlier loop has made the list, that rests on its being a permutation, which is a fact of its own.
func (p *proposer) gathers(u *variable) {
	if p.hi == nil || u.beside == nil || !p.isPosition(u) {
		return
	}
	last := algebra.At(u.beside, p.k, p.hi)
	for _, sum := range algebra.Subterms(isSum, last) {
		picks := pickedBy(sum)
		if picks == nil {
			continue
		}
		var premises []*logic.Term
		if !slices.Contains(p.Claim.Params, picks.Arg(0).Symbol()) {
			premises = pure.Pigeonhole(sum.Arg(0), sum.Arg(1), picks).Premises()
		}
		for _, premise := range premises {
			p.strongest(premise)
		}
		for _, s := range where(p.sites(), func(s site) bool { return s.outside(s.position).Mentions(u.symbol) }) {
			if fills := logic.Eq(last, p.head.Heap.At(s.slot).Len); within(p.entry.Context, fills) {
				p.strongest(algebra.Implies(logic.And(premises...), fills))
			}
		}
	}
}

// pickedBy is, as a function of the variable of sum, the one item through which that picks what its terms read; or nil.
func pickedBy(sum *logic.Term) *logic.Term {
	k, term := algebra.Open(sum.Arg(2))
	items := algebra.Subterms(func(u *logic.Term) bool { return algebra.IsRead(u) && u.Arg(0).Key() == k.Key() }, term)
	if len(items) != 1 || !algebra.IsInt(items[0]) || algebra.Replace(term, items[0], logic.Zero).Mentions(k.Symbol()) ||
		!algebra.Contains(term, func(u *logic.Term) bool { return algebra.IsRead(u) && occurs(items[0], u.Arg(0)) }) {
		return nil
	}
	return logic.Bind(k, items[0])
}

// scans proposes, for a running total of the sizes that an earlier loop has left, that
// none is negative, that they add up to the length of some array, or less, and what the total is so far.
func (p *proposer) scans(v *variable) {
	if p.hi == nil || !algebra.IsInt(v.current) || len(p.inside.loops) > 0 {
		return
	}
	size, total := p.scanned(v)
	if size == nil || !p.settled(size) || !algebra.Contains(size, func(t *logic.Term) bool {
		return algebra.IsRead(t) && !slices.Contains(p.Claim.Params, t.Symbol())
	}) {
		return
	}
	sizes := logic.Bind(p.k, size)
	var wholes, signs []*logic.Term
	for _, end := range []*logic.Term{p.hi, algebra.Offset(p.hi, -1)} {
		signs = append(signs, logic.All(p.lo, end, logic.Bind(p.k, logic.Le(logic.Zero, size))))
		for slot := range p.entry.Heap.Size() {
			if chunk := p.entry.Heap.At(slot); chunk.IsArray() && p.variableAt(slot) == nil {
				wholes = append(wholes, logic.Eq(logic.Sum(p.lo, end, sizes), chunk.Len))
			}
		}
	}
	wholes = append(wholes, mapped(wholes, func(whole *logic.Term) *logic.Term { return logic.Le(whole.Arg(0), whole.Arg(1)) })...)
	if i := slices.IndexFunc(wholes, p.head.Passes); i >= 0 {
		p.strongest(wholes[i])
		p.strongest(signs...)
		if total != nil {
			sofar := logic.Add(algebra.At(total, p.k, p.lo), logic.Sum(p.lo, p.k, sizes))
			p.strongest(logic.All(p.lo, algebra.Offset(p.k, 1), logic.Bind(p.k, logic.Eq(total, p.assigning(sofar, v, v.initial)))))
		}
	}
}

// scanned is what an iteration adds to a running total in v, or nil. For an array, total is the item that it adds to.
func (l *loop) scanned(v *variable) (size, total *logic.Term) {
	asOnEntry := func(t *logic.Term) *logic.Term {
		for _, u := range where(l.variables, (*variable).isArray) {
			t = l.assigning(t, u, u.initial)
		}
		return t
	}
	if !v.isArray() {
		return asOnEntry(increment(v, v.next)), nil
	}
	for _, s := range where(mapped(l.sites(), site.asWritten), func(s site) bool { return s.slot == v.slot }) {
		total = l.item(v.current, algebra.Offset(s.position, -1))
		if added := algebra.Difference(algebra.Simplify(s.value), total).Term(); !occurs(total, added) {
			return asOnEntry(added), total
		}
	}
	return nil, nil
}
