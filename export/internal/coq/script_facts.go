package coq

import (
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// hypotheses are the facts of a goal as a script holds them: H1, H2 and so on.
// A conjunction is taken apart when it is introduced, so that a pure lemma can
// ask for just the parts that it needs. An interval stays whole.
type hypotheses struct {
	named        []*logic.Term
	conjunctions []*logic.Term // that were taken apart
	patterns     []string      // that introduce each fact
}

func hypothesesOf(facts []*logic.Term) *hypotheses {
	h := &hypotheses{}
	for _, fact := range facts {
		h.patterns = append(h.patterns, h.add(fact))
	}
	return h
}

func hypothesisName(i int) string { return "H" + strconv.Itoa(i+1) }

func (h *hypotheses) add(fact *logic.Term) (pattern string) {
	var parts []string
	for ; fact.Op() == logic.OpAnd && !isInterval(fact); fact = fact.Arg(1) {
		h.conjunctions = append(h.conjunctions, fact)
		parts = append(parts, h.add(fact.Arg(0)))
	}
	parts, h.named = append(parts, hypothesisName(len(h.named))), append(h.named, fact)
	return conjunctionPattern(parts)
}

func conjunctionPattern(parts []string) string {
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, " & ") + ")"
}

// term proves p if it is made of hypotheses, True and equations between equal variables or literals.
func (h *hypotheses) term(printer Printer, p *logic.Term) (Expr, bool) {
	if p.Op() == logic.OpTrue {
		return Atom("I"), true
	}
	if i := slices.IndexFunc(h.named, func(fact *logic.Term) bool { return logic.Equal(fact, p) }); i >= 0 {
		return Atom(hypothesisName(i)), true
	}
	switch p.Op() {
	case logic.OpAnd:
		left, hasLeft := h.term(printer, p.Arg(0))
		right, hasRight := h.term(printer, p.Arg(1))
		return Apply(Atom("conj"), left, right), hasLeft && hasRight
	case logic.OpEq:
		side := p.Arg(0)
		if side.Sort() != logic.Bool && side.Arity() == 0 && logic.Equal(side, p.Arg(1)) {
			return Apply(Atom("eq_refl"), printer.Value(side)), true
		}
	}
	return Expr{}, false
}

var purposes = [...]string{
	rules.Postcondition: "the postcondition holds",
	rules.WellDefined:   "no formula fails",
	rules.Safety:        "evaluation does not fail",
	rules.Asserted:      "the assertion holds",
	rules.OnEntry:       "the invariant holds on entry",
	rules.Preserved:     "an iteration preserves the invariant",
	rules.Midway:        "an intermediate assertion holds",
	rules.RunResult:     "a run returns what is claimed of it",
	rules.LemmaUse:      "the lemma applies",
	rules.Coverage:      "no run is left over",
	rules.DeadBranch:    "this path is never taken",
}

// pureUse is a proof of the goal of the Pure step n: an application of a
// lemma of its own, unless the goal is at hand.
func (w *scriptWriter) pureUse(n *rules.Node) Expr {
	h := hypothesesOf(n.Goal.Facts())
	if term, ok := h.term(w.Printer, n.Goal.Post()); ok {
		return term
	}
	facts, known := slices.Concat(h.named, h.conjunctions), len(w.lemmas.lemmas)
	use := w.lemmas.Add(facts, n.Goal.Post(), n.Step.(rules.Pure).Proof)
	if from := n.Goal.Origin(); len(w.lemmas.lemmas) > known {
		w.lemmas.lemmas[known] = Concat(origin("That", purposes[from.Purpose], from.Pos), w.lemmas.lemmas[known])
	}
	args := w.heads(use.Symbols)
	for _, i := range use.Facts {
		term, _ := h.term(w.Printer, facts[i])
		args = append(args, term)
	}
	return Apply(Atom(use.Name), args...)
}
