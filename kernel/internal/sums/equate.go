package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

var isSum = algebra.Is(logic.OpSum)

// equate closes the task, given that it follows from difference = 0. Each move
// adds an equation for a sum in the difference, until none is left.
func (t task) equate(difference algebra.Poly) *pure.Proof {
	if !t.budget.Spend(moveCost) || t.Exhausted() {
		return nil
	}
	replace := func(t task, atom, value *logic.Term) *pure.Proof {
		return t.equate(difference.Substitute(atom, value))
	}
	if proof, moved := t.expose(difference.Atoms(), replace); moved {
		return proof
	}
	sums := algebra.Terms(difference.Atoms()).Where(isSum)
	if len(sums) == 0 {
		if proof := t.unroll(task.close); proof != nil {
			return proof
		}
		return t.recall(difference, nil)
	}
	rewrite := func(law pure.Law) *pure.Proof {
		return t.use(law, func(t task) *pure.Proof { return replace(t, law.Conclusion().Arg(0), law.Conclusion().Arg(1)) })
	}
	for _, law := range shortenings(sums) {
		if proof := rewrite(law); proof != nil {
			return proof
		}
	}
	if proof := t.cancelTwins(difference, sums, replace); proof != nil {
		return proof
	}
	if proof, moved := t.rename(sums, replace); moved {
		return proof
	}
	if proof := t.cancelGroup(difference); proof != nil {
		return proof
	}
	if proof := t.compareTermwise(difference, inPlace); proof != nil {
		return proof
	}
	// An elimination loses nothing, so there is no point in trying another.
	if law, ok := t.elimination(difference, sums); ok {
		return rewrite(law)
	}
	moves := []func() *pure.Proof{
		func() *pure.Proof { return t.separate(sums, replace) },
		func() *pure.Proof { return t.reindex(difference) },
		func() *pure.Proof { return t.unfoldInside(sums, replace) },
		func() *pure.Proof { return t.telescope(sums, replace) },
		func() *pure.Proof { return t.recall(difference, sums) },
		func() *pure.Proof { return t.absorb(difference, replace) },
		func() *pure.Proof { return t.writeOut(difference, sums, replace) },
	}
	for _, move := range moves {
		if proof := move(); proof != nil {
			return proof
		}
	}
	return t.solveWithin(t.Context, t.goal, lightEffort)
}

// maxUnrolled is the longest constant range that is written out.
const maxUnrolled = 1

// shortenings are the laws that evidently bring the ranges of sums together.
func shortenings(sums []*logic.Term) []pure.Law {
	var laws []pure.Law
	for _, s := range sums {
		lo, hi, f := s.Arg(0), s.Arg(1), s.Arg(2)
		if length, ok := algebra.Gap(hi, lo); ok && length <= 0 {
			return []pure.Law{pure.SumZero(lo, hi, f)}
		} else if ok && length <= maxUnrolled {
			laws = append(laws, pure.SumLast(lo, algebra.Offset(hi, -1), hi, f))
		}
		for _, other := range sums {
			shift, parallel := algebra.Gap(lo, other.Arg(0))
			sameStart := parallel && shift == 0
			switch gap, constant := algebra.Gap(hi, other.Arg(1)); {
			case s == other:
			case sameStart && constant && gap == 1:
				laws = append(laws, pure.SumLast(lo, other.Arg(1), hi, f))
			case sameStart && constant && gap > 1:
				laws = append(laws, pure.SumLast(lo, algebra.Offset(hi, -1), hi, f))
			case sameStart && !constant && f.Key() == other.Arg(2).Key():
				laws = append(laws, pure.SumSplit(lo, other.Arg(1), hi, f))
			}
		}
	}
	return laws[:min(len(laws), 2)]
}

// cancelTwins identifies two sums that have the same value, where there is more to the difference.
func (t task) cancelTwins(difference algebra.Poly, sums []*logic.Term, replace replacer) *pure.Proof {
	for i, a := range sums {
		for _, b := range sums[:i] {
			equation := logic.Eq(b, a)
			if !t.Passes(equation) || len(difference.Substitute(b, a).Atoms()) >= len(difference.Atoms()) {
				continue
			}
			var why *pure.Proof
			if skeleton(a) == skeleton(b) {
				why = t.solveWithin(t.Context, equation, lightEffort)
			}
			if why == nil && len(sums) > 2 && !t.Agree(a, logic.Zero) || why == nil && nonlinear(difference) {
				why, _ = t.Prove(t.Context, equation)
			}
			if why != nil {
				return t.have(equation, why, func(t task) *pure.Proof { return replace(t, b, a) })
			}
		}
	}
	return nil
}

// skeleton identifies a sum up to its closed integer subterms.
func skeleton(sum *logic.Term) logic.Key {
	return algebra.Rewrite(sum.Arg(2), func(u *logic.Term) *logic.Term {
		if u.Closed() && algebra.IsInt(u) {
			return logic.Zero
		}
		return nil
	}).Key()
}

// nonlinear reports whether two sums are multiplied.
func nonlinear(p algebra.Poly) bool {
	for _, m := range p {
		if len(algebra.Terms(m.Atoms).Where(isSum)) > 1 {
			return true
		}
	}
	return false
}

// maxPoints is how many places are tried for a sum's only term.
const maxPoints = 2

