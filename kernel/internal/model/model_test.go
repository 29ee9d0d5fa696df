package model_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
)

// wideTerm is a random term with its value.
func wideTerm(r *rand.Rand, depth int) (*logic.Term, *big.Int) {
	n := new(big.Int)
	if depth == 0 {
		n.Lsh(big.NewInt(r.Int64N(3)-1), []uint{1, 31, 32, 62, 63, 64, 200}[r.IntN(7)]).Add(n, big.NewInt(r.Int64N(3)-1))
		return logic.BigNum(n), n
	}
	a, x := wideTerm(r, depth-1)
	b, y := wideTerm(r, r.IntN(depth))
	floor := new(big.Int)
	if y.Sign() != 0 {
		quotient := new(big.Rat).SetFrac(x, y)
		floor.Div(quotient.Num(), quotient.Denom())
	}
	switch r.IntN(7) {
	case 0:
		return logic.Add(a, b), n.Add(x, y)
	case 1:
		return logic.Sub(a, b), n.Sub(x, y)
	case 2:
		return logic.Mul(a, b), n.Mul(x, y)
	case 3:
		return logic.Make(logic.OpDiv, a, b), floor
	case 4:
		return logic.Make(logic.OpMod, a, b), n.Sub(x, n.Mul(y, floor))
	case 5:
		return logic.Make(logic.OpAbs, a), n.Abs(x)
	}
	twice := logic.Sum(b, logic.Add(b, logic.Num(2)), logic.Fn("k", func(*logic.Term) *logic.Term { return a }))
	return twice, n.Lsh(x, 1)
}

func TestIntegersOfAnySizeAreExact(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	x, y := logic.Var("x", logic.Int), logic.Var("y", logic.Int)
	for range 3000 {
		term, value := wideTerm(r, 3)
		s := model.Blank().WithValue("x", interp.Big(value))
		s = s.With("y", s.Eval(term))
		next := logic.BigNum(new(big.Int).Add(value, big.NewInt(1)))
		claim := logic.And(logic.Eq(term, x), logic.Lt(y, next), logic.Not(logic.Le(next, term)), logic.Eq(logic.Sub(next, y), logic.One))
		if !s.Holds(claim) || s.Value(s.Eval(term), logic.Int).Big().Cmp(value) != 0 {
			t.Fatalf("%v is not %v", term, value)
		}
	}
}

func TestFloatLiteralsAreToldApart(t *testing.T) {
	if !model.Blank().Holds(logic.Make(logic.OpFLt, logic.FloatNum(1), logic.FloatNum(2))) {
		t.Error("1.0 < 2.0 is false")
	}
}
