package diagnose

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
)

// What the prover may spend to tell the open parts of a goal from the others.
const (
	stepsPerQuestion = 150_000
	maxQuestions     = 16
)

// part is a piece of the open formula, with the way down to it.
type part struct {
	model.Context
	way  []descent
	goal *logic.Term
}

// descent goes under a quantifier, whose variable is then in [lo, hi), or else under a condition.
type descent struct{ variable, lo, hi, condition *logic.Term }

func (p part) with(goal *logic.Term) part {
	p.goal = goal
	return p
}

func (p part) assuming(condition, goal *logic.Term) part {
	return part{p.Assume(condition), append(slices.Clip(p.way), descent{condition: condition}), goal}
}

// supposed lists what holds on the way.
func (p part) supposed() (facts []*logic.Term) {
	for _, d := range p.way {
		if d.variable != nil {
			facts = append(facts, logic.Within(d.variable, d.lo, d.hi))
		} else {
			facts = append(facts, d.condition)
		}
	}
	return facts
}

// closed is the goal with the way to it.
func (p part) closed() *logic.Term {
	t := p.goal
	for _, d := range slices.Backward(p.way) {
		if d.variable != nil {
			t = logic.All(d.lo, d.hi, logic.Bind(d.variable, t))
		} else {
			t = logic.Implies(d.condition, t)
		}
	}
	return t
}

// firstOpen picks among parts of which some has no proof: one that a sample breaks, or else the first without a proof.
func (s *scene) firstOpen(parts ...part) part {
	if i := slices.IndexFunc(parts, func(p part) bool { return !p.Passes(p.goal) }); i >= 0 {
		return parts[i]
	}
	for _, p := range parts[:len(parts)-1] {
		if s.questions++; s.questions > maxQuestions || !s.Proves(p.Context, p.goal, stepsPerQuestion) {
			return p
		}
	}
	return parts[len(parts)-1]
}

// narrow descends through connectives and quantifiers to a part that stays open.
func (s *scene) narrow(p part) part {
	compound := func(t *logic.Term) bool { return algebra.Contains(t, algebra.Is(logic.OpAll, logic.OpAnd)) }
	switch t := p.goal; {
	case t.Op() == logic.OpAnd && s.questions < maxQuestions:
		return s.narrow(s.firstOpen(p.with(t.Arg(0)), p.with(t.Arg(1))))
	case t.Op() == logic.OpAll:
		inside, k, body := p.Enter(t)
		return s.narrow(part{inside, append(slices.Clip(p.way), descent{variable: k, lo: t.Arg(0), hi: t.Arg(1)}), body})
	case t.Op() == logic.OpImplies:
		return s.narrow(p.assuming(t.Arg(0), t.Arg(1)))
	case t.Op() == logic.OpOr && (compound(t) || t.Size() > shortFormula):
		return s.narrow(p.assuming(algebra.Not(t.Arg(0)), t.Arg(1)))
	case t.Op() == logic.OpIte && s.questions < maxQuestions:
		return s.narrow(s.firstOpen(p.assuming(t.Arg(0), t.Arg(1)), p.assuming(algebra.Not(t.Arg(0)), t.Arg(2))))
	}
	return p
}

const shortFormula = 30

// byCases goes on where a goal reads a list that has just been stored into: at that place, or at the others.
func (s *scene) byCases(p part) part {
	if p.goal.Size() > largestShown || s.questions >= maxQuestions {
		return p
	}
	for _, choice := range algebra.Subterms(algebra.Is(logic.OpIte), p.goal) {
		test := choice.Arg(0)
		for i, d := range p.way {
			if d.variable == nil || test.Op() != logic.OpEq || !test.Mentions(d.variable.Symbol()) {
				continue
			}
			decided := func(truth *logic.Term) *logic.Term { return algebra.Simplify(algebra.Replace(p.goal, test, truth)) }
			here := p.assuming(test, decided(logic.True)).pinning(i, test)
			return s.byCases(s.narrow(s.firstOpen(here, p.assuming(logic.Not(test), decided(logic.False)))))
		}
	}
	return p
}

// pinning is p without the quantifier way[i], if an equation gives its variable a value from outside.
func (p part) pinning(i int, equation *logic.Term) part {
	quantifier := p.way[i]
	value, ok := algebra.Pinned(equation, quantifier.variable)
	if !ok || slices.ContainsFunc(p.way[i:], func(d descent) bool { return d.variable != nil && value.Mentions(d.variable.Symbol()) }) {
		return p
	}
	at := func(t *logic.Term) *logic.Term {
		if t == nil {
			return nil
		}
		return algebra.At(t, quantifier.variable, value)
	}
	way := append(slices.Clone(p.way[:i]), descent{condition: algebra.Within(value, quantifier.lo, quantifier.hi)})
	for _, d := range p.way[i+1:] {
		way = append(way, descent{d.variable, at(d.lo), at(d.hi), at(d.condition)})
	}
	return part{p.Context, way, at(p.goal)}
}

// inductive is the half of an induction that has no proof, under that many outer quantifiers.
func inductive(claim *logic.Term, outer int, downwards, atBase bool) *logic.Term {
	if claim.Op() == logic.OpImplies {
		return logic.Implies(claim.Arg(0), inductive(claim.Arg(1), outer, downwards, atBase))
	}
	lo, hi, f := claim.Arg(0), claim.Arg(1), claim.Arg(2)
	k, body := algebra.Open(f)
	last, next := algebra.Offset(hi, -1), logic.Apply(f, algebra.Offset(k, 1))
	switch {
	case outer > 0:
		return logic.All(lo, hi, logic.Bind(k, inductive(body, outer-1, downwards, atBase)))
	case atBase && downwards:
		return logic.Implies(logic.Lt(lo, hi), logic.Apply(f, last))
	case atBase:
		return logic.Implies(logic.Lt(lo, hi), logic.Apply(f, lo))
	case downwards:
		body, next = next, body
	}
	return logic.All(lo, last, logic.Bind(k, logic.Implies(body, next)))
}
