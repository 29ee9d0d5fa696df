package coq

import (
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// sortWords are the library's names for what it has of each sort.
type sortWords struct {
	typ, anyValue             string
	value, block              string // the constructors of Semantics.v
	symbolic, cell, array     string // of Symbolic.v and ProofMode.v
	equation, equationDecided string // the formula, and the lemma that reflects it
	returned, held            string // what reads a result in a proof
	result, final             string // and in a refutation
}

var sorts = map[logic.Sort]sortWords{
	logic.Int: {
		"Z", "0", "VInt", "Ints", "SInt", "int_cell", "int_array", "FEq", "eqP",
		"int_returned", "ints_held", "int_result", "final_ints",
	},
	logic.Bool: {
		"bool", "true", "VBool", "", "SBool", "bool_cell", "", "FIff", "iffP",
		"bool_returned", "", "bool_result", "",
	},
	logic.Float: {
		"float", "fnan", "VFloat", "Floats", "SFloat", "float_cell", "float_array", "FIdentical", "identicalP",
		"float_returned", "floats_held", "float_result", "final_floats",
	},
	logic.Rat: {
		exactType, "0%exact", "Semantics.VRat", "Exact.Floats", "Symbolic.SRat", "ProofMode.rat_cell", "ProofMode.rat_array",
		"Symbolic.FRatEq", "Reflect.rat_eqP",
		"Conclusion.rat_returned", "Conclusion.rats_held", "Witness.rat_result", "Witness.final_rats",
	},
}

// sortOf is the sort of a value of type t, or of its items.
func sortOf(t lang.Type) logic.Sort {
	if t.IsList() {
		t = t.Elem()
	}
	return map[lang.Type]logic.Sort{lang.Int: logic.Int, lang.Bool: logic.Bool, lang.Float: logic.Float, lang.Rat: logic.Rat}[t]
}

// SortType is the Coq type of the values of a sort.
func SortType(sort logic.Sort) string { return sorts[sort].typ }

// SymbolType is the Coq type of a symbol.
func SymbolType(s logic.Symbol) string {
	text := SortType(s.Sort)
	if s.List {
		return "list " + text
	}
	for range s.Arity {
		text = "Z -> " + text
	}
	return text
}

func typeName(t lang.Type) string { return SymbolType(logic.Symbol{Sort: sortOf(t), List: t.IsList()}) }

// item is list at an index.
func item(sort logic.Sort, list, index Expr) Expr {
	opening, closing := ".{", "}"
	if sort == logic.Int {
		opening, closing = ".[", "]"
	}
	e := Expr{Doc: Concat(list.Arg(), Text(opening), index.Doc, Text(closing)), Level: LevelAtom}
	if sort == logic.Rat {
		return exactly(e)
	}
	return e
}
