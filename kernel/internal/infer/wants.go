package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// The postcondition, in the pieces that an invariant may be made from.

// outputs are the symbols for what the single runs return and write.
func (e *Engine) outputs() (symbols []logic.Symbol) {
	for _, r := range e.Claim.Runs {
		if r.Result != nil && len(r.Sizes) == 0 {
			symbols = append(symbols, *r.Result)
		}
		for _, output := range r.Outputs {
			symbols = append(symbols, output.Final)
		}
	}
	return symbols
}

func (e *Engine) isOutput(t *logic.Term) bool { return algebra.MentionsAny(t, e.outputs()) }

// wants are what the outputs must meet.
func (e *Engine) wants() algebra.Terms {
	wants := e.ensured()
	wants.Add(e.Needs...)
	return wants
}

// ensured are the conjuncts of the postcondition that speak of outputs, with the accessors that read those written out.
func (e *Engine) ensured() (wants algebra.Terms) {
	post := logic.And(rules.Holding(e.Claim.Ensures)...)
	for _, result := range e.completions() {
		post = logic.And(post, withoutTruths(algebra.At(post, result[0], result[1])))
	}
	for _, conjunct := range conjunctsUnder(post) {
		written := e.writtenOut(conjunct, func(meaning *logic.Term) *logic.Term {
			if e.isOutput(meaning) {
				return meaning
			}
			return nil
		})
		if e.isOutput(written) || !slices.Contains(e.stated(), algebra.Simplify(conjunct).Key()) {
			wants.Add(e.rebased(byInterval(algebra.Simplify(written))))
		}
	}
	return wants
}

// rebased shifts each quantified variable, so that an output is read at the variable itself.
func (e *Engine) rebased(want *logic.Term) *logic.Term {
	if want.Op() != logic.OpAll {
		return want
	}
	lo, hi := want.Arg(0), want.Arg(1)
	k, body := algebra.Open(want.Arg(2))
	reads := algebra.Subterms(func(t *logic.Term) bool { return algebra.IsRead(t) && e.isOutput(t) && t.Arg(0).Mentions(k.Symbol()) }, body)
	if len(reads) > 0 {
		shift, _ := withoutConstant(algebra.Difference(reads[0].Arg(0), k).Term())
		if !shift.Mentions(k.Symbol()) && !algebra.IsZero(shift) && algebra.IsZero(algebra.Simplify(logic.Add(lo, shift))) {
			lo, hi, body = logic.Zero, algebra.Simplify(logic.Add(hi, shift)), algebra.At(body, k, logic.Sub(k, shift))
		}
	}
	return logic.All(lo, hi, logic.Bind(k, e.rebased(body)))
}

// completions pairs the result of each function that ends in returning a constant with that constant.
// It is what the function returns if no loop is left early.
func (e *Engine) completions() (pairs [][2]*logic.Term) {
	for _, r := range where(e.Claim.Runs, func(r rules.Run) bool { return r.Result != nil && r.Result.Arity == 0 }) {
		var last *lang.Cmd
		r.Component.Callee.Body.Walk(func(c *lang.Cmd) {
			if c.Kind == lang.Return {
				last = c
			}
		})
		if last != nil && (last.Args[0].Op == lang.IntLit || last.Args[0].Op == lang.BoolLit) {
			value, _ := rules.Scope{}.Evaluate(last.Args[0])
			pairs = append(pairs, [2]*logic.Term{logic.App(*r.Result), value.Term})
		}
	}
	return pairs
}

// ShapesOutput reports whether the postcondition has a range that an output decides, or searches or sums an output.
// A later run that is told how much of an output is filled has such a range too.
func (e *Engine) ShapesOutput() bool {
	for _, r := range e.Claim.Runs {
		if slices.ContainsFunc(r.Args, func(a rules.Value) bool { return !a.IsRef && a.Term.Sort() == logic.Int && e.isOutput(a.Term) }) {
			return true
		}
	}
	return algebra.Contains(logic.And(e.wants()...), func(t *logic.Term) bool {
		return isRanged(t) && (e.isOutput(logic.Eq(t.Arg(0), t.Arg(1))) && !algebra.Contains(t.Arg(1), algebra.Is(logic.OpLen)) || e.decidesLength(t.Arg(1)) ||
			t.Op() == logic.OpFirst && e.isOutput(t) || isSum(t) && e.isOutput(t.Arg(2)))
	})
}

// writtenOut replaces the results of families in t by what change makes of their meanings, unless that is nil.
func (e *Engine) writtenOut(t *logic.Term, change func(meaning *logic.Term) *logic.Term) *logic.Term {
	return algebra.Rewrite(t, func(u *logic.Term) *logic.Term {
		for _, f := range e.families() {
			if u.Op() == logic.OpApp && u.Symbol() == *f.Result && f.Meaning != nil {
				meaning := withPlainEnds(asSum(f.Meaning, f.Index))
				return change(logic.Apply(f.Over(func(at []*logic.Term) *logic.Term { return f.At(meaning, at) }), u.Args()...))
			}
		}
		return nil
	})
}

