package algebra

import (
	"slices"

	"lgtm/kernel/logic"
)

// Simplify tidies t without changing its value.
func Simplify(t *logic.Term) *logic.Term { return simplifier{}.simplify(t) }

// simplifier remembers its results for large terms, which share their subterms many times over.
type simplifier map[*logic.Term]*logic.Term

const largeTerm = 50

func (s simplifier) simplify(t *logic.Term) *logic.Term {
	if known := s[t]; known != nil {
		return known
	}
	tidy := logic.As(t.Sort(), s.simplified(t))
	if t.Size() > largeTerm {
		s[t] = tidy
	}
	return tidy
}

// simplified may be an integer where t is a rational.
func (s simplifier) simplified(t *logic.Term) *logic.Term {
	if t.Arity() == 0 {
		return t
	}
	args := t.Args()
	for i, arg := range args {
		args[i] = s.simplify(arg)
	}
	t = t.With(args...)
	switch t.Op() {
	case logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpNeg:
		return Expand(t).Term()
	case logic.OpMin, logic.OpMax:
		if gap, ok := Difference(args[0], args[1]).sign(); ok && (gap <= 0) == (t.Op() == logic.OpMin) {
			return args[0]
		} else if ok {
			return args[1]
		}
	case logic.OpDiv:
		if Expand(args[1]).Is(1) {
			return args[0]
		}
		if args[1].Op() == logic.OpInt && args[1].Number().Sign() > 0 {
			if quotient, exact := Expand(args[0]).dividedBy(args[1].Number()); exact {
				return quotient.Term()
			}
		}
	case logic.OpEq, logic.OpLe, logic.OpLt:
		return compare(t)
	case logic.OpNot:
		return Not(args[0])
	case logic.OpAnd:
		return And(args...)
	case logic.OpOr:
		return Or(args...)
	case logic.OpImplies:
		return Implies(args[0], args[1])
	case logic.OpIte:
		return Ite(args[0], args[1], args[2])
	case logic.OpSum, logic.OpAll, logic.OpAny, logic.OpFold:
		return ranged(t)
	}
	return t
}

// Truth is the formula for b.
func Truth(b bool) *logic.Term {
	if b {
		return logic.True
	}
	return logic.False
}

func isTrue(p *logic.Term) bool  { return p.Op() == logic.OpTrue }
func isFalse(p *logic.Term) bool { return p.Op() == logic.OpFalse }

// IsZero reports whether t is the literal 0, as an integer or a rational.
func IsZero(t *logic.Term) bool {
	n, literal := t.Int64()
	return literal && n == 0
}

func compare(t *logic.Term) *logic.Term {
	a, b := t.Arg(0), t.Arg(1)
	if !IsNumber(a) {
		if a.Key() == b.Key() {
			return logic.True
		}
		return t
	}
	gap, ok := Difference(b, a).sign()
	switch {
	case ok && t.Op() == logic.OpEq:
		return Truth(gap == 0)
	case ok:
		return Truth(gap > 0 || gap == 0 && t.Op() == logic.OpLe)
	}
	for side, other := range []*logic.Term{b, a} {
		choice := t.Arg(side)
		if choice.Op() == logic.OpIte && choice.Arg(1).Op() == logic.OpInt && choice.Arg(2).Op() == logic.OpInt && other.Op() == logic.OpInt {
			branch := func(n int) *logic.Term { return compare(Replace(t, choice, choice.Arg(n))) }
			return Ite(choice.Arg(0), branch(1), branch(2))
		}
	}
	return t
}

// ranged removes a binder over nothing, or over a body that does not matter.
func ranged(t *logic.Term) *logic.Term {
	unit := map[logic.Op]*logic.Term{logic.OpSum: logic.Zero, logic.OpAll: logic.True, logic.OpAny: logic.False}[t.Op()]
	if t.Op() == logic.OpFold {
		unit = t.Arg(2)
	} else if unit = logic.As(t.Sort(), unit); t.Arg(2).Arg(0).Key() == unit.Key() {
		return unit
	}
	length := Difference(t.Arg(1), t.Arg(0))
	if sign, ok := length.sign(); ok && sign <= 0 {
		return unit
	} else if length.Is(1) && t.Op() != logic.OpFold {
		return Simplify(logic.Apply(t.Arg(2), t.Arg(0)))
	}
	return t
}

