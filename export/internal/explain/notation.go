package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lgtm/export/internal/report"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
	"lgtm/kernel/spelling"
)

// notation writes index sets, assertions and hyper-triples as the paper does.
// It gives each search a name, since a search recurs wherever its position is needed.
type notation struct {
	claim       *rules.Claim
	words       *spelling.Lexicon
	searches    map[logic.Key]string
	definitions []string
}

func (n *notation) maths(t *logic.Term, level int) string {
	return n.restored(n.words.Restore(t), level)
}

// restored writes a term that has its axes already.
func (n *notation) restored(t *logic.Term, level int) string {
	p := &printer{}
	p.rename = func(s logic.Symbol) string {
		name := n.words.Name(s)
		if meaning := name + ": " + n.words.Meaning(s); n.words.Meaning(s) != "" && !slices.Contains(n.definitions, meaning) {
			n.definitions = append(n.definitions, meaning)
		}
		return name
	}
	p.abbreviate = func(t *logic.Term) (string, bool) {
		if t.Op() != logic.OpFirst || t.Size() > maxNodes {
			return "", false
		}
		return n.search(p, t), true
	}
	return p.text(t, level)
}

// search writes a search as a function of those of its variables that the spec does not name.
func (n *notation) search(p *printer, t *logic.Term) string {
	var variables []*logic.Term
	for _, s := range logic.Symbols(t) {
		if s.Arity == 0 && s.Sort == logic.Int && !slices.Contains(n.claim.Symbols(), spelling.Flat(s)) {
			variables = append(variables, logic.App(s))
		}
	}
	function, arguments := t, ""
	for _, v := range variables {
		function = logic.Bind(v, function)
	}
	if len(variables) > 0 {
		arguments = "(" + p.list(variables) + ")"
	}
	if n.searches[function.Key()] == "" {
		meaning, _ := p.bounded(t)
		name := "ω" + strconv.Itoa(len(n.searches)+1)
		n.searches[function.Key()], n.definitions = name, append(n.definitions, name+arguments+" = "+meaning)
	}
	return n.searches[function.Key()] + arguments
}

// conjuncts are the parts of a condition that say something.
func conjuncts(condition *logic.Term) []*logic.Term {
	switch {
	case condition.Op() == logic.OpTrue:
		return nil
	case condition.Op() == logic.OpAnd && !isChain(condition):
		return slices.Concat(conjuncts(condition.Arg(0)), conjuncts(condition.Arg(1)))
	}
	return []*logic.Term{condition}
}

func (n *notation) terms(ts []*logic.Term) []string {
	texts := make([]string, len(ts))
	for i, t := range ts {
		texts[i] = n.maths(t, levelBinder)
	}
	return texts
}

// index names a run: 1, or ⟨2, i⟩ in a family.
func (n *notation) index(run int, at []*logic.Term) string {
	if len(at) == 0 {
		return strconv.Itoa(run + 1)
	}
	return fmt.Sprintf("⟨%d, %s⟩", run+1, strings.Join(n.terms(at), ", "))
}

// indices are variables for the indices of a family, unlike any name in the given terms.
func indices(r rules.Run, avoid ...*logic.Term) []*logic.Term {
	p := new(printer)
	for _, t := range slices.Concat(avoid, r.Sizes) {
		p.avoid(t)
	}
	var at []*logic.Term
	for f := r.Everything(); len(at) < len(r.Sizes); {
		var name string
		name, f, _ = p.bind(f)
		at = append(at, logic.Var(name, logic.Int))
	}
	return at
}

// membership says that at is an index of r that satisfies member.
func (n *notation) membership(r rules.Run, at []*logic.Term, member *logic.Term) string {
	return strings.Join(n.terms(append(r.InRange(at), conjuncts(logic.Apply(member, at...))...)), ", ")
}

func (n *notation) indexSet(set rules.Runs) string {
	var parts []string
	for number, r := range n.claim.Runs {
		switch member := set.Of(number); {
		case member == nil:
		case len(r.Sizes) == 0:
			parts = append(parts, "{"+n.index(number, nil)+"}")
		default:
			at := indices(r, member)
			parts = append(parts, "{"+n.index(number, at)+" | "+n.membership(r, at, member)+"}")
		}
	}
	return cmp.Or(strings.Join(parts, " ∪ "), "∅")
}

func (n *notation) block(heap rules.Heap, slot rules.Slot) string {
	name, _ := n.words.Block(heap, slot)
	return name
}

