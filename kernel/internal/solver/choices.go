package solver

import (
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// manyChoices is the number of conditionals from which splitting on each in turn would cost too much.
const manyChoices = 8

// accumulates reports whether the conditional u adds something to a part that both branches have.
func (s *search) accumulates(u *term) bool {
	yes, no := s.term(u.term.Arg(1)).poly, s.term(u.term.Arg(2)).poly
	return yes.isNumeral() && no.isNumeral() && s.advisor == nil || // the laws of sums bring up many terms of counts
		slices.ContainsFunc(yes.summands, func(m summand) bool { return slices.ContainsFunc(no.summands, m.equals) })
}

// relateChoices makes a long chain of conditionals a polynomial in bounded
// indicators, about which the tableau can reason without any split.
func (s *search) relateChoices() {
	links := 0
	for _, u := range s.choices {
		if s.accumulates(u) {
			links++
		}
	}
	if links < manyChoices && !s.chained {
		return
	}
	s.chained = true
	for _, u := range s.choices {
		s.generation = u.generation
		c, yes, no := u.term.Arg(0), u.term.Arg(1), u.term.Arg(2)
		u.axioms = append(u.axioms, s.addLaw(pure.IteIndicator(c, yes, no)))
		change := s.term(yes).poly.add(-1, s.term(no).poly)
		if amount := s.spell(change); !change.isNumeral() {
			bit := logic.Ite(c, logic.As(u.term.Sort(), logic.One), logic.Zero)
			u.axioms = append(u.axioms, s.addLaw(pure.MulMono(logic.Zero, bit, amount)), s.addLaw(pure.MulMono(bit, logic.One, amount)))
		}
	}
	s.choices = nil
}
