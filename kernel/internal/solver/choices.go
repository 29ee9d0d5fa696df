package solver

import (
	"slices"

	"lgtm/kernel/logic"
)

// manyChoices is the number of conditionals from which splitting on each in turn would cost too much.
const manyChoices = 6

// relateChoices writes each conditional that adds something to a common part as
// that part plus a bounded increment. A chain of them is then linear, and needs no split.
func (s *search) relateChoices() {
	if !s.derive || len(s.choices) < manyChoices {
		return
	}
	for _, u := range s.choices[s.related:] {
		s.generation = u.generation
		c, yes, no := u.term.Arg(0), s.term(u.term.Arg(1)), s.term(u.term.Arg(2))
		if c.Op() == logic.OpNot {
			c, yes, no = c.Arg(0), no, yes
		}
		change := yes.poly.add(-1, no.poly)
		shared := slices.ContainsFunc(yes.poly.summands, func(m summand) bool { return slices.Contains(no.poly.summands, m) })
		if !shared && !change.isConstant() {
			continue
		}
		scale, amount := int64(1), s.spell(change)
		if change.isConstant() {
			scale, amount = change.constant, logic.One
		}
		increment := logic.Ite(c, amount, logic.Zero)
		if !logic.Equal(increment, u.term) {
			u.axioms = append(u.axioms, s.addDerived(logic.Eq(u.term, logic.Add(no.term, logic.Mul(logic.Num(scale), increment)))))
		}
		if !s.first(mix(key(increment), 'i')) {
			continue
		}
		between := logic.And(logic.Le(logic.Zero, increment), logic.Le(increment, amount))
		if change.isConstant() {
			u.axioms = append(u.axioms, s.addDerived(between))
		} else {
			u.axioms = append(u.axioms, s.addDerived(between, logic.Le(logic.Zero, amount)))
		}
	}
	s.related = len(s.choices)
}
