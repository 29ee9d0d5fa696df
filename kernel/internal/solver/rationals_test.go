package solver_test

import (
	"math/big"
	"testing"

	. "lgtm/kernel/logic" //nolint:revive,staticcheck // the cases should read as formulas
	"lgtm/kernel/rules/pure"
)

func TestRationals(t *testing.T) {
	x, y, z, m, n := Var("x", Rat), Var("y", Rat), Var("z", Rat), Var("m", Int), Var("n", Int)
	over := func(a, b *Term) *Term { return Mul(a, Make(OpInv, ToRat(b))) }
	abs := func(a *Term) *Term { return Make(OpAbs, a) }
	item := func(k *Term) *Term { return App(Symbol{Name: "v", Sort: Rat, Arity: 1}, k) }
	two, tenth := Num(2), over(Num(3602879701896397), BigNum(new(big.Int).Lsh(big.NewInt(1), 55)))
	positive := All(Zero, n, Fn("k", func(k *Term) *Term { return Lt(Zero, item(k)) }))
	for name, c := range map[string]struct {
		goal  *Term
		valid bool
	}{
		"ring":              {Eq(Mul(Add(x, y), Sub(x, y)), Sub(Mul(x, x), Mul(y, y))), true},
		"equations":         {Implies(And(Eq(x, Add(y, One)), Eq(Mul(two, z), y)), Eq(x, Add(z, Add(z, One)))), true},
		"antisymmetry":      {Implies(And(Le(x, y), Le(y, x)), Eq(x, y)), true},
		"strict":            {Implies(And(Lt(x, y), Le(y, z)), Lt(x, z)), true},
		"halves":            {Eq(Add(over(x, two), over(x, two)), x), true},
		"a literal":         {Implies(Lt(Zero, x), Lt(Mul(tenth, x), x)), true},
		"quotient":          {Implies(And(Ne(y, Zero), Eq(z, over(x, y))), Eq(Mul(z, y), x)), true},
		"equal divisors":    {Implies(Eq(y, z), Eq(over(x, y), over(x, z))), true},
		"positive product":  {Implies(And(Lt(Zero, x), Lt(Zero, y)), Lt(Zero, Mul(x, y))), true},
		"no zero divisors":  {Implies(And(Ne(x, Zero), Ne(y, Zero)), Ne(Mul(x, y), Zero)), true},
		"positive quotient": {Implies(And(Lt(Zero, x), Lt(Zero, y)), Lt(Zero, over(x, y))), true},
		"monotone":          {Implies(And(Lt(x, y), Lt(Zero, z)), Lt(Mul(x, z), Mul(y, z))), true},
		"fraction":          {Implies(And(Le(Zero, x), Le(x, y), Lt(Zero, y)), Le(over(x, y), One)), true},
		"square":            {Le(Zero, Mul(x, x)), true},
		"triangle":          {Le(abs(Add(x, y)), Add(abs(x), abs(y))), true},
		"magnitudes":        {Eq(abs(Mul(x, y)), Mul(abs(x), abs(y))), true},
		"largest":           {Le(x, Max(y, Max(z, x))), true},
		"a count":           {Implies(Lt(Zero, n), Ne(ToRat(n), Zero)), true},
		"counts":            {Implies(Lt(m, n), Le(Add(ToRat(m), One), ToRat(n))), true},
		"conversion":        {Eq(ToRat(Mul(m, Add(n, One))), Add(Mul(ToRat(m), ToRat(n)), ToRat(m))), true},
		"conversion back":   {Implies(Eq(ToRat(m), ToRat(n)), Eq(m, n)), true},
		"instance":          {Implies(And(positive, Within(m, Zero, n)), Ne(item(m), Zero)), true},

		"no gap":      {Implies(Lt(Zero, x), Le(One, x)), false},
		"no parity":   {Ne(Mul(two, x), One), false},
		"no growth":   {Implies(Lt(Zero, x), Le(x, Mul(x, x))), false},
		"no rounding": {Implies(Le(Mul(Num(17), x), One), Le(x, Zero)), false},
		"not a tenth": {Eq(Mul(Num(10), tenth), One), false},
		"by zero":     {Eq(Mul(over(x, y), y), x), false},
	} {
		proof := prove(nil, c.goal, 60_000)
		if _, err := pure.Check(nil, c.goal, proof); c.valid && err != nil || !c.valid && proof != nil {
			t.Errorf("%s: found %v, and the checker says %v", name, proof != nil, err)
		}
	}
}
