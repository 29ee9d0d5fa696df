// Package puretest gives tests a corpus of pure problems with their proofs.
package puretest

import (
	"embed"
	"io/fs"
	"slices"
	"strings"

	"lgtm/kernel/internal/solver"
	"lgtm/kernel/internal/solver/problem"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

//go:embed corpus/*.txt
var corpus embed.FS

// Problem is a goal that follows from its facts. Proof is nil if the solver fails on it.
type Problem struct {
	Name  string
	Facts []*logic.Term
	Goal  *logic.Term
	Proof *pure.Proof
}

// Limit is the number of steps that the solver has for each problem.
const Limit = 100_000

// Unsolved lists the problems of the corpus, with those whose goals do not follow.
func Unsolved() []problem.Problem {
	var text strings.Builder
	names, _ := fs.Glob(corpus, "corpus/*.txt")
	slices.Sort(names)
	for _, name := range names {
		data, _ := corpus.ReadFile(name)
		text.Write(data)
	}
	problems, err := problem.Parse(text.String())
	if err != nil {
		panic(err)
	}
	return problems
}

// Solve looks for a proof, and returns nil if it finds none.
func Solve(facts []*logic.Term, goal *logic.Term) *pure.Proof {
	return solver.Prove(facts, goal, Limit, solver.NewBudget(Limit))
}

// Corpus solves the problems whose goals follow.
func Corpus() (solved []Problem) {
	for _, p := range Unsolved() {
		if p.Valid {
			solved = append(solved, Problem{p.Name, p.Facts, p.Goal, Solve(p.Facts, p.Goal)})
		}
	}
	return solved
}
