package coq

import (
	"cmp"
	"slices"
	"strings"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// lawShape says how the Coq lemma of a law takes its arguments. For each, there is a letter:
//
//	'.' it is written out, a formula as a Prop
//	'_' the same, but Coq infers it if all of the premises are given as terms
//	'b' a bool, or a function to bool
//	'c' a condition, which Coq infers as for '_'
//	'l' the list of a length
//
// After them, a reflected law takes the Reflection of its 'b' or 'c'.
type lawShape struct {
	args      string
	premises  int
	reflected bool
}

// A law that is not listed has all its arguments written out.
var lawShapes = map[string]lawShape{
	"not_and_left": {"__", 2, false}, "not_and_right": {"__", 2, false},
	"and_false_left": {"_.", 1, false}, "and_false_right": {"._", 1, false},
	"or_not_left": {"__", 2, false}, "or_not_right": {"__", 2, false},
	"or_left": {"_.", 1, false}, "or_right": {"._", 1, false},
	"not_or": {"__", 1, false}, "or_false": {"__", 2, false},
	"modus_ponens": {"__", 2, false}, "modus_tollens": {"__", 2, false},
	"not_implies": {"__", 1, false}, "implies_false": {"__", 2, false},
	"implies_vacuous": {"_.", 1, false}, "implies_true": {"._", 1, false},
	"not_not": {"_", 1, false}, "not_not_intro": {"_", 1, false},
	"iff_elim": {"__", 1, false}, "iff_intro": {"__", 1, false},

	"ite_elim": {"b..", 1, true}, "ite_intro": {"b..", 1, true},
	"ite_true": {"c..", 1, true}, "ite_false": {"c..", 1, true},
	"ite_indicator": {"b..", 0, false},

	"first_bounds": {"..b", 0, false}, "first_hit": {"..b", 1, true}, "first_least": {"..b", 0, true},

	"equal_sym": {"__", 1, false}, "equal_trans": {"___", 2, false},
	"congruent": {".__", 1, false}, "rewrite_with": {".__", 2, false},
	"apart": {"__", 1, false}, "len_nonneg": {"l", 0, false},
	"mul_mono": {"___", 2, false}, "mul_eq": {"__.", 1, false},

	"same_of_eq": {"__", 1, false}, "same_of_feq": {"__", 1, false}, "same_sym": {"__", 1, false},
	"same_trans": {"___", 2, false}, "same_finite": {"__", 2, false},
	"same_fadd": {"____", 2, false}, "same_fmul": {"____", 2, false}, "same_fma": {"______", 3, false},
	"fadd_zero": {"._", 1, false}, "fmul_zero": {"__", 2, false}, "fma_zero": {"__.", 2, false},

	"fle_trans": {"___", 2, false}, "fle_total": {"__", 3, false}, "fle_numbers": {"__", 1, false},
	"same_fle": {"____", 3, false}, "one_nan": {"__", 2, false},
	"flt_elim": {"__", 1, false}, "flt_intro": {"__", 2, false}, "feq_elim": {"__", 1, false}, "feq_intro": {"__", 2, false},
	"finite_elim": {"_", 1, false}, "finite_intro": {"_", 2, false}, "fle_infinities": {"_", 1, false},
}

// The lemma of a computed law has one more premise, an equation that Coq checks by evaluating it.
var computedLaws = map[string]bool{"fle_computed": true, "not_fle_computed": true}

// law is l applied to its arguments, but not yet to its premises.
func (w *pureWriter) law(l pure.Law, premisesAreTerms bool) []Expr {
	shape := lawShapes[l.Name()]
	infer := premisesAreTerms && len(l.Premises()) == shape.premises
	parts := []Expr{Atom(qualified(l.Name()))}
	if l.Rational() {
		parts[0] = Atom(exactLawsModule + "." + l.Name())
	}
	var reflection []Expr
	for i, arg := range l.Args() {
		letter := byte('.')
		if shape.args != "" {
			letter = shape.args[i]
		}
		if shape.reflected && (letter == 'b' || letter == 'c') {
			reflection = []Expr{Reflection(arg)}
		}
		switch {
		case infer && (letter == '_' && inferable(arg) || letter == 'c' && isPlain(arg)):
			parts = append(parts, Atom("_"))
		case letter == 'b' || letter == 'c':
			parts = append(parts, w.condition(arg))
		case letter == 'l':
			parts = append(parts, w.Head(arg.Symbol()))
		default:
			parts = append(parts, w.argument(arg))
		}
	}
	if computedLaws[l.Name()] {
		parts = append(parts, Atom("eq_refl"))
	}
	return append(parts, reflection...)
}

// inferable reports whether unification finds t as it is printed. It reduces an if
// whose condition computes, and lia would then see two atoms.
func inferable(t *logic.Term) bool { return t.Op() != logic.OpIte }

// isPlain reports whether Coq, given the Reflection of a condition, infers it as it is printed.
func isPlain(c *logic.Term) bool {
	return c.Op() != logic.OpTrue && c.Op() != logic.OpFalse && !hasConditional(c)
}

func (w *pureWriter) argument(t *logic.Term) Expr {
	body := t
	for body.Op() == logic.OpLambda {
		body = body.Arg(0)
	}
	if body.Sort() == logic.Bool {
		return w.prop(t)
	}
	return w.value(t)
}

// isTerm reports whether s is written as a term whose type Coq can infer.
func (s *pureStep) isTerm() bool {
	switch s.kind {
	case pure.StepAssumption:
		return true
	case pure.StepBoth:
		return s.branchesAreTerms()
	case pure.StepUse, pure.StepInstance:
		return s.rest == nil && s.branchesAreTerms()
	}
	return false
}

func (s *pureStep) branchesAreTerms() bool {
	return !slices.ContainsFunc(s.branches, func(b *pureStep) bool { return !b.isTerm() })
}

// application is the lemma or hypothesis that s applies, with a hole for each of the open branches.
func (w *pureWriter) application(s *pureStep) (e Expr, open []*pureStep) {
	var parts []Expr
	switch s.kind {
	case pure.StepAssumption:
		if len(s.uses) == 0 {
			return Atom("I"), nil
		}
		return w.proof(s.uses[0]), nil
	case pure.StepBoth:
		parts = []Expr{Atom("conj")}
	case pure.StepAbsurd:
		parts = []Expr{Atom("clashing"), w.proof(s.uses[0])}
		if s.goal.Op() == logic.OpFalse {
			parts = parts[1:]
		}
	case pure.StepInstance:
		parts = []Expr{w.proof(s.uses[0]), Atom("_")}
		if at := s.source.At(); at.Size() == 1 || !inferable(at) || !s.branchesAreTerms() {
			parts[1] = w.value(at)
		}
	default:
		parts = w.law(s.source.Law(), s.branchesAreTerms())
	}
	for _, branch := range s.branches {
		switch {
		case branch.isTerm():
			proof, _ := w.application(branch)
			parts = append(parts, proof)
		case branch.kind == pure.StepArith && s.kind != pure.StepBoth:
			parts = append(parts, Atom("ltac:("+arithCall(branch)+")"))
		default:
			parts, open = append(parts, Atom("_")), append(open, branch)
		}
	}
	return Apply(parts[0], parts[1:]...), open
}

func arithCall(s *pureStep) string {
	var names []string
	for _, h := range s.uses {
		names = h.appendNames(names)
	}
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	return strings.Join(append([]string{"arith"}, slices.Compact(names)...), " ")
}

func (w *pureWriter) farkasCall(s *pureStep) []Doc {
	var proofs, weights []Expr
	for i, weight := range s.source.Weights() {
		proofs, weights = append(proofs, w.proof(s.weighed[i])), append(weights, numeral(weight.String()))
	}
	return []Doc{Text("farkas"), tuple(proofs).Arg(), tuple(weights).Arg()}
}

// sentences puts each on a line of its own, unless there are two and the enclosing Group fits.
func sentences(lines []Doc) Doc {
	if len(lines) == 2 {
		return Join(Line, lines)
	}
	return Join(Newline, lines)
}

// sentence is one call of a tactic.
func sentence(words ...Doc) Doc {
	if len(words) > 1 {
		// The first argument stays beside the tactic's name, and breaks inside if it must.
		words = slices.Concat([]Doc{Concat(words[0], Text(" "), words[1])}, words[2:])
	}
	return Group(Nest(2, Fill(words...)), Text("."))
}

// say adds a sentence, after the definitions of the names that it uses.
func (w *pureWriter) say(lines []Doc, words ...Doc) []Doc {
	lines = append(append(lines, w.searches.pending...), sentence(words...))
	w.searches.pending = nil
	return lines
}

// blocks adds the proofs of the goals, each in braces.
func (w *pureWriter) blocks(lines []Doc, goals ...*pureStep) []Doc {
	for _, goal := range goals {
		leave := w.enterBlock()
		lines = append(lines, Group(Text("{ "), Nest(2, sentences(w.script(nil, nil, goal))), Text(" }")))
		leave()
	}
	return lines
}

// lastInLine proves the goals, the last without braces so that long proofs stay flat.
func (w *pureWriter) lastInLine(lines []Doc, goals []*pureStep) []Doc {
	last := len(goals) - 1
	return w.script(w.blocks(lines, goals[:last]...), nil, goals[last])
}

// script adds the tactics for s to lines, after one that introduces the patterns.
func (w *pureWriter) script(lines, patterns []Doc, s *pureStep) []Doc {
	added := func() string { return w.pattern(s.adds[0], false) }
	if s.kind == pure.StepIntro || s.kind == pure.StepSuppose || s.kind == pure.StepContra && s.goal.Op() == logic.OpNot {
		if s.kind == pure.StepIntro {
			name, release := w.bind(s.variable)
			defer release()
			patterns = append(patterns, Text(name))
		}
		if s.adds != nil {
			patterns = append(patterns, Text(added()))
		}
		return w.script(lines, patterns, s.rest)
	}
	say := func(words ...Doc) { lines = w.say(lines, words...) }
	if len(patterns) > 0 {
		say(append([]Doc{Text("intros")}, patterns...)...)
	}
	switch s.kind {
	case pure.StepArith:
		return w.say(lines, Text(arithCall(s)))
	case pure.StepFarkas:
		if s.weighed != nil {
			return w.say(lines, w.farkasCall(s)...)
		}
		return w.say(lines, Text("exfalso; "+arithCall(s)))
	case pure.StepCases:
		yes, no := added(), w.pattern(s.adds[1], false)
		say(Text("cases"), w.prop(s.source.Formula()).Arg(), Text("as "+yes+", "+no))
		return w.lastInLine(lines, s.branches)
	case pure.StepContra:
		say(Text("contra " + added()))
	case pure.StepObtain, pure.StepChoose:
		witness := w.witness(s)
		name, release := w.bind(s.variable)
		defer release()
		say(Text("pose proof"), witness.Arg(), Text("as ["+name+" "+added()+"]"))
	case pure.StepHave:
		lines = w.have(lines, s)
	default:
		proof, open := w.application(s)
		switch {
		case s.rest == nil && open == nil:
			return w.say(lines, Text("exact"), proof.Arg())
		case s.kind == pure.StepBoth && len(open) == 2:
			return w.lastInLine(w.say(lines, Text("split")), open)
		case s.rest == nil:
			return w.lastInLine(w.say(lines, Text("refine"), proof.Arg()), open)
		case open == nil:
			say(Text("pose proof"), proof.Arg(), Text("as "+added()))
		default:
			say(Text("derive"), proof.Arg(), Text("as "+added()))
			lines = w.blocks(lines, open...)
		}
	}
	return w.script(lines, nil, s.rest)
}

func (w *pureWriter) have(lines []Doc, s *pureStep) []Doc {
	why, as := s.branches[0], "as "+w.pattern(s.adds[0], false)
	if why.isTerm() {
		proof, _ := w.application(why)
		return w.say(lines, Text("pose proof"), proof.Arg(), Text(as))
	}
	fact := w.prop(why.goal).Arg()
	if why.isLeaf() {
		return w.say(lines, Text("assert"), fact, Text(as+" by "+arithCall(why)))
	}
	return w.blocks(w.say(lines, Text("assert"), fact, Text(as)), why)
}

// witness proves the existential that an Obtain or a Choose opens.
func (w *pureWriter) witness(s *pureStep) Expr {
	if s.kind == pure.StepObtain {
		return w.proof(s.uses[0])
	}
	q := s.source.Formula()
	var args []Expr
	for _, arg := range q.Args() {
		args = append(args, w.argument(arg))
	}
	lemmas := map[logic.Op]string{logic.OpAny: "choose_any", logic.OpAll: "choose_all", logic.OpEvery: "choose_every"}
	return Apply(Atom(lemmas[q.Op()]), args...)
}
