package search

import (
	"cmp"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/infer"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
	"lgtm/kernel/rules/pure"
)

// part is a conjunct of an obligation, with what to blame if it has no proof.
type part struct {
	infer.Part
	measure bool
	pos     lang.Pos
}

// discharge proves a pure goal. If parts are given, the goal is a conjunction
// of as many formulas, nested to the right.
func (d *deriver) discharge(n *rules.Node, at point, parts ...part) {
	at = d.sync(at, n.Goal)
	if at.around != nil {
		d.around[n] = at.around
	}
	if len(parts) == 0 {
		parts = []part{{}}
	}
	var prove func(formula *logic.Term, parts []part) *pure.Proof
	prove = func(formula *logic.Term, parts []part) *pure.Proof {
		if len(parts) > 1 {
			return pure.Both(prove(formula.Arg(0), parts[:1]), prove(formula.Arg(1), parts[1:]))
		}
		demand := func() *pure.Proof { return d.demand(n, at, formula, parts[0]) }
		if guess := parts[0].Guess; parts[0].Optional && d.keep == nil && !d.needed[*guess] {
			d.putOff[*guess] = append(d.putOff[*guess], func() { demand() })
			return nil
		}
		return demand()
	}
	n.Step = rules.Pure{Proof: prove(n.Goal.Post(), parts)}
}

// refuseHuge ends the pass at a formula of g that is too large to walk as a tree.
func refuseHuge(g rules.Goal, formula *logic.Term) {
	if formula.Size() > 50*infer.MaxTermSize {
		panic(infer.Stuck{Pos: g.Origin().Pos, Reason: "the values here grow too large for the search"})
	}
}

// demand proves a formula, or ends the pass.
func (d *deriver) demand(n *rules.Node, at point, formula *logic.Term, blame part) *pure.Proof {
	g := n.Goal
	refuseHuge(g, formula)
	if proof := d.prove(at, formula); proof != nil {
		return proof
	}
	// Naming the conjunct that fails helps the user, and the rest may then go through one by one.
	if formula.Op() == logic.OpAnd {
		return pure.Both(d.demand(n, at, formula.Arg(0), blame), d.demand(n, at, formula.Arg(1), blame))
	}
	if g.Origin().Purpose == rules.Postcondition && algebra.Contains(formula, algebra.Is(logic.OpAll, logic.OpAny)) {
		if proof := d.proveWith(at, formula, d.Inverses()); proof != nil {
			return proof
		}
		if proof := d.proveByCounting(at, formula); proof != nil {
			return proof
		}
		if proof := d.proveBySegments(at, formula); proof != nil {
			return proof
		}
	}
	panic(d.failure(n, at, formula, blame))
}

// failure says that a formula of the goal at n has no proof.
func (d *deriver) failure(n *rules.Node, at point, formula *logic.Term, blame part) *Failure {
	failure := &Failure{
		Origin: n.Goal.Origin(), Formula: formula, False: !at.Passes(formula), Hint: blame.Hint, Measure: blame.measure,
		Guessed: blame.Guess != nil, At: at.Context, Goal: n, guess: blame.Guess, optional: blame.Optional,
	}
	failure.At.Facts = at.facts
	if blame.pos.File != nil {
		failure.Origin.Pos = blame.pos
	}
	for _, fact := range at.facts[min(len(d.Claim.Requires), len(at.facts)):] {
		if _, optional := d.optional[fact.Key()]; !optional {
			failure.Given = append(failure.Given, fact)
		}
	}
	return failure
}

// prove looks for a proof, and notes the optional facts that it needs.
func (d *deriver) prove(at point, formula *logic.Term) *pure.Proof {
	if proof := d.proveUnwrapped(at, formula); proof != nil {
		return proof
	}
	proof, used := d.proveByTiers(at, formula)
	d.note(used)
	return proof
}

// note marks as needed the optional facts among those that a proof has used.
func (d *deriver) note(used []*logic.Term) {
	for _, fact := range used {
		if part, optional := d.optional[fact.Key()]; optional && !d.needed[*part.Guess] {
			d.needed[*part.Guess], d.agenda = true, append(d.agenda, *part.Guess)
			d.Used[cmp.Or(part.Guesser, part.Guess.Guesser)] = true
		}
	}
}

// proveByTiers offers a loose proof the optional facts that are vital or needed anyway, then the likely ones, and then all.
func (d *deriver) proveByTiers(at point, formula *logic.Term) (*pure.Proof, []*logic.Term) {
	c := at.Context
	if c.Facts = at.facts; !d.Loose {
		return d.Prover.Prove(c, formula)
	}
	tier := func(admit func(infer.Part) bool) []*logic.Term {
		return algebra.Terms(at.facts).Where(func(fact *logic.Term) bool {
			part, optional := d.optional[fact.Key()]
			return !optional || d.needed[*part.Guess] || admit(part)
		})
	}
	return d.Prover.ProveByTiers(c, formula,
		tier(func(part infer.Part) bool { return part.Vital }), tier(func(part infer.Part) bool { return !part.Spare }))
}

// proveWith proves a formula after those of the lemmas that have a proof, if any has.
func (d *deriver) proveWith(at point, formula *logic.Term, lemmas []*logic.Term) *pure.Proof {
	var whys []*pure.Proof
	known := len(at.facts)
	for _, lemma := range lemmas {
		if why := d.prove(at, lemma); why != nil {
			whys, at.facts = append(whys, why), append(slices.Clip(at.facts), lemma)
		}
	}
	if len(whys) == 0 {
		return nil
	}
	proof := d.prove(at, formula)
	for i := len(whys) - 1; proof != nil && i >= 0; i-- {
		proof = pure.Have(at.facts[known+i], whys[i], proof)
	}
	return proof
}

// tentatively runs a part of the search, and undoes its step at n if it fails.
func (d *deriver) tentatively(n *rules.Node, try func()) bool { return d.attempt(n, try) == nil }

// attempt is tentatively, with the failure.
func (d *deriver) attempt(n *rules.Node, try func()) (failure *Failure) {
	defer func() {
		if r := recover(); r != nil {
			if failure, _ = r.(*Failure); failure == nil || failure.guess != nil {
				panic(r)
			}
			n.Step, n.Premises = nil, nil
		}
	}()
	try()
	return nil
}
