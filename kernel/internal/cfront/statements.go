package cfront

import (
	"cmp"
	"maps"
	"slices"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// target is where a break, a continue or a return goes: to a label, or else by a command of the core.
type target struct {
	label   *lower.Label
	command lang.Kind
	state   *state // of the paths that have gone there
	jumps   int
}

func (f *translator) leave(to *target, pos lang.Pos) {
	if to.label != nil {
		to.jumps++
		f.spend(to.jumps) // each puts what follows it into a branch
		f.code.Jump(to.label, pos)
	} else {
		f.code.Command(to.command, pos)
	}
	to.state = merge(to.state, f.state)
	panic(pathEnds{})
}

// landing translates what may jump to its own end. The name is for a flag, should one be needed.
func (f *translator) landing(name string, pos lang.Pos, translate func(end *target)) {
	f.scoped(func() {
		end := &target{label: &lower.Label{Flag: f.variable(name, lang.Bool, f.scope).Name}}
		steps, after := f.path(func() { translate(end) })
		f.code.Land(end.label, steps, pos)
		f.resume(after, end.state)
	})
}

// within translates a body whose breaks and continues go to these targets.
func (f *translator) within(breaks, continues *target, body ...*csyntax.Stmt) {
	frame := f.frame
	defer func(breaks, continues *target) { frame.breaks, frame.continues = breaks, continues }(frame.breaks, frame.continues)
	frame.breaks, frame.continues = breaks, continues
	f.block(body)
}

func (f *translator) block(body []*csyntax.Stmt) {
	f.scoped(func() {
		for _, s := range body {
			f.statement(s)
		}
	})
}

func (f *translator) statement(s *csyntax.Stmt) {
	f.spend(1)
	switch f.pos = s.Pos; s.Kind {
	case csyntax.Block:
		if s == f.frame.function.Body { // its scope is that of the parameters
			for _, inner := range s.Body {
				f.statement(inner)
			}
		} else {
			f.block(s.Body)
		}
	case csyntax.Declare:
		f.declare(s.Variable)
	case csyntax.Evaluate:
		f.effect(s.Value)
	case csyntax.If:
		f.scoped(func() {
			f.fork(f.test(s.Value), s.Pos, func() { f.block(s.Body[:1]) }, func() { f.block(s.Body[1:]) })
		})
	case csyntax.Loop:
		f.loop(s)
	case csyntax.Switch:
		f.scoped(func() { f.selection(s) })
	case csyntax.Break:
		f.leave(f.frame.breaks, s.Pos)
	case csyntax.Continue:
		f.leave(f.frame.continues, s.Pos)
	case csyntax.Return:
		f.returnStatement(s)
	}
}

// selection makes a branch for each label of a switch, with all the statements that it falls through to.
func (f *translator) selection(s *csyntax.Stmt) {
	chosen := f.full(s.Value).asInt()
	if chosen.expr.Op != lang.Var {
		chosen = f.now(chosen)
	}
	matches, otherwise := map[int]*lang.Expr{}, len(s.Body)
	for _, label := range s.Cases {
		if label.Value == nil {
			otherwise = label.At
		} else if match := f.compare(lang.Eq, chosen, constant(label.Value, s.Pos)); matches[label.At] == nil {
			matches[label.At] = match
		} else {
			matches[label.At] = either(matches[label.At], match)
		}
	}
	f.landing("switch'done", s.Pos, func(end *target) {
		from := func(at int) {
			for _, skipped := range s.Body[:at] {
				if skipped.Kind == csyntax.Declare {
					f.declareUnset(skipped.Variable)
				}
			}
			f.within(end, f.frame.continues, s.Body[at:]...)
		}
		var try func(places []int)
		try = func(places []int) {
			if len(places) == 0 {
				from(otherwise)
				return
			}
			f.fork(matches[places[0]], s.Pos, func() { from(places[0]) }, func() { try(places[1:]) })
		}
		try(slices.Sorted(maps.Keys(matches)))
	})
}

// declareUnset makes a variable whose declaration is jumped over.
func (f *translator) declareUnset(v *csyntax.Variable) {
	if v.Length != nil {
		f.refuse(v.Pos, "a switch cannot jump past `%s`, an array of variable length", v.Name)
	}
	f.variables[v] = f.create(v.Name, v.Type, f.newHome(automatic), false)
	protect(f.variables[v], v.Type, false)
}

// runsOnce reports whether a loop is the `do ... while (0)` of a macro.
func runsOnce(s *csyntax.Stmt) bool {
	return s.TestsLast && s.Value.Kind == csyntax.Whole && s.Value.Int.Sign() == 0
}

// loop translates a loop again and again, until the state at its head holds after an iteration too.
func (f *translator) loop(s *csyntax.Stmt) {
	if runsOnce(s) {
		f.landing("do'done", s.Pos, func(end *target) { f.within(end, end, s.Body...) })
		return
	}
	f.loops++
	defer func() { f.loops-- }()
	head, firstInside := f.state, f.homes+1
	for {
		rewind := f.mark()
		f.spend(len(head.ranges) + countStatements(f.frame.function.Body)/4) // naming the loop goes over them all
		f.state = head.clone()
		var again, exit *state
		steps := f.code.Aside(func() { again, exit = f.iteration(s) })
		if again == nil || !head.widen(again, firstInside) {
			f.code.Add(steps...)
			f.resume(exit)
			return
		}
		rewind()
	}
}

func countStatements(s *csyntax.Stmt) int {
	n := 1
	for _, inner := range s.Body {
		n += countStatements(inner)
	}
	return n
}

// mark returns what undoes the translation of an iteration.
func (f *translator) mark() (rewind func()) {
	temporaries, taken := f.code.Mark(), maps.Clone(f.taken)
	pools, log, callees := len(f.Pools), len(f.log), len(f.Callees)
	returns := cmp.Or(f.frame.returns, &target{})
	returned := *returns
	if returned.state != nil {
		returned.state = returned.state.clone()
	}
	return func() {
		temporaries()
		*returns = returned
		f.taken, f.Pools, f.log, f.Callees = taken, f.Pools[:pools], f.log[:log], f.Callees[:callees]
	}
}

// iteration emits a loop, and gives the states in which it goes on and in which it ends.
func (f *translator) iteration(s *csyntax.Stmt) (again, exit *state) {
	head, guard := f.describeHead(s), lower.Branch{Value: lower.Bool(true, s.Pos)}
	if s.Value != nil && !s.TestsLast {
		var tested *state
		guard.Steps, tested = f.path(func() { f.scoped(func() { guard.Value = f.test(s.Value) }) })
		if tested == nil || isBool(guard.Value, false) {
			f.code.Add(guard.Steps...)
			return nil, tested
		}
	}
	breaks, continues := &target{command: lang.Break}, &target{command: lang.Continue}
	if !isBool(guard.Value, true) {
		_, breaks.state = f.assuming(guard.Value, false, func() {})
	}
	body, again := f.assuming(guard.Value, true, func() {
		if s.Next == nil && !s.TestsLast {
			f.within(breaks, continues, s.Body...)
			return
		}
		f.landing("continue'", s.Pos, func(end *target) { f.within(breaks, end, s.Body...) })
		f.scoped(func() {
			if s.TestsLast {
				f.fork(not(f.test(s.Value)), s.Value.Pos, func() { f.leave(breaks, s.Value.Pos) }, func() {})
			} else {
				f.effect(s.Next)
			}
		})
	})
	if lower.Steady(guard.Steps, body) {
		f.code.Add(guard.Steps...)
		guard.Steps = nil
	}
	f.heads[f.code.While(guard, body, s.Pos).Cmd] = head
	return merge(again, continues.state), breaks.state
}
