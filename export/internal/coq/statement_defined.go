package coq

import (
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// safe lists the conditions under which the expressions do not fail, in the order of evaluation.
func (s sourceScope) safe(es ...*lang.Expr) []Expr {
	var conditions []Expr
	for _, e := range es {
		conditions = append(conditions, s.conditions(e)...)
	}
	return conditions
}

// guarded is for operands that are only reached if the guard holds, or is false when negated.
func (s sourceScope) guarded(guard *lang.Expr, negated bool, conditions []Expr) []Expr {
	if len(conditions) == 0 {
		return nil
	}
	reached := s.prop(guard)
	if negated {
		reached = negation(reached)
	}
	for i, condition := range conditions {
		conditions[i] = connect(logic.OpImplies, reached, condition)
	}
	return conditions
}

func (s sourceScope) conditions(e *lang.Expr) []Expr {
	switch e.Op {
	case lang.Index:
		return append(s.safe(e.Args...), below(s.value(e.Args[1]), Apply(Atom("len"), s.value(e.Args[0]))))
	case lang.Div, lang.Mod:
		return append(s.safe(e.Args...), comparison("<>").between(s.value(e.Args[1]), Atom("0")))
	case lang.Quot:
		return append(s.safe(e.Args...), s.dividable(e.Args[0], e.Args[1]))
	case lang.Convert:
		if e.Type == lang.Float {
			return append(s.safe(e.Args...), comparison("<").between(s.magnitude(e.Args[0]), overflow))
		}
	case lang.And, lang.Or:
		return append(s.safe(e.Args[0]), s.guarded(e.Args[0], e.Op == lang.Or, s.safe(e.Args[1]))...)
	case lang.Cond:
		test := e.Args[0]
		return slices.Concat(s.safe(test), s.guarded(test, false, s.safe(e.Args[1])), s.guarded(test, true, s.safe(e.Args[2])))
	case lang.Holds:
		return append(s.safe(e.Args...), s.predicateConditions(e)...)
	case lang.Result, lang.Extent:
		var conditions []Expr
		for level, index := range e.Args {
			conditions = append(conditions, s.safe(index)...)
			conditions = append(conditions, below(s.value(index), s.levelSize(e.Name, e.Args[:level])))
		}
		return conditions
	}
	return s.generatorConditions(e, e.Clauses)
}

// overflow is the least magnitude that rounds to infinity.
var overflow = Atom("Float64.overflow")

func (s sourceScope) magnitude(n *lang.Expr) Expr {
	return Apply(Atom(functionNames[logic.OpAbs]), s.value(n))
}

func (s sourceScope) dividable(a, b *lang.Expr) Expr {
	switch n := numbersOf(b); b.Type {
	case lang.Rat:
		return n.between(comparison("<>"), s.value(b), n.zero())
	case lang.Float:
		return negation(isTrue(Apply(Atom(functionNames[logic.OpFEq]), s.value(b), FloatLiteral(0))))
	}
	return comparison("<").between(s.magnitude(a), arithmetic(logic.OpMul, overflow, s.magnitude(b)))
}

func (s sourceScope) generatorConditions(e *lang.Expr, clauses []lang.Clause) []Expr {
	if len(clauses) == 0 {
		return s.safe(e.Args...)
	}
	clause := clauses[0]
	conditions, c := s.safe(clause.Range.Lo, clause.Range.Hi), s.count(clause)
	each := c.inner.generatorConditions(e, clauses[1:])
	if clause.Filter != nil {
		each = append(c.inner.safe(clause.Filter), c.inner.guarded(clause.Filter, false, each)...)
	}
	if len(each) == 0 {
		return conditions
	}
	body := connect(logic.OpAnd, each...)
	if e.Op == lang.All || e.Op == lang.Any || e.Op == lang.First {
		// Evaluation only gets here if no earlier element has ended it.
		earlier := c.inner.with(s.names).count(clause)
		earlier.hi = Atom(c.counter)
		reached := earlier.proposition(e, clauses)
		if e.Op != lang.All {
			reached = negation(reached)
		}
		body = connect(logic.OpImplies, reached, body)
	}
	return append(conditions, c.quantify(lang.All, body))
}

// inOrder says that none of the formulas fails if they are evaluated until one is false.
func (s sourceScope) inOrder(formulas []*lang.Expr) Expr {
	var rest []Expr
	for _, formula := range slices.Backward(formulas) {
		rest = append(conjoined(s.safe(formula)), s.guarded(formula, false, conjoined(rest))...)
	}
	return connect(logic.OpAnd, rest...)
}

// componentConditions says that neither the sizes of the levels nor the arguments fail.
func (s sourceScope) componentConditions(levels []lang.Level, args []*lang.Expr) []Expr {
	if len(levels) == 0 {
		return conjoined(s.safe(args...))
	}
	conditions := s.safe(levels[0].Size)
	c := counting{lo: Atom("0"), hi: s.value(levels[0].Size)}
	c.inner, c.counter = s.declare(levels[0].Name)
	for _, inside := range c.inner.componentConditions(levels[1:], args) {
		conditions = append(conditions, c.quantify(lang.All, inside))
	}
	return conjoined(conditions)
}

// conjoined makes at most one condition of many.
func conjoined(conditions []Expr) []Expr {
	if len(conditions) == 0 {
		return nil
	}
	return []Expr{connect(logic.OpAnd, conditions...)}
}
