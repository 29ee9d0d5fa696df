package explain

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
	"lgtm/kernel/spelling"
)

// variable is a variable of a program at the head of a loop, with what it holds there.
type variable struct {
	spelling.Part
	scalar *logic.Term  // nil for a list
	list   logic.Symbol // if the list is exactly this symbol
	length *logic.Term  // of a list that the loop resizes
}

// loopHead translates the terms of a loop's rule into hints.
type loopHead struct {
	claim     *rules.Claim
	target    string // the function and the loop's number
	variables []variable
	words     *spelling.Lexicon
	changed   map[rules.Slot]spelling.Part
	heap      rules.Heap
}

// listSymbol is s if items is λc. s[c].
func listSymbol(items *logic.Term) logic.Symbol {
	if body := items.Arg(0); body.Op() == logic.OpApp && body.Arity() == 1 && body.Arg(0).Op() == logic.OpBound {
		return body.Symbol()
	}
	return logic.Symbol{}
}

// newLoopHead takes the value of the loop's own variable, which is nil for a while loop.
func newLoopHead(goal rules.Goal, words *spelling.Lexicon, invariant rules.Assertion, own *logic.Term) *loopHead {
	lead, _ := goal.Lead()
	loop, head := words.Loops[lead.Cmd], rules.Scope{Env: lead.Env, Heap: lead.Heap}
	if own != nil {
		head.Env = head.Env.Bind(lead.Cmd.Name, rules.Scalar(own))
	}
	for _, content := range invariant.Contents {
		if chunk := head.Heap.At(content.Slot); !chunk.IsArray() {
			chunk.Cell = rules.Scalar(content.Value)
			head.Heap = head.Heap.Set(content.Slot, chunk)
		}
	}
	partAt := spelling.PartAt(loop, head)
	h := &loopHead{
		claim: goal.Claim(), target: fmt.Sprintf("%s, %d", loop.Program, loop.Number), words: words,
		changed: map[rules.Slot]spelling.Part{}, heap: lead.Heap,
	}
	var seen []string
	head.Env.Each(func(name string, value rules.Value) {
		part, named := partAt(name)
		if slices.Contains(seen, name) || !named {
			return
		}
		seen = append(seen, name)
		if cell := lead.Heap.At(value.Slot).Cell; value.IsRef && cell.IsRef {
			value = cell
		}
		if !value.IsRef {
			if value.Term != nil {
				h.variables = append(h.variables, variable{Part: part, scalar: value.Term})
			}
			return
		}
		chunk := lead.Heap.At(value.Slot)
		held := cmp.Or(chunk.Items, chunk.Cell.Term)
		if i := slices.IndexFunc(invariant.Contents, func(c rules.Content) bool { return c.Slot == value.Slot }); i >= 0 {
			if held = invariant.Contents[i].Value; part.Start == nil {
				h.changed[value.Slot] = part
			}
			if length := invariant.Contents[i].Len; length != nil && part.Start == nil && isOneOf(length, invariant.Vars) {
				h.variables = append(h.variables, variable{Part: part, length: length})
			}
			if !isOneOf(held, invariant.Vars) {
				return // it gets an equation, in which it must not stand for its own value
			}
		}
		switch {
		case chunk.IsArray():
			h.variables = append(h.variables, variable{Part: part, list: listSymbol(held)})
		case held != nil:
			h.variables = append(h.variables, variable{Part: part, scalar: held})
		}
	})
	slices.Reverse(h.variables)
	return h
}

func isOneOf(t *logic.Term, vars []logic.Symbol) bool {
	if t.Op() == logic.OpLambda {
		return slices.Contains(vars, listSymbol(t))
	}
	return t.Op() == logic.OpApp && t.Arity() == 0 && slices.Contains(vars, t.Symbol())
}

// A hint takes the place of what the search infers, so one that says less is only offered as a comment.
const weakenedMark = "# weaker than the inferred identity of floats: "

