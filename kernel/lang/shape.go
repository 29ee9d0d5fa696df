package lang

import "slices"

// ShapeKind is the form of a value of the source.
type ShapeKind uint8

// The forms, each with the fields that it uses.
const (
	NoneShape   ShapeKind = iota
	PlainShape            // Value: a number, a boolean or a list
	ArrayShape            // Value: the list; Item; Start if it is a view; Sides if it is that or a matrix
	TupleShape            // Fields
	RecordShape           // Fields, which have names
)

// Shape describes a parameter or a result as the user has it, by expressions over the variables of the core.
// Those of a parameter are each the Var of a Param.
type Shape struct {
	Name   string
	Kind   ShapeKind
	Value  *Expr
	Start  *Expr
	Sides  []*Expr
	Item   string // the machine type, such as int32; an array of bool holds 0 and 1
	Fields []Shape
}

// Reads reports whether some part of s reads a variable.
func (s Shape) Reads(name string) bool {
	var reads func(e *Expr) bool
	reads = func(e *Expr) bool { return e != nil && (e.Name == name || slices.ContainsFunc(e.Args, reads)) }
	return reads(s.Value) || reads(s.Start) || slices.ContainsFunc(s.Sides, reads) ||
		slices.ContainsFunc(s.Fields, func(field Shape) bool { return field.Reads(name) })
}

// Returned is the name by which the Shape of a function's result refers to what the function returns.
const Returned = "return'"

// Signature is what the user sees of a program or a spec. The core's parameters that no shape mentions are hidden:
// lists for the parts of a result, and those of Arbitrary.
type Signature struct {
	Params    []Shape
	Results   []Shape  // the one of a program; the named results and copies of a spec
	Arbitrary []string // the lists that stand for what fresh memory holds
}
