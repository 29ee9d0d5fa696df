package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// count looks for the counter of a while loop, and for its bound.
func (l *loop) count() {
	var steady []*variable
	for _, v := range l.variables {
		if !v.isCursor() {
			continue
		}
		if stride, ok := algebra.Difference(v.next, v.current).Value(); ok && stride != 0 {
			steady = append(steady, v)
		}
	}
	ghost := l.k
	for _, v := range steady {
		l.k, l.lo = ghost, logic.Zero
		position := logic.Add(v.initial, logic.Mul(algebra.Difference(v.next, v.current).Term(), ghost))
		if algebra.Difference(v.next, v.current).Is(1) {
			l.k, l.lo, position = v.current, v.initial, v.current
		}
		for _, limit := range l.limitsOf(l.k, func(t *logic.Term) *logic.Term { return algebra.At(t, v.current, position) }) {
			if l.stepping.Passes(logic.Lt(l.k, limit)) && !l.Banned[l.factGuess(limit)] {
				l.hi, v.closed, v.hinted = limit, algebra.Simplify(position), false
				return
			}
		}
	}
	l.k, l.lo = ghost, logic.Zero
}

// countChunks takes for the counter a cursor that moves up by varying amounts,
// if it is the only one. A stretch of positions is then guessed to do what its
// positions would do one by one.
func (l *loop) countChunks() bool {
	cursors := l.openCursors()
	if len(cursors) != 1 || cursors[0].hinted || !l.stepping.Passes(logic.Lt(cursors[0].current, cursors[0].next)) {
		return false
	}
	u := cursors[0]
	for _, limit := range l.limitsOf(u.current, l.resolved) {
		if l.Banned[l.factGuess(limit)] || !l.stepping.Passes(logic.And(logic.Lt(u.current, limit), logic.Le(u.next, limit))) {
			continue
		}
		l.k, l.lo, l.hi, l.chunked, u.closed = u.current, u.initial, limit, u, u.current
		stretch := algebra.Difference(u.next, u.current)
		for _, v := range l.open() {
			v.next = algebra.Simplify(algebra.Replace(algebra.Replace(v.next, u.next, algebra.Offset(u.current, 1)), stretch.Term(), logic.One))
		}
		return true
	}
	return false
}

// limitsOf lists strict upper bounds of u that the loop's tests and reads
// suggest, in terms of the state on entry.
func (l *loop) limitsOf(u *logic.Term, view func(*logic.Term) *logic.Term) algebra.Terms {
	var limits algebra.Terms
	terms := append(logic.Conjuncts(l.going), l.terms()...)
	for i, t := range terms {
		terms[i] = view(t)
	}
	for _, comparison := range algebra.Subterms(algebra.IsComparison, terms...) {
		if comparison.Op() == logic.OpEq {
			if value, ok := algebra.Solve(comparison.Arg(0), comparison.Arg(1), u); ok {
				limits.Add(value)
			}
			continue
		}
		for _, side := range []*logic.Term{comparison, algebra.Not(comparison)} {
			if limit, ok := upperLimit(side, u); ok {
				limits.Add(limit)
			}
		}
	}
	for _, search := range algebra.Subterms(algebra.Is(logic.OpFirst), terms...) {
		if search.Arg(0).Key() == u.Key() {
			limits.Add(search.Arg(1))
		}
	}
	for _, read := range algebra.Subterms(algebra.IsRead, terms...) {
		if read.Symbol().List {
			if limit, ok := upperLimit(logic.Lt(read.Arg(0), logic.Len(read.Symbol())), u); ok {
				limits.Add(limit)
			}
		}
	}
	for _, v := range l.variables {
		if v.isArray() && algebra.Contains(view(v.next), func(t *logic.Term) bool { return t.Key() == logic.Eq(l.cell, u).Key() }) {
			limits.Add(v.chunk.Len)
		}
	}
	return limits.Where(func(t *logic.Term) bool { return within(l.entry.Context, t) })
}

// upperLimit reads a comparison as u < limit, also where u has a coefficient.
func upperLimit(comparison, u *logic.Term) (*logic.Term, bool) {
	if limit, upper, ok := algebra.Bound(comparison, u); ok {
		return limit, upper
	}
	coefficient, rest, ok := algebra.Slack(comparison).Linear(u)
	if !ok || coefficient > 0 {
		return nil, false
	}
	return logic.Make(logic.OpDiv, rest.Plus(algebra.Constant(-coefficient)).Term(), logic.Num(-coefficient)), true
}

// end is the last value of the counter if nothing ends the loop early.
func (l *loop) end() *logic.Term {
	if l.Prover.Evident(l.entry.Context, logic.Le(l.lo, l.hi)) {
		return l.hi
	}
	return logic.Max(l.lo, l.hi)
}

// carriesOn is the condition for another iteration while the counter is in range, if it is settled.
func (l *loop) carriesOn() (*logic.Term, bool) {
	going := algebra.Given(l.resolved(l.going), logic.Lt(l.k, l.hi))
	if !l.settled(going) {
		return nil, false
	}
	inRange := l.head.Assume(logic.Lt(l.k, l.hi)).Know(logic.Le(l.lo, l.k))
	return algebra.And(algebra.Terms(logic.Conjuncts(going)).Where(func(p *logic.Term) bool { return !l.Prover.Evident(inRange, p) })...), true
}
