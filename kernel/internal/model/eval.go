package model

import (
	"math"
	"math/big"

	"lgtm/kernel/logic"
)

// fuel bounds the iterations of one evaluation; past it, ranges count as empty.
const fuel = 1 << 16

type evaluator struct {
	sample   *Sample
	bound    []Word
	fuel     int
	work     int
	branches uint64 // a Bloom filter of the branches that this evaluation has taken
	tokens   map[Word]*big.Rat

	// Closed terms and tables that this evaluation has met, by hash.
	round  uint64
	values [256]remembered
	tables [16]*Sample
}

type remembered struct {
	key, round uint64
	value      Word
}

func (s *Sample) evaluator() *evaluator {
	e := s.shared
	if e.sample != s {
		e.sample, e.tables = s, [len(e.tables)]*Sample{}
		e.round++
	}
	e.fuel = fuel
	return e
}

// coverage identifies the branches that evaluating t takes.
func (s *Sample) coverage(t *logic.Term) uint64 {
	e := s.evaluator()
	e.round, e.branches = e.round+1, 0
	e.eval(t)
	return e.branches
}

func (e *evaluator) find(name string) *Sample {
	slot := &e.tables[(len(name)+int(name[0])+3*int(name[len(name)-1]))%len(e.tables)]
	if *slot == nil || (*slot).name != name {
		*slot = e.sample.find(name)
	}
	return *slot
}

func (e *evaluator) eval(t *logic.Term) Word {
	if e.work++; !t.Closed() || t.Op() == logic.OpInt {
		return e.compute(t)
	}
	key := t.Key()[0] ^ t.Key()[1] // the first half alone does not tell float literals apart
	slot := &e.values[key%uint64(len(e.values))]
	if slot.key != key || slot.round != e.round {
		*slot = remembered{key, e.round, e.compute(t)}
	}
	return slot.value
}

// someFloats stand in for all floats.
var someFloats = []float64{0, math.Copysign(0, -1), 1.5, -0.1}

func (e *evaluator) under(f *logic.Term, w Word) Word {
	e.bound = append(e.bound, w)
	result := e.eval(f.Arg(0))
	e.bound = e.bound[:len(e.bound)-1]
	return result
}

// junk is the value of a function outside its table, of which nothing is known. It differs from sample to sample.
func (table *Table) junk(t *logic.Term, at Word) Word {
	w := at*5 + Word(len(table.Items)+len(table.Rows))*3
	for _, item := range table.Items {
		w += item
	}
	w = w&7 - 2
	switch t.Sort() {
	case logic.Float:
		return FloatWord(float64(w) + 0.25)
	case logic.Bool:
		return w & 1
	}
	return w
}

func (e *evaluator) symbol(t *logic.Term) Word {
	entry := e.find(t.Symbol().Name)
	switch {
	case entry == nil:
		return 0
	case entry.table == nil:
		return entry.word
	case t.Op() == logic.OpLen:
		return Word(len(entry.table.Items))
	}
	table, last := entry.table, t.Arity()-1
	for level := range last {
		at := e.eval(t.Arg(level))
		if at < 0 || at >= Word(len(table.Rows)) {
			return table.junk(t, at)
		}
		table = table.Rows[at]
	}
	at := e.eval(t.Arg(last))
	if at < 0 || at >= Word(len(table.Items)) {
		return table.junk(t, at)
	}
	return table.Items[at]
}

