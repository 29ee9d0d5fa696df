package rules_test

import (
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

const padded = `
def item(a: list[int], i: int) -> int:
    return a[i] if i < len(a) else 0
def zero(a: list[int]) -> int:
    return item(a, len(a))
@spec
def claim(a: list[int], n: int) -> None:
    r = zero(a)
    x = [item(a, i) for i in range(n)]
    ensures(all(x[i] == (a[i] if i < len(a) else r) for i in range(n)))
`

const (
	paddedItem = "x(i) == ite(i < len(a), a[i], 0)"
	beyond     = "len(a) <= i"
)

func throughout(set, each string) *logic.Term {
	return term("all(i, 0, n, implies(" + set + ", " + each + "))")
}

func familyScenarios() []scenario {
	indices := [][]string{nil, {"i"}}
	focus := func(set, each string) []move {
		return []move{
			{"call zero", rules.Focus{Set: second(set), Yield: throughout(set, each)}},
			{"runs", rules.Product{Each: second(each), Indices: indices}},
		}
	}
	named := func(names ...[]string) change { return with(func(s *rules.Product) { s.Indices = names }) }
	summary := move{"runs", rules.Summary{Run: 1, Spec: fn("i", paddedItem), Indices: []string{"i"}}}
	returns := move{"end", rules.Finish{}}
	reuse := move{"call item", rules.Reuse{}}
	return []scenario{
		{"Focus and Product", proof{source: padded, each: second("x(i) == a[i]"), moves: focus(beyond, "x(i) == 0")}, []mistake{
			{"a wrong yield", plan(0, focus(beyond, "x(i) == 1")...), rules.RunResult},
			{"too large a set", plan(0, focus("len(a) <= i + 1", "x(i) == 0")...), rules.RunResult},
			{"too small a set leaves runs pending", plan(0, focus("len(a) < i", "x(i) == 0")...), rules.RunResult},
			{"too weak a yield", plan(0, focus(beyond, "true")...), rules.Postcondition},
			{"a yield about no runs", first("call zero", rules.Focus{Yield: throughout(beyond, "x(i) == 0")}), rules.RunResult},
			{"a yield about other runs", with(func(s *rules.Focus) { s.Yield = throughout("true", "x(i) == 0") }), "not a conjunction over the runs"},
			{"no yield", with(func(s *rules.Focus) { s.Yield = nil }), "a term is missing"},
			{"a yield out of scope", with(func(s *rules.Focus) { s.Yield = term("x(i) == 0") }), "i is not in scope"},
			{"a set with a single run", with(func(s *rules.Focus) { s.Set = rules.Runs{term("true")} }), "not a family"},
			{"a set out of scope", with(func(s *rules.Focus) { s.Set = second("i < z") }), "z is not in scope"},
			noRunIsLost(2),
			{"Product beside a lead", first("call zero", rules.Product{}), "a run is under execution"},
			{"Product of another predicate", with(func(s *rules.Product) { s.Each = second("true") }), "not a conjunction over the runs"},
			{"Product of no predicate", with(func(s *rules.Product) { s.Each = nil }), "nothing is claimed of component 2"},
			{"Product of a predicate out of scope", with(func(s *rules.Product) { s.Each = second("x(i) == z") }), "z is not in scope"},
			{"Product of a single run", first("runs", rules.Product{Each: rules.Runs{term("true"), fn("i", "true")}}), "not a family"},
			{"Product with no names", named(), "a list of index names"},
			{"Product with two names", named(nil, []string{"i", "j"}), "2 indices for a component of 1 levels"},
			{"Product at one index", named(nil, []string{"n"}), "not fresh"},
		}},
		{"SeqU and Empty", proof{source: padded, each: second(paddedItem), moves: []move{
			{"call zero", rules.Focus{Set: second("i < n"), Yield: throughout("i < n", paddedItem)}}, returns, returns, dropRuns,
		}}, []mistake{
			{"a run is left", with(func(s *rules.Focus) { s.Set, s.Yield = second("0 < i"), throughout("0 < i", paddedItem) }), rules.Coverage},
			{"a false postcondition", rewritten("else r)", "else r + 1)"), rules.Postcondition},
			{"Empty of a single run", first("runs", rules.Empty{}), "not a family"},
			{"Empty of nothing", plan(1, move{"call item", rules.Empty{}}), "nothing is pending"},
			{"SeqU of a single run", first("runs", rules.SeqU{Yield: term("true")}), "not a family"},
			{"SeqU with a wrong yield", both(func(p *proof) { p.each = second("x(i) == 0") }, plan(0)), rules.RunResult},
		}},
		{"Summary and Reuse", proof{source: padded, each: second(paddedItem), moves: []move{summary, returns, returns, reuse}}, []mistake{
			{"a false summary", with(func(s *rules.Summary) { s.Spec = fn("i", "x(i) == 0") }), rules.RunResult},
			{"too weak a summary", with(func(s *rules.Summary) { s.Spec = fn("i", "true") }), rules.RunResult},
			{"a summary of a single run", with(func(s *rules.Summary) { s.Run = 0 }), "not a family"},
			{"a summary of no index", with(func(s *rules.Summary) { s.Spec = term("true") }), "wrong sort"},
			{"a summary at one index", with(func(s *rules.Summary) { s.Indices = []string{"n"} }), "not fresh"},
			{"a summary proves itself", plan(1, reuse), "has no summary"},
			{"no summary", plan(0, returns, reuse), "has no summary"},
			{"the summary of another component", plan(2, move{"call zero", rules.Reuse{}}), "component 1 has no summary"},
			{"at an inner call", plan(2, reuse), "not a fresh one"},
			{"after Conseq", plan(3, move{"call item", rules.Conseq{}}, reuse), "not a fresh one"},
			{"inside the run", plan(3, move{"return a", rules.Reuse{}}), "not at a point"},
		}},
	}
}
