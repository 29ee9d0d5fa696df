package diagnose

import (
	"slices"
	"strings"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
	"lgtm/kernel/spelling"
)

// longestHint is the length in characters from which a suggestion is no longer worth reading.
const longestHint = 300

// suggest writes an invariant for each suspect, from what the one before it needs. The innermost comes last.
func (s *scene) suggest(suspects []suspect) (lines []string) {
	const mostLines = 4
	wants, facts := []*logic.Term{s.Formula, s.part.closed()}, s.facts
	if s.Origin.Purpose == rules.Safety {
		wants = slices.Insert(wants, 0, s.part.goal) // a plain bound reads better than one under the tests that guard it
	}
	for i, c := range suspects {
		if i > 0 {
			facts = s.gather(c.end.Goal.Facts())
			for n, want := range wants {
				wants[n] = s.afterStep(suspects[i-1].visit, c.end, want)
			}
		}
		var own []string
		var stated []*logic.Term
		for _, want := range wants {
			if own == nil {
				own, stated = s.invariantLines(c.visit, s.invariantFor(c.visit, want, facts))
			}
		}
		if own == nil {
			own = []string{s.blank("invariant", c.visit)}
		}
		lines, wants = append(lines, own...), []*logic.Term{logic.And(stated...)}
	}
	for len(lines) > mostLines || len(lines) > 1 && len(strings.Join(lines, "")) > 2*longestHint {
		lines = lines[1:]
	}
	return lines
}

// invariantLines writes conjuncts as hints, as many on a line as fit, and lists those that it could write.
func (s *scene) invariantLines(v *visit, conjuncts []*logic.Term) (lines []string, stated []*logic.Term) {
	write := func(t *logic.Term, longest int) (string, bool) {
		if v.counter != nil && v.cmd.Range.Step == -1 {
			t = algebra.At(t, v.counter, logic.Sub(v.count.At(logic.Zero), v.ownVariable()))
		}
		t = s.layoutsAt(v).Restore(t)
		w, named := s.vocabularyAt(v, spelling.Symbols(t))
		line := s.hintLine("invariant", v, w.params, w.text(t))
		return line, named && !w.foreign && len(line) <= longest
	}
	var last *logic.Term
	for _, t := range conjuncts {
		if last != nil {
			if line, ok := write(logic.And(last, t), lineWidth); ok {
				lines[len(lines)-1], last, stated = line, logic.And(last, t), append(stated, t)
				continue
			}
		}
		if line, ok := write(t, longestHint); ok {
			lines, last, stated = append(lines, line), t, append(stated, t)
		}
	}
	return lines, stated
}

// invariantFor restates those conjuncts of want that it can so that they hold at each head in the samples.
func (s *scene) invariantFor(v *visit, want *logic.Term, facts []fact) (found algebra.Terms) {
	if v.plan == nil || len(v.plan.Head.Samples) == 0 || want.Size() > largestShown {
		return nil
	}
	unknown := func(symbol logic.Symbol) bool { return !s.available(v, symbol) }
	stated := algebra.Terms(logic.Conjuncts(s.tidy(logic.And(v.invariant.Facts...))))
	for _, conjunct := range newest(s.tidy(unfolded(want, facts, unknown)), v) {
		if conjunct = s.tidy(conjunct); !algebra.MentionsAny(conjunct, v.invariant.Vars) {
			continue
		}
		for _, candidate := range s.generalised(v, conjunct) {
			candidate = s.tidy(candidate)
			if candidate.Op() != logic.OpTrue && !slices.ContainsFunc(logic.Symbols(candidate), unknown) && v.plan.Head.Passes(candidate) {
				if !stated.Has(candidate) {
					found.Add(candidate)
				}
				break
			}
		}
	}
	return found
}

// newest splits want into conjuncts. A range that an outer loop has just extended splits into its new item and the rest.
func newest(want *logic.Term, v *visit) (conjuncts []*logic.Term) {
	for _, t := range logic.Conjuncts(want) {
		if t.Op() == logic.OpAll && v.plan != nil {
			last := algebra.Offset(t.Arg(1), -1)
			if algebra.Terms(v.plan.Head.Cursors).Has(last) && !algebra.MentionsAny(last, v.invariant.Vars) {
				conjuncts = append(conjuncts, logic.Conjuncts(algebra.Simplify(logic.Apply(t.Arg(2), last)))...)
				t = t.With(t.Arg(0), last, t.Arg(2))
			}
		}
		conjuncts = append(conjuncts, t)
	}
	return conjuncts
}

// generalised lists ways to say of the iterations so far what t says of them all, the strongest first.
func (s *scene) generalised(v *visit, t *logic.Term) (candidates []*logic.Term) {
	if !v.left {
		return []*logic.Term{t, algebra.Implies(s.sinceHead(v), t)}
	}
	candidates = []*logic.Term{t}
	for _, p := range v.progress() {
		cursor, end := p[0], algebra.Simplify(p[1])
		inRanges := algebra.Rewrite(t, func(u *logic.Term) *logic.Term {
			if u.Arity() < 3 || u.Op() == logic.OpApp || u.Arg(u.Arity()-1).Sort() != logic.Function || !algebra.Contains(u.Arg(1), func(b *logic.Term) bool { return logic.Equal(b, end) }) {
				return nil
			}
			return u.With(slices.Replace(u.Args(), 1, 2, algebra.Replace(u.Arg(1), end, cursor))...)
		})
		everywhere := algebra.Replace(t, end, cursor)
		candidates = append(candidates, inRanges, everywhere)
		if t.Op() == logic.OpAll {
			next := algebra.Offset(cursor, 1)
			candidates = append(candidates, t.With(t.Arg(0), next, t.Arg(2)), t.With(t.Arg(0), cursor, t.Arg(2)), t.With(next, t.Arg(1), t.Arg(2)))
		}
		if v.counter != nil {
			candidates = append(candidates, logic.Implies(logic.Lt(v.count.Lo, v.counter), everywhere))
		}
	}
	return candidates
}

// progress pairs each value that the loop moves with the one at which it stops.
func (v *visit) progress() (pairs [][2]*logic.Term) {
	if v.cmd.Kind == lang.For {
		end, _ := v.head.Evaluate(v.cmd.Range.Hi)
		return [][2]*logic.Term{{v.count.At(v.counter), end.Term}}
	}
	guard, _ := v.head.Evaluate(v.cmd.Args[0])
	for _, test := range algebra.Subterms(algebra.IsComparison, guard.Term) {
		for side := range 2 {
			if moving, fixed := test.Arg(side), test.Arg(1-side); algebra.MentionsAny(moving, v.invariant.Vars) && !algebra.MentionsAny(fixed, v.invariant.Vars) {
				pairs = append(pairs, [2]*logic.Term{moving, fixed})
			}
		}
	}
	return pairs
}

// sinceHead is the tests that the run has passed between the head of v and the goal, as far as a hint can state them.
func (s *scene) sinceHead(v *visit) *logic.Term {
	var tests []*logic.Term
	if v.counter != nil {
		tests = append(tests, logic.Lt(v.counter, v.count.Hi))
	}
	head := len(v.body().Goal.Facts())
	if v.counter == nil {
		head-- // the guard is a test too
	}
	for _, t := range s.At.Facts[min(head, len(s.At.Facts)):] {
		if !slices.ContainsFunc(logic.Symbols(t), func(symbol logic.Symbol) bool { return !s.available(v, symbol) }) {
			tests = append(tests, t)
		}
	}
	return algebra.And(tests...)
}
