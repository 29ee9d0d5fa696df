package syntax

import (
	"fmt"
	"strings"
	"testing"
)

// nested puts the statement under so many headers, each deeper than the last.
func nested(n int, header, statement string) string {
	var text strings.Builder
	for depth := range n {
		text.WriteString(strings.Repeat(" ", depth) + header + "\n")
	}
	margin := strings.Repeat(" ", n)
	return text.String() + margin + strings.ReplaceAll(statement, "\n", "\n"+margin)
}

func inCase(pattern string) string { return "match x:\n case " + pattern + ": pass" }

// No CPython compiles these. A § marks the place of the refusal.
var refusedCases = []struct{ text, cause string }{
	{`"""C:§\users"""`, "`\\u` needs 4 hexadecimal digits"},
	{`"§\x4"`, "needs 2"},
	{`b"§\x+1"`, "needs 2"},
	{`"§\U0000_041"`, "needs 8"},
	{`"§\U00110000"`, "past the last character"},
	{`"§\N"`, "needs the name"},
	{`"§\N{}"`, "needs the name"},
	{`"§\N{BULET}"`, "no character is named `BULET`"},
	{`"§\N{CJK UNIFIED IDEOGRAPH-0041}"`, "no character"},
	{`"§\N{HANGUL SYLLABLE GX}"`, "no character"},
	{`"§\N{KEYCAP DIGIT ONE}"`, "no character"},
	{`"§\N{VS257}"`, "no character"},
	{`f"{a:§\x}"`, "needs 2"},
	{`f"{a:§\N{b.c}}"`, "needs the name"},
	{`§b"é"`, "only ASCII"},
	{`"a" §b"b"`, "cannot be joined"},
	{`t"a" §"b"`, "cannot be joined"},
	{`f"§{}"`, "no expression"},
	{`f"§{!r}"`, "no expression"},
	{`f"a§}"`, "closes no field"},
	{`f"{a §b}"`, "expected `)`"},
	{`f"{a§!x}"`, "a conversion is"},
	{`f"{a§! r}"`, "a conversion is"},
	{`f"{§*a}"`, "starred"},
	{`f"{a:§"}"`, "ends the field"},
	{`f"{a:{b:{c:§{d}}}}"`, "at most 2 format"},
	{`f"{f'{§await a}'}"`, "async def"},
	{"x = §" + strings.Repeat("1", 4301), "at most 4300 digits"},
	{"§0or 1", "octal"},
	{"§a\u037a", "cannot be a name"},

	{"def f(a, §a): pass", "already a parameter `a`"},
	{"lambda a, *§a: 0", "already a parameter"},
	{"class A:\n def f(__a, §_A__a): pass", "already a parameter"},
	{"def f(a=1, §b): pass", "needs a default"},
	{"def f(§/, a): pass", "`/` comes once"},
	{"def f(*a, §/): pass", "`/` comes once"},
	{"def f(*a, *§b): pass", "already a `*`"},
	{"def f(§*, **a): pass", "bare `*`"},
	{"def f(**a, §b): pass", "can follow"},
	{"def f(*§a=1): pass", "cannot have a default"},
	{"def f(§a: *b): pass", "starred"},
	{"def f§[](): pass", "cannot be empty"},
	{"def f[T, §T](): pass", "already a parameter"},
	{"def f[*§T: int](): pass", "cannot have a bound"},
	{"class A[T=int, §U]: pass", "needs a default"},
	{"def f():\n type A = (§yield)", "type alias"},
	{"def f[T](a: (§b := 1)): pass", "generic"},
	{"def f[T]():\n nonlocal §T", "no function around"},

	{"f(a=1, §b)", "cannot follow a keyword"},
	{"f(**a, §*b)", "cannot follow one with `**`"},
	{"class A(b=1, §b=2): pass", "repeated"},
	{"class A(§b for b in c): pass", "own parentheses"},
	{"§a, b += 1", "single target"},
	{"§[a]: int", "single target"},
	{"§(a).b: int", "cannot start with parentheses"},
	{"§*a = b", "starred target"},
	{"*a, §*b = c", "starred target"},
	{"del a, §*b", "starred target"},
	{"§" + strings.Repeat("a, ", 256) + "*b = c", "at most 255 targets"},
	{"a = §*b", "starred"},
	{"[(§*a)]", "starred"},
	{"[§*a for a in b]", "starred"},
	{"a[§*b:c]", "starred"},
	{"{§**a for a in b}", "no `**`"},
	{"{a, §b for b in c}", "one item"},
	{"{a: b, §c}", "mixed"},
	{"{§a := 1: b}", "needs parentheses"},
	{"raise a from b from §c", "one `from`"},
	{"async def f():\n @a\n §async for b in c: pass", "decorator"},

	{"from a import §b.c", "cannot have a dot"},
	{"def f():\n from a import §*", "star import"},
	{"import a\n§from __future__ import division", "start of the file"},
	{"f''\n§from __future__ import division", "start of the file"},
	{"from __future__ import §braces", "no feature"},
	{"from __future__ import annotations\ndef f():\n a: (§yield)", "annotation"},

	{"§return", "outside any function"},
	{"def f():\n class A: §return", "outside any function"},
	{"§yield", "outside any function"},
	{"def f(): [(§yield) for a in b]", "in a comprehension"},
	{"def f(): [§yield]", "own parentheses"},
	{"def f(): yield from §a, b", "needs parentheses"},
	{"async def f(): §yield from a", "`yield from`"},
	{"async def f():\n §return 1\n yield", "cannot return a value"},
	{"def f(): §await a", "async def"},
	{"async def f(): lambda: §await a", "async def"},
	{"async def f(): await §-a", "needs parentheses"},
	{"def f(): §[a async for a in b]", "asynchronous comprehension"},
	{"def f():\n §async with a: pass", "async def"},
	{"for a in b: pass\nelse: §break", "outside any loop"},
	{"while a:\n def f(): §continue", "outside any loop"},

	{"def f(a): global §a", "it is a parameter"},
	{"def f():\n print(a)\n global §a", "used before"},
	{"a = 1\nglobal §a", "used before"},
	{"def f():\n global §a\n a: int", "annotation"},
	{"nonlocal §a", "no function around"},
	{"a = 1\ndef f(): nonlocal §a", "no function around"},
	{"def f(a):\n def g():\n  global §a\n  nonlocal a", "both ways"},
	{"def f(a):\n def g():\n  global a\n  def h(): nonlocal §a", "no function around"},
	{"[§a := 1 for a in b]", "both a variable"},
	{"[a for a in b if (c := 1) for §c in d]", "both a variable"},
	{"[a for a in (§b := c)]", "iterates over"},
	{"class A: [§b := 1 for c in d]", "class"},

	{"try: pass\n§except: pass\nexcept A: pass", "must be the last"},
	{"try: pass\nexcept A: pass\n§except* B: pass", "both"},
	{"try: pass\n§except*: pass", "needs an exception type"},
	{"try: pass\nexcept §A, B as c: pass", "need parentheses"},
	{"while a:\n try: pass\n except* A: §break", "cannot leave"},
	{"def f():\n try: pass\n except* A:\n  while b: §return", "cannot leave"},

	{"match x:\n §case a: pass\n case 1: pass", "must be the last"},
	{inCase("§_ | 1"), "must be the last"},
	{inCase("§[a] | [b]"), "different names"},
	{inCase("a, §a"), "twice"},
	{inCase("*a, §*b"), "only one"},
	{inCase("§*a"), "in a sequence"},
	{inCase("1 as §_"), "`_` cannot"},
	{inCase("§1 + 2"), "imaginary"},
	{inCase("a §+ 1"), "expected `:`"},
	{inCase("§f'a'"), "f-string"},
	{inCase("{1: a, §1.0: b}"), "repeated"},
	{inCase(`{"ab": a, §'a' 'b': b}`), "repeated"},
	{inCase("{§a: b}"), "expected a pattern"},
	{inCase("{**a, §1: b}"), "expected `}`"},
	{inCase("A(b=1, §c)"), "cannot follow"},
	{inCase("A(b=1, §b=2)"), "repeated"},

	{"§__debug__ = 1", "__debug__"},
	{"§a.__debug__ = 1", "__debug__"},
	{"del §__debug__", "__debug__"},
	{"f(§__debug__=1)", "__debug__"},
	{"def f(§__debug__): pass", "__debug__"},
	{"import §a as __debug__", "__debug__"},
	{inCase("§__debug__"), "__debug__"},

	{nested(20, "for a in b:", "§while c: pass"), "20 nested blocks"},
	{nested(19, "while a:", "with b, c: §pass"), "20 nested blocks"},
	{nested(19, "while a:", "try: pass\nexcept: §pass"), "20 nested blocks"},
	{nested(100, "if a:", "§pass"), "99 levels of indentation"},
}

