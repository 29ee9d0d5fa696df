package solver

import (
	"slices"

	"lgtm/kernel/rules/pure"
)

// survey is what an inspection of the model finds. A term is relevant if the
// truth of the facts in that model rests on it; lemmas are about relevant terms only.
type survey struct {
	roots  []*clause // the facts
	lemmas []*clause // must hold, but make nothing relevant

	inspection   int
	marking      bool
	decision     lit
	collisions   []*node // equations that are assigned false but hold in the model
	comparisons  []lit
	floatAtoms   []lit
	applications []*term
	floats       []*term
	universals   []*quantifier
	unexpanded   []lit // quantifiers that are new to the value they have
}

// holds is the value of l: on the trail, or else in the model.
func (s *search) holds(l lit) bool {
	n := s.node(l)
	if n.assigned != 0 {
		return n.phase != l.negative()
	}
	if n.evaluated != s.inspection {
		n.evaluated = s.inspection
		s.ticks--
		switch n.kind {
		case inequality:
			n.truth = n.difference.value().sign() >= 0
		case equation:
			n.truth = n.difference.value().is(0)
		case junction:
			n.truth = (s.holds(n.sides[0]) && s.holds(n.sides[1])) != n.both.negative()
		case defined:
			n.truth = s.holds(n.sides[0])
		default:
			n.truth = n.phase
		}
	}
	return n.truth != l.negative()
}

// inspect returns a literal to decide if the model breaks a clause that matters.
func (s *search) inspect() lit {
	s.spend(8)
	s.inspection++
	s.marking, s.decision = true, noLit
	s.collisions, s.comparisons, s.floatAtoms = s.collisions[:0], s.comparisons[:0], s.floatAtoms[:0]
	s.applications, s.floats = s.applications[:0], s.floats[:0]
	s.universals, s.unexpanded = s.universals[:0], s.unexpanded[:0]
	if s.satisfyAll(s.roots) && s.satisfyInstances() {
		s.marking = false
		s.satisfyAll(s.lemmas)
	}
	return s.decision
}

func (s *search) satisfyInstances() bool {
	for i := 0; i < len(s.universals); i++ {
		if !s.satisfyAll(s.universals[i].instances) {
			return false
		}
	}
	return true
}

func (s *search) satisfyAll(cs []*clause) bool {
	for _, c := range cs {
		if !s.satisfy(c.lits, c.eager) {
			return false
		}
	}
	return true
}

// satisfy justifies the first of lits that holds. If none does, it picks the
// first or the last that is open as the decision, and returns false.
func (s *search) satisfy(lits []lit, first bool) bool {
	s.ticks--
	for _, l := range lits {
		if s.holds(l) {
			return s.justify(l)
		}
	}
	for _, l := range lits {
		if s.assigned(l) == 0 {
			if s.decision = l; first {
				break
			}
		}
	}
	return false
}

// justify visits what makes l hold.
func (s *search) justify(l lit) bool {
	n := s.node(l)
	if n.justified == s.inspection {
		return true
	}
	n.justified = s.inspection
	s.ticks--
	switch n.kind {
	case junction:
		if l == n.both {
			return s.justify(n.sides[0]) && s.justify(n.sides[1])
		}
		return s.satisfy([]lit{n.sides[0].not(), n.sides[1].not()}, true)
	case defined:
		return s.justify(n.sides[0] ^ l&1)
	case quantified:
		return s.justifyQuantifier(l)
	case inequality, equation:
		if s.marking {
			s.comparisons = append(s.comparisons, l)
		}
		if n.kind == equation && l.negative() && n.difference.value().is(0) {
			if n.split == nil {
				s.collisions = append(s.collisions, n)
			} else if !s.satisfy(n.split.lits, false) {
				return false
			}
		}
	default:
		if n.predicate != nil {
			return s.mark(n.predicate)
		}
		if n.operands[0] == nil {
			return true
		}
		s.floatAtoms = append(s.floatAtoms, l)
	}
	return s.mark(n.operands[0]) && s.mark(n.operands[1])
}

func (s *search) justifyQuantifier(l lit) bool {
	q := s.node(l).quantifier
	if l != q.universal() {
		if q.witness == nil {
			s.unexpanded = append(s.unexpanded, l)
			return true
		}
		return s.satisfy(q.witness.lits, false)
	}
	if !q.prepared {
		s.unexpanded = append(s.unexpanded, l)
		return true
	}
	s.universals = append(s.universals, q)
	return q.lo == nil || s.mark(q.lo) && s.mark(q.hi)
}

func (s *search) mark(u *term) bool {
	if u.relevant == s.inspection || !s.marking {
		return true
	}
	u.relevant = s.inspection
	s.ticks--
	if slices.ContainsFunc(u.args, func(a *term) bool { return !s.mark(a) }) {
		return false
	}
	if u.function != nil {
		s.applications = append(s.applications, u)
	}
	if u.isFloat() {
		s.floats = append(s.floats, u)
	}
	return s.satisfyAll(u.axioms)
}

// separate splits each false equation that the model satisfies into two inequalities.
func (s *search) separate() bool {
	for _, n := range s.collisions {
		s.split(n)
	}
	return len(s.collisions) > 0
}

func (s *search) split(n *node) {
	if n.kind == equation && n.split == nil {
		s.generation = max(n.generation, 1)
		n.split = s.addLaw(pure.Apart(n.formula.Arg(0), n.formula.Arg(1)))
		n.split.node = n
	}
}
