package pure

import (
	"fmt"
	"slices"

	"lgtm/kernel/logic"
)

// Check reports whether p proves goal from facts, and which of the facts it uses.
func Check(facts []*logic.Term, goal *logic.Term, p *Proof) (used []*logic.Term, err error) {
	defer func() {
		if r := recover(); r != nil { // a refusal, or a term that no constructor made
			used, err = nil, fmt.Errorf("a wrong or malformed proof: %v", r)
		}
	}()
	formulas(append(slices.Clip(facts), goal)...)
	c := &context{newest: map[logic.Key]int{}, used: make([]bool, len(facts))}
	for i, fact := range facts {
		c.add(fact, i)
	}
	c.check(goal, p)
	for i, fact := range facts {
		if c.used[i] {
			used = append(used, fact)
		}
	}
	return used, nil
}

func require(condition bool, format string, args ...any) {
	if !condition {
		panic(fmt.Sprintf(format, args...))
	}
}

func formulas(terms ...*logic.Term) {
	for _, t := range terms {
		require(t != nil && t.Sort() == logic.Bool && t.Closed(), "%v is not a closed formula", t)
	}
}

// derived is the origin of a hypothesis that is no part of a fact.
const derived = -1

type hypothesis struct {
	formula *logic.Term
	origin  int // the fact that it is a conjunct of
	hides   int // what newest held for its key before
}

// context is a stack of hypotheses.
type context struct {
	stack      []hypothesis
	newest     map[logic.Key]int // one more than a position in the stack
	used       []bool
	arithmetic bool // inside an Arith
}

func (c *context) add(formula *logic.Term, origin int) {
	c.stack = append(c.stack, hypothesis{formula, origin, c.newest[formula.Key()]})
	c.newest[formula.Key()] = len(c.stack)
	if formula.Op() == logic.OpAnd {
		c.add(formula.Arg(0), origin)
		c.add(formula.Arg(1), origin)
	}
}

func (c *context) has(formula *logic.Term) bool {
	at := c.newest[formula.Key()]
	if at == 0 || !logic.Equal(c.stack[at-1].formula, formula) {
		return false
	}
	if origin := c.stack[at-1].origin; origin != derived {
		c.used[origin] = true
	}
	return true
}

func (c *context) need(hypotheses ...*logic.Term) {
	for _, h := range hypotheses {
		require(h != nil && c.has(h), "%v is not a hypothesis", h)
	}
}

// under checks p with more hypotheses.
func (c *context) under(goal *logic.Term, p *Proof, more ...*logic.Term) {
	height := len(c.stack)
	for _, formula := range more {
		c.add(formula, derived)
	}
	c.check(goal, p)
	for _, h := range slices.Backward(c.stack[height:]) {
		c.newest[h.formula.Key()] = h.hides
	}
	c.stack = c.stack[:height]
}

// fresh makes the variable of a quantifier q, which nothing in scope mentions.
func (c *context) fresh(name string, q, goal *logic.Term) *logic.Term {
	_, sort := q.Arg(q.Arity() - 1).Binder()
	k := logic.Var(name, sort)
	assumed := slices.ContainsFunc(c.stack, func(h hypothesis) bool { return h.formula.Mentions(k.Symbol()) })
	require(name != "" && !q.Mentions(k.Symbol()) && !goal.Mentions(k.Symbol()) && !assumed, "the variable %q is not new", name)
	return k
}

