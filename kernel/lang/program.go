// Package lang is the core language: the programs and specs that the front end
// produces and that the kernel, the interpreter and the exporter read.
package lang

import (
	"fmt"
	"math/big"
	"slices"
)

// Type is the static type of an expression.
type Type uint8

// The types of the language. Rat and RatList take the place of Float and FloatList under exact floats.
const (
	None Type = iota
	Int
	Bool
	Float
	IntList
	FloatList
	Rat
	RatList
)

func (t Type) String() string {
	return [...]string{"None", "int", "bool", "float", "list[int]", "list[float]", "float", "list[float]"}[t]
}

// IsList reports whether values of t are passed by reference.
func (t Type) IsList() bool { return t == IntList || t == FloatList || t == RatList }

// Elem is the type of the items of a list type.
func (t Type) Elem() Type {
	switch t {
	case FloatList:
		return Float
	case RatList:
		return Rat
	}
	return Int
}

// File is a source file.
type File struct {
	Path    string   // as the user named it; lgtm/formats.py for a built-in module
	Raw     []byte   // the bytes as stored
	Lines   []string // decoded, without line ends
	BuiltIn bool
	Imports []*File // the files that it imports directly, whose specs may serve as lemmas; they form no cycle
	Specs   []*Spec // in source order

	Target string  // if the user named a symbolic link, the file that it leads to; the imports are beside that
	Needs  []*File // what else running it may import from its folder; these bring no lemmas, and may lead back to it

	// For a file in a package or on the search path: the folder of the script that imports it, and its
	// path below that folder or that entry of the search path, such as banded/layout.py.
	Home, Module string

	Loads    []Load // its calls of load_c, whether or not a spec reaches them
	LoadedAs string // of a file in C: its key in the Files of a Load
}

// Load is what a call of load_c has read.
type Load struct {
	Pos Pos
	// Files has each path at which a file or a header was looked for, with nil if there is none. A path is relative to the
	// folder of the calling file, unless the source makes it absolute. It starts with as many `..` as the search went up.
	Files map[string]*File
	Fault string // why the reading stopped early, if it did
}

// Closure is f and the files among its Imports, directly or not.
func (f *File) Closure() []*File {
	files := []*File{f}
	for i := 0; i < len(files); i++ {
		for _, imported := range files[i].Imports {
			if !slices.Contains(files, imported) {
				files = append(files, imported)
			}
		}
	}
	return files
}

// Pos is a place in a file. Lines and columns count from 1, columns in characters.
type Pos struct {
	File         *File
	Line, Column int
}

func (p Pos) String() string {
	if p.File == nil {
		return "?"
	}
	return fmt.Sprintf("%s:%d:%d", p.File.Path, p.Line, p.Column)
}

// Text is the source line at p.
func (p Pos) Text() string {
	if p.File == nil || p.Line < 1 || p.Line > len(p.File.Lines) {
		return ""
	}
	return p.File.Lines[p.Line-1]
}

// Op is the operator of an expression.
type Op uint8

// Operators of programs. Arithmetic and comparisons take their meaning from the
// type of their first operand.
const (
	IntLit   Op = iota // Int
	BoolLit            // Bool
	FloatLit           // Float
	Var                // Name: a parameter, a loop counter, or bound by Let, Malloc or Call
	Deref              // Name: the contents of a cell bound by Alloc
	Index              // list, position; the list is a Var or a Deref
	Len                // list
	Add
	Sub
	Mul
	Div // rounds down; integers only
	Mod
	Neg
	Abs
	Min
	Max
	Fma
	IntOfBool
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	Not
	And // two operands, short-circuit
	Or
	Cond // condition, then, else

	// Operators of formulas only.

	Same
	Finite
	Holds   // Predicate applied to Args
	Result  // Name: a family; Args: one index for each of its levels
	Extent  // Name: a family; Args: fewer indices than it has levels. The len of that level.
	All     // Clauses; Args: the element
	Any     // Clauses; Args: the element
	Sum     // Clauses; Args: the element
	FoldAdd // Clauses; Args: the element
	FoldFma // Clauses; Args: the two factors
	First   // in hints only. One Clause, of step 1; Args: the condition

	// Further operators of programs. A Rat has no literal, Fma, Same, Finite or fold.

	Quot    // `/` of two Floats or two Rats, or of two Ints with a Float for result; fails on zero
	Convert // an Int as a Float or a Rat, as Type says
)

// Expr is an expression. It calls no program and changes nothing, but it may fail.
type Expr struct {
	Op        Op
	Type      Type
	Pos       Pos
	Args      []*Expr
	Name      string
	Int       *big.Int
	Bool      bool
	Float     float64
	Predicate *Predicate
	Clauses   []Clause
	Access    *Access // of the list in an Index or a Store that comes from C
}

// Range is range(Lo, Hi, Step), for a constant Step other than zero.
type Range struct {
	Lo, Hi *Expr
	Step   int64
}

// Clause is one `for` of a generator with the `if`s after it, conjoined.
type Clause struct {
	Name   string
	Range  Range
	Filter *Expr // nil if there is none
}

// Kind is the form of a command.
type Kind uint8

// The commands, each with the fields that it uses. A binder's scope is its Body.
const (
	Skip   Kind = iota
	Seq         // Body, then Next
	Let         // Name = Args[0] in Body
	Alloc       // Name = a new cell holding Args[0] in Body; the cell is freed however Body ends
	Malloc      // Name = [Args[0]] * Args[1] in Body
	Call        // Name = Callee(Args) in Body; Name is "_" where the result is dropped
	Assign      // the cell Name := Args[0]
	Store       // Args[0][Args[1]] := Args[2]
	MFree       // del Args[0]
	If          // Args[0], then Body, else Next
	For         // Name in Range: Body
	While       // Args[0]: Body
	Break
	Continue
	Return // Args[0], or None if there are no Args
	Assert // Args[0]
	Resize // the list Args[0] becomes the first Args[2] items of the list Args[1], padded with Args[3]; fails if Args[2] < 0
)

// Cmd is a command. The cell of a list local that has to be mutable starts as
// the integer 0 and is assigned a list before it is read.
type Cmd struct {
	Kind       Kind
	Pos        Pos
	Name       string
	Args       []*Expr
	Body, Next *Cmd
	Range      Range
	Callee     *Func
	Why        string // of an Assert that the source does not have: what it claims, in the words of the source
	Fault      string // of such an Assert in C: what has happened if it fails
}

// Param is a parameter of a function, a predicate or a spec.
type Param struct {
	Name    string
	Type    Type
	Written bool // a list that the function writes, directly or through a call
}

// Func is a program. One whose Body ends without Return returns None.
type Func struct {
	Name   string
	Pos    Pos
	Params []Param
	Result Type
	Body   *Cmd
	Lines  int // source lines that hold code, the def included

	Signature *Signature // nil if the user sees Params and Result as they are
	Naming    *Naming    // nil if no front end has made it
}

// Walk calls visit on c and on every command inside it, in source order. It
// does not enter callees.
func (c *Cmd) Walk(visit func(*Cmd)) {
	if c != nil {
		visit(c)
		c.Body.Walk(visit)
		c.Next.Walk(visit)
	}
}
