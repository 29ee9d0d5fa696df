package front

import (
	"fmt"
	"slices"

	"lgtm/kernel/internal/cfront"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// displayMark is in the Names of a tuple that was written as a list.
const displayMark = "display"

// cDisplay checks [a, b] in a spec, which is an array for C.
func (c *checker) cDisplay(e *syntax.Expr) lower.Value {
	display := c.withinParts(lower.Static(lower.Tuple, c.module.at(e.Pos), c.values(e.Args...)...))
	display.Names = []string{displayMark}
	return display
}

func holdsDisplay(v lower.Value) bool {
	return v.Form == lower.Tuple && len(v.Names) > 0 || slices.ContainsFunc(v.Fields, holdsDisplay)
}

// runC checks a component that calls C.
func (c *checker) runC(r *run, callee entity, call *syntax.Expr) {
	request := cfront.Request{Unbounded: c.code.Unbounded, Unproved: map[string]lower.Interval{}}
	for _, arg := range call.Args[1:] {
		request.Args = append(request.Args, c.numbersBeforeRuns(c.value(arg)))
	}
	if slices.ContainsFunc(request.Args, isBroken) {
		return
	}
	for path, leaf := range request.Leaves() {
		if part := c.parts[leaf.Expr.Name]; leaf.Form == lower.List && part.stage > 0 {
			request.Unproved[path] = part.heldItems()
		} else if leaf.Form == lower.Scalar && c.restsOnRuns(leaf.Expr) {
			request.Unproved[path] = c.code.Bounds(leaf)
		}
	}
	in := callee.library.Instance(callee.native, request)
	if in.Refusal != nil {
		at := in.Refusal.Pos
		if at.File == nil {
			at = c.module.at(call.Pos)
		}
		c.report(at, "%s", in.Refusal.Message)
		return
	}
	u := c.cUnit(callee.library, in)
	c.uses = append(c.uses, u)
	if c.admitRun(r, u, in.Arguments(request), call) {
		r.C = callee.library.call(callee.native, request, in)
		r.fits = func() { c.assumeFits(r, in, request) }
	}
}

// heldItems is what is known of the items of a list.
func (v *local) heldItems() lower.Interval {
	if v.awaitsRun() {
		return v.copyOf.items
	}
	return v.items
}

// isLevel reports whether a name in a component is no variable of the spec, but that of a family or a generator.
func (c *checker) isLevel(name string) bool {
	return c.parts[name] == nil || c.local(name) != c.outermost.names[name]
}

// restsOnRuns reports whether the values that a number takes may depend on an earlier run.
func (c *checker) restsOnRuns(e *lang.Expr) bool {
	return lower.Mentions(e, func(name string) bool {
		if c.isLevel(name) {
			return c.stage > 0
		}
		return c.parts[name].stage > 0
	})
}

// assumeFits adds to the precondition that the arguments which are made from the parameters fit their C types.
func (c *checker) assumeFits(r *run, in *cfront.Instance, request cfront.Request) {
	leaves := request.Leaves()
	for _, input := range in.Inputs {
		leaf := leaves[input.Path]
		_, unproved := request.Unproved[input.Path]
		if leaf.Form == lower.List {
			c.assumeListFits(leaf.Expr, input, unproved)
			continue
		}
		fits := lower.Inside(leaf.Expr, c.code.Bounds(leaf), input.Range)
		if unproved || fits == nil {
			continue
		}
		isLevel := func(name string) bool {
			return slices.ContainsFunc(r.Levels, func(l lang.Level) bool { return l.Name == name })
		}
		if len(r.Levels) > 0 && (lower.Mentions(fits, isLevel) || !lower.IsStable(fits)) {
			fits = lower.Test(lang.All, fits)
			for _, level := range r.Levels {
				fits.Clauses = append(fits.Clauses, lang.Clause{Name: level.Name, Range: lang.Range{Lo: lower.Int(0, r.Pos), Hi: level.Size, Step: 1}})
			}
		}
		c.assume(fits, r.Pos)
	}
}

func (c *checker) assumeListFits(list *lang.Expr, input cfront.Input, unproved bool) {
	given := c.parts[list.Name]
	root := given
	for root.copyOf != nil {
		root = root.copyOf
	}
	whole := plain(lower.Var(root.name, list.Type, list.Pos))
	if root.stage == 0 && root != c.parts[spareName(list.Type)] {
		c.assume(lower.Inside(whole.Side(0), lower.Interval{Lo: cfront.MaxItems.Lo}, cfront.MaxItems), list.Pos)
	}
	if !unproved && !root.items.Within(input.Range) {
		c.assume(itemsWithin(whole, input.Range), list.Pos)
		root.items = root.items.Meet(input.Range)
	}
	if given.awaitsRun() {
		given.items = input.Kept
	}
}

// cUnit is the unit of an instance.
func (c *checker) cUnit(lib *cLibrary, in *cfront.Instance) *unit {
	if lib.units[in] != nil {
		return lib.units[in]
	}
	u := &unit{function: in.Func, arbitrary: in.Pools, native: in, expansion: expansion{size: capped(int64(in.Size))}}
	u.result.Layout = in.Result.Layout.MapLeaves("", func(_ string, leaf lower.Value) lower.Value {
		if leaf.Form == lower.Scalar || leaf.Form == lower.List {
			leaf.Range, leaf.Types = cfront.Limits(leaf.Types, c.code.Unbounded), plain(leaf.Expr).Types
		}
		return leaf
	})
	for _, pos := range in.Floats {
		u.exactOnly = append(u.exactOnly, Error{Pos: pos, Message: fmt.Sprintf("the rounding of `float` is not modelled; use `double`, or %s", exactOption)})
	}
	for _, pos := range in.Pragmas {
		u.errors = append(u.errors, Error{Pos: pos, Message: "the theorem is about the sequential run: it does not say that the threads of this pragma keep apart", Warning: true})
	}
	for _, callee := range in.Callees {
		u.uses = append(u.uses, c.cUnit(lib, callee))
	}
	lib.units[in] = u
	return u
}

// atLoopsOfC is atLoops for a C function, whose loops may stand in the translations of its callers.
func (c *checker) atLoopsOfC(callee entity, which *syntax.Expr, at func(f *lang.Func, heads []head)) {
	numbers, seen := c.loopNumbers(which, callee.name, cfront.LoopCount(callee.native)), map[*lang.Cmd]bool{}
	for _, number := range numbers {
		reached := false
		c.walk(func(u *unit) {
			if u.native == nil {
				return
			}
			for i, loop := range lower.LoopsOf(u.function) {
				if named := u.native.Loops[i]; named.Function == callee.native && named.Number == number && !seen[loop] {
					seen[loop], reached = true, true
					at(u.function, []head{{loop, named.Variables}})
				}
			}
		})
		if !reached && !c.failed {
			c.errorf(which.Pos, "no component before this hint reaches loop %d of `%s`", number, callee.name)
		}
	}
}
