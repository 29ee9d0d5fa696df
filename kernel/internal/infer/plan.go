package infer

import (
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// Plan is the arguments of For or While for one loop.
type Plan struct {
	Head     model.Context // the samples before each test of the guard
	Counter  *logic.Term
	Stop     *logic.Term // of a for loop
	Vars     []logic.Symbol
	Ghosts   Ghosts // at the head
	Contents []Part
	Facts    []Part
	Measure  Part       // of a while loop; its Term is nil if none was found
	Runs     rules.Runs // the batch of a for loop, or what a while loop has covered
	Open     []string   // the variables that have no closed form

	loop  *loop
	marks map[logic.Symbol]marks
}

// Part is a part of an invariant, with where it comes from.
type Part struct {
	Term     *logic.Term
	Slot     rules.Slot // of a content
	Len      *Part      // of a content whose length may change
	Guess    *Guess     // what to ban if it cannot be proved
	Guesser  string     // of an optional fact
	Spare    bool       // it is optional, and seldom needed
	Vital    bool       // it is optional, and nearly always needed
	Optional bool       // it is to be dropped unless a proof needs it
	Hint     *lang.Hint
}

// draft is the analysis of a loop with its candidate facts. Each pass of the search chooses from them anew.
type draft struct {
	*loop
	proposals []proposal
}

// situation identifies a loop in a state.
type situation struct {
	cmd   *lang.Cmd
	state string
}

func situationOf(cmd *lang.Cmd, s State) situation {
	var state strings.Builder
	note := func(t *logic.Term) {
		if t != nil {
			fmt.Fprint(&state, t.Key())
		}
	}
	note(logic.And(s.Facts...))
	for slot := range s.Heap.Size() {
		note(content(s.Heap.At(slot)))
		note(s.Heap.At(slot).Len)
		fmt.Fprint(&state, s.Heap.At(slot).Cell.Slot)
	}
	s.Env.Each(func(_ string, v rules.Value) {
		note(v.Term)
		fmt.Fprint(&state, v.Slot)
	})
	fmt.Fprint(&state, s.Symbols)
	return situation{cmd, state.String()}
}

func (e *Engine) draft(cmd *lang.Cmd, s State) *draft {
	key := situationOf(cmd, s)
	if e.drafts[key] == nil {
		l := e.analyse(cmd, s).adoptGhosts()
		if e.Loose {
			e.drafts[key] = &draft{l, l.loosened().propose(true)}
		} else {
			e.drafts[key] = &draft{l, l.propose(false)}
		}
	}
	return e.drafts[key]
}

// PlanLoop guesses how to prove a loop.
func (e *Engine) PlanLoop(cmd *lang.Cmd, s State) *Plan {
	d := e.draft(cmd, s)
	l := d.loop
	p := &Plan{Head: l.head.Context, Counter: l.k, Ghosts: l.head.Ghosts, loop: l}
	for _, v := range l.variables {
		part := Part{Slot: v.slot, Term: v.closed, Guess: v.guess}
		if v.closed == nil || v.guess != nil && (e.Loose || l.worthNaming(v)) {
			part.Term, part.Guess, p.Vars = v.current, nil, append(p.Vars, v.symbol)
			p.describe(v)
		}
		part.Term = l.lift(v, part.Term)
		p.Contents = append(p.Contents, part)
	}
	p.tie()
	for _, g := range l.ghosts {
		p.Vars = append(p.Vars, g.symbol)
	}
	p.Head.Symbols = slices.Concat(s.Symbols, p.Vars)
	if l.hi != nil {
		p.Head.Symbols = append(p.Head.Symbols, l.k.Symbol())
		p.count()
	}
	p.Head.Cursors = algebra.Terms(p.Head.Cursors).Where(func(t *logic.Term) bool { return within(p.Head, t) })
	p.Facts = append(p.Facts, where(l.choose(d.proposals), func(fact Part) bool { return within(p.Head, fact.Term) })...)
	if l.Align && l.hi == nil {
		p.Runs = l.covered
	} else if l.Align {
		p.Runs = l.batch()
	}
	if cmd.Kind == lang.While {
		if measure := l.measure(); measure != nil {
			guess := l.factGuess(measure)
			p.Measure = Part{Term: measure, Guess: &guess}
		}
	}
	if cmd.Kind == lang.While && l.hi != nil {
		p.Runs = e.Claim.Claimed(p.Runs, l.k, rules.Counter{Lo: l.lo, Hi: l.k})
	}
	p.applyHints()
	return p
}

// describe adds the fact that says what a variable of the invariant holds, if there is one.
func (p *Plan) describe(v *variable) {
	l := p.loop
	l.noteFilling(v)
	if v.closed != nil {
		p.Facts = append(p.Facts, Part{Term: l.eachItem(v, logic.Eq(v.current, v.closed)), Guess: v.guess, Optional: l.Loose,
			Spare: l.Loose && v.isArray() && algebra.Contains(v.closed, algebra.Is(logic.OpFirst, logic.OpAny))})
	} else if v.beside != nil {
		p.Facts = append(p.Facts, Part{Term: logic.Eq(v.current, v.beside), Guess: v.guess, Optional: true, Spare: true})
	} else if fact := l.equation(v); fact != nil {
		guess := l.factGuess(fact)
		p.Facts = append(p.Facts, Part{Term: fact, Guess: &guess, Optional: l.Loose})
	} else if !v.hinted && !l.walks(v) {
		p.Open = append(p.Open, v.chunk.Name)
	}
}

// worthNaming reports whether an array is better stated by a variable and an
// equation, because the invariants of inner loops would repeat its closed form.
func (l *loop) worthNaming(v *variable) bool {
	rewritten := false
	l.cmd.Body.Walk(func(c *lang.Cmd) {
		if c.Kind == lang.For || c.Kind == lang.While {
			rewritten = rewritten || slices.Contains(changedSlots(c, l.head), v.slot)
		}
	})
	return v.isArray() && rewritten && v.closed.Size() >= largeArray
}

const largeArray = 40

// count adds what is known of the counter: its range, and that no earlier iteration has left.
func (p *Plan) count() {
	l := p.loop
	if l.cmd.Kind == lang.For {
		p.Stop = l.end()
	} else {
		guess := l.factGuess(l.hi)
		p.Vars = append(p.Vars, l.k.Symbol())
		p.Facts = append(p.Facts, Part{Term: logic.And(logic.Le(l.lo, l.k), logic.Le(l.k, l.end())), Guess: &guess})
	}
	if going, ok := l.carriesOn(); ok && l.chunked == nil && going.Op() != logic.OpTrue {
		fact := logic.All(l.lo, l.k, logic.Bind(l.k, going))
		if guess := l.factGuess(fact); !l.banned[guess] {
			p.Facts = append(p.Facts, Part{Term: fact, Guess: &guess})
		}
	}
}

// Witnesses are the values of Vars in a state, on entry or after an iteration.
func (p *Plan) Witnesses(s State, onEntry bool) []*logic.Term {
	witnesses := make([]*logic.Term, len(p.Vars))
	for i, symbol := range p.Vars {
		n := slices.IndexFunc(p.loop.variables, func(v *variable) bool { return v.symbol == symbol })
		g := slices.IndexFunc(p.loop.ghosts, func(g declaredGhost) bool { return g.symbol == symbol })
		switch m, marking := p.marks[symbol]; {
		case marking && onEntry:
			witnesses[i] = m.initial
		case marking:
			witnesses[i] = m.next
		case g >= 0 && onEntry:
			witnesses[i] = p.loop.ghosts[g].initial
		case g >= 0:
			witnesses[i] = p.loop.ghosts[g].next(s)
		case n >= 0:
			witnesses[i] = content(chunkAt(s.Heap, p.loop.variables[n].slot))
			if witnesses[i] != nil && witnesses[i].Sort() == logic.Bool {
				witnesses[i] = logic.Ite(witnesses[i], logic.One, logic.Zero)
			}
		case onEntry:
			witnesses[i] = logic.Zero
		default:
			witnesses[i] = logic.Add(logic.App(symbol), logic.One)
		}
	}
	return witnesses
}
