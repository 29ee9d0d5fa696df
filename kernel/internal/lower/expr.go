package lower

import (
	"math/big"
	"slices"

	"lgtm/kernel/lang"
)

// Invalid is the type of something whose error has been reported. It never leaves a front end.
const Invalid lang.Type = 255

// Node builds an expression, which is invalid if an operand is.
func Node(op lang.Op, typ lang.Type, pos lang.Pos, args ...*lang.Expr) *lang.Expr {
	if slices.ContainsFunc(args, func(arg *lang.Expr) bool { return arg.Type == Invalid }) {
		typ = Invalid
	}
	return &lang.Expr{Op: op, Type: typ, Pos: pos, Args: args}
}

// Poison stands for an expression that has been refused.
func Poison(pos lang.Pos) *lang.Expr { return &lang.Expr{Op: lang.BoolLit, Type: Invalid, Pos: pos} }

// Int is an integer literal.
func Int(n int64, pos lang.Pos) *lang.Expr { return Big(big.NewInt(n), pos) }

// Big is an integer literal.
func Big(n *big.Int, pos lang.Pos) *lang.Expr {
	return &lang.Expr{Op: lang.IntLit, Type: lang.Int, Pos: pos, Int: n}
}

// Bool is a boolean literal.
func Bool(b bool, pos lang.Pos) *lang.Expr {
	return &lang.Expr{Op: lang.BoolLit, Type: lang.Bool, Pos: pos, Bool: b}
}

// Var reads a variable.
func Var(name string, typ lang.Type, pos lang.Pos) *lang.Expr {
	return &lang.Expr{Op: lang.Var, Type: typ, Pos: pos, Name: name}
}

// IsLiteral reports whether e is a literal of any type.
func IsLiteral(e *lang.Expr) bool {
	return e.Op == lang.IntLit || e.Op == lang.BoolLit || e.Op == lang.FloatLit
}

// IsInt reports whether e is the literal n.
func IsInt(e *lang.Expr, n int64) bool {
	return e.Op == lang.IntLit && e.Int.IsInt64() && e.Int.Int64() == n
}

// Plus is a + b for integers, where a may be nil for zero.
func Plus(a, b *lang.Expr) *lang.Expr {
	switch {
	case a == nil || IsInt(a, 0):
		return b
	case IsInt(b, 0):
		return a
	}
	return Node(lang.Add, lang.Int, b.Pos, a, b)
}

// Minus is a - b for integers.
func Minus(a, b *lang.Expr) *lang.Expr {
	switch {
	case IsInt(b, 0):
		return a
	case a.Op == lang.IntLit && b.Op == lang.IntLit:
		return Big(new(big.Int).Sub(a.Int, b.Int), a.Pos)
	}
	return Node(lang.Sub, lang.Int, a.Pos, a, b)
}

// Times is a * b for integers.
func Times(a, b *lang.Expr) *lang.Expr { return Node(lang.Mul, lang.Int, a.Pos, a, b) }

// Test is a comparison or a connective.
func Test(op lang.Op, args ...*lang.Expr) *lang.Expr {
	return Node(op, lang.Bool, args[0].Pos, args...)
}

// Both is a and b, either of which may be nil for true.
func Both(a, b *lang.Expr) *lang.Expr {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return Test(lang.And, a, b)
}

// Negation is not e.
func Negation(e *lang.Expr) *lang.Expr {
	if e.Op == lang.Not {
		return e.Args[0]
	}
	return Test(lang.Not, e)
}

// As converts a boolean to a number or an integer to a float, and leaves anything else as it is.
func As(typ lang.Type, e *lang.Expr) *lang.Expr {
	switch {
	case e.Type == lang.Bool && (typ == lang.Int || typ == lang.Float):
		if e.Op == lang.BoolLit {
			return As(typ, Int(map[bool]int64{true: 1}[e.Bool], e.Pos))
		}
		return As(typ, Node(lang.IntOfBool, lang.Int, e.Pos, e))
	case e.Type != lang.Int || typ != lang.Float:
		return e
	case e.Op == lang.IntLit:
		if x, accuracy := e.Int.Float64(); accuracy == big.Exact {
			return &lang.Expr{Op: lang.FloatLit, Type: lang.Float, Pos: e.Pos, Float: x}
		}
	}
	return Node(lang.Convert, lang.Float, e.Pos, e)
}

// Nonzero is a number as a condition.
func Nonzero(e *lang.Expr) *lang.Expr {
	if e.Type == lang.Bool {
		return e
	}
	return Test(lang.Ne, e, Zero(e.Type, e.Pos))
}

// ListOf is the type of a list that holds such items. It holds booleans as 0 and 1.
func ListOf(item lang.Type) lang.Type {
	if item == lang.Float {
		return lang.FloatList
	}
	return lang.IntList
}

// IsStable reports whether e cannot fail and no call can change it.
func IsStable(e *lang.Expr) bool {
	switch e.Op {
	case lang.Index, lang.Result, lang.Holds, lang.Quot, lang.Convert:
		return false
	case lang.Extent:
		return len(e.Args) == 0
	case lang.Div, lang.Mod:
		if e.Args[1].Op != lang.IntLit || e.Args[1].Int.Sign() == 0 {
			return false
		}
	}
	return len(e.Clauses) == 0 && !slices.ContainsFunc(e.Args, func(arg *lang.Expr) bool { return !IsStable(arg) })
}

// Walk visits e and the expressions inside it.
func Walk(e *lang.Expr, visit func(*lang.Expr)) {
	if e == nil {
		return
	}
	visit(e)
	for _, clause := range e.Clauses {
		Walk(clause.Range.Lo, visit)
		Walk(clause.Range.Hi, visit)
		Walk(clause.Filter, visit)
	}
	for _, arg := range e.Args {
		Walk(arg, visit)
	}
}

// Mentions reports whether e reads a variable whose name passes the test.
func Mentions(e *lang.Expr, test func(name string) bool) (found bool) {
	Walk(e, func(e *lang.Expr) { found = found || e.Op == lang.Var && test(e.Name) })
	return found
}

// Substitute copies e, with what replace gives for each variable.
func Substitute(e *lang.Expr, replace func(variable *lang.Expr) *lang.Expr) *lang.Expr {
	if e == nil {
		return nil
	}
	copied := *e
	if e.Op == lang.Var {
		return replace(&copied)
	}
	copied.Args, copied.Clauses = slices.Clone(e.Args), slices.Clone(e.Clauses)
	for i, arg := range e.Args {
		copied.Args[i] = Substitute(arg, replace)
	}
	for i := range copied.Clauses {
		c := &copied.Clauses[i]
		c.Range.Lo, c.Range.Hi = Substitute(c.Range.Lo, replace), Substitute(c.Range.Hi, replace)
		c.Filter = Substitute(c.Filter, replace)
	}
	return &copied
}

func clone(e *lang.Expr) *lang.Expr { return Substitute(e, func(v *lang.Expr) *lang.Expr { return v }) }

// Same reports whether a and b are written alike, and have no generator.
func Same(a, b *lang.Expr) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Op == b.Op && a.Type == b.Type && a.Name == b.Name && a.Bool == b.Bool && a.Float == b.Float &&
		(a.Op != lang.IntLit || a.Int.Cmp(b.Int) == 0) && a.Predicate == b.Predicate &&
		len(a.Clauses)+len(b.Clauses) == 0 && slices.EqualFunc(a.Args, b.Args, Same)
}
