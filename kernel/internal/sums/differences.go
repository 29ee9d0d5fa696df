package sums

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// telescope evaluates a sum of differences g(k + 1) - g(k).
func (t task) telescope(sums []*logic.Term, replace replacer) *pure.Proof {
	for _, s := range sums {
		k, body := algebra.Open(s.Arg(2))
		if g, ok := algebra.Antidifference(k, algebra.Simplify(body)); ok {
			return t.addUp(s, logic.Bind(k, g), func(t task, growth *logic.Term) *pure.Proof { return replace(t, s, growth) })
		}
	}
	return nil
}

// dropMaxima replaces the lengths of ranges that might run backwards by plain differences, if none does.
func (t task) dropMaxima(sums []*logic.Term, replace replacer) *pure.Proof {
	for _, sum := range sums {
		plain := algebra.Rewrite(sum.Arg(2), func(u *logic.Term) *logic.Term {
			if u.Op() == logic.OpMax {
				return u.Arg(1)
			}
			return nil
		})
		if plain.Key() != sum.Arg(2).Key() && len(t.Samples) > 0 {
			if proof := t.rewrite(pure.SumExt(sum.Arg(0), sum.Arg(1), sum.Arg(2), plain), replace); proof != nil {
				return proof
			}
		}
	}
	return nil
}

// addUp shows by induction that a sum of the steps of g is the growth of g over its range.
func (t task) addUp(sum, g *logic.Term, then func(t task, growth *logic.Term) *pure.Proof) *pure.Proof {
	lo, hi := sum.Arg(0), sum.Arg(1)
	at := func(position *logic.Term) *logic.Term { return algebra.Simplify(logic.Apply(g, position)) }
	upTo := func(end *logic.Term) *logic.Term {
		return logic.Eq(logic.Sum(lo, end, sum.Arg(2)), logic.Sub(at(end), at(lo)))
	}
	always := logic.All(lo, algebra.Offset(hi, 1), logic.Fn("m", upTo))
	why, _ := t.inductUpwards(t.Context, always)
	return t.having(always).having(upTo(hi)).have(always, why, func(t task) *pure.Proof {
		return t.settle(upTo(hi), func(t task) *pure.Proof { return then(t, upTo(hi).Arg(1)) })
	})
}

// accumulate writes an item of a list as an earlier one plus the steps between, where a fact gives each step.
func (t task) accumulate(difference algebra.Poly, replace replacer) *pure.Proof {
	for _, item := range algebra.Terms(difference.Atoms()).Where(algebra.IsRead) {
		for _, fact := range logic.Conjuncts(logic.And(t.Facts...)) {
			if fact.Op() != logic.OpAll || t.tried.Has(item) || !t.known.aggregates(fact) {
				continue
			}
			k, body := algebra.Open(fact.Arg(2))
			earlier, step, ok := stepOf(body, item.Symbol())
			if !ok {
				continue
			}
			end, solved := algebra.Solve(earlier.Arg(0), item.Arg(0), k)
			// The first item may have no earlier one.
			for _, lo := range []*logic.Term{fact.Arg(0), algebra.Offset(fact.Arg(0), 1)} {
				start := algebra.At(earlier, k, lo)
				if !solved || algebra.Alike(start, item) || !t.Passes(logic.Le(logic.Zero, start.Arg(0))) {
					continue
				}
				sum := logic.Sum(lo, end, logic.Bind(k, step))
				if value := logic.Add(start, sum); t.Agree(item, value) {
					return t.having(start).addUp(sum, logic.Bind(k, earlier), func(t task, _ *logic.Term) *pure.Proof {
						return replace(t, item, value)
					})
				}
			}
		}
	}
	return nil
}

// stepOf reads an equation as list[i + 1] = list[i] + step, whatever guards the items.
func stepOf(equation *logic.Term, list logic.Symbol) (earlier, step *logic.Term, ok bool) {
	if equation.Op() != logic.OpEq || !algebra.IsNumber(equation.Arg(0)) || list.Arity != 1 {
		return nil, nil, false
	}
	var items, rest algebra.Poly
	for _, m := range algebra.Difference(equation.Arg(0), equation.Arg(1)) {
		if _, value := m.Guarded(); m.Term().Mentions(list) {
			items = items.Plus(value)
		} else {
			rest = append(rest, m)
		}
	}
	for _, item := range items.Atoms() {
		if !algebra.IsRead(item) || item.Symbol() != list {
			continue
		}
		rise := logic.Sub(item.With(algebra.Offset(item.Arg(0), 1)), item)
		for _, sign := range []int64{1, -1} {
			if algebra.Alike(items.Scaled(sign).Term(), rise) {
				return item, rest.Scaled(-sign).Term(), true
			}
		}
	}
	return nil, nil, false
}