// CPython compiles these from the given minor version on.
var acceptedCases = []struct {
	since int
	text  string
}{
	{10, `r"C:\users", b"\u\N", "\777\d", rf"\N{a}", f"{a:\N{BULLET}^9}"`},
	{10, `"\N{bullet}\N{NBSP}\N{LINE FEED}\N{VS256}\N{CJK UNIFIED IDEOGRAPH-4E00}\N{HANGUL SYLLABLE GGWAELH}"`},
	{10, `f"{a:'^9}{a!r:}{a:{b}}}}{ {1: 2}[1] }{a==b}{a:=1}"`},
	{10, strings.Repeat("1_", 4299) + "1, 0x" + strings.Repeat("1", 5000) + ", " + strings.Repeat("0", 5000)},
	{10, "'doc'; from __future__ import division\nfrom __future__ import annotations"},
	{10, "def f():\n import a\n global a"},
	{10, "global a\na: int = 1"},
	{10, "def f():\n def g(): nonlocal a\n [a := 1 for b in c]"},
	{10, "def f(_A__a):\n class A:\n  def g(): nonlocal __a"},
	{10, "del a.__debug__"},
	{10, "match a := b:\n case {1: c, '1': d, b'1': e, 1j: f, _.g: h, 0.1: i}: pass"},
	{10, nested(20, "for a in b:", "def f():\n while c: pass")},
	{10, nested(19, "while a:", "try: pass\nfinally: pass")},
	{10, nested(99, "if a:", "pass")},
	{11, "a[*b or c]\ndef f(*a: *b): pass"},
	{11, "try: pass\nexcept* A:\n while b: break"},
	{11, "async def f(): [[a async for a in b] for b in c]"},
	{12, "f\"{\"a\" + f\"{'\\n'}\" # b\n}{a:{b:{c}}}\""},
	{12, "type A[T: int, *U, **V] = T\nclass B[T](C[T]):\n def f[U](a: U = (b := 1)): pass"},
	{13, "def f[T=int, *U=*a](): pass"},
	{14, `t"{a!r:{b}}" rt"\d"`},
	{14, "try: pass\nexcept A, B: pass"},
}

