package csyntax

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lgtm/kernel/lang"
)

const prelude = `#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct pair { int a; double b[2]; };
struct mixed { int n; union { int u; } un; int (*fp)(void); struct { long x, y; }; };
enum colour { RED, GREEN = 5, BLUE };
int twice(long n) { return 2 * n; }
int f(int i, unsigned u, long l, char c, double d, float x, int *p, const int *k, void *v, struct pair *s) {
`

var trees = [][2]string{
	{"c + c;", "+(int(c), int(c))"},
	{"i < u; l < u;", "<(unsigned int(i), u); <(l, long(u))"},
	{"x * l + d;", "+(double(*(x, float(l))), d)"},
	{"1LL + 1UL;", "+(unsigned long long(1), unsigned long long(1))"},
	{"c << l; +c; -c; !p;", "<<(int(c), l); int(c); -(int(c)); not(p)"},
	{"c++; --d; c >>= c; p += u; i *= d;", "post+=<int>(c, 1); -=<double>(d, double(1)); >>=<int>(c, int(c)); " +
		"+=<int *>(p, u); *=<double>(i, d)"},
	{"p[i]; i[p]; p - k;", "deref(offset+(p, i)); deref(offset+(p, i)); distance(p, k)"},
	{"s->b[1] = i;", "assign(deref(offset+(decay(member1(deref(s))), 1)), double(i))"},
	{"p = 0; p = NULL; p = 1 - 1; k = p; p = v;",
		"assign(p, null<int *>); assign(p, null<int *>); assign(p, null<int *>); assign(k, const int *(p)); " +
			"assign(p, int *(v))"},
	{"p == NULL; v != p; p < k;", "==(p, null<int *>); !=(v, void *(p)); <(p, k)"},
	{"d ? i : u; i ? p : k; i ? 0 : p; i ? k : v;", "conditional(d, unsigned int(i), u); " +
		"conditional(i, const int *(p), k); conditional(i, null<int *>, p); " +
		"conditional(i, const void *(k), const void *(v))"},
	{"p && d || c, (void)i;", "comma(or(and(p, d), c), void(i))"},
	{"return twice(c) + d;", "return int(+(double(twice(long(c))), d))"},
	{"assert(p); free(p); (abs)(c);", "assert(_Bool(p)); free(void *(p)); abs(int(c))"},
	{"#define NDEBUG\n#include <assert.h>\nassert(i++);", "void(0)"},
	{"BLUE; sizeof *s; sizeof(struct mixed); '\\377'; 0.1f; HUGE_VAL;", "6; 24; 32; -1; 0.1f; INFINITY"},
	{"enum colour e = RED;", "unsigned int e = unsigned int(0)"},
	{"enum { M = -1 } e;", "int e = _"},
	{"int y = {1}, a[] = {[2] = 1, 2}, z[i + 1];",
		"int y = 1; int a[4] = braces(_, _, 1, 2); int z[] = _ length +(i, 1)"},
	{"int m[][2] = {1, 2, {3}, [2][1] = 4, 5};",
		"int m[4][2] = braces(braces(1, 2), braces(3), braces(_, 4), braces(5))"},
	{"struct pair q[2] = {*s, 1, 2.0}, r = {.b[1] = d, .a = 1};",
		"struct pair q[2] = braces(deref(s), braces(1, braces(2.0))); struct pair r = braces(1, braces(_, d))"},
	{"struct mixed m = {.x = l, l}; m.y;", "struct mixed m = braces(_, _, _, braces(l, l)); member1(member3(m))"},
	{"&(int[]){1, 2}; \"a\" \"b\";", "address(compound(braces(1, 2))); text"},
	{"const double *const (*restrict a)[3];", "const double *const (*restrict a)[3] = _"},
	{"typedef int T[2]; const T a = {0}; { long T; T * i; }",
		"const int a[2] = braces(0); {long T = _; *(T, long(i))}"},
	{"void g(int[static 3], double[restrict], int a[*]); i;", "i"},
	{"static int n = 1; end: n;", "n"},
	{"for (int j = 0; j; j++) continue; for (;;) break; do ; while (d);",
		"{int j = 0; loop j post+=<int>(j, 1) false {continue}}; {loop _ _ false {break}}; loop d _ true {{}}"},
	{"switch (u) { case -1: case 2: i; default: break; }", "switch u [{4294967295 0} {2 0} {<nil> 1}] {i; break}"},
	{"if (p) i; else if (d) l;", "if p {i; if d {l}}"},
	{"i && sqrt(d); sqrt(d), i; i ? (void)0 : perror(0); if (i) goto a; a: i + sqrt(d);",
		"and(i, refused); comma(refused, i); conditional(i, void(0), refused); if i {refused}; refused"},
	{"#pragma GCC unroll 4\n#pragma unknown\nint __attribute__((unused)) *__restrict w;", "int *restrict w = _"},
}

