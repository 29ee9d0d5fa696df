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

// specPatterns are the conditions that the spec counts keys by, or compares with a condition on an output.
func (l *loop) specPatterns() (patterns []pattern) {
	formulas := algebra.Terms(logic.Conjuncts(logic.And(rules.Holding(slices.Concat(l.Claim.Requires, l.Claim.Ensures))...)))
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
	for _, w := range p.workspaces() {
		marked := algebra.Not(w.fresh)
		if p.head.Passes(p.eachItem(w.marker, w.fresh)) {
			continue
		}
		for _, of := range where(p.specPatterns(), func(of pattern) bool { return p.head.Passes(p.eachKey(of, logic.Implies(marked, of.has))) }) {
			p.strongest(p.eachKey(of, logic.Implies(marked, of.has)))
			p.strongest(p.eachItem(w.marker, algebra.Implies(p.atFirst(marked), marked)))
			for _, s := range where(mapped(p.sites(), site.asWritten), func(s site) bool { return s.slot == w.marker.slot }) {
				if met := s.reached(p.item(w.fresh, s.position), w.marker); met != nil {
					p.strongest(negated(met))
				}
			}
			if of.counted {
				p.shortfalls(p.countIn(of, of.has), p.countIn(of, logic.And(of.has, w.fresh)))
			}
		}
	}
}

// shortfalls proposes that a counter will have grown by size when it has grown by what is left.
func (p *proposer) shortfalls(size, left *logic.Term) {
	for _, u := range p.cursors {
		p.vital(mapped(slices.Concat(p.origins(u), p.outerValues(u), []*logic.Term{logic.Zero}), func(origin *logic.Term) *logic.Term {
			return logic.Eq(logic.Add(u.current, left), logic.Add(origin, size))
		})...)
	}
}
