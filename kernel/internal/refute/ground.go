package refute

import (
	"math"
	"slices"

	"lgtm/kernel/lang"
)

// list is a list parameter, whose items come to exist when a formula reads them.
type list struct {
	length *unknown
	ints   map[int]*unknown
	floats map[int]*real
}

// binding is a persistent environment. Which field holds the value depends on the type.
type binding struct {
	name    string
	outer   *binding
	integer linear
	list    *list
	real    *real
	boolean *[2]*constraint // that it is false, and that it is true
}

func (b *binding) find(name string) *binding {
	for b.name != name {
		b = b.outer
	}
	return b
}

// need is a sum whose value must be chosen before a formula can become a constraint.
type need struct {
	sum  linear
	use  use
	from float64 // for rangeEnd: the start of the range
}

type use uint8

const (
	anyUse use = iota
	rangeStart
	rangeEnd
)

// value is the value of a sum. If it has none yet, the attempt is blocked on it.
func (a *attempt) value(n need) float64 {
	if lo, hi := n.sum.bounds(); lo == hi {
		return lo
	}
	if a.blocked == nil {
		blocked := n
		a.blocked = &blocked
	}
	return 0
}

func (a *attempt) stopped() bool { return a.blocked != nil || a.failed || a.steps > a.budget }

// defined adds to c what must hold for the terms that build makes to have a value.
func (a *attempt) defined(build func() *constraint) *constraint {
	outer := a.conditions
	a.conditions = nil
	c := build()
	if len(a.conditions) > 0 {
		c = join(every, append(a.conditions, c)...)
	}
	a.conditions = outer
	return c
}

func (a *attempt) provided(c *constraint) {
	if c != always {
		a.conditions = append(a.conditions, c)
	}
}

// formula is the constraint that e has the value want.
func (a *attempt) formula(e *lang.Expr, env *binding, want bool) *constraint {
	if a.steps += nodeCost; a.stopped() {
		return never
	}
	switch e.Op {
	case lang.BoolLit:
		if e.Bool == want {
			return always
		}
		return never
	case lang.Var:
		if want {
			return env.find(e.Name).boolean[1].decided()
		}
		return env.find(e.Name).boolean[0].decided()
	case lang.Not:
		return a.formula(e.Args[0], env, !want)
	case lang.And, lang.Or:
		r, decisive := connective(e.Op == lang.And, want)
		if left := a.formula(e.Args[0], env, want); left != decisive {
			return join(r, left, a.formula(e.Args[1], env, want))
		}
		return decisive
	case lang.Cond:
		return join(some,
			join(every, a.formula(e.Args[0], env, true), a.formula(e.Args[1], env, want)),
			join(every, a.formula(e.Args[0], env, false), a.formula(e.Args[2], env, want)))
	case lang.Holds:
		return a.defined(func() *constraint { return a.formula(e.Predicate.Body, a.arguments(e, env), want) })
	case lang.All, lang.Any:
		return a.defined(func() *constraint { return a.quantifier(e, env, want) })
	}
	return a.defined(func() *constraint { return a.comparison(e, env, want) })
}

func connective(conjunction, want bool) (r relation, decisive *constraint) {
	if conjunction == want {
		return every, never
	}
	return some, always
}

func (a *attempt) quantifier(e *lang.Expr, env *binding, want bool) *constraint {
	r, _ := connective(e.Op == lang.All, want)
	var parts []*constraint
	a.generate(e.Clauses, env, always, never, func(env *binding, passes, skipped *constraint) {
		if element := a.formula(e.Args[0], env, want); r == every {
			parts = append(parts, join(some, skipped, element))
		} else {
			parts = append(parts, join(every, passes, element))
		}
	})
	return join(r, parts...)
}

// generate visits each choice of the clauses' variables, with the constraints that it passes the filters and that it does not.
func (a *attempt) generate(clauses []lang.Clause, env *binding, passes, skipped *constraint, visit func(env *binding, passes, skipped *constraint)) {
	if len(clauses) == 0 {
		visit(env, passes, skipped)
		return
	}
	a.count(&clauses[0], env, func(env *binding) {
		passes, skipped := passes, skipped
		if filter := clauses[0].Filter; filter != nil {
			passes, skipped = join(every, passes, a.formula(filter, env, true)), join(some, skipped, a.formula(filter, env, false))
		}
		if passes != never {
			a.generate(clauses[1:], env, passes, skipped, visit)
		}
	})
}

