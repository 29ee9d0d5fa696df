package search

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/infer"
	"lgtm/kernel/internal/sums"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
	"lgtm/kernel/rules/pure"
)

// triple derives the claim's hyper-triple. Each family's runs are summarised
// once, for the batches to reuse.
func (d *deriver) triple(n *rules.Node, at point) {
	at = d.sync(at, n.Goal)
	if at.post = d.postParts(); d.Claim.Spec.Proof != "" {
		d.byHand(n, at)
		return
	}
	for _, search := range d.Permutations(at.Context) {
		if fact, proof := d.Prover.Onto(at.Context, search.Arg(0), search.Arg(1), search.Arg(2)); proof != nil {
			premises := d.apply(n, rules.Conseq{Assertion: rules.Assertion{Facts: []*logic.Term{fact}}})
			premises[0].Step = rules.Pure{Proof: proof}
			n, at = premises[1], d.sync(at, premises[1].Goal)
		}
	}
	d.summarise(n, at, 0)
}

// postParts are those of the claim's postcondition: that no ensures fails, and then each of them.
func (d *deriver) postParts() []part {
	parts := []part{{pos: d.Claim.Ensures[0].Pos}}
	for _, f := range d.Claim.Ensures {
		parts = append(parts, part{pos: f.Pos})
	}
	return parts
}

func (d *deriver) summarise(n *rules.Node, at point, number int) {
	if number == len(d.Families) {
		d.start(n, at)
		return
	}
	f := d.Families[number]
	if f == nil || !d.Align {
		d.summarise(n, at, number+1)
		return
	}
	inside, index := at.entering(f)
	premises := d.apply(n, rules.Summary{Run: number, Spec: f.Summary(), Indices: names(index)})
	d.summarise(premises[1], at, number+1)
	if d.reused[number] {
		d.derive(premises[0], inside)
	} else {
		*n = *premises[1]
	}
}

// start runs the families first, unless loops are to be aligned with them, and proves the user's lemmas.
func (d *deriver) start(n *rules.Node, at point) {
	if families := d.familiesOf(n.Goal.Pending()); !d.Align && !families.Empty() {
		n, at = d.runAside(n, at, families, false)
	}
	if n, at = d.lemmas(n, at, n.Goal.SpecStage()); n.Goal.SpecStage() == 0 {
		at = d.offer(at, nil, nil, rules.Heap{})
	}
	d.derive(n, at)
}

// lemmas adds the user's lemmas that belong at the start of a stage, unless they are facts already. If the stage
// before has only just ended, one that fails is put off: it may follow from what is ensured of that stage.
func (d *deriver) lemmas(n *rules.Node, at point, stage int) (*rules.Node, point) {
	for i := range d.Claim.Spec.Hints {
		hint := &d.Claim.Spec.Hints[i]
		if hint.Kind != lang.Lemma && hint.Kind != lang.Induction || d.stageOfLemma(hint) != stage || algebra.Terms(at.facts).Has(d.Lemma(hint)) {
			continue
		}
		add := func() {
			d.lemma(d.apply(n, rules.Conseq{Assertion: rules.Assertion{Facts: []*logic.Term{d.Lemma(hint)}}})[0], at, hint)
		}
		if early := stage > n.Goal.SpecStage() && n.Goal.StagesFollow(); !early {
			add()
		} else if !d.tentatively(n, add) {
			continue
		}
		n, at = n.Premises[1], d.sync(at, n.Premises[1].Goal)
	}
	return n, at
}

func (d *deriver) lemma(n *rules.Node, at point, hint *lang.Hint) {
	if hint.Kind == lang.Lemma {
		d.discharge(n, at, part{Part: infer.Part{Hint: hint}, pos: hint.Pos})
		return
	}
	var proof *pure.Proof
	failure := &Failure{Origin: rules.Origin{Pos: hint.Pos}, Formula: n.Goal.Post(), False: !at.Passes(n.Goal.Post()), Hint: hint}
	induction := sums.Induction{Outer: len(hint.Clauses), Downwards: hint.Range.Step == -1}
	if proof, failure.AtBase = d.Prover.Induct(at.Context, n.Goal.Post(), induction); proof == nil {
		panic(failure)
	}
	n.Step = rules.Pure{Proof: proof}
}

// familiesOf is set without its single runs.
func (d *deriver) familiesOf(set rules.Runs) rules.Runs {
	families := make(rules.Runs, len(d.Families))
	for i, f := range d.Families {
		if f != nil {
			families[i] = set.Of(i)
		}
	}
	return families
}

