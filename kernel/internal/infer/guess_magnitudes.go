package infer

import (
	"math/big"
	"slices"

	"lgtm/kernel/internal/algebra"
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
