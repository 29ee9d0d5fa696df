package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/solver"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// preparation is a task whose last facts are lemmas, with their proofs.
type preparation struct {
	task
	whys []*pure.Proof
}

// prepare adds the lemmas that no term leads the solver to, as far as they have short proofs.
func (t task) prepare(then next) *pure.Proof {
	p := &preparation{task: t}
	p.permutations()
	p.dividedInstances()
	p.computedValues()
	p.equalDigits()
	return p.before(then(p.task))
}

// before puts the lemmas in front of a proof that uses them, if there is one.
func (p *preparation) before(proof *pure.Proof) *pure.Proof {
	lemmas := p.Facts[len(p.Facts)-len(p.whys):]
	for i := len(lemmas) - 1; proof != nil && i >= 0; i-- {
		proof = pure.Have(lemmas[i], p.whys[i], proof)
	}
	return proof
}

// add takes in a lemma, if why is a proof, and reports whether it is.
func (p *preparation) add(lemma *logic.Term, why *pure.Proof) bool {
	if why != nil {
		p.task, p.whys = p.knowing(lemma), append(p.whys, why)
	}
	return why != nil
}

func (p *preparation) has(fact *logic.Term) bool { return algebra.Terms(p.Facts).Has(fact) }

func (p *preparation) addLaw(law pure.Law) bool {
	return p.has(law.Conclusion()) || p.add(law.Conclusion(), p.use(law, func(task) *pure.Proof { return pure.Assumption() }))
}

// addShort takes in a lemma that has a short proof, if possible from the facts that have no quantifier.
func (p *preparation) addShort(lemma *logic.Term) bool {
	ground := algebra.Terms(logic.Conjuncts(logic.And(p.Facts...))).Where(func(fact *logic.Term) bool { return !algebra.Contains(fact, isRanged) })
	return p.has(lemma) || p.add(lemma, solver.Prove(ground, lemma, lightEffort, p.budget)) || p.add(lemma, p.solveWithin(p.Context, lemma, fullEffort/4))
}

// equalDigits concludes i = r and j = c from a recent fact i * n + j = r * n + c.
func (p *preparation) equalDigits() {
	for _, fact := range p.Facts[max(0, len(p.Facts)-recentFacts):] {
		if fact.Op() != logic.OpEq || !algebra.IsInt(fact.Arg(0)) {
			continue
		}
		left, right := algebra.Expand(fact.Arg(0)), algebra.Expand(fact.Arg(1))
		for _, base := range left.Atoms() {
			i, j := left.Factor(base)
			r, c := right.Factor(base)
			bounds := []*logic.Term{logic.Within(j.Term(), logic.Zero, base), logic.Within(c.Term(), logic.Zero, base)}
			same := logic.And(logic.Eq(i.Term(), r.Term()), logic.Eq(j.Term(), c.Term()))
			if len(r) == 0 || len(i.Atoms()) == 0 || p.has(same) || !p.Passes(logic.And(bounds...)) || !p.addShort(bounds[0]) || !p.addShort(bounds[1]) {
				continue
			}
			bare := p.pose(p.Context, same)
			bare.Facts = append(bounds, fact)
			divide := func(quotient algebra.Poly) pure.Law { return pure.DivUnique(fact.Arg(0), base, base, quotient.Term()) }
			p.add(same, byLaws(nil, divide(i), divide(r)).establish(bare, task.close))
		}
	}
}

var isDivision = algebra.Is(logic.OpDiv, logic.OpMod)

// onlyDivides reports whether a fact is universal, and uses its variable only in quotients and remainders.
func onlyDivides(fact *logic.Term) bool {
	if fact.Op() != logic.OpAll {
		return false
	}
	k, body := algebra.Open(fact.Arg(2))
	return !algebra.Contains(body, func(u *logic.Term) bool { return !isDivision(u) && algebra.Terms(u.Args()).Has(k) })
}

// dividedInstances takes each quantifier that divides its variable by some d near the multiples of d that are at hand:
// a universal fact to use it, and an existential in the goal to prove it.
func (p *preparation) dividedInstances() {
	universals := algebra.Terms(logic.Conjuncts(logic.And(p.Facts...))).Where(onlyDivides)
	for _, q := range append(universals, algebra.Subterms(algebra.Is(logic.OpAny), p.goal)...) {
		for _, place := range p.multiples(q) {
			inRange, instance := logic.Within(place, q.Arg(0), q.Arg(1)), logic.Apply(q.Arg(2), place)
			switch {
			case !p.Passes(logic.And(inRange, instance)):
			case q.Op() == logic.OpAll:
				p.addLaw(pure.AllAt(q.Arg(0), q.Arg(1), q.Arg(2), place))
			case p.addShort(inRange) && p.addShort(instance):
				p.addShort(q)
			}
		}
	}
}

// multiples lists values for the variable of a quantifier whose quotients, as its body takes them, are plain.
func (t task) multiples(q *logic.Term) (places algebra.Terms) {
	k, body := algebra.Open(q.Arg(2))
	for _, division := range algebra.Subterms(isDivision, body) {
		divisor := division.Arg(1)
		if division.Arg(0).Key() != k.Key() || divisor.Mentions(k.Symbol()) {
			continue
		}
		for _, condition := range logic.Conjuncts(body) {
			if quotient, ok := algebra.Pinned(algebra.Replace(condition, logic.Make(logic.OpDiv, k, divisor), k), k); ok {
				places.Add(logic.Mul(quotient, divisor))
			}
		}
		places.Add(t.nearby(t.goal).Where(func(u *logic.Term) bool {
			quotient, rest := algebra.Expand(u).Factor(divisor)
			return len(quotient) > 0 && len(rest) > 0 && t.Passes(logic.Within(rest.Term(), logic.Zero, divisor))
		})...)
	}
	return places
}

// computedValues says which variable or item each quotient, remainder and search is equal to, from the inside out.
func (p *preparation) computedValues() {
	lemmas := p.Facts[len(p.Facts)-len(p.whys):]
	plain := slices.Concat(p.Cursors, p.nearby(p.goal).BySize().Where(func(u *logic.Term) bool {
		return u.Op() == logic.OpApp && !algebra.Contains(u, isComputedIndex)
	}))
	for _, computed := range algebra.Subterms(isComputedIndex, append(slices.Clip(lemmas), p.meaning(p.goal))...).BySize() {
		if i := slices.IndexFunc(plain, func(value *logic.Term) bool { return p.Agree(computed, value) }); i >= 0 && len(p.Samples) > 0 {
			p.addShort(logic.Eq(computed, plain[i]))
		}
	}
}
