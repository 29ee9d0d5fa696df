package coq

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"lgtm/export/internal/coqc"
	"lgtm/kernel"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/puretest"
	"lgtm/kernel/randprog"
	"lgtm/kernel/rules"
	"lgtm/kernel/rules/pure"
)

// wanderer applies random steps with random arguments. Its specs require False,
// so every pure premise holds, and Coq must still compute the same premises.
type wanderer struct {
	*rand.Rand
	names int
}

// pendingAssertion is an assertion that a path may have to establish.
type pendingAssertion struct {
	rules.Assertion
	outer *pendingAssertion
}

func (w *wanderer) name() string {
	w.names++
	return "v" + strconv.Itoa(w.names)
}

func (w *wanderer) integer(symbols []logic.Symbol) *logic.Term {
	terms := []*logic.Term{logic.Num(-1), logic.Zero}
	for _, s := range symbols {
		if s.List {
			terms = append(terms, logic.Len(s))
		} else if s.Sort == logic.Int {
			terms = append(terms, logic.App(s, slices.Repeat([]*logic.Term{logic.One}, s.Arity)...))
		}
	}
	return terms[w.IntN(len(terms))]
}

// set has runs of some of the families, and at times all that is pending of one.
func (w *wanderer) set(g rules.Goal, symbols []logic.Symbol) rules.Runs {
	set := make(rules.Runs, len(g.Claim().Runs))
	for i, r := range g.Claim().Runs {
		switch choice := w.IntN(4); {
		case len(r.Sizes) == 0 || choice == 0 || r.Component.Stage != g.SpecStage():
		case choice == 1:
			set[i] = r.Everything()
		case choice == 2:
			set[i] = g.Pending().Of(i)
		default:
			set[i] = r.Over(func(at []*logic.Term) *logic.Term { return logic.Lt(at[w.IntN(len(at))], w.integer(symbols)) })
		}
	}
	return set
}

// havoc forgets what the cells and the program's own arrays hold, and most of their lengths.
func (w *wanderer) havoc(g rules.Goal) (a rules.Assertion) {
	lead, _ := g.Lead()
	for slot := range lead.Heap.Size() {
		chunk, v := lead.Heap.At(slot), logic.Symbol{Name: w.name()}
		var value *logic.Term
		switch {
		case chunk.IsArray() && mayWrite(g.Claim().Runs[lead.Run], slot):
			v.Sort, v.Arity = chunk.Items.Arg(0).Sort(), 1
			value = logic.Fn("c", func(c *logic.Term) *logic.Term { return logic.App(v, c) })
		case chunk.Cell.Term == nil:
			continue
		case chunk.Cell.Term.Sort() == logic.Bool:
			value = logic.Eq(logic.App(v), logic.Zero)
		default:
			v.Sort = chunk.Cell.Term.Sort()
			value = logic.App(v)
		}
		a.Vars, a.Contents = append(a.Vars, v), append(a.Contents, rules.Content{Slot: slot, Value: value})
	}
	symbols := append(g.Symbols(), a.Vars...)
	for i, content := range a.Contents {
		if lead.Heap.At(content.Slot).IsArray() && w.IntN(4) > 0 {
			a.Contents[i].Len = w.integer(symbols)
		}
	}
	a.Facts = []*logic.Term{logic.Le(w.integer(symbols), w.integer(symbols))}[:w.IntN(2)]
	return a
}

func mayWrite(r rules.Run, slot rules.Slot) bool {
	return slot >= r.Heap.Size() || slices.ContainsFunc(r.Outputs, func(o rules.Output) bool { return o.Slot == slot })
}

// witnessesFor are what the lead holds, as far as that fits the variables of a.
func (w *wanderer) witnessesFor(g rules.Goal, a rules.Assertion) []*logic.Term {
	lead, _ := g.Lead()
	witnesses := make([]*logic.Term, len(a.Vars))
	for i, v := range a.Vars {
		if witnesses[i] = w.integer(g.Symbols()); v.Sort == logic.Float {
			witnesses[i] = logic.FloatNum(-0.25)
		}
		if i >= len(a.Contents) {
			continue
		}
		if chunk := lead.Heap.At(a.Contents[i].Slot); chunk.IsArray() {
			witnesses[i] = chunk.Items
		} else if chunk.Cell.Term != nil && chunk.Cell.Term.Sort() == v.Sort {
			witnesses[i] = chunk.Cell.Term
		}
	}
	return witnesses
}