func (a *attempt) count(clause *lang.Clause, env *binding, visit func(*binding)) {
	r := clause.Range
	start, end := a.integer(r.Lo, env), a.integer(r.Hi, env)
	lo := a.value(need{sum: start, use: rangeStart})
	hi := a.value(need{sum: end, use: rangeEnd, from: lo})
	for at, step := lo, float64(r.Step); (hi-at)*step > 0 && !a.stopped(); at += step {
		a.steps += nodeCost
		visit(&binding{name: clause.Name, outer: env, integer: number(at)})
	}
}

func (a *attempt) arguments(e *lang.Expr, env *binding) *binding {
	var inner *binding
	for i, p := range e.Predicate.Params {
		inner = &binding{name: p.Name, outer: inner}
		switch arg := e.Args[i]; p.Type {
		case lang.Int:
			inner.integer = a.integer(arg, env)
		case lang.Float, lang.Rat:
			if a.whole {
				inner.integer = a.integer(arg, env)
			} else {
				inner.real = a.real(arg, env)
			}
		case lang.Bool:
			inner.boolean = &[2]*constraint{a.formula(arg, env, false), a.formula(arg, env, true)}
		default:
			inner.list = env.find(arg.Name).list
		}
	}
	return inner
}

var opposites = map[lang.Op]lang.Op{lang.Eq: lang.Ne, lang.Ne: lang.Eq, lang.Lt: lang.Ge, lang.Le: lang.Gt, lang.Gt: lang.Le, lang.Ge: lang.Lt}

func (a *attempt) comparison(e *lang.Expr, env *binding, want bool) *constraint {
	if typ := e.Args[0].Type; typ == lang.Float || typ == lang.Rat && !a.whole {
		return &constraint{relation: onFloats, test: &floatTest{a.operation(e, env), want, a}}
	}
	op, left, right := e.Op, a.integer(e.Args[0], env), a.integer(e.Args[1], env)
	if !want {
		op = opposites[op]
	}
	switch op {
	case lang.Eq:
		return equal(left, right)
	case lang.Ne:
		return atom(notZero, left.plus(-1, right))
	case lang.Lt:
		return below(left, right)
	case lang.Le:
		return atMost(left, right)
	case lang.Gt:
		return below(right, left)
	}
	return atMost(right, left)
}

// integer is the sum for an integer, for a boolean as 0 or 1, or for a rational in a whole attempt.
func (a *attempt) integer(e *lang.Expr, env *binding) linear {
	if a.steps += nodeCost; a.stopped() {
		return linear{}
	}
	if e.Type == lang.Bool {
		return a.choice(a.formula(e, env, true), a.formula(e, env, false), number(1), number(0))
	}
	switch e.Op {
	case lang.IntLit:
		n, _ := e.Int.Float64()
		return number(n)
	case lang.Var:
		return env.find(e.Name).integer
	case lang.Len:
		return env.find(e.Args[0].Name).list.length.linear()
	case lang.Index:
		l, at, ok := a.position(e, env)
		if !ok {
			return linear{}
		}
		if l.ints[at] == nil {
			lo, hi := math.Inf(-1), math.Inf(1)
			if a.style.ramp {
				lo, hi = float64(at), float64(at)
			}
			l.ints[at] = a.fresh(item, lo, hi)
			l.ints[at].position = float64(at)
		}
		return l.ints[at].linear()
	case lang.IntOfBool, lang.Convert:
		return a.integer(e.Args[0], env)
	case lang.Holds:
		return a.integer(e.Predicate.Body, a.arguments(e, env))
	case lang.Cond:
		then, otherwise := a.formula(e.Args[0], env, true), a.formula(e.Args[0], env, false)
		x, then := a.branch(then, e.Args[1], env)
		y, otherwise := a.branch(otherwise, e.Args[2], env)
		return a.choice(then, otherwise, x, y)
	case lang.Sum:
		var total linear
		a.hasTotals = true
		a.generate(e.Clauses, env, always, never, func(env *binding, passes, skipped *constraint) {
			x, passes := a.branch(passes, e.Args[0], env)
			a.steps += len(total.terms)
			total = total.plus(1, a.choice(passes, skipped, x, number(0)))
		})
		return total
	case lang.First:
		return a.first(e, env)
	}
	return a.arithmetic(e, env)
}

