package csyntax

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

const maxPrinted = 60 // characters of code in a message

func shorten(text string) string { return shortenTo(text, maxPrinted) }

func shortenTo(text string, limit int) string {
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit-3]) + "..."
	}
	return text
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// String spells t as C does.
func (t *Type) String() string { return t.around("") }

func (t *Type) around(declarator string) string {
	var words []string
	if t.Const {
		words = append(words, "const")
	}
	if t.Restrict {
		words = append(words, "restrict")
	}
	switch t.Kind {
	case Pointer:
		return t.Elem.around("*" + strings.TrimSpace(strings.Join(append(words, declarator), " ")))
	case Array:
		if strings.HasPrefix(declarator, "*") {
			declarator = "(" + declarator + ")"
		}
		if t.Len < 0 {
			return t.Elem.around(declarator + "[]")
		}
		return t.Elem.around(fmt.Sprintf("%s[%d]", declarator, t.Len))
	}
	return strings.TrimSpace(strings.Join(append(words, cmp.Or(t.Spelling(), t.Name), declarator), " "))
}

// Spelling names a number or a struct in C, without qualifiers. It is empty for a struct with no tag and no typedef.
func (t *Type) Spelling() string {
	if t.record != nil && strings.HasSuffix(t.Name, anonymous) {
		return t.record.alias
	}
	return t.Name
}

func (t *Type) nameAfter(typedef string) {
	if t.Kind == Pointer {
		t, typedef = t.Elem, "__typeof__(*("+typedef+")0)"
	}
	if t.record != nil {
		t.record.alias = cmp.Or(t.record.alias, typedef)
	}
}

// String gives short C text for messages, without the implicit conversions.
func (e *Expr) String() string {
	var p printer
	p.operand(e, commaLevel)
	return shorten(p.String())
}

// How tightly each form binds. The binary operators have their precedence.
const (
	commaLevel = iota - 2
	assignLevel
	choiceLevel
	prefixLevel  = 11
	postfixLevel = 12
)

type printer struct{ strings.Builder }

// An operand is printed in parentheses if it binds less tightly than level.
type operand struct {
	*Expr
	level int
}

func (p *printer) operand(e *Expr, level int) {
	if p.Len() > 4*maxPrinted {
		return
	}
	own, parts := written(e).form()
	if own < level {
		parts = append(append([]any{"("}, parts...), ")")
	}
	for _, part := range parts {
		switch part := part.(type) {
		case string:
			p.WriteString(part)
		case operand:
			p.operand(part.Expr, part.level)
		}
	}
}

// written passes over the nodes that the source does not show.
func written(e *Expr) *Expr {
	for e.Kind == Load || e.Kind == Decay || e.Kind == Convert && !e.isCast ||
		e.Kind == Member && e.Args[0].Type.Fields[e.Field].Name == "" {
		e = e.Args[0]
	}
	return e
}

// form gives the level of e, and its parts: strings and operands.
func (e *Expr) form() (int, []any) {
	arg := func(i, level int) operand { return operand{e.Args[i], level} }
	infix := func(op string) (int, []any) {
		level := precedence(op)
		return level, []any{arg(0, level), " " + op + " ", arg(1, level+1)}
	}
	switch e.Kind {
	case Member:
		name, owner := e.Args[0].Type.Fields[e.Field].Name, written(e.Args[0])
		if owner.Kind == Deref && !owner.isIndex() {
			return postfixLevel, []any{operand{owner.Args[0], postfixLevel}, "->" + name}
		}
		return postfixLevel, []any{arg(0, postfixLevel), "." + name}
	case Deref:
		if sum := e.Args[0]; e.isIndex() {
			return postfixLevel, []any{operand{sum.Args[0], postfixLevel}, "[", operand{sum.Args[1], commaLevel}, "]"}
		}
		return prefixLevel, []any{"*", arg(0, prefixLevel)}
	case Address:
		return prefixLevel, []any{"&", arg(0, prefixLevel)}
	case Not:
		return prefixLevel, []any{"!", arg(0, prefixLevel)}
	case Unary:
		if inner := written(e.Args[0]); inner.Op == "-" {
			return prefixLevel, []any{e.Op, arg(0, postfixLevel)}
		}
		return prefixLevel, []any{e.Op, arg(0, prefixLevel)}
	case Convert:
		return prefixLevel, []any{"(" + e.Type.String() + ")", arg(0, prefixLevel)}
	case Binary, Offset, Compare:
		return infix(e.Op)
	case Distance:
		return infix("-")
	case And:
		return infix("&&")
	case Or:
		return infix("||")
	case Conditional:
		return choiceLevel, []any{arg(0, choiceLevel+1), " ? ", arg(1, commaLevel), " : ", arg(2, choiceLevel)}
	case Comma:
		return commaLevel, []any{arg(0, commaLevel), ", ", arg(1, assignLevel)}
	case Assign, Update:
		if e.Postfix {
			return postfixLevel, []any{arg(0, postfixLevel), e.Op + e.Op}
		}
		if e.isStep {
			return prefixLevel, []any{e.Op + e.Op, arg(0, prefixLevel)}
		}
		return assignLevel, []any{arg(0, prefixLevel), " " + e.Op + "= ", arg(1, assignLevel)}
	case Call:
		return postfixLevel, listOf(e.Callee.Name+"(", e.Args, ")")
	case Braces:
		return postfixLevel, listOf("{", e.Args, "}")
	case Compound:
		return postfixLevel, []any{"(" + e.Type.String() + "){...}"}
	}
	return postfixLevel, []any{e.leaf()}
}

func (e *Expr) isIndex() bool { return e.Args[0].Kind == Offset && e.Args[0].Op == "+" }

func listOf(open string, items []*Expr, closing string) []any {
	parts := []any{open}
	for i, item := range items[:min(len(items), maxPrinted)] {
		if i > 0 {
			parts = append(parts, ", ")
		}
		if item == nil {
			parts = append(parts, "0")
		} else {
			parts = append(parts, operand{item, assignLevel})
		}
	}
	return append(parts, closing)
}

func (e *Expr) leaf() string {
	switch e.Kind {
	case Whole:
		return e.Int.String()
	case Real:
		if math.IsInf(e.Float, 1) {
			return "INFINITY"
		}
		text := strconv.FormatFloat(e.Float, 'g', -1, int(8*e.Type.Size))
		if !strings.ContainsAny(text, ".e") {
			text += ".0"
		}
		if e.Type.Size == floatType.Size {
			text += "f"
		}
		return text
	case Text:
		return `"..."`
	case Null:
		return "NULL"
	case Name:
		return e.Variable.Name
	}
	return "..."
}
