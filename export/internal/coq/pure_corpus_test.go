package coq

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lgtm/kernel/logic"
	"lgtm/kernel/puretest"
	"lgtm/kernel/rules/pure"
)

func TestCorpusInCoq(t *testing.T) {
	var file pureFile
	for _, problem := range puretest.Corpus() {
		file.add(t, problem.Facts, problem.Goal, problem.Proof)
	}
	file.accept(t)
}

// proofParts are the arguments of a step.
type proofParts struct {
	formula, at *logic.Term
	name        string
	law         pure.Law
	hypotheses  []*logic.Term
	sub         []*pure.Proof
}

// edited is p with other arguments.
func edited(p *pure.Proof, edit func(*proofParts)) *pure.Proof {
	e := proofParts{p.Formula(), p.At(), p.Name(), p.Law(), p.Hypotheses(), p.Subproofs()}
	edit(&e)
	switch p.Step() {
	case pure.StepHave:
		return pure.Have(e.formula, e.sub[0], e.sub[1])
	case pure.StepCases:
		return pure.Cases(e.formula, e.sub[0], e.sub[1])
	case pure.StepIntro:
		return pure.Intro(e.name, e.sub[0])
	case pure.StepSuppose:
		return pure.Suppose(e.sub[0])
	case pure.StepBoth:
		return pure.Both(e.sub[0], e.sub[1])
	case pure.StepUse:
		return pure.Use(e.law, e.sub[:len(e.sub)-1], e.sub[len(e.sub)-1])
	case pure.StepInstance:
		return pure.Instance(e.formula, e.at, e.sub[0], e.sub[1])
	case pure.StepObtain:
		return pure.Obtain(e.formula, e.name, e.sub[0])
	case pure.StepChoose:
		return pure.Choose(e.formula, e.name, e.sub[0])
	case pure.StepContra:
		return pure.Contra(e.sub[0])
	case pure.StepAbsurd:
		return pure.Absurd(e.formula, e.sub[0])
	case pure.StepArith:
		return pure.Arith(e.hypotheses, e.sub[0])
	case pure.StepFarkas:
		return pure.Farkas(e.hypotheses, p.Weights())
	}
	return p
}

func allSteps(p *pure.Proof) []*pure.Proof {
	steps := []*pure.Proof{p}
	for _, sub := range p.Subproofs() {
		steps = append(steps, allSteps(sub)...)
	}
	return steps
}

// corrupt alters one step, mostly with material from another.
func corrupt(r *rand.Rand, problem puretest.Problem) *pure.Proof {
	steps := allSteps(problem.Proof)
	victim, donor := pickOne(r, steps...), pickOne(r, steps...)
	formula := pickOne(r, slices.Concat(problem.Facts, donor.Hypotheses(), []*logic.Term{problem.Goal})...)
	altered := pickOne(r,
		donor,
		pickOne(r, allSteps(victim)...),
		pure.Cases(formula, victim, victim),
		pure.Have(formula, donor, victim),
		edited(donor, func(e *proofParts) {
			if len(e.sub) > 0 {
				e.sub[len(e.sub)-1] = victim
			}
		}),
		edited(victim, func(e *proofParts) { slices.Reverse(e.sub) }),
		edited(victim, func(e *proofParts) {
			e.formula, e.law, e.hypotheses = formula, donor.Law(), append(e.hypotheses, formula)
		}),
		edited(victim, func(e *proofParts) {
			e.at, e.name, e.hypotheses = donor.At(), donor.Name(), e.hypotheses[:len(e.hypotheses)/2]
		}),
	)
	var replace func(*pure.Proof) *pure.Proof
	replace = func(p *pure.Proof) *pure.Proof {
		if p == victim {
			return altered
		}
		return edited(p, func(e *proofParts) {
			for i, sub := range e.sub {
				e.sub[i] = replace(sub)
			}
		})
	}
	return replace(problem.Proof)
}

func TestCorruptedProofsAreRefusedOrAccepted(t *testing.T) {
	corpus := slices.DeleteFunc(puretest.Corpus(), func(p puretest.Problem) bool { return len(allSteps(p.Proof)) > 300 })
	r := rand.New(rand.NewPCG(6, 1))
	var file pureFile
	refused := 0
	for accepted := 0; accepted < scaled(100); {
		problem := pickOne(r, corpus...)
		proof := corrupt(r, problem)
		if _, err := pure.Check(problem.Facts, problem.Goal, proof); err != nil {
			refused++
			continue
		}
		accepted++
		file.add(t, problem.Facts, problem.Goal, proof)
	}
	if refused == 0 {
		t.Error("the checker refused nothing")
	}
	file.accept(t)
}

func TestRandomSolvedProblemsInCoq(t *testing.T) {
	var file pureFile
	for seed := range scaled(300) {
		g := puretest.NewGenerator(seed)
		g.Linear = seed%2 == 0
		var facts []*logic.Term
		for range 2 + g.IntN(6) {
			facts = append(facts, g.Term(logic.Bool, 2+g.IntN(5)))
		}
		goal := g.Term(logic.Bool, 4)
		if proof := puretest.Solve(facts, goal); proof != nil {
			file.add(t, facts, goal, proof)
		}
	}
	if len(file.lemmas.lemmas) < scaled(50) {
		t.Errorf("only %d problems were solved", len(file.lemmas.lemmas))
	}
	file.accept(t)
}
