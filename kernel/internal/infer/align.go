package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// align restates what an iteration does in terms of the families' results.
// Where the loop reads the item that an accessor reads at its witness, that
// item is the result of the runs whose witness is this position.
func (l *loop) align(t *logic.Term, c model.Context) *logic.Term {
	if !l.Align || len(c.Samples) == 0 || !algebra.Contains(t, l.isPayload) {
		return t
	}
	switch t.Op() {
	case logic.OpIte:
		return t.With(t.Arg(0), l.align(t.Arg(1), c.Assume(t.Arg(0))), l.align(t.Arg(2), c.Assume(logic.Not(t.Arg(0)))))
	case logic.OpApp:
		if result := l.alignRead(t, c); result != nil {
			return result
		}
		return t
	case logic.OpSum, logic.OpFold, logic.OpFirst, logic.OpAll, logic.OpAny:
		return t // an inner loop has had its turn
	case logic.OpAdd, logic.OpSub, logic.OpMul:
		if total := l.alignInterval(t, c); total != nil {
			return total
		}
	}
	args := t.Args()
	for i, arg := range args {
		args[i] = l.align(arg, c)
	}
	return t.With(args...)
}

func (l *loop) isPayload(t *logic.Term) bool {
	return algebra.IsRead(t) && slices.ContainsFunc(l.families(), func(f *Family) bool { return f.reads(t) })
}

func (f *Family) reads(read *logic.Term) bool {
	return slices.ContainsFunc(f.payloads, func(payload *logic.Term) bool { return payload.Symbol() == read.Symbol() })
}

// alignRead finds the one run whose result is read.
func (l *loop) alignRead(read *logic.Term, c model.Context) *logic.Term {
	for _, f := range l.families() {
		// An item that the accessor reads in two places may belong to two runs.
		if len(f.payloads.Where(func(payload *logic.Term) bool { return payload.Symbol() == read.Symbol() })) != 1 {
			continue
		}
		at := f.locate(c, make([]*logic.Term, len(f.Index)), read, func(at []*logic.Term) bool {
			return c.Passes(logic.And(f.has(at), logic.Eq(logic.App(*f.Result, at...), read))) && !slices.ContainsFunc(at, func(i *logic.Term) bool {
				return !l.settled(i) || algebra.Contains(i, func(u *logic.Term) bool { return u.Key() == read.Key() })
			})
		})
		if at != nil {
			return logic.App(*f.Result, at...)
		}
	}
	return nil
}

// alignInterval writes a multiple of the length of an interval as a sum over
// the runs whose witness is the counter.
func (l *loop) alignInterval(t *logic.Term, c model.Context) *logic.Term {
	for _, track := range l.tracksOf(l.k, l.k, c) {
		if track.from == nil {
			continue
		}
		if height, ok := algebra.Divide(algebra.Expand(t), algebra.Difference(track.to, track.from)); ok {
			j := logic.Placeholder(track.name(), logic.Int)
			total := logic.Sum(track.from, track.to, logic.Bind(j, track.atIndex(height.Term(), j)))
			if c.Agree(t, total) {
				return total
			}
		}
	}
	return nil
}

// track says that a cursor walks over the positions that a family's search stops at.
type track struct {
	*Family
	variable, cursor *logic.Term   // the cursor is the variable, or the place before it
	level            int           // the index that is searched for
	fixed            []*logic.Term // the other indices; nil at level, and where the search does not depend on one
	witness          *logic.Term   // in terms of Index[level]

	// The runs whose witness is the cursor: the one at key, or those in [from, to).
	key, from, to *logic.Term
}

func (t track) name() string { return t.Component.Levels[t.level].Name }

func (t track) index(j *logic.Term) []*logic.Term {
	at := slices.Clone(t.fixed)
	at[t.level] = j
	return at
}

func (t track) witnessAt(j *logic.Term) *logic.Term { return t.At(t.witness, t.index(j)) }

// atIndex is term with the result of run j for the item at the cursor.
func (t track) atIndex(term, j *logic.Term) *logic.Term {
	return algebra.Rewrite(term, func(u *logic.Term) *logic.Term {
		if algebra.IsRead(u) && t.reads(u) && t.movesWith(u) && !slices.Contains(t.index(j), nil) {
			return logic.App(*t.Result, t.index(j)...)
		}
		return nil
	})
}

// movesWith reports whether a read is at the cursor, or at a place searched for from it.
func (t track) movesWith(read *logic.Term) bool {
	return slices.ContainsFunc(algebra.Expand(read.Arg(0)).Atoms(), func(atom *logic.Term) bool {
		for atom.Op() == logic.OpFirst {
			atom = atom.Arg(0)
		}
		return atom.Key() == t.variable.Key() || atom.Op() != logic.OpApp && atom.Mentions(t.variable.Symbol())
	})
}

