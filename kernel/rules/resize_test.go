package rules_test

import (
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// puretest.LowerResizes turns the calls of these into commands.
const resizers = `
def resize(a: list[int], n: int, pad: int) -> None:
    a[0] = pad
def resize_from(a: list[int], source: list[int], n: int, pad: int) -> None:
    a[0] = pad
`

// The claim has w in slot 0, and kept in slot 1.
const growing = resizers + `
def grow(a: list[int], b: list[int]) -> None:
    resize(a, len(a) + 1, 0)
    b[0] = 1
@spec
def lemma(first: list[int], second: list[int]) -> None:
    requires(len(second) > 0)
    a = first.copy()
    b = second.copy()
    grow(a, b)
    ensures(len(a) > 1 or len(first) == 0)

def caller() -> int:
    w = [0] * 1
    kept = [0] * 1
    grow(w, kept)
    return min(len(w), 2) + len(kept)
@spec
def claim() -> None:
    r = caller()
    ensures(r == 3)
`

func resizeScenarios() []scenario {
	resizing := func(name, result string, lines ...string) scenario {
		s := returning(name, result, lines...)
		s.proof.source = resizers + s.proof.source
		return s
	}
	operand := func(i int, e *lang.Expr) change {
		return spoilt(func(s *lang.Spec) { command(s, lang.Resize).Args[i] = e })
	}
	sized := func(length string) rules.Assertion {
		return rules.Assertion{Contents: []rules.Content{{Slot: 1, Value: fn("c", "7"), Len: term(length)}}}
	}
	noLength := rules.Assertion{Contents: holds(1, fn("c", "7"))}
	invariant := func(a rules.Assertion) change { return with(func(s *rules.For) { s.Invariant = a }) }
	byHand := proof{source: resizers + provedByHand, moves: []move{{"runs", rules.ByHand{Results: []string{"", "y"}}}}}
	return []scenario{
		resizing("Resize pads", "len(a) - 1 + a[i]", "b = [0] * 0", "resize_from(b, a, len(a) + 1, -1)", "return len(b) - 1 + b[len(a)] + b[i]").and(
			mistake{"a read past the new end", rewritten("b[len(a)]", "b[len(a) + 1]"), rules.Safety},
			mistake{"a float for padding", operand(3, &lang.Expr{Op: lang.FloatLit}), "an operand has the wrong sort"},
			mistake{"a bool for a length", operand(2, &lang.Expr{Op: lang.BoolLit}), "an operand has the wrong sort"},
			mistake{"a target of floats", spoilt(func(s *lang.Spec) { command(s, lang.Malloc).Args[0] = &lang.Expr{Op: lang.FloatLit} }), "an operand has the wrong sort"},
			mistake{"a number for a source", operand(1, variable("i")), "after it was deleted"},
			mistake{"of a parameter", both(operand(0, variable("a")), rewritten("return len(b) - 1 + b[len(a)] + b[i]", "return 0")), "not its copy"},
		),
		resizing("Resize cuts", "i", "b = [1] * len(a)", "resize(b, i, 0)", "return len(b)").and(
			belowRange, mistake{"a read of what was cut", rewritten("return len(b)", "return i * b[i]"), rules.Safety},
		),
		resizing("an invariant with a length", "i", "b = [7] * 0", "for k in range(i):", "    resize(b, k + 1, 7)", "return len(b)").
			by(move{"for", rules.For{Counter: "k", Invariant: sized("k"), Stop: term("i")}}).and(
			mistake{"no length", invariant(noLength), "b has been resized"},
			mistake{"the array is framed", invariant(rules.Assertion{}), "b has changed"},
			mistake{"a length that is wrong on entry", invariant(sized("k + 1")), rules.OnEntry},
			mistake{"a length that is not kept", invariant(sized("0")), rules.Preserved},
			mistake{"a length out of scope", invariant(sized("z")), "z is not in scope"},
			mistake{"a length that is a float", invariant(sized("real")), "has the wrong sort"},
			mistake{"the length of a cell", both(rewritten("b = [7] * 0", "n = 0\n    n += 1\n    b = [7] * 0"),
				invariant(rules.Assertion{Contents: []rules.Content{{Slot: 1, Value: logic.One, Len: logic.One}}})), "so it has no length"},
		),
		{"UseLemma with a callee that resizes", proof{source: growing, lemma: &proof{}, moves: []move{
			{"call grow", rules.Snapshot{Slot: 0, Name: "p"}}, {"call grow", rules.Snapshot{Slot: 1, Name: "q"}},
			{"call grow", rules.UseLemma{Args: []rules.Argument{listNamed("p"), listNamed("q")}, Results: []string{"u", "v"}}},
		}}, []mistake{
			{"the old length", both(rewritten("len(a) > 1 or len(first) == 0", "True"), rewritten("r == 3", "r == 2")), rules.Postcondition},
		}},
		{"ByHand with a callee that can resize", byHand, []mistake{
			{"an output that may be empty", rewritten("a[0] = x", "resize(a, 0, x)"), rules.Postcondition},
		}},
	}
}
