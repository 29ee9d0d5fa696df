// Package diagnose puts the point at which the search stopped into the user's terms: the smallest
// part that stayed open, why it may have, and what to try next. No verdict rests on it.
package diagnose

import (
	"fmt"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/internal/search"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
	"lgtm/kernel/spelling"
)

// Diagnosis is an account of a failure. The fields that kernel.Obligation has too are described there.
type Diagnosis struct {
	Pos    lang.Pos
	Hazard string // that an operation does not fail, if that is the goal

	Formula string
	Given   []string

	Goal         string
	Facts, Names []string
	Omitted      int

	Samples, Cause string
	State          []string
	Advice         string
	Paste          []string
	Lemma, Use     string
}

// scene is a failure with what has been worked out about it.
type scene struct {
	*search.Failure
	claim    *rules.Claim
	words    *spelling.Lexicon
	roots    []*rules.Node
	trail    []*rules.Node  // from a root to the open goal
	visits   []*visit       // on the trail
	part     part           // the smallest that stayed open
	facts    []fact         // at that part
	assigned []logic.Symbol // if not nil, the only symbols that have values in the state that is shown
	origins  map[logic.Symbol]origin
	aliases  map[logic.Symbol]*definition
	tidied   map[logic.Key]*logic.Term

	questions, cases, trifles, work int // counts that budgets bound
}

func (s *scene) ofSpec(symbol logic.Symbol) bool { return slices.Contains(s.claim.Symbols(), symbol) }

// Of diagnoses the failure of a search that did not crash. The spec has held on some large inputs too.
func Of(claim *rules.Claim, outcome search.Outcome, large refute.Extent) *Diagnosis {
	s := &scene{Failure: outcome.Failure, claim: claim, words: spelling.New(claim), roots: outcome.Attempt, tidied: map[logic.Key]*logic.Term{}}
	d := &Diagnosis{Pos: s.Origin.Pos}
	s.trail = trail(s.roots, s.isOpenGoal)
	if s.trail == nil && s.Goal != nil {
		s.trail = s.nearestTrail()
	}
	for _, n := range s.trail {
		s.words.Learn(n)
	}
	s.visits = s.visitsOn(s.trail)
	defer s.relocate(d)
	if s.Formula == nil {
		s.adviseWithoutGoal(d)
		if s.Inputs != nil {
			d.Samples = s.coverage(large)
		}
		return d
	}
	s.writeWhole(d)
	s.findPart(d)
	s.findOrigins()
	s.findAliases()
	if state := s.breaking(); state != nil {
		s.adviseOnFalseGoal(d)
		s.brief(d, state, union(s.shownInState(s.part.goal), claim.Params))
		return d
	}
	d.Samples = s.coverage(large)
	suspects, state := s.blame()
	valued := s.shownInState(s.part.goal, s.part.supposed()...)
	var run trial
	if state != nil {
		valued = union([]logic.Symbol{s.shownAs(suspects[0].symbols[0])}, valued)
	} else if l := s.asLemma(); l != nil {
		if run = s.try(l); !run.refuted {
			d.Lemma, d.Use = s.source(l, fmt.Sprintf("proof=%q", l.name+".v")), s.use(l)
		} else if l.complete && run.state != nil {
			state, s.assigned = s.instance(run.state, l, valued), l.params
		}
	}
	if s.advise(d, suspects, state != nil, run.tested); claim.Spec.Proof != "" && s.Origin.Purpose == rules.Postcondition && s.Hint == nil {
		d.Advice = "A proof by hand gives only what the spec ensures, and it must follow from that that no formula fails. State the goal in an earlier ensures."
		d.Paste, d.Lemma, d.Use = []string{"ensures(...)"}, "", ""
	}
	s.brief(d, state, valued)
	return d
}

func (s *scene) writeWhole(d *Diagnosis) {
	if d.Formula = s.words.Text(algebra.Simplify(s.Formula)); d.Formula == "False" {
		d.Formula = s.words.Text(s.Formula)
	}
	for _, fact := range s.Given {
		if text := s.words.Text(algebra.Simplify(fact)); text != "True" {
			d.Given = append(d.Given, text)
		}
	}
}

// isOpenGoal recognises the node of the failure, which the search records only for the goals that it discharges.
func (s *scene) isOpenGoal(n *rules.Node) bool {
	switch {
	case s.Goal != nil:
		return n == s.Goal
	case s.Formula != nil:
		return n.Goal.Post() == s.Formula
	}
	return n.Step == nil && n.Goal.Origin().Pos == s.Origin.Pos && s.visitAt(n) != nil
}

func (s *scene) findPart(d *Diagnosis) {
	s.part = part{Context: s.At, goal: s.Formula}
	if s.Hint != nil && s.Hint.Kind == lang.Induction {
		s.part.goal = inductive(s.Formula, len(s.Hint.Clauses), s.Hint.Range.Step == -1, s.AtBase)
		if len(s.trail) > 0 {
			s.At.Facts = s.trail[len(s.trail)-1].Goal.Facts()
			s.part.Facts = s.At.Facts
		}
	}
	s.part = s.narrow(s.part)
	d.Hazard, d.Pos = s.hazard(s.part)
	s.part = s.byCases(s.part)
	s.facts = s.gather(s.At.Facts)
	for _, t := range logic.Conjuncts(logic.And(s.part.supposed()...)) {
		s.facts = append(s.facts, fact{Term: t, source: supposed})
	}
}

// shownInState lists the symbols whose values say why t is false.
func (s *scene) shownInState(t *logic.Term, conditions ...*logic.Term) []logic.Symbol {
	return logic.Symbols(s.unaliased(logic.And(t, logic.And(conditions...))))
}
