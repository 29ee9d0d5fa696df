package coq

import (
	"fmt"
	"slices"
	"strconv"

	"lgtm/kernel"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// WitnessModule is the module of the library that examples and refutations need.
const WitnessModule = "Witness"

// cyclesModule refutes a run that never ends.
const cyclesModule = "Cycles"

func valueLiteral(v lang.Value) Expr {
	switch v.Type {
	case lang.Int:
		return numeral(v.Int.String())
	case lang.Bool:
		return Atom(strconv.FormatBool(v.Bool))
	case lang.Float:
		return FloatLiteral(v.Float)
	case lang.Rat:
		return fraction(v.Rat)
	}
	items := make([]Expr, len(v.Items))
	for i, item := range v.Items {
		items[i] = valueLiteral(item)
	}
	return numbers{v.Type == lang.RatList && len(items) > 0}.notation(func(items []Expr) Expr {
		return Expr{Doc: Concat(Text("["), Align(Join(Concat(Text(";"), Space), docsOf(items))), Text("]")), Level: LevelAtom}
	}, items...)
}

// Example proves that args meet the precondition of spec, whose statement d holds.
// That no requires fails is left to the theorem: computing it would square the cost.
func (d *Definitions) Example(spec *lang.Spec, args []lang.Value) Doc {
	statement := d.statements[spec]
	var lines []Doc
	for i, p := range statement.Params {
		lines = append(lines, Concat(Text("let "+p.Name+" : "+p.Type+" := "), valueLiteral(args[i]).Doc, Text(" in")))
	}
	precondition := connect(logic.OpAnd, statement.Requires...)
	lines = append(lines, Concat(precondition.Doc, Text(".")))
	return Concat(
		Text(Comment("The precondition can be met.")), Newline,
		Text("Example "+statement.Example+" :"), Nest(2, Newline, Join(Newline, lines)), Newline,
		Text("Proof. by_computation. Qed."))
}

// Refutation proves the negation of the statement of spec, which d holds.
func (d *Definitions) Refutation(spec *lang.Spec, c *kernel.Counterexample) Doc {
	statement := d.statements[spec]
	steps := []Doc{Text("intros H. unfold " + statement.Name + " in H.")}
	for i, p := range spec.Params {
		steps = append(steps, Concat(
			Text("specialize (H "), valueLiteral(c.Args[i]).Arg(), Text("). "+Comment(p.Name))))
	}
	steps = append(steps, statement.refute(spec, c)...)
	return Concat(
		Text(Comment(fmt.Sprintf("A counterexample. Line %d: %s", c.Pos.Line, c.Reason))), Newline, assumptions(spec),
		Text("Theorem "+statement.Negation+" : ~ "+statement.Name+"."), Newline,
		Text("Proof."), Nest(2, Newline, Join(Newline, steps)), Newline, Text("Qed."))
}

// refute ends a proof in which H is the statement at the counterexample's arguments.
func (s *SpecStatement) refute(spec *lang.Spec, c *kernel.Counterexample) []Doc {
	firstIsFalse := Text("apply proj1 in H. xfalse H.")
	if c.Phase == kernel.InRequires {
		return []Doc{firstIsFalse}
	}
	// The interpreter takes a step for each iteration, and a loop tests its guard once more.
	fuel := c.Steps + 1
	steps, located := []Doc{Text("xrequires H.")}, 0
	for number, stage := range s.stages {
		from, to := spec.StageSpan(number)
		if c.Phase == kernel.InArguments && c.Component < to {
			return append(steps, firstIsFalse)
		}
		steps = append(steps, Text("apply proj2 in H."))
		if len(stage.pointers) > 0 {
			pointers := []Doc{Text("H")}
			for range stage.pointers {
				located++
				pointers = append(pointers, Text(strconv.Itoa(located)))
			}
			steps = append(steps, Concat(Text("specialize ("), Align(Fill(pointers...)), Text(")%positive.")))
		}
		if c.Phase == kernel.InRun && c.Component < to {
			return append(steps, failingRun(c, c.Component-from, fuel))
		}
		steps = append(steps, stage.evaluate(fuel)...)
	}
	return append(steps, Text("xfalse H."))
}

// failingRun refutes the triple H by the counterexample's run of that component.
func failingRun(c *kernel.Counterexample, component, fuel int) Doc {
	place := make([]string, len(c.Index))
	for i, index := range c.Index {
		place[i] = strconv.FormatInt(index, 10)
	}
	tactic := "xstuck"
	if c.Endless {
		tactic = "xendless"
	}
	return Text(fmt.Sprintf("%s H %d (%s).", tactic, fuel, runIndex(component, place...)))
}

// evaluate turns the triple H into its postcondition, at the results that the evaluator finds.
func (s *statedStage) evaluate(fuel int) []Doc {
	steps := []Doc{Text(fmt.Sprintf("xevaluate H %d %s.", fuel, s.answers))}
	for _, result := range s.results {
		steps = append(steps, Text("xname H "+result.Name+"."))
	}
	steps = append(steps, Text("xconjuncts H."))
	// Backwards, since a returned list is found through the pointer that follows it.
	for i, result := range slices.Backward(s.results) {
		steps = append(steps, Concat(Text("xresult H "+result.Name+" "), s.computed[i].Arg(), Text(".")))
	}
	return steps
}
