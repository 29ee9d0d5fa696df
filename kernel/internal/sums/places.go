package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// level is the variable and the range of a sum; the range may be missing.
type level struct{ k, lo, hi *logic.Term }

// places knows how the terms of a sum depend on its index j. From that it
// suggests at which index a value from elsewhere belongs.
type places struct {
	j         *logic.Term
	reads     algebra.Terms // of lists and families, at positions that depend on j
	searches  []search
	witnesses algebra.Terms // of accessors
	divisors  algebra.Terms // of j
	shifts    []int64       // from the position of a search to where it reads
	ends      algebra.Terms // of the ranges of searches, where they depend on j
	lo, hi    *logic.Term   // of j, if known
	inner     []logic.Symbol
}

// search is a condition that relates j to the variable of an inner binder.
type search struct{ position, condition *logic.Term }

func (t task) placesIn(f *logic.Term) places {
	j, body := algebra.Open(f)
	p := places{j: j}
	p.scan(body)
	p.scan(t.meaning(t.known.unfolded(body)))
	return p
}

// Suggest lists values of the variable j at which term might stand for value,
// where the cursors walk over the data. None mentions an unknown.
func Suggest(term, j *logic.Term, unknown []logic.Symbol, value *logic.Term, cursors []*logic.Term) algebra.Terms {
	p := places{j: j, inner: slices.Clone(unknown)}
	p.scan(term)
	outer := make([]level, len(cursors))
	for i, cursor := range cursors {
		outer[i].k = cursor
	}
	return p.points(value, outer)
}

func (p *places) scan(t *logic.Term) {
	t.Walk(func(u *logic.Term) bool {
		if u.Op() == logic.OpFirst && u.Mentions(p.j.Symbol()) {
			p.witnesses.Add(u)
		}
		switch {
		case !u.Mentions(p.j.Symbol()):
			return false
		case u.Op() == logic.OpLambda:
			position, body := algebra.Open(u)
			p.inner = append(p.inner, position.Symbol())
			if algebra.IsInt(position) {
				p.searches = append(p.searches, search{position, body})
				for _, read := range algebra.Subterms(algebra.IsRead, body) {
					if shift, ok := algebra.Gap(read.Arg(0), position); ok && shift != 0 {
						p.shifts = append(p.shifts, shift)
					}
				}
			}
			p.scan(body)
			return false
		case (u.Op() == logic.OpFirst || isSum(u)) && u.Arg(1).Mentions(p.j.Symbol()):
			p.ends.Add(u.Arg(1))
		case algebra.IsRead(u):
			p.reads.Add(u)
		case u.Op() == logic.OpDiv && !u.Arg(1).Mentions(p.j.Symbol()):
			p.divisors.Add(u.Arg(1))
		}
		return true
	})
}

// match solves pattern = actual for j, or else for a quotient of j.
func (p places) match(pattern, actual *logic.Term, points, quotients *algebra.Terms) {
	if point, ok := algebra.Solve(pattern, actual, p.j); ok && !algebra.MentionsAny(point, p.inner) {
		points.Add(point)
	} else if pattern.Op() == logic.OpDiv && !actual.Mentions(p.j.Symbol()) && !algebra.MentionsAny(actual, p.inner) {
		quotients.Add(actual)
	}
}

// matchReads matches the reads of value with those of the sum.
func (p places) matchReads(value *logic.Term) (points, quotients algebra.Terms) {
	value.Walk(func(u *logic.Term) bool {
		for _, read := range p.reads {
			if algebra.IsRead(u) && read.Symbol() == u.Symbol() {
				for i := range read.Arity() {
					if u.Arg(i).Closed() {
						p.match(read.Arg(i), u.Arg(i), &points, &quotients)
					}
				}
			}
		}
		return true
	})
	return points, quotients
}

