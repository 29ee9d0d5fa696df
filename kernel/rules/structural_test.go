package rules_test

import (
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
	"lgtm/kernel/rules/pure"
)

// In this program a is in slot 0, s in slot 1 and b in slot 2.
const joining = `
def item(a: list[int], i: int) -> int:
    return a[i]
def size(n: int) -> int:
    return n if n > 0 else -n
def f(a: list[int], n: int) -> int:
    s = 0
    b = [0] * 1
    if n > 0:
        s = n
    t = size(n)
    return s + t + b[0]
@spec
def claim(a: list[int], n: int) -> None:
    r = f(a, n)
    x = [item(a, i) for i in range(len(a))]
    ensures(r >= 0)
`

var v = []logic.Symbol{{Name: "v"}}

// natural says that s holds some number that is not negative.
func natural() rules.Assertion {
	return rules.Assertion{Vars: v, Contents: holds(1, term("v")), Facts: terms("0 <= v")}
}

func joiningBy(moves ...move) proof {
	return proof{source: joining, each: second("x(i) == a[i]"), moves: moves}
}

func asserting(edit func(*rules.Assertion)) change {
	return with(func(s *rules.Conseq) { edit(&s.Assertion) })
}

// noRunIsLost has the runs that are pending at the end dropped, which the kernel must notice.
func noRunIsLost(move int) mistake {
	return mistake{"the runs are dropped", plan(move, dropRuns), rules.Coverage}
}

var dropRuns = move{"runs", rules.Empty{}}

