package diagnose

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// What the prover may spend to tell the open parts of a goal from the others.
const (
	stepsPerQuestion = 150_000
	maxQuestions     = 16
	maxCases         = 8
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
	case t.Op() == logic.OpAll && s.Origin.Purpose == rules.Preserved && algebra.Terms(s.At.Cursors).Has(algebra.Offset(t.Arg(1), -1)) && s.questions < maxQuestions:
		// A step has extended this range by one.
		lo, last := t.Arg(0), algebra.Offset(t.Arg(1), -1)
		newest := p.assuming(logic.Le(lo, last), s.tidy(logic.Apply(t.Arg(2), last)))
		return s.narrow(s.firstOpen(p.with(s.tidy(t.With(lo, last, t.Arg(2)))), newest))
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

// byCases goes on where a part reads a list that has just been stored into: at that place, or at the others.
func (s *scene) byCases(p part) part {
	if p.closed().Size() > largestShown || s.questions >= maxQuestions {
		return p
	}
	for _, choice := range algebra.Subterms(algebra.Is(logic.OpIte), append(p.supposed(), p.goal)...) {
		test := choice.Arg(0)
		for i, d := range slices.Backward(p.way) {
			if d.variable == nil || test.Op() != logic.OpEq || !test.Mentions(d.variable.Symbol()) {
				continue
			}
			if s.cases++; s.cases > maxCases {
				return p
			}
			here, elsewhere := p.deciding(i, test, true), p.deciding(i, test, false)
			if len(here.Samples) == 0 && evident(here.Facts, logic.False) {
				return s.byCases(part{p.Context, slices.Delete(elsewhere.way, i+1, i+2), elsewhere.goal})
			}
			return s.byCases(s.narrow(s.firstOpen(here.pinning(i, test), elsewhere)))
		}
	}
	return p
}

// deciding is p in the case that a test has that outcome. The test goes just inside the quantifier way[i].
func (p part) deciding(i int, test *logic.Term, outcome bool) part {
	condition := test
	if !outcome {
		condition = logic.Not(test)
	}
	p = p.changedAfter(i, func(t *logic.Term) *logic.Term { return algebra.At(t, test, algebra.Truth(outcome)) })
	return part{p.Assume(condition), slices.Insert(p.way, i+1, descent{condition: condition}), p.goal}
}

// changedAfter applies f to all that lies inside way[i].
func (p part) changedAfter(i int, f func(*logic.Term) *logic.Term) part {
	way := slices.Clone(p.way)
	for n := i + 1; n < len(way); n++ {
		if d := &way[n]; d.variable != nil {
			d.lo, d.hi = f(d.lo), f(d.hi)
		} else {
			d.condition = f(d.condition)
		}
	}
	return part{p.Context, way, f(p.goal)}
}

// pinning is p without the quantifier way[i], if an equation gives its variable a value.
func (p part) pinning(i int, equation *logic.Term) part {
	quantifier := p.way[i]
	value, ok := algebra.Pinned(equation, quantifier.variable)
	if !ok {
		return p
	}
	p = p.changedAfter(i, func(t *logic.Term) *logic.Term { return algebra.At(t, quantifier.variable, value) })
	p.way[i] = descent{condition: algebra.Within(value, quantifier.lo, quantifier.hi)}
	return p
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
