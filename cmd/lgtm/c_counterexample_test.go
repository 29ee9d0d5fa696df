package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const cHeader = "from lgtm import batch, ensures, invariant, load_c, measure, record, requires, same, spec, use\n"

// showsFault verifies a file with one spec, compiles the main of its counterexample as the report says, and runs it.
func (u *user) showsFault(path string, phrases ...string) {
	u.Helper()
	var parsed struct {
		Results []struct {
			Counterexample struct {
				Reason string
				Main   struct{ File, Source, Command, Note string }
			}
		}
	}
	must(u.T, json.Unmarshal([]byte(u.lgtm("verify", "--json", path).expect(1).out), &parsed))
	c := parsed.Results[0].Counterexample
	if c.Main.Source == "" {
		u.Fatal("no main")
	}
	u.write(c.Main.File, c.Main.Source)
	u.env = append(u.env, "ASAN_OPTIONS=symbolize=0")
	ran := u.run("sh", "-c", c.Main.Command)
	if strings.Contains(ran.err, "warning:") {
		u.Errorf("gcc warns:\n%s", ran.err)
	}
	ran.out += c.Reason + "\n" + c.Main.Note + "\n" + c.Main.Source
	ran.expect(1, phrases...)
}

func TestMainShowsEachWrongKernel(t *testing.T) {
	need(t, "gcc")
	for name, phrases := range map[string][]string{
		"dirty_accumulator":  {"is 2261634.5", "and the spec expects 0"},
		"empty_wraps":        {"AddressSanitizer", "index[k] is out of range"},
		"freed_workspace":    {"heap-use-after-free", "`dense` is used after it is freed"},
		"memset_count":       {"dense[1] is 1, and the spec expects 0", "No sanitiser sees"},
		"narrow_product":     {"signed integer overflow", "does not fit int: the value is 2147483648"},
		"negative_remainder": {"index[0] is -1, and the spec expects 1"},
		"scan_past_end":      {"AddressSanitizer"},
		"short_extent":       {"result is -32767\nthis breaks short_extent.py:13", "No sanitiser sees"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			u := newUser(t)
			u.copyStudies("c/wrong")
			u.showsFault("c/wrong/"+name+".py", phrases...)
		})
	}
}

