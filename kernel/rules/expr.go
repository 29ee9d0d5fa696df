package rules

import (
	"math/big"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// Scope gives a meaning to the names in an expression.
type Scope struct {
	Env  *Env
	Heap Heap

	families map[string]family
}

// family is the results of a component and the size of each of its levels, as
// functions of the indices.
type family struct {
	results *logic.Term
	sizes   []*logic.Term
}

// Evaluate gives the value of e and the conditions under which it does not
// fail, in the order of evaluation. It is the derived rule that chains Read,
// ReadArr and Len through an expression. It panics with a Refusal if e uses a
// block that the heap does not hold.
func (s Scope) Evaluate(e *lang.Expr) (Value, []*logic.Term) {
	v := evaluation{Scope: s}
	return v.value(e), v.safe
}

type evaluation struct {
	Scope
	safe []*logic.Term
}

func (v *evaluation) lookup(name string) Value {
	value, ok := v.Env.Lookup(name)
	require(ok, "%s is not in scope", name)
	return value
}

func (v *evaluation) term(e *lang.Expr) *logic.Term {
	value := v.value(e)
	require(value.Term != nil, "expected a number or a truth value")
	return value.Term
}

// when evaluates an operand that is only reached if guard holds.
func (v *evaluation) when(guard *logic.Term, e *lang.Expr) *logic.Term {
	return v.guarded(guard, func(inner *evaluation) *logic.Term { return inner.term(e) })
}

func (v *evaluation) guarded(guard *logic.Term, evaluate func(*evaluation) *logic.Term) *logic.Term {
	inner := evaluation{Scope: v.Scope}
	t := evaluate(&inner)
	for _, condition := range inner.safe {
		v.safe = append(v.safe, logic.Implies(guard, condition))
	}
	return t
}

func (h Heap) cell(pointer Value) Chunk {
	require(pointer.IsRef && h.At(pointer.Slot).IsCell(), "the heap holds no such cell")
	return h.At(pointer.Slot)
}

func (h Heap) array(pointer Value) Chunk {
	require(pointer.IsRef && h.At(pointer.Slot).IsArray(), "a list is used after it was deleted")
	return h.At(pointer.Slot)
}

// ruleRead is Read: {x ↦ v} !x {u. x ↦ v ∗ ⌈u = v⌉}.
func ruleRead(h Heap, pointer Value) Value { return h.cell(pointer).Cell }

// ruleLen is Len: {arr(x, s)} len(x) {u. arr(x, s) ∗ ⌈u = |s|⌉}.
func ruleLen(h Heap, pointer Value) *logic.Term { return h.array(pointer).Len }

// ruleReadArr is ReadArr: if 0 ≤ i < |s| then {arr(x, s)} x[i] {u. arr(x, s) ∗ ⌈u = s(i)⌉}.
func ruleReadArr(h Heap, pointer Value, i *logic.Term) (item, premise *logic.Term) {
	array := h.array(pointer)
	return logic.Apply(array.Items, i), logic.Within(i, logic.Zero, array.Len)
}

func (v *evaluation) value(e *lang.Expr) Value {
	switch e.Op {
	case lang.Var:
		return v.lookup(e.Name)
	case lang.Deref:
		return ruleRead(v.Heap, v.lookup(e.Name))
	}
	return Scalar(v.compute(e))
}

func (v *evaluation) compute(e *lang.Expr) *logic.Term {
	switch e.Op {
	case lang.IntLit:
		return logic.BigNum(e.Int)
	case lang.FloatLit:
		return logic.FloatNum(e.Float)
	case lang.BoolLit:
		if e.Bool {
			return logic.True
		}
		return logic.False
	case lang.Len:
		return ruleLen(v.Heap, v.value(e.Args[0]))
	case lang.Index:
		item, inBounds := ruleReadArr(v.Heap, v.value(e.Args[0]), v.term(e.Args[1]))
		v.safe = append(v.safe, inBounds)
		return item
	case lang.And:
		left := v.term(e.Args[0])
		return logic.And(left, v.when(left, e.Args[1]))
	case lang.Or:
		left := v.term(e.Args[0])
		return logic.Or(left, v.when(logic.Not(left), e.Args[1]))
	case lang.Cond:
		c := v.term(e.Args[0])
		return logic.Ite(c, v.when(c, e.Args[1]), v.when(logic.Not(c), e.Args[2]))
	case lang.Holds, lang.Result, lang.Extent, lang.All, lang.Any, lang.Sum, lang.FoldAdd, lang.FoldFma, lang.First:
		return v.formula(e)
	}
	args := mapped(e.Args, v.term)
	switch e.Op {
	case lang.Quot:
		return v.quotient(args[0], args[1])
	case lang.Convert:
		if e.Type == lang.Rat {
			return logic.ToRat(args[0])
		}
		v.safe = append(v.safe, logic.Lt(logic.Make(logic.OpAbs, args[0]), floatLimit))
		return logic.Make(logic.OpToFloat, args[0])
	case lang.Div, lang.Mod:
		v.safe = append(v.safe, logic.Ne(args[1], logic.Zero))
	}
	return primitive(e.Op, args)
}

// floatLimit is 2^1024 - 2^970, the least magnitude that rounds to infinity. CPython refuses to convert it.
var floatLimit = logic.BigNum(new(big.Int).Lsh(big.NewInt(1<<54-1), 970))

func (v *evaluation) quotient(a, b *logic.Term) *logic.Term {
	if b.Sort() == logic.Float {
		v.safe = append(v.safe, logic.Not(logic.Make(logic.OpFEq, b, logic.FloatNum(0))))
		return logic.Make(logic.OpFDiv, a, b)
	}
	if b.Sort() == logic.Rat {
		v.safe = append(v.safe, logic.Ne(b, logic.Zero))
		return logic.Mul(a, logic.Make(logic.OpInv, b))
	}
	v.safe = append(v.safe, logic.Lt(logic.Make(logic.OpAbs, a), logic.Mul(floatLimit, logic.Make(logic.OpAbs, b)))) // so b is not 0
	return logic.Make(logic.OpFRatio, a, b)
}

// operators maps a strict operator to its meaning on numbers and on floats.
var operators = map[lang.Op][2]logic.Op{
	lang.Add: {logic.OpAdd, logic.OpFAdd}, lang.Sub: {logic.OpSub, logic.OpFSub}, lang.Mul: {logic.OpMul, logic.OpFMul},
	lang.Neg: {logic.OpNeg, logic.OpFNeg}, lang.Abs: {logic.OpAbs, logic.OpFAbs},
	lang.Eq: {logic.OpEq, logic.OpFEq}, lang.Lt: {logic.OpLt, logic.OpFLt}, lang.Le: {logic.OpLe, logic.OpFLe},
	lang.Div: {logic.OpDiv}, lang.Mod: {logic.OpMod}, lang.Min: {logic.OpMin}, lang.Max: {logic.OpMax}, lang.Not: {logic.OpNot},
	lang.Fma: {1: logic.OpFma}, lang.Same: {1: logic.OpSame}, lang.Finite: {1: logic.OpFinite},
}

func primitive(op lang.Op, args []*logic.Term) *logic.Term {
	switch op {
	case lang.IntOfBool:
		return logic.Ite(args[0], logic.One, logic.Zero)
	case lang.Ne:
		return logic.Not(primitive(lang.Eq, args))
	case lang.Gt:
		return primitive(lang.Lt, []*logic.Term{args[1], args[0]})
	case lang.Ge:
		return primitive(lang.Le, []*logic.Term{args[1], args[0]})
	}
	switch {
	case args[0].Sort() != logic.Float:
		return logic.Make(operators[op][0], args...)
	case op == lang.Min:
		return logic.Ite(primitive(lang.Gt, args), args[1], args[0])
	case op == lang.Max:
		return logic.Ite(primitive(lang.Lt, args), args[1], args[0])
	}
	return logic.Make(operators[op][1], args...)
}

// Counter is a range as the interval [Lo, Hi) of a counter that goes up by one.
type Counter struct {
	Lo, Hi *logic.Term

	start *logic.Term
	step  int64
}

// At is the range's element when the counter is k.
func (c Counter) At(k *logic.Term) *logic.Term {
	if c.step == 1 {
		return k
	}
	return logic.Add(c.start, logic.Mul(k, logic.Num(c.step)))
}

// Count evaluates a range, with the conditions under which that does not fail.
func (s Scope) Count(r lang.Range) (Counter, []*logic.Term) {
	v := evaluation{Scope: s}
	lo, hi := v.term(r.Lo), v.term(r.Hi)
	require(r.Step != 0, "a range has step zero")
	if r.Step == 1 {
		return Counter{lo, hi, lo, 1}, v.safe
	}
	step := logic.Num(r.Step)
	reach, stride := logic.Add(logic.Sub(hi, lo), step), step
	if r.Step < 0 {
		reach, stride = logic.Sub(logic.Sub(lo, hi), step), logic.BigNum(step.Number().Neg(step.Number()))
	}
	return Counter{logic.Zero, logic.Make(logic.OpDiv, logic.Sub(reach, logic.One), stride), lo, r.Step}, v.safe
}
