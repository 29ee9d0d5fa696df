package front

import (
	"fmt"
	"strings"
	"testing"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

const arrayImports = "import numpy as np\nfrom numba import njit\nfrom numpy.typing import NDArray\n" +
	"from lgtm import ensures, invariant, record, requires, spec\nfrom lgtm.arrays import Matrix\n"

func onlySpec(t *testing.T, text string) *lang.Spec {
	t.Helper()
	file, errors := loadText(arrayImports + text)
	if len(errors) > 0 || len(file.Specs) != 1 {
		t.Fatalf("%s\n%v", text, errors)
	}
	return file.Specs[0]
}

func TestLoweringOfArrays(t *testing.T) {
	const head = "def f(n: int, a: NDArray[np.int8], t: Matrix[np.int8]):\n "
	for _, test := range [][2]string{
		{"a[0] = t[0, n]", "assert 0 < t.rows; assert 0 <= n and n < t.cols; store a, 0, t[0 * t.cols + n]"},
		{"return np.int16(a[0]) * a[1]", "return a[0] * a[1]"},
		{"a[0] += 1", "assert a[0] + 1 < 128; store a, 0, a[0] + 1"},
		{"for i, v in enumerate(a):\n a[i] = v", "for i in 0, len(a) {let v = a[i] in store a, i, v}"},
		{"row = a[1:]\nreturn row[0]", "let row.size = max(len(a) - 1, 0) in assert 0 < row.size; return a[1]"},
		{"a[:] = 0", "for t1 in 0, len(a) {store a, t1, 0}"},
		{"if n < 0:\n raise ValueError", "assert not n < 0"},
		{"if a.ndim == 2:\n return a[0, 0]\nreturn 1", "return 1"},
		{"return a, len(a)", "return"},
	} {
		text := arrayImports + head + strings.ReplaceAll(test[0], "\n", "\n ")
		f, _, errors := NewLoader().FunctionSource("main.py", "f", folder("main.py", text))
		if len(errors) > 0 {
			t.Errorf("%s\n%v", test[0], errors)
		} else if got := outline(f.Body); got != test[1] {
			t.Errorf("%s\ngot    %s\nwanted %s", test[0], got, test[1])
		}
	}
}

func TestImplicitPreconditions(t *testing.T) {
	spec := onlySpec(t, "@njit\ndef f(a, n):\n return np.empty(n, np.uint8)\n"+
		"@spec\ndef s(a: NDArray[np.bool_], n: int) -> None:\n requires(n > 0)\n r = f(a, n)\n ensures(len(r) == n)\n")
	var got []string
	for _, formula := range spec.Requires {
		got = append(got, interp.Source(formula))
	}
	const wanted = `len(a) < 9223372036854775808 and all(0 <= a[k] and a[k] < 2 for k in range(len(a)))
n > 0
-9223372036854775808 <= n and n < 9223372036854775808
all(0 <= empty'1[k] and empty'1[k] < 256 for k in range(len(empty'1)))`
	if strings.Join(got, "\n") != wanted || len(spec.Signature.Params) != 2 {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestEachAllocationHasItsOwnArbitraryItems(t *testing.T) {
	spec := onlySpec(t, "def g():\n return np.empty(1, int)[0]\n"+
		"def f():\n xs = [g(), g()]\n for k in range(2):\n  xs.append(g())\n return xs\n"+
		"@spec\ndef s() -> None:\n r = f()\n ensures(True)\n")
	var pools []interp.Value
	for i := range int64(len(spec.Params)) {
		pools = append(pools, interp.List([]interp.Value{interp.Int(10*i + 1), interp.Int(10*i + 2)}))
	}
	if got := fmt.Sprint(interp.NewMachine(1000).RunSpec(spec, pools).Results); got != "[[1, 11, 21, 22]]" {
		t.Errorf("got %s", got)
	}
}

func TestNoGeneratorCapturesAPartOfAResult(t *testing.T) {
	spec := onlySpec(t, "def f(n):\n return np.zeros((1, n), int)\n"+
		"@spec\ndef s(n: int) -> None:\n t = f(n)\n ensures(all(t.shape[1] == 3 and t[0, n] == 0 for n in range(3)))\n")
	for n, wanted := range map[int64]interp.Status{3: interp.Holds, 2: interp.Fails} {
		if run := interp.NewMachine(1000).RunSpec(spec, []interp.Value{interp.Int(n)}); run.Status != wanted {
			t.Errorf("n = %d: %v", n, run.Failure)
		}
	}
}

func TestInstancesWithTheSameCodeAreOneFunction(t *testing.T) {
	spec := onlySpec(t, "def f(a):\n return a[0]\ndef g(a):\n return a[0] + 1\n"+
		"@spec\ndef s(a: NDArray[np.int8], b: list[int]) -> None:\n f(a)\n f(b)\n g(a)\n g(b)\n ensures(True)\n")
	if runs := spec.Components; runs[0].Callee != runs[1].Callee || runs[2].Callee == runs[3].Callee {
		t.Error("f should have one instance, and g two")
	}
}

func TestHintsNameFieldsViewsAndAxes(t *testing.T) {
	spec := onlySpec(t, "def f(A, t):\n t.fill(0)\n row = A.data[A.lo:]\n for v in row:\n  t[0, 0] = v\n"+
		"@spec\ndef s(a: NDArray[np.int8], u: Matrix[np.int8]) -> None:\n w = u.copy()\n f(record(data=a, lo=1), w)\n"+
		" invariant(f, 1, lambda A, row, t, position: position <= len(row) <= len(A.data) + t.shape[1])\n ensures(True)\n")
	const wanted = "t2 <= row.size and row.size <= len(A.data) + t.cols"
	if h := spec.Hints[0]; interp.Source(h.Body) != wanted || h.Loop.Name != "t2" {
		t.Errorf("got %s at the loop of %s", interp.Source(h.Body), h.Loop.Name)
	}
}

func TestEarlierExportsKeepTheirNegativeLiterals(t *testing.T) {
	for earlier, wanted := range map[bool]string{false: "return a[len(a) - 1]", true: "return a[-1]"} {
		loader := NewLoader()
		loader.NegativeLiteralsFail = earlier
		f, _, errors := loader.FunctionSource("main.py", "f", folder("main.py", "def f(a: list[int]):\n return a[-1]\n"))
		if len(errors) > 0 || outline(f.Body) != wanted {
			t.Errorf("wanted %s: %v", wanted, errors)
		}
	}
}
