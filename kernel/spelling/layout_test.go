package spelling

import (
	"testing"
	"testing/fstest"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

const header = `import numpy as np
from numpy.typing import NDArray
from lgtm import ensures, spec
from lgtm.arrays import Matrix
def halves(t):
    return np.zeros(3), t[0, 0] + 1
@spec
def s(t: Matrix[np.int64], use: NDArray[np.bool_], a: int, b: int) -> None:
    pair = halves(t)
`

func claimOf(t *testing.T, formula string) *rules.Claim {
	t.Helper()
	file, errs := front.NewLoader().LoadSource("s.py", fstest.MapFS{"s.py": {Data: []byte(header + "    ensures(" + formula + ")\n")}})
	if len(errs) > 0 {
		t.Fatal(errs)
	}
	claim, err := rules.NewClaim(file.Specs[0])
	if err != nil {
		t.Fatal(err)
	}
	return claim
}

func TestFormulasComeBackAsTheyWereWritten(t *testing.T) {
	for _, formula := range []string{
		"t[a, b] < t.shape[0] + t.shape[1]",
		"t[a + 1, b - 1] == t[0, b]",
		"use[a] and not use[b]",
		"use[a] == (a < b)",
		"sum(1 if use[k] else 0 for k in range(0, a)) == 1",
		"len(pair[0]) == pair[1]",
	} {
		claim := claimOf(t, formula)
		if got := New(claim).Text(claim.Ensures[0].Holds); got != formula {
			t.Errorf("%s is written as %s", formula, got)
		}
	}
}

func TestPositionsInAFlatMatrixGetTwoAxes(t *testing.T) {
	claim := claimOf(t, "True")
	matrix, cols, a := claim.Params[0], logic.App(claim.Params[2]), logic.Var("a", logic.Int)
	isZero := logic.Fn("c", func(c *logic.Term) *logic.Term { return logic.Eq(logic.App(matrix, c), logic.Zero) })
	for want, term := range map[string]*logic.Term{
		"t[0, 1]":                            logic.App(matrix, logic.One),
		"t.size":                             logic.Len(matrix),
		"t[a // t.shape[1], a % t.shape[1]]": logic.App(matrix, a),
		"t[a - 1, t.shape[1] - 1]":           logic.App(matrix, logic.Sub(logic.Mul(a, cols), logic.One)),
		"all(all(t[i, j] == 0 for j in range(0, t.shape[1])) for i in range(0, t.shape[0]))": logic.All(logic.Zero, logic.Len(matrix), isZero),
		"all(all(t[i, j] == 0 for j in range(0, t.shape[1])) for i in range(0, a))":          logic.All(logic.Zero, logic.Mul(a, cols), isZero),
	} {
		if got := New(claim).Text(term); got != want {
			t.Errorf("%v is written as %s", term, got)
		}
	}
}
