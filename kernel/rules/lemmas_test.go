package rules_test

import (
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// The claim has a in slot 0, and the scratch list w in slot 1.
const writing = `
def put(src: list[int], dst: list[int], x: int) -> None:
    dst[0] = src[0] + x
@spec
def lemma(src: list[int], buf: list[int], x: int) -> None:
    requires(len(src) > 0 and len(buf) > 0 and x > 0)
    out = buf.copy()
    put(src, out, x)
    ensures(out[0] == src[0] + x)

def caller(a: list[int]) -> int:
    w = [0] * 2
    put(a, w, 1)
    return w[0]
@spec
def claim(a: list[int]) -> None:
    requires(len(a) > 0)
    r = caller(a)
    ensures(r == a[0] + 1)
`

// The lemma has a family, and its call returns a list.
const makingAList = `
def item(a: list[int], i: int) -> int:
    return a[i]
def head(a: list[int]) -> list[int]:
    return [a[0]] * 1
@spec
def lemma(a: list[int]) -> None:
    requires(len(a) > 0)
    made = head(a)
    x = [item(a, i) for i in range(1)]
    ensures(len(made) == 1 and made[0] == x[0])

def caller(a: list[int]) -> int:
    w = head(a)
    return w[0]
@spec
def claim(a: list[int]) -> None:
    requires(len(a) > 0)
    r = caller(a)
    y = [item(a, i) for i in range(1)]
    ensures(r == y[0])
`

func listNamed(name string) rules.Argument {
	return rules.Argument{List: logic.Symbol{Name: name, Sort: logic.Int, Arity: 1, List: true}}
}

func writingProof() proof {
	return proof{source: writing, lemma: &proof{}, moves: []move{
		{"call put", rules.Snapshot{Slot: 1, Name: "old"}},
		{"call put", rules.UseLemma{
			Args: []rules.Argument{listNamed("a"), listNamed("old"), {Term: term("1")}}, Results: []string{"new"},
		}},
	}}
}

func returningProof() proof {
	same := []*logic.Term{fn("i", "i")}
	return proof{source: makingAList, lemma: &proof{each: second("x(i) == a[i]")}, moves: []move{
		{"call head", rules.UseLemma{
			Args: []rules.Argument{listNamed("a")}, Results: []string{"got"},
			Images: []rules.Image{{Run: 1, Forth: same, Back: same, Indices: []string{"i"}, Result: "read"}},
		}},
		{"call item", rules.Known{}}, dropRuns,
	}}
}

func lemmaScenarios() []scenario {
	argument := func(i int, value rules.Argument) change {
		return with(func(s *rules.UseLemma) { s.Args = slices.Replace(slices.Clone(s.Args), i, i+1, value) })
	}
	results := func(names ...string) change { return with(func(s *rules.UseLemma) { s.Results = names }) }
	snapshot, use := writingProof().moves[0], writingProof().moves[1]
	floats := listNamed("a")
	floats.List.Sort = logic.Float
	inLemma := func(text string) change {
		return both(rewritten("    ensures(len(made)", text+"\n    ensures(len(made)"),
			with(func(s *rules.UseLemma) { s.Images = slices.Repeat(s.Images, 2) }))
	}
	return []scenario{{"Snapshot and UseLemma", writingProof(), []mistake{
		{"the precondition fails", rewritten("[0] * 2", "[0] * 0"), rules.LemmaUse},
		{"another scalar than the call's", argument(2, rules.Argument{Term: term("2")}), rules.LemmaUse},
		{"other contents than the call reads", argument(0, listNamed("old")), rules.LemmaUse},
		{"other contents than the call writes over", argument(1, listNamed("a")), rules.LemmaUse},
		{"an item of which the lemma says nothing", rewritten("return w[0]", "return w[0] + w[1]"), rules.Postcondition},
		{"the contents before the call", rewritten("r == a[0] + 1", "r == 0"), rules.Postcondition},

		{"a snapshot of nothing", with(func(s *rules.Snapshot) { s.Slot = 2 }), "after it was deleted"},
		{"a snapshot whose name is not fresh", with(func(s *rules.Snapshot) { s.Name = "a" }), "not fresh"},
		{"a snapshot at a command", first("w = [0]", snapshot.step), "not at a point"},
		{"no lemma", with(func(s *rules.UseLemma) { s.Lemma = &rules.Theorem{} }), "not a theorem"},
		{"at another call", plan(0, move{"call caller", rules.Snapshot{Name: "old"}}, move{"call caller", use.step}),
			"the call is to caller, not put"},
		{"too few arguments", with(func(s *rules.UseLemma) { s.Args = s.Args[:2] }), "2 arguments for the lemma's 3"},
		{"a list out of scope", argument(1, listNamed("new")), "buf needs a list[int] that is in scope"},
		{"floats for integers", argument(0, floats), "src needs a list[int]"},
		{"a number for a list", argument(0, rules.Argument{List: logic.Symbol{Name: "r"}}), "src needs a list[int]"},
		{"a list for a number", argument(2, listNamed("a")), "a term is missing"},
		{"no name for the output", results(), "0 names for the 1 results"},
		{"an output named as its snapshot", results("old"), "not fresh"},
		{"one list for two", spoilt(func(s *lang.Spec) { command(s, lang.Call).Args[0] = variable("w") }), "not as separate"},
		{"a list that is framed", plan(0, move{"put(a, w", rules.Frame{Slots: []rules.Slot{0}}}, snapshot, use), "after it was deleted"},
		{"a call with an argument more", spoilt(func(s *lang.Spec) {
			call := command(s, lang.Call)
			call.Args = append(call.Args, call.Args[2])
		}), "4 arguments for 3 parameters"},
		{"a parameter that the call writes", both(
			spoilt(func(s *lang.Spec) { slices.Reverse(command(s, lang.Call).Args[:2]) }),
			with(func(s *rules.UseLemma) { s.Args = []rules.Argument{listNamed("old"), listNamed("a"), s.Args[2]} }),
		), "not its copy"},
		{"None where a value is due", plan(0, move{"put(a, w", rules.LetCall{Result: term("0")}}, snapshot, use), "a value is due"},
	}}, {"UseLemma with a family", returningProof(), []mistake{
		{"past the end of the returned list", rewritten("return w[0]", "return w[1]"), rules.Safety},
		{"an image out of range", rewritten("y = [item(a, i) for i in range(1)]", "y = [item(a, i) for i in range(0)]"), rules.LemmaUse},
		{"a run that no image reaches", rewritten("y = [item(a, i) for i in range(1)]", "y = [item(a, i) for i in range(2)]"), rules.Coverage},
		{"a family as the call", with(func(s *rules.UseLemma) { s.Lead = 1 }), "not a single run"},
		{"another run that returns a list", inLemma("    again = head(a)"), "is no accessor"},
		{"another run that has a copy", inLemma("    out = a.copy()\n    again = item(out, 0)"), "is no accessor"},
		{"an accessor on a snapshot", both(
			plan(0, move{"call head", rules.Snapshot{Name: "old"}}, returningProof().moves[0]), argument(0, listNamed("old")),
		), "a list that no run starts with"},
	}}}
}
