package front

import (
	"os"
	"strings"
	"testing"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

const exactSpec = "@spec(floats=\"exact\")\n"

func TestExactFloatsAcceptWhatBinary64Refuses(t *testing.T) {
	raw, err := os.ReadFile("testdata/errors/binary64.py")
	if err != nil {
		t.Fatal(err)
	}
	if file, errors := loadText(strings.Replace(string(raw), "@spec\n", exactSpec, 1)); len(errors) > 0 || !file.Specs[0].Exact {
		t.Error(errors)
	}
	for name, refused := range map[string]bool{"faithful": false, "unfaithful": true} {
		if _, _, errors := NewLoader().Function("testdata/errors/binary64.py", name); Failed(errors) != refused {
			t.Errorf("%s alone gives %v", name, errors)
		}
	}
}

func TestExactFormulas(t *testing.T) {
	const head = "from lgtm import ensures, finite, fma, fold_add, fold_fma, same, spec\n" + exactSpec +
		"def claim(n: int, x: float, v: list[float]) -> None:\n    ensures("
	for source, want := range map[string]string{
		"same(fma(x, x, n), 0.1)": "x * x + float(n) == 0.1",
		"n / (n + 1) < 1":         "float(n) / float(n + 1) < 1.0",
		"finite(x)":               "True",
		"finite(v[n])":            "v[n] == 0.0 or True",
		"fold_add(x for k in range(n)) == fold_fma((x, v[k]) for k in range(n))": "sum(x for k in range(n)) == sum(x * v[k] for k in range(n))",
	} {
		file, errors := loadText(head + source + ")\n")
		if len(errors) > 0 {
			t.Fatal(errors)
		}
		formula := file.Specs[0].Ensures[0]
		if got := interp.Source(formula); got != want {
			t.Errorf("%s became %s", source, got)
		}
		lower.Walk(formula, func(e *lang.Expr) {
			if e.Type == lang.Float || e.Type == lang.FloatList {
				t.Errorf("%s keeps the double %s", source, interp.Source(e))
			}
		})
	}
}

func TestOneFunctionServesBothKindsOfSpec(t *testing.T) {
	const body = "(x: float) -> None:\n    r = f(x)\n    invariant(f, 1, lambda x: x == x)\n    ensures(r == r)\n"
	file, errors := loadText("from lgtm import ensures, invariant, spec\n" +
		"def f(x: float) -> float:\n    for k in range(2):\n        x /= 2\n    return x\n" +
		exactSpec + "def first" + body + "@spec()\ndef bits" + body + exactSpec + "def second" + body)
	if len(errors) > 0 {
		t.Fatal(errors)
	}
	callee := func(i int) *lang.Func { return file.Specs[i].Components[0].Callee }
	if callee(0) != callee(2) || callee(0).Result != lang.Rat || callee(1).Result != lang.Float {
		t.Errorf("the functions are %+v, %+v and %+v", callee(0), callee(1), callee(2))
	}
	for i, spec := range file.Specs {
		found := false
		callee(i).Body.Walk(func(c *lang.Cmd) { found = found || c == spec.Hints[0].Loop })
		if !found || spec.Hints[0].Func != callee(i) || spec.Hints[0].Params[0].Type != callee(i).Result {
			t.Errorf("the hint of %s is about another function", spec.Name)
		}
	}
}

func TestEachAccessorHasItsLikeForFloats(t *testing.T) {
	loader := NewLoader()
	formats := loader.builtIn.open(formatsPath)
	// body is the code of a definition, with what the types change taken out.
	body := func(name string) string {
		s := formats.bindings[name][0].Stmt
		text := strings.Join(formats.file.Lines[s.Body[0].Pos.Line-1:s.EndLine], "\n")
		return strings.NewReplacer("_f64", "", "0.0", "0").Replace(text)
	}
	accessors := 0
	for name := range formats.bindings {
		if !strings.HasSuffix(name, "_get") {
			continue
		}
		if accessors++; formats.bindings[name+"_f64"] == nil || body(name) != body(name+"_f64") {
			t.Errorf("%s_f64 is missing, or is not %[1]s on floats", name)
		}
	}
	if accessors == 0 {
		t.Error("there is no accessor")
	}
}
