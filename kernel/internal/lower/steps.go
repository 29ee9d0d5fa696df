// Package lower builds programs of the core language for a front end. It keeps the order of evaluation, places the
// binders, and takes apart the values that the core lacks: numbers of fixed width, views, matrices, records and tuples.
package lower

import (
	"slices"
	"strconv"

	"lgtm/kernel/lang"
)

// Step is a command of a program whose variables have no binders yet. A Let,
// Malloc or Call with no Body assigns to its Name.
type Step struct {
	Cmd        *lang.Cmd
	Body, Else []*Step

	quiet  bool // it changes nothing that an earlier expression reads, and it ends
	raises bool // no path goes on from it
	filled bool // a new list that the steps after it fill
	jump   *Label

	// Set by the flow analysis.
	sets *version
	uses []use
}

// Operands are the expressions that the step itself evaluates.
func (s *Step) Operands() []*lang.Expr {
	if s.Cmd.Kind == lang.For {
		return []*lang.Expr{s.Cmd.Range.Lo, s.Cmd.Range.Hi}
	}
	return s.Cmd.Args
}

func anyStep(steps []*Step, test func(*Step) bool) bool {
	return slices.ContainsFunc(steps, func(s *Step) bool { return test(s) || anyStep(s.Body, test) || anyStep(s.Else, test) })
}

// Builder collects the steps of one function.
type Builder struct {
	Report    func(pos lang.Pos, format string, args ...any)
	Reserved  func(name string) bool // the names that no temporary may have
	Unbounded bool                   // integers of fixed width do not overflow

	block       []*Step
	types       map[string]lang.Type
	hoisted     map[*lang.Expr]*Step // the steps that make the results of calls and new lists
	temporaries int
	generated   map[*lang.Cmd]bool
}

// Reset starts a function, or starts it again.
func (b *Builder) Reset() {
	*b = Builder{
		Report: b.Report, Reserved: b.Reserved, Unbounded: b.Unbounded,
		types: map[string]lang.Type{}, hoisted: map[*lang.Expr]*Step{}, generated: map[*lang.Cmd]bool{},
	}
}

// Emit adds a command to the current block.
func (b *Builder) Emit(cmd *lang.Cmd) *Step {
	s := &Step{Cmd: cmd}
	b.Add(s)
	return s
}

// Command emits a command that has only operands.
func (b *Builder) Command(kind lang.Kind, pos lang.Pos, args ...*lang.Expr) *Step {
	return b.Emit(&lang.Cmd{Kind: kind, Pos: pos, Args: args})
}

// Add adds steps to the current block.
func (b *Builder) Add(steps ...*Step) { b.block = append(b.block, steps...) }

// Aside returns the steps that build makes, instead of adding them to the current block.
func (b *Builder) Aside(build func()) []*Step {
	outer := b.block
	b.block = nil
	build()
	steps := b.block
	b.block = outer
	return steps
}

// Temporary returns a new name.
func (b *Builder) Temporary(typ lang.Type) string {
	for {
		b.temporaries++
		if name := "t" + strconv.Itoa(b.temporaries); !b.Reserved(name) {
			b.types[name] = typ
			return name
		}
	}
}

// Mark returns what frees the temporaries that are made after it, for code that is thrown away.
func (b *Builder) Mark() (rewind func()) {
	temporaries := b.temporaries
	return func() { b.temporaries = temporaries }
}

// Variable reads the variable of that name and type. A name that is used for a second type gains a prime.
func (b *Builder) Variable(name string, typ lang.Type, pos lang.Pos) *lang.Expr {
	for typ != Invalid && b.types[name] != typ {
		if b.types[name] == lang.None {
			b.types[name] = typ
		} else {
			name += "'"
		}
	}
	return Var(name, typ, pos)
}

// TypeOf is the type of a variable.
func (b *Builder) TypeOf(name string) lang.Type { return b.types[name] }

// Hoist emits a Call or Malloc and returns its result.
func (b *Builder) Hoist(cmd *lang.Cmd, typ lang.Type) *lang.Expr {
	cmd.Name = b.Temporary(typ)
	result := Var(cmd.Name, typ, cmd.Pos)
	b.hoisted[result] = b.Emit(cmd)
	return result
}

// IsNew reports whether e is what a call or an allocation has just given, which no variable holds yet.
func (b *Builder) IsNew(e *lang.Expr) bool { return b.hoisted[e] != nil }

