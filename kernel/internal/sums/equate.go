package sums

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

var isSum = algebra.Is(logic.OpSum)

// equate closes the task, given that it follows from difference = 0, or from difference >= 0
// if it is an inequality. Each move adds an equation for a sum in the difference, until none is left.
func (t task) equate(difference algebra.Poly) *pure.Proof {
	if !t.affordsMove() {
		return nil
	}
	replace := func(t task, atom, value *logic.Term) *pure.Proof {
		return t.equate(difference.Substitute(atom, value))
	}
	if proof := t.cancelInverse(difference); proof != nil {
		return proof
	}
	if proof, moved := t.expose(difference.Atoms(), replace); moved {
		return proof
	}
	sums := algebra.Terms(difference.Atoms()).Where(isSum)
	if len(sums) == 0 {
		if proof := t.unroll(task.close); proof != nil {
			return proof
		}
		if proof := t.accumulate(difference, replace); proof != nil {
			return proof
		}
		return t.recall(difference, nil)
	}
	for _, law := range t.shortenings(sums) {
		if proof := t.rewrite(law, replace); proof != nil {
			return proof
		}
	}
	if proof := t.flatten(sums, replace); proof != nil {
		return proof
	}
	if proof := t.shift(sums, replace); proof != nil {
		return proof
	}
	if proof := t.cancelTwins(difference, sums, replace); proof != nil {
		return proof
	}
	if proof, moved := t.rename(sums, replace); moved {
		return proof
	}
	if proof := t.cancelGroup(difference); proof != nil {
		return proof
	}
	if proof, _ := t.compareTermwise(difference, inPlace); proof != nil {
		return proof
	}
	// An elimination loses nothing, so there is no point in trying another.
	if law, ok := t.elimination(difference, sums); ok {
		return t.rewrite(law, replace)
	}
	moves := []func() *pure.Proof{
		func() *pure.Proof { return t.extractInverse(sums, replace) },
		func() *pure.Proof { return t.ungroup(sums, replace) },
		func() *pure.Proof { return t.separate(sums, false, replace) },
		func() *pure.Proof { return t.matchFactors(difference, sums, replace) },
		func() *pure.Proof { return t.widen(difference) },
		func() *pure.Proof { return t.cut(sums, replace) },
		func() *pure.Proof { return t.reindex(difference) },
		func() *pure.Proof { return t.measure(sums, replace) },
		func() *pure.Proof { return t.unfoldInside(sums, replace) },
		func() *pure.Proof { return t.telescope(sums, replace) },
		func() *pure.Proof { return t.writeOut(difference, sums, replace) },
		func() *pure.Proof { return t.accumulate(difference, replace) },
		func() *pure.Proof { return t.recall(difference, sums) },
		func() *pure.Proof { return t.separate(sums, true, replace) },
		func() *pure.Proof { return t.absorb(difference, replace) },
		func() *pure.Proof { return t.restateCondition(sums, replace) },
		func() *pure.Proof { return t.unpermute(sums, replace) },
		func() *pure.Proof { return t.unscatter(sums, replace) },
		func() *pure.Proof { return t.dropMaxima(sums, replace) },
	}
	for _, move := range moves {
		if proof := move(); proof != nil {
			return proof
		}
	}
	return t.solveWithin(t.Context, t.goal, lightEffort)
}

// rewrite goes on with the right side of a law's equation in place of the left.
func (t task) rewrite(law pure.Law, replace replacer) *pure.Proof {
	equation := law.Conclusion()
	return t.having(equation).use(law, func(t task) *pure.Proof { return replace(t, equation.Arg(0), equation.Arg(1)) })
}

// maxUnrolled is the longest constant range that is written out.
const maxUnrolled = 1

// shortenings are the laws that evidently bring the ranges of sums together.
func (t task) shortenings(sums []*logic.Term) []pure.Law {
	var laws []pure.Law
	for _, s := range sums {
		lo, hi, f := s.Arg(0), s.Arg(1), s.Arg(2)
		lone := len(sums) == 1 && !t.known.aggregates(f)
		if length, ok := algebra.Gap(hi, lo); ok && length <= 0 {
			return []pure.Law{emptiness(s)}
		} else if ok && (length <= maxUnrolled || lone && length <= maxTerms) {
			laws = append(laws, pure.SumLast(lo, algebra.Offset(hi, -1), hi, f))
		}
		if t.stepwise && storesAt(s, lo) {
			laws = append(laws, pure.SumFirst(lo, algebra.Offset(lo, 1), hi, f))
		}
		for _, other := range sums {
			shift, parallel := algebra.Gap(lo, other.Arg(0))
			sameStart := parallel && shift == 0
			switch gap, constant := algebra.Gap(hi, other.Arg(1)); {
			case s == other:
			case sameStart && constant && gap == 1:
				laws = append(laws, pure.SumLast(lo, other.Arg(1), hi, f))
			case sameStart && constant && gap > 1:
				laws = append(laws, pure.SumLast(lo, algebra.Offset(hi, -1), hi, f))
			case sameStart && !constant && f.Key() == other.Arg(2).Key():
				laws = append(laws, pure.SumSplit(lo, other.Arg(1), hi, f))
			}
		}
	}
	return laws[:min(len(laws), 2)]
}

