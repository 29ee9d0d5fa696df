package rules_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/puretest"
	"lgtm/kernel/rules"
)

// A proof is a spec and a plan to derive it: moves that are made in order, with
// the evident steps in between.
type proof struct {
	source string // its last spec is the one to prove
	moves  []move
	each   rules.Runs // what Product shows of the runs that no move deals with
	lemma  *proof     // proves the first spec of source, for a Subst or a UseLemma that names no Lemma
	spoil  func(*lang.Spec)
	alter  func(rules.Step) rules.Step
}

// A move is a step for the first goal whose situation starts with when.
type move struct {
	when string
	step rules.Step
}

// A scenario is a proof that the kernel accepts, and changes to it that it does not.
type scenario struct {
	name   string
	proof  proof
	errors []mistake
}

// A mistake leads to a refusal that contains a string, or to a false premise with a rules.Purpose.
type mistake struct {
	name   string
	change change
	want   any
}

type change func(*proof)

// with alters the first step of type S.
func with[S rules.Step](edit func(*S)) change {
	return func(p *proof) {
		done := false
		p.alter = func(step rules.Step) rules.Step {
			if s, ok := step.(S); ok && !done {
				done = true
				edit(&s)
				return s
			}
			return step
		}
	}
}

// plan replaces the moves from the one at index i on.
func plan(i int, moves ...move) change {
	return func(p *proof) { p.moves = slices.Concat(p.moves[:i], moves) }
}

// first makes one move in place of all the others.
func first(when string, step rules.Step) change { return plan(0, move{when, step}) }

func rewritten(old, text string) change {
	return func(p *proof) {
		if !strings.Contains(p.source, old) {
			panic("the source has no " + old)
		}
		p.source = strings.Replace(p.source, old, text, 1)
	}
}

// spoilt makes a spec that the front end never would.
func spoilt(spoil func(*lang.Spec)) change { return func(p *proof) { p.spoil = spoil } }

func both(changes ...change) change {
	return func(p *proof) {
		for _, c := range changes {
			c(p)
		}
	}
}

// command is the first one of its kind in the program of the first component.
func command(spec *lang.Spec, kind lang.Kind) (found *lang.Cmd) {
	spec.Components[0].Callee.Body.Walk(func(c *lang.Cmd) {
		if found == nil && c.Kind == kind {
			found = c
		}
	})
	return found
}

func term(text string) *logic.Term { return puretest.Term("bool flag\nfloat real", text) }

func terms(texts ...string) (all []*logic.Term) {
	for _, text := range texts {
		all = append(all, term(text))
	}
	return all
}

// fn is a function of the integer variables.
func fn(variables, text string) *logic.Term {
	body := term(text)
	for _, name := range slices.Backward(strings.Fields(variables)) {
		body = logic.Bind(logic.Var(name, logic.Int), body)
	}
	return body
}

// second is the index set of the runs i of the second component that meet a condition.
func second(condition string) rules.Runs { return rules.Runs{nil, fn("i", condition)} }

func holds(slot rules.Slot, value *logic.Term) []rules.Content {
	return []rules.Content{{Slot: slot, Value: value}}
}

func establish(witnesses ...string) move {
	return move{"due", rules.Establish{Witnesses: terms(witnesses...)}}
}

