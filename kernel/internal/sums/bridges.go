package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// bridge proves an equation that a fact states with other sums of the same values. Each pair
// of sums is then a goal of its own, which is far smaller, and may suit another way of proof.
func (t tiers) bridge(c model.Context, goal *logic.Term) *pure.Proof {
	if t.bridging || !isEquation(goal) || len(c.Samples) == 0 {
		return nil
	}
	t.bridging = true
	few := c
	few.Samples = model.Thin(c.Samples, model.MaxSamples/4)
	wanted := algebra.Difference(goal.Arg(0), goal.Arg(1))
	for _, fact := range slices.Backward(logic.Conjuncts(logic.And(t.likely...))) {
		for _, stated := range statedSums(few, fact, mentioned(c.Cursors, goal)) {
			if pairs := counterparts(few, wanted, stated); len(pairs) > 0 && c.Passes(logic.And(pairs...)) {
				return t.after(pairs, c, goal)
			}
		}
	}
	return nil
}

// after proves the lemmas one by one, and then goal.
func (t tiers) after(lemmas []*logic.Term, c model.Context, goal *logic.Term) *pure.Proof {
	var whys []*pure.Proof
	for _, lemma := range lemmas {
		if whys = append(whys, t.prove(c, lemma)); whys[len(whys)-1] == nil {
			return nil
		}
	}
	return chain(t.briefly(c.Know(lemmas...), goal), func(proof *pure.Proof) *pure.Proof {
		for i, lemma := range lemmas {
			proof = pure.Have(lemma, whys[i], proof)
		}
		return proof
	})
}

func isEquation(t *logic.Term) bool { return t.Op() == logic.OpEq && algebra.IsNumber(t.Arg(0)) }

func mentioned(variables []*logic.Term, t *logic.Term) algebra.Terms {
	return algebra.Terms(variables).Where(func(v *logic.Term) bool { return v.Op() == logic.OpApp && t.Mentions(v.Symbol()) })
}

// statedSums lists what fact says is zero, if that has a sum, with some of the places for its variables.
func statedSums(c model.Context, fact *logic.Term, places []*logic.Term) (stated []algebra.Poly) {
	switch {
	case !algebra.Contains(fact, isSum):
	case isEquation(fact) && c.Passes(fact):
		return []algebra.Poly{algebra.Difference(fact.Arg(0), fact.Arg(1))}
	case fact.Op() == logic.OpImplies || fact.Op() == logic.OpOr:
		return statedSums(c, fact.Arg(1), places)
	case fact.Op() == logic.OpAll:
		for _, place := range places {
			if c.Passes(logic.Within(place, fact.Arg(0), fact.Arg(1))) {
				stated = append(stated, statedSums(c, logic.Apply(fact.Arg(2), place), places)...)
			}
		}
	}
	return stated
}

// counterparts equates the monomials of wanted with those of stated, or of its
// negation, if they have the same values one for one. It leaves out those that are the same.
func counterparts(c model.Context, wanted, stated algebra.Poly) (best []*logic.Term) {
	if len(wanted) != len(stated) {
		return nil
	}
	mostShared := -1
	for _, others := range []algebra.Poly{slices.Clone(stated), stated.Scaled(-1)} {
		var pairs []*logic.Term
		shared := 0
		for _, m := range wanted {
			i := slices.IndexFunc(others, func(n algebra.Monomial) bool { return m.Coef == n.Coef && c.Agree(m.Term(), n.Term()) })
			if i < 0 {
				break
			}
			a, b := withoutCommon(m, others[i]), withoutCommon(others[i], m)
			if a.Key() != b.Key() {
				pairs = append(pairs, logic.Eq(a, b))
			}
			shared += len(slices.DeleteFunc(logic.Symbols(m.Term()), func(s logic.Symbol) bool { return s.Arity == 0 || !others[i].Term().Mentions(s) }))
			others = slices.Delete(others, i, i+1)
		}
		if len(others) == 0 && shared > mostShared {
			best, mostShared = pairs, shared
		}
	}
	return best
}

// withoutCommon is the product of the atoms of m that other lacks.
func withoutCommon(m, other algebra.Monomial) *logic.Term {
	return algebra.Monomial{Coef: 1, Atoms: algebra.Terms(m.Atoms).Where(func(atom *logic.Term) bool { return !algebra.Terms(other.Atoms).Has(atom) })}.Term()
}
