package infer

import (
	"maps"
	"slices"

	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// ghost is a variable of an invariant that the program does not have: an integer, or a function to integers.
type ghost struct {
	name    ghostName
	initial *logic.Term
	next    func(end State) *logic.Term      // its value where an iteration ends
	sampled func(*model.Sample) []model.Word // its value, or its values from 0 on, at a head
}

// ghostName is the part that a ghost plays for the block in a slot. It stays the same from loop to loop.
type ghostName struct {
	slot rules.Slot
	role string
}

// Ghosts holds the value of each ghost at the head of the latest loop that has it. It is immutable.
type Ghosts map[ghostName]*logic.Term

// declaredGhost is a ghost with its symbol in one loop.
type declaredGhost struct {
	ghost
	symbol logic.Symbol
}

// adoptGhosts is l with all the ghosts that are proposed. One that no needed fact mentions costs only its witnesses.
func (l *loop) adoptGhosts() *loop {
	for _, g := range where(l.table(), func(g guesser) bool { return g.ghosts != nil }) {
		for _, proposed := range g.ghosts(l) {
			l, l.Used[g.name] = l.withGhost(proposed), true
		}
	}
	return l
}

func (l *loop) withGhost(g ghost) *loop {
	next, t := *l, *l.transition
	symbol := logic.Symbol{Name: g.name.role, Sort: logic.Int}
	if g.initial.Sort() == logic.Function {
		symbol.Arity = 1
	}
	t.head.Context, symbol = t.head.Declare(symbol)
	t.head.Ghosts = Ghosts{}
	maps.Copy(t.head.Ghosts, l.head.Ghosts)
	if symbol.Arity > 0 {
		t.head.Ghosts[g.name] = logic.Bind(l.cell, logic.App(symbol, l.cell))
	} else {
		t.head.Ghosts[g.name] = logic.App(symbol)
	}
	t.runs = mapped(l.runs, func(run []*model.Sample) []*model.Sample {
		return mapped(run, func(head *model.Sample) *model.Sample {
			if symbol.Arity > 0 {
				return head.WithTable(symbol.Name, &model.Table{Items: g.sampled(head)})
			}
			return head.With(symbol.Name, g.sampled(head)[0])
		})
	})
	t.head.Samples = slices.Concat(t.runs...)
	next.transition, next.ghosts = &t, append(slices.Clip(l.ghosts), declaredGhost{g, symbol})
	return &next
}

// hasGhost reports whether l itself changes a ghost.
func (l *loop) hasGhost(name ghostName) bool {
	return slices.ContainsFunc(l.ghosts, func(g declaredGhost) bool { return g.name == name })
}
