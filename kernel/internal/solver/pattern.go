package solver

import (
	"slices"
	"strconv"

	"lgtm/kernel/logic"
)

// pattern is a part of a quantifier's body, ready to be evaluated in the model.
type pattern struct {
	op       logic.Op
	term     *logic.Term // with a stand-in for each bound variable
	args     []*pattern
	function *function
	ground   *term   // a variable of the problem
	binder   *binder // of a bound variable or a quantifier
	constant bool
	mentions uint64 // the depths of the bound variables inside
}

// binder is a bound variable.
type binder struct {
	standIn  *logic.Term
	bit      uint64
	set      bool
	value    number
	triggers []trigger
}

// trigger is an argument of an application in which a bound variable occurs
// under arithmetic alone. An application in the model then suggests a value.
type trigger struct {
	application *pattern
	position    int
}

// standIns are named so that no problem mentions them.
var standIns = func() (vars [16]*logic.Term) {
	for i := range vars {
		vars[i] = logic.Var("\x01"+strconv.Itoa(i), logic.Int)
	}
	return vars
}()

// compile turns t into a pattern, inside the given binders.
func (s *search) compile(t *logic.Term, scope []*binder) *pattern {
	s.spend(24)
	p := &pattern{op: t.Op(), term: t}
	var args []*logic.Term
	switch p.op {
	case logic.OpAll, logic.OpAny:
		return s.compileQuantifier(p, scope)
	case logic.OpEvery:
		return p
	case logic.OpInt, logic.OpTrue, logic.OpFalse, logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpNeg,
		logic.OpIte, logic.OpMin, logic.OpMax, logic.OpAbs,
		logic.OpEq, logic.OpLe, logic.OpLt, logic.OpSame, logic.OpNot, logic.OpAnd, logic.OpOr, logic.OpImplies:
		args, p.constant = t.Args(), true
	default:
		if t.Arity() > 0 {
			var shape uint64
			shape, args = parameters(t)
			p.function = s.function(shape)
		} else if i := slices.IndexFunc(scope, func(b *binder) bool { return key(b.standIn) == key(t) }); i >= 0 {
			p.op, p.binder, p.mentions = logic.OpBound, scope[i], scope[i].bit
		} else if t.Sort().IsNumber() {
			p.ground = s.term(t)
		}
	}
	p.args = make([]*pattern, len(args))
	for i, a := range args {
		p.args[i] = s.compile(a, scope)
		p.mentions |= p.args[i].mentions
		p.constant = p.constant && p.args[i].constant
	}
	if p.function != nil {
		p.offer(scope)
	}
	return p
}

func (s *search) compileQuantifier(p *pattern, scope []*binder) *pattern {
	if len(scope) == len(standIns) {
		return p
	}
	t := p.term
	p.binder = &binder{standIn: standIns[len(scope)], bit: 1 << len(scope)}
	p.args = []*pattern{s.compile(t.Arg(0), scope), s.compile(t.Arg(1), scope),
		s.compile(logic.Apply(t.Arg(2), p.binder.standIn), append(slices.Clip(scope), p.binder))}
	p.mentions = (p.args[0].mentions | p.args[1].mentions | p.args[2].mentions) &^ p.binder.bit
	return p
}

// offer makes the application p a trigger for the variables in its arguments.
func (p *pattern) offer(scope []*binder) {
	for i, a := range p.args {
		for _, b := range scope {
			repeats := func(t trigger) bool { return t.position == i && key(t.application.term) == key(p.term) }
			if a.exposes(b) && !slices.ContainsFunc(b.triggers, repeats) {
				b.triggers = append(b.triggers, trigger{p, i})
			}
		}
	}
}

// exposes reports whether b occurs in p under arithmetic alone.
func (p *pattern) exposes(b *binder) bool {
	switch p.op {
	case logic.OpBound:
		return p.binder == b
	case logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpNeg:
		return p.mentions&b.bit != 0 && slices.ContainsFunc(p.args, func(a *pattern) bool { return a.exposes(b) })
	}
	return false
}

// verdict is whether a formula holds in a model whose tables have gaps.
type verdict int8

const (
	refuted verdict = iota
	open
	confirmed
)

func verdictOf(holds bool) verdict {
	if holds {
		return confirmed
	}
	return refuted
}

