package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// workspace is an array that marks keys, perhaps with a list of those that are marked.
type workspace struct {
	marker  *variable
	fresh   *logic.Term // says that the key at the loop's cell is not marked
	site    site        // where a key is marked
	listing *site       // where it is listed; nil if there is no list
}

func (w workspace) marked() *logic.Term { return algebra.Not(w.fresh) }

// workspaces finds the stores that change the outcome of a test of their item.
// A store needs no test in its own loop where the keys are known to be new, or nothing else is done for them.
func (l *loop) workspaces() (all []workspace) {
	var seen algebra.Terms
	for _, mark := range l.marking() {
		w := workspace{marker: l.variableAt(mark.slot), site: mark}
		for _, s := range mapped(l.sites(), site.asWritten) {
			if s.innermost() == mark.innermost() && s.slot != mark.slot && s.value.Key() == mark.position.Key() && l.variableAt(s.slot) != nil {
				w.listing = &s
				break
			}
		}
		tests := mark.testsOfItem(w.marker)
		if len(tests) == 0 {
			tests = l.testsAround(w.marker).Where(func(fresh *logic.Term) bool { return mark.falsifies(w.marker, fresh) })
		}
		for _, w.fresh = range tests {
			if !seen.Has(w.fresh) {
				seen, all = append(seen, w.fresh), append(all, w)
			}
		}
	}
	return all
}

// retracesMarks reports whether the closed form of v searches the iterations for those that
// marked a key. The facts about a workspace say as much, and are far easier to prove.
func (l *loop) retracesMarks(v *variable, closed *logic.Term) bool {
	return algebra.Contains(closed, algebra.Is(logic.OpFirst, logic.OpAny, logic.OpSum)) &&
		slices.ContainsFunc(l.marking(), func(s site) bool { return s.slot == v.slot && len(s.testsOfItem(v)) > 0 })
}

// marking lists the stores that may mark a key.
func (l *loop) marking() []site {
	return where(mapped(l.sites(), site.asWritten), func(s site) bool {
		return l.variableAt(s.slot) != nil && s.position.Op() != logic.OpInt && !s.followsLinks()
	})
}

// testsOfItem lists, about the cell of the outermost loop, the tests of the item at s that lead
// to s. If there are none, it takes the others of that item in the same body that fail after s.
func (s site) testsOfItem(marker *variable) algebra.Terms {
	l := s.nest[0]
	ofAnyKey := func(tests []*logic.Term) algebra.Terms {
		return algebra.Terms(mapped(tests, func(test *logic.Term) *logic.Term {
			return algebra.Replace(s.outside(test), s.outside(s.position), l.cell)
		})).Where(func(test *logic.Term) bool { return occurs(marker.current, test) && within(l.head.Context, test) })
	}
	if tests := ofAnyKey(s.tests(len(s.nest) - 1)); len(tests) > 0 {
		return tests
	}
	return ofAnyKey(s.innermost().outcomes()).Where(func(fresh *logic.Term) bool { return s.falsifies(marker, fresh) })
}

// outcomes are those of the tests in an iteration, outside its inner loops.
func (l *loop) outcomes() (outcomes algebra.Terms) {
	tests := l.body.conditions()
	for _, s := range l.ownSites() {
		tests = append(tests, s.asWritten().tests(0)...)
	}
	for _, v := range where(l.variables, (*variable).isCursor) {
		tests = append(tests, mapped(algebra.Subterms(algebra.Is(logic.OpIte), v.next), func(choice *logic.Term) *logic.Term { return choice.Arg(0) })...)
	}
	for _, test := range algebra.Subterms(algebra.IsComparison, tests...) {
		outcomes.Add(test, algebra.Not(test))
	}
	return outcomes
}

// falsifies reports whether a test of the item at s fails after it, in all samples.
func (s site) falsifies(marker *variable, test *logic.Term) bool {
	after := algebra.Replace(test, marker.current, s.value)
	there := s.innermost().stepping
	return within(there, after) && !after.Mentions(s.nest[0].cell.Symbol()) && there.Assume(s.tests(len(s.nest)-1)...).Passes(algebra.Not(after))
}

// testsAround are the tests of marker, anywhere in a loop around l, that all keys pass when an iteration of that begins.
func (l *loop) testsAround(marker *variable) (tests algebra.Terms) {
	for _, outer := range l.enclosing() {
		own := outer.variableAt(marker.slot)
		if own == nil {
			continue
		}
		for _, fresh := range outer.itemTests(own).Where(func(test *logic.Term) bool { return outer.head.Passes(outer.eachItem(own, test)) }) {
			tests.Add(algebra.Replace(algebra.Replace(fresh, own.current, marker.current), outer.cell, l.cell))
		}
	}
	return tests
}

// itemTests are the outcomes at any depth that depend on one item of v, about the loop's cell.
func (l *loop) itemTests(v *variable) (tests algebra.Terms) {
	var visit func(nest []*loop)
	visit = func(nest []*loop) {
		inner := nest[len(nest)-1]
		for _, condition := range mapped(inner.outcomes(), site{nest: nest}.outside) {
			for _, read := range algebra.Subterms(func(t *logic.Term) bool { return algebra.IsRead(t) && t.Symbol() == v.symbol }, condition) {
				tests.Add(algebra.Replace(condition, read, v.current))
			}
		}
		for _, next := range inner.inside.loops {
			visit(append(slices.Clip(nest), next))
		}
	}
	visit([]*loop{l})
	return tests.Where(func(test *logic.Term) bool { return within(l.head.Context, test) })
}
