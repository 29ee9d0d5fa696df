package solver

import (
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// witness is a variable that the search has named for a quantifier.
type witness struct {
	quantified *logic.Term
	name       string
	used       bool
}

// block collects the steps that add hypotheses before some last step.
type block struct {
	have    []lit
	implied []*clause // learned clauses that are hypotheses as a whole
	steps   []func(rest *pure.Proof) *pure.Proof
}

func (b *block) add(step func(rest *pure.Proof) *pure.Proof) { b.steps = append(b.steps, step) }

func (b *block) close(last *pure.Proof) *pure.Proof {
	for _, step := range slices.Backward(b.steps) {
		last = step(last)
	}
	return last
}

// frame is a subproof. It knows reasons for some literals, and proves each the first time that it is needed.
type frame struct {
	parent  *frame
	reasons []step
	inLeaf  bool
	block
}

// writer turns the reasons behind a conflict into a proof.
type writer struct {
	*search
	top              *frame
	core             []*clause // the facts and lemmas that the proof rests on
	steps, leafCases int       // written so far
	denied           bool      // the negated goal has been supposed, which is put off until it is needed
	leaf             *leaf     // the Arith step that is being written
}

// A replay may take replayShare times the work of the search, and minReplay steps in any case.
const replayShare, minReplay = 2, 2000

// certificate is the cheaper of the search's own proof and that of a replay.
func (s *search) certificate(conflict *clause, searched int) (proof *pure.Proof) {
	first := &writer{search: s, top: &frame{}}
	proof = first.write(conflict)
	if first.steps <= 2 && first.leafCases <= 2 {
		return proof
	}
	left := s.ticks
	defer func() {
		s.ticks = left
		survive(recover())
	}()
	s.ticks = max(replayShare*searched, minReplay*ticksPerStep)
	second := &writer{search: s, top: &frame{}}
	if conflict := s.replay(first.core); conflict != nil {
		if shorter := second.write(conflict); 4*second.cost() <= 5*first.cost() {
			return shorter
		}
	}
	return proof
}

// cost is roughly the time that Coq takes, in steps other than leaves.
func (w *writer) cost() int { return w.steps + 6*w.leafCases }

func (w *writer) write(conflict *clause) *pure.Proof {
	for _, v := range w.witnesses {
		v.used = false
	}
	w.count(nil, conflict, map[*node]bool{})
	last := w.refute(w.top, conflict)
	if w.goal != nil && !w.denied {
		w.top.add(w.deny)
	}
	proof := w.top.close(last)
	for _, v := range slices.Backward(w.witnesses) {
		if v.used {
			proof = pure.Choose(v.quantified, v.name, proof)
		}
	}
	return proof
}

// formula is the hypothesis that stands for l.
func (s *search) formula(l lit) *logic.Term {
	if l.negative() {
		return logic.Not(s.node(l).formula)
	}
	return s.node(l).formula
}

func doubleNegation(f *logic.Term) bool { return f.Op() == logic.OpNot && f.Arg(0).Op() == logic.OpNot }

// assumed proves f from the hypothesis that stands for its literal.
func assumed(f *logic.Term) *pure.Proof {
	if doubleNegation(f) {
		return use(pure.NotNotIntro(f.Arg(0).Arg(0)), pure.Assumption())
	}
	return pure.Assumption()
}

// plain turns the hypothesis f into the one that stands for its literal.
func plain(f *logic.Term, rest *pure.Proof) *pure.Proof {
	if doubleNegation(f) {
		p := f.Arg(0).Arg(0)
		return pure.Use(pure.NotNot(p), []*pure.Proof{pure.Assumption()}, plain(p, rest))
	}
	return rest
}

func use(l pure.Law, rest *pure.Proof) *pure.Proof {
	var premises []*pure.Proof
	for _, p := range l.Premises() {
		premises = append(premises, assumed(p))
	}
	if l.Name() == "all_at" && len(premises) == 2 {
		return pure.Instance(l.Premises()[0], l.Args()[3], premises[1], rest)
	}
	return pure.Use(l, premises, rest)
}

func useAll(laws []pure.Law, rest *pure.Proof) *pure.Proof {
	for _, l := range slices.Backward(laws) {
		rest = use(l, rest)
	}
	return rest
}

func (w *writer) enter(parent *frame, reasons []step, given ...lit) *frame {
	return &frame{parent: parent, reasons: reasons, inLeaf: w.leaf != nil, block: block{have: given}}
}

// owner is the frame that knows why l holds, with the reason; that is nil if the frame supposes l.
func (w *writer) owner(f *frame, l lit) (*frame, *clause) {
	for ; f.parent != nil; f = f.parent {
		for _, st := range f.reasons {
			if st.lit == l {
				return f, st.reason
			}
		}
		if slices.Contains(f.have, l) {
			return f, nil
		}
	}
	return f, w.node(l).reason
}

// blockOf is where the steps of f go: a leaf repeats within itself what it takes over from outside.
func (w *writer) blockOf(f *frame) *block {
	if w.leaf != nil && !f.inLeaf {
		return &w.leaf.block
	}
	return &f.block
}

func (f *frame) has(l lit) bool {
	return f != nil && (slices.Contains(f.have, l) || f.parent.has(l))
}

// need makes l a hypothesis in f.
func (w *writer) need(f *frame, l lit) {
	if w.leaf != nil {
		w.needInLeaf(f, l)
	} else if !f.has(l) {
		owner, reason := w.owner(f, l)
		w.derive(owner, l, reason)
	}
}

// needOthers makes each literal of c false, but for the one at position except.
func (w *writer) needOthers(f *frame, c *clause, except int) {
	for i, l := range c.lits {
		switch {
		case i == except:
		case c.kind == lemma && c.law != nil && w.leaf == nil:
			w.needConjuncts(f, l.not())
		default:
			w.need(f, l.not())
		}
	}
}

// needConjuncts makes l provable by Assumption, which joins conjunctions itself.
func (w *writer) needConjuncts(f *frame, l lit) {
	n := w.node(l)
	if !f.has(l) && n.formula.Op() == logic.OpAnd && !doubleNegation(n.formula.Arg(0)) && !doubleNegation(n.formula.Arg(1)) {
		if owner, reason := w.owner(f, l); reason == n.parts[2] && w.costlyPremises(owner, l, reason, maxLookBack) < 2 {
			w.need(owner, n.sides[0])
			w.need(owner, n.sides[1])
			return
		}
	}
	w.need(f, l)
}

// direct is the position of l if c yields it in one step, and otherwise -1.
func (c *clause) direct(l lit) int {
	i := slices.Index(c.lits, l)
	if c.kind == linear || c.kind == identity || c.kind == learned || c.kind == lemma && i != len(c.lits)-1 || slices.Contains(c.lits[i+1:], l) {
		return -1
	}
	return i
}

// derive adds l to f, where all other literals of c are false.
func (w *writer) derive(f *frame, l lit, c *clause) {
	b, goal := w.blockOf(f), w.formula(l)
	why := w.tryLeaf(f, l, c)
	switch i := c.direct(l); {
	case why != nil:
	case i >= 0:
		w.conclude(f, c, i)
	default:
		inner := w.enter(f, nil, l.not())
		why = pure.Contra(inner.close(w.refute(inner, c)))
	}
	if why != nil {
		b.add(func(rest *pure.Proof) *pure.Proof { return pure.Have(goal, why, rest) })
	}
	b.have = append(b.have, l)
	if w.leaf == nil && c.kind != given {
		w.steps++
	}
}

// refute is a last step for f that proves False, where all literals of c are false.
func (w *writer) refute(f *frame, c *clause) *pure.Proof {
	if proof := w.tryLeaf(f, noLit, c); proof != nil {
		return proof
	}
	switch {
	case c.kind == identity:
		w.needOthers(f, c, -1)
		return w.cancel(c)
	case c.kind == linear:
		w.needOthers(f, c, -1)
		return w.combine(c)
	case c.kind == learned && w.measure(c).shared():
		w.needOthers(f, c, -1)
		return pure.Absurd(w.share(c), pure.Assumption())
	case c.kind == learned:
		inner := w.enter(f, c.steps)
		return inner.close(w.refute(inner, c.conflict))
	}
	last := len(c.lits) - 1
	if c.kind == given {
		w.need(f, c.lits[last].not())
	}
	w.conclude(f, c, last)
	w.need(f, c.lits[last].not())
	return pure.Absurd(w.node(c.lits[last]).formula, pure.Assumption())
}

// share proves a learned clause once for all its uses. It returns the conjunction that the clause denies.
func (w *writer) share(c *clause) *logic.Term {
	given, parts := make([]lit, len(c.lits)), make([]*logic.Term, len(c.lits))
	for i, l := range c.lits {
		given[i], parts[i] = l.not(), w.formula(l.not())
	}
	denied := logic.And(parts...)
	if !slices.Contains(w.top.implied, c) {
		inner := w.enter(w.top, c.steps, given...)
		why := pure.Contra(inner.close(w.refute(inner, c.conflict)))
		w.top.add(func(rest *pure.Proof) *pure.Proof { return pure.Have(logic.Not(denied), why, rest) })
		w.top.implied = append(w.top.implied, c)
	}
	return denied
}

// conclude adds the literal of c at position i, by one rule.
func (w *writer) conclude(f *frame, c *clause, i int) {
	b := w.blockOf(f)
	w.needOthers(f, c, i)
	switch c.kind {
	case connective:
		b.add(func(rest *pure.Proof) *pure.Proof { return c.infer(i, rest) })
	case lemma:
		b.add(func(rest *pure.Proof) *pure.Proof { return c.apply(plain(c.conclusion, rest)) })
	default:
		if w.goal != nil && c == w.roots[0] {
			w.denied = true
			b.add(w.deny)
		} else {
			b.add(func(rest *pure.Proof) *pure.Proof { return plain(c.conclusion, rest) })
		}
	}
}

// deny turns a refutation of the negated goal into a proof of the goal, a direct one if it is a single step.
func (w *writer) deny(refutation *pure.Proof) *pure.Proof {
	switch refutation.Step() {
	case pure.StepArith:
		negation := logic.Not(w.goal)
		if others := slices.DeleteFunc(refutation.Hypotheses(), func(h *logic.Term) bool { return logic.Equal(h, negation) }); pure.Arithmetic(w.goal) {
			return pure.Arith(others, pure.Contra(refutation.Subproofs()[0]))
		}
	case pure.StepAbsurd:
		if why := refutation.Subproofs()[0]; why.Step() == pure.StepAssumption && logic.Equal(refutation.Formula(), w.goal) {
			return why
		}
	}
	return pure.Contra(refutation)
}

// apply adds the conclusion of a lemma.
func (c *clause) apply(rest *pure.Proof) *pure.Proof {
	if c.law != nil {
		return use(c.law(), rest)
	}
	return c.use(rest)
}

// none marks the inferences that the checker makes by itself: those that split or join a conjunction.
const none pure.Inference = -1

// inferences gives the law that yields each literal of each of a junction's three clauses.
var inferences = map[logic.Op][3][3]pure.Inference{
	logic.OpAnd: {{pure.AndFalseLeft, none}, {pure.AndFalseRight, none}, {pure.NotAndRight, pure.NotAndLeft, none}},
	logic.OpOr:  {{pure.OrLeft, pure.NotOr}, {pure.OrRight, pure.NotOr}, {pure.OrNotRight, pure.OrNotLeft, pure.OrFalse}},
	logic.OpImplies: {
		{pure.ImpliesVacuous, pure.NotImplies}, {pure.ImpliesTrue, pure.NotImplies},
		{pure.ModusTollens, pure.ModusPonens, pure.ImpliesFalse},
	},
}

// infer adds the literal at position i of a junction's clause.
func (c *clause) infer(i int, rest *pure.Proof) *pure.Proof {
	f := c.node.formula
	inference, opensSide := inferences[f.Op()][c.part][i], c.part < 2 && i == 1
	switch {
	case inference == none && opensSide:
		return plain(f.Arg(c.part), rest)
	case inference == none:
		return pure.Have(f, pure.Both(assumed(f.Arg(0)), assumed(f.Arg(1))), rest)
	}
	l := inference.Of(f.Arg(0), f.Arg(1))
	if opensSide {
		return use(l, plain(l.Conclusion().Arg(c.part), rest))
	}
	return use(l, plain(l.Conclusion(), rest))
}
