package sums

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// maxTerms is the most terms that a sum is written out to.
const maxTerms = 9

// writeOut replaces a sum that has a few terms, at places that can be named, by those terms.
func (t task) writeOut(difference algebra.Poly, sums []*logic.Term, replace replacer) *pure.Proof {
	for _, sum := range sums {
		points := t.support(difference, sum)
		if len(points) == 0 {
			continue
		}
		s := spreader{task: t, lo: sum.Arg(0), hi: sum.Arg(1)}
		parts, chosen, total := []piece{{logic.Num(-1), sum}}, []spread{byLaws(sum.Arg(2))}, logic.Zero
		for i, point := range points {
			conditions := []*logic.Term{logic.Within(point, s.lo, s.hi)}
			for _, earlier := range points[:i] {
				conditions = append(conditions, algebra.Simplify(logic.Ne(point, earlier)))
			}
			term := logic.Ite(algebra.And(conditions...), logic.Apply(sum.Arg(2), point), logic.Zero)
			law := pure.SumSingle(s.lo, s.hi, point, term)
			parts, chosen = append(parts, piece{logic.One, term}), append(chosen, byLaws(law.Conclusion().Arg(1).Arg(2), law))
			total = logic.Add(total, term)
		}
		lemma := t
		lemma.goal = logic.Eq(sum, total)
		if why := s.cancel(lemma, parts, chosen); why != nil {
			return t.having(lemma.goal).have(lemma.goal, why, func(t task) *pure.Proof { return replace(t, sum, total) })
		}
	}
	return nil
}

// support finds a few places outside which sum has no terms in the samples.
func (t task) support(difference algebra.Poly, sum *logic.Term) algebra.Terms {
	inside, k, body := t.Enter(sum)
	var points algebra.Terms
	if length, ok := algebra.Gap(sum.Arg(1), sum.Arg(0)); ok && length <= maxTerms {
		for offset := range length {
			points.Add(algebra.Offset(sum.Arg(0), offset))
		}
		return points
	}
	var candidates algebra.Terms
	for _, comparison := range algebra.Subterms(algebra.IsComparison, t.meaning(body)) {
		if point, ok := algebra.Solve(comparison.Arg(0), comparison.Arg(1), k); ok {
			candidates.Add(point, algebra.Offset(point, 1), algebra.Offset(point, -1))
		}
	}
	candidates.Add(algebra.Subterms(algebra.Is(logic.OpFirst), t.meaning(difference.Term()))...)
	left := inside.Assume(logic.Ne(body, logic.Zero))
	for len(left.Samples) > 0 {
		best, fewest := (*logic.Term)(nil), left
		for _, candidate := range candidates.Where(func(point *logic.Term) bool { return point.Op() != logic.OpInt }) {
			if others := left.Assume(logic.Ne(k, candidate)); len(others.Samples) < len(fewest.Samples) {
				best, fewest = candidate, others
			}
		}
		if best == nil || len(points) == maxTerms {
			return nil
		}
		points, left = append(points, best), fewest
	}
	return points
}

// asChanges writes each store at one k, outside any binder, as the old item and a change to it.
func asChanges(body, k *logic.Term) *logic.Term {
	for _, atom := range algebra.Terms(algebra.Expand(body).Atoms()).Where(algebra.Is(logic.OpIte)) {
		if _, pinned := algebra.Pinned(atom.Arg(0), k); pinned && !algebra.IsZero(atom.Arg(2)) {
			body = algebra.Replace(body, atom, logic.Add(atom.Arg(2), logic.Ite(atom.Arg(0), logic.Sub(atom.Arg(1), atom.Arg(2)), logic.Zero)))
		}
	}
	return body
}

// separate moves out of a sum a summand that only counts at one index. If keen, it also
// takes the change that a store makes, and a summand that is the same at all indices.
func (t task) separate(sums []*logic.Term, keen bool, replace replacer) *pure.Proof {
	for _, sum := range sums {
		lo, hi := sum.Arg(0), sum.Arg(1)
		k, body := algebra.Open(sum.Arg(2))
		if keen {
			body = asChanges(body, k)
		}
		terms := algebra.Expand(body)
		for _, m := range terms {
			lone, others := logic.Bind(k, logic.As(sum.Sort(), m.Term())), logic.Bind(k, logic.As(sum.Sort(), terms.Minus(algebra.Poly{m}).Term()))
			single, ok := atOneIndex(lo, hi, k, m, lone)
			if !ok && keen {
				single, ok = t.atEveryIndex(lo, hi, k, m, lone)
			}
			if !ok || len(terms) == 1 {
				continue
			}
			linear := pure.SumLinear(lo, hi, logic.One, lone, logic.One, others)
			value := logic.Add(single.Conclusion().Arg(1), logic.Sum(lo, hi, others))
			laws := byLaws(nil, pure.SumExt(lo, hi, sum.Arg(2), linear.Conclusion().Arg(1).Arg(2)), linear, single)
			return laws.establish(t, func(t task) *pure.Proof { return replace(t, sum, value) })
		}
	}
	return nil
}

// atOneIndex is a law for the sum of terms, which is m as a function of k, if m only counts at one index.
func atOneIndex(lo, hi, k *logic.Term, m algebra.Monomial, terms *logic.Term) (pure.Law, bool) {
	guard, _ := m.Guarded()
	if point, pinned := algebra.Pinned(guard, k); pinned {
		return pure.SumPoint(lo, hi, terms, point), true
	}
	return pure.Law{}, false
}

// atEveryIndex is such a law if m is the same at all.
func (t task) atEveryIndex(lo, hi, k *logic.Term, m algebra.Monomial, terms *logic.Term) (pure.Law, bool) {
	_, value := m.Guarded()
	flat := pure.SumConst(lo, hi, terms, value.Term())
	return flat, !value.Term().Mentions(k.Symbol()) && t.Passes(logic.And(flat.Premises()...))
}
