package spelling

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// Lexicon has the user's words for what a derivation has introduced so far.
type Lexicon struct {
	Layouts
	Loops map[*lang.Cmd]lang.Loop

	claim     *rules.Claim
	ofSpec    map[string]Part
	owners    map[*lang.Cmd]*lang.Func
	parts     map[*lang.Func][]Part
	symbols   map[string]string
	meanings  map[string]string // of the names that are made up for the spec's hidden lists
	blocks    map[block]string
	structure map[block]Layout
}

// block identifies a chunk along one path.
type block struct {
	slot rules.Slot
	name string
}

var temporary = regexp.MustCompile(`^t\d+$`)

// New knows the names of the spec.
func New(claim *rules.Claim) *Lexicon {
	spec := claim.Spec
	x := &Lexicon{
		Layouts: Layouts{}, Loops: spec.Loops(), claim: claim, ofSpec: map[string]Part{},
		owners: map[*lang.Cmd]*lang.Func{}, parts: map[*lang.Func][]Part{},
		symbols: map[string]string{}, meanings: map[string]string{}, blocks: map[block]string{}, structure: map[block]Layout{},
	}
	for _, f := range spec.Funcs() {
		if f.Naming != nil {
			f.Body.Walk(func(c *lang.Cmd) { x.owners[c] = f })
			shapes := slices.Clone(f.Naming.Locals)
			for _, head := range f.Naming.Heads {
				shapes = append(shapes, head.Variables...)
			}
			x.parts[f] = partsOf(append(shapes, f.Naming.Params...))
		}
	}
	if spec.Signature != nil {
		x.readSignature(spec.Signature)
	}
	for _, s := range claim.Symbols() {
		if part, named := x.ofSpec[s.Name]; named && s.List {
			x.Layouts[s] = part.Layout
		} else if stem, _, hidden := strings.Cut(s.Name, "'"); hidden && x.meanings[s.Name] == "" {
			x.symbols[s.Name], x.meanings[s.Name] = Identifier(s.Name), "the result of a run that the spec does not name"
			if stem == "spare" {
				x.symbols[s.Name], x.meanings[s.Name] = x.fresh("unset"), "a part of a result, before the run returns it"
			}
		}
	}
	return x
}

func (x *Lexicon) readSignature(signature *lang.Signature) {
	for _, p := range slices.Backward(placed(partsOf(slices.Concat(signature.Params, signature.Results)), x.claim.Scope)) {
		if isOwn(p.Core, p.Owner) {
			x.ofSpec[p.Core], x.symbols[p.Core] = p, p.Text
		}
	}
	for i, name := range ArbitraryNames(x.claim.Spec) {
		list := signature.Arbitrary[i]
		x.symbols[list], x.meanings[list] = name, fmt.Sprintf("what np.empty held on line %d", x.claim.Spec.ArbitraryPlace(list).Line)
		if x.claim.Spec.ArbitraryIsOfC(list) {
			x.meanings[list] = strings.Replace(x.meanings[list], "np.empty", "uninitialised memory", 1)
		}
	}
}

// ArbitraryNames has a name for each list that stands for what fresh memory holds.
func ArbitraryNames(spec *lang.Spec) (names []string) {
	for _, list := range spec.Signature.Arbitrary {
		stem := fmt.Sprintf("empty_line%d", spec.ArbitraryPlace(list).Line)
		if spec.ArbitraryIsOfC(list) {
			stem = strings.Replace(stem, "empty", "fresh", 1)
		}
		name := stem
		for n := 2; slices.Contains(names, name); n++ {
			name = fmt.Sprintf("%s_%d", stem, n)
		}
		names = append(names, name)
	}
	return names
}

var punctuation = regexp.MustCompile(`[^\pL\pN\pM_]+`)

// Identifier makes a name of a text such as t.shape[1].
func Identifier(text string) string {
	return punctuation.ReplaceAllString(strings.TrimRight(text, "])'"), "_")
}

