package csyntax

import (
	"fmt"
	"math/big"
	"strings"
)

var (
	unknownType  = other("an unknown type", 0)
	voidType     = &Type{Kind: Void, Name: "void"}
	boolType     = &Type{Kind: Bool, Name: "_Bool", Size: 1, align: 1}
	floatType    = &Type{Kind: Floating, Name: "float", Size: 4, align: 4}
	doubleType   = &Type{Kind: Floating, Name: "double", Size: 8, align: 8}
	charType     = integer("char", 1)
	intType      = integer("int", 4)
	longType     = integer("long", 8)
	longLongType = integer("long long", 8)
	sizeType     = unsigned(longType)
)

func integer(name string, size int64) *Type {
	return &Type{Kind: Integer, Name: name, Size: size, Signed: true, align: size}
}

func unsigned(t *Type) *Type {
	return &Type{Kind: Integer, Name: "unsigned " + t.Name, Size: t.Size, align: t.Size}
}

// other takes the size of a scalar, or 0 if it is not known.
func other(name string, size int64) *Type { return &Type{Name: name, Size: size, align: size} }

// A record is what the const and the plain form of a struct share.
type record struct {
	unit            *unit
	plain, constant *Type
	members         map[string]int // the field that is the member, or is the anonymous struct that holds it
	opened          bool           // its definition has begun
	completeAt      int            // the index of its closing brace
	holdsConst      bool
	alias           string // how the first typedef that leads to it can name it
}

type signature struct {
	params              []*Variable
	result              *Type
	scope               *scope
	prototype, variadic bool
	oldStyle            bool // it lists names without types
}

func (t *Type) isInteger() bool { return t.Kind == Integer || t.Kind == Bool }
func (t *Type) isScalar() bool  { return t.IsNumber() || t.Kind == Pointer }

func (t *Type) isConst() bool { return t.Const || t.Kind == Array && t.Elem.isConst() }

func (t *Type) holdsConst() bool {
	return t.Const || t.Kind == Array && t.Elem.holdsConst() || t.Kind == Struct && t.record.holdsConst
}

func (t *Type) unqualified() *Type {
	switch {
	case t.Kind == Struct:
		return t.record.plain
	case !t.Const && !t.Restrict:
		return t
	}
	plain := *t
	plain.Const, plain.Restrict = false, false
	return &plain
}

// constant gives t with const, which for an array goes to its items.
func (t *Type) constant() *Type {
	if t.Kind == Struct {
		return t.record.constant
	}
	result := *t
	if t.Kind == Array {
		result.Elem = t.Elem.constant()
	} else {
		result.Const = true
	}
	return &result
}

func tooDeep() *Type { return varying(fmt.Sprintf("a type nested more than %d deep", maxTypeDepth)) }

// varying gives a type whose declaration may have effects, so that not even a pointer to it is in the subset.
func varying(name string) *Type { return &Type{Name: name, varies: true} }

func pointerTo(t *Type) *Type {
	switch {
	case t.varies && t.Kind == Other:
		return varying(t.Name)
	case t.varies:
		return varying("a pointer to an array of variable length")
	case t.signature != nil:
		return other("a function pointer", 8)
	case t.depth >= maxTypeDepth:
		return tooDeep()
	}
	return &Type{Kind: Pointer, Elem: t, Size: 8, align: 8, depth: t.depth + 1}
}

// arrayOf takes -1 for a length that is not given.
func arrayOf(item *Type, length int64) *Type {
	size := item.Size * min(max(length, 0), maxArrayLength)
	switch {
	case item.Kind == Other:
		return &Type{Name: item.Name, Size: size, align: item.align, varies: item.varies}
	case length > maxArrayLength:
		return other(fmt.Sprintf("an array of more than %d items", maxArrayLength), 0)
	case size > maxObjectSize:
		return other(fmt.Sprintf("an array of more than %d bytes", maxObjectSize), 0)
	case item.depth >= maxTypeDepth:
		return tooDeep()
	}
	return &Type{Kind: Array, Elem: item, Len: length, Size: size, align: item.align, depth: item.depth + 1}
}

