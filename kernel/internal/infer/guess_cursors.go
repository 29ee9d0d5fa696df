package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// nearbyTerms lists the integers of this iteration and of the one before. For a variable
// they are of its sort, and also have its initial value in place of the one before the first.
func (l *loop) nearbyTerms(v *variable) []*logic.Term {
	terms := l.terms()
	for i, t := range terms {
		terms[i] = l.resolved(t)
	}
	sort := logic.Int
	if v != nil {
		sort = v.current.Sort()
	}
	var nearby algebra.Terms
	for _, t := range algebra.Subterms(func(t *logic.Term) bool { return t.Sort() == sort && t.Mentions(l.k.Symbol()) }, terms...).BySize() {
		if l.settled(t) && !t.Mentions(l.cell.Symbol()) {
			nearby.Add(algebra.At(t, l.k, algebra.Offset(l.k, -1)), t)
		}
	}
	if v != nil {
		for _, t := range nearby {
			nearby = append(nearby, algebra.Ite(logic.Lt(l.lo, l.k), t, v.initial))
		}
	}
	return nearby
}

// probe is a test that compares the data at a cursor with something else.
type probe struct {
	key   *logic.Term // a function of the cursor
	other *logic.Term
}

// probes lists the tests of the data at the cursor u.
func (l *loop) probes(u *variable) []probe {
	var probes []probe
	var seen algebra.Terms
	var scan func(t *logic.Term, cursor *logic.Term)
	scan = func(t, cursor *logic.Term) {
		t.Walk(func(s *logic.Term) bool {
			if s.Op() == logic.OpFirst && s.Arg(0).Mentions(cursor.Symbol()) {
				p, body := algebra.Open(s.Arg(2))
				scan(body, p)
			}
			if !s.Closed() || !algebra.ComparesNumbers(s) && s.Op() != logic.OpMin && s.Op() != logic.OpMax {
				return s.Op() != logic.OpLambda
			}
			for side := range 2 {
				key, other := l.keyAt(s.Arg(side), cursor), s.Arg(1-side)
				if key != nil && within(l.head.Context, key) && within(l.head.Context, other) && !seen.Has(logic.Eq(key.Arg(0), other)) {
					seen.Add(logic.Eq(key.Arg(0), other))
					probes = append(probes, probe{key, other})
				}
			}
			return true
		})
	}
	var cursors []*logic.Term
	for _, v := range l.openCursors() {
		cursors = append(cursors, v.current)
	}
	for _, t := range l.terms() {
		scan(l.resolved(t), u.current)
		scan(unexhausted(l.resolved(t), cursors), u.current)
	}
	return probes
}

// keyAt makes a read whose position depends on cursor a function of the position.
func (l *loop) keyAt(read, cursor *logic.Term) *logic.Term {
	if !algebra.IsRead(read) || read.Arity() != 1 || !read.Arg(0).Mentions(cursor.Symbol()) {
		return nil
	}
	if _, offset, linear := algebra.Expand(read.Arg(0)).Linear(cursor); linear && l.settled(offset.Term()) {
		return logic.Fn("p", func(p *logic.Term) *logic.Term { return algebra.At(read, cursor, p) })
	}
	return logic.Fn("p", func(p *logic.Term) *logic.Term {
		return logic.App(read.Symbol(), algebra.Simplify(logic.Add(l.baseOf(read), p)))
	})
}

// baseOf is the place in a list from which the cursors count where they read it.
func (l *loop) baseOf(read *logic.Term) *logic.Term {
	return algebra.Poly(where(algebra.Expand(read.Arg(0)), func(m algebra.Monomial) bool {
		return len(m.Atoms) > 0 && within(l.entry.Context, algebra.Poly{m}.Term())
	})).Term()
}

// searches lists where the cursor u might stand: at the first position whose
// key has reached what the loop compares it with, now or an iteration ago.
func (l *loop) searches(u *variable, moving bool) []*logic.Term {
	var candidates []*logic.Term
	for _, p := range l.probes(u) {
		for _, span := range l.spans(u) {
			for _, reached := range []func(a, b *logic.Term) *logic.Term{logic.Le, logic.Lt} {
				search := logic.First(span[0], span[1], logic.Fn("p", func(at *logic.Term) *logic.Term { return reached(p.other, logic.Apply(p.key, at)) }))
				candidates = append(candidates, search)
				if moving {
					previous := algebra.At(search, l.k, algebra.Offset(l.k, -1))
					candidates = append(candidates, previous, algebra.Ite(logic.Lt(l.lo, l.k), previous, u.initial))
				} else {
					candidates = append(candidates, algebra.Offset(search, -1))
				}
			}
		}
	}
	return candidates
}

// spans lists the ranges that the cursor u might move in: up to a limit, or
// between its own start and that of another cursor.
func (l *loop) spans(u *variable) [][2]*logic.Term {
	var spans [][2]*logic.Term
	for _, limit := range l.limitsOf(u.current, l.resolved) {
		spans = append(spans, [2]*logic.Term{u.initial, limit})
	}
	for _, other := range l.variables {
		if other != u && other.isCursor() && other.closed == nil {
			lo, hi := u.initial, other.initial
			if !l.entry.Passes(logic.Le(lo, algebra.Offset(hi, 1))) {
				lo, hi = hi, lo
			}
			spans = append(spans, [2]*logic.Term{lo, hi}, [2]*logic.Term{lo, algebra.Offset(hi, 1)})
		}
	}
	return spans
}

// witnessTerms lists where an accessor's search for the counter stops, now or
// an iteration ago, and by how much its test passes there.
func (l *loop) witnessTerms(v *variable) []*logic.Term {
	var terms []*logic.Term
	for _, f := range l.families() {
		at := slices.Concat(l.entry.Cursors, []*logic.Term{l.k})
		if len(at) < len(f.Index) {
			continue
		}
		for _, witness := range f.witnesses {
			witness = f.At(witness, at[len(at)-len(f.Index):])
			values := []*logic.Term{witness, algebra.Offset(witness, 1)}
			for _, test := range algebra.Terms(logic.Conjuncts(logic.Apply(witness.Arg(2), witness))).Where(algebra.IsComparison) {
				margin := algebra.Difference(test.Arg(1), test.Arg(0)).Term()
				values = append(values, margin, algebra.Offset(margin, -1))
			}
			for _, value := range values {
				terms = append(terms, value, algebra.Ite(logic.Lt(l.lo, l.k), algebra.At(value, l.k, algebra.Offset(l.k, -1)), v.initial))
			}
		}
	}
	return terms
}

// nearby proposes that a variable is a number that this iteration or the one before has computed.
func (l *loop) nearby(v *variable) []form {
	if !v.isNumber() {
		return nil
	}
	return plainForms(l.nearbyTerms(v)...)
}

// searching proposes that a cursor stands where a search stops: one for what the loop tests, or an accessor's.
func (l *loop) searching(v *variable) []form {
	if !v.isCursor() {
		return nil
	}
	return plainForms(append(l.searches(v, true), l.witnessTerms(v)...)...)
}
