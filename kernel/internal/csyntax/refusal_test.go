package csyntax

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// In each case, @ marks the position of the first refusal.
var refusedInBody = [][2]string{
	{"@goto a; a:;", "goto"},
	{"union { int a; } @w;", "a union"},
	{"struct mixed m; @m.un;", "a union"},
	{"struct { int a : 3; } b; @b.a;", "a bit-field"},
	{"struct { int a : 3, n; } b; @sizeof b;", "not known"},
	{"struct flex { int n; double a[]; } *b = v; @b->a;", "flexible array"},
	{"volatile int @w;", "volatile"},
	{"volatile int *w = v; @*w;", "volatile"},
	{"_Atomic int @w;", "_Atomic"},
	{"_Atomic(int) @w;", "_Atomic"},
	{"static _Thread_local int @w;", "_Thread_local"},
	{"long double @w;", "long double"},
	{"d + @1.0L;", "long double"},
	{"double _Complex @w;", "complex"},
	{"unsigned __int128 @w;", "__int128"},
	{"long char @w;", "long char"},
	{"__typeof__(i) @w;", "typeof"},
	{"int (*@w)(long);", "function pointer"},
	{"v = @twice;", "function pointer"},
	{"struct mixed m; @m.fp();", "function pointer"},
	{`@printf("%d", i);`, "variable arguments"},
	{"@realloc(v, 1);", "`realloc` of the library"},
	{"d = @NAN;", "`NAN` of the library"},
	{"i = @({ 1; });", "statement expressions"},
	{`@__asm__("nop");`, "asm"},
	{"@_Generic(i, default: 1);", "_Generic"},
	{"i @?: 1;", "middle operand"},
	{"int w __attribute__((unused, @cleanup(free)));", "cleanup"},
	{"@_Alignas(8) int w;", "_Alignas"},
	{"0 && sizeof(enum @{ RED = 2 });", "inside parentheses"},
	{"@(long)p;", "pointers and integers"},
	{"@(int *)l;", "pointers and integers"},
	{"@(double)p;", "cannot be cast"},
	{"switch (i) { case 0: while (i) { @case 1:; } }", "inner statement"},
	{"switch (u) { case -1: @case 4294967295:; }", "already has"},
	{"switch (i) { default: @default:; }", "already has"},
	{"switch (i) { case @i:; }", "constant"},
	{"switch (i) { @case 1 ... 3:; }", "ranges"},
	{"switch (i) { case 0:; int a[i]; @case 1:; }", "jumps past"},
	{"switch (@d) {}", "needs an integer"},
	{"@case 1:;", "outside a switch"},
	{"a: @a:;", "twice"},
	{"@break;", "outside a loop"},
	{"switch (i) { default: @continue; }", "outside a loop"},
	{"@for (static int j;;);", "first clause"},
	{"@return;", "must return"},
	{"@twice(1, 2);", "takes 1 argument, not 2"},
	{"twice(@p);", "cannot be converted"},
	{"@unknown(1);", "not declared"},
	{"i + @unknown;", "not declared"},
	{"@i(1);", "not a function"},
	{"@*k = 1;", "const"},
	{"const struct pair *q = s; @q->b[0]++;", "const"},
	{"struct { const int a; } w = {1}; @w = w;", "const"},
	{"(@i + 1) = 1;", "cannot be assigned"},
	{"@s->b = 0;", "cannot be assigned"},
	{"p = @&l;", "incompatible"},
	{"p = @k;", "drops a qualifier"},
	{"free(@k);", "drops a qualifier"},
	{"const int **w = @&p;", "incompatible"},
	{"p = @1;", "cannot be converted"},
	{"@v + 1;", "no size"},
	{"struct later *w = v; @w++;", "no size"},
	{"@*v;", "cannot be dereferenced"},
	{"@d % 2;", "cannot be applied"},
	{"@~d;", "cannot be applied"},
	{"@p < 0;", "cannot be applied"},
	{"@p == &d;", "cannot be applied"},
	{"@i += p;", "cannot be applied"},
	{"@p -= p;", "cannot be applied"},
	{"p@[const 1];", "an index cannot"},
	{"int @w[const 1];", "in this place"},
	{"@i[i];", "cannot be indexed"},
	{"@i ? p : d;", "incompatible"},
	{"if (@*s);", "condition"},
	{"@s->none;", "no member"},
	{"register int w; @&w;", "no address"},
	{"int @i;", "already declared"},
	{"struct a { int n; }; struct @a { int n; };", "already declared"},
	{"static int w = @i;", "not a constant"},
	{"static int *w = @&i;", "not a constant"},
	{"int @w[];", "incomplete"},
	{"void @w;", "incomplete"},
	{"int @w[0];", "not positive"},
	{"int @w[2][i];", "variable length"},
	{"int @w[i][2];", "variable length"},
	{"int (**@w)[i++];", "variable length"},
	{"typedef int @T[i++];", "variable length"},
	{"int w[i]; @sizeof w;", "variable length"},
	{"int w[2] = {1, [0] = @2};", "overrides"},
	{"struct pair w = {.b = {1}, @.b[1] = 2};", "overrides"},
	{"int w[2] = @{1, 2, 3};", "too many"},
	{"int w[2] = {@[2] = 1};", "within the array"},
	{"int w[2] = @{};", "empty braces"},
	{`char w[] = @"ab";`, "from a string"},
	{`char w[][3] = {@"ab"};`, "from a string"},
	{`@sizeof "ab";`, "string"},
	{"@'ab';", "one character"},
	{"@9223372036854775808;", "out of range"},
	{"@1e999;", "out of range"},
	{"@08;", "not a number"},
	{"@1lL;", "not a number"},
	{"@0x1e+1;", "not a number"},
	{"enum { BIG = 1 << 31 }; @BIG;", "fits an int"},
	{`@_Static_assert(sizeof(int) == 8, "");`, "assertion fails"},
}

