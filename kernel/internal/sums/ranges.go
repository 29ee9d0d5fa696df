package sums

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// restate goes on with value in place of sum, if the laws show that they are equal.
func (t task) restate(sum, value *logic.Term, replace replacer, laws ...pure.Law) *pure.Proof {
	lemma := t
	lemma.goal = logic.Eq(sum, value)
	why := byLaws(nil, laws...).establish(lemma, task.close)
	return t.having(lemma.goal).have(lemma.goal, why, func(t task) *pure.Proof { return replace(t, sum, value) })
}

func plus(a, b *logic.Term) *logic.Term { return algebra.Simplify(logic.Add(a, b)) }

// coextensive reports whether two sums evidently have the same range.
func coextensive(a, b *logic.Term) bool {
	return algebra.Alike(a.Arg(0), b.Arg(0)) && algebra.Alike(a.Arg(1), b.Arg(1))
}

// offsets lists each d for which body reads a list at k + d.
func offsets(body, k *logic.Term) algebra.Terms {
	var found algebra.Terms
	for _, read := range algebra.Subterms(algebra.IsRead, body) {
		for _, index := range read.Args() {
			if slope, rest, ok := algebra.Expand(index).Linear(k); ok && slope == 1 {
				found.Add(rest.Term())
			}
		}
	}
	return found
}

// lead finds the d for which f(k) is evidently g(k + d).
func lead(f, g *logic.Term) (*logic.Term, bool) {
	k, body := algebra.Open(f)
	distances := algebra.Terms{logic.Zero}
	for _, own := range offsets(body, k) {
		for _, other := range offsets(logic.Apply(g, k), k) {
			distances.Add(algebra.Difference(own, other).Term())
		}
	}
	for _, d := range distances {
		if algebra.Alike(body, logic.Apply(g, logic.Add(k, d))) {
			return d, true
		}
	}
	return nil, false
}

// shift moves the range of a sum so that its terms are those of an earlier one.
func (t task) shift(sums []*logic.Term, replace replacer) *pure.Proof {
	for i, s := range sums {
		for _, earlier := range sums[:i] {
			f, g := s.Arg(2), earlier.Arg(2)
			if f.Key() == g.Key() {
				break
			}
			if d, ok := lead(f, g); ok && !coextensive(s, earlier) {
				law := pure.SumMoved(s.Arg(0), s.Arg(1), f, plus(s.Arg(0), d), plus(s.Arg(1), d), g)
				return t.rewrite(law, replace)
			}
		}
	}
	return nil
}

// widen takes into a sum the rest of the difference, where that is the terms next to its range.
func (t task) widen(difference algebra.Poly) *pure.Proof {
	parts, rest := pieces(difference, isSum)
	if len(parts) < 2 || t.Agree(rest.Term(), logic.Zero) {
		return nil
	}
	for _, part := range parts {
		sum := part.term
		lo, hi, f := sum.Arg(0), sum.Arg(1), sum.Arg(2)
		splits := []pure.Law{
			pure.SumSplit(logic.Zero, lo, hi, f),
			pure.SumSplit(algebra.Offset(lo, -1), lo, hi, f),
			pure.SumSplit(lo, hi, algebra.Offset(hi, 1), f),
		}
		for _, s := range logic.Symbols(f) {
			if s.List {
				splits = append(splits, pure.SumSplit(lo, hi, logic.Len(s), f))
			}
		}
		for _, split := range splits {
			whole := split.Conclusion().Arg(0)
			margin := algebra.Difference(split.Conclusion().Arg(1), sum).Term()
			equation := logic.Eq(logic.Mul(part.coefficient, margin), rest.Term())
			if t.tried.Has(whole) || !t.Passes(equation) || !t.applies(split) {
				continue
			}
			return t.having(whole).show(equation, func(t task) *pure.Proof {
				return t.use(split, func(t task) *pure.Proof { return t.equate(difference.Minus(rest).Substitute(sum, whole)) })
			})
		}
	}
	return nil
}

// extent is the part of the range of sum that the linear conditions on its terms leave.
func extent(sum *logic.Term) (from, to *logic.Term, narrower bool) {
	from, to = sum.Arg(0), sum.Arg(1)
	k, body := algebra.Open(sum.Arg(2))
	for _, condition := range logic.Conjuncts(algebra.Support(body)) {
		switch limit, upper, ok := algebra.Bound(condition, k); {
		case ok && upper:
			to, narrower = logic.Make(logic.OpMin, to, limit), true
		case ok:
			from, narrower = logic.Max(from, limit), true
		}
	}
	return from, logic.Max(from, to), narrower
}

// measure evaluates a sum whose terms are equal on an interval, and zero elsewhere.
func (t task) measure(sums []*logic.Term, replace replacer) *pure.Proof {
	for _, sum := range sums {
		from, to, narrower := extent(sum)
		if !narrower {
			continue
		}
		window := pure.SumWindow(sum.Arg(0), sum.Arg(1), sum.Arg(2), from, to)
		inside, k, body := t.Enter(logic.Sum(from, to, sum.Arg(2)))
		heights := algebra.Subterms(func(u *logic.Term) bool { return algebra.IsNumber(u) && !u.Mentions(k.Symbol()) }, body)
		for _, height := range append(algebra.Terms{logic.One}, heights...) {
			if inside.Agree(body, height) {
				flat := pure.SumConst(from, to, window.Conclusion().Arg(1).Arg(2), height)
				return t.restate(sum, flat.Conclusion().Arg(1), replace, window, flat)
			}
		}
	}
	return nil
}
