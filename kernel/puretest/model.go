package puretest

import (
	"hash/fnv"
	"math"
	"math/rand/v2"
	"strconv"

	"lgtm/kernel/logic"
)

// Model gives each symbol small values that depend on a seed. Every ranges
// over a few floats only, so a model is exact for all other formulas alone.
type Model uint64

var floats = []float64{0, math.Copysign(0, -1), 1, -1, 0.1, 3, math.MaxFloat64, math.Inf(1), math.NaN()}

// value holds an integer, a float, or 0 or 1 for a formula.
type value struct {
	n int64
	x float64
}

func truth(b bool) value {
	if b {
		return value{n: 1}
	}
	return value{}
}

// Holds evaluates a closed formula.
func (m Model) Holds(f *logic.Term) bool { return m.evaluate(f, nil).n == 1 }

func (m Model) symbol(name string, sort logic.Sort, args []value) value {
	h := fnv.New64a()
	for _, a := range args {
		name += "," + strconv.FormatInt(a.n, 10)
	}
	_, _ = h.Write([]byte(name))
	n := rand.NewPCG(uint64(m), h.Sum64()).Uint64() >> 1
	switch sort {
	case logic.Bool:
		return value{n: int64(n % 2)}
	case logic.Float:
		return value{x: floats[n%uint64(len(floats))]}
	}
	return value{n: int64(n%5) - 1}
}

func (m Model) evaluate(t *logic.Term, bound []value) value {
	switch t.Op() {
	case logic.OpSum, logic.OpFirst, logic.OpAll, logic.OpAny, logic.OpFold, logic.OpEvery:
		return m.binder(t, bound)
	case logic.OpBound:
		return bound[len(bound)-1-t.Index()]
	case logic.OpInt:
		n, _ := t.Int64()
		return value{n: n}
	case logic.OpFloat:
		return value{x: t.Float()}
	case logic.OpLen:
		return value{n: m.symbol("len "+t.Symbol().Name, logic.Int, nil).n + 1}
	}
	var args [3]value
	all := args[:0]
	for _, a := range t.Args() {
		all = append(all, m.evaluate(a, bound))
	}
	if t.Op() == logic.OpApp {
		return m.symbol(t.Symbol().Name, t.Sort(), all)
	}
	return operate(t.Op(), args[0], args[1], args[2])
}

func (m Model) binder(t *logic.Term, bound []value) value {
	body := t.Arg(t.Arity() - 1).Arg(0)
	if t.Op() == logic.OpEvery {
		for _, x := range floats {
			if m.evaluate(body, append(bound, value{x: x})).n == 0 {
				return truth(false)
			}
		}
		return truth(true)
	}
	lo, hi := m.evaluate(t.Arg(0), bound).n, m.evaluate(t.Arg(1), bound).n
	result := truth(t.Op() == logic.OpAll)
	switch t.Op() {
	case logic.OpFold:
		result = m.evaluate(t.Arg(2), bound)
	case logic.OpFirst:
		result.n = max(lo, hi)
	}
	for k := (value{n: lo}); k.n < hi; k.n++ {
		if t.Op() == logic.OpFold {
			result = m.evaluate(body.Arg(0), append(bound, k, result))
			continue
		}
		switch at := m.evaluate(body, append(bound, k)); {
		case t.Op() == logic.OpSum:
			result.n += at.n
		case t.Op() == logic.OpFirst && at.n == 1:
			return k
		case t.Op() != logic.OpFirst && at.n != result.n:
			return at
		}
	}
	return result
}

func floorDiv(a, b int64) int64 {
	if b == 0 {
		return 0
	}
	return int64(math.Floor(float64(a) / float64(b)))
}

func operate(op logic.Op, a, b, c value) value {
	same := a.x == b.x || math.IsNaN(a.x) && math.IsNaN(b.x)
	switch op {
	case logic.OpAdd, logic.OpFAdd:
		return value{a.n + b.n, a.x + b.x}
	case logic.OpSub, logic.OpFSub:
		return value{a.n - b.n, a.x - b.x}
	case logic.OpMul, logic.OpFMul:
		return value{a.n * b.n, float64(a.x * b.x)}
	case logic.OpDiv:
		return value{n: floorDiv(a.n, b.n)}
	case logic.OpMod:
		return value{n: a.n - b.n*floorDiv(a.n, b.n)}
	case logic.OpNeg:
		return value{n: -a.n}
	case logic.OpFNeg:
		return value{x: -a.x}
	case logic.OpAbs, logic.OpFAbs:
		return value{max(a.n, -a.n), math.Abs(a.x)}
	case logic.OpMin, logic.OpAnd:
		return value{n: min(a.n, b.n)}
	case logic.OpMax, logic.OpOr:
		return value{n: max(a.n, b.n)}
	case logic.OpIte:
		return [2]value{c, b}[a.n]
	case logic.OpFma:
		return value{x: math.FMA(a.x, b.x, c.x)}
	case logic.OpEq:
		return truth(a.n == b.n && same && (a.x != 0 || math.Signbit(a.x) == math.Signbit(b.x)))
	case logic.OpLe, logic.OpImplies, logic.OpFLe:
		return truth(a.n <= b.n && a.x <= b.x)
	case logic.OpLt, logic.OpFLt:
		return truth(a.n < b.n || a.x < b.x)
	case logic.OpFEq:
		return truth(a.x == b.x)
	case logic.OpSame:
		return truth(same)
	case logic.OpFinite:
		return truth(!math.IsNaN(a.x) && !math.IsInf(a.x, 0))
	case logic.OpNot:
		return truth(a.n == 0)
	}
	return truth(op == logic.OpTrue)
}