// fresh is a variant of a name that none of these symbols has, nor one of the spec.
func (x *Lexicon) fresh(name string, others ...logic.Symbol) string {
	others = slices.Concat(others, x.claim.Symbols())
	taken := func(name string) bool {
		return slices.ContainsFunc(others, func(s logic.Symbol) bool { return x.Name(s) == name })
	}
	for n, stem := 2, Identifier(name); taken(name); n++ {
		name = fmt.Sprintf("%s_%d", stem, n)
	}
	return name
}

// Name is what a symbol is called. It may be one of a restored term.
func (x *Lexicon) Name(s logic.Symbol) string {
	if name, renamed := x.symbols[Flat(s).Name]; renamed {
		return name
	}
	return Flat(s).Name
}

// Meaning describes a symbol of the spec that the source has no name for. It is empty for any other.
func (x *Lexicon) Meaning(s logic.Symbol) string { return x.meanings[s.Name] }

// Owner is the variable of the spec that a symbol is a part of.
func (x *Lexicon) Owner(s logic.Symbol) string {
	if part, named := x.ofSpec[s.Name]; named {
		return part.Owner
	}
	return s.Name
}

// Block is what the chunk in a slot is called, with its layout.
func (x *Lexicon) Block(heap rules.Heap, slot rules.Slot) (string, Layout) {
	at := block{slot, heap.At(slot).Name}
	name, made := x.blocks[at]
	if !made {
		name = at.name
		if slices.ContainsFunc(x.claim.Symbols(), func(s logic.Symbol) bool { return s.Name == at.name }) {
			name = x.Name(logic.Symbol{Name: at.name})
		}
		if part, named := x.ofSpec[at.name]; named {
			return name, part.Layout
		}
	}
	return name, x.structure[at]
}

// PartAt is the function PartAt for any command. Only at one of the user's loops are the names those of a hint.
func (x *Lexicon) PartAt(c *lang.Cmd, scope rules.Scope) func(core string) (Part, bool) {
	loop := x.Loops[c]
	if f := x.owners[c]; f != nil && loop.Number == 0 {
		loop.Func, loop.Variables = f, f.Naming.Locals
	}
	return PartAt(loop, scope)
}

// variable is what to call the variable that a command binds.
func (x *Lexicon) variable(c *lang.Cmd) string {
	f := x.owners[c]
	if f == nil {
		return c.Name
	}
	if i := slices.IndexFunc(x.parts[f], func(p Part) bool { return p.Core == c.Name && isOwn(p.Core, p.Owner) }); i >= 0 {
		return x.parts[f][i].Text
	}
	owner, field, isPart := strings.Cut(strings.TrimRight(c.Name, "'"), ".")
	switch {
	case c.Kind == lang.For && x.Loops[c].Made:
		return "item"
	case c.Kind == lang.For && temporary.MatchString(c.Name):
		return "position"
	case field == "count":
		return "len(" + owner + ")"
	case isPart:
		return Identifier(field + "_of_" + owner)
	case owner == "empty'used":
		return "empty_items_used"
	case owner == "fresh'used":
		return "fresh_items_used"
	case temporary.MatchString(c.Name) && c.Kind == lang.Malloc:
		return fmt.Sprintf("array_line%d", c.Pos.Line)
	case temporary.MatchString(c.Name):
		return fmt.Sprintf("value_line%d", c.Pos.Line)
	}
	return owner
}

