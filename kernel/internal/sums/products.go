package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// How far boundProducts looks.
const (
	maxRaisings  = 10  // in a row
	maxRaised    = 150 // in all
	maxEquations = 3   // between an atom and a product
)

// raising puts a bound in place of one atom of a slack, which makes the slack no larger.
type raising struct {
	small, large, factor *logic.Term
	slack                algebra.Poly // that is left
}

// raiser is the state of boundProducts.
type raiser struct {
	*Prover
	prove  func(model.Context, *logic.Term) *pure.Proof
	known  []algebra.Poly             // what the plain facts say is not negative, the newest first
	values map[logic.Key]algebra.Poly // what they equate atoms with
	seen   algebra.Terms
}

// boundProducts proves an inequality between polynomials, such as that (k * b + t) * b + s is in bounds. It
// takes one atom after another to its worst value, for as long as the samples allow it and products are left.
func (p *Prover) boundProducts(c model.Context, goal *logic.Term, prove func(model.Context, *logic.Term) *pure.Proof) *pure.Proof {
	if goal.Op() != logic.OpLe && goal.Op() != logic.OpLt || len(c.Samples) == 0 {
		return nil
	}
	r := &raiser{Prover: p, prove: prove, values: map[logic.Key]algebra.Poly{}}
	for _, fact := range slices.Backward(logic.Conjuncts(logic.And(c.Facts...))) {
		r.learn(c, fact, goal)
	}
	return r.bound(c, goal)
}

// learn notes a plain fact, or what a fact about all items of a list says of those that goal reads.
func (r *raiser) learn(c model.Context, fact, goal *logic.Term) {
	if fact.Op() == logic.OpNot {
		fact = algebra.Not(fact.Arg(0))
	}
	switch {
	case isEquation(fact):
		r.known = append(r.known, algebra.Slack(fact), algebra.Slack(fact).Scaled(-1))
		if _, has := r.values[fact.Arg(0).Key()]; !has {
			r.values[fact.Arg(0).Key()] = algebra.Expand(fact.Arg(1))
		}
	case fact.Op() == logic.OpLe || fact.Op() == logic.OpLt:
		r.known = append(r.known, algebra.Slack(fact))
	case fact.Op() == logic.OpAll && isEquation(fact.Arg(2).Arg(0)) && algebra.IsRead(fact.Arg(2).Arg(0).Arg(0)):
		for _, read := range algebra.Subterms(algebra.IsRead, goal) {
			if read.Symbol() != fact.Arg(2).Arg(0).Arg(0).Symbol() {
				continue
			}
			if instance := logic.Apply(fact.Arg(2), read.Arg(0)); instance.Arg(0).Key() == read.Key() {
				if instance = logic.Eq(read, likelyBranch(c, instance.Arg(1))); c.Passes(instance) {
					r.learn(c, instance, goal)
				}
			}
		}
	}
}

// likelyBranch is the branch of t that all the samples take, or t.
func likelyBranch(c model.Context, t *logic.Term) *logic.Term {
	switch {
	case t.Op() != logic.OpIte:
		return t
	case c.Passes(t.Arg(0)):
		return likelyBranch(c, t.Arg(1))
	case c.Passes(logic.Not(t.Arg(0))):
		return likelyBranch(c, t.Arg(2))
	}
	return t
}

// bound proves an inequality that has products, or gives nil.
func (r *raiser) bound(c model.Context, goal *logic.Term) *pure.Proof {
	slack := algebra.Slack(goal.With(algebra.Simplify(goal.Arg(0)), algebra.Simplify(goal.Arg(1))))
	if steps, _ := r.search(c, slack, maxRaisings); len(steps) > 0 {
		return r.establish(c, steps, goal)
	}
	return nil
}

// multiplies reports whether p has a product, or comes to one within that many equations.
func (r *raiser) multiplies(p algebra.Poly, depth int) bool {
	return slices.ContainsFunc(p, func(m algebra.Monomial) bool {
		return len(m.Atoms) > 1 || len(m.Atoms) == 1 && depth > 0 && r.multiplies(r.values[m.Atoms[0].Key()], depth-1)
	})
}

// search finds steps that lead from slack to a constant, or to a linear slack.
func (r *raiser) search(c model.Context, slack algebra.Poly, depth int) (steps []raising, found bool) {
	if !r.multiplies(slack, maxEquations) {
		return nil, true
	}
	for _, step := range r.raisings(slack) {
		left := step.slack.Term()
		if depth == 0 || len(r.seen) > maxRaised || r.Exhausted() {
			break
		}
		r.budget.Spend(left.Size())
		normal := algebra.Normal(left)
		if r.seen.Has(normal) {
			continue
		}
		if !c.Passes(logic.And(logic.Le(step.small, step.large), logic.Le(logic.Zero, step.factor), logic.Le(logic.Zero, left))) {
			continue
		}
		r.seen.Add(normal)
		if rest, found := r.search(c, step.slack, depth-1); found {
			return append([]raising{step}, rest...), true
		}
	}
	return nil, false
}

// raisings lists the bounds that the facts give for the atoms of slack, and its other atoms
// and zero as bounds. Values come first, and then the bounds that leave the fewest monomials.
func (r *raiser) raisings(slack algebra.Poly) (steps []raising) {
	add := func(atom *logic.Term, bound algebra.Poly, upper bool) {
		factor, rest := slack.Factor(atom)
		if len(factor) == 0 || algebra.Terms(factor.Atoms()).Has(atom) || algebra.Terms(bound.Atoms()).Has(atom) {
			return
		}
		step := raising{bound.Term(), atom, factor.Term(), rest.Plus(factor.Times(bound))}
		if upper {
			step.small, step.large, step.factor = atom, bound.Term(), factor.Scaled(-1).Term()
		}
		steps = append(steps, step)
	}
	atoms := slack.Atoms()
	for _, atom := range atoms {
		if value := r.values[atom.Key()]; r.multiplies(value, maxEquations) {
			add(atom, value, true)
			add(atom, value, false)
		}
	}
	exact := len(steps)
	for _, known := range r.known {
		for _, atom := range atoms {
			if factor, rest := known.Factor(atom); factor.Is(1) {
				add(atom, rest.Scaled(-1), false)
			} else if factor.Is(-1) {
				add(atom, rest, true)
			}
		}
	}
	for _, atom := range atoms {
		for _, other := range atoms {
			add(atom, algebra.Expand(other), true)
		}
		add(atom, nil, false)
	}
	slices.SortStableFunc(steps[exact:], func(a, b raising) int { return len(a.slack) - len(b.slack) })
	return steps
}

// establish multiplies the bound of each step by its factor. What is left for the solver is linear.
func (r *raiser) establish(c model.Context, steps []raising, goal *logic.Term) *pure.Proof {
	if len(steps) == 0 {
		return r.prove(c, goal)
	}
	law := pure.MulMono(steps[0].small, steps[0].large, steps[0].factor)
	var whys []*pure.Proof
	for _, premise := range law.Premises() {
		why := r.prove(c, premise)
		if why == nil && premise.Arg(1) == steps[0].factor {
			why = r.bound(c, premise)
		}
		if whys = append(whys, why); why == nil {
			return nil
		}
	}
	return chain(r.establish(c.Know(law.Conclusion()), steps[1:], goal), func(rest *pure.Proof) *pure.Proof { return pure.Use(law, whys, rest) })
}
