// Package solver looks for pure proofs. It is not trusted.
//
// It refutes the negated goal by clause learning over a simplex tableau, and is
// led by the tableau's model throughout: it decides a literal only where the
// model breaks a clause, and adds a lemma (a congruence, an instance, a
// product) only where the model contradicts it or says nothing about it. The
// certificate holds what the last conflict depends on, and no more.
package solver

import (
	"slices"
	"strconv"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// Budget is a number of steps that several searches share. A step takes about a microsecond.
type Budget struct{ left int }

// NewBudget allows n steps.
func NewBudget(n int) *Budget { return &Budget{n} }

// Left is the number of steps not yet spent.
func (b *Budget) Left() int { return b.left }

// Spend takes n steps, and reports whether there were that many.
func (b *Budget) Spend(n int) bool {
	enough := n <= b.left
	b.left = max(b.left-n, 0)
	return enough
}

// Prove returns a proof of goal from facts, or nil if it finds none within limit steps of b.
func Prove(facts []*logic.Term, goal *logic.Term, limit int, b *Budget) *pure.Proof {
	return new(attempt).run(facts, goal, limit, b)
}

// ProveWithSums is Prove with the laws of sums. Without them, a sum is a function of its closed parts.
func ProveWithSums(facts []*logic.Term, goal *logic.Term, limit int, b *Budget, advisor Advisor) *pure.Proof {
	return (&attempt{advisor: advisor}).run(facts, goal, limit, b)
}

func (a *attempt) run(facts []*logic.Term, goal *logic.Term, limit int, b *Budget) *pure.Proof {
	allowed := min(limit, b.left, 1<<40) * ticksPerStep
	a.ticks, a.inScope, a.resolution = allowed, append(slices.Clip(facts), goal), coarsest
	defer func() {
		b.Spend((allowed - max(a.ticks, 0) + ticksPerStep - 1) / ticksPerStep)
		survive(recover())
	}()
	return a.finelyEnough(conjuncts(nil, facts...), goal)
}

func (a *attempt) finelyEnough(facts []*logic.Term, goal *logic.Term) (proof *pure.Proof) {
	defer func() {
		if recovered := recover(); recovered == any(tooCoarse{}) {
			proof = a.finelyEnough(facts, goal)
		} else if recovered != nil {
			panic(recovered)
		}
	}()
	return a.prove(facts, goal, true)
}

// ticksPerStep lets work much smaller than a step be counted.
const ticksPerStep = 64

// giveUp is the panic that ends an attempt: no steps left, no lemma left to try, or numbers that keep growing.
type giveUp struct{}

// survive passes on any recovered panic but giveUp.
func survive(recovered any) {
	if recovered != nil && recovered != any(giveUp{}) {
		panic(recovered)
	}
}

// attempt is what the searches for one call of Prove share.
type attempt struct {
	ticks   int
	inScope []*logic.Term
	names   int
	advisor Advisor // nil unless the laws of sums may be used

	resolution number // the steps in the rational 1
}

func (a *attempt) spend(ticks int) {
	if a.ticks -= ticks; a.ticks < 0 {
		panic(giveUp{})
	}
}

// fresh is a new variable for the binder of q. No name in a source file has a prime.
func (a *attempt) fresh(q *logic.Term) *logic.Term {
	hint, sort := q.Arg(q.Arity() - 1).Binder()
	for {
		a.names++
		k := logic.Var(hint+"'"+strconv.Itoa(a.names), sort)
		if !slices.ContainsFunc(a.inScope, func(t *logic.Term) bool { return t.Mentions(k.Symbol()) }) {
			return k
		}
	}
}

func conjuncts(list []*logic.Term, formulas ...*logic.Term) []*logic.Term {
	list = slices.Clip(list)
	for _, f := range formulas {
		list = appendConjuncts(list, f)
	}
	return list
}

func appendConjuncts(list []*logic.Term, f *logic.Term) []*logic.Term {
	if f.Op() == logic.OpAnd {
		return appendConjuncts(appendConjuncts(list, f.Arg(0)), f.Arg(1))
	}
	return append(list, f)
}

func among(facts []*logic.Term, goal *logic.Term) bool {
	if goal.Op() == logic.OpAnd {
		return among(facts, goal.Arg(0)) && among(facts, goal.Arg(1))
	}
	return goal.Op() == logic.OpTrue || slices.ContainsFunc(facts, func(f *logic.Term) bool { return logic.Equal(f, goal) })
}

func isComparison(f *logic.Term) bool { return f.Op() == logic.OpLe || f.Op() == logic.OpLt }

// prove takes the goal apart and refutes the negation of each piece. Unless
// derive is set, it adds no lemma that needs a search of its own.
func (a *attempt) prove(facts []*logic.Term, goal *logic.Term, derive bool) *pure.Proof {
	a.spend(len(facts) + 1)
	if among(facts, goal) {
		return pure.Assumption()
	}
	switch op := goal.Op(); {
	case op == logic.OpAll:
		k := a.fresh(goal)
		facts = conjuncts(facts, logic.Within(k, goal.Arg(0), goal.Arg(1)))
		return pure.Intro(k.Symbol().Name, a.prove(facts, logic.Apply(goal.Arg(2), k), derive))
	case op == logic.OpEvery:
		x := a.fresh(goal)
		return pure.Intro(x.Symbol().Name, a.prove(facts, logic.Apply(goal.Arg(0), x), derive))
	case op == logic.OpImplies:
		return pure.Suppose(a.prove(conjuncts(facts, goal.Arg(0)), goal.Arg(1), derive))
	case op == logic.OpEq && goal.Arg(0).Sort() == logic.Bool:
		law := pure.IffIntro(goal.Arg(0), goal.Arg(1))
		return pure.Use(law, []*pure.Proof{a.prove(facts, law.Premises()[0], derive)}, pure.Assumption())
	case op == logic.OpAnd && (!isComparison(goal.Arg(0)) || !isComparison(goal.Arg(1))):
		return sharing(a.prove(facts, goal.Arg(0), derive), facts, func(left *pure.Proof, facts []*logic.Term) *pure.Proof {
			return pure.Both(left, a.prove(facts, goal.Arg(1), derive))
		})
	case op == logic.OpFalse:
		return newSearch(a, derive).refute(facts, nil)
	case op == logic.OpNot:
		return pure.Contra(newSearch(a, derive).refute(conjuncts(facts, goal.Arg(0)), nil))
	}
	return newSearch(a, derive).refute(facts, goal)
}

// sharing keeps the steps with which p starts to add hypotheses, and hands the
// rest of p to finish, with those hypotheses among the facts.
func sharing(p *pure.Proof, facts []*logic.Term, finish func(rest *pure.Proof, facts []*logic.Term) *pure.Proof) *pure.Proof {
	sub := p.Subproofs()
	rest := func(added ...*logic.Term) *pure.Proof {
		return sharing(sub[len(sub)-1], conjuncts(facts, added...), finish)
	}
	switch p.Step() {
	case pure.StepHave:
		return pure.Have(p.Formula(), sub[0], rest(p.Formula()))
	case pure.StepInstance:
		return pure.Instance(p.Formula(), p.At(), sub[0], rest(logic.Apply(p.Formula().Arg(2), p.At())))
	case pure.StepUse:
		return pure.Use(p.Law(), sub[:len(sub)-1], rest(p.Law().Conclusion()))
	}
	return finish(p, facts)
}

// search is the state of one refutation.
type search struct {
	*attempt
	derive bool
	goal   *logic.Term // if the first root is its negation
	clauses
	tableau
	universe
	survey
	floatClasses
	ordered   bool // the laws of the order of floats are in use
	proposals []proposal
	witnesses []*witness
	series    map[*term]*series
	focus     []uint64 // the outlines of the goal's sums
	goalNodes int      // the first so many nodes are parts of the goal
	ventures  map[uint64]venture
	tried     map[uint64]bool // fingerprints of the lemmas that were added
	guesses   int             // products that were split on a value
}

func newSearch(a *attempt, derive bool) *search {
	return &search{attempt: a, derive: derive, universe: newUniverse(), tried: map[uint64]bool{},
		series: map[*term]*series{}, ventures: map[uint64]venture{}}
}

// refute proves goal by contradiction, or False if there is none.
func (s *search) refute(facts []*logic.Term, goal *logic.Term) *pure.Proof {
	start := s.ticks
	if goal != nil {
		s.goal, facts = goal, append(slices.Clip(facts), logic.Not(goal))
	}
	// The goal and the newest facts come first, so that they are split on first.
	if len(facts) > 0 {
		s.focusOn(facts[len(facts)-1])
	}
	for i, f := range slices.Backward(facts) {
		if s.generation = 0; s.advisor != nil && i < len(facts)-1 && f.Op() == logic.OpImplies {
			s.generation = 1 // what only a guarded fact reads seldom matters
		}
		c := &clause{kind: given, lits: []lit{s.literal(f)}, conclusion: f}
		s.roots = append(s.roots, c)
		if s.attach(c); i == len(facts)-1 {
			s.goalNodes = len(s.nodes)
		}
	}
	for {
		s.defineTerms()
		if conflict := s.solve(); conflict != nil {
			return s.certificate(conflict, start-s.ticks)
		}
		if !s.refine() {
			panic(giveUp{})
		}
	}
}

// refine adds lemmas that rule out the present model, if it can find any.
func (s *search) refine() bool {
	s.backtrack(0)
	if s.separate() || s.expand() {
		return true
	}
	s.tabulate()
	if s.closeFloats() || s.closeCongruence() || s.closeFloatOrder() {
		return true
	}
	s.proposals = s.proposals[:0]
	s.proposeInstances()
	s.proposeQuotients()
	s.proposeConversions()
	s.proposeSums()
	s.proposeProducts()
	return s.accept()
}

// proposal is a lemma that may be worth adding. The lower its rank, the sooner.
type proposal struct {
	rank        int
	fingerprint uint64
	add         func()
}

// maxRank ends the chains of lemmas that feed on each other's terms.
const maxRank = 14

func (s *search) propose(rank int, fingerprint uint64, add func()) {
	if rank <= maxRank {
		s.proposals = append(s.proposals, proposal{rank, fingerprint, add})
	}
}

func (s *search) accept() bool {
	best := maxRank
	for _, p := range s.proposals {
		best = min(best, p.rank)
	}
	for _, p := range s.proposals {
		if p.rank == best && s.first(p.fingerprint) {
			p.add()
		}
	}
	return len(s.proposals) > 0
}

// first reports whether a lemma has not been added yet, and notes that it now is.
func (s *search) first(fingerprint uint64) bool {
	seen := s.tried[fingerprint]
	s.tried[fingerprint] = true
	return !seen
}

// mix combines hashes. A collision can only lose a proof, or give one that the checker refuses.
func mix(a, b uint64) uint64 {
	h := (a*0x9e3779b97f4a7c15 ^ b) * 0xd6e8feb86659fd93
	h = (h ^ h>>32) * 0xa0761d6478bd642f
	return h ^ h>>29
}
