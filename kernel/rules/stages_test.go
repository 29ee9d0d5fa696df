package rules_test

import (
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
	"lgtm/kernel/rules/pure"
)

// The components are put and fresh; then a family and the second put; and then item.
const staged = `
def put(a: list[int], x: int) -> int:
    a[0] = x
    return x + 1
def fresh(n: int) -> list[int]:
    return [n] * 2
def item(a: list[int], i: int) -> int:
    return a[i]
@spec
def claim(a: list[int], n: int) -> None:
    requires(len(a) > 0 and n > 0)
    out = a.copy()
    r = put(out, n)
    made = fresh(n)
    x = [item(out, i) for i in range(r - n)]
    again = made.copy()
    put(again, out[0] + 1)
    last = item(again, 0)
    ensures(x[0] == n and last == r and made[0] == n)
`

const chained = `
def put(a: list[int], x: int) -> None:
    a[0] = x
def item(a: list[int], i: int) -> int:
    return a[i]
@spec
def claim(a: list[int], n: int) -> None:
    requires(len(a) == 1)
    out = a.copy()
    put(out, n)
    r = item(out, 0)
    ensures(r == n)
`

func stagesProof() proof {
	return proof{
		source: staged, each: rules.Runs{nil, nil, fn("i", "x(i) == out[i]")},
		moves: []move{
			{"runs", rules.WpNest{Run: 0}}, {"runs", rules.WpNest{Run: 1}},
			{"runs", rules.NextStage{Yield: terms("r == n + 1", "out[0] == n")}},
		},
	}
}

func stageScenarios() []scenario {
	yield := func(text string) change { return with(func(s *rules.NextStage) { s.Yield = terms(text) }) }
	next, family := move{"runs", rules.NextStage{}}, rules.Runs{nil, nil, fn("i", "true")}
	return []scenario{{"NextStage", stagesProof(), []mistake{
		{"a yield that is false", yield("r == n"), rules.Postcondition},
		{"a yield about a later run", yield("last == r"), rules.Postcondition},
		{"a later argument fails", rewritten("out[0] + 1", "out[1] * 0 + n + 1"), rules.WellDefined},
		{"a later size fails", rewritten("range(r - n)", "range(1 + 0 * out[1])"), rules.WellDefined},

		{"a yield out of scope", yield("k == 0"), "k is not in scope"},
		{"a number as a yield", yield("r"), "wrong sort"},
		{"with a run pending", plan(1, next), "the stage has runs left"},
		{"with a run under execution", plan(2, move{"end", next.step}), "the stage has runs left"},
		{"in a goal about formulas", first("pure", next.step), "no stage follows"},
		{"after the last stage", plan(3, move{"call item", rules.Call{}}, move{"pure", next.step}), "no stage follows"},
		{"a formula in place of the later stages", plan(2, move{"runs", rules.Pure{Proof: &pure.Proof{}}}), "there are runs left"},
		{"a product in place of the later stages", plan(2, move{"runs", rules.Product{}}), "not a conjunction over the runs"},
		{"a run of a later stage", first("runs", rules.WpNest{Run: 3}), "belongs to another stage"},
		{"a family of a later stage", first("runs", rules.Focus{Set: family, Yield: term("true")}), "belongs to another stage"},
		{"a run of an earlier stage", plan(3, move{"runs", rules.WpNest{Run: 0}}), "belongs to another stage"},
		{"a run in the yield", plan(3, move{"pure", rules.Summary{Run: 2}}), "no component may run"},

		{"stages out of order", spoilt(func(s *lang.Spec) { slices.Reverse(s.Components[3:]) }), "not in the order of their stages"},
		{"no first stage", spoilt(func(s *lang.Spec) {
			s.Components, s.Copies, s.Ensures = s.Components[1:2], nil, s.Requires
			s.Components[0].Stage = 1
		}), "not in the order of their stages"},
		{"a result in its own stage", spoilt(func(s *lang.Spec) { s.Components[2].Stage = 0 }), "r is not in scope"},
		{"a copy of a result in its stage", spoilt(func(s *lang.Spec) { s.Copies[1].Stage = 0 }), "after it was deleted"},
		{"an output that is written again", spoilt(func(s *lang.Spec) {
			s.Components[3].Args[0], s.Components[4].Args[0] = variable("out"), variable("made")
		}), "not its copy"},
	}}, {"a run on an output", proof{source: chained}, []mistake{
		{"a list as an assertion", both(rewritten("    a[0] = x", "    assert x == x\n    a[0] = x"),
			spoilt(func(s *lang.Spec) { command(s, lang.Assert).Args[0] = variable("a") })), "a term is missing"},
		{"the later run fails", rewritten("item(out, 0)", "item(out, 1)"), rules.Safety},
		{"the output has its old contents", rewritten("r == n", "r == a[0]"), rules.Postcondition},
		{"the original has the new contents", rewritten("item(out, 0)", "item(a, 0)"), rules.Postcondition},
	}}}
}
