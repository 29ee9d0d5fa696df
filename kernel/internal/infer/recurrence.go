package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// recurrence describes an array that the loop both reads and writes by an
// equation in the array itself. That works where an item is final by the time
// that another item is computed from it, as in a scan or a substitution.
func (l *loop) recurrence(v *variable) *logic.Term {
	if l.hi == nil || !v.isArray() || v.hinted {
		return nil
	}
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
	for _, candidate := range candidates {
		fact := l.eachItem(v, logic.Eq(v.current, candidate))
		if within(l.head.Context, fact) && !l.Banned[l.factGuess(fact)] && l.head.Passes(fact) {
			return fact
		}
	}
	return nil
}