func TestMainBuildsEachShapeOfArgument(t *testing.T) {
	need(t, "gcc")
	for name, c := range map[string]struct {
		code, options, params, body string
		phrases                     []string
	}{
		"displays and byte pointers": {
			`typedef struct { int dims[2]; unsigned char ***levels; void *vals; } tensor;
			static double f(const tensor *t) { int *crd = (int *)t->levels[1][0]; return ((double *)t->vals)[crd[t->dims[0]]]; }`,
			"", "c: list[int], v: list[float]", "lib.f(record(dims=[len(c), 0], levels=[None, [c]], vals=v));ensures(True)",
			[]string{"AddressSanitizer", "crd[t->dims[0]] is out of range: it is item 0 of t->levels[1][0]"},
		},
		"a struct in and a fresh one out": {
			`typedef struct { int n; const double *x; } in; struct out { int n; double *x; };
			struct out *f(in a) { struct out *r = malloc(sizeof *r); r->n = a.n; r->x = calloc(a.n, sizeof(double)); return r; }`,
			`(floats="exact")`, "v: list[float]", "requires(len(v) == 1 and 3 * v[0] == 3);t = lib.f(record(n=1, x=v));ensures(t.x[0] == v[0] / 3)",
			[]string{"result->x[0] is 0, and the spec expects 1/3"},
		},
		"one run of a family": {
			"int f(int i, int j) { return i == 2 && j == 1; }",
			"", "n: int", "x = [[lib.f(i, j) for j in range(n)] for i in range(n)];ensures(all(x[i][j] == 0 for i in range(n) for j in range(n)))",
			[]string{"f(2, 1)", "result is 1, and the spec expects 0"},
		},
		"a later stage": {
			"void set(long *v) { v[0] = 7; } long f(const long *v) { return v[v[0]]; }",
			"", "v: list[int]", "requires(len(v) == 1);w = v.copy();lib.set(w);r = lib.f(w);ensures(r == r)",
			[]string{"heap-buffer-overflow", "LGTM_NEW(long, 7)"},
		},
		"NaN": {
			"double f(double a, double b) { return a > b ? a : b; }",
			"", "a: float, b: float", "r = lib.f(a, b);ensures(r >= a)", []string{"__builtin_nan", "\nthis breaks k.py"},
		},
		"a narrowed factor that is not multiplied by zero": {
			"long f(int a, int b) { short t = a; return (long)t * b; }",
			"", "a: int, b: int", "r = lib.f(a, b);ensures(r == a * b)", []string{"does not fit short", "and the spec expects"},
		},
		"an unset total": {
			"int f(int a) { int s; return s + a; }",
			"", "a: int", "r = lib.f(a);ensures(r == a)", []string{"`s` is read before it is given a value", "result is -16843010"},
		},
		"a marker that fails on zeros": {
			"int f(void) { int *seen = malloc(4), r = *seen != 0; free(seen); return r; }",
			"", "", "r = lib.f();ensures(r == 1)", []string{"result is 0, and the spec expects 1"},
		},
		"a second free": {
			"void f(int n) { int *p = calloc(1, 4); *p = n; free(p); free(p); }", "", "n: int", "lib.f(n);ensures(True)", []string{"double-free"},
		},
		"a total of narrow squares": {
			"int f(const short *v, int n) { int s = 0; for (int k = 0; k < n; k++) s += v[k] * v[k]; return s; }",
			"", "v: list[int]", "r = lib.f(v, len(v));ensures(r >= 0)", []string{"signed integer overflow"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			u := newUser(t)
			u.write("k.c", "#include <stdlib.h>\n"+c.code+"\n")
			u.write("k.py", cHeader+"lib = load_c(\"k.c\")\n@spec"+c.options+"\ndef s("+c.params+") -> None:\n    "+strings.ReplaceAll(c.body, ";", "\n    ")+"\n")
			u.showsFault("k.py", c.phrases...)
		})
	}
}

func TestMainIsBuiltFromOddPathsAndSeveralFiles(t *testing.T) {
	need(t, "gcc")
	u, folder := newUser(t), `-a "b" $(c)'`
	u.write(folder+"/in c/f.h", "int step(void);\nstatic inline int f(int n) { return n + step(); }\n")
	u.write(folder+"/step.c", "int absent(void);\nint step(void) { return STEP; }\nint main(void) { return absent(); }\n")
	u.write(folder+"/user.c", "#include \"f.h\"\n")
	u.write(folder+"/k%s.py", cHeader+`lib = load_c("step.c", "user.c", include=["in c"], define={"STEP": "(3 > 2) * 2"})
@spec
def s(n: int) -> None:
    requires(n == 0)
    r = lib.f(n)
    ensures(r % 5 < 2)
`)
	u.showsFault("./"+folder+"/k%s.py", "result is 2\nthis breaks k%s.py:7: r % 5 < 2 is false")
	u.lgtm("verify", "./"+folder+"/k%s.py").expect(1, "save this as counterexample.c:", "int main(void)", "'-DSTEP=(3 > 2) * 2'")
}

func TestAFaultThatNothingShowsIsSaidToBeOne(t *testing.T) {
	u := newUser(t)
	u.write("k.c", "int f(const int *v) { const int *p = v - 1; return p[1]; }\n")
	u.write("k.py", cHeader+"lib = load_c(\"k.c\")\n@spec\ndef s(v: list[int]) -> None:\n    requires(len(v) == 1)\n    r = lib.f(v)\n    ensures(r == v[0])\n")
	u.lgtm("verify", "k.py").expect(1, "`v - 1` goes outside its array", "so that program may pass")
}

func userOfC(t *testing.T) *user {
	u := newUser(t)
	must(t, os.CopyFS(u.dir, os.DirFS(filepath.Join("testdata", "c"))))
	return u
}

