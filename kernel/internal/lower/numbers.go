package lower

import (
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"lgtm/kernel/lang"
)

// Types is the set of machine types that a number may have, depending on the path.
type Types uint32

// The machine types. A plain integer is unbounded.
const (
	PlainBool Types = 1 << iota
	PlainInt
	PlainZero // the plain integer 0, held as a float
	PlainFloat
	Bool8
	Int8
	Int16
	Int32
	Int64
	Uint8
	Uint16
	Uint32
	Uint64
	Either64 // int64 or uint64, as the compiler chooses, so it holds what fits both
	Float32
	Float64

	Plain    = PlainBool | PlainInt | PlainZero | PlainFloat
	Bools    = PlainBool | Bool8
	Signed   = Int8 | Int16 | Int32 | Int64
	Unsigned = Uint8 | Uint16 | Uint32 | Uint64 | Either64
	Floats   = PlainFloat | Float32 | Float64
)

var typeNames = strings.Fields("bool int int float bool int8 int16 int32 int64 uint8 uint16 uint32 uint64 either float32 float64")

// Each lists the members of t.
func (t Types) Each() (members []Types) {
	for ; t != 0; t &= t - 1 {
		members = append(members, t&-t)
	}
	return members
}

// Has reports whether t and others have a member in common.
func (t Types) Has(others Types) bool { return t&others != 0 }

func (t Types) String() string {
	if t.Has(Either64) {
		t = t&^Either64 | Int64 | Uint64
	}
	var names []string
	for _, member := range t.Each() {
		names = append(names, typeNames[bits.TrailingZeros32(uint32(member))])
	}
	return strings.Join(slices.Compact(names), " or ")
}

// Core is the type that can hold any number of t.
func (t Types) Core() lang.Type {
	switch {
	case t.Has(Floats | PlainZero):
		return lang.Float
	case t != 0 && t&^Bools == 0:
		return lang.Bool
	}
	return lang.Int
}

// Bits is the width of one integer type, and 0 if it has none.
func (t Types) Bits() uint {
	switch {
	case t.Has(Signed):
		return 8 * uint(t/Int8)
	case t == Either64:
		return 63
	case t.Has(Unsigned):
		return 8 * uint(t/Uint8)
	}
	return 0
}

// Interval holds the integers from Lo to Hi, both included. A nil end is infinite.
type Interval struct{ Lo, Hi *big.Int }

// Power is 2 to the n.
func Power(n uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), n) }

func previous(n *big.Int) *big.Int { return new(big.Int).Sub(n, big.NewInt(1)) }

// Limits holds the values of one type.
func (t Types) Limits() Interval {
	switch {
	case t.Has(Bools):
		return Interval{new(big.Int), big.NewInt(1)}
	case t.Has(Signed):
		return Interval{new(big.Int).Neg(Power(t.Bits() - 1)), previous(Power(t.Bits() - 1))}
	case t.Has(Unsigned):
		return Interval{new(big.Int), previous(Power(t.Bits()))}
	}
	return Interval{}
}

// Lengths holds the length of any list or axis that a machine can have.
var Lengths = Interval{new(big.Int), Int64.Limits().Hi}

// Hull holds both intervals.
func (a Interval) Hull(b Interval) (both Interval) {
	if a.Lo != nil && b.Lo != nil {
		both.Lo = slices.MinFunc([]*big.Int{a.Lo, b.Lo}, (*big.Int).Cmp)
	}
	if a.Hi != nil && b.Hi != nil {
		both.Hi = slices.MaxFunc([]*big.Int{a.Hi, b.Hi}, (*big.Int).Cmp)
	}
	return both
}

// Meet holds what is in both intervals.
func (a Interval) Meet(b Interval) Interval {
	if !a.above(b.Lo) {
		a.Lo = b.Lo
	}
	if !a.below(b.Hi) {
		a.Hi = b.Hi
	}
	return a
}

func (a Interval) above(lo *big.Int) bool { return lo == nil || a.Lo != nil && a.Lo.Cmp(lo) >= 0 }

func (a Interval) below(hi *big.Int) bool { return hi == nil || a.Hi != nil && a.Hi.Cmp(hi) <= 0 }

// Within reports whether b holds all of a.
func (a Interval) Within(b Interval) bool { return a.above(b.Lo) && a.below(b.Hi) }

// Natural reports whether a holds nothing negative.
func (a Interval) Natural() bool { return a.above(new(big.Int)) }

