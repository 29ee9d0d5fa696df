package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

var isSearch = algebra.Is(logic.OpFirst)

// solveGuided proves a goal without sums. If the solver fails, the samples may
// show it where quantifiers are decided and where searches stop.
func (p *Prover) solveGuided(c model.Context, goal *logic.Term) *pure.Proof {
	if proof := p.solve(c, goal); proof != nil || len(c.Samples) == 0 || !c.Passes(goal) {
		return proof
	}
	t := task{Prover: p, Context: c, known: searchesIn(c.Facts), goal: goal}
	return t.within(func(t task) *pure.Proof {
		if t.goal.Op() == logic.OpEq && algebra.IsNumber(t.goal.Arg(0)) && nestsSearches(t.known.unfolded(t.goal)) {
			return t.compareSearches(algebra.Difference(t.goal.Arg(0), t.goal.Arg(1)))
		}
		if proof := t.boundProducts(t.Context, t.goal, func(c model.Context, goal *logic.Term) *pure.Proof {
			return t.solveWithin(c, goal, lightEffort)
		}); proof != nil {
			return proof
		}
		return t.exhibit()
	})
}

// within goes on under the quantifiers and the hypotheses of the goal.
func (t task) within(then next) *pure.Proof {
	switch t.goal.Op() {
	case logic.OpAll:
		var k *logic.Term
		t.Context, k, t.goal = t.Enter(t.goal)
		return intro(k, t.within(then))
	case logic.OpImplies:
		t.Context, t.goal = t.Assume(t.goal.Arg(0)), t.goal.Arg(1)
		return chain(t.within(then), pure.Suppose)
	}
	return then(t)
}

// nestsSearches reports whether the condition of some search in t has a search of its own.
func nestsSearches(t *logic.Term) bool {
	return algebra.Contains(t, func(u *logic.Term) bool { return isSearch(u) && algebra.Contains(u.Arg(2), isSearch) })
}

// compareSearches closes the task, given that it follows from difference = 0.
// It takes the cases apart, and in each says what the searches find.
func (t task) compareSearches(difference algebra.Poly) *pure.Proof {
	if !t.affordsMove() {
		return nil
	}
	if len(t.Samples) == 0 {
		return t.settle(logic.False, task.close)
	}
	replace := func(t task, atom, value *logic.Term) *pure.Proof {
		return t.compareSearches(difference.Substitute(atom, value))
	}
	searches := algebra.Subterms(isSearch, difference.Term()).BySize()
	for _, search := range searches {
		for _, hit := range logic.Conjuncts(logic.Apply(search.Arg(2), search)) {
			if laws := t.digits(hit); len(laws) > 0 {
				return byLaws(nil, laws...).establish(t.having(hit), func(t task) *pure.Proof { return t.compareSearches(difference) })
			}
		}
	}
	atoms := difference.Atoms()
	depth := func(atom *logic.Term) int { return t.known.unfolded(atom).Size() }
	slices.SortStableFunc(atoms, func(a, b *logic.Term) int { return depth(b) - depth(a) })
	if proof, moved := t.expose(atoms, replace); moved {
		return proof
	}
	return t.close()
}

// settle adds a fact, if the solver proves it.
func (t task) settle(fact *logic.Term, then next) *pure.Proof {
	return t.have(fact, t.solve(t.Context, fact), then)
}

// digits divides both sides of an equation such as i * n + j = r * n + k by n, which shows that i = r.
func (t task) digits(equation *logic.Term) []pure.Law {
	if equation.Op() != logic.OpEq || !algebra.IsInt(equation.Arg(0)) || t.tried.Has(equation) {
		return nil
	}
	left, right := algebra.Expand(equation.Arg(0)), algebra.Expand(equation.Arg(1))
	for _, base := range left.Atoms() {
		divide := func(side algebra.Poly) pure.Law {
			quotient, _ := side.Factor(base)
			return pure.DivUnique(equation.Arg(0), base, base, quotient.Term())
		}
		laws := []pure.Law{divide(left), divide(right)}
		if algebra.Terms(right.Atoms()).Has(base) && t.applies(laws[0]) && t.applies(laws[1]) {
			return laws
		}
	}
	return nil
}

// maxWitnesses is how many places may share the work of deciding a quantifier.
const maxWitnesses = 8

// exhibit decides a quantifier of the goal at a few places, if one of them does so in each sample.
func (t task) exhibit() *pure.Proof {
	for _, q := range algebra.Subterms(algebra.Is(logic.OpAll, logic.OpAny), t.goal) {
		k, decisive := algebra.Open(q.Arg(2))
		decided := q
		if q.Op() == logic.OpAll {
			decisive, decided = logic.Not(decisive), logic.Not(q)
		}
		if !t.Passes(decided) {
			continue
		}
		decides := logic.Bind(k, logic.And(logic.Within(k, q.Arg(0), q.Arg(1)), decisive))
		if some := logic.Or(t.likeliest(decides)...); t.Passes(some) {
			return t.settle(some, task.close)
		}
	}
	return nil
}

// likeliest lists the instances of claim, at integers in the facts, that hold in the most samples.
func (t task) likeliest(claim *logic.Term) algebra.Terms {
	isPlace := func(u *logic.Term) bool { return algebra.IsInt(u) && u.Size() < maxNearbySize }
	var instances algebra.Terms
	support := map[*logic.Term]int{}
	for _, place := range algebra.Subterms(isPlace, t.Facts...).BySize() {
		instance := logic.Apply(claim, place)
		if support[instance] = len(t.Assume(instance).Samples); support[instance] > 0 {
			instances = append(instances, instance)
		}
	}
	slices.SortStableFunc(instances, func(a, b *logic.Term) int { return support[b] - support[a] })
	return instances[:min(len(instances), maxWitnesses)]
}
