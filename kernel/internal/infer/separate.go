package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// solveSeparately finds closed forms for a merge in which each position of each
// cursor adds something of its own, whatever the other cursors do.
func (l *loop) solveSeparately() bool {
	cursors := l.openCursors()
	solved := false
	for _, v := range l.open() {
		step := increment(v, v.next)
		if len(cursors) == 0 || slices.Contains(cursors, v) || v.hinted || step == nil || l.Banned[l.guess(v, bySeparating)] {
			continue
		}
		total := algebra.Expand(v.initial)
		for _, u := range cursors {
			p, own := algebra.Open(logic.Bind(u.current, l.alone(step, u, cursors)))
			total = total.Plus(algebra.Expand(algebra.Total(p, u.initial, u.current, own)))
		}
		if closed := total.Term(); !closed.Mentions(v.symbol) && within(l.head.Context, closed) && l.fits(v, closed) {
			v.closed, v.method, solved = closed, bySeparating, true
		}
	}
	return solved
}

// solveByPairs finds closed forms for a merge of two cursors that meets every
// pair of positions which adds something.
func (l *loop) solveByPairs() {
	cursors := l.openCursors()
	if len(cursors) != 2 || l.limitOf(cursors[1]) == nil {
		return
	}
	u, w := cursors[0], cursors[1]
	for _, v := range l.open() {
		step := increment(v, v.next)
		if slices.Contains(cursors, v) || v.hinted || step == nil || l.Banned[l.guess(v, byPairs)] {
			continue
		}
		q, pair := algebra.Open(logic.Bind(w.current, step))
		p, row := algebra.Open(logic.Bind(u.current, algebra.Total(q, w.initial, l.limitOf(w), pair)))
		closed := algebra.Simplify(logic.Add(v.initial, algebra.Total(p, u.initial, u.current, row)))
		if !closed.Mentions(v.symbol) && within(l.head.Context, closed) && l.fits(v, closed) {
			v.closed, v.method = closed, byPairs
		}
	}
}

// openCursors lists the open variables that walk over data.
func (l *loop) openCursors() []*variable {
	return slices.DeleteFunc(l.open(), func(v *variable) bool { return !l.walks(v) })
}

// alone is step where the key of u is the least, and no cursor has run out.
func (l *loop) alone(step *logic.Term, u *variable, cursors []*variable) *logic.Term {
	var positions []*logic.Term
	for _, cursor := range cursors {
		positions = append(positions, cursor.current)
	}
	step = unexhausted(step, positions)
	keyOf := func(cursor *variable) algebra.Terms {
		var keys algebra.Terms
		for _, comparison := range algebra.Subterms(algebra.Is(logic.OpEq, logic.OpLe, logic.OpLt, logic.OpMin), unexhausted(cursor.next, positions)) {
			keys.Add(algebra.Terms(comparison.Args()).Where(func(t *logic.Term) bool { return algebra.IsRead(t) && t.Mentions(cursor.symbol) })...)
		}
		return keys
	}
	own := keyOf(u)
	for _, other := range cursors {
		for _, key := range keyOf(other) {
			if other != u && len(own) > 0 {
				step = algebra.Replace(step, key, algebra.Offset(own[0], 1))
			}
		}
	}
	return algebra.Simplify(step)
}

// unexhausted is t where each cursor is below whatever it is compared with.
func unexhausted(t *logic.Term, cursors []*logic.Term) *logic.Term {
	position := func(u *logic.Term) bool {
		return slices.ContainsFunc(algebra.Expand(u).Atoms(), func(atom *logic.Term) bool {
			return algebra.Terms(cursors).Has(atom) || atom.Op() == logic.OpFirst && algebra.MentionsAny(atom, logic.Symbols(cursors...))
		})
	}
	return algebra.Simplify(algebra.Rewrite(t, func(u *logic.Term) *logic.Term {
		if !algebra.IsComparison(u) || !u.Closed() || position(u.Arg(0)) == position(u.Arg(1)) {
			return nil
		}
		return algebra.Truth(u.Op() != logic.OpEq && position(u.Arg(0)))
	}))
}
