package pure_test

import (
	"math"
	"testing"

	"lgtm/kernel/logic"
	"lgtm/kernel/puretest"
	"lgtm/kernel/rules/pure"
)

func TestLawsOfOrderAndCountingHoldInRandomModels(t *testing.T) {
	applied := map[string]bool{}
	for seed := range puretest.Rounds(1500) {
		g, m := puretest.NewGenerator(seed), puretest.Model(seed)
		float := func() *logic.Term { return g.Term(logic.Float, 0) }
		integer := func() *logic.Term { return g.Term(logic.Int, 0) }
		constant := func() *logic.Term {
			literal := logic.FloatNum([]float64{0, 1, -1, math.Inf(1), math.NaN()}[g.IntN(5)])
			return []*logic.Term{literal, logic.Make(logic.OpFNeg, literal)}[g.IntN(2)]
		}
		x, y, z, u := float(), float(), float(), float()
		lo, hi, n, f := integer(), integer(), integer(), g.Function(logic.Int, 2)
		for _, l := range []pure.Law{
			pure.FLeTrans(x, y, z), pure.FLeTotal(x, y), pure.FLeNumbers(x, y), pure.SameFLe(x, y, z, u), pure.OneNaN(x, y),
			pure.FLtElim(x, y), pure.FLtIntro(x, y), pure.FEqElim(x, y), pure.FEqIntro(x, y),
			pure.FiniteElim(x), pure.FiniteIntro(x), pure.FLeInfinities(x), pure.FLeComputed(constant(), constant()),
			pure.FLeNegated(x, y), pure.FAbsSpec(x), pure.ValueMissed(lo, hi, n, f), pure.DistinctAtMost(lo, hi, n, f),
		} {
			if !m.Holds(l.Curried(0).Conclusion()) {
				t.Fatalf("%s fails in model %d at %v", l.Name(), m, l.Args())
			}
			applied[l.Name()] = applied[l.Name()] || m.Holds(logic.And(l.Premises()...))
		}
	}
	for name, ever := range applied {
		if !ever {
			t.Errorf("the premises of %s never held", name)
		}
	}
}

func TestOnlyConstantsAreComputed(t *testing.T) {
	x := logic.Var("x", logic.Float)
	for _, operand := range []*logic.Term{x, logic.Make(logic.OpFNeg, x), logic.Zero} {
		func() {
			defer func() {
				if _, refused := recover().(logic.SortError); !refused {
					t.Errorf("%v was taken for a float constant", operand)
				}
			}()
			pure.FLeComputed(logic.FloatNum(0), operand)
		}()
	}
}
