package infer

import (
	"math/big"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// magnitudes proposes that an accumulator has gained no more in each iteration than the precondition allows.
func (p *proposer) magnitudes(u *variable) {
	if p.hi == nil {
		return
	}
	if gain, ok := p.interval(algebra.Difference(u.next, u.current).Term()); ok {
		limit := func(each *big.Int) *logic.Term {
			return algebra.Simplify(logic.Add(u.initial, logic.Mul(logic.BigNum(each), logic.Sub(p.k, p.lo))))
		}
		p.spare(logic.Le(limit(gain[0]), u.current))
		p.spare(logic.Le(u.current, limit(gain[1])))
	}
}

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

// checksWidths reports whether lowering has put a comparison with the limit of a type in cmd.
func checksWidths(cmd *lang.Cmd) (found bool) {
	const narrowestBits = 8
	var hasLimit func(*lang.Expr) bool
	hasLimit = func(e *lang.Expr) bool {
		return e.Op == lang.IntLit && e.Int.BitLen() >= narrowestBits || slices.ContainsFunc(e.Args, hasLimit)
	}
	cmd.Walk(func(c *lang.Cmd) { found = found || c.Why != "" && hasLimit(c.Args[0]) })
	return found
}

// The ends of an interval.
const (
	lower = iota
	upper
)

// extreme is a bound of t that has no sum, or nil.
func (e *Engine) extreme(t *logic.Term, end int) *logic.Term {
	var bound algebra.Poly
	for _, m := range algebra.Expand(t) {
		part, end := m.Term(), end
		if algebra.Contains(part, isSum) {
			if m.Coef < 0 {
				end = upper - end
			}
			if len(m.Atoms) != 1 {
				return nil
			} else if part = e.extremeOfAtom(m.Atoms[0], end); part == nil {
				return nil
			}
			part = logic.Mul(logic.Num(m.Coef), part)
		}
		bound = bound.Plus(algebra.Expand(part))
	}
	return bound.Term()
}

func (e *Engine) extremeOfAtom(t *logic.Term, end int) *logic.Term {
	if t.Op() == logic.OpIte {
		if a, b := e.extreme(t.Arg(1), end), e.extreme(t.Arg(2), end); a != nil && b != nil {
			return algebra.Ite(t.Arg(0), a, b)
		}
	}
	if !isSum(t) {
		return nil
	}
	k, term := algebra.Open(t.Arg(2))
	if term = e.extreme(term, end); term == nil {
		return nil
	}
	// Some of the lengths of segments add up to no more than all of them.
	_, length := algebra.Guarded(term, logic.Zero)
	if _, telescopes := algebra.Antidifference(k, length); telescopes && length.Mentions(k.Symbol()) {
		if end == lower && length.Key() != term.Key() {
			return logic.Zero
		}
		return algebra.Total(k, t.Arg(0), t.Arg(1), length)
	}
	if bounds, ok := e.interval(term); ok {
		term = logic.BigNum(bounds[end])
	} else if term.Mentions(k.Symbol()) {
		return nil
	}
	return logic.Mul(term, logic.Sub(t.Arg(1), t.Arg(0)))
}

// interval is the least and the greatest value of t, by the constants that the precondition bounds its parts with.
func (e *Engine) interval(t *logic.Term) (bounds [2]*big.Int, ok bool) {
	switch t.Op() {
	case logic.OpInt:
		return [2]*big.Int{t.Number(), t.Number()}, true
	case logic.OpApp:
		return e.statedInterval(t.Symbol())
	case logic.OpNeg:
		return e.interval(logic.Sub(logic.Zero, t.Arg(0)))
	case logic.OpAbs:
		return e.interval(logic.Max(t.Arg(0), logic.Sub(logic.Zero, t.Arg(0))))
	case logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpIte, logic.OpMin, logic.OpMax:
	default:
		return bounds, false
	}
	a, hasA := e.interval(t.Arg(t.Arity() - 2))
	b, hasB := e.interval(t.Arg(t.Arity() - 1))
	if !hasA || !hasB {
		return bounds, false
	}
	corners := slices.Concat(a[:], b[:])
	if combine := arithmetic[t.Op()]; combine != nil {
		for i := range corners {
			corners[i] = combine(new(big.Int), a[i/2], b[i%2])
		}
	}
	return [2]*big.Int{slices.MinFunc(corners, (*big.Int).Cmp), slices.MaxFunc(corners, (*big.Int).Cmp)}, true
}

var arithmetic = map[logic.Op]func(z, x, y *big.Int) *big.Int{logic.OpAdd: (*big.Int).Add, logic.OpSub: (*big.Int).Sub, logic.OpMul: (*big.Int).Mul}

func (e *Engine) statedInterval(symbol logic.Symbol) (bounds [2]*big.Int, ok bool) {
	logic.And(rules.Holding(e.Claim.Requires)...).Walk(func(t *logic.Term) bool {
		for side := 0; side < 2 && (t.Op() == logic.OpLe || t.Op() == logic.OpLt); side++ {
			if limit, item := algebra.Simplify(t.Arg(side)), t.Arg(1-side); limit.Op() == logic.OpInt && item.Op() == logic.OpApp && item.Symbol() == symbol {
				if bounds[side] = limit.Number(); t.Op() == logic.OpLt && symbol.Sort == logic.Int {
					bounds[side] = new(big.Int).Add(limit.Number(), big.NewInt(int64(1-2*side)))
				}
			}
		}
		return true
	})
	return bounds, bounds[0] != nil && bounds[1] != nil
}
