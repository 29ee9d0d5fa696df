package refute

import (
	"math"
	"slices"
)

// The store narrows the bounds of integer unknowns under linear constraints. It counts in
// float64, which is exact for the small numbers that matter and cannot overflow. An error
// here costs an attempt at most, since the interpreter checks each input.

type role uint8

const (
	scalar role = iota
	length
	item
	auxiliary // the value of a quotient or a conditional
)

type unknown struct {
	position float64 // of an item in its list
	lo, hi   float64
	role     role
	watchers []*constraint
	sources  []*unknown // that decide an auxiliary
}

func (u *unknown) fixed() bool { return u.lo == u.hi }

type term struct {
	factor  float64
	unknown *unknown
}

// linear is a constant plus its terms.
type linear struct {
	constant float64
	terms    []term
}

func number(n float64) linear { return linear{constant: n} }

func (u *unknown) linear() linear {
	if u.fixed() {
		return number(u.lo)
	}
	return linear{terms: []term{{1, u}}}
}

// plus is a + factor * b. The conversions keep compilers from fusing operations on some machines.
func (a linear) plus(factor float64, b linear) linear {
	sum := linear{a.constant + float64(factor*b.constant), a.terms}
	if len(b.terms) == 0 || factor == 0 {
		return sum
	}
	sum.terms = append(make([]term, 0, len(a.terms)+len(b.terms)), a.terms...)
	for _, t := range b.terms {
		t.factor *= factor
		if i := slices.IndexFunc(sum.terms, func(s term) bool { return s.unknown == t.unknown }); i < 0 {
			sum.terms = append(sum.terms, t)
		} else if sum.terms[i].factor += t.factor; sum.terms[i].factor == 0 {
			sum.terms = slices.Delete(sum.terms, i, i+1)
		}
	}
	return sum
}

func (t term) bounds() (lo, hi float64) {
	lo, hi = float64(t.factor*t.unknown.lo), float64(t.factor*t.unknown.hi)
	if t.factor < 0 {
		return hi, lo
	}
	return lo, hi
}

func (a linear) bounds() (lo, hi float64) {
	lo, hi = a.constant, a.constant
	for _, t := range a.terms {
		least, most := t.bounds()
		lo, hi = lo+least, hi+most
	}
	return lo, hi
}

// free returns the last term whose unknown is not fixed, and how many there are.
func (a linear) free() (last term, count int) {
	for _, t := range a.terms {
		if !t.unknown.fixed() {
			last, count = t, count+1
		}
	}
	return last, count
}

// solve is the value of t's unknown that makes a equal to target, if all others are fixed.
func (a linear) solve(t term, target float64) float64 {
	rest := a.constant
	for _, other := range a.terms {
		if other.unknown != t.unknown {
			rest += float64(other.factor * other.unknown.lo)
		}
	}
	return (target - rest) / t.factor
}

type relation uint8

const (
	atMostZero relation = iota // sum
	isZero
	notZero
	every // parts
	some
	onFloats // test
)

type constraint struct {
	relation relation
	queued   bool
	sum      linear
	parts    []*constraint
	test     *floatTest
}

var (
	always = &constraint{relation: every}
	never  = &constraint{relation: some}
)

// atom builds a constraint on a sum, or always or never where the bounds decide it.
func atom(r relation, sum linear) *constraint {
	c := constraint{relation: r, sum: sum}
	switch c.truth() {
	case yes:
		return always
	case no:
		return never
	}
	return &constraint{relation: r, sum: sum}
}

// decided is always or never if the bounds have come to decide c, and otherwise c.
func (c *constraint) decided() *constraint {
	if c.relation == onFloats || c.relation == every || c.relation == some {
		return c
	}
	return atom(c.relation, c.sum)
}

func atMost(a, b linear) *constraint { return atom(atMostZero, a.plus(-1, b)) }

func below(a, b linear) *constraint { return atMost(a.plus(1, number(1)), b) }

func equal(a, b linear) *constraint { return atom(isZero, a.plus(-1, b)) }

// join builds an every or a some.
func join(r relation, parts ...*constraint) *constraint {
	neutral, decisive := always, never
	if r == some {
		neutral, decisive = never, always
	}
	var kept []*constraint
	for _, part := range parts {
		switch {
		case part == decisive:
			return decisive
		case part != neutral:
			kept = append(kept, part)
		}
	}
	switch len(kept) {
	case 0:
		return neutral
	case 1:
		return kept[0]
	}
	return &constraint{relation: r, parts: kept}
}

// walk visits the constraints in c that have no parts.
func (c *constraint) walk(visit func(*constraint)) {
	if c.relation != every && c.relation != some {
		visit(c)
	}
	for _, part := range c.parts {
		part.walk(visit)
	}
}

type truth int8

const (
	no truth = iota - 1
	maybe
	yes
)

func decided(isTrue, isFalse bool) truth {
	switch {
	case isTrue:
		return yes
	case isFalse:
		return no
	}
	return maybe
}

