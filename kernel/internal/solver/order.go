package solver

import (
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// This file supplies the two facts about sequences that take induction: order
// between neighbours is order between any two, and a sequence that starts at or
// below a value and ends above it crosses that value.

// probe evaluates p, up to ring identities, in an arbitrary model where the outermost variable is k.
func (p *pattern) probe(k uint64) uint64 {
	switch p.op {
	case logic.OpAdd:
		return p.args[0].probe(k) + p.args[1].probe(k)
	case logic.OpSub:
		return p.args[0].probe(k) - p.args[1].probe(k)
	case logic.OpMul:
		return p.args[0].probe(k) * p.args[1].probe(k)
	case logic.OpNeg:
		return -p.args[0].probe(k)
	}
	if n, ok := numeral(p.term); ok {
		return n.hash()
	}
	if p.op == logic.OpBound && p.mentions == 1 {
		return k
	}
	if len(p.args) == 0 {
		return key(p.term)
	}
	h := uint64(p.op)
	if p.function != nil {
		h = p.function.shape
	}
	for _, a := range p.args {
		h = mix(h, a.probe(k))
	}
	return h
}

// precedes reports whether p at k + 1 is q at k.
func (p *pattern) precedes(q *pattern) bool {
	const k = 0x51ed270b9f3c4d27
	return p.mentions == 1 && q.mentions == 1 && !p.exposesOutermost() && p.probe(k+1) == q.probe(k)
}

func (p *pattern) exposesOutermost() bool {
	return p.op == logic.OpBound || p.function == nil && len(p.args) > 0 && p.args[0].exposesOutermost()
}

// gap is a comparison read as small + least <= large.
type gap struct {
	small, large *pattern
	least        number
}

// collect adds sign * p to the right side of g, and reports whether that keeps its form.
func (g *gap) collect(p *pattern, sign int64) bool {
	if n, ok := numeral(p.term); ok {
		g.least = g.least.plusTimes(whole(-sign), n)
		return true
	}
	switch {
	case p.op == logic.OpAdd:
		return g.collect(p.args[0], sign) && g.collect(p.args[1], sign)
	case p.op == logic.OpSub:
		return g.collect(p.args[0], sign) && g.collect(p.args[1], -sign)
	case sign > 0 && g.large == nil:
		g.large = p
	case sign < 0 && g.small == nil:
		g.small = p
	default:
		return false
	}
	return true
}

// gaps visits the comparisons in p, and tells of each whether it must hold for p to have the wanted value.
func gaps(p *pattern, want, necessary bool, visit func(g gap, necessary bool)) {
	switch p.op {
	case logic.OpNot:
		gaps(p.args[0], !want, necessary, visit)
	case logic.OpAnd, logic.OpOr, logic.OpImplies:
		necessary = necessary && want == (p.op == logic.OpAnd)
		gaps(p.args[0], want != (p.op == logic.OpImplies), necessary, visit)
		gaps(p.args[1], want, necessary, visit)
	case logic.OpLe, logic.OpLt:
		g, side := gap{}, int64(1)
		if want == (p.op == logic.OpLt) {
			g.least = one
		}
		if !want {
			side = -1
		}
		if g.collect(p.args[1], side) && g.collect(p.args[0], -side) && g.small != nil && g.large != nil {
			visit(g, necessary)
		}
	}
}

// crossing is a sequence, with a value that it may pass or with the quantifier over its segments.
type crossing struct {
	sequence *pattern
	level    *logic.Term
	segment  *pattern
}

func (s *search) findOrder(q *quantifier) {
	body := q.pattern.args[2]
	var bounds []gap
	gaps(body, q.pattern.op == logic.OpAll, true, func(g gap, necessary bool) {
		switch {
		case !necessary:
			bounds = append(bounds, g)
		case g.least.sign() < 0, !g.least.is(0) && g.small.term.Sort() == logic.Rat: // a strict order of rationals has no least step
		case g.small.precedes(g.large):
			q.orders = append(q.orders, order{g.small, g.large, g.least, false})
		case g.large.precedes(g.small):
			q.orders = append(q.orders, order{g.large, g.small, g.least, true})
		}
	})
	// The body asks that a level lie outside a segment: level < f(k) or f(k + 1) <= level.
	for _, below := range bounds {
		for _, above := range bounds {
			if below.small.mentions == 0 && key(below.small.term) == key(above.large.term) && below.large.precedes(above.small) {
				level := s.spell(s.term(below.small.term).poly.plus(below.least.shift(-1)))
				q.crossings = append(q.crossings, crossing{sequence: below.large, level: level})
			}
		}
	}
	q.findSegments(body)
}

func (q *quantifier) findSegments(p *pattern) {
	switch {
	case p.op == logic.OpAnd:
		q.findSegments(p.args[0])
		q.findSegments(p.args[1])
	case p.op == q.pattern.op && p.binder != nil && p.args[0].precedes(p.args[1]):
		q.findLevels(p, p.args[2])
		q.crossings = append(q.crossings, crossing{sequence: p.args[0], segment: p})
	}
}

// findLevels looks in p for values that the variable of a segment is equated with.
func (q *quantifier) findLevels(segment, p *pattern) {
	for i, a := range p.args {
		if p.op == logic.OpEq && a.op == logic.OpBound && a.binder == segment.binder && p.args[1-i].mentions == 0 {
			q.crossings = append(q.crossings, crossing{sequence: segment.args[0], level: p.args[1-i].term})
		}
		q.findLevels(segment, a)
	}
}

func abstract(body *logic.Term) *logic.Term {
	return logic.Fn("k", func(k *logic.Term) *logic.Term { return at(body, k) })
}

// order is a comparison of neighbours.
type order struct {
	earlier, later *pattern
	least          number
	descending     bool
}

// proposeOrders puts off an order that is one claim among others, as it is then seldom what the fact is for.
func (s *search) proposeOrders(q *quantifier) {
	rank := rankOpen
	if q.pattern.args[2].op == logic.OpAnd {
		rank = rankUnprompted - 1
	}
	for i, o := range q.orders {
		if fingerprint := mix(mix(uint64(q.node.lit), uint64(i)), 'o'); !s.tried[fingerprint] {
			s.propose(rank+rankGeneration*max(q.node.generation-1, 0), fingerprint, func() { s.addNeighbours(q, o) })
		}
	}
}

func (s *search) addNeighbours(q *quantifier, o order) {
	s.generation = q.node.generation
	f, lo, hi := o.earlier.term, q.lo.term, q.hi.term
	if o.later.term.Size() < f.Size() {
		f, lo, hi = o.later.term, s.spell(q.lo.poly.shift(-1)), s.spell(q.hi.poly.shift(-1))
	}
	if o.descending {
		f = logic.Make(logic.OpNeg, f)
	}
	law, fact := pure.Neighbours(lo, hi, abstract(f), o.least.term()), s.formula(q.universal())
	c := s.addLemma(law.Conclusion(), fact)
	c.use = func(rest *pure.Proof) *pure.Proof {
		return pure.Use(law, []*pure.Proof{s.prove([]*logic.Term{fact}, law.Premises()[0], false)}, rest)
	}
	q.instances, q.subsumed = append(q.instances, c), q.pattern.args[2].op != logic.OpAnd
}

const rankCrossing = 3

func (s *search) proposeCrossings(q *quantifier) {
	for _, c := range q.crossings {
		if c.segment == nil {
			s.proposeCrossing(q, c.sequence, c.level, rankCrossing, q.node.generation)
			continue
		}
		for _, t := range c.segment.binder.triggers {
			if t.application.args[t.position].op != logic.OpBound {
				continue
			}
			for _, u := range s.table(t.application.function) {
				s.proposeCrossing(q, c.sequence, u.args[t.position].term, rankCrossing+2, u.generation)
			}
		}
	}
}

// crosses reports whether the model already has a step of the sequence that passes level.
func (s *search) crosses(q *quantifier, sequence *pattern, level number) bool {
	b := q.pattern.binder
	b.set = true
	defer func() { b.set = false }()
	for _, u := range s.table(sequence.function) {
		for _, a := range u.args {
			b.value = a.value.shift(1)
			above, hasAbove := s.number(sequence)
			b.value = a.value
			below, hasBelow := s.number(sequence)
			if hasAbove && hasBelow && level.within(below, above) && a.value.within(q.lo.poly.value(), q.hi.poly.value()) {
				return true
			}
		}
	}
	return false
}

func (s *search) proposeCrossing(q *quantifier, sequence *pattern, level *logic.Term, rank, generation int) {
	fingerprint := mix(mix(key(sequence.term), key(level)), mix(key(q.lo.term), key(q.hi.term)))
	if q.node.generation > 0 && rank > rankCrossing || s.tried[fingerprint] || s.crosses(q, sequence, s.term(level).poly.value()) {
		return
	}
	s.propose(rank+rankGeneration*generation, fingerprint, func() {
		s.generation = generation + 1
		c := s.addLaw(pure.Crossing(q.lo.term, q.hi.term, abstract(logic.Le(sequence.term, level))))
		c.eager, q.instances = true, append(q.instances, c)
	})
}
