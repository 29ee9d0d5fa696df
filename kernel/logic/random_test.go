package logic_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	. "lgtm/kernel/logic" //nolint:revive,staticcheck // the tests should read as formulas
)

// A recipe builds a term from the meanings of its names, so that it is a
// reference for substitution which knows nothing of de Bruijn indices.
type recipe func(meaning) *Term

// meaning gives the integers x, y and z, and the function f of two integers.
type meaning struct {
	variables [3]*Term
	f         func(a, b *Term) *Term
	binder    string // names every bound variable
}

var (
	f2      = Symbol{Name: "f", Arity: 2}
	plainly = meaning{[3]*Term{x, y, z}, func(a, b *Term) *Term { return App(f2, a, b) }, "k"}
)

// randomRecipe makes an integer term whose binders often hide x, y or z.
func randomRecipe(r *rand.Rand, depth int) recipe {
	choice, n := r.IntN(10), r.IntN(3)
	switch {
	case depth == 0 && choice < 2:
		return func(meaning) *Term { return Num(int64(n)) }
	case depth == 0:
		return func(m meaning) *Term { return m.variables[n] }
	}
	a, b := randomRecipe(r, r.IntN(depth)), randomRecipe(r, depth-1)
	under := func(m meaning, body func(meaning) *Term) *Term {
		return Fn(m.binder, func(k *Term) *Term {
			m.variables[n] = k
			return body(m)
		})
	}
	return func(m meaning) *Term {
		test := func(m meaning) *Term { return Lt(b(m), m.variables[n]) }
		switch choice {
		case 0:
			return Add(a(m), b(m))
		case 1:
			return Sub(a(m), b(m))
		case 2:
			return Mul(b(m), a(m))
		case 3, 4:
			return m.f(a(m), b(m))
		case 5:
			return First(Zero, a(m), under(m, test))
		case 6:
			return Ite(All(Zero, a(m), under(m, test)), One, Zero)
		}
		return Sum(Zero, a(m), under(m, b))
	}
}

func forRandomRecipes(t *testing.T, check func(t *testing.T, whole, part, other recipe)) {
	for seed := range uint64(2000) {
		r := rand.New(rand.NewPCG(seed, 0))
		if check(t, randomRecipe(r, 5), randomRecipe(r, r.IntN(3)), randomRecipe(r, r.IntN(3))); t.Failed() {
			t.Fatalf("at seed %d", seed)
		}
	}
}

func TestSubstitutionIsSimultaneousAndCapturesNothing(t *testing.T) {
	forRandomRecipes(t, func(t *testing.T, whole, part, other recipe) {
		m := plainly
		m.variables[0], m.variables[1] = part(plainly), other(plainly)
		m.f = func(a, b *Term) *Term {
			inside := plainly
			inside.variables[0], inside.variables[2] = a, b
			return part(inside)
		}
		s := Substitution{x.Symbol(): m.variables[0], y.Symbol(): m.variables[1], f2: Bind(x, Bind(z, part(plainly)))}
		same(t, s.Apply(whole(plainly)), whole(m))
	})
}

func TestApplyUndoesBind(t *testing.T) {
	forRandomRecipes(t, func(t *testing.T, whole, part, other recipe) {
		function, m := Bind(x, Bind(y, whole(plainly))), plainly
		m.variables[0], m.variables[1] = part(plainly), other(plainly)
		same(t, Apply(function, x, y), whole(plainly))
		same(t, Apply(function, m.variables[0], m.variables[1]), whole(m))
		if !function.Closed() || function.Mentions(x.Symbol()) || function.Mentions(y.Symbol()) {
			t.Errorf("%v has a variable left", function)
		}
	})
}

// Printing renames bound variables apart, so two terms with the same binder
// names print alike exactly if they are equal.
func TestEqualAgreesWithPrintingAndIgnoresBinderNames(t *testing.T) {
	equal := 0
	forRandomRecipes(t, func(t *testing.T, whole, part, other recipe) {
		renamed := plainly
		renamed.binder = "x"
		same(t, whole(plainly), whole(renamed))
		a, b := part(renamed), other(renamed)
		if Equal(a, b) != (a.String() == b.String()) || Equal(a, b) != (Compare(a, b) == 0) || Compare(a, b) != -Compare(b, a) {
			t.Errorf("%v and %v: Equal is %v, Compare is %d", a, b, Equal(a, b), Compare(a, b))
		}
		if Equal(a, b) {
			equal++
		}
	})
	if equal == 0 {
		t.Error("no two terms were equal")
	}
}

func TestSummariesAgreeWithAFullWalk(t *testing.T) {
	forRandomRecipes(t, func(t *testing.T, whole, _, _ recipe) {
		term, size := whole(plainly), 0
		var symbols []Symbol
		term.Walk(func(u *Term) bool {
			if size++; u.Op() == OpApp && !slices.Contains(symbols, u.Symbol()) {
				symbols = append(symbols, u.Symbol())
			}
			return true
		})
		if size != term.Size() || !slices.Equal(symbols, Symbols(term)) {
			t.Errorf("%v has size %d and the symbols %v", term, term.Size(), Symbols(term))
		}
		for _, s := range []Symbol{x.Symbol(), y.Symbol(), z.Symbol(), f2, {Name: "x", Sort: Float}} {
			if term.Mentions(s) != slices.Contains(symbols, s) {
				t.Errorf("%v mentions %v: %v", term, s, term.Mentions(s))
			}
		}
	})
}