// structural is a random step that applies to most goals.
func (w *wanderer) structural(g rules.Goal) rules.Step {
	lead, _ := g.Lead()
	a := w.havoc(g)
	switch w.IntN(7) {
	case 0:
		return rules.Conseq{Assertion: a, Witnesses: w.witnessesFor(g, a)}
	case 1:
		return rules.Frame{Slots: []rules.Slot{rules.Slot(w.IntN(int(lead.Heap.Size()) + 1))}}
	case 2:
		return rules.SeqU1{Mid: a}
	case 3:
		return rules.SeqU2{Mid: a}
	case 4:
		return rules.Empty{}
	}
	set := w.set(g, g.Symbols())
	return rules.Focus{Set: set, Yield: g.Claim().Throughout(set, set)}
}

// command is a step for the lead's next command. An If gets a join, lest the paths multiply.
func (w *wanderer) command(g rules.Goal, lead rules.Lead, joined bool) rules.Step {
	a := w.havoc(g)
	symbols := append(g.Symbols(), a.Vars...)
	switch kind := lead.Cmd.Kind; {
	case kind == lang.For:
		k := logic.Symbol{Name: w.name()}
		return rules.For{Counter: k.Name, Invariant: a, Witnesses: w.witnessesFor(g, a), Stop: w.integer(g.Symbols()), Batch: w.set(g, append(g.Symbols(), k))}
	case kind == lang.While:
		return rules.While{Invariant: a, Witnesses: w.witnessesFor(g, a), Measure: w.integer(symbols), Covered: w.set(g, symbols)}
	case kind == lang.If && !joined:
		return rules.SeqU1{Mid: a}
	case kind == lang.Call && w.IntN(2) == 0 && !lead.Cmd.Callee.Result.IsList() && lead.Cmd.Callee.Result != lang.None:
		v := logic.Symbol{Name: w.name(), Sort: rules.SortOf(lead.Cmd.Callee.Result)}
		result := logic.App(v)
		if v.Sort == logic.Bool {
			v.Sort = logic.Int
			result = logic.Lt(logic.Zero, logic.App(v))
		}
		a.Vars = append(a.Vars, v)
		return rules.LetCall{Mid: a, Result: result}
	}
	return commandRules[lead.Cmd.Kind]
}

// candidates are the steps to try on a goal, in order.
func (w *wanderer) candidates(g rules.Goal, last rules.Step, due *pendingAssertion) (steps []rules.Step) {
	lead, hasLead := g.Lead()
	if w.IntN(8) == 0 {
		steps = append(steps, w.structural(g))
	}
	switch {
	case g.IsPure():
		return steps
	case !hasLead:
		names := make([][]string, len(g.Claim().Runs))
		for i, r := range g.Claim().Runs {
			for range r.Sizes {
				names[i] = append(names[i], w.name())
			}
		}
		return append(steps, rules.Product{Each: g.Pending(), Indices: names}, evidentStep(g), rules.Empty{})
	case lead.Stage == rules.AtCommand:
		_, joined := last.(rules.SeqU1)
		return append(steps, w.command(g, lead, joined))
	case lead.Stage == rules.AtAssertion:
		for ; due != nil; due = due.outer {
			steps = append(steps, rules.Establish{Witnesses: w.witnessesFor(g, due.Assertion)})
		}
		return steps
	}
	return append(steps, evidentStep(g))
}

func absurdly(g rules.Goal) *rules.Derivation {
	if !g.IsPure() {
		premises, _ := rules.Apply(g, rules.Absurd{})
		return &rules.Derivation{Step: rules.Absurd{}, Premises: []*rules.Derivation{absurdly(premises[0])}}
	}
	never := logic.Not(logic.True)
	proof := pure.Have(never, puretest.Prove([]*logic.Term{logic.False}, never), pure.Absurd(logic.True, pure.Assumption()))
	return &rules.Derivation{Step: rules.Pure{Proof: proof}}
}

