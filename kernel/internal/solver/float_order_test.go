package solver_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"lgtm/kernel/internal/model"
	"lgtm/kernel/internal/solver/problem"
	"lgtm/kernel/logic"
	"lgtm/kernel/puretest"
	"lgtm/kernel/rules/pure"
)

// floatWorlds gives x, y and z every order among themselves and against 0 and the infinities.
func floatWorlds() (c model.Context) {
	values := []float64{math.NaN(), math.Inf(-1), -3, -2, -1, math.Copysign(0, -1), 0, 1, 2, 3, math.Inf(1)}
	c.Samples = []*model.Sample{model.Blank()}
	for _, name := range []string{"x", "y", "z"} {
		var extended []*model.Sample
		for _, s := range c.Samples {
			for _, value := range values {
				extended = append(extended, s.With(name, model.FloatWord(value)))
			}
		}
		c.Samples = extended
	}
	return c
}

func randomFloatTest(r *rand.Rand) *logic.Term {
	operand := func() *logic.Term {
		if r.IntN(6) == 0 {
			return logic.FloatNum([]float64{0, 0, math.Inf(1), math.Inf(-1)}[r.IntN(4)])
		}
		return logic.Var([]string{"x", "y", "z"}[r.IntN(3)], logic.Float)
	}
	test := logic.Make(logic.OpFinite, operand())
	if r.IntN(8) > 0 {
		ops := []logic.Op{logic.OpFLe, logic.OpFLe, logic.OpFLt, logic.OpFEq, logic.OpSame}
		test = logic.Make(ops[r.IntN(len(ops))], operand(), operand())
	}
	if r.IntN(2) == 0 {
		return logic.Not(test)
	}
	return test
}

func TestTestsOfFloatsAreDecided(t *testing.T) {
	worlds := floatWorlds()
	for seed := range puretest.Rounds(600) {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		var facts []*logic.Term
		for range 1 + r.IntN(5) {
			facts = append(facts, randomFloatTest(r))
		}
		goal := randomFloatTest(r)
		_, err := pure.Check(facts, goal, prove(facts, goal, puretest.Limit))
		if valid := worlds.Passes(logic.Implies(logic.And(facts...), goal)); valid != (err == nil) {
			t.Errorf("valid: %v, but the checker says %v\n%s", valid, err, problem.Dump("order", facts, goal))
		}
	}
}