// shapes are want itself, and its instances at the rows that may be in progress.
func (l *loop) shapes(want *logic.Term) (whole *logic.Term, rows []*logic.Term) {
	candidates := algebra.Terms(slices.Clone(l.entry.Cursors))
	for _, w := range l.walkers() {
		if candidates.Add(w); l.counter.Lo == nil || !w.Mentions(l.k.Symbol()) {
			candidates.Add(algebra.Offset(w, -1))
		}
	}
	for _, outer := range l.enclosing() {
		candidates.Add(outer.walkers()...)
	}
	for _, row := range candidates.Where(l.known) {
		rows = append(rows, l.instances(want, row)...)
	}
	return want, rows
}

// instances puts row for each quantified variable on which a range further in depends.
func (l *loop) instances(want, row *logic.Term) (instances []*logic.Term) {
	if want.Op() != logic.OpAll {
		return nil
	}
	lo, hi := want.Arg(0), want.Arg(1)
	k, body := algebra.Open(want.Arg(2))
	segmented := algebra.Contains(l.writtenOut(body, func(meaning *logic.Term) *logic.Term { return meaning }), func(t *logic.Term) bool {
		return (isRanged(t) || t.Op() == logic.OpLt) && t.Arg(1).Mentions(k.Symbol()) && algebra.Contains(t.Arg(1), algebra.IsRead)
	})
	if segmented && within(l.head.Context, logic.Eq(lo, hi)) && l.stepping.Passes(logic.Within(row, algebra.Offset(lo, -1), algebra.Offset(hi, 1))) &&
		(l.moves(row) || l.head.Passes(logic.Within(row, lo, hi))) {
		inRange := where([]*logic.Term{logic.Le(lo, row), logic.Lt(row, hi)}, func(p *logic.Term) bool { return !l.head.Passes(p) && !l.isOutput(p) })
		instances = append(instances, algebra.Implies(algebra.And(inRange...), algebra.At(body, k, row)))
	}
	for _, inner := range l.instances(body, row) {
		instances = append(instances, logic.All(lo, hi, logic.Bind(k, inner)))
	}
	return instances
}

// course is a stretch of an input that the spec searches or sums by key.
type course struct{ lo, hi, key *logic.Term }

// courses are those of the rows that may be in progress.
func (l *loop) courses() (courses []course) {
	var seen algebra.Terms
	for _, want := range l.wants() {
		whole, rows := l.shapes(want)
		for _, shape := range append(rows, whole) {
			l.writtenOut(shape, func(meaning *logic.Term) *logic.Term { return meaning }).Walk(func(t *logic.Term) bool {
				if t.Op() != logic.OpSum && t.Op() != logic.OpFirst || !t.Arg(0).Closed() || !t.Arg(1).Closed() || l.isOutput(t) {
					return true
				}
				p, body := algebra.Open(t.Arg(2))
				body.Walk(func(test *logic.Term) bool {
					for _, side := range test.Args() {
						if test.Op() != logic.OpEq || !algebra.IsRead(side) || !side.Closed() || !side.Mentions(p.Symbol()) {
							continue
						}
						if found := logic.Sum(t.Arg(0), t.Arg(1), logic.Bind(p, side)); !seen.Has(found) {
							seen, courses = append(seen, found), append(courses, course{t.Arg(0), t.Arg(1), found.Arg(2)})
						}
					}
					return true
				})
				return true
			})
		}
	}
	return courses
}

// Segmentation cuts a list at Start(i), for each i from Lo to Hi.
type Segmentation struct{ Lo, Hi, Start *logic.Term }

// Each says that claim holds at each position of each segment.
func (s Segmentation) Each(claim *logic.Term) *logic.Term {
	return each("i", s.Lo, s.Hi, func(i *logic.Term) *logic.Term {
		return logic.All(logic.Apply(s.Start, i), logic.Apply(s.Start, logic.Add(i, logic.One)), claim)
	})
}

// Segmentations are the outputs of which the postcondition says that they rise.
func (e *Engine) Segmentations() (all []Segmentation) {
	for _, want := range e.ensured().Where(func(want *logic.Term) bool { return want.Op() == logic.OpAll && isTriangle(want) }) {
		i, later := algebra.Open(want.Arg(2))
		if order := later.Arg(2).Arg(0); order.Op() == logic.OpLe && order.Arg(0).Closed() && order.Arg(0).Mentions(i.Symbol()) {
			all = append(all, Segmentation{want.Arg(0), algebra.Offset(want.Arg(1), -1), logic.Bind(i, order.Arg(0))})
		}
	}
	return all
}
