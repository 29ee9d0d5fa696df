package solver

import (
	"slices"
)

// Clause learning finds the lemmas that matter, but argues from them in a
// roundabout way. A replay refutes those lemmas again as a person would: it
// applies each as soon as its premises follow, and splits only when stuck.
// Its reasons have the same form as those of the search, and are far fewer.
type replay struct {
	*search
	core []*clause
}

// effort says how hard a replay tries to refute what it has supposed.
type effort int

const (
	byArithmetic effort = iota // and cases of the supposition alone
	byLemmas
	byLookahead // and suppositions that lemmas refute
	byCases
)

// replay forgets the search and refutes core. It returns nil if that fails.
func (s *search) replay(core []*clause) *clause {
	for _, l := range s.trail {
		n := s.node(l)
		if n.assigned = 0; n.form != nil {
			n.form.bounds = [2]bound{}
		}
	}
	s.trail, s.propagated, s.replaying = s.trail[:0], 0, true
	if s.goal != nil {
		// What follows without the negated goal is derived first, so that the proof is direct where it can be.
		facts := slices.DeleteFunc(slices.Clone(core), func(c *clause) bool { return c == s.roots[0] })
		if conflict := (replay{s, facts}).refute(byLookahead); conflict != nil {
			return conflict
		}
	}
	return replay{s, core}.refute(byCases)
}

// imply assigns l, or returns reason if that is then false.
func (r replay) imply(l lit, reason *clause) *clause {
	switch r.assigned(l) {
	case -1:
		return reason
	case 0:
		r.assign(l, reason)
	}
	return nil
}

// spread takes the new literals apart and hands them to the tableau.
func (r replay) spread() (conflict *clause) {
	for ; conflict == nil && r.propagated < len(r.trail); r.propagated++ {
		r.spend(6)
		l := r.trail[r.propagated]
		switch n := r.node(l); {
		case n.kind == junction && l == n.both:
			if conflict = r.imply(n.sides[0], n.parts[0]); conflict == nil {
				conflict = r.imply(n.sides[1], n.parts[1])
			}
		case n.kind == defined:
			conflict = r.imply(n.sides[0]^l&1, n.parts[l&1])
		case n.kind == equation && l.negative():
			r.split(n)
			conflict = r.imply(n.split.lits[1], n.split)
		default:
			conflict = r.assert(l)
		}
	}
	if conflict != nil {
		return conflict
	}
	return r.consistent()
}

// suppose tries to refute l. The clause that it returns has the negation of l
// first, unless it is false without l.
func (r replay) suppose(l lit, e effort) *clause {
	r.spend(16)
	r.levels = append(r.levels, len(r.trail))
	r.assign(l, nil)
	conflict := r.refute(e)
	if conflict != nil {
		conflict = r.explain(conflict)
	}
	r.backtrack(len(r.levels) - 1)
	return conflict
}

// explain resolves a conflict back to the last supposition and what came before it.
func (r replay) explain(conflict *clause) *clause {
	c := &clause{kind: learned, conflict: conflict}
	r.collect(c, conflict, noLit)
	for _, l := range slices.Backward(r.trail[r.levels[len(r.levels)-1]:]) {
		switch n := r.node(l); {
		case n.seenIn != c:
		case n.reason == nil:
			c.lits = slices.Insert(c.lits, 0, l.not())
		default:
			c.steps = append(c.steps, step{l, n.reason})
			r.collect(c, n.reason, l)
		}
	}
	r.spend(40)
	return c
}

// deny acts on a clause from suppose(l): it returns it if it is a conflict, and else assigns the negation of l.
func (r replay) deny(l lit, c *clause) *clause {
	if len(c.lits) == 0 || c.lits[0] != l.not() {
		return c
	}
	return r.imply(l.not(), c)
}

// establish assigns l if that takes no more than arithmetic.
func (r replay) establish(l lit) bool {
	r.ticks--
	n := r.node(l)
	switch {
	case n.assigned != 0:
	case n.kind == junction && l == n.both:
		if r.establish(n.sides[0]) && r.establish(n.sides[1]) {
			r.assign(l, n.parts[2])
		}
	case n.kind == junction:
		for i, side := range n.sides {
			if r.establish(side.not()) {
				r.assign(l, n.parts[i])
				break
			}
		}
	case n.kind == defined:
		if r.establish(n.sides[0] ^ l&1) {
			r.assign(l, n.parts[1-l&1])
		}
	}
	if n.assigned == 0 && (n.arithmetic || n.isRational()) && (n.kind != junction || l != n.both) {
		r.entail(l)
	}
	return r.assigned(l) > 0
}

func (r replay) entail(l lit) {
	if r.inspection++; !r.holds(l) {
		return
	}
	if c := r.suppose(l.not(), byArithmetic); c != nil {
		// Should the clause not need the supposition, it proves l all the same.
		if !slices.Contains(c.lits, l) {
			c.lits = append(c.lits, l)
		}
		c.entailed = true
		r.assign(l, c)
	}
}

