package front

import (
	"strconv"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// The core is deterministic, so what np.empty holds comes from outside. Each place that calls it, on each chain of calls,
// has a pool: a hidden list parameter, of the functions on that chain and of the spec, whose items fit the type.
// A place that can be reached again takes a new stretch of its pool each time, by a cursor.

const cursorName = "empty'used"

func poolName(i int) string { return "empty'" + strconv.Itoa(i+1) }

// pool adds one for items of these types.
func (c *checker) pool(types lower.Types, pos lang.Pos) *lang.Expr {
	c.add(1)
	c.arbitrary = append(c.arbitrary, types)
	return c.code.Variable(poolName(len(c.arbitrary)-1), lower.ListOf(types.Core()), pos)
}

// repeats reports whether one run can reach the current statement twice.
func (c *checker) repeats() bool { return c.request.repeated || c.program.loops > 0 }

// cursor is nil where none is needed.
func (c *checker) cursor(pos lang.Pos) *lang.Expr {
	if !c.repeats() {
		return nil
	}
	c.program.counted = true
	return c.code.Variable(cursorName, lang.IntList, pos)
}

// startCursor makes the cursor, in the outermost function that needs it.
func (c *checker) startCursor() []*lower.Step {
	return c.code.Aside(func() {
		if pos := c.function.Pos; c.program.counted && !c.request.repeated {
			c.code.Emit(&lang.Cmd{Kind: lang.Malloc, Pos: pos, Name: cursorName, Args: []*lang.Expr{lower.Int(0, pos), lower.Int(1, pos)}})
		}
	})
}

func (c *checker) arbitraryParams() (params []lang.Param) {
	for i, types := range c.arbitrary {
		params = append(params, lang.Param{Name: poolName(i), Type: lower.ListOf(types.Core())})
	}
	if c.request.repeated {
		params = append(params, lang.Param{Name: cursorName, Type: lang.IntList, Written: true})
	}
	return params
}

// arbitraryArguments are those for the arbitraryParams of a callee.
func (c *checker) arbitraryArguments(callee *unit, pos lang.Pos) (args []*lang.Expr) {
	for _, types := range callee.arbitrary {
		if c.size > maxExpansion {
			break
		}
		args = append(args, c.pool(types, pos))
	}
	if callee.request.repeated {
		args = append(args, c.cursor(pos))
	}
	return args
}
