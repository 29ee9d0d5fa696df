package infer

import (
	"slices"
	"sync"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
)

// effect is the paths through the whole loop: those by which its last
// iteration leaves it, in the state at the last head.
func (l *loop) effect() *paths {
	l = l.definedByHints()
	exits := l.body.only(interp.Break, interp.Return)
	if exits == nil {
		panic(Stuck{Pos: l.cmd.Pos, Reason: "nothing ends this loop"})
	}
	last := l.head.Context
	last.Samples = nil
	for _, run := range l.runs {
		last.Samples = append(last.Samples, run[len(run)-1])
	}
	after := l.entry.Context
	var finals [][2]*logic.Term
	limits := map[logic.Symbol]*logic.Term{}
	if l.hi != nil {
		if going, ok := l.carriesOn(); ok && going.Op() == logic.OpTrue {
			finals = append(finals, [2]*logic.Term{l.k, l.end()})
		} else if ok {
			finals = append(finals, [2]*logic.Term{l.k, logic.First(l.lo, l.hi, logic.Bind(l.k, algebra.Not(going)))})
		} else {
			limits[l.k.Symbol()] = l.hi
		}
	}
	for _, v := range l.open() {
		if !v.isCursor() {
			continue
		}
		if final := l.finalValue(v, last); final != nil {
			finals = append(finals, [2]*logic.Term{v.current, final})
		} else if floor := l.floorOf(v); floor != nil {
			limits[v.symbol], after = algebra.Offset(floor, -1), after.Walking(v.current)
		} else if limit := l.limitOf(v); limit != nil {
			limits[v.symbol], after = limit, after.Walking(v.current)
		}
	}
	l = l.releaseFlags(last)
	finals = append(l.foundEarly(exits, last), finals...)
	atEnd := func(t *logic.Term) *logic.Term {
		final := l.resolved(t)
		for _, f := range finals {
			final = algebra.Replace(final, f[0], f[1])
		}
		if final == t {
			return t
		}
		return algebra.Simplify(final)
	}
	past := l.entry.history.and(history{loops: []*loop{l}, traces: slices.Concat(l.inside.traces, l.leave(limits, atEnd))})
	return exits.transform(atEnd).resume(after, past).relabel(interp.Break, interp.Normal)
}

// leave says what may hold, once the loop is over, of the values that have no
// closed form. final gives a term about the head its meaning then.
func (l *loop) leave(limits map[logic.Symbol]*logic.Term, final func(*logic.Term) *logic.Term) []*trace {
	facts := sync.OnceValue(func() (facts algebra.Terms) {
		if l.hi == nil {
			return nil
		}
		for _, fact := range l.choose(l.propose(false)) {
			facts = append(facts, fact.Term)
		}
		for _, hint := range l.invariantHints() {
			facts = append(facts, logic.Conjuncts(l.hinted(hint))...)
		}
		return facts
	})
	traces := []*trace{{l.k.Symbol(), limits[l.k.Symbol()], func() []*logic.Term { return nil }}}
	for _, v := range l.open() {
		traces = append(traces, &trace{v.symbol, limits[v.symbol], func() []*logic.Term {
			own := facts().Where(func(fact *logic.Term) bool { return fact.Mentions(v.symbol) })
			for i, fact := range own {
				own[i] = final(fact)
			}
			return own
		}})
	}
	return traces
}

// releaseFlags restates each flag that ends the loop by what it would be if it
// did not, which is the same and does not depend on itself.
func (l *loop) releaseFlags(last model.Context) *loop {
	for _, v := range l.variables {
		if v.initial.Sort() != logic.Bool || v.closed == nil || !l.going.Mentions(v.symbol) {
			continue
		}
		going := algebra.Or(l.assigning(l.going, v, logic.True), l.assigning(l.going, v, logic.False))
		going = algebra.Given(l.resolved(going), logic.Lt(l.k, l.hi))
		stop := l.end()
		if going.Op() != logic.OpTrue {
			stop = logic.First(l.lo, l.hi, logic.Bind(l.k, algebra.Not(going)))
		}
		if final := algebra.At(v.closed, l.k, stop); l.settled(final) && last.Agree(v.current, final) {
			l = l.with(v, final, v.step, v.guess)
		}
	}
	return l
}

// finalValue guesses where an open cursor ends: at its limit, or where a search would.
func (l *loop) finalValue(v *variable, last model.Context) *logic.Term {
	if len(last.Samples) == 0 {
		return nil
	}
	for _, candidate := range append(l.limitsOf(v.current, l.resolved), l.searches(v, false)...) {
		if within(l.entry.Context, candidate) && last.Agree(v.current, candidate) {
			return candidate
		}
	}
	return nil
}

// foundEarly recognises a loop that leaves on finding a key, in whatever order
// it looks, by the first position of that key. It gives replacements for the
// tests before the exits and for the position.
func (l *loop) foundEarly(exits *paths, last model.Context) [][2]*logic.Term {
	for _, hit := range algebra.Subterms(algebra.Is(logic.OpEq), l.body.conditions()...) {
		for side := range 2 {
			read, wanted := hit.Arg(side), hit.Arg(1-side)
			if !algebra.IsRead(read) || read.Arity() != 1 || l.settled(l.resolved(read)) || !within(l.entry.Context, wanted) {
				continue
			}
			for _, v := range l.open() {
				if !v.isCursor() {
					continue
				}
				base := l.baseOf(read)
				for _, span := range l.spans(v) {
					span = [2]*logic.Term{algebra.Simplify(logic.Add(base, span[0])), algebra.Simplify(logic.Add(base, span[1]))}
					position := logic.First(span[0], span[1], logic.Fn("p", func(p *logic.Term) *logic.Term { return logic.Eq(logic.App(read.Symbol(), p), wanted) }))
					if finals := explainExits(exits, last, logic.Lt(position, span[1])); finals != nil &&
						last.Assume(logic.Lt(position, span[1])).Agree(read.Arg(0), position) {
						return append(finals, [2]*logic.Term{read.Arg(0), position},
							[2]*logic.Term{algebra.Difference(read.Arg(0), base).Term(), algebra.Difference(position, base).Term()})
					}
				}
			}
		}
	}
	return nil
}

// explainExits matches each test that tells the exits apart with found or its negation.
func explainExits(exits *paths, last model.Context, found *logic.Term) [][2]*logic.Term {
	var finals [][2]*logic.Term
	for _, condition := range exits.conditions() {
		switch {
		case last.Agree(condition, found):
			finals = append(finals, [2]*logic.Term{condition, found})
		case last.Agree(condition, algebra.Not(found)):
			finals = append(finals, [2]*logic.Term{condition, algebra.Not(found)})
		default:
			return nil
		}
	}
	return finals
}
