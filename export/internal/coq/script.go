package coq

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// scriptWriter turns a checked derivation into calls of the tactics of
// ProofMode.v, one for each step.
type scriptWriter struct {
	Printer
	claim   *rules.Claim
	names   symbolNames
	lemmas  *PureLemmas
	modules map[*lang.Spec]string // of the specs that serve as lemmas
}

// scriptContext is what a path through the script has, beyond the kernel's goal.
type scriptContext struct {
	summaries []int    // the component of each Summary so far
	images    int      // premises of Subst entered so far
	quoted    lang.Pos // the source line of the last comment
}

func (c scriptContext) summaryName(component int) string {
	last := 0
	for i, summarised := range c.summaries {
		if summarised == component {
			last = i + 1
		}
	}
	return "H_summary" + strconv.Itoa(last)
}

func (c scriptContext) knownName() string { return "H_known" + strconv.Itoa(c.images) }

// derive appends the sentences of n. The last premise of each step goes on at
// the same depth, and the others are in braces.
func (w *scriptWriter) derive(script []Doc, n *rules.Node, c scriptContext) []Doc {
	for {
		if lead, ok := n.Goal.Lead(); ok && lead.Stage == rules.AtCommand && isNewLine(lead.Cmd.Pos, c.quoted) {
			c.quoted = lead.Cmd.Pos
			script = append(script, Text(Comment(strings.TrimSpace(c.quoted.Text()))))
		}
		name, args := w.tactic(n, c)
		premises, first := n.Premises, 0
		if takesLemma(n) {
			args, first = append(args, Concat(Text("using "), w.pureUse(premises[0]).Arg())), 1
		}
		script = append(script, tacticCall(name, args...))
		if len(premises) == first {
			return script
		}
		last := len(premises) - 1
		for i := first; i < last; i++ {
			opening, inner := w.enter(n, i, c)
			script = append(script, braces(w.derive(opening, premises[i], inner)))
		}
		opening, inner := w.enter(n, last, c)
		if len(opening) == 1 && first == last && premiseTitle(n, last) == "" {
			script[len(script)-1] = Concat(script[len(script)-1], Space, opening[0])
		} else {
			script = append(script, opening...)
		}
		n, c = premises[last], inner
	}
}

func isNewLine(pos, last lang.Pos) bool {
	return pos.Text() != "" && (pos.File != last.File || pos.Line != last.Line)
}

// takesLemma reports whether the proof of n's first premise is an argument of its tactic.
func takesLemma(n *rules.Node) bool {
	switch n.Step.(type) {
	case rules.Let, rules.LetCall, rules.Ret, rules.Alc, rules.Asn, rules.Malloc, rules.MFree, rules.AsnArr,
		rules.Resize, rules.If, rules.Assert:
		return isPure(n.Premises[0]) && n.Premises[0].Goal.Origin().Purpose == rules.Safety
	case rules.Absurd:
		return isPure(n.Premises[0])
	}
	return false
}

func isPure(n *rules.Node) bool {
	_, ok := n.Step.(rules.Pure)
	return ok
}

// enter starts premise i of n: it says what the premise is, and names what is new in it.
func (w *scriptWriter) enter(n *rules.Node, i int, c scriptContext) ([]Doc, scriptContext) {
	premise, isLast := n.Premises[i].Goal, i == len(n.Premises)-1
	names := hypothesesOf(premise.Facts()).patterns[len(n.Goal.Facts()):]
	switch s := n.Step.(type) {
	case rules.Summary:
		if isLast {
			c.summaries = append(slices.Clip(c.summaries), s.Run)
			names = append(names, c.summaryName(s.Run))
		}
	case rules.Subst, rules.UseLemma:
		if i > 0 && !isLast {
			c.images++
			names = append(names, c.knownName())
		}
	}
	var opening []Doc
	if title := premiseTitle(n, i); title != "" {
		opening = []Doc{Text(Comment(title))}
	}
	return append(opening, w.introduce(premise.Symbols()[len(n.Goal.Symbols()):], names)...), c
}

// premiseTitle is empty where the premise explains itself.
func premiseTitle(n *rules.Node, i int) string {
	fromEnd := func(titles ...string) string {
		if at := len(titles) - len(n.Premises) + i; at >= 0 {
			return titles[at]
		}
		return ""
	}
	lead, hasLead := n.Premises[i].Goal.Lead()
	component := func() int { return position(n.Goal.Claim(), lead.Run) + 1 }
	switch n.Step.(type) {
	case rules.For:
		return fromEnd("The invariant holds on entry.", "An iteration, with its batch.", "After the loop.")
	case rules.While:
		if i == 0 {
			return "The invariant holds on entry."
		}
		return fromEnd("The guard does not fail.", "An iteration.", "After the loop.")
	case rules.If:
		return fromEnd("The test is true.", "The test is false.")
	case rules.NextStage:
		return fromEnd("What the stage yields.", "No argument of the next stage fails.",
			fmt.Sprintf("Stage %d.", n.Goal.SpecStage()+2))
	case rules.Focus, rules.SeqU:
		return fromEnd("The runs that are set aside.", "")
	case rules.Product, rules.Summary:
		if hasLead && (i < len(n.Premises)-1 || rules.Name(n.Step) == "Product") {
			return fmt.Sprintf("One run of component %d, a call of %s.", component(), lead.Callee.Name)
		}
	case rules.Cite:
		return fromEnd("The lemma applies.", "")
	case rules.Subst, rules.UseLemma:
		if i == 0 {
			return "The lemma applies."
		} else if i < len(n.Premises)-1 {
			return fmt.Sprintf("A run of component %d returns what the lemma's run does.", component())
		}
		return "After the call, with the lemma's postcondition."
	}
	return ""
}

