package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// merge is a loop whose cursors follow the searches of families. It is seen as
// a loop over the dense index j, in which the cursors say which j are done.
type merge struct {
	*loop
	tracks    []track
	j         *logic.Term
	direction int64 // 1 if the cursors move up, and otherwise -1
}

// progress is the indices that are done: those in [lo, hi) that satisfy done.
type progress struct{ lo, hi, done *logic.Term }

// merges proposes ways to see a loop that has no counter as one over the dense index.
func (l *loop) merges() (sweeps []sweep) {
	m := merge{loop: l, direction: 1}
	for _, v := range l.variables {
		if v.isCursor() {
			tracks := l.tracksOf(v.current, v.current, l.stepping)
			if floor := l.floorOf(v); floor != nil && l.stepping.Passes(logic.Lt(logic.Zero, v.current)) {
				tracks = l.tracksOf(v.current, algebra.Offset(v.current, -1), l.stepping)
			}
			if m.tracks = append(m.tracks, tracks...); len(tracks) > 0 && l.descends(v) {
				m.direction = -1
			}
		}
	}
	if len(m.tracks) == 0 {
		return nil
	}
	m.j = logic.Placeholder(m.tracks[0].name(), logic.Int)
	for _, p := range m.progresses() {
		s := sweep{forms: func(v *variable) []*logic.Term { return m.forms(v, p) }, covered: m.cover(p)}
		for _, passes := range m.termsAtIndex(l.going, logic.True) {
			s.passedTests = append(s.passedTests, logic.All(p.lo, p.hi, logic.Bind(m.j, algebra.Implies(p.done, passes))))
		}
		sweeps = append(sweeps, s)
	}
	return sweeps
}

// progresses proposes which indices are done: those below a variable, or those
// with a witness that its cursor has passed.
func (m merge) progresses() []progress {
	var proposals []progress
	var passed []*logic.Term
	for _, v := range m.variables {
		if !v.isCursor() {
			continue
		}
		tracked := false
		for _, t := range m.tracks {
			if t.variable.Key() == v.current.Key() {
				tracked = true
				witness := t.witnessAt(m.j)
				behind := logic.Lt(witness, v.current)
				if m.descends(v) {
					behind = logic.And(logic.Lt(t.cursor, witness), logic.Le(witness, algebra.At(t.cursor, v.current, v.initial)))
				} else if !m.entry.Agree(witness.Arg(0), v.initial) {
					behind = logic.And(logic.Le(v.initial, witness), behind)
				}
				passed = append(passed, behind)
			}
		}
		if !tracked && m.walks(v) {
			proposals = append(proposals, progress{v.initial, v.current, logic.True})
		}
	}
	first := m.tracks[0]
	size := first.At(logic.Apply(first.Sizes[first.level], first.Index[:first.level]...), first.fixed)
	return append(proposals, progress{logic.Zero, size, algebra.Or(passed...)})
}

// forms proposes closed forms of v, over the indices that are done.
func (m merge) forms(v *variable, p progress) []*logic.Term {
	var forms []*logic.Term
	if step := increment(v, v.next); step != nil && !step.Mentions(v.symbol) {
		for _, term := range m.termsAtIndex(step, logic.Zero) {
			total := algebra.Total(m.j, p.lo, p.hi, algebra.Ite(p.done, term, logic.Zero))
			if guard, _ := algebra.Guarded(term, logic.Zero); !v.isArray() && guard.Op() == logic.OpTrue {
				total = logic.Sum(p.lo, p.hi, logic.Bind(m.j, algebra.Ite(p.done, term, logic.Zero)))
			}
			forms = append(forms, algebra.Expand(v.initial).Plus(algebra.Expand(total)).Term())
		}
		return forms
	}
	for _, next := range m.termsAtIndex(v.next, v.current) {
		changed := m.assigning(changes(next, v.current), v, v.initial)
		value := algebra.Given(m.assigning(next, v, v.initial), changed)
		if t := m.tracks[0]; next.Sort() == logic.Float && !v.isArray() && t.key != nil {
			// The order of floats matters, and it is that of the first cursor's positions.
			sofar := logic.Placeholder(v.chunk.Name, logic.Float)
			p, key := algebra.Open(logic.Bind(t.variable, t.key))
			step := algebra.At(algebra.Replace(next, v.current, sofar), m.j, key)
			forms = append(forms, logic.Fold(m.start(t), t.variable, v.initial, logic.Bind(p, logic.Bind(sofar, step))))
		} else {
			forms = append(forms, overwritten(m.j, p.lo, p.hi, algebra.And(changed, p.done), value, v.initial, false))
		}
	}
	return forms
}

func (m merge) start(t track) *logic.Term {
	return m.variables[slices.IndexFunc(m.variables, func(v *variable) bool { return v.current == t.variable })].initial
}

