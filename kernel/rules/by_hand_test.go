package rules_test

import "lgtm/kernel/rules"

// Nothing here shows that the ensures holds. That is left to Coq.
const provedByHand = `
def put(a: list[int], x: int) -> None:
    a[0] = x
def item(a: list[int], i: int) -> int:
    return a[i]
@spec(proof="claim.v")
def claim(a: list[int], n: int) -> None:
    requires(len(a) > 0)
    out = a.copy()
    put(out, n)
    x = [item(a, i) for i in range(len(a))]
    ensures(out[0] == x[0])
`

func byHandScenarios() []scenario {
	byHand := rules.ByHand{Results: []string{"", "y"}}
	right := proof{source: provedByHand, moves: []move{{"runs", byHand}}}
	staged := right
	rewritten("item(a, i)", "item(out, i)")(&staged)
	return []scenario{{"ByHand", right, []mistake{
		{"an ensures that fails", rewritten("out[0] ==", "out[1] =="), rules.Postcondition},
		{"a family read out of range", rewritten("x[0]", "x[1]"), rules.Postcondition},
		{"no proof by hand", rewritten(`(proof="claim.v")`, ""), "has no proof by hand"},
		{"a name that is taken", with(func(s *rules.ByHand) { s.Results = []string{"", "n"} }), "is not fresh"},
		{"in a goal about formulas", first("pure", byHand), "not the triple of the spec"},
		{"with a run under execution", first("call put", byHand), "not the triple of the spec"},
	}}, {"ByHand in full", staged, []mistake{
		{"in a later stage", plan(0, move{"runs", rules.WpNest{}}, move{"runs", rules.NextStage{}}, move{"runs", byHand}), "not the triple of the spec"},
	}}}
}
