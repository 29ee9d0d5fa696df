package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// relations proposes how each number compares with the marks, and with the items that are read at the cursors.
func (p *proposer) relations() {
	marks := p.marks()
	for _, read := range p.reads() {
		marks.Add(read, p.previous(read))
	}
	for _, v := range where(p.variables, (*variable).holdsNumbers) {
		marks.Add(mapped(p.walkers(), func(at *logic.Term) *logic.Term { return p.item(v.initial, at) })...)
	}
	for _, u := range where(p.open(), (*variable).isNumber) {
		x := u.current
		others := p.equate(x, marks.Where(func(t *logic.Term) bool { return t.Sort() == x.Sort() && p.mentionable(t) }))
		for _, t := range others.Where(func(t *logic.Term) bool { return p.moves(t) && !algebra.Contains(t, algebra.IsRead) }) {
			p.order(x, t, func(fact *logic.Term) *logic.Term { return fact })
		}
		p.strongest(mapped(p.ascending(others), func(t *logic.Term) *logic.Term { return logic.Le(x, t) })...)
		p.strongest(mapped(p.descending(others), func(t *logic.Term) *logic.Term { return logic.Le(t, x) })...)
		p.strongest(logic.Le(logic.Zero, x))
	}
}

// equate proposes that x equals each of some terms, and gives those that it does not.
func (p *proposer) equate(x *logic.Term, terms algebra.Terms) algebra.Terms {
	return terms.Where(func(t *logic.Term) bool {
		equal := p.head.Passes(p.guarded(logic.Eq(x, t)))
		if equal {
			p.strongest(logic.Eq(x, t), p.guarded(logic.Eq(x, t)))
		}
		return !equal
	})
}

// lastItems proposes how the last item of each list compares with the kind of thing that is stored in it.
func (p *proposer) lastItems() {
	for _, s := range where(p.lists(), list.holdsNumbers) {
		var kin algebra.Terms
		for _, stored := range where(p.sites(), func(stored site) bool { return stored.slot == s.slot }) {
			if !algebra.IsRead(stored.value) {
				kin.Add(p.walkers()...)
			}
			for _, read := range p.reads().Where(func(read *logic.Term) bool {
				return algebra.IsRead(stored.value) && read.Symbol() == stored.value.Symbol()
			}) {
				kin.Add(read, p.previous(read))
			}
		}
		last := p.item(s.current, algebra.Offset(s.end, -1))
		for _, t := range p.equate(last, kin) {
			p.strongest(logic.Lt(last, t), logic.Le(last, t), p.guarded(logic.Lt(last, t)), p.guarded(logic.Lt(t, last)),
				p.guarded(logic.Le(last, t)), p.guarded(logic.Ne(last, t)))
		}
	}
}

// reads are the items that an iteration reads at a walker.
func (l *loop) reads() algebra.Terms {
	terms := l.terms()
	for _, s := range l.inside.stores {
		terms = append(terms, s.value)
	}
	return algebra.Subterms(func(t *logic.Term) bool { return algebra.IsRead(t) && algebra.IsNumber(t) && l.mentionable(t) && l.moves(t.Arg(0)) }, terms...)
}

// previous is t with each walker a step back.
func (l *loop) previous(t *logic.Term) *logic.Term {
	for _, w := range l.walkers().Where(algebra.Is(logic.OpApp)) {
		t = algebra.At(t, w, algebra.Offset(w, -1))
	}
	return t
}

// guarded is a fact about items, for when those at the walkers are there and those before them have been passed.
func (p *proposer) guarded(fact *logic.Term) *logic.Term {
	var conditions []*logic.Term
	for _, read := range algebra.Subterms(algebra.IsRead, fact) {
		for _, w := range p.walking() {
			if gap, constant := algebra.Gap(read.Arg(0), w.at); constant && gap < 0 {
				conditions = append(conditions, logic.Lt(w.start, w.at))
			} else if constant && p.reads().Has(read) {
				conditions = append(conditions, p.inRange(w.at))
			}
		}
	}
	return algebra.Implies(algebra.And(conditions...), fact)
}

// growth proposes that a cursor has moved no further than some others together, or than there is room for so far.
func (p *proposer) growth() {
	var rooms, spans algebra.Terms
	if rooms = p.quotas(); p.hi != nil {
		rooms.Add(p.capacities()...)
		spans = p.trips(p.k)
	}
	distance := func(w walker) *logic.Term {
		if p.falling(w.at) {
			return algebra.Difference(w.start, w.at).Term()
		}
		return algebra.Difference(w.at, w.start).Term()
	}
	walkers := p.walking()
	for _, u := range walkers {
		others := algebra.Terms(mapped(where(walkers, func(w walker) bool { return w != u }), distance))
		if u.at != p.k {
			others.Add(slices.Concat(rooms, spans)...)
		}
		p.boundBy(distance(u), nil, others.Where(func(t *logic.Term) bool { return within(p.head.Context, t) }), maxSpans, rooms)
		if flat := spans.Where(func(t *logic.Term) bool { return !algebra.Contains(t, isSum) }); u.at != p.k && len(flat) > 1 {
			var all algebra.Poly // a bound by fewer may be true for a reason that no invariant has
			for _, span := range flat {
				all = all.Plus(algebra.Expand(span))
			}
			p.strongest(logic.Le(distance(u), all.Term()))
		}
		for _, w := range where(walkers, func(w walker) bool { return w != u && u.limit != nil }) { // it may follow w until it is full
			if level := logic.Add(u.start, distance(w)); !p.head.Agree(u.at, level) {
				p.strongest(logic.Eq(u.at, logic.Make(logic.OpMin, level, u.limit)))
			}
		}
	}
}

