package cfront_test

import (
	"strings"
	"testing"
)

const calledFunctions = headers + `
typedef struct { int n; int v[2]; int *p; } R;
long wide(long v) { return v; }
int same(int v) { return v; }
int is_small(signed char v) { return v < 128; }
int is_natural(unsigned v) { return v >= 0; }
int first_is_small(const signed char *a) { return *a < 128; }
void grow(long *a) { *a += 1000; }
long *listed(long v) { long *a = malloc(sizeof *a); *a = v; return a; }
int next(int v) { return v + 1; }
unsigned previous(unsigned v) { return v - 1; }
int item(const int *a, int i) { return a[i]; }
int copied(const int *a, int n) { int t[2] = {7}; memcpy(t, a + n, 0); return t[0]; }
int field(R *r) { return r->n; }
int again(R *r) { R t = {0}; for (;;) { if (t.v[0]) return 1; t = *r; } }
int null(int *p) { return p == NULL; }
void both(int *restrict p, int *restrict q) { *p = *q; }
int *nothing(void) { return NULL; }
int *freed(void) { int *p = malloc(4), *q = p; free(q); return p; }
int *inner(void) { int *p = malloc(8); return p + 1; }
int *given(int *p) { return p; }
struct F { float x; } kept(struct F s) { return s; }
R made(int n) { R r = {n, {1, 2}, calloc(1, 4)}; return r; }
`

// The spec has n = 1000 and a = [1000], and b is a copy of a.
var calls = []struct{ options, runs, want string }{
	{"", "r = lib.is_small(n)", "unmet"},
	{"", "r = lib.is_natural(-n)", "unmet"},
	{"", "r = lib.is_small(a[0])", "unmet"},
	{"", "r = lib.first_is_small(a)", "unmet"},
	{"", "r = lib.first_is_small(b)", "unmet"},
	{"", "r = lib.first_is_small([n])", "unmet"},
	{"", "r = [lib.is_small(i) for i in range(n)]", "unmet"},
	{"", "w = lib.wide(n); r = lib.is_small(w)", "not fit signed char"},
	{"", "w = lib.wide(n); r = lib.first_is_small([w])", "not fit const signed char"},
	{"", "w = lib.wide(n); r = [lib.is_small(i) for i in range(w)]", "not fit signed char"},
	{"", "w = [lib.wide(n) for i in range(1)]; r = lib.is_small(w[0])", "single runs only"},
	{"", "w = lib.listed(n); r = lib.first_is_small(w)", "fit const signed char"},
	{"", "w = lib.listed(n); r = lib.is_small(w[0])", "not fit signed char"},
	{"", "lib.grow(b); r = lib.first_is_small(b)", "fit const signed char"},
	{"", "lib.grow(b); c = b.copy(); r = lib.first_is_small(c)", "fit const signed char"},
	{"", "lib.grow(b); r = lib.is_small(b[0])", "not fit signed char"},
	{"", "s = lib.same(a[0]); spoil(b); r = lib.item(b, 0)", "fit const int"},
	{"", "s = lib.item(a, 0); spoil(b); c = b.copy(); r = lib.item(c, 0)", "fit const int"},
	{"", "r = lib.next(2147483647)", "not fit int"},
	{`(ints="unbounded")`, "r = lib.next(2147483647)", "2147483648"},
	{`(ints="unbounded")`, "r = lib.previous(0)", "4294967295"},
	{`(ints="unbounded")`, "w = lib.wide(-n); r = lib.is_natural(w)", "not fit unsigned"},

	{"", "r = lib.item([n, 5], 1)", "5"},
	{"", "r = lib.item([n, 5], n)", "is out of range"},
	{"", "r = lib.copied([n, 5], 2)", "7"},
	{"", "r = lib.null(None)", "1"},
	{"", "r = lib.field(record(n=n))", "1000"},
	{"", "r = lib.field(record(p=a))", "refused: this reads `r->n`, which the spec's record leaves out"},
	{"", "r = lib.again(record(n=n))", "refused: this uses `r->v`, which the spec's record leaves out"},
	{"", "r = lib.field(record(m=n))", "has no field `m`"},
	{"", "r = lib.same(a)", "cannot be given"},
	{"", "r = lib.same(n, n)", "takes 1 arguments, not 2"},
	{"", "lib.both(b, b)", "`restrict`"},
	{"", "lib.grow([n])", "as a display"},

	{"", "r = lib.nothing()", "is null"},
	{"", "r = lib.freed()", "after it is freed"},
	{"", "r = lib.inner()", "points to the start"},
	{"", "r = lib.given(a)", "memory that the run has allocated"},
	{"", "r = lib.kept(record(x=0.1))", "the rounding of `float`"},
	{"", "m = lib.made(n); r = lib.same(m.n + m.v[1] + m.p[0])", "1002"},
}

func callingSpec(options, runs string) string {
	return "def spoil(a: list[int]) -> None:\n    a[0] = 1 << 40\n\n\n@spec" + options + "\ndef claim(n: int, a: list[int]) -> None:\n" +
		"    b = a.copy()\n    " + strings.ReplaceAll(runs, "; ", "\n    ") + "\n    ensures(True)\n"
}

func TestArgumentsAndResults(t *testing.T) {
	for _, call := range calls {
		if got, _ := verdictOf(callingSpec(call.options, call.runs), calledFunctions, "1000", "[1000]"); !strings.Contains(got, call.want) {
			t.Errorf("%s\n got %s, want %s", call.runs, got, call.want)
		}
	}
}