// number is the value of a pattern of a number, or the class of a float, if the model has one.
func (s *search) number(p *pattern) (number, bool) {
	s.ticks--
	switch {
	case p.ground != nil:
		return p.ground.poly.value(), true
	case p.op == logic.OpBound:
		return p.binder.value, p.binder.set
	case p.op == logic.OpInt:
		n, _ := numeral(p.term)
		return s.numberOf(p.term.Sort(), n).value(), true
	case p.function != nil:
		var signature uint64
		for _, a := range p.args {
			x, ok := s.number(a)
			if !ok {
				return number{}, false
			}
			signature = mix(signature+1, x.hash())
		}
		if u := s.lookUp(p.function, signature); u != nil {
			return u.value, true
		}
		return number{}, false
	case p.op == logic.OpIte:
		if c := s.judge(p.args[0], true); c != open {
			return s.number(p.args[2-c/confirmed])
		}
		return number{}, false
	case len(p.args) == 0:
		return number{}, false
	}
	x, ok := s.number(p.args[0])
	if !ok {
		return number{}, false
	}
	switch p.op {
	case logic.OpNeg:
		return x.neg(), true
	case logic.OpAbs:
		return x.abs(), true
	}
	y, ok := s.number(p.args[1])
	switch p.op {
	case logic.OpAdd:
		return x.plus(y), ok
	case logic.OpSub:
		return x.minus(y), ok
	case logic.OpMin, logic.OpMax:
		if x.less(y) == (p.op == logic.OpMin) {
			return x, ok
		}
		return y, ok
	}
	// The model does not multiply: it has a variable for each product.
	return x.times(y).floorDiv(s.numberOf(p.term.Sort(), one).value()), ok && (p.args[0].constant || p.args[1].constant)
}

// judge is whether the formula p has the wanted value.
func (s *search) judge(p *pattern, want bool) verdict {
	s.ticks--
	switch p.op {
	case logic.OpTrue, logic.OpFalse:
		return verdictOf(want == (p.op == logic.OpTrue))
	case logic.OpNot:
		return s.judge(p.args[0], !want)
	case logic.OpAnd, logic.OpOr, logic.OpImplies:
		left := s.judge(p.args[0], want != (p.op == logic.OpImplies))
		if needsBoth := want == (p.op == logic.OpAnd); needsBoth && left != refuted {
			return min(left, s.judge(p.args[1], want))
		} else if !needsBoth && left != confirmed {
			return max(left, s.judge(p.args[1], want))
		}
		return left
	case logic.OpIte:
		if c := s.judge(p.args[0], true); c != open {
			return s.judge(p.args[2-c/confirmed], want)
		}
	case logic.OpAll, logic.OpAny:
		if p.binder == nil {
			return open
		}
		if want == (p.op == logic.OpAll) {
			return s.judgeEach(p, want)
		}
		if s.judgeEach(p, !want) == refuted {
			return confirmed
		}
	case logic.OpEq, logic.OpLe, logic.OpLt, logic.OpSame:
		return s.judgeComparison(p, want)
	default:
		if x, ok := s.number(p); ok {
			return verdictOf(want == x.is(1))
		}
	}
	return open
}

func (s *search) judgeComparison(p *pattern, want bool) verdict {
	sort := p.term.Arg(0).Sort()
	if sort == logic.Bool {
		if left := s.judge(p.args[0], true); left != open {
			return s.judge(p.args[1], want == (left == confirmed))
		}
		return open
	}
	x, ok := s.number(p.args[0])
	if !ok {
		return open
	}
	y, ok := s.number(p.args[1])
	switch {
	case !ok || sort == logic.Float && !x.equals(y):
		return open
	case p.op == logic.OpLe:
		return verdictOf(want == !y.less(x))
	case p.op == logic.OpLt:
		return verdictOf(want == x.less(y))
	}
	return verdictOf(want == x.equals(y))
}

// judgeEach is whether the body of p has the wanted value wherever the model suggests.
func (s *search) judgeEach(p *pattern, want bool) verdict {
	b, body := p.binder, p.args[2]
	lo, hasLo := s.number(p.args[0])
	hi, hasHi := s.number(p.args[1])
	if hasLo && hasHi && !lo.less(hi) {
		return confirmed
	}
	b.set = true
	defer func() { b.set = false }()
	worst, floor := confirmed, open
	if hasLo && hasHi {
		floor = refuted
		for _, b.value = range [2]number{lo, hi.shift(-1)} {
			if s.judge(body, want) == refuted {
				return refuted
			}
		}
	}
	if len(b.triggers) == 0 {
		return open
	}
	for _, t := range b.triggers {
		table, index := s.table(t.application.function), t.application.args[t.position]
		if len(table) == 0 {
			continue
		}
		b.value = number{}
		base, ok := s.number(index)
		b.value = one
		next, _ := s.number(index)
		if !ok || next.equals(base) {
			worst = open
			continue
		}
		for _, u := range table {
			b.value = u.args[t.position].value.minus(base).floorDiv(next.minus(base))
			if hasLo && b.value.less(lo) || hasHi && !b.value.less(hi) || !s.matches(t, u) {
				continue
			}
			if worst = min(worst, max(floor, s.judge(body, want))); worst == floor {
				return worst
			}
		}
	}
	return worst
}

// matches reports whether the other arguments of a trigger may be those of u.
func (s *search) matches(t trigger, u *term) bool {
	s.spend(1)
	for i, a := range t.application.args {
		if i != t.position {
			if x, ok := s.number(a); ok && !x.equals(u.args[i].value) {
				return false
			}
		}
	}
	return true
}
