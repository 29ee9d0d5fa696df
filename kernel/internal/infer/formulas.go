package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// withoutTruths reads an equation with True or False as its other side, or the negation of that.
func withoutTruths(p *logic.Term) *logic.Term {
	return algebra.Rewrite(p, func(t *logic.Term) *logic.Term {
		for side := 0; side < 2 && t.Op() == logic.OpEq; side++ {
			switch t.Arg(side).Op() {
			case logic.OpTrue:
				return t.Arg(1 - side)
			case logic.OpFalse:
				return negated(t.Arg(1 - side))
			}
		}
		return nil
	})
}

func negated(p *logic.Term) *logic.Term {
	if p.Op() != logic.OpAny {
		return algebra.Not(p)
	}
	k, body := algebra.Open(p.Arg(2))
	return logic.All(p.Arg(0), p.Arg(1), logic.Bind(k, negated(body)))
}

// conjunctsUnder splits a formula at its conjunctions, also below quantifiers and premises.
func conjunctsUnder(p *logic.Term) []*logic.Term {
	switch p.Op() {
	case logic.OpAnd:
		return append(conjunctsUnder(p.Arg(0)), conjunctsUnder(p.Arg(1))...)
	case logic.OpIte:
		if p.Arg(0).Closed() && algebra.Contains(p, algebra.Is(logic.OpAll)) {
			return conjunctsUnder(logic.And(logic.Implies(p.Arg(0), p.Arg(1)), logic.Or(p.Arg(0), p.Arg(2))))
		}
	case logic.OpImplies, logic.OpOr:
		if p.Op() == logic.OpOr && p.Arg(0).Op() == logic.OpAll && p.Arg(1).Op() != logic.OpAll {
			p = logic.Or(p.Arg(1), p.Arg(0))
		}
		return mapped(conjunctsUnder(p.Arg(1)), func(q *logic.Term) *logic.Term { return inside(p, q) })
	case logic.OpAll:
		k, body := algebra.Open(p.Arg(2))
		return mapped(conjunctsUnder(body), func(q *logic.Term) *logic.Term { return logic.All(p.Arg(0), p.Arg(1), logic.Bind(k, q)) })
	}
	return []*logic.Term{p}
}

// inside is the connective p with q for its right side, moved below the quantifiers of q.
func inside(p, q *logic.Term) *logic.Term {
	if q.Op() != logic.OpAll {
		return p.With(p.Arg(0), q)
	}
	k, body := algebra.Open(q.Arg(2))
	return logic.All(q.Arg(0), q.Arg(1), logic.Bind(k, inside(p, body)))
}

// asSum writes "the item at the first position with this key, or else 0" as a sum over all
// such positions. The two agree where keys are distinct, and a sum grows by one term at a time.
func asSum(meaning *logic.Term, index []*logic.Term) *logic.Term {
	searches := algebra.Subterms(algebra.Is(logic.OpFirst), meaning)
	if len(searches) != 1 || !algebra.IsNumber(meaning) {
		return meaning
	}
	search := searches[0]
	p, hit := algebra.Open(search.Arg(2))
	found := logic.Lt(search, search.Arg(1))
	guard, value := algebra.Guarded(meaning, logic.Zero)
	if !algebra.Terms(logic.Conjuncts(guard)).Has(found) || !slices.ContainsFunc(logic.Conjuncts(hit), func(test *logic.Term) bool {
		return test.Op() == logic.OpEq && algebra.MentionsAny(test, logic.Symbols(index...))
	}) {
		return meaning
	}
	term := algebra.Ite(algebra.And(hit, algebra.Given(algebra.Given(guard, found), logic.Ne(search, logic.Num(-1)))), value, logic.Zero)
	return logic.Sum(search.Arg(0), search.Arg(1), logic.Bind(p, algebra.Replace(term, search, p)))
}

// withPlainEnds writes a range from lo to max(lo, hi) as the same range, from lo to hi.
func withPlainEnds(t *logic.Term) *logic.Term {
	return algebra.Rewrite(t, func(u *logic.Term) *logic.Term {
		if !isSum(u) || u.Arg(1).Op() != logic.OpMax || u.Arg(1).Arg(0).Key() != u.Arg(0).Key() {
			return nil
		}
		return logic.Sum(u.Arg(0), u.Arg(1).Arg(1), withPlainEnds(u.Arg(2)))
	})
}

// byInterval turns "for each i, with the first interval that holds i" into "for each interval, and each i in it".
func byInterval(want *logic.Term) *logic.Term {
	if want.Op() != logic.OpAll {
		return want
	}
	i, body := algebra.Open(want.Arg(2))
	for _, search := range algebra.Subterms(algebra.Is(logic.OpFirst), body) {
		p, hit := algebra.Open(search.Arg(2))
		if from, to, ok := algebra.Interval(hit, i); ok {
			claim := algebra.Replace(algebra.Given(body, logic.Lt(search, search.Arg(1))), search, p)
			return logic.All(search.Arg(0), search.Arg(1), logic.Bind(p, logic.All(from, to, logic.Bind(i, claim))))
		}
	}
	return want
}

var isRanged = algebra.Is(logic.OpAll, logic.OpAny, logic.OpSum, logic.OpFirst, logic.OpFold)
