package coq

import (
	"fmt"
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// pureHypothesis is a formula that a step adds, or a conjunct of one. Coq takes
// a conjunction apart only if some step uses a part of it.
type pureHypothesis struct {
	formula     *logic.Term
	parent      *pureHypothesis
	left, right *pureHypothesis
	users       []*pureStep
	definition  *pureStep // the term that stands for it, if it has no name
	name        string
}

func (h *pureHypothesis) used() bool { return len(h.users) > 0 }

func (h *pureHypothesis) split() bool { return h.left != nil && (h.left.needed() || h.right.needed()) }

func (h *pureHypothesis) needed() bool { return h.used() || h.split() }

// includes reports whether part is h or one of its conjuncts.
func (h *pureHypothesis) includes(part *pureHypothesis) bool {
	return part != nil && (part == h || h.includes(part.parent))
}

// allUsers lists the steps that use h or a conjunct of it.
func (h *pureHypothesis) allUsers() []*pureStep {
	users := slices.Clone(h.users)
	if h.left != nil {
		for _, user := range slices.Concat(h.left.allUsers(), h.right.allUsers()) {
			if !slices.Contains(users, user) {
				users = append(users, user)
			}
		}
	}
	return users
}

// pureStep is a step of a pure proof with its goal, and with hypotheses in
// place of the formulas that name them. Steps that nothing uses are gone.
type pureStep struct {
	kind     pure.Step
	source   *pure.Proof
	goal     *logic.Term
	variable logic.Symbol // of Intro, Obtain or Choose
	uses     []*pureHypothesis
	weighed  []*pureHypothesis // by a Farkas over the rationals, one for each weight
	adds     []*pureHypothesis
	branches []*pureStep
	rest     *pureStep // nil if the step closes the goal
	nesting  int       // how many inlined terms it lies in
}

func (s *pureStep) use(hypotheses ...*pureHypothesis) {
	for _, h := range hypotheses {
		if !slices.Contains(s.uses, h) {
			s.uses, h.users = append(s.uses, h), append(h.users, s)
		}
	}
}

// discard forgets what s and the steps after it use.
func (s *pureStep) discard() {
	for _, h := range s.uses {
		h.users = slices.DeleteFunc(h.users, func(user *pureStep) bool { return user == s })
		if h.definition != nil {
			h.definition.discard()
		}
	}
	for _, branch := range s.branches {
		branch.discard()
	}
	if s.rest != nil {
		s.rest.discard()
	}
}

// pureContext holds the hypotheses in scope, newest last.
type pureContext map[logic.Key][]*pureHypothesis

func (c pureContext) push(formula *logic.Term, parent *pureHypothesis) *pureHypothesis {
	h := &pureHypothesis{formula: formula, parent: parent}
	c[formula.Key()] = append(c[formula.Key()], h)
	if formula.Op() == logic.OpAnd {
		h.left, h.right = c.push(formula.Arg(0), h), c.push(formula.Arg(1), h)
	}
	return h
}

func (c pureContext) pop(h *pureHypothesis) {
	if h.left != nil {
		c.pop(h.right)
		c.pop(h.left)
	}
	stack := c[h.formula.Key()]
	c[h.formula.Key()] = stack[:len(stack)-1]
}

// find prefers the oldest copy, so that a step which only repeats it can go.
func (c pureContext) find(formula *logic.Term) *pureHypothesis {
	for _, h := range c[formula.Key()] {
		if logic.Equal(h.formula, formula) {
			return h
		}
	}
	return nil
}

func (c pureContext) need(formula *logic.Term) *pureHypothesis {
	h := c.find(formula)
	if h == nil {
		panic(fmt.Sprintf("coq: an unchecked proof assumes %v", formula))
	}
	return h
}

// under resolves p with one more hypothesis.
func (c pureContext) under(formula, goal *logic.Term, p *pure.Proof) (*pureHypothesis, *pureStep) {
	h := c.push(formula, nil)
	defer c.pop(h)
	return h, c.resolve(goal, p)
}

func (c pureContext) resolve(goal *logic.Term, p *pure.Proof) *pureStep {
	s := &pureStep{kind: p.Step(), source: p, goal: goal}
	sub := p.Subproofs()
	continueWith := func(formula, goal *logic.Term) (needed bool) {
		h, rest := c.under(formula, goal, sub[len(sub)-1])
		s.adds, s.rest = []*pureHypothesis{h}, rest
		return h.needed()
	}
	switch s.kind {
	case pure.StepAssumption:
		return c.assumption(s)
	case pure.StepArith, pure.StepFarkas:
		if slices.ContainsFunc(p.Hypotheses(), func(h *logic.Term) bool { return !pure.Arithmetic(h) }) {
			return c.weigh(s)
		}
		return c.arith(s)
	case pure.StepBoth:
		return c.both(s, sub[0], sub[1])
	case pure.StepCases:
		return c.cases(s)
	case pure.StepAbsurd:
		s.use(c.need(logic.Not(p.Formula())))
		s.branches = []*pureStep{c.resolve(p.Formula(), sub[0])}
		s.mergeBranches()
	case pure.StepSuppose:
		continueWith(goal.Arg(0), goal.Arg(1))
		s.mergeSupposition()
	case pure.StepContra:
		continueWith(pure.Opposite(goal), logic.False)
		s.mergeSupposition()
	case pure.StepIntro:
		k, body := s.open(goal)
		if goal.Op() == logic.OpEvery {
			s.rest = c.resolve(body, sub[0])
		} else {
			continueWith(logic.Within(k, goal.Arg(0), goal.Arg(1)), body)
		}
	case pure.StepObtain:
		some := p.Formula()
		k, body := s.open(some)
		if !continueWith(logic.And(logic.Within(k, some.Arg(0), some.Arg(1)), body), goal) {
			return s.rest
		}
		s.use(c.need(some))
	case pure.StepChoose:
		s.open(p.Formula())
		if !continueWith(pure.Choice(p.Formula(), p.Name()), goal) {
			return s.rest
		}
	default:
		conclusion, premises := inferenceOf(p)
		if !continueWith(conclusion, goal) {
			return s.rest
		}
		if s.kind == pure.StepInstance {
			s.use(c.need(p.Formula()))
		}
		for i, premise := range premises {
			s.branches = append(s.branches, c.resolve(premise, sub[i]))
		}
		if s.rest.kind == pure.StepAssumption && slices.Equal(s.rest.uses, s.adds) {
			if s.kind == pure.StepHave {
				return s.branches[0]
			}
			s.adds, s.rest = nil, nil
			s.mergeBranches()
		} else if rest := s.rest; s.passOn() || s.inline() {
			return rest
		}
	}
	return s
}

// inferenceOf describes a Have, an Instance or a Use.
func inferenceOf(p *pure.Proof) (conclusion *logic.Term, premises []*logic.Term) {
	switch formula := p.Formula(); p.Step() {
	case pure.StepHave:
		return formula, []*logic.Term{formula}
	case pure.StepInstance:
		return logic.Apply(formula.Arg(2), p.At()), []*logic.Term{logic.Within(p.At(), formula.Arg(0), formula.Arg(1))}
	}
	return p.Law().Conclusion(), p.Law().Premises()
}

// open is the step's new variable, and the body of the quantifier there.
func (s *pureStep) open(quantified *logic.Term) (k, body *logic.Term) {
	f := quantified.Arg(quantified.Arity() - 1)
	_, sort := f.Binder()
	k = logic.Var(s.source.Name(), sort)
	s.variable = k.Symbol()
	return k, logic.Apply(f, k)
}

func (c pureContext) assumption(s *pureStep) *pureStep {
	switch {
	case s.goal.Op() == logic.OpAnd && c.find(s.goal) == nil:
		return c.both(s, s.source, s.source)
	case s.goal.Op() != logic.OpTrue:
		s.use(c.need(s.goal))
	}
	return s
}

func (c pureContext) cases(s *pureStep) *pureStep {
	condition := s.source.Formula()
	for i, formula := range []*logic.Term{condition, logic.Not(condition)} {
		h, branch := c.under(formula, s.goal, s.source.Subproofs()[i])
		if !h.needed() {
			s.discard()
			return branch
		}
		s.adds, s.branches = append(s.adds, h), append(s.branches, branch)
	}
	return s
}

func (c pureContext) both(s *pureStep, left, right *pure.Proof) *pureStep {
	s.kind = pure.StepBoth
	s.branches = []*pureStep{c.resolve(s.goal.Arg(0), left), c.resolve(s.goal.Arg(1), right)}
	s.mergeBranches()
	return s
}

func (c pureContext) weigh(s *pureStep) *pureStep {
	for _, formula := range s.source.Hypotheses() {
		s.weighed = append(s.weighed, c.need(formula))
	}
	s.use(s.weighed...)
	return s
}

func (c pureContext) arith(s *pureStep) *pureStep {
	var uses []*pureHypothesis
	for _, formula := range s.source.Hypotheses() {
		h := c.need(formula)
		if above := h.parent; above != nil && isInequality(above.left.formula) && isInequality(above.right.formula) &&
			pure.Arithmetic(above.formula) {
			h = above // cheaper than taking lo <= k < hi apart
		}
		uses = append(uses, h)
	}
	if s.kind == pure.StepArith && liaCases(uses, s.goal) > maxLiaCases {
		return c.resolve(s.goal, s.source.Subproofs()[0])
	}
	s.use(uses...)
	return s
}
