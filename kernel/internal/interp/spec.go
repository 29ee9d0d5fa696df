package interp

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"lgtm/kernel/lang"
)

// Status is what running a spec on one input shows.
type Status uint8

// The statuses.
const (
	Holds       Status = iota
	Unmet              // a requires is false
	Fails              // the input breaks the spec
	OutOfBudget        // nothing is known
)

// Phase is a part of a spec.
type Phase uint8

// The parts of a spec, in the order of their evaluation.
const (
	InRequires  Phase = iota
	InArguments       // a component's size or argument
	InRun
	InEnsures
)

// Run is the record of running a spec.
type Run struct {
	Status    Status
	Failure   *Failure // for Unmet and Fails
	Phase     Phase    // in which the run ended
	Component int      // for InArguments and InRun
	Index     []int64  // within that component's family, as far as it had been chosen
	Steps     int

	// Results has one value for each component that ended.
	Results []Value
	// Env binds the parameters, the copies with their final contents, and the named Results.
	Env *Env
}

// RunSpec runs a spec on one argument for each parameter. It does not change them.
func (m *Machine) RunSpec(spec *lang.Spec, args []Value) *Run {
	r := &Run{Env: (*Env)(nil).BindAll(spec.Params, args)}
	start := m.Steps
	err := m.guard(r.Env, func() {
		if r.Failure = m.firstFalse(spec.Requires); r.Failure != nil {
			r.Status = Unmet
			return
		}
		for stage := range spec.Stages() {
			r.copyLists(spec.CopiesAt(stage))
			for i, to := spec.StageSpan(stage); i < to; i++ {
				c := spec.Components[i]
				r.Component, m.env = i, r.Env
				r.Results = append(r.Results, m.component(r, c, c.Levels))
				if c.Name != "" {
					r.Env = r.Env.Bind(c.Name, r.Results[i])
				}
			}
		}
		r.copyLists(spec.CopiesAt(spec.Stages()))
		r.Phase, r.Component, m.env = InEnsures, 0, r.Env
		if r.Failure = m.firstFalse(spec.Ensures); r.Failure != nil {
			r.Status = Fails
		}
	})
	if r.Steps = m.Steps - start; errors.As(err, &r.Failure) {
		r.Status = Fails
	} else if err != nil {
		r.Status = OutOfBudget
	}
	return r
}

func (r *Run) copyLists(copies []lang.Copy) {
	for _, c := range copies {
		original, _ := r.Env.Lookup(c.Of)
		r.Env = r.Env.Bind(c.Name, original.Clone())
	}
}

// Meets reports whether the arguments meet the precondition of spec.
func (m *Machine) Meets(spec *lang.Spec, args []Value) (met bool, err error) {
	err = m.guard((*Env)(nil).BindAll(spec.Params, args), func() {
		met = !slices.ContainsFunc(spec.Requires, func(e *lang.Expr) bool { return !m.eval(e).Bool() })
	})
	return met, err
}

var zero = &lang.Expr{Op: lang.IntLit, Type: lang.Int, Int: new(big.Int)}

func (m *Machine) component(r *Run, c *lang.Component, levels []lang.Level) Value {
	r.Phase = InArguments
	if len(levels) == 0 {
		m.pushArgs(c.Args)
		if r.Phase = InRun; m.Starts != nil {
			m.Starts(r, m.pushed(len(c.Args)))
		}
		return m.invoke(c.Callee)
	}
	var results []Value
	m.count(levels[0].Name, &lang.Range{Lo: zero, Hi: levels[0].Size, Step: 1}, func() bool {
		r.Index = append(r.Index, int64(len(results)))
		m.hold(1)
		results = append(results, m.component(r, c, levels[1:]))
		r.Index = r.Index[:len(r.Index)-1]
		return true
	})
	return List(results)
}

// firstFalse explains the first formula that is false, if one is.
func (m *Machine) firstFalse(formulas []*lang.Expr) *Failure {
	for _, e := range formulas {
		if !m.eval(e).Bool() {
			// The explanation evaluates parts again, which must not use up the budget.
			steps, budget := m.Steps, m.Budget
			defer func() { m.Steps, m.Budget = steps, budget }()
			m.Budget = math.MaxInt
			pos, reason := m.explain(e, nil)
			return &Failure{Pos: pos, Cause: FalseAssertion, Reason: reason}
		}
	}
	return nil
}

// explain finds the innermost part of a false formula that is to blame. Where lists
// the values of the generators' variables around e.
func (m *Machine) explain(e *lang.Expr, where []string) (pos lang.Pos, reason string) {
	switch e.Op {
	case lang.And:
		if m.eval(e.Args[0]).Bool() {
			return m.explain(e.Args[1], where)
		}
		return m.explain(e.Args[0], where)
	case lang.All:
		m.generate(e.Clauses, func() bool {
			if m.eval(e.Args[0]).Bool() {
				return true
			}
			for _, s := range m.stack[len(m.stack)-len(e.Clauses):] {
				where = append(where, s.name+" = "+s.value.String())
			}
			pos, reason = m.explain(e.Args[0], where)
			return false
		})
		return pos, reason
	}
	reason = Spelled(e) + " is false"
	switch e.Op {
	case lang.Holds:
		m.pushArgs(e.Args)
		saved := m.enter(e.Predicate.Params)
		_, inner := m.explain(e.Predicate.Body, nil)
		m.leave(saved)
		reason += ", because " + inner
	case lang.Eq, lang.Same:
		reason = fmt.Sprintf("%s, but %s", m.valueOf(e.Args[0]), m.valueOf(e.Args[1]))
		if isLiteral(e.Args[0]) || isLiteral(e.Args[1]) {
			actual, expected := e.Args[0], e.Args[1]
			if isLiteral(actual) {
				actual, expected = expected, actual
			}
			reason = fmt.Sprintf("%s, not %s", m.valueOf(actual), Spelled(expected))
		}
	case lang.Ne, lang.Lt, lang.Le, lang.Gt, lang.Ge, lang.Finite:
		joint := ": "
		for _, operand := range e.Args {
			if !isLiteral(operand) {
				reason, joint = reason+joint+m.valueOf(operand), " and "
			}
		}
	}
	if len(where) > 0 {
		reason = "for " + strings.Join(where, ", ") + ": " + reason
	}
	return e.Pos, reason
}

func (m *Machine) valueOf(e *lang.Expr) string { return Spelled(e) + " is " + m.eval(e).String() }

func isLiteral(e *lang.Expr) bool {
	_, isFloat := Literal(e)
	return e.Op == lang.IntLit || e.Op == lang.BoolLit || isFloat
}