func (a *attempt) first(e *lang.Expr, env *binding) linear {
	type candidate struct {
		position  linear
		hit, miss *constraint
	}
	var candidates []candidate
	clause := &e.Clauses[0]
	a.count(clause, env, func(env *binding) {
		if n := len(candidates); n == 0 || candidates[n-1].miss != never {
			candidates = append(candidates, candidate{env.integer, a.formula(e.Args[0], env, true), a.formula(e.Args[0], env, false)})
		}
	})
	least := a.arithmetic(&lang.Expr{Op: lang.Max, Args: []*lang.Expr{clause.Range.Lo, clause.Range.Hi}}, env)
	for _, c := range slices.Backward(candidates) {
		least = a.choice(c.hit, c.miss, c.position, least)
	}
	return least
}

// branch is e where it is evaluated only if taken, and the constraint that it is taken and has a value.
func (a *attempt) branch(taken *constraint, e *lang.Expr, env *binding) (x linear, _ *constraint) {
	if taken == never {
		return x, never
	}
	taken = a.defined(func() *constraint { x = a.integer(e, env); return taken })
	return x, taken
}

func (a *attempt) position(e *lang.Expr, env *binding) (l *list, at int, ok bool) {
	l = env.find(e.Args[0].Name).list
	index := a.value(need{sum: a.integer(e.Args[1], env)})
	if a.stopped() || index < 0 || index >= maxLength {
		a.provided(never)
		return l, 0, false
	}
	a.provided(below(number(index), l.length.linear()))
	return l, int(index), true
}

func (a *attempt) arithmetic(e *lang.Expr, env *binding) linear {
	x := a.integer(e.Args[0], env)
	switch e.Op {
	case lang.Neg:
		return linear{}.plus(-1, x)
	case lang.Abs:
		return a.choice(atMost(number(0), x), below(x, number(0)), x, linear{}.plus(-1, x))
	}
	y := a.integer(e.Args[1], env)
	switch e.Op {
	case lang.Add:
		return x.plus(1, y)
	case lang.Sub:
		return x.plus(-1, y)
	case lang.Min:
		return a.choice(atMost(x, y), below(y, x), x, y)
	case lang.Max:
		return a.choice(atMost(x, y), below(y, x), y, x)
	case lang.Mul:
		if _, free := y.free(); free == 0 {
			x, y = y, x
		}
		return linear{}.plus(a.value(need{sum: x}), y)
	}
	divisor := a.value(need{sum: y})
	if divisor == 0 {
		a.provided(never)
		return linear{}
	}
	if e.Op == lang.Quot {
		return linear{}.plus(1/divisor, x)
	}
	quotient := a.quotient(x, divisor)
	if e.Op == lang.Div {
		return quotient
	}
	return x.plus(-divisor, quotient)
}

func (a *attempt) quotient(x linear, divisor float64) linear {
	if lo, hi := x.bounds(); lo == hi {
		return number(math.Floor(lo / divisor))
	}
	q := a.auxiliary(math.Inf(-1), math.Inf(1), x)
	remainder := x.plus(-divisor, q.linear())
	a.assert(join(every, atMost(number(min(0, divisor+1)), remainder), atMost(remainder, number(max(0, divisor-1)))))
	return q.linear()
}

// choice is x where then holds and y where otherwise does.
func (a *attempt) choice(then, otherwise *constraint, x, y linear) linear {
	switch {
	case otherwise == never || a.stopped():
		a.provided(then)
		return x
	case then == never:
		a.provided(otherwise)
		return y
	}
	sums := []linear{x, y}
	join(some, then, otherwise).walk(func(leaf *constraint) { sums = append(sums, leaf.sum) })
	xLo, xHi := x.bounds()
	yLo, yHi := y.bounds()
	slices.Reverse(sums)
	z := a.auxiliary(min(xLo, yLo), max(xHi, yHi), sums...).linear()
	a.provided(join(some, join(every, then, equal(z, x)), join(every, otherwise, equal(z, y))))
	return z
}

func (a *attempt) auxiliary(lo, hi float64, from ...linear) *unknown {
	u := a.fresh(auxiliary, lo, hi)
	for _, sum := range from {
		for _, t := range sum.terms {
			u.sources = append(u.sources, t.unknown)
		}
	}
	return u
}