// Apply holds the results of an operator on integers.
func (a Interval) Apply(op lang.Op, b Interval) Interval {
	const longest = 256 // bits, beyond which a bound is of no use
	positive := b.above(big.NewInt(1))
	switch {
	case op == lang.Mod && positive && b.Hi != nil:
		return Interval{new(big.Int), previous(b.Hi)}
	case op == lang.Mod:
		return b.Hull(Bool8.Limits())
	case op == lang.Div && b.Natural():
		return a.Hull(Bool8.Limits())
	case op == lang.Min:
		return a.Hull(b).Meet(Interval{Hi: a.Hi}).Meet(Interval{Hi: b.Hi})
	case op == lang.Max:
		return a.Hull(b).Meet(Interval{Lo: a.Lo}).Meet(Interval{Lo: b.Lo})
	}
	compute := map[lang.Op]func(z, x, y *big.Int) *big.Int{
		lang.Add: (*big.Int).Add, lang.Sub: (*big.Int).Sub, lang.Mul: (*big.Int).Mul,
	}[op]
	unusable := func(n *big.Int) bool { return n == nil || n.BitLen() > longest }
	if compute == nil || slices.ContainsFunc([]*big.Int{a.Lo, a.Hi, b.Lo, b.Hi}, unusable) {
		if (op == lang.Add || op == lang.Mul) && a.Natural() && b.Natural() {
			return Interval{Lo: new(big.Int)}
		}
		return Interval{}
	}
	var corners []*big.Int
	for _, x := range []*big.Int{a.Lo, a.Hi} {
		corners = append(corners, compute(new(big.Int), x, b.Lo), compute(new(big.Int), x, b.Hi))
	}
	return Interval{slices.MinFunc(corners, (*big.Int).Cmp), slices.MaxFunc(corners, (*big.Int).Cmp)}
}

// Number is an expression with the plain type that goes with it.
func Number(e *lang.Expr) Value {
	types := map[lang.Type]Types{lang.Bool: PlainBool, lang.Int: PlainInt, lang.Float: PlainFloat}[e.Type]
	return Typed(e, types)
}

// Typed is a number that is known to fit one of the types.
func Typed(e *lang.Expr, types Types) Value {
	if e.Type == Invalid {
		return Refused(e.Pos)
	}
	return Value{Form: Scalar, Expr: e, Types: types}
}

// Bounds holds the values that a number may have while it is an integer.
func (b *Builder) Bounds(v Value) Interval {
	if v.Expr.Op == lang.IntLit {
		return Interval{v.Expr.Int, v.Expr.Int}
	}
	members := (v.Types &^ Floats).Each()
	if len(members) == 0 || b.Unbounded && v.Types&^Bools != 0 {
		return v.Range
	}
	limits := members[0].Limits()
	for _, t := range members[1:] {
		limits = limits.Hull(t.Limits())
	}
	return limits.Meet(v.Range)
}

// Inside says that e, which is known to lie in known, lies in limits. It is nil if that goes without saying.
func Inside(e *lang.Expr, known, limits Interval) (condition *lang.Expr) {
	if !known.above(limits.Lo) {
		condition = Test(lang.Le, As(e.Type, Big(limits.Lo, e.Pos)), e)
	}
	if !known.below(limits.Hi) {
		end := new(big.Int).Add(limits.Hi, big.NewInt(1))
		condition = Both(condition, Test(lang.Lt, e, As(e.Type, Big(end, e.Pos))))
	}
	return condition
}

// Fit checks that a number, which is described as what, fits each integer type among types.
func (b *Builder) Fit(v Value, types Types, what string) Value {
	types &= Signed | Unsigned
	if b.Unbounded || types == 0 || v.Expr.Type == lang.Bool || v.Types.Has(Floats) && v.Types&^Floats == 0 {
		return v
	}
	var limits Interval
	for _, t := range types.Each() {
		limits = limits.Meet(t.Limits())
	}
	known := b.Bounds(v)
	b.Check(Inside(v.Expr, known, limits), v.Expr.Pos, what+" fits "+strings.ReplaceAll(types.String(), " or ", " and "))
	v.Range = known.Meet(limits)
	return v
}

// Cast converts a number to a type, or to any of several that the core holds alike. An integer must fit.
// The caller has refused a float where an integer is wanted.
func (b *Builder) Cast(v Value, to Types, what string) Value {
	switch {
	case v.Form != Scalar:
		return v
	case to.Core() == lang.Bool:
		return Typed(Nonzero(v.Expr), to)
	case to.Core() == lang.Float:
		return Typed(As(lang.Float, v.Expr), to)
	}
	v.Range, v.Expr = b.Bounds(v), As(lang.Int, v.Expr)
	v = b.Fit(v, to, what)
	v.Types, v.Decided = to, false
	return v
}
