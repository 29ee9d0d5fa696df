package kernel_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"lgtm/kernel"
)

func verifyText(t *testing.T, text string) *kernel.Result {
	t.Helper()
	verifier := kernel.NewVerifier()
	source := "from lgtm import ensures, requires, spec\n" + text
	file, errs := verifier.LoadFS("k.py", &fstest.MapFS{"k.py": {Data: []byte(source)}})
	if len(errs) > 0 {
		t.Fatal(errs)
	}
	return verifier.Verify(file.Specs[len(file.Specs)-1])
}

func TestNarrowPreconditionsAreWarnedOf(t *testing.T) {
	const source = `
def clear(a: list[int], n: int) -> None:
    for k in range(n):
        a[k] = 0

def kernel(a: list[int], n: int) -> None:
    clear(a, n)

@spec
def clears(a: list[int], b: list[int], n: int) -> None:
    requires(0 <= n <= len(a) and SLIP)
    out = a.copy()
    kernel(out, n)
    ensures(all(out[k] == 0 for k in range(n)))
`
	for slip, want := range map[string][]string{
		"True":          nil,
		"len(a) == 300": nil,
		"all(b[k] < 0 < b[k] for k in range(len(b)))": {"k.py:11:1", "has an item in `b`,"},
		"n < 1":                {"k.py:4:5", "enters this loop"},
		"len(a) + len(b) == 0": {"`a` or `b`", "enters this loop"},
	} {
		r := verifyText(t, strings.Replace(source, "SLIP", slip, 1))
		got := fmt.Sprint(r.Warnings)
		if r.Verdict != kernel.Proved || (len(r.Warnings) == 0) != (want == nil) {
			t.Errorf("with %s: %s, %s", slip, r.Verdict, got)
		}
		for _, phrase := range want {
			if !strings.Contains(got, phrase) {
				t.Errorf("with %s: no %q in %s", slip, phrase, got)
			}
		}
	}
}
