package coq

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

var (
	ratList = logic.Symbol{Name: "Exact", Sort: logic.Rat, Arity: 1, List: true}
	ratGrid = logic.Symbol{Name: "of_int", Sort: logic.Rat, Arity: 2}
)

// newExactMaker draws terms with rationals in the place of floats.
func newExactMaker(seed uint64) termMaker {
	m := newTermMaker(seed)
	m.exact, m.variables = true, append(m.variables, logic.Var("exact", logic.Rat), logic.Var("farkas", logic.Rat))
	return m
}

// rationalShapes are the ways to make a rational.
func (m termMaker) rationalShapes(depth int) []func() *logic.Term {
	const z, q = logic.Int, logic.Rat
	sub := func(sort logic.Sort) *logic.Term { return m.term(m.IntN(depth), sort) }
	op := func(ops ...logic.Op) logic.Op { return pickOne(m.Rand, ops...) }
	return []func() *logic.Term{
		func() *logic.Term { return logic.Make(op(logic.OpAdd, logic.OpSub, logic.OpMul), sub(q), sub(q)) },
		func() *logic.Term { return logic.Make(op(logic.OpMin, logic.OpMax), sub(q), sub(q)) },
		func() *logic.Term { return logic.Make(op(logic.OpNeg, logic.OpAbs, logic.OpInv), sub(q)) },
		func() *logic.Term {
			return pickOne(m.Rand, logic.Mul(sub(q), logic.Make(logic.OpInv, sub(q))), logic.ToRat(sub(z)))
		},
		func() *logic.Term {
			return pickOne(m.Rand, logic.App(ratList, sub(z)), logic.App(ratGrid, sub(z), sub(z)))
		},
		func() *logic.Term { return logic.Sum(sub(z), sub(z), m.function(depth-1, q, z)) },
	}
}

// rationalLaws instantiates once every law that takes rationals.
func rationalLaws(m termMaker) []pure.Law {
	const i, b, r = logic.Int, logic.Bool, logic.Rat
	draw := func(result logic.Sort, binds ...logic.Sort) func() *logic.Term {
		return func() *logic.Term { return m.function(m.IntN(3), result, binds...) }
	}
	z, p, x, seq := draw(i), draw(b), draw(r), draw(r, i)
	return []pure.Law{
		pure.SumExt(z(), z(), seq(), seq()), pure.SumLe(z(), z(), seq(), seq()), pure.SumZero(z(), z(), seq()),
		pure.SumLast(z(), z(), z(), seq()), pure.SumSplit(z(), z(), z(), seq()),
		pure.SumLinear(z(), z(), x(), seq(), x(), seq()), pure.SumScale(z(), z(), x(), seq()),
		pure.SumPoint(z(), z(), seq(), z()), pure.SumSingle(z(), z(), z(), x()), pure.SumConst(z(), z(), seq(), x()),
		pure.SumWindow(z(), z(), seq(), z(), z()), pure.SumSwap(z(), z(), z(), z(), draw(r, i, i)()),
		pure.SumSteps(z(), z(), seq()), pure.SumGrows(z(), z(), seq()), pure.SumsAgree(z(), z(), seq(), seq()),
		pure.SumEmpty(z(), z(), seq()), pure.SumFirst(z(), z(), z(), seq()), pure.SumExcept(z(), z(), seq(), seq(), z()),
		pure.SumMoved(z(), z(), seq(), z(), z(), seq()), pure.SumNonneg(z(), z(), seq()), pure.SumTermLe(z(), z(), seq(), z()),
		pure.SumAtLeast(z(), z(), seq(), x()), pure.SumAtMost(z(), z(), seq(), x()),
		pure.SumSegments(z(), z(), draw(i, i)(), seq()), pure.SumsContinue(z(), z(), z(), z(), seq(), seq()),

		pure.EqRefl(x()), pure.EqSym(x(), x()), pure.EqTrans(x(), x(), x()), pure.Rewrite(draw(b, r)(), x(), x()),
		pure.Congruent(draw(pickOne(m.Rand, i, r), r)(), x(), x()), pure.Congruent(seq(), z(), z()),
		pure.IteTrue(p(), x(), x()), pure.IteFalse(p(), x(), x()), pure.IteElim(p(), p(), p()),
		pure.FirstHit(z(), z(), draw(b, i)()),

		pure.Apart(x(), x()), pure.IteIndicator(p(), x(), x()),
		pure.MinSpec(x(), x()), pure.MaxSpec(x(), x()), pure.AbsSpec(x()),
		pure.MulMono(x(), x(), x()), pure.MulEq(x(), x(), x()), pure.SquareNonneg(x()), pure.Neighbours(z(), z(), seq(), x()),

		pure.InvCancels(x()), pure.MulPositive(x(), x()),
		pure.ConvertOperands(logic.Add(z(), z())), pure.ConvertOperands(logic.Sub(z(), z())),
		pure.ConvertOperands(logic.Mul(z(), z())), pure.ConvertOperands(logic.Make(logic.OpNeg, z())),
		pure.ConvertSum(z(), z(), draw(i, i)()), pure.ConvertLe(z(), z()), pure.ConvertLt(z(), z()),
	}
}

