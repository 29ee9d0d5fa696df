// Package explain presents a derivation to people, in the notation of the paper.
package explain

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"lgtm/export/internal/report"
	"lgtm/kernel"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
	"lgtm/kernel/spelling"
)

// Outline is a derivation laid out like a proof script: a rule's last premise
// follows it, and its other premises are nested inside it.
type Outline struct {
	Spec     *lang.Spec
	Verdict  string // with what it assumes
	Header   []Field
	Items    []*Item
	Hints    []string // that state the invariants, batches and measures
	HintNote string
}

// Item is a step, a premise that holds steps, or a stretch of routine steps.
type Item struct {
	Kind    Kind
	Rule    string // of a step
	Title   string
	Pos     lang.Pos
	Fields  []Field
	Items   []*Item
	Routine bool // it has no step that needed an idea
}

// Kind is what an item stands for.
type Kind string

// The kinds of item.
const (
	Step    Kind = "step"
	Premise Kind = "premise"
	Stretch Kind = "stretch"
)

// Field is labelled lines of mathematics.
type Field struct {
	Label string
	Lines []string
}

// Place is where an item is in the source.
func (item *Item) Place() string { return place(item.Pos) }

// Place is where the spec is in the source.
func (o *Outline) Place() string { return place(o.Spec.Pos) }

func place(pos lang.Pos) string {
	if pos.File == nil {
		return ""
	}
	return fmt.Sprintf("%s:%d", filepath.Base(pos.File.Path), pos.Line)
}

type outliner struct {
	notation
	detailed bool // describe routine steps too, and give every goal
	count    int  // of the invariants named so far
	routines map[*rules.Node]bool
}

var rootTitles = []string{"no requires fails", "no size or argument fails"}

// derivation is the proof of a spec, or as much of one as the search found.
func derivation(r *kernel.Result) []*rules.Node {
	if r.Theorem != nil {
		return r.Theorem.Roots()
	}
	return r.Attempt
}

func newOutline(r *kernel.Result, detailed bool) *Outline {
	roots := derivation(r)
	o := outliner{
		notation: notation{claim: roots[0].Goal.Claim(), words: spelling.New(roots[0].Goal.Claim()), searches: map[logic.Key]string{}},
		detailed: detailed, routines: map[*rules.Node]bool{},
	}
	outline := &Outline{Spec: r.Spec, Verdict: report.Qualified(r.Verdict, r.Spec.Assumes()), Header: o.header(r)}
	for i, root := range roots {
		if root.Goal.Origin().Purpose == rules.WellDefined && i < len(rootTitles) {
			outline.Items = append(outline.Items, o.premise(rootTitles[i], root.Goal, root, ""))
		} else {
			outline.Items = append(outline.Items, o.steps(root, "")...)
		}
	}
	if outline.Items = fold(outline.Items); len(o.definitions) > 0 {
		outline.Header = append(outline.Header, Field{"where", o.definitions})
	}
	var omitted int
	if outline.Hints, omitted = hintsOf(o.claim, roots); omitted > 0 {
		outline.HintNote = "Left out of the hints: " + report.Count(omitted, "formula") + " that the loop's own variables cannot express."
	}
	return outline
}

// routine reports whether neither a node nor any above it needs an idea.
func (o *outliner) routine(node *rules.Node) bool {
	is, known := o.routines[node]
	if !known {
		is = !needsIdea(node) && o.allRoutine(node.Premises)
		o.routines[node] = is
	}
	return is
}

func (o *outliner) allRoutine(nodes []*rules.Node) bool {
	return !slices.ContainsFunc(nodes, func(node *rules.Node) bool { return !o.routine(node) })
}

func (o *outliner) header(r *kernel.Result) []Field {
	var requires []string
	if len(r.Spec.Implied) > 0 {
		requires = append(requires, "each item, length and argument fits its type")
	}
	for i, formula := range o.claim.Requires {
		if !slices.Contains(r.Spec.Implied, i) {
			requires = append(requires, report.Statement(formula.Pos))
		}
	}
	fields := slices.Concat([]Field{{"given", requires}}, o.stages(), []Field{
		{"Q", o.terms(rules.Holding(o.claim.Ensures))},
		{"rules", []string{strings.Join(r.Rules, ", ")}},
		{"lemmas", report.Uses(r)},
	})
	if r.Open != nil {
		fields = append(fields, Field{"open", []string{r.Open.Formula}}, Field{"facts", r.Open.Given})
	}
	return slices.DeleteFunc(fields, func(f Field) bool { return strings.Join(f.Lines, "") == "" })
}

