package logic_test

import (
	"math"
	"math/big"
	"testing"

	. "lgtm/kernel/logic" //nolint:revive,staticcheck // the tests should read as formulas
)

var (
	x, y, z = Var("x", Int), Var("y", Int), Var("z", Int)
	p, q    = Var("p", Bool), Var("q", Bool)
	u       = Var("u", Float)
	list    = Symbol{Name: "a", Arity: 1, List: true}
	every   = Make(OpEvery, Bind(u, Same(u, u)))
)

func same(t *testing.T, got, want *Term) {
	t.Helper()
	if !Equal(got, want) || got.Key() != want.Key() {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEqualTellsTermsApart(t *testing.T) {
	huge := new(big.Int).Lsh(big.NewInt(1), 64)
	build := func() []*Term {
		return []*Term{
			Num(0), Num(1), Num(-1), BigNum(huge), BigNum(new(big.Int).Neg(huge)), True, False,
			FloatNum(0), FloatNum(math.Copysign(0, -1)), FloatNum(1), FloatNum(math.NaN()),
			Var("x", Int), Var("y", Int), Var("x", Float), Var("x", Bool),
			App(list, x), App(Symbol{Name: "a", Arity: 1}, x), Len(list), Len(Symbol{Name: "a", Sort: Float, Arity: 1, List: true}),
			Add(x, y), Add(y, x), Add(x, Zero), Sub(x, y), Le(x, y), Lt(x, y),
			Bind(x, x), Bind(y, x), Bind(x, One), Bind(u, One), Bind(x, Bind(y, x)), Bind(x, Bind(y, y)),
		}
	}
	for i, a := range build() {
		for j, b := range build() {
			if Equal(a, b) != (i == j) {
				t.Errorf("Equal(%v, %v) is %v", a, b, Equal(a, b))
			}
		}
	}
	same(t, FloatNum(math.Float64frombits(0xfff8000000000123)), FloatNum(math.NaN()))
	same(t, BigNum(big.NewInt(7)), Num(7))
	if Equal(Placeholder("k", Int), Placeholder("k", Int)) {
		t.Error("two placeholders are one")
	}
}

func TestIllSortedTermsAreRefused(t *testing.T) {
	for name, build := range map[string]func() *Term{
		"an integer plus a float":      func() *Term { return Add(x, u) },
		"one summand":                  func() *Term { return Make(OpAdd, x) },
		"Make of a literal":            func() *Term { return Make(OpInt) },
		"Make of a lambda":             func() *Term { return Make(OpLambda, x) },
		"an equation of two sorts":     func() *Term { return Eq(x, u) },
		"an equation of functions":     func() *Term { return Eq(Bind(x, x), Bind(x, x)) },
		"branches of two sorts":        func() *Term { return Ite(p, x, u) },
		"a conditional function":       func() *Term { return Ite(p, Bind(x, x), Bind(x, x)) },
		"a number as a condition":      func() *Term { return Ite(x, x, x) },
		"an undecidable condition":     func() *Term { return Ite(Not(every), x, y) },
		"an undecidable search":        func() *Term { return First(x, y, Bind(z, every)) },
		"an undecidable equation":      func() *Term { return Eq(p, every) },
		"a sum of formulas":            func() *Term { return Sum(x, y, Bind(z, p)) },
		"a sum over floats":            func() *Term { return Sum(x, y, Bind(u, x)) },
		"a sum of no function":         func() *Term { return Sum(x, y, z) },
		"a fold with no accumulator":   func() *Term { return Fold(x, y, u, Bind(z, u)) },
		"a list at two positions":      func() *Term { return App(list, x, y) },
		"a list at a float":            func() *Term { return App(list, u) },
		"a variable for a function":    func() *Term { return Var("g", Function) },
		"the length of a number":       func() *Term { return Len(x.Symbol()) },
		"a bound bool":                 func() *Term { return Bind(p, p) },
		"a bound sum":                  func() *Term { return Bind(Add(x, y), x) },
		"a number applied":             func() *Term { return Apply(x, y) },
		"an argument of another sort":  func() *Term { return Apply(Bind(x, x), u) },
		"With another sort":            func() *Term { return Add(x, y).With(x, u) },
		"a float for an integer":       func() *Term { return Substitution{x.Symbol(): u}.Apply(x) },
		"a number for a function":      func() *Term { return Substitution{f2: x}.Apply(x) },
		"a formula for a bool":         func() *Term { return Substitution{p.Symbol(): q}.Apply(p) },
		"a function for a list":        func() *Term { return Substitution{list: Bind(x, x)}.Apply(Len(list)) },
		"a loose variable substituted": func() *Term { return Substitution{x.Symbol(): Bind(y, y).Arg(0)}.Apply(x) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if _, ok := recover().(SortError); !ok {
					t.Error("no SortError")
				}
			}()
			build()
		})
	}
}

func TestTermsShareNothingWithTheirMakers(t *testing.T) {
	n, args := big.NewInt(5), []*Term{x, y}
	literal, sum, applied := BigNum(n), Make(OpAdd, args...), App(f2, args...)
	n.SetInt64(6)
	literal.Number().SetInt64(7)
	clear(args)
	clear(sum.Args())
	same(t, literal, Num(5))
	same(t, sum, Add(x, y))
	same(t, applied, App(f2, x, y))
}

func TestConjunctions(t *testing.T) {
	same(t, And(), True)
	same(t, Or(), False)
	same(t, And(p), p)
	same(t, And(Conjuncts(And(And(p, True), q, Or(p, q)))...), Make(OpAnd, p, Make(OpAnd, q, Or(p, q))))
}

func TestPrinting(t *testing.T) {
	for want, term := range map[string]*Term{
		"x - y - z":                     Sub(Sub(x, y), z),
		"x - (y - z)":                   Sub(x, Sub(y, z)),
		"(x + y) * z":                   Mul(Add(x, y), z),
		"x // (y * -2) % z":             Make(OpMod, Make(OpDiv, x, Mul(y, Num(-2))), z),
		"-(-1)":                         Make(OpNeg, Num(-1)),
		"(x < y) == p":                  Eq(Lt(x, y), p),
		"x != y":                        Ne(x, y),
		"not (x <= y)":                  Not(Le(x, y)),
		"(p or q) and True":             And(Or(p, q), True),
		"not (p and q) or False":        Implies(And(p, q), False),
		"(x if p else y) if q else z":   Ite(q, Ite(p, x, y), z),
		"x if p else y if q else z":     Ite(p, x, Ite(q, y, z)),
		"max(a[x], len(a)) + f[x][y]":   Add(Max(App(list, x), Len(list)), App(f2, x, y)),
		"fma(1.0, -0.0, 1e+100)":        Make(OpFma, FloatNum(1), FloatNum(math.Copysign(0, -1)), FloatNum(1e100)),
		`same(u, float("nan"))`:         Same(u, FloatNum(math.NaN())),
		"first(0, x, lambda z: z == y)": First(Zero, x, Bind(z, Eq(z, y))),

		"sum(x1 + x for x1 in range(0, x))": Sum(Zero, x, Fn("x", func(k *Term) *Term { return Add(k, x) })),
		"all(any(k < k1 for k1 in range(k, y)) for k in range(0, x))": All(Zero, x, Fn("k", func(k *Term) *Term {
			return Any(k, y, Fn("k", func(h *Term) *Term { return Lt(k, h) }))
		})),
		"fold(0, x, u, lambda z: lambda u1: u1 * u1)": Fold(Zero, x, u, Bind(z, Bind(u, Make(OpFMul, u, u)))),
	} {
		if got := term.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
