package coq

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"lgtm/kernel/logic"
)

// termMaker draws well-sorted terms whose names invite capture.
type termMaker struct {
	*rand.Rand
	variables []*logic.Term
	exact     bool // rationals take the place of floats
}

func newTermMaker(seed uint64) termMaker {
	return termMaker{rand.New(rand.NewPCG(seed, 1)), []*logic.Term{
		logic.Var("k", logic.Int), logic.Var("sum", logic.Int), logic.Var("H1", logic.Int), logic.Var("数", logic.Int),
		logic.Var("s", logic.Float), logic.Var("fun", logic.Float), logic.Var("flag", logic.Bool),
	}, false}
}

var (
	intList   = logic.Symbol{Name: "a", Sort: logic.Int, Arity: 1, List: true}
	floatList = logic.Symbol{Name: "k1", Sort: logic.Float, Arity: 1, List: true}
	intGrid   = logic.Symbol{Name: "result'1", Sort: logic.Int, Arity: 2}
	boolRow   = logic.Symbol{Name: "seen", Sort: logic.Bool, Arity: 1}

	awkwardFloats = []float64{
		0, math.Copysign(0, -1), 1, -1.5, 0.1, 3, 1 << 53, 1e308, -math.MaxFloat64, 5e-324, 0x1p-1022, -1e-200,
		1 + 0x1p-52, math.Inf(1), math.Inf(-1), math.NaN(),
	}
)

