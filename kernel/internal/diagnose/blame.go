package diagnose

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// suspect is a loop whose invariant may say too little of some of its variables.
type suspect struct {
	*visit
	symbols []logic.Symbol
	end     *rules.Node // of an iteration of the suspect before it, if this loop is inside that one
}

func (c suspect) names() (names []string) {
	for _, symbol := range c.symbols {
		holder, _ := c.holder(symbol)
		names = append(names, holder.Text)
	}
	return names
}

func among(symbols, wanted []logic.Symbol) []logic.Symbol {
	return slices.DeleteFunc(slices.Clone(symbols), func(symbol logic.Symbol) bool { return !slices.Contains(wanted, symbol) })
}

// blame finds the loop that the goal needs more of, and then the loops inside it that this comes from.
// If it has a state that shows the gap, the first suspect is certain.
func (s *scene) blame() (suspects []suspect, state *model.Sample) {
	needed := underlying(s.part.closed(), s.facts)
	// With no such state, only what the goal itself reads is worth a suspicion.
	read := logic.Symbols(unfolded(s.part.goal, s.facts, s.ofSpec))
	for _, v := range slices.Backward(s.visits) {
		// An equation that is a mere guess may be of no use to the prover.
		symbols := among(v.undefined(func(t *logic.Term) bool { return !s.IsGuess(t) }), needed)
		if len(symbols) == 0 || !v.isUsers() {
			continue
		}
		for _, symbol := range symbols {
			if state = s.strayed(symbol); state != nil {
				return s.inwards(suspect{visit: v, symbols: []logic.Symbol{symbol}}), state
			}
		}
		if direct := among(symbols, read); suspects == nil && len(direct) > 0 {
			suspects = s.inwards(suspect{visit: v, symbols: direct})
		}
	}
	return suspects, nil
}

// inwards follows a variable of a finished loop to an inner loop which leaves open what is stored in it.
func (s *scene) inwards(outer suspect) []suspect {
	if !outer.left {
		return []suspect{outer}
	}
	due := rules.Origin{Pos: outer.cmd.Pos, Purpose: rules.Preserved}
	var inner *suspect
	outer.body().Walk(func(end *rules.Node) {
		step, ends := end.Step.(rules.Establish)
		if lead, _ := end.Goal.Lead(); !ends || inner != nil || lead.Due() != due {
			return
		}
		var sources []logic.Symbol
		facts := s.gather(end.Goal.Facts())
		for _, symbol := range outer.symbols {
			sources = union(sources, underlying(step.Witnesses[slices.Index(outer.invariant.Vars, symbol)], facts))
		}
		for _, v := range slices.Backward(s.visitsOn(trail([]*rules.Node{outer.body()}, func(n *rules.Node) bool { return n == end }))) {
			if symbols := among(v.undefined(func(*logic.Term) bool { return true }), sources); len(symbols) > 0 && inner == nil && v.isUsers() {
				inner = &suspect{v, symbols, end}
			}
		}
	})
	if inner == nil {
		return []suspect{outer}
	}
	return append([]suspect{outer}, s.inwards(*inner)...)
}

// afterStep is what keeps a fact of the invariant of v, at the end of an iteration.
func (s *scene) afterStep(v *visit, end *rules.Node, fact *logic.Term) *logic.Term {
	next := logic.Substitution{}
	for i, witness := range end.Step.(rules.Establish).Witnesses {
		next[v.invariant.Vars[i]] = witness
	}
	if v.counter != nil {
		next[v.counter.Symbol()] = algebra.Offset(v.counter, 1)
	}
	return next.Apply(fact)
}
