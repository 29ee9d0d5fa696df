package logic

import (
	"fmt"
	"math"
	"math/big"
	"slices"
)

// Constants that are used everywhere.
var (
	True  = seal(&Term{op: OpTrue, sort: Bool})
	False = seal(&Term{op: OpFalse, sort: Bool})
	Zero  = Num(0)
	One   = Num(1)
)

// Num is an integer literal.
func Num(n int64) *Term { return seal(&Term{op: OpInt, number: big.NewInt(n)}) }

// BigNum is an integer literal.
func BigNum(n *big.Int) *Term { return seal(&Term{op: OpInt, number: new(big.Int).Set(n)}) }

// FloatNum is a float literal.
func FloatNum(x float64) *Term {
	if math.IsNaN(x) {
		x = math.NaN()
	}
	return seal(&Term{op: OpFloat, sort: Float, word: math.Float64bits(x)})
}

// Var is the variable of that name and sort.
func Var(name string, sort Sort) *Term { return App(Symbol{Name: name, Sort: sort}) }

// App applies a symbol.
func App(s Symbol, args ...*Term) *Term {
	if len(args) != s.Arity || s.Sort == Function || s.List && s.Arity != 1 ||
		slices.ContainsFunc(args, func(a *Term) bool { return a.sort != Int }) {
		panic(SortError("bad arguments for " + s.Name))
	}
	return seal(&Term{op: OpApp, sort: s.Sort, symbol: s, args: slices.Clone(args)})
}

// Len is the length of a list.
func Len(list Symbol) *Term {
	if !list.List {
		panic(SortError(list.Name + " is not a list"))
	}
	return seal(&Term{op: OpLen, symbol: list})
}

// SortError is the panic of a constructor that is given arguments of the wrong sort.
type SortError string

func (e SortError) Error() string { return "ill-sorted term: " + string(e) }

// signature describes an operator. A binder's last argument is a function from binds to yields.
type signature struct {
	args   []Sort
	result Sort
	binds  []Sort
	yields Sort
}

var signatures = func() (table [OpFRatio + 1]signature) {
	set := func(s signature, ops ...Op) {
		for _, op := range ops {
			table[op] = s
		}
	}
	set(signature{args: []Sort{Int, Int}, result: Int}, OpAdd, OpSub, OpMul, OpDiv, OpMod, OpMin, OpMax)
	set(signature{args: []Sort{Int}, result: Int}, OpNeg, OpAbs)
	set(signature{args: []Sort{Float, Float}, result: Float}, OpFAdd, OpFSub, OpFMul, OpFDiv)
	set(signature{args: []Sort{Int}, result: Float}, OpToFloat)
	set(signature{args: []Sort{Int, Int}, result: Float}, OpFRatio)
	set(signature{args: []Sort{Int}, result: Rat}, OpToRat)
	set(signature{args: []Sort{Rat}, result: Rat}, OpInv)
	set(signature{args: []Sort{Float}, result: Float}, OpFNeg, OpFAbs)
	set(signature{args: []Sort{Float, Float, Float}, result: Float}, OpFma)
	set(signature{args: []Sort{Int, Int}, result: Bool}, OpLe, OpLt)
	set(signature{args: []Sort{Float, Float}, result: Bool}, OpFEq, OpFLe, OpFLt, OpSame)
	set(signature{args: []Sort{Float}, result: Bool}, OpFinite)
	set(signature{args: []Sort{Bool}, result: Bool}, OpNot)
	set(signature{args: []Sort{Bool, Bool}, result: Bool}, OpAnd, OpOr, OpImplies)
	ranged := []Sort{Int, Int, Function}
	set(signature{ranged, Int, []Sort{Int}, Int}, OpSum)
	set(signature{ranged, Int, []Sort{Int}, Bool}, OpFirst)
	set(signature{ranged, Bool, []Sort{Int}, Bool}, OpAll, OpAny)
	set(signature{[]Sort{Int, Int, Float, Function}, Float, []Sort{Int, Float}, Float}, OpFold)
	set(signature{[]Sort{Function}, Bool, []Sort{Float}, Bool}, OpEvery)
	return table
}()