func pickOne[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

func (m termMaker) function(depth int, result logic.Sort, binds ...logic.Sort) *logic.Term {
	if len(binds) == 0 {
		return m.term(depth, result)
	}
	v := logic.Placeholder(pickOne(m.Rand, "k", "s", "a", "in", "_"), binds[0])
	m.variables = append([]*logic.Term{v, v, v}, m.variables...)
	return logic.Bind(v, m.function(depth, result, binds[1:]...))
}

func (m termMaker) leaf(sort logic.Sort) *logic.Term {
	for m.IntN(4) > 0 {
		if v := pickOne(m.Rand, m.variables...); v.Sort() == sort {
			return v
		}
	}
	switch sort {
	case logic.Int:
		return pickOne(m.Rand, logic.Num(m.Int64N(7)-3), logic.Len(intList), logic.Len(floatList))
	case logic.Rat:
		return logic.ToRat(logic.Num(m.Int64N(7) - 3))
	case logic.Float:
		return logic.FloatNum(pickOne(m.Rand, awkwardFloats...))
	}
	return pickOne(m.Rand, logic.True, logic.False)
}

func (m termMaker) term(depth int, sort logic.Sort) *logic.Term {
	if depth == 0 {
		return m.leaf(sort)
	}
	sub := func(sort logic.Sort) *logic.Term { return m.term(m.IntN(depth), sort) }
	op := func(ops ...logic.Op) logic.Op { return pickOne(m.Rand, ops...) }
	const z, b, f = logic.Int, logic.Bool, logic.Float
	ranged := func(op logic.Op, result logic.Sort) *logic.Term {
		return logic.Make(op, sub(z), sub(z), m.function(depth-1, result, z))
	}
	type shape = func() *logic.Term
	shapes := map[logic.Sort][]shape{z: {
		func() *logic.Term { return logic.Make(op(logic.OpAdd, logic.OpSub, logic.OpMul), sub(z), sub(z)) },
		func() *logic.Term {
			return logic.Make(op(logic.OpDiv, logic.OpMod, logic.OpMin, logic.OpMax), sub(z), sub(z))
		},
		func() *logic.Term { return logic.Make(op(logic.OpNeg, logic.OpAbs), sub(z)) },
		func() *logic.Term {
			return pickOne(m.Rand, logic.App(intList, sub(z)), logic.App(intGrid, sub(z), sub(z)))
		},
		func() *logic.Term { return pickOne(m.Rand, ranged(logic.OpSum, z), ranged(logic.OpFirst, b)) },
	}, f: {
		func() *logic.Term {
			return logic.Make(op(logic.OpFAdd, logic.OpFSub, logic.OpFMul, logic.OpFDiv), sub(f), sub(f))
		},
		func() *logic.Term {
			return pickOne(m.Rand, logic.Make(logic.OpToFloat, sub(z)), logic.Make(logic.OpFRatio, sub(z), sub(z)))
		},
		func() *logic.Term { return logic.Make(op(logic.OpFNeg, logic.OpFAbs), sub(f)) },
		func() *logic.Term { return logic.Make(logic.OpFma, sub(f), logic.App(floatList, sub(z)), sub(f)) },
		func() *logic.Term { return logic.Fold(sub(z), sub(z), sub(f), m.function(depth-1, f, z, f)) },
	}, b: {
		func() *logic.Term { return logic.Make(op(logic.OpLe, logic.OpLt, logic.OpEq), sub(z), sub(z)) },
		func() *logic.Term {
			if q := logic.Rat; m.exact {
				return pickOne(m.Rand, logic.Make(op(logic.OpLe, logic.OpLt, logic.OpEq), sub(q), sub(q)), logic.Within(sub(q), sub(q), sub(q)))
			}
			return logic.Make(op(logic.OpEq, logic.OpFEq, logic.OpFLe, logic.OpFLt, logic.OpSame), sub(f), sub(f))
		},
		func() *logic.Term {
			return logic.Make(op(logic.OpAnd, logic.OpOr, logic.OpImplies, logic.OpEq), sub(b), sub(b))
		},
		func() *logic.Term { return pickOne(m.Rand, logic.Not(sub(b)), logic.Within(sub(z), sub(z), sub(z))) },
		func() *logic.Term {
			if m.exact {
				return logic.App(boolRow, sub(z))
			}
			return pickOne(m.Rand, logic.Make(logic.OpFinite, sub(f)), logic.App(boolRow, sub(z)))
		},
		func() *logic.Term { return ranged(op(logic.OpAll, logic.OpAny), b) },
	}, logic.Rat: m.rationalShapes(depth)}[sort]
	return pickOne(m.Rand, append(shapes, func() *logic.Term { return logic.Ite(sub(b), sub(sort), sub(sort)) })...)()
}

// prefixForm writes t as a value, with no notation and with numbered variables.
func prefixForm(t *logic.Term, depth int) string {
	if t.Op() == logic.OpLambda {
		return fmt.Sprintf("(fun v%d => %s)", depth, prefixForm(t.Arg(0), depth+1))
	}
	words := []string{functionNames[t.Op()] + map[logic.Op]string{
		logic.OpAdd: "Z.add", logic.OpSub: "Z.sub", logic.OpMul: "Z.mul", logic.OpDiv: "Z.div", logic.OpMod: "Z.modulo",
		logic.OpNeg: "Z.opp", logic.OpSum: "sum", logic.OpFirst: "first", logic.OpLe: "Z.leb", logic.OpLt: "Z.ltb",
		logic.OpAnd: "andb", logic.OpOr: "orb", logic.OpTrue: "true", logic.OpFalse: "false",
		logic.OpIte: "(fun (c : bool) x y => if c then x else y)",
	}[t.Op()]}
	if name := exactFunctions[t.Op()] + map[logic.Op]string{
		logic.OpAdd: "Exact.add", logic.OpSub: "Exact.sub", logic.OpMul: "Exact.mul", logic.OpNeg: "Exact.opp",
		logic.OpSum: "Exact.sum", logic.OpLe: "Exact.leb", logic.OpLt: "Exact.ltb",
	}[t.Op()]; name != "" && numbersIn(t).exact {
		words[0] = name
	}
	switch s := t.Symbol(); t.Op() {
	case logic.OpInt:
		words[0] = map[logic.Sort]string{logic.Rat: "Exact.of_int "}[t.Sort()] + "(" + t.Number().String() + ")"
	case logic.OpFloat:
		words[0] = Printer{}.Value(t).String()
	case logic.OpBound:
		words[0] = fmt.Sprint("v", depth-1-t.Index())
	case logic.OpLen:
		words[0] = "len " + Ident(s.Name)
	case logic.OpEq:
		words[0] = [...]string{logic.Int: "Z.eqb", logic.Bool: "Bool.eqb", logic.Float: "identical", logic.Rat: "Exact.eqb"}[t.Arg(0).Sort()]
	case logic.OpApp:
		words[0] = map[logic.Symbol]string{intList: "get ", floatList: "fget ", ratList: "Exact.get "}[s] + Ident(s.Name)
	}
	for _, arg := range t.Args() {
		words = append(words, prefixForm(arg, depth))
	}
	return "(" + strings.Join(words, " ") + ")"
}

// The bool form must parse as meant, and the Prop form must be its reflection.
func TestTermsParseAsMeant(t *testing.T) {
	var source strings.Builder
	makers := []termMaker{newTermMaker(1), newExactMaker(1)}
	for i := range scaled(240) {
		formula := makers[i%2].term(4, logic.Bool)
		source.WriteString("Goal forall (_ : unit)")
		for _, s := range logic.Symbols(formula) {
			fmt.Fprintf(&source, " (%s : %s)", Ident(s.Name), SymbolType(s))
		}
		prop, value := Printer{}.Prop(formula).Arg(), Printer{}.Value(formula).Arg()
		fmt.Fprintf(&source, ", True.\nintros.\npose proof (eq_refl : %v = %s).\n", value, prefixForm(formula, 0))
		fmt.Fprintf(&source, "pose proof (%v : reflect %v %v).\n", Reflection(formula), prop, value)
		fmt.Fprintf(&source, "assert (reflect %v %v) by reflects.\nexact I. Qed.\n", prop, value)
	}
	acceptPure(t, source.String())
}

func TestFloatsAgreeWithHardware(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	draw := func() float64 {
		return pickOne(r, pickOne(r, awkwardFloats...), pickOne(r, awkwardFloats...), r.NormFloat64(), math.Float64frombits(r.Uint64()))
	}
	var source strings.Builder
	for range scaled(120) {
		x, y, z := draw(), draw(), draw()
		if r.IntN(3) == 0 {
			z = -(x * y) // leaves only the rounding error
		}
		fmt.Fprintf(&source, "Goal let x := %v in let y := %v in let z := %v in\n", FloatLiteral(x), FloatLiteral(y), FloatLiteral(z))
		fmt.Fprintf(&source, "(fadd x y, fsub x y, fmul x y, fma x y z, fabs x, feqb x y, fleb x y, fltb x y, same x y, finite x) =\n")
		fmt.Fprintf(&source, "(%v, %v, %v, %v, %v, %v, %v, %v, %v, %v).\nvm_compute. reflexivity. Abort.\n",
			FloatLiteral(x+y), FloatLiteral(x-y), FloatLiteral(x*y), FloatLiteral(math.FMA(x, y, z)), FloatLiteral(math.Abs(x)),
			x == y, x <= y, x < y, x == y || math.IsNaN(x) && math.IsNaN(y), math.Abs(x) < math.Inf(1))
		fmt.Fprintf(&source, "Goal fdiv %v %v = %v.\nvm_compute. reflexivity. Abort.\n", FloatLiteral(x).Arg(), FloatLiteral(y).Arg(), FloatLiteral(x/y))
	}
	acceptPure(t, source.String())
}

// The hardware is the judge of small integers, and math/big of the others.
func TestIntegersRoundAsInPython(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	draw := func() *big.Int {
		// Few bits at either end make ties, and the longest reach overflow and the subnormals.
		n := big.NewInt(pickOne(r, r.Int64N(9), r.Int64(), 1<<53+r.Int64N(4), 1<<54-1-r.Int64N(3)))
		n.Lsh(n, pickOne[uint](r, 0, 0, 0, 1, r.UintN(80), 970, 1020+r.UintN(50))).Add(n, big.NewInt(r.Int64N(3)-1))
		return pickOne(r, n, new(big.Int).Neg(n))
	}
	var source strings.Builder
	for range scaled(60) {
		m, n := draw(), draw()
		if n.Sign() == 0 {
			continue
		}
		converted, _ := new(big.Rat).SetInt(m).Float64()
		quotient, _ := new(big.Rat).SetFrac(m, n).Float64()
		if m.IsInt64() {
			converted = float64(m.Int64())
		}
		if m.BitLen() <= 53 && n.BitLen() <= 53 {
			quotient = converted / float64(n.Int64())
		} else if m.Sign() == 0 {
			quotient = math.Copysign(0, float64(n.Sign()))
		}
		fmt.Fprintf(&source, "Goal let m := %v in let n := %v in\n", m, n)
		source.WriteString("(Float64.of_int m, ratio m n, Z.abs m <? overflow, Z.abs m <? overflow * Z.abs n) =\n")
		fmt.Fprintf(&source, "(%v, %v, %v, %v).\nvm_compute. reflexivity. Abort.\n",
			FloatLiteral(converted), FloatLiteral(quotient), !math.IsInf(converted, 0), !math.IsInf(quotient, 0))
	}
	acceptPure(t, source.String())
}

func TestTermText(t *testing.T) {
	k, n := logic.Var("k", logic.Int), logic.Var("n", logic.Int)
	cell := logic.Fn("k", func(j *logic.Term) *logic.Term { return logic.Mul(logic.App(intList, j), k) })
	for want, term := range map[string]*logic.Term{
		`0 <= k < n`:                            logic.Within(k, logic.Zero, n),
		`k - (n - 1) <> -2`:                     logic.Ne(logic.Sub(k, logic.Sub(n, logic.One)), logic.Num(-2)),
		`\sum_(0 <= k1 < n) a.[k1] * k + 1 = n`: logic.Eq(logic.Add(logic.Sum(logic.Zero, n, cell), logic.One), n),
		`finite (f64 3 (-1)) = true`:            logic.Make(logic.OpFinite, logic.FloatNum(1.5)),
	} {
		if got := (Printer{}).Prop(term).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLongTermsAreBroken(t *testing.T) {
	m := newTermMaker(3)
	conjuncts := make([]*logic.Term, 40)
	for i := range conjuncts {
		conjuncts[i] = m.term(3, logic.Bool)
	}
	for line := range strings.Lines(Printer{}.Prop(logic.And(conjuncts...)).String()) {
		if len([]rune(line)) > Width+1 || strings.HasSuffix(line, " \n") {
			t.Errorf("bad line %q", line)
		}
	}
}
