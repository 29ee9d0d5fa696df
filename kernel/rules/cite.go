package rules

import (
	"slices"

	"lgtm/kernel/logic"
)

// Tabulate names the list of Items at 0, 1 and so on below Size, so that Cite can be given it.
type Tabulate struct {
	Name        string
	Size, Items *logic.Term
}

func (s Tabulate) apply(g Goal) []Goal {
	g.accept(s.Size, 0, logic.Int)
	array := Chunk{Len: logic.Max(logic.Zero, s.Size), Items: s.Items}
	require(array.sort() != logic.Bool, "a list cannot hold bools")
	g.accept(s.Items, 1, array.sort())
	return []Goal{g.withList(s.Name, array)}
}

// Cite applies a proved spec that has no components, for all values of the variables in Over that pass Test.
// Its premises are that the lemma's precondition holds for any such values; and the goal, with its postcondition for all.
type Cite struct {
	Lemma *Theorem
	Args  []Argument // for the lemma's parameters
	Over  []Span
	Test  *logic.Term // may be nil
}

// Span is a variable with its range.
type Span struct {
	Name   string
	Lo, Hi *logic.Term
}

func (s Cite) apply(g Goal) []Goal {
	require(s.Lemma.valid() && len(s.Lemma.claim.Runs) == 0, "the lemma is not a theorem without components")
	spec, one := s.Lemma.claim.Spec, g
	for _, span := range s.Over {
		one.accept(span.Lo, 0, logic.Int)
		one.accept(span.Hi, 0, logic.Int)
		k := logic.Var(span.Name, logic.Int)
		one = one.introduce(k.Symbol()).assume(logic.Within(k, span.Lo, span.Hi))
	}
	scope := UseLemma{Lemma: s.Lemma, Args: s.Args}.startScope(one)
	fact := logic.And(Holding(scope.formulas(spec.Ensures))...)
	if s.Test != nil {
		one.accept(s.Test, 0, logic.Bool)
		one, fact = one.assume(s.Test), logic.Implies(s.Test, fact)
	}
	for _, span := range slices.Backward(s.Over) {
		fact = logic.All(span.Lo, span.Hi, logic.Bind(logic.Var(span.Name, logic.Int), fact))
	}
	return []Goal{one.oblige(logic.And(Holding(scope.formulas(spec.Requires))...), LemmaUse), g.assume(fact)}
}
