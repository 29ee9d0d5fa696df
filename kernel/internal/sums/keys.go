package sums

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// ungrouping reads a sum over keys j, of the sums of the items whose key is j,
// as one sum over the items. It gives that sum and the laws that lead there.
func (t task) ungrouping(sum *logic.Term) (items *logic.Term, laws []pure.Law) {
	lo, hi, groups := sum.Arg(0), sum.Arg(1), t.known.unfolded(sum.Arg(2))
	j, group := algebra.Open(groups)
	if !isSum(group) || logic.Add(group.Arg(0), group.Arg(1)).Mentions(j.Symbol()) {
		return nil, nil
	}
	from, to := group.Arg(0), group.Arg(1)
	h, item := algebra.Open(group.Arg(2))
	term, _ := t.ungrouping(logic.Sum(lo, hi, logic.Bind(j, item)))
	if key, pinned := algebra.Pinned(algebra.Support(item), j); pinned {
		term = logic.Ite(logic.Within(key, lo, hi), algebra.At(item, j, key), logic.Zero)
	} else if term == nil {
		return nil, nil
	}
	if groups != sum.Arg(2) {
		laws = append(laws, pure.SumExt(lo, hi, sum.Arg(2), groups))
	}
	swap := pure.SumSwap(lo, hi, from, to, logic.Bind(j, group.Arg(2)))
	terms := logic.Bind(h, term)
	return logic.Sum(from, to, terms), append(laws, swap, pure.SumExt(from, to, swap.Conclusion().Arg(1).Arg(2), terms))
}

// ungroup adds up groups of items as the items themselves, so the counts of all keys come to the total.
func (t task) ungroup(sums []*logic.Term, replace replacer) *pure.Proof {
	for _, sum := range sums {
		if items, laws := t.ungrouping(sum); items != nil {
			return t.restate(sum, items, replace, laws...)
		}
	}
	return nil
}

// boundGroups proves an inequality about groups of items, one item at a time.
func (t task) boundGroups() *pure.Proof {
	if !isInequality(t.goal) {
		return nil
	}
	for _, sum := range algebra.Subterms(isSum, t.known.unfolded(t.goal)) {
		if items, _ := t.ungrouping(sum); items != nil {
			return t.equate(algebra.Slack(t.goal))
		}
	}
	return nil
}

var isInequality = algebra.Is(logic.OpLe, logic.OpLt)
