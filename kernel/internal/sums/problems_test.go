package sums_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"lgtm/kernel/internal/model"
	"lgtm/kernel/internal/solver/problem"
	"lgtm/kernel/internal/sums"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

const (
	stepsPerProblem    = 300_000
	stepsWhenInsisting = 3_000_000
)

// posed is a problem with samples, and the laws that its proof should use.
type posed struct {
	problem.Problem
	context  model.Context
	laws     []string
	stepwise bool // the solver is to reason about the sums itself
	insist   bool
}

func forEachProblem(t *testing.T, valid bool, check func(*testing.T, posed)) {
	for _, file := range []string{"problems.txt", "stepwise.txt", "insist.txt"} {
		forEachProblemOf(t, file, valid, check)
	}
}

func forEachProblemOf(t *testing.T, file string, valid bool, check func(*testing.T, posed)) {
	text, err := os.ReadFile("testdata/" + file)
	if err != nil {
		t.Fatal(err)
	}
	problems, err := problem.Parse(string(text))
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range problems {
		if p.Valid != valid {
			continue
		}
		number := strings.LastIndex(p.Name, "_")
		name, laws, _ := strings.Cut(p.Name[:number], " by ")
		t.Run(name+p.Name[number:], func(t *testing.T) {
			t.Parallel()
			symbols := logic.Symbols(logic.And(p.Facts...), p.Goal)
			c := model.Context{Facts: logic.Conjuncts(logic.And(p.Facts...)), Symbols: symbols}
			if c.Samples = drawSamples(symbols, p.Facts); len(c.Samples) < wantedSamples/4 {
				t.Fatalf("only %d samples meet the facts", len(c.Samples))
			}
			check(t, posed{p, c, strings.Fields(laws), file == "stepwise.txt", file == "insist.txt"})
		})
	}
}

func (p posed) prove(samples []*model.Sample) *pure.Proof {
	// The samples come from another blank, so that drawing them is not charged.
	prover := sums.NewProver(stepsPerProblem, model.Blank())
	if p.insist && p.Valid {
		prover.Begin(stepsWhenInsisting, false)
	}
	prover.Precondition, prover.Meanings = p.context.Facts, meanings(p.Facts)
	p.context.Samples, prover.Insistent = samples, p.insist
	if p.stepwise {
		proof, _ := prover.ProveByTiers(p.context, p.Goal, nil, p.context.Facts)
		return proof
	}
	proof, _ := prover.Prove(p.context, p.Goal)
	return proof
}

func uses(proof *pure.Proof, law string) bool {
	return proof.Law().Name() == law ||
		slices.ContainsFunc(proof.Subproofs(), func(sub *pure.Proof) bool { return uses(sub, law) })
}

func TestTrueGoalsAreProved(t *testing.T) {
	forEachProblem(t, true, func(t *testing.T, p posed) {
		proof := p.prove(p.context.Samples)
		if _, err := pure.Check(p.Facts, p.Goal, proof); err != nil {
			t.Fatalf("%v: %v", p.Goal, err)
		}
		for _, law := range p.laws {
			if !uses(proof, law) {
				t.Errorf("the proof of %v does not use %s", p.Goal, law)
			}
		}
	})
}

// The prover gets only the samples that agree with the goal, or none, so that it tries its moves.
func TestFalseGoalsAreNotProved(t *testing.T) {
	forEachProblem(t, false, func(t *testing.T, p posed) {
		if p.context.Passes(p.Goal) {
			t.Fatalf("no sample breaks %v", p.Goal)
		}
		for _, samples := range [][]*model.Sample{p.context.Assume(p.Goal).Samples, nil} {
			if p.prove(samples) != nil {
				t.Errorf("%v is proved, with %d samples", p.Goal, len(samples))
			}
		}
	})
}

func TestAGuessIsNotInsistedOn(t *testing.T) {
	forEachProblemOf(t, "insist.txt", true, func(t *testing.T, p posed) {
		prover := sums.NewProver(stepsWhenInsisting, model.Blank())
		prover.Insistent = true
		prover.SetGuessed(logic.And(p.Goal, logic.True), true)
		if proof, _ := prover.Prove(p.context, p.Goal); proof != nil {
			t.Errorf("%v is proved; if that takes no insisting, move it to problems.txt", p.Goal)
		}
	})
}
