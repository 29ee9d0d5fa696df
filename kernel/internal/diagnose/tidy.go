package diagnose

import (
	"slices"
	"strconv"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/solver"
	"lgtm/kernel/logic"
)

// What the solver gets for a question about presentation, and how many of those it is asked.
const (
	evidentSteps = 3_000
	maxTrifles   = 400
)

func evident(facts []*logic.Term, goal *logic.Term) bool {
	return solver.Prove(facts, goal, evidentSteps, solver.NewBudget(evidentSteps)) != nil
}

func (s *scene) trivially(facts []*logic.Term, goal *logic.Term) bool {
	s.trifles++
	return s.trifles <= maxTrifles && evident(facts, goal)
}

// tidy simplifies t. It drops the max(lo, hi) of a loop's end where the facts decide it, and the cases that a range rules out.
func (s *scene) tidy(t *logic.Term) *logic.Term {
	if t.Size() > largestShown {
		return t
	}
	if s.tidied[t.Key()] == nil {
		tidy := t
		for _, larger := range algebra.Subterms(algebra.Is(logic.OpMax), t) {
			if s.tidied[larger.Key()] == nil {
				if s.tidied[larger.Key()] = larger; s.trivially(s.At.Facts, logic.Le(larger.Arg(0), larger.Arg(1))) {
					s.tidied[larger.Key()] = larger.Arg(1)
				}
			}
			tidy = algebra.Replace(tidy, larger, s.tidied[larger.Key()])
		}
		s.tidied[t.Key()] = algebra.Simplify(s.pruned(algebra.Simplify(tidy), nil))
	}
	return s.tidied[t.Key()]
}

// pruned is t without the choices that the ranges around them decide.
func (s *scene) pruned(t *logic.Term, ranges []*logic.Term) *logic.Term {
	return algebra.Rewrite(t, func(u *logic.Term) *logic.Term {
		switch u.Op() {
		case logic.OpAll, logic.OpAny, logic.OpSum:
			lo, hi := s.pruned(u.Arg(0), ranges), s.pruned(u.Arg(1), ranges)
			name, _ := u.Arg(2).Binder()
			// Not a placeholder, whose name would differ from run to run and so could steer the solver.
			k := logic.Var(name+"'"+strconv.Itoa(len(ranges)), logic.Int)
			body := s.pruned(logic.Apply(u.Arg(2), k), append(slices.Clip(ranges), logic.Within(k, lo, hi)))
			return u.With(lo, hi, logic.Bind(k, body))
		case logic.OpLambda:
			return u
		case logic.OpIte:
			test := u.Arg(0)
			if len(ranges) == 0 || algebra.Contains(test, algebra.IsRead) {
				return nil
			} else if s.trivially(ranges, test) {
				return s.pruned(u.Arg(1), ranges)
			} else if s.trivially(ranges, logic.Not(test)) {
				return s.pruned(u.Arg(2), ranges)
			}
		}
		return nil
	})
}
