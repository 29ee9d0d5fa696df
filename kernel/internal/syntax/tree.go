// Package syntax reads Python source. It parses all of Python, but keeps of the
// constructs outside the input language only their name and what they bind.
package syntax

// Limits on what is parsed. Both are about where CPython gives up too.
const (
	MaxNesting = 200  // of brackets and blocks
	MaxHeight  = 2000 // of a chain of operators or of elifs
)

// CPython's own limits.
const (
	MaxDigits     = 4300 // of a decimal integer
	maxIndents    = 99
	maxBlocks     = 20  // loops, and the parts of `try` and `with`, around a statement
	maxFormats    = 2   // format specifications around a field of an f-string
	maxBeforeStar = 255 // targets before a starred one
)

// The Text of those OtherExpr and OtherStmt that the checks tell apart.
const (
	yieldText    = "`yield`"
	awaitText    = "`await`"
	bracesText   = "a dict or set"
	asyncText    = "`async`"
	nonlocalText = "`nonlocal`"
)

// RaiseText is the Text of the OtherStmt for a `raise`.
const RaiseText = "`raise`"

// Pos is a place in the source. Lines and columns count from 1, columns in characters.
type Pos struct{ Line, Column int }

// Before reports whether p comes before q.
func (p Pos) Before(q Pos) bool {
	return p.Line < q.Line || p.Line == q.Line && p.Column < q.Column
}

// Error is a fault in the text. One about the whole file has Line 0.
type Error struct {
	Pos     Pos
	Message string
}

// ExprKind is the form of an expression.
type ExprKind uint8

// The expressions, each with the fields that it uses.
const (
	Name      ExprKind = iota // Text
	Int                       // Text, as written
	Float                     // Text, as written
	Constant                  // Text: True, False, None or ...
	String                    // Text is "f" if it has fields; Args: a Walrus for each name that they bind
	Unary                     // Text Args[0]
	Binary                    // Args[0] Text Args[1]
	Logical                   // Args, joined by Text: and, or
	Compare                   // Args, joined by Ops
	Cond                      // Args[1] if Args[0] else Args[2]
	Call                      // Args[0](Args[1:])
	Keyword                   // the argument Text=Args[0]
	Starred                   // Text Args[0], where Text is * or **
	Subscript                 // Args[0][Args[1]]
	Attribute                 // Args[0].Text
	Tuple                     // (Args)
	List                      // [Args]
	ListComp                  // [Args[0] Clauses]
	Generator                 // (Args[0] Clauses)
	Lambda                    // lambda Params: Args[0]
	Walrus                    // Text := Args[0]
	OtherExpr                 // Text describes it; Args and Clauses are its parts
)

// Expr is an expression. Pos is where it starts.
type Expr struct {
	Kind    ExprKind
	Pos     Pos
	Text    string
	Args    []*Expr
	Ops     []string
	Clauses []Clause
	Params  []Param
	Bounds  *[3]*Expr  // of a slice, which is an OtherExpr; nil for those that are left out
	Entries [][2]*Expr // of a dict that is written out, which is an OtherExpr too
	Quoted  string     // what stands between the quotes of a String of text with no fields

	height      int
	fields      []*Expr // of a String
	plain       bool    // a String that can be a docstring
	delegates   bool    // a `yield from`
	unbracketed bool    // a Generator in the parentheses of a call
}

// Clause is one `for` of a comprehension with the `if`s after it.
type Clause struct {
	Target, Iterable *Expr
	Filters          []*Expr
	Async            bool
}

// Param is a parameter of a def or a lambda.
type Param struct {
	Name                string
	Pos                 Pos
	Annotation, Default *Expr
	PositionalOnly      bool
	Special             string // describes one that takes no single positional argument
}

// StmtKind is the form of a statement.
type StmtKind uint8

// The statements, each with the fields that it uses.
const (
	ExprStmt  StmtKind = iota // Value
	Assign                    // Targets[0] = Targets[1] = ... = Value
	AugAssign                 // Targets[0] Text= Value
	AnnAssign                 // Targets[0]: Annotation = Value; Value may be nil
	If                        // Value, Body, Else
	While                     // Value, Body, Else
	For                       // Targets[0] in Value, Body, Else
	Def                       // Decorators, Text, Params, Annotation, Body
	Class                     // Decorators, Text, Parts, Body
	Return                    // Value, which may be nil
	Pass
	Break
	Continue
	Assert     // Value; Parts holds the message
	Del        // Targets
	Import     // Aliases
	FromImport // Text: the module, with any leading dots; Aliases
	Global     // Targets
	OtherStmt  // Text describes it; it binds Targets, evaluates Parts and holds Body
	Bad        // could not be parsed; Body is the block after it
)

// Stmt is a statement.
type Stmt struct {
	Kind              StmtKind
	Pos               Pos
	EndLine           int
	Text              string
	Targets, Parts    []*Expr
	Value, Annotation *Expr
	Body, Else        []*Stmt
	Decorators        []*Expr
	Params            []Param
	Aliases           []Alias
	Special           string // describes a Def that is async or generic
	Broken            bool   // a Def or Class with a syntax error in it

	async      bool    // of a Def
	typeParams []Param // of a Def, a Class or a `type` statement
	aliased    *Expr   // the value of a `type` statement
	blocks     int     // how many the `try` or `with` that holds it opens around it
	inGroup    bool    // it is directly under an `except*`
}

// Alias is `Name as As` in an import. As is empty where it is left out.
type Alias struct {
	Name, As string
	Pos      Pos
}

// Module is a parsed file.
type Module struct {
	Body []*Stmt
	// Partial says that a syntax error may hide a binding at top level.
	Partial bool
	// Refusals are the faults that leave the tree whole, but for which CPython does not compile the file.
	Refusals []Error
	code     map[int]bool
}

// CodeLines counts the lines of s that hold more than blanks, comments and docstrings.
func (m *Module) CodeLines(s *Stmt) int {
	n := 0
	for line := s.Pos.Line; line <= s.EndLine; line++ {
		if m.code[line] {
			n++
		}
	}
	return n
}

// Walk calls visit on e and, for as long as it answers true, on the expressions inside.
func (e *Expr) Walk(visit func(*Expr) bool) {
	if e != nil && visit(e) {
		e.children(func(part *Expr) { part.Walk(visit) })
	}
}

func isStarred(e *Expr) bool { return e != nil && e.Kind == Starred }

func (e *Expr) children(visit func(*Expr)) {
	for _, p := range e.Params {
		if p.Default != nil {
			visit(p.Default)
		}
	}
	for _, c := range e.Clauses {
		visit(c.Target)
		visit(c.Iterable)
		for _, filter := range c.Filters {
			visit(filter)
		}
	}
	for _, arg := range e.Args {
		visit(arg)
	}
}

// Walk calls visit on each statement and, where it answers true, on those inside.
func Walk(block []*Stmt, visit func(*Stmt) bool) {
	for _, s := range block {
		if visit(s) {
			Walk(s.Body, visit)
			Walk(s.Else, visit)
		}
	}
}
