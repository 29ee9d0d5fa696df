package solver

import (
	"iter"
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// The ranks of instances, before generations are added.
const (
	rankRefuted    = 0 // the model contradicts it
	rankOpen       = 1 // it brings up new terms
	rankShifted    = 2 // and is not at an argument as it stands
	rankUnprompted = 8 // no application suggests it
	rankGeneration = 2
)

// candidate is a value for the variable of a quantifier.
type candidate struct {
	hash       uint64
	value      number
	generation int
	rank       int  // if the model leaves the instance open
	stray      int  // generations that it counts as older, since it starts a chain such as a[i], a[i + 1], ...
	unfolds    bool // it only says what a read is, so the terms that it brings up are no younger
}

// matcher proposes the instances of one quantifier.
type matcher struct {
	*search
	q      *quantifier
	lo, hi number
	seen   []candidate
}

func (s *search) proposeInstances() {
	m := &matcher{search: s}
	for _, q := range s.universals {
		if q.pattern == nil {
			s.proposeFloats(q)
			continue
		}
		m.q, m.lo, m.hi, m.seen = q, q.lo.poly.value(), q.hi.poly.value(), m.seen[:0]
		s.proposeCrossings(q)
		if m.lo.less(m.hi) {
			s.proposeOrders(q)
			s.proposeConjectures(q)
			m.proposeAll()
		}
	}
}

func (m *matcher) proposeAll() {
	q, b := m.q, m.q.pattern.binder
	b.set = true
	for i, t := range b.triggers {
		for _, u := range m.table(t.application.function) {
			m.match(t, q.indexes[i], u)
		}
		m.tryKindred(t)
	}
	unprompted := rankUnprompted
	if len(b.triggers) == 0 {
		unprompted = rankShifted
	}
	for _, e := range q.edges {
		rank := unprompted
		if e.equation {
			rank = rankShifted
		}
		if !e.solvable() {
			m.solve(e.affine, poly{}, 0, rank)
			continue
		}
		at := e.rest.scale(-e.slope.constant.sign())
		m.tryPoly(at, 0, rank)
		m.tryPoly(at.shift(-1), 0, unprompted)
		m.tryPoly(at.shift(1), 0, unprompted)
	}
	for _, e := range q.equated {
		if e.term == nil {
			m.tryEquated(e)
		}
	}
	if len(b.triggers) == 0 {
		m.tryBounded(0)
	} else if m.advisor != nil && int(q.node.lit)/2 < m.goalNodes {
		m.tryKeys()
	}
	m.tryPoly(q.lo.poly, 0, unprompted)
	m.tryPoly(q.hi.poly.shift(-1), 0, unprompted)
	b.set = false
}

// tryBounded tries the terms that are said to lie below the end of the range, and late on any other variable.
func (m *matcher) tryBounded(delay int) {
	for _, l := range m.comparisons {
		m.spend(1)
		n := m.node(l)
		if n.isRational() {
			continue
		}
		switch end := n.operands[1].poly; {
		case l.negative() || n.formula.Op() != logic.OpLt:
		case end.hash() == m.q.hi.poly.hash():
			m.tryPoly(n.operands[0].poly, n.generation, rankOpen+delay)
		case end.value().equals(m.hi):
			m.tryPoly(n.operands[0].poly, n.generation, rankShifted+1+delay)
		}
		for _, u := range n.operands {
			if u.term.Op() == logic.OpApp && len(u.args) == 0 {
				m.tryPoly(u.poly, u.generation, rankUnprompted-1+delay)
			}
		}
	}
}

// tryKeys tries the items of lists, since the witness that the goal wants may be a key at which nothing has been read.
func (m *matcher) tryKeys() {
	m.tryBounded(rankShifted)
	for _, u := range m.applications {
		if u.term.Op() == logic.OpApp && u.term.Sort() == logic.Int {
			m.tryPoly(u.poly, u.generation, rankUnprompted-1)
		}
	}
}

// tryEquated tries the terms that other quantifiers equate with what this one equates with its variable.
// If nothing else suggests a value, it tries the keys that have been read.
func (m *matcher) tryEquated(own equated) {
	for _, other := range m.universals {
		m.spend(1)
		for _, e := range other.equated {
			if e.function == own.function && e.term != nil {
				m.tryPoly(e.term.poly.add(-1, own.offset), other.node.generation, rankShifted)
			}
		}
	}
	if len(m.q.pattern.binder.triggers) == 0 {
		for _, u := range m.table(own.function) {
			m.tryPoly(u.poly.add(-1, own.offset), u.generation, rankShifted+1)
		}
	}
}

// match tries the values at which the trigger t is the application u.
func (m *matcher) match(t trigger, index affine, u *term) {
	arg := u.args[t.position]
	if index.solvable() {
		slope := index.slope.constant
		value := slope.times(arg.value.minus(index.rest.value()))
		c := candidate{slope.hash() * (arg.poly.hash() - index.rest.hash()), value, u.generation, rankOpen, 0, false}
		if m.q.pattern.binder.value = c.value; !c.value.within(m.lo, m.hi) || !m.matches(t, u) {
			return
		}
		if m.spellings[c.hash] == nil && !arg.poly.isConstant() {
			c.rank = rankShifted
		}
		if c.unfolds = t.application == m.q.defines; !c.unfolds {
			c.stray = m.stray(t, u, c)
		}
		if rank, ok := m.assess(c); ok {
			at := arg.term
			if t.application.args[t.position].op != logic.OpBound {
				at = m.spell(arg.poly.add(-1, index.rest).times(slope))
			}
			m.offer(c, rank, at)
		}
		return
	}
	generation := u.generation
	if slices.ContainsFunc(m.q.indexes, affine.solvable) {
		generation += strayFar - 1 // a plainer trigger usually finds the same
	}
	if !m.solve(index, arg.poly, generation, rankOpen) {
		m.tryParts(arg, generation+1)
	}
}

// siblings visits the solvable indexes that fill the same place as the trigger t, its own among them.
func (m *matcher) siblings(t trigger) iter.Seq[affine] {
	return func(yield func(affine) bool) {
		for i, other := range m.q.pattern.binder.triggers {
			if other.application.function == t.application.function && other.position == t.position &&
				m.q.indexes[i].solvable() && !yield(m.q.indexes[i]) {
				return
			}
		}
	}
}

// extends reports whether the function of t has several indexes in the body, of which one
// would be new at the value with this hash. It also returns the generation of those that are not.
func (m *matcher) extends(t trigger, hash uint64) (extends bool, generation int) {
	count, table := 0, m.table(t.application.function)
	for index := range m.siblings(t) {
		m.spend(2)
		count++
		wanted := index.slope.constant.hash()*hash + index.rest.hash()
		if i := slices.IndexFunc(table, func(u *term) bool { return u.args[t.position].poly.hash() == wanted }); i >= 0 {
			generation = max(generation, table[i].generation)
		} else {
			extends = true
		}
	}
	return extends && count > 1, generation
}

const strayNear, strayFar = 1, 3

// stray is how far the instance at c, which u suggests, leads away from the terms at hand.
func (m *matcher) stray(t trigger, u *term, c candidate) int {
	if extends, generation := m.extends(t, c.hash); !extends {
		return max(generation-c.generation, 0)
	}
	arg := u.args[t.position].poly
	for index := range m.siblings(t) {
		if extends, _ := m.extends(t, index.slope.constant.hash()*(arg.hash()-index.rest.hash())); !extends {
			return strayFar // another instance accounts for u
		}
	}
	if arg.isConstant() || c.rank == rankShifted {
		return strayFar - 1
	}
	return strayNear
}

// solve tries the value at which a strided index is target, and reports whether it is such an index.
func (m *matcher) solve(index affine, target poly, generation, rank int) bool {
	m.spend(32)
	op, divisor := logic.OpDiv, index.slope
	if divisor.isUnit() {
		op, divisor = logic.OpMod, index.stride
	}
	if index.nonlinear || !divisor.isMonomial() || divisor.isUnit() {
		return false
	}
	target = target.add(-1, index.rest)
	if index.slope.isNegative() {
		target = target.scale(-1)
	}
	if divisor.isNegative() {
		divisor = divisor.scale(-1)
	}
	quotient, rest := m.divide(target, divisor)
	if op == logic.OpDiv {
		m.tryPoly(quotient, generation, rank)
		// Some of the multiples may be no more than another way to write the rest of the index.
		for _, part := range quotient.summands {
			if part.coefficient.is(1) && len(quotient.summands) > 1 {
				m.tryPoly(single(part.variable), generation, rank+1)
			}
		}
	} else {
		m.tryPoly(rest, generation, rank)
	}
	if quotient.isConstant() && !rest.isConstant() {
		m.tryDivision(op, target, divisor, generation)
	}
	return true
}

func (m *matcher) tryParts(u *term, generation int) {
	m.tryPoly(u.poly, generation, rankShifted)
	if u.function == nil {
		for _, a := range u.args {
			m.tryParts(a, generation)
		}
	}
}

// tryDivision proposes an instance at a quotient or a remainder, which has no value in the model yet.
func (m *matcher) tryDivision(op logic.Op, a, b poly, generation int) {
	c := candidate{hash: mix(mix(a.hash(), b.hash()), uint64(op)), generation: generation}
	if !m.tried[m.fingerprint(c)] {
		m.offer(c, rankShifted+2+rankGeneration*m.depth(c), logic.Make(op, m.spell(a), m.spell(b)))
	}
}

func (m *matcher) tryPoly(p poly, generation, rank int) {
	c := candidate{p.hash(), p.value(), generation, rank, 0, false}
	if !c.value.within(m.lo, m.hi) {
		return
	}
	if triggers := m.q.pattern.binder.triggers; len(triggers) > 0 {
		if extends, _ := m.extends(triggers[0], c.hash); extends {
			c.stray = strayFar - 1
		}
	}
	if rank, ok := m.assess(c); ok {
		m.offer(c, rank, m.spell(p))
	}
}

func (m *matcher) fingerprint(c candidate) uint64 { return mix(uint64(m.q.node.lit), c.hash) }

func (m *matcher) depth(c candidate) int { return max(c.generation, m.q.node.generation-1) + c.stray }

// assess ranks the instance at c, unless the model is content with it.
func (m *matcher) assess(c candidate) (rank int, wanted bool) {
	m.spend(2)
	if !c.value.within(m.lo, m.hi) || m.tried[m.fingerprint(c)] ||
		slices.ContainsFunc(m.seen, func(d candidate) bool { return d.value.equals(c.value) && m.depth(d) <= m.depth(c) && d.rank <= c.rank }) {
		return 0, false
	}
	m.seen = append(m.seen, c)
	p := m.q.pattern
	p.binder.value = c.value
	switch m.judge(p.args[2], p.op == logic.OpAll) {
	case confirmed:
		return 0, false
	case refuted:
		rank = rankRefuted + c.rank/2
	default:
		if rank = c.rank; m.q.subsumed {
			rank += rankShifted
		}
	}
	return rank + rankGeneration*m.depth(c), true
}

func (m *matcher) offer(c candidate, rank int, at *logic.Term) {
	s, q, generation := m.search, m.q, m.depth(c)+1
	if c.unfolds {
		generation--
	}
	s.propose(rank, m.fingerprint(c), func() {
		s.generation = generation
		f, instance := q.node.formula, pure.AllAt
		if f.Op() == logic.OpAny {
			instance = pure.NoneAt
		}
		s.spend(8 * f.Size())
		q.instances = append(q.instances, s.addLaw(instance(f.Arg(0), f.Arg(1), f.Arg(2), at)))
	})
}

// proposeFloats proposes an Every at each relevant float.
func (s *search) proposeFloats(q *quantifier) {
	for _, u := range s.floats {
		if fingerprint := mix(uint64(q.node.lit), key(u.term)); !s.tried[fingerprint] {
			depth := max(u.generation, q.node.generation-1)
			s.propose(rankShifted+2*rankGeneration*depth, fingerprint, func() {
				s.generation = depth + 1
				q.instances = append(q.instances, s.addLaw(pure.EveryAt(q.node.formula.Arg(0), u.term)))
			})
		}
	}
}