func names(variables []*logic.Term) []string {
	names := make([]string, len(variables))
	for i, v := range variables {
		names[i] = v.Symbol().Name
	}
	return names
}

// entering is the point for one run of f, and that run's index.
func (at point) entering(f *infer.Family) (point, []*logic.Term) {
	c, index := infer.EnterRun(at.Context, f.Run)
	at.post, at.calls, at.citations = nil, 0, nil
	return at.with(c), index
}

// conclude derives a goal that has no lead.
func (d *deriver) conclude(n *rules.Node, at point) {
	pending := n.Goal.Pending()
	for i, f := range d.Families {
		if f == nil && pending.Of(i) != nil {
			d.derive(d.apply(n, rules.WpNest{Run: i})[0], at)
			return
		}
	}
	switch {
	case pending.Empty():
	case d.inhabited(at, pending).Empty():
		d.discharge(d.apply(n, rules.Empty{})[0], at)
		n = n.Premises[1]
	default:
		n, at = d.runAside(n, at, pending, true)
	}
	if n.Goal.Origin().Purpose == rules.Postcondition {
		n, at = d.lemmas(n, d.sync(at, n.Goal), n.Goal.SpecStage()+1)
	}
	if n.Goal.StagesFollow() {
		d.nextStage(n, at)
		return
	}
	d.establish(n, at, at.post)
}

// inhabited is set without the families of which it evidently has no run.
func (d *deriver) inhabited(at point, set rules.Runs) rules.Runs {
	set = slices.Clone(set)
	for i, members := range set {
		if members == nil {
			continue
		}
		none := d.Claim.Runs[i].ForAll(func(index []*logic.Term) *logic.Term {
			return logic.Implies(logic.Apply(members, index...), logic.False)
		})
		if at.Passes(none) && d.prove(at, none) != nil {
			set[i] = nil
		}
	}
	return set
}

// focus sets the runs in set aside, unless there are none.
func (d *deriver) focus(n *rules.Node, at point, set rules.Runs) (*rules.Node, point) {
	if set = d.inhabited(at, set); set.Empty() {
		return n, at
	}
	return d.runAside(n, at, set, false)
}

// runAside runs set, which may be all that is pending, and gives the goal that remains.
func (d *deriver) runAside(n *rules.Node, at point, set rules.Runs, all bool) (*rules.Node, point) {
	run := func(specific bool) {
		product := rules.Product{Each: make(rules.Runs, len(d.Families)), Indices: make([][]string, len(d.Families))}
		var points []point
		for i, f := range d.Families {
			if set.Of(i) == nil {
				continue
			}
			inside, index := at.entering(f)
			product.Each[i], product.Indices[i], points = f.Summary(), names(index), append(points, inside)
			if specific {
				product.Each[i] = d.specificResult(f, inside, set[i], index)
			}
		}
		var step rules.Step = rules.Focus{Set: set, Yield: d.Claim.Throughout(set, product.Each)}
		if all {
			step = rules.SeqU{Yield: d.Claim.Throughout(set, product.Each)}
		}
		for i, one := range d.apply(d.apply(n, step)[0], product) {
			d.member(one, points[i])
		}
	}
	if !d.Align || at.around.KeepsResults() || !d.tentatively(n, func() { run(true) }) {
		run(false)
	}
	return n.Premises[1], d.sync(at, n.Premises[1].Goal)
}

// specificResult says that the runs in a set return zero, or the item at a
// cursor, if the samples do.
func (d *deriver) specificResult(f *infer.Family, inside point, members *logic.Term, index []*logic.Term) *logic.Term {
	c := inside.Assume(logic.Apply(members, index...))
	if f.Meaning == nil || len(c.Samples) == 0 {
		return f.Summary()
	}
	for _, value := range append(f.Stored(index, c.Cursors), infer.Default(f.Result.Sort)) {
		if claim := logic.Eq(logic.App(*f.Result, index...), algebra.Simplify(value)); c.Passes(claim) {
			for _, i := range slices.Backward(index) {
				claim = logic.Bind(i, claim)
			}
			return claim
		}
	}
	return f.Summary()
}

// member derives what one run of a family returns.
func (d *deriver) member(n *rules.Node, at point) {
	lead, _ := n.Goal.Lead()
	switch {
	case d.dead(n, at):
	case d.Align:
		d.discharge(d.apply(n, rules.Reuse{})[0], at)
		d.reused[lead.Run] = true
	default:
		d.derive(n, at)
	}
}
