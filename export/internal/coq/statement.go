package coq

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// SpecStatement is the proposition that a spec holds. Its shape is
//
//	forall params, D /\ (requires -> A /\ forall pointers, triple)
//
// where D says that no requires formula fails and A that no argument does. The plain
// statement follows from it: forall params pointers, requires -> triple, with no word of failure.
//
// The postcondition of each stage but the last is A /\ forall pointers, triple, of the next stage.
// Those pointers are to the lists that are new there, and its components are tagged from 1 again.
type SpecStatement struct {
	Name, Plain                              string
	Theorem, PlainTheorem, Negation, Example string // names that are free for these

	Params   []Binder
	Pointers []string // to the list in each slot
	Results  []Binder // of the postconditions' existential quantifiers

	// Its parts, with predicates folded.
	Requires, Ensures                                 []Expr
	RequiresDefined, ArgumentsDefined, EnsuresDefined Expr

	idents map[string]string // of the parameters and results, by their names in the claim
	plain  Doc               // defines Plain
	stages []*statedStage

	goal     Doc // for a proof by hand
	goalName string
}

// statedStage is the triple of one stage.
type statedStage struct {
	argumentsDefined Expr
	pointers         []string // that no earlier stage has
	runs             Doc      // the precondition and the components
	value            string   // the hyper-value
	results          []Binder
	named            []Doc  // the assertions that name the results
	shown            []Doc  // the same, with all the lists of each run that may write
	lengths          []Expr // that its outputs keep, unless they may be resized
	returnedAt       map[int]string

	computed []Expr // each result in terms of the evaluator's answers, if the pointers are 1, 2, ...
	answers  string // the name of these
}

func (s *statedStage) pointerBinders() []Binder {
	binders := make([]Binder, len(s.pointers))
	for i, name := range s.pointers {
		binders[i] = Binder{name, "loc"}
	}
	return binders
}

func (s *statedStage) triple(post Doc) Doc {
	conjuncts := Join(Concat(Text(` \*`), Newline), append(slices.Clip(s.named), pureAssertion(Expr{Doc: post})))
	return Concat(s.runs, Text("{{ "+s.value+", "), Nest(3, quantified(`\exists`, s.results, conjuncts)), Text(" }}"))
}

// Statement is a Coq file that defines both statements of spec. It needs only the
// trusted files, of this library or of any that was released and can express spec.
func Statement(spec *lang.Spec) (text string, statement *SpecStatement, err error) {
	d := NewDefinitions(spec)
	if statement, err = d.Statement(spec); err != nil {
		return "", nil, err
	}
	return string(paragraphs(preludeOf(spec), spaced(d.docs), statement.plain, spaced(d.details))), statement, nil
}

// Statement defines the statement of spec and all that it mentions, once.
func (d *Definitions) Statement(spec *lang.Spec) (*SpecStatement, error) {
	if statement, ok := d.statements[spec]; ok {
		return statement, nil
	}
	if _, err := rules.NewClaim(spec); err != nil {
		return nil, err
	}
	w := statementWriter{spec: spec, pointers: map[string]string{}, SpecStatement: &SpecStatement{
		Theorem: d.global(spec.Name), Name: d.global(spec.Name + "_statement"),
		Negation: d.global(spec.Name + "_refuted"), Example: d.global(spec.Name + "_example"),
		idents: map[string]string{},
	}}
	for _, component := range spec.Components {
		d.Func(component.Callee)
	}
	w.write(d)
	d.statements[spec] = w.SpecStatement
	return w.SpecStatement, nil
}

type statementWriter struct {
	*SpecStatement
	spec     *lang.Spec
	start    sourceScope       // of the stage's components: a copy is its original until its run
	end      sourceScope       // of the next stage, or of the ensures formulas
	stage    *statedStage      // that is being written
	heap     []lang.Param      // the lists that its runs start with
	pointers map[string]string // by the name of the list
	awaited  []lang.Copy       // that no run has been given yet
}

