package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// recall subtracts from the difference an equation between sums that the facts
// state, at an instance that ends where one of its own sums does.
func (t task) recall(difference algebra.Poly, sums []*logic.Term) *pure.Proof {
	for _, fact := range slices.Backward(t.Facts) {
		if !algebra.Contains(fact, isSum) || t.tried.Has(fact) || t.unfolds(fact) {
			continue
		}
		for _, equation := range append(t.recurrences(fact, difference), t.instances(fact, sums)...) {
			gap := algebra.Difference(equation.Arg(0), equation.Arg(1))
			proof := t.having(fact).have(equation, t.solveWithin(t.Context, equation, lightEffort), func(t task) *pure.Proof {
				if proof := t.equate(difference.Minus(gap)); proof != nil {
					return proof
				}
				return t.equate(difference.Plus(gap))
			})
			if proof != nil {
				return proof
			}
		}
	}
	return nil
}

// unfolds reports whether fact is a definition that unfolding has used already, if it is of use.
func (t task) unfolds(fact *logic.Term) bool {
	return slices.ContainsFunc(t.known.read(fact, nil, logic.True), func(d definition) bool {
		return !d.recursive && (t.goal.Mentions(d.symbol) || d.symbol.Arity > 0)
	})
}

// recurrences lists the instances of a recursive definition at the items that the difference mentions.
func (t task) recurrences(fact *logic.Term, difference algebra.Poly) []*logic.Term {
	var found algebra.Terms
	for _, d := range t.known.read(fact, nil, logic.True) {
		if !d.recursive || d.symbol.Arity != 1 {
			continue
		}
		var places algebra.Terms
		for _, item := range algebra.Subterms(algebra.IsRead, difference.Term()) {
			if item.Symbol() == d.symbol {
				places.Add(item.Arg(0))
			}
		}
		places.Add(t.Cursors...)
		for _, place := range places {
			if t.Passes(logic.Apply(d.guard, place)) {
				found.Add(logic.Eq(logic.App(d.symbol, place), logic.Apply(d.value, place)))
			}
		}
	}
	return found
}

// instances lists the equations that fact may give about sums like those given.
func (t task) instances(fact *logic.Term, sums []*logic.Term) []*logic.Term {
	var found []*logic.Term
	switch fact.Op() {
	case logic.OpAnd:
		return append(t.instances(fact.Arg(0), sums), t.instances(fact.Arg(1), sums)...)
	case logic.OpImplies, logic.OpOr:
		return t.instances(fact.Arg(1), sums)
	case logic.OpAll:
		k, body := algebra.Open(fact.Arg(2))
		var values algebra.Terms
		for _, pattern := range algebra.Subterms(isSum, body) {
			for _, s := range sums {
				if value, ok := algebra.Solve(pattern.Arg(1), s.Arg(1), k); ok {
					values.Add(value)
				}
			}
		}
		if len(values) == 0 {
			values.Add(t.Cursors...)
		}
		for _, value := range values {
			found = append(found, t.instances(logic.Apply(fact.Arg(2), value), sums)...)
		}
	case logic.OpEq:
		if !algebra.IsNumber(fact.Arg(0)) || !t.Passes(fact) {
			return nil
		}
		for _, stated := range algebra.Terms(algebra.Difference(fact.Arg(0), fact.Arg(1)).Atoms()).Where(isSum) {
			if slices.ContainsFunc(sums, func(s *logic.Term) bool {
				return t.Agree(s.Arg(1), stated.Arg(1)) || t.Agree(s.Arg(1), logic.Add(stated.Arg(1), logic.One))
			}) {
				return []*logic.Term{fact}
			}
		}
	}
	return found
}
