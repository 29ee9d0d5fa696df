package csyntax

import (
	"cmp"

	"modernc.org/cc/v4"

	"lgtm/kernel/lang"
)

func evaluate(e *Expr) *Stmt { return &Stmt{Kind: Evaluate, Pos: e.Pos, Value: e} }

func (e *entity) convertBody() {
	c, f := e.converter, e.function
	f.Body = &Stmt{Kind: Block, Pos: c.pos(e.body.Token)}
	for _, param := range f.Params {
		// The length in `double x[n + 1]` is computed on entry, though nothing uses it.
		if n := param.Length; n != nil && (n.Kind != Load || n.Args[0].Kind != Name) {
			f.Body.Body = append(f.Body.Body, evaluate(convert(n, voidType)))
		}
		param.Length = nil
	}
	if c.failure = cmp.Or(e.failure, c.spoiled); c.failure == nil {
		c.function, c.scope, c.labels = e, e.typ.signature.scope, map[string]bool{}
		// The first item is cc's own declaration of __func__.
		f.Body.Body = append(f.Body.Body, c.items(e.body.BlockItemList.BlockItemList)...)
		if e.noReturn {
			f.Body.Body = append(f.Body.Body, c.abort(c.pos(e.body.Token2)))
		}
	}
	if c.failure != nil {
		f.Body.Body = []*Stmt{evaluate(c.failure)}
	}
}

// abort stands for leaving a _Noreturn function, which is undefined.
func (c *converter) abort(pos lang.Pos) *Stmt {
	return evaluate(&Expr{Kind: Call, Pos: pos, Type: voidType, Callee: c.program.libraryFunction("abort")})
}

func (c *converter) items(list *cc.BlockItemList) (statements []*Stmt) {
	for ; list != nil; list = list.BlockItemList {
		statements = append(statements, c.item(list.BlockItem)...)
	}
	return statements
}

func (c *converter) item(n *cc.BlockItem) []*Stmt {
	switch n.Case {
	case cc.BlockItemStmt:
		return []*Stmt{c.statement(n.Statement)}
	case cc.BlockItemDecl:
		return c.declaration(n.Declaration)
	case cc.BlockItemFuncDef:
		c.fail(refuse(c.pos(n.CompoundStatement.Token), "nested functions are not supported"))
	default:
		c.fail(refuse(c.pos(n.LabelDeclaration.Token), "__label__ is not supported"))
	}
	return nil
}

func (c *converter) statement(n *cc.Statement) *Stmt {
	defer c.leave()
	if r := c.enter(); r != nil {
		return evaluate(r)
	}
	switch n.Case {
	case cc.StatementCompound:
		c.openScope()
		defer c.closeScope()
		pos := c.pos(n.CompoundStatement.Token)
		return &Stmt{Kind: Block, Pos: pos, Body: c.items(n.CompoundStatement.BlockItemList)}
	case cc.StatementExpr:
		if s := n.ExpressionStatement; s.ExpressionList == nil {
			return &Stmt{Kind: Block, Pos: c.pos(s.Token)}
		}
		return evaluate(c.value(n.ExpressionStatement.ExpressionList))
	case cc.StatementSelection:
		return c.selection(n.SelectionStatement)
	case cc.StatementIteration:
		return c.loop(n.IterationStatement)
	case cc.StatementJump:
		return c.jump(n.JumpStatement)
	case cc.StatementLabeled:
		c.label(n.LabeledStatement)
		return c.statement(n.LabeledStatement.Statement)
	}
	return evaluate(refuse(c.pos(n.AsmStatement.Asm.Token), "asm is not supported"))
}

// label takes any label but a case directly in its switch.
func (c *converter) label(n *cc.LabeledStatement) {
	t := c.token(n.Token)
	switch {
	case n.Case == cc.LabeledStatementLabel:
		if c.labels[t.text] {
			c.fail(refuse(t.pos, "the label `%s` is defined twice", t.text))
		}
		c.labels[t.text] = true
	case c.inSwitch == nil:
		c.fail(refuse(t.pos, "`%s` is outside a switch", t.text))
	default:
		c.refuseSwitch(refuse(t.pos, "a case label inside an inner statement is not supported"))
	}
}

func (c *converter) refuseSwitch(r *Expr) {
	if c.inSwitch.Value.Kind != Refused {
		c.inSwitch.Value = r
	}
}

func (c *converter) selection(n *cc.SelectionStatement) *Stmt {
	s := &Stmt{Kind: If, Pos: c.pos(n.Token), Value: c.value(n.ExpressionList)}
	if n.Case == cc.SelectionStatementSwitch {
		return c.switchBody(s, n.Statement)
	}
	s.Value, s.Body = asCondition(s.Value), []*Stmt{c.statement(n.Statement)}
	if n.Statement2 != nil {
		s.Body = append(s.Body, c.statement(n.Statement2))
	}
	return s
}

