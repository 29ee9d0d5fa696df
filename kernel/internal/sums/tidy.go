package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// replacer goes on with a value in place of an atom of the difference.
type replacer func(t task, atom, value *logic.Term) *pure.Proof

var isComputedIndex = algebra.Is(logic.OpFirst, logic.OpDiv, logic.OpMod)

// rename replaces, inside a sum, a search or a quotient by the variable that it equals.
func (t task) rename(sums []*logic.Term, replace replacer) (*pure.Proof, bool) {
	for _, s := range sums {
		for _, computed := range algebra.Subterms(isComputedIndex, s).BySize() {
			for _, cursor := range t.Cursors {
				equation := logic.Eq(computed, cursor)
				if len(t.Samples) == 0 || t.tried.Has(equation) || !t.Passes(equation) {
					continue
				}
				t = t.having(equation)
				why := t.solveWithin(t.Context, equation, fullEffort/4)
				renamed := algebra.Replace(s, computed, cursor)
				if why == nil {
					continue
				}
				return t.have(equation, why, func(t task) *pure.Proof {
					congruence := logic.Eq(s, renamed)
					return t.have(congruence, t.solve(t.Context, congruence), func(t task) *pure.Proof { return replace(t, s, renamed) })
				}), true
			}
		}
	}
	return nil, false
}

// cancelGroup removes the sums over one range, if they cancel among themselves
// and the difference has others.
func (t task) cancelGroup(difference algebra.Poly) *pure.Proof {
	parts, _ := pieces(difference, isSum)
	for _, pivot := range parts {
		group := slices.DeleteFunc(slices.Clone(parts), func(other piece) bool { return !t.sameRange(pivot.term, other.term) })
		var total algebra.Poly
		for _, member := range group {
			total = total.Plus(algebra.Expand(logic.Mul(member.coefficient, member.term)))
		}
		equation := logic.Eq(total.Term(), logic.Zero)
		if len(group) == 1 || len(group) == len(parts) || len(t.Samples) == 0 || !t.Passes(equation) {
			continue
		}
		if why, _ := t.Prove(t.Context, equation); why != nil {
			return t.have(equation, why, func(t task) *pure.Proof { return t.equate(difference.Minus(total)) })
		}
	}
	return nil
}

func (t task) sameRange(a, b *logic.Term) bool {
	lo := a.Arg(0)
	return t.Agree(lo, b.Arg(0)) && t.Agree(logic.Max(lo, a.Arg(1)), logic.Max(lo, b.Arg(1)))
}

// absorb moves a multiple of the length of a sum's range into that sum.
func (t task) absorb(difference algebra.Poly, replace replacer) *pure.Proof {
	parts, rest := pieces(difference, isSum)
	for _, part := range parts {
		sum := part.term
		lo, hi := sum.Arg(0), sum.Arg(1)
		isEnd := func(u *logic.Term) bool {
			return u.Closed() && u.Op() != logic.OpInt && u.Arity() == 0 && t.Agree(u, hi)
		}
		sign, constant := algebra.Expand(part.coefficient).Value()
		for _, atom := range rest.Atoms() {
			if atom.Op() == logic.OpIte && algebra.Contains(logic.Eq(atom.Arg(1), atom.Arg(2)), isEnd) {
				branch := func(n int) next { return func(t task) *pure.Proof { return replace(t, atom, atom.Arg(n)) } }
				return t.decide(atom.Arg(0), branch(1), branch(2))
			}
			if !isEnd(atom) || !constant || sign*sign != 1 || t.tried.Has(sum) {
				continue
			}
			multiple, _ := rest.Factor(atom)
			height := multiple.Scaled(sign).Term()
			level := logic.Fn("k", func(*logic.Term) *logic.Term { return height })
			linear := pure.SumLinear(lo, hi, logic.One, sum.Arg(2), logic.One, level)
			raised := linear.Conclusion().Arg(1)
			return byLaws(nil, linear, pure.SumConst(lo, hi, level, height)).establish(t.having(raised), func(t task) *pure.Proof {
				return replace(t, sum, logic.Sub(raised, logic.Mul(height, logic.Sub(atom, lo))))
			})
		}
	}
	return nil
}

// unfoldInside unfolds the definitions of the lists and families inside a sum.
func (t task) unfoldInside(sums []*logic.Term, replace replacer) *pure.Proof {
	for _, s := range sums {
		if terms := t.known.unfolded(s.Arg(2)); terms != s.Arg(2) {
			law := pure.SumExt(s.Arg(0), s.Arg(1), s.Arg(2), terms)
			return t.use(law, func(t task) *pure.Proof { return replace(t, s, law.Conclusion().Arg(1)) })
		}
	}
	return nil
}

// restateCondition replaces a quantifier in the terms of a sum by the plain condition that a fact equates it with.
func (t task) restateCondition(sums []*logic.Term, replace replacer) *pure.Proof {
	for _, s := range sums {
		k, body := algebra.Open(s.Arg(2))
		for _, q := range algebra.Subterms(algebra.Is(logic.OpAll, logic.OpAny), body) {
			for _, fact := range algebra.Terms(logic.Conjuncts(logic.And(t.Facts...))).Where(algebra.Is(logic.OpAll)) {
				equation := logic.Apply(fact.Arg(2), k)
				for side, plain := range equation.Args() {
					if equation.Op() != logic.OpEq || algebra.Contains(plain, isRanged) || !algebra.Alike(equation.Arg(1-side), q) {
						continue
					}
					if proof := t.rewrite(pure.SumExt(s.Arg(0), s.Arg(1), s.Arg(2), logic.Bind(k, algebra.Replace(body, q, plain))), replace); proof != nil {
						return proof
					}
				}
			}
		}
	}
	return nil
}
