package coq

import (
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// A call of lia costs as much as a few dozen other steps, whatever its
// hypotheses, but it solves one linear problem for each of their cases.
const (
	maxMergedCases = 8  // neighbouring steps join a leaf while it stays within this
	maxLiaCases    = 32 // past this, Coq follows Go's case analysis instead of redoing it
)

// liaCases counts the linear problems of a leaf, up to one more than maxLiaCases.
func liaCases(hypotheses []*pureHypothesis, goal *logic.Term) int {
	count := disjuncts(goal, false)
	for i, h := range hypotheses {
		if !slices.Contains(hypotheses[:i], h) {
			count = min(count*disjuncts(h.formula, true), maxLiaCases+1)
		}
	}
	return count
}

// disjuncts is the size of the disjunctive normal form of p, or of its negation. It saturates.
func disjuncts(p *logic.Term, holds bool) int {
	switch p.Op() {
	case logic.OpNot:
		return disjuncts(p.Arg(0), !holds)
	case logic.OpAnd, logic.OpOr, logic.OpImplies:
		a, b := disjuncts(p.Arg(0), holds != (p.Op() == logic.OpImplies)), disjuncts(p.Arg(1), holds)
		if holds == (p.Op() == logic.OpAnd) {
			return min(a*b, maxLiaCases+1)
		}
		return min(a+b, maxLiaCases+1)
	case logic.OpEq:
		if !holds {
			return 2
		}
	}
	return 1
}

// hasProduct reports whether lia sees a product in t.
func hasProduct(t *logic.Term) bool {
	switch t.Op() {
	case logic.OpMul:
		return true
	case logic.OpAdd, logic.OpSub, logic.OpNeg, logic.OpEq, logic.OpLe, logic.OpLt,
		logic.OpNot, logic.OpAnd, logic.OpOr, logic.OpImplies:
		return slices.ContainsFunc(t.Args(), hasProduct)
	}
	return false
}

func (s *pureStep) isLeaf() bool { return s.kind == pure.StepArith }

// leafHypotheses lists hypotheses from which lia proves what s concludes, if it needs no others.
func (s *pureStep) leafHypotheses() (uses []*pureHypothesis, ok bool) {
	switch s.kind {
	case pure.StepArith, pure.StepAssumption, pure.StepBoth, pure.StepAbsurd, pure.StepHave:
	case pure.StepUse:
		if law := s.source.Law(); !law.Elementary() && law.Name() != "equal_refl" && law.Name() != "equal_sym" {
			return nil, false
		}
	default:
		return nil, false
	}
	uses = slices.Clone(s.uses)
	for _, branch := range s.branches {
		more, ok := branch.leafHypotheses()
		if !ok || branch.rest != nil {
			return nil, false
		}
		uses = append(uses, more...)
	}
	conclusion := s.goal
	if s.rest != nil {
		conclusion = s.adds[0].formula
	}
	return uses, pure.Arithmetic(conclusion) && !slices.ContainsFunc(uses, func(h *pureHypothesis) bool {
		return h.definition != nil || !pure.Arithmetic(h.formula)
	})
}

// becomeLeaf replaces s and all that follows it by one call of lia, unless that would be slow.
func (s *pureStep) becomeLeaf(uses []*pureHypothesis) {
	if pure.Arithmetic(s.goal) && liaCases(uses, s.goal) <= maxMergedCases {
		s.discard()
		*s = pureStep{kind: pure.StepArith, goal: s.goal}
		s.use(uses...)
	}
}

// mergeBranches makes one leaf of a closing step that has a leaf for a branch.
func (s *pureStep) mergeBranches() {
	if uses, ok := s.leafHypotheses(); ok && slices.ContainsFunc(s.branches, (*pureStep).isLeaf) {
		s.becomeLeaf(uses)
	}
}

// mergeSupposition leaves a Suppose or a Contra to lia, if the rest is arithmetic.
func (s *pureStep) mergeSupposition() {
	if uses, ok := s.rest.leafHypotheses(); ok && s.rest.rest == nil && s.rest.kind != pure.StepAssumption {
		s.becomeLeaf(slices.DeleteFunc(uses, s.adds[0].includes))
	}
}

// passOn hands the premises of s to the leaves that use its conclusion, and
// reports whether s is then needless.
func (s *pureStep) passOn() bool {
	premises, ok := s.leafHypotheses()
	if !ok {
		return false
	}
	conclusion := s.adds[0]
	users := conclusion.allUsers()
	costsALeaf := slices.ContainsFunc(s.branches, (*pureStep).isLeaf)
	if costsALeaf && len(users) > 1 {
		return false
	}
	merged := make([][]*pureHypothesis, len(users))
	for i, user := range users {
		merged[i] = slices.Concat(premises, slices.DeleteFunc(slices.Clone(user.uses), conclusion.includes))
		if !user.isLeaf() || liaCases(merged[i], user.goal) > maxMergedCases {
			return false
		}
		// With coefficients, the conclusion may be a rounding that lia would have to find again.
		if costsALeaf && (hasProduct(conclusion.formula) ||
			slices.ContainsFunc(premises, func(h *pureHypothesis) bool { return hasProduct(h.formula) })) {
			return false
		}
	}
	for i, user := range users {
		user.becomeLeaf(merged[i])
	}
	s.rest = nil
	s.discard()
	return true
}

// maxInlinedSize bounds the applications that are nested in one term.
const maxInlinedSize = 3

// inline writes s as a term at the one place where its conclusion is used, if it is short.
func (s *pureStep) inline() bool {
	conclusion := s.adds[0]
	if conclusion.split() || len(conclusion.users) != 1 || !s.branchesAreTerms() {
		return false
	}
	user := conclusion.users[0]
	takesNames := user.isLeaf() || user.kind == pure.StepFarkas && user.weighed == nil
	if takesNames || user.nesting >= maxInlinedSize || s.hasFunctions() {
		return false
	}
	s.adds, s.rest = nil, nil
	s.goal, conclusion.definition = conclusion.formula, s
	if s.kind == pure.StepHave {
		conclusion.definition = s.branches[0]
	}
	conclusion.definition.nestIn(user.nesting + 1)
	return true
}

func (s *pureStep) nestIn(nesting int) {
	s.nesting = nesting
	for _, branch := range s.branches {
		branch.nestIn(nesting)
	}
}

// hasFunctions reports whether s applies a law to a function, which is seldom short.
func (s *pureStep) hasFunctions() bool {
	return s.kind == pure.StepUse &&
		slices.ContainsFunc(s.source.Law().Args(), func(arg *logic.Term) bool { return arg.Sort() == logic.Function })
}