// Learn takes in what the step of a node introduces. Call it on each node of a path, from the root.
func (x *Lexicon) Learn(n *rules.Node) {
	lead, running := n.Goal.Lead()
	if !running {
		return
	}
	known := n.Goal.Symbols()
	call := func(s logic.Symbol, name, core string) {
		if slices.Contains(known, s) {
			return
		}
		if delete(x.symbols, s.Name); name != core || strings.ContainsAny(s.Name, ".'") {
			x.symbols[s.Name] = x.fresh(name, known...)
		}
		known = append(slices.Clip(known), s)
	}
	hold := func(heap rules.Heap, slot rules.Slot, value, length *logic.Term) {
		name, layout := x.Block(heap, slot)
		if s, ok := heldSymbol(value); ok && !slices.Contains(known, s) {
			if call(s, name, heap.At(slot).Name); s.Arity == 1 {
				x.Layouts[s] = layout
			}
		}
		if s, ok := heldSymbol(length); ok {
			call(s, Identifier(name)+"_len", heap.At(slot).Name+"_len")
		}
	}
	if lead.Stage == rules.AtCommand {
		x.learnCommand(lead)
	}
	var invariant rules.Assertion
	switch step := n.Step.(type) {
	case rules.For:
		invariant = step.Invariant
		call(logic.Symbol{Name: step.Counter, Sort: logic.Int}, x.variable(lead.Cmd), lead.Cmd.Name)
	case rules.While:
		invariant = step.Invariant
	}
	for _, content := range invariant.Contents {
		hold(lead.Heap, content.Slot, content.Value, content.Len)
	}
	for _, premise := range n.Premises {
		symbols := premise.Goal.Symbols()
		if len(symbols) <= len(n.Goal.Symbols()) {
			continue
		}
		after, _ := premise.Goal.Lead()
		for slot := range after.Heap.Size() {
			if chunk := after.Heap.At(slot); chunk.IsArray() {
				hold(after.Heap, slot, chunk.Items, chunk.Len)
			} else {
				hold(after.Heap, slot, chunk.Cell.Term, nil)
			}
		}
		for _, s := range symbols {
			if temporary.MatchString(s.Name) {
				call(s, fmt.Sprintf("value_line%d", n.Goal.Origin().Pos.Line), s.Name)
			} else {
				call(s, Identifier(s.Name), s.Name)
			}
		}
	}
}

// learnCommand names the block that a command makes, and finds the layouts of the arrays in its scope.
func (x *Lexicon) learnCommand(lead rules.Lead) {
	if c := lead.Cmd; c.Kind == lang.Malloc || c.Kind == lang.Alloc {
		at := block{lead.Heap.Size(), c.Name}
		x.blocks[at], x.structure[at] = x.variable(c), Layout{}
	}
	arrays := slices.DeleteFunc(slices.Clone(x.parts[x.owners[lead.Cmd]]), func(p Part) bool {
		return p.shape == nil || p.shape.Start != nil || len(p.shape.Sides) < 2 && p.shape.Item != "bool"
	})
	if len(arrays) == 0 {
		return
	}
	scope := withoutCells(rules.Scope{Env: lead.Env, Heap: lead.Heap})
	for _, p := range placed(arrays, scope) {
		if list, _ := scope.Env.Lookup(p.Core); list.IsRef {
			if at := (block{list.Slot, lead.Heap.At(list.Slot).Name}); x.structure[at].Cols == nil {
				x.structure[at] = p.Layout
			}
		}
	}
}

// heldSymbol is the symbol that a number is, or whose items a list has.
func heldSymbol(t *logic.Term) (logic.Symbol, bool) {
	switch {
	case t == nil:
		return logic.Symbol{}, false
	case t.Op() == logic.OpLambda:
		t = t.Arg(0)
		return t.Symbol(), algebra.IsRead(t) && t.Arity() == 1 && t.Arg(0).Op() == logic.OpBound
	case t.Op() == logic.OpNot && t.Arg(0).Op() == logic.OpEq && algebra.IsZero(t.Arg(0).Arg(1)):
		t = t.Arg(0).Arg(0)
	}
	return t.Symbol(), t.Op() == logic.OpApp && t.Arity() == 0
}

// Text writes a term whole, in the syntax of the input.
func (x *Lexicon) Text(t *logic.Term) string {
	return x.Restore(t).Spelled(
		func(s logic.Symbol, indices []string) string { return Item(s, x.Name(s), indices) },
		func(s logic.Symbol) string { return Length(s, x.Name(s)) })
}