// derive takes at most *budget steps. It first restates the facts from
// known on, so that Coq compares them with its own.
func (w *wanderer) derive(g rules.Goal, last rules.Step, due *pendingAssertion, known int, budget *int) *rules.Derivation {
	if facts := g.Facts()[known:]; len(facts) > 0 {
		restate := rules.Conseq{Assertion: rules.Assertion{Facts: facts}}
		if premises, err := rules.Apply(g, restate); err == nil {
			rest := w.derive(premises[1], last, due, len(premises[1].Facts()), budget)
			return &rules.Derivation{Step: restate, Premises: []*rules.Derivation{absurdly(premises[0]), rest}}
		}
	}
	for _, step := range w.candidates(g, last, due) {
		premises, err := rules.Apply(g, step)
		if err != nil || *budget <= 0 {
			continue
		}
		*budget--
		switch s := step.(type) {
		case rules.For:
			due = &pendingAssertion{s.Invariant, due}
		case rules.While:
			due = &pendingAssertion{s.Invariant, due}
		case rules.SeqU1:
			due = &pendingAssertion{s.Mid, due}
		case rules.SeqU2:
			due = &pendingAssertion{s.Mid, due}
		case rules.LetCall:
			due = &pendingAssertion{s.Mid, due}
		}
		d := &rules.Derivation{Step: step}
		for _, premise := range premises {
			d.Premises = append(d.Premises, w.derive(premise, step, due, len(g.Facts()), budget))
		}
		return d
	}
	return absurdly(g)
}

func TestCoqComputesTheKernelsPremises(t *testing.T) {
	builder := certificateBuilder(t, nil)
	byHand, err := handSpecs()
	if err != nil {
		t.Fatal(err)
	}
	steps := 0
	for seed := range uint64(scaled(6)) {
		original := byHand[int(seed/2)%len(byHand)]
		if seed%2 == 0 {
			if original, err = randprog.Generate(seed, 0).Load(); err != nil {
				t.Fatal(err)
			}
			randprog.AddResizes(original.Components[0].Callee, seed)
		}
		steps += wander(t, builder, *original, seed)
	}
	if t.Logf("%d steps", steps); steps < 10*scaled(6) {
		t.Errorf("only %d random steps applied", steps)
	}
}

func TestCoqComputesThePremisesOfStages(t *testing.T) {
	builder, specs := certificateBuilder(t, nil), specsIn(t, "testdata/stages.py")
	steps := 0
	for seed := range uint64(scaled(4)) {
		steps += wander(t, builder, *specs[int(seed)%len(specs)], seed)
	}
	if t.Logf("%d steps", steps); steps < 10*scaled(4) {
		t.Errorf("only %d random steps applied", steps)
	}
}

// wander has Coq check a random derivation of spec under a false precondition, and counts its steps.
func wander(t *testing.T, builder *coqc.Builder, spec lang.Spec, seed uint64) int {
	t.Helper()
	spec.Requires = slices.Insert(slices.Clone(spec.Requires), 0, &lang.Expr{Op: lang.BoolLit, Type: lang.Bool})
	claim, err := rules.NewClaim(&spec)
	if err != nil {
		t.Fatal(err)
	}
	w, goals, budget := wanderer{Rand: rand.New(rand.NewPCG(seed, 2))}, rules.Start(claim), 150
	theorem, err := rules.Check(&spec, []*rules.Derivation{
		{Step: evidentStep(goals[0])}, absurdly(goals[1]), w.derive(goals[2], nil, nil, 0, &budget),
	})
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	text := certificateOf(t, &kernel.Result{Spec: &spec, Verdict: kernel.Proved, Theorem: theorem})
	acceptCertificate(t, builder, "Wandering.seed"+strconv.FormatUint(seed, 10), text)
	return 150 - budget
}
