package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// pattern is a set of keys that the spec describes by the inputs alone, for the rows that are in progress.
type pattern struct {
	lo, hi  *logic.Term
	has     *logic.Term // says that the key at the loop's cell is in it
	counted bool        // by the spec
}

func (l *loop) eachKey(of pattern, claim *logic.Term) *logic.Term {
	return logic.All(of.lo, of.hi, logic.Bind(l.cell, claim))
}

func (l *loop) countIn(of pattern, condition *logic.Term) *logic.Term {
	return logic.Sum(of.lo, of.hi, logic.Bind(l.cell, logic.Ite(condition, logic.One, logic.Zero)))
}

// specified are the conjuncts of the precondition and the postcondition.
func (e *Engine) specified() algebra.Terms {
	return logic.Conjuncts(logic.And(rules.Holding(slices.Concat(e.Claim.Requires, e.Claim.Ensures))...))
}

// specPatterns are the conditions that the spec counts keys by, or compares with a condition on an output.
func (l *loop) specPatterns() (patterns []pattern) {
	formulas := l.specified()
	for _, row := range l.rowsAround() {
		for _, t := range formulas {
			formulas.Add(l.sections(t, row)...)
		}
	}
	var seen algebra.Terms
	for _, ranged := range algebra.Subterms(algebra.Is(logic.OpSum, logic.OpAll), formulas...) {
		lo, hi, body := ranged.Arg(0), ranged.Arg(1), logic.Apply(ranged.Arg(2), l.cell)
		var conditions []*logic.Term
		if isSum(ranged) && body.Op() == logic.OpIte && algebra.Expand(body.Arg(1)).Is(1) && algebra.IsZero(body.Arg(2)) {
			conditions = append(conditions, body.Arg(0))
		}
		for _, same := range algebra.Subterms(func(t *logic.Term) bool {
			return t.Op() == logic.OpEq && t.Arg(0).Sort() == logic.Bool && l.isOutput(t)
		}, body) {
			conditions = append(conditions, same.Args()...)
		}
		for _, has := range conditions {
			found := pattern{lo, hi, has, isSum(ranged)}
			if whole := l.countIn(found, has); has.Mentions(l.cell.Symbol()) && !l.isOutput(whole) && within(l.head.Context, whole) && !seen.Has(whole) {
				seen, patterns = append(seen, whole), append(patterns, found)
			}
		}
	}
	return patterns
}

// patterns proposes that a workspace marks just the keys of a pattern that have been met, and that a counter falls
// short of the size of the pattern by the keys that are yet to be marked. That shows too that there is room for each.
func (p *proposer) patterns() {
	for _, w := range where(p.workspaces(), func(w workspace) bool { return !p.head.Passes(p.eachItem(w.marker, w.fresh)) }) {
		marked, offer := w.marked(), p.spare
		if w.listing == nil && w.marker.beside == nil && len(p.ghosts) == 0 {
			offer = p.strongest // nothing else says which keys are marked
		}
		for _, of := range p.specPatterns() {
			always := p.eachKey(of, logic.Implies(marked, of.has))
			lately := p.eachKey(of, logic.Implies(marked, algebra.Or(p.atFirst(marked), of.has)))
			if !p.head.Passes(lately) {
				continue
			}
			p.vital(always, lately)
			for _, s := range where(p.sharedLists(), func(s list) bool { return w.listing != nil && s.slot == w.listing.slot && !p.head.Passes(always) }) {
				p.strongest(p.throughout(s, func(key *logic.Term) *logic.Term { return p.item(of.has, key) })...)
			}
			if offer = p.vital; of.counted {
				p.shortfalls(p.countIn(of, of.has), p.countIn(of, logic.And(of.has, w.fresh)))
			}
		}
		p.visits(w, offer)
	}
}

// visits proposes that the marked keys are those that were marked at first, and those that have been met since.
func (p *proposer) visits(w workspace, offer func(...*logic.Term)) {
	reasons := []*logic.Term{p.atFirst(w.marked())}
	offer(p.eachItem(w.marker, algebra.Implies(reasons[0], w.marked())))
	for _, s := range where(p.marking(), func(s site) bool { return s.slot == w.marker.slot }) {
		if missed := s.reached(p.item(w.fresh, s.position), w.marker); missed != nil {
			offer(negated(missed))
		}
		if len(s.nest) == 1 && p.hi != nil && p.settled(s.position) { // a store that has no test relies on this
			offer(logic.All(p.k, p.hi, logic.Bind(p.k, p.item(w.fresh, s.position))))
		}
		reasons = append(reasons, s.reached(logic.Eq(s.position, p.cell)))
	}
	if !slices.Contains(reasons, nil) {
		offer(p.eachItem(w.marker, logic.Implies(w.marked(), algebra.Or(reasons...))))
	}
}

