package front

import (
	"strings"

	"lgtm/kernel/internal/syntax"
)

// describe names the kind of an expression.
func describe(e *syntax.Expr) string {
	switch e.Kind {
	case syntax.Name, syntax.Int, syntax.Float, syntax.Constant:
		return "`" + e.Text + "`"
	case syntax.OtherExpr:
		return e.Text
	case syntax.Starred:
		return "unpacking with `" + e.Text + "`"
	}
	if text, ok := map[syntax.ExprKind]string{
		syntax.String: "a string", syntax.Keyword: "a keyword argument", syntax.Tuple: "a tuple",
		syntax.List: "a list display", syntax.ListComp: "a list comprehension", syntax.Generator: "a generator",
		syntax.Lambda: "a lambda", syntax.Walrus: "the operator `:=`", syntax.Call: "a call",
		syntax.Attribute: "an attribute", syntax.Subscript: "a subscript",
	}[e.Kind]; ok {
		return text
	}
	return "an expression"
}

// quote writes an expression as the source has it, with dots for what is nested deeply.
func quote(e *syntax.Expr) string { return "`" + spell(e, 6) + "`" }

var precedence = map[string]int{"|": 1, "^": 2, "&": 3, "<<": 4, ">>": 4, "+": 5, "-": 5, "*": 6, "/": 6, "//": 6, "%": 6, "**": 8}

func spell(e *syntax.Expr, depth int) string {
	if e == nil {
		return ""
	}
	list := func(items []*syntax.Expr) string {
		var texts []string
		for _, item := range items[:min(len(items), 4)] {
			texts = append(texts, spell(item, depth-1))
		}
		if len(items) > len(texts) {
			texts = append(texts, "...")
		}
		return strings.Join(texts, ", ")
	}
	operand := func(i, level int) string {
		if arg := e.Args[i]; arg.Kind == syntax.Binary && precedence[arg.Text] < level {
			return "(" + spell(arg, depth-1) + ")"
		}
		return spell(e.Args[i], depth-1)
	}
	switch {
	case e.Kind == syntax.Name || e.Kind == syntax.Int || e.Kind == syntax.Float || e.Kind == syntax.Constant:
		return e.Text
	case depth <= 0:
	case e.Kind == syntax.Binary:
		return operand(0, precedence[e.Text]) + " " + e.Text + " " + operand(1, precedence[e.Text]+1)
	case e.Kind == syntax.Unary && e.Text != "not":
		return e.Text + operand(0, 7)
	case e.Kind == syntax.Attribute:
		return operand(0, 9) + "." + e.Text
	case e.Kind == syntax.Keyword:
		return e.Text + "=" + operand(0, 0)
	case e.Kind == syntax.Call:
		return operand(0, 9) + "(" + list(e.Args[1:]) + ")"
	case e.Kind == syntax.Subscript:
		return operand(0, 9) + "[" + list(subscripts(e)) + "]"
	case e.Kind == syntax.Tuple:
		return "(" + list(e.Args) + ")"
	case e.Bounds != nil:
		return spell(e.Bounds[0], depth-1) + ":" + spell(e.Bounds[1], depth-1)
	}
	return "..."
}