// Set emits name = value. Where it can, the step that has just made the value sets the name.
func (b *Builder) Set(name string, value *lang.Expr, pos lang.Pos) {
	s := b.hoisted[value]
	if s == nil || !b.canRename(s, name) {
		b.Emit(&lang.Cmd{Kind: lang.Let, Pos: pos, Name: name, Args: []*lang.Expr{value}})
		return
	}
	if s.Cmd.Name == "t"+strconv.Itoa(b.temporaries) {
		b.temporaries--
	}
	s.Cmd.Name, value.Name = name, name // all that read the value share this node
	delete(b.hoisted, value)
}

func (b *Builder) canRename(s *Step, name string) bool {
	at := slices.Index(b.block, s)
	mentions := func(s *Step) bool {
		return s.Cmd.Name == name || slices.ContainsFunc(s.Operands(), func(e *lang.Expr) bool {
			return Mentions(e, func(read string) bool { return read == name })
		})
	}
	return at >= 0 && (at == len(b.block)-1 || s.filled && !anyStep(b.block[at+1:], mentions))
}

// Keep evaluates e now, into a temporary.
func (b *Builder) Keep(e *lang.Expr) *lang.Expr {
	if IsLiteral(e) || b.IsNew(e) {
		return e
	}
	name := b.Temporary(e.Type)
	b.Set(name, e, e.Pos)
	return Var(name, e.Type, e.Pos)
}

// Stable is Keep, if e may fail or a store could change it.
func (b *Builder) Stable(e *lang.Expr) *lang.Expr {
	if IsStable(e) {
		return e
	}
	return b.Keep(e)
}

// Hold is Keep for what is about to be used several times, unless it is short.
func (b *Builder) Hold(e *lang.Expr) *lang.Expr {
	size := 0
	if Walk(e, func(*lang.Expr) { size++ }); size <= 8 {
		return e
	}
	e = b.Keep(e)
	b.block[len(b.block)-1].quiet = true
	return e
}

// Check emits an assertion, unless the condition is nil. Why says what it claims.
func (b *Builder) Check(condition *lang.Expr, pos lang.Pos, why string) {
	if condition != nil {
		b.Emit(&lang.Cmd{Kind: lang.Assert, Pos: pos, Args: []*lang.Expr{condition}, Why: why}).quiet = true
	}
}

// Fail ends the path with a failure.
func (b *Builder) Fail(pos lang.Pos, why string) {
	b.Emit(&lang.Cmd{Kind: lang.Assert, Pos: pos, Args: []*lang.Expr{Bool(false, pos)}, Why: why}).raises = true
}

// Disturbs reports whether an expression that comes before the steps has to be evaluated before them.
// Mere checks do not: a run fails all the same, whichever of two failures comes first.
func Disturbs(steps []*Step) bool {
	return slices.ContainsFunc(steps, func(s *Step) bool { return !s.quiet })
}

func onlyChecks(steps []*Step) bool {
	return !slices.ContainsFunc(steps, func(s *Step) bool { return !s.quiet || s.Cmd.Kind != lang.Assert })
}

// Before emits steps that run after v has been evaluated, and returns what then stands for v.
func (b *Builder) Before(steps []*Step, v Value) Value {
	if Disturbs(steps) {
		v = b.Settle(v)
	}
	b.Add(steps...)
	return v
}

// InOrder evaluates n operands from left to right.
func (b *Builder) InOrder(n int, operand func(i int) Value) []Value {
	values, settled := make([]Value, n), 0
	for i := range values {
		steps := b.Aside(func() { values[i] = operand(i) })
		for ; Disturbs(steps) && settled < i; settled++ {
			values[settled] = b.Settle(values[settled])
		}
		b.Add(steps...)
	}
	return values
}

// checkUnless emits checks that are only reached where skipped is false.
func (b *Builder) checkUnless(skipped *lang.Expr, checks []*Step) {
	for _, s := range checks {
		b.Check(Test(lang.Or, skipped, s.Cmd.Args[0]), s.Cmd.Pos, s.Cmd.Why)
	}
}

