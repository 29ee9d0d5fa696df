package pure

import (
	"errors"
	"fmt"
	"slices"

	"lgtm/kernel/logic"
)

// Check reports whether p proves goal from facts, and which of the facts it uses.
func Check(facts []*logic.Term, goal *logic.Term, p *Proof) (used []*logic.Term, err error) {
	defer func() {
		if r := recover(); r != nil { // a term that no constructor made
			used, err = nil, fmt.Errorf("malformed proof: %v", r)
		}
	}()
	if err := formulas(append(slices.Clip(facts), goal)...); err != nil {
		return nil, err
	}
	c := &context{newest: map[logic.Key]int{}, used: make([]bool, len(facts))}
	for i, fact := range facts {
		c.add(fact, i)
	}
	if err := c.check(goal, p); err != nil {
		return nil, err
	}
	for i, fact := range facts {
		if c.used[i] {
			used = append(used, fact)
		}
	}
	return used, nil
}

func formulas(terms ...*logic.Term) error {
	for _, t := range terms {
		if t == nil || t.Sort() != logic.Bool || !t.Closed() {
			return fmt.Errorf("%v is not a closed formula", t)
		}
	}
	return nil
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

func (c *context) need(hypotheses ...*logic.Term) error {
	for _, h := range hypotheses {
		if h == nil || !c.has(h) {
			return fmt.Errorf("%v is not a hypothesis", h)
		}
	}
	return nil
}

// under checks p with more hypotheses.
func (c *context) under(goal *logic.Term, p *Proof, more ...*logic.Term) error {
	height := len(c.stack)
	for _, formula := range more {
		c.add(formula, derived)
	}
	err := c.check(goal, p)
	for _, h := range slices.Backward(c.stack[height:]) {
		c.newest[h.formula.Key()] = h.hides
	}
	c.stack = c.stack[:height]
	return err
}

// fresh is the variable that q binds, under a name that nothing in scope mentions.
func (c *context) fresh(name string, q, goal *logic.Term) (*logic.Term, error) {
	_, sort := q.Arg(q.Arity() - 1).Binder()
	k := logic.Var(name, sort)
	if name == "" || q.Mentions(k.Symbol()) || goal.Mentions(k.Symbol()) ||
		slices.ContainsFunc(c.stack, func(h hypothesis) bool { return h.formula.Mentions(k.Symbol()) }) {
		return nil, fmt.Errorf("the variable %q is not new", name)
	}
	return k, nil
}

func (c *context) check(goal *logic.Term, p *Proof) error {
	if p == nil {
		return fmt.Errorf("no proof of %v", goal)
	}
	switch p.step {
	case StepHave, StepCases, StepInstance, StepObtain, StepChoose, StepAbsurd:
		if err := formulas(p.formula); err != nil {
			return err
		}
		if c.arithmetic && !Arithmetic(p.formula) {
			return fmt.Errorf("%v is not arithmetic", p.formula)
		}
	}
	sub := p.subproofs
	switch p.step {
	case StepAssumption:
		return c.assumption(goal)
	case StepHave:
		if err := c.check(p.formula, sub[0]); err != nil {
			return err
		}
		return c.under(goal, sub[1], p.formula)
	case StepCases:
		if err := c.under(goal, sub[0], p.formula); err != nil {
			return err
		}
		return c.under(goal, sub[1], logic.Not(p.formula))
	case StepIntro:
		return c.intro(goal, p)
	case StepSuppose:
		if goal.Op() != logic.OpImplies {
			return fmt.Errorf("%v is not an implication", goal)
		}
		return c.under(goal.Arg(1), sub[0], goal.Arg(0))
	case StepBoth:
		if goal.Op() != logic.OpAnd {
			return fmt.Errorf("%v is not a conjunction", goal)
		}
		if err := c.check(goal.Arg(0), sub[0]); err != nil {
			return err
		}
		return c.check(goal.Arg(1), sub[1])
	case StepUse:
		return c.use(goal, p)
	case StepInstance:
		return c.instance(goal, p)
	case StepObtain:
		return c.obtain(goal, p)
	case StepChoose:
		return c.choose(goal, p)
	case StepContra:
		return c.under(logic.False, sub[0], Opposite(goal))
	case StepAbsurd:
		if err := c.need(logic.Not(p.formula)); err != nil {
			return err
		}
		return c.check(p.formula, sub[0])
	case StepArith:
		return c.arith(goal, p)
	case StepFarkas:
		return c.farkas(p)
	}
	return errors.New("a proof without a step")
}

func (c *context) assumption(goal *logic.Term) error {
	switch {
	case goal.Op() == logic.OpTrue || c.has(goal):
		return nil
	case goal.Op() == logic.OpAnd:
		return errors.Join(c.assumption(goal.Arg(0)), c.assumption(goal.Arg(1)))
	}
	return c.need(goal)
}

func (c *context) intro(goal *logic.Term, p *Proof) error {
	if goal.Op() != logic.OpAll && goal.Op() != logic.OpEvery {
		return fmt.Errorf("%v is not universal", goal)
	}
	k, err := c.fresh(p.name, goal, goal)
	if err != nil {
		return err
	}
	if goal.Op() == logic.OpEvery {
		return c.check(logic.Apply(goal.Arg(0), k), p.subproofs[0])
	}
	return c.under(logic.Apply(goal.Arg(2), k), p.subproofs[0], logic.Le(goal.Arg(0), k), logic.Lt(k, goal.Arg(1)))
}

func (c *context) use(goal *logic.Term, p *Proof) error {
	l := p.law
	if err := formulas(append(l.Premises(), l.conclusion)...); err != nil {
		return fmt.Errorf("law %q: %w", l.name, err)
	}
	switch {
	case slices.ContainsFunc(l.args, func(a *logic.Term) bool { return a == nil || !a.Closed() }):
		return fmt.Errorf("law %s has an argument that is not closed", l.name)
	case len(p.subproofs) != len(l.premises)+1:
		return fmt.Errorf("law %s has %d premises", l.name, len(l.premises))
	case c.arithmetic && (!l.Elementary() || !Arithmetic(l.conclusion)):
		return fmt.Errorf("law %s is not arithmetic", l.name)
	}
	for i, premise := range l.premises {
		if err := c.check(premise, p.subproofs[i]); err != nil {
			return fmt.Errorf("law %s: %w", l.name, err)
		}
	}
	return c.under(goal, p.subproofs[len(l.premises)], l.conclusion)
}

func (c *context) instance(goal *logic.Term, p *Proof) error {
	all := p.formula
	if all.Op() != logic.OpAll || p.at == nil || p.at.Sort() != logic.Int || !p.at.Closed() {
		return fmt.Errorf("%v has no instance at %v", all, p.at)
	}
	if err := c.need(all); err != nil {
		return err
	}
	if err := c.check(logic.Within(p.at, all.Arg(0), all.Arg(1)), p.subproofs[0]); err != nil {
		return err
	}
	return c.under(goal, p.subproofs[1], logic.Apply(all.Arg(2), p.at))
}

func (c *context) obtain(goal *logic.Term, p *Proof) error {
	some := p.formula
	if some.Op() != logic.OpAny {
		return fmt.Errorf("%v is not existential", some)
	}
	if err := c.need(some); err != nil {
		return err
	}
	k, err := c.fresh(p.name, some, goal)
	if err != nil {
		return err
	}
	return c.under(goal, p.subproofs[0], logic.Le(some.Arg(0), k), logic.Lt(k, some.Arg(1)), logic.Apply(some.Arg(2), k))
}

func (c *context) choose(goal *logic.Term, p *Proof) error {
	choice := Choice(p.formula, p.name)
	if choice == nil {
		return fmt.Errorf("%v is not quantified", p.formula)
	}
	if _, err := c.fresh(p.name, p.formula, goal); err != nil {
		return err
	}
	return c.under(goal, p.subproofs[0], choice)
}

func (c *context) arith(goal *logic.Term, p *Proof) error {
	if err := c.need(p.hypotheses...); err != nil {
		return err
	}
	for _, formula := range append(p.Hypotheses(), goal) {
		if !Arithmetic(formula) {
			return fmt.Errorf("%v is not arithmetic", formula)
		}
	}
	inner := &context{newest: map[logic.Key]int{}, arithmetic: true}
	return inner.under(goal, p.subproofs[0], p.hypotheses...)
}
