package diagnose

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// conditions lists what keeps Python from failing on t, in an order in which it fails on none of them either.
// Each function that t applies is a list.
func conditions(t *logic.Term) (safe algebra.Terms) {
	when := func(guard, u *logic.Term) {
		if inner := conditions(u); len(inner) > 0 {
			safe.Add(logic.Implies(guard, logic.And(inner...)))
		}
	}
	switch t.Op() {
	case logic.OpAnd, logic.OpImplies:
		safe = conditions(t.Arg(0))
		when(t.Arg(0), t.Arg(1))
	case logic.OpOr:
		safe = conditions(t.Arg(0))
		when(algebra.Not(t.Arg(0)), t.Arg(1))
	case logic.OpIte:
		safe = conditions(t.Arg(0))
		when(t.Arg(0), t.Arg(1))
		when(algebra.Not(t.Arg(0)), t.Arg(2))
	case logic.OpLambda:
		_, body := algebra.Open(t)
		return conditions(body)
	case logic.OpSum, logic.OpAll, logic.OpAny, logic.OpFirst, logic.OpFold:
		last := t.Arity() - 1
		for _, arg := range t.Args()[:last] {
			safe.Add(conditions(arg)...)
		}
		k, body := algebra.Open(t.Arg(last))
		if inner := conditions(body); len(inner) > 0 {
			safe.Add(logic.All(t.Arg(0), t.Arg(1), logic.Bind(k, logic.And(inner...))))
		}
	default:
		for _, arg := range t.Args() {
			safe.Add(conditions(arg)...)
		}
		safe.Add(ownConditions(t)...)
	}
	return safe
}

func ownConditions(t *logic.Term) []*logic.Term {
	switch {
	case algebra.IsRead(t):
		return logic.Conjuncts(logic.Within(t.Arg(0), logic.Zero, logic.Len(t.Symbol())))
	case t.Op() == logic.OpDiv || t.Op() == logic.OpMod || t.Op() == logic.OpFRatio || t.Op() == logic.OpInv:
		return []*logic.Term{logic.Ne(t.Arg(t.Arity()-1), logic.Zero)}
	case t.Op() == logic.OpFDiv:
		return []*logic.Term{logic.Not(logic.Make(logic.OpFEq, t.Arg(1), logic.FloatNum(0)))}
	}
	return nil
}

// order makes l require the hypotheses, each after what keeps it from failing. It leaves out one for which that
// has no proof, since no hint could then apply the lemma. It reports false if the ensures may fail.
func (s *scene) order(l *lemma, hypotheses algebra.Terms) bool {
	const mostQuestions, steps = 12, 50_000
	all, questions := s.At, 0
	all.Facts = hypotheses
	guard := func(t *logic.Term) bool {
		needed := l.requires
		for _, condition := range conditions(t) {
			if condition = algebra.Simplify(condition); condition.Op() == logic.OpTrue || needed.Has(condition) || evident(needed, condition) {
				continue
			}
			if questions++; questions > mostQuestions || !all.Passes(condition) || !s.Proves(all, condition, steps) {
				return false
			}
			needed = append(slices.Clip(needed), condition)
		}
		l.requires = needed
		return true
	}
	// What reads no list cannot fail, and bounds the indices of the rest.
	reads := func(t *logic.Term) bool { return algebra.Contains(t, algebra.IsRead) }
	for _, t := range slices.Concat(slices.DeleteFunc(slices.Clone(hypotheses), reads), hypotheses.Where(reads)) {
		if guard(t) {
			l.requires.Add(t)
		} else {
			l.complete = false
		}
	}
	questions = 0
	return guard(l.ensures)
}
