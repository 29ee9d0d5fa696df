package csyntax

import (
	"strings"

	"lgtm/kernel/lang"
)

// precedence is 0 for what is no binary operator.
func precedence(op string) int {
	switch op {
	case "||":
		return 1
	case "&&":
		return 2
	case "|":
		return 3
	case "^":
		return 4
	case "&":
		return 5
	case "==", "!=":
		return 6
	case "<", ">", "<=", ">=":
		return 7
	case "<<", ">>":
		return 8
	case "+", "-":
		return 9
	case "*", "/", "%":
		return 10
	}
	return 0
}

// A condition is the expanded operand of #if, in which all integers have 64 bits.
type condition struct {
	converter
	tokens []token
	pos    lang.Pos
}

func holds(tokens []token, pos lang.Pos) bool {
	if len(tokens) > maxConditionLength {
		stop(pos, "this condition has more than %d tokens", maxConditionLength)
	}
	c := &condition{tokens: tokens, pos: pos}
	e := c.choice()
	c.expect("")
	value := constantValue(e)
	if value == nil {
		stop(pos, "this condition overflows, divides by zero or shifts too far")
	}
	return value.Sign() != 0
}

func (c *condition) accept(text string) bool {
	if textAt(c.tokens, 0) != text {
		return false
	}
	c.tokens = c.tokens[min(1, len(c.tokens)):]
	return true
}

func (c *condition) expect(text string) {
	if !c.accept(text) {
		c.unexpected()
	}
}

func (c *condition) unexpected() {
	if len(c.tokens) == 0 {
		stop(c.pos, "this condition is incomplete")
	}
	stop(c.tokens[0].pos, "unexpected `%s` in this condition", shorten(c.tokens[0].text))
}

func (c *condition) choice() *Expr {
	test := c.operators(1)
	if !c.accept("?") {
		return test
	}
	yes := c.choice()
	c.expect(":")
	return conditional(test, yes, c.choice(), c.pos)
}

func (c *condition) operators(lowest int) *Expr {
	left := c.operand()
	for op := textAt(c.tokens, 0); precedence(op) >= lowest; op = textAt(c.tokens, 0) {
		c.accept(op)
		left = widen(c.binary(op, left, c.operators(precedence(op)+1), c.pos))
	}
	return left
}

func (c *condition) operand() *Expr {
	if c.accept("(") {
		inner := c.choice()
		c.expect(")")
		return inner
	}
	for _, op := range []string{"+", "-", "~", "!"} {
		if c.accept(op) {
			return widen(unary(op, c.operand(), c.pos))
		}
	}
	if len(c.tokens) == 0 || c.tokens[0].kind != word && c.tokens[0].kind != number && c.tokens[0].kind != character {
		c.unexpected()
	}
	t := c.tokens[0]
	c.accept(t.text)
	if t.kind == word {
		return whole(0, longType, t.pos)
	}
	e := literal(t)
	switch {
	case e.Kind == Refused:
		stop(t.pos, "%s", e.Op)
	case e.Kind != Whole:
		stop(t.pos, "a condition of the preprocessor takes only integers")
	case t.kind == number && strings.ContainsAny(t.text, "uU") || !fits(e.Int, longType):
		return convert(e, sizeType)
	}
	return convert(e, longType)
}

func widen(e *Expr) *Expr {
	if e.Type.Size < longType.Size {
		return convert(e, longType)
	}
	return e
}
