package coq

import (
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
type SpecStatement struct {
	Name, Plain                              string
	Theorem, PlainTheorem, Negation, Example string // names that are free for these

	Params   []Binder
	Pointers []string // to the list parameters, then to the copies
	Results  []Binder // of the postcondition's existential quantifier

	// Its parts, with predicates folded.
	Requires, Ensures                                 []Expr
	RequiresDefined, ArgumentsDefined, EnsuresDefined Expr

	idents   map[string]string // of the parameters and results, by their names in the claim
	plain    Doc               // defines Plain
	computed []Expr            // each result in terms of the evaluator's answers, if the pointers are 1, 2, ...
	answers  string            // the name of these
}

// Statement is a Coq file that defines both statements of spec. It needs only the
// trusted files, of this library or of any that was released and can express spec.
func Statement(spec *lang.Spec) (text string, statement *SpecStatement, err error) {
	d := NewDefinitions(spec)
	if statement, err = d.Statement(spec); err != nil {
		return "", nil, err
	}
	return string(paragraphs(Prelude(), spaced(d.docs), statement.plain, spaced(d.details))), statement, nil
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
	start    sourceScope       // of the components: a copy is its original
	end      sourceScope       // of the ensures formulas
	pointers map[string]string // by the name of the list
	value    string            // the hyper-value
}

func (w *statementWriter) write(d *Definitions) {
	w.start, w.Params = sourceScope{definitions: d}.parameters(w.spec.Params)
	for i, p := range w.spec.Params {
		w.idents[p.Name] = w.Params[i].Name
	}
	w.Requires = w.start.props(w.spec.Requires)
	w.RequiresDefined = w.condition("requires", "No requires formula fails", w.Params, w.start.inOrder(w.spec.Requires))

	lists := w.lists()
	var conditions []Expr
	for _, component := range w.spec.Components {
		conditions = append(conditions, w.start.componentConditions(component.Levels, component.Args)...)
	}
	w.ArgumentsDefined = w.condition("arguments", "No size and no argument of a component fails",
		w.Params, connect(logic.OpAnd, conditions...))

	runs := Concat(
		Text("{{ arrs(["), Align(Join(Concat(Text(";"), Space), lists)), Text("]) }}"), Newline, w.product(), Newline)
	results, ensures := w.postcondition()
	triple := func(post Doc) Doc {
		conjuncts := Join(Concat(Text(` \*`), Newline), append(slices.Clip(results), pureAssertion(Expr{Doc: post})))
		return Concat(runs, Text("{{ "+w.value+", "), Nest(3, quantified(`\exists`, w.Results, conjuncts)), Text(" }}"))
	}
	pointers := make([]Binder, len(w.Pointers))
	for i, name := range w.Pointers {
		pointers[i] = Binder{name, "loc"}
	}
	full := quantified("forall", w.Params, Concat(
		w.RequiresDefined.Doc, Text(` /\`), Newline,
		Text("("), Align(
			connect(logic.OpAnd, w.Requires...).At(levelOr), Text(" ->"), Newline,
			w.ArgumentsDefined.Doc, Text(` /\ `+Comment("No argument fails.")), Newline,
			quantified("forall", pointers, triple(Concat(w.EnsuresDefined.Doc, Text(` /\`), Newline, ensures.At(LevelAnd))))),
		Text(")")))
	d.details = append(d.details, definition(origin("Spec", w.spec.Name, w.spec.Pos), w.Name, nil, "Prop", full))

	// These names are taken last, so that they displace none that release 0.1.0 gave.
	w.Plain, w.PlainTheorem = d.global(w.spec.Name+"_plain_statement"), d.global(w.spec.Name+"_plain")
	var premises []Doc
	for _, formula := range w.Requires {
		premises = append(premises, formula.At(levelOr), Text(" ->"), Newline)
	}
	plain := quantified("forall", slices.Concat(w.Params, pointers), Concat(Concat(premises...), triple(ensures.Doc)))
	w.plain = definition(origin("Spec", w.spec.Name, w.spec.Pos), w.Plain, nil, "Prop", plain)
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
func (w *statementWriter) condition(part, comment string, binders []Binder, body Expr) Expr {
	if body.Doc.width == len("True") && body.String() == "True" {
		return body
	}
	d, mentioned := w.start.definitions, identifiers(body.Doc.Flat())
	binders = slices.DeleteFunc(slices.Clone(binders), func(b Binder) bool { return !slices.Contains(mentioned, b.Name) })
	name := d.global(w.spec.Name + "_" + part + "_defined")
	d.details = append(d.details, definition(Concat(Text(Comment(comment+".")), Newline), name, binders, "Prop", body.Doc))
	args := make([]Expr, len(binders))
	for i, b := range binders {
		args[i] = Atom(b.Name)
	}
	return Apply(Atom(name), args...)
}

func blockOf(t lang.Type, items Expr) Expr {
	if t == lang.FloatList {
		return Apply(Atom("Floats"), items)
	}
	return Apply(Atom("Ints"), items)
}

// lists gives a pointer to each list that the runs start with.
func (w *statementWriter) lists() []Doc {
	var lists []Doc
	add := func(name string, t lang.Type) {
		w.start, w.pointers[name] = w.auxiliary(w.start, "p_"+name)
		w.Pointers = append(w.Pointers, w.pointers[name])
		lists = append(lists, Text(w.pointers[name]+" |-> "+blockOf(t, w.start.lookup(name).value).Doc.Flat()))
	}
	for _, p := range w.spec.Params {
		if p.Type.IsList() {
			add(p.Name, p.Type)
		}
	}
	for _, copied := range w.spec.Copies {
		w.start = w.start.bind(sourceName{name: copied.Name, value: w.start.lookup(copied.Of).value})
		add(copied.Name, copied.Type)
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

var valueConstructors = map[lang.Type]string{lang.Int: "VInt", lang.Bool: "VBool", lang.Float: "VFloat"}

func (w *statementWriter) product() Doc {
	rows := make([]Doc, len(w.spec.Components))
	for n, component := range w.spec.Components {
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
				args[i] = Apply(Atom(valueConstructors[arg.Type]), value).Doc // a coercion would go into the branches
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

// postcondition gives the assertions that name the results, and what is ensured of these.
func (w *statementWriter) postcondition() (conjuncts []Doc, ensures Expr) {
	w.end, w.value = w.auxiliary(w.start, "v")
	w.end, w.answers = w.auxiliary(w.end, "run")
	for n, component := range w.spec.Components {
		conjuncts = append(conjuncts, w.returned(n, component)...)
		for _, copied := range w.spec.Copies {
			if slices.ContainsFunc(component.Args, func(e *lang.Expr) bool { return e.Type.IsList() && e.Name == copied.Name }) {
				final, pointer := w.result(copied.Name, typeName(copied.Type)), Atom(w.pointers[copied.Name])
				location := Atom(strconv.Itoa(slices.Index(w.Pointers, w.pointers[copied.Name])+1) + "%positive")
				w.computed = append(w.computed, w.finalList(n, copied.Type, location, final))
				conjuncts = append(conjuncts, Apply(Atom("arr"), runIndex(n), pointer, blockOf(copied.Type, final)).Doc)
			}
		}
	}
	w.EnsuresDefined = w.condition("ensures", "No ensures formula fails",
		slices.Concat(w.Params, w.Results), w.end.inOrder(w.spec.Ensures))
	w.Ensures = w.end.props(w.spec.Ensures)
	return conjuncts, connect(logic.OpAnd, w.Ensures...)
}

func (w *statementWriter) result(name, typ string) Expr {
	var ident string
	w.end, ident = w.end.declare(name)
	w.Results, w.idents[name] = append(w.Results, Binder{ident, typ}), ident
	return Atom(ident)
}

// returned says what the runs of component n return.
func (w *statementWriter) returned(n int, component *lang.Component) []Doc {
	name, t, result := component.Name, component.Callee.Result, Atom("VNone")
	if name == "" {
		name = "result'" + strconv.Itoa(n+1)
	}
	if t != lang.None {
		result = w.result(name, strings.Repeat("Z -> ", len(component.Levels))+typeName(t))
	}
	if len(component.Levels) > 0 {
		w.end = w.end.bind(sourceName{name: name, value: result, levels: component.Levels, scope: w.start.names})
	}
	_, indices, sizes := w.end.with(w.start.names).enter(component.Levels)
	run := runIndex(n, indices...)
	gives := func(value Expr) Expr { return comparison("=").between(Apply(Atom(w.value), run), value) }
	if t.IsList() {
		var ident string
		w.end, ident = w.auxiliary(w.end, "p_"+name)
		w.Results = append(w.Results, Binder{ident, "loc"})
		pointer := Atom(ident)
		computed := Apply(Atom("loc_result"), Apply(Atom(w.answers), run), pointer)
		w.computed = append(w.computed, w.finalList(n, t, computed, result), computed)
		return []Doc{pureAssertion(gives(pointer)), Apply(Atom("arr"), run, pointer, blockOf(t, result)).Doc}
	}
	var premises []Expr
	for i, index := range indices {
		premises = append(premises, below(Atom(index), sizes[i]))
	}
	if t != lang.None {
		result = Apply(result, atoms(indices)...)
		computed := Apply(Atom(t.String()+"_result"), Apply(Atom(w.answers), run), result)
		w.computed = append(w.computed, abstract("fun", indices, " =>", computed))
	}
	return []Doc{pureAssertion(abstract("forall", indices, ",", connect(logic.OpImplies, append(premises, gives(result))...)))}
}

func (w *statementWriter) finalList(n int, t lang.Type, pointer, unknown Expr) Expr {
	return Apply(Atom("final_"+t.Elem().String()+"s"), Apply(Atom(w.answers), runIndex(n)), pointer, unknown)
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