var refusedInFile = [][2]string{
	{"int @f(a) int a; { return a; }", "K&R"},
	{"int g(); int f(void) { return @g(1); } int g(int a) { return a; }", "without a prototype"},
	{"int g(); int f(void) { return @g(); } int g(int a) { return a; }", "without a prototype"},
	{"int @f(int n, ...) { return n; }", "variable arguments"},
	{"@f(void) { return 0; }", "implicit int"},
	{"void f(int n, double @a[n][n]) {}", "variable length"},
	{"void f(double @a[static 3]) {}", "static"},
	{"void f(double @a[const _Atomic]) {}", "_Atomic"},
	{"void f(void) { @return 1; }", "cannot return"},
	{"void g(void); void f(void) { @g(); }", "add its file to load_c"},
	{"void f(void) { @g(); } void g(void) {}", "not declared"},
	{"void f(void) { @late; } int late;", "not declared"},
	{"struct s; void f(struct s *p) { @p->a; } struct s { int a; };", "not a complete struct"},
	{"void g(int); void f(void) { @g(1); }\n== b.c\nvoid g(long n) {}", "disagrees"},
	{"void g(int); void f(void) { @g(1); }\n== b.c\nvoid g() {}", "disagrees"},
	{"void g(int *); void f(void) { @g(0); }\n== b.c\nvoid g(const int *p) {}", "disagrees"},
	{"void g(void); void f(void) { @g(); }\n== b.c\nstatic void g(void) {}", "not defined"},
	{"void g(void) {} void f(void) { @g(); }\n== b.c\nvoid g(void) {}", "defined twice"},
	{"void g(int); void f(void) { @g(1); } void g(long n) {}", "conflict"},
	{"extern int n; int f(void) { return @n; }", "not defined"},
	{"extern int n; int f(void) { return @n; }\n== b.c\nlong n;", "disagrees"},
	{"int n; int f(void) { return @n; }\n== b.c\nint n;", "defined twice"},
	{"int m = 1, n = m; int f(void) { return @n; }", "not a constant"},
	{"int abs(int n) { return 0; } int f(void) { return @abs(1); }", "belongs to the standard library"},
	{"void *malloc(int); void f(void) { @malloc(1); }", "disagrees with the standard library"},
	{"void f(void) { @malloc(1); }", "include its header"},
	{"typedef int T; typedef long T; void f(T @a) {}", "conflict"},
	{"typedef int T __attribute__((mode(QI))); void f(T @a) {}", "mode"},
	{"typedef int __attribute__((vector_size(16))) T; void f(T @a) {}", "vector_size"},
	{"struct s; typedef struct s S; struct s { char c; int a; } __attribute__((packed));\n" +
		"long f(void) { return @sizeof(S); }", "packed"},
	{"struct __attribute__((packed)) s { char c; int a; } *g(void) {}\n" +
		"long f(void) { return @sizeof(struct s); }", "packed"},
	{"enum __attribute__((packed)) e { A }; void f(enum e @a) {}", "packed"},
	{"#pragma pack(push, 1)\nstruct s { int a; };\n#pragma pack(pop)\nstruct t { int a; };\n" +
		"void f(struct t a, struct s @b) {}", "#pragma pack"},
	{"void g(void) __attribute__((weak)); void g(void) {} void f(void) { @g(); }", "weak"},
	{"void @g(void) __asm__(\"h\"); void g(void) {} void f(void) { g(); }", "asm"},
	{"@#pragma STDC FP_CONTRACT ON\nvoid f(void) {}", "FP_CONTRACT"},
	{"@#pragma GCC optimize(\"fast-math\")\nvoid f(void) {}", "optimize"},
	{"@_Static_assert(0, \"\"); void f(void) {}", "assertion fails"},
	{"#include <stddef.h>\nstruct s { int a; }; long f(void) { return @offsetof(struct s, a); }", "offsetof"},
}

