package solver_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lgtm/kernel/internal/solver/problem"
	"lgtm/kernel/logic"
	"lgtm/kernel/puretest"
	"lgtm/kernel/rules/pure"
)

func wideInteger(r *rand.Rand) *big.Int {
	n := new(big.Int).Lsh(big.NewInt(1), []uint{1, 31, 53, 62, 63, 64, 128, 200}[r.IntN(8)])
	return n.Add(n, big.NewInt(r.Int64N(3)-1))
}

// A linear form over a box is greatest at a corner. That bound must be proved, and no smaller one.
func TestBoundsWithWideConstantsAreTight(t *testing.T) {
	for seed := range puretest.Rounds(300) {
		r := rand.New(rand.NewPCG(uint64(seed), 2))
		var facts []*logic.Term
		form, greatest := logic.Zero, new(big.Int)
		for _, name := range []string{"x", "y", "z"} {
			v, weight := logic.Var(name, logic.Int), wideInteger(r)
			lo, hi := new(big.Int).Neg(wideInteger(r)), wideInteger(r)
			facts = append(facts, logic.Le(logic.BigNum(lo), v), logic.Le(v, logic.BigNum(hi)))
			corner := hi
			if r.IntN(2) == 0 {
				weight, corner = weight.Neg(weight), lo
			}
			form = logic.Add(form, logic.Mul(logic.BigNum(weight), v))
			greatest.Add(greatest, new(big.Int).Mul(weight, corner))
		}
		goal := logic.Le(form, logic.BigNum(greatest))
		if _, err := pure.Check(facts, goal, prove(facts, goal, puretest.Limit)); err != nil {
			t.Errorf("%v\n%s", err, problem.Dump("box", facts, goal))
		}
		if tighter := logic.Lt(form, goal.Arg(1)); prove(facts, tighter, 3000) != nil {
			t.Errorf("proved:\n%s", problem.Dump("box", facts, tighter))
		}
	}
}

// widened is t with some of its literals far larger.
func widened(r *rand.Rand, t *logic.Term) *logic.Term {
	if t.Op() == logic.OpInt && r.IntN(2) == 0 {
		return logic.BigNum(new(big.Int).Mul(t.Number(), wideInteger(r)))
	}
	args := t.Args()
	for i, arg := range args {
		args[i] = widened(r, arg)
	}
	return t.With(args...)
}

func TestRandomProofsWithWideConstantsAreAccepted(t *testing.T) {
	proved, rounds := 0, puretest.Rounds(600)
	for seed := range rounds {
		g := puretest.NewGenerator(seed)
		g.Linear = seed%2 == 0
		var facts []*logic.Term
		for range 2 + g.IntN(6) {
			facts = append(facts, widened(g.Rand, g.Term(logic.Bool, 2+g.IntN(5))))
		}
		goal := widened(g.Rand, g.Term(logic.Bool, 4))
		if proof := prove(facts, goal, 3000); proof != nil {
			proved++
			if _, err := pure.Check(facts, goal, proof); err != nil {
				t.Fatalf("%v\n%s", err, problem.Dump("wide", facts, goal))
			}
		}
	}
	if proved < rounds/4 {
		t.Errorf("only %d of %d were proved", proved, rounds)
	}
}
