package diagnose

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// longestHint is the length in characters from which a suggestion is no longer worth reading.
const longestHint = 400

// suggest writes an invariant for each suspect, from what the one before it needs. The innermost comes last.
func (s *scene) suggest(suspects []suspect) (lines []string) {
	const mostLines = 3
	wants, facts := []*logic.Term{s.Formula, s.part.closed()}, s.facts
	for i, c := range suspects {
		if i > 0 {
			facts = s.gather(c.end.Goal.Facts())
			for n, want := range wants {
				wants[n] = s.afterStep(suspects[i-1].visit, c.end, want)
			}
		}
		line, stated := s.blank("invariant", c.visit), []*logic.Term(nil)
		for _, want := range wants {
			if invariant := s.invariantFor(c.visit, want, facts); invariant != nil {
				w, named := s.vocabularyAt(c.visit, logic.Symbols(invariant))
				if text := w.text(invariant); named && !w.foreign && len(text) <= longestHint {
					line, stated = s.hintLine("invariant", c.visit, w.params, text), []*logic.Term{invariant}
					break
				}
			}
		}
		lines, wants = append(lines, line), stated
	}
	return lines[max(0, len(lines)-mostLines):]
}

// invariantFor restates those conjuncts of want that it can so that they hold at each head in the samples. It may be nil.
func (s *scene) invariantFor(v *visit, want *logic.Term, facts []fact) *logic.Term {
	if v.plan == nil || len(v.plan.Head.Samples) == 0 || want.Size() > largestShown {
		return nil
	}
	unknown := func(symbol logic.Symbol) bool { return !s.available(v, symbol) }
	stated := algebra.Terms(logic.Conjuncts(s.tidy(logic.And(v.invariant.Facts...))))
	var found algebra.Terms
	for _, conjunct := range newest(s.tidy(unfolded(want, facts, unknown)), v) {
		if !algebra.MentionsAny(conjunct, v.invariant.Vars) {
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
	if found == nil {
		return nil
	}
	return logic.And(found...)
}

// newest splits want into conjuncts. Of a range that an outer loop has just extended it keeps the new item, which is up to v.
func newest(want *logic.Term, v *visit) (conjuncts []*logic.Term) {
	for _, t := range logic.Conjuncts(want) {
		if t.Op() == logic.OpAll && v.plan != nil {
			last := algebra.Offset(t.Arg(1), -1)
			if algebra.Terms(v.plan.Head.Cursors).Has(last) && !algebra.MentionsAny(last, v.invariant.Vars) {
				conjuncts = append(conjuncts, logic.Conjuncts(algebra.Simplify(logic.Apply(t.Arg(2), last)))...)
				continue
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
	return append(candidates, t)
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
