package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// method is a way to find the closed form of a variable.
type method int

const (
	byCounting method = iota
	bySumming
	byQuantifying
	byLoneWriter
	bySeparating
	byPairs
	byNoChange
	byPlace
	byFirstWriter
	byFolding
	byLastIteration
	byLastWriter
	bySummingWrites
	bySegment
	byNearbyTerm
	bySearching
	byForgetting
	byMerging // and upwards, one for each proposal
)

// solve finds closed forms for as many variables as it can. Those that follow
// from the shape of an update come before those that only the samples suggest.
func (l *loop) solve() {
	if l.hi == nil {
		// Where an iteration has loops of its own, sums by cursor are far simpler than sums by index.
		nested := slices.ContainsFunc(l.variables, func(v *variable) bool { return algebra.Contains(v.next, algebra.Is(logic.OpSum)) })
		if nested && len(l.openCursors()) > 1 && l.solveSeparately() || l.solveMerge() {
			return
		}
		if !l.countChunks() {
			if !l.solveSeparately() {
				l.solveByPairs()
			}
			return
		}
	}
	for l.solveOne(bySumming, byNoChange, byQuantifying, byLoneWriter, byPlace, byFirstWriter, byFolding, byLastIteration, byLastWriter, bySummingWrites) ||
		l.solveOne(byNearbyTerm) || l.solveOne(byForgetting) || l.solveOne(bySearching) || l.solveOne(bySegment) {
	}
}

func (l *loop) solveOne(methods ...method) bool {
	for _, v := range l.open() {
		next := l.resolved(v.next)
		for _, m := range methods {
			if !v.hinted && !l.Banned[l.guess(v, m)] && l.tryMethod(v, m, next) {
				return true
			}
		}
	}
	return false
}

func (l *loop) guess(v *variable, m method) Guess {
	return Guess{Loop: l.cmd, Subject: v.chunk.Name, Method: m}
}

// form gives the closed form of a variable from what one iteration does to it.
type form func(step *logic.Term) *logic.Term

// adopt gives v the closed form for step, if that fits the samples.
func (l *loop) adopt(v *variable, m method, step *logic.Term, of form) bool {
	if step == nil || !within(l.head.Context, step) {
		return false
	}
	closed := of(step)
	if closed == nil || closed.Size() > MaxTermSize || !l.settled(closed) || !l.fits(v, closed) {
		return false
	}
	if aligned := l.align(step, l.everywhere(v, l.stepping)); aligned != step {
		if better := of(aligned); better != nil && l.fits(v, better) {
			step, closed = aligned, better
		}
	}
	v.closed, v.step, v.method = closed, step, m
	return true
}

func (l *loop) adoptAny(v *variable, m method, candidates []*logic.Term) bool {
	for _, candidate := range candidates {
		if l.settled(candidate) && l.fits(v, candidate) {
			v.closed, v.method = candidate, m
			return true
		}
	}
	return false
}

func (l *loop) tryMethod(v *variable, m method, next *logic.Term) bool {
	switch m {
	case bySumming:
		if !l.adopt(v, m, increment(v, next), l.summed(v)) {
			return false
		}
		// A position that is a sum of differences is better known by what it adds up to.
		if l.walks(v) && algebra.Contains(v.closed, algebra.Is(logic.OpSum)) && !l.Banned[l.guess(v, byNearbyTerm)] {
			l.adoptAny(v, byNearbyTerm, algebra.Terms(l.nearbyTerms(v)).Where(func(t *logic.Term) bool { return !algebra.Contains(t, algebra.Is(logic.OpSum)) }))
		}
		return true
	case byQuantifying:
		return next.Sort() == logic.Bool && l.adoptAny(v, m, l.quantified(v, next))
	case byLoneWriter:
		// A cache holds what it would if it had been empty each time.
		afresh := v.next
		for _, other := range l.variables {
			if other != v && other.isArray() {
				afresh = l.assigning(afresh, other, other.initial)
			}
		}
		afresh = l.resolved(afresh)
		return afresh.Key() != next.Key() && l.adoptWriter(v, m, afresh)
	case byNoChange:
		return len(l.stepping.Samples) > 0 && l.adoptAny(v, m, []*logic.Term{v.initial})
	case byFirstWriter, byLastWriter:
		return l.adoptWriter(v, m, next)
	case byPlace:
		return v.isArray() && l.adoptPlace(v, next)
	case bySummingWrites:
		return algebra.IsInt(next) && v.isArray() && l.adopt(v, m, algebra.Difference(l.assigning(next, v, v.initial), v.initial).Term(), l.summed(v))
	case bySegment:
		return v.isCursor() && l.adoptAny(v, m, l.segments(v, next))
	case byFolding:
		return next.Sort() == logic.Float && l.adopt(v, m, next, l.folded(v))
	case byLastIteration:
		return l.adopt(v, m, next, l.latest(v))
	case byForgetting:
		// A cursor that only catches up ends in the same place from wherever it starts.
		return v.isCursor() && l.adopt(v, m, l.assigning(next, v, v.initial), l.latest(v))
	case byNearbyTerm:
		return v.isCursor() && l.adoptAny(v, m, l.nearbyTerms(v))
	}
	return v.isCursor() && (l.adoptAny(v, m, l.searches(v, true)) || l.adoptAny(v, m, l.witnessTerms(v)))
}

