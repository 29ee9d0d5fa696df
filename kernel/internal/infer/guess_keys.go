package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

func (p *proposer) bounds(u *variable) {
	x := u.current
	p.strongest(logic.Le(u.initial, x))
	p.strongest(logic.Le(x, u.initial))
	if !p.head.Passes(logic.Le(u.initial, x)) {
		p.strongest(logic.Lt(logic.Zero, x), logic.Le(logic.Zero, x))
	}
	for _, limit := range p.limitsOf(x, p.resolved) {
		p.strongest(logic.Lt(x, limit), logic.Le(x, limit), logic.Le(x, logic.Max(u.initial, limit)), logic.Le(x, algebra.Offset(limit, 1)))
		p.strongest(logic.Le(limit, x), logic.Le(algebra.Offset(limit, -1), x))
	}
	for _, w := range p.walking() {
		if w.at.Key() == x.Key() {
			continue
		}
		p.strongest(logic.Lt(x, w.at), logic.Le(x, w.at), logic.Le(x, algebra.Offset(w.at, 1)))
		moved := algebra.Difference(w.at, w.start)
		along, against := algebra.Expand(u.initial).Plus(moved).Term(), algebra.Expand(u.initial).Minus(moved).Term()
		p.strongest(logic.Eq(x, along), logic.Eq(x, against), logic.Le(x, along))
	}
	if p.hi != nil {
		for _, nearby := range p.nearbyTerms(nil) {
			if algebra.IsRead(nearby) {
				p.order(x, nearby, func(fact *logic.Term) *logic.Term { return fact })
			}
		}
	}
}

// inRange says that the walkers which t mentions have not reached their limits.
func (p *proposer) inRange(t *logic.Term) *logic.Term {
	var conditions []*logic.Term
	for _, v := range p.cursors {
		if !t.Mentions(v.symbol) {
			continue
		}
		if floor := p.floorOf(v); floor != nil {
			conditions = append(conditions, logic.Le(floor, v.current))
		} else if limit := p.limitOf(v); limit != nil {
			conditions = append(conditions, logic.Lt(v.current, limit))
		}
	}
	if p.hi != nil && t.Mentions(p.k.Symbol()) {
		conditions = append(conditions, logic.Lt(p.k, p.hi))
	}
	return algebra.And(conditions...)
}

// keys relates the data at, behind and ahead of the cursor u to what the loop compares it with.
func (p *proposer) keys(u *variable) {
	var keys, others algebra.Terms
	for _, probe := range p.probes(u) {
		keys.Add(probe.key)
		if p.settled(probe.other) {
			others.Add(probe.other)
		}
	}
	for _, v := range p.cursors {
		if v == u {
			continue
		}
		probes := p.probes(v)
		for _, probe := range probes {
			others.Add(algebra.Simplify(logic.Apply(probe.key, v.current)))
		}
		if len(probes) == 0 && p.walks(v) {
			others.Add(v.current)
		}
	}
	x := u.current
	for _, key := range keys {
		at := func(position *logic.Term) *logic.Term { return algebra.Simplify(logic.Apply(key, position)) }
		for _, other := range others {
			guarded := func(conditions ...*logic.Term) func(*logic.Term) *logic.Term {
				return func(fact *logic.Term) *logic.Term {
					return algebra.Implies(algebra.And(append(conditions, p.inRange(other))...), fact)
				}
			}
			p.order(at(x), other, guarded(p.inRange(x)))
			if other.Op() == logic.OpApp && other.Arity() == 0 { // a cursor has a value even at its limit
				p.order(at(x), other, func(fact *logic.Term) *logic.Term { return algebra.Implies(p.inRange(x), fact) })
			}
			p.order(at(x), other, guarded(logic.Ne(x, u.initial)))
			if p.hi != nil && other.Mentions(p.k.Symbol()) {
				k, seen := p.earlier(other)
				p.order(seen, at(x), func(fact *logic.Term) *logic.Term { return logic.All(p.lo, p.k, logic.Bind(k, fact)) })
				p.order(at(u.initial), at(x), func(fact *logic.Term) *logic.Term { return fact })
			}
			if !algebra.IsRead(other) {
				p.order(at(algebra.Offset(x, -1)), other, func(fact *logic.Term) *logic.Term { return fact })
			}
			for _, span := range p.passed(u) {
				position := logic.Placeholder("p", logic.Int)
				p.order(at(position), other, func(fact *logic.Term) *logic.Term {
					return guarded()(logic.All(span[0], span[1], logic.Bind(position, fact)))
				})
			}
		}
	}
}

