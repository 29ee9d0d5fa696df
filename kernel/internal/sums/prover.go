// Package sums proves pure goals. It reasons about sums and folds itself, with
// samples to choose each move, and leaves all else to the solver. It is untrusted.
package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/internal/solver"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// The solver's steps for a goal that is expected to hold, and for a mere question.
const (
	fullEffort  = 60_000
	lightEffort = 5_000
)

// What other work is charged, in the solver's steps.
const (
	moveCost     = 300
	nodesPerStep = 60
)

// Prover remembers its answers, across the attempts on one spec.
type Prover struct {
	budget  *solver.Budget
	blank   *model.Sample
	charged int // of the work on samples
	proved  map[logic.Key][]answer
	failed  map[question]int // the effort that was spent in vain
	guessed map[logic.Key]bool

	stepwise    bool // the solver has the first try at a goal with sums
	reindexings int  // under way
	describing  bool // a remark is being proved, which gets no remarks of its own

	Precondition []*logic.Term

	Insistent bool // a person has given hints, so a goal that fails is worth a costlier try

	Patience int  // multiplies the effort for a goal that is expected to hold
	CutShort bool // the solver has been stopped on such a goal

	// Meanings are the closed forms of families, as functions of their indices.
	// They only suggest where a sum has its terms.
	Meanings map[logic.Symbol]*logic.Term
}

type answer struct {
	proof *pure.Proof
	used  []*logic.Term
	fresh []string // the names that the proof introduces
}

type question struct{ facts, goal logic.Key }

// NewProver makes a prover that stops answering after that many steps. Testing
// on the samples that are made from blank counts too.
func NewProver(steps int, blank *model.Sample) *Prover {
	p := &Prover{blank: blank, Patience: 1, proved: map[logic.Key][]answer{}, failed: map[question]int{},
		guessed: map[logic.Key]bool{}, Meanings: map[logic.Symbol]*logic.Term{}}
	p.Begin(steps, false)
	return p
}

// Begin sets the budget anew, and says whether the solver is to reason about sums itself.
func (p *Prover) Begin(steps int, stepwise bool) {
	if p.budget = solver.NewBudget(steps); stepwise != p.stepwise {
		p.stepwise = stepwise
		clear(p.failed)
	}
}

// Exhausted reports whether the budget is spent.
func (p *Prover) Exhausted() bool { return p.Left() <= 0 }

// Left is what remains of the budget.
func (p *Prover) Left() int {
	work := p.blank.Work() / nodesPerStep
	p.budget.Spend(work - p.charged)
	p.charged = work
	return p.budget.Left()
}

// affordsMove charges for one move, and reports whether any budget is left.
func (p *Prover) affordsMove() bool { return p.budget.Spend(moveCost) && !p.Exhausted() }

// Prove finds a proof of goal, with the facts of c that it uses, or nil.
func (p *Prover) Prove(c model.Context, goal *logic.Term) (*pure.Proof, []*logic.Term) {
	return p.orInsist(c, goal, func() (*pure.Proof, []*logic.Term) {
		return p.remembering(c, goal, fullEffort, func(int) *pure.Proof { return p.prove(c, goal) })
	})
}

// Evident reports whether goal has a short proof.
func (p *Prover) Evident(c model.Context, goal *logic.Term) bool {
	return goal.Op() == logic.OpTrue || c.Passes(goal) && p.solveWithin(c, goal, lightEffort) != nil
}

func (p *Prover) solve(c model.Context, goal *logic.Term) *pure.Proof {
	if !c.Passes(goal) {
		return nil
	}
	return p.solveWithin(c, goal, fullEffort-1)
}

func (p *Prover) solveWithin(c model.Context, goal *logic.Term, effort int) *pure.Proof {
	proof, _ := p.remembering(c, goal, effort, func(effort int) *pure.Proof {
		return withLaws(c, goal, p.totalLaws(c, goal), func(c model.Context, goal *logic.Term) *pure.Proof {
			before := p.budget.Left()
			proof := solver.Prove(c.Facts, goal, effort, p.budget)
			if proof != nil || effort <= lightEffort || before-p.budget.Left() < effort {
				return proof
			}
			p.CutShort = true
			if fewer := relevant(c.Facts, goal); len(fewer) < len(logic.Conjuncts(logic.And(c.Facts...))) {
				return solver.Prove(fewer, goal, effort/2, p.budget)
			}
			return nil
		})
	})
	return proof
}

func (p *Prover) remembering(c model.Context, goal *logic.Term, effort int, find func(effort int) *pure.Proof) (*pure.Proof, []*logic.Term) {
	if effort > lightEffort {
		effort *= p.Patience
	}
	for _, known := range p.proved[goal.Key()] {
		if known.fits(c) {
			return known.proof, known.used
		}
	}
	asked := question{logic.And(c.Facts...).Key(), goal.Key()}
	if p.failed[asked] >= effort || p.Exhausted() {
		return nil, nil
	}
	proof := find(effort)
	used, err := pure.Check(c.Facts, goal, proof)
	if err != nil {
		if !p.Exhausted() {
			p.failed[asked] = effort
		}
		return nil, nil
	}
	p.proved[goal.Key()] = append(p.proved[goal.Key()], answer{proof, used, introduced(proof, nil)})
	return proof, used
}

