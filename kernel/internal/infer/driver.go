package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// table is the guessers that are switched on.
func (e *Engine) table() []guesser {
	return where(guessers(), func(g guesser) bool { return g.name != e.Without && (e.Loose || !g.loose) })
}

// analyse gives a loop a counter and closed forms, as far as candidates fit the samples.
func (e *Engine) analyse(cmd *lang.Cmd, entry State) *loop {
	l := e.observe(cmd, entry)
	for _, g := range e.table() {
		swept := false
		switch {
		case g.rewrites != nil:
			l = l.adoptRewrites(g)
		case l.hi != nil:
		case g.counters != nil:
			l = l.adoptCounter(g)
		case g.sweeps != nil:
			if l, swept = l.adoptSweep(g); swept {
				return l
			}
		}
	}
	for l.hi != nil {
		next := l.adoptForm()
		if next == nil {
			break
		}
		l = next
	}
	return l
}

func (l *loop) factGuess(fact *logic.Term) Guess { return Guess{Loop: l.cmd, Formula: fact.Key()} }

func (l *loop) adoptRewrites(g guesser) *loop {
	for _, r := range g.rewrites(l) {
		guess := Guess{Loop: l.cmd, Guesser: g.name, Subject: algebra.Subterms(algebra.Is(logic.OpApp), r.from)[0].Symbol().Name}
		if l.banned[guess] || len(l.stepping.Samples) == 0 || !l.stepping.Agree(r.from, r.to) || r.cached != nil && !l.fits(r.cached, r.to) {
			continue
		}
		if l, l.Used[g.name] = l.rewritten(r), true; r.cached != nil {
			l = l.with(r.cached, r.to, nil, &guess)
		}
	}
	return l
}

func (l *loop) adoptCounter(g guesser) *loop {
	for _, way := range g.counters(l) {
		if !l.banned[l.factGuess(way.hi)] && l.stepping.Passes(logic.Lt(way.k, way.hi)) && (!l.Loose || l.guardLimits(way)) {
			l.Used[g.name] = true
			return l.counted(way)
		}
	}
	return l
}

// guardLimits reports whether the loop's own tests stop the counter at its limit.
func (l *loop) guardLimits(way counting) bool {
	facts := []*logic.Term{algebra.At(l.going, way.variable.current, way.position), logic.Le(way.k, way.hi)}
	if way.stride != nil {
		facts = append(facts, logic.Lt(logic.Zero, way.stride))
	}
	return l.Prover.Evident(model.Context{Facts: facts}, logic.Lt(way.k, way.hi))
}

// adoptSweep takes the first sweep that gives some variable a closed form.
func (l *loop) adoptSweep(g guesser) (next *loop, swept bool) {
	next = l.changing(func(v variable) variable { return v })
	for _, s := range g.sweeps(l) {
		next.passedTests = slices.Concat(next.passedTests, s.passedTests)
		for _, v := range where(l.open(), func(v *variable) bool { return !v.hinted && !l.walks(v) }) {
			for n, closed := range s.forms(v) {
				guess := Guess{Loop: l.cmd, Guesser: g.name, Subject: v.chunk.Name, Variant: n}
				if !l.banned[guess] && !closed.Mentions(v.symbol) && within(l.head.Context, closed) && l.fits(v, closed) {
					next, swept, l.Used[g.name] = next.with(v, closed, nil, &guess), true, true
					break
				}
			}
		}
		if swept {
			next.covered = s.covered
			break
		}
	}
	return next, swept
}

// adoptForm is l with one more closed form, or nil if none fits.
func (l *loop) adoptForm() *loop {
	all := where(l.table(), func(g guesser) bool { return g.forms != nil })
	for round := 0; round <= all[len(all)-1].round; round++ {
		for _, v := range where(l.open(), func(v *variable) bool { return !v.hinted && v.beside == nil && (!l.Loose || !l.inBuckets(v)) }) {
			for _, g := range all {
				guess := Guess{Loop: l.cmd, Guesser: g.name, Subject: v.chunk.Name}
				if g.round != round || l.banned[guess] {
					continue
				}
				for _, f := range g.forms(l, v) {
					if closed, step := l.tested(v, f); closed != nil && (!l.Loose || !l.retracesMarks(v, closed)) {
						l.Used[g.name] = true
						if l.Loose && l.isPosition(v) && algebra.Contains(closed, isSum) {
							return l.with(v, closed, step, &guess).loosening(v)
						}
						return l.with(v, closed, step, &guess)
					}
				}
			}
		}
	}
	return nil
}

