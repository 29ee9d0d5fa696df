package puretest

import (
	"math/rand/v2"
	"os"
	"slices"

	"lgtm/kernel/logic"
)

// Rounds is how many random cases a test tries: n, or many more in the long mode.
func Rounds(n int) int {
	if os.Getenv("LGTM_LONG") != "" {
		return 50 * n
	}
	return n
}

// Generator makes random terms over a few symbols.
type Generator struct {
	*rand.Rand
	Linear bool // leave out binders, products of unknowns, and floats
	bound  []*logic.Term
}

// NewGenerator starts from a seed.
func NewGenerator(seed int) Generator { return Generator{Rand: rand.New(rand.NewPCG(uint64(seed), 0))} }

func pick[T any](g Generator, options ...T) T { return options[g.IntN(len(options))] }

// Function is a function of an integer to the given sort.
func (g Generator) Function(result logic.Sort, depth int) *logic.Term {
	return logic.Fn("k", func(k *logic.Term) *logic.Term {
		g.bound = append(slices.Clip(g.bound), k)
		return g.Term(result, depth)
	})
}

// Term is a term of the given sort, nested at most depth deep.
func (g Generator) Term(sort logic.Sort, depth int) *logic.Term {
	if depth == 0 {
		return g.leaf(sort)
	}
	sub := func(sort logic.Sort) *logic.Term { return g.Term(sort, g.IntN(depth)) }
	apply := func(of logic.Sort, ops ...logic.Op) *logic.Term { return logic.Make(pick(g, ops...), sub(of), sub(of)) }
	ranged := func(op logic.Op, result logic.Sort) *logic.Term {
		return logic.Make(op, g.leaf(logic.Int), g.leaf(logic.Int), g.Function(result, depth-1))
	}
	kinds := 12
	if g.Linear {
		kinds = 9
	}
	switch kind := g.IntN(kinds); {
	case kind == 0:
		return logic.Ite(sub(logic.Bool), sub(sort), sub(sort))
	case kind == 1 || kind == 2 && sort == logic.Int:
		return logic.App(logic.Symbol{Name: [...]string{"a", "good", "v"}[sort], Sort: sort, Arity: 1}, sub(logic.Int))
	case sort == logic.Float && kind < 5:
		return logic.Make(logic.OpFma, sub(sort), sub(sort), sub(sort))
	case sort == logic.Float:
		return apply(sort, logic.OpFAdd, logic.OpFMul)
	case sort == logic.Int && kind < 7:
		return apply(sort, logic.OpAdd, logic.OpAdd, logic.OpSub, logic.OpSub, logic.OpMin, logic.OpMax)
	case sort == logic.Int && kind == 7:
		return logic.Make(pick(g, logic.OpNeg, logic.OpAbs), sub(sort))
	case sort == logic.Int && kind == 8:
		return logic.Make(pick(g, logic.OpMul, logic.OpDiv, logic.OpMod), sub(sort), logic.Num(pick[int64](g, 2, 3, -2)))
	case sort == logic.Int && kind == 9:
		return apply(sort, logic.OpMul, logic.OpMul, logic.OpDiv, logic.OpMod)
	case sort == logic.Int && kind == 10:
		return ranged(logic.OpFirst, logic.Bool)
	case sort == logic.Int:
		return ranged(logic.OpSum, sort)
	case kind < 5:
		return apply(logic.Int, logic.OpEq, logic.OpLe, logic.OpLt)
	case kind < 8:
		return apply(sort, logic.OpAnd, logic.OpOr, logic.OpImplies, logic.OpAnd, logic.OpOr, logic.OpEq)
	case kind == 8:
		return logic.Not(sub(sort))
	case kind == 9:
		return apply(logic.Float, logic.OpEq, logic.OpSame, logic.OpFEq)
	}
	return ranged(pick(g, logic.OpAll, logic.OpAny), sort)
}

func (g Generator) leaf(sort logic.Sort) *logic.Term {
	switch {
	case sort == logic.Float:
		return pick(g, logic.Var("x", sort), logic.Var("y", sort), logic.FloatNum(0), logic.FloatNum(pick(g, floats...)))
	case sort == logic.Bool && g.IntN(4) == 0:
		return pick(g, logic.Var("p", sort), logic.Var("q", sort), logic.True, logic.False)
	case sort == logic.Bool:
		return logic.Make(pick(g, logic.OpEq, logic.OpLe, logic.OpLt), g.leaf(logic.Int), g.leaf(logic.Int))
	case len(g.bound) > 0 && g.IntN(2) == 0:
		return pick(g, g.bound...)
	case g.IntN(4) == 0:
		return logic.Num(g.Int64N(4) - 1)
	}
	return logic.Var(pick(g, "i", "j", "n"), sort)
}
