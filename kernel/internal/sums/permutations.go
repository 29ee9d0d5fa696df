package sums

import (
	"slices"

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

// byPreimages proves a goal about some positions of a list from where a permutation has those positions.
func (t tiers) byPreimages(c model.Context, goal *logic.Term) *pure.Proof {
	p := &preparation{task: t.pose(c, goal)}
	for _, law := range t.givenPermutations(c) {
		onto := law.Conclusion()
		for _, item := range algebra.Subterms(algebra.IsRead, goal) {
			instance := pure.AllAt(onto.Arg(0), onto.Arg(1), onto.Arg(2), item.Arg(0))
			if c.Passes(logic.And(instance.Premises()...)) && p.addLaw(law) {
				p.addLaw(instance)
			}
		}
	}
	if len(p.whys) == 0 {
		return nil
	}
	preimages := algebra.Terms(p.Facts[len(c.Facts):]).Where(algebra.Is(logic.OpAny))
	return p.before(t.solveFrom(slices.Concat(t.likely, preimages), c, goal, fullEffort))
}