// ShortCircuit joins left with And or Or to an operand that is not always evaluated.
func (b *Builder) ShortCircuit(op lang.Op, left *lang.Expr, buildRight func() *lang.Expr) *lang.Expr {
	var right *lang.Expr
	steps := b.Aside(func() { right = buildRight() })
	if len(steps) > 0 && onlyChecks(steps) {
		skipped := left
		if op == lang.And {
			skipped = Negation(left)
		}
		b.checkUnless(skipped, steps)
	}
	joined := Test(op, left, right)
	if onlyChecks(steps) {
		return joined
	}
	// The cell starts with the answer for the case that left decides.
	cell := b.Temporary(lang.Bool)
	b.Set(cell, Bool(op == lang.Or, left.Pos), left.Pos)
	if op == lang.Or {
		left = Test(lang.Not, left)
	}
	b.Command(lang.If, left.Pos, left).Body = b.thenSet(steps, cell, right)
	return Var(cell, joined.Type, left.Pos)
}

func (b *Builder) thenSet(steps []*Step, cell string, value *lang.Expr) []*Step {
	return append(steps, b.Aside(func() { b.Set(cell, value, value.Pos) })...)
}

// Branch is a value with the steps that come before it.
type Branch struct {
	Steps []*Step
	Value *lang.Expr
}

// Choose evaluates one of two branches of one type.
func (b *Builder) Choose(condition *lang.Expr, then, otherwise Branch, pos lang.Pos) *lang.Expr {
	chosen := Node(lang.Cond, then.Value.Type, pos, condition, then.Value, otherwise.Value)
	if onlyChecks(then.Steps) && onlyChecks(otherwise.Steps) {
		b.checkUnless(Negation(condition), then.Steps)
		b.checkUnless(condition, otherwise.Steps)
		return chosen
	}
	cell := b.Temporary(chosen.Type)
	s := b.Command(lang.If, pos, condition)
	s.Body, s.Else = b.thenSet(then.Steps, cell, then.Value), b.thenSet(otherwise.Steps, cell, otherwise.Value)
	return Var(cell, chosen.Type, pos)
}

// While emits a loop whose guard has steps of its own.
func (b *Builder) While(guard Branch, body []*Step, pos lang.Pos) *Step {
	test := guard.Value
	switch breaks := anyStep(body, func(s *Step) bool { return s.Cmd.Kind == lang.Break }); {
	case len(guard.Steps) == 0:
	case onlyChecks(guard.Steps) && !breaks:
		// After each test of the guard comes either the body or the end of the loop.
		defer func() {
			for _, s := range guard.Steps {
				b.Check(s.Cmd.Args[0], s.Cmd.Pos, s.Cmd.Why)
			}
		}()
		body = slices.Concat(guard.Steps, body)
	default:
		exit := b.Aside(func() {
			b.Command(lang.If, test.Pos, Test(lang.Not, test)).Body = b.Aside(func() { b.Command(lang.Break, test.Pos) })
		})
		body, test = slices.Concat(guard.Steps, exit, body), Bool(true, test.Pos)
	}
	loop := b.Command(lang.While, pos, test)
	loop.Body = body
	return loop
}

// Loop emits a loop from 0 to n that the source does not have.
func (b *Builder) Loop(n *lang.Expr, pos lang.Pos, body func(k *lang.Expr)) {
	k := Var(b.Temporary(lang.Int), lang.Int, pos)
	loop := b.Emit(&lang.Cmd{Kind: lang.For, Pos: pos, Name: k.Name, Range: lang.Range{Lo: Int(0, pos), Hi: n, Step: 1}})
	loop.Body, b.generated[loop.Cmd] = b.Aside(func() { body(k) }), true
}

// Generated reports whether a loop comes from Loop.
func (b *Builder) Generated(loop *lang.Cmd) bool { return b.generated[loop] }

// Analyse reports each read of a variable that may be unset, and whether a path reaches the end of the body.
// If nothing was reported, bind then gives the function its Body.
func (b *Builder) Analyse(f *lang.Func, body []*Step) (fallsOff bool, bind func()) {
	// A read may become that of a cell, so no two may share a node.
	anyStep(body, func(s *Step) bool {
		c := s.Cmd
		c.Args, c.Range.Lo, c.Range.Hi = slices.Clone(c.Args), clone(c.Range.Lo), clone(c.Range.Hi)
		for i, arg := range c.Args {
			c.Args[i] = clone(arg)
		}
		return false
	})
	paths := b.analyse(f.Params, body)
	return paths.fallsOff && !paths.incomplete, func() { f.Body = (&binder{Builder: b, flow: paths}).bind(f.Pos) }
}