func TestRefusals(t *testing.T) {
	cases := refusedInFile
	for _, c := range refusedInBody {
		cases = append(cases, [2]string{prelude + c[0] + "\n}", c[1]})
	}
	for _, c := range cases {
		text, pos := unmark(c[0])
		f := mustFind(t, mustRead(t, inMemory(text)), "f")
		checkTree(t, f)
		shown := strings.TrimPrefix(c[0], prelude)
		if found := refusals(f); len(found) == 0 {
			t.Errorf("%s\nis not refused", shown)
		} else if r := found[0]; r.Pos.String() != pos || !strings.Contains(r.Op, c[1]) {
			t.Errorf("%s\n got %v: %s\nwant %s: %s", shown, r.Pos, r.Op, pos, c[1])
		}
	}
}

var unreadable = [][2]string{
	{"int f(void) { return 1 @}", "expected `;` before `}`"},
	{"int f(void) { return 1 + @; }", "expected an expression before `;`"},
	{"@real x;", "`real` is not a known type"},
	{"void f(void) { @real x; }", "`real` is not a known type"},
	{"int f(void) @{", "not closed"},
	{"int a[1@);", "the `[` of line 1 is not closed"},
	{"@}", "closes nothing"},
	{"int *@const", "ends in the middle"},
	{"int x @{}", "not declared as a function"},
	{"void f(void) { goto @a; }", "the label `a` is not defined"},
	{"int a; @/* b", "no end"},
	{"int a = @'b;", "not closed"},
	{"int @é;", "unexpected character"},
	{"@#include <none.h>", "cannot find the header <none.h>"},
	{"@#include none", "needs"},
	{"@#if 1", "no #endif"},
	{"@#endif", "no #if"},
	{"#if 0\n#else\n@#elif 1\n#endif", "after #else"},
	{"@#if 1 / 0\n#endif", "divides by zero"},
	{"@#if 1 +\n#endif", "incomplete"},
	{"#if 1 @2\n#endif", "unexpected `2`"},
	{"#if @1.0\n#endif", "only integers"},
	{"@#error no good", "#error no good"},
	{"@#import <a>", "not supported"},
	{"@#pragma push_macro(\"A\")", "not supported"},
	{"@#define F(a, a) a", "distinct"},
	{"@#define F(a) #b", "needs a parameter"},
	{"@#define F ## a", "each side"},
	{"#define F(a) a\n@F(1, 2)", "takes 1 argument, not 2"},
	{"#define F(a) a\n@F(1", "has no `)`"},
	{"#define F(a, b) a##b\n@F(+, -)", "one token"},
}

func TestErrors(t *testing.T) {
	for _, c := range unreadable {
		text, pos := unmark(c[0])
		_, failures := Read(inMemory(text))
		if len(failures) != 1 || failures[0].Pos.String() != pos || !strings.Contains(failures[0].Message, c[1]) {
			t.Errorf("%s\n got %v\nwant %s: %s", c[0], failures, pos, c[1])
		}
	}
}

func TestErrorsOfOptions(t *testing.T) {
	for want, change := range map[string]func(*Options){
		"cannot find none.c": func(o *Options) { o.Paths = []string{"none.c"} },
		"C++":                func(o *Options) { o.Paths = []string{"a.cpp"} },
		"cannot define":      func(o *Options) { o.Define = [][2]string{{"A B", "1"}} },
		"one line":           func(o *Options) { o.Define = [][2]string{{"A", "1\n#error"}} },
		"name of a macro":    func(o *Options) { o.Define = [][2]string{{"1", "1"}} },
	} {
		o := inMemory("int a;")
		change(&o)
		_, failures := Read(o)
		if len(failures) != 1 || failures[0].Pos.File != nil || !strings.Contains(failures[0].Message, want) {
			t.Errorf("got %v, want %s", failures, want)
		}
	}
}

