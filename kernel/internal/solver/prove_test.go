package solver_test

import (
	"flag"
	"os"
	"testing"

	"lgtm/kernel/internal/solver"
	"lgtm/kernel/internal/solver/problem"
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

// size counts the steps of p that Coq sees, and its calls of lia.
func size(p *pure.Proof) (steps, leaves int) {
	switch p.Step() {
	case pure.StepArith:
		return 1, 1
	case pure.StepAssumption:
		return 0, 0
	}
	for _, sub := range p.Subproofs() {
		s, l := size(sub)
		steps, leaves = steps+s, leaves+l
	}
	return steps + 1, leaves
}

func TestCorpus(t *testing.T) {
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
			steps, leaves := size(proof)
			t.Logf("%s: search %d, proof %d, leaves %d", p.Name, spent, steps, leaves)
		})
	}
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
