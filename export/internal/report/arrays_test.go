package report

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lgtm/kernel"
	"lgtm/kernel/lang"
)

const arraysHeader = `import numpy as np
from numpy.typing import NDArray
from lgtm import ensures, invariant, requires, spec
from lgtm.arrays import Matrix
`

// verdictOn takes a file whose own code starts on line 5.
func verdictOn(t *testing.T, code string) *kernel.Result {
	t.Helper()
	path, v := filepath.Join(t.TempDir(), "arrays.py"), kernel.NewVerifier()
	if err := os.WriteFile(path, []byte(arraysHeader+code), 0o600); err != nil {
		t.Fatal(err)
	}
	file, errs := v.Load(path)
	if len(errs) > 0 {
		t.Fatal(errs)
	}
	return v.Verify(file.Specs[0])
}

func wantEvidence(t *testing.T, r *kernel.Result, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(Evidence(r), part) {
			t.Errorf("no %q in:\n%s", part, Evidence(r))
		}
	}
}

func TestAFailureThatDependsOnEmptyCanBeRepeated(t *testing.T) {
	r := verdictOn(t, `def fresh(a):
    return np.empty(len(a), np.int64)
@spec
def s(a: NDArray[np.int64]) -> None:
    out = fresh(a)
    ensures(all(out[k] == 1 for k in range(len(out))))
`)
	wantEvidence(t, r, "depends on what np.empty held", "empty_line6 = [")
	var args []string
	for _, arg := range append(kernel.Arguments(r.Spec, r.Counterexample.Args), r.Counterexample.Arbitrary...) {
		args = append(args, string(kernel.JSON(arg.Value)))
	}
	if outcome, errs := kernel.Run(r.Spec.Pos.File.Path, "s", args); len(errs) > 0 || !strings.Contains(outcome.Text, r.Counterexample.Reason) {
		t.Errorf("on %q it gives %v, %v", args, outcome, errs)
	}
	if outcome, _ := kernel.Run(r.Spec.Pos.File.Path, "s", args[:1]); !outcome.OK {
		t.Errorf("with ones it gives %v", outcome)
	}
}

func TestAFailureInARoutineIsAtItsCall(t *testing.T) {
	r := verdictOn(t, `def top(a):
    unused = np.empty(1)
    return a.max()
@spec
def s(a: NDArray[np.int64]) -> None:
    m = top(a)
    ensures(m == m)
`)
	if wantEvidence(t, r, "arrays.py:7: in lgtm's model of NumPy's function"); r.Counterexample.Arbitrary != nil {
		t.Errorf("np.empty is blamed:\n%s", Evidence(r))
	}
}

func TestAFalseFormulaIsQuotedWithItsAxes(t *testing.T) {
	const start = "@spec\ndef s(t: Matrix[np.int64], j: int) -> None:\n    requires(t.shape[0] > 0 and t.shape[1] > 0)\n"
	wantEvidence(t, verdictOn(t, start+"    ensures(t[0, 0] == t.shape[1])\n"), "t[0, 0] is ", "but t.shape[1] is ")
	wantEvidence(t, verdictOn(t, start+"    ensures(t[0, j] == t[0, j])\n"), "an index of t[0, j] is off its axis")
}

func TestHintsCountOnlyTheLoopsOfTheSource(t *testing.T) {
	r := verdictOn(t, `def last(a):
    b = a.copy()
    b[:] = 0
    s = 0
    for x in a:
        s = x
    return s
@spec
def s(a: NDArray[np.int64]) -> None:
    r = last(a)
    invariant(last, 1, lambda position, s: position < 0)
    ensures(len(a) == 0 or r == a[len(a) - 1])
`)
	if r.Spec.Hints[0].Loop.Pos.Line != 9 {
		t.Errorf("loop 1 is at %v", r.Spec.Hints[0].Loop.Pos)
	}
	wantEvidence(t, r, "invariant(last, 1, lambda position, s: ...)")
}

func TestALongListIsAbbreviated(t *testing.T) {
	list := lang.Value{Type: lang.IntList, Items: slices.Repeat([]lang.Value{{Type: lang.Bool}}, 5_000)}
	if text := display(list, 0); strings.Count(text, "False") != 20 || !strings.Contains(text, "False, ... 4980 more ..., False") {
		t.Errorf("it is shown as %s", text)
	}
}
