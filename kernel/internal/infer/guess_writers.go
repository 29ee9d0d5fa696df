package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// latest is the form of a variable that each iteration sets afresh.
func (l *loop) latest(v *variable) closing {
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
	if body.Arg(0).Size()*body.Arg(1).Size() > 10*MaxTermSize { // the value gets a copy of the test at each use of the counter
		return nil
	}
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
	case !algebra.IsNumber(next):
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

// unchanged proposes that v is at each head as it was on entry.
func (l *loop) unchanged(v *variable) []form {
	if len(l.stepping.Samples) == 0 {
		return nil
	}
	return plainForms(v.initial)
}

// lastIteration proposes that each iteration sets v afresh.
func (l *loop) lastIteration(v *variable) []form {
	return []form{{step: l.resolved(v.next), of: l.latest(v)}}
}

// catchingUp proposes that a cursor ends in the same place from wherever it starts.
func (l *loop) catchingUp(v *variable) []form {
	if !v.isNumber() {
		return nil
	}
	return []form{{step: l.assigning(l.resolved(v.next), v, v.initial), of: l.latest(v)}}
}

func (l *loop) firstWriter(v *variable) []form { return l.writers(v, l.resolved(v.next), false) }

func (l *loop) lastWriter(v *variable) []form { return l.writers(v, l.resolved(v.next), true) }

// loneWriter proposes that v holds what it would if each iteration found the other arrays as they were on entry.
func (l *loop) loneWriter(v *variable) []form {
	afresh := v.next
	for _, other := range l.variables {
		if other != v && other.isArray() {
			afresh = l.assigning(afresh, other, other.initial)
		}
	}
	if afresh = l.resolved(afresh); afresh.Key() == l.resolved(v.next).Key() {
		return nil
	}
	return l.writers(v, afresh, false)
}

// writers proposes that v holds what the first or the last iteration to change it has written.
func (l *loop) writers(v *variable, next *logic.Term, last bool) []form {
	changed := l.assigning(changes(next, v.current), v, v.initial)
	value := algebra.Given(l.assigning(next, v, v.initial), changed)
	// A running minimum or maximum at scattered positions is better described by facts.
	_, pinned := algebra.Pinned(changed, l.k)
	if changed.Op() == logic.OpTrue || !pinned && len(l.entry.Cursors) > 0 && v.isArray() && len(v.contests(next)) > 0 {
		return nil
	}
	return []form{{step: logic.Ite(changed, value, v.initial), of: func(step *logic.Term) *logic.Term { return l.written(step, last) }}}
}

// places proposes that a position of v says, by a quotient or a remainder, which iteration writes it.
func (l *loop) places(v *variable) []form {
	if !v.isArray() {
		return nil
	}
	next := l.resolved(v.next)
	changed := l.assigning(changes(next, v.current), v, v.initial)
	if _, pinned := algebra.Pinned(changed, l.k); pinned {
		return nil
	}
	writers := algebra.Quotients(changed, l.k)
	for _, quotient := range algebra.Subterms(algebra.Is(logic.OpDiv), changed) {
		if quotient.Arg(0).Mentions(l.cell.Symbol()) {
			writers.Add(logic.Make(logic.OpMod, l.cell, quotient.Arg(1)))
		}
	}
	step := logic.Ite(changed, algebra.Given(l.assigning(next, v, v.initial), changed), v.initial)
	var forms []form
	for _, writer := range writers {
		forms = append(forms, form{step: step, of: func(step *logic.Term) *logic.Term {
			written := algebra.And(algebra.Within(writer, l.lo, l.k), algebra.At(step.Arg(0), l.k, writer))
			return algebra.Ite(written, algebra.At(step.Arg(1), l.k, writer), v.initial)
		}})
	}
	return forms
}

// rotations proposes that an item travels through v by swaps, and leaves each one that it passes a place further back.
func (l *loop) rotations(v *variable) (forms []form) {
	var positions algebra.Terms
	for _, s := range where(l.inside.stores, func(s *store) bool { return s.slot == v.slot }) {
		positions.Add(algebra.Simplify(l.resolved(s.position)))
	}
	if len(positions) != 2 || !l.settled(logic.Eq(positions[0], positions[1])) {
		return nil
	}
	for n, at := range positions {
		step, constant := algebra.Gap(positions[1-n], at)
		if !constant || step != 1 && step != -1 {
			continue
		}
		start := algebra.At(at, l.k, l.lo)
		passed := algebra.Within(l.cell, start, at)
		if step < 0 {
			passed = algebra.Within(l.cell, algebra.Offset(at, 1), algebra.Offset(start, 1))
		}
		others := algebra.Ite(passed, l.item(v.initial, algebra.Offset(l.cell, step)), v.initial)
		forms = append(forms, plainForms(algebra.Ite(logic.Eq(l.cell, at), l.item(v.initial, start), others))...)
	}
	return forms
}