func (e *evaluator) compute(t *logic.Term) Word {
	switch t.Op() {
	case logic.OpInt:
		if n, ok := t.Int64(); ok {
			return n
		}
		return e.note(new(big.Rat).SetInt(t.Number()))
	case logic.OpFloat:
		return FloatWord(t.Float())
	case logic.OpTrue, logic.OpFalse:
		return BoolWord(t.Op() == logic.OpTrue)
	case logic.OpApp, logic.OpLen:
		return e.symbol(t)
	case logic.OpBound:
		return e.bound[len(e.bound)-1-t.Index()]
	case logic.OpEvery:
		for _, x := range someFloats {
			if e.under(t.Arg(0), FloatWord(x)) == 0 {
				return 0
			}
		}
		return 1
	}
	a := e.eval(t.Arg(0))
	switch t.Op() {
	case logic.OpIte:
		e.branches |= 1 << ((t.Key()[0] >> (8 * a)) % 64)
		return e.eval(t.Arg(int(2 - a)))
	case logic.OpAnd, logic.OpOr, logic.OpImplies:
		if (a == 0) == (t.Op() == logic.OpOr) {
			return e.eval(t.Arg(1))
		}
		return BoolWord(t.Op() != logic.OpAnd)
	case logic.OpNot:
		return 1 - a
	case logic.OpToRat:
		return a
	case logic.OpInv:
		return e.inverse(a)
	case logic.OpToFloat:
		return e.nearest(a)
	case logic.OpNeg:
		return e.arithmetic(logic.OpSub, 0, a)
	case logic.OpAbs:
		return e.max(a, e.arithmetic(logic.OpSub, 0, a))
	case logic.OpFNeg:
		return FloatWord(-Float(a))
	case logic.OpFAbs:
		return FloatWord(math.Abs(Float(a)))
	case logic.OpFinite:
		return BoolWord(!math.IsNaN(Float(a)) && !math.IsInf(Float(a), 0))
	case logic.OpFma:
		return FloatWord(math.FMA(Float(a), Float(e.eval(t.Arg(1))), Float(e.eval(t.Arg(2)))))
	case logic.OpSum, logic.OpFirst, logic.OpAll, logic.OpAny, logic.OpFold:
		return e.ranged(t, a, e.eval(t.Arg(1)))
	}
	return e.binary(t.Op(), a, e.eval(t.Arg(1)))
}

func (e *evaluator) ranged(t *logic.Term, lo, hi Word) Word {
	f := t.Arg(t.Arity() - 1)
	var result Word
	switch t.Op() {
	case logic.OpFirst:
		result = e.max(lo, hi)
	case logic.OpAll:
		result = 1
	case logic.OpFold:
		result = e.eval(t.Arg(2))
	}
	for k := lo; e.less(k, hi) && e.fuel > 0; k = e.arithmetic(logic.OpAdd, k, 1) {
		e.fuel--
		switch t.Op() {
		case logic.OpSum:
			result = e.arithmetic(logic.OpAdd, result, e.under(f, k))
		case logic.OpFold:
			e.bound = append(e.bound, k)
			result = e.under(f.Arg(0), result)
			e.bound = e.bound[:len(e.bound)-1]
		case logic.OpFirst:
			if e.under(f, k) != 0 {
				e.branches |= 1 << (t.Key()[0] % 64)
				return k
			}
		default:
			if e.under(f, k) != result {
				return 1 - result
			}
		}
	}
	return result
}

func (e *evaluator) binary(op logic.Op, a, b Word) Word {
	x, y := Float(a), Float(b)
	switch op {
	case logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpDiv, logic.OpMod:
		return e.arithmetic(op, a, b)
	case logic.OpMin:
		if e.less(b, a) {
			return b
		}
		return a
	case logic.OpMax:
		return e.max(a, b)
	case logic.OpEq:
		return BoolWord(a == b)
	case logic.OpLe:
		return BoolWord(!e.less(b, a))
	case logic.OpLt:
		return BoolWord(e.less(a, b))
	case logic.OpFAdd:
		return FloatWord(x + y)
	case logic.OpFSub:
		return FloatWord(x - y)
	case logic.OpFMul:
		return FloatWord(x * y)
	case logic.OpFDiv:
		return FloatWord(x / y)
	case logic.OpFRatio:
		return e.nearest(e.arithmetic(logic.OpMul, a, e.inverse(b)))
	case logic.OpFEq:
		return BoolWord(x == y)
	case logic.OpFLe:
		return BoolWord(x <= y)
	case logic.OpFLt:
		return BoolWord(x < y)
	}
	return BoolWord(x == y || a == b) // OpSame
}
