package front

import (
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

func (c *checker) statements(block []*syntax.Stmt) {
	for _, s := range block {
		if !isComment(s) && !c.program.paths.skipped {
			c.statement(s)
		}
	}
}

func (c *checker) block(stmts []*syntax.Stmt) []*lower.Step {
	return c.code.Aside(func() { c.statements(stmts) })
}

func (c *checker) command(kind lang.Kind, pos syntax.Pos, args ...*lang.Expr) *lower.Step {
	return c.code.Command(kind, c.module.at(pos), args...)
}

func (c *checker) statement(s *syntax.Stmt) {
	switch {
	case appendedTo(s) != "":
		c.appendTo(s.Value)
		return
	case isRaise(s):
		c.code.Fail(c.module.at(s.Pos), notRaised(s))
		c.program.paths.ended = true
		return
	}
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
		c.branch(s)
	case syntax.For:
		c.forLoop(s)
	case syntax.While:
		c.whileLoop(s)
	case syntax.Break, syntax.Continue:
		c.leave(s)
	case syntax.Return:
		c.returnStatement(s)
	case syntax.Assert:
		if len(s.Parts) > 0 && (s.Parts[0].Kind != syntax.String || len(s.Parts[0].Args) > 0) {
			c.errorf(s.Parts[0].Pos, "the message of an `assert` must be a string, with no `:=` or `yield` in it")
		}
		if condition := c.truth(s.Value); !condition.Decided || !condition.Expr.Bool {
			c.command(lang.Assert, s.Pos, condition.Expr)
		}
	case syntax.Del:
		c.delete(s.Targets[0], s.Pos)
	default:
		c.unsupported(s.Pos, describeStatement(s))
		c.skip(s)
	}
}

func isRaise(s *syntax.Stmt) bool { return s.Kind == syntax.OtherStmt && s.Text == syntax.RaiseText }

// notRaised is the claim that a `raise` is not reached. Its operand needs no check, since the run fails anyway.
func notRaised(s *syntax.Stmt) string {
	if len(s.Parts) == 0 {
		return "no exception is raised"
	}
	exception := s.Parts[0]
	if exception.Kind == syntax.Call {
		exception = exception.Args[0]
	}
	return "no " + quote(exception) + " is raised"
}

func (c *checker) branch(s *syntax.Stmt) {
	p, condition := c.program, c.truth(s.Value)
	switch {
	case condition.Decided:
		c.statements(map[bool][]*syntax.Stmt{true: s.Body, false: s.Else}[condition.Expr.Bool])
		p.paths.skipped = p.paths.ended
	case len(s.Body) == 1 && isRaise(s.Body[0]):
		c.code.Check(lower.Negation(condition.Expr), c.module.at(s.Pos), notRaised(s.Body[0]))
		c.statements(s.Else)
	default:
		step, before := c.command(lang.If, s.Pos, condition.Expr), p.paths.clone()
		step.Body = c.block(s.Body)
		then := p.paths
		p.paths = before
		step.Else = c.block(s.Else)
		p.paths = then.merged(p.paths)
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
		c.setVariable(c.local(b.Name), b.Pos, lower.Refused(c.module.at(b.Pos)))
	}
	c.command(lang.Skip, s.Pos)
}

func (c *checker) expressionStatement(e *syntax.Expr) {
	var v lower.Value
	made := len(c.errors)
	steps := c.code.Aside(func() {
		v = c.code.InMemory(c.evaluate(e))
		c.code.Drop(v)
	})
	c.code.Add(steps...)
	if len(c.errors) == made && !isBroken(v) && (e.Kind != syntax.Call || !lower.Disturbs(steps) || !v.IsSettled()) {
		c.errorf(e.Pos, "this value is not used; only a call of a program can be a statement")
	}
}
