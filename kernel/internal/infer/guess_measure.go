package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// distances proposes as measures how far the cursors are from their limits.
func (l *loop) distances() []*logic.Term {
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
	return candidates
}