// Not negates p, turning an inequality round.
func Not(p *logic.Term) *logic.Term {
	switch p.Op() {
	case logic.OpTrue, logic.OpFalse:
		return Truth(isFalse(p))
	case logic.OpNot:
		return p.Arg(0)
	case logic.OpLe:
		return logic.Lt(p.Arg(1), p.Arg(0))
	case logic.OpLt:
		return logic.Le(p.Arg(1), p.Arg(0))
	case logic.OpOr:
		return And(Not(p.Arg(0)), Not(p.Arg(1)))
	}
	return logic.Not(p)
}

// Disjuncts flattens the disjunctions at the top of p, and drops False.
func Disjuncts(p *logic.Term) []*logic.Term {
	switch p.Op() {
	case logic.OpFalse:
		return nil
	case logic.OpOr:
		return append(Disjuncts(p.Arg(0)), Disjuncts(p.Arg(1))...)
	}
	return []*logic.Term{p}
}

// And conjoins without repetition.
func And(ps ...*logic.Term) *logic.Term {
	return join(ps, logic.Conjuncts, logic.False, logic.And)
}

// Or disjoins without repetition.
func Or(ps ...*logic.Term) *logic.Term { return join(ps, Disjuncts, logic.True, logic.Or) }

func join(ps []*logic.Term, flatten func(*logic.Term) []*logic.Term, absorbing *logic.Term, nest func(...*logic.Term) *logic.Term) *logic.Term {
	var parts Terms
	for _, p := range ps {
		parts.Add(flatten(p)...)
	}
	if parts.Has(absorbing) || slices.ContainsFunc(parts, func(p *logic.Term) bool { return parts.Has(Not(p)) }) {
		return absorbing
	}
	return nest(parts...)
}

// Implies is p -> q.
func Implies(p, q *logic.Term) *logic.Term {
	switch {
	case isTrue(p) || isTrue(q):
		return q
	case isFalse(p) || isFalse(q):
		return Not(p)
	}
	return logic.Implies(p, q)
}

// Given simplifies t where the closed formula c is known to hold.
func Given(t, c *logic.Term) *logic.Term {
	if !c.Closed() {
		return t
	}
	decided := t
	for _, conjunct := range logic.Conjuncts(c) {
		decided = Replace(Replace(decided, conjunct, logic.True), Not(conjunct), logic.False)
	}
	if decided == t {
		return t
	}
	return Simplify(decided)
}

// Ite is a if c, else b. What two numbers have in common moves out, so
// that a conditional update reads as the old value plus a conditional term.
func Ite(c, a, b *logic.Term) *logic.Term {
	if a.Sort() == logic.Rat || b.Sort() == logic.Rat {
		return logic.ToRat(conditional(c, logic.ToRat(a), logic.ToRat(b)))
	}
	return conditional(c, a, b)
}

func conditional(c, a, b *logic.Term) *logic.Term {
	switch {
	case isTrue(c):
		return a
	case isFalse(c):
		return b
	case c.Op() == logic.OpNot:
		return Ite(c.Arg(0), b, a)
	}
	a, b = Given(a, c), Given(b, Not(c))
	switch {
	case a.Key() == b.Key():
		return a
	case c.Op() == logic.OpEq && Terms(c.Args()).Has(a) && Terms(c.Args()).Has(b):
		return b
	case isTrue(a):
		return Or(c, b)
	case isFalse(a):
		return And(Not(c), b)
	case isTrue(b):
		return Or(Not(c), a)
	case isFalse(b):
		return And(c, a)
	case a.Op() == logic.OpIte && a.Arg(2).Key() == b.Key():
		return logic.Ite(And(c, a.Arg(0)), a.Arg(1), b)
	case !IsNumber(a):
		return logic.Ite(c, a, b)
	}
	p, q := Expand(a), Expand(b)
	common := slices.DeleteFunc(slices.Clone(p), func(m Monomial) bool {
		return !slices.ContainsFunc(q, func(n Monomial) bool { return m.Coef == n.Coef && m.Key() == n.Key() })
	})
	if len(common) == 0 {
		return logic.Ite(c, a, b)
	}
	return common.Plus(Expand(Ite(c, p.Minus(common).Term(), q.Minus(common).Term()))).Term()
}
