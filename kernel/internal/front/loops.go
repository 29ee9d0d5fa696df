package front

import (
	"maps"
	"math/big"
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// span is a range, with what is known of its members.
type span struct {
	lang.Range
	types  lower.Types
	bounds lower.Interval
}

func (s span) member(e *lang.Expr) lower.Value {
	v := lower.Typed(e, s.types)
	v.Range = s.bounds
	return v
}

// iterator names the function that e calls, if that is one of Python or Numba for a `for`.
func (c *checker) iterator(e *syntax.Expr) string {
	if e.Kind != syntax.Call || rootName(e.Args[0]) == nil || c.ofValue(e.Args[0]) {
		return ""
	}
	switch callee := c.resolve(e.Args[0]); {
	case callee.is("range") || callee.kind == foreign && callee.name == "numba.prange":
		return "range"
	case callee.kind == foreign && callee.imported.File == nil && words("enumerate zip reversed")[callee.name]:
		return callee.name
	}
	return ""
}

func (c *checker) isRange(e *syntax.Expr) bool {
	kind := c.iterator(e)
	return kind == "range" || kind == "reversed" && len(e.Args) == 2 && c.iterator(e.Args[1]) == "range"
}

// loopRange checks the iterable of a `for` in a formula.
func (c *checker) loopRange(e *syntax.Expr) lang.Range { return c.span(e).Range }

// span checks range(...) or its reverse.
func (c *checker) span(e *syntax.Expr) span {
	pos, known := c.module.at(e.Pos), len(c.errors)
	r := span{Range: lang.Range{Lo: lower.Int(0, pos), Hi: lower.Poison(pos), Step: 1}, types: lower.PlainInt}
	switch {
	case !c.isRange(e):
		if len(c.errors) == known {
			c.errorf(e.Pos, "in a spec, `for` over anything but the built-in `range` is not supported")
		}
		return r
	case c.iterator(e) == "reversed":
		if r = c.span(e.Args[1]); r.Step != 1 {
			c.errorf(e.Pos, "`reversed` of a `range` with a step is not supported; write the range backwards")
		}
		r.Range = lang.Range{Lo: lower.Minus(r.Hi, lower.Int(1, pos)), Hi: lower.Minus(r.Lo, lower.Int(1, pos)), Step: -1}
		return r
	case len(e.Args) < 2 || len(e.Args) > 4:
		c.errorf(e.Pos, "`range` takes 1, 2 or 3 arguments")
		return r
	}
	args, given := c.values(e.Args[1:]...), lower.Types(0)
	for i, arg := range args {
		args[i], given = c.integer(arg, "an argument of `range`"), given|arg.Types
	}
	if len(args) == 1 {
		args = slices.Insert(args, 0, lower.Number(r.Lo))
	}
	r.Lo, r.Hi = args[0].Expr, args[1].Expr
	if len(args) == 3 && !isBroken(args[2]) {
		switch step := constantOf(args[2]); {
		case step == nil || step.Sign() == 0:
			c.report(args[2].Expr.Pos, "the step of a `range` must be a constant other than zero")
		case step.BitLen() > 62:
			c.report(args[2].Expr.Pos, "the step of a `range` must be below 2 ** 62")
		default:
			r.Step = step.Int64()
		}
	}
	from, to := c.code.Bounds(args[0]), c.code.Bounds(args[1])
	if r.bounds = (lower.Interval{Lo: from.Lo, Hi: to.Hi}); r.Step < 0 {
		r.bounds = lower.Interval{Lo: to.Lo, Hi: from.Hi}
	} else if to.Hi != nil {
		r.bounds.Hi = new(big.Int).Sub(to.Hi, big.NewInt(1))
	}
	if c.compiled {
		r.types = c.compiledCounter(e, args, given)
	}
	return r
}

// sequence is what a `for` runs over: item k, for each k below length.
type sequence struct {
	length *lang.Expr
	item   func(k lower.Value) lower.Value
}

// sequence checks an iterable that is not just a range. It is evaluated once, so it keeps what the loop changes.
func (c *checker) sequence(e *syntax.Expr, changes func(string) bool) sequence {
	pos, kind := c.module.at(e.Pos), c.iterator(e)
	refused := sequence{lower.Poison(pos), func(lower.Value) lower.Value { return lower.Refused(pos) }}
	switch {
	case kind == "":
		v := c.value(e)
		if !v.HasItems() {
			if !isBroken(v) {
				c.report(pos, "`for` over %s is not supported; loop over a `range`, a list or an array", v)
			}
			return refused
		}
		if v = c.code.Freeze(v, changes); v.Count != nil && changes(v.Count.Name) {
			v.Count = nil
		}
		c.program.iterated = append(c.program.iterated, v)
		return sequence{v.Side(0), func(k lower.Value) lower.Value {
			if v.Axes() > 1 {
				return v.Row(k.Expr)
			}
			return v.At(k.Expr)
		}}
	case c.isRange(e):
		return c.members(c.span(e), changes, pos)
	case kind == "enumerate":
		return c.enumeration(e, changes)
	case len(e.Args) < 2 || kind == "reversed" && (len(e.Args) > 2 || c.iterator(e.Args[1]) != ""):
		c.report(pos, "`%s` takes a list, an array or a `range` here", kind)
		return refused
	case kind == "reversed":
		inner := c.sequence(e.Args[1], changes)
		return sequence{inner.length, func(k lower.Value) lower.Value {
			return inner.item(lower.Length(lower.Minus(lower.Minus(inner.length, lower.Int(1, pos)), k.Expr)))
		}}
	}
	var parts []sequence
	var length *lang.Expr
	args, strict := e.Args[1:], false
	if last := args[len(args)-1]; len(args) > 1 && last.Kind == syntax.Keyword && last.Text == "strict" && last.Args[0].Kind == syntax.Constant {
		args, strict = args[:len(args)-1], last.Args[0].Text == "True"
	}
	for _, arg := range args {
		part := c.sequence(arg, changes)
		if strict && c.iterator(arg) != "" { // that of an empty range may be negative
			part.length = node(lang.Max, lang.Int, pos, part.length, lower.Int(0, pos))
		}
		switch parts = append(parts, part); {
		case length == nil:
			length = part.length
		case lower.Same(length, part.length):
		case strict:
			c.code.Check(lower.Test(lang.Eq, length, part.length), pos, "the arguments of a strict `zip` have one length")
		default:
			length = node(lang.Min, lang.Int, pos, length, part.length)
		}
	}
	return sequence{length, func(k lower.Value) lower.Value {
		items := make([]lower.Value, len(parts))
		for i, part := range parts {
			items[i] = part.item(k)
		}
		return lower.Static(lower.Tuple, pos, items...)
	}}
}

// members is a range as a sequence.
func (c *checker) members(r span, changes func(string) bool, pos lang.Pos) sequence {
	lo, hi := c.code.Freeze(lower.Number(r.Lo), changes).Expr, c.code.Settle(lower.Number(r.Hi)).Expr
	if r.Step != 1 {
		c.report(pos, "a `range` with a step is not supported inside `enumerate` or `zip`; count in the loop")
	}
	return sequence{lower.Minus(hi, lo), func(k lower.Value) lower.Value { return r.member(lower.Plus(lo, k.Expr)) }}
}

func (c *checker) enumeration(e *syntax.Expr, changes func(string) bool) sequence {
	pos := c.module.at(e.Pos)
	if len(e.Args) < 2 || len(e.Args) > 3 {
		c.report(pos, "`enumerate` takes a sequence, and may take a start")
		return sequence{lower.Poison(pos), func(lower.Value) lower.Value { return lower.Refused(pos) }}
	}
	inner := c.sequence(e.Args[1], changes)
	var start *lower.Value
	if len(e.Args) == 3 {
		arg := e.Args[2]
		if arg.Kind == syntax.Keyword && arg.Text == "start" {
			arg = arg.Args[0]
		}
		first := c.code.Freeze(c.toInt(c.integer(c.value(arg), "the start of `enumerate`"), pos), changes)
		start = &first
	}
	return sequence{inner.length, func(k lower.Value) lower.Value {
		count := k
		if start != nil {
			count = c.binary("+", *start, k, "the count of `enumerate`", pos)
		}
		return lower.Static(lower.Tuple, pos, count, inner.item(k))
	}}
}

func (c *checker) forLoop(s *syntax.Stmt) {
	defer c.refuseLoopElse(s)
	defer func(outer []lower.Value) { c.program.iterated = outer }(c.program.iterated)
	target, pos := s.Targets[0], c.module.at(s.Pos)
	if c.isRange(s.Value) && target.Kind == syntax.Name {
		c.countingLoop(s, c.span(s.Value), target, func(lower.Value) {})
		return
	}
	items := c.sequence(s.Value, c.boundIn([]*syntax.Stmt{s}))
	r := span{Range: lang.Range{Lo: lower.Int(0, pos), Hi: items.length, Step: 1}, types: lower.PlainInt}
	if r.bounds = (lower.Interval{Lo: new(big.Int), Hi: new(big.Int).Sub(lower.Lengths.Hi, big.NewInt(1))}); c.compiled {
		r.types = lower.Int64
	}
	if c.iterator(s.Value) == "enumerate" && len(s.Value.Args) == 2 && isSequence(target) && len(target.Args) == 2 {
		if count := target.Args[0]; count.Kind == syntax.Name && !c.boundIn(s.Body)(count.Text) && !mentions(target.Args[1], count.Text) {
			c.countingLoop(s, r, count, func(k lower.Value) {
				if pair := items.item(k); isBroken(pair) {
					c.assign(target.Args[1], pair)
				} else {
					c.assign(target.Args[1], pair.Fields[1])
				}
			})
			return
		}
	}
	c.countingLoop(s, r, nil, func(k lower.Value) { c.assign(target, items.item(k)) })
}

// hiddenCounter is what a hint calls the position of a `for` that has no counter of its own.
const hiddenCounter = "position"

// countingLoop emits a `for` whose counter is the variable target, or else hidden. Each iteration begins with start.
func (c *checker) countingLoop(s *syntax.Stmt, r span, target *syntax.Expr, start func(k lower.Value)) {
	pos := c.module.at(s.Pos)
	loop := c.command(lang.For, s.Pos)
	loop.Cmd.Range = r.Range
	loop.Body = c.loopBody(s, func() bool {
		var k lower.Value
		if target == nil {
			k = r.member(lower.Var(c.code.Temporary(lang.Int), lang.Int, pos))
		} else {
			counter := c.settable(target)
			k = c.setCounter(counter, target.Pos, r)
			defer func(counting bool) { counter.counting = counting }(counter.counting)
			counter.counting = true
		}
		loop.Cmd.Name = k.Expr.Name
		head := maps.Clone(c.program.paths.names)
		c.program.heads[loop.Cmd] = loopHead{head, k}
		start(k)
		c.statements(s.Body)
		return true
	})
}

func (c *checker) setCounter(counter *local, at syntax.Pos, r span) lower.Value {
	pos := c.module.at(at)
	k := r.member(c.code.Variable(counter.name, lang.Int, pos))
	if typed := c.typedLocal(counter.name, k); typed.Expr.Type == lang.Int {
		k = typed
	} else if !isBroken(k) {
		c.report(pos, "`%s` counts a `for` loop, so `locals` must give it a type of integers", counter.name)
	}
	a := c.record(at, lower.Layout(k, nil))
	c.program.fleeting[counter.name] = true // also where `_` has been renamed
	c.program.learn(a, k.Types, k.Range)
	counter.typed, counter.latest, c.program.paths.names[counter.name] = true, a, []*assignment{a}
	if a.root().shared.Expr.Type != lang.Int {
		c.report(pos, "`%s` is the variable of a `for` loop, so it cannot be read after that loop", counter.name)
	}
	return k
}

func (c *checker) whileLoop(s *syntax.Stmt) {
	defer c.refuseLoopElse(s)
	var guard lower.Branch
	var head loopHead
	body := c.loopBody(s, func() bool {
		head.names = maps.Clone(c.program.paths.names)
		guard.Steps = c.code.Aside(func() { guard.Value = c.truth(s.Value).Expr })
		c.statements(s.Body)
		return guard.Value.Op != lang.BoolLit || !guard.Value.Bool
	})
	c.program.heads[c.code.While(guard, body, c.module.at(s.Pos)).Cmd] = head
}

// loopBody follows the paths through a loop. Iterate checks one iteration, and says whether the guard can end the loop.
func (c *checker) loopBody(s *syntax.Stmt, iterate func() bool) []*lower.Step {
	p := c.program
	outerBreaks, outerContinues := p.breaks, p.continues
	p.breaks, p.continues = paths{ended: true}, paths{ended: true}
	before, known := p.again[s]
	if !known {
		before.ended = true
	}
	head := p.paths.merged(before)
	p.paths = head.clone()
	p.loops++
	var guarded bool
	body := c.code.Aside(func() { guarded = iterate() })
	p.loops--
	again := before.merged(p.paths.merged(p.continues))
	p.again[s], p.learnt = again, p.learnt || again.size() != before.size()
	if head = head.merged(again); !guarded {
		head.ended = true
	}
	p.paths, p.breaks, p.continues = head.merged(p.breaks), outerBreaks, outerContinues
	return body
}

func (c *checker) refuseLoopElse(s *syntax.Stmt) {
	if len(s.Else) > 0 {
		c.errorf(s.Pos, "`else` after a loop is not supported; set a flag before `break`")
		c.skip(&syntax.Stmt{Kind: syntax.OtherStmt, Pos: s.Pos, Body: s.Else})
	}
}

// leave checks `break` or `continue`.
func (c *checker) leave(s *syntax.Stmt) {
	p := c.program
	kind, word, to := lang.Break, "break", &p.breaks
	if s.Kind == syntax.Continue {
		kind, word, to = lang.Continue, "continue", &p.continues
	}
	if p.loops == 0 {
		c.errorf(s.Pos, "`%s` is outside any loop", word)
		return
	}
	c.command(kind, s.Pos)
	*to, p.paths.ended = to.merged(p.paths), true
}
