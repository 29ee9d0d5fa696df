package infer

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// counting is a way to see a while loop as one that counts.
type counting struct {
	variable  *variable
	k, lo, hi *logic.Term
	position  *logic.Term // of the variable, in terms of k
	stride    *logic.Term // if that is no constant
	chunks    bool        // an iteration may pass several values of k
}

// strides proposes for the counter each cursor that moves by a constant.
func (l *loop) strides() (ways []counting) {
	for _, v := range l.variables {
		if !v.isCursor() {
			continue
		}
		stride, steady := algebra.Difference(v.next, v.current).Value()
		way := counting{variable: v, k: l.k, lo: logic.Zero, position: logic.Add(v.initial, logic.Mul(logic.Num(stride), l.k))}
		if !steady || stride == 0 {
			ways = append(ways, l.leaps(v)...)
			continue
		} else if stride == 1 {
			way.k, way.lo, way.position = v.current, v.initial, v.current
		}
		for _, way.hi = range l.limitsOf(way.k, func(t *logic.Term) *logic.Term { return algebra.At(t, v.current, way.position) }) {
			ways = append(ways, way)
		}
	}
	return ways
}

// leaps proposes for the counter a cursor that moves by a fixed term, if its limit is a multiple of that away.
func (l *loop) leaps(v *variable) (ways []counting) {
	stride := algebra.Difference(v.next, v.current)
	if len(stride.Atoms()) == 0 || !within(l.entry.Context, stride.Term()) {
		return nil
	}
	for _, limit := range l.limitsOf(v.current, func(t *logic.Term) *logic.Term { return t }) {
		if count, exact := algebra.Divide(algebra.Difference(limit, v.initial), stride); exact {
			position := logic.Add(v.initial, logic.Mul(l.k, stride.Term()))
			ways = append(ways, counting{variable: v, k: l.k, lo: logic.Zero, hi: count.Term(), position: position, stride: stride.Term()})
		}
	}
	return ways
}

// chunks proposes for the counter a cursor that moves up by varying amounts, if it is the
// only one. A stretch of positions is then guessed to do what they would do one by one.
func (l *loop) chunks() (ways []counting) {
	cursors := l.openCursors()
	if len(cursors) != 1 || cursors[0].hinted || !l.stepping.Passes(logic.Lt(cursors[0].current, cursors[0].next)) {
		return nil
	}
	u := cursors[0]
	for _, limit := range l.limitsOf(u.current, l.resolved) {
		if l.stepping.Passes(logic.Le(u.next, limit)) {
			ways = append(ways, counting{variable: u, k: u.current, lo: u.initial, hi: limit, position: u.current, chunks: true})
		}
	}
	return ways
}

// counted is l as a loop that counts.
func (l *loop) counted(way counting) *loop {
	u := way.variable
	next := l.changing(func(v variable) variable {
		if v.slot == u.slot {
			v.closed, v.hinted = algebra.Simplify(way.position), false
		} else if way.chunks && v.closed == nil {
			stretch := algebra.Difference(u.next, u.current).Term()
			v.next = algebra.Simplify(algebra.Replace(algebra.Replace(v.next, u.next, algebra.Offset(u.current, 1)), stretch, logic.One))
		}
		return v
	})
	if next.k, next.lo, next.hi = way.k, way.lo, way.hi; way.chunks {
		next.chunked = next.variableAt(u.slot)
	}
	return next
}