// stageName stands for the triple of a later stage, which is the postcondition of the one before.
func stageName(stage int) string { return fmt.Sprintf("T%d", stage+1) }

// stages has the triple of each stage.
func (o *outliner) stages() []Field {
	var fields []Field
	for stage := range o.claim.Spec.Stages() {
		label, post := stageName(stage), stageName(stage+1)
		if stage == 0 {
			label = "claim"
		}
		if stage == o.claim.Spec.Stages()-1 {
			post = "Q"
		}
		fields = append(fields, Field{label, o.product("arrs(·)", o.components(o.claim.StageRuns(stage)), post)})
	}
	return fields
}

// steps lays out a node and those that follow it. due names the assertion that
// the lead must reach, if that is not the goal's postcondition.
func (o *outliner) steps(node *rules.Node, due string) []*Item {
	var items []*Item
	for node != nil {
		o.words.Learn(node)
		premises, next := split(node)
		item := &Item{Kind: Step, Rule: "Open", Routine: !needsIdea(node) && o.allRoutine(premises)}
		if node.Step != nil {
			item.Rule = rules.Name(node.Step)
		}
		if o.detailed || node.Step == nil || !item.Routine && slices.Contains(report.MainRules, item.Rule) {
			item.Fields = []Field{{"goal", o.triple(node.Goal, o.post(node.Goal, due))}}
		}
		var d description
		if o.detailed || !item.Routine {
			d = o.describe(node)
		}
		item.Title, item.Pos, item.Fields = d.title, d.pos, append(item.Fields, d.fields...)
		for _, premise := range premises {
			item.Items = append(item.Items, o.premise(d.premiseTitle(premise.Goal), node.Goal, premise, cmp.Or(d.due, due)))
		}
		items, node = append(items, item), next
	}
	return items
}

func (o *outliner) post(g rules.Goal, due string) string {
	if lead, hasLead := g.Lead(); hasLead && due != "" && lead.Stage != rules.AtEnd {
		return due
	}
	if g.StagesFollow() {
		return stageName(g.SpecStage() + 1)
	}
	if logic.Equal(g.Post(), o.claim.Post()) {
		return "Q"
	}
	return o.maths(g.Post(), levelBinder)
}

func (o *outliner) premise(title string, conclusion rules.Goal, node *rules.Node, due string) *Item {
	if lead, hasLead := node.Goal.Lead(); !hasLead || lead.Stage == rules.AtCall && startsRun(conclusion, lead) {
		due = ""
	}
	item := &Item{Kind: Premise, Title: title, Items: o.steps(node, due), Routine: o.routine(node)}
	if !item.Routine {
		item.Items = fold(item.Items)
	}
	return item
}

func startsRun(conclusion rules.Goal, lead rules.Lead) bool {
	before, hadLead := conclusion.Lead()
	return !hadLead || before.Run != lead.Run
}

// fold gathers neighbouring routine items.
func fold(items []*Item) []*Item {
	var folded []*Item
	for len(items) > 0 {
		n := slices.IndexFunc(items, func(i *Item) bool { return !i.Routine })
		switch n {
		case 0:
			folded, items = append(folded, items[0]), items[1:]
			continue
		case -1:
			n = len(items)
		}
		stretch := &Item{Kind: Stretch, Routine: true, Items: items[:n:n]}
		stretch.Title = tally(stretch.Items)
		folded, items = append(folded, stretch), items[n:]
	}
	return folded
}

// tally lists the rules of routine steps, in the order of their first use.
func tally(items []*Item) string {
	var names []string
	counts, total := map[string]int{}, 0
	var visit func([]*Item)
	visit = func(items []*Item) {
		for _, item := range items {
			if item.Kind == Step {
				if counts[item.Rule]++; counts[item.Rule] == 1 {
					names = append(names, item.Rule)
				}
				total++
			}
			visit(item.Items)
		}
	}
	visit(items)
	return report.Count(total, "routine step") + ": " + strings.Join(names, ", ")
}