// maxTracks bounds the tracks whose presence at an index is distinguished.
const maxTracks = 3

// termsAtIndex proposes what step does for the index j alone; idle is what it
// is when it does nothing.
func (m merge) termsAtIndex(step, idle *logic.Term) []*logic.Term {
	everywhere := slices.Repeat([]bool{true}, len(m.tracks))
	var proposals algebra.Terms
	proposals.Add(m.atIndex(step, everywhere))
	if slices.ContainsFunc(m.tracks, func(t track) bool { return t.key == nil }) {
		// A step over an interval is its length times the term, so the term is
		// what goes with either end.
		whole := proposals[0]
		for _, sum := range algebra.Subterms(algebra.Is(logic.OpSum), whole) {
			proposals.Add(logic.Apply(sum.Arg(2), m.j))
		}
		if algebra.IsNumber(whole) {
			for _, atom := range algebra.Expand(whole).Atoms() {
				if coefficient, _ := algebra.Expand(whole).Factor(atom); !m.settledAtIndex(atom) {
					proposals.Add(coefficient.Term(), coefficient.Scaled(-1).Term())
				}
			}
		}
	} else if len(m.tracks) <= maxTracks {
		if step.Sort() == logic.Float {
			proposals = nil // a zero term still rounds, or changes a sign
		}
		proposals.Add(m.byPresence(step, idle, nil))
	}
	return proposals.Where(func(t *logic.Term) bool { return m.settledAtIndex(algebra.Replace(t, idle, Default(idle.Sort()))) })
}

// Default is the zero of a sort.
func Default(sort logic.Sort) *logic.Term {
	switch sort {
	case logic.Float:
		return logic.FloatNum(0)
	case logic.Bool:
		return logic.False
	}
	return logic.As(sort, logic.Zero)
}

func (m merge) settledAtIndex(t *logic.Term) bool {
	return m.settled(algebra.Replace(t, m.j, logic.Zero))
}

// byPresence is step at j, by cases on which of the remaining tracks store j.
func (m merge) byPresence(step, idle *logic.Term, present []bool) *logic.Term {
	if len(present) == len(m.tracks) {
		if !slices.Contains(present, true) {
			return idle
		}
		return m.atIndex(step, present)
	}
	witness := m.tracks[len(present)].witnessAt(m.j)
	return algebra.Ite(logic.Lt(witness, witness.Arg(1)),
		m.byPresence(step, idle, append(slices.Clip(present), true)), m.byPresence(step, idle, append(slices.Clip(present), false)))
}

// atIndex is step where the cursors of the tracks that are present stand at j,
// and the others beyond it.
func (m merge) atIndex(step *logic.Term, present []bool) *logic.Term {
	for i, t := range m.tracks {
		key := m.j
		if !present[i] {
			key = algebra.Offset(m.j, m.direction)
		}
		step = algebra.Rewrite(t.atIndex(step, m.j), func(u *logic.Term) *logic.Term {
			if t.key != nil && algebra.IsRead(u) && algebra.IsRead(t.key) && u.Symbol() == t.key.Symbol() && t.movesWith(u) {
				return key
			}
			return nil
		})
	}
	var cursors []*logic.Term
	for _, t := range m.tracks {
		cursors = append(cursors, t.variable)
	}
	step = unexhausted(step, cursors)
	for _, t := range m.tracks {
		if t.key == nil {
			step = algebra.Given(step, algebra.Simplify(t.At(logic.Apply(t.witness.Arg(2), t.cursor), t.index(m.j))))
		}
	}
	for _, t := range m.tracks {
		if t.key != nil {
			step = algebra.At(step, t.variable, algebra.Difference(logic.Add(t.witnessAt(m.j), t.variable), t.cursor).Term())
		}
	}
	return step
}

// cover is the runs at the indices that are done.
func (m merge) cover(p progress) rules.Runs {
	covered := make(rules.Runs, len(m.Claim.Runs))
	for _, f := range m.families() {
		if !slices.ContainsFunc(m.tracks, func(t track) bool { return t.Family == f }) {
			continue
		}
		covered[f.Number] = f.Over(func(at []*logic.Term) *logic.Term {
			var cases []*logic.Term
			for _, t := range m.tracks {
				if t.Family != f {
					continue
				}
				conditions := []*logic.Term{algebra.Within(at[t.level], p.lo, p.hi), algebra.Replace(p.done, m.j, at[t.level])}
				for level, i := range t.fixed {
					if i != nil {
						conditions = append(conditions, logic.Eq(at[level], i))
					}
				}
				cases = append(cases, algebra.Given(algebra.And(conditions...), algebra.Simplify(f.has(at))))
			}
			return algebra.Or(cases...)
		})
	}
	return covered
}

// tests proposes that no index that a merge has done would have ended it.
func (p *proposer) tests() {
	for _, fact := range p.passedTests {
		p.strongest(fact)
	}
}
