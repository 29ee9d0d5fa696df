package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// increment is what next adds to v, if v is a number.
func increment(v *variable, next *logic.Term) *logic.Term {
	if !algebra.IsNumber(next) {
		return nil
	}
	return algebra.Difference(next, v.current).Term()
}

func (l *loop) summed(v *variable) closing {
	return func(step *logic.Term) *logic.Term {
		k, term := l.earlier(step)
		return algebra.Expand(v.initial).Plus(algebra.Expand(l.total(k, l.lo, l.k, term))).Term()
	}
}

func (l *loop) folded(v *variable) closing {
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

// sums proposes that v is the total of what the iterations add to it.
func (l *loop) sums(v *variable) []form {
	return []form{{step: increment(v, l.resolved(v.next)), of: l.summed(v)}}
}

// telescopes proposes, for a position that is a sum of differences, what they add up to.
func (l *loop) telescopes(v *variable) []form {
	step := increment(v, l.resolved(v.next))
	if step == nil || !l.walks(v) || !l.settled(step) || !algebra.Contains(l.summed(v)(step), isSum) {
		return nil
	}
	return plainForms(algebra.Terms(l.nearbyTerms(v)).Where(func(t *logic.Term) bool { return !algebra.Contains(t, isSum) })...)
}

var isSum = algebra.Is(logic.OpSum)

// summedWrites proposes that an array holds the total of what has been written to it.
func (l *loop) summedWrites(v *variable) []form {
	next := l.resolved(v.next)
	if !algebra.IsNumber(next) || !v.isArray() {
		return nil
	}
	return []form{{step: algebra.Difference(l.assigning(next, v, v.initial), v.initial).Term(), of: l.summed(v)}}
}

// folds proposes that a float is the fold of its updates.
func (l *loop) folds(v *variable) []form {
	if v.next.Sort() != logic.Float {
		return nil
	}
	return []form{{step: l.resolved(v.next), of: l.folded(v)}}
}

// flags proposes that a bool is only ever cleared, or only ever set.
func (l *loop) flags(v *variable) []form {
	next := l.resolved(v.next)
	if next.Sort() != logic.Bool {
		return nil
	}
	k, stays := l.earlier(l.assigning(next, v, logic.True))
	h, becomes := l.earlier(l.assigning(next, v, logic.False))
	return plainForms(
		algebra.And(v.initial, algebra.Simplify(logic.All(l.lo, l.k, logic.Bind(k, stays)))),
		algebra.Or(v.initial, algebra.Exists(h, l.lo, l.k, becomes)))
}

// segments proposes, for an accumulator that is cleared now and then, the sum of
// what it gains over the iterations with the latest key or from some position on.
func (l *loop) segments(v *variable) []form {
	if !v.isNumber() {
		return nil
	}
	next := l.resolved(v.next)
	gain := l.assigning(next, v, logic.Zero)
	if !l.settled(gain) {
		return nil
	}
	k, term := l.earlier(gain)
	var forms []*logic.Term
	for _, nearby := range l.nearbyTerms(nil) {
		if algebra.IsRead(nearby) && occurs(nearby, next) {
			sameKey := logic.Eq(algebra.At(nearby, l.k, k), algebra.At(nearby, l.k, algebra.Offset(l.k, -1)))
			forms = append(forms, algebra.Total(k, l.lo, l.k, algebra.Ite(sameKey, term, logic.Zero)))
		}
		forms = append(forms, logic.Sum(nearby, l.k, logic.Bind(k, term)))
	}
	return plainForms(forms...)
}

func occurs(part, whole *logic.Term) bool {
	return algebra.Contains(whole, func(u *logic.Term) bool { return u.Key() == part.Key() })
}

// maxUnrolled is the most iterations that are written out.
const maxUnrolled = 8

// unrolled proposes, for a short loop with constant bounds, the value of v after each number of iterations.
func (l *loop) unrolled(v *variable) []form {
	count, constant := algebra.Gap(l.hi, l.lo)
	if !constant || count < 1 || count > maxUnrolled {
		return nil
	}
	values, closed := logic.Substitution{}, v.initial
	for _, u := range l.open() {
		if u.initial.Sort() == logic.Bool {
			return nil
		}
		values[u.symbol] = l.lift(u, u.initial)
	}
	for done := range count {
		values[l.k.Symbol()] = algebra.Offset(l.lo, done)
		after := logic.Substitution{}
		for _, u := range l.open() {
			if after[u.symbol] = algebra.Simplify(values.Apply(l.lift(u, l.resolved(u.next)))); after[u.symbol].Size() > MaxTermSize/10 {
				return nil
			}
		}
		values = after
		closed = logic.Ite(logic.Lt(algebra.Offset(l.lo, done), l.k), values.Apply(v.current), closed)
	}
	return plainForms(closed)
}

// total is algebra.Total. In the loose style, the sums over consecutive segments are one sum.
func (e *Engine) total(k, lo, hi, body *logic.Term) *logic.Term {
	var flat, rest algebra.Poly
	for _, m := range algebra.Expand(body) {
		if s := m.Atoms; e.Loose && len(s) == 1 && isSum(s[0]) && !s[0].Arg(2).Mentions(k.Symbol()) && s[0].Arg(0).Mentions(k.Symbol()) &&
			algebra.Difference(algebra.At(s[0].Arg(0), k, algebra.Offset(k, 1)), algebra.Simplify(s[0].Arg(1))).Is(0) {
			whole := logic.Sum(algebra.At(s[0].Arg(0), k, lo), algebra.At(s[0].Arg(0), k, hi), s[0].Arg(2))
			flat = append(flat, algebra.Monomial{Coef: m.Coef, Atoms: []*logic.Term{whole}})
		} else {
			rest = append(rest, m)
		}
	}
	if len(flat) == 0 {
		return algebra.Total(k, lo, hi, body)
	}
	return flat.Plus(algebra.Expand(algebra.Total(k, lo, hi, rest.Term()))).Term()
}
