package front

import (
	"slices"

	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// program is the state of checking a function's body.
type program struct {
	block       []*step
	hoisted     map[*lang.Expr]*step // the steps that make the results of calls and new lists
	temporaries int
	loops       int // around the current statement
}

func (c *checker) checkFunction(s *syntax.Stmt, params []lang.Param, result lang.Type) {
	f := &lang.Func{Name: s.Text, Pos: c.module.at(s.Pos), Params: params, Result: result, Lines: c.module.tree.CodeLines(s)}
	c.function, c.types = f, map[string]lang.Type{}
	c.program = &program{hoisted: map[*lang.Expr]*step{}}
	c.renameBlank(s)
	body := c.block(s.Body)
	if f.Result == inferred {
		f.Result = lang.None
	}
	for i, p := range params {
		v := c.local(p.Name)
		params[i].Name, params[i].Written = v.name, v.written
	}
	for _, v := range c.scope.names {
		c.types[v.name] = v.typ
	}
	if c.weighSteps(body); !c.withinLimits() {
		return
	}
	flow := c.analyse(body)
	if flow.fallsOff && f.Result != lang.None && f.Result != invalid && !flow.incomplete {
		c.errorf(s.Pos, "`%s` can reach its end without returning %s", f.Name, f.Result)
	}
	if !c.failed {
		f.Body = c.bind(flow)
	}
}

// renameBlank gives another name to a variable `_` that is read, since `_` stands for a dropped result.
func (c *checker) renameBlank(def *syntax.Stmt) {
	blank := c.local("_")
	if blank == nil {
		return
	}
	read := false
	syntax.Walk(def.Body, func(s *syntax.Stmt) bool {
		for _, e := range append([]*syntax.Expr{s.Value}, s.Targets...) {
			if e == s.Value || e.Kind != syntax.Name || s.Kind == syntax.AugAssign || s.Kind == syntax.Del {
				read = read || mentions(e, "_")
			}
		}
		return !read
	})
	if read || blank.parameter {
		blank.name = c.temporary(blank.typ)
	}
}

// owner is the variable that a list stands for, or nil for a temporary.
func (c *checker) owner(list *lang.Expr) *local {
	if blank := c.local("_"); blank != nil && blank.name == list.Name {
		return blank
	}
	return c.local(list.Name)
}

func mentions(e *syntax.Expr, name string) bool {
	found := false
	e.Walk(func(e *syntax.Expr) bool {
		found = found || e.Kind == syntax.Name && e.Text == name
		return !found
	})
	return found
}

func (c *checker) weighSteps(block []*step) {
	for _, s := range block {
		c.add(1)
		for _, e := range s.operands() {
			c.weigh(e, 1)
		}
		c.weighSteps(s.body)
		c.weighSteps(s.orElse)
	}
}

func (s *step) operands() []*lang.Expr {
	if s.cmd.Kind == lang.For {
		return []*lang.Expr{s.cmd.Range.Lo, s.cmd.Range.Hi}
	}
	return s.cmd.Args
}

func (c *checker) block(stmts []*syntax.Stmt) []*step {
	return c.aside(func() {
		for _, s := range stmts {
			if !isComment(s) {
				c.statement(s)
			}
		}
	})
}

func (c *checker) command(kind lang.Kind, pos syntax.Pos, args ...*lang.Expr) *step {
	return c.emit(&lang.Cmd{Kind: kind, Pos: c.module.at(pos), Args: args})
}

func (c *checker) statement(s *syntax.Stmt) {
	switch s.Kind {
	case syntax.ExprStmt:
		c.expressionStatement(s.Value)
	case syntax.Assign:
		c.assignment(s)
	case syntax.AnnAssign:
		c.annotatedAssignment(s)
	case syntax.AugAssign:
		c.augmentedAssignment(s)
	case syntax.If:
		branch := c.command(lang.If, s.Pos, c.condition(s.Value))
		branch.body, branch.orElse = c.block(s.Body), c.block(s.Else)
	case syntax.For:
		c.forLoop(s)
	case syntax.While:
		c.whileLoop(s)
	case syntax.Break, syntax.Continue:
		kind, word := lang.Break, "break"
		if s.Kind == syntax.Continue {
			kind, word = lang.Continue, "continue"
		}
		if c.program.loops == 0 {
			c.errorf(s.Pos, "`%s` is outside any loop", word)
			return
		}
		c.command(kind, s.Pos)
	case syntax.Return:
		c.returnStatement(s)
	case syntax.Assert:
		if len(s.Parts) > 0 && (s.Parts[0].Kind != syntax.String || len(s.Parts[0].Args) > 0) {
			c.errorf(s.Parts[0].Pos, "the message of an `assert` must be a string, with no `:=` or `yield` in it")
		}
		c.command(lang.Assert, s.Pos, c.condition(s.Value))
	case syntax.Del:
		c.delete(s.Targets[0], s.Pos)
	default:
		c.unsupported(s.Pos, describeStatement(s))
		c.skip(s)
	}
}

func describeStatement(s *syntax.Stmt) string {
	switch s.Kind {
	case syntax.Def:
		return "a `def` inside a function"
	case syntax.Class:
		return "a class"
	case syntax.Import, syntax.FromImport:
		return "an import inside a function"
	case syntax.Global:
		return "`global`"
	}
	return s.Text
}

// skip stands in for a refused statement, so that it causes no further errors.
func (c *checker) skip(s *syntax.Stmt) {
	for _, b := range syntax.Bindings([]*syntax.Stmt{s}) {
		v := c.local(b.Name)
		if !v.typed {
			v.typ, v.typed = invalid, true
		}
		c.set(v.name, poison(c.module.at(b.Pos)), c.module.at(b.Pos))
	}
	c.command(lang.Skip, s.Pos)
}

func (c *checker) expressionStatement(e *syntax.Expr) {
	made := len(c.errors)
	if e.Kind == syntax.Call {
		if result := c.call(e, true); result.Type == invalid || result.Op == lang.BoolLit {
			return
		}
	} else {
		c.expr(e)
	}
	if len(c.errors) == made {
		c.errorf(e.Pos, "this value is not used; only a call of a program can be a statement")
	}
}

func (c *checker) loopBody(s *syntax.Stmt) []*step {
	c.program.loops++
	body := c.block(s.Body)
	c.program.loops--
	return body
}

func (c *checker) refuseLoopElse(s *syntax.Stmt) {
	if len(s.Else) > 0 {
		c.errorf(s.Pos, "`else` after a loop is not supported")
		c.skip(&syntax.Stmt{Kind: syntax.OtherStmt, Pos: s.Pos, Body: s.Else})
	}
}

func (c *checker) forLoop(s *syntax.Stmt) {
	defer c.refuseLoopElse(s)
	r, target := c.loopRange(s.Value), s.Targets[0]
	if target.Kind != syntax.Name || r.Hi.Type == invalid {
		if r.Hi.Type != invalid {
			c.errorf(target.Pos, "the variable of a `for` must be a single name")
		}
		c.skip(&syntax.Stmt{Kind: syntax.OtherStmt, Pos: s.Pos, Targets: s.Targets})
		c.command(lang.While, s.Pos, poison(r.Hi.Pos)).body = c.loopBody(s)
		return
	}
	counter := c.settable(target, lang.Int)
	loop := c.command(lang.For, s.Pos)
	loop.cmd.Name, loop.cmd.Range = counter.name, r
	counting := counter.counting
	counter.counting = true
	loop.body = c.loopBody(s)
	counter.counting = counting
}

func (c *checker) whileLoop(s *syntax.Stmt) {
	defer c.refuseLoopElse(s)
	var guard *lang.Expr
	body := c.aside(func() { guard = c.condition(s.Value) })
	if len(body) > 0 {
		exit := &step{cmd: &lang.Cmd{Kind: lang.If, Pos: guard.Pos, Args: []*lang.Expr{node(lang.Not, lang.Bool, guard.Pos, guard)}}}
		exit.body = []*step{{cmd: &lang.Cmd{Kind: lang.Break, Pos: guard.Pos}}}
		body = append(body, exit)
		guard = &lang.Expr{Op: lang.BoolLit, Type: lang.Bool, Pos: guard.Pos, Bool: true}
	}
	loop := c.command(lang.While, s.Pos, guard)
	loop.body = slices.Concat(body, c.loopBody(s))
}

func (c *checker) returnStatement(s *syntax.Stmt) {
	f := c.function
	if s.Value == nil || s.Value.Kind == syntax.Constant && s.Value.Text == "None" {
		if f.Result == inferred {
			f.Result = lang.None
		}
		if f.Result != lang.None && f.Result != invalid {
			c.errorf(s.Pos, "`%s` must return %s here", f.Name, f.Result)
		}
		c.command(lang.Return, s.Pos)
		return
	}
	value := c.expr(s.Value)
	if f.Result == inferred {
		f.Result = value.Type
	}
	value = c.want(value, f.Result, "the result of `"+f.Name+"`")
	if v := c.owner(value); value.Type.IsList() && v != nil && v.parameter {
		c.report(value.Pos, "the list parameter `%s` cannot be returned; return a list made here, or nothing", s.Value.Text)
	}
	c.command(lang.Return, s.Pos, value)
}

func (c *checker) delete(target *syntax.Expr, pos syntax.Pos) {
	switch target.Kind {
	case syntax.Tuple, syntax.List:
		for _, part := range target.Args {
			c.delete(part, pos)
		}
	case syntax.Name:
		switch list := c.expr(target); {
		case list.Type == invalid:
		case !list.Type.IsList():
			c.report(list.Pos, "`del` frees a list, but `%s` is %s", target.Text, list.Type)
		case c.local(target.Text).parameter:
			c.report(list.Pos, "the list parameter `%s` cannot be deleted", target.Text)
		default:
			c.command(lang.MFree, pos, list)
		}
	default:
		c.unsupported(target.Pos, "`del` of anything but a whole list")
	}
}
