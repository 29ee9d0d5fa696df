package interp_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

const sample = `from lgtm import ensures, first, lemma, requires, spec

def work(a: list[int], n: int) -> int:
    s = 0
    for k in range(len(a)):
        if a[k] < 0:
            break
        s += a[k]
        a[k] = s
    while n == 1:
        pass
    while n == 2:
        s = s * s + 2
    while n == 3:
        w = [0] * 1000000
    return s

def item(a: list[int], i: int) -> int:
    return a[i]

@spec
def claim(a: list[int], n: int) -> None:
    requires(n >= 0)
    out = a.copy()
    s = work(out, n)
    x = [[item(a, j) for j in range(i + 1)] for i in range(len(a))]
    lemma(lambda: first(1, n, lambda k: a[k] < 0) == 0)
    ensures(all(out[i] == sum(x[i][j] for j in range(len(x[i]))) for i in range(len(a))))
`

func parse(t *testing.T, params []lang.Param, texts ...string) []interp.Value {
	t.Helper()
	args, err := interp.ParseArgs(params, texts)
	if err != nil {
		t.Fatal(err)
	}
	return args
}

func TestRunSpec(t *testing.T) {
	spec := loadSpec(t, sample)
	for _, test := range []struct {
		a, n   string
		status interp.Status
		shows  string
	}{
		{"[1, 2]", "0", interp.Holds, "[3 [[1], [1, 2]]] [1, 3] <nil>"},
		{"[1, 2]", "-1", interp.Unmet, "main.py:23:5: n >= 0 is false: n is -1"},
		{"[1, -2]", "0", interp.Fails, "main.py:28:17: for i = 1: out[i] is -2, but sum(x[i][j] for j in range(len(x[i]))) is -1"},
		{"[]", "1", interp.Fails, "main.py:10:5: this loop never ends: it reaches an iteration that changes nothing"},
		{"[]", "2", interp.OutOfBudget, "<nil>"},
		{"[]", "3", interp.OutOfBudget, "<nil>"},
	} {
		args := parse(t, spec.Params, test.a, test.n)
		run := interp.NewMachine(1_000_000).RunSpec(spec, args)
		out, _ := run.Env.Lookup("out")
		if got := fmt.Sprint(run.Results, out, run.Failure); run.Status != test.status || !strings.HasSuffix(got, test.shows) {
			t.Errorf("%s, %s: status %d, %s", test.a, test.n, run.Status, got)
		}
		if args[0].String() != test.a {
			t.Errorf("the argument %s became %s", test.a, args[0])
		}
	}
}

func TestMemoryIsBounded(t *testing.T) {
	work := loadSpec(t, sample).Components[0].Callee
	for _, n := range []string{"2", "3"} {
		if _, err := interp.NewMachine(math.MaxInt).Call(work, parse(t, work.Params, "[]", n)); !errors.Is(err, interp.ErrMemory) {
			t.Errorf("n = %s: %v", n, err)
		}
	}
}

func TestRationalsAreBoundedAndCanCycle(t *testing.T) {
	spec := loadSpec(t, `from lgtm import ensures, spec
def work(x: float, n: int) -> None:
    while n == 1:
        x = 1 / x
    while n == 2:
        x = x * x
    while n == 3:
        x /= 3
@spec(floats="exact")
def claim(x: float, n: int) -> None:
    work(x, n)
    ensures(True)
`)
	for n, wanted := range map[string]string{"1": "same state every 2 iterations", "2": "out of budget", "3": "out of budget"} {
		_, err := interp.NewMachine(10_000_000).Call(spec.Components[0].Callee, parse(t, spec.Params, `"2/3"`, n))
		if !strings.Contains(fmt.Sprint(err), wanted) {
			t.Errorf("n = %s: %v", n, err)
		}
	}
}

func TestPiecesOfPrograms(t *testing.T) {
	spec := loadSpec(t, sample)
	var loop *lang.Cmd
	spec.Components[0].Callee.Body.Walk(func(c *lang.Cmd) {
		if c.Kind == lang.For {
			loop = c
		}
	})
	m, s := interp.NewMachine(1000), interp.Ref(&interp.Block{Cell: interp.Int(10)})
	env := (*interp.Env)(nil).BindAll(spec.Params, parse(t, spec.Params, "[-5, 5, -1]", "3")).Bind("s", s)
	for k, wanted := range []interp.Exit{interp.Break, interp.Normal} {
		if outcome, err := m.Exec(loop.Body, env.Bind("k", interp.Int(int64(k)))); err != nil || outcome.Exit != wanted {
			t.Errorf("iteration %d: %v, %v", k, outcome, err)
		}
	}
	if a, _ := env.Lookup("a"); a.String() != "[-5, 15, -1]" || s.Block().Cell.String() != "15" {
		t.Errorf("a is %s and s is %s", a, s.Block().Cell)
	}
	var failure *interp.Failure
	if _, err := m.Exec(loop.Body, env); !errors.As(err, &failure) || failure.Cause != interp.IllFormed {
		t.Errorf("with no k: %v", err)
	}
	for n, wanted := range map[int64]string{3: "2", 2: "2", -4: "1"} {
		if got, err := m.Eval(spec.Hints[0].Body.Args[0], env.Bind("n", interp.Int(n))); err != nil || got.String() != wanted {
			t.Errorf("first up to %d: %v, %v", n, got, err)
		}
	}
}

