package lower

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/lang"
)

// Form is the kind of a value.
type Form uint8

// The forms, each with the fields that it uses.
const (
	Broken  Form = iota // Expr is poison: an error has been reported
	Scalar              // Expr, Types, Range
	List                // Expr, Types of its items, Owners; Count if it grows; Names[0] if that fixes their type. It has no views.
	Array               // Expr, Types of its items, Owners; Start if it is a view; Shape if it is that or a matrix
	Tuple               // Fields
	Record              // Fields, Names
	Nothing             // None
	Type                // Types
	Text                // Names[0]
	Method              // Names[0], by which the front end knows the function
)

// Value is what an expression of the source stands for. Its shape is static, and its parts are core expressions.
type Value struct {
	Form    Form
	Expr    *lang.Expr // a number, or the list that holds the items; a placeholder for the other forms
	Types   Types
	Range   Interval // what is known beyond Types
	Decided bool     // a boolean literal that stands for a test of shapes or types

	Start  *lang.Expr
	Shape  []*lang.Expr
	Count  *lang.Expr // a variable that is kept equal to the length
	Owners []string   // the parameters and allocations that the list may come from

	FloatsIfEmpty bool // an array of integers that took its type from the items of a list

	Fields []Value
	Names  []string

	// An array that is not in memory yet computes its items from the arrays that it reads.
	item  func(k *lang.Expr) Value
	reads []Value
}

// Refused stands for a value whose error has been reported.
func Refused(pos lang.Pos) Value { return Value{Expr: Poison(pos)} }

// Static is a value of a form that has no expression of its own.
func Static(form Form, pos lang.Pos, fields ...Value) Value {
	if slices.ContainsFunc(fields, func(v Value) bool { return v.Form == Broken }) {
		return Refused(pos)
	}
	return Value{Form: form, Expr: &lang.Expr{Op: lang.BoolLit, Pos: pos}, Fields: fields}
}

// Decision is the answer to a test of shapes or types.
func Decision(answer bool, pos lang.Pos) Value {
	return Value{Form: Scalar, Expr: Bool(answer, pos), Types: PlainBool, Decided: true}
}

// HasItems reports whether v is a list or an array.
func (v Value) HasItems() bool { return v.Form == List || v.Form == Array }

// Axes is the number of axes of a list or an array.
func (v Value) Axes() int { return max(1, len(v.Shape)) }

// String describes the shape of v.
func (v Value) String() string {
	switch v.Form {
	case Scalar, List:
		return v.Expr.Type.String()
	case Array:
		return [...]string{"an array", "a matrix"}[v.Axes()-1] + " of " + v.Types.String()
	case Tuple:
		return "a tuple of " + strconv.Itoa(len(v.Fields))
	case Record:
		return "a record"
	case Type:
		return "the type " + v.Types.String()
	case Text:
		return "a string"
	case Method:
		return "a method"
	}
	return "None"
}

// FieldPath names field i of the value that path names.
func (v Value) FieldPath(path string, i int) string {
	if v.Form == Record {
		return path + "." + v.Names[i]
	}
	return path + "." + strconv.Itoa(i)
}

// MapLeaves replaces each value in v that has no fields.
func (v Value) MapLeaves(path string, change func(path string, leaf Value) Value) Value {
	if v.Form != Tuple && v.Form != Record {
		return change(path, v)
	}
	v.Fields = slices.Clone(v.Fields)
	for i, field := range v.Fields {
		v.Fields[i] = field.MapLeaves(v.FieldPath(path, i), change)
	}
	return v
}

// Leaves lists the values in v that have no fields.
func (v Value) Leaves() (leaves []Value) {
	v.MapLeaves("", func(_ string, leaf Value) Value {
		leaves = append(leaves, leaf)
		return leaf
	})
	return leaves
}

// MapParts replaces each core expression of v. A part is named by its path from the whole, such as `A.data.start`.
func (v Value) MapParts(path string, change func(path string, part *lang.Expr) *lang.Expr) Value {
	return v.MapLeaves(path, func(path string, leaf Value) Value {
		if leaf.Form != Scalar && !leaf.HasItems() {
			return leaf
		}
		leaf.Expr = change(path, leaf.Expr)
		if leaf.Start != nil {
			leaf.Start = change(path+".start", leaf.Start)
		}
		leaf.Shape = slices.Clone(leaf.Shape)
		for i, side := range leaf.Shape {
			leaf.Shape[i] = change(path+[...][]string{{".size"}, {".rows", ".cols"}}[len(leaf.Shape)-1][i], side)
		}
		return leaf
	})
}

// Parts lists the core expressions of v.
func (v Value) Parts() (parts []*lang.Expr) {
	v.MapParts("", func(_ string, part *lang.Expr) *lang.Expr {
		parts = append(parts, part)
		return part
	})
	return parts
}

// Key is equal for two values if code for one serves for the other.
func (v Value) Key() string {
	var key strings.Builder
	fmt.Fprintf(&key, "(%d %d %d %t %t %d %q", v.Form, v.Expr.Type, v.Types, v.FloatsIfEmpty, v.Start != nil, len(v.Shape), v.Names)
	for _, field := range v.Fields {
		key.WriteString(field.Key())
	}
	return key.String() + ")"
}

// Overlaps reports whether two lists or arrays may share items.
func (v Value) Overlaps(w Value) bool {
	return slices.ContainsFunc(v.Owners, func(owner string) bool { return slices.Contains(w.Owners, owner) })
}

// Settle evaluates now whatever of v may fail, or a store could change.
func (b *Builder) Settle(v Value) Value {
	return b.InMemory(v).MapParts("", func(_ string, part *lang.Expr) *lang.Expr { return b.Stable(part) })
}

// IsSettled reports whether nothing of v is left to evaluate.
func (v Value) IsSettled() bool {
	return !slices.ContainsFunc(v.Parts(), func(e *lang.Expr) bool { return !IsStable(e) })
}

// Freeze is Settle, and also evaluates now the parts that read a variable which is about to change.
func (b *Builder) Freeze(v Value, changes func(name string) bool) Value {
	return b.Settle(v).MapParts("", func(_ string, part *lang.Expr) *lang.Expr {
		if Mentions(part, changes) {
			return b.Keep(part)
		}
		return part
	})
}
