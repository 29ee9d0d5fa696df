package front

import (
	"strings"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// machineTypes has the names of NumPy and Numba for them, on a 64-bit Unix.
var machineTypes = func() map[string]lower.Types {
	types := map[string]lower.Types{}
	for t, names := range map[lower.Types]string{
		lower.Bool8: "bool_ bool boolean b1", lower.Int8: "int8 i1", lower.Int16: "int16 short i2",
		lower.Int32: "int32 intc i4", lower.Int64: "int64 intp int_ longlong i8", lower.Uint8: "uint8 ubyte u1",
		lower.Uint16: "uint16 ushort u2", lower.Uint32: "uint32 uintc u4", lower.Uint64: "uint64 uintp ulonglong u8",
		lower.Float32: "float32 single f4", lower.Float64: "float64 double f8",
	} {
		for _, name := range strings.Fields(names) {
			types[name] = t
		}
	}
	return types
}()

const (
	plainInts   = lower.PlainBool | lower.PlainInt | lower.PlainZero
	fixedInts   = lower.Signed | lower.Unsigned
	mayBeUint64 = lower.Uint64 | lower.Either64
)

// machineType is the type that a dotted name stands for, or 0.
func machineType(dotted string) lower.Types {
	for _, prefix := range []string{"numpy.", "numba.core.types.", "numba.types.", "numba."} {
		if name, found := strings.CutPrefix(dotted, prefix); found {
			return machineTypes[name]
		}
	}
	return 0
}

// strong is the types that NumPy and Numba give to Python's numbers where nothing else decides.
func strong(types lower.Types) lower.Types {
	for plain, fixed := range map[lower.Types]lower.Types{
		lower.PlainBool: lower.Bool8, lower.PlainInt | lower.PlainZero: lower.Int64, lower.PlainFloat: lower.Float64,
	} {
		if types.Has(plain) {
			types = types&^plain | fixed
		}
	}
	return types
}

// promote is the common type of two by NEP 50, in which Python's numbers are weak. It is 0 for uint64 with a signed type.
func promote(a, b lower.Types) lower.Types {
	if a > b {
		a, b = b, a
	}
	switch {
	case b.Has(lower.Plain) && b != lower.PlainFloat:
		return lower.PlainInt
	case b == lower.Float32 && a.Bits() > 16:
		return lower.Float64
	case b.Has(lower.Floats):
		return b
	case a == lower.PlainFloat:
		return lower.Float64
	case b == lower.Bool8 && !a.Has(lower.Bools):
		return lower.Int64
	case !a.Has(lower.Signed) || b.Has(lower.Signed):
		return b
	case b.Has(mayBeUint64):
		return 0
	}
	return max(a, b/lower.Uint8*lower.Int16)
}

// promoteCompiled is promote for Numba's arithmetic on single numbers, which is at least as wide as a pointer.
func promoteCompiled(a, b lower.Types) lower.Types {
	switch common := promote(a, b); {
	case (a | b).Has(lower.Either64) && (a | b).Has(lower.Signed):
		return lower.Int64
	case common == 0 || common.Has(lower.Floats) || common == lower.Either64 && !(a|b).Has(lower.Bools):
		return common
	case a.Has(lower.Unsigned) && b.Has(lower.Unsigned):
		return lower.Uint64
	case common == lower.Uint64:
		return 0
	}
	return lower.Int64
}

// unify is the one type that Numba gives to a variable that has several, or 0.
func unify(types lower.Types) lower.Types {
	members := strong(types).Each()
	if len(members) == 0 {
		return 0
	}
	common := members[len(members)-1]
	for _, t := range members {
		if common != 0 {
			common = promote(common, t)
		}
	}
	return common
}

const mixedSigns = "uint64 mixed with a signed type is not supported, as it gives a float; convert one, as in `np.int64(x)`"

// resultTypes are those of arithmetic on numbers of these types. It is false after an error.
func (c *checker) resultTypes(left, right lower.Types, pos lang.Pos) (types lower.Types, ok bool) {
	rule := promote
	if c.compiled && !c.elementwise {
		rule = promoteCompiled
	}
	for _, a := range left.Each() {
		for _, b := range right.Each() {
			switch t := rule(a, b); {
			case t == lower.Bool8:
				c.report(pos, "arithmetic between booleans of NumPy is not supported; convert one with `int(...)`")
				return 0, false
			case t == 0 && c.program != nil:
				c.report(pos, mixedSigns)
				return 0, false
			default:
				types |= t
			}
		}
	}
	if c.program == nil && types&^lower.Floats != 0 || c.program == nil && types == 0 {
		types |= lower.PlainInt // a formula is unbounded
	}
	return types, true
}

// native gives a number the type that Numba has for it, in a function that Numba compiles.
func (c *checker) native(v lower.Value, what func() string) lower.Value {
	if !c.compiled || v.Form != lower.Scalar || v.Types == 0 {
		return v
	}
	to := unify(v.Types)
	switch {
	case to == v.Types && to.Core() == v.Expr.Type:
		return v
	case to == 0 && v.Types.Has(lower.Either64):
		return c.refuse(v.Expr.Pos, "Numba may take the counter of `prange`, or a sum of unsigned items, for uint64, which gives a float "+
			"where it meets a signed type; convert it, as in `np.int64(i)`")
	case to == 0:
		return c.refuse(v.Expr.Pos, mixedSigns)
	case to.Core() != v.Expr.Type: // it is held in a wider variable than this path needs
		v.Types = strong(v.Types)
		return v
	}
	native := c.code.Cast(v, to, what())
	native.Decided = v.Decided
	return native
}
