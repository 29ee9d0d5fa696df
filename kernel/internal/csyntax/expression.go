package csyntax

import (
	"strings"

	"modernc.org/cc/v4"

	"lgtm/kernel/lang"
)

func (c *converter) value(n cc.ExpressionNode) *Expr { return c.load(c.expression(n)) }

// start is where the text of e starts.
func start(e *Expr) lang.Pos {
	if e.opening.File != nil {
		return e.opening
	}
	return e.Pos
}

func openedAt(pos lang.Pos, e *Expr) *Expr {
	e.opening = pos
	return e
}

// expression gives an object or a value.
func (c *converter) expression(n cc.ExpressionNode) *Expr {
	defer c.leave()
	if r := c.enter(); r != nil {
		return r
	}
	switch n := n.(type) {
	case *cc.ConstantExpression:
		return c.expression(n.ConditionalExpression)
	case *cc.PrimaryExpression:
		return c.primary(n)
	case *cc.PostfixExpression:
		return c.postfix(n)
	case *cc.UnaryExpression:
		return c.prefix(n)
	case *cc.CastExpression:
		pos, t := c.pos(n.Token), c.typeName(n.TypeName)
		return openedAt(pos, cast(c.value(n.CastExpression), t, pos))
	case *cc.MultiplicativeExpression:
		return c.infix(n.MultiplicativeExpression, n.Token, n.CastExpression)
	case *cc.AdditiveExpression:
		return c.infix(n.AdditiveExpression, n.Token, n.MultiplicativeExpression)
	case *cc.ShiftExpression:
		return c.infix(n.ShiftExpression, n.Token, n.AdditiveExpression)
	case *cc.RelationalExpression:
		return c.infix(n.RelationalExpression, n.Token, n.ShiftExpression)
	case *cc.EqualityExpression:
		return c.infix(n.EqualityExpression, n.Token, n.RelationalExpression)
	case *cc.AndExpression:
		return c.infix(n.AndExpression, n.Token, n.EqualityExpression)
	case *cc.ExclusiveOrExpression:
		return c.infix(n.ExclusiveOrExpression, n.Token, n.AndExpression)
	case *cc.InclusiveOrExpression:
		return c.infix(n.InclusiveOrExpression, n.Token, n.ExclusiveOrExpression)
	case *cc.LogicalAndExpression:
		return c.infix(n.LogicalAndExpression, n.Token, n.InclusiveOrExpression)
	case *cc.LogicalOrExpression:
		return c.infix(n.LogicalOrExpression, n.Token, n.LogicalAndExpression)
	case *cc.ConditionalExpression:
		if n.ExpressionList == nil {
			return refuse(c.pos(n.Token), "`?:` without a middle operand is not supported")
		}
		test := c.expression(n.LogicalOrExpression)
		return conditional(c.load(test), c.value(n.ExpressionList), c.value(n.ConditionalExpression), start(test))
	case *cc.AssignmentExpression:
		target, value := c.expression(n.UnaryExpression), c.value(n.AssignmentExpression)
		if op := strings.TrimSuffix(c.token(n.Token).text, "="); op != "" {
			return c.update(op, target, value, start(target))
		}
		return c.assign(target, value, start(target))
	case *cc.ExpressionList:
		return c.comma(n)
	}
	return refuse(c.last, "this kind of expression is not supported")
}

func (c *converter) infix(left cc.ExpressionNode, op cc.Token, right cc.ExpressionNode) *Expr {
	c.pos(op)
	a := c.expression(left)
	return c.binary(c.token(op).text, c.load(a), c.value(right), start(a))
}

func (c *converter) comma(n *cc.ExpressionList) *Expr {
	defer func(depth int) { c.depth = depth }(c.depth)
	for rest := n.ExpressionList.ExpressionList; rest != nil; rest = rest.ExpressionList {
		c.depth++ // Each comma puts the first operand one deeper.
	}
	e := c.expression(n.AssignmentExpression)
	pos := start(e)
	for n = n.ExpressionList; n != nil; n = n.ExpressionList {
		right := c.value(n.AssignmentExpression)
		if right.Kind == Refused {
			return right
		}
		e = node(Comma, "", right.Type, pos, c.load(e), right)
	}
	return e
}

func (c *converter) primary(n *cc.PrimaryExpression) *Expr {
	if n.Case == cc.PrimaryExpressionGeneric {
		return refuse(c.pos(n.GenericSelection.Token), "_Generic is not supported")
	}
	pos := c.pos(n.Token)
	switch t := c.token(n.Token); {
	case n.Case == cc.PrimaryExpressionExpr:
		return openedAt(pos, c.expression(n.ExpressionList))
	case n.Case == cc.PrimaryExpressionStmt:
		return refuse(pos, "statement expressions are not supported")
	case t.kind == word:
		return c.identifier(t.text, pos)
	case t.kind != quoted:
		return literal(t)
	}
	for i := c.indexOf(n.Token); i < len(c.tokens) && c.tokens[i].kind == quoted; i++ {
		if !strings.HasPrefix(strings.TrimPrefix(c.tokens[i].text, "u8"), `"`) {
			return refuse(pos, "wide strings are not supported")
		}
	}
	return node(Text, "", pointerTo(charType), pos)
}

