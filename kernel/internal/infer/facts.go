package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// proposer gathers facts about the open variables of a loop that hold at every
// head in the samples. The search keeps those that a proof turns out to need.
type proposer struct {
	*loop
	cursors []*variable
	facts   algebra.Terms
}

func (l *loop) proposeFacts() []*logic.Term {
	p := &proposer{loop: l}
	for _, v := range l.open() {
		if v.isCursor() {
			p.cursors = append(p.cursors, v)
		}
	}
	for _, u := range p.cursors {
		p.bounds(u)
		p.keys(u)
		p.extremes(u)
		p.regions(u)
	}
	if u := l.chunked; u != nil {
		p.boundary(u)
	}
	return p.facts
}

func (l *loop) factGuess(fact *logic.Term) Guess { return Guess{Loop: l.cmd, Formula: fact.Key()} }

// strongest keeps the first of a chain of ever weaker facts that may be true.
func (p *proposer) strongest(chain ...*logic.Term) {
	for _, fact := range chain {
		if within(p.head.Context, fact) && !fact.Mentions(p.cell.Symbol()) && !p.Banned[p.factGuess(fact)] && p.head.Passes(fact) {
			if algebra.Simplify(fact).Op() != logic.OpTrue {
				p.facts.Add(fact)
			}
			return
		}
	}
}

// order keeps the strongest order between a and b, in each direction.
func (p *proposer) order(a, b *logic.Term, wrap func(*logic.Term) *logic.Term) {
	p.strongest(wrap(logic.Lt(a, b)), wrap(logic.Le(a, b)))
	p.strongest(wrap(logic.Lt(b, a)), wrap(logic.Le(b, a)))
}

// walkers are the variables that go up or down with the loop, and their starts.
func (p *proposer) walkers() [][2]*logic.Term {
	var walkers [][2]*logic.Term
	for _, v := range p.cursors {
		walkers = append(walkers, [2]*logic.Term{v.current, v.initial})
	}
	if p.hi != nil {
		walkers = append(walkers, [2]*logic.Term{p.k, p.lo})
	}
	return walkers
}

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
	for _, w := range p.walkers() {
		if w[0].Key() == x.Key() {
			continue
		}
		p.strongest(logic.Lt(x, w[0]), logic.Le(x, w[0]), logic.Le(x, algebra.Offset(w[0], 1)))
		moved := algebra.Difference(w[0], w[1])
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
		if limit := p.limitOf(v); limit != nil && t.Mentions(v.symbol) {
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
		if len(probes) == 0 && algebra.Terms(p.head.Cursors).Has(v.current) {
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
			p.order(at(x), other, guarded(logic.Ne(x, u.initial)))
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

// boundary proposes that a stretch of equal keys starts at the counter u.
func (p *proposer) boundary(u *variable) {
	for _, probe := range p.probes(u) {
		position := logic.Placeholder("p", logic.Int)
		behind := func(fact *logic.Term) *logic.Term {
			return logic.Implies(logic.Lt(p.k, p.hi), logic.All(p.lo, p.k, logic.Bind(position, fact)))
		}
		earlier, here := logic.Apply(probe.key, position), logic.Apply(probe.key, p.k)
		p.strongest(behind(logic.Lt(earlier, here)), behind(logic.Lt(here, earlier)), behind(logic.Ne(earlier, here)))
	}
}

// extremes proposes that u is the least or the greatest of the values that it
// has been compared with.
func (p *proposer) extremes(u *variable) {
	if p.hi == nil {
		return
	}
	next := p.resolved(u.next)
	compares := func(t *logic.Term) bool {
		return (algebra.IsComparison(t) || t.Op() == logic.OpMin || t.Op() == logic.OpMax) && slices.ContainsFunc(t.Args(), func(arg *logic.Term) bool { return arg.Key() == u.current.Key() })
	}
	for _, comparison := range algebra.Subterms(compares, next) {
		for _, value := range algebra.Terms(comparison.Args()).Where(p.settled) {
			k, seen := p.earlier(value)
			p.order(seen, u.current, func(fact *logic.Term) *logic.Term { return logic.All(p.lo, p.k, logic.Bind(k, fact)) })
			p.strongest(logic.Or(logic.Eq(u.current, u.initial), logic.Any(p.lo, p.k, logic.Bind(k, logic.Eq(u.current, seen)))))
		}
	}
}

// measure finds a term that is not negative before an iteration and smaller after it.
func (l *loop) measure() *logic.Term {
	var candidates algebra.Terms
	var distances, gaps algebra.Poly
	if l.hi != nil {
		candidates.Add(algebra.Difference(l.hi, l.k).Term())
	}
	for _, comparison := range algebra.Subterms(algebra.IsComparison, l.resolved(l.going)) {
		gap := algebra.Difference(comparison.Arg(1), comparison.Arg(0))
		if !algebra.Contains(comparison, func(u *logic.Term) bool { return algebra.IsRead(u) && !within(l.entry.Context, u) }) {
			candidates.Add(gap.Term(), gap.Scaled(-1).Term())
			gaps = gaps.Plus(gap)
		}
	}
	for _, v := range l.open() {
		if !v.isCursor() {
			continue
		}
		candidates.Add(v.current)
		if limit := l.limitOf(v); limit != nil {
			candidates.Add(algebra.Difference(limit, v.current).Term())
			distances = distances.Plus(algebra.Difference(limit, v.current))
		}
	}
	candidates.Add(gaps.Term(), distances.Term())
	for _, candidate := range candidates {
		if within(l.head.Context, candidate) && !l.Banned[l.factGuess(candidate)] && l.falls(candidate) {
			return candidate
		}
	}
	return nil
}

func (l *loop) falls(measure *logic.Term) bool {
	for _, run := range l.runs {
		for i := 1; i < len(run); i++ {
			if before := run[i-1].Eval(measure); before < 0 || run[i].Eval(measure) >= before {
				return false
			}
		}
	}
	return !within(l.entry.Context, measure) || l.body.only(continuing...) == nil
}
