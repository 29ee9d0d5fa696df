package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// exchanges reports whether an iteration moves two items within v, as a swap does, in a way that has no closed form.
func (l *loop) exchanges(v *variable) bool {
	moves := where(l.sites(), func(s site) bool {
		return s.slot == v.slot && algebra.IsRead(s.outside(s.asWritten().value)) && s.outside(s.asWritten().value).Symbol() == v.symbol
	})
	return len(moves) > 1 && v.beside == nil
}

// shuffles proposes, for an array whose items are swapped, that they still differ as the precondition
// has them, and that those which are in place are related to all later ones as the postcondition wants.
func (p *proposer) shuffles(v *variable) {
	if !v.holdsNumbers() || !p.exchanges(v) {
		return
	}
	for _, formula := range conjunctsUnder(logic.And(rules.Holding(p.Claim.Requires)...)) {
		if original := p.Claim.Heap.At(v.slot); original.IsArray() && algebra.IsRead(p.lower(original)) {
			if still := reading(formula, p.lower(original).Symbol(), p.head.Heap.At(v.slot)); p.moves(still) {
				p.strongest(still)
			}
		}
	}
	for _, want := range p.wants() {
		whole, rows := p.shapes(want)
		for _, shape := range append(rows, whole) {
			for _, at := range p.walkers() {
				if placed := upTo(p.readingAll(shape, p.head.Heap), at); placed != nil && placed.Mentions(v.symbol) {
					p.strongest(placed)
				}
			}
		}
	}
}

// upTo is a claim about pairs of positions, for the pairs whose first lies before end. It is nil for any other claim.
func upTo(claim, end *logic.Term) *logic.Term {
	switch {
	case claim.Op() == logic.OpImplies && upTo(claim.Arg(1), end) != nil:
		return logic.Implies(claim.Arg(0), upTo(claim.Arg(1), end))
	case claim.Op() == logic.OpAll && isTriangle(claim):
		return logic.All(claim.Arg(0), end, claim.Arg(2))
	}
	return nil
}
