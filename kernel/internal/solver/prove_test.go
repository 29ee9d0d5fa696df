package solver_test

import (
	"flag"
	"os"
	"testing"

	"lgtm/kernel/internal/solver"
	"lgtm/kernel/internal/solver/problem"
	"lgtm/kernel/logic"
	"lgtm/kernel/puretest"
	"lgtm/kernel/rules/pure"
)

var replay = flag.String("replay", "", "a file of problems to solve in place of the corpus")

func problems(t testing.TB) []problem.Problem {
	if *replay == "" {
		return puretest.Unsolved()
	}
	text, err := os.ReadFile(*replay)
	if err != nil {
		t.Fatal(err)
	}
	parsed, err := problem.Parse(string(text))
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

// cases counts the conjunctions in the disjunctive normal form of f or its negation.
func cases(f *logic.Term, holds bool) int {
	switch op := f.Op(); op {
	case logic.OpNot:
		return cases(f.Arg(0), !holds)
	case logic.OpAnd, logic.OpOr, logic.OpImplies:
		left, right := cases(f.Arg(0), holds != (op == logic.OpImplies)), cases(f.Arg(1), holds)
		if holds == (op == logic.OpAnd) {
			return left * right
		}
		return left + right
	case logic.OpEq:
		if !holds {
			return 2
		}
	}
	return 1
}

// cost is what Coq has to do for a proof. The cases are those of the leaves' hypotheses.
type cost struct{ steps, leaves, cases int }

func (c *cost) add(p *pure.Proof) {
	switch p.Step() {
	case pure.StepAssumption:
		return
	case pure.StepArith:
		c.leaves++
		c.cases += cases(logic.And(p.Hypotheses()...), true)
	default:
		for _, sub := range p.Subproofs() {
			c.add(sub)
		}
	}
	c.steps++
}

func TestCorpus(t *testing.T) {
	var total cost
	searched := 0
	for _, p := range problems(t) {
		t.Run(p.Name, func(t *testing.T) {
			budget := solver.NewBudget(puretest.Limit)
			proof := solver.Prove(p.Facts, p.Goal, puretest.Limit, budget)
			spent := puretest.Limit - budget.Left()
			if (proof != nil) != p.Valid {
				t.Fatalf("proved: %v, after %d steps", proof != nil, spent)
			}
			if proof == nil {
				t.Logf("%s: gave up after %d steps", p.Name, spent)
				return
			}
			used, err := pure.Check(p.Facts, p.Goal, proof)
			if err == nil {
				_, err = pure.Check(used, p.Goal, proof)
			}
			if err != nil {
				t.Fatal(err)
			}
			var c cost
			c.add(proof)
			total.add(proof)
			searched += spent
			t.Logf("%s: search %d, proof %+v", p.Name, spent, c)
		})
	}
	t.Logf("in all: search %d, proofs %+v", searched, total)
}

func BenchmarkCorpus(b *testing.B) {
	all, steps := problems(b), 0
	b.ReportAllocs()
	for b.Loop() {
		for _, p := range all {
			if budget := solver.NewBudget(puretest.Limit); p.Valid {
				solver.Prove(p.Facts, p.Goal, puretest.Limit, budget)
				steps += puretest.Limit - budget.Left()
			}
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(steps), "ns/step")
}
