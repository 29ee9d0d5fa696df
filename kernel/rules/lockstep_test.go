package rules_test

import (
	"strings"

	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

// program is a spec of a function with these lines, for a position i of a list a.
func program(ensures string, lines ...string) string {
	return `
def identity(n: int) -> int:
    return n
def f(a: list[int], i: int) -> int:
    ` + strings.Join(lines, "\n    ") + `
@spec
def claim(a: list[int], i: int) -> None:
    requires(0 <= i < len(a))
    r = f(a, i)
    ensures(` + ensures + ")\n"
}

var (
	belowRange = mistake{"i may be -1", rewritten("0 <= i", "-1 <= i"), rules.Safety}
	aboveRange = mistake{"i may be len(a)", rewritten("i < len(a))", "i <= len(a))"), rules.Safety}
	offByOne   = mistake{"another result", rewritten("ensures(r ==", "ensures(r + 1 =="), rules.Postcondition}
)

// reading is a program that reads a[i] at one place, and returns result.
func reading(name, result string, lines ...string) scenario {
	return scenario{name, proof{source: program("r == "+result, lines...)}, []mistake{belowRange, aboveRange, offByOne}}
}

func (s scenario) by(moves ...move) scenario {
	s.proof.moves = moves
	return s
}

func (s scenario) and(errors ...mistake) scenario {
	s.errors = append(s.errors, errors...)
	return s
}

func returning(name, result string, lines ...string) scenario {
	return scenario{name, proof{source: program("r == "+result, lines...)}, []mistake{offByOne}}
}

func variable(name string) *lang.Expr { return &lang.Expr{Op: lang.Var, Name: name} }

func lockstepScenarios() []scenario {
	return []scenario{
		reading("Ret", "a[i]", "return a[i]").and(
			mistake{"an unknown variable", spoilt(func(s *lang.Spec) { command(s, lang.Return).Args[0] = variable("z") }), "z is not in scope"},
			mistake{"a list as a position", spoilt(func(s *lang.Spec) { command(s, lang.Return).Args[0].Args[1] = variable("a") }), "expected a number"},
			mistake{"break for return", spoilt(func(s *lang.Spec) { command(s, lang.Return).Kind = lang.Break }), "outside a loop"},
			mistake{"before the run starts", first("runs", rules.Ret{}), "no run is under execution"},
			mistake{"at a call", first("call f", rules.Ret{}), "not at a point"},
			mistake{"Call at a command", first("return", rules.Call{}), "not at a point"},
		),
		reading("Let", "a[i] + 1", "x = a[i]", "return x + 1"),
		reading("LetCall and Call", "a[i]", "x = identity(a[i])", "return x").and(
			mistake{"too few arguments", spoilt(func(s *lang.Spec) { command(s, lang.Call).Args = nil }), "0 arguments for 1 parameters"},
			mistake{"continue in the callee", spoilt(func(s *lang.Spec) { command(s, lang.Call).Callee.Body.Kind = lang.Continue }), "outside a loop"},
		),
		reading("Alc, Read and Fr", "2 * a[i]", "x = a[i]", "x += x", "return x").and(
			mistake{"Fr too early", first("x += x", rules.Fr{}), "not at a point"},
			mistake{"Fr left out", first("release", rules.Finish{}), "not at a point"},
		),
		reading("Asn", "a[i]", "x = 0", "x += a[i]", "return x").and(
			mistake{"to a parameter", spoilt(func(s *lang.Spec) { command(s, lang.Assign).Name = "i" }), "no such cell"},
		),
		reading("Malloc's item", "a[i]", "b = [a[i]] * 2", "return b[1]").and(
			mistake{"a bool", spoilt(func(s *lang.Spec) { command(s, lang.Malloc).Args[0] = &lang.Expr{Op: lang.BoolLit} }), "cannot hold bools"},
		),
		returning("Malloc's length and Len", "i", "b = [0] * i", "return len(b)").and(belowRange),
		reading("AsnArr's item", "a[i] + 1", "b = [1] * 2", "b[1] = a[i]", "return b[0] + b[1]"),
		reading("AsnArr's position", "len(a)", "b = [0] * len(a)", "b[i] = 1", "return len(b)"),
		returning("MFree", "3", "b = [3] * 1", "x = b[0]", "if i >= 0:", "    del b", "return x").and(
			mistake{"a read afterwards", rewritten("return x", "return b[0]"), "after it was deleted"},
			mistake{"a length afterwards", rewritten("return x", "return len(b)"), "after it was deleted"},
			mistake{"a write afterwards", rewritten("return x", "b[0] = 1\n    return x"), "after it was deleted"},
			mistake{"twice", rewritten("return x", "del b\n    return x"), "after it was deleted"},
			mistake{"of a parameter", spoilt(func(s *lang.Spec) { command(s, lang.MFree).Args[0] = variable("a") }), "not its copy"},
		),
		reading("If", "max(0, a[i])", "x = 0", "if a[i] > 0:", "    x = identity(a[max(0, min(i, len(a) - 1))])", "return x").and(
			mistake{"the first branch is wrong", rewritten("r == max(0, a[i])", "r == 0"), rules.Postcondition},
			mistake{"the second branch is wrong", rewritten("r == max(0, a[i])", "r == a[i]"), rules.Postcondition},
		),
		reading("Assert", "0", "assert a[i] <= 7 or i >= -1", "return 0").and(
			mistake{"a false one", rewritten("a[i] <= 7 or i >= -1", "a[i] <= 1"), rules.Asserted},
		),
		reading("For's range", "0", "for k in range(a[i], 0):", "    pass", "return 0").
			by(move{"for", rules.For{Counter: "k", Stop: term("max(a[i], 0)")}}),
		reading("While's guard", "0", "while a[i] > 0:", "    break", "return 0").
			by(move{"while", rules.While{Measure: term("0")}}),
		returning("division", "0", "return 0 * (7 // (len(a) - i))").and(aboveRange),
		returning("remainder", "0", "return 0 * (7 % (i + 1))").and(belowRange),
		returning("and", "0", "return 0 * int(i + 1 < len(a) and a[i + 1] > 0)").and(
			mistake{"or for and", rewritten(") and a[", ") or a["), rules.Safety},
		),
		returning("or", "0", "return 0 * int(i == 0 or a[i - 1] > 0)").and(
			mistake{"and for or", rewritten("0 or a[", "0 and a["), rules.Safety},
		),
		returning("conditional", "0", "return 0 * (a[i - 1] if i > 0 else a[-i])").and(
			mistake{"the first operand fails", rewritten("if i > 0", "if i >= 0"), rules.Safety},
			mistake{"the second operand fails", rewritten("if i > 0", "if i > 1"), rules.Safety},
		),
		returning("operators", "1", "return 4 + (-7 // 2 + -7 % 2) * abs(-1) * min(1, 2) * max(0, 1) + int(1 != 1) - int(0 >= 1) - int(1 > 1)"),
		{"a rule for another command", proof{source: program("r == 0", "return 0")}, otherCommands()},
	}
}

func otherCommands() []mistake {
	var errors []mistake
	for _, step := range []rules.Step{
		rules.Let{}, rules.LetCall{}, rules.Alc{}, rules.Asn{}, rules.Malloc{}, rules.MFree{}, rules.AsnArr{},
		rules.Resize{}, rules.If{}, rules.Assert{}, rules.For{}, rules.While{},
	} {
		errors = append(errors, mistake{rules.Name(step), first("return", step), "does not match the command"})
	}
	return append(errors, mistake{"Ret", both(rewritten("return 0", "assert True\n    return 0"), first("assert", rules.Ret{})), "does not match the command"})
}