func (w *statementWriter) write(d *Definitions) {
	w.end, w.Params = sourceScope{definitions: d}.parameters(w.spec.Params)
	for i, p := range w.spec.Params {
		w.idents[p.Name] = w.Params[i].Name
		if p.Type.IsList() {
			w.heap = append(w.heap, p)
		}
	}
	w.Requires = w.end.props(w.spec.Requires)
	w.RequiresDefined = w.condition("requires", "No requires formula fails", w.end.inOrder(w.spec.Requires))
	for stage := range w.spec.Stages() {
		w.writeStage(stage)
	}
	w.ArgumentsDefined = w.stages[0].argumentsDefined
	w.end = w.end.withCopies(w.spec.CopiesAt(w.spec.Stages()))
	w.EnsuresDefined = w.condition("ensures", "No ensures formula fails", w.end.inOrder(w.spec.Ensures))
	w.Ensures = w.end.props(w.spec.Ensures)
	comment := Concat(origin("Spec", w.spec.Name, w.spec.Pos), assumptions(w.spec))
	d.details = append(d.details, definition(comment, w.Name, nil, "Prop", w.fullStatement()))

	// These names are taken last, so that they displace none that release 0.1.0 gave.
	w.Plain, w.PlainTheorem = d.global(w.spec.Name+"_plain_statement"), d.global(w.spec.Name+"_plain")
	w.plain = definition(Concat(comment, w.remarksOnC()), w.Plain, nil, "Prop", w.plainStatement())
	if w.spec.Proof != "" {
		w.goalName, w.goal = d.global(w.spec.Name+"_goal"), w.handGoal()
	}
}

func (w *statementWriter) writeStage(stage int) {
	from, to := w.spec.StageSpan(stage)
	components := w.spec.Components[from:to]
	w.start, w.stage = w.end, &statedStage{returnedAt: map[int]string{}}
	w.stages = append(w.stages, w.stage)

	lists := w.lists(w.spec.CopiesAt(stage))
	var conditions []Expr
	for _, component := range components {
		conditions = append(conditions, w.start.componentConditions(component.Levels, component.Args)...)
	}
	part := "arguments"
	if stage > 0 {
		part = "stage" + strconv.Itoa(stage+1) + "_arguments"
	}
	w.stage.argumentsDefined = w.condition(part, "No size and no argument of a component fails",
		connect(logic.OpAnd, conditions...))
	precondition := Concat(Text("{{ arrs(["), Align(Join(Concat(Text(";"), Space), lists)), Text("]) }}"))
	w.stage.runs = Concat(precondition, Newline, w.product(components), Newline)
	w.nameResults(components, from)
}

