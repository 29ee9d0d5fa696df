package front

import (
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

func (c *checker) call(e *syntax.Expr) lower.Value {
	pos, f := c.module.at(e.Pos), e.Args[0]
	if c.ofValue(f) {
		return c.method(e)
	}
	switch callee := c.resolve(f); callee.kind {
	case builtIn:
		return c.builtIn(callee.name, e)
	case definition:
		return c.callDefinition(callee, e)
	case foreign:
		return c.library(callee, e)
	case variable, constant:
		if callee.kind == variable && !callee.local.typed {
			c.report(pos, "`%s` is a variable throughout `%s`, so it cannot be called", callee.name, c.stmt.Text)
		} else if v := c.value(f); v.Form == lower.Type {
			return c.conversion(v.Types, e)
		} else if !isBroken(v) {
			c.report(pos, "`%s` is %s, so it cannot be called", callee.name, v)
		}
	case native:
		c.report(pos, "`%s` is in C, so only a component of a spec can call it", callee.name)
	case namespace, cModule:
		c.report(pos, "`%s` is a module, not a function", f.Text)
	}
	c.checkLoosely(e.Args[1:])
	return lower.Refused(pos)
}

// checkLoosely looks for errors in the arguments of a callee that is not known.
func (c *checker) checkLoosely(args []*syntax.Expr) {
	for _, arg := range args {
		if arg.Kind == syntax.Name && c.local(arg.Text) == nil {
			c.resolve(arg)
		}
	}
}

// arguments evaluates those of a call in their order, and gives the one for each parameter, or nil. It is false after an error.
func (c *checker) arguments(name string, params []syntax.Param, call *syntax.Expr, evaluate func(*syntax.Expr) lower.Value) ([]*lower.Value, bool) {
	given, pos := call.Args[1:], c.module.at(call.Pos)
	values := c.code.InOrder(len(given), func(i int) lower.Value {
		if given[i].Kind == syntax.Keyword {
			return evaluate(given[i].Args[0])
		}
		return evaluate(given[i])
	})
	args := make([]*lower.Value, len(params))
	for i, arg := range given {
		at := i
		if arg.Kind == syntax.Keyword {
			at = slices.IndexFunc(params, func(p syntax.Param) bool { return p.Name == arg.Text && !p.PositionalOnly })
		}
		switch {
		case at < 0:
			c.errorf(arg.Pos, "`%s` takes no argument `%s` here", name, arg.Text)
		case at >= len(params) || arg.Kind != syntax.Keyword && params[at].Special != "":
			c.report(pos, "`%s` takes %s, not %d", name, plural(min(at, len(params)), "argument"), len(given))
		case args[at] != nil:
			c.errorf(arg.Pos, "`%s` is given `%s` twice", name, arg.Text)
		default:
			args[at] = &values[i]
			continue
		}
		return args, false
	}
	for i, p := range params {
		if args[i] == nil && p.Default == nil {
			c.report(pos, "`%s` takes %s, not %d: `%s` is missing", name, plural(len(params), "argument"), len(given), p.Name)
			return args, false
		}
	}
	return args, true
}

func isVariadic(p syntax.Param) bool { return p.Special != "" && p.Special != syntax.KeywordOnlyParam }

// argumentsFor checks those of a call of a def. After an error some are Broken.
func (c *checker) argumentsFor(callee entity, call *syntax.Expr) []lower.Value {
	def := callee.stmt
	given, ok := make([]*lower.Value, len(def.Params)), false
	if !def.Broken && !slices.ContainsFunc(def.Params, isVariadic) { // or else the def has the error
		given, ok = c.arguments(def.Text, def.Params, call, c.value)
	}
	args := make([]lower.Value, len(given))
	for i, arg := range given {
		switch {
		case !ok:
			args[i] = lower.Refused(c.module.at(call.Pos))
		case arg != nil:
			args[i] = *arg
		default:
			args[i] = placed(c.defaultValue(callee, def.Params[i].Default), c.module.at(call.Pos))
		}
	}
	if at := slices.IndexFunc(args, holdsDisplay); at >= 0 {
		args[at] = c.refuse(c.module.at(call.Pos), "only a program can make a list; a display in a spec is an array for C")
	}
	if c.compiles(callee, args) {
		return args // Numba takes no notice of annotations
	}
	for i, p := range def.Params {
		if args[i].Form != lower.Nothing {
			args[i] = c.declared(args[i], c.at(callee).promised(p.Annotation), "the argument `"+p.Name+"` of `"+def.Text+"`")
		}
	}
	return args
}

// defaultValue checks the default of a parameter, which CPython evaluates where the def stands.
func (c *checker) defaultValue(callee entity, e *syntax.Expr) lower.Value {
	there := c.at(callee)
	v := there.constantValue(e)
	if v == nil && !there.failed {
		there.errorf(e.Pos, "a default value must be a constant, a type of NumPy or None")
	}
	c.uses, c.failed = append(c.uses, there.unit), c.failed || there.failed
	if there.failed {
		return lower.Refused(there.module.at(e.Pos))
	}
	return *v
}

func (c *checker) callDefinition(callee entity, e *syntax.Expr) lower.Value {
	pos, name := c.module.at(e.Pos), callee.stmt.Text
	if c.at(callee).marked(callee.stmt) {
		c.use(callee, e.Pos)
		return c.refuse(pos, "the spec `%s` cannot be called; once proved, it serves as a lemma by itself", name)
	}
	args := c.argumentsFor(callee, e)
	if c.compiled && !c.compiles(callee, args) {
		c.report(pos, "Numba cannot call `%s`, which it does not compile; mark that `@njit` too, as lgtm reads no `@overload`", name)
	}
	u := c.instance(callee, request{args: args, compiled: c.compiles(callee, args), unbounded: c.code.Unbounded}, e.Pos)
	switch {
	case u.predicate != nil && c.program != nil:
		return c.refuse(pos, "the predicate `%s` can be used in formulas only, not in a program", name)
	case u.function != nil && c.inComponent:
		return c.refuse(pos, "a component is one run, so its arguments cannot call the program `%s`", name)
	case u.function != nil && c.program == nil:
		return c.refuse(pos, "a formula cannot call the program `%s`; make the call a component, or mark it `@predicate`", name)
	case slices.ContainsFunc(args, isBroken) || slices.ContainsFunc(u.params, isBroken):
	case u.predicate != nil:
		c.callees[u.predicate] = u
		holds := node(lang.Holds, u.predicate.Result, pos, partsOf(args)...)
		holds.Predicate = u.predicate
		return lower.Typed(holds, u.result.Layout.Types)
	case u.function != nil:
		return c.callProgram(callee, u, args, e)
	}
	return lower.Refused(pos)
}

func partsOf(values []lower.Value) (parts []*lang.Expr) {
	for _, v := range values {
		parts = append(parts, v.Parts()...)
	}
	return parts
}

func (c *checker) callProgram(callee entity, u *unit, args []lower.Value, call *syntax.Expr) lower.Value {
	pos := c.module.at(call.Pos)
	if len(u.arbitrary) > 0 && c.repeats() {
		again := u.request
		again.repeated = true
		if u = c.instance(callee, again, call.Pos); u.function == nil {
			return lower.Refused(pos)
		}
	}
	lists := c.lend(u, args)
	c.add(u.size)
	result := c.code.Call(u.function, u.result, slices.Concat(partsOf(args), c.arbitraryArguments(u, pos)), pos)
	n := 0
	return ownedBy(c.received(result, u, pos), lists, func(lower.Value) string {
		n++
		return lower.Allocation(pos, n)
	})
}

// lend notes what a callee does to the lists that it is given, and returns them by the names of its parameters.
func (c *checker) lend(u *unit, args []lower.Value) map[string]lower.Value {
	lists := map[string]lower.Value{}
	var names []string
	for i, arg := range args {
		params := u.params[i].Leaves()
		for j, list := range arg.Leaves() {
			if !list.HasItems() {
				continue
			}
			name := params[j].Expr.Name
			for _, other := range names {
				if list.Overlaps(lists[other]) && (u.written[name] || u.written[other]) {
					c.report(list.Expr.Pos, "`%s` is passed to `%s` as both `%s` and `%s`, and one of them is written",
						list.Expr.Name, u.function.Name, other, name)
				}
			}
			if lists[name], names = list, append(names, name); u.written[name] {
				c.write(list, c.receivedTypes(u.stored[name], u))
			}
		}
	}
	return lists
}

// ownedBy says where the lists of a result come from: the arguments, or an allocation that fresh names.
func ownedBy(result lower.Value, lists map[string]lower.Value, fresh func(leaf lower.Value) string) lower.Value {
	return result.MapLeaves("", func(_ string, leaf lower.Value) lower.Value {
		if isBorrowed(leaf) {
			leaf.Owners = lists[leaf.Owners[0]].Owners
		} else if leaf.HasItems() {
			leaf.Owners = []string{fresh(leaf)}
		}
		return leaf
	})
}