// elimination finds a law that removes a sum that has no term, one term, or equal terms.
func (t task) elimination(difference algebra.Poly, sums []*logic.Term) (pure.Law, bool) {
	for _, s := range sums {
		lo, hi, f := s.Arg(0), s.Arg(1), s.Arg(2)
		inside, k, body := t.Enter(s)
		support := inside.Assume(logic.Ne(body, logic.Zero))
		var laws []pure.Law
		if len(support.Samples) == 0 {
			laws = append(laws, pure.SumZero(lo, hi, f))
		}
		guard := logic.Ne(body, logic.Zero)
		if terms := algebra.Expand(body); len(terms) == 1 {
			if g, _ := terms[0].Guarded(); g.Mentions(k.Symbol()) {
				guard = g
			}
		}
		search := logic.First(lo, hi, logic.Bind(k, guard))
		if support.Agree(k, search) || support.Agree(k, logic.First(lo, hi, logic.Bind(k, logic.Ne(body, logic.Zero)))) {
			points := t.points(difference, guard, k).Where(func(p *logic.Term) bool { return support.Agree(k, p) })
			points = points[:min(len(points), maxPoints, 1+len(support.Samples)/2)]
			points.Add(search)
			for _, point := range points {
				laws = append(laws, pure.SumPoint(lo, hi, f, point))
			}
		} else if first := algebra.Simplify(logic.Apply(f, lo)); inside.Agree(body, first) {
			laws = append(laws, pure.SumConst(lo, hi, f, t.constantTerm(difference, s, first)))
		}
		if i := slices.IndexFunc(laws, t.applies); i >= 0 {
			return laws[i], true
		}
	}
	return pure.Law{}, false
}

// constantTerm is the value of the equal terms of sum, if possible as the rest
// of the difference has it.
func (t task) constantTerm(difference algebra.Poly, sum, first *logic.Term) *logic.Term {
	coefficient, rest := difference.Factor(sum)
	if sign, ok := coefficient.Value(); ok && sign*sign == 1 {
		if value, ok := algebra.Divide(rest.Scaled(-sign), algebra.Difference(sum.Arg(1), sum.Arg(0))); ok {
			return value.Term()
		}
	}
	return first
}

// recentFacts is how far back the path conditions are searched for terms.
const recentFacts = 8

// points lists the terms that might be the one k at which guard holds.
func (t task) points(difference algebra.Poly, guard, k *logic.Term) algebra.Terms {
	var points algebra.Terms
	if point, ok := algebra.Pinned(guard, k); ok {
		points.Add(point)
	}
	points.Add(algebra.Quotients(guard, k)...)
	points.Add(t.Cursors...)
	points.Add(t.nearby(t.meaning(difference.Term())).BySize()...)
	return points
}

const maxNearbySize = 120

// nearby lists the integers in the given terms and in the latest facts.
func (t task) nearby(terms ...*logic.Term) algebra.Terms {
	for _, fact := range t.Facts[max(0, len(t.Facts)-recentFacts):] {
		if !algebra.Contains(fact, algebra.Is(logic.OpAll)) {
			terms = append(terms, fact)
		}
	}
	return algebra.Subterms(func(u *logic.Term) bool { return algebra.IsInt(u) && !isSum(u) && u.Size() < maxNearbySize }, terms...)
}

// meaning is term with the closed forms of the families in it.
func (t task) meaning(term *logic.Term) *logic.Term {
	for _, s := range logic.Symbols(term) {
		if value, ok := t.Meanings[s]; ok {
			term = expand(term, s, value)
		}
	}
	return term
}

// unroll takes the last step off each sum and fold of the goal that ends at
// some k + 1, and evaluates those over nothing, wherever they occur.
func (t task) unroll(then next) *pure.Proof {
	return t.unrollIn(t.goal, then)
}

func (t task) unrollIn(term *logic.Term, then next) *pure.Proof {
	for _, s := range algebra.Subterms(isAggregate, term) {
		law, ok := lastStep(s)
		if !ok || t.tried.Has(s) || algebra.Terms(t.Facts).Has(law.Conclusion()) {
			continue
		}
		t = t.having(s)
		if t.Evident(t.Context, logic.And(law.Premises()...)) {
			return t.use(law, func(t task) *pure.Proof { return t.unrollIn(logic.And(term, law.Conclusion()), then) })
		}
	}
	return then(t)
}

func lastStep(s *logic.Term) (pure.Law, bool) {
	hi := s.Arg(1)
	if length, constant := algebra.Gap(hi, s.Arg(0)); constant && length <= 0 {
		return emptiness(s), true
	}
	if hi.Op() == logic.OpAdd && algebra.Expand(hi.Arg(1)).Is(1) {
		return lastOf(s, hi.Arg(0)), true
	}
	return pure.Law{}, false
}

// emptiness evaluates a sum or a fold over nothing.
func emptiness(s *logic.Term) pure.Law {
	if isSum(s) {
		return pure.SumZero(s.Arg(0), s.Arg(1), s.Arg(2))
	}
	return pure.FoldEmpty(s.Arg(0), s.Arg(1), s.Arg(2), s.Arg(3))
}

// lastOf takes the step at last off a sum or a fold.
func lastOf(s, last *logic.Term) pure.Law {
	if isSum(s) {
		return pure.SumLast(s.Arg(0), last, s.Arg(1), s.Arg(2))
	}
	return pure.FoldLast(s.Arg(0), last, s.Arg(1), s.Arg(2), s.Arg(3))
}
