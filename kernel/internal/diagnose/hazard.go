package diagnose

import (
	"fmt"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// hazards are the operators that can fail, with what is then in doubt.
var hazards = map[lang.Op]string{
	lang.Index: "is in range", lang.Result: "is in range", lang.Extent: "is in range",
	lang.Div: "never divides by zero", lang.Mod: "never divides by zero", lang.Quot: "never divides by zero",
	lang.Convert: "fits in a float",
}

// hunt looks for the operation whose condition is the goal of a part.
type hunt struct {
	part
	left int // evaluations
}

// hazard says which operation the goal of p keeps from failing, and in which statement. It is empty for other goals.
func (s *scene) hazard(p part) (claim string, pos lang.Pos) {
	const evaluations = 2_000
	h := &hunt{p, evaluations}
	inFormulas := func(formulas []*lang.Expr, scope rules.Scope) (string, lang.Pos) {
		for _, e := range formulas {
			if claim := h.in(scope, e); claim != "" {
				return claim, e.Pos
			}
		}
		return "", s.Origin.Pos
	}
	switch spec := s.claim.Spec; {
	case s.Hint != nil:
	case s.Origin.Purpose == rules.Asserted:
		return s.failingCheck(), s.Origin.Pos
	case s.Origin.Purpose == rules.Safety && len(s.trail) > 1:
		return h.inCommand(s.commandBefore()), s.Origin.Pos
	case s.Origin.Purpose == rules.WellDefined && s.Goal == s.roots[0]:
		return inFormulas(spec.Requires, s.claim.Scope)
	case s.Origin.Purpose == rules.WellDefined:
		for _, c := range spec.Components {
			run := &lang.Expr{Op: lang.All, Args: c.Args}
			for _, level := range c.Levels {
				run.Clauses = append(run.Clauses, lang.Clause{Name: level.Name, Range: lang.Range{Lo: zero, Hi: level.Size, Step: 1}})
			}
			if claim := h.in(s.claim.Scope, run); claim != "" {
				return claim, c.Pos
			}
		}
	case s.Origin.Purpose == rules.Postcondition && algebra.Terms(logic.Conjuncts(rules.AllDefined(s.claim.Ensures))).Has(s.Formula):
		return inFormulas(spec.Ensures, s.claim.Scope)
	}
	return "", s.Origin.Pos
}

var zero = &lang.Expr{Op: lang.IntLit, Type: lang.Int, Int: logic.Zero.Number()}

// commandBefore is the command whose safety is open, with the scope in which it is evaluated.
func (s *scene) commandBefore() (*lang.Cmd, rules.Scope) {
	parent := s.trail[len(s.trail)-2]
	if v := s.visitAt(parent); v != nil && v.cmd.Kind == lang.While {
		return v.cmd, v.head
	}
	lead, _ := parent.Goal.Lead()
	return lead.Cmd, rules.Scope{Env: lead.Env, Heap: lead.Heap}
}

func (h *hunt) inCommand(cmd *lang.Cmd, scope rules.Scope) string {
	if cmd == nil {
		return ""
	}
	if claim := h.in(scope, append(slices.Clip(cmd.Args), cmd.Range.Lo, cmd.Range.Hi)...); claim != "" {
		return claim
	}
	switch cmd.Kind {
	case lang.Store:
		return h.in(scope, &lang.Expr{Op: lang.Index, Args: cmd.Args[:2]})
	case lang.Malloc:
		return fmt.Sprintf("the length `%s` is not negative", interp.Spelled(cmd.Args[1]))
	case lang.Resize:
		return fmt.Sprintf("the length `%s` is not negative", interp.Spelled(cmd.Args[2]))
	}
	return ""
}

// in searches expressions in the order of their evaluation.
func (h *hunt) in(scope rules.Scope, exprs ...*lang.Expr) string {
	for _, e := range exprs {
		if e == nil || h.left <= 0 {
			continue
		}
		if claim := h.under(scope, e, e.Clauses); claim != "" {
			return claim
		}
		if e.Op == lang.Holds {
			if claim := h.inPredicate(scope, e); claim != "" {
				return claim
			}
		}
		if doubt, risky := hazards[e.Op]; risky && h.isConditionOf(scope, e) {
			if e.Op == lang.Quot && e.Args[0].Type == lang.Int {
				doubt += " and fits in a float"
			}
			return fmt.Sprintf("`%s` %s", interp.Spelled(e), doubt)
		}
	}
	return ""
}

func (h *hunt) isConditionOf(scope rules.Scope, e *lang.Expr) bool {
	h.left--
	_, conditions := scope.Evaluate(e)
	// Its operands have been searched, so a condition that is left is its own.
	return algebra.Terms(logic.Conjuncts(logic.And(conditions...))).Has(h.goal)
}

func (h *hunt) inPredicate(scope rules.Scope, call *lang.Expr) string {
	args := make([]rules.Value, len(call.Args))
	for i, arg := range call.Args {
		args[i], _ = scope.Evaluate(arg)
	}
	h.left--
	scope.Env = rules.CallEnv(call.Predicate.Params, args)
	return h.in(scope, call.Predicate.Body)
}

// under searches the operands of e, with the variables that the way to the goal has for its clauses.
func (h *hunt) under(scope rules.Scope, e *lang.Expr, clauses []lang.Clause) string {
	if len(clauses) == 0 {
		return h.in(scope, e.Args...)
	}
	clause := clauses[0]
	if claim := h.in(scope, clause.Range.Lo, clause.Range.Hi); claim != "" {
		return claim
	}
	count, _ := scope.Count(clause.Range)
	for _, d := range h.way {
		if d.variable == nil || !logic.Equal(d.lo, count.Lo) || !logic.Equal(d.hi, count.Hi) || h.left <= 0 {
			continue
		}
		h.left--
		inner := scope
		inner.Env = scope.Env.Bind(clause.Name, rules.Scalar(count.At(d.variable)))
		if claim := h.in(inner, clause.Filter); claim != "" {
			return claim
		}
		if claim := h.under(inner, e, clauses[1:]); claim != "" {
			return claim
		}
	}
	return ""
}
