// Package csyntax reads C into a small typed tree, in which every conversion is explicit. What is outside the subset,
// or breaks a constraint of C, becomes a node that says so, and is an error only if a spec reaches it.
package csyntax

import (
	"math/big"

	"lgtm/kernel/lang"
)

// Function is a definition, or a function of the standard library.
type Function struct {
	Name    string
	Pos     lang.Pos
	Params  []*Variable
	Result  *Type
	Body    *Stmt      // nil for one of the standard library, which is then known by its Name
	Unit    int        // which of the paths has it, or includes it
	Lines   int        // that hold code
	Pragmas []lang.Pos // those of OpenMP in it
}

// Variable is a parameter, a local or a global. All uses of one share the pointer.
type Variable struct {
	Name   string
	Pos    lang.Pos
	Type   *Type
	Static bool  // it is a global or a static local, and no statement declares it
	Init   *Expr // converted to Type; nil if there is none
	Length *Expr // of an array of variable length
}

// ExprKind is the form of an expression.
type ExprKind uint8

// The forms, each with the fields that it uses. Name, Member, Deref and Compound stand for objects.
const (
	Refused     ExprKind = iota // Op is the error
	Whole                       // Int, which fits Type: a literal, an enumerator or a sizeof
	Real                        // Float
	Text                        // a string literal, as a pointer
	Null                        // a null pointer constant, converted to Type
	Name                        // Variable
	Member                      // Field of Args[0], which is an object or a value; p->f is (*p).f
	Deref                       // *Args[0]; a[i] is *(a + i)
	Compound                    // a compound literal: Variable, with its Init
	Load                        // the value of the object Args[0], which is no array
	Address                     // &Args[0]
	Decay                       // a pointer to the first item of the array Args[0]
	Convert                     // Args[0] as Type: between numbers, between pointers, a pointer to _Bool, or anything to void
	Unary                       // Op, one of - ~, on Args[0], which has Type
	Binary                      // Op, one of + - * / % & | ^ << >>; both Args have Type, but for the count of a shift
	Offset                      // the pointer Args[0], Op + or -, the integer Args[1]
	Distance                    // the pointer Args[0] less the pointer Args[1]
	Compare                     // Op on two numbers of one type, or on two pointers
	Not                         // Args[0] is a number or a pointer, as is any condition
	And                         // Args[0] && Args[1]
	Or                          // Args[0] || Args[1]
	Conditional                 // Args[0] ? Args[1] : Args[2], both of Type
	Comma                       // Args[0], Args[1]
	Assign                      // the object Args[0] = Args[1], which has Type
	Update                      // the object Args[0] Op= Args[1], computed in Via as Binary or Offset is; Postfix for x++ and x--
	Call                        // Callee, on Args of the types of its parameters
	Braces                      // an initialiser of an array or a struct: Args by position; one that is nil or missing is zero
)

// Expr is an expression. The Type of a value has no qualifiers of its own.
type Expr struct {
	Kind     ExprKind
	Pos      lang.Pos
	Type     *Type
	Op       string
	Args     []*Expr
	Int      *big.Int
	Float    float64
	Variable *Variable
	Field    int
	Via      *Type
	Postfix  bool
	Callee   *Function

	opening        lang.Pos // of a parenthesis or an idle operator before Pos
	isCast         bool     // a Convert that the source spells out
	isStep         bool     // an Update written with ++ or --
	isNullConstant bool     // (void *)0
}

// StmtKind is the form of a statement.
type StmtKind uint8

// The forms, each with the fields that it uses.
const (
	Block    StmtKind = iota // Body, in a scope of its own; `for` is a block of its first clause and a Loop
	Declare                  // Variable
	Evaluate                 // Value, which is Refused for a statement outside the subset
	If                       // Value; Body[0], and Body[1] if there is an else
	Loop                     // while Value, or for ever if it is nil: Body[0], then Next unless it is nil; TestsLast for `do`
	Switch                   // Value, promoted; Body; Cases
	Break
	Continue
	Return // Value, of the function's type, or nil
)

// Stmt is a statement.
type Stmt struct {
	Kind      StmtKind
	Pos       lang.Pos
	Value     *Expr
	Next      *Expr
	Body      []*Stmt
	Variable  *Variable
	TestsLast bool
	Cases     []Case
}

// Case is a label of a switch, before Body[At].
type Case struct {
	Value *big.Int // converted to the type of the switch; nil for default
	At    int
}
