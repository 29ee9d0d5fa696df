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
		s := stream{cursor: u, starts: slices.Concat(l.origins(u), l.outerValues(u))}
		for _, at := range l.sites() {
			offset := algebra.Difference(at.outside(at.asWritten().position), u.current).Term()
			if !offset.Mentions(u.symbol) && !slices.ContainsFunc(s.appends, at.beside) {
				s.appends = append(s.appends, at)
			}
		}
		if len(s.appends) > 0 && l.hi != nil {
			streams = append(streams, s)
		}
	}
	return streams
}

// total adds up a term over all that has been appended so far, or is nil.
func (s stream) total(term func(site) *logic.Term) *logic.Term {
	var sum algebra.Poly
	for _, at := range s.appends {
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
		heap := p.filledLater(p.head.Heap)
		for _, want := range p.wants() {
			whole, rows := p.shapes(want)
			for _, shape := range append(rows, whole) {
				p.imagesIn(s, heap, shape, func(fact *logic.Term) *logic.Term { return fact })
			}
		}
	}
}

// countOf proposes that the spec counts just the entries that are appended.
func (p *proposer) countOf(s stream) {
	count := s.total(func(site) *logic.Term { return logic.One })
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
		count := s.total(func(site) *logic.Term { return logic.One })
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
func (p *proposer) imagesIn(s stream, heap rules.Heap, shape *logic.Term, closing func(*logic.Term) *logic.Term) {
	if shape.Op() == logic.OpAll {
		if k, body := algebra.Open(shape.Arg(2)); !p.isOutput(logic.Eq(shape.Arg(0), shape.Arg(1))) {
			p.imagesIn(s, heap, body, func(fact *logic.Term) *logic.Term {
				return closing(logic.All(shape.Arg(0), shape.Arg(1), logic.Bind(k, fact)))
			})
		}
		return
	}
	completed := p.completed()
	for _, sum := range algebra.Subterms(isSum, shape).Where(func(sum *logic.Term) bool { return p.isOutput(sum.Arg(2)) && within(p.head.Context, sum.Arg(0)) }) {
		i := slices.IndexFunc(s.starts, func(start *logic.Term) bool { return completed.Agree(start, sum.Arg(0)) })
		terms := p.readingAll(sum.Arg(2), heap)
		k, term := algebra.Open(terms)
		added := s.total(func(at site) *logic.Term { return p.storedFor(term, k, at) })
		if i < 0 || added == nil {
			continue
		}
		now := algebra.Simplify(logic.Sum(s.starts[i], s.cursor.current, terms))
		sofar := algebra.Simplify(logic.Add(p.atFirst(now), added))
		p.strongest(closing(logic.Eq(now, sofar)))
		rest := algebra.Replace(shape, sum, algebra.At(sofar, p.k, p.hi))
		for _, result := range p.completions() {
			rest = algebra.At(rest, result[0], result[1])
		}
		if !p.isOutput(rest) {
			p.strongest(closing(rest))
		}
	}
}

// storedFor is t with what is stored along with one for the items at a position. It is nil if that leaves other items.
func (l *loop) storedFor(t, position *logic.Term, one site) *logic.Term {
	for _, s := range where(l.sites(), one.beside) {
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
	for _, s := range where(p.lists(), list.holdsIntegers) {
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