// passed lists the ranges of positions that the cursor u may have left behind.
func (p *proposer) passed(u *variable) [][2]*logic.Term {
	x, start := u.current, u.initial
	spans := [][2]*logic.Term{{start, x}, {x, start}, {algebra.Offset(x, 1), algebra.Offset(start, 1)}}
	return slices.DeleteFunc(spans, func(span [2]*logic.Term) bool { return p.head.Passes(logic.Le(span[1], span[0])) })
}

// regions proposes that a test which the loop makes at one position of several
// lists has one outcome at all the positions that u has passed.
func (p *proposer) regions(u *variable) {
	tests := append(p.body.conditions(), logic.Conjuncts(p.going)...)
	for _, comparison := range algebra.Subterms(algebra.Is(logic.OpIte), u.next) {
		tests = append(tests, comparison.Arg(0))
	}
	for _, test := range tests {
		test = p.resolved(test)
		reads := algebra.Subterms(func(t *logic.Term) bool { return algebra.IsRead(t) && t.Mentions(u.symbol) }, test)
		if len(reads) < 2 {
			continue
		}
		position := logic.Placeholder("p", logic.Int)
		there := algebra.Replace(test, reads[0].Arg(0), position)
		if !p.settled(algebra.Replace(there, position, logic.Zero)) {
			continue
		}
		for _, span := range p.passed(u) {
			p.strongest(logic.All(span[0], span[1], logic.Bind(position, there)), logic.All(span[0], span[1], logic.Bind(position, algebra.Not(there))))
		}
	}
}

// window proposes bounds for the end of a window that starts at u and whose
// length is another variable, and what lies beyond that end.
func (p *proposer) window(u *variable) {
	for _, length := range p.cursors {
		together := func(t *logic.Term) bool {
			return algebra.IsRead(t) && t.Mentions(u.symbol) && t.Mentions(length.symbol)
		}
		if length.slot <= u.slot || !algebra.Contains(logic.And(p.body.conditions()...), together) && !algebra.Contains(u.next, together) {
			continue
		}
		end, start := logic.Add(u.current, length.current), algebra.Simplify(logic.Add(u.initial, length.initial))
		p.strongest(logic.Le(end, start))
		for _, probe := range append(p.probes(u), p.probes(length)...) {
			position := logic.Placeholder("p", logic.Int)
			p.order(logic.Apply(probe.key, position), probe.other, func(fact *logic.Term) *logic.Term {
				return logic.All(end, start, logic.Bind(position, fact))
			})
		}
	}
}

// boundary proposes that a stretch of equal keys starts at the counter u.
func (p *proposer) boundary() {
	u := p.chunked
	if u == nil {
		return
	}
	for _, probe := range p.probes(u) {
		position := logic.Placeholder("p", logic.Int)
		behind := func(fact *logic.Term) *logic.Term {
			return logic.Implies(logic.Lt(p.k, p.hi), logic.All(p.lo, p.k, logic.Bind(position, fact)))
		}
		earlier, here := logic.Apply(probe.key, position), logic.Apply(probe.key, p.k)
		p.strongest(behind(logic.Lt(earlier, here)), behind(logic.Lt(here, earlier)), behind(logic.Ne(earlier, here)))
	}
}
