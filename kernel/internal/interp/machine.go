package interp

import (
	"errors"
	"fmt"

	"lgtm/kernel/lang"
)

// Running out of either says nothing about the program. ErrMemory is an ErrBudget too.
var (
	ErrBudget = errors.New("out of budget")
	ErrMemory = fmt.Errorf("%w: too much memory", ErrBudget)
)

const (
	defaultMemory  = 1 << 22 // list items
	maxWords       = 1 << 14 // in one number
	reductionWords = 8       // bringing a fraction to lowest terms costs the square of its size, as if it were so much longer
)

// Cause is the kind of a failure.
type Cause uint8

// The ways to fail.
const (
	OutOfRange     Cause = iota // an index
	ZeroDivision                // by /, // or %
	FalseAssertion              // of an assert, a requires or an ensures
	NegativeLength              // in [c] * n, or of a resized list
	UseAfterDel
	Endless   // a loop has come back to an earlier state
	IllFormed // a name that the caller's Env lacks, or binds to the wrong kind of value
	Overflow  // an integer, or a quotient of two, is too large for a float
)

// Failure is a run that is stuck or never ends, or a formula that is false or has no value.
type Failure struct {
	Pos    lang.Pos
	Cause  Cause
	Reason string
}

func (f *Failure) Error() string { return f.Pos.String() + ": " + f.Reason }

// Machine evaluates and executes. Each error that it returns is a *Failure or an ErrBudget.
// It may be used again after one, but not from several goroutines.
type Machine struct {
	Budget int // the most that Steps may reach
	Steps  int // taken so far, about one for each operation
	Memory int // the most list items that one evaluation may hold

	Rounds bool // run exact code on doubles, which its arguments must then be

	Entered map[*lang.Cmd]bool         // if it is not nil, gains each loop whose body runs
	Starts  func(r *Run, args []Value) // if it is not nil, is told of each run of a component

	// The variables bound inside the current call are stack[frame:]; the rest are in env.
	stack    []slot
	frame    int
	env      *Env
	held     int
	returned Value
	call     *lang.Cmd // the latest in the user's code, to which a failure in one of NumPy's routines belongs
}

// slot is a variable. The slot of a cell holds its contents, since a cell cannot escape.
type slot struct {
	name  string
	value Value
}

// NewMachine returns a machine with a budget of steps.
func NewMachine(budget int) *Machine { return &Machine{Budget: budget, Memory: defaultMemory} }

// abort unwinds the machine up to guard.
type abort struct{ err error }

func (m *Machine) fail(pos lang.Pos, cause Cause, format string, args ...any) {
	if pos.IsRoutine() && m.call != nil {
		pos, format = m.call.Pos, "in lgtm's model of NumPy's function on this line, "+format
	}
	panic(abort{&Failure{pos, cause, fmt.Sprintf(format, args...)}})
}

func (m *Machine) guard(env *Env, run func()) (err error) {
	m.stack, m.frame, m.env, m.held, m.call = m.stack[:0], 0, env, 0, nil
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case abort:
			err = thrown.err
		default:
			panic(thrown)
		}
	}()
	m.spend(0)
	run()
	return nil
}

func (m *Machine) spend(steps int) {
	if m.Steps += steps; m.Steps > m.Budget {
		panic(abort{ErrBudget})
	}
}

func (m *Machine) hold(items int) {
	if m.held += items; m.held > m.Memory {
		panic(abort{ErrMemory})
	}
}

// Eval evaluates an expression or a formula.
func (m *Machine) Eval(e *lang.Expr, env *Env) (v Value, err error) {
	err = m.guard(env, func() { v = m.eval(e) })
	return v, err
}

// Exit is how a command ends.
type Exit uint8

// The ways for a command to end.
const (
	Normal Exit = iota
	Break
	Continue
	Return
)

// Outcome is how a command ended, and with what value if it returned.
type Outcome struct {
	Exit  Exit
	Value Value
}

// Exec runs a command. It writes the blocks that env refers to.
func (m *Machine) Exec(c *lang.Cmd, env *Env) (outcome Outcome, err error) {
	err = m.guard(env, func() {
		if outcome.Exit = m.exec(c); outcome.Exit == Return {
			outcome.Value = m.returned
		}
	})
	return outcome, err
}

// Call runs a program. It writes the lists among args that the program writes.
func (m *Machine) Call(f *lang.Func, args []Value) (v Value, err error) {
	err = m.guard(nil, func() {
		if len(args) != len(f.Params) {
			m.fail(f.Pos, IllFormed, "%s takes %d arguments, not %d", f.Name, len(f.Params), len(args))
		}
		for _, arg := range args {
			m.push("", arg)
		}
		v = m.invoke(f)
	})
	return v, err
}

func (m *Machine) push(name string, v Value) { m.stack = append(m.stack, slot{name, v}) }

func (m *Machine) pop() { m.stack = m.stack[:len(m.stack)-1] }

// pushArgs leaves the arguments nameless, so that they hide nothing until the call begins.
func (m *Machine) pushArgs(args []*lang.Expr) {
	for _, arg := range args {
		m.push("", m.eval(arg))
	}
}

// pushed are the n values on top of the stack.
func (m *Machine) pushed(n int) (values []Value) {
	for _, s := range m.stack[len(m.stack)-n:] {
		values = append(values, s.value)
	}
	return values
}

type caller struct {
	frame int
	env   *Env
}

// enter starts a frame of the arguments on top of the stack.
func (m *Machine) enter(params []lang.Param) caller {
	saved := caller{m.frame, m.env}
	m.frame, m.env = len(m.stack)-len(params), nil
	for i := range params {
		m.stack[m.frame+i].name = params[i].Name
	}
	m.spend(1)
	return saved
}

func (m *Machine) leave(saved caller) {
	m.stack, m.frame, m.env = m.stack[:m.frame], saved.frame, saved.env
}

func (m *Machine) find(name string) *slot {
	frame := m.stack[m.frame:]
	for i := len(frame) - 1; i >= 0; i-- {
		// The test of one byte saves most calls of the runtime's comparison.
		if s := &frame[i]; len(s.name) == len(name) && (name == "" || s.name[0] == name[0] && (len(name) == 1 || s.name == name)) {
			return s
		}
	}
	return nil
}

func (m *Machine) variable(name string, pos *lang.Pos) Value {
	if s := m.find(name); s != nil {
		return s.value
	}
	v, bound := m.env.Lookup(name)
	if !bound {
		m.fail(*pos, IllFormed, "%s has no value", name)
	}
	return v
}

func (m *Machine) cell(name string, pos *lang.Pos) *Value {
	if s := m.find(name); s != nil {
		return &s.value
	}
	v, _ := m.env.Lookup(name)
	if v.block == nil || v.block.Freed {
		m.fail(*pos, IllFormed, "%s is not a cell", name)
	}
	return &v.block.Cell
}
