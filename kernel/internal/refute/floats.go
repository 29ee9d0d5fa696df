package refute

import (
	"math"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// real is a float expression over the float arguments, or a test of such expressions.
// An argument has the Op Var.
type real struct {
	op    lang.Op
	args  []*real
	value float64
	whole linear // the integer that a Convert converts
}

// floatTest is a test that should have the value want. It stays open until the integers are chosen.
type floatTest struct {
	test    *real
	want    bool
	attempt *attempt
}

func (t *floatTest) truth() truth {
	if !t.attempt.integersChosen {
		return maybe
	}
	return decided(t.attempt.evaluate(t.test).Bool() == t.want, true)
}

func (a *attempt) evaluate(r *real) interp.Value {
	if a.steps++; a.steps > a.budget {
		return interp.Float(0)
	}
	switch len(r.args) {
	case 0:
		if r.op == lang.Convert {
			n, _ := r.whole.bounds()
			return interp.Float(n)
		}
		return interp.Float(r.value)
	case 1:
		return interp.Unary(r.op, a.evaluate(r.args[0]))
	case 2:
		return interp.Binary(r.op, a.evaluate(r.args[0]), a.evaluate(r.args[1]))
	}
	return interp.Float(math.FMA(a.evaluate(r.args[0]).Float(), a.evaluate(r.args[1]).Float(), a.evaluate(r.args[2]).Float()))
}

func (a *attempt) freshReal() *real { return &real{op: lang.Var, value: a.float()} }

func (a *attempt) operation(e *lang.Expr, env *binding) *real {
	r := &real{op: e.Op}
	for _, arg := range e.Args {
		r.args = append(r.args, a.real(arg, env))
	}
	return r
}

func (a *attempt) real(e *lang.Expr, env *binding) *real {
	total := &real{op: lang.FloatLit}
	if a.steps += nodeCost; a.stopped() {
		return total
	}
	if x, ok := interp.Literal(e); ok {
		return &real{op: lang.FloatLit, value: x}
	}
	if e.Type == lang.Int {
		return &real{op: lang.Convert, whole: a.integer(e, env)}
	}
	switch e.Op {
	case lang.Convert:
		return a.real(e.Args[0], env)
	case lang.Var:
		return env.find(e.Name).real
	case lang.Index:
		l, at, ok := a.position(e, env)
		if !ok {
			return total
		}
		if l.floats[at] == nil {
			l.floats[at] = a.freshReal()
		}
		return l.floats[at]
	case lang.Holds:
		return a.real(e.Predicate.Body, a.arguments(e, env))
	case lang.Cond:
		if a.decide(a.formula(e.Args[0], env, true), a.formula(e.Args[0], env, false)) {
			return a.real(e.Args[1], env)
		}
		return a.real(e.Args[2], env)
	case lang.Sum, lang.FoldAdd, lang.FoldFma:
		a.generate(e.Clauses, env, always, never, func(env *binding, passes, skipped *constraint) {
			if a.decide(passes, skipped) {
				next := a.operation(e, env)
				if next.op = lang.Add; e.Op == lang.FoldFma {
					next.op = lang.Fma
				}
				next.args, total = append(next.args, total), next
			}
		})
		return total
	}
	return a.operation(e, env)
}

// decide picks one of two exclusive constraints, which then has to hold.
func (a *attempt) decide(then, otherwise *constraint) bool {
	taken := otherwise == never || then != never && a.random.IntN(2) == 0
	if taken {
		a.provided(then)
	} else {
		a.provided(otherwise)
	}
	return taken
}

// repairFloats changes float arguments until the tests of them come out as wanted.
func (a *attempt) repairFloats() bool {
	const rounds = 60
	a.integersChosen = true
	for range rounds {
		satisfied := true
		for _, c := range a.onFloats {
			if c.truth() != yes {
				satisfied = false
				a.repair(c)
			}
		}
		if satisfied || a.stopped() {
			return satisfied
		}
	}
	return false
}

func (a *attempt) repair(c *constraint) {
	var wrong []*real
	c.walk(func(leaf *constraint) {
		if leaf.test != nil && leaf.truth() == no {
			wrong = append(wrong, leaf.test.test)
		}
	})
	if len(wrong) == 0 {
		return
	}
	test := pick(a.random, wrong)
	const tries = 12
	for range tries {
		side := a.random.IntN(len(test.args))
		argument := test.args[side]
		for len(argument.args) > 0 {
			argument = pick(a.random, argument.args)
		}
		if argument.op != lang.Var {
			continue
		}
		old := argument.value
		other := a.evaluate(test.args[len(test.args)-1-side]).Float()
		gap := other - a.evaluate(test.args[side]).Float()
		argument.value = pick(a.random, []float64{
			a.float(), a.float(), other, old + gap, other * 2, other / 2, other + float64(a.between(-8, 8)/8), pick(a.random, specialFloats),
		})
		if a.exact && (math.IsInf(argument.value, 0) || math.IsNaN(argument.value) || isSpecial(argument.value) && !isSpecial(other)) {
			argument.value = -old
		}
		if c.truth() == yes && (!isSpecial(argument.value) || a.style.specials || a.random.IntN(4) == 0 && a.onlySpecial(c, argument)) {
			return
		}
		if isSpecial(argument.value) || a.random.IntN(2) == 0 {
			argument.value = old
		}
	}
}

// onlySpecial reports whether some ordinary values of the argument all fail to satisfy c.
func (a *attempt) onlySpecial(c *constraint, argument *real) bool {
	special := argument.value
	defer func() { argument.value = special }()
	for _, argument.value = range []float64{0, 0.5, -0.5, 1, -1, 1e6, -1e6} {
		if c.truth() == yes {
			return false
		}
	}
	return true
}

var specialFloats = []float64{
	math.Inf(1), math.Inf(-1), math.NaN(), math.Copysign(0, -1), 1e308, -1e308, 5e-324, -5e-324, 1e16, -1e16,
}

func isSpecial(x float64) bool {
	size := math.Abs(x)
	return x == 0 && math.Signbit(x) || x != 0 && (size < 1e-300 || size >= 1e16) || math.IsNaN(x)
}
