package search

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/infer"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// invariant is a plan's assertion, with the optional facts that this pass has.
func (d *deriver) invariant(plan *infer.Plan, at point) (rules.Assertion, []part) {
	invariant := rules.Assertion{Vars: plan.Vars}
	var parts []part
	for _, content := range plan.Contents {
		stated := rules.Content{Slot: content.Slot, Value: content.Term}
		if parts = append(parts, part{Part: content}); content.Len != nil {
			stated.Len, parts = content.Len.Term, append(parts, part{Part: *content.Len})
		}
		invariant.Contents = append(invariant.Contents, stated)
	}
	for _, fact := range plan.Facts {
		if fact.Optional {
			if algebra.Terms(at.facts).Has(fact.Term) {
				continue
			}
			d.optional[fact.Term.Key()] = fact
			if plan.Stop != nil {
				d.optional[logic.Substitution{plan.Counter.Symbol(): plan.Stop}.Apply(fact.Term).Key()] = fact
			}
			if d.keep != nil && !d.keep[*fact.Guess] {
				continue
			}
		}
		invariant.Facts, parts = append(invariant.Facts, fact.Term), append(parts, part{Part: fact})
	}
	for _, name := range plan.Open {
		if !slices.Contains(d.openVars, name) {
			d.openVars = append(d.openVars, name)
		}
	}
	return invariant, parts
}

// establish discharges a goal that has parts. Those that are guesses may be false, so they get no costly second try.
func (d *deriver) establish(n *rules.Node, at point, parts []part) {
	rest := n.Goal.Post()
	for i, p := range parts {
		formula := rest
		if i < len(parts)-1 {
			formula, rest = rest.Arg(0), rest.Arg(1)
		}
		d.Prover.SetGuessed(formula, p.Guess != nil) // a hint comes after a guess that says the same
	}
	d.discharge(n, at, parts...)
}

func preserving(cmd *lang.Cmd, plan *infer.Plan, parts []part) due {
	return due{
		origin: rules.Origin{Pos: cmd.Pos, Purpose: rules.Preserved}, parts: parts,
		witnesses: func(end infer.State) []*logic.Term { return plan.Witnesses(end, false) },
	}
}

func (d *deriver) forLoop(n *rules.Node, at point, cmd *lang.Cmd, plan *infer.Plan) {
	lead, _ := n.Goal.Lead()
	counter, _ := rules.Scope{Env: lead.Env, Heap: lead.Heap}.Count(cmd.Range)
	n, at = d.focus(n, at, d.unclaimed(n.Goal.Pending(), d.Claim.Claimed(plan.Runs, plan.Counter, counter)))

	invariant, parts := d.invariant(plan, at)
	premises := d.safely(d.apply(n, rules.For{
		Counter: plan.Counter.Symbol().Name, Invariant: invariant, Witnesses: plan.Witnesses(infer.State{Heap: lead.Heap}, true), Batch: plan.Runs, Stop: plan.Stop,
	}), 3, at)
	d.establish(premises[0], at, append(slices.Clip(parts), part{}))
	at.ghosts = plan.Ghosts
	d.alive(premises[1], d.offerAt(at.inside(plan), lead, premises[1], counter.At(plan.Counter)).expecting(preserving(cmd, plan, parts)))

	after := plan.Head.Assume(logic.Le(counter.Hi, plan.Counter))
	after.Symbols = slices.DeleteFunc(slices.Clone(after.Symbols), func(s logic.Symbol) bool { return s == plan.Counter.Symbol() })
	after.Cursors = algebra.Terms(after.Cursors).Where(func(t *logic.Term) bool { return t.Key() != plan.Counter.Key() })
	d.alive(premises[2], d.offerAt(at.with(after), lead, premises[2], counter.At(plan.Stop)))
}

// unclaimed is the pending runs of the aligned families that no iteration claims.
func (d *deriver) unclaimed(pending, claimed rules.Runs) rules.Runs {
	rest := make(rules.Runs, len(d.Claim.Runs))
	for i, r := range d.Claim.Runs {
		if pending.Of(i) != nil && claimed.Of(i) != nil {
			rest[i] = r.Over(func(at []*logic.Term) *logic.Term {
				return algebra.And(logic.Apply(pending[i], at...), logic.Not(logic.Apply(claimed[i], at...)))
			})
		}
	}
	return rest
}

func (d *deriver) whileLoop(n *rules.Node, at point, cmd *lang.Cmd, plan *infer.Plan) {
	lead, _ := n.Goal.Lead()
	if plan.Measure.Term == nil {
		panic(&Failure{Origin: rules.Origin{Pos: cmd.Pos}, Reason: "no measure was found that falls in each iteration of this loop", Measure: true})
	}
	invariant, parts := d.invariant(plan, at)
	premises := d.apply(n, rules.While{Invariant: invariant, Witnesses: plan.Witnesses(infer.State{Heap: lead.Heap}, true), Measure: plan.Measure.Term, Covered: plan.Runs})
	entry := at
	entry.post = parts
	d.derive(premises[0], entry)

	at.ghosts = plan.Ghosts
	head := at.with(plan.Head)
	premises = d.safely(premises[1:], 2, head)
	falls := part{Part: plan.Measure, measure: true}
	d.alive(premises[0], d.offerAt(at.inside(plan), lead, premises[0], nil).expecting(preserving(cmd, plan, append(slices.Clip(parts), falls, falls))))
	if d.dead(premises[1], head) {
		return
	}
	exit, at := d.focus(premises[1], d.sync(head, premises[1].Goal), alignedBy(plan, premises[1].Goal.Pending()))
	if all := alignedBy(plan, n.Goal.Pending()); plan.KeepsResults() && !all.Empty() {
		exit, at = d.reunite(exit, at, all)
	}
	d.derive(exit, d.offerAt(at, lead, premises[1], nil))
}

// alignedBy is the runs in set of the families that a loop is aligned with.
func alignedBy(plan *infer.Plan, set rules.Runs) rules.Runs {
	for i := range set {
		if plan.Runs.Of(i) == nil {
			set[i] = nil
		}
	}
	return set
}

// reunite states what the runs in set have returned, whether a loop has covered them or not.
func (d *deriver) reunite(n *rules.Node, at point, set rules.Runs) (*rules.Node, point) {
	summaries := make(rules.Runs, len(set))
	for i := range set {
		if set[i] != nil {
			summaries[i] = d.Families[i].Summary()
		}
	}
	return d.addIfProved(n, at, d.Claim.Throughout(set, summaries))
}

func (d *deriver) addIfProved(n *rules.Node, at point, fact *logic.Term) (*rules.Node, point) {
	proof := d.prove(at, fact)
	if proof == nil {
		return n, at
	}
	premises := d.apply(n, rules.Conseq{Assertion: rules.Assertion{Facts: []*logic.Term{fact}}})
	premises[0].Step = rules.Pure{Proof: proof}
	return premises[1], d.sync(at, premises[1].Goal)
}
