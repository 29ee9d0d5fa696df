package rules_test

import (
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// The lemma is about a vector, and the claim about row 0 of a matrix. The claim
// has a, b, reals and the copy out in slots 0 to 3.
const substituting = `
def item(a: list[int], i: int) -> int:
    return a[i]
def pick(a: list[int], at: int) -> int:
    return a[at]
@spec
def lemma(a: list[int], b: list[int], at: int, flag: bool) -> None:
    requires(0 <= at < len(a))
    r = pick(a, at)
    x = [item(a, i) for i in range(len(a))]
    ensures(r == x[at])

def entry(a: list[int], i: int, j: int) -> int:
    return item(a, j)
def sign(a: list[int], j: int) -> bool:
    return j > 0
def head(a: list[int], b: list[int], out: list[int]) -> int:
    return pick(a, 0)
@spec
def claim(a: list[int], b: list[int], reals: list[float], flag: bool) -> None:
    requires(len(a) > 0)
    out = b.copy()
    r = head(a, b, out)
    m = [[entry(a, i, j) for j in range(len(a))] for i in range(1)]
    signs = [sign(a, j) for j in range(0)]
    ensures(r == m[0][0])
`

func substProof() proof {
	return proof{
		source: substituting, lemma: &proof{each: second("x(i) == a[i]")},
		each: rules.Runs{nil, fn("i j", "true"), fn("i", "true")},
		moves: []move{
			{"call pick", rules.Subst{
				Args:   []rules.Value{rules.Ref(0), rules.Ref(1), rules.Scalar(term("0")), rules.Scalar(term("flag"))},
				Result: "picked",
				Images: []rules.Image{{
					Run: 1, Forth: []*logic.Term{fn("j", "0"), fn("j", "j")}, Back: []*logic.Term{fn("i j", "j")},
					Indices: []string{"j"}, Result: "got",
				}},
			}},
			{"call item", rules.Known{}}, dropRuns,
		},
	}
}

func substScenarios() []scenario {
	argument := func(i int, value rules.Value) change {
		return with(func(s *rules.Subst) { s.Args = slices.Replace(slices.Clone(s.Args), i, i+1, value) })
	}
	image := func(edit func(*rules.Image)) change {
		return with(func(s *rules.Subst) {
			s.Images = slices.Clone(s.Images)
			edit(&s.Images[0])
		})
	}
	forth := func(f ...*logic.Term) change { return image(func(m *rules.Image) { m.Forth = f }) }
	back := func(f ...*logic.Term) change { return image(func(m *rules.Image) { m.Back = f }) }
	inLemma := func(text string) change {
		return rewritten("    ensures(r == x[at])", text+"\n    ensures(r == x[at])")
	}
	subst := substProof().moves[0]
	return []scenario{{"Subst and Known", substProof(), []mistake{
		{"other arguments than the call's", both(rewritten("len(a) > 0", "len(a) > 1"), argument(2, rules.Scalar(term("1")))), rules.LemmaUse},
		{"the precondition fails", rewritten("len(a) > 0", "len(a) >= 0"), rules.LemmaUse},
		{"an image out of range", forth(fn("j", "1"), fn("j", "j")), rules.LemmaUse},
		{"an image of other runs", forth(fn("j", "0"), fn("j", "len(a) - 1 - j")), rules.LemmaUse},
		{"a run that returns something else", rewritten("return item(a, j)", "return item(a, j) + 1"), rules.RunResult},
		{"a run that does not make the call", plan(1), rules.RunResult},
		{"a way back that is not an inverse", back(fn("i j", "0")), rules.Coverage},
		{"a row that no image reaches", rewritten("i in range(1)", "i in range(2)"), rules.Coverage},
		{"a column that no image reaches", rewritten("j in range(len(a))", "j in range(len(a) + 1)"), rules.Coverage},
		{"more than the lemma says", rewritten("r == m[0][0]", "r == m[0][len(a) - 1]"), rules.Postcondition},

		{"no lemma", with(func(s *rules.Subst) { s.Lemma = nil }), "not a theorem"},
		{"the zero Theorem", with(func(s *rules.Subst) { s.Lemma = &rules.Theorem{} }), "not a theorem"},
		{"a lemma of two stages", inLemma("    again = pick(a, 0 * r)"), "several stages"},
		{"a lemma with a copy", inLemma("    out = a.copy()"), "writes a list"},
		{"a lemma with a run that returns nothing", both(
			inLemma("    idle()"), rewritten("def pick", "def idle() -> None:\n    pass\ndef pick"),
			with(func(s *rules.Subst) { s.Images = slices.Repeat(s.Images, 2) }),
		), "returns no scalar"},
		{"a lemma with a run that returns a list", both(
			inLemma("    z = fresh()"), rewritten("def pick", "def fresh() -> list[int]:\n    return [0] * 1\ndef pick"),
			with(func(s *rules.Subst) { s.Images = slices.Repeat(s.Images, 2) }),
		), "returns no scalar"},
		{"no image", with(func(s *rules.Subst) { s.Images = nil }), "other components"},
		{"a lead past the components", with(func(s *rules.Subst) { s.Lead = 2 }), "other components"},
		{"a lead before the components", with(func(s *rules.Subst) { s.Lead = -1 }), "other components"},
		{"a family as the lead", with(func(s *rules.Subst) {
			s.Lead, s.Images = 1, []rules.Image{{Run: 1, Forth: terms("0", "0"), Result: "got"}}
		}), "not a single run"},
		{"at another call", first("call head", subst.step), "the call is to head, not pick"},
		{"at a command", first("return pick", subst.step), "not at a point"},
		{"a result that is not fresh", with(func(s *rules.Subst) { s.Result = "r" }), "not fresh"},

		{"too few arguments", with(func(s *rules.Subst) { s.Args = s.Args[:3] }), "3 arguments for 4 parameters"},
		{"a list for a number", argument(2, rules.Ref(0)), "at is not a list"},
		{"None for a number", argument(2, rules.Value{}), "a term is missing"},
		{"a float for an integer", argument(2, rules.Scalar(term("0.0"))), "wrong sort"},
		{"a number out of scope", argument(2, rules.Scalar(term("picked"))), "picked is not in scope"},
		{"a formula for a bool", argument(3, rules.Scalar(term("0 < 1"))), "must be a variable"},
		{"a number for a list", argument(1, rules.Scalar(term("0"))), "after it was deleted"},
		{"floats for integers", argument(1, rules.Ref(2)), "must be a parameter of type list[int]"},
		{"a copy for a list", argument(1, rules.Ref(3)), "must be a parameter"},
		{"one list twice", argument(1, rules.Ref(0)), "must be separate"},
		{"another list than the call's", rewritten("pick(a, 0)", "pick(b, 0)"), "argument 1 is another list"},
		{"a list that has changed", both(rewritten("return pick(a, 0)", "out[0] = 1\n    return pick(a, 0)"),
			spoilt(func(s *lang.Spec) { command(s, lang.Store).Args[0].Name = "a" })), "argument 1 is another list"},
		{"a list that is framed", plan(0, move{"return pick", rules.Frame{Slots: []rules.Slot{0}}}, subst), "argument 1 is another list"},
		{"a list where the lemma passes a number", spoilt(func(s *lang.Spec) { command(s, lang.Call).Args[1] = variable("a") }), "argument 2 is not a scalar"},

		{"an image in a single run", image(func(m *rules.Image) { m.Run = 0 }), "not a family"},
		{"an image in bools", image(func(m *rules.Image) { m.Run = 2 }), "returns another type"},
		{"too few indices forth", forth(fn("j", "j")), "wrong number of indices"},
		{"too few indices back", back(), "wrong number of indices"},
		{"forth from two indices", forth(fn("i j", "0"), fn("j", "j")), "wrong sort"},
		{"back from one index", back(fn("j", "j")), "wrong sort"},
		{"forth by the call's result", forth(fn("j", "picked"), fn("j", "j")), "picked is not in scope"},
		{"an index that is not fresh", image(func(m *rules.Image) { m.Indices = []string{"r"} }), "not fresh"},
		{"a run's result named as its index", image(func(m *rules.Image) { m.Result = "j" }), "not fresh"},

		{"Known outside Subst", first("call pick", rules.Known{}), "no call is known"},
		{"Known at another call", plan(1, move{"call entry", rules.Known{}}), "the call is to entry, not item"},
		{"Known at other arguments", rewritten("item(a, j)", "item(a, i)"), rules.LemmaUse},
		{"Known of another list", rewritten("[[entry(a, i, j)", "[[entry(b, i, j)"), "argument 1 is another list"},
		{"Reuse of a run whose index is not yet in range", plan(1, move{"call entry", rules.Reuse{}}), "not a fresh one"},
	}}}
}
