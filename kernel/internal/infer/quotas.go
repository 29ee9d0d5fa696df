package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// quotas lists the sums that the spec counts its inputs with, as far as the loop has come:
// for the rows that are in progress, and with a walker for the end of one range.
func (l *loop) quotas() (quotas algebra.Terms) {
	var sections algebra.Terms
	for _, formula := range rules.Holding(slices.Concat(l.Claim.Requires, l.Claim.Ensures)) {
		sections.Add(logic.Conjuncts(formula)...)
	}
	sections = sections.Where(func(t *logic.Term) bool { return algebra.Contains(t, isSum) })
	for _, row := range l.rowsAround() {
		for _, t := range sections {
			sections.Add(l.sections(t, row)...)
		}
	}
	for _, sum := range algebra.Subterms(isSum, sections...).Where(l.countsInputs) {
		for _, ranged := range rangesIn(sum) {
			lo, hi := ranged.Arg(0), ranged.Arg(1)
			for _, at := range l.movers().Where(l.moves) {
				if lo.Closed() && hi.Closed() && l.head.Passes(logic.And(logic.Le(lo, at), logic.Le(at, logic.Max(lo, hi)))) {
					quotas.Add(algebra.Simplify(algebra.Rewrite(sum, func(t *logic.Term) *logic.Term {
						if t.Key() == ranged.Key() {
							return logic.Sum(lo, at, t.Arg(2))
						}
						return nil
					})))
				}
			}
		}
	}
	return quotas
}

// rowsAround are the cursors of the loops around l.
func (l *loop) rowsAround() algebra.Terms {
	var rows algebra.Terms
	for _, outer := range l.enclosing() {
		rows.Add(outer.walkers()...)
	}
	return rows.Where(l.known)
}

func (l *loop) countsInputs(sum *logic.Term) bool {
	return !l.isOutput(sum) && !algebra.Contains(sum, func(t *logic.Term) bool {
		return algebra.IsRead(t) && !t.Symbol().List
	})
}

// rangesIn lists sum and the sums inside it, closed or not.
func rangesIn(sum *logic.Term) (sums []*logic.Term) {
	sum.Walk(func(t *logic.Term) bool {
		if isSum(t) {
			sums = append(sums, t)
		}
		return true
	})
	return sums
}

// sections lists the ways to put row for the variable of a quantifier or a sum in t whose range it keeps to.
func (l *loop) sections(t, row *logic.Term) (sections []*logic.Term) {
	t.Walk(func(u *logic.Term) bool {
		ranges := u.Op() == logic.OpAll || isSum(u)
		if ranges && u.Arg(0).Closed() && u.Arg(1).Closed() && !l.isOutput(logic.Eq(u.Arg(0), u.Arg(1))) && l.head.Passes(logic.Within(row, u.Arg(0), u.Arg(1))) {
			sections = append(sections, algebra.Rewrite(t, func(part *logic.Term) *logic.Term {
				if part == u {
					return logic.Apply(u.Arg(2), row)
				}
				return nil
			}))
		}
		return true
	})
	return sections
}
