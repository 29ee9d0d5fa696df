package diagnose

import (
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