// Each must be a refusal and not an error, so that a tolerant loader can go on.
func TestRefusalsHavePlaceAndCause(t *testing.T) {
	for _, c := range refusedCases {
		module, errors := Parse(strings.Replace(c.text, "§", "", 1))
		got, wanted := module.Refusals, position(c.text, strings.Index(c.text, "§"))
		if len(errors) > 0 || len(got) == 0 || got[0].Pos != wanted || !strings.Contains(got[0].Message, c.cause) {
			t.Errorf("%.300s\nwanted %q at %v, got %v and the errors %v", c.text, c.cause, wanted, got, errors)
		}
	}
	for _, c := range acceptedCases {
		if faults := faultsOf(c.text); len(faults) > 0 {
			t.Errorf("%.300s\ngot %v", c.text, faults)
		}
	}
}

func TestRepetitionInFieldsAndPatterns(t *testing.T) {
	for _, unit := range []string{"(", "[", "{1:", "A(", "A(b="} {
		end := map[rune]string{'(': ")", '[': "]", '{': "}"}[rune(strings.TrimPrefix(unit, "A")[0])]
		deep := strings.Repeat(unit, 20_000) + "a" + strings.Repeat(end, 20_000)
		for _, text := range []string{inCase(deep), `f"{ ` + deep + `}"`} {
			if faults := faultsOf(text); !strings.Contains(fmt.Sprint(faults), "nested more than") {
				t.Errorf("%.30s gave %v", text, faults)
			}
		}
	}
}