// boundBy proposes that moved is at most sum and a few of the spans, as few as will do.
func (p *proposer) boundBy(moved *logic.Term, sum algebra.Poly, spans []*logic.Term, left int, rooms algebra.Terms) {
	var short []*logic.Term
	for _, span := range spans {
		bound := sum.Plus(algebra.Expand(span)).Term()
		switch {
		case !p.head.Passes(logic.Le(moved, bound)):
			short = append(short, span)
		case algebra.Contains(bound, isSum) && !slices.ContainsFunc(rooms, func(room *logic.Term) bool { return occurs(room, bound) }):
			p.spare(logic.Eq(moved, bound), logic.Le(moved, bound))
		default:
			p.strongest(logic.Eq(moved, bound), logic.Le(moved, bound))
		}
	}
	for i := 0; left > 1 && i < len(short); i++ {
		p.boundBy(moved, sum.Plus(algebra.Expand(short[i])), short[i+1:], left-1, rooms)
	}
}

// maxSpans is the most distances that are added up to a bound.
const maxSpans = 3

// trips lists how far the cursors of the inner loops can move in all, in the iterations before end.
func (l *loop) trips(end *logic.Term) (totals algebra.Terms) {
	for _, inner := range l.inside.loops {
		var once algebra.Terms
		if inner.hi != nil {
			once.Add(algebra.Difference(inner.hi, inner.lo).Term())
			once.Add(inner.trips(inner.hi)...)
		}
		for _, w := range inner.openCursors() {
			if limit := inner.limitOf(w); limit != nil {
				once.Add(algebra.Difference(limit, w.initial).Term())
			}
		}
		for _, trip := range once.Where(l.settled) {
			k, body := l.earlier(trip)
			totals.Add(l.total(k, l.lo, end, body))
		}
	}
	return totals
}

// capacities lists the room that the arrays are said to have, if the loop ended at its counter.
func (l *loop) capacities() (rooms algebra.Terms) {
	for _, v := range where(l.variables, (*variable).isArray) {
		sizes := algebra.Terms{v.chunk.Len}
		for _, fact := range algebra.Terms(logic.Conjuncts(logic.And(rules.Holding(l.Claim.Requires)...))).Where(algebra.IsComparison) {
			if algebra.Terms(fact.Args()).Has(v.chunk.Len) {
				sizes.Add(fact.Args()...)
			}
		}
		for _, size := range sizes {
			if l.hi.Op() != logic.OpInt && occurs(l.hi, size) {
				rooms.Add(algebra.At(size, l.hi, l.k))
			}
		}
	}
	return rooms
}

// sentinels proposes, for a variable that holds a constant until it takes a position,
// where that position lies and what was found there.
func (p *proposer) sentinels(u *variable) {
	unset := logic.Eq(u.current, u.initial)
	taken := p.head.Assume(logic.Not(unset))
	if u.initial.Op() != logic.OpInt || len(taken.Samples) == 0 || !algebra.Difference(u.next, u.current).Term().Mentions(u.symbol) ||
		!p.head.Passes(logic.Lt(u.initial, logic.Zero)) && !within(p.head.Context, u.next) {
		return
	}
	once := func(fact *logic.Term) *logic.Term { return logic.Or(unset, fact) }
	marks := p.marks().Where(func(t *logic.Term) bool { return !t.Mentions(u.symbol) })
	p.strongest(mapped(p.descending(marks), func(t *logic.Term) *logic.Term { return once(logic.Le(t, u.current)) })...)
	p.strongest(mapped(p.ascending(marks), func(t *logic.Term) *logic.Term { return once(logic.Lt(u.current, t)) })...)
	for _, test := range logic.Conjuncts(changes(u.next, u.current)) {
		for _, s := range where(p.lists(), list.holdsNumbers) {
			for _, stored := range where(p.inside.stores, func(stored *store) bool { return stored.slot == s.slot && occurs(stored.value, test) }) {
				holds := func(at *logic.Term) *logic.Term { return algebra.Replace(test, stored.value, p.item(s.current, at)) }
				p.strongest(once(holds(u.current)))
				p.strongest(mapped(s.starts, func(start *logic.Term) *logic.Term {
					return each("p", start, s.end, func(at *logic.Term) *logic.Term { return logic.Implies(holds(at), logic.Eq(at, u.current)) })
				})...)
			}
		}
	}
}