func isRationalComparison(p *logic.Term) bool {
	return (isInequality(p) || p.Op() == logic.OpEq) && p.Arg(0).Sort() == logic.Rat
}

// byItself proves a comparison of rationals from itself, so that farkas must see the same atoms in both.
func byItself(p *logic.Term) *pure.Proof {
	return pure.Contra(farkas([]*logic.Term{p, logic.Not(p)}, 1, 1))
}

func TestRationalLawsInCoq(t *testing.T) {
	var file pureFile
	m := newExactMaker(7)
	for range scaled(3) {
		for _, law := range rationalLaws(m) {
			var premises []*pure.Proof
			for _, premise := range law.Premises() {
				premises = append(premises, restate(m, premise))
			}
			goal := law.Conclusion()
			rest := restate(m, goal)
			if isRationalComparison(goal) && m.IntN(4) > 0 {
				rest = byItself(goal)
			}
			file.add(t, law.Premises(), goal, pure.Use(law, premises, rest))
		}
	}
	file.accept(t)
}

// randomContradiction draws comparisons, and then one more that makes their weighted sum absurd.
func randomContradiction(m termMaker) (hypotheses []*logic.Term, weights []int64) {
	type comparison = func(small, large *logic.Term) *logic.Term
	notBelow := func(small, large *logic.Term) *logic.Term { return logic.Not(logic.Lt(large, small)) }
	notAtMost := func(small, large *logic.Term) *logic.Term { return logic.Not(logic.Le(large, small)) }
	total, onlyEquations := logic.ToRat(logic.Zero), m.IntN(3) == 0
	for range m.IntN(5) {
		small, large, weight := m.term(2, logic.Rat), m.term(2, logic.Rat), 1+m.Int64N(1<<m.IntN(60))
		h := pickOne[comparison](m.Rand, logic.Le, logic.Lt, notBelow, notAtMost)(small, large)
		if onlyEquations || m.IntN(3) == 0 {
			h, weight = logic.Eq(small, large), weight*pickOne[int64](m.Rand, 1, -1)
		}
		hypotheses, weights = append(hypotheses, h), append(weights, weight)
		total = logic.Add(total, logic.Mul(logic.Sub(large, small), logic.Num(weight)))
	}
	last, weight := pickOne[comparison](m.Rand, logic.Lt, notAtMost)(total, logic.Zero), int64(1)
	switch choice := m.IntN(3); {
	case onlyEquations && choice == 0:
		last, weight = logic.Ne(total, logic.Zero), -1
	case onlyEquations && choice == 1:
		last = logic.Ne(logic.Zero, total)
	case choice == 2:
		last = pickOne[comparison](m.Rand, logic.Le, notBelow, logic.Eq)(total, logic.Num(-2))
	}
	at := m.IntN(len(weights) + 1)
	return slices.Insert(hypotheses, at, last), slices.Insert(weights, at, weight)
}