func structuralScenarios() []scenario {
	conseq := move{"if n", rules.Conseq{Assertion: natural(), Witnesses: terms("0")}}
	variable := func(s logic.Symbol) change { return asserting(func(a *rules.Assertion) { a.Vars = []logic.Symbol{s} }) }
	contents := func(c ...rules.Content) change { return asserting(func(a *rules.Assertion) { a.Contents = c }) }
	fact := func(f *logic.Term) change { return asserting(func(a *rules.Assertion) { a.Facts = []*logic.Term{f} }) }
	witnesses := func(w ...*logic.Term) change { return with(func(s *rules.Conseq) { s.Witnesses = w }) }
	cell, array := holds(1, term("v"))[0], holds(2, fn("c", "0"))[0]
	return []scenario{
		{"Conseq", joiningBy(conseq), []mistake{
			{"a witness that the cell does not hold", witnesses(term("1")), rules.Midway},
			{"a false fact", fact(term("v < n")), rules.Midway},
			{"an array that holds something else", contents(cell, holds(2, fn("c", "1"))[0]), rules.Midway},
			{"too weak", fact(term("true")), rules.Postcondition},
			{"a false fact with no lead", first("runs", rules.Conseq{Assertion: rules.Assertion{Facts: terms("r >= 0")}}), rules.Midway},
			{"contents with no lead", first("runs", conseq.step), "slot 1 holds neither"},
			{"no witness", witnesses(), "0 witnesses for 1 variables"},
			{"a nil witness", witnesses(nil), "a term is missing"},
			{"a witness of another sort", witnesses(term("0.0")), "wrong sort"},
			{"a witness that is its own variable", witnesses(term("v")), "v is not in scope"},
			{"a variable named as a parameter", variable(logic.Symbol{Name: "n"}), "not fresh"},
			{"a variable named as a result", variable(logic.Symbol{Name: "x", Sort: logic.Float}), "not fresh"},
			{"a variable with no name", variable(logic.Symbol{}), "not fresh"},
			{"a variable twice", asserting(func(a *rules.Assertion) { a.Vars = append(v[:1:1], v...) }), "not fresh"},
			{"a bool variable", variable(logic.Symbol{Name: "v", Sort: logic.Bool}), "v is a bool"},
			{"a list variable", variable(logic.Symbol{Name: "v", Arity: 1, List: true}), "cannot be quantified"},
			{"a variable of no sort", variable(logic.Symbol{Name: "v", Sort: logic.Function}), "cannot be quantified"},
			{"a variable of no arity", variable(logic.Symbol{Name: "v", Arity: -1}), "cannot be quantified"},
			{"a slot twice", contents(cell, cell), "must ascend"},
			{"slots out of order", contents(array, cell), "must ascend"},
			{"a slot past the heap", contents(holds(3, term("v"))...), "slot 3 holds neither"},
			{"a negative slot", contents(holds(-1, term("v"))...), "slot -1 holds neither"},
			{"a function in a cell", contents(holds(1, fn("c", "0"))...), "wrong sort"},
			{"a number in an array", contents(holds(2, term("0"))...), "wrong sort"},
			{"floats in an array of integers", contents(holds(2, fn("c", "0.0"))...), "wrong sort"},
			{"a number as a fact", fact(term("v")), "wrong sort"},
			{"a loose bound variable", fact(fn("c", "c < 1").Arg(0)), "wrong sort"},
			{"a symbol at another sort", fact(term("n(0) == 0")), "n is not in scope"},
		}},
		{"Conseq on a bool", proof{
			source: program("r == 0", "found = True", "found = not found", "return int(found)"),
			moves:  []move{{"found = not", rules.Conseq{Assertion: rules.Assertion{Contents: holds(1, term("0 <= i"))}}}},
		}, []mistake{
			{"the opposite", asserting(func(a *rules.Assertion) { a.Contents = holds(1, term("i < 0")) }), rules.Midway},
			{"an undecidable one", asserting(func(a *rules.Assertion) { a.Contents = holds(1, term("every(z, same(z, z))")) }), "decidable"},
		}},
		{"Frame", joiningBy(move{"if n", rules.Frame{Slots: []rules.Slot{0, 2}}}), []mistake{
			{"a cell that is written", with(func(s *rules.Frame) { s.Slots = []rules.Slot{1} }), "no such cell"},
			{"an array that is read", first("return s", rules.Frame{Slots: []rules.Slot{2}}), "after it was deleted"},
			{"a slot twice", with(func(s *rules.Frame) { s.Slots = []rules.Slot{2, 2} }), "nothing to frame"},
			{"a slot past the heap", with(func(s *rules.Frame) { s.Slots = []rules.Slot{3} }), "nothing to frame"},
			{"at a call", first("call size", rules.Frame{}), "not at a point"},
			noRunIsLost(1),
		}},
		{"SeqU1 and Establish", joiningBy(move{"if n", rules.SeqU1{Mid: natural()}}, establish("n"), establish("0")), []mistake{
			{"a witness that the cell does not hold", plan(1, establish("n"), establish("1")), rules.Midway},
			{"false on one path", with(func(s *rules.SeqU1) { s.Mid.Facts = terms("0 < v") }), rules.Midway},
			{"too weak", with(func(s *rules.SeqU1) { s.Mid.Facts = nil }), rules.Postcondition},
			{"a result before its run", with(func(s *rules.SeqU1) { s.Mid.Facts = terms("all(i, 0, len(a), x(i) == a[i])") }), rules.Midway},
			{"a written cell is framed", with(func(s *rules.SeqU1) { s.Mid.Contents = nil }), "s has changed"},
			{"a written array is framed", rewritten("s = n", "b[0] = n\n        s = n"), "b has changed"},
			{"a deleted array is framed", rewritten("s = n", "del b\n        s = n"), "b has changed"},
			{"a deleted array is described", both(rewritten("s = n", "del b\n        s = n"),
				with(func(s *rules.SeqU1) { s.Mid.Contents = []rules.Content{cell, array} })), "b has been deleted"},
			{"a list in a cell is described", spoilt(func(s *lang.Spec) { command(s, lang.Assign).Args[0].Name = "a" }), "no longer holds a scalar"},
			{"the assertion's own variable as a witness", plan(1, establish("v")), "v is not in scope"},
			{"Establish too early", plan(1, move{"s = n", establish("n").step}), "not at a point"},
			{"at a call", first("call size", rules.SeqU1{}), "not at a point"},
			noRunIsLost(3),
			{"the runs are dropped at an early return", both(rewritten("s = n", "if n > 1:\n            return 0\n        s = n"), plan(1, dropRuns, establish("n"), establish("0"))), rules.Coverage},
		}},
		{"SeqU2", joiningBy(move{"if n", rules.SeqU2{Mid: rules.Assertion{
			Vars: v, Contents: holds(1, term("v")), Facts: terms("0 <= v", "all(i, 0, len(a), x(i) == a[i])"),
		}}}, establish("n"), establish("0")), []mistake{
			{"another result", with(func(s *rules.SeqU2) { s.Mid.Facts = terms("all(i, 0, len(a), x(i) == 0)") }), rules.Midway},
			{"too weak", with(func(s *rules.SeqU2) { s.Mid.Facts = nil }), rules.Postcondition},
			{"the runs are dropped", plan(2, dropRuns, establish("0")), rules.Coverage},
		}},
		{"LetCall with an assertion", joiningBy(
			move{"t = size", rules.LetCall{Mid: rules.Assertion{Vars: v, Facts: terms("0 <= v")}, Result: term("v")}}, establish("abs(n)"),
		), []mistake{
			{"another result", plan(1, establish("0")), rules.Midway},
			{"a false fact", with(func(s *rules.LetCall) { s.Mid.Facts = terms("1 < v") }), rules.Midway},
			{"too weak", both(rewritten("r >= 0", "r >= n"), with(func(s *rules.LetCall) { s.Mid.Facts = nil })), rules.Postcondition},
			{"an argument fails", rewritten("size(n)\n", "size(n + 0 * a[0])\n"), rules.Safety},
			{"a result of another sort", with(func(s *rules.LetCall) { s.Result = term("true") }), "wrong sort"},
			{"a result out of scope", with(func(s *rules.LetCall) { s.Result = term("z") }), "z is not in scope"},
			{"no result", spoilt(func(s *lang.Spec) { command(s, lang.Call).Callee.Body.Args = nil }), "the call returns no scalar"},
			noRunIsLost(2),
		}},
		{"WpNest and Pure", joiningBy(), []mistake{
			{"a family", first("runs", rules.WpNest{Run: 1}), "not a pending single run"},
			{"a run twice", plan(0, move{"end", rules.Finish{}}, move{"runs", rules.WpNest{}}), "not a pending single run"},
			{"past the components", first("runs", rules.WpNest{Run: 2}), "no component 3"},
			{"before the components", first("runs", rules.WpNest{Run: -1}), "no component 0"},
			{"beside a lead", first("if n", rules.WpNest{}), "another run is under execution"},
			{"Pure with runs pending", both(rewritten("r >= 0", "True"), first("runs", rules.Pure{Proof: pure.Assumption()})), "runs left"},
			{"Pure with a lead", both(rewritten("r >= 0", "True"), first("call item", rules.Pure{Proof: pure.Assumption()})), "runs left"},
			{"Pure with a wrong proof", plan(0, move{"call item", rules.Absurd{}}, move{"pure", rules.Pure{Proof: pure.Assumption()}}), "not a hypothesis"},
		}},
		returning("Absurd", "0", "if i < 0:", "    return a[i]", "return 0").by(move{"return a", rules.Absurd{}}).and(
			mistake{"a path that is taken", rewritten("if i < 0", "if i < 1"), rules.DeadBranch},
		),
		{"Finish", proof{source: `
def fresh(a: list[int], y: list[int]) -> list[int]:
    b = [3] * 1
    y[0] = 2
    return b
def idle(a: list[int]) -> None:
    return
@spec
def claim(a: list[int], y: list[int]) -> None:
    requires(len(y) == 1 and y[0] == 1)
    out = y.copy()
    r = fresh(a, out)
    idle(a)
    ensures(len(r) == 1 and r[0] == 3 and len(out) == 1 and out[0] == 2 and y[0] == 1)
`}, []mistake{
			{"another length", rewritten("len(r) == 1", "len(r) == 2"), rules.Postcondition},
			{"another item", rewritten("r[0] == 3", "r[0] == 2"), rules.Postcondition},
			{"the copy as it was", rewritten("out[0] == 2", "out[0] == 1"), rules.Postcondition},
			{"the original as the copy is", rewritten("2 and y[0] == 1", "2 and y[0] == 2"), rules.Postcondition},
			{"too early", first("return b", rules.Finish{}), "not at a point"},
			{"a list that is not a copy is written", spoilt(func(s *lang.Spec) { command(s, lang.Store).Args[0].Name = "a" }), "not its copy"},
			{"a parameter is returned", spoilt(func(s *lang.Spec) { command(s, lang.Return).Args[0].Name = "a" }), "a list that it was given"},
			{"a value for None", spoilt(func(s *lang.Spec) { s.Components[1].Callee.Body.Args = s.Components[1].Args }), "the run returns a value"},
			{"None for a value", spoilt(func(s *lang.Spec) { s.Components[1].Callee.Result = lang.Int }), "the run returns no scalar"},
		}},
	}
}
