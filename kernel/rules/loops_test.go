package rules_test

import (
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// last is a spec of a function with this body that returns the last item of a, which is in slot 0.
func last(body string, moves ...move) proof {
	return proof{each: second("x(i) == a[i]"), moves: moves, source: `
def item(a: list[int], i: int) -> int:
    return a[i]
def last(a: list[int]) -> int:` + body + `
@spec
def claim(a: list[int]) -> None:
    r = last(a)
    x = [item(a, i) for i in range(len(a))]
    ensures(len(a) == 0 or r == x[len(a) - 1])
`}
}

const lastSoFar = "k == 0 || v == x(k - 1)"

func forProof() proof {
	return last(`
    s = 0
    for k in range(len(a)):
        s = a[k]
    return s`,
		move{"for", rules.For{
			Counter: "k", Witnesses: terms("0"), Batch: second("i == k"), Stop: term("len(a)"),
			Invariant: rules.Assertion{Vars: []logic.Symbol{{Name: "v"}}, Contents: holds(1, term("v")), Facts: terms(lastSoFar)},
		}}, establish("a[k]"), move{"return s", rules.Ret{}}, dropRuns)
}

func whileProof() proof {
	return last(`
    s = 0
    k = 0
    while k < len(a):
        s = a[k]
        k += 1
    return s`,
		move{"while", rules.While{
			Witnesses: terms("0", "0"), Measure: term("len(a) - k"), Covered: second("i < k"),
			Invariant: rules.Assertion{
				Vars:     []logic.Symbol{{Name: "v"}, {Name: "k"}},
				Contents: append(holds(1, term("v")), holds(2, term("k"))...),
				Facts:    terms("0 <= k && k <= len(a)", lastSoFar),
			},
		}}, establish("a[k]", "k + 1"), move{"return s", rules.Ret{}}, dropRuns)
}

// leaving is a loop that may end early by exit, after which all the runs are still to be made.
func leaving(head string, loop rules.Step, exit string) scenario {
	p := last("\n    "+head+"\n        "+exit+"\n    return a[len(a) - 1]", move{head, loop})
	rewritten("    r = last(a)", "    requires(len(a) > 0)\n    r = last(a)")(&p)
	return scenario{head + " " + exit, p, []mistake{noRunIsLost(1), {"a false postcondition", rewritten("r == x", "r != x"), rules.Postcondition}}}
}

// counting is a loop over a range that must run as often as its Stop says, through the positions of a.
func counting(arguments, stop string) scenario {
	return returning("range("+arguments+")", "0", "for k in range("+arguments+"):", "    z = a[k]", "return 0").
		by(move{"for", rules.For{Counter: "k", Stop: term(stop)}}).and(
		mistake{"one more", with(func(s *rules.For) { s.Stop = term(stop + " + 1") }), rules.OnEntry},
		mistake{"one less", with(func(s *rules.For) { s.Stop = term(stop + " - 1") }), rules.OnEntry},
		mistake{"the next position", rewritten("z = a[k]", "z = a[k + 1]"), rules.Safety},
		mistake{"step zero", spoilt(func(s *lang.Spec) { command(s, lang.For).Range.Step = 0 }), "step zero"},
	)
}

func loopScenarios() []scenario {
	batch := func(set rules.Runs) change { return with(func(s *rules.For) { s.Batch = set }) }
	forFacts := func(facts ...string) change { return with(func(s *rules.For) { s.Invariant.Facts = terms(facts...) }) }
	stop := func(t *logic.Term) change { return with(func(s *rules.For) { s.Stop = t }) }
	counter := func(name string) change { return with(func(s *rules.For) { s.Counter = name }) }
	covered := func(set rules.Runs) change { return with(func(s *rules.While) { s.Covered = set }) }
	whileFacts := func(facts ...string) change {
		return with(func(s *rules.While) { s.Invariant.Facts = terms(facts...) })
	}
	measure := func(t *logic.Term) change { return with(func(s *rules.While) { s.Measure = t }) }
	oneRunMore := rewritten("i in range(len(a))", "i in range(len(a) + 1)")
	aligned := rules.For{Counter: "k", Stop: term("len(a)"), Batch: second("i == k")}
	return []scenario{
		{"For", forProof(), []mistake{
			{"false on entry", forFacts("v == x(k - 1)"), rules.OnEntry},
			{"a witness that the cell does not hold", with(func(s *rules.For) { s.Witnesses = terms("1") }), rules.OnEntry},
			{"not preserved", forFacts(lastSoFar, "v == 0"), rules.Preserved},
			{"true of the old counter only", forFacts(lastSoFar, "k < len(a) || k == 0"), rules.Preserved},
			{"a witness from the old state", plan(1, establish("v")), rules.Preserved},
			{"too weak", forFacts(), rules.Postcondition},
			{"a written cell is framed", with(func(s *rules.For) { s.Invariant.Contents = nil }), "s has changed"},
			{"the batch of the next iteration", batch(second("i == k + 1")), rules.Preserved},
			{"no batch", batch(nil), rules.Preserved},
			{"a run that no batch takes", oneRunMore, rules.Coverage},
			{"a batch with a run that fails", both(oneRunMore, batch(second("k <= i"))), rules.Safety},
			{"the batch is dropped", plan(2, dropRuns), rules.Coverage},
			{"a batch that depends on the state", batch(second("i == v")), "v is not in scope"},
			{"a batch of a single run", batch(rules.Runs{term("true")}), "component 1 is not a family"},
			{"a batch of two indices", batch(rules.Runs{nil, fn("i j", "true")}), "wrong sort"},
			{"a batch of no component", batch(rules.Runs{nil, nil, nil}), "too many components"},
			{"an early stop", stop(term("len(a) - 1")), rules.OnEntry},
			{"no stop", stop(nil), "a term is missing"},
			{"a stop at the counter", stop(term("k")), "k is not in scope"},
			{"a witness that mentions the counter", with(func(s *rules.For) { s.Witnesses = terms("k") }), "k is not in scope"},
			{"the counter after the loop", plan(2, move{"return s", rules.SeqU1{Mid: rules.Assertion{Facts: terms("0 <= k")}}}), "k is not in scope"},
			{"a counter named as a result", counter("r"), "not fresh"},
			{"a counter with no name", counter(""), "not fresh"},
			{"a counter that the invariant binds", with(func(s *rules.For) { s.Invariant.Vars = []logic.Symbol{{Name: "k"}} }), "not fresh"},
			{"continue skips the invariant", both(rewritten("s = a[k]", "if k > 0:\n            continue\n        s = a[k]"),
				plan(1, establish("v"), establish("a[k]"))), rules.Preserved},
		}},
		counting("i, len(a)", "len(a)"),
		counting("len(a) - 1, i - 1, -1", "len(a) - i"),
		counting("i, len(a), 2", "(len(a) - i + 1) / 2"),
		counting("len(a) - 1, -1, -3", "(len(a) + 2) / 3"),
		returning("an empty range", "0", "for k in range(i, -1):", "    assert False", "return 0").
			by(move{"for", rules.For{Counter: "k", Stop: term("i")}}).and(
			mistake{"a stop at the upper bound", stop(term("-1")), rules.OnEntry},
		),
		{"While", whileProof(), []mistake{
			{"false on entry", whileFacts("0 < k && k <= len(a)", lastSoFar), rules.OnEntry},
			{"a witness that the cell does not hold", with(func(s *rules.While) { s.Witnesses = terms("1", "0") }), rules.OnEntry},
			{"not preserved", whileFacts("0 == k", lastSoFar), rules.Preserved},
			{"a witness from the old state", plan(1, establish("a[k]", "k")), rules.Preserved},
			{"too weak for the body", whileFacts("k <= len(a)", lastSoFar), rules.Safety},
			{"too weak for the exit", whileFacts("0 <= k", lastSoFar), rules.Postcondition},
			{"a written cell is framed", with(func(s *rules.While) { s.Invariant.Contents = holds(2, term("k")) }), "s has changed"},
			{"a measure that stays", measure(term("len(a)")), rules.Preserved},
			{"a measure that grows", measure(term("k")), rules.Preserved},
			{"a measure with no bound", measure(term("0 - k")), rules.Preserved},
			{"a loop that stalls", both(rewritten("k += 1", "k += 0"), whileFacts("0 <= k"), plan(1, establish("a[k]", "k"))), rules.Preserved},
			{"no measure", measure(nil), "a term is missing"},
			{"a float as a measure", measure(term("1.0")), "wrong sort"},
			{"a measure out of scope", measure(term("z")), "z is not in scope"},
			{"batches that come late", covered(second("i < k - 1")), rules.Preserved},
			{"the same runs covered throughout", covered(second("true")), rules.Preserved},
			{"runs covered at the start fail", both(oneRunMore, covered(second("i < k || i == len(a)"))), rules.Safety},
			{"a run that is never covered", oneRunMore, rules.Coverage},
			{"the batch is dropped", plan(2, dropRuns), rules.Coverage},
			{"a single run is covered", covered(rules.Runs{term("true")}), "component 1 is not a family"},
			{"a cover out of scope", covered(second("i < z")), "z is not in scope"},
		}},
		leaving("for k in range(len(a)):", rules.For{Counter: "k", Stop: term("len(a)")}, "break"),
		leaving("for k in range(len(a)):", rules.For{Counter: "k", Stop: term("len(a)")}, "return a[len(a) - 1]"),
		leaving("while a[0] > 0:", rules.While{Measure: term("0")}, "break"),
		leaving("while a[0] > 0:", rules.While{Measure: term("0")}, "return a[len(a) - 1]"),
		{"break after some batches", func() proof {
			p := last("\n    for k in range(len(a)):\n        if a[k] > 0:\n            break\n    return 0", move{"for", aligned})
			rewritten("len(a) == 0 or r == x[len(a) - 1]", "r == 0")(&p)
			return p
		}(), []mistake{{"a run of no batch fails", both(oneRunMore, rewritten("if a[k] > 0", "if a[k] > 0 or True")), rules.Safety}}},
	}
}
