package coq

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"lgtm/kernel"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/puretest"
	"lgtm/kernel/rules"
)

// A move is a step for the first goal whose situation starts with when.
type move struct {
	when string
	step func(rules.Goal) rules.Step
}

func at(when string, step rules.Step) move {
	return move{when, func(rules.Goal) rules.Step { return step }}
}

// situation is the source line of the lead's command, or else what the goal waits for.
func situation(g rules.Goal) string {
	lead, ok := g.Lead()
	switch {
	case g.IsPure():
		return "pure"
	case !ok:
		return "runs"
	case lead.Stage == rules.AtCommand:
		return strings.TrimSpace(lead.Cmd.Pos.Text())
	case lead.Stage == rules.AtCall:
		return "call " + lead.Callee.Name
	}
	return map[rules.Stage]string{rules.AtRelease: "release", rules.AtAssertion: "due", rules.AtEnd: "end"}[lead.Stage]
}

var commandRules = map[lang.Kind]rules.Step{
	lang.Let: rules.Let{}, lang.Alloc: rules.Alc{}, lang.Malloc: rules.Malloc{}, lang.Call: rules.LetCall{},
	lang.Assign: rules.Asn{}, lang.Store: rules.AsnArr{}, lang.MFree: rules.MFree{}, lang.If: rules.If{},
	lang.Return: rules.Ret{}, lang.Assert: rules.Assert{}, lang.Resize: rules.Resize{},
}

// evidentStep is the step for a goal that leaves no choice, or nil.
func evidentStep(g rules.Goal) rules.Step {
	lead, ok := g.Lead()
	switch {
	case g.IsPure():
		return rules.Pure{Proof: puretest.Prove(g.Facts(), g.Post())}
	case !ok && g.Pending().Empty():
		return rules.NextStage{}
	case !ok:
		return rules.WpNest{Run: slices.IndexFunc(g.Pending(), func(p *logic.Term) bool { return p != nil })}
	case lead.Stage == rules.AtCommand:
		return commandRules[lead.Cmd.Kind]
	}
	return map[rules.Stage]rules.Step{
		rules.AtCall: rules.Call{}, rules.AtRelease: rules.Fr{}, rules.AtAssertion: rules.Establish{}, rules.AtEnd: rules.Finish{},
	}[lead.Stage]
}

// planner makes its moves in order, and evident steps in between.
type planner struct {
	moves []move
	// detour, if set, may give a step that changes nothing essential. The plan goes on in its last premise.
	detour func(rules.Goal) rules.Step
}

func (p *planner) derive(g rules.Goal) (*rules.Derivation, error) {
	var step rules.Step
	if p.detour != nil {
		step = p.detour(g)
	}
	isDetour := step != nil
	switch {
	case isDetour:
	case len(p.moves) > 0 && strings.HasPrefix(situation(g), p.moves[0].when):
		step, p.moves = p.moves[0].step(g), p.moves[1:]
	default:
		step = evidentStep(g)
	}
	premises, err := rules.Apply(g, step)
	if err != nil {
		return nil, fmt.Errorf("%v: at %q, %T: %w\n%v\n|- %v", g.Origin().Pos, situation(g), step, err, g.Facts(), g.Post())
	}
	d := &rules.Derivation{Step: step}
	for i, premise := range premises {
		next := p
		if isDetour && i < len(premises)-1 {
			next = &planner{}
		}
		above, err := next.derive(premise)
		if err != nil {
			return nil, err
		}
		d.Premises = append(d.Premises, above)
	}
	return d, nil
}

// derivations follows the plan for a spec.
func (p *planner) derivations(spec *lang.Spec) ([]*rules.Derivation, error) {
	claim, err := rules.NewClaim(spec)
	if err != nil {
		return nil, err
	}
	var derivations []*rules.Derivation
	for i, goal := range rules.Start(claim) {
		next := p
		if i < 2 {
			next = &planner{detour: p.detour}
		}
		d, err := next.derive(goal)
		if err != nil {
			return nil, err
		}
		derivations = append(derivations, d)
	}
	if len(p.moves) > 0 {
		return nil, fmt.Errorf("the move at %q was never made", p.moves[0].when)
	}
	return derivations, nil
}