// cancelTwins identifies two sums that have the same value, where there is more to the difference.
func (t task) cancelTwins(difference algebra.Poly, sums []*logic.Term, replace replacer) *pure.Proof {
	for i, a := range sums {
		for _, b := range sums[:i] {
			equation := logic.Eq(b, a)
			if !t.Passes(equation) || len(difference.Substitute(b, a).Atoms()) >= len(difference.Atoms()) {
				continue
			}
			var why *pure.Proof
			if skeleton(a) == skeleton(b) {
				why = t.solveWithin(t.Context, equation, lightEffort)
			}
			if why == nil && len(sums) > 2 && !t.Agree(a, logic.Zero) || why == nil && nonlinear(difference) {
				why, _ = t.Prove(t.Context, equation)
			}
			if why != nil {
				return t.have(equation, why, func(t task) *pure.Proof { return replace(t, b, a) })
			}
		}
	}
	return nil
}

// matchFactors finds, in a difference that multiplies sums, one that is another with one more term.
func (t task) matchFactors(difference algebra.Poly, sums []*logic.Term, replace replacer) *pure.Proof {
	if !nonlinear(difference) {
		return nil
	}
	for _, long := range sums {
		for _, short := range sums {
			for _, beside := range []*logic.Term{algebra.Offset(short.Arg(0), -1), short.Arg(1)} {
				value := logic.Add(short, algebra.Simplify(logic.Apply(short.Arg(2), beside)))
				if long != short && len(t.Samples) > 0 && t.Agree(long, value) {
					return t.show(logic.Eq(long, value), func(t task) *pure.Proof { return replace(t, long, value) })
				}
			}
		}
	}
	return nil
}

// skeleton identifies a sum up to its closed integer subterms.
func skeleton(sum *logic.Term) logic.Key {
	return algebra.Rewrite(sum.Arg(2), func(u *logic.Term) *logic.Term {
		if u.Closed() && algebra.IsNumber(u) {
			return logic.Zero
		}
		return nil
	}).Key()
}

// nonlinear reports whether two sums are multiplied.
func nonlinear(p algebra.Poly) bool {
	for _, m := range p {
		if len(algebra.Terms(m.Atoms).Where(isSum)) > 1 {
			return true
		}
	}
	return false
}

// unroll takes the last step off each sum and fold of the goal that ends at
// some k + 1, and evaluates those over nothing, wherever they occur.
func (t task) unroll(then next) *pure.Proof {
	return t.unrollIn(t.goal, then)
}

func (t task) unrollIn(term *logic.Term, then next) *pure.Proof {
	for _, s := range algebra.Subterms(isAggregate, term) {
		law, ok := lastStep(s)
		if !ok || t.tried.Has(s) || algebra.Terms(t.Facts).Has(law.Conclusion()) {
			continue
		}
		t = t.having(s)
		if t.Evident(t.Context, logic.And(law.Premises()...)) {
			return t.use(law, func(t task) *pure.Proof { return t.unrollIn(logic.And(term, law.Conclusion()), then) })
		}
	}
	return then(t)
}

func lastStep(s *logic.Term) (pure.Law, bool) {
	hi := s.Arg(1)
	if length, constant := algebra.Gap(hi, s.Arg(0)); constant && length <= 0 {
		return emptiness(s), true
	}
	if hi.Op() == logic.OpAdd && algebra.Expand(hi.Arg(1)).Is(1) {
		return lastOf(s, hi.Arg(0)), true
	}
	return pure.Law{}, false
}

// emptiness evaluates a sum or a fold over nothing.
func emptiness(s *logic.Term) pure.Law {
	if isSum(s) {
		return pure.SumEmpty(s.Arg(0), s.Arg(1), s.Arg(2))
	}
	return pure.FoldEmpty(s.Arg(0), s.Arg(1), s.Arg(2), s.Arg(3))
}

// lastOf takes the step at last off a sum or a fold.
func lastOf(s, last *logic.Term) pure.Law {
	if isSum(s) {
		return pure.SumLast(s.Arg(0), last, s.Arg(1), s.Arg(2))
	}
	return pure.FoldLast(s.Arg(0), last, s.Arg(1), s.Arg(2), s.Arg(3))
}
