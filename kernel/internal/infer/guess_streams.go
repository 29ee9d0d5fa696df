package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// stream is a cursor behind which a loop appends, with one store for each place where it does.
type stream struct {
	cursor  *variable
	appends []site
	starts  algebra.Terms
}

func (l *loop) streams() (streams []stream) {
	for _, u := range where(l.variables, (*variable).isCursor) {
		appends := where(l.sites(), func(at site) bool {
			return !algebra.Difference(at.outside(at.asWritten().position), u.current).Term().Mentions(u.symbol)
		})
		if len(appends) > 0 && l.hi != nil {
			streams = append(streams, stream{u, apart(appends), slices.Concat(l.origins(u), l.outerValues(u))})
		}
	}
	return streams
}

// apart keeps one of the stores that are beside each other.
func apart(sites []site) (kept []site) {
	for _, s := range sites {
		if !slices.ContainsFunc(kept, s.beside) {
			kept = append(kept, s)
		}
	}
	return kept
}

// count is the number of entries that have been appended so far, or nil.
func (s stream) count() *logic.Term {
	return totalOver(s.appends, func(site) *logic.Term { return logic.One })
}

// totalOver adds up a term over all the times so far that some stores were made, or is nil.
func totalOver(sites []site, term func(site) *logic.Term) *logic.Term {
	var sum algebra.Poly
	for _, at := range sites {
		part := term(at)
		if part != nil {
			part = at.total(part)
		}
		if part == nil {
			return nil
		}
		sum = sum.Plus(algebra.Expand(part))
	}
	return sum.Term()
}

// images proposes that a sum over the appended entries is that sum over the iterations that appended them.
// What the postcondition says of it then becomes a fact about the inputs alone.
func (p *proposer) images() {
	for _, s := range p.streams() {
		p.countOf(s)
		for _, want := range p.wants() {
			whole, rows := p.shapes(want)
			for _, shape := range append(rows, whole) {
				p.imagesIn(shape, p.behind(s), unchanged)
			}
		}
	}
	for _, b := range p.buckets() {
		for _, want := range p.wants() {
			for _, shape := range p.bucketed(want) {
				p.imagesIn(shape, p.inBucket(b), unchanged)
			}
		}
	}
}

func unchanged(t *logic.Term) *logic.Term { return t }

// imaging gives, for a sum over outputs, that sum as far as they are written and what the loop has added to it, or nil.
type imaging func(sum *logic.Term) (now, added *logic.Term)

// behind is the imaging of the entries that s appends.
func (l *loop) behind(s stream) imaging {
	heap, completed := l.filledLater(l.head.Heap), l.completed()
	return func(sum *logic.Term) (now, added *logic.Term) {
		i := slices.IndexFunc(s.starts, func(start *logic.Term) bool {
			return within(l.head.Context, sum.Arg(0)) && completed.Agree(start, sum.Arg(0))
		})
		if i < 0 {
			return nil, nil
		}
		terms := l.readingAll(sum.Arg(2), heap)
		return logic.Sum(s.starts[i], s.cursor.current, terms), totalOver(s.appends, func(at site) *logic.Term { return l.storedFor(terms, at) })
	}
}

// inBucket is the imaging of the entries of one bucket.
func (l *loop) inBucket(b buckets) imaging {
	return func(sum *logic.Term) (now, added *logic.Term) {
		ends := algebra.Subterms(func(t *logic.Term) bool { return algebra.IsRead(t) && t.Symbol() == b.symbol }, sum.Arg(0), sum.Arg(1))
		if len(ends) != 1 {
			return nil, nil
		}
		terms := l.readingAll(sum.Arg(2), l.filledLater(l.head.Heap))
		return logic.Sum(sum.Arg(0), sum.Arg(1), terms), totalOver(apart(l.filledAt(b.variable)), func(at site) *logic.Term {
			term := l.storedFor(terms, at)
			if term == nil {
				return nil
			}
			return algebra.Ite(logic.Eq(bucketOf(at), ends[0].Arg(0)), term, logic.Zero)
		})
	}
}

// countOf proposes that the spec counts just the entries that are appended.
func (p *proposer) countOf(s stream) {
	count := s.count()
	if count == nil || !algebra.Contains(count, isSum) {
		return
	}
	whole, offer := algebra.At(count, p.k, p.hi), p.spare
	stated := algebra.Subterms(isSum, rules.Holding(slices.Concat(p.Claim.Requires, p.Claim.Ensures))...)
	for _, sum := range stated.Where(func(sum *logic.Term) bool { return !p.isOutput(sum) && p.head.Agree(sum, whole) }) {
		p.strongest(logic.Eq(whole, sum))
		offer = p.strongest
	}
	if p.entry.Around != nil && slices.ContainsFunc(p.entry.Around.Facts, func(f Part) bool { return !f.Spare && counts(f.Term) }) {
		offer = p.strongest
	}
	offer(logic.Eq(s.cursor.current, algebra.Simplify(logic.Add(s.cursor.initial, count))))
}

