package cfront_test

import (
	"fmt"
	"strings"
	"testing"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// An example is C with what comes of it. Unless it defines f, it is the body of one that is given n = 2, a = [1, 2, 3, 4]
// and x = [0.5, 1.5]. An @ marks the place of its fault.
type example struct{ c, want string }

const (
	exampleSpec = `@spec
def claim(n: int, a0: list[int], x0: list[float]) -> None:
    a = a0.copy()
    x = x0.copy()
    r = lib.f(n, a, x)
    ensures(True)
`
	exampleTypes = "typedef struct { int i, j; } S;\n"
	exampleHead  = "long f(int n, int *a, double *x) "
)

var exampleArguments = []string{"2", "[1, 2, 3, 4]", "[0.5, 1.5]"}

// source has any functions that the example puts before `F {`.
func (e example) source() string {
	if !strings.Contains(e.c, "F {") {
		e.c = "F { " + e.c + " return 0; }"
	}
	return headers + exampleTypes + strings.Replace(e.c, "F {", exampleHead+"{", 1) + "\n"
}

// verdictOf is "refused: WHY", "fails: WHY" or the result of the last run.
func verdictOf(python, c string, arguments ...string) (string, lang.Pos) {
	specs, fault := load(python, c)
	if fault != nil {
		return "refused: " + fault.Message, fault.Pos
	}
	switch r := run(specs[0], arguments); {
	case r.Status == interp.Unmet:
		return "unmet", lang.Pos{}
	case r.Failure != nil:
		return "fails: " + r.Failure.Reason, r.Failure.Pos
	case r.Status == interp.Holds:
		return r.Results[len(r.Results)-1].String(), lang.Pos{}
	}
	return "too long", lang.Pos{}
}

func checkFaults(t *testing.T, kind string, examples []example) {
	for _, e := range examples {
		before, after, _ := strings.Cut(e.source(), "@")
		place := fmt.Sprintf("k.c:%d:%d", 1+strings.Count(before, "\n"), len(before)-strings.LastIndex(before, "\n"))
		got, pos := verdictOf(exampleSpec, before+after, exampleArguments...)
		if !strings.HasPrefix(got, kind) || !strings.Contains(got, e.want) || pos.String() != place {
			t.Errorf("%s\n got %v: %s\nwant %s: %s: ...%s", e.c, pos, got, place, kind, e.want)
		}
	}
}

var results = []example{
	{"return (-7 / n) * 100 + (-7 % n) * 10 + 7 % -n;", "-309"},
	{"return -7 >> 1;", "-4"},
	{"return (0u - n) / 2;", "2147483647"},
	{"return -n < 1u;", "0"},
	{"unsigned char c = 255; c += n; return c;", "1"},
	{"bool b = n; b--; b--; return b + (bool)0.5;", "2"},
	{"return -n & 0xff;", "254"},
	{"int i = 0; a[i++] = 7; a[i++] = 8; return a[0] * 100 + a[1] * 10 + i;", "782"},
	{"int j = n++; return j * 10 + n;", "23"},
	{"a[0] = a[n] = 9; return a[0] + a[2];", "18"},
	{"int s = 0; switch (n) { case 1: s += 1; case 2: s += 2; default: s += 4; break; case 3: s += 8; } return s;", "6"},
	{"int i; for (i = 0; i < 4; i++) if (a[i] > n) break; return i;", "2"},
	{"int s = 0; for (int i = 0; i < a[3]; i++) { a[3]--; s++; } return s;", "2"},
	{"int *p = a + 4; return p[-1] + (p - a) + (&*(int *)0 == 0);", "9"},
	{"S s = {1, 2}; s = (S){s.j, s.i}; return s.i * 10 + s.j;", "21"},
	{"S s[3] = {{1}}; return (S *)(&s + 1) - s;", "3"},
	{"S *s = malloc(2 * sizeof *s); memset(s, 0, 2 * sizeof *s); return s[1].j;", "0"},
	{"int m[2][2] = {{1, 2}, {3, 4}}; memset(&m[0][0], 0, sizeof m); return m[1][1];", "0"},
	{"int s = 0, *p = &(int){0}; for (int i = 1; i < 4; i++) { s += *p; *p = i; } return s;", "3"},
	{"int *p = (int[]){0, 1}; for (int i = 0; i < n; i++) p[0] += (int){i} + p[1]; return *p;", "3"},
	{"struct { struct { int i; }; struct { int j; }; } s = {1, 2}; return s.j;", "2"},
	{"int v[n]; v[1] = 5; return v[1];", "5"},
	{"free(NULL); int *p = n > 5 ? malloc(4) : NULL; free(p); return 1;", "1"},
	{"const int t[2] = {1, 2}; int is(const int *p) { for (int i = 0; i < 1; i++) {} return p == t; } F { return is(t); }", "1"},
	{"int *g(int n) { for (int i = 0;; i++) if (i != 0 || n > 1) return calloc(1, 4); } F { return *g(n); }", "0"},
	{"void g(int *p, int *q) { for (int i = 0; i < 3; i++) p[i] = q[i]; } F { g(a + 1, a); return a[3]; }", "1"},
	{"int g(int n) { if (n > 5) return 1; } F { g(n); return 3; }", "3"},
	{"int g(int *restrict p, int *restrict q) { return *p + *q; } F { return g(a, a); }", "2"},
	{"int *t = malloc(8); memcpy(t, a + 1, 8); int **p = &t; return (*p)[1];", "3"},
	{"double *v[2] = {x, x + 1}; return *v[1] > *v[0];", "1"},
	{"static const int t[] = {4, 5, 6}; return t[n];", "6"},
	{"int t = 0; { int t = 5; n += t; } { double t = 1; n += t > 0; } return n + t;", "8"},
	{"int u[2] = {0}, v[2] = {1, 2}; memcpy(&u, &v, sizeof u); return u[1];", "2"},
	{"int v = 0; memcpy(&v, &n, sizeof v); return v;", "2"},
	{"int *p = a, *q = a + 1; for (int i = 0; i < 3; i++) { int *t = p; p = q; q = t; } return *p;", "2"},
}

func TestResults(t *testing.T) {
	for _, e := range results {
		if got, _ := verdictOf(exampleSpec, e.source(), exampleArguments...); got != e.want {
			t.Errorf("%s\n got %s, want %s", e.c, got, e.want)
		}
	}
}

var failures = []example{
	{"return @a[n + 2];", "out of range"},
	{"@a[1 - n] = 0;", "out of range"},
	{"@a[4];", "out of range"},
	{"return 0 * @a[4];", "out of range"},
	{"return @a[4] > INT_MAX;", "out of range"},
	{"return @a[4] && 0;", "out of range"},
	{"int unused = @a[4];", "out of range"},
	{"void g(int v) {} F { g(@a[4]); return 0; }", "out of range"},
	{"int m[2][2] = {{0}}; return @m[0][n];", "is out of range"},
	{"int m[2][2] = {{0}}; return @m[n][0];", "is out of range"},
	{"return @(&n)[1];", "is out of range"},
	{"S s[2] = {{0}}; return @s[2].i;", "is out of range"},
	{"S s[3] = {{0}}; return (@*(S *)(&s + 1)).i;", "is out of range"},
	{"int *p = @a + 5;", "goes outside its array"},
	{"int *p = a; @p--;", "goes outside its array"},
	{"int m[2][2]; return @m[n - 1] - m[0];", "into one row"},
	{"int *p = n > 5 ? a : NULL; return @*p;", "is null"},
	{"int *p = NULL; @p + 0;", "is null"},
	{"int *p = NULL; return @p < a;", "is null"},

	{"return @INT_MAX + n;", "not fit int"},
	{"return @LONG_MIN - n;", "not fit long"},
	{"unsigned short s = 65533 + n; return @s * s;", "not fit int"},
	{"int i = INT_MAX; @i++;", "not fit int"},
	{"int i = INT_MIN; return @-i;", "not fit int"},
	{"return @abs(INT_MIN);", "not fit int"},
	{"signed char c = @n * 100;", "not fit signed char"},
	{"return @1 / (n - 2);", "is zero"},
	{"return @1 % (n - 2);", "is zero"},
	{"int i = INT_MIN; return @i % (1 - n);", "the quotient"},
	{"@x[0] / (n - 2);", "zero"},
	{"return @n << 32;", "within the width"},
	{"return @n >> -1;", "within the width"},
	{"return @-n << 1;", "a negative number"},
	{"return @n << 30;", "not fit int"},

	{"int i; if (n > 5) i = 1; return @i;", "before it is given a value"},
	{"for (int k = 0; k < 2; k++) { int i; if (k) return @i; i = 1; }", "before it is given a value"},
	{"S s, t; s.i = 1; t = s; return @t.j;", "before it is given a value"},
	{"switch (n) { int i = 1; case 2: return @i; }", "before it is given a value"},
	{"int g(int n) { if (n > 5) return 1; } F { return @g(n); }", "without returning a value"},
	{"S g(void) {} F { S s = @g(); return 0; }", "without returning a value"},
	{"int @v[n - 2];", "is not positive"},

	{"int *p = calloc(1, 4); free(p); return *@p;", "after it is freed"},
	{"int *p = calloc(1, 4); free(p); free(@p);", "after it is freed"},
	{"int *p = calloc(1, 4); for (int i = 0; i < n; i++) free(@p);", "after it is freed"},
	{"int g(int *p) { free(p); return 1; } F { int *p = malloc(4); @*p = g(p); return 0; }", "after it is freed"},
	{"S *p = malloc(sizeof *p); @p->i = (free(p), 1);", "after it is freed"},
	{"int *p = malloc(8); @free(p + 1);", "the start of its memory"},
	{"@free(&n);", "that this run has not allocated"},
	{"@free(a);", "that this run has not allocated"},
	{"int *p = @malloc(n - 3);", "whole number of items"},
	{"int *p = @calloc(1ul << 62, n);", "2**63 bytes or more"},
	{"@memset(a, 0, 20);", "goes outside"},
	{"@memset(a, 0, n);", "whole number of items"},
	{"@memcpy(a, a + 1, 8);", "overlap"},
	{"@memcpy(a, NULL, 0);", "is null"},
	{"@a[2] = a[n] = 1;", "go to one item"},
	{"@assert(n == 3);", "is false"},
	{"@exit(0);", "is called"},
	{"@abort();", "is called"},
	{"@while (n) {}", "never ends"},
}

func TestUndefinedBehaviourFails(t *testing.T) { checkFaults(t, "fails", failures) }

var undefined = []example{
	{"@n = n++;", "order that C leaves open"},
	{"return @n++ + n;", "order that C leaves open"},
	{"@a[n] = n++;", "order that C leaves open"},
	{"@a[2] = n = a[n] = 1;", "order that C leaves open"},
	{"int g(int *p) { return ++*p; } F { return @a[0] + g(a); }", "order that C leaves open"},
	{"int g(int *p) { for (int i = 0; i < 2; i++) p[i]++; return 0; } F { return @a[0] + g(a); }", "order that C leaves open"},
	{"int v[2] = @{n++, n++};", "order that C leaves open"},
	{"int @v[2] = {1, v[0]};", "order that C leaves open"},
	{"int *p; { int i = 1; p = &i; } return *@p;", "whose block has ended"},
	{"int *g(void) { int i = 1; return &i; } F { return *@g(); }", "whose block has ended"},
	{"S *p; if ((p = &(S){1, 2})) {} return @p->i;", "whose block has ended"},
	{"S *p; switch ((p = &(S){1, 2})->i) {} return @p->i;", "whose block has ended"},
	{"void g(int *restrict p, int *q) { *p = @*q; } F { g(a, a); return 0; }", "`restrict`"},
	{"void g(int *restrict p, int *q) { for (int i = 0; i < 2; i++) p[i] = @q[i]; } F { g(a, a + 1); return 0; }", "`restrict`"},
	{"const int *restrict p = a; @*(int *)p = 1;", "`restrict`"},
	{"int *restrict p = a, *restrict q; @q = p;", "`restrict`"},
	{"const int c = 1; @*(int *)&c = 2;", "defined as const"},
	{"return *a + *@(short *)a;", "two types"},
	{"S s[2] = {{0}}, t = {0}; @memcpy(s, &t, sizeof t);", "all of any other object"},
	{"int v[2]; return @a < v;", "different objects"},
	{"int v[2]; return @a - v;", "different arrays"},
	{"int v[2]; return @a + 4 == v;", "may be equal or not"},
	{"return @\"text\"[0];", "strings"},
}

func TestUndefinedBehaviourIsRefused(t *testing.T) { checkFaults(t, "refused", undefined) }

var unsupported = []example{
	{"@goto end; end:;", "goto"},
	{"union { int i; double d; } @u; u.i = 1;", "union"},
	{"return n ? @f(n - 1, a, x) : 0;", "recursion"},
	{"int g(int n) { for (;;) return @g(n); } F { return g(n); }", "recursion"},
	{"int g(void) { return 1; } F { int (*@p)(void) = g; return p(); }", "function pointer"},
	{"int g(int n, ...) { return n; } F { return @g(1, 2); }", "variable arguments"},
	{"a = @realloc(a, 8);", "`realloc`"},
	{"*x = @sqrt(*x);", "`sqrt`"},
	{"return @n | 1;", "bit operation `|`"},
	{"return @n ^ 1;", "bit operation `^`"},
	{"return @n & 6;", "bit operation `&`"},
	{"return @1 << n;", "by a constant only"},
	{"int count; F { return @count++; }", "globals that change"},
	{"static int calls; @calls = 1;", "globals that change"},
	{"struct node { struct node *next; } *list = 0; while (n--) { struct node *p = malloc(sizeof *p); p->next = @list; list = p; }", "different objects"},
	{"int v[1]; int *p = @n ? a : v; return *p;", "different objects"},
	{"return @*x;", "converting a floating-point number"},
	{"float y = @n; return y > 0;", "`float`"},
	{"@memset(a, 1, 4);", "byte 0"},
	{"S s[2] = {{0}}; return @s[n - 1].i;", "constant indices"},
	{"S *s = @malloc(n * sizeof *s);", "constant length"},
}

func TestUnsupportedIsRefusedByName(t *testing.T) { checkFaults(t, "refused", unsupported) }
