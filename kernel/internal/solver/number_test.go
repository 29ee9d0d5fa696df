package solver

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// awkwardInteger lies beside a power of two at which a representation changes.
func awkwardInteger(r *rand.Rand) *big.Int {
	n := new(big.Int).Lsh(big.NewInt(1), []uint{0, 1, 30, 31, 32, 60, 61, 62, 63, 64, 200}[r.IntN(11)])
	if n.Add(n, big.NewInt(r.Int64N(3)-1)); r.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

func TestNumbersAreExact(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		x, y, z := awkwardInteger(r), awkwardInteger(r), awkwardInteger(r)
		a, b, c := wrap(x), wrap(y), wrap(z)
		expect := func(what string, got number, want *big.Int) {
			if canonical := wrap(want); got.big().Cmp(want) != 0 || got.small != canonical.small || got.hash() != canonical.hash() {
				t.Fatalf("%s of %v, %v and %v is %v, not %v", what, x, y, z, got.big(), want)
			}
		}
		product := new(big.Int).Mul(y, z)
		expect("times", b.times(c), product)
		expect("plusTimes", a.plusTimes(b, c), new(big.Int).Add(x, product))
		expect("plus", a.plus(b), new(big.Int).Add(x, y))
		expect("minus", a.minus(b), new(big.Int).Sub(x, y))
		expect("abs", a.abs(), new(big.Int).Abs(x))
		expect("gcd", gcd(a, b), new(big.Int).GCD(nil, nil, x, y))
		if y.Sign() != 0 {
			quotient := new(big.Rat).SetFrac(x, y)
			expect("floorDiv", a.floorDiv(b), new(big.Int).Div(quotient.Num(), quotient.Denom()))
			if b.divides(a) != quotient.IsInt() {
				t.Fatalf("%v divides %v: %v", y, x, b.divides(a))
			}
		}
		order := x.Cmp(y)
		if a.compare(b) != order || a.less(b) != (order < 0) || a.equals(b) != (order == 0) || (a.hash() == b.hash()) != (order == 0) {
			t.Fatalf("%v and %v are compared wrongly", x, y)
		}
	}
}
