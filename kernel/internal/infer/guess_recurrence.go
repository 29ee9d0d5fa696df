package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// recurrence describes an array that the loop both reads and writes by an
// equation in the array itself. That works where an item is final by the time
// that another item is computed from it, as in a scan or a substitution.
func (l *loop) recurrence(v *variable) []*logic.Term {
	next := l.resolved(v.next)
	var candidates []*logic.Term
	if step := increment(v, next); step != nil {
		candidates = append(candidates, l.summed(v)(step))
	}
	changed := changes(next, v.current)
	if writer, ok := algebra.Pinned(changed, l.k); ok {
		// The item that is being written is still as it was on entry.
		value := algebra.Replace(algebra.At(algebra.Given(next, changed), l.k, writer), v.current, v.initial)
		k, earlier := l.earlier(changed)
		candidates = append([]*logic.Term{algebra.Ite(algebra.Exists(k, l.lo, l.k, earlier), algebra.Simplify(value), v.initial)}, candidates...)
	}
	return candidates
}

// deferred describes an array into which an accumulator is flushed now and
// then: with what the accumulator holds, it is a plain sum.
func (l *loop) deferred(v *variable) []*logic.Term {
	next := l.resolved(v.next)
	position, pinned := algebra.Pinned(changes(v.next, v.current), l.cell)
	if !pinned || !algebra.IsInt(next) {
		return nil
	}
	after := logic.Substitution{}
	for _, u := range l.variables {
		if u.isCursor() {
			after[u.symbol] = u.next
		}
	}
	var forms []*logic.Term
	for _, held := range l.open() {
		if !held.isCursor() || !next.Mentions(held.symbol) || position.Mentions(held.symbol) {
			continue
		}
		pending := logic.Ite(logic.Eq(l.cell, position), held.current, logic.Zero)
		gain := l.assigning(l.resolved(after.Apply(pending)), held, logic.Zero)
		if l.settled(gain) {
			forms = append(forms, logic.Sub(l.summed(v)(gain), l.resolved(pending)))
		}
	}
	return forms
}
