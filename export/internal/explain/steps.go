package explain

import (
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
	"lgtm/kernel/spelling"
)

// description is what there is to say of one step.
type description struct {
	title  string
	fields []Field
	pos    lang.Pos

	due    string                  // what the lead must reach in a nested premise
	nested func(rules.Goal) string // the title of a nested premise that has a lead
}

// needsIdea holds of a step that has arguments worth seeing, and of an open goal.
// Running one member of a family needs none: the step before says what it returns.
func needsIdea(node *rules.Node) bool {
	if lead, _ := node.Goal.Lead(); len(lead.Index) > 0 && node.Goal.Pending().Empty() {
		return node.Step == nil
	}
	switch s := node.Step.(type) {
	case nil, rules.For, rules.While, rules.Focus, rules.SeqU, rules.SeqU1, rules.SeqU2,
		rules.Product, rules.Summary, rules.Subst, rules.Snapshot, rules.UseLemma, rules.WpNest, rules.NextStage,
		rules.ByHand, rules.Tabulate, rules.Cite:
		return true
	case rules.LetCall:
		return s.Result != nil
	case rules.Conseq: // one without facts only restates what a Resize has left
		return len(s.Assertion.Facts) > 0
	}
	return false
}

// split parts the premises of a node into those to nest, and the one that continues it, if any.
func split(node *rules.Node) (nested []*rules.Node, next *rules.Node) {
	switch node.Step.(type) {
	case rules.If, rules.Product:
		return node.Premises, nil
	}
	last := len(node.Premises) - 1
	if last < 0 {
		return nil, nil
	}
	if premises, _ := rules.Apply(node.Goal, node.Step); len(premises) > len(node.Premises) { // the search gave up before the last
		return node.Premises, nil
	}
	return node.Premises[:last], node.Premises[last]
}

var purposes = map[rules.Purpose]string{
	rules.Postcondition: "the postcondition",
	rules.WellDefined:   "the formula does not fail",
	rules.Safety:        "the command does not fail",
	rules.Asserted:      "the assertion holds",
	rules.OnEntry:       "on entry",
	rules.Preserved:     "the invariant holds again",
	rules.Midway:        "the assertion holds",
	rules.RunResult:     "the runs set aside",
	rules.LemmaUse:      "the lemma applies",
	rules.Coverage:      "no run is left",
	rules.DeadBranch:    "this path is never taken",
}

func (d description) premiseTitle(g rules.Goal) string {
	if _, hasLead := g.Lead(); hasLead && d.nested != nil {
		return d.nested(g)
	}
	return purposes[g.Origin().Purpose]
}

func titled(title string) func(rules.Goal) string { return func(rules.Goal) string { return title } }

func (o *outliner) runTitle(g rules.Goal) string {
	lead, _ := g.Lead()
	return "the run " + o.index(lead.Run, lead.Index)
}

func (o *outliner) lastFact(g rules.Goal) string {
	facts := g.Facts()
	return o.maths(facts[len(facts)-1], levelBinder)
}

func line(label, text string) Field { return Field{label, []string{text}} }

