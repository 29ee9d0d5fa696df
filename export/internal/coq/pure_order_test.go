package coq

import (
	"math"
	"testing"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// orderLaws instantiates the laws of the order of floats, and those of counting.
func orderLaws(m termMaker) []pure.Law {
	x := func() *logic.Term { return m.function(m.IntN(3), logic.Float) }
	z := func() *logic.Term { return m.function(m.IntN(3), logic.Int) }
	seq := func() *logic.Term { return m.function(m.IntN(3), logic.Int, logic.Int) }
	number := logic.FloatNum(pickOne(m.Rand, awkwardFloats[:15]...))
	return []pure.Law{
		pure.FLeTrans(x(), x(), x()), pure.FLeTotal(x(), x()), pure.FLeNumbers(x(), x()),
		pure.SameFLe(x(), x(), x(), x()), pure.OneNaN(x(), x()),
		pure.FLtElim(x(), x()), pure.FLtIntro(x(), x()), pure.FEqElim(x(), x()), pure.FEqIntro(x(), x()),
		pure.FiniteElim(x()), pure.FiniteIntro(x()), pure.FLeInfinities(x()),
		pure.FLeComputed(number, number), pure.FLeComputed(number, logic.FloatNum(math.NaN())),
		pure.FLeNegated(x(), x()), pure.FAbsSpec(x()),
		pure.ValueMissed(z(), z(), z(), seq()), pure.DistinctAtMost(z(), z(), z(), seq()),
	}
}

func TestCoqComparesConstantsAsGoDoes(t *testing.T) {
	var file pureFile
	m := newTermMaker(6)
	constant := func() *logic.Term {
		literal := logic.FloatNum(pickOne(m.Rand, awkwardFloats...))
		return pickOne(m.Rand, literal, literal, logic.Make(logic.OpFNeg, literal))
	}
	for range scaled(40) {
		law := pure.FLeComputed(constant(), constant())
		file.add(t, nil, law.Conclusion(), pure.Use(law, nil, pure.Assumption()))
	}
	file.accept(t)
}
