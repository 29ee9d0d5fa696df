package cfront

import (
	"fmt"
	"slices"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// lessons are what one pass over a function finds out too late for itself, so that the next pass starts with them.
type lessons struct {
	types   map[string]*csyntax.Type // of the items of each allocation and of each list that is given
	statics []*csyntax.Variable
	work    int
}

// A pass is left by a panic with a *Refusal or with restart, and a path that goes no further with pathEnds.
type (
	restart  struct{}
	pathEnds struct{}
)

// translator makes one pass over a function, and over the calls that are written out in it.
type translator struct {
	*Instance
	*lessons
	library *Library
	request Request
	code    *lower.Builder
	pos     lang.Pos // of the statement in hand

	state     *state
	frame     *frame
	scope     *scope
	outermost *scope
	variables map[*csyntax.Variable]*object
	given     map[string]*object // lists, by their names in the request
	homes     int                // made so far
	loops     int                // around the statement in hand
	heads     map[*lang.Cmd]Loop
	counts    bool // it uses the cursor of the pools

	taken, used  map[string]bool // names in the core: those that stand for something now, and ever
	destinations []place
	log          []access
	deferred     []func()                         // increments, until the next sequence point
	compared     map[*lang.Expr][2]lower.Interval // what was known of the operands of each comparison
	unresolved   []func()                         // what to do about memory whose type no use has shown
}

func (f *translator) refuse(pos lang.Pos, format string, args ...any) {
	panic(&Refusal{pos, fmt.Sprintf(format, args...)})
}

func (f *translator) spend(work int) {
	if f.lessons.work += work; f.lessons.work > maxWork {
		f.refuse(f.Func.Pos, "`%s` takes more than %d operations to translate, with its calls and nested loops", f.Func.Name, maxWork)
	}
}

// check fails the run unless the condition holds. It may be nil, for true.
func (f *translator) check(condition *lang.Expr, pos lang.Pos, why string, args ...any) {
	switch {
	case condition == nil || isBool(condition, true):
	case isBool(condition, false):
		f.code.Fail(pos, fmt.Sprintf(why, args...))
		panic(pathEnds{})
	default:
		f.spend(size(condition))
		f.code.Check(condition, pos, fmt.Sprintf(why, args...))
		f.narrow(condition, true)
	}
}

func (f *translator) fail(pos lang.Pos, why string, args ...any) {
	f.check(lower.Bool(false, pos), pos, why, args...)
}

func (l *Library) translate(function *csyntax.Function, r Request) *Instance {
	learnt := &lessons{types: map[string]*csyntax.Type{}}
	for {
		if made := l.pass(function, r, learnt); made != nil {
			made.work = learnt.work
			return made
		}
	}
}

// pass is nil if another is needed.
func (l *Library) pass(function *csyntax.Function, r Request, learnt *lessons) (made *Instance) {
	defer func() {
		switch cause := recover().(type) {
		case nil, restart:
		case *Refusal:
			made = &Instance{Refusal: cause.worded(function)}
		default:
			panic(cause)
		}
	}()
	f := &translator{
		Instance: &Instance{Func: &lang.Func{Name: function.Name, Pos: function.Pos, Lines: function.Lines}},
		lessons:  learnt, library: l, request: r, pos: function.Pos, state: newState(),
		variables: map[*csyntax.Variable]*object{}, given: map[string]*object{}, heads: map[*lang.Cmd]Loop{},
		taken: map[string]bool{"_": true}, used: map[string]bool{}, compared: map[*lang.Expr][2]lower.Interval{},
	}
	f.code = &lower.Builder{Report: f.refuse, Reserved: func(name string) bool { return f.used[name] }}
	f.code.Reset()
	f.function(function)
	return f.Instance
}

func (f *translator) function(function *csyntax.Function) {
	defer f.enter(&frame{function: function}, function.Pos)()
	f.outermost = &scope{}
	f.scope = f.outermost
	var params []*parameter
	body, _ := f.path(func() {
		f.declareStatics()
		params = f.receive(function)
		f.statement(function.Body)
		if function.Result.Kind != csyntax.Void {
			f.entangled = true
			f.fallOff(function)
		}
	})
	if countSteps(body) > maxSteps {
		f.refuse(function.Pos, "`%s` has more than %d commands, with its calls written out", function.Name, maxSteps)
	}
	f.checkRestricted(f.outermost)
	for _, resolve := range f.unresolved {
		resolve()
	}
	if f.Result.Layout.Form == lower.Broken {
		f.Result.Layout = lower.Layout(f.unreturned(function.Result, function.Pos, 1), nil)
	}
	body = slices.Concat(f.code.Aside(func() { f.admit(params) }), body)
	f.Func.Params, f.Func.Result = append(f.Func.Params, f.Result.Outlets()...), f.Result.Type()
	_, bind := f.code.Analyse(f.Func, f.code.Tidy(f.Func.Params, body, function.Pos))
	bind()
	f.describe()
}

func countSteps(steps []*lower.Step) (n int) {
	for _, s := range steps {
		n += 1 + countSteps(s.Body) + countSteps(s.Else)
	}
	return n
}

// ends reports whether no path gets to the end of what translate emits.
func ends(translate func()) (ended bool) {
	defer func() {
		if cause := recover(); cause == (pathEnds{}) {
			ended = true
		} else if cause != nil {
			panic(cause)
		}
	}()
	translate()
	return false
}

// path gives the steps that translate emits, and the state after them. That is nil if no path gets there.
func (f *translator) path(translate func()) (steps []*lower.Step, after *state) {
	steps = f.code.Aside(func() {
		if !ends(translate) {
			after = f.state
		}
	})
	return steps, after
}

// resume goes on from where some paths meet.
func (f *translator) resume(states ...*state) {
	if f.state = merge(states...); f.state == nil {
		panic(pathEnds{})
	}
}

// assuming is path from a copy of the state in which a condition has come out so. It leaves the state as it was.
func (f *translator) assuming(condition *lang.Expr, outcome bool, translate func()) ([]*lower.Step, *state) {
	before := f.state
	defer func() { f.state = before }()
	f.spend(len(before.ranges) / 4)
	f.state = before.clone()
	f.narrow(condition, outcome)
	return f.path(translate)
}

// fork emits a branch, or just the side that is known to be taken.
func (f *translator) fork(condition *lang.Expr, pos lang.Pos, then, otherwise func()) {
	switch {
	case isBool(condition, true):
		then()
	case isBool(condition, false):
		otherwise()
	default:
		var ends [2]*state
		step := f.code.Command(lang.If, pos, condition)
		step.Body, ends[0] = f.assuming(condition, true, then)
		step.Else, ends[1] = f.assuming(condition, false, otherwise)
		f.resume(ends[:]...)
	}
}

func isBool(e *lang.Expr, b bool) bool { return e.Op == lang.BoolLit && e.Bool == b }

func size(e *lang.Expr) (n int) {
	lower.Walk(e, func(*lang.Expr) { n++ })
	return n
}
