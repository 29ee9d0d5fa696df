package infer

import (
	"cmp"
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

// inStoredOrder is t with each sum over the rows that a list picks as a sum over the rows in turn.
func (l *loop) inStoredOrder(t *logic.Term) *logic.Term {
	for _, sum := range algebra.Subterms(isSum, t) {
		if picks := pickedBy(sum); picks != nil && algebra.Contains(sum.Arg(2), isSum) {
			k, term := algebra.Open(sum.Arg(2))
			t = algebra.Replace(t, sum, l.total(k, sum.Arg(0), sum.Arg(1), algebra.Replace(term, logic.Apply(picks, k), k)))
		}
	}
	return t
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
		for _, length := range p.otherLengths() {
			wholes = append(wholes, logic.Eq(logic.Sum(p.lo, end, sizes), length))
		}
	}
	wholes = append(wholes, mapped(wholes, func(whole *logic.Term) *logic.Term { return logic.Le(whole.Arg(0), whole.Arg(1)) })...)
	if i := slices.IndexFunc(wholes, p.head.Passes); i >= 0 {
		p.strongest(wholes[i])
		p.strongest(signs...)
		if wholes[i].Op() == logic.OpLe {
			p.trails(cmp.Or(total, v.current), total != nil)
		}
		if total != nil {
			sofar := logic.Add(algebra.At(total, p.k, p.lo), logic.Sum(p.lo, p.k, sizes))
			p.strongest(logic.All(p.lo, algebra.Offset(p.k, 1), logic.Bind(p.k, logic.Eq(total, p.assigning(sofar, v, v.initial)))))
		}
	}
}

// otherLengths are those of the arrays that the loop leaves alone.
func (l *loop) otherLengths() (lengths algebra.Terms) {
	for slot := range l.entry.Heap.Size() {
		if chunk := l.entry.Heap.At(slot); chunk.IsArray() && l.variableAt(slot) == nil {
			lengths.Add(chunk.Len)
		}
	}
	return lengths
}

// pickedSizes proposes that the sizes which a loop notes of the rows that a list picks add up to the length of some array.
func (p *proposer) pickedSizes(v *variable) {
	for _, s := range where(p.inside.stores, func(s *store) bool { return p.hi != nil && s.slot == v.slot && v.holdsIntegers() }) {
		sizes := logic.Bind(p.k, s.value)
		whole := logic.Sum(p.lo, p.hi, sizes)
		if !p.settled(logic.Eq(s.position, s.value)) || algebra.IsRead(s.value) || pickedBy(whole) == nil {
			continue
		}
		fills := mapped(p.otherLengths(), func(length *logic.Term) *logic.Term { return logic.Eq(whole, length) })
		if i := slices.IndexFunc(fills, p.head.Passes); i >= 0 {
			p.strongest(fills[i])
			p.strongest(logic.Eq(logic.Sum(p.lo, p.k, logic.Bind(p.k, p.item(v.current, s.position))), logic.Sum(p.lo, p.k, sizes)))
		}
	}
}

// trails proposes that a running total never passes the pointers of an input, as when some of each row is kept.
func (p *proposer) trails(total *logic.Term, stored bool) {
	for _, list := range where(p.Claim.Params, func(s logic.Symbol) bool { return s.List && s.Sort == logic.Int }) {
		p.strongest(mapped(shifted([]*logic.Term{p.k}, -1), func(row *logic.Term) *logic.Term {
			behind := logic.Le(total, logic.App(list, row))
			if stored {
				return logic.All(p.lo, algebra.Offset(p.k, 1), logic.Bind(p.k, behind))
			}
			return behind
		})...)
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
