package coq

import (
	"math/big"
	"regexp"
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// Exact floats share their notations with integers, and have them in the scope %exact. Every Expr reads
// where Z_scope is open; one with exact floats also has a form for that scope, which saves delimiters.

const (
	exactType = "Exact.float"

	// rationalsModule defines exact floats.
	rationalsModule = "Rationals"
	// exactLawsModule has their laws, under the names of those of integers. So it is never imported.
	exactLawsModule = "ExactLaws"
)

// exactLibrary is what a proof about exact floats requires beyond the others.
var exactLibrary = Concat(Text("From LGTM Require Import Farkas."), Newline, Text("From LGTM Require "+exactLawsModule+"."))

// exactRemark stands wherever a file says what it proves of an exact spec.
const exactRemark = "With " + lang.ExactFloats + ": floats are rationals, and nothing rounds."

var exactFunctions = map[logic.Op]string{
	logic.OpAbs: "Exact.abs", logic.OpMin: "Exact.min", logic.OpMax: "Exact.max",
	logic.OpInv: "Exact.inv", logic.OpToRat: "Exact.of_int",
}

func delimited(e Expr, key string) Expr {
	return Expr{Doc: Concat(e.Arg(), Text("%"+key)), Level: LevelAtom}
}

// exactly is the term that e denotes in the scope %exact.
func exactly(e Expr) Expr {
	outside := delimited(e, "exact")
	outside.exact = &e
	return outside
}

// overloaded finds the notations and numerals that depend on the scope.
var overloaded = regexp.MustCompile(`[-+*/<=\\{]|\b\d`)

// inExact is e for a place in the scope %exact.
func (e Expr) inExact() Expr {
	switch {
	case e.exact != nil:
		return *e.exact
	case overloaded.MatchString(e.Doc.Flat()):
		return delimited(e, "Z")
	}
	return e
}

// inBothScopes builds a term that has no scope of its own from its parts.
func inBothScopes(parts []Expr, build func(parts []Expr) Expr) Expr {
	e := build(parts)
	if slices.ContainsFunc(parts, func(part Expr) bool { return part.exact != nil }) {
		inside := buildExact(parts, build)
		e.exact = &inside
	}
	return e
}

func buildExact(parts []Expr, build func(parts []Expr) Expr) Expr {
	inside := make([]Expr, len(parts))
	for i, part := range parts {
		inside[i] = part.inExact()
	}
	return build(inside)
}

// numbers writes the notations that integers and exact floats share, for one of the two.
type numbers struct{ exact bool }

func (n numbers) notation(build func(operands []Expr) Expr, operands ...Expr) Expr {
	if n.exact {
		return exactly(buildExact(operands, build))
	}
	return build(operands)
}

func (n numbers) numeral(value *big.Int) Expr {
	return n.notation(func([]Expr) Expr { return numeral(value.String()) })
}

func (n numbers) zero() Expr { return n.numeral(new(big.Int)) }

func (n numbers) between(o operator, a, b Expr) Expr {
	return n.notation(func(e []Expr) Expr { return o.between(e[0], e[1]) }, a, b)
}

func (n numbers) inequalities(a Expr, first string, b Expr, second string, c Expr) Expr {
	return n.notation(func(e []Expr) Expr { return inequalities(e[0], first, e[1], second, e[2]) }, a, b, c)
}

func (n numbers) opposite(a Expr) Expr {
	if n.exact && isDigit(rune(a.inExact().At(LevelApply).Flat()[0])) {
		return Apply(Atom("Exact.opp"), a) // Coq would read a literal
	}
	return n.notation(func(e []Expr) Expr {
		return Expr{Doc: Concat(Text("- "), e[0].At(LevelApply)), Level: levelOpp}
	}, a)
}

// sum takes bounds that read as integers in either scope.
func (n numbers) sum(bounds, body Expr) Expr {
	return n.notation(func(e []Expr) Expr { return bigOperator(`\sum_`, bounds, e[0]) }, body)
}

// function is the name of abs, min, max or another operator that has no notation.
func (n numbers) function(op logic.Op) Expr {
	if name, ok := exactFunctions[op]; ok && n.exact {
		return Atom(name)
	}
	return Atom(functionNames[op])
}

func fraction(x *big.Rat) Expr {
	n := numbers{exact: true}
	if x.IsInt() {
		return n.numeral(x.Num())
	}
	return n.between(valueOperators[logic.OpDiv], n.numeral(x.Num()), n.numeral(x.Denom()))
}
