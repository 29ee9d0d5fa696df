// Package logic holds the terms of the pure logic: integers, rationals, floats and
// formulas, with bounded sums, searches and quantifiers.
//
// Terms are immutable and locally nameless. Constructors check sorts, panic on a
// mismatch, and never simplify: a term must stay convertible with what Coq computes.
// Integers and rationals share their operators, and an integer that meets a rational is converted.
package logic

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// Sort is the type of a term. A formula is a term of sort Bool.
type Sort uint8

// The sorts. Function is the sort of a Lambda.
const (
	Int Sort = iota
	Bool
	Float
	Function
	Rat
)

// IsNumber reports whether s has exact arithmetic.
func (s Sort) IsNumber() bool { return s == Int || s == Rat }

// Symbol is a variable, or a function of Arity integers with results of Sort.
// A List is a function of one integer that also has a length.
//
// A Bool symbol is never quantified over or substituted for, so a formula has
// one shape whether Coq reads it as a bool or as a Prop.
type Symbol struct {
	Name  string
	Sort  Sort
	Arity int
	List  bool
}

// Op is the operator at the root of a term.
type Op uint8

// The operators, with their arguments where these are not evident.
const (
	OpInt Op = iota // a whole number, of sort Int or Rat
	OpFloat
	OpTrue
	OpFalse
	OpApp    // a Symbol applied to as many terms as its arity
	OpLen    // the length of a list Symbol
	OpBound  // a de Bruijn index
	OpLambda // body
	OpAdd
	OpSub
	OpMul
	OpDiv // rounds down; x / 0 is 0
	OpMod // x % 0 is x
	OpNeg
	OpAbs
	OpMin
	OpMax
	OpIte   // condition, then, else; of any sort
	OpSum   // lo, hi, lambda; 0 if hi <= lo
	OpFirst // lo, hi, lambda: the least k in [lo, hi) that satisfies it, or else max(lo, hi)
	OpFold  // lo, hi, start, lambda of the index and then of the float so far
	OpFAdd
	OpFSub
	OpFMul
	OpFNeg
	OpFAbs
	OpFma
	OpEq // identity, at any sort; all NaNs are one float and the two zeros are two
	OpLe
	OpLt
	OpFEq // the comparisons of IEEE 754
	OpFLe
	OpFLt
	OpSame
	OpFinite
	OpNot
	OpAnd
	OpOr
	OpImplies
	OpAll   // lo, hi, lambda
	OpAny   // lo, hi, lambda
	OpEvery // lambda over all floats; undecidable, so never inside an Ite, a First or an Eq
	OpToRat // an integer that is no literal
	OpInv   // of a rational; 1 / 0 is 0
	OpFDiv
	OpToFloat // the float nearest to an integer
	OpFRatio  // the float nearest to the quotient of two integers
)

// Key is a structural hash, the same on every machine and for terms that
// differ in the names of bound variables only. Equal does not rely on it.
type Key [2]uint64

// Term is a term or a formula.
type Term struct {
	op          Op
	sort        Sort
	binds       Sort // of a lambda's variable
	undecidable bool
	loose       int32  // one more than the largest loose de Bruijn index
	size        int32  // nodes of the term as a tree, saturating
	word        uint64 // a de Bruijn index or the bits of a float
	mentions    uint64 // a Bloom filter of the symbols
	key         Key
	symbol      Symbol // for a lambda, Name suggests how to print its variable
	number      *big.Int
	args        []*Term
}

// Op is the operator at the root.
func (t *Term) Op() Op { return t.op }

// Sort is the sort of t.
func (t *Term) Sort() Sort { return t.sort }

// Key is the hash of t.
func (t *Term) Key() Key { return t.key }

// Size is the number of nodes of t as a tree.
func (t *Term) Size() int { return int(t.size) }

// Arity is the number of arguments.
func (t *Term) Arity() int { return len(t.args) }

