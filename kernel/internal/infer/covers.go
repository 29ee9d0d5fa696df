package infer

import (
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// cover turns the batch of one iteration of a while loop into what the loop has covered. That union has no closed
// form in general, so a ghost marks its runs. The rule gives a run to the first iteration that claims it, so the
// invariant keeps what the marked runs have returned.
func (p *Plan) cover(batch rules.Runs) {
	l := p.loop
	p.Runs, p.marks = make(rules.Runs, len(batch)), map[logic.Symbol]marks{}
	summaries := make(rules.Runs, len(batch))
	for _, f := range l.families() {
		if batch[f.Number] == nil {
			continue
		}
		var ghost logic.Symbol
		p.Head, ghost = p.Head.Declare(logic.Symbol{Name: f.Result.Name + "_covered", Sort: logic.Int, Arity: len(f.Index)})
		p.Vars, summaries[f.Number] = append(p.Vars, ghost), f.Summary()
		p.Runs[f.Number] = f.Over(func(at []*logic.Term) *logic.Term { return logic.Ne(logic.App(ghost, at...), logic.Zero) })
		p.marks[ghost] = marks{
			initial: f.Over(func([]*logic.Term) *logic.Term { return logic.Zero }),
			next: f.Over(func(at []*logic.Term) *logic.Term {
				return logic.Ite(logic.Apply(batch[f.Number], at...), logic.One, logic.App(ghost, at...))
			}),
		}
	}
	p.Facts = append(p.Facts, Part{Term: l.Claim.Throughout(p.Runs, summaries)})
}

// marks are the values of the ghost of a family, on entry and after an iteration.
type marks struct{ initial, next *logic.Term }

// KeepsResults reports whether the invariant says what the covered runs have returned.
func (p *Plan) KeepsResults() bool { return p != nil && len(p.marks) > 0 }