func (c *converter) postfix(n *cc.PostfixExpression) *Expr {
	at := c.pos(n.Token)
	switch n.Case {
	case cc.PostfixExpressionComplit:
		return c.compound(n, at)
	case cc.PostfixExpressionCall:
		return c.call(n)
	}
	e := c.expression(n.PostfixExpression)
	pos := start(e)
	switch n.Case {
	case cc.PostfixExpressionIndex:
		if words := c.bracketWords(c.indexOf(n.Token)); words != nil {
			return refuse(at, "an index cannot start with `%s`", words[0])
		}
		base, index := c.load(e), c.value(n.ExpressionList)
		if refusal(base, index) == nil && base.Type.Kind != Pointer && index.Type.Kind != Pointer {
			return refuse(pos, "`%v` has type `%v`, which cannot be indexed", base, base.Type)
		}
		return dereference(c.binary("+", base, index, pos), pos)
	case cc.PostfixExpressionSelect:
		return c.member(e, c.token(n.Token2).text, pos)
	case cc.PostfixExpressionPSelect:
		return c.member(dereference(c.load(e), pos), c.token(n.Token2).text, pos)
	}
	return c.increment(c.token(n.Token).text, e, true, pos)
}

func (c *converter) increment(op string, target *Expr, isPostfix bool, pos lang.Pos) *Expr {
	e := c.update(op[:1], target, whole(1, intType, pos), pos)
	if e.Kind == Update {
		e.isStep, e.Postfix = true, isPostfix
	}
	return e
}

func (c *converter) prefix(n *cc.UnaryExpression) *Expr {
	pos, op := c.pos(n.Token), c.token(n.Token).text
	switch n.Case {
	case cc.UnaryExpressionInc, cc.UnaryExpressionDec:
		return c.increment(op, c.expression(n.UnaryExpression), false, pos)
	case cc.UnaryExpressionAddrof:
		return c.address(c.expression(n.CastExpression), pos)
	case cc.UnaryExpressionDeref:
		return dereference(c.value(n.CastExpression), pos)
	case cc.UnaryExpressionPlus, cc.UnaryExpressionMinus, cc.UnaryExpressionCpl, cc.UnaryExpressionNot:
		return openedAt(pos, unary(op, c.value(n.CastExpression), pos))
	case cc.UnaryExpressionSizeofType, cc.UnaryExpressionAlignofType:
		return c.sizeOf(c.typeName(n.TypeName), op != "sizeof", pos)
	case cc.UnaryExpressionSizeofExpr:
		e := c.expression(n.UnaryExpression)
		if r := refusalWithin(e); r != nil {
			return r
		}
		if e.Kind == Text {
			return refuse(pos, "sizeof of a string is not supported")
		}
		return c.sizeOf(e.Type, false, pos)
	}
	return refuse(pos, "this use of `%s` is an extension of gcc, which is not supported", op)
}

func (c *converter) compound(n *cc.PostfixExpression, pos lang.Pos) *Expr {
	v := &Variable{Pos: pos, Type: c.typeName(n.TypeName), Static: c.function == nil}
	braces := &cc.Initializer{Case: cc.InitializerInitList, Token: n.Token3, InitializerList: n.InitializerList}
	if c.initialise(v, braces); v.Init.Kind == Refused {
		return v.Init
	}
	return &Expr{Kind: Compound, Pos: pos, Type: v.Type, Variable: v}
}

func (c *converter) call(n *cc.PostfixExpression) *Expr {
	head, _ := n.PostfixExpression.(*cc.PrimaryExpression)
	for head != nil && head.Case == cc.PrimaryExpressionExpr {
		head, _ = head.ExpressionList.(*cc.PrimaryExpression)
	}
	if head == nil || head.Case != cc.PrimaryExpressionIdent {
		return refuse(start(c.expression(n.PostfixExpression)), "calls through function pointers are not supported")
	}
	name, pos := c.token(head.Token).text, c.pos(head.Token)
	callee, declared, why := c.callee(name, pos)
	if why != nil {
		return why
	}
	var args []*Expr
	for list := n.ArgumentExpressionList; list != nil; list = list.ArgumentExpressionList {
		args = append(args, c.value(list.AssignmentExpression))
	}
	switch {
	case !declared.prototype && len(args)+len(callee.Params) > 0:
		return refuse(pos, "`%s` is called without a prototype; declare it with the types of its parameters", name)
	case len(args) != len(declared.params):
		return refuse(pos, "`%s` takes %s, not %d", name, count(len(declared.params), "argument"), len(args))
	case declared.result.Kind == Struct && !c.isComplete(declared.result):
		return refuse(pos, "`%s` returns the incomplete type `%v`", name, declared.result)
	}
	for i, param := range declared.params {
		args[i] = assignable(args[i], param.Type)
	}
	if r := refusal(args...); r != nil {
		return r
	}
	return supported(&Expr{Kind: Call, Pos: pos, Type: declared.result, Args: args, Callee: callee})
}