func (l *loop) adoptWriter(v *variable, m method, next *logic.Term) bool {
	changed := l.assigning(changes(next, v.current), v, v.initial)
	value := algebra.Given(l.assigning(next, v, v.initial), changed)
	// A running minimum or maximum at scattered positions is better described by facts.
	if _, pinned := algebra.Pinned(changed, l.k); !pinned && len(l.entry.Cursors) > 0 && v.isArray() && len(v.contests(next)) > 0 {
		return false
	}
	return changed.Op() != logic.OpTrue && l.adopt(v, m, logic.Ite(changed, value, v.initial), func(step *logic.Term) *logic.Term {
		return l.written(step, m == byLastWriter)
	})
}

// adoptPlace describes an array whose position says, by a quotient or a
// remainder, which iteration writes it.
func (l *loop) adoptPlace(v *variable, next *logic.Term) bool {
	changed := l.assigning(changes(next, v.current), v, v.initial)
	if _, pinned := algebra.Pinned(changed, l.k); pinned {
		return false
	}
	writers := algebra.Quotients(changed, l.k)
	for _, quotient := range algebra.Subterms(algebra.Is(logic.OpDiv), changed) {
		if quotient.Arg(0).Mentions(l.cell.Symbol()) {
			writers.Add(logic.Make(logic.OpMod, l.cell, quotient.Arg(1)))
		}
	}
	step := logic.Ite(changed, algebra.Given(l.assigning(next, v, v.initial), changed), v.initial)
	for _, writer := range writers {
		placed := func(step *logic.Term) *logic.Term {
			written := algebra.And(algebra.Within(writer, l.lo, l.k), algebra.At(step.Arg(0), l.k, writer))
			return algebra.Ite(written, algebra.At(step.Arg(1), l.k, writer), v.initial)
		}
		if l.adopt(v, byPlace, step, placed) {
			return true
		}
	}
	return false
}

// quantified lists closed forms for a flag that is only ever cleared, or only ever set.
func (l *loop) quantified(v *variable, next *logic.Term) []*logic.Term {
	k, stays := l.earlier(l.assigning(next, v, logic.True))
	h, becomes := l.earlier(l.assigning(next, v, logic.False))
	return []*logic.Term{
		algebra.And(v.initial, algebra.Simplify(logic.All(l.lo, l.k, logic.Bind(k, stays)))),
		algebra.Or(v.initial, algebra.Exists(h, l.lo, l.k, becomes)),
	}
}

// increment is what next adds to v, if v is an integer.
func increment(v *variable, next *logic.Term) *logic.Term {
	if !algebra.IsInt(next) {
		return nil
	}
	return algebra.Difference(next, v.current).Term()
}

// earlier is a variable for the counter of an earlier iteration, and t there.
func (l *loop) earlier(t *logic.Term) (k, body *logic.Term) { return algebra.Open(logic.Bind(l.k, t)) }

func (l *loop) summed(v *variable) form {
	return func(step *logic.Term) *logic.Term {
		k, term := l.earlier(step)
		return algebra.Expand(v.initial).Plus(algebra.Expand(algebra.Total(k, l.lo, l.k, term))).Term()
	}
}

func (l *loop) folded(v *variable) form {
	return func(step *logic.Term) *logic.Term {
		sofar := logic.Placeholder(v.chunk.Name, logic.Float)
		k, body := l.earlier(algebra.Replace(step, v.current, sofar))
		guard, value := algebra.Guarded(body, sofar)
		always, sometimes := algebra.Partition(guard, k)
		if always.Mentions(sofar.Symbol()) {
			always, sometimes = logic.True, guard
		}
		fold := logic.Fold(l.lo, l.k, v.initial, logic.Bind(k, logic.Bind(sofar, algebra.Ite(sometimes, value, sofar))))
		return algebra.Ite(always, fold, v.initial)
	}
}

