package infer

import (
	"cmp"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// rewrite says that a term of the transition has a simpler value.
type rewrite struct {
	from, to *logic.Term
	cached   *variable // the variable that from is, if it is one
}

// changedReads lists what an iteration reads of the arrays that the loop changes.
func (l *loop) changedReads(v *variable) algebra.Terms {
	return algebra.Subterms(func(t *logic.Term) bool {
		return algebra.IsRead(t) && t.Symbol() == v.symbol && within(l.head.Context, t) && !t.Mentions(l.cell.Symbol())
	}, l.terms()...)
}

// untouched proposes that an item is read before any iteration has written it.
func (l *loop) untouched() (rewrites []rewrite) {
	for _, v := range l.variables {
		for _, read := range l.changedReads(v) {
			rewrites = append(rewrites, rewrite{from: read, to: l.item(v.initial, read.Arg(0))})
		}
	}
	return rewrites
}

// carried proposes that an item which the iteration before has written is a running total.
func (l *loop) carried() (rewrites []rewrite) {
	for _, v := range where(l.variables, func(v *variable) bool { return l.hi != nil && v.holdsNumbers() }) {
		for _, read := range l.changedReads(v) {
			at := func(k *logic.Term) *logic.Term { return algebra.At(read.Arg(0), l.k, k) }
			if step := algebra.Difference(l.item(v.next, at(algebra.Offset(l.k, 1))), read).Term(); l.settled(step) {
				k, term := l.earlier(step)
				rewrites = append(rewrites, rewrite{from: read, to: algebra.Simplify(logic.Add(l.item(v.initial, at(l.lo)), l.total(k, l.lo, l.k, term)))})
			}
		}
	}
	return rewrites
}

// caches proposes that a variable of a loop with no counter holds the item at a cursor.
func (l *loop) caches() (rewrites []rewrite) {
	for _, v := range where(l.open(), func(v *variable) bool { return l.hi == nil && !v.isArray() && !v.hinted }) {
		for _, read := range algebra.Subterms(algebra.IsRead, v.next) {
			for _, u := range where(l.openCursors(), func(u *variable) bool { return u != v && read.Mentions(u.symbol) }) {
				rewrites = append(rewrites, rewrite{v.current, algebra.At(read, u.current, algebra.Offset(u.current, -1)), v})
			}
		}
	}
	return rewrites
}

// kept proposes that a variable of a loop with no counter changes only on the way out.
func (l *loop) kept() (rewrites []rewrite) {
	for _, v := range where(l.open(), func(v *variable) bool { return l.hi == nil && !v.isArray() && !v.hinted }) {
		if v.next.Key() == v.current.Key() {
			rewrites = append(rewrites, rewrite{v.current, v.initial, v})
		}
	}
	return rewrites
}

// absorbed is t with each sum extended over its next term, where that is added to it.
func absorbed(t *logic.Term) *logic.Term {
	return algebra.Rewrite(t, func(u *logic.Term) *logic.Term {
		if u.Op() != logic.OpAdd || !u.Closed() {
			return nil
		}
		total := algebra.Expand(u)
		for _, sum := range algebra.Terms(total.Atoms()).Where(isSum) {
			longer := logic.Sum(sum.Arg(0), algebra.Offset(sum.Arg(1), 1), sum.Arg(2))
			if shorter := total.Substitute(sum, logic.Sub(longer, algebra.Simplify(logic.Apply(sum.Arg(2), sum.Arg(1))))); len(shorter) < len(total) {
				return shorter.Term()
			}
		}
		return nil
	})
}

// rewritten is l with a rewrite made throughout its transition.
func (l *loop) rewritten(r rewrite) *loop {
	change := func(t *logic.Term) *logic.Term {
		if changed := algebra.Replace(t, r.from, r.to); changed != t {
			return absorbed(algebra.Simplify(changed))
		}
		return t
	}
	next := l.changing(func(v variable) variable {
		v.next = change(v.next)
		return v
	})
	t := *l.transition
	t.body, t.going = t.body.transform(change), change(t.going)
	t.inside.stores = mapped(t.inside.stores, func(s *store) *store {
		return &store{s.slot, change(s.position), change(s.value), mapped(s.facts, change), cmp.Or(s.written, s)}
	})
	next.transition = &t
	return next
}