var handSpecs = sync.OnceValues(func() ([]*lang.Spec, error) {
	specs, err := puretest.Load("testdata/rules.py")
	return puretest.LowerResizes(specs), err
})

// provedByHand proves the specs of testdata/rules.py in order, each with the earlier ones as its lemmas.
func provedByHand(t *testing.T) []*kernel.Result {
	t.Helper()
	specs, err := handSpecs()
	if err != nil {
		t.Fatal(err)
	}
	var results []*kernel.Result
	for _, spec := range specs {
		derivations, err := (&planner{moves: planFor(spec.Name, results)}).derivations(spec)
		if err != nil {
			t.Fatalf("%s: %v", spec.Name, err)
		}
		theorem, err := rules.Check(spec, derivations)
		if err != nil {
			t.Fatalf("%s: %v", spec.Name, err)
		}
		results = append(results, &kernel.Result{Spec: spec, Verdict: kernel.Proved, Theorem: theorem, Uses: slices.Clip(results)})
	}
	return results
}

// terms reads terms, in which the symbols named by the declarations are floats or bools.
type terms struct{ declarations string }

func (s terms) of(text string) *logic.Term { return puretest.Term(s.declarations, text) }

func (s terms) all(texts ...string) []*logic.Term {
	all := make([]*logic.Term, len(texts))
	for i, text := range texts {
		all[i] = s.of(text)
	}
	return all
}

// fn is the function of the integers in variables.
func (s terms) fn(variables, text string) *logic.Term {
	body := s.of(text)
	for _, name := range slices.Backward(strings.Fields(variables)) {
		body = logic.Bind(logic.Var(name, logic.Int), body)
	}
	return body
}

// held is what the lead's newest blocks of these names hold, with their slots.
func held(g rules.Goal, names ...string) (slots []rules.Slot, contents []*logic.Term) {
	lead, _ := g.Lead()
	for _, name := range names {
		slot := lead.Heap.Size() - 1
		for slot > 0 && lead.Heap.At(slot).Name != name {
			slot--
		}
		content := lead.Heap.At(slot).Cell.Term
		if content == nil {
			content = lead.Heap.At(slot).Items
		}
		slots, contents = append(slots, slot), append(contents, content)
	}
	return slots, contents
}

// due ends an iteration, with what the named blocks hold as its witnesses.
func due(names ...string) move {
	return move{"due", func(g rules.Goal) rules.Step {
		_, witnesses := held(g, names...)
		return rules.Establish{Witnesses: witnesses}
	}}
}

// second is an index set of the second component.
func second(predicate *logic.Term) rules.Runs { return rules.Runs{nil, predicate} }

// eachRun proves that the pending runs of the second component satisfy a predicate, and goes on with that fact.
func eachRun(when string, predicate *logic.Term, indices ...string) []move {
	return []move{
		{when, func(g rules.Goal) rules.Step {
			return rules.SeqU{Yield: g.Claim().Throughout(g.Pending(), second(predicate))}
		}},
		{"runs", func(g rules.Goal) rules.Step {
			names := make([][]string, len(g.Claim().Runs))
			names[1] = indices
			return rules.Product{Each: second(predicate), Indices: names}
		}},
	}
}

func planFor(name string, lemmas []*kernel.Result) []move {
	switch name {
	case "substituting":
		return substitutingPlan(lemmas[len(lemmas)-1].Theorem)
	case "bumping_a_scratch_list":
		return scratchPlan(lemmas[len(lemmas)-1].Theorem)
	case "growing_a_scratch_list":
		return growingPlan(lemmas[len(lemmas)-1].Theorem)
	case "operators", "bumping", "growing":
		return nil
	}
	return map[string]func() []move{
		"staging": stagingPlan, "filling": fillingPlan,
		"batches": batchesPlan, "covering": coveringPlan, "leaving": leavingPlan, "joining": joiningPlan, "picking": pickingPlan,
	}[name]()
}

