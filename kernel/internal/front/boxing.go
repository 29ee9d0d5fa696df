package front

import (
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// Numba hands its numbers to CPython as Python's own. So do its typed lists, which still cast what is stored in them.

const emptyTypedList = "numba.typed.List.empty_list"

// boxed is the types that CPython gets for numbers of Numba.
func boxed(types lower.Types) (plain lower.Types) {
	for _, t := range types.Each() {
		plain |= map[lang.Type]lower.Types{lang.Bool: lower.PlainBool, lang.Int: lower.PlainInt, lang.Float: lower.PlainFloat}[t.Core()]
	}
	return plain
}

// receivedTypes are those that numbers from a callee have here.
func (c *checker) receivedTypes(types lower.Types, callee *unit) lower.Types {
	if callee.request.compiled && !c.compiled {
		return boxed(types)
	}
	return types
}

// received is the result of a callee, with the types that it has here.
func (c *checker) received(result lower.Value, callee *unit, pos lang.Pos) lower.Value {
	return result.MapLeaves("", func(_ string, leaf lower.Value) lower.Value {
		if callee.request.compiled && leaf.Types.Has(mayBeUint64) && leaf.Types.Has(lower.Signed) {
			c.report(pos, "the result of `%s` may be %s, of which Numba makes a float; convert it, as in `np.int64(x)`", callee.stmt.Text, leaf.Types)
		}
		if to := c.receivedTypes(leaf.Types, callee); to != leaf.Types && leaf.Form == lower.Scalar {
			leaf.Range, leaf.Types = c.code.Bounds(leaf), to
		} else if leaf.Form == lower.List {
			leaf.Types = to
		}
		return leaf
	})
}

// fixedItems is the type of the items of a typed list, and 0 for any other value.
func fixedItems(v lower.Value) lower.Types {
	if v.Form != lower.List || len(v.Names) == 0 {
		return 0
	}
	return machineTypes[v.Names[0]]
}

func withFixedItems(list lower.Value, items lower.Types) lower.Value {
	list.Types, list.Names = items, []string{items.String()}
	return list
}

// withTypedLists gives those in an argument the types that their items are read with here.
func (c *checker) withTypedLists(arg lower.Value) lower.Value {
	return arg.MapLeaves("", func(_ string, leaf lower.Value) lower.Value {
		if items := fixedItems(leaf); items != 0 && c.compiled {
			leaf.Types = items
		} else if items != 0 {
			leaf.Types = boxed(items)
		}
		return leaf
	})
}

func (c *checker) newTypedList(call *syntax.Expr) lower.Value {
	pos := c.module.at(call.Pos)
	if !c.compiled || len(call.Args) != 2 {
		return c.refuse(pos, "%s is supported under `@njit`, with one argument; use `[]`", quote(call.Args[0]))
	}
	items := c.value(call.Args[1])
	if isBroken(items) {
		return items
	}
	if items.Form != lower.Type || len(items.Types.Each()) != 1 || items.Types.Has(lower.Plain|lower.Bools) {
		return c.refuse(pos, "a typed list holds one type of numbers, such as `numba.int32`")
	}
	c.admit(items.Types, pos)
	list := c.code.New(lower.List, items.Types, []*lang.Expr{lower.Int(0, pos)}, lower.Zero(items.Types.Core(), pos), pos)
	c.program.empty[list.Expr] = true
	return withFixedItems(list, items.Types)
}

// copyOfList is typed if the list is.
func (c *checker) copyOfList(list lower.Value) lower.Value {
	made := c.code.Copy(list)
	made.Names = list.Names
	return made
}
