package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// maxPoints is how many places are tried for a sum's only term.
const maxPoints = 2

// elimination finds a law that removes a sum that has no term, one term, or equal terms.
func (t task) elimination(difference algebra.Poly, sums []*logic.Term) (pure.Law, bool) {
	for _, s := range sums {
		lo, hi, f := s.Arg(0), s.Arg(1), s.Arg(2)
		inside, k, body := t.Enter(s)
		counting := inside.Assume(logic.Ne(body, logic.Zero))
		var laws []pure.Law
		if len(counting.Samples) == 0 {
			laws = append(laws, pure.SumZero(lo, hi, f))
		}
		if counting.Agree(k, logic.First(lo, hi, logic.Bind(k, logic.Ne(body, logic.Zero)))) {
			for _, point := range t.onlyPlaces(difference, s, counting, k) {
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

// onlyPlaces proposes where the one term of sum is. The samples of counting
// are those in which the term at k is not zero.
func (t task) onlyPlaces(difference algebra.Poly, sum *logic.Term, counting model.Context, k *logic.Term) algebra.Terms {
	lo, hi, body := sum.Arg(0), sum.Arg(1), logic.Apply(sum.Arg(2), k)
	guard := algebra.Support(body)
	points := t.points(difference, guard, k, lo).Where(func(p *logic.Term) bool { return counting.Agree(k, p) })
	points = points[:min(len(points), maxPoints, 1+len(counting.Samples)/2)]
	search := logic.First(lo, hi, logic.Bind(k, guard))
	if !guard.Mentions(k.Symbol()) || !counting.Agree(k, search) {
		return append(points, logic.First(lo, hi, logic.Bind(k, logic.Ne(body, logic.Zero))))
	}
	if points.Add(search); !algebra.Contains(body, isSum) {
		return points
	}
	// The guard alone shows which point is right, at far less cost than the sums inside.
	for _, point := range points {
		if t.solve(t.Context, logic.All(lo, hi, logic.Bind(k, logic.Implies(guard, logic.Eq(k, point))))) != nil {
			return algebra.Terms{point}
		}
	}
	return points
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

// points lists the terms that might be the one k, from lo on, at which guard holds.
func (t task) points(difference algebra.Poly, guard, k, lo *logic.Term) algebra.Terms {
	var points algebra.Terms
	if point, ok := algebra.Pinned(guard, k); ok {
		points.Add(point)
	}
	points.Add(algebra.Quotients(guard, k)...)
	points.Add(t.Cursors...)
	near := t.nearby(t.meaning(difference.Term())).BySize()
	points.Add(near...)
	// A search over a copy of the terms stops as far from its own start.
	for _, search := range near.Where(algebra.Is(logic.OpFirst)) {
		points.Add(plus(lo, logic.Sub(search, search.Arg(0))))
	}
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
