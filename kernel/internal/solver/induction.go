package solver

import (
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// A fact that relates neighbours in some other way than by a plain comparison,
// such as a lexicographic order, gives rise to conjectures about any two
// elements. Each is tried by a short search of its own.
const (
	rankConjecture  = 7
	conjectureSteps = 1500
)

// neighbours are two applications that a quantifier has at k and at k + 1.
type neighbours struct{ earlier, later *pattern }

// flat reports whether no binder in p mentions a bound variable.
func (p *pattern) flat() bool {
	return p.mentions == 0 || p.op != logic.OpAll && p.op != logic.OpAny && (p.function == nil || p.op == logic.OpApp) &&
		!slices.ContainsFunc(p.args, func(a *pattern) bool { return !a.flat() })
}

func (q *quantifier) findNeighbours() {
	body := q.pattern.args[2]
	if q.pattern.op != logic.OpAll || !body.flat() || len(q.crossings) > 0 || len(q.orders) > 0 && body.op != logic.OpAnd {
		return
	}
	for _, a := range q.pattern.binder.triggers {
		for _, b := range q.pattern.binder.triggers {
			if a.application.precedes(b.application) {
				q.neighbours = append(q.neighbours, neighbours{a.application, b.application})
			}
		}
	}
}

func (s *search) proposeConjectures(q *quantifier) {
	if fingerprint := mix(uint64(q.node.lit), 'n'); len(q.neighbours) > 0 && !s.tried[fingerprint] {
		s.propose(rankConjecture+rankGeneration*max(q.node.generation-1, 0), fingerprint, func() {
			s.generation = q.node.generation
			if s.conjectureTransitive(q) {
				return
			}
			for _, n := range q.neighbours {
				s.conjectureMonotone(q, n)
			}
		})
	}
}

// attemptBriefly is a proof of goal if there is a short one.
func (s *search) attemptBriefly(facts []*logic.Term, goal *logic.Term) *pure.Proof {
	kept := max(s.ticks-conjectureSteps*ticksPerStep, 0)
	s.ticks -= kept
	defer func() {
		s.ticks += kept
		survive(recover())
	}()
	return s.prove(facts, goal, false)
}

func (s *search) addProved(q *quantifier, conclusion *logic.Term, premises []*logic.Term, why *pure.Proof) {
	c := s.addLemma(conclusion, premises...)
	c.use = func(rest *pure.Proof) *pure.Proof { return pure.Have(conclusion, why, rest) }
	q.instances = append(q.instances, c)
}

func at(t, k *logic.Term) *logic.Term { return logic.Substitution{standIns[0].Symbol(): k}.Apply(t) }

// relation is the body of q with a for the earlier and b for the later of each two neighbours.
func (q *quantifier) relation(t, a, b *logic.Term) *logic.Term {
	for _, n := range q.neighbours {
		if logic.Equal(t, n.later.term) {
			return at(n.earlier.term, b)
		}
	}
	if logic.Equal(t, standIns[0]) {
		return a
	}
	args := t.Args()
	for i := range args {
		args[i] = q.relation(args[i], a, b)
	}
	return t.With(args...)
}

// conjectureTransitive tries to show by induction that any two elements are related as neighbours are.
func (s *search) conjectureTransitive(q *quantifier) bool {
	fact, end := q.node.formula, s.spell(q.hi.poly.shift(1))
	from := func(a *logic.Term) pure.Law {
		return pure.RangeInduction(logic.Add(a, logic.One), end,
			logic.Fn("b", func(b *logic.Term) *logic.Term { return q.relation(q.pattern.args[2].term, a, b) }))
	}
	a := s.fresh(fact)
	law := from(a)
	step := s.attemptBriefly(conjuncts(nil, fact, logic.Within(a, q.lo.term, q.hi.term)), law.Premises()[0])
	if step != nil {
		s.addProved(q, logic.All(q.lo.term, q.hi.term, logic.Fn("a", func(a *logic.Term) *logic.Term { return from(a).Conclusion() })),
			[]*logic.Term{fact}, pure.Intro(a.Symbol().Name, pure.Use(law, []*pure.Proof{step}, pure.Assumption())))
	}
	return step != nil
}

// conjectureMonotone tries to show, from the universal facts, that a sequence rises or falls.
func (s *search) conjectureMonotone(q *quantifier, n neighbours) {
	if !n.earlier.term.Sort().IsNumber() {
		return
	}
	facts := []*logic.Term{q.node.formula}
	for _, c := range s.roots {
		if c.conclusion.Op() == logic.OpAll && c.lits[0] != q.node.lit {
			facts = append(facts, c.conclusion)
		}
	}
	lo, hi := q.lo.term, q.hi.term
	if len(q.edges) > 0 { // the body makes an exception, presumably of the end that has no neighbour
		if n.later.term.Size() < n.earlier.term.Size() {
			lo = s.spell(q.lo.poly.shift(1))
		} else {
			hi = s.spell(q.hi.poly.shift(-1))
		}
	}
	for _, f := range []*logic.Term{n.earlier.term, logic.Make(logic.OpNeg, n.earlier.term)} {
		for _, least := range []*logic.Term{logic.One, logic.Zero} {
			law := pure.Neighbours(lo, hi, abstract(f), least)
			if step := s.attemptBriefly(facts, law.Premises()[0]); step != nil {
				s.addProved(q, law.Conclusion(), facts, pure.Use(law, []*pure.Proof{step}, pure.Assumption()))
				return
			}
		}
	}
}