// Same reports whether two types are compatible, if all qualifiers are ignored. Structs of two translation units are
// compared by their tags and members.
func Same(a, b *Type) bool { return (&comparison{}).types(a, b) }

// compatible is as in C11 6.2.7.
func compatible(a, b *Type) bool { return (&comparison{qualifiers: true}).types(a, b) }

type comparison struct {
	qualifiers bool
	assumed    map[[2]*Field]bool // the pairs of structs that have been met, by their first fields
}

func (c *comparison) types(a, b *Type) bool {
	if a.Kind != b.Kind || a.Name != b.Name || c.qualifiers && (a.Const != b.Const || a.Restrict != b.Restrict) {
		return false
	}
	switch {
	case a.Kind == Pointer:
		return c.types(a.Elem, b.Elem)
	case a.Kind == Array:
		return (a.Len == b.Len || a.Len < 0 || b.Len < 0) && c.types(a.Elem, b.Elem)
	case a.Kind == Struct:
		return c.structs(a, b)
	case a.signature != nil && b.signature != nil:
		return c.signatures(a.signature, b.signature)
	}
	return a.Size == b.Size || a.Size == 0 || b.Size == 0
}

func (c *comparison) structs(a, b *Type) bool {
	if a.record != nil && b.record != nil && a.record.unit == b.record.unit {
		return a.record == b.record
	}
	if len(a.Fields) == 0 || len(b.Fields) == 0 {
		return true
	}
	pair := [2]*Field{&a.Fields[0], &b.Fields[0]}
	if c.assumed[pair] {
		return true
	}
	if len(a.Fields) != len(b.Fields) || a.Size != b.Size {
		return false
	}
	if c.assumed == nil {
		c.assumed = map[[2]*Field]bool{}
	}
	c.assumed[pair] = true
	for i, field := range a.Fields {
		if field.Name != b.Fields[i].Name || !c.types(field.Type, b.Fields[i].Type) {
			return false
		}
	}
	return true
}

func (c *comparison) signatures(a, b *signature) bool {
	if !c.types(a.result, b.result) {
		return false
	}
	if !a.prototype {
		a, b = b, a
	}
	if a.variadic != b.variadic || b.prototype && len(a.params) != len(b.params) {
		return false
	}
	for i, param := range a.params {
		// Without a prototype, an argument is promoted.
		t := param.Type.unqualified()
		if b.prototype && !c.types(t, b.params[i].Type.unqualified()) ||
			!b.prototype && (promoted(t) != t || t.Name == "float") {
			return false
		}
	}
	return true
}

// promoted is as in C11 6.3.1.1: int holds all values of each type of lower rank.
func promoted(t *Type) *Type {
	if t.isInteger() && t.Size < intType.Size {
		return intType
	}
	return t
}

// common gives the type of the usual arithmetic conversions, C11 6.3.1.8.
func common(a, b *Type) *Type {
	a, b = promoted(a), promoted(b)
	if rank(a) < rank(b) {
		a, b = b, a
	}
	if a.Kind == Integer && a.Signed && !b.Signed && a.Size == b.Size {
		return unsigned(a)
	}
	return a
}

// rank orders promoted types, with the floating ones above the integers.
func rank(t *Type) int64 {
	if t.Kind == Floating {
		return 10 + t.Size
	}
	return int64(strings.Count(t.Name, "long"))
}

// wrap converts a value to the integer type t, as gcc does.
func wrap(value *big.Int, t *Type) *big.Int {
	if t.Kind == Bool {
		return truth(value.Sign() != 0)
	}
	modulus := new(big.Int).Lsh(big.NewInt(1), uint(8*t.Size))
	result := new(big.Int).Mod(value, modulus)
	if t.Signed && result.BitLen() == int(8*t.Size) {
		result.Sub(result, modulus)
	}
	return result
}

func fits(value *big.Int, t *Type) bool { return wrap(value, t).Cmp(value) == 0 }

func truth(holds bool) *big.Int {
	if holds {
		return big.NewInt(1)
	}
	return new(big.Int)
}