// points suggests indices for value, which stands inside the sums outer.
func (p places) points(value *logic.Term, outer []level) algebra.Terms {
	points, quotients := p.matchReads(value)
	for _, s := range p.searches {
		for _, position := range p.positions(value, outer) {
			for _, equation := range algebra.Subterms(algebra.Is(logic.OpEq), algebra.Replace(s.condition, s.position, position)) {
				p.match(equation.Arg(0), equation.Arg(1), &points, &quotients)
				p.match(equation.Arg(1), equation.Arg(0), &points, &quotients)
			}
		}
	}
	for _, witness := range p.witnesses {
		for _, position := range p.positions(value, outer) {
			if point, ok := p.through(witness, position, value); ok {
				points.Add(point)
			}
		}
	}
	for i, l := range slices.Backward(outer) {
		points.Add(l.k)
		if l.lo != nil {
			offset := algebra.Difference(l.k, l.lo)
			points.Add(offset.Term(), algebra.Difference(l.hi, l.k).Plus(algebra.Constant(-1)).Term())
			for _, enclosing := range outer[:i] {
				points.Add(algebra.Expand(enclosing.k).Times(algebra.Difference(l.hi, l.lo)).Plus(offset).Term())
			}
		}
		for _, divisor := range p.divisors {
			for _, quotient := range quotients {
				points.Add(logic.Add(logic.Mul(quotient, divisor), l.k))
			}
		}
	}
	// What changes only between segments stands at the start of one.
	for _, s := range p.searches {
		for _, position := range p.positions(value, outer) {
			for _, bound := range algebra.Subterms(algebra.Is(logic.OpLe), algebra.Replace(s.condition, s.position, position)) {
				p.match(bound.Arg(1), bound.Arg(0), &points, &quotients)
			}
		}
	}
	// A position belongs to the first segment that ends after it.
	for _, end := range p.ends {
		for _, position := range p.positions(value, outer) {
			if p.lo != nil && !algebra.MentionsAny(end, p.inner) {
				points.Add(logic.First(p.lo, p.hi, logic.Bind(p.j, logic.Lt(position, end))))
			}
		}
	}
	return points
}

// through finds j where a search stops at position and the reads at that
// witness are those of value, solving for the inner indices on the way.
func (p places) through(witness, position, value *logic.Term) (*logic.Term, bool) {
	equations := logic.Conjuncts(logic.Apply(witness.Arg(2), position))
	for _, read := range p.reads {
		for _, actual := range algebra.Subterms(algebra.IsRead, value) {
			if at := algebra.Replace(read.Arg(0), witness, position); at != read.Arg(0) && read.Symbol() == actual.Symbol() {
				equations = append(equations, logic.Eq(at, actual.Arg(0)))
			}
		}
	}
	system := logic.And(equations...)
	for _, unknown := range p.inner {
		v := logic.App(unknown)
		if free, _ := algebra.Partition(system, p.j); algebra.IsInt(v) {
			if solution, ok := algebra.Pinned(free, v); ok {
				system = algebra.At(system, v, solution)
			}
		}
	}
	point, ok := algebra.Pinned(system, p.j)
	return point, ok && !algebra.MentionsAny(point, p.inner)
}

// positions lists where in the data value might stand.
func (p places) positions(value *logic.Term, outer []level) algebra.Terms {
	var positions algebra.Terms
	for _, read := range algebra.Subterms(algebra.IsRead, value) {
		positions.Add(read.Arg(read.Arity() - 1))
	}
	for _, l := range slices.Backward(outer) {
		positions.Add(l.k)
	}
	for _, position := range slices.Clone(positions) {
		for _, shift := range p.shifts {
			positions.Add(algebra.Offset(position, -shift))
		}
	}
	return positions
}

// intervals suggests ranges of indices for value: those of the searches, and
// the differences that value is a multiple of.
func (p places) intervals(value *logic.Term, outer []level) [][2]*logic.Term {
	var intervals [][2]*logic.Term
	for _, s := range p.searches {
		for _, position := range p.positions(value, outer) {
			for _, condition := range algebra.Subterms(func(t *logic.Term) bool { return t.Sort() == logic.Bool }, algebra.Replace(s.condition, s.position, position)) {
				if p.lo != nil {
					condition = logic.And(logic.Within(p.j, p.lo, p.hi), condition)
				}
				if lo, hi, ok := algebra.Interval(condition, p.j); ok {
					intervals = append(intervals, [2]*logic.Term{lo, hi})
				}
			}
		}
	}
	atoms := algebra.Terms(algebra.Expand(value).Atoms()).Where(algebra.IsInt)
	for _, lo := range atoms {
		for _, hi := range atoms {
			if lo != hi {
				intervals = append(intervals, [2]*logic.Term{lo, hi})
			}
		}
	}
	return intervals
}