// counts reports whether t has a sum of zeros and ones.
func counts(t *logic.Term) bool {
	return algebra.Contains(t, func(u *logic.Term) bool {
		return isSum(u) && u.Arg(2).Arg(0).Op() == logic.OpIte && u.Arg(2).Arg(0).Arg(1).Op() == logic.OpInt && u.Arg(2).Arg(0).Arg(2).Op() == logic.OpInt
	})
}

// plans proposes that a cursor meets the pointers that an earlier pass has counted out for it.
func (p *proposer) plans() {
	for _, s := range p.streams() {
		count := s.count()
		for _, pointer := range p.pointersAt(s.cursor) {
			p.strongest(logic.Eq(s.cursor.current, pointer))
			p.strongest(logic.Le(algebra.At(pointer, p.k, p.hi), p.head.Heap.At(s.appends[0].slot).Len))
			if count != nil && isSum(count) {
				next := logic.Add(pointer, algebra.Simplify(logic.Apply(count.Arg(2), p.k)))
				p.strongest(logic.All(p.lo, p.hi, logic.Bind(p.k, logic.Eq(algebra.At(pointer, p.k, algebra.Offset(p.k, 1)), next))))
			}
		}
	}
}

// pointersAt lists the items at the counter, of the arrays that earlier loops have written, which u always equals.
func (l *loop) pointersAt(u *variable) (pointers algebra.Terms) {
	for slot := range l.entry.Heap.Size() {
		chunk := l.entry.Heap.At(slot)
		given := slot < l.Claim.Heap.Size() && l.Claim.Heap.At(slot).Items == chunk.Items
		if chunk.IsArray() && algebra.IsInt(l.lower(chunk)) && l.variableAt(slot) == nil && !given && l.counter.Lo != nil {
			for _, at := range shifted([]*logic.Term{l.counter.At(l.k)}, 1) {
				pointers.Add(l.item(l.lower(chunk), at))
			}
		}
	}
	return pointers.Where(func(pointer *logic.Term) bool { return l.head.Agree(u.current, pointer) })
}

// imagesIn treats the sums in shape, which lies under the quantifiers that closing puts back.
func (p *proposer) imagesIn(shape *logic.Term, image imaging, closing func(*logic.Term) *logic.Term) {
	if shape.Op() == logic.OpAll {
		if k, body := algebra.Open(shape.Arg(2)); !p.isOutput(logic.Eq(shape.Arg(0), shape.Arg(1))) {
			p.imagesIn(body, image, func(fact *logic.Term) *logic.Term {
				return closing(logic.All(shape.Arg(0), shape.Arg(1), logic.Bind(k, fact)))
			})
		}
		return
	}
	for _, sum := range algebra.Subterms(isSum, shape).Where(func(sum *logic.Term) bool { return p.isOutput(sum.Arg(2)) }) {
		now, added := image(sum)
		if added == nil {
			continue
		}
		sofar := algebra.Simplify(logic.Add(p.atFirst(now), added))
		p.strongest(closing(logic.Eq(algebra.Simplify(now), sofar)))
		rest := algebra.Replace(shape, sum, algebra.At(sofar, p.k, p.hi))
		for _, result := range p.completions() {
			rest = algebra.At(rest, result[0], result[1])
		}
		if !p.isOutput(rest) && !p.moves(rest) {
			p.strongest(closing(rest))
		}
	}
}

// storedFor is what a function of positions gives for the items that are stored along with one, or nil if it reads others.
func (l *loop) storedFor(f *logic.Term, one site) *logic.Term {
	position, t := algebra.Open(f)
	for _, s := range where(mapped(l.sites(), site.asWritten), one.asWritten().beside) {
		if v := l.variableAt(s.slot); v != nil {
			t = algebra.Replace(t, l.item(v.current, position), s.value)
		}
	}
	if l.isOutput(t) || t.Mentions(position.Symbol()) {
		return nil
	}
	return t
}

// readingAll is t with what a heap holds in place of each output that has one stand-in.
func (l *loop) readingAll(t *logic.Term, heap rules.Heap) *logic.Term {
	for _, output := range where(l.outputs(), t.Mentions) {
		if slots := l.standIns(output, heap); len(slots) == 1 {
			t = reading(t, output, heap.At(slots[0]))
		}
	}
	return t
}

// admitted proposes that each appended item has passed the tests that were made of it.
func (p *proposer) admitted() {
	for _, s := range where(p.lists(), list.holdsNumbers) {
		for _, stored := range where(p.sites(), func(at site) bool { return at.slot == s.slot && at.value.Op() != logic.OpInt }) {
			for _, test := range stored.tests(len(stored.nest) - 1) {
				of := func(item *logic.Term) *logic.Term { return algebra.Replace(test, stored.value, item) }
				if occurs(stored.value, test) && within(p.entry.Context, of(logic.Zero)) {
					p.spare(p.throughout(s, of)...)
				}
			}
		}
	}
}
