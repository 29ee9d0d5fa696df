package rules

import (
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// formula translates the operators that only specs have.
func (v *evaluation) formula(e *lang.Expr) *logic.Term {
	switch e.Op {
	case lang.Holds:
		inner := evaluation{Scope: Scope{Env: CallEnv(e.Predicate.Params, mapped(e.Args, v.value)), Heap: v.Heap}}
		body := inner.term(e.Predicate.Body)
		if len(inner.safe) > 0 {
			v.safe = append(v.safe, logic.And(inner.safe...))
		}
		return body
	case lang.Result, lang.Extent:
		runs, ok := v.families[e.Name]
		require(ok, "%s is not a family", e.Name)
		var at []*logic.Term
		for level, arg := range e.Args {
			i := v.term(arg)
			v.safe = append(v.safe, logic.Within(i, logic.Zero, logic.Apply(runs.sizes[level], at...)))
			at = append(at, i)
		}
		if e.Op == lang.Extent {
			return logic.Max(logic.Zero, logic.Apply(runs.sizes[len(at)], at...))
		}
		return logic.Apply(runs.results, at...)
	}
	return v.generator(e, e.Clauses, logic.FloatNum(0))
}

// generator translates e from the given clause inwards. A fold goes on from sofar.
func (v *evaluation) generator(e *lang.Expr, clauses []lang.Clause, sofar *logic.Term) *logic.Term {
	if len(clauses) == 0 {
		args := mapped(e.Args, v.term)
		switch e.Op {
		case lang.FoldAdd:
			return logic.Make(logic.OpFAdd, sofar, args[0])
		case lang.FoldFma:
			return logic.Make(logic.OpFma, args[0], args[1], sofar)
		}
		return args[0]
	}
	clause := clauses[0]
	counter, rangeSafe := v.Count(clause.Range)
	v.safe = append(v.safe, rangeSafe...)
	k, acc := logic.Placeholder(clause.Name, logic.Int), logic.Placeholder("acc", logic.Float)
	inner := evaluation{Scope: v.Scope}
	inner.Env = v.Env.Bind(clause.Name, Scalar(counter.At(k)))
	element := inner.element(e, clauses, acc)
	f, lo, hi := logic.Bind(k, element), counter.Lo, counter.Hi

	// reached says that no earlier element has ended the evaluation.
	var whole, reached *logic.Term
	switch e.Op {
	case lang.All:
		whole, reached = logic.All(lo, hi, f), logic.All(lo, k, f)
	case lang.Any:
		whole, reached = logic.Any(lo, hi, f), logic.Not(logic.Any(lo, k, f))
	case lang.First:
		whole, reached = logic.First(lo, hi, f), logic.Not(logic.Any(lo, k, f))
	case lang.Sum:
		whole = logic.Sum(lo, hi, f)
	default:
		whole = logic.Fold(lo, hi, sofar, logic.Bind(k, logic.Bind(acc, element)))
	}
	if len(inner.safe) > 0 {
		safe := logic.And(inner.safe...)
		if reached != nil {
			safe = logic.Implies(reached, safe)
		}
		v.safe = append(v.safe, logic.All(lo, hi, logic.Bind(k, safe)))
	}
	return whole
}

// element is what one value of the first clause's variable contributes.
func (v *evaluation) element(e *lang.Expr, clauses []lang.Clause, acc *logic.Term) *logic.Term {
	if clauses[0].Filter == nil {
		return v.generator(e, clauses[1:], acc)
	}
	keep := v.term(clauses[0].Filter)
	rest := v.guarded(keep, func(kept *evaluation) *logic.Term { return kept.generator(e, clauses[1:], acc) })
	switch e.Op {
	case lang.All:
		return logic.Implies(keep, rest)
	case lang.Any, lang.First:
		return logic.And(keep, rest)
	case lang.Sum:
		return logic.Ite(keep, rest, logic.Zero)
	}
	return logic.Ite(keep, rest, acc)
}
