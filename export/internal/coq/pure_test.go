package coq

import (
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lgtm/coqlib"
	"lgtm/export/internal/coqc"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// scaled is how many random cases to try.
func scaled(quick int) int {
	if os.Getenv("LGTM_LONG") != "" {
		return 10 * quick
	}
	return quick
}

// acceptPure has coqc check text that needs only the pure part of the library.
func acceptPure(t *testing.T, text string) {
	t.Helper()
	tool, err := coqc.Find(t.Context(), "")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	builder, err := coqc.NewBuilder(t.Context(), tool, 2, func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	defer builder.Close()
	for _, file := range coqlib.Files() {
		builder.Add(coqc.Source{Module: coqlib.Name + "." + file.Module(), Text: file.Text})
	}
	text = "From Coq Require Import ZArith Bool.\nFrom LGTM Require Import Pure Rationals.\n" + exactLibrary.String() +
		"\nOpen Scope Z_scope.\n" + text + "\n"
	builder.Add(coqc.Source{Module: "Test.Lemmas", Text: text})
	if _, err := builder.Build("Test.Lemmas"); err != nil {
		if place := regexp.MustCompile(`Lemmas.v", line (\d+)`).FindStringSubmatch(err.Error()); place != nil {
			line, _ := strconv.Atoi(place[1])
			t.Log(strings.Join(strings.Split(text, "\n")[max(line-12, 0):line], "\n"))
		}
		t.Fatal(err)
	}
}

// pureFile gathers lemmas, each checked by Go and then applied as a certificate would.
type pureFile struct {
	lemmas PureLemmas
	uses   strings.Builder
}

func (f *pureFile) add(t *testing.T, facts []*logic.Term, goal *logic.Term, proof *pure.Proof) {
	t.Helper()
	if _, err := pure.Check(facts, goal, proof); err != nil {
		t.Fatal(err)
	}
	clear(f.lemmas.names) // each proof is to be tried, even of a known statement
	use := f.lemmas.Add(facts, goal, proof)
	statement := goal
	for _, i := range slices.Backward(use.Facts) {
		statement = logic.Implies(facts[i], statement)
	}
	var binders, args string
	for _, s := range use.Symbols {
		binders += " (" + Ident(s.Name) + " : " + SymbolType(s) + ")"
		args += " " + Printer{}.Head(s).String()
	}
	fmt.Fprintf(&f.uses, "\nDefinition use_%s%s :\n%v := %[1]s%[4]s.", use.Name, binders, Printer{}.Prop(statement), args)
}

func (f *pureFile) accept(t *testing.T) {
	t.Helper()
	acceptPure(t, f.lemmas.Doc().String()+f.uses.String())
}

// randomLaws instantiates every law once.
func randomLaws(m termMaker) []pure.Law {
	const i, b, f = logic.Int, logic.Bool, logic.Float
	type term = *logic.Term
	draw := func(result logic.Sort, binds ...logic.Sort) func() term {
		return func() term { return m.function(m.IntN(3), result, binds...) }
	}
	z, p, x := draw(i), draw(b), draw(f)
	seq, pred, step := draw(i, i), draw(b, i), draw(f, i, f)
	fold := func() term { return logic.Fold(z(), z(), x(), step()) }
	sort := pickOne(m.Rand, i, f)
	v := draw(sort)
	laws := []pure.Law{
		pure.SumExt(z(), z(), seq(), seq()), pure.SumLe(z(), z(), seq(), seq()), pure.SumZero(z(), z(), seq()),
		pure.SumLast(z(), z(), z(), seq()), pure.SumSplit(z(), z(), z(), seq()),
		pure.SumLinear(z(), z(), z(), seq(), z(), seq()), pure.SumScale(z(), z(), z(), seq()),
		pure.SumPoint(z(), z(), seq(), z()), pure.SumSingle(z(), z(), z(), z()), pure.SumConst(z(), z(), seq(), z()),
		pure.SumWindow(z(), z(), seq(), z(), z()), pure.SumSwap(z(), z(), z(), z(), draw(i, i, i)()),
		pure.RangeInduction(z(), z(), pred()), pure.FoldEmpty(z(), z(), x(), step()),
		pure.FoldLast(z(), z(), z(), x(), step()), pure.FoldExt(z(), z(), x(), step(), step()),
		pure.FoldSkip(fold(), fold(), pred(), seq()), pure.SumSteps(z(), z(), seq()), pure.SumGrows(z(), z(), seq()),
		pure.SumsAgree(z(), z(), seq(), seq()), pure.Pigeonhole(z(), z(), seq()),

		pure.SumEmpty(z(), z(), seq()), pure.SumFirst(z(), z(), z(), seq()), pure.SumExcept(z(), z(), seq(), seq(), z()),
		pure.SumMoved(z(), z(), seq(), z(), z(), seq()), pure.SumNonneg(z(), z(), seq()), pure.SumTermLe(z(), z(), seq(), z()),
		pure.SumAtLeast(z(), z(), seq(), z()), pure.SumAtMost(z(), z(), seq(), z()),

		pure.NotNot(p()), pure.NotNotIntro(p()), pure.IffElim(p(), p()), pure.IffIntro(p(), p()),
		pure.IteElim(p(), p(), p()), pure.IteIntro(p(), p(), p()),
		pure.AllAt(z(), z(), pred(), z()), pure.NoneAt(z(), z(), pred(), z()), pure.EveryAt(draw(b, f)(), x()),
		pure.EqRefl(v()), pure.EqSym(v(), v()), pure.EqTrans(v(), v(), v()),
		pure.Congruent(draw(pickOne(m.Rand, i, f), sort)(), v(), v()), pure.Rewrite(draw(b, sort)(), v(), v()),

		pure.Apart(z(), z()), pure.IteTrue(p(), v(), v()), pure.IteFalse(p(), v(), v()),
		pure.IteIndicator(p(), z(), z()), pure.MinSpec(z(), z()), pure.MaxSpec(z(), z()), pure.AbsSpec(z()),
		pure.DivMod(z(), z()), pure.DivUnique(z(), z(), z(), z()), pure.ModPositive(z(), z()), pure.ModNegative(z(), z()),
		pure.LenNonneg(logic.Len(pickOne(m.Rand, intList, floatList))),
		pure.MulMono(z(), z(), z()), pure.MulEq(z(), z(), z()), pure.SquareNonneg(z()),
		pure.FirstBounds(z(), z(), pred()), pure.FirstHit(z(), z(), pred()), pure.FirstLeast(z(), z(), pred()),
		pure.Neighbours(z(), z(), seq(), z()), pure.Crossing(z(), z(), pred()),

		pure.SameRefl(x()), pure.SameOfEq(x(), x()), pure.SameOfFEq(x(), x()), pure.SameSym(x(), x()),
		pure.SameTrans(x(), x(), x()), pure.SameZeros(), pure.SameFinite(x(), x()),
		pure.FiniteLiteral(logic.FloatNum(pickOne(m.Rand, awkwardFloats[:13]...))),
		pure.SameFAdd(x(), x(), x(), x()), pure.SameFMul(x(), x(), x(), x()), pure.SameFma(x(), x(), x(), x(), x(), x()),
		pure.FAddComm(x(), x()), pure.FMulComm(x(), x()), pure.FmaComm(x(), x(), x()),
		pure.FAddZero(x(), x()), pure.FMulZero(x(), x()), pure.FmaZero(x(), x(), x()),
	}
	laws = append(laws, orderLaws(m)...)
	for inference := pure.NotAndLeft; inference <= pure.ImpliesFalse; inference++ {
		laws = append(laws, inference.Of(p(), p()))
	}
	return append(laws, randomSegmentLaws(z, seq)...)
}

func TestEveryLawIsTried(t *testing.T) {
	laws := slices.Concat(randomLaws(newTermMaker(0)), rationalLaws(newExactMaker(0)))
	files, _ := filepath.Glob("../../../kernel/rules/pure/*.go")
	declared := map[string]bool{}
	// What comes before its name says which sorts a law has.
	declaration := regexp.MustCompile(`(\.law\(|\blaw\(|polymorphic\(|onlyRational\(|: +\{|Op\w+: )"(\w+)"`)
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range declaration.FindAllStringSubmatch(string(source), -1) {
			declared[match[2]] = true
			tried := func(rational bool) bool {
				return slices.ContainsFunc(laws, func(l pure.Law) bool { return l.Name() == match[2] && l.Rational() == rational })
			}
			onlyRational := match[1] == "onlyRational(" || strings.HasPrefix(match[1], "Op")
			if !onlyRational && !tried(false) {
				t.Errorf("randomLaws lacks %s", match[2])
			}
			if (onlyRational || match[1] == ".law(") && !tried(true) {
				t.Errorf("rationalLaws lacks %s", match[2])
			}
		}
	}
	for _, l := range laws {
		if !declared[l.Name()] {
			t.Errorf("did not find %s in the kernel's source", l.Name())
		}
	}
}

// restate proves a hypothesis again, in a way that prints as a term, a leaf or a subgoal.
func restate(m termMaker, p *logic.Term) *pure.Proof {
	switch choice := m.IntN(4); {
	case choice == 0:
		return pure.Contra(pure.Absurd(positive(p), pure.Assumption()))
	case choice == 1 && pure.Arithmetic(p):
		return pure.Arith([]*logic.Term{p}, pure.Assumption())
	}
	return pure.Assumption()
}

func positive(p *logic.Term) *logic.Term {
	if p.Op() == logic.OpNot {
		return p.Arg(0)
	}
	return p
}

func TestLawsInCoq(t *testing.T) {
	var file pureFile
	m := newTermMaker(4)
	for range scaled(3) {
		for _, law := range randomLaws(m) {
			if m.IntN(4) == 0 {
				law = law.Curried(m.IntN(len(law.Premises()) + 1))
			}
			var premises []*pure.Proof
			for _, premise := range law.Premises() {
				premises = append(premises, restate(m, premise))
			}
			goal := law.Conclusion()
			rest := restate(m, goal)
			if pure.Arithmetic(goal) && m.IntN(4) > 0 {
				// lia must see the same atoms in Coq's instance of the law as in the statement.
				rest = pure.Arith([]*logic.Term{goal}, pure.Assumption())
			}
			file.add(t, law.Premises(), goal, pure.Use(law, premises, rest))
		}
	}
	file.accept(t)
}

func farkas(hypotheses []*logic.Term, weights ...int64) *pure.Proof {
	numbers := make([]*big.Int, len(weights))
	for i, w := range weights {
		numbers[i] = big.NewInt(w)
	}
	return pure.Farkas(hypotheses, numbers)
}

func TestStepsInCoq(t *testing.T) {
	type terms = []*logic.Term
	var file pureFile
	m := newTermMaker(5)
	known := pure.Assumption()
	for range scaled(3) {
		lo, hi, at := m.term(2, logic.Int), m.term(2, logic.Int), m.term(2, logic.Int)
		p, q, holds := m.term(2, logic.Bool), m.term(2, logic.Bool), m.function(2, logic.Bool, logic.Int)
		all, some := logic.All(lo, hi, holds), logic.Any(lo, hi, holds)
		every := logic.Make(logic.OpEvery, m.function(2, logic.Bool, logic.Float))
		w, y := logic.Var("w", logic.Int), logic.Var("w", logic.Float)
		inRange := logic.Within(at, lo, hi)

		file.add(t, nil, logic.And(logic.True, logic.True), known)
		file.add(t, terms{logic.And(p, q, all)}, logic.And(logic.And(q, all), logic.And(p, q, all), p), known)
		file.add(t, terms{p}, logic.Implies(q, logic.And(q, p)), pure.Suppose(pure.Both(restate(m, q), restate(m, p))))
		file.add(t, terms{logic.Not(p), p}, q, pure.Absurd(p, restate(m, p)))
		file.add(t, terms{p, q}, logic.And(logic.And(q, p), q), pure.Have(logic.And(q, p), known, known))
		file.add(t, nil, logic.Or(p, logic.Not(p)), pure.Cases(p,
			pure.Use(pure.OrLeft.Of(p, logic.Not(p)), []*pure.Proof{known}, known),
			pure.Use(pure.OrRight.Of(p, logic.Not(p)), []*pure.Proof{known}, known)))
		file.add(t, terms{all, inRange}, logic.Apply(holds, at), pure.Instance(all, at, restate(m, inRange), known))

		twice := logic.All(lo, hi, logic.Fn("k", func(k *logic.Term) *logic.Term { return logic.And(logic.Apply(holds, k), p) }))
		file.add(t, terms{all, p}, twice, pure.Intro("w", pure.Instance(all, w, known, known)))
		file.add(t, terms{every, p}, logic.Make(logic.OpEvery, logic.Bind(y, logic.And(logic.Apply(every.Arg(0), y), p))),
			pure.Intro("w", pure.Use(pure.EveryAt(every.Arg(0), y), []*pure.Proof{known}, known)))

		// A witness in the range shows that it is not empty.
		bounds := terms{logic.Le(lo, w), logic.Lt(w, hi)}
		nonEmpty := pure.Arith(bounds, pure.Contra(farkas(append(bounds, logic.Not(logic.Lt(lo, hi))), 1, 1, 1)))
		file.add(t, terms{some}, logic.And(logic.Lt(lo, hi), some), pure.Obtain(some, "w", pure.Both(nonEmpty, known)))
		for _, quantified := range (terms{some, all}) {
			choice := pure.Choice(quantified, "w")
			file.add(t, terms{choice.Arg(0)}, logic.Lt(lo, hi), pure.Choose(quantified, "w",
				pure.Use(pure.ModusPonens.Of(choice.Arg(0), choice.Arg(1)), []*pure.Proof{known, known}, nonEmpty)))
		}
		refuted := pure.Choice(every, "w")
		file.add(t, terms{every, logic.Not(every)}, q, pure.Choose(every, "w",
			pure.Use(pure.ModusPonens.Of(refuted.Arg(0), refuted.Arg(1)), []*pure.Proof{known, known},
				pure.Absurd(refuted.Arg(1).Arg(0), pure.Use(pure.EveryAt(every.Arg(0), y), []*pure.Proof{known}, known)))))

		// Products are multiplied out, and the proof alone mentions w.
		square := logic.Mul(logic.Add(lo, hi), logic.Sub(lo, hi))
		claim := logic.Le(square, logic.Sub(logic.Mul(lo, lo), logic.Mul(hi, hi)))
		byRing := func(also *logic.Term) *pure.Proof {
			return pure.Arith(terms{also}, pure.Contra(farkas(terms{logic.Not(claim)}, 1)))
		}
		stray := logic.Le(w, logic.App(intGrid, w, logic.Len(intList)))
		file.add(t, nil, claim, pure.Cases(stray, byRing(stray), byRing(logic.Not(stray))))
	}

	// Coq must not reduce a conditional while it infers an argument.
	n := logic.Var("n", logic.Int)
	either := logic.Ite(logic.Le(logic.Zero, logic.One), n, logic.One)
	above := logic.Fn("k", func(k *logic.Term) *logic.Term { return logic.Lt(either, k) })
	for _, law := range []pure.Law{pure.MulMono(n, either, n), pure.FirstHit(n, n, above), pure.IteTrue(logic.Le(either, n), n, n)} {
		premises := slices.Repeat([]*pure.Proof{known}, len(law.Premises()))
		file.add(t, law.Premises(), law.Conclusion(), pure.Use(law, premises, pure.Arith(terms{law.Conclusion()}, known)))
	}

	// A leaf with too many cases for lia is followed step by step.
	facts := terms{logic.Lt(n, logic.Zero), logic.Lt(logic.Zero, n)}
	for i := range int64(40) {
		cell := logic.App(intList, logic.Num(i))
		facts = append(facts, logic.Or(logic.Lt(cell, n), logic.Lt(n, cell)))
	}
	file.add(t, facts, logic.False, pure.Arith(facts, farkas(facts[:2], 1, 1)))
	file.accept(t)
}

func TestLemmasAreTrimmedAndShared(t *testing.T) {
	var lemmas PureLemmas
	add := func(a, b string, spare *logic.Term) PureUse {
		x, y := logic.Var(a, logic.Int), logic.Var(b, logic.Int)
		fact, goal := logic.Lt(x, y), logic.Le(x, y)
		leaf := pure.Arith([]*logic.Term{fact}, pure.Contra(farkas([]*logic.Term{fact, logic.Not(goal)}, 1, 1)))
		return lemmas.Add([]*logic.Term{spare, fact}, goal, pure.Use(pure.SquareNonneg(x), nil, leaf))
	}
	first, second := add("i", "n", logic.True), add("n", "m", logic.False)
	if second.Name != first.Name || !slices.Equal(second.Facts, []int{1}) || second.Symbols[0].Name != "n" {
		t.Errorf("got %v and then %v", first, second)
	}
	const want = "Lemma pure_1 (i n : Z) : i < n -> i <= n.\nProof. arith. Qed."
	if got := lemmas.Doc().String(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
