package solver

import (
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// lit is twice the number of a node, plus one if it is negated.
type lit int32

const noLit lit = -1

func (l lit) not() lit       { return l ^ 1 }
func (l lit) negative() bool { return l&1 == 1 }

type clauseKind uint8

const (
	given      clauseKind = iota // a fact
	connective                   // part of the meaning of And, Or or Implies
	lemma                        // negated premises, and last a conclusion
	linear                       // bounds that contradict each other
	identity                     // equations of rationals that add up to one which is false
	learned
)

// clause is a disjunction, with what is needed to prove it. Its literals never move.
type clause struct {
	kind    clauseKind
	lits    []lit
	watched [2]int32 // positions in lits
	next    [2]*clause
	eager   bool // make a premise false before the conclusion true

	node *node // connective, or a lemma that only says what this formula means
	part int   // connective: 0 or 1 for the clause about that side alone, or 2

	premises   []*logic.Term                      // lemma
	conclusion *logic.Term                        // lemma, given
	law        func() pure.Law                    // lemma, if it is one law
	use        func(rest *pure.Proof) *pure.Proof // lemma, if it is not: adds the conclusion

	weights []number // linear, identity: negative where an equation is read from right to left

	steps    []step // learned: what follows when all of lits are false
	conflict *clause
	entailed bool // its first literal follows by arithmetic, and so tells nothing new
	usage    *usage
}

// step is a literal with the clause that forces it.
type step struct {
	lit    lit
	reason *clause
}

// clauses is the propositional part of a search.
type clauses struct {
	nodes      []*node
	trail      []lit
	levels     []int // where each decision is in the trail
	propagated int
	replaying  bool    // nothing is watched
	cuts       int     // branches on fractions while replaying
	broken     *clause // false without any decision
}

func (s *clauses) node(l lit) *node { return s.nodes[l>>1] }

// assigned is 1 if l is on the trail, -1 if its negation is, and otherwise 0.
func (s *clauses) assigned(l lit) int8 {
	if l.negative() {
		return -s.node(l).assigned
	}
	return s.node(l).assigned
}

func (s *clauses) assign(l lit, reason *clause) {
	n := s.node(l)
	n.assigned, n.phase = 1, !l.negative()
	if l.negative() {
		n.assigned = -1
	}
	n.level, n.reason = len(s.levels), reason
	s.trail = append(s.trail, l)
}

// watch links c into the list of its literal at position i.
func (s *clauses) watch(c *clause, slot, i int) {
	head := &s.node(c.lits[i]).watchers[c.lits[i]&1]
	c.watched[slot], c.next[slot], *head = int32(i), *head, c
}

// attach adds a clause while there is no decision.
func (s *clauses) attach(c *clause) {
	if s.replaying {
		return
	}
	first := -1
	for i, l := range c.lits {
		switch {
		case s.assigned(l) > 0:
			return
		case s.assigned(l) < 0 || first >= 0 && l == c.lits[first]:
		case first < 0:
			first = i
		default:
			s.watch(c, 0, first)
			s.watch(c, 1, i)
			return
		}
	}
	switch {
	case first >= 0:
		s.assign(c.lits[first], c)
	case s.broken == nil:
		s.broken = c
	}
}

func (s *search) propagate() *clause {
	for s.propagated < len(s.trail) {
		l := s.trail[s.propagated]
		s.propagated++
		s.spend(6)
		if conflict := s.assert(l); conflict != nil {
			return conflict
		}
		if conflict := s.falsify(l.not()); conflict != nil {
			return conflict
		}
	}
	return s.consistent()
}

// falsify visits the clauses that watch l.
func (s *search) falsify(l lit) *clause {
	for link := &s.node(l).watchers[l&1]; *link != nil; {
		c, slot := *link, 0
		if c.lits[c.watched[0]] != l {
			slot = 1
		}
		s.spend(1)
		other := c.lits[c.watched[1-slot]]
		if s.assigned(other) <= 0 {
			i := slices.IndexFunc(c.lits, func(m lit) bool { return m != other && s.assigned(m) >= 0 })
			switch {
			case i >= 0:
				*link = c.next[slot]
				s.watch(c, slot, i)
				continue
			case s.assigned(other) < 0:
				return c
			}
			s.assign(other, c)
		}
		link = &c.next[slot]
	}
	return nil
}

func (s *search) backtrack(level int) {
	if level >= len(s.levels) {
		return
	}
	height := s.levels[level]
	for _, l := range s.trail[height:] {
		s.node(l).assigned = 0
	}
	s.trail, s.levels, s.propagated = s.trail[:height], s.levels[:level], min(s.propagated, height)
	s.retract(level)
}

func (s *search) levelOf(c *clause) (level int) {
	for _, l := range c.lits {
		level = max(level, s.node(l).level)
	}
	return level
}

// collect adds to c the literals of reason from earlier levels, and marks and counts those of the last.
func (s *search) collect(c, reason *clause, except lit) (marked int) {
	for _, l := range reason.lits {
		if n := s.node(l); l != except && n.seenIn != c && n.level > 0 {
			n.seenIn = c
			if n.level == len(s.levels) {
				marked++
			} else {
				c.lits = append(c.lits, l)
			}
		}
	}
	return marked
}

// learn resolves a conflict back to one literal of the last level, and asserts its negation.
func (s *search) learn(conflict *clause) {
	c := &clause{kind: learned, conflict: conflict, lits: []lit{noLit}}
	open := s.collect(c, conflict, noLit)
	for _, l := range slices.Backward(s.trail) {
		n := s.node(l)
		if n.seenIn != c {
			continue
		}
		if open--; open == 0 {
			c.lits[0] = l.not()
			break
		}
		c.steps = append(c.steps, step{l, n.reason})
		open += s.collect(c, n.reason, l)
	}
	s.spend(40 + 4*len(c.steps))
	level, second := 0, 0
	for i, l := range c.lits[1:] {
		if s.node(l).level > level {
			level, second = s.node(l).level, i+1
		}
	}
	s.backtrack(level)
	if second > 0 {
		s.watch(c, 0, 0)
		s.watch(c, 1, second)
	}
	s.assign(c.lits[0], c)
}

// solve returns a clause that is false without any decision, or nil once the
// model satisfies the clauses or asks for a lemma.
func (s *search) solve() *clause {
	for s.broken == nil {
		if conflict := s.propagate(); conflict != nil {
			s.backtrack(s.levelOf(conflict))
			if len(s.levels) == 0 {
				return conflict
			}
			s.learn(conflict)
			continue
		}
		decision := s.inspect()
		if decision == noLit && len(s.collisions) == 0 {
			decision = s.branch()
		}
		if decision == noLit {
			return nil
		}
		s.levels = append(s.levels, len(s.trail))
		s.assign(decision, nil)
	}
	return s.broken
}

// addLemma adds the clause that premises imply conclusion; the caller says how it is proved.
func (s *search) addLemma(conclusion *logic.Term, premises ...*logic.Term) *clause {
	c := &clause{kind: lemma, premises: premises, conclusion: conclusion, lits: make([]lit, 0, len(premises)+1)}
	for _, p := range premises {
		c.lits = append(c.lits, s.literal(p).not())
	}
	c.lits = append(c.lits, s.literal(conclusion))
	s.spend(64)
	s.attach(c)
	return c
}

func (s *search) addLaw(l pure.Law) *clause {
	c := s.addLemma(l.Conclusion(), l.Premises()...)
	c.law = func() pure.Law { return l }
	return c
}