func TestArithmeticAroundTheWordSize(t *testing.T) {
	var numbers []*big.Int
	for _, bits := range []uint{0, 1, 31, 32, 62, 63, 64} {
		for offset := range int64(3) {
			n := new(big.Int).Add(new(big.Int).Lsh(big.NewInt(1), bits), big.NewInt(offset-1))
			numbers = append(numbers, n, new(big.Int).Neg(n))
		}
	}
	for _, x := range numbers {
		for _, y := range numbers {
			a, b := interp.Big(x), interp.Big(y)
			got := fmt.Sprint(interp.Add(a, b), interp.Sub(a, b), interp.Mul(a, b), interp.Abs(a), interp.Cmp(a, b))
			if wanted := fmt.Sprint(new(big.Int).Add(x, y), new(big.Int).Sub(x, y), new(big.Int).Mul(x, y), new(big.Int).Abs(x), x.Cmp(y)); got != wanted {
				t.Errorf("%v and %v: got %s, wanted %s", x, y, got, wanted)
			}
			if y.Sign() == 0 {
				continue
			}
			q, r := interp.Div(a, b), interp.Mod(a, b)
			if !interp.Equal(interp.Add(interp.Mul(q, b), r), a) || interp.Sign(r)*y.Sign() < 0 || r.Big().CmpAbs(y) >= 0 {
				t.Errorf("%v divided by %v is %v, remainder %v", x, y, q, r)
			}
		}
	}
}

func TestJSON(t *testing.T) {
	for _, test := range []struct {
		typ          lang.Type
		text, wanted string
	}{
		{lang.Int, " -123456789012345678901234567890 ", "-123456789012345678901234567890"},
		{lang.Bool, "true", "true"},
		{lang.IntList, "[]", "[]"},
		{lang.FloatList, `[1, -0.0, "-Infinity", "nan", 1e16, "5e-324", 1e999, ".5"]`, `["1.0","-0.0","-inf","nan","1e+16","5e-324","inf","0.5"]`},
		{lang.RatList, `[1, 0.1, "-2/4", "010/03", "1e3", ".5", "7."]`, `["1","1/10","-1/2","10/3","1000","1/2","7"]`},
		{lang.Rat, `"nan"`, `expected an exact float such as 1.5 or "1/3", found "\"nan\""`},
		{lang.Int, "1.0", `expected an integer, found "1.0"`},
		{lang.Int, "", `expected an integer, but "" is not JSON`},
		{lang.Bool, "1", `expected true or false, found "1"`},
		{lang.Float, `"0x1p3"`, `expected a float such as 1.5 or "inf", found "\"0x1p3\""`},
		{lang.IntList, "[1, null]", `item 1: expected an integer, found "null"`},
		{lang.IntList, "null", `expected a list of integers such as [1, 2], found "null"`},
	} {
		v, err := interp.ParseJSON(test.text, test.typ)
		got := fmt.Sprint(err)
		if err == nil {
			encoded, _ := json.Marshal(interp.FromLang(v.Lang(test.typ)))
			got = string(encoded)
		}
		if got != test.wanted {
			t.Errorf("%s as %s: %s", test.text, test.typ, got)
		}
	}
}

func TestSourceKeepsNeededParentheses(t *testing.T) {
	for _, formula := range []string{
		"n - (n - 1) == (n + 1) * -(n // 2)",
		"(n < 1) == (not (n > 0 or n < 0) and True)",
		"(1 if n > 0 else 2) + len(a) > sum(k for k in range(n, 0, -2) if k > 1 for h in range(k))",
	} {
		spec := loadSpec(t, "from lgtm import ensures, spec\n@spec\ndef claim(a: list[int], n: int):\n    ensures("+formula+")\n")
		if got := interp.Source(spec.Ensures[0]); got != formula {
			t.Errorf("%s became %s", formula, got)
		}
	}
}

func BenchmarkSteps(b *testing.B) {
	spec := loadSpec(b, sample)
	items := make([]interp.Value, 30)
	for i := range items {
		items[i] = interp.Int(int64(i))
	}
	m := interp.NewMachine(math.MaxInt)
	for b.Loop() {
		m.RunSpec(spec, []interp.Value{interp.List(items), interp.Int(0)})
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(m.Steps), "ns/step")
}
