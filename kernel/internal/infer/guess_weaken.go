package infer

import (
	"cmp"
	"maps"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// weakened proposes each part of the postcondition for what has been done so far: of
// the outputs as they are now, and with a cursor in place of the end of some range.
func (p *proposer) weakened() {
	w := weakener{p, p.movers(), p.marks(), p.pending(), p.completed()}
	for _, conjunct := range conjunctsUnder(logic.And(rules.Holding(p.Claim.Ensures)...)) {
		if p.entry.Around == nil && !slices.ContainsFunc(logic.Symbols(conjunct), func(s logic.Symbol) bool { return !slices.Contains(p.Claim.Params, s) }) {
			p.strongest(conjunct) // it follows from the precondition, perhaps with some work
		}
	}
	for _, want := range p.wantsNow() {
		whole, rows := p.shapes(want)
		w.weaken(whole, false)
		for _, row := range rows {
			w.weaken(row, true)
		}
	}
}

type weakener struct {
	*proposer
	movers, marks algebra.Terms
	pending       rules.Heap
	completed     model.Context
}

// completed is the heads of the runs that go on to the end.
func (l *loop) completed() model.Context {
	heads := l.head.Context
	for _, result := range l.completions() {
		heads = heads.Assume(logic.Eq(result[0], result[1]))
	}
	return heads
}

// hole is a bound, but for a constant, that something else may stand in for.
type hole struct {
	term   *logic.Term
	starts algebra.Terms // of the ranges that it ends
	opens  bool          // it starts a range
	adds   bool          // it ends a sum over an input, which a cursor of that input cuts short
}

// ranges reports whether the hole decides how much a formula speaks of, and is no mere limit on a value.
func (h *hole) ranges() bool { return h.opens || len(h.starts) > 0 }

func withoutConstant(t *logic.Term) (rest *logic.Term, constant algebra.Poly) {
	all := algebra.Expand(t)
	constant = where(all, func(m algebra.Monomial) bool { return len(m.Atoms) == 0 })
	return all.Minus(constant).Term(), constant
}

// holesIn lists the bounds of ranges in t, and what it orders items of outputs against.
func (w weakener) holesIn(t *logic.Term) (holes []*hole) {
	note := func(bound *logic.Term) *hole {
		term, _ := withoutConstant(bound)
		if !term.Closed() {
			return &hole{}
		}
		i := slices.IndexFunc(holes, func(h *hole) bool { return h.term.Key() == term.Key() })
		if i < 0 {
			i, holes = len(holes), append(holes, &hole{term: term})
		}
		return holes[i]
	}
	w.writtenOut(t, func(meaning *logic.Term) *logic.Term { return meaning }).Walk(func(u *logic.Term) bool {
		switch {
		case isRanged(u):
			note(u.Arg(0)).opens = true
			end := note(u.Arg(1))
			end.starts.Add(u.Arg(0))
			end.adds = end.adds || isSum(u) && !w.isOutput(u) && algebra.Contains(u.Arg(2), algebra.Is(logic.OpIte))
		case (u.Op() == logic.OpLt || u.Op() == logic.OpLe) && w.isLimit(u.Arg(1)):
			note(u.Arg(1))
		}
		return true
	})
	return holes
}

// isLimit reports whether a bound on a value is made of inputs, or is what a count leaves of one.
func (w weakener) isLimit(bound *logic.Term) bool {
	if w.isOutput(bound) {
		return bound.Op() == logic.OpSub && !w.isOutput(bound.Arg(0)) && !algebra.Contains(bound, algebra.IsRead)
	}
	return bound.Op() != logic.OpInt
}

// outermost stands in a choice for the end of the outermost range alone.
var outermost logic.Key

// outerHole is the hole at the end of the outermost range, if that ends other ranges too, as in a square matrix.
func (w weakener) outerHole(shape *logic.Term, holes []*hole) *hole {
	if shape.Op() != logic.OpAll || isTriangle(shape) {
		return nil
	}
	end, _ := withoutConstant(shape.Arg(1))
	for _, h := range holes {
		if h.term.Key() == end.Key() && occurs(end, shape.Arg(2)) {
			return h
		}
	}
	return nil
}

// isTriangle reports whether a quantifier has another inside it, from its own variable to the same end.
func isTriangle(shape *logic.Term) bool {
	inner := shape.Arg(2).Arg(0)
	return inner.Op() == logic.OpAll && !inner.Arg(0).Closed() && inner.Arg(1).Key() == shape.Arg(1).Key()
}

func (w weakener) fillAll(shape *logic.Term, choice map[logic.Key]*logic.Term) *logic.Term {
	filled := w.fill(shape, choice)
	if end := choice[outermost]; end != nil {
		_, constant := withoutConstant(shape.Arg(1))
		return logic.All(filled.Arg(0), algebra.Expand(end).Plus(constant).Term(), filled.Arg(2))
	}
	return filled
}

// fill is t with other terms for some holes. An accessor is written out only if that changes it.
func (w weakener) fill(t *logic.Term, choice map[logic.Key]*logic.Term) *logic.Term {
	bound := func(t *logic.Term, ofRange bool) *logic.Term {
		if !algebra.IsInt(t) || !t.Closed() || t.Op() == logic.OpInt && !ofRange {
			return w.fill(t, choice)
		}
		if term, constant := withoutConstant(t); choice[term.Key()] != nil {
			return algebra.Expand(choice[term.Key()]).Plus(constant).Term()
		}
		return w.fill(t, choice)
	}
	return algebra.Rewrite(t, func(u *logic.Term) *logic.Term {
		switch {
		case isRanged(u):
			args := mapped(u.Args()[2:], func(arg *logic.Term) *logic.Term { return w.fill(arg, choice) })
			return u.With(append([]*logic.Term{bound(u.Arg(0), true), bound(u.Arg(1), true)}, args...)...)
		case u.Op() == logic.OpToRat:
			return u.With(bound(u.Arg(0), false))
		case algebra.ComparesNumbers(u):
			return u.With(bound(u.Arg(0), false), bound(u.Arg(1), false))
		case algebra.IsRead(u):
			return w.writtenOut(u, func(meaning *logic.Term) *logic.Term {
				if filled := w.fill(meaning, choice); filled.Key() != meaning.Key() {
					return filled
				}
				return nil
			})
		}
		return nil
	})
}

// optionsFor lists what may stand in for a hole. The samples know what it is in the end.
func (w weakener) optionsFor(h *hole) []*logic.Term {
	if h.opens && len(h.starts) == 0 {
		if w.isOutput(h.term) {
			return w.marks.Where(func(t *logic.Term) bool { return w.completed.Agree(t, h.term) })
		}
		return shifted(w.walkers().Where(w.falling), 1).Where(func(t *logic.Term) bool { return w.head.Passes(logic.Le(algebra.Offset(h.term, -1), t)) })
	}
	options := w.movers
	if !h.adds {
		options = shifted(options, 1, -1)
	}
	end, starts := h.term, h.starts.Where(func(lo *logic.Term) bool { return lo.Closed() && !algebra.Contains(lo, isSum) })
	for _, lo := range starts {
		end = logic.Max(end, lo)
	}
	var fitting algebra.Terms
	for _, t := range options {
		switch {
		case slices.ContainsFunc(starts, func(lo *logic.Term) bool { return !w.completed.Passes(logic.Le(algebra.Offset(lo, -1), t)) }):
		case w.completed.Passes(logic.Le(t, end)):
			fitting.Add(t)
		case t.Key() == w.k.Key() && !w.isOutput(h.term) && w.stepping.Passes(logic.Le(t, end)):
			fitting.Add(logic.Make(logic.OpMin, t, h.term)) // the loop may start past its end
		}
	}
	if !h.ranges() {
		return w.ascending(fitting)
	}
	fitting = w.descending(fitting)
	return slices.Concat(fitting[:min(len(fitting), maxOptions)], fitting[min(len(fitting), maxOptions):].Where(w.moves))
}

// falling reports whether a walker moves down.
func (l *loop) falling(t *logic.Term) bool {
	return slices.ContainsFunc(l.runs, func(run []*model.Sample) bool { return run[len(run)-1].Eval(t) < run[0].Eval(t) })
}

// variant is a weakened formula, with how much it says.
type variant struct {
	fact                *logic.Term
	cases, terms, slack model.Word
	changes             int
	limited             bool // it has a new limit on some value
}

// Bounds on the variants of one formula that are made, and on those that are offered one after another.
const (
	maxOptions  = 2 // for the end of a range, besides those that move
	maxVariants = 1000
	maxFallback = 3
)

func (w weakener) weaken(shape *logic.Term, row bool) {
	views := w.views(shape, row)
	if len(views) == 0 {
		return
	}
	holes, choices := w.holesIn(shape), []map[logic.Key]*logic.Term{{}}
	if outer := w.outerHole(shape, holes); outer != nil {
		for _, option := range w.optionsFor(outer) {
			choices = append(choices, map[logic.Key]*logic.Term{outermost: option})
		}
	}
	for _, h := range holes {
		kept := choices
		for _, option := range w.optionsFor(h) {
			for _, choice := range kept[:min(len(kept), max(maxVariants-len(choices), 0))] {
				longer := maps.Clone(choice)
				longer[h.term.Key()] = option
				choices = append(choices, longer)
			}
		}
	}
	var variants []variant
	quick := w.head.Context
	quick.Samples = model.Thin(quick.Samples, model.MaxSamples/4)
	for _, view := range views {
		for _, choice := range choices {
			v := variant{fact: view(w.fillAll(shape, choice)), changes: len(choice)}
			if !w.moves(v.fact) || w.isOutput(v.fact) || !quick.Passes(v.fact) {
				continue
			}
			for _, h := range where(holes, func(h *hole) bool { return !h.ranges() }) {
				v.slack += w.size(cmp.Or(choice[h.term.Key()], h.term))
				v.limited = v.limited || choice[h.term.Key()] != nil
			}
			if v.cases, v.terms = w.size(reach(v.fact, false)), w.size(reach(v.fact, true)); v.cases > 0 {
				variants = append(variants, v)
			}
		}
	}
	slices.SortStableFunc(variants, func(a, b variant) int {
		return cmp.Or(cmp.Compare(b.cases, a.cases), cmp.Compare(a.slack, b.slack), a.changes-b.changes, cmp.Compare(b.terms, a.terms))
	})
	w.offer(variants)
	w.offer(where(variants, func(v variant) bool { return !v.limited }))
}

// offer proposes the first few variants that hold in all samples.
func (w weakener) offer(variants []variant) {
	var chain []*logic.Term
	for _, v := range variants {
		if len(chain) < maxFallback && w.head.Passes(v.fact) {
			chain = append(chain, algebra.Simplify(v.fact))
		}
	}
	for _, u := range w.cursors {
		if len(chain) > 0 && chain[0].Op() == logic.OpAll && !chain[0].Mentions(u.symbol) { // u may count its cases
			w.strongest(logic.Eq(u.current, algebra.Difference(chain[0].Arg(1), chain[0].Arg(0)).Term()))
		}
	}
	// What an inner loop only has to leave alone mostly follows from a frame, and much follows from closed forms.
	if len(chain) > 0 && (w.entry.Around != nil && !w.progresses(chain[0]) || !slices.ContainsFunc(w.variables, func(v *variable) bool {
		return chain[0].Mentions(v.symbol) && (v.beside == nil || algebra.Contains(v.beside, isRanged))
	})) {
		w.spare(chain...)
	} else {
		w.strongest(chain...)
	}
}

// progresses reports whether a fact mentions a cursor of this loop.
func (l *loop) progresses(fact *logic.Term) bool {
	return fact.Mentions(l.k.Symbol()) || slices.ContainsFunc(l.variables, func(v *variable) bool {
		return fact.Mentions(v.symbol) && (!v.isArray() || len(l.filledAt(v)) > 0)
	})
}

// views lists ways to read the outputs in shape off the present state.
func (w weakener) views(shape *logic.Term, row bool) []func(*logic.Term) *logic.Term {
	var views []func(*logic.Term) *logic.Term
	for _, ahead := range []bool{false, true} {
		partial, differs, changed := []func(*logic.Term) *logic.Term{func(t *logic.Term) *logic.Term { return t }}, false, false
		for _, output := range where(w.outputs(), shape.Mentions) {
			var longer []func(*logic.Term) *logic.Term
			for _, slot := range w.standIns(output, w.head.Heap) {
				chunk := w.filledPart(w.head.Heap.At(slot), slot, output)
				if then := w.pending.At(slot); ahead && then != w.head.Heap.At(slot) && content(then) != nil && (row || w.variableAt(slot) != nil || algebra.Contains(content(then), w.readsOwn)) {
					chunk, differs = then, true
				}
				changed = changed || w.moves(content(chunk))
				for _, view := range partial {
					longer = append(longer, func(t *logic.Term) *logic.Term { return reading(view(t), output, chunk) })
				}
			}
			if len(longer) > 0 { // otherwise it may yet go with a hole
				partial = longer
			}
		}
		if (changed || !w.isOutput(shape)) && differs == ahead {
			views = append(views, partial...)
		}
	}
	return views
}

func (l *loop) readsOwn(t *logic.Term) bool {
	return algebra.IsRead(t) && slices.ContainsFunc(l.variables, func(v *variable) bool { return v.symbol == t.Symbol() })
}

// reach counts the cases that a formula speaks of, or the terms of the sums in them.
func reach(p *logic.Term, terms bool) *logic.Term {
	switch p.Op() {
	case logic.OpAll:
		k, body := algebra.Open(p.Arg(2))
		return logic.Sum(p.Arg(0), p.Arg(1), logic.Bind(k, reach(body, terms)))
	case logic.OpImplies:
		return logic.Ite(p.Arg(0), reach(p.Arg(1), terms), logic.Zero)
	case logic.OpOr:
		if excuse := p.Arg(0); excuse.Op() == logic.OpEq && !algebra.Contains(excuse, algebra.IsRead) {
			return logic.Ite(excuse, logic.Zero, reach(p.Arg(1), terms))
		}
	}
	total := logic.One
	for _, t := range algebra.Subterms(func(t *logic.Term) bool { return terms && isRanged(t) }, p) {
		length := logic.Max(logic.Zero, logic.Sub(t.Arg(1), t.Arg(0)))
		if t.Op() == logic.OpAny {
			length = logic.Ite(logic.Lt(length, logic.One), logic.One, logic.Zero)
		}
		total = logic.Add(total, length)
	}
	return total
}