func load(t *testing.T, source string) []*lang.Spec {
	t.Helper()
	text := "from lgtm import ensures, finite, fma, fold_add, fold_fma, predicate, requires, same, spec\n" + source
	file, errs := front.NewLoader().LoadSource("test.py", fstest.MapFS{"test.py": {Data: []byte(text)}})
	if len(errs) > 0 {
		t.Fatalf("%v\n%s", errs, text)
	}
	return puretest.LowerResizes(file.Specs)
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

var stageRules = map[rules.Stage]rules.Step{
	rules.AtCall: rules.Call{}, rules.AtRelease: rules.Fr{}, rules.AtAssertion: rules.Establish{}, rules.AtEnd: rules.Finish{},
}

func (p *proof) evidentStep(g rules.Goal) rules.Step {
	lead, running := g.Lead()
	switch {
	case g.IsPure():
		return rules.Pure{Proof: puretest.Prove(g.Facts(), g.Post())}
	case running && lead.Stage == rules.AtCommand:
		return commandRules[lead.Cmd.Kind]
	case running:
		return stageRules[lead.Stage]
	}
	if g.Pending().Empty() {
		return rules.NextStage{}
	}
	var indices [][]string
	for i, r := range g.Claim().Runs {
		if len(r.Sizes) == 0 && g.Pending().Of(i) != nil {
			return rules.WpNest{Run: i}
		}
		indices = append(indices, []string{"i", "j"}[:len(r.Sizes)])
	}
	if yield := g.Claim().Throughout(g.Pending(), p.each); !logic.Equal(yield, g.Post()) {
		return rules.SeqU{Yield: yield}
	}
	return rules.Product{Each: p.each, Indices: indices}
}

// attempt is what comes of following a plan.
type attempt struct {
	proof
	applicable  *rules.Theorem // the lemma
	spec        *lang.Spec
	derivations []*rules.Derivation
	refusal     error
	unproved    []rules.Goal
	used        map[string]bool // the names of its steps
}

func (p proof) follow(t *testing.T) *attempt {
	t.Helper()
	specs := load(t, p.source)
	a := &attempt{proof: p, used: map[string]bool{}}
	if p.lemma != nil {
		lemma := &attempt{proof: *p.lemma, used: a.used}
		a.applicable = lemma.prove(specs[0]).theorem(t)
	}
	return a.prove(specs[len(specs)-1])
}

func (a *attempt) prove(spec *lang.Spec) *attempt {
	if a.spec = spec; a.spoil != nil {
		a.spoil(spec)
	}
	var claim *rules.Claim
	if claim, a.refusal = rules.NewClaim(spec); a.refusal == nil {
		a.derivations = a.derive(rules.Start(claim))
	}
	return a
}

func (a *attempt) nextStep(g rules.Goal) (step rules.Step) {
	if len(a.moves) > 0 && strings.HasPrefix(situation(g), a.moves[0].when) {
		step, a.moves = a.moves[0].step, a.moves[1:]
	} else {
		step = a.evidentStep(g)
	}
	if subst, ok := step.(rules.Subst); ok && subst.Lemma == nil {
		subst.Lemma = a.applicable
		step = subst
	}
	if use, ok := step.(rules.UseLemma); ok && use.Lemma == nil {
		use.Lemma = a.applicable
		step = use
	}
	if cite, ok := step.(rules.Cite); ok && cite.Lemma == nil {
		cite.Lemma = a.applicable
		step = cite
	}
	if a.alter != nil {
		return a.alter(step)
	}
	return step
}

// derive goes on past a formula that the solver cannot prove, and stops at a refusal.
func (a *attempt) derive(goals []rules.Goal) (derivations []*rules.Derivation) {
	for _, g := range goals {
		if a.refusal != nil {
			break
		}
		d := &rules.Derivation{Step: a.nextStep(g)}
		derivations = append(derivations, d)
		if s, ok := d.Step.(rules.Pure); ok && s.Proof == nil {
			a.unproved = append(a.unproved, g)
			continue
		}
		var premises []rules.Goal
		if premises, a.refusal = rules.Apply(g, d.Step); a.refusal == nil {
			a.used[rules.Name(d.Step)] = true
			d.Premises = a.derive(premises)
		}
	}
	return derivations
}

func (a *attempt) String() string {
	text := fmt.Sprintf("refusal: %v; moves left: %d", a.refusal, len(a.moves))
	for _, g := range a.unproved {
		text += fmt.Sprintf("\nunproved, for purpose %d: %v |- %v", g.Origin().Purpose, g.Facts(), g.Post())
	}
	return text
}

func (a *attempt) theorem(t *testing.T) *rules.Theorem {
	t.Helper()
	theorem, err := rules.Check(a.spec, a.derivations)
	if err != nil || len(a.moves) > 0 {
		t.Fatalf("%v\n%v", err, a)
	}
	return theorem
}

// isFalse looks for a countermodel, since a formula may be true though the solver fails on it.
func isFalse(g rules.Goal) bool {
	facts := g.Facts()
	for model := range puretest.Model(200_000) {
		if !model.Holds(g.Post()) && !slices.ContainsFunc(facts, func(f *logic.Term) bool { return !model.Holds(f) }) {
			return true
		}
	}
	return false
}

func (m mistake) check(t *testing.T, p proof) *attempt {
	m.change(&p)
	a := p.follow(t)
	if _, err := rules.Check(a.spec, a.derivations); err == nil {
		t.Fatal("the kernel accepts it")
	}
	switch want := m.want.(type) {
	case string:
		if a.refusal == nil || !strings.Contains(a.refusal.Error(), want) {
			t.Errorf("want the refusal %q, got\n%v", want, a)
		}
	case rules.Purpose:
		if !slices.ContainsFunc(a.unproved, func(g rules.Goal) bool { return g.Origin().Purpose == want && isFalse(g) }) {
			t.Errorf("want a false premise for purpose %d, got\n%v", want, a)
		}
	default:
		t.Fatalf("a mistake cannot lead to a %T", want)
	}
	return a
}
