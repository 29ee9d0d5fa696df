package solver_test

import (
	"reflect"
	"testing"

	"lgtm/kernel/internal/solver"
	"lgtm/kernel/internal/solver/problem"
	"lgtm/kernel/logic"
	"lgtm/kernel/puretest"
	"lgtm/kernel/rules/pure"
)

func prove(facts []*logic.Term, goal *logic.Term, limit int) *pure.Proof {
	return solver.Prove(facts, goal, limit, solver.NewBudget(limit))
}

func TestRandomProofsAreAccepted(t *testing.T) {
	proved, rounds := 0, puretest.Rounds(2000)
	for seed := range rounds {
		g := puretest.NewGenerator(seed)
		g.Linear = seed%2 == 0
		var facts []*logic.Term
		for range 2 + g.IntN(6) {
			facts = append(facts, g.Term(logic.Bool, 2+g.IntN(5)))
		}
		goal := g.Term(logic.Bool, 4)
		proof := prove(facts, goal, 3000)
		if proof == nil {
			continue
		}
		proved++
		if _, err := pure.Check(facts, goal, proof); err != nil {
			t.Fatalf("%v\n%s", err, problem.Dump("random", facts, goal))
		}
		for m := range puretest.Model(10) {
			if !m.Holds(logic.Implies(logic.And(facts...), goal)) {
				t.Fatalf("false in model %d:\n%s", m, problem.Dump("random", facts, goal))
			}
		}
	}
	if proved < rounds/4 {
		t.Errorf("only %d of %d were proved", proved, rounds)
	}
}

// Whatever holds of i holds of a j that equals it, but only by reasoning through the whole formula.
func TestEqualsMayBeExchanged(t *testing.T) {
	i, twin := logic.Var("i", logic.Int), logic.Var("twin", logic.Int)
	facts := []*logic.Term{logic.Le(i, twin), logic.Le(twin, i)}
	for seed := range puretest.Rounds(500) {
		g := puretest.NewGenerator(seed)
		g.Linear = true
		f := g.Term(logic.Bool, 7)
		goal := logic.Eq(f, logic.Substitution{i.Symbol(): twin}.Apply(f))
		if _, err := pure.Check(facts, goal, prove(facts, goal, puretest.Limit)); err != nil {
			t.Errorf("%.80v\n%s", err, problem.Dump("exchange", facts, goal))
		}
	}
}

func TestBudget(t *testing.T) {
	for _, p := range puretest.Unsolved() {
		if !p.Valid {
			continue
		}
		ample := solver.NewBudget(puretest.Limit)
		proof := solver.Prove(p.Facts, p.Goal, puretest.Limit, ample)
		needed := puretest.Limit - ample.Left()
		if again := prove(p.Facts, p.Goal, needed); !reflect.DeepEqual(again, proof) {
			t.Errorf("%s: the proof depends on the limit or on the run", p.Name)
		}
		short := solver.NewBudget(needed / 2)
		if solver.Prove(p.Facts, p.Goal, puretest.Limit, short) != nil || short.Left() != 0 {
			t.Errorf("%s: half the steps were enough, or %d were left", p.Name, short.Left())
		}
	}
}

func TestDumpIsReadBack(t *testing.T) {
	for _, p := range puretest.Unsolved() {
		read, err := problem.Parse(problem.Dump(p.Name, p.Facts, p.Goal))
		if err != nil {
			t.Fatal(err)
		}
		if !logic.Equal(logic.And(read[0].Facts...), logic.And(p.Facts...)) || !logic.Equal(read[0].Goal, p.Goal) {
			t.Errorf("%s changed", p.Name)
		}
	}
}
