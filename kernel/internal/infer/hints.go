package infer

import (
	"math/big"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

func (l *loop) hints() []*lang.Hint {
	var hints []*lang.Hint
	for i, hint := range l.Claim.Spec.Hints {
		if hint.Loop == l.cmd {
			hints = append(hints, &l.Claim.Spec.Hints[i])
		}
	}
	return hints
}

func (l *loop) invariantHints() []*lang.Hint {
	return slices.DeleteFunc(l.hints(), func(hint *lang.Hint) bool { return hint.Kind != lang.Invariant })
}

// hintMentions reports whether an invariant of the user speaks of a slot. The
// search then guesses no closed form for it.
func (l *loop) hintMentions(slot rules.Slot) bool {
	return slices.ContainsFunc(l.invariantHints(), func(hint *lang.Hint) bool {
		return slices.ContainsFunc(hint.Params, func(p lang.Param) bool {
			v, _ := l.head.Env.Lookup(p.Name)
			return v == rules.Ref(slot) || v.IsRef && l.entry.Heap.At(v.Slot).Cell == rules.Ref(slot)
		})
	})
}

// hintScope is the spec's scope with a hint's parameters as they are at the head.
func (l *loop) hintScope(hint *lang.Hint) rules.Scope {
	return l.HintScope(hint.Params, l.head.Env, l.head.Heap)
}

// HintScope is the spec's scope with some variables of a program, as they are in env and heap.
func (e *Engine) HintScope(params []lang.Param, env *rules.Env, heap rules.Heap) rules.Scope {
	scope := e.Claim.Scope
	for _, p := range params {
		v, _ := env.Lookup(p.Name)
		if v.IsRef && heap.At(v.Slot).IsCell() {
			v = heap.At(v.Slot).Cell
		}
		if v.IsRef {
			scope = WithList(scope, p.Name, heap.At(v.Slot))
		} else {
			scope.Env = scope.Env.Bind(p.Name, v)
		}
	}
	return scope
}

// WithList is scope with a name for an array.
func WithList(scope rules.Scope, name string, list rules.Chunk) rules.Scope {
	slot := scope.Heap.Size()
	scope.Env, scope.Heap = scope.Env.Bind(name, rules.Ref(slot)), scope.Heap.Set(slot, list)
	return scope
}

func (l *loop) hinted(hint *lang.Hint) *logic.Term {
	value, _ := l.hintScope(hint).Evaluate(hint.Body)
	return l.resolved(value.Term)
}

// definedByHints is l with the values that the user's invariants state for open variables.
func (l *loop) definedByHints() *loop {
	for _, hint := range l.invariantHints() {
		for _, conjunct := range logic.Conjuncts(l.hinted(hint)) {
			for _, v := range l.open() {
				if conjunct.Op() != logic.OpEq || !v.isNumber() {
					continue
				}
				if value, ok := algebra.Solve(conjunct.Arg(0), conjunct.Arg(1), v.current); ok && !l.walks(v) {
					l = l.with(v, value, nil, nil)
					break
				}
			}
		}
	}
	return l
}

func (p *Plan) applyHints() {
	l := p.loop
	var batch rules.Runs
	for _, hint := range l.hints() {
		switch hint.Kind {
		case lang.Invariant:
			for _, conjunct := range logic.Conjuncts(l.hinted(hint)) {
				p.Facts = append(p.Facts, Part{Term: conjunct, Hint: hint})
			}
		case lang.Measure:
			p.Measure = Part{Term: l.hinted(hint), Hint: hint}
		case lang.Batch:
			batch = l.addBatch(batch, hint)
		}
	}
	switch {
	case batch == nil || !l.Align:
	case l.cmd.Kind == lang.While:
		p.cover(batch)
	default:
		p.Runs = batch
	}
}

// addBatch adds the runs of a hint: those whose results its comprehension lists.
func (l *loop) addBatch(batch rules.Runs, hint *lang.Hint) rules.Runs {
	listed := &lang.Expr{Op: lang.Eq, Type: lang.Bool, Args: []*lang.Expr{hint.Body, hint.Body}}
	if len(hint.Clauses) > 0 {
		listed = &lang.Expr{Op: lang.Any, Type: lang.Bool, Clauses: hint.Clauses, Args: []*lang.Expr{listed}}
	}
	value, _ := l.hintScope(hint).Evaluate(listed)
	// A filter is a conjunction here; occurrences reads it as a conditional.
	var guarded func(*logic.Term) *logic.Term
	guarded = func(t *logic.Term) *logic.Term {
		return algebra.Rewrite(t, func(u *logic.Term) *logic.Term {
			if u.Op() == logic.OpAnd && u.Arg(1).Op() != logic.OpAnd && algebra.Contains(u.Arg(1), func(r *logic.Term) bool { return algebra.IsRead(r) && r.Symbol().Name == hint.Body.Name }) {
				return logic.Ite(u.Arg(0), guarded(u.Arg(1)), logic.False)
			}
			return nil
		})
	}
	batch = append(batch, make(rules.Runs, len(l.Claim.Runs)-len(batch))...)
	for _, f := range l.families() {
		if earlier := batch[f.Number]; f.Result.Name == hint.Body.Name {
			batch[f.Number] = f.Over(func(at []*logic.Term) *logic.Term {
				runs := l.resolved(l.occurrences(guarded(value.Term), *f.Result, at))
				if earlier != nil {
					return algebra.Or(logic.Apply(earlier, at...), runs)
				}
				return runs
			})
		}
	}
	return batch
}

// Lemma is the formula that a lemma or an induction hint claims.
func (e *Engine) Lemma(hint *lang.Hint) *logic.Term {
	body := hint.Body
	if hint.Kind == lang.Induction {
		clause := lang.Clause{Name: hint.Params[0].Name, Range: hint.Range}
		if r := hint.Range; r.Step == -1 { // a fact is easier to use where its variable is the index itself
			clause.Range = lang.Range{Lo: successor(r.Hi), Hi: successor(r.Lo), Step: 1}
		}
		body = &lang.Expr{Op: lang.All, Type: lang.Bool, Clauses: append(slices.Clip(hint.Clauses), clause), Args: []*lang.Expr{body}}
	}
	value, _ := e.Claim.Scope.Evaluate(body)
	return value.Term
}

func successor(e *lang.Expr) *lang.Expr {
	one := &lang.Expr{Op: lang.IntLit, Type: lang.Int, Int: big.NewInt(1)}
	return &lang.Expr{Op: lang.Add, Type: lang.Int, Args: []*lang.Expr{e, one}}
}
