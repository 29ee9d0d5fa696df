package search

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/infer"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
	"lgtm/kernel/rules/pure"
)

// unwrap adds the facts that nothing in a state or in the loop that follows it wraps, as the guesses assume, and
// restates the heap without those wraps. It gives the state as the guesses see it.
func (d *deriver) unwrap(n *rules.Node, at point, lead rules.Lead, state infer.State) (*rules.Node, point, infer.State) {
	terms := d.Held(state)
	if len(terms) == 0 {
		return n, at, state
	}
	if terms = append(terms, at.Facts...); lead.Stage == rules.AtCommand && lead.Cmd.Kind == lang.For {
		counter, _ := rules.Scope{Env: state.Env, Heap: state.Heap}.Count(lead.Cmd.Range)
		terms = append(terms, counter.Lo, counter.Hi)
	}
	equations := d.IdleWraps(at.Context, terms...)
	if equations == nil {
		return n, at, state
	}
	for i, equation := range slices.Backward(equations) {
		if algebra.Terms(at.facts).Has(equation) {
			continue
		}
		proof, used := d.proveByTiers(at, equation)
		if d.note(used); proof == nil && d.specWraps(equation.Arg(0)) {
			panic(d.failure(n, at, equation, part{Part: infer.Part{Guess: &infer.NoWraps}}))
		} else if proof == nil {
			equations = slices.Delete(equations, i, i+1)
			continue
		}
		premises := d.apply(n, rules.Conseq{Assertion: rules.Assertion{Facts: []*logic.Term{equation}}})
		premises[0].Step = rules.Pure{Proof: proof}
		n, at = premises[1], d.sync(at, premises[1].Goal)
	}
	plain := state.Mapped(func(t *logic.Term) *logic.Term { return infer.Unwrapped(t, equations) })
	if restated := infer.Restated(state.Heap, plain.Heap); restated != nil {
		premises := d.apply(n, rules.Conseq{Assertion: rules.Assertion{Contents: restated}})
		d.discharge(premises[0], at)
		n, at = premises[1], d.sync(at, premises[1].Goal)
	}
	plain.Context = at.Context
	return n, at, plain
}

// specWraps reports whether the postcondition allows for a wrap like this one.
func (d *deriver) specWraps(wrap *logic.Term) bool {
	return algebra.Contains(logic.And(rules.Holding(d.Claim.Ensures)...), func(t *logic.Term) bool {
		return t.Op() == logic.OpMod && wrap.Op() == logic.OpMod && algebra.Alike(t.Arg(1), wrap.Arg(1))
	})
}

// proveUnwrapped proves a formula by way of the same without its idle wraps. It is nil if there are none.
func (d *deriver) proveUnwrapped(at point, formula *logic.Term) *pure.Proof {
	equations := d.IdleWraps(at.Context, formula)
	if equations == nil {
		return nil
	}
	steps := append(slices.Clone(equations), infer.Unwrapped(formula, equations))
	slices.Reverse(steps[:len(equations)])
	whys := make([]*pure.Proof, len(steps))
	for i, step := range steps {
		proof, used := d.proveByTiers(at, step)
		if d.note(used); proof == nil {
			return nil
		}
		whys[i], at.facts = proof, append(slices.Clip(at.facts), step)
	}
	c := at.Context
	c.Facts = steps
	proof, _ := d.Prover.Prove(c, formula)
	for i := len(steps) - 1; proof != nil && i >= 0; i-- {
		proof = pure.Have(steps[i], whys[i], proof)
	}
	return proof
}
