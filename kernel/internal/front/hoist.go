package front

import (
	"slices"
	"strconv"

	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// step is a command of a program whose variables have no binders yet. A Let,
// Malloc or Call with no Body assigns to its Name.
type step struct {
	cmd          *lang.Cmd
	body, orElse []*step

	// Set by the flow analysis.
	sets *version
	uses []use
}

func (c *checker) emit(cmd *lang.Cmd) *step {
	s := &step{cmd: cmd}
	c.program.block = append(c.program.block, s)
	return s
}

// aside returns the steps that check makes, instead of adding them to the current block.
func (c *checker) aside(check func()) []*step {
	if c.program == nil {
		check()
		return nil
	}
	outer := c.program.block
	c.program.block = nil
	check()
	steps := c.program.block
	c.program.block = outer
	return steps
}

// temporary returns a name that nothing in the function or at the top of its file has.
func (c *checker) temporary(typ lang.Type) string {
	for {
		c.program.temporaries++
		name := "t" + strconv.Itoa(c.program.temporaries)
		if c.local(name) == nil && c.module.bindings[name] == nil {
			c.types[name] = typ
			return name
		}
	}
}

// hoist emits a Call or Malloc and returns its result.
func (c *checker) hoist(cmd *lang.Cmd, typ lang.Type) *lang.Expr {
	cmd.Name = c.temporary(typ)
	result := variableAt(cmd.Name, typ, cmd.Pos)
	c.program.hoisted[result] = c.emit(cmd)
	return result
}

// set emits name = value. Where the last step has just made the value, that step sets the name.
func (c *checker) set(name string, value *lang.Expr, pos lang.Pos) {
	block := c.program.block
	if s := c.program.hoisted[value]; s != nil && len(block) > 0 && block[len(block)-1] == s {
		if s.cmd.Name == "t"+strconv.Itoa(c.program.temporaries) {
			c.program.temporaries--
		}
		s.cmd.Name = name
		return
	}
	c.emit(&lang.Cmd{Kind: lang.Let, Pos: pos, Name: name, Args: []*lang.Expr{value}})
}

// keep evaluates e now, into a temporary.
func (c *checker) keep(e *lang.Expr) *lang.Expr {
	if isLiteral(e) || c.program.hoisted[e] != nil {
		return e
	}
	name := c.temporary(e.Type)
	c.set(name, e, e.Pos)
	return variableAt(name, e.Type, e.Pos)
}

// isStable reports whether e cannot fail and no call can change it.
func isStable(e *lang.Expr) bool {
	switch e.Op {
	case lang.Index, lang.Result, lang.Holds, lang.Quot, lang.Convert:
		return false
	case lang.Extent:
		return len(e.Args) == 0
	case lang.Div, lang.Mod:
		if e.Args[1].Op != lang.IntLit || e.Args[1].Int.Sign() == 0 {
			return false
		}
	}
	return len(e.Clauses) == 0 && !slices.ContainsFunc(e.Args, func(arg *lang.Expr) bool { return !isStable(arg) })
}

func (c *checker) stable(e *lang.Expr) *lang.Expr {
	if isStable(e) {
		return e
	}
	return c.keep(e)
}

// before emits steps that CPython runs after it has evaluated e, and returns what then stands for e.
func (c *checker) before(steps []*step, e *lang.Expr) *lang.Expr {
	if len(steps) > 0 {
		e = c.stable(e)
		c.program.block = append(c.program.block, steps...)
	}
	return e
}

// operands checks expressions that are evaluated from left to right.
func (c *checker) operands(exprs ...*syntax.Expr) []*lang.Expr {
	checked := make([]*lang.Expr, len(exprs))
	settled := 0
	for i, e := range exprs {
		steps := c.aside(func() { checked[i] = c.expr(e) })
		if len(steps) == 0 {
			continue
		}
		for ; settled < i; settled++ {
			checked[settled] = c.stable(checked[settled])
		}
		c.program.block = append(c.program.block, steps...)
	}
	return checked
}

// makesSteps reports whether e may call a program or make a list.
func (c *checker) makesSteps(e *syntax.Expr) bool {
	found := false
	e.Walk(func(e *syntax.Expr) bool {
		if e.Kind == syntax.Call {
			callee := e.Args[0]
			found = found || callee.Kind != syntax.Name || c.module.bindings[callee.Text] != nil
		}
		found = found || e.Kind == syntax.List
		return !found
	})
	return found
}

// shortCircuit joins left with And or Or to an operand that is not always evaluated.
func (c *checker) shortCircuit(op lang.Op, left *lang.Expr, checkRight func() *lang.Expr) *lang.Expr {
	var right *lang.Expr
	steps := c.aside(func() { right = checkRight() })
	joined := node(op, lang.Bool, left.Pos, left, right)
	if len(steps) == 0 {
		return joined
	}
	// The cell starts with the answer for the case that left decides.
	cell := c.temporary(lang.Bool)
	c.set(cell, &lang.Expr{Op: lang.BoolLit, Type: lang.Bool, Pos: left.Pos, Bool: op == lang.Or}, left.Pos)
	if op == lang.Or {
		left = node(lang.Not, lang.Bool, left.Pos, left)
	}
	c.emit(&lang.Cmd{Kind: lang.If, Pos: left.Pos, Args: []*lang.Expr{left}}).body = c.thenSet(steps, cell, right)
	return variableAt(cell, joined.Type, left.Pos)
}

func (c *checker) thenSet(steps []*step, cell string, value *lang.Expr) []*step {
	return append(steps, c.aside(func() { c.set(cell, value, value.Pos) })...)
}

func (c *checker) conditional(e *syntax.Expr) *lang.Expr {
	const what = "a branch of `if ... else`"
	pos := c.module.at(e.Pos)
	condition := c.condition(e.Args[0])
	var then, otherwise *lang.Expr
	thenSteps := c.aside(func() { then = c.scalar(e.Args[1], what) })
	elseSteps := c.aside(func() { otherwise = c.scalar(e.Args[2], what) })
	const alike = "this branch, like the other,"
	if otherwise.Type == lang.Float {
		then = c.asFloat(then, alike)
	}
	otherwise = c.want(otherwise, then.Type, alike)
	chosen := node(lang.Cond, then.Type, pos, condition, then, otherwise)
	if len(thenSteps)+len(elseSteps) == 0 {
		return chosen
	}
	cell := c.temporary(chosen.Type)
	s := c.emit(&lang.Cmd{Kind: lang.If, Pos: pos, Args: []*lang.Expr{condition}})
	s.body, s.orElse = c.thenSet(thenSteps, cell, then), c.thenSet(elseSteps, cell, otherwise)
	return variableAt(cell, chosen.Type, pos)
}

// repeat checks [c] * n and n * [c].
func (c *checker) repeat(e *syntax.Expr) *lang.Expr {
	pos := c.module.at(e.Pos)
	at := 0
	if e.Args[0].Kind != syntax.List {
		at = 1
	}
	if c.program == nil {
		return c.refuse(pos, "only a program can make a list")
	}
	if len(e.Args[at].Args) != 1 {
		return c.refuse(pos, "a list is made from one item, as in `[0] * n`")
	}
	parts := slices.Clone(e.Args)
	parts[at] = parts[at].Args[0]
	operands := c.operands(parts...)
	if at == 1 && !isStable(operands[1]) {
		operands[0] = c.stable(operands[0])
	}
	item, count := operands[at], c.integer(operands[1-at], "the length of a list")
	return c.hoist(&lang.Cmd{Kind: lang.Malloc, Pos: pos, Args: []*lang.Expr{item, count}}, c.listOf(item.Type, e.Pos))
}
