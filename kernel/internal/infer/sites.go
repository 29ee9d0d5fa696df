package infer

import (
	"cmp"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// site is a store in the body of a loop, at any depth.
type site struct {
	*store
	nest []*loop // the loops that it is in, from the one that is asked to the innermost
}

func (l *loop) sites() (sites []site) {
	for _, s := range l.inside.stores {
		sites = append(sites, site{s, []*loop{l}})
	}
	for _, inner := range l.inside.loops {
		for _, s := range inner.sites() {
			sites = append(sites, site{s.store, append([]*loop{l}, s.nest...)})
		}
	}
	return sites
}

// asWritten is s before any rewrite.
func (s site) asWritten() site { return site{cmp.Or(s.written, s.store), s.nest} }

func (s site) innermost() *loop { return s.nest[len(s.nest)-1] }

// beside reports whether two stores are at one position, on one path.
func (s site) beside(other site) bool {
	path := func(s site) logic.Key { return algebra.And(s.tests(len(s.nest) - 1)...).Key() }
	return s.innermost() == other.innermost() && s.position.Key() == other.position.Key() && path(s) == path(other)
}

// tests are those that lead to s within an iteration of the loop at a depth of its nest.
func (s site) tests(depth int) []*logic.Term {
	facts := s.facts
	if depth+1 < len(s.nest) {
		facts = s.nest[depth+1].entry.Facts
	}
	return logic.Conjuncts(logic.And(facts[min(len(s.nest[depth].head.Facts)+1, len(facts)):]...))
}

// outside is a term at s with the variables of the inner loops read as those of the outermost.
func (s site) outside(t *logic.Term) *logic.Term {
	for _, inner := range slices.Backward(s.nest[1:]) {
		for _, v := range inner.variables {
			if own := s.nest[0].variableAt(v.slot); own != nil && own.initial.Sort() != logic.Bool {
				t = logic.Substitution{v.symbol: s.nest[0].lift(own, own.current)}.Apply(t)
			}
		}
	}
	return t
}

// toCome lists the stores to a slot in this loop and in those around it, each with its first iteration that has not begun.
func (l *loop) toCome(slot rules.Slot) (all []coming) {
	for _, outer := range append([]*loop{l}, l.enclosing()...) {
		from := outer.k
		if outer != l {
			from = algebra.Offset(from, 1)
		}
		for _, s := range mapped(outer.sites(), site.asWritten) {
			if s.slot == slot && !slices.ContainsFunc(s.nest, func(l *loop) bool { return l.hi == nil }) {
				all = append(all, coming{s, from})
			}
		}
	}
	return all
}

// coming is a store in the iterations from one on.
type coming struct {
	site
	from *logic.Term
}

// always says that a claim about the store holds each time that it is yet to be made.
func (c coming) always(claim *logic.Term) *logic.Term {
	for depth, l := range slices.Backward(c.nest) {
		lo := l.lo
		if depth == 0 {
			lo = c.from
		}
		tests := where(mapped(c.tests(depth), l.plainly), c.settled)
		claim = logic.All(lo, l.hi, logic.Bind(l.k, algebra.Implies(algebra.And(tests...), claim)))
	}
	return claim
}

// settled reports whether t depends on nothing that the loops of s leave open.
func (s site) settled(t *logic.Term) bool {
	return !slices.ContainsFunc(s.nest, func(l *loop) bool {
		return slices.ContainsFunc(l.open(), func(v *variable) bool { return t.Mentions(v.symbol) })
	})
}

// plainly is t at s, with the plain closed forms of its loops.
func (s site) plainly(t *logic.Term) *logic.Term {
	for _, l := range slices.Backward(s.nest) {
		t = l.plainly(t)
	}
	return t
}

// total adds up a term at s over the iterations so far, without the tests that
// depend on what the loops change. It is nil if that has no closed form.
func (s site) total(term *logic.Term) *logic.Term {
	for depth, l := range slices.Backward(s.nest) {
		if l.hi == nil {
			return nil
		}
		tests := where(mapped(s.tests(depth), l.plainly), s.settled)
		k, body := l.earlier(algebra.Ite(algebra.And(tests...), l.plainly(term), logic.Zero))
		end := l.hi
		if depth == 0 {
			end = l.k
		}
		if term = l.total(k, l.lo, end, body); depth == 0 && !s.settled(term) {
			return nil
		}
	}
	return term
}