// tracksOf finds the searches that cursor follows in the samples of c.
func (l *loop) tracksOf(variable, cursor *logic.Term, c model.Context) []track {
	var tracks []track
	reads := algebra.Subterms(algebra.IsRead, l.terms()...)
	for _, f := range l.families() {
		for _, witness := range f.witnesses {
			hit := logic.Apply(witness.Arg(2), cursor)
			for level, j := range f.Index {
				t := track{Family: f, variable: variable, cursor: cursor, level: level, witness: witness}
				var ok bool
				if t.key, ok = algebra.Pinned(hit, j); !ok {
					t.from, t.to, ok = algebra.Interval(hit, j)
				}
				searched := func(read *logic.Term) bool { return hit.Mentions(read.Symbol()) && t.movesWith(read) }
				if ok && slices.ContainsFunc(reads, searched) && t.fix(l, c) {
					tracks = append(tracks, t)
				}
			}
		}
	}
	return tracks
}

// fix finds the indices that stay the same along the track.
func (t *track) fix(l *loop, c model.Context) bool {
	partial := make([]*logic.Term, len(t.Index))
	partial[t.level] = t.key
	nonempty := logic.True
	if t.key == nil {
		partial[t.level], nonempty = t.from, logic.Lt(t.from, t.to)
	}
	// An index that the search does not depend on stays free.
	var free []int
	for level, i := range t.Index {
		if level != t.level && !t.witness.Mentions(i.Symbol()) {
			free, partial[level] = append(free, level), logic.Zero
		}
	}
	outer := c
	outer.Cursors = l.entry.Cursors
	starts := logic.Zero
	for _, v := range l.variables {
		if v.isCursor() {
			starts = logic.Add(starts, v.initial)
		}
	}
	at := t.locate(outer, partial, starts, func(at []*logic.Term) bool {
		witness := t.At(t.witness, at)
		inside := logic.And(nonempty, logic.Lt(t.cursor, witness.Arg(1)))
		return c.Passes(logic.Implies(inside, logic.And(t.InRange(at)[t.level], logic.Eq(witness, t.cursor)))) &&
			(len(c.Samples) == 0 || !c.Passes(logic.Not(inside))) && c.Passes(logic.Le(witness.Arg(0), t.cursor)) &&
			c.Passes(logic.Le(t.cursor, witness.Arg(1)))
	})
	if at == nil || !within(l.head.Context, at[t.level]) {
		return false
	}
	t.fixed = slices.Clone(at)
	for _, level := range append(free, t.level) {
		t.fixed[level] = nil
	}
	return true
}

// batch is the runs whose results iteration k uses.
func (l *loop) batch() rules.Runs {
	batch := make(rules.Runs, len(l.Claim.Runs))
	for _, f := range l.families() {
		predicate := f.Over(func(at []*logic.Term) *logic.Term {
			var uses []*logic.Term
			for _, v := range l.variables {
				if v.step == nil {
					continue
				}
				used := l.occurrences(v.step, *f.Result, at)
				if used.Mentions(l.cell.Symbol()) {
					used = algebra.Exists(l.cell, logic.Zero, v.chunk.Len, used)
				}
				uses = append(uses, l.trimmed(algebra.Given(used, algebra.Simplify(f.has(at)))))
			}
			return algebra.Or(uses...)
		})
		if predicate.Key() != f.Over(func([]*logic.Term) *logic.Term { return logic.False }).Key() {
			batch[f.Number] = predicate
		}
	}
	return batch
}

// trimmed drops the conditions that hold in every iteration.
func (l *loop) trimmed(p *logic.Term) *logic.Term {
	cases := algebra.Disjuncts(p)
	for i, disjunct := range cases {
		cases[i] = algebra.And(algebra.Terms(logic.Conjuncts(disjunct)).Where(func(conjunct *logic.Term) bool {
			return !within(l.head.Context, conjunct) || !l.stepping.Passes(conjunct)
		})...)
	}
	return algebra.Or(cases...)
}

// occurrences says when evaluating t needs the result of the run at an index.
func (l *loop) occurrences(t *logic.Term, result logic.Symbol, at []*logic.Term) *logic.Term {
	if !t.Mentions(result) {
		return logic.False
	}
	var uses []*logic.Term
	switch t.Op() {
	case logic.OpApp:
		if t.Symbol() == result {
			equations := make([]*logic.Term, len(at))
			for i := range at {
				equations[i] = logic.Eq(at[i], t.Arg(i))
			}
			return algebra.And(equations...)
		}
	case logic.OpIte:
		// Which runs are needed must not depend on what runs return.
		if c := t.Arg(0); !slices.ContainsFunc(l.families(), func(f *Family) bool { return c.Mentions(*f.Result) }) {
			return algebra.Or(algebra.And(c, l.occurrences(t.Arg(1), result, at)), algebra.And(algebra.Not(c), l.occurrences(t.Arg(2), result, at)))
		}
	case logic.OpLambda:
		_, body := algebra.Open(t)
		return l.occurrences(body, result, at)
	case logic.OpSum, logic.OpFold, logic.OpFirst, logic.OpAll, logic.OpAny:
		k, body := algebra.Open(t.Arg(t.Arity() - 1))
		uses = append(uses, algebra.Exists(k, t.Arg(0), t.Arg(1), l.occurrences(body, result, at)))
		if t.Op() == logic.OpFold {
			uses = append(uses, l.occurrences(t.Arg(2), result, at))
		}
		return algebra.Or(uses...)
	}
	for _, arg := range t.Args() {
		uses = append(uses, l.occurrences(arg, result, at))
	}
	return algebra.Or(uses...)
}