func (n *notation) value(v rules.Value, heap rules.Heap) string {
	switch {
	case v.IsRef:
		return n.block(heap, v.Slot)
	case v.Term == nil:
		return "None"
	}
	return n.maths(v.Term, levelBinder)
}

func (n *notation) call(f *lang.Func, args []rules.Value, heap rules.Heap) string {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = n.value(arg, heap)
	}
	if f.Naming != nil {
		texts = spelling.Arguments(f.Naming.Params, f.Params, texts)
	}
	return f.Name + "(" + strings.Join(texts, ", ") + ")"
}

// pointsTo is the assertion that the block in a slot has these contents, and that length if one is given.
func (n *notation) pointsTo(heap rules.Heap, slot rules.Slot, contents, length *logic.Term) string {
	name, layout := n.words.Block(heap, slot)
	if !heap.At(slot).IsArray() {
		return name + " ↦ " + n.maths(contents, levelAdd)
	}
	items := n.words.Name(listSymbol(contents))
	if items == "" {
		items = n.restored(n.words.Contents(layout, contents), levelBinder)
	}
	if length != nil {
		items += ", " + n.maths(length, levelBinder)
	}
	return "arr(" + name + ", " + items + ")"
}

// assertion has a line for its heap and one for each of its facts.
func (n *notation) assertion(a rules.Assertion, heap rules.Heap) []string {
	var names, chunks, lines []string
	for _, v := range a.Vars {
		names = append(names, n.words.Name(v))
	}
	for _, content := range a.Contents {
		chunks = append(chunks, n.pointsTo(heap, content.Slot, content.Value, content.Len))
	}
	if len(chunks) > 0 {
		lines = append(lines, strings.Join(chunks, " ∗ "))
	}
	for _, fact := range a.Facts {
		lines = append(lines, "⌈"+n.maths(fact, levelBinder)+"⌉")
	}
	if len(lines) == 0 {
		lines = []string{"emp"}
	}
	for i := range lines[1:] {
		lines[i+1] = "∗ " + lines[i+1]
	}
	if len(names) > 0 {
		lines[0] = "∃" + strings.Join(names, " ") + ". " + lines[0]
	}
	return lines
}

// precondition leaves the lists that are as they were at the start inside arrs(·).
func (n *notation) precondition(g rules.Goal) string {
	var chunks []string
	lead, _ := g.Lead()
	for slot := range lead.Heap.Size() {
		switch chunk := lead.Heap.At(slot); {
		case chunk == g.Claim().Runs[lead.Run].Heap.At(slot):
		case chunk.IsArray():
			chunks = append(chunks, n.pointsTo(lead.Heap, slot, chunk.Items, nil))
		case chunk.IsCell():
			chunks = append(chunks, n.block(lead.Heap, slot)+" ↦ "+n.value(chunk.Cell, lead.Heap))
		}
	}
	return strings.Join(append(chunks, "arrs(·)"), " ∗ ")
}

func (n *notation) program(lead rules.Lead) string {
	switch lead.Stage {
	case rules.AtCall:
		return n.call(lead.Callee, lead.Args, lead.Heap)
	case rules.AtCommand:
		return report.Statement(lead.Cmd.Pos) + " …"
	case rules.AtEnd:
		return "return " + n.value(lead.Value, lead.Heap)
	}
	return "skip"
}

// triple has a line for each of its assertions and each of its components. A pure goal is one line.
func (n *notation) triple(g rules.Goal, post string) []string {
	if g.IsPure() {
		return []string{"⊢ " + post}
	}
	var components []string
	if lead, ok := g.Lead(); ok {
		components = append(components, n.index(lead.Run, lead.Index)+": "+n.program(lead))
	}
	return n.product(n.precondition(g), append(components, n.components(g.Pending())...), post)
}

func (n *notation) product(pre string, components []string, post string) []string {
	product := strings.Split("[ "+strings.Join(components, "\n| ")+" ]", "\n")
	return slices.Concat([]string{"{ " + pre + " }"}, product, []string{"{ " + post + " }"})
}

// components has a line for each component with runs in set.
func (n *notation) components(set rules.Runs) (components []string) {
	for number, r := range n.claim.Runs {
		if member := set.Of(number); member != nil {
			avoid := []*logic.Term{member}
			for _, arg := range r.Args {
				if arg.Term != nil {
					avoid = append(avoid, arg.Term)
				}
			}
			at := indices(r, avoid...)
			line := n.index(number, at) + ": " + n.call(r.Component.Callee, r.ArgsAt(at), r.Heap)
			if len(at) > 0 {
				line += " for " + n.membership(r, at, member)
			}
			components = append(components, line)
		}
	}
	return components
}