// write makes a hint from what body prints. It fails if that needs a value that
// no variable holds and the spec does not name.
func (h *loopHead) write(kind string, subjects []string, own spelling.Layouts, body func(*printer) string) (string, bool) {
	hidden := map[string]bool{} // variables that would hide a name of the spec that the hint needs
	for {
		used, ofSpec := slices.Clone(subjects), []string{}
		p := &printer{python: true, taken: slices.Clone(subjects), layouts: h.layouts(hidden)}
		maps.Copy(p.layouts, own)
		find := func(holds func(variable) bool) (string, bool) {
			i := slices.IndexFunc(h.variables, func(v variable) bool { return !hidden[v.Owner] && holds(v) })
			if i < 0 {
				return "", false
			}
			used = append(used, h.variables[i].Owner)
			return h.variables[i].Text, true
		}
		p.abbreviate = func(t *logic.Term) (string, bool) {
			if name, found := find(func(v variable) bool { return v.length != nil && logic.Equal(v.length, t) }); found {
				return "len(" + name + ")", true
			}
			return find(func(v variable) bool {
				return v.scalar != nil && t.Op() != logic.OpInt && t.Op() != logic.OpFloat && logic.Equal(v.scalar, t)
			})
		}
		p.rename = func(s logic.Symbol) string {
			name, found := find(func(v variable) bool { return v.Through(v.list) == s })
			if !found {
				name, ofSpec = h.words.Name(s), append(ofSpec, h.words.Owner(s))
				p.inexact = p.inexact || !slices.Contains(h.claim.Symbols(), s) || h.words.Meaning(s) != ""
			}
			return name
		}
		for _, v := range h.variables {
			p.taken = append(p.taken, v.Owner)
		}
		text := body(p)
		clash := slices.IndexFunc(ofSpec, func(name string) bool { return slices.Contains(used, name) })
		if p.inexact || clash >= 0 && hidden[ofSpec[clash]] {
			return "", false
		}
		if clash < 0 {
			hint := fmt.Sprintf("%s(%s, %s: %s)", kind, h.target, h.lambda(subjects, used), text)
			if p.weakened {
				hint = weakenedMark + hint
			}
			return hint, true
		}
		hidden[ofSpec[clash]] = true
	}
}

// layouts are those of the variables that hold the lists. A view serves only where none holds the whole.
func (h *loopHead) layouts(hidden map[string]bool) spelling.Layouts {
	layouts, whole := maps.Clone(h.words.Layouts), map[logic.Symbol]bool{}
	for _, v := range h.variables {
		if v.list.Name != "" && !hidden[v.Owner] && !whole[v.list] {
			layouts[v.list], whole[v.list] = v.Layout, v.Start == nil
		}
	}
	return layouts
}

func (h *loopHead) lambda(subjects, used []string) string {
	params := slices.Clone(subjects)
	for _, v := range h.variables {
		if slices.Contains(used, v.Owner) && !slices.Contains(params, v.Owner) {
			params = append(params, v.Owner)
		}
	}
	return strings.TrimSpace("lambda " + strings.Join(params, ", "))
}

// hintList gathers hints, and counts what could not be made one.
type hintList struct {
	lines   []string
	omitted int
}

func (l *hintList) add(line string, ok bool) {
	if !ok {
		l.omitted++
	} else if !slices.Contains(l.lines, line) {
		l.lines = append(l.lines, line)
	}
}

func (h *loopHead) term(kind string, t *logic.Term) (string, bool) {
	return h.write(kind, nil, nil, func(p *printer) string { return p.text(t, levelBinder) })
}

func (h *loopHead) invariant(a rules.Assertion, hints *hintList) {
	for _, content := range a.Contents {
		part, chunk := h.changed[content.Slot], h.heap.At(content.Slot)
		if part.Text == "" || isOneOf(content.Value, a.Vars) {
			continue
		}
		own := logic.Symbol{Name: boundMark + part.Text, Sort: content.Value.Sort()}
		var equation *logic.Term
		if chunk.IsArray() {
			own.Sort, own.Arity, own.List = content.Value.Arg(0).Sort(), 1, true
			equation = logic.All(logic.Zero, logic.Len(own), logic.Fn("c", func(c *logic.Term) *logic.Term {
				return logic.Eq(logic.App(own, c), logic.Apply(content.Value, c))
			}))
		} else {
			equation = logic.Eq(logic.App(own), content.Value)
		}
		hints.add(h.write("invariant", []string{part.Owner}, spelling.Layouts{own: part.Layout}, func(p *printer) string { return p.text(equation, levelBinder) }))
	}
	for _, fact := range a.Facts {
		hints.add(h.term("invariant", fact))
	}
}