// latest is the form of a variable that each iteration sets afresh.
func (l *loop) latest(v *variable) form {
	return func(step *logic.Term) *logic.Term {
		if !l.settled(step) {
			return nil
		}
		previous := algebra.At(step, l.k, algebra.Offset(l.k, -1))
		if !v.isArray() && l.Prover.Evident(l.entry.Context, logic.Eq(v.initial, algebra.At(previous, l.k, l.lo))) {
			return previous
		}
		return algebra.Ite(logic.Lt(l.lo, l.k), previous, v.initial)
	}
}

// written is the form of a variable that one iteration decides: the first or
// the last for which the conditional step takes its first branch.
func (l *loop) written(step *logic.Term, last bool) *logic.Term {
	k, body := l.earlier(step)
	return overwritten(k, l.lo, l.k, body.Arg(0), body.Arg(1), step.Arg(2), last)
}

// overwritten is value at the first or last k in [lo, hi) where changed holds, or else initial.
func overwritten(k, lo, hi, changed, value, initial *logic.Term, last bool) *logic.Term {
	if writer, ok := algebra.Pinned(changed, k); ok {
		return algebra.Ite(algebra.Exists(k, lo, hi, changed), algebra.At(value, k, writer), initial)
	}
	for _, equation := range algebra.Terms(logic.Conjuncts(changed)).Where(algebra.Is(logic.OpEq)) {
		for side := range 2 {
			if read, other := equation.Arg(side), equation.Arg(1-side); algebra.IsRead(read) && !other.Mentions(k.Symbol()) {
				if simpler := algebra.At(value, read, other); !simpler.Mentions(k.Symbol()) {
					value = simpler
				}
			}
		}
	}
	if !value.Mentions(k.Symbol()) {
		return algebra.Ite(algebra.Exists(k, lo, hi, changed), value, initial)
	}
	always, sometimes := algebra.Partition(changed, k)
	writer := logic.First(lo, hi, logic.Bind(k, sometimes))
	found := logic.Lt(writer, hi)
	if last {
		back := func(t *logic.Term) *logic.Term { return algebra.Offset(logic.Sub(hi, t), -1) }
		count := algebra.Difference(hi, lo).Term()
		distance := logic.First(logic.Zero, count, logic.Fn("t", func(t *logic.Term) *logic.Term { return algebra.At(sometimes, k, back(t)) }))
		writer, found = back(distance), logic.Lt(distance, count)
	}
	return algebra.Ite(algebra.And(always, found), algebra.At(value, k, writer), initial)
}

// changes is a condition without which next is current.
func changes(next, current *logic.Term) *logic.Term {
	switch {
	case next.Key() == current.Key():
		return logic.False
	case next.Op() == logic.OpIte:
		return algebra.Ite(next.Arg(0), changes(next.Arg(1), current), changes(next.Arg(2), current))
	case next.Sort() == logic.Bool:
		return algebra.Ite(current, algebra.Not(algebra.Given(next, current)), algebra.Given(next, algebra.Not(current)))
	case !algebra.IsInt(next):
		return logic.True
	}
	var reasons []*logic.Term
	kept := false
	for _, m := range algebra.Expand(next) {
		if !kept && m.Coef == 1 && len(m.Atoms) == 1 && algebra.Contains(m.Atoms[0], func(u *logic.Term) bool { return u.Key() == current.Key() }) &&
			(m.Atoms[0].Op() == logic.OpIte || m.Atoms[0].Key() == current.Key()) {
			kept, reasons = true, append(reasons, changes(m.Atoms[0], current))
		} else {
			guard, _ := m.Guarded()
			reasons = append(reasons, guard)
		}
	}
	if !kept {
		return logic.True
	}
	return algebra.Or(reasons...)
}

// segments lists closed forms for an accumulator that is cleared now and then:
// the sum of what it gains, over the iterations with the latest key or from
// some position on.
func (l *loop) segments(v *variable, next *logic.Term) []*logic.Term {
	gain := l.assigning(next, v, logic.Zero)
	if !l.settled(gain) {
		return nil
	}
	k, term := l.earlier(gain)
	var forms []*logic.Term
	for _, nearby := range l.nearbyTerms(nil) {
		if algebra.IsRead(nearby) && algebra.Contains(next, func(u *logic.Term) bool { return u.Key() == nearby.Key() }) {
			sameKey := logic.Eq(algebra.At(nearby, l.k, k), algebra.At(nearby, l.k, algebra.Offset(l.k, -1)))
			forms = append(forms, algebra.Total(k, l.lo, l.k, algebra.Ite(sameKey, term, logic.Zero)))
		}
		forms = append(forms, logic.Sum(nearby, l.k, logic.Bind(k, term)))
	}
	return forms
}
