package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// total is a running total: the sum of f from lo up to anywhere in [lo, hi].
// Where one serves as a position or is compared with one, the solver needs to
// know how it grows.
type total struct {
	lo, f *logic.Term
	ends  algebra.Terms // the closed upper bounds at which it occurs
	acts  bool          // it is a position, or is compared
}

// totalsIn finds the sums that differ in their upper bounds only. Those of the given formulas all act.
func totalsIn(formulas, given algebra.Terms) []*total {
	var totals []*total
	var scan func(t *logic.Term, acting bool)
	scan = func(t *logic.Term, acting bool) {
		if isSum(t) && t.Arg(0).Closed() && t.Arg(2).Closed() && !algebra.Contains(t.Arg(2), isAggregate) {
			i := slices.IndexFunc(totals, func(known *total) bool { return known.lo.Key() == t.Arg(0).Key() && known.f.Key() == t.Arg(2).Key() })
			if i < 0 {
				i, totals = len(totals), append(totals, &total{lo: t.Arg(0), f: t.Arg(2)})
			}
			if totals[i].acts = totals[i].acts || acting; t.Closed() {
				totals[i].ends.Add(t.Arg(1))
			}
			return
		}
		for i, arg := range t.Args() {
			switch t.Op() {
			case logic.OpApp, logic.OpLe, logic.OpLt, logic.OpFirst:
				scan(arg, true)
			case logic.OpIte:
				scan(arg, acting || i == 0)
			case logic.OpSum, logic.OpFold, logic.OpAll, logic.OpAny:
				scan(arg, acting || i < 2)
			default:
				scan(arg, acting)
			}
		}
	}
	for _, formula := range formulas {
		scan(formula, given.Has(formula))
	}
	return totals
}

// reach is an upper bound of all the ends of a total, if possible one that is fixed.
func (t *total) reach(c model.Context, others []*total) *logic.Term {
	var candidates algebra.Terms
	for _, other := range others {
		candidates.Add(other.ends.Where(func(end *logic.Term) bool { return !algebra.MentionsAny(end, logic.Symbols(c.Cursors...)) })...)
	}
	for _, s := range logic.Symbols(t.f) {
		if s.List {
			candidates.Add(logic.Len(s))
		}
	}
	candidates.Add(t.ends...)
	var best *logic.Term
	for _, hi := range candidates {
		covers := !slices.ContainsFunc(t.ends, func(end *logic.Term) bool { return !c.Passes(logic.Le(end, hi)) })
		if covers && best == nil {
			best = hi
		}
		if covers && c.Passes(pure.SumGrows(t.lo, hi, t.f).Premises()[0]) {
			return hi
		}
	}
	return best
}

// totalLaws lists what may be said of the running totals that act in c or in goal.
func (p *Prover) totalLaws(c model.Context, goal *logic.Term) []pure.Law {
	formulas := algebra.Terms(append(slices.Clip(c.Facts), goal)).Where(func(t *logic.Term) bool { return algebra.Contains(t, isSum) })
	totals := totalsIn(formulas, p.Precondition)
	var laws []pure.Law
	for i, t := range totals {
		if !t.acts {
			continue
		}
		hi := t.reach(c, totals)
		if hi == nil {
			continue
		}
		laws = append(laws, pure.SumSteps(t.lo, hi, t.f), pure.SumGrows(t.lo, hi, t.f))
		for n, other := range totals {
			if (n < i || !other.acts) && other.lo.Key() == t.lo.Key() {
				laws = append(laws, pure.SumsAgree(t.lo, hi, t.f, other.f))
			}
			if d, ok := lead(t.f, other.f); ok && n < i && (!algebra.IsZero(d) || other.lo.Key() != t.lo.Key()) {
				laws = append(laws, pure.SumsContinue(other.lo, t.lo, hi, d, t.f, other.f))
			}
		}
	}
	return laws
}

// withLaws has find prove goal with the conclusions of those laws whose
// premises it can prove, and keeps the laws that are used.
func withLaws(c model.Context, goal *logic.Term, laws []pure.Law, find func(model.Context, *logic.Term) *pure.Proof) *pure.Proof {
	type instance struct {
		law      pure.Law
		premises []*pure.Proof
	}
	var instances []instance
	extended := c
	for _, law := range laws {
		var premises []*pure.Proof
		for _, premise := range law.Premises() {
			if c.Passes(premise) {
				premises = append(premises, find(c, premise))
			}
		}
		if len(premises) == len(law.Premises()) && !slices.Contains(premises, nil) {
			instances, extended = append(instances, instance{law, premises}), extended.Know(law.Conclusion())
		}
	}
	proof := find(extended, goal)
	if proof == nil || len(instances) == 0 {
		return proof
	}
	used, _ := pure.Check(extended.Facts, goal, proof)
	for _, i := range instances {
		if algebra.Terms(used).Has(i.law.Conclusion()) {
			proof = pure.Use(i.law, i.premises, proof)
		}
	}
	return proof
}

// Onto proves that a search for an index always succeeds, if the searched
// values f(k) are a permutation. It gives that fact and its proof, or nil.
func (p *Prover) Onto(c model.Context, lo, hi, f *logic.Term) (*logic.Term, *pure.Proof) {
	law := pure.Pigeonhole(lo, hi, f)
	t := task{Prover: p, Context: c, goal: law.Conclusion()}
	return law.Conclusion(), t.use(law, func(task) *pure.Proof { return pure.Assumption() })
}
