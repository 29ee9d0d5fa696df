package rules_test

import (
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

const citing = `
@spec
def lemma(a: list[int], x: int) -> None:
    requires(len(a) > 0 and x > 0)
    ensures(a[0] + x > a[0])
@spec
def claim(n: int) -> None:
    ensures(n + 1 > n)
`

func citeScenarios() []scenario {
	list := logic.Symbol{Name: "table", Sort: logic.Int, Arity: 1, List: true}
	cite := rules.Cite{
		Args: []rules.Argument{{List: list}, {Term: term("k")}},
		Over: []rules.Span{{Name: "k", Lo: term("0"), Hi: term("n")}}, Test: term("k != 0"),
	}
	right := proof{source: citing, lemma: &proof{}, moves: []move{
		{"pure", rules.Tabulate{Name: "table", Size: term("1"), Items: fn("c", "c + n")}}, {"pure", cite},
	}}
	tabulate, change := with[rules.Tabulate], with[rules.Cite]
	return []scenario{{"Tabulate and Cite", right, []mistake{
		{"an empty table", tabulate(func(s *rules.Tabulate) { s.Size = term("-1") }), rules.LemmaUse},
		{"a size out of scope", tabulate(func(s *rules.Tabulate) { s.Size = term("j") }), "j is not in scope"},
		{"an item out of scope", tabulate(func(s *rules.Tabulate) { s.Items = fn("c", "j") }), "j is not in scope"},
		{"a table of bools", tabulate(func(s *rules.Tabulate) { s.Items = fn("c", "c == 0") }), "cannot hold bools"},
		{"no test", change(func(s *rules.Cite) { s.Test = nil }), rules.LemmaUse},
		{"a test out of scope", change(func(s *rules.Cite) { s.Test = term("j > 0") }), "j is not in scope"},
		{"a range that mentions its variable", change(func(s *rules.Cite) {
			s.Over = []rules.Span{{Name: "k", Lo: term("0"), Hi: term("k")}}
		}), "k is not in scope"},
		{"an argument out of scope", change(func(s *rules.Cite) { s.Over, s.Test = nil, nil }), "k is not in scope"},
		{"no theorem", change(func(s *rules.Cite) { s.Lemma = &rules.Theorem{} }), "not a theorem without components"},
		{"a lemma with a run", rewritten("@spec\ndef lemma(a: list[int], x: int) -> None:\n    requires(len(a) > 0 and x > 0)",
			"def idle() -> None:\n    pass\n@spec\ndef lemma(a: list[int], x: int) -> None:\n    requires(len(a) > 0 and x > 0)\n    idle()"),
			"not a theorem without components"},
	}}}
}