func (c *constraint) truth() truth {
	switch c.relation {
	case every:
		t := yes
		for _, part := range c.parts {
			t = min(t, part.truth())
		}
		return t
	case some:
		t := no
		for _, part := range c.parts {
			t = max(t, part.truth())
		}
		return t
	case onFloats:
		return c.test.truth()
	}
	lo, hi := c.sum.bounds()
	switch c.relation {
	case atMostZero:
		return decided(hi <= 0, lo > 0)
	case isZero:
		return decided(lo == 0 && hi == 0, lo > 0 || hi < 0)
	}
	return decided(lo > 0 || hi < 0, lo == 0 && hi == 0)
}

type saved struct {
	unknown *unknown
	lo, hi  float64
}

type store struct {
	unknowns []*unknown
	onFloats []*constraint // those posted that have a test of floats in them
	posted   int
	trail    []saved
	queue    []*constraint
	steps    int
}

func (s *store) fresh(r role, lo, hi float64) *unknown {
	u := &unknown{lo: lo, hi: hi, role: r}
	s.unknowns = append(s.unknowns, u)
	return u
}

// post adds a constraint, and reports whether the store still seems satisfiable.
func (s *store) post(c *constraint) bool {
	if c.relation == every {
		return !slices.ContainsFunc(c.parts, func(part *constraint) bool { return !s.post(part) })
	}
	if c == never {
		return false
	}
	floats := false
	c.walk(func(leaf *constraint) {
		s.steps++
		floats = floats || leaf.test != nil
		for _, t := range leaf.sum.terms {
			t.unknown.watchers = append(t.unknown.watchers, c)
		}
	})
	if floats {
		s.onFloats = append(s.onFloats, c)
	}
	s.posted++
	s.queue = append(s.queue, c)
	return s.propagate(true)
}

// try fixes u at a value, unless that leads to a contradiction.
func (s *store) try(u *unknown, value float64) bool {
	mark := len(s.trail)
	if s.propagate(s.narrow(u, value, value)) {
		return true
	}
	s.undo(mark)
	return false
}

func (s *store) undo(mark int) {
	for _, old := range slices.Backward(s.trail[mark:]) {
		old.unknown.lo, old.unknown.hi = old.lo, old.hi
	}
	s.trail = s.trail[:mark]
}

func (s *store) narrow(u *unknown, lo, hi float64) bool {
	if !(lo > u.lo) && !(hi < u.hi) {
		return true
	}
	s.trail = append(s.trail, saved{u, u.lo, u.hi})
	u.lo, u.hi = max(u.lo, lo), min(u.hi, hi)
	for _, c := range u.watchers {
		if !c.queued {
			c.queued, s.queue = true, append(s.queue, c)
		}
	}
	s.steps += len(u.watchers) / 4
	return u.lo <= u.hi && !math.IsInf(u.lo, 1) && !math.IsInf(u.hi, -1)
}

// propagate empties the queue. Bounds that keep pushing each other, as in x < y < x, count as a contradiction.
func (s *store) propagate(ok bool) bool {
	limit := 100 + 20*s.posted
	for i := 0; i < len(s.queue); i++ {
		c := s.queue[i]
		c.queued = false
		ok = ok && i < limit && s.enforce(c)
	}
	s.queue = s.queue[:0]
	return ok
}

func (s *store) enforce(c *constraint) bool {
	s.steps += 1 + len(c.parts)
	switch c.relation {
	case atMostZero:
		return s.bound(c.sum, 1)
	case isZero:
		return s.bound(c.sum, 1) && s.bound(c.sum, -1)
	case notZero:
		if t, count := c.sum.free(); count == 1 {
			switch u := t.unknown; c.sum.solve(t, 0) {
			case u.lo:
				return s.narrow(u, u.lo+1, u.hi)
			case u.hi:
				return s.narrow(u, u.lo, u.hi-1)
			}
		}
	case every:
		return !slices.ContainsFunc(c.parts, func(part *constraint) bool { return !s.enforce(part) })
	case some:
		var open *constraint
		for _, part := range c.parts {
			if part.truth() == no {
				continue
			}
			if open != nil {
				return true
			}
			open = part
		}
		return open != nil && s.enforce(open)
	}
	return c.truth() != no
}

// bound enforces sign * sum <= 0.
func (s *store) bound(sum linear, sign float64) bool {
	s.steps += len(sum.terms)
	lowest := func(t term) float64 {
		lo, _ := term{sign * t.factor, t.unknown}.bounds()
		return lo
	}
	// The term of the largest magnitude is kept apart, so that it neither swamps the others nor is subtracted from itself.
	apart, rest := 0, sign*sum.constant
	for i, t := range sum.terms {
		if math.Abs(lowest(t)) > math.Abs(lowest(sum.terms[apart])) {
			apart = i
		}
	}
	for i, t := range sum.terms {
		if i != apart {
			rest += lowest(t)
		}
	}
	if math.IsInf(rest, 0) {
		return true
	}
	for i, t := range sum.terms {
		room := -rest
		if i != apart {
			room += lowest(t) - lowest(sum.terms[apart])
		}
		lo, hi := math.Inf(-1), math.Floor(room/(sign*t.factor))
		if sign*t.factor < 0 {
			lo, hi = math.Ceil(room/(sign*t.factor)), math.Inf(1)
		}
		if !s.narrow(t.unknown, lo, hi) {
			return false
		}
	}
	return true
}
