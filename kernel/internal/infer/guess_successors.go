package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// pairwise lists, as functions of two positions, what the postcondition says of an item of an output and any later one.
func (e *Engine) pairwise() (relations algebra.Terms) {
	for _, want := range e.wants() {
		for t := want; t.Op() == logic.OpAll; {
			k, body := algebra.Open(t.Arg(2))
			relation := logic.Fn("h", func(h *logic.Term) *logic.Term { return algebra.Replace(body, algebra.Offset(k, 1), h) })
			if body.Op() == logic.OpAll && body.Arg(0).Mentions(k.Symbol()) {
				relation = body.Arg(2)
			}
			if relation.Mentions(k.Symbol()) && !relation.Arg(0).Closed() && !algebra.Contains(relation, isRanged) {
				relations.Add(logic.Bind(k, relation))
			}
			t = body
		}
	}
	return relations
}

// successors proposes that each entry of some lists is related, as the postcondition
// wants, to each entry that a later iteration may append to them.
func (p *proposer) successors() {
	later := logic.Placeholder("h", logic.Int)
	for _, s := range p.lists() {
		for _, relation := range p.pairwise() {
			for _, stored := range where(p.sites(), func(at site) bool { return at.slot == s.slot && len(at.nest) == 1 && p.hi != nil }) {
				k, claim := algebra.Open(relation)
				claim = p.appended(logic.Apply(claim, later), later, stored)
				if claim == nil || len(p.storedWith(stored)) < 2 {
					continue
				}
				tests := where(stored.tests(0), p.settled)
				p.strongest(mapped(s.starts, func(start *logic.Term) *logic.Term {
					return logic.All(p.k, p.hi, logic.Bind(p.k, algebra.Implies(algebra.And(tests...), logic.All(start, s.end, logic.Bind(k, claim)))))
				})...)
			}
		}
	}
}

// storedWith lists the stores at the same position as one, on its path.
func (l *loop) storedWith(one site) []site { return where(l.sites(), one.beside) }

// appended is claim with what is stored along with one for the outputs' items at a position,
// and the present arrays for their other items. It is nil unless it reads two such arrays.
func (l *loop) appended(claim, position *logic.Term, one site) *logic.Term {
	read := 0
	for _, output := range where(l.outputs(), claim.Mentions) {
		for _, s := range where(l.storedWith(one), func(s site) bool { return slices.Contains(l.standIns(output, l.head.Heap), s.slot) }) {
			if output.List && l.settled(s.value) {
				claim, read = reading(algebra.Replace(claim, logic.App(output, position), s.value), output, l.head.Heap.At(s.slot)), read+1
			}
		}
	}
	if read < 2 || l.isOutput(claim) || claim.Mentions(position.Symbol()) {
		return nil
	}
	return claim
}