// plainTactics are those of the rules that have no arguments.
var plainTactics = map[string]string{
	"Absurd": "xabsurd", "Finish": "xfinish", "Empty": "xempty", "Let": "xlet", "Call": "xcall", "Ret": "xret",
	"Alc": "xalloc", "Fr": "xfree", "Asn": "xassign", "Malloc": "xmalloc", "MFree": "xmfree", "AsnArr": "xstore",
	"Resize": "xresize", "If": "xif", "Assert": "xassert",
}

// tactic is the tactic of n's step, with its arguments.
func (w *scriptWriter) tactic(n *rules.Node, c scriptContext) (string, []Doc) {
	lead, _ := n.Goal.Lead()
	switch s := n.Step.(type) {
	case rules.Pure:
		return "xpure", []Doc{w.pureUse(n).Arg()}
	case rules.Conseq:
		return "xconseq", []Doc{w.assertion(s.Assertion, lead.Heap).Arg(), w.witnesses(s.Witnesses)}
	case rules.Frame:
		return "xframe", []Doc{naturals(s.Slots, 0).Arg()}
	case rules.SeqU1:
		return "xsequ1", []Doc{w.assertion(s.Mid, lead.Heap).Arg()}
	case rules.SeqU2:
		return "xsequ2", []Doc{w.assertion(s.Mid, lead.Heap).Arg()}
	case rules.WpNest:
		return "xin", []Doc{tag(w.claim, s.Run).Doc}
	case rules.NextStage:
		return "xstage", []Doc{w.propositions(s.Yield).Arg()}
	case rules.Focus:
		return "xfocus", withSpent(n, w.runSet(s.Set).Arg(), labelled("yields", w.Prop(s.Yield)))
	case rules.SeqU:
		return "xsequ", []Doc{w.Prop(s.Yield).Arg()}
	case rules.Product:
		return "xprod", []Doc{w.runSet(s.Each).Arg()}
	case rules.Summary:
		return "xsummary", []Doc{tag(w.claim, s.Run).Doc, w.places(s.Spec).Arg()}
	case rules.Reuse:
		return "xreuse", []Doc{Text(c.summaryName(lead.Run))}
	case rules.Subst:
		return "xsubst", w.subst(n, s)
	case rules.Snapshot:
		return "xsnapshot", []Doc{Text(strconv.Itoa(int(s.Slot)) + "%nat")}
	case rules.UseLemma:
		return "xlemma", w.useLemma(n, s)
	case rules.Tabulate:
		return "xtabulate", []Doc{w.Value(s.Size).Arg(), w.Value(s.Items).Arg()}
	case rules.Cite:
		return "xcite", w.cite(n, s)
	case rules.Known:
		return "xknown", []Doc{Text(c.knownName())}
	case rules.For:
		each := func(body Expr) Expr { return binding(Text("fun "+w.names.of(s.Counter)+" : Z =>"), body.Doc, LevelTop) }
		args := []Doc{each(w.assertion(s.Invariant, lead.Heap)).Arg()}
		if len(s.Witnesses) > 0 {
			args = append(args, w.witnesses(s.Witnesses))
		}
		if !s.Batch.Empty() {
			args = append(args, labelled("batch", each(w.runSet(s.Batch))))
		}
		return "xfor", withSpent(n, append(args, labelled("stop", w.Value(s.Stop)))...)
	case rules.While:
		invariant := w.assertion(s.Invariant, lead.Heap, labelled("measure", w.Value(s.Measure)), labelled("covered", w.runSet(s.Covered)))
		return "xwhile", withSpent(n, invariant.Arg(), w.witnesses(s.Witnesses))
	case rules.Establish:
		if args := withSpent(n, w.witnesses(s.Witnesses)); len(args) > 1 || len(s.Witnesses) > 0 {
			return "xestablish", args
		}
		return "xestablish", nil
	case rules.LetCall:
		if s.Result == nil {
			return "xletcall", nil
		}
		mid := w.assertion(s.Mid, lead.Heap, labelled("returns", w.symbolicValue(rules.Scalar(s.Result))))
		return "xletcall", []Doc{labelled("mid", mid)}
	}
	return plainTactics[rules.Name(n.Step)], nil
}

func lastSpent(n *rules.Node) [][]int { return n.Premises[len(n.Premises)-1].Goal.Spent() }

// withSpent adds the components of which the step evidently leaves nothing.
func withSpent(n *rules.Node, args ...Doc) []Doc {
	if spent := lastSpent(n)[0]; len(spent) > 0 {
		for i, component := range spent {
			spent[i] = position(n.Goal.Claim(), component)
		}
		return append(args, labelled("spent", naturals(spent, 1)))
	}
	return args
}

// introduce is the sentence that names the symbols and then the others, if there are any.
func (w *scriptWriter) introduce(symbols []logic.Symbol, others []string) []Doc {
	var names []Doc
	for _, s := range symbols {
		names = append(names, w.Head(s).Doc)
	}
	for _, name := range others {
		names = append(names, Text(name))
	}
	if names == nil {
		return nil
	}
	return []Doc{Nest(2, Text("intros "), Fill(names...), Text("."))}
}

// tacticCall puts a sentence on one line, or else each argument on a line of its own.
func tacticCall(name string, args ...Doc) Doc {
	if len(args) == 0 {
		return Text(name + ".")
	}
	return Group(Text(name+" "), Nest(2, Join(Line, args)), Text("."))
}

func braces(script []Doc) Doc { return Concat(Text("{ "), Nest(2, Join(Newline, script)), Text(" }")) }