// tested is the closed form and the step of f, aligned if they can be, or nil unless it fits the samples.
func (l *loop) tested(v *variable, f form) (closed, step *logic.Term) {
	if f.step == nil || !within(l.head.Context, f.step) {
		return nil, nil
	}
	closed = f.of(f.step)
	if closed == nil || closed.Size() > MaxTermSize || !l.settled(closed) || !l.fits(v, closed) {
		return nil, nil
	}
	if l.Align && algebra.Contains(f.step, l.isPayload) {
		if aligned := l.align(f.step, l.everywhere(v, l.stepping)); aligned != f.step {
			if better := f.of(aligned); better != nil && l.fits(v, better) {
				return better, aligned
			}
		}
	}
	return closed, f.step
}

// isPosition reports whether v is a cell that says where to store. If it counts what
// has been stored, the arrays have no closed form that a proof could work with.
func (l *loop) isPosition(v *variable) bool {
	return v.isCursor() && slices.ContainsFunc(l.sites(), func(s site) bool { return s.outside(s.position).Mentions(v.symbol) })
}

// inBuckets reports whether the array v is filled at the cursors in another.
func (l *loop) inBuckets(v *variable) bool {
	return slices.ContainsFunc(l.variables, func(cursors *variable) bool {
		return slices.ContainsFunc(l.filledAt(cursors), func(s site) bool { return s.slot == v.slot })
	})
}

// equation is a fact that gives the open array v in terms of itself, or nil.
func (l *loop) equation(v *variable) *logic.Term {
	for _, g := range l.table() {
		if g.equations == nil || l.hi == nil || !v.isArray() || v.hinted {
			continue
		}
		for _, value := range g.equations(l, v) {
			if fact := l.eachItem(v, logic.Eq(v.current, value)); within(l.head.Context, fact) && !l.banned[l.factGuess(fact)] && l.head.Passes(fact) {
				l.Used[g.name] = true
				return fact
			}
		}
	}
	return nil
}

// proposal is a chain of ever weaker facts, with what the samples have said of them so far.
type proposal struct {
	guesser string
	chain   []*logic.Term
	spare   bool
	vital   bool
	passes  map[int]bool
}

// propose gathers the candidate facts.
func (l *loop) propose(loose bool) (proposals []proposal) {
	for _, g := range l.table() {
		if g.facts != nil && (loose || !g.loose) {
			p := &proposer{loop: l, cursors: where(l.open(), (*variable).isCursor)}
			g.facts(p)
			for _, made := range p.proposals {
				made.guesser, made.passes = g.name, map[int]bool{}
				if loose {
					made.chain, made.spare = mapped(made.chain, l.resolved), made.spare || g.spare
				}
				proposals = append(proposals, made)
			}
		}
	}
	return proposals
}

// choose takes from each chain the first fact that holds at every head in the samples, and is not banned.
func (l *loop) choose(proposals []proposal) (parts []Part) {
	var chosen algebra.Terms
	for _, p := range proposals {
		for i, fact := range p.chain {
			guess := l.factGuess(fact)
			if _, tested := p.passes[i]; !tested && !l.banned[guess] {
				p.passes[i] = within(l.head.Context, fact) && !fact.Mentions(l.cell.Symbol()) && l.head.Passes(fact)
			}
			if l.banned[guess] || !p.passes[i] {
				continue
			}
			if !chosen.Has(fact) && algebra.Simplify(fact).Op() != logic.OpTrue {
				chosen, parts = append(chosen, fact), append(parts, Part{Term: fact, Guess: &guess, Guesser: p.guesser, Optional: true, Spare: p.spare, Vital: p.vital})
			}
			break
		}
	}
	return parts
}

// measure is a term that is not negative before an iteration and smaller after it, or nil.
func (l *loop) measure() *logic.Term {
	for _, g := range where(l.table(), func(g guesser) bool { return g.measures != nil }) {
		for _, candidate := range g.measures(l) {
			if within(l.head.Context, candidate) && !l.banned[l.factGuess(candidate)] && l.falls(candidate) {
				l.Used[g.name] = true
				return candidate
			}
		}
	}
	return nil
}

func (l *loop) falls(measure *logic.Term) bool {
	for _, run := range l.runs {
		for i := 1; i < len(run); i++ {
			if before := run[i-1].Eval(measure); before < 0 || run[i].Eval(measure) >= before {
				return false
			}
		}
	}
	return !within(l.entry.Context, measure) || l.body.only(continuing...) == nil
}
