package cfront_test

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/refute"
)

const tooMuch = "operations to translate"

// Each of these takes a second or more, as it uses up the limit on work.
var slowLimits = map[string]example{
	"nested arrays":   {"S s[1000][1000];", tooMuch},
	"doubling fields": {"typedef S S0;" + numbered("typedef struct { S%[2]d a, b; } S%[1]d;", 24) + "S24 s;", tooMuch},
	"many cases":      {"switch (n) {" + numbered("case %[1]d: a[%[2]d]++;", 1500) + "}", tooMuch},
	"many breaks":     {"switch (n) {" + numbered("case %[1]d: a[%[2]d]++; break;", 6000) + "}", tooMuch},
	"many loops":      {strings.Repeat("while (*a) --*a;", 8000), tooMuch},
	"many branches":   {numbered("int v%[1]d = a[%[2]d]; if (v%[1]d) n = 1;", 8000), tooMuch},
	"many calls":      {"int g(int n) { return n; } F {" + strings.Repeat("g(n);", 20000) + "return 0; }", tooMuch},
	"many globals":    {numbered("int v%[1]d = %[2]d;", 5000) + "F {" + numbered("n = v%[1]d + %[2]d;", 5000) + "return 0; }", tooMuch},
	"slow widening":   {"int v0 = 0;" + numbered("int v%[1]d = 0 * %[2]d;", 2000) + "while (n--) {" + numbered("v%[2]d = v%[1]d;", 2000) + "v2000++; }", tooMuch},
}

var limits = map[string]example{
	"nested loops":   {numbered("for (int i%[1]d = 0; i%[1]d < n; i%[1]d++) ", 40) + "n--;", tooMuch},
	"doubling calls": {"int g0(int n) { return n; }" + numbered("int g%[1]d(int n) { return g%[2]d(n) - g%[2]d(n); }", 40) + "F { return g40(n); }", tooMuch},
	"doubling loops": {"void g0(int n) {}" + numbered("void g%[1]d(int n) { while (n--) { g%[2]d(n); g%[2]d(n); } }", 40) + "F { g40(n); return 0; }", tooMuch},
	"deep calls":     {"int g0(void) { return 0; }" + numbered("int g%[1]d(void) { return g%[2]d(); }", 60) + "F { return g60(); }", "nested more than 50"},
	"many structs":   {"S s[100000];", "at most 2000"},
	"many allocated": {"S *s = malloc(1000000000 * sizeof *s);", "at most 2000"},
	"many returns":   {"int g(int *a) {" + numbered("if (a[%[1]d]) return %[2]d;", 3000) + "return 0; } F { return g(a); }", tooMuch},
	"long division":  {"return n" + strings.Repeat(" / (n - 3)", 200) + ";", "2"},
	"long condition": {"return n" + strings.Repeat(" && a[0] + n", 200) + ";", "1"},
	"large array":    {"int v[1000000] = {1}; return 7;", "too long"},
	"many commands":  {strings.Repeat("n = 0;", 11000), "more than 20000 commands"},
}

func TestLimits(t *testing.T) {
	examples := maps.Clone(limits)
	if os.Getenv("LGTM_LONG") != "" {
		maps.Copy(examples, slowLimits)
	}
	for name, e := range examples {
		t.Run(name, func(t *testing.T) {
			if got, _ := verdictOf(exampleSpec, e.source(), exampleArguments...); !strings.Contains(got, e.want) {
				t.Errorf("got %s, want %s", got, e.want)
			}
		})
	}
}

// FuzzTranslate checks that any spec and C give an error at a real place, or programs that the interpreter can run.
func FuzzTranslate(f *testing.F) {
	for _, e := range slices.Concat(results, failures, undefined, unsupported) {
		f.Add(exampleSpec, strings.TrimPrefix(strings.Replace(e.source(), "@", "", 1), headers))
	}
	for _, call := range calls {
		f.Add(callingSpec(call.options, call.runs), strings.TrimPrefix(calledFunctions, headers))
	}
	f.Fuzz(func(t *testing.T, python, c string) {
		specs, fault := load(python, headers+c)
		if fault != nil && (fault.Message == "" || fault.Pos.File == nil) {
			t.Fatalf("misplaced error %v", fault)
		}
		for _, spec := range specs {
			for _, args := range refute.Samples(spec, 1) {
				if r := interp.NewMachine(10_000).RunSpec(spec, args); r.Failure != nil && r.Failure.Cause == interp.IllFormed {
					t.Fatalf("%s on %v: %v", spec.Name, args, r.Failure)
				}
			}
		}
	})
}
