package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// headroom proposes, where an overflow is to be ruled out, that a closed form lies between those in which each
// sum has its least and its greatest terms. An array that is scanned in place holds a total of its first contents.
func (p *proposer) headroom(v *variable) {
	if !algebra.IsInt(v.current) || p.hi == nil || !checksWidths(p.cmd) {
		return
	}
	if v.beside == nil && v.isArray() {
		for _, s := range where(p.sites(), func(s site) bool { return s.slot == v.slot && len(s.nest) == 1 }) {
			start := algebra.At(s.position, p.k, p.lo)
			total := logic.Add(p.item(v.initial, algebra.Offset(start, -1)), logic.Sum(start, s.position, logic.Bind(p.cell, v.initial)))
			p.strongest(logic.Eq(p.item(v.current, algebra.Offset(s.position, -1)), total))
		}
	}
	if v.beside == nil || !algebra.Contains(v.beside, isSum) {
		return
	}
	if least := p.extreme(v.beside, lower); least != nil {
		p.strongest(p.eachItem(v, logic.Le(least, v.current)))
	}
	if greatest := p.extreme(v.beside, upper); greatest != nil {
		p.strongest(p.eachItem(v, logic.Le(v.current, greatest)))
	}
}

// checksWidths reports whether lowering has put the limit of a type in cmd, to compare with or to wrap at.
func checksWidths(cmd *lang.Cmd) (found bool) {
	const narrowestBits = 8
	var hasLimit func(*lang.Expr) bool
	hasLimit = func(e *lang.Expr) bool {
		return e.Op == lang.IntLit && e.Int.BitLen() >= narrowestBits || slices.ContainsFunc(e.Args, hasLimit)
	}
	wraps := func(e *lang.Expr) bool { return e.Op == lang.Mod && hasLimit(e.Args[1]) }
	cmd.Walk(func(c *lang.Cmd) {
		found = found || c.Why != "" && hasLimit(c.Args[0]) || slices.ContainsFunc(c.Args, wraps)
	})
	return found
}

// The ends of an interval.
const (
	lower = iota
	upper
)

// extreme is a bound of t that has no sum, or nil.
func (l *loop) extreme(t *logic.Term, end int) *logic.Term {
	var bound algebra.Poly
	for _, m := range algebra.Expand(t) {
		part, end := m.Term(), end
		if algebra.Contains(part, isSum) {
			if m.Coef < 0 {
				end = upper - end
			}
			if len(m.Atoms) != 1 {
				return nil
			} else if part = l.extremeOfAtom(m.Atoms[0], end); part == nil {
				return nil
			}
			part = logic.Mul(logic.Num(m.Coef), part)
		}
		bound = bound.Plus(algebra.Expand(part))
	}
	return bound.Term()
}

func (l *loop) extremeOfAtom(t *logic.Term, end int) *logic.Term {
	if t.Op() == logic.OpIte {
		if a, b := l.extreme(t.Arg(1), end), l.extreme(t.Arg(2), end); a != nil && b != nil {
			return algebra.Ite(t.Arg(0), a, b)
		}
	}
	if !isSum(t) {
		return nil
	}
	k, term := algebra.Open(t.Arg(2))
	if term = l.extreme(l.throughTemporaries(term), end); term == nil {
		return nil
	}
	// Some of the lengths of segments add up to no more than all of them.
	_, length := algebra.Guarded(term, logic.Zero)
	lengths := []*logic.Term{length}
	if length.Op() == logic.OpMin {
		lengths = length.Args()
	}
	for _, length := range lengths {
		if _, telescopes := algebra.Antidifference(k, length); !telescopes || !length.Mentions(k.Symbol()) {
			continue
		} else if end == lower && length.Key() != term.Key() {
			return logic.Zero
		}
		return algebra.Total(k, t.Arg(0), t.Arg(1), length)
	}
	if bounds, ok := l.interval(term); ok {
		term = logic.BigNum(bounds[end])
	} else if term.Mentions(k.Symbol()) {
		return nil
	}
	return logic.Mul(term, logic.Sub(t.Arg(1), t.Arg(0)))
}

// throughTemporaries is t with the values that earlier loops have filled arrays with, in place of their items.
func (l *loop) throughTemporaries(t *logic.Term) *logic.Term {
	for _, symbol := range slices.Backward(l.entry.Symbols) {
		if items := l.fillings[symbol]; items != nil && t.Mentions(symbol) {
			t = logic.Substitution{symbol: items}.Apply(t)
		}
	}
	return algebra.Simplify(t)
}

// noteFilling records what the loop stores in an array, if that is a plain function of the position.
func (l *loop) noteFilling(v *variable) {
	delete(l.fillings, v.symbol)
	if v.isArray() && v.closed != nil && v.closed.Op() == logic.OpIte && !algebra.Contains(v.closed, isRanged) {
		l.fillings[v.symbol] = logic.Bind(l.cell, v.closed.Arg(1))
	}
}
