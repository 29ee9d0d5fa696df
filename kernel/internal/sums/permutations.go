package sums

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// permutations says of each list that the goal ranges over, if it is a permutation, that it has
// every index, and that a sum over its items is the sum over the indices.
func (p *preparation) permutations() {
	for _, ranged := range algebra.Subterms(algebra.Is(logic.OpAll, logic.OpAny, logic.OpSum, logic.OpFirst), p.meaning(p.goal)) {
		for _, items := range itemsInTurn(ranged) {
			if p.addLaw(pure.Pigeonhole(ranged.Arg(0), ranged.Arg(1), items)) && isSum(ranged) {
				p.add(p.overIndices(ranged, items))
			}
		}
	}
}

// itemsInTurn lists, as functions of its variable, the integers that a binder reads at just that variable.
func itemsInTurn(ranged *logic.Term) (lists []*logic.Term) {
	k, body := algebra.Open(ranged.Arg(2))
	for _, item := range algebra.Subterms(algebra.IsRead, body) {
		if item.Arity() == 1 && item.Arg(0).Key() == k.Key() && algebra.IsInt(item) {
			lists = append(lists, logic.Bind(k, item))
		}
	}
	return lists
}

// byIndex is the terms of sum as a function of the items, or nil if they depend on its variable otherwise too.
func byIndex(sum, items *logic.Term) *logic.Term {
	k, body := algebra.Open(sum.Arg(2))
	terms := logic.Fn("j", func(j *logic.Term) *logic.Term { return algebra.Replace(body, logic.Apply(items, k), j) })
	if terms.Mentions(k.Symbol()) {
		return nil
	}
	return terms
}

// overIndices equates a sum over the items of a permutation with the sum over the indices. It is
// a fact of t that the items have every index. The proof is nil if there is none.
func (t task) overIndices(sum, items *logic.Term) (equation *logic.Term, why *pure.Proof) {
	terms := byIndex(sum, items)
	if terms == nil {
		return nil, nil
	}
	lo, hi := sum.Arg(0), sum.Arg(1)
	size := algebra.Difference(hi, lo).Term()
	swap := pure.SumSwap(lo, hi, logic.Zero, size, logic.Fn("k", func(k *logic.Term) *logic.Term {
		return logic.Fn("j", func(j *logic.Term) *logic.Term {
			return logic.Ite(logic.Eq(j, logic.Apply(items, k)), logic.Apply(terms, j), logic.Zero)
		})
	}))
	rows, columns := swap.Conclusion().Arg(0), swap.Conclusion().Arg(1)
	gather := pure.SumExt(logic.Zero, size, columns.Arg(2), terms)
	t.goal = logic.Eq(sum, gather.Conclusion().Arg(1))
	return t.goal, byLaws(nil, pure.SumExt(lo, hi, sum.Arg(2), rows.Arg(2)), swap, gather).establish(t, task.close)
}

// unpermute replaces a sum over the items of a permutation by the sum over the indices.
func (t task) unpermute(sums []*logic.Term, replace replacer) *pure.Proof {
	for _, sum := range sums {
		for _, items := range itemsInTurn(sum) {
			if len(t.Samples) == 0 || byIndex(sum, items) == nil {
				continue
			}
			proof := t.use(pure.Pigeonhole(sum.Arg(0), sum.Arg(1), items), func(with task) *pure.Proof {
				equation, why := with.overIndices(sum, items)
				return with.have(equation, why, func(with task) *pure.Proof { return replace(with, sum, equation.Arg(1)) })
			})
			if proof != nil {
				return proof
			}
		}
	}
	return nil
}

// unscatter replaces the sum of a list by that of the values which a fact says that a permutation has sent there.
func (t task) unscatter(sums []*logic.Term, replace replacer) *pure.Proof {
	for _, fact := range algebra.Terms(t.Facts).Where(func(fact *logic.Term) bool { return depth(fact) == 1 && len(t.Samples) > 0 }) {
		k, equation := algebra.Open(fact.Arg(2))
		if !isEquation(equation) || !algebra.IsRead(equation.Arg(0)) || !algebra.Contains(equation.Arg(0).Arg(0), algebra.IsRead) {
			continue
		}
		sent := pure.SumExt(fact.Arg(0), fact.Arg(1), logic.Bind(k, equation.Arg(0)), logic.Bind(k, equation.Arg(1)))
		placed, values := sent.Conclusion().Arg(0), sent.Conclusion().Arg(1)
		for _, sum := range sums {
			same := logic.Eq(sum, placed)
			if !sum.Mentions(equation.Arg(0).Symbol()) || t.tried.Has(same) || !t.Passes(same) {
				continue
			}
			why := t.having(same).unpermute([]*logic.Term{placed}, func(with task, _, whole *logic.Term) *pure.Proof {
				return with.show(logic.Eq(sum, whole), func(with task) *pure.Proof {
					return with.use(sent, func(with task) *pure.Proof { return replace(with, sum, values) })
				})
			})
			if why != nil {
				return why
			}
		}
	}
	return nil
}

// givenPermutations are the laws for the lists that the precondition keeps distinct, and that have every index in the samples.
func (p *Prover) givenPermutations(c model.Context) (laws []pure.Law) {
	for _, fact := range logic.Conjuncts(logic.And(p.Precondition...)) {
		if depth(fact) != 2 || len(c.Samples) == 0 {
			continue
		}
		for _, items := range itemsInTurn(fact) {
			if law := pure.Pigeonhole(fact.Arg(0), fact.Arg(1), items); c.Passes(logic.And(law.Premises()...)) {
				laws = append(laws, law)
			}
		}
	}
	return laws
}