func TestTrees(t *testing.T) {
	for _, c := range trees {
		f := mustFind(t, mustRead(t, inMemory(prelude+c[0]+"\n}")), "f")
		if got := dumpStatements(f.Body.Body); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
		checkTree(t, f)
	}
}

func TestExpressionsPrintAsWritten(t *testing.T) {
	for _, text := range []string{
		"p[i + 1] = c", "s->b[0] * (d - (x - 1.0))", "(long)i << 2", "-(-i)", "*p++", "++*p", "s[1].a",
		"twice((i, u))", "i ? p : NULL", "!(i && u) || l", "i -= &p[1] - k", "(i = 1) + 1",
	} {
		f := mustFind(t, mustRead(t, inMemory(prelude+text+";}")), "f")
		if got := f.Body.Body[0].Value.String(); got != text {
			t.Errorf("got %s, want %s", got, text)
		}
	}
}

func TestPositions(t *testing.T) {
	for _, marked := range []string{
		"void f(int i) { @(i + 1) * 2; }",
		"void f(int i) { /* é */\t@(int)i + 1; }",
		"#define TWO (1 + 1)\nvoid f(int i) {\n  @TWO * i; }",
		"#line 70 \"other.c\"\nvoid f(int i) { \\\n @i\\\n + 1; }",
		"void f(int i) ??< @i + 1; %>",
	} {
		text, want := unmark(marked)
		if got := mustFind(t, mustRead(t, inMemory(text)), "f").Body.Body[0].Value.Pos.String(); got != want {
			t.Errorf("%s\ngot %s, want %s", marked, got, want)
		}
	}
}

func TestEncodings(t *testing.T) {
	for _, text := range []string{
		"/* é */\r\n/* é */ int f(void) { return 1; }\r\n",
		"\ufeff\n/* é */ int f(void) { return 1; }",
		"// caf\xe9\r/* \xe9 */ int f(void) { return 1; } // end",
	} {
		pos := mustFind(t, mustRead(t, inMemory(text)), "f").Pos
		if pos.String() != "a.c:2:13" || len(pos.File.Lines) != 2 || !strings.HasPrefix(pos.Text(), "/* é */ int") {
			t.Errorf("%q: got %v in %q", text, pos, pos.File.Lines)
		}
	}
}