func (c *context) check(goal *logic.Term, p *Proof) {
	require(p != nil, "no proof of %v", goal)
	switch p.step {
	case StepHave, StepCases, StepInstance, StepObtain, StepChoose, StepAbsurd:
		formulas(p.formula)
		require(!c.arithmetic || Arithmetic(p.formula), "%v is not arithmetic", p.formula)
	}
	switch sub := p.subproofs; p.step {
	case StepAssumption:
		c.assumption(goal)
	case StepHave:
		c.check(p.formula, sub[0])
		c.under(goal, sub[1], p.formula)
	case StepCases:
		c.under(goal, sub[0], p.formula)
		c.under(goal, sub[1], logic.Not(p.formula))
	case StepIntro:
		c.intro(goal, p)
	case StepSuppose:
		require(goal.Op() == logic.OpImplies, "%v is not an implication", goal)
		c.under(goal.Arg(1), sub[0], goal.Arg(0))
	case StepBoth:
		require(goal.Op() == logic.OpAnd, "%v is not a conjunction", goal)
		c.check(goal.Arg(0), sub[0])
		c.check(goal.Arg(1), sub[1])
	case StepUse:
		c.use(goal, p)
	case StepInstance:
		c.instance(goal, p)
	case StepObtain:
		c.obtain(goal, p)
	case StepChoose:
		choice := Choice(p.formula, p.name)
		require(choice != nil, "%v is not quantified", p.formula)
		c.fresh(p.name, p.formula, goal)
		c.under(goal, sub[0], choice)
	case StepContra:
		c.under(logic.False, sub[0], Opposite(goal))
	case StepAbsurd:
		c.need(logic.Not(p.formula))
		c.check(p.formula, sub[0])
	case StepArith:
		c.arith(goal, p)
	case StepFarkas:
		c.farkas(p)
	default:
		panic("a proof without a step")
	}
}

func (c *context) assumption(goal *logic.Term) {
	switch {
	case goal.Op() == logic.OpTrue || c.has(goal):
	case goal.Op() == logic.OpAnd:
		c.assumption(goal.Arg(0))
		c.assumption(goal.Arg(1))
	default:
		c.need(goal)
	}
}

func (c *context) intro(goal *logic.Term, p *Proof) {
	require(goal.Op() == logic.OpAll || goal.Op() == logic.OpEvery, "%v is not universal", goal)
	if k := c.fresh(p.name, goal, goal); goal.Op() == logic.OpEvery {
		c.check(logic.Apply(goal.Arg(0), k), p.subproofs[0])
	} else {
		c.under(logic.Apply(goal.Arg(2), k), p.subproofs[0], logic.Le(goal.Arg(0), k), logic.Lt(k, goal.Arg(1)))
	}
}

func (c *context) use(goal *logic.Term, p *Proof) {
	l := p.law
	formulas(append(l.Premises(), l.conclusion)...)
	for _, arg := range l.args {
		require(arg != nil && arg.Closed(), "law %s has an argument that is not closed", l.name)
	}
	require(len(p.subproofs) == len(l.premises)+1, "law %s has %d premises", l.name, len(l.premises))
	require(!c.arithmetic || l.Elementary() && Arithmetic(l.conclusion), "law %s is not arithmetic", l.name)
	for i, premise := range l.premises {
		c.check(premise, p.subproofs[i])
	}
	c.under(goal, p.subproofs[len(l.premises)], l.conclusion)
}

func (c *context) instance(goal *logic.Term, p *Proof) {
	all := p.formula
	require(all.Op() == logic.OpAll && p.at != nil && p.at.Sort() == logic.Int && p.at.Closed(), "%v has no instance at %v", all, p.at)
	c.need(all)
	c.check(logic.Within(p.at, all.Arg(0), all.Arg(1)), p.subproofs[0])
	c.under(goal, p.subproofs[1], logic.Apply(all.Arg(2), p.at))
}

func (c *context) obtain(goal *logic.Term, p *Proof) {
	some := p.formula
	require(some.Op() == logic.OpAny, "%v is not existential", some)
	c.need(some)
	k := c.fresh(p.name, some, goal)
	c.under(goal, p.subproofs[0], logic.Le(some.Arg(0), k), logic.Lt(k, some.Arg(1)), logic.Apply(some.Arg(2), k))
}

func (c *context) arith(goal *logic.Term, p *Proof) {
	c.need(p.hypotheses...)
	for _, formula := range append(p.Hypotheses(), goal) {
		require(Arithmetic(formula), "%v is not arithmetic", formula)
	}
	inner := &context{newest: map[logic.Key]int{}, arithmetic: true}
	inner.under(goal, p.subproofs[0], p.hypotheses...)
}
