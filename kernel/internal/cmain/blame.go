package cmain

import (
	"slices"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// run is one of a component in C.
type run struct {
	*lang.Component
	number int // of the component
	index  []int64
	before *interp.Env // binds the callee's parameters
	after  *interp.Env // and Returned too, if it has ended
}

// history is the run of a spec that fails, with its runs of C.
type history struct {
	*interp.Run
	machine *interp.Machine
	runs    []*run

	claim *lang.Expr // the innermost part of the postcondition that fails, if one does
	scope *interp.Env
}

// replay runs a variant of spec.
func replay(spec, variant *lang.Spec, args []interp.Value, budget int) *history {
	h := &history{machine: interp.NewMachine(budget)}
	h.machine.Starts = func(at *interp.Run, args []interp.Value) {
		if c := spec.Components[at.Component]; c.C != nil {
			r := &run{Component: c, number: at.Component, index: slices.Clone(at.Index)}
			for i, p := range c.Callee.Params {
				if r.after = r.after.Bind(p.Name, args[i]); p.Written {
					args[i] = args[i].Clone()
				}
				r.before = r.before.Bind(p.Name, args[i])
			}
			h.runs = append(h.runs, r)
		}
	}
	h.Run = h.machine.RunSpec(variant, args)
	for _, r := range h.runs {
		if r.number < len(h.Results) {
			result := h.Results[r.number]
			for _, i := range r.index {
				result = result.Block().Items[i]
			}
			r.after = r.after.Bind(lang.Returned, result)
		}
	}
	if h.Status == interp.Fails && h.Phase == interp.InEnsures {
		h.findClaim(spec.Ensures, h.Env)
	}
	return h
}

func (h *history) eval(e *lang.Expr, env *interp.Env) (v interp.Value, ok bool) {
	h.machine.Steps = 0
	v, err := h.machine.Eval(e, env)
	return v, err == nil
}

// findClaim descends into the first of the formulas that does not hold, and reports whether there is one.
func (h *history) findClaim(formulas []*lang.Expr, env *interp.Env) bool {
	for _, e := range formulas {
		if v, ok := h.eval(e, env); ok && v.Bool() {
			continue
		}
		switch h.claim, h.scope = e, env; e.Op {
		case lang.And:
			h.findClaim(e.Args, env)
		case lang.All:
			h.findInstance(e.Args, e.Clauses, env)
		}
		return true
	}
	return false
}

func (h *history) findInstance(element []*lang.Expr, clauses []lang.Clause, env *interp.Env) bool {
	if len(clauses) == 0 {
		return h.findClaim(element, env)
	}
	clause := clauses[0]
	at, starts := h.eval(clause.Range.Lo, env)
	end, ends := h.eval(clause.Range.Hi, env)
	for step := interp.Int(clause.Range.Step); starts && ends && interp.Cmp(end, at) == interp.Sign(step); at = interp.Add(at, step) {
		inner := env.Bind(clause.Name, at)
		if clause.Filter != nil {
			if passes, ok := h.eval(clause.Filter, inner); !ok {
				return true
			} else if !passes.Bool() {
				continue
			}
		}
		if h.findInstance(element, clauses[1:], inner) {
			return true
		}
	}
	return !starts || !ends
}

// blamed is the run of C that fails, or else the last whose outputs the claim reads, or else the last single one.
func (h *history) blamed() *run {
	if n := len(h.runs); h.Phase == interp.InRun && n > 0 && h.runs[n-1].number == h.Component {
		return h.runs[n-1]
	}
	ended := slices.DeleteFunc(slices.Clone(h.runs), func(r *run) bool { return r.number >= len(h.Results) })
	slices.Reverse(ended)
	for _, r := range ended {
		if h.claim != nil && h.reads(h.claim, r) {
			return r
		}
	}
	if i := slices.IndexFunc(ended, func(r *run) bool { return len(r.Levels) == 0 }); i >= 0 {
		return ended[i]
	}
	return nil
}

// reads reports whether e reads an output of r. Any run of a family counts where a generator chooses the index.
func (h *history) reads(e *lang.Expr, r *run) bool {
	if e.Op == lang.Result && e.Name == r.Name {
		for level, position := range e.Args {
			if i, ok := h.eval(position, h.scope); ok && !interp.Equal(i, interp.Int(r.index[level])) {
				return false
			}
		}
		return true
	}
	for i, p := range r.Callee.Params {
		if e.Op == lang.Var && p.Written && e.Name == r.Args[i].Name {
			return true
		}
	}
	return e.Op == lang.Var && e.Name == r.Name || slices.ContainsFunc(e.Args, func(arg *lang.Expr) bool { return h.reads(arg, r) })
}

// compare ends the program with a test of the outputs of r.
func (h *history) compare(p *program, r *run) {
	if e := h.claim; e != nil && (e.Op == lang.Eq || e.Op == lang.Same) {
		for side, actual := range e.Args {
			expected, ok := h.eval(e.Args[1-side], h.scope)
			if out, isOutput := h.output(actual, r, p.outputs); ok && isOutput && !h.reads(e.Args[1-side], r) {
				p.expect(out, expected, e.Op == lang.Same)
				return
			}
		}
	}
	p.confirm(h.Failure)
}

// output finds the number among the outputs of r that e is.
func (h *history) output(e *lang.Expr, r *run, outputs []lang.CValue) (lang.CValue, bool) {
	if e.Op == lang.Convert {
		e = e.Args[0]
	}
	for _, out := range outputs {
		switch e.Op {
		case lang.Var, lang.Result:
			if out.Value.Name == lang.Returned && h.reads(e, r) {
				return out, true
			}
		case lang.Index:
			holder := out.Value
			if holder.Op == lang.Index { // a number of the result, in a list of its own
				holder = holder.Args[0]
			}
			list, _ := h.eval(e.Args[0], h.scope)
			at, ok := h.eval(e.Args[1], h.scope)
			if own, _ := h.eval(holder, r.after); ok && own.Block() != nil && own.Block() == list.Block() {
				if holder == out.Value {
					out.Name += "[" + at.String() + "]"
				}
				_, inRange := h.eval(e, h.scope)
				return out, inRange
			}
		}
	}
	return lang.CValue{}, false
}
