package lang

// Use is a hint to apply Lemma, a spec with no components, for all of Clauses. Its formulas are about
// the spec's names; and, if there is a Loop, about those variables of Func at its head that Params name.
type Use struct {
	Pos     Pos
	Func    *Func
	Loop    *Cmd
	Params  []Param
	Tables  []Table
	Clauses []Clause
	Lemma   *Spec
	Args    []*Expr // a list is a Var, which may name one of Tables
}

// Table is the list `[Item for Index in range(Size)]`.
type Table struct {
	Name, Index string
	Size, Item  *Expr
}