func (c *converter) switchBody(s *Stmt, body *cc.Statement) *Stmt {
	defer func(outer *Stmt) { c.inSwitch = outer }(c.inSwitch)
	c.openScope()
	defer c.closeScope()
	s.Kind, s.Value, c.inSwitch = Switch, promote(s.Value), s
	if !s.Value.Type.isInteger() {
		c.refuseSwitch(refuse(s.Value.Pos, "a switch needs an integer, not `%v`", s.Value.Type))
	}
	list := &cc.BlockItemList{BlockItem: &cc.BlockItem{Case: cc.BlockItemStmt, Statement: body}}
	if body.Case == cc.StatementCompound {
		list = body.CompoundStatement.BlockItemList
	}
	seen, afterArray := map[string]bool{}, false
	for ; list != nil; list = list.BlockItemList {
		item := *list.BlockItem
		for item.Case == cc.BlockItemStmt && item.Statement.Case == cc.StatementLabeled {
			n := item.Statement.LabeledStatement
			switch item.Statement = n.Statement; {
			case n.Case == cc.LabeledStatementLabel:
				c.label(n)
			case afterArray:
				c.refuseSwitch(refuse(c.pos(n.Token), "this label jumps past an array of variable length"))
			default:
				c.addCase(n, seen)
			}
		}
		for _, inner := range c.item(&item) {
			s.Body = append(s.Body, inner)
			afterArray = afterArray || inner.Kind == Declare && inner.Variable.Length != nil
		}
	}
	if s.Value.Kind == Refused {
		return evaluate(s.Value)
	}
	return s
}

func (c *converter) addCase(n *cc.LabeledStatement, seen map[string]bool) {
	s, pos := c.inSwitch, c.pos(n.Token)
	label, key := Case{At: len(s.Body)}, "default"
	if n.Case == cc.LabeledStatementRange {
		c.refuseSwitch(refuse(pos, "ranges of cases are not supported"))
	}
	if n.Case == cc.LabeledStatementCaseLabel && s.Value.Kind != Refused {
		e := c.value(n.ConstantExpression)
		value := constantValue(e)
		if value == nil {
			c.refuseSwitch(cmp.Or(refusal(e), refuse(e.Pos, "a case needs an integer constant")))
			return
		}
		label.Value = wrap(value, s.Value.Type)
		key = "case " + label.Value.String()
	}
	if seen[key] {
		c.refuseSwitch(refuse(pos, "this switch already has `%s`", key))
	}
	seen[key], s.Cases = true, append(s.Cases, label)
}

func (c *converter) loop(n *cc.IterationStatement) *Stmt {
	c.openScope()
	defer c.closeScope()
	s := &Stmt{Kind: Loop, Pos: c.pos(n.Token), TestsLast: n.Case == cc.IterationStatementDo}
	var before []*Stmt
	test, next := n.ExpressionList, n.ExpressionList2
	switch n.Case {
	case cc.IterationStatementForDecl:
		before = c.declaration(n.Declaration)
		for _, symbols := range c.scope.symbols {
			if v := symbols[0].variable; v == nil || v.Static {
				before = []*Stmt{evaluate(refuse(s.Pos, "the first clause of `for` may declare only local variables"))}
			}
		}
	case cc.IterationStatementFor:
		if n.ExpressionList != nil {
			before = []*Stmt{evaluate(c.value(n.ExpressionList))}
		}
		test, next = n.ExpressionList2, n.ExpressionList3
	}
	if test != nil {
		s.Value = asCondition(c.value(test))
	}
	if next != nil {
		s.Next = c.value(next)
	}
	outer := c.inLoop
	c.inLoop = true
	s.Body = []*Stmt{c.statement(n.Statement)}
	c.inLoop = outer
	if n.Case == cc.IterationStatementFor || n.Case == cc.IterationStatementForDecl {
		return &Stmt{Kind: Block, Pos: s.Pos, Body: append(before, s)}
	}
	return s
}

func (c *converter) jump(n *cc.JumpStatement) *Stmt {
	pos := c.pos(n.Token)
	switch {
	case n.Case == cc.JumpStatementReturn:
		return c.returnStatement(n.ExpressionList, pos)
	case n.Case == cc.JumpStatementBreak && (c.inLoop || c.inSwitch != nil):
		return &Stmt{Kind: Break, Pos: pos}
	case n.Case == cc.JumpStatementContinue && c.inLoop:
		return &Stmt{Kind: Continue, Pos: pos}
	case n.Case == cc.JumpStatementBreak || n.Case == cc.JumpStatementContinue:
		return evaluate(refuse(pos, "`%s` is outside a loop", c.token(n.Token).text))
	}
	return evaluate(refuse(pos, "goto is not supported"))
}

func (c *converter) returnStatement(value cc.ExpressionNode, pos lang.Pos) *Stmt {
	f := c.function.function
	switch {
	case value == nil && f.Result.Kind != Void:
		return evaluate(refuse(pos, "`%s` must return a value of type `%v`", f.Name, f.Result))
	case value != nil && f.Result.Kind == Void:
		return evaluate(refuse(pos, "`%s` is void, and cannot return a value", f.Name))
	case c.function.noReturn:
		return c.abort(pos)
	case value == nil:
		return &Stmt{Kind: Return, Pos: pos}
	}
	return &Stmt{Kind: Return, Pos: pos, Value: assignable(c.value(value), f.Result)}
}
