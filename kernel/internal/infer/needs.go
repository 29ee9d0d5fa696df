package infer

import (
	"cmp"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// needsOfLaterRuns passes the postcondition back through the runs that read outputs.
// It gives what the earlier runs must leave for those to meet it.
func (e *Engine) needsOfLaterRuns(root model.Context) (needs algebra.Terms) {
	for _, r := range where(e.Claim.Runs, func(r rules.Run) bool { return r.Component.Stage > 0 && len(r.Sizes) == 0 }) {
		unlessStuck(func() {
			end := e.call(r.Component.Callee, r.Args, State{Context: root, Heap: r.Heap}, 0).merge(root)
			outputs := r.Outputs
			if r.Result != nil && end.value.IsRef {
				outputs = append([]rules.Output{{Slot: end.value.Slot, Final: *r.Result}}, outputs...)
			}
			for _, want := range e.ensured() {
				if r.Result != nil && end.value.Term != nil && want.Mentions(*r.Result) {
					needs.Add(reading(want, *r.Result, rules.Chunk{Cell: end.value}))
				}
				for _, output := range where(outputs, func(o rules.Output) bool { return want.Mentions(o.Final) }) {
					needs.Add(reading(want, output.Final, end.state.Heap.At(output.Slot)))
					for _, l := range end.state.history.loops {
						needs.Add(l.loosened().needsOfList(want, output)...)
					}
				}
			}
		})
	}
	for _, want := range where(e.ensured(), func(want *logic.Term) bool { return !slices.Contains(e.stated(), want.Key()) }) {
		needs.Add(want) // an accessor reads the output, perhaps as far as a count says
		for _, count := range where(e.outputs(), func(s logic.Symbol) bool { return s.Arity == 0 && s.Sort == logic.Int }) {
			if want.Op() == logic.OpAll && !root.Passes(want) {
				needs.Add(logic.All(want.Arg(0), logic.App(count), want.Arg(2)))
			}
		}
	}
	return algebra.Terms(mapped(needs, algebra.Simplify)).Where(func(need *logic.Term) bool {
		return within(root, need) && e.isOutput(need) && !algebra.Contains(need, algebra.Is(logic.OpFirst, logic.OpAny)) && root.Passes(need)
	})
}

// stated identifies the conjuncts of the postcondition as they are written.
func (e *Engine) stated() []logic.Key {
	return mapped(conjunctsUnder(algebra.Simplify(logic.And(rules.Holding(e.Claim.Ensures)...))), (*logic.Term).Key)
}

// needsOfList restates a want about each item of an output that l fills from left to right:
// for the stretch that each iteration fills, and for what is left at the end.
func (l *loop) needsOfList(want *logic.Term, output rules.Output) (needs []*logic.Term) {
	for _, s := range where(l.lists(), func(s list) bool { return s.slot == output.Slot && l.hi != nil && want.Op() == logic.OpAll }) {
		for _, u := range where(l.variables, func(u *variable) bool { return u.current.Key() == s.end.Key() && cmp.Or(u.closed, u.beside) != nil }) {
			end := cmp.Or(u.closed, u.beside)
			holding := func(items *logic.Term) *logic.Term {
				return reading(want.Arg(2), output.Final, withContent(s.chunk, l.lift(s.variable, items)))
			}
			next, last := l.assigning(u.next, u, end), algebra.At(end, l.k, l.hi)
			always := func(p *logic.Term) { needs = append(needs, logic.All(l.lo, l.hi, logic.Bind(l.k, p))) }
			always(logic.All(end, next, holding(l.assigning(l.assigning(s.next, s.variable, s.initial), u, end))))
			always(logic.Le(end, next))
			always(logic.Le(next, want.Arg(1)))
			for _, stored := range where(l.inside.stores, func(stored *store) bool { return stored.slot == s.slot }) {
				always(logic.Le(end, l.assigning(stored.position, u, end)))
			}
			needs = append(needs, logic.All(last, want.Arg(1), holding(s.initial)), logic.Le(last, want.Arg(1)))
		}
	}
	return needs
}