// shortfalls proposes that a counter will have grown by size when it has grown by what is left.
func (p *proposer) shortfalls(size, left *logic.Term) {
	wholes := algebra.Subterms(isSum, p.specified()...).Where(func(sum *logic.Term) bool { return isSum(sum.Arg(2).Arg(0)) && p.countsInputs(sum) })
	offer := func(counter *logic.Term, origins ...*logic.Term) {
		ends := mapped(append(origins, logic.Zero), func(origin *logic.Term) *logic.Term { return logic.Add(origin, size) })
		p.vital(mapped(append(ends, p.atFirst(logic.Add(counter, left))), func(end *logic.Term) *logic.Term { return logic.Eq(logic.Add(counter, left), end) })...)
		for _, whole := range wholes {
			p.vital(logic.Le(logic.Add(counter, left), whole))
		}
	}
	for _, u := range p.cursors {
		offer(u.current, slices.Concat(p.origins(u), p.outerValues(u))...)
	}
	for _, s := range where(p.marking(), func(s site) bool { return within(p.entry.Context, s.position) }) {
		if v := p.variableAt(s.slot); v.holdsIntegers() {
			offer(p.item(v.current, s.position), p.item(v.initial, s.position))
		}
	}
}

// sizes proposes that an array holds, for each row that is done, what the spec counts in it or up to it.
func (p *proposer) sizes() {
	if p.hi == nil || len(p.workspaces()) == 0 {
		return
	}
	for _, s := range where(p.marking(), func(s site) bool { return p.variableAt(s.slot).holdsIntegers() }) {
		if _, near := algebra.Gap(s.position, p.k); !near {
			continue
		}
		item := p.item(p.variableAt(s.slot).current, s.position)
		for _, quota := range p.quotas().Where(func(quota *logic.Term) bool { return quota.Arg(1).Key() == p.k.Key() }) {
			upTo := func(end, value *logic.Term) *logic.Term {
				return logic.All(p.lo, end, logic.Bind(p.k, logic.Eq(item, value)))
			}
			next := algebra.Offset(p.k, 1)
			p.strongest(
				logic.All(p.lo, next, logic.Bind(p.k, logic.Eq(algebra.At(item, p.k, algebra.Offset(p.k, -1)), quota))),
				upTo(p.k, quota), upTo(p.k, logic.Apply(quota.Arg(2), p.k)))
		}
	}
}

// reached says that some iteration so far has come to s with a condition true, but for the tests that depend on
// what the loops change. It is nil if that has no closed form. The condition may read some variables as they are now.
func (s site) reached(condition *logic.Term, now ...*variable) *logic.Term {
	settled := func(t *logic.Term, but ...*variable) bool {
		return !slices.ContainsFunc(s.nest, func(l *loop) bool {
			return slices.ContainsFunc(l.variables, func(v *variable) bool {
				return v.current.Key() != l.k.Key() && t.Mentions(v.symbol) && !slices.Contains(but, v)
			})
		})
	}
	for depth, l := range slices.Backward(s.nest) {
		if l.hi == nil {
			return nil
		}
		tests := where(s.tests(depth), func(t *logic.Term) bool { return settled(t) })
		k, body := l.earlier(algebra.And(append(tests, condition)...))
		end := l.hi
		if depth == 0 {
			end = l.k
		}
		condition = logic.Any(l.lo, end, logic.Bind(k, body))
	}
	if !settled(condition, now...) {
		return nil
	}
	return condition
}

// touched proposes that a count has grown just at the keys that have been met, if the spec counts keys by whether they occur.
func (p *proposer) touched(v *variable) {
	if !v.holdsIntegers() || v.beside == nil || !algebra.Contains(v.beside, isSum) || len(p.filledAt(v)) > 0 || !p.countsOccurrences() {
		return
	}
	sites := where(mapped(p.sites(), site.asWritten), func(s site) bool { return s.slot == v.slot })
	if len(sites) != 1 || !algebra.Expand(sites[0].gain()).Is(1) {
		return
	}
	if met := sites[0].reached(logic.Eq(sites[0].position, p.cell)); met != nil {
		p.strongest(p.eachItem(v, logic.Le(v.initial, v.current)))
		p.strongest(p.eachItem(v, logic.Eq(logic.Lt(v.initial, v.current), met)))
	}
}

func (l *loop) countsOccurrences() bool {
	return algebra.Contains(logic.And(l.wants()...), func(t *logic.Term) bool {
		return isSum(t) && !l.isOutput(t) && algebra.Contains(t.Arg(2), algebra.Is(logic.OpAny))
	})
}
