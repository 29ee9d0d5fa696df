package algebra_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

func power(bits uint, offset int64) *logic.Term {
	n := new(big.Int).Lsh(big.NewInt(1), bits)
	return logic.BigNum(n.Add(n, big.NewInt(offset)))
}

// widened is t with larger literals.
func (g generator) widened(t *logic.Term) *logic.Term {
	if t.Op() == logic.OpInt {
		factor := power([]uint{30, 32, 62, 63, 64, 200}[g.IntN(6)], g.Int64N(3)-1)
		return logic.BigNum(new(big.Int).Mul(t.Number(), factor.Number()))
	}
	args := t.Args()
	for i, arg := range args {
		args[i] = g.widened(arg)
	}
	return t.With(args...)
}

func TestWideCoefficientsKeepValues(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(3, 4))}
	for range 1500 {
		c := g.context()
		for _, term := range []*logic.Term{g.widened(g.integer(3)), g.widened(g.formula(2))} {
			if simpler := algebra.Simplify(term); !c.Agree(term, simpler) {
				t.Fatalf("%v became %v", term, simpler)
			}
		}
	}
}

func TestWideLiteralsAreFolded(t *testing.T) {
	for _, pair := range [][2]*logic.Term{
		{logic.Mul(power(100, 0), power(100, 0)), power(200, 0)},
		{logic.Add(power(63, -1), logic.One), power(63, 0)},
		{logic.Sub(logic.Mul(power(64, 1), x), logic.Mul(x, power(64, 0))), x},
		{logic.Lt(logic.Add(x, power(64, 0)), logic.Add(power(200, 0), x)), logic.True},
		{logic.Eq(power(64, 0), logic.Zero), logic.False},
		{logic.Max(power(70, 0), power(64, 0)), power(70, 0)},
		{logic.Make(logic.OpDiv, logic.Mul(power(200, 0), x), power(100, 0)), logic.Mul(power(100, 0), x)},
	} {
		if got := algebra.Simplify(pair[0]); !logic.Equal(got, pair[1]) {
			t.Errorf("%v became %v, not %v", pair[0], got, pair[1])
		}
	}
	// The square of this coefficient is 1 modulo 2^64.
	if value, ok := algebra.Solve(logic.Mul(power(63, -1), x), y, x); ok {
		t.Errorf("x was solved as %v", value)
	}
}
