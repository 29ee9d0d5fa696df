package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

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

// limitOf is the first limit that the cursor v never passes in the samples.
func (l *loop) limitOf(v *variable) *logic.Term {
	for _, limit := range l.limitsOf(v.current, l.resolved) {
		if l.head.Passes(logic.Le(v.current, logic.Max(v.initial, limit))) {
			return limit
		}
	}
	return nil
}

// floorOf is the bound that the guard sets to a cursor v which moves down.
func (l *loop) floorOf(v *variable) *logic.Term {
	for _, comparison := range algebra.Subterms(algebra.IsComparison, l.going) {
		if floor, upper, ok := algebra.Bound(comparison, v.current); ok && !upper && l.descends(v) && within(l.entry.Context, floor) {
			return floor
		}
	}
	return nil
}

func (l *loop) descends(v *variable) bool { return !l.head.Passes(logic.Le(v.initial, v.current)) }

// walker is a variable that goes up or down with the loop.
type walker struct{ at, start, limit *logic.Term }

// walking lists the open integers and the counter.
func (p *proposer) walking() (walkers []walker) {
	for _, v := range p.cursors {
		walkers = append(walkers, walker{v.current, v.initial, p.limitOf(v)})
	}
	if p.hi != nil {
		walkers = append(walkers, walker{p.k, p.lo, p.hi})
	}
	return walkers
}
