package puretest

import (
	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/solver"
	"lgtm/kernel/internal/solver/problem"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// Prove returns the solver's proof of goal from facts, or nil.
func Prove(facts []*logic.Term, goal *logic.Term) *pure.Proof {
	return solver.Prove(facts, goal, Limit, solver.NewBudget(Limit))
}

// Term reads a term as the corpus writes it, after the declarations of float
// and bool symbols. It panics on a malformed one.
func Term(declarations, text string) *logic.Term {
	problems, err := problem.Parse(declarations + "\ngoal " + text)
	if err != nil {
		panic(err)
	}
	return problems[0].Goal
}

// Load reads the specs of a file.
func Load(path string) ([]*lang.Spec, error) {
	file, errs := front.NewLoader().Load(path)
	if front.Failed(errs) {
		return nil, errs[0]
	}
	return file.Specs, nil
}
