package pure_test

import (
	"strings"
	"testing"

	. "lgtm/kernel/logic"      //nolint:revive,staticcheck // the cases should read as formulas
	. "lgtm/kernel/rules/pure" //nolint:revive,staticcheck // and as proofs
)

var r, s = Var("r", Rat), Var("s", Rat)

func TestWeightedSumsOfRationals(t *testing.T) {
	between := list(Lt(Zero, r), Lt(r, One))
	for name, c := range map[string]struct {
		facts   []*Term
		weights []int64
		refusal string
	}{
		"negative":        {list(Le(One, r), Le(r, Zero)), []int64{1, 1}, ""},
		"strict":          {list(Lt(r, s), Le(s, r)), []int64{1, 1}, ""},
		"negated":         {list(Not(Le(r, s)), Eq(r, s)), []int64{2, 2}, ""},
		"identity":        {list(Ne(Mul(Num(2), r), Add(s, s)), Eq(r, s)), []int64{1, 2}, ""},
		"ring":            {list(Ne(Mul(r, s), Mul(s, r))), []int64{-1}, ""},
		"no integer gap":  {between, []int64{1, 1}, "do not contradict"},
		"weak":            {list(Le(r, s), Le(s, r)), []int64{1, 1}, "do not contradict"},
		"unweighted":      {list(Lt(Zero, r), Le(s, s)), []int64{0, 1}, "cannot have weight"},
		"turned round":    {list(Lt(r, s), Lt(r, s)), []int64{1, -1}, "cannot have weight"},
		"unequal, weak":   {list(Ne(r, s), Le(r, s)), []int64{1, 1}, "do not contradict"},
		"unequal, twice":  {list(Ne(r, s), Ne(s, r)), []int64{1, 1}, "do not contradict"},
		"unequal, by one": {list(Ne(r, Add(r, One))), []int64{1}, "do not contradict"},
		"mixed":           {list(Lt(Zero, i), Lt(ToRat(i), Zero)), []int64{1, 1}, "rationals outside"},
		"floats":          {list(Eq(x, x)), []int64{1}, "rationals outside"},
	} {
		_, err := Check(c.facts, False, weigh(c.facts, c.weights...))
		if c.refusal == "" && err != nil || c.refusal != "" && (err == nil || !strings.Contains(err.Error(), c.refusal)) {
			t.Errorf("%s: got %v, want %q", name, err, c.refusal)
		}
	}
	if _, err := Check(between, False, linear(between, 1, 1)); err == nil || !strings.Contains(err.Error(), "not arithmetic") {
		t.Errorf("Arith took rationals: %v", err)
	}
	ranged := list(All(Zero, n, goodness), Within(r, Zero, n))
	if _, err := Check(ranged, True, Instance(ranged[0], r, done, done)); err == nil {
		t.Error("a range has an instance at a rational")
	}
}

// Each of these would be false of some fraction.
func TestNoLawOfIntegersTakesARational(t *testing.T) {
	fractions := Fn("k", func(k *Term) *Term { return App(Symbol{Name: "v", Sort: Rat, Arity: 1}, k) })
	wholes := Fn("k", func(k *Term) *Term { return k })
	for name, step := range map[string]func() Law{
		"div_mod":          func() Law { return DivMod(r, n) },
		"mod_positive":     func() Law { return ModPositive(i, r) },
		"mod_negative":     func() Law { return ModNegative(r, n) },
		"div_unique":       func() Law { return DivUnique(i, n, n, r) },
		"div_unique by":    func() Law { return DivUnique(i, n, r, k) },
		"pigeonhole":       func() Law { return Pigeonhole(Zero, n, fractions) },
		"value_missed":     func() Law { return ValueMissed(Zero, n, r, wholes) },
		"distinct_at_most": func() Law { return DistinctAtMost(Zero, n, i, fractions) },
		"distinct below":   func() Law { return DistinctAtMost(Zero, n, r, wholes) },
		"crossing":         func() Law { return Crossing(r, n, goodness) },
		"first_bounds":     func() Law { return FirstBounds(Zero, r, goodness) },
		"range_induction":  func() Law { return RangeInduction(r, n, goodness) },
		"all_at":           func() Law { return AllAt(Zero, n, goodness, r) },
		"none_at":          func() Law { return NoneAt(Zero, n, goodness, r) },
		"sum_single":       func() Law { return SumSingle(Zero, n, r, i) },
		"sum_single twice": func() Law { return SumSingle(Zero, n, r, r) },
		"sum_point":        func() Law { return SumPoint(Zero, n, fractions, r) },
		"sum_split":        func() Law { return SumSplit(Zero, r, n, fractions) },
		"sum_last":         func() Law { return SumLast(Zero, r, n, wholes) },
		"sum_except":       func() Law { return SumExcept(Zero, n, fractions, fractions, r) },
		"sum_term_le":      func() Law { return SumTermLe(Zero, n, fractions, r) },
		"sum_segments":     func() Law { return SumSegments(Zero, n, fractions, wholes) },
		"sums_continue":    func() Law { return SumsContinue(Zero, i, n, r, fractions, fractions) },
		"of_int_lt":        func() Law { return ConvertLt(r, n) },
		"of_int_le":        func() Law { return ConvertLe(i, r) },
		"of_int_add":       func() Law { return ConvertOperands(Add(i, r)) },
		"of_int_sum":       func() Law { return ConvertSum(Zero, n, fractions) },
		"inv_cancels":      func() Law { return InvCancels(n) },
	} {
		func() {
			defer func() {
				if _, refused := recover().(SortError); !refused {
					t.Errorf("%s was not refused", name)
				}
			}()
			step()
		}()
	}
}

func TestASharedLawHasOneSort(t *testing.T) {
	ones := Fn("k", func(*Term) *Term { return One })
	mixed := SumScale(Zero, n, r, ones)
	if !mixed.Rational() || mixed.Args()[3].Yields() != Rat || SumScale(Zero, n, i, ones).Rational() {
		t.Errorf("%v has the arguments %v", mixed.Conclusion(), mixed.Args())
	}
	if Apart(r, s).Elementary() || !Apart(i, n).Elementary() {
		t.Error("only integers are ordered inside Arith")
	}
}
