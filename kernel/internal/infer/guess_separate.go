package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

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

// separately proposes that each position of each cursor adds something of its own, whatever the other cursors do.
func (l *loop) separately() []sweep {
	cursors := l.openCursors()
	if len(cursors) == 0 {
		return nil
	}
	return []sweep{totalling(func(step *logic.Term) *logic.Term {
		var total algebra.Poly
		for _, u := range cursors {
			p, own := algebra.Open(logic.Bind(u.current, l.alone(step, u, cursors)))
			total = total.Plus(algebra.Expand(algebra.Total(p, u.initial, u.current, own)))
		}
		return total.Term()
	})}
}

// separateLoops is separately where an iteration has loops of its own, as sums by cursor are then far simpler than by index.
func (l *loop) separateLoops() []sweep {
	if len(l.openCursors()) < 2 || !slices.ContainsFunc(l.variables, func(v *variable) bool { return algebra.Contains(v.next, isSum) }) {
		return nil
	}
	return l.separately()
}

// pairs proposes that two cursors meet every pair of positions which adds something.
func (l *loop) pairs() []sweep {
	cursors := l.openCursors()
	if len(cursors) != 2 || l.limitOf(cursors[1]) == nil {
		return nil
	}
	u, w := cursors[0], cursors[1]
	return []sweep{totalling(func(step *logic.Term) *logic.Term {
		q, pair := algebra.Open(logic.Bind(w.current, step))
		p, row := algebra.Open(logic.Bind(u.current, algebra.Total(q, w.initial, l.limitOf(w), pair)))
		return algebra.Total(p, u.initial, u.current, row)
	})}
}

// totalling is the sweep that adds to each integer the total of its steps.
func totalling(total func(step *logic.Term) *logic.Term) sweep {
	return sweep{forms: func(v *variable) []*logic.Term {
		if step := increment(v, v.next); step != nil {
			return []*logic.Term{algebra.Expand(v.initial).Plus(algebra.Expand(total(step))).Term()}
		}
		return nil
	}}
}