func TestSignature(t *testing.T) {
	f := mustFind(t, mustRead(t, inMemory(`#pragma omp declare simd
_Noreturn void f(int n, const double a[restrict n], int m[const][3], int b[n++])
{
	// no code
#pragma omp parallel
	_Pragma("omp for") return;
}`)), "f")
	var types []string
	for _, param := range f.Params {
		types = append(types, param.Type.String())
	}
	got := fmt.Sprint(strings.Join(types, ", "), " ", f.Lines, f.Pragmas, " ", dumpStatements(f.Body.Body))
	want := "int, const double *restrict, int (*const)[3], int * 4 [a.c:5:1 a.c:6:2] " +
		"void(post+=<int>(n, 1)); abort(); abort()"
	if got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestLinking(t *testing.T) {
	o := inMemory(`#include "list.h"
#include <limits.h>
static int own(void) { return OWN_LIMITS; }
void exit(int);
int none() { return 0; }
int f(struct list *l) { if (!l) exit(1); return own() + g(l) + table[1] + none() + f(l); }
int again(void) { return 1; }
== b.c
#include "list.h"
#include "list.h"
static int own(void) { return 2; }
static int alone(void) { return 3; }
const int table[] = {1, FROM_SPEC(2)};
int g(struct list *l) { return own() + l->value; }
int again(void) { return 2; }
== list.h
#pragma once
struct list { struct list *next; int value; };
extern const int table[];
int g(struct list *), declared(void);
== include/limits.h
#define OWN_LIMITS 1`)
	o.Define = [][2]string{{"FROM_SPEC(n)", "n + 1"}}
	p := mustRead(t, o)
	f, g := mustFind(t, p, "f"), mustFind(t, p, "g")
	checkTree(t, f)
	var reached []string
	walk(f, func(e *Expr) {
		switch {
		case e.Kind == Refused:
			t.Error(e.Op)
		case e.Kind == Call:
			reached = append(reached, fmt.Sprint(e.Callee.Name, " ", e.Callee.Pos))
		case e.Kind == Name && e.Variable.Static:
			reached = append(reached, fmt.Sprint(e.Type, " ", dump(e.Variable.Init)))
		}
	})
	var files []string
	for _, file := range p.Files() {
		files = append(files, file.Path)
	}
	for _, c := range [][2]string{
		{strings.Join(reached, "; "),
			"exit ?; own a.c:3:12; g b.c:6:5; own b.c:3:12; const int [2] braces(1, +(2, 1)); none a.c:5:5; f a.c:6:5"},
		{fmt.Sprint(files), "[a.c list.h include/limits.h b.c]"},
		{fmt.Sprint(p.Names()), "[again alone f g none own]"},
		{fmt.Sprint(Same(f.Params[0].Type, g.Params[0].Type), mustFind(t, p, "alone").Name), "truealone"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s\nwant %s", c[0], c[1])
		}
	}
	for name, want := range map[string]string{
		"own": "static in several files", "again": "defined twice", "declared": "only declared", "table": "no function",
	} {
		if f, why := p.Function(name); f != nil || !strings.Contains(why, want) {
			t.Errorf("%s: got %q, want %q", name, why, want)
		}
	}
}

func TestSame(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want bool
	}{
		{"const int *const *x", "int **restrict x", true},
		{"long x", "long long x", false},
		{"char x", "signed char x", false},
		{"int (*x)[2]", "int (*x)[3]", false},
		{"struct s *x", "struct full *x", false},
		{"struct full *x", "struct full *x", true},
		{"struct opaque *x", "struct opaque *x", true},
		{"struct s *x", "struct s *x", false},
	} {
		p := mustRead(t, inMemory(fmt.Sprintf(`struct full { struct full *n; }; struct s { int a; }; struct opaque;
void f(%s) {}
== b.c
struct full { struct full *n; }; struct s { float a; }; struct opaque { int a; };
void g(%s) {}`, c.a, c.b)))
		if Same(mustFind(t, p, "f").Params[0].Type, mustFind(t, p, "g").Params[0].Type) != c.want {
			t.Errorf("%s and %s: want %v", c.a, c.b, c.want)
		}
	}
}

func TestKernels(t *testing.T) {
	const folder = "../../../casestudies/c/"
	paths, _ := filepath.Glob(folder + "*.c")
	o := Options{Paths: paths, Include: []string{folder + "include"}, Open: func(path string) (*lang.File, error) {
		raw, err := os.ReadFile(path)
		return &lang.File{Path: path, Raw: raw}, err
	}}
	p := mustRead(t, o)
	var refused []string
	for _, name := range p.Names() {
		f := mustFind(t, p, name)
		checkTree(t, f)
		if len(refusals(f)) > 0 {
			refused = append(refused, name)
		}
	}
	if len(p.Names()) < len(paths) || !slices.Equal(refused, []string{"sp_write"}) {
		t.Errorf("of %v, these have refusals: %v", p.Names(), refused)
	}
}
