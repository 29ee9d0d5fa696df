package front

import (
	"fmt"
	"strings"
	"testing"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// outline writes a command on one line, with `!` before the reads of cells.
func outline(c *lang.Cmd) string {
	var args []string
	for _, arg := range append([]*lang.Expr{c.Range.Lo, c.Range.Hi}, c.Args...) {
		if arg != nil {
			args = append(args, interp.Source(markCells(arg)))
		}
	}
	list := strings.Join(args, ", ")
	switch c.Kind {
	case lang.Seq:
		return outline(c.Body) + "; " + outline(c.Next)
	case lang.Let:
		return fmt.Sprintf("let %s = %s in %s", c.Name, list, outline(c.Body))
	case lang.Alloc:
		return fmt.Sprintf("cell %s = %s in %s", c.Name, list, outline(c.Body))
	case lang.Malloc:
		return fmt.Sprintf("let %s = malloc(%s) in %s", c.Name, list, outline(c.Body))
	case lang.Call:
		return fmt.Sprintf("let %s = %s(%s) in %s", c.Name, c.Callee.Name, list, outline(c.Body))
	case lang.Assign:
		return c.Name + " := " + list
	case lang.If:
		return fmt.Sprintf("if %s {%s} else {%s}", list, outline(c.Body), outline(c.Next))
	case lang.For:
		return fmt.Sprintf("for %s in %s {%s}", c.Name, list, outline(c.Body))
	case lang.While:
		return fmt.Sprintf("while %s {%s}", list, outline(c.Body))
	}
	words := map[lang.Kind]string{lang.Store: "store", lang.MFree: "del", lang.Break: "break", lang.Continue: "continue", lang.Return: "return", lang.Assert: "assert"}
	return strings.TrimSpace(words[c.Kind] + " " + list)
}

func markCells(e *lang.Expr) *lang.Expr {
	marked := *e
	if marked.Args = nil; e.Op == lang.Deref {
		marked.Name = "!" + e.Name
	}
	for _, arg := range e.Args {
		marked.Args = append(marked.Args, markCells(arg))
	}
	return &marked
}

func TestLowering(t *testing.T) {
	const prelude = "B = 2\ndef g(n: int) -> int:\n  return n\ndef h(a: list[int]) -> int:\n  return 0\ndef f(n: int, a: list[int]):\n"
	for _, test := range [][2]string{
		{"x = n * -B\nreturn x", "let x = n * -2 in return x"},
		{"s = 0\nfor k in range(n):\n s += a[k]\nreturn s", "cell s = 0 in for k in 0, n {s := !s + a[k]}; return !s"},
		{"for k in range(n):\n s = 0\n s += k\n a[k] += s", "for k in 0, n {cell s = 0 in s := !s + k; store a, k, a[k] + !s}"},
		{"n -= 1\nreturn n", "cell n = n in n := !n - 1; return !n"},
		{"x = 1\na[0] = x\nx = 2\nreturn x", "let x = 1 in store a, 0, x; let x = 2 in return x"},
		{"if n > 0:\n x = 1.0\nelse:\n x = 2.0\nreturn x", "cell x = 0.0 in if n > 0 {x := 1.0} else {x := 2.0}; return !x"},
		{"x = n\nif x > 0:\n x = 1\nelse:\n x = 2\nreturn x", "cell x = n in if !x > 0 {x := 1} else {x := 2}; return !x"},
		{"x = 0\nwhile x < n:\n x = 5\n a[0] = x\n x = 7", "cell x = 0 in while !x < n {x := 5; store a, 0, !x; x := 7}"},
		{"x, y = 1, n\nx, y = y, x\nreturn x", "let x = 1 in let y = n in let t1 = y in let t2 = x in let x = t1 in let y = t2 in return x"},
		{"return 0 <= n < 3 < len(a)", "return 0 <= n and n < 3 and 3 < len(a)"},
		{"x = g(n)\ng(x)", "let x = g(n) in let _ = g(x) in "},
		{"t1 = n\nreturn t1 + g(n)", "let t1 = n in let t2 = g(n) in return t1 + t2"},
		{"a[n] = g(n)", "let t1 = g(n) in store a, n, t1"},
		{"return a[0] + h(a)", "let t2 = a[0] in let t1 = h(a) in return t2 + t1"},
		{"return n > 0 and g(n) > 0", "cell t2 = False in if n > 0 {let t1 = g(n) in t2 := t1 > 0} else {}; return !t2"},
		{"while g(n) > 0:\n continue", "while True {let t1 = g(n) in if not t1 > 0 {break} else {}; continue}"},
		{"return [0] * n", "let t1 = malloc(0, n) in return t1"},
		{"w = [0] * n\nif n > 0:\n w = [1] * n\nreturn w", "cell w = 0 in let t1 = malloc(0, n) in w := t1; if n > 0 {let t2 = malloc(1, n) in w := t2} else {}; return !w"},
		{"w = [0] * n\ndel w\nreturn h(w)", "let w = malloc(0, n) in del w; assert len(w) >= 0; let t1 = h(w) in return t1"},
		{"for _ in range(n):\n g(n)\n a[_] = 0", "for t1 in 0, n {let _ = g(n) in store a, t1, 0}"},
		{"return n\nn += 1", "return n"},
	} {
		text := prelude + " " + strings.ReplaceAll(test[0], "\n", "\n ")
		f, _, errors := NewLoader().FunctionSource("main.py", "f", folder("main.py", text))
		if len(errors) > 0 {
			t.Errorf("%s\n%v", test[0], errors)
			continue
		}
		if got := outline(f.Body); got != test[1] {
			t.Errorf("%s\ngot    %s\nwanted %s", test[0], got, test[1])
		}
		f.Body.Walk(func(c *lang.Cmd) {
			if c.Pos.File == nil || c.Pos.Line == 0 {
				t.Errorf("%s\nno position for %s", test[0], outline(c))
			}
		})
	}
}
