package front

import (
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

func isSequence(e *syntax.Expr) bool { return e.Kind == syntax.Tuple || e.Kind == syntax.List }

func (c *checker) assignment(s *syntax.Stmt) {
	target := s.Targets[0]
	switch {
	case len(s.Targets) > 1:
		value := c.number(c.value(s.Value), "a value with several targets")
		value.Expr = c.code.Keep(value.Expr)
		for _, target := range s.Targets {
			c.assign(target, placed(value, value.Expr.Pos))
		}
	case isSequence(target) && s.Value.Kind == syntax.Tuple && len(target.Args) == len(s.Value.Args):
		c.simultaneous(target.Args, s.Value.Args)
	case target.Kind == syntax.Subscript:
		c.assign(target, c.pending(s.Value))
	default:
		c.assign(target, c.value(s.Value))
	}
}

// simultaneous checks a, b = x, y. It needs temporaries unless the targets are
// names that no later value reads.
func (c *checker) simultaneous(targets, values []*syntax.Expr) {
	independent, set := true, map[string]bool{}
	for i, target := range targets {
		values[i].Walk(func(e *syntax.Expr) bool {
			independent = independent && (e.Kind != syntax.Name || !set[e.Text])
			return independent
		})
		independent = independent && target.Kind == syntax.Name
		set[target.Text] = true
	}
	kept := make([]lower.Value, len(values))
	for i, value := range values {
		switch kept[i] = c.value(value); {
		case independent:
			c.assign(targets[i], kept[i])
		case kept[i].Form == lower.Scalar:
			kept[i].Expr = c.code.Keep(kept[i].Expr)
		default:
			kept[i] = c.code.Freeze(kept[i], c.assignedIn(targets))
		}
	}
	if !independent {
		for i, target := range targets {
			c.assign(target, kept[i])
		}
	}
}

// assignedIn tells the variables of the core that an assignment to the targets may change.
func (c *checker) assignedIn(targets []*syntax.Expr) func(string) bool {
	return c.boundIn([]*syntax.Stmt{{Kind: syntax.Assign, Targets: targets}})
}

func (c *checker) boundIn(block []*syntax.Stmt) func(string) bool {
	bound := map[string]bool{}
	for _, b := range syntax.Bindings(block) {
		bound[c.local(b.Name).name] = true
	}
	syntax.Walk(block, func(s *syntax.Stmt) bool {
		if list := c.local(appendedTo(s)); list != nil {
			bound[list.name+countSuffix] = true
		}
		return true
	})
	return func(part string) bool { return bound[part] || bound[sourceName(part)] }
}

// unpack checks a, b = v for a value that is there already.
func (c *checker) unpack(target *syntax.Expr, v lower.Value) {
	switch pos := c.module.at(target.Pos); {
	case isBroken(v):
	case v.Form != lower.Tuple:
		v = c.refuse(pos, "unpacking %s is not supported; only a tuple can be unpacked", v)
	case len(v.Fields) != len(target.Args):
		v = c.refuse(pos, "this assigns %s to %s", plural(len(v.Fields), "value"), plural(len(target.Args), "target"))
	case slices.ContainsFunc(target.Args, func(e *syntax.Expr) bool { return e.Kind != syntax.Name }):
		v = c.code.Freeze(v, c.assignedIn(target.Args))
	default:
		v.Fields = slices.Clone(v.Fields)
		for i, field := range v.Fields {
			if changes := c.assignedIn(target.Args[:i]); slices.ContainsFunc(field.Parts(), func(e *lang.Expr) bool {
				return lower.Mentions(e, changes)
			}) {
				v.Fields[i] = c.code.Freeze(field, changes)
			}
		}
	}
	for i, part := range target.Args {
		if isBroken(v) {
			c.assign(part, v)
		} else {
			c.assign(part, v.Fields[i])
		}
	}
}

func (c *checker) annotatedAssignment(s *syntax.Stmt) {
	target, typ := s.Targets[0], c.promised(s.Annotation)
	switch {
	case target.Kind != syntax.Name:
		c.errorf(target.Pos, "only a name can be annotated")
		c.skip(s)
		return
	case typ == lang.None:
		c.errorf(s.Annotation.Pos, "only a result can have the type None")
		typ = invalid
	}
	if v := c.local(target.Text); s.Value == nil {
		c.program.startsAsFloat[v] = c.program.startsAsFloat[v] || typ == lang.Float && c.plain
		return
	}
	c.assign(target, c.declared(c.value(s.Value), typ, "the value of `"+target.Text+"`"))
}

// settable checks that a name may be given a value here.
func (c *checker) settable(target *syntax.Expr) *local {
	v := c.local(target.Text)
	switch {
	case v.counting:
		c.errorf(target.Pos, "`%s` counts a `for` loop, so it cannot be assigned inside that loop", target.Text)
	case v.parameter && v.value.Form == lower.List:
		c.errorf(target.Pos, "the list parameter `%s` cannot be rebound", target.Text)
	}
	return v
}

// assign emits target = value, where CPython has evaluated the value first.
func (c *checker) assign(target *syntax.Expr, value lower.Value) {
	switch target.Kind {
	case syntax.Name:
		for _, leaf := range value.Leaves() {
			if leaf.Form == lower.List && !isBorrowed(leaf) && !c.code.IsNew(leaf.Expr) {
				c.report(leaf.Expr.Pos, "`%s` would be a second name for a list made here; use its first name, or a copy", target.Text)
			}
		}
		c.setVariable(c.settable(target), target.Pos, c.typedLocal(target.Text, value))
	case syntax.Subscript:
		var s selection
		value = c.code.Before(c.code.Aside(func() { s = c.place(target) }), value)
		c.store(s, value, target)
	case syntax.Tuple, syntax.List:
		c.unpack(target, value)
	default:
		c.errorf(target.Pos, "assignment to %s is not supported; assign to a name or an item, or return the value", describe(target))
		c.skip(&syntax.Stmt{Kind: syntax.OtherStmt, Pos: target.Pos, Targets: []*syntax.Expr{target}})
	}
}

// store writes to an item, or to each item of a view.
func (c *checker) store(s selection, value lower.Value, target *syntax.Expr) {
	what, pos := "the value for "+quote(target), c.module.at(target.Pos)
	switch {
	case isBroken(s.value()) || isBroken(value):
	case s.cell != nil:
		if items := unify(s.list.Types); c.compiled && !isArray(s.list) && items != 0 && value.Expr.Type == items.Core() {
			value = c.cast(value, items, what) // only what is appended widens a list of Numba
		}
		c.code.Store(s.cell, c.storable(s.list, value, what))
	case !isArray(s.list):
		c.report(pos, "only an item of a list can be assigned, or an item or a slice of an array")
	default:
		c.fill(s.whole, value, what, pos)
	}
}

// fill writes a number, or the items of another array, to each item of an array.
func (c *checker) fill(array, value lower.Value, what string, pos lang.Pos) {
	if !value.HasItems() {
		value = c.number(value, what)
	}
	if value = c.castable(value, array.Types); !isBroken(value) {
		c.write(array, 0)
		c.code.Fill(array, value, what, pos)
	}
}

func (c *checker) augmentedAssignment(s *syntax.Stmt) {
	target, pos := s.Targets[0], c.module.at(s.Pos)
	what := quote(&syntax.Expr{Kind: syntax.Binary, Text: s.Text, Args: []*syntax.Expr{target, s.Value}})
	var place selection
	if target.Kind == syntax.Subscript {
		place = c.place(target)
	} else {
		place.whole = c.value(target)
	}
	var operand lower.Value
	steps := c.code.Aside(func() { operand = c.pending(s.Value) })
	if lower.Disturbs(steps) && place.cell != nil {
		place.cell.Args[1] = c.code.Stable(place.cell.Args[1])
	}
	old := place.value()
	if isArray(old) {
		old = c.code.Settle(old)
	}
	old = c.native(c.code.Before(steps, old), func() string { return quote(target) })
	value := c.binary(s.Text, old, operand, what, old.Expr.Pos)
	switch {
	case isArray(old) && target.Kind == syntax.Subscript && !isArray(place.list):
		c.report(pos, "an item of a tuple cannot be assigned; give the array a name first")
	case isArray(old) && c.compiled && value.ReadsElsewhere(old):
		c.report(pos, "in Numba, `%s=` reads items that it has written where its arrays overlap; use a `.copy()` of the operand", s.Text)
	case isArray(old) && !c.compiled && old.Types.Has(lower.Unsigned) && value.Types.Has(lower.Signed),
		isArray(old) && old.Types == lower.Bool8 && value.Types&^lower.Bool8 != 0:
		c.report(pos, "NumPy refuses `%s=` of %s on %s; convert the operand", s.Text, value.Types, old)
	case isArray(old) && old.Types.Core() == lang.Int && !old.FloatsIfEmpty:
		c.fill(old, c.surelyTyped(value, what), what, pos)
	case isArray(old):
		c.fill(old, value, what, pos)
	case target.Kind == syntax.Subscript:
		c.store(place, value, target)
	default:
		c.assign(target, c.code.InMemory(value))
	}
}
