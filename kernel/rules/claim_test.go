package rules_test

import (
	"math/big"
	"strings"
	"testing"

	"lgtm/kernel/lang"
	"lgtm/kernel/puretest"
	"lgtm/kernel/rules"
)

// Each of these is True in CPython.
func TestFormulasMeanWhatTheyDoInPython(t *testing.T) {
	for _, text := range []string{
		"-7 // 2 == -4 and 7 // -2 == -4 and -7 % 2 == 1 and 7 % -2 == -1",
		"2 > 1 >= 1 != 0 and not 1 > 1 and not 0 >= 1",
		"sum(k for k in range(1, 8, 3)) == 12",
		"sum(k for k in range(7, 1, -3)) == 11",
		"sum(1 for k in range(3, 3, 2)) + sum(1 for k in range(3, 4, -2)) + sum(1 for k in range(4, 0, 3)) == 0",
		"sum(k * h for k in range(4) if k != 2 for h in range(k) if h > 0) == 9",
		"all(k < 2 for k in range(5) if k < 2) and not any(k < 2 for k in range(5) if k >= 2)",
		"fold_add(1e16 if k == 0 else 1.0 for k in range(3)) == 1e16",
		"fold_add(1e16 if k == 0 else 1.0 for k in range(2, -1, -1)) > 1e16",
		"fold_add(1.5 for k in range(3) if k != 1 for h in range(k + 1)) == 6.0",
		"fold_fma((0.1 if k == 1 else 1.0, 10.0 if k == 1 else -1.0) for k in range(2)) > 0.0",
		"fma(0.1, 10.0, -1.0) > 0.0 == 0.1 * 10.0 - 1.0",
		"0.0 == -0.0 and 0.0 <= -0.0 and not -0.0 < 0.0 and abs(-2.0) == 2.0",
		"NAN != NAN and same(NAN, NAN) and not (NAN >= NAN or NAN < 0.0 or finite(NAN))",
	} {
		text = strings.ReplaceAll(text, "NAN", "(1e308 * 10.0 * 0.0)")
		claim, err := rules.NewClaim(load(t, program(text, "return 0"))[0])
		must(t, err)
		if !puretest.Model(0).Holds(claim.Post()) {
			t.Errorf("%s is read as %v", text, claim.Post())
		}
	}
}

// formula is a spec whose ensures holds without failing, and does not once old is rewritten.
func formula(ensures, old, text string) scenario {
	source := `
def item(a: list[int], i: int) -> int:
    return a[i]
@predicate
def positive(a: list[int], i: int) -> bool:
    return a[i] > 0
@spec
def claim(a: list[int]) -> None:
    requires(len(a) > 0 and a[0] == 1)
    r = item(a, 0)
    x = [item(a, i) for i in range(len(a))]
    ensures(` + ensures + ")\n"
	return scenario{ensures, proof{source: source, each: second("x(i) == a[i]")}, []mistake{{text, rewritten(old, text), rules.Postcondition}}}
}

func claimScenarios() []scenario {
	return []scenario{
		formula("x[len(a) - 1] * 0 == 0", "x[len(a) - 1]", "x[len(a)]"),
		formula("x[0] * 0 == 0", "x[0]", "x[len(a) - len(a) - 1]"),
		formula("len(x) == len(a)", "len(x) ==", "len(x) <"),
		formula("positive(a, 0) or True", "positive(a, 0)", "positive(a, 1)"),
		formula("all(a[k] * 0 == 0 for k in range(len(a)))", "k in range(len(a))", "k in range(len(a) + 1)"),
		formula("all(True for k in range(a[0]))", "range(a[0])", "range(a[1])"),
		formula("all(a[k] * 0 == 0 for k in range(9) if k < len(a))", "if k <", "if k <="),
		formula("all(True for k in range(1) if a[k] > 0)", "range(1)", "range(2)"),
		formula("all(a[h] * 0 == 0 for k in range(len(a)) for h in range(k + 1))", "k + 1", "k + 2"),
		formula("all(a[k] == 2 for k in range(9)) or True", "a[k] == 2", "a[k] == 1"),
		formula("any(a[k] == 1 for k in range(9))", "any(a[k] == 1 for k in range(9))", "any(a[k] == 2 for k in range(9)) or True"),
		formula("sum(a[k] for k in range(len(a))) * 0 == 0", "k in range(len(a))", "k in range(-1, len(a))"),
		formula("all(a[k] * 0 == 0 for k in range(len(a) - 1, -1, -1))", "-1, -1)", "-2, -1)"),
		formula("all(a[k] * 0 == 0 for k in range(0, len(a), 2))", "len(a), 2", "len(a) + 1, 2"),
		formula("r == 1", "r == 1", "r == 2").and(
			mistake{"a requires fails", rewritten("len(a) > 0 and a[0] == 1", "a[0] == 1 and len(a) > 0"), rules.WellDefined},
			mistake{"an argument fails", rewritten("item(a, 0)", "item(a, 0 * a[1])"), rules.WellDefined},
			mistake{"a family's argument fails", rewritten("[item(a, i)", "[item(a, i + 0 * a[i + 1])"), rules.WellDefined},
			mistake{"a family's size fails", rewritten("range(len(a))]", "range(0 * a[1])]"), rules.WellDefined},
			mistake{"a run of a family fails", rewritten("range(len(a))]", "range(len(a) + 1)]"), rules.Safety},
			mistake{"a second ensures is false", rewritten("ensures(r == 1)", "ensures(r == 1)\n    ensures(r == 2)"), rules.Postcondition},
			mistake{"a run in a goal about formulas", first("pure", rules.Summary{Run: 1}), "no component may run"},
			mistake{"a number as a formula", spoilt(func(s *lang.Spec) { s.Ensures[0] = &lang.Expr{Op: lang.IntLit, Int: big.NewInt(1)} }), "must be a bool"},
			mistake{"a name twice", spoilt(func(s *lang.Spec) { s.Components[1].Name = "r" }), "r is bound twice"},
			mistake{"a result as an argument", spoilt(func(s *lang.Spec) { s.Components[1].Args[1] = variable("r") }), "r is not in scope"},
			mistake{"a single run as a family", spoilt(func(s *lang.Spec) { s.Ensures[0] = &lang.Expr{Op: lang.Result, Name: "r"} }), "r is not a family"},
			mistake{"a family of lists", spoilt(func(s *lang.Spec) { s.Components[1].Callee = &lang.Func{Result: lang.IntList} }), "cannot return lists"},
			mistake{"a family with a copy", spoilt(func(s *lang.Spec) {
				s.Copies, s.Components[1].Args[0] = []lang.Copy{{Name: "out", Of: "a", Type: lang.IntList}}, variable("out")
			}), "goes to one run"},
		),
	}
}