func (a answer) fits(c model.Context) bool {
	return !slices.ContainsFunc(a.used, func(fact *logic.Term) bool { return !algebra.Terms(c.Facts).Has(fact) }) &&
		!slices.ContainsFunc(c.Symbols, func(s logic.Symbol) bool { return slices.Contains(a.fresh, s.Name) })
}

func introduced(proof *pure.Proof, names []string) []string {
	if proof.Name() != "" && !slices.Contains(names, proof.Name()) {
		names = append(names, proof.Name())
	}
	for _, sub := range proof.Subproofs() {
		names = introduced(sub, names)
	}
	return names
}

// prove takes goal apart until it is an equation that has sums or folds in it.
func (p *Prover) prove(c model.Context, goal *logic.Term) *pure.Proof {
	known := definitionsIn(c.Facts)
	if !known.aggregates(goal) {
		return p.solveGuided(c, goal)
	}
	if !c.Passes(goal) {
		return nil
	}
	switch goal.Op() {
	case logic.OpAnd:
		return chain(p.prove(c, goal.Arg(0)), func(left *pure.Proof) *pure.Proof {
			return chain(p.prove(c, goal.Arg(1)), func(right *pure.Proof) *pure.Proof { return pure.Both(left, right) })
		})
	case logic.OpImplies:
		return chain(p.prove(c.Assume(goal.Arg(0)), goal.Arg(1)), pure.Suppose)
	case logic.OpAll:
		inside, k, body := c.Enter(goal)
		return intro(k, p.prove(inside, body))
	case logic.OpEvery:
		inside, x, body := c.EnterFloat(goal.Arg(0))
		return intro(x, p.prove(inside, body))
	}
	t := task{Prover: p, Context: c, known: known, goal: goal}
	switch {
	case goal.Op() == logic.OpEq && algebra.IsNumber(goal.Arg(0)):
		return t.equate(algebra.Difference(goal.Arg(0), goal.Arg(1)))
	case algebra.Contains(known.unfolded(goal), algebra.Is(logic.OpFold)):
		return t.compareFolds(goal)
	}
	return t.relate()
}

// chain continues with a proof, if there is one.
func chain(proof *pure.Proof, then func(*pure.Proof) *pure.Proof) *pure.Proof {
	if proof == nil {
		return nil
	}
	return then(proof)
}

func intro(k *logic.Term, body *pure.Proof) *pure.Proof {
	return chain(body, func(body *pure.Proof) *pure.Proof { return pure.Intro(k.Symbol().Name, body) })
}

// task is a goal that the solver will close once enough facts have been added.
type task struct {
	*Prover
	model.Context
	known definitions
	goal  *logic.Term
	tried algebra.Terms // moves that are not to be made again
}

// next goes on with a task.
type next func(task) *pure.Proof

func (t task) close() *pure.Proof { return t.solve(t.Context, t.goal) }

func (t task) knowing(facts ...*logic.Term) task {
	t.Context = t.Know(facts...)
	return t
}

func (t task) having(tried *logic.Term) task {
	t.tried = append(slices.Clip(t.tried), tried)
	return t
}

// have adds a fact, if why is a proof.
func (t task) have(fact *logic.Term, why *pure.Proof, then next) *pure.Proof {
	return chain(why, func(why *pure.Proof) *pure.Proof {
		return chain(then(t.knowing(fact)), func(rest *pure.Proof) *pure.Proof { return pure.Have(fact, why, rest) })
	})
}

// applies reports whether the premises of a law can be proved.
func (t task) applies(law pure.Law) bool {
	return t.Passes(logic.And(law.Premises()...)) && !slices.ContainsFunc(law.Premises(), func(premise *logic.Term) bool {
		proof, _ := t.Prove(t.Context, premise)
		return proof == nil
	})
}

// use proves the premises of a law and adds its conclusion.
func (t task) use(law pure.Law, then next) *pure.Proof {
	if !t.applies(law) {
		return nil
	}
	var premises []*pure.Proof
	for _, premise := range law.Premises() {
		proof, _ := t.Prove(t.Context, premise)
		premises = append(premises, proof)
	}
	return chain(then(t.knowing(law.Conclusion())), func(rest *pure.Proof) *pure.Proof { return pure.Use(law, premises, rest) })
}

// decide goes on under condition and under its negation, or under the one that is evident.
func (t task) decide(condition *logic.Term, yes, no next) *pure.Proof {
	sides := []*logic.Term{condition, logic.Not(condition)}
	for i, then := range []next{yes, no} {
		if t.Evident(t.Context, sides[i]) {
			return t.have(sides[i], t.solveWithin(t.Context, sides[i], lightEffort), then)
		}
	}
	under := func(side *logic.Term, then next) *pure.Proof {
		t := t
		if t.Context = t.Assume(side); len(t.Samples) == 0 {
			if contradiction := t.solveWithin(t.Context, logic.False, fullEffort/4); contradiction != nil {
				return t.have(logic.False, contradiction, task.close)
			}
		}
		return then(t)
	}
	return chain(under(sides[0], yes), func(left *pure.Proof) *pure.Proof {
		return chain(under(sides[1], no), func(right *pure.Proof) *pure.Proof { return pure.Cases(condition, left, right) })
	})
}