// disjunction is the junction that l makes an open choice, or nil.
func (r replay) disjunction(l lit) *node {
	if n := r.node(l); n.kind == junction && l != n.both && r.assigned(n.sides[0]) >= 0 && r.assigned(n.sides[1]) >= 0 &&
		(n.reason == nil || !n.reason.entailed) {
		return n
	}
	return nil
}

func (r replay) refute(e effort) *clause {
	for {
		if conflict := r.spread(); conflict != nil {
			return conflict
		}
		height := len(r.trail)
		var conflict *clause
		if e == byArithmetic {
			conflict = r.splitSupposition()
		} else {
			conflict = r.advance(e)
		}
		if conflict != nil || len(r.trail) == height {
			return conflict
		}
	}
}

// splitSupposition rules out a side of a disjunction that was just supposed, or of a fractional value.
func (r replay) splitSupposition() *clause {
	for _, l := range r.trail[r.levels[len(r.levels)-1]:] {
		if n := r.disjunction(l); n != nil {
			if r.assigned(n.sides[0]) > 0 {
				return r.imply(n.sides[1].not(), n.parts[2])
			}
			return r.exclude(n.sides[0].not(), byArithmetic)
		}
	}
	if l := r.branch(); l != noLit && r.cuts < maxCuts {
		r.cuts++
		return r.exclude(l, byArithmetic)
	}
	return nil
}

const maxCuts = 200

func (r replay) exclude(l lit, e effort) *clause {
	if c := r.suppose(l, e); c != nil {
		return r.deny(l, c)
	}
	return nil
}

// advance assigns some literals or finds a conflict, by the cheapest means that does.
func (r replay) advance(e effort) *clause {
	height := len(r.trail)
	for _, prove := range [...]bool{false, true} {
		if conflict := r.applyLemmas(prove); conflict != nil || len(r.trail) > height {
			return conflict
		}
		if conflict := r.narrow(prove); conflict != nil || len(r.trail) > height {
			return conflict
		}
	}
	if e < byLookahead {
		return nil
	}
	choices := r.choices()
	for _, l := range choices {
		if conflict := r.exclude(l, byLemmas); conflict != nil || len(r.trail) > height {
			return conflict
		}
	}
	if e < byCases {
		return nil
	}
	if len(choices) == 0 {
		if l := r.branch(); l != noLit {
			return r.exclude(l, byCases)
		}
		panic(giveUp{})
	}
	return r.exclude(choices[0], byCases)
}

// applyLemmas adds the conclusions whose premises are there, or with prove, follow.
func (r replay) applyLemmas(prove bool) *clause {
	r.spend(len(r.core) / 2)
	height := len(r.trail)
	for _, c := range r.core {
		last := len(c.lits) - 1
		if r.assigned(c.lits[last]) > 0 || slices.ContainsFunc(c.lits[:last], func(l lit) bool {
			return r.assigned(l) >= 0 && (!prove || !r.establish(l.not()))
		}) {
			continue
		}
		if conflict := r.imply(c.lits[last], c); conflict != nil || prove && len(r.trail) > height {
			return conflict
		}
	}
	return nil
}

// narrow settles a disjunction of which one side is false, or with prove, can be shown to be.
func (r replay) narrow(prove bool) *clause {
	r.spend(len(r.trail) / 2)
	for _, l := range slices.Backward(r.trail) {
		if n := r.disjunction(l); n != nil {
			for i, side := range n.sides {
				if r.assigned(side) > 0 || prove && r.establish(side) {
					return r.imply(n.sides[1-i].not(), n.parts[2])
				}
			}
		}
	}
	return nil
}

func (n *node) equations() int {
	if n.kind == equation {
		return 1
	}
	return 0
}

// choices lists what is worth splitting on: the premises that alone hold a lemma back, and then the sides of disjunctions.
func (r replay) choices() (choices []lit) {
	add := func(l lit) {
		if !slices.Contains(choices, l) {
			choices = append(choices, l)
		}
	}
	blocked := noLit
	for _, c := range r.core {
		open := slices.DeleteFunc(slices.Clone(c.lits[:len(c.lits)-1]), func(l lit) bool { return r.assigned(l) < 0 })
		switch {
		case slices.ContainsFunc(c.lits, func(l lit) bool { return r.assigned(l) > 0 }):
		case r.node(open[0]).kind == quantified:
			blocked = open[0].not()
		default:
			add(open[0].not())
		}
	}
	// An equation is better derived from bounds than split on.
	slices.SortStableFunc(choices, func(a, b lit) int { return r.node(a).equations() - r.node(b).equations() })
	for _, l := range r.trail {
		if n := r.disjunction(l); n != nil {
			add(n.sides[0].not())
			add(n.sides[1].not())
		}
	}
	if len(choices) == 0 && blocked != noLit {
		add(blocked)
	}
	return choices
}
