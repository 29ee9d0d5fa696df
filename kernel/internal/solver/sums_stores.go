package solver

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// proposeStore relates x to the sum that it was before a store, and reports whether its terms have one.
func (s *search) proposeStore(x *series) bool {
	if !s.first(mix(uint64(x.id), 'w')) {
		return x.stripped
	}
	k, body := algebra.Open(x.f)
	for _, choice := range algebra.Subterms(algebra.Is(logic.OpIte), body) {
		position, provisos := stored(choice.Arg(0), k)
		if position == nil {
			continue
		}
		law := pure.SumExcept(x.lo.term, x.hi.term, x.f, logic.Bind(k, elsewhere(body, k, position)), position)
		if why := s.attemptBriefly(provisos, law.Premises()[0]); why != nil {
			if x.stripped = true; s.inFocus(x) {
				s.focusOn(law.Conclusion())
			}
			s.propose(-1, mix(uint64(x.id), 'W'), func() {
				s.generation = x.generation
				c := s.addLemma(law.Conclusion(), provisos...)
				c.use = func(rest *pure.Proof) *pure.Proof { return pure.Use(law, []*pure.Proof{why}, rest) }
				x.axioms = append(x.axioms, c)
			})
			break
		}
	}
	return x.stripped
}

// stored is the one value of k that test allows, or nil. For a strided test, such as
// k * n + i = p * n + j, that is so provided that i and j are less than a stride apart.
func stored(test, k *logic.Term) (position *logic.Term, provisos []*logic.Term) {
	if position, pinned := algebra.Pinned(test, k); pinned {
		return position, nil
	}
	if test.Op() != logic.OpEq || !algebra.IsInt(test.Arg(0)) {
		return nil, nil
	}
	stride, rest := algebra.Difference(test.Arg(0), test.Arg(1)).Factor(k)
	if len(stride) != 1 || logic.Eq(stride.Term(), rest.Term()).Mentions(k.Symbol()) {
		return nil, nil
	}
	if stride[0].Coef < 0 {
		stride, rest = stride.Scaled(-1), rest.Scaled(-1)
	}
	quotient, apart := rest.Scaled(-1).DivMod(stride[0])
	return quotient.Term(), []*logic.Term{logic.Lt(apart.Term(), stride.Term()), logic.Lt(apart.Scaled(-1).Term(), stride.Term())}
}

// elsewhere is t where k is not at position. All else keeps its form.
func elsewhere(t, k, position *logic.Term) *logic.Term {
	if !t.Mentions(k.Symbol()) || t.Arity() == 0 {
		return t
	}
	if t.Op() == logic.OpIte && t.Arg(0).Closed() {
		if at, _ := stored(t.Arg(0), k); at != nil && logic.Equal(at, position) {
			return elsewhere(t.Arg(2), k, position)
		}
	}
	args := t.Args()
	for i, arg := range args {
		args[i] = elsewhere(arg, k, position)
	}
	switch {
	case t.Op() == logic.OpIte && logic.Equal(args[1], args[2]):
		return args[1]
	case t.Op() == logic.OpAdd && algebra.IsZero(args[1]):
		return args[0]
	}
	return t.With(args...)
}
