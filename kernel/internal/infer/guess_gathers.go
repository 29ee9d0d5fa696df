package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// gathers proposes, for a loop that gives each key of a list its value from a workspace, what the list holds for each key.
func (p *proposer) gathers() {
	for _, s := range where(p.sites(), func(s site) bool {
		return p.hi != nil && len(s.nest) == 1 && s.position.Key() == p.k.Key() && len(s.tests(0)) == 0
	}) {
		for slot := range p.entry.Heap.Size() {
			chunk, values := p.entry.Heap.At(slot), p.variableAt(s.slot)
			if !chunk.IsArray() || p.variableAt(slot) != nil || values == nil || !p.sumsByKey(slot, s.slot) {
				continue
			}
			keys := p.lower(chunk)
			key := p.item(keys, p.k)
			value := algebra.Replace(s.value, key, p.cell)
			if p.moves(value) {
				continue
			}
			upTo := func(end *logic.Term) *logic.Term {
				return logic.Ite(logic.Any(p.lo, end, logic.Bind(p.k, logic.Eq(key, p.cell))), value, logic.Zero)
			}
			p.collected(p.sumForKey(keys, values.current, p.lo, p.k), upTo(p.k), upTo(p.hi))
		}
	}
}

// collected proposes what an output holds for each key so far, and that in the end that is what the postcondition
// asks for. The second does not change, but as a fact it has a proof of its own, which is easier to find.
func (p *proposer) collected(held, soFar, atLast *logic.Term) {
	for _, space := range p.keySpaces() {
		p.vital(logic.All(space.Arg(0), space.Arg(1), logic.Bind(p.cell, logic.Eq(held, soFar))))
		p.vital(logic.All(space.Arg(0), space.Arg(1), logic.Bind(p.cell, logic.Eq(atLast, logic.Apply(space.Arg(2), p.cell)))))
	}
}