// fullFrom is what the full statement says from a stage on.
func (w *statementWriter) fullFrom(first int) Doc {
	rest := Concat(w.EnsuresDefined.Doc, Text(` /\`), Newline, connect(logic.OpAnd, w.Ensures...).At(LevelAnd))
	for _, stage := range slices.Backward(w.stages[first:]) {
		rest = Concat(stage.argumentsDefined.Doc, Text(` /\ `+Comment("No argument fails.")), Newline,
			quantified("forall", stage.pointerBinders(), stage.triple(rest)))
	}
	return rest
}

func (w *statementWriter) fullStatement() Doc {
	return quantified("forall", w.Params, Concat(
		w.RequiresDefined.Doc, Text(` /\`), Newline,
		Text("("), Align(connect(logic.OpAnd, w.Requires...).At(levelOr), Text(" ->"), Newline, w.fullFrom(0)), Text(")")))
}

func (w *statementWriter) plainStatement() Doc {
	rest := connect(logic.OpAnd, w.Ensures...).Doc
	for _, stage := range slices.Backward(w.stages[1:]) {
		rest = quantified("forall", stage.pointerBinders(), stage.triple(rest))
	}
	first := w.stages[0]
	binders := slices.Concat(w.Params, first.pointerBinders())
	return quantified("forall", binders, Concat(w.premises(callsC(w.spec)), first.triple(rest)))
}

func (w *statementWriter) premises(markImplied bool) Doc {
	var premises []Doc
	for i, formula := range w.Requires {
		arrow := " ->"
		if markImplied && slices.Contains(w.spec.Implied, i) {
			arrow += " " + Comment("implied")
		}
		premises = append(premises, formula.At(levelOr), Text(arrow), Newline)
	}
	return Concat(premises...)
}

func (s sourceScope) props(formulas []*lang.Expr) []Expr {
	props := make([]Expr, len(formulas))
	for i, formula := range formulas {
		props[i] = s.prop(formula)
	}
	return props
}

// auxiliary adds a variable that the source does not have, and leaves the results their names.
func (w *statementWriter) auxiliary(s sourceScope, hint string) (sourceScope, string) {
	for slices.ContainsFunc(w.spec.Components, func(c *lang.Component) bool { return c.Name == hint }) ||
		slices.ContainsFunc(w.spec.Copies, func(c lang.Copy) bool { return c.Name == hint }) {
		hint += "'"
	}
	return s.fresh(hint)
}

func quantified(quantifier string, binders []Binder, body Doc) Doc {
	if len(binders) == 0 {
		return body
	}
	return Concat(Text(quantifier+" "), Align(Fill(binderGroups(binders)...)), Text(","), Newline, body)
}

// condition moves a condition of well-definedness out of the reader's way.
func (w *statementWriter) condition(part, comment string, body Expr) Expr {
	if body.Doc.width == len("True") && body.String() == "True" {
		return body
	}
	d, mentioned := w.end.definitions, identifiers(body.Doc.Flat())
	binders := slices.Concat(w.Params, w.Results)
	binders = slices.DeleteFunc(binders, func(b Binder) bool { return !slices.Contains(mentioned, b.Name) })
	name := d.global(w.spec.Name + "_" + part + "_defined")
	d.details = append(d.details, definition(Concat(Text(Comment(comment+".")), Newline), name, binders, "Prop", body.Doc))
	args := make([]Expr, len(binders))
	for i, b := range binders {
		args[i] = Atom(b.Name)
	}
	return Apply(Atom(name), args...)
}

func blockOf(t lang.Type, items Expr) Expr {
	return Apply(Atom(sorts[sortOf(t)].block), items)
}

func (s sourceScope) withCopies(copies []lang.Copy) sourceScope {
	for _, copied := range copies {
		s = s.bind(sourceName{name: copied.Name, value: s.lookup(copied.Of).value})
	}
	return s
}

// lists makes the copies of a stage, and gives a pointer to each list that its runs start with.
func (w *statementWriter) lists(copies []lang.Copy) []Doc {
	w.start, w.awaited = w.start.withCopies(copies), append(w.awaited, copies...)
	for _, copied := range copies {
		w.heap = append(w.heap, lang.Param{Name: copied.Name, Type: copied.Type})
	}
	for _, list := range w.heap[len(w.Pointers):] {
		w.start, w.pointers[list.Name] = w.auxiliary(w.start, "p_"+list.Name)
		w.stage.pointers = append(w.stage.pointers, w.pointers[list.Name])
	}
	w.Pointers = append(w.Pointers, w.stage.pointers...)
	lists := make([]Doc, len(w.heap))
	for i, list := range w.heap {
		lists[i] = Text(w.Pointers[i] + " |-> " + blockOf(list.Type, w.start.lookup(list.Name).value).Doc.Flat())
	}
	return lists
}

// enter names the indices of a family, and writes the size of each level.
func (s sourceScope) enter(levels []lang.Level) (inner sourceScope, indices []string, sizes []Expr) {
	for _, level := range levels {
		sizes = append(sizes, s.value(level.Size))
		var index string
		s, index = s.declare(level.Name)
		indices = append(indices, index)
	}
	return s, indices, sizes
}

func (w *statementWriter) product(components []*lang.Component) Doc {
	rows := make([]Doc, len(components))
	for n, component := range components {
		s, indices, sizes := w.start.enter(component.Levels)
		row := []Doc{Text("<" + strconv.Itoa(n+1))}
		for i, index := range indices {
			row = append(row, Text(", "+index+" < "), sizes[i].At(LevelCompare-1))
		}
		args := make([]Doc, len(component.Args))
		for i, arg := range component.Args {
			if arg.Type.IsList() {
				args[i] = Text(w.pointers[arg.Name])
			} else if value := s.value(arg); value.Level == LevelTop {
				args[i] = Apply(Atom(sorts[sortOf(arg.Type)].value), value).Doc // a coercion would go into the branches
			} else {
				args[i] = value.Doc
			}
		}
		rows[n] = Concat(Concat(row...), Text("> : "), s.definitions.Func(component.Callee).Doc,
			Text("("), Align(Join(Concat(Text(","), Space), args)), Text(")"))
	}
	return Concat(Text("[ "), Join(Concat(Newline, Text("| ")), rows), Text(" ]"))
}

func runIndex(component int, place ...string) Expr {
	return Atom("<<" + strings.Join(append([]string{strconv.Itoa(component + 1)}, place...), ", ") + ">>")
}

func pureAssertion(fact Expr) Doc { return Concat(Text(`\[`), Align(fact.Doc), Text("]")) }

// nameResults writes the assertions that name the results of a stage, after that many earlier components.
func (w *statementWriter) nameResults(components []*lang.Component, earlier int) {
	stage := w.stage
	w.end, stage.value = w.auxiliary(w.start, "v")
	w.end, stage.answers = w.auxiliary(w.end, "run")
	for n, component := range components {
		name := cmp.Or(component.Name, "result'"+strconv.Itoa(earlier+n+1))
		returned, outputs := w.returned(n, name, component), map[string]Expr{}
		stage.named = append(stage.named, returned...)
		given := func(copied lang.Copy) bool {
			return slices.ContainsFunc(component.Args, func(e *lang.Expr) bool { return e.Type.IsList() && e.Name == copied.Name })
		}
		for _, copied := range w.awaited {
			if given(copied) {
				final, pointer := w.result(copied.Name, typeName(copied.Type)), Atom(w.pointers[copied.Name])
				outputs[copied.Name] = final
				if before := w.start.lookup(copied.Name).value; !component.MayResize(copied.Name) {
					stage.lengths = append(stage.lengths, comparison("=").between(Apply(Atom("len"), final), Apply(Atom("len"), before)))
				}
				location := Atom(strconv.Itoa(slices.Index(w.Pointers, w.pointers[copied.Name])+1) + "%positive")
				stage.computed = append(stage.computed, w.finalList(n, copied.Type, location, final))
				stage.named = append(stage.named, Apply(Atom("arr"), runIndex(n), pointer, blockOf(copied.Type, final)).Doc)
			}
		}
		w.awaited = slices.DeleteFunc(w.awaited, given)
		stage.shown = slices.Concat(stage.shown, returned, w.listsShown(n, component, outputs))
	}
	w.Results = append(w.Results, stage.results...)
}

func (w *statementWriter) result(name, typ string) Expr {
	var ident string
	w.end, ident = w.end.declare(name)
	w.stage.results, w.idents[name] = append(w.stage.results, Binder{ident, typ}), ident
	return Atom(ident)
}

// returned says what the runs of the stage's component n return.
func (w *statementWriter) returned(n int, name string, component *lang.Component) []Doc {
	t, result := component.Callee.Result, Atom("VNone")
	if t != lang.None {
		result = w.result(name, strings.Repeat("Z -> ", len(component.Levels))+typeName(t))
	}
	if len(component.Levels) > 0 {
		w.end = w.end.bind(sourceName{name: name, value: result, levels: component.Levels, scope: w.start.names})
	}
	_, indices, sizes := w.end.with(w.start.names).enter(component.Levels)
	run := runIndex(n, indices...)
	gives := func(value Expr) Expr { return comparison("=").between(Apply(Atom(w.stage.value), run), value) }
	if t.IsList() {
		var ident string
		w.end, ident = w.auxiliary(w.end, "p_"+name)
		w.stage.results, w.stage.returnedAt[n] = append(w.stage.results, Binder{ident, "loc"}), ident
		w.heap = append(w.heap, lang.Param{Name: name, Type: t})
		pointer := Atom(ident)
		computed := Apply(Atom("loc_result"), Apply(Atom(w.stage.answers), run), pointer)
		w.stage.computed = append(w.stage.computed, w.finalList(n, t, computed, result), computed)
		return []Doc{pureAssertion(gives(pointer)), Apply(Atom("arr"), run, pointer, blockOf(t, result)).Doc}
	}
	var premises []Expr
	for i, index := range indices {
		premises = append(premises, below(Atom(index), sizes[i]))
	}
	if t != lang.None {
		result = Apply(result, atoms(indices)...)
		computed := Apply(Atom(sorts[sortOf(t)].result), Apply(Atom(w.stage.answers), run), result)
		w.stage.computed = append(w.stage.computed, abstract("fun", indices, " =>", computed))
	}
	return []Doc{pureAssertion(abstract("forall", indices, ",", connect(logic.OpImplies, append(premises, gives(result))...)))}
}

func (w *statementWriter) finalList(n int, t lang.Type, pointer, unknown Expr) Expr {
	return Apply(Atom(sorts[sortOf(t)].final), Apply(Atom(w.stage.answers), runIndex(n)), pointer, unknown)
}

func atoms(names []string) []Expr {
	exprs := make([]Expr, len(names))
	for i, name := range names {
		exprs[i] = Atom(name)
	}
	return exprs
}

func abstract(keyword string, variables []string, separator string, body Expr) Expr {
	if len(variables) == 0 {
		return body
	}
	return binding(Text(keyword+" "+strings.Join(variables, " ")+separator), body.Doc, LevelTop)
}