func batchesPlan() []move {
	s := terms{}
	spec, beyond := s.fn("i", "x(i) == ite(i < len(a), a[i], 0)"), second(s.fn("i", "len(a) <= i"))
	return slices.Concat([]move{
		at("runs", rules.Summary{Run: 1, Spec: spec, Indices: []string{"i"}}),
		{"call padded", func(g rules.Goal) rules.Step {
			return rules.Focus{Set: beyond, Yield: g.Claim().Throughout(beyond, second(spec))}
		}},
		at("runs", rules.Product{Each: second(spec), Indices: [][]string{nil, {"i"}}}),
		at("call item", rules.Reuse{}),
		{"for k", func(g rules.Goal) rules.Step {
			slots, witnesses := held(g, "out")
			return rules.For{Counter: "k", Witnesses: witnesses, Batch: second(s.fn("i", "i == k")), Stop: s.of("len(a)"),
				Invariant: rules.Assertion{
					Vars:     []logic.Symbol{{Name: "out", Arity: 1}},
					Contents: []rules.Content{{Slot: slots[0], Value: s.fn("c", "out(c)")}},
					Facts:    s.all("all(i, 0, k, out(i) == x(i))", "all(i, k, n, out(i) == 0)"),
				}}
		}},
		due("out"),
	}, eachRun("runs", spec, "i"), []move{at("call item", rules.Reuse{}), at("runs", rules.Empty{})})
}

func coveringPlan() []move {
	s := terms{"float a x items"}
	spec := s.fn("i", "x(i) == a[i]")
	return slices.Concat([]move{
		{"while", func(g rules.Goal) rules.Step {
			slots, witnesses := held(g, "out", "k")
			return rules.While{Witnesses: witnesses, Measure: s.of("len(a) - k"), Covered: second(s.fn("i", "i < k")),
				Invariant: rules.Assertion{
					Vars:     []logic.Symbol{{Name: "items", Sort: logic.Float, Arity: 1}, {Name: "k"}},
					Contents: []rules.Content{{Slot: slots[0], Value: s.fn("c", "items(c)")}, {Slot: slots[1], Value: s.of("k")}},
					Facts:    s.all("0 <= k", "all(i, 0, k, items(i) == x(i))"),
				}}
		}},
		at("runs", rules.Empty{}), due("out", "k"),
	}, eachRun("runs", spec, "i"), eachRun("release", spec, "i"))
}

func leavingPlan() []move {
	s := terms{}
	anything := s.fn("i", "true")
	rest := eachRun("runs", anything, "i")
	afterSearch := func(counter string) []move {
		return []move{
			at("for k in range(0", rules.For{Counter: counter, Stop: s.of("max(0, (n - 0 + 2 - 1) / 2)")}),
			at("while", rules.While{Measure: s.of("0"), Covered: second(s.fn("i", "false"))}),
			at("runs", rules.Empty{}),
		}
	}
	return slices.Concat([]move{
		{"for k in range(len", func(g rules.Goal) rules.Step {
			slots, _ := held(g, "found")
			unfound := rules.Assertion{Contents: []rules.Content{{Slot: slots[0], Value: s.of("!true || any(j, 0, 0, a[j] == 0)")}}}
			return rules.For{Counter: "t", Invariant: unfound, Stop: s.of("len(a)")}
		}},
		at("if a[k] < 0", rules.SeqU1{}), at("if a[k] == n", rules.SeqU2{}), at("found = True", rules.Frame{Slots: []rules.Slot{0}}),
	}, afterSearch("u"), rest, rest, []move{at("return 3", rules.Absurd{})}, rest,
		afterSearch("t"), []move{at("if n > 5", rules.Absurd{})}, rest)
}