func TestFarkasOverRationalsInCoq(t *testing.T) {
	var file pureFile
	m := newExactMaker(8)
	for range scaled(40) {
		hypotheses, weights := randomContradiction(m)
		file.add(t, hypotheses, m.term(1, logic.Bool), farkas(hypotheses, weights...))
	}

	// The script names the search, which the premises spell out.
	n := logic.Var("n", logic.Int)
	found := logic.App(ratList, logic.First(logic.Zero, n, m.function(2, logic.Bool, logic.Int)))
	negative, square := logic.Lt(logic.Mul(found, found), logic.Zero), pure.SquareNonneg(found)
	file.add(t, []*logic.Term{negative}, logic.False, pure.Cases(logic.Le(found, found),
		pure.Use(square, nil, farkas([]*logic.Term{negative, square.Conclusion(), logic.Le(found, found)}, 1, 1, 1)),
		farkas([]*logic.Term{logic.Not(logic.Le(found, found))}, 1)))
	if text := file.lemmas.Doc().String(); !strings.Contains(text, "pose (w :=") {
		t.Errorf("no search is named in\n%s", text)
	}
	file.accept(t)
}

// What holds of integers alone, and sums that are not absurd.
func TestFarkasInCoqRefusesWrongWeights(t *testing.T) {
	var source strings.Builder
	for _, c := range [][3]string{
		{"0 < x", "x < 1", "1, 1"}, {"x <= 0", "0 <= x", "1, 1"}, {"x <= 1", "x <= 0", "-1, 1"},
		{"x < 1", "0 <= 0", "0, 1"}, {"x <> 0", "x <= 0", "1, 1"}, {"x <> 0", "x <> 0", "1, -1"},
		{"x <> 0", "x = 1", "1, 1"}, {"x = 0", "x = 0", "1, -1"},
	} {
		source.WriteString("Goal forall x : Exact.float, (" + c[0] + " -> " + c[1] + " -> False)%exact.\n" +
			"intros x H1 H2. Fail farkas (H1, H2) (" + c[2] + "). Abort.\n")
	}
	acceptPure(t, source.String())
}

func TestExactTermText(t *testing.T) {
	k, x := logic.Var("k", logic.Int), logic.Var("x", logic.Rat)
	val := logic.Symbol{Name: "val", Sort: logic.Rat, Arity: 1, List: true}
	cell := logic.Fn("j", func(j *logic.Term) *logic.Term { return logic.Mul(logic.App(val, logic.Add(j, logic.One)), x) })
	for want, term := range map[string]*logic.Term{
		`(2 * x <> 1)%exact`:                            logic.Ne(logic.Mul(logic.Num(2), x), logic.One),
		`(\sum_(0 <= j < k) val.{j + 1} * x = 0)%exact`: logic.Eq(logic.Sum(logic.Zero, k, cell), logic.Zero),
		`(0 <= x / Exact.of_int k < 1)%exact`: logic.Within(
			logic.Mul(x, logic.Make(logic.OpInv, logic.ToRat(k))), logic.Zero, logic.One),
		`(x = (if (k <? 1)%Z then Exact.abs (- x) else -1))%exact`: logic.Eq(x,
			logic.Ite(logic.Lt(k, logic.One), logic.Make(logic.OpAbs, logic.Make(logic.OpNeg, x)), logic.Num(-1))),
	} {
		if got := (Printer{}).Prop(term).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if got := fraction(big.NewRat(-1, 3)).String(); got != "(-1 / 3)%exact" {
		t.Errorf("got %s", got)
	}
}