func (h *loopHead) batch(set rules.Runs, hints *hintList) {
	for number, r := range h.claim.Runs {
		if set.Of(number) == nil || r.Result == nil {
			continue
		}
		hints.add(h.write("batch", nil, nil, func(p *printer) string {
			member := p.layouts.Restore(set[number])
			p.avoid(member)
			var at []*logic.Term
			clauses := ""
			for _, size := range r.Sizes {
				values := p.pythonRange(logic.Zero, logic.Apply(size, at...))
				var name string
				name, member, _ = p.bind(member)
				at, clauses = append(at, logic.Var(boundMark+name, logic.Int)), clauses+p.clause(name, values, nil)
			}
			if conditions := conjuncts(member); len(conditions) > 0 {
				clauses += " if " + p.at(levelOr, logic.And(conditions...))
			}
			return "[" + p.at(levelOr, logic.App(*r.Result, at...)) + clauses + "]"
		}))
	}
}

// hintsFor gives the arguments of For or While as hints.
func hintsFor(node *rules.Node, words *spelling.Lexicon) hintList {
	var hints hintList
	lead, _ := node.Goal.Lead()
	switch s := node.Step.(type) {
	case rules.For:
		counter, _ := rules.Scope{Env: lead.Env, Heap: lead.Heap}.Count(lead.Cmd.Range)
		k := logic.Var(s.Counter, logic.Int)
		own, invariant, batch := counter.At(k), s.Invariant, s.Batch
		if !logic.Equal(own, k) { // the rule counts iterations, and a hint has the loop's variable
			own = logic.Placeholder(lead.Cmd.Name, logic.Int)
			count := logic.Make(logic.OpDiv, logic.Sub(own, counter.At(logic.Zero)), logic.Num(lead.Cmd.Range.Step))
			rewrite := logic.Substitution{k.Symbol(): count}.Apply
			invariant, batch = invariant.Map(rewrite), batch.Map(rewrite)
		}
		h := newLoopHead(node.Goal, words, s.Invariant, own)
		h.invariant(invariant, &hints)
		h.batch(batch, &hints)
	case rules.While:
		h := newLoopHead(node.Goal, words, s.Invariant, nil)
		h.invariant(s.Invariant, &hints)
		hints.add(h.term("measure", s.Measure))
	}
	return hints
}

// hintsOf gives for each of the user's loops the hints that all visits to it
// agree on, since a hint applies wherever its function is called.
func hintsOf(claim *rules.Claim, roots []*rules.Node) (lines []string, omitted int) {
	words, found := spelling.New(claim), map[*lang.Cmd]hintList{}
	var order []*lang.Cmd
	visit := func(node *rules.Node) {
		words.Learn(node)
		switch node.Step.(type) {
		case rules.For, rules.While:
		default:
			return
		}
		lead, _ := node.Goal.Lead()
		if words.Loops[lead.Cmd].Number == 0 {
			return
		}
		hints := hintsFor(node, words)
		kept, visited := found[lead.Cmd]
		if !visited {
			order, kept = append(order, lead.Cmd), hints
		}
		agreed := slices.DeleteFunc(slices.Clone(kept.lines), func(line string) bool { return !slices.Contains(hints.lines, line) })
		found[lead.Cmd] = hintList{agreed, kept.omitted + len(kept.lines) - len(agreed)}
	}
	for _, root := range roots {
		root.Walk(visit)
	}
	for _, loop := range order {
		if !loop.Pos.File.BuiltIn {
			lines, omitted = append(lines, found[loop].lines...), omitted+found[loop].omitted
		}
	}
	return lines, omitted
}