func TestLimits(t *testing.T) {
	repeat := strings.Repeat
	numbered := func(n int, format string) string {
		var b strings.Builder
		for i := range n {
			fmt.Fprintf(&b, format, i+1, i)
		}
		return b.String()
	}
	nested := strings.Repeat("Q(", 60) + "a" + strings.Repeat(")", 60)
	pointers := "typedef int T0;" + numbered(100, "typedef T%[2]d *T%[1]d;")
	body := func(text string) string { return "void f(int i) {" + text + "}" }
	for name, c := range map[string][2]string{
		"cycle of includes": {`#include "a.c"`, "nested more than 64"},
		"many includes":     {repeat("#include <ctype.h>\n", maxIncludes+1), "more than 4096 includes"},
		"doubling macros":   {"#define A0\n" + numbered(60, "#define A%d A%[2]d A%[2]d\n") + "A60", "expand to more"},
		"doubling pastes":   {"#define P(a) a##a\n#define Q(a) P(a)\n" + nested, "expand to more"},
		"doubling strings":  {"#define P(a) #a\n#define Q(a) P(a)\n" + nested, "expand to more"},
		"nested macros":     {"#define F(a) a\n" + repeat("F(", 300) + repeat(")", 300), "nested more than 200"},
		"long condition":    {"#if " + repeat("(", 5000), "more than 2000"},
		"many tokens":       {repeat(";", maxTokens+1), "tokens after preprocessing"},
		"long name":         {repeat("a", 600), "more than 512"},
		"brackets":          {body(repeat("(", 300)), "nested more than 200"},
		"prefixes":          {body(repeat("!", 20_000) + "i;"), "nested too deeply"},
		"stars":             {"int " + repeat("*", 20_000) + "a;", "nested too deeply"},
		"recovery":          {body(repeat("(i +) + ", 5000) + "i;"), "nested too deeply"},
		"redeclarations":    {repeat("typedef int T;", 10_000), "too often"},
		"else if":           {body(repeat("if (i); else ", 600) + ";"), "nested more than 500"},
		"sum":               {body(repeat("i + ", 10_000) + "i;"), "nested more than 500"},
		"commas":            {body(repeat("i, ", 10_000) + "i;"), "nested more than 500"},
		"typedefs":          {pointers + body("T100 a;"), "more than 64"},
		"long array":        {body("char a[1LL << 62];"), "more than 1048576 items"},
		"large array":       {body("char a[1 << 20][1 << 20];"), "bytes"},
		"designators":       {body(repeat("{ int a[] = {[1000000] = 1}; }", 3)), "more than 2097152 items"},
	} {
		t.Run(name, func(t *testing.T) {
			var got string
			if p, failures := Read(inMemory(c[0])); failures != nil {
				got = failures[0].Message
			} else if found := refusals(mustFind(t, p, "f")); found != nil {
				got = found[0].Op
			}
			if !strings.Contains(got, c[1]) {
				t.Errorf("got %q, want %q", got, c[1])
			}
		})
	}
}

func seeds() (texts []string) {
	const head = "struct pair { int a; double b[2]; }; int f(int i, double d, int *p, void *v, struct pair *s) {"
	for _, c := range slices.Concat(refusedInBody, trees) {
		texts = append(texts, head+strings.Replace(c[0], "@", "", 1)+"}")
	}
	for _, c := range slices.Concat(refusedInFile, unreadable) {
		texts = append(texts, strings.Replace(c[0], "@", "", 1))
	}
	return append(texts, macroCases...)
}

func FuzzRead(f *testing.F) {
	for _, text := range seeds() {
		f.Add(text)
	}
	f.Fuzz(checkAnyText)
}

// TestMutations changes tokens, where the fuzzer changes bytes, so that more of its texts reach the converter.
func TestMutations(t *testing.T) {
	g := generator{Rand: rand.New(rand.NewPCG(7, 7))}
	var texts [][]token
	var pool []token
	for _, text := range seeds() {
		if !strings.ContainsAny(text, "#/") {
			texts = append(texts, lex(nil, Lines([]byte(text))))
			pool = append(pool, texts[len(texts)-1]...)
		}
	}
	for range 5000 {
		tokens := slices.Clone(texts[g.IntN(len(texts))])
		for range 1 + g.IntN(2) {
			at, from := len(tokens)-g.IntN(min(len(tokens), 20)+1), g.IntN(len(pool)-3)
			tokens = slices.Replace(tokens, at, min(len(tokens), at+g.IntN(3)), pool[from:from+g.IntN(4)]...)
		}
		checkAnyText(t, spaced(tokens))
	}
}

func checkAnyText(t *testing.T, text string) {
	p, failures := Read(inMemory(text))
	if (p == nil) == (failures == nil) {
		t.Fatalf("got %v and %v", p, failures)
	}
	if p == nil {
		return
	}
	for _, name := range p.Names() {
		if f, _ := p.Function(name); f != nil {
			checkTree(t, f)
		}
	}
}