func joiningPlan() []move {
	s := terms{}
	path := []move{
		{"top =", func(g rules.Goal) rules.Step {
			slots, witnesses := held(g, "a")
			return rules.Conseq{Witnesses: s.all("1"), Assertion: rules.Assertion{
				Vars: []logic.Symbol{{Name: "unit"}}, Contents: []rules.Content{{Slot: slots[0], Value: witnesses[0]}}, Facts: s.all("unit == 1"),
			}}
		}},
		at("top =", rules.LetCall{Result: s.of("top"), Mid: rules.Assertion{Vars: []logic.Symbol{{Name: "top"}}, Facts: s.all("top == a[0]")}}),
		at("due", rules.Establish{Witnesses: s.all("a[0]")}), at("due", rules.Establish{Witnesses: s.all("a[0]")}),
	}
	return slices.Concat(path, path)
}

func stagingPlan() []move {
	return []move{at("runs", rules.WpNest{}), at("runs", rules.NextStage{Yield: terms{}.all("len(a) == n", "a[0] == 1")})}
}

func pickingPlan() []move {
	s := terms{}
	all, each := rules.Runs{s.fn("i", "true")}, rules.Runs{s.fn("i", "x(i) == a[i]")}
	return []move{
		{"runs", func(g rules.Goal) rules.Step { return rules.Focus{Set: all, Yield: g.Claim().Throughout(all, each)} }},
		at("runs", rules.Product{Each: each, Indices: [][]string{{"i"}, nil, nil}}),
	}
}

func substitutingPlan(lemma *rules.Theorem) []move {
	s := terms{"bool negate"}
	row := rules.Image{Run: 1, Forth: []*logic.Term{s.fn("j", "0"), s.fn("j", "j")}, Back: []*logic.Term{s.fn("i j", "j")}, Indices: []string{"j"}, Result: "got"}
	corner := rules.Image{Run: 1, Forth: s.all("0", "0"), Result: "got"}
	return []move{
		at("return pick", rules.Frame{Slots: []rules.Slot{1}}),
		at("call pick", rules.Subst{Lemma: lemma, Lead: 1, Result: "picked", Images: []rules.Image{row, corner},
			Args: []rules.Value{rules.Ref(1), rules.Ref(0), rules.Scalar(logic.Zero), rules.Scalar(s.of("negate"))}}),
		at("call item", rules.Known{}), at("call item", rules.Known{}), at("runs", rules.Empty{}),
	}
}

func scratchPlan(lemma *rules.Theorem) []move {
	old := rules.Argument{List: logic.Symbol{Name: "old", Sort: logic.Int, Arity: 1, List: true}}
	return []move{
		at("call bump", rules.Snapshot{Name: "old"}),
		at("call bump", rules.UseLemma{Lemma: lemma, Args: []rules.Argument{old, {Term: terms{}.of("2")}}, Results: []string{"k", "bumped"}}),
	}
}

func fillingPlan() []move {
	s := terms{}
	sevens := rules.Assertion{Contents: []rules.Content{{Slot: 0, Value: s.fn("c", "7"), Len: s.of("k")}}}
	return []move{at("for k", rules.For{Counter: "k", Invariant: sevens, Stop: s.of("n")})}
}

func growingPlan(lemma *rules.Theorem) []move {
	list := func(name string) rules.Argument {
		return rules.Argument{List: logic.Symbol{Name: name, Sort: logic.Int, Arity: 1, List: true}}
	}
	return []move{
		at("call grow", rules.Snapshot{Slot: 0, Name: "p"}), at("call grow", rules.Snapshot{Slot: 1, Name: "q"}),
		at("call grow", rules.UseLemma{Lemma: lemma, Args: []rules.Argument{list("p"), list("q")}, Results: []string{"made", "u", "v"}}),
	}
}
