package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// measure finds a term that is not negative before an iteration and smaller after it.
func (l *loop) measure() *logic.Term {
	var candidates algebra.Terms
	var distances, gaps algebra.Poly
	if l.hi != nil {
		candidates.Add(algebra.Difference(l.hi, l.k).Term())
	}
	for _, comparison := range algebra.Subterms(algebra.IsComparison, l.resolved(l.going)) {
		gap := algebra.Difference(comparison.Arg(1), comparison.Arg(0))
		if !algebra.Contains(comparison, func(u *logic.Term) bool { return algebra.IsRead(u) && !within(l.entry.Context, u) }) {
			candidates.Add(gap.Term(), gap.Scaled(-1).Term())
			gaps = gaps.Plus(gap)
		}
	}
	for _, v := range l.open() {
		if !v.isCursor() {
			continue
		}
		candidates.Add(v.current)
		if floor := l.floorOf(v); floor != nil {
			distances = distances.Plus(algebra.Difference(v.current, algebra.Offset(floor, -1)))
		} else if limit := l.limitOf(v); limit != nil {
			candidates.Add(algebra.Difference(limit, v.current).Term())
			distances = distances.Plus(algebra.Difference(limit, v.current))
		}
	}
	candidates.Add(gaps.Term(), distances.Term())
	for _, candidate := range candidates {
		if within(l.head.Context, candidate) && !l.Banned[l.factGuess(candidate)] && l.falls(candidate) {
			return candidate
		}
	}
	return nil
}

func (l *loop) falls(measure *logic.Term) bool {
	for _, run := range l.runs {
		for i := 1; i < len(run); i++ {
			if before := run[i-1].Eval(measure); before < 0 || run[i].Eval(measure) >= before {
				return false
			}
		}
	}
	return !within(l.entry.Context, measure) || l.body.only(continuing...) == nil
}
