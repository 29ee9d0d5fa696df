package coq

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// The logical names of the goals that users prove, and of their files.
const (
	GoalsPrefix  = "Goals"
	ByHandPrefix = "ByHand"
)

// HandModule is the logical name of the file that proves spec.
func HandModule(spec *lang.Spec) string {
	return ByHandPrefix + "." + strings.TrimSuffix(spec.Proof, ".v")
}

func handTheorem(spec *lang.Spec) string { return Ident(spec.Name + "_by_hand") }

// handGoal is what the user proves: the plain statement, with nothing about heaps if nothing runs.
func (w *statementWriter) handGoal() Doc {
	post, first := connect(logic.OpAnd, w.Ensures...), *w.stages[0]
	switch {
	case len(w.spec.Components) == 0:
		return quantified("forall", w.Params, Concat(w.premises(false), post.At(levelOr)))
	case w.spec.ProvedInFull():
		post.Doc = w.fullFrom(1)
	default:
		first.named, post = first.shown, connect(logic.OpAnd, slices.Concat(first.lengths, w.Ensures)...)
	}
	return quantified("forall", slices.Concat(w.Params, first.pointerBinders()), Concat(w.premises(false), first.triple(post.Doc)))
}

// listsShown are the lists of a run that may write, all of which a goal by hand gives back.
func (w *statementWriter) listsShown(n int, component *lang.Component, outputs map[string]Expr) (shown []Doc) {
	if len(component.Levels) > 0 || len(outputs) == 0 && !component.Callee.Result.IsList() && component.Callee.OnlyReads() {
		return nil
	}
	for slot, pointer := range w.Pointers {
		list := w.heap[slot]
		items, written := outputs[list.Name]
		if !written {
			items = w.start.lookup(list.Name).value
		}
		shown = append(shown, Apply(Atom("arr"), runIndex(n), Atom(pointer), blockOf(list.Type, items)).Doc)
	}
	return shown
}

func (s *SpecStatement) handPointers(spec *lang.Spec) []string {
	if len(spec.Components) == 0 {
		return nil
	}
	return s.stages[0].pointers
}

// HandGoal is the Coq file that defines what the user is to prove of spec. It depends on the source alone.
func HandGoal(spec *lang.Spec) ([]byte, error) {
	d := NewDefinitions(spec)
	statement, err := d.Statement(spec)
	if err != nil {
		return nil, err
	}
	parts := []Doc{heading("The goal for a proof by hand", spec), preludeOf(spec), spaced(d.docs)}
	if spec.ProvedInFull() {
		parts = append(parts, spaced(d.details))
	}
	return paragraphs(append(parts, definition(assumptions(spec), statement.goalName, nil, "Prop", statement.goal))...), nil
}

// Scaffold is a file to start a proof by hand from. It imports the HandGoal from that module.
func Scaffold(spec *lang.Spec, module string) (string, error) {
	statement, err := NewDefinitions(spec).Statement(spec)
	if err != nil {
		return "", err
	}
	header := []Doc{Text("From Coq Require Import Lia ZifyBool."), preludeOf(spec, "Pure", "Tactics")}
	if spec.Exact {
		header = append(header, exactLibrary)
	}
	header = append(header, Text("From "+GoalsPrefix+" Require Import "+strings.TrimPrefix(module, GoalsPrefix+".")+"."))
	var goal []Doc
	for line := range strings.Lines(statement.goal.String()) {
		indent := len(line) - len(strings.TrimLeft(line, " "))
		goal = append(goal, Text("(* "+strings.Repeat(" ", indent)+strings.TrimPrefix(Comment(line), "(* ")))
	}
	var names []string
	for _, p := range statement.Params {
		names = append(names, p.Name)
	}
	script := Text("  unfold " + statement.goalName + ".")
	if names = slices.Concat(names, statement.handPointers(spec), premiseNames(statement)); names != nil {
		script = Nest(4, Text("  intros "), Fill(texts(names)...), Text("."))
	}
	theorem := Text("Theorem " + handTheorem(spec) + " : " + statement.goalName + ".")
	return string(paragraphs(
		Text(Comment("A proof by hand of "+spec.Name+" in "+filepath.Base(spec.Pos.File.Path)+".")), Join(Newline, header),
		Join(Newline, append(goal, theorem, Text("Proof."), script, Text("Admitted."))))), nil
}

func texts(words []string) []Doc {
	docs := make([]Doc, len(words))
	for i, word := range words {
		docs[i] = Text(word)
	}
	return docs
}

func premiseNames(statement *SpecStatement) []string {
	names := make([]string, len(statement.Requires))
	for i := range names {
		names[i] = hypothesisName(i)
	}
	return names
}

func (w *scriptWriter) handName() string { return Ident(w.claim.Spec.Name) + "'by_hand" }

// handProof restates the user's theorem over the certificate's own definitions.
func (w *scriptWriter) handProof(statement *SpecStatement) Doc {
	spec := w.claim.Spec
	if spec.Proof == "" {
		return Doc{}
	}
	return Concat(Text(Comment("Proved by hand in "+spec.Proof+".")), Newline,
		Text("Lemma "+w.handName()+" :"), Nest(2, Newline, statement.goal, Text(".")),
		proofBlock([]Doc{Text("exact " + HandModule(spec) + "." + handTheorem(spec) + ".")}))
}

// byHand is the step ByHand. Any distinct pointers serve, since no run depends on where its lists lie.
func (w *scriptWriter) byHand(d *Definitions, statement *SpecStatement) Doc {
	args := w.heads(w.claim.Params)
	for i := range statement.handPointers(w.claim.Spec) {
		args = append(args, Atom(strconv.Itoa(i+1)+"%positive"))
	}
	theorem := Apply(Atom(w.handName()), args...).Arg()
	if len(w.claim.Runs) == 0 {
		return tacticCall("xbyhand", theorem)
	}
	stage := statement.stages[0]
	components := make([]Expr, len(w.claim.Runs))
	for n, run := range w.claim.Runs {
		pointer := Atom("1%positive")
		if name, returnsList := stage.returnedAt[n]; returnsList {
			pointer = Atom(name)
		}
		components[n] = Expr{Doc: Concat(Text("("), w.component(d, run, nil).Arg(), Text(", "), pointer.Doc, Text(")"))}
	}
	shown := column(components)
	if len(stage.results) > 0 {
		shown = binding(Concat(Text("fun "), Fill(binderGroups(stage.results)...), Text(" =>")), shown, LevelTop).Doc
	}
	return tacticCall("xbyhand", theorem, labelled("results", Expr{Doc: shown, Level: LevelTop}))
}

// fullyByHand ends the proof of a statement whose triple the user has proved in full.
func (w *scriptWriter) fullyByHand(statement *SpecStatement) []Doc {
	pointers, premises := statement.stages[0].pointers, premiseNames(statement)
	script := w.introduce(nil, pointers)
	if len(premises) > 0 {
		script = append(script, Text("pose proof H_requires as "+conjunctionPattern(premises)+"."))
	}
	theorem := Apply(Atom(w.handName()), slices.Concat(w.heads(w.claim.Params), atoms(pointers), atoms(premises))...)
	return append(script, tacticCall("exact", theorem.Arg()))
}

func isByHand(n *rules.Node) bool {
	_, ok := n.Step.(rules.ByHand)
	return ok
}