// Make applies an operator that is described by its arguments alone.
func Make(op Op, args ...*Term) *Term {
	s := signatures[op]
	switch {
	case op == OpToRat && len(args) == 1 && args[0].op == OpInt && args[0].sort == Int:
		return seal(&Term{op: OpInt, sort: Rat, number: args[0].number})
	case isRational(op, args):
		s, args = rational(op, args)
	case op == OpEq && len(args) == 2:
		s = signature{args: []Sort{args[0].sort, args[0].sort}, result: Bool}
	case op == OpIte && len(args) == 3:
		s = signature{args: []Sort{Bool, args[1].sort, args[1].sort}, result: args[1].sort}
	}
	fits := len(args) > 0 && slices.EqualFunc(args, s.args, func(a *Term, sort Sort) bool { return a.sort == sort })
	if fits {
		fits = args[len(args)-1].IsFunction(s.binds, s.yields) || s.binds == nil && args[len(args)-1].sort != Function
	}
	if !fits {
		panic(SortError(fmt.Sprintf("operator %d on %v", op, args)))
	}
	t := seal(&Term{op: op, sort: s.result, args: slices.Clone(args)})
	if t.undecidable && (op == OpIte || op == OpFirst || op == OpEq) {
		panic(SortError("a condition must be decidable"))
	}
	return t
}

// IsFunction reports whether t is a function of variables of the given sorts to result.
func (t *Term) IsFunction(variables []Sort, result Sort) bool {
	for _, sort := range variables {
		if t.op != OpLambda || t.binds != sort {
			return false
		}
		t = t.args[0]
	}
	return t.sort == result
}

// With is t with other arguments.
func (t *Term) With(args ...*Term) *Term {
	switch {
	case slices.Equal(args, t.args):
		return t
	case t.op == OpApp:
		return App(t.symbol, args...)
	case t.op == OpLambda:
		return lambda(t.symbol.Name, t.binds, args[0])
	}
	return Make(t.op, args...)
}

// Add is a + b.
func Add(a, b *Term) *Term { return Make(OpAdd, a, b) }

// Sub is a - b.
func Sub(a, b *Term) *Term { return Make(OpSub, a, b) }

// Mul is a * b.
func Mul(a, b *Term) *Term { return Make(OpMul, a, b) }

// Max is the larger of a and b.
func Max(a, b *Term) *Term { return Make(OpMax, a, b) }

// Ite is a if c, else b.
func Ite(c, a, b *Term) *Term { return Make(OpIte, c, a, b) }

// Eq says that a and b are identical.
func Eq(a, b *Term) *Term { return Make(OpEq, a, b) }

// Ne says that a and b differ.
func Ne(a, b *Term) *Term { return Not(Eq(a, b)) }

// Le is a <= b.
func Le(a, b *Term) *Term { return Make(OpLe, a, b) }

// Lt is a < b.
func Lt(a, b *Term) *Term { return Make(OpLt, a, b) }

// Same says that two floats are identical up to the sign of zero.
func Same(a, b *Term) *Term { return Make(OpSame, a, b) }

// Not negates p.
func Not(p *Term) *Term { return Make(OpNot, p) }

// Implies is p -> q.
func Implies(p, q *Term) *Term { return Make(OpImplies, p, q) }

// And nests its arguments to the right. With none it is True.
func And(ps ...*Term) *Term { return nest(OpAnd, True, ps) }

// Or nests its arguments to the right. With none it is False.
func Or(ps ...*Term) *Term { return nest(OpOr, False, ps) }

func nest(op Op, unit *Term, ps []*Term) *Term {
	if len(ps) == 0 {
		return unit
	}
	t := ps[len(ps)-1]
	for i := len(ps) - 2; i >= 0; i-- {
		t = Make(op, ps[i], t)
	}
	return t
}

// Within is lo <= k and k < hi.
func Within(k, lo, hi *Term) *Term { return And(Le(lo, k), Lt(k, hi)) }

// Sum adds f(k) for k in [lo, hi).
func Sum(lo, hi, f *Term) *Term { return Make(OpSum, lo, hi, f) }

// First is the least k in [lo, hi) with p(k), or else max(lo, hi).
func First(lo, hi, p *Term) *Term { return Make(OpFirst, lo, hi, p) }

// All says that p(k) for each k in [lo, hi).
func All(lo, hi, p *Term) *Term { return Make(OpAll, lo, hi, p) }

// Any says that p(k) for some k in [lo, hi).
func Any(lo, hi, p *Term) *Term { return Make(OpAny, lo, hi, p) }

// Fold starts from start and applies step(k, so far) for k in [lo, hi), upwards.
func Fold(lo, hi, start, step *Term) *Term { return Make(OpFold, lo, hi, start, step) }

// Conjuncts flattens the conjunctions at the top of p, and drops True.
func Conjuncts(p *Term) []*Term {
	switch p.op {
	case OpTrue:
		return nil
	case OpAnd:
		return append(Conjuncts(p.args[0]), Conjuncts(p.args[1])...)
	}
	return []*Term{p}
}
