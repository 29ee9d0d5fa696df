package infer

import (
	"cmp"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// A scatter keeps a cursor for each key in an array. Each bucket is then a list that is appended to.

// filledAt lists the stores whose positions are items of v, perhaps counted from the starts of their buckets.
func (l *loop) filledAt(v *variable) []site {
	sites := mapped(l.sites(), site.asWritten)
	// A cursor moves on from where it was. An array that is given other positions is a workspace.
	if !v.holdsIntegers() || !slices.ContainsFunc(sites, func(s site) bool { return s.slot == v.slot && s.outside(s.value).Mentions(v.symbol) }) {
		return nil
	}
	return where(sites, func(s site) bool {
		if s.slot == v.slot || !atCursor(s) {
			return false
		}
		cursor := s.outside(cursorOf(s))
		return algebra.IsRead(cursor) && cursor.Symbol() == v.symbol
	})
}

// cursorOf is the item that gives the position of a store, or nil. The position may add a constant,
// and a start that is looked up under the same key in an array which the loops leave alone.
func cursorOf(s site) *logic.Term {
	atoms := algebra.Expand(s.position).Atoms()
	if len(atoms) == 1 && algebra.IsRead(atoms[0]) {
		return atoms[0]
	}
	for _, cursor := range where(atoms, s.innermost().readsOwn) {
		start, keyed := startOf(s, cursor, logic.Zero), occurs(cursor.Arg(0), algebra.Difference(s.position, cursor).Term())
		if len(atoms) == 2 && keyed && algebra.Contains(start, algebra.IsRead) && within(s.nest[0].entry.Context, start) {
			return cursor
		}
	}
	return nil
}

func atCursor(s site) bool { return cursorOf(s) != nil }

// startOf is the position from which the cursor of a store counts, for some key.
func startOf(s site, cursor, key *logic.Term) *logic.Term {
	start, _ := withoutConstant(algebra.Difference(s.position, cursor).Term())
	return algebra.Replace(start, cursor.Arg(0), key)
}

// bucketOf is the key whose cursor gives the position of a store.
func bucketOf(s site) *logic.Term { return cursorOf(s).Arg(0) }

// buckets is an array of cursors, in terms of the loop's cell.
type buckets struct {
	*variable
	base     *logic.Term // from which a cursor counts
	origin   *logic.Term // where a cursor stood before the outermost loop
	from, to *logic.Term // what a bucket holds now
	down     bool
}

// place is the position for a value of a cursor.
func (b buckets) place(cursor *logic.Term) *logic.Term {
	if algebra.IsZero(b.base) {
		return cursor
	}
	return algebra.Simplify(logic.Add(b.base, cursor))
}

func (l *loop) buckets() (all []buckets) {
	for _, v := range where(l.variables, func(v *variable) bool { return len(l.filledAt(v)) > 0 }) {
		origins := l.origins(v)
		filling := l.filledAt(v)[0]
		b := buckets{variable: v, base: l.forKeys(v, startOf(filling, cursorOf(filling), l.cell))}
		b.origin = b.place(algebra.Simplify(origins[len(origins)-1]))
		if b.from, b.to = b.origin, b.place(v.current); !l.head.Passes(l.eachItem(v, logic.Le(b.from, b.to))) {
			b.from, b.to, b.down = b.to, b.from, true
		}
		if l.head.Passes(l.eachItem(v, logic.Le(b.from, b.to))) {
			b.from, b.to, b.origin = l.forKeys(v, b.from), l.forKeys(v, b.to), l.forKeys(v, b.origin)
			all = append(all, b)
		}
	}
	return all
}

// forKeys is a term about the cursors v, without the cases of the items that belong to no key.
func (l *loop) forKeys(v *variable, t *logic.Term) *logic.Term {
	outermost := l.outermost(v)
	lo, hi := outermost.keyRange(outermost.variableAt(v.slot))
	keys := l.head.Span(l.cell, lo, hi)
	for _, choice := range algebra.Subterms(algebra.Is(logic.OpIte), t) {
		if keys.Passes(algebra.Not(choice.Arg(0))) {
			t = algebra.Given(t, algebra.Not(choice.Arg(0)))
		}
	}
	return t
}

// bucketed restates a part of the postcondition for the buckets as far as they are filled.
func (l *loop) bucketed(want *logic.Term) (wants []*logic.Term) {
	for _, b := range l.buckets() {
		first, last := l.outermost(b.variable).keyRange(l.outermost(b.variable).variableAt(b.slot))
		if shift, ok := first.Int64(); ok {
			at := func(t, key *logic.Term, offset int64) *logic.Term {
				return l.item(t, algebra.Offset(key, shift+offset))
			}
			segmented := false
			var restate func(*logic.Term) *logic.Term
			restate = func(t *logic.Term) *logic.Term {
				if !l.isSegmentOf(b, t) {
					return nil
				}
				args := mapped(t.Args(), func(arg *logic.Term) *logic.Term { return algebra.Rewrite(arg, restate) })
				if segmented, args[1] = true, at(b.to, t.Arg(1).Arg(0), -1); algebra.IsRead(t.Arg(0)) {
					args[0] = at(b.from, t.Arg(0).Arg(0), 0)
				}
				return t.With(args...)
			}
			if restated := algebra.Rewrite(want, restate); segmented {
				wants = append(wants, restated)
			} else if want.Op() == logic.OpAll && want.Arg(2).Arg(0).Op() != logic.OpAll && l.readsFilled(want, b) && !l.followsRecord(want) {
				wants = append(wants, logic.All(first, last, logic.Bind(l.cell, logic.All(b.from, b.to, want.Arg(2)))))
			}
		}
	}
	return wants
}

// isSegmentOf reports whether t ranges over a part of the arrays that the buckets lie in, up to a pointer that is an output.
func (l *loop) isSegmentOf(b buckets, t *logic.Term) bool {
	return isRanged(t) && algebra.IsRead(t.Arg(1)) && l.isOutput(t.Arg(1)) && !t.Arg(1).Closed() && l.readsFilled(t.Arg(2), b)
}

// followsRecord reports whether want reads an output at an item of an output.
func (l *loop) followsRecord(want *logic.Term) bool {
	return algebra.Contains(want, func(t *logic.Term) bool {
		return algebra.IsRead(t) && slices.Contains(l.outputs(), t.Symbol()) && algebra.IsRead(t.Arg(0)) && l.isOutput(t.Arg(0))
	})
}

// readsFilled reports whether want speaks of an array that the buckets lie in.
func (l *loop) readsFilled(want *logic.Term, b buckets) bool {
	return slices.ContainsFunc(l.filledAt(b.variable), func(s site) bool { return l.readsSlot(want, s.slot) })
}

// wantsNow are the wants that a loop can work towards. A scatter leaves gaps between its buckets, and moves its cursors.
func (l *loop) wantsNow() (wants []*logic.Term) {
	all := l.buckets()
	for _, want := range l.wants() {
		if restated := l.bucketed(want); len(restated) > 0 {
			wants = append(wants, restated...)
		} else if !slices.ContainsFunc(all, func(b buckets) bool { return l.readsSlot(want, b.slot) }) {
			wants = slices.Concat(wants, []*logic.Term{want}, l.redirected(want), l.inverted(want))
		}
	}
	return wants
}

// outermost is the last of l and the loops around it that changes v.
func (l *loop) outermost(v *variable) *loop {
	for _, outer := range slices.Backward(l.enclosing()) {
		if outer.variableAt(v.slot) != nil {
			return outer
		}
	}
	return l
}

// keyRanges lists where in v the keys may have their items, the narrowest first.
func keyRanges(v *variable) [][2]*logic.Term {
	last := algebra.Offset(v.chunk.Len, -1)
	return [][2]*logic.Term{{logic.Zero, last}, {logic.One, v.chunk.Len}, {logic.Zero, v.chunk.Len}}
}

// keyRange is the narrowest part of v outside which the loop changes nothing.
func (l *loop) keyRange(v *variable) (lo, hi *logic.Term) {
	for _, r := range keyRanges(v) {
		if lo, hi = r[0], r[1]; l.head.Passes(logic.And(l.intact(v, logic.Zero, lo), l.intact(v, hi, v.chunk.Len))) {
			break
		}
	}
	return lo, hi
}

// layout proposes that the buckets lie one after another, each with room for the count of its key.
func (p *proposer) layout() {
	for _, b := range p.buckets() {
		outermost := p.outermost(b.variable)
		whole := outermost.variableAt(b.slot)
		closed := cmp.Or(whole.closed, whole.beside)
		if closed == nil || outermost.hi == nil {
			continue
		}
		closed = p.forKeys(b.variable, algebra.At(closed, outermost.cell, p.cell))
		gathered := algebra.At(closed, outermost.k, outermost.hi)
		goal := p.inStoredOrder(gathered)
		if !p.head.Passes(p.eachItem(b.variable, logic.Eq(gathered, goal))) {
			goal = gathered
		}
		first, last := b.origin, b.place(goal)
		if b.down {
			first, last = last, first
		}
		lo, hi := outermost.keyRange(whole)
		everyKey := func(fact *logic.Term) *logic.Term { return logic.All(lo, hi, logic.Bind(p.cell, fact)) }
		if goal.Key() != gathered.Key() {
			p.vital(everyKey(logic.Eq(gathered, goal)))
		}
		p.strongest(everyKey(logic.And(logic.Le(first, b.place(b.current)), logic.Le(b.place(b.current), last))))
		for _, s := range where(p.filledAt(b.variable), func(s site) bool { return len(s.nest) == 1 }) {
			key := bucketOf(s)
			room := logic.Ne(p.item(b.current, key), p.item(goal, key))
			p.strongest(algebra.Implies(algebra.And(append(s.tests(0), p.inRange(key))...), room))
		}
		p.turns(b)
		if own := cmp.Or(b.closed, b.beside); own != nil && p.hi != nil && b.step != nil {
			k, step := p.earlier(b.step)
			after := logic.Add(b.current, algebra.Total(k, p.k, p.hi, step)) // where the cursor will be when this loop ends
			p.strongest(everyKey(logic.Eq(after, goal)), everyKey(logic.Le(after, goal)), everyKey(logic.Le(goal, after)))
		}
		if outermost.cmd != p.cmd {
			if b.beside != nil && b.initial.Op() == logic.OpApp {
				since := algebra.Difference(b.beside, b.initial).Plus(algebra.Expand(closed))
				p.strongest(everyKey(logic.Eq(b.current, joined(since).Term())))
			}
			continue
		}
		p.strongest(everyKey(each("d", algebra.Offset(p.cell, 1), hi, func(d *logic.Term) *logic.Term { return logic.Le(last, p.item(first, d)) })))
		p.strongest(logic.All(lo, algebra.Offset(hi, -1), logic.Bind(p.cell, logic.Eq(last, p.item(first, algebra.Offset(p.cell, 1))))))
		if s := p.filledAt(b.variable)[0]; !algebra.IsZero(b.base) {
			p.strongest(logic.Implies(logic.Lt(lo, hi), logic.Eq(p.item(last, algebra.Offset(hi, -1)), p.head.Heap.At(s.slot).Len)))
		}
		for _, s := range p.filledAt(b.variable) {
			p.strongest(everyKey(logic.And(logic.Le(logic.Zero, first), logic.Le(last, p.head.Heap.At(s.slot).Len))))
		}
		if p.isUnmarked(b) {
			start := p.item(first, lo)
			end := logic.Ite(logic.Lt(lo, hi), p.item(last, algebra.Offset(hi, -1)), start)
			if next := p.item(first, hi); p.head.Passes(logic.And(logic.Lt(hi, b.chunk.Len), logic.Eq(next, end))) {
				end = next
			}
			p.strongest(logic.Eq(start, logic.Zero))
			p.strongest(logic.Eq(end, p.head.Heap.At(p.filledAt(b.variable)[0].slot).Len))
			p.strongest(each("p", start, end, func(at *logic.Term) *logic.Term {
				return logic.Any(lo, hi, logic.Bind(p.cell, logic.Within(at, first, last)))
			}))
		}
	}
}

// joined is p with two sums of the same terms over adjacent ranges as one.
func joined(p algebra.Poly) algebra.Poly {
	sums := algebra.Terms(p.Atoms()).Where(isSum)
	for _, a := range sums {
		for _, b := range sums {
			if a != b && a.Arg(2).Key() == b.Arg(2).Key() && a.Arg(1).Key() == b.Arg(0).Key() {
				return p.Substitute(a, logic.Sub(logic.Sum(a.Arg(0), b.Arg(1), a.Arg(2)), b))
			}
		}
	}
	return p
}

// turns proposes that what a bucket holds comes before, or differs from, what later iterations will store in it.
func (p *proposer) turns(b buckets) {
	relations := []func(a, b *logic.Term) *logic.Term{logic.Lt, func(a, b *logic.Term) *logic.Term { return logic.Lt(b, a) }, logic.Ne}
	for _, target := range where(p.variables, func(v *variable) bool { return v.holdsNumbers() && !p.holdsValues(v) }) {
		if !slices.ContainsFunc(p.filledAt(b.variable), func(s site) bool { return s.slot == target.slot }) {
			continue
		}
		for _, s := range where(p.toCome(target.slot), func(s coming) bool { return atCursor(s.site) && s.settled(s.plainly(s.value)) }) {
			key := s.plainly(bucketOf(s.site))
			chain := mapped(relations, func(related func(a, b *logic.Term) *logic.Term) *logic.Term {
				return s.always(each("p", p.item(b.from, key), p.item(b.to, key), func(at *logic.Term) *logic.Term {
					return related(p.item(target.current, at), s.plainly(s.value))
				}))
			})
			if len(s.nest) == 1 {
				p.strongest(chain...)
			} else {
				p.spare(chain...)
			}
		}
	}
}

// histogram proposes that the items of an array which is added to at scattered positions add up to all that was added.
func (p *proposer) histogram(v *variable) {
	sites := where(mapped(p.sites(), site.asWritten), func(s site) bool { return s.slot == v.slot })
	if !v.holdsNumbers() || len(p.filledAt(v)) > 0 || v.beside == nil || !algebra.Contains(v.beside, isSum) || !slices.ContainsFunc(sites, func(s site) bool { return algebra.Contains(s.position, algebra.IsRead) }) {
		return
	}
	var added algebra.Poly
	for _, s := range sites {
		own := s.innermost().variableAt(v.slot)
		total := s.total(algebra.Difference(s.value, s.innermost().item(own.current, s.position)).Term())
		if total == nil {
			return
		}
		added = added.Plus(algebra.Expand(total))
	}
	lo, hi := p.keyRange(v)
	sum := func(item *logic.Term) *logic.Term { return logic.Sum(lo, hi, logic.Bind(p.cell, item)) }
	p.strongest(logic.Eq(sum(v.current), algebra.Simplify(logic.Add(sum(v.initial), added.Term()))))
	if algebra.Contains(added.Term(), isSum) { // some items are passed over
		p.strongest(mapped(p.trips(p.k), func(trips *logic.Term) *logic.Term { return logic.Le(sum(v.current), logic.Add(sum(v.initial), trips)) })...)
		p.strongest(logic.Le(sum(v.current), logic.Add(sum(v.initial), logic.Sub(p.k, p.lo))))
	}
}