func TestRunOnC(t *testing.T) {
	u := userOfC(t)
	for _, c := range []struct {
		status int
		phrase string
		args   []string
	}{
		{0, "3\n", []string{"sums.c", "total", "[1, 2]", "2"}},
		{0, "8\n", []string{"hints.py", "lib.twice", `{"n": 1, "x": [4]}`}},
		{0, "null\nout = [4]\n", []string{"sums.c", "add_up", "[1]", "1", "[3]"}},
		{0, "{\"n\":1,\"x\":[5]}\nt->levels[1] = [\"-inf\"]\n", []string{"sums.c", "shapes", `{"dims": [1, 5], "levels": [null, ["inf"]]}`, "true"}},
		{0, "holds", []string{"hints.py", "total_correct", "[1, 2]"}},
		{1, "sums.c:9:14: v[k] is out of range: it is item 2 of v, whose length is 2", []string{"sums.c", "total", "[1, 2]", "3"}},
		{1, "t->levels[1], whose length is 0", []string{"sums.c", "shapes", `{"dims": [1, 5], "levels": [null, []]}`, "1"}},
		{1, "is null", []string{"sums.c", "twice", "null"}},
		{2, "argument n: 2147483648 does not fit int", []string{"sums.c", "total", "[]", "2147483648"}},
		{2, "argument v: item 0: expected an integer", []string{"sums.c", "total", "[1.5]", "1"}},
		{2, "is not JSON", []string{"sums.c", "total", "", "1"}},
		{2, "one argument for each of (v, n)", []string{"sums.c", "total"}},
		{2, `has no field "m"`, []string{"sums.c", "twice", `{"m": 1}`}},
		{2, "cannot be given", []string{"sums.c", "twice", "3"}},
		{2, "`a->x`, which the spec's record leaves out", []string{"sums.c", "twice", `{"n": 0}`}},
		{2, "did you mean `total`", []string{"hints.py", "lib.totl"}},
		{2, "no `other = load_c(...)`", []string{"hints.py", "other.total"}},
		{2, "cannot find absent.c", []string{"absent.c", "f"}},
	} {
		u.lgtm(append([]string{"run"}, c.args...)...).expect(c.status, c.phrase)
	}
}

func TestHintsAndLemmasOnC(t *testing.T) {
	u := userOfC(t)
	u.lgtm("verify", "hints.py").expect(0, "uses total_correct", "uses squares_grow")
	// Each hint is taken at its loop: a false one is blamed.
	for _, change := range [][3]string{
		{"written_out", "out == sum(", "out == 1 + sum("},
		{"kept_apart", "s == sum(w", "s == 1 + sum(w"},
		{"meeting", "lambda lo, hi: hi - lo", "lambda lo, hi: lo - hi"},
	} {
		u := userOfC(t)
		u.replace("hints.py", change[1], change[2])
		u.lgtm("verify", "hints.py", "--spec", change[0]).expect(1, "unknown", "Correct the hint.", "(lib.")
	}
}

func TestExplainSpeaksOfC(t *testing.T) {
	u := userOfC(t)
	const hint = "    invariant(lib.add_up, 1, lambda p, out: 0 <= p.at <= len(v) and out == sum(v[k] for k in range(p.at)))\n"
	u.replace("hints.py", hint, "    # here\n")
	text := u.lgtm("explain", "hints.py", "--spec", "written_out").expect(0, "in_place(record(n=len(v), x=v))", "p++)  (sums.c:16)").out
	_, hints, _ := strings.Cut(text, "paste into the spec:\n")
	if !strings.Contains(hints, "invariant(lib.add_up, 1, lambda ") || strings.Contains(hints, ".array") {
		t.Fatalf("the hints are:\n%s", hints)
	}
	u.replace("hints.py", "    # here\n", hints)
	u.lgtm("verify", "hints.py", "--spec", "written_out").expect(0, "of hints")
}
