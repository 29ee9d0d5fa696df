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
	if !pinned || !algebra.IsNumber(next) {
		return nil
	}
	after := logic.Substitution{}
	for _, u := range l.variables {
		if u.isNumber() {
			after[u.symbol] = u.next
		}
	}
	var forms []*logic.Term
	for _, held := range l.open() {
		if !held.isNumber() || !next.Mentions(held.symbol) || position.Mentions(held.symbol) {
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

// residuals proposes, for an output that is solved for in place, that the items still
// to come have lost the terms of the finished ones: a sum of the postcondition, cut short.
func (p *proposer) residuals(v *variable) {
	for _, want := range p.wants().Where(func(want *logic.Term) bool {
		return v.holdsNumbers() && want.Op() == logic.OpAll && p.readsSlot(want, v.slot)
	}) {
		i, equation := algebra.Open(want.Arg(2))
		for _, sum := range algebra.Subterms(func(t *logic.Term) bool { return isSum(t) && p.readsSlot(t, v.slot) }, equation) {
			for _, w := range p.walkers() {
				done, left := [2]*logic.Term{want.Arg(0), w}, [2]*logic.Term{w, want.Arg(1)}
				if p.falling(w) {
					done, left = [2]*logic.Term{algebra.Offset(w, 1), want.Arg(1)}, [2]*logic.Term{want.Arg(0), algebra.Offset(w, 1)}
				}
				taken := logic.Sum(done[0], done[1], p.readingAll(sum.Arg(2), p.head.Heap))
				p.strongest(mapped([]func(a, b *logic.Term) *logic.Term{logic.Sub, logic.Add}, func(combine func(a, b *logic.Term) *logic.Term) *logic.Term {
					return logic.All(left[0], left[1], logic.Bind(i, logic.Eq(p.item(v.current, i), combine(p.item(v.initial, i), taken))))
				})...)
			}
		}
	}
}