// Arg is argument i.
func (t *Term) Arg(i int) *Term { return t.args[i] }

// Args is a copy of the arguments.
func (t *Term) Args() []*Term { return slices.Clone(t.args) }

// Symbol is the symbol of an OpApp or an OpLen.
func (t *Term) Symbol() Symbol { return t.symbol }

// Binder is the suggested name and the sort of a lambda's variable.
func (t *Term) Binder() (string, Sort) { return t.symbol.Name, t.binds }

// Index is the de Bruijn index of an OpBound.
func (t *Term) Index() int { return int(t.word) }

// Number is a copy of the value of an OpInt.
func (t *Term) Number() *big.Int { return new(big.Int).Set(t.number) }

// Int64 is the value of t if it is an integer literal that fits.
func (t *Term) Int64() (int64, bool) {
	if t.op != OpInt || !t.number.IsInt64() {
		return 0, false
	}
	return t.number.Int64(), true
}

// Float is the value of an OpFloat.
func (t *Term) Float() float64 { return math.Float64frombits(t.word) }

// Closed reports whether t has no loose bound variable.
func (t *Term) Closed() bool { return t.loose == 0 }

// Equal reports whether a and b are the same term up to the names of bound variables.
func Equal(a, b *Term) bool {
	if a == b {
		return true
	}
	if a.key != b.key || a.op != b.op || a.sort != b.sort || a.binds != b.binds || a.word != b.word {
		return false
	}
	switch a.op {
	case OpInt:
		return a.number.Cmp(b.number) == 0
	case OpApp, OpLen:
		if a.symbol != b.symbol {
			return false
		}
	}
	return slices.EqualFunc(a.args, b.args, Equal)
}

// Compare orders terms by size and then by hash.
func Compare(a, b *Term) int {
	if a.size != b.size {
		return int(a.size - b.size)
	}
	return slices.Compare(a.key[:], b.key[:])
}

func (k *Key) mix(x, y uint64) {
	hi, lo := bits.Mul64(k[0]^x^0x9e3779b97f4a7c15, 0xd6e8feb86659fd93)
	k[0] = hi ^ lo + k[1]
	hi, lo = bits.Mul64(k[1]^y^0xc2b2ae3d27d4eb4f, 0xa0761d6478bd642f)
	k[1] = hi ^ lo + bits.RotateLeft64(k[0], 29)
}

func nameHash(name string) uint64 {
	h := uint64(0xcbf29ce484222325)
	for i := range len(name) {
		h = (h ^ uint64(name[i])) * 0x100000001b3
	}
	return h ^ h>>29
}

func (s Symbol) bit() uint64 { return 1 << (nameHash(s.Name) % 64) }

// seal fills in the fields that are derived from the others.
func seal(t *Term) *Term {
	t.key.mix(uint64(t.op)<<16|uint64(t.sort)<<8|uint64(t.binds), t.word)
	size := int64(1)
	switch t.op {
	case OpInt:
		t.key.mix(uint64(t.number.Sign()), uint64(t.number.BitLen()))
		if t.number.IsInt64() {
			t.key.mix(uint64(t.number.Int64()), 0)
		} else {
			t.key.mix(nameHash(t.number.Text(32)), 1)
		}
	case OpApp, OpLen:
		t.key.mix(nameHash(t.symbol.Name), uint64(t.symbol.Arity))
		t.mentions = t.symbol.bit()
	case OpBound:
		t.loose = int32(t.word) + 1
	}
	t.undecidable = t.op == OpEvery
	for _, a := range t.args {
		t.key.mix(a.key[0], a.key[1])
		t.mentions |= a.mentions
		t.loose = max(t.loose, a.loose)
		t.undecidable = t.undecidable || a.undecidable
		size += int64(a.size)
	}
	if t.op == OpLambda {
		t.loose = max(t.loose-1, 0)
	}
	t.size = int32(min(size, 1<<30))
	return t
}
