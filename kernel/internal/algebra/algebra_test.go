package algebra_test

import (
	"math/rand/v2"
	"testing"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
)

var (
	k, x, y = logic.Var("k", logic.Int), logic.Var("x", logic.Int), logic.Var("y", logic.Int)
	list    = logic.Symbol{Name: "a", Arity: 1, List: true}
)

type generator struct{ *rand.Rand }

func (g generator) integer(depth int) *logic.Term {
	if depth == 0 {
		return []*logic.Term{k, k, x, y, logic.Zero, logic.One, logic.Num(2), logic.Num(-3)}[g.IntN(8)]
	}
	switch g.IntN(5) {
	case 0:
		return logic.Ite(g.formula(depth-1), g.integer(depth-1), g.integer(0))
	case 1:
		return logic.App(list, g.integer(depth-1))
	}
	ops := []logic.Op{logic.OpAdd, logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpDiv, logic.OpMin, logic.OpMax}
	return logic.Make(ops[g.IntN(len(ops))], g.integer(depth-1), g.integer(g.IntN(depth)))
}

func (g generator) formula(depth int) *logic.Term {
	if depth > 0 && g.IntN(2) == 0 {
		ops := []logic.Op{logic.OpAnd, logic.OpOr, logic.OpImplies}
		return logic.Make(ops[g.IntN(len(ops))], g.formula(depth-1), logic.Not(g.formula(depth-1)))
	}
	return logic.Make([]logic.Op{logic.OpEq, logic.OpLe, logic.OpLt}[g.IntN(3)], g.integer(depth), g.integer(0))
}

func (g generator) context() (c model.Context) {
	for range 12 {
		s := model.Blank().WithTable(list.Name, &model.Table{Items: []model.Word{g.Int64N(9) - 4, g.Int64N(9) - 4, 7, -2}})
		for _, v := range []*logic.Term{k, x, y} {
			s = s.With(v.Symbol().Name, g.Int64N(9)-3)
		}
		c.Samples = append(c.Samples, s)
	}
	return c
}

func TestRearrangingKeepsValues(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(1, 2))}
	for range 3000 {
		c, body, p := g.context().Assume(logic.Lt(x, y)), g.integer(3), g.formula(2)
		for _, pair := range [][2]*logic.Term{
			{body, algebra.Simplify(body)},
			{p, algebra.Simplify(p)},
			{logic.Sum(x, y, logic.Bind(k, body)), algebra.Total(k, x, y, algebra.Simplify(body))},
			{logic.Any(x, y, logic.Bind(k, p)), algebra.Exists(k, x, y, algebra.Simplify(p))},
			{logic.True, logic.Or(algebra.Support(body), logic.Eq(body, logic.Zero))},
		} {
			if !c.Agree(pair[0], pair[1]) {
				t.Fatalf("%v became %v", pair[0], pair[1])
			}
		}
	}
}

func TestTotalsNeedNoSum(t *testing.T) {
	item := func(at *logic.Term) *logic.Term { return logic.App(list, at) }
	for want, body := range map[string]*logic.Term{
		"a[y] if 0 <= y and y < x else 0": logic.Ite(logic.Eq(y, k), item(k), logic.Zero),
		"a[x] - a[0]":                     logic.Sub(item(logic.Add(k, logic.One)), item(k)),
		"x * x":                           logic.Add(logic.Mul(logic.Num(2), k), logic.One),
		"y * x":                           y,
	} {
		if got := algebra.Total(k, logic.Zero, x, body).String(); got != want {
			t.Errorf("the total of %v is %s, not %s", body, got, want)
		}
	}
}

func TestAlikeIgnoresOrderAlone(t *testing.T) {
	item := func(at *logic.Term) *logic.Term { return logic.App(list, at) }
	one := logic.Ite(logic.Eq(x, item(logic.Add(k, y))), logic.Mul(x, logic.Add(y, logic.One)), k)
	other := logic.Ite(logic.Eq(item(logic.Add(y, k)), x), logic.Add(x, logic.Mul(y, x)), k)
	if !algebra.Alike(one, other) {
		t.Errorf("%v is not like %v", one, other)
	}
	g := generator{rand.New(rand.NewPCG(3, 4))}
	for range 3000 {
		if a, b := g.integer(1), g.integer(1); algebra.Alike(a, b) && !g.context().Agree(a, b) {
			t.Fatalf("%v is like %v", a, b)
		}
	}
}