func (o *outliner) describe(node *rules.Node) description {
	g := node.Goal
	lead, hasLead := g.Lead()
	d := description{pos: g.Origin().Pos}
	if hasLead && lead.Stage <= rules.AtCall {
		d.title = strings.TrimSuffix(o.program(lead), " …")
	}
	mid := func(a rules.Assertion) {
		d.fields, d.due, d.nested = append(d.fields, Field{"H", o.assertion(a, lead.Heap)}), "H", titled("up to H")
	}
	switch s := node.Step.(type) {
	case rules.For:
		name, counter := o.nextInvariant(), o.named(s.Counter)
		d.fields = append(d.fields, Field{name + "(" + counter + ")", o.assertion(s.Invariant, lead.Heap)})
		d.due, d.nested = name+"("+counter+" + 1)", titled("iteration "+counter)
		if !s.Batch.Empty() {
			d.fields, d.nested = append(d.fields, line("batch", o.indexSet(s.Batch))), titled("iteration "+counter+", with its batch")
		}
	case rules.While:
		name := o.nextInvariant()
		d.fields = append(d.fields, Field{name, o.assertion(s.Invariant, lead.Heap)}, line("measure", o.maths(s.Measure, levelBinder)))
		d.due, d.nested = name+", at a smaller measure", titled("an iteration")
		if !s.Covered.Empty() {
			d.fields = append(d.fields, line("covered", o.indexSet(s.Covered)))
			d.nested = titled("an iteration, whose batch is the runs that it adds to those covered")
		}
	case rules.Focus:
		d.title = "set runs aside"
		d.fields = []Field{line("aside", o.indexSet(s.Set)), {"yield", o.terms(conjuncts(s.Yield))}}
	case rules.SeqU:
		d.title, d.fields = "the other runs go first", []Field{{"yield", o.terms(conjuncts(s.Yield))}}
	case rules.SeqU1:
		mid(s.Mid)
	case rules.SeqU2:
		mid(s.Mid)
	case rules.Conseq:
		d.title, d.fields = "", []Field{{"H", o.assertion(s.Assertion, lead.Heap)}}
	case rules.LetCall:
		if s.Result != nil {
			mid(s.Mid)
			d.fields = append(d.fields, line("result", o.maths(s.Result, levelBinder)))
		}
	case rules.Resize:
		target, _ := rules.Scope{Env: lead.Env, Heap: lead.Heap}.Evaluate(lead.Cmd.Args[0])
		length, _ := rules.Scope{Env: lead.Env, Heap: lead.Heap}.Evaluate(lead.Cmd.Args[2])
		d.fields = []Field{line("leaves", "len("+o.block(lead.Heap, target.Slot)+") = "+o.maths(length.Term, levelAdd))}
	case rules.Product:
		d.title, d.nested = "one run at a time", o.runTitle
	case rules.Summary:
		r := o.claim.Runs[s.Run]
		at := indices(r, s.Spec)
		d.pos = r.Component.Pos
		d.title, d.nested = "what any run of "+r.Component.Callee.Name+" returns, proved once", o.runTitle
		d.fields = []Field{line(o.index(s.Run, at), o.maths(logic.Apply(s.Spec, at...), levelBinder))}
	case rules.Subst:
		args := make([]string, len(s.Args))
		for i, arg := range s.Args {
			args[i] = o.value(arg, lead.Heap)
		}
		d.fields, d.nested = o.substitution(s.Lemma.Claim(), args, s.Lead, s.Images), o.imageTitle
	case rules.UseLemma:
		d.fields, d.nested = o.substitution(s.Lemma.Claim(), o.arguments(s.Args), s.Lead, s.Images), o.imageTitle
		if len(s.Results) > 0 {
			d.fields = append(d.fields, line("leaves", o.named(s.Results...)))
		}
	case rules.Snapshot:
		d.title = o.named(s.Name) + " is what " + o.block(lead.Heap, s.Slot) + " holds here"
	case rules.Tabulate:
		c := logic.Var("c", logic.Int)
		d.title = fmt.Sprintf("%s lists %s for 0 ≤ c < %s", o.named(s.Name), o.maths(logic.Apply(s.Items, c), levelBinder), o.maths(s.Size, levelBinder))
	case rules.Cite:
		d.title = s.Lemma.Claim().Spec.Name + "(" + strings.Join(o.arguments(s.Args), ", ") + ")"
		d.fields = []Field{line("gives", o.lastFact(node.Premises[1].Goal))}
	case rules.ByHand:
		d.title = "proved in " + o.claim.Spec.Proof
	case rules.WpNest:
		component := o.claim.Runs[s.Run].Component
		d.title, d.pos = fmt.Sprintf("start run %d, of %s", s.Run+1, component.Callee.Name), component.Pos
	case rules.NextStage:
		d.title = "the runs have ended; on to " + stageName(g.SpecStage()+1)
		if len(s.Yield) > 0 {
			d.fields = []Field{{"yield", o.terms(s.Yield)}}
		}
	case nil:
		d.title = "not proved: " + purposes[g.Origin().Purpose]
	case rules.If:
		d.nested = func(g rules.Goal) string { return "where " + o.lastFact(g) }
	}
	return d
}

func (o *outliner) arguments(given []rules.Argument) []string {
	args := make([]string, len(given))
	for i, arg := range given {
		if args[i] = o.words.Name(arg.List); arg.Term != nil {
			args[i] = o.maths(arg.Term, levelBinder)
		}
	}
	return args
}

// named lists what the symbols of these names are called.
func (o *outliner) named(symbols ...string) string {
	names := make([]string, len(symbols))
	for i, name := range symbols {
		names[i] = o.words.Name(logic.Symbol{Name: name})
	}
	return strings.Join(names, ", ")
}

func (o *outliner) nextInvariant() string {
	o.count++
	return fmt.Sprintf("I%d", o.count)
}

func (o *outliner) imageTitle(g rules.Goal) string { return o.runTitle(g) + " is the lemma's" }

func (o *outliner) substitution(lemma *rules.Claim, args []string, lead int, images []rules.Image) []Field {
	var mapping []string
	for number, r := range lemma.Runs {
		if number == lead {
			continue
		}
		image := images[0]
		images = images[1:]
		at := indices(r, image.Forth...)
		target := make([]*logic.Term, len(image.Forth))
		for i, f := range image.Forth {
			target[i] = logic.Apply(f, at...)
		}
		mapping = append(mapping, o.index(number, at)+" ↦ "+o.index(image.Run, target))
	}
	if signature := lemma.Spec.Signature; signature != nil && len(args) == len(lemma.Spec.Params) {
		args = spelling.Arguments(signature.Params, lemma.Spec.Params, args)
	} else if naming := lemma.Runs[lead].Component.Callee.Naming; signature != nil && naming != nil {
		args = spelling.Arguments(naming.Params, lemma.Runs[lead].Component.Callee.Params, args)
	}
	fields := []Field{line("lemma", lemma.Spec.Name+"("+strings.Join(args, ", ")+")"), {"φ", mapping}}
	return slices.DeleteFunc(fields, func(f Field) bool { return len(f.Lines) == 0 })
}
