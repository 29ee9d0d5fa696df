package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// definition is a fact that gives the value of a symbol, where a guard holds.
// Both are functions of the symbol's arguments.
type definition struct {
	symbol       logic.Symbol
	guard, value *logic.Term
	relation     logic.Op // Eq, or Same for a float
	recursive    bool     // so it is not unfolded, but recalled
}

// definitions are those whose values have sums or folds in them, newest first.
type definitions struct {
	list     []definition
	searches bool // a search counts as a sum does
}

var isAggregate = algebra.Is(logic.OpSum, logic.OpFold)

func definitionsIn(facts []*logic.Term) definitions { return definitions{}.with(facts) }

func searchesIn(facts []*logic.Term) definitions { return definitions{searches: true}.with(facts) }

func (known definitions) with(facts []*logic.Term) definitions {
	for _, fact := range facts {
		if known.aggregates(fact) {
			known.list = append(known.read(fact, nil, logic.True), known.list...)
		}
	}
	return known
}

// read finds the definitions in a fact, which holds for all of variables that satisfy guard.
func (known definitions) read(fact *logic.Term, variables []*logic.Term, guard *logic.Term) []definition {
	switch fact.Op() {
	case logic.OpAnd:
		return append(known.read(fact.Arg(0), variables, guard), known.read(fact.Arg(1), variables, guard)...)
	case logic.OpImplies:
		return known.read(fact.Arg(1), variables, algebra.And(guard, fact.Arg(0)))
	case logic.OpOr:
		return known.read(fact.Arg(1), variables, algebra.And(guard, algebra.Not(fact.Arg(0))))
	case logic.OpAll:
		k, body := algebra.Open(fact.Arg(2))
		return known.read(body, append(slices.Clip(variables), k), algebra.And(guard, logic.Within(k, fact.Arg(0), fact.Arg(1))))
	case logic.OpEq, logic.OpSame:
		if d, ok := known.define(fact.Arg(0), fact.Arg(1), variables, guard); ok {
			d.relation = fact.Op()
			return []definition{d}
		}
	}
	return nil
}

// define solves left = right for a symbol that is applied to the variables.
func (known definitions) define(left, right *logic.Term, variables []*logic.Term, guard *logic.Term) (definition, bool) {
	solutions := [][2]*logic.Term{{left, right}, {right, left}}
	if algebra.IsNumber(left) && !isAggregate(left) {
		difference := algebra.Difference(left, right)
		for _, atom := range difference.Atoms() {
			if coefficient, rest := difference.Factor(atom); coefficient.Is(1) || coefficient.Is(-1) {
				solutions = append(solutions, [2]*logic.Term{atom, rest.Scaled(-coefficient[0].Coef).Term()})
			}
		}
	}
	for _, solution := range solutions {
		subject, value := solution[0], solution[1]
		if subject.Op() != logic.OpApp || subject.Arity() != len(variables) || len(variables) == 0 && value.Mentions(subject.Symbol()) || !known.aggregates(value) ||
			slices.ContainsFunc(variables, func(v *logic.Term) bool { return !algebra.Terms(subject.Args()).Has(v) }) {
			continue
		}
		for _, v := range slices.Backward(subject.Args()) {
			guard, value = logic.Bind(v, guard), logic.Bind(v, value)
		}
		return definition{symbol: subject.Symbol(), guard: guard, value: value, recursive: value.Mentions(subject.Symbol())}, true
	}
	return definition{}, false
}

// aggregates reports whether t has a sum or a fold in it, directly or by a definition.
func (known definitions) aggregates(t *logic.Term) bool {
	return algebra.Contains(t, func(u *logic.Term) bool {
		return isAggregate(u) || known.searches && isSearch(u) ||
			u.Op() == logic.OpApp && slices.ContainsFunc(known.list, func(d definition) bool { return d.symbol == u.Symbol() })
	})
}

// unfolded is t with each defined symbol replaced, whatever the guards say.
func (known definitions) unfolded(t *logic.Term) *logic.Term {
	for _, d := range known.list {
		if !d.recursive {
			t = expand(t, d.symbol, d.value)
		}
	}
	return t
}

func expand(t *logic.Term, symbol logic.Symbol, value *logic.Term) *logic.Term {
	if !t.Mentions(symbol) {
		return t
	}
	return algebra.Rewrite(t, func(u *logic.Term) *logic.Term {
		if u.Op() == logic.OpApp && u.Symbol() == symbol {
			return logic.Apply(value, u.Args()...)
		}
		return nil
	})
}

// expose brings the sums inside one of the atoms a step closer to the surface:
// it unfolds a definition, or takes the branches of a conditional. It calls
// then with the atom and the value that it has there, and reports whether any
// atom allowed this.
func (t task) expose(atoms []*logic.Term, then replacer) (*pure.Proof, bool) {
	for _, atom := range atoms {
		with := func(value *logic.Term) next {
			return func(t task) *pure.Proof { return then(t, atom, value) }
		}
		if atom.Op() == logic.OpIte && (t.known.aggregates(atom.Arg(1)) || t.known.aggregates(atom.Arg(2))) {
			return t.decide(atom.Arg(0), with(atom.Arg(1)), with(atom.Arg(2))), true
		}
		for _, d := range t.known.list {
			if atom.Op() != logic.OpApp || atom.Symbol() != d.symbol || d.recursive {
				continue
			}
			guard, value := logic.Apply(d.guard, atom.Args()...), logic.Apply(d.value, atom.Args()...)
			equation := logic.Make(d.relation, atom, value)
			if t.tried.Has(equation) {
				continue
			}
			t := t.having(equation)
			unfold := func(t task) *pure.Proof { return t.have(equation, t.solve(t.Context, equation), with(value)) }
			if guard.Op() == logic.OpTrue {
				return unfold(t), true
			}
			return t.decide(guard, unfold, with(atom)), true
		}
	}
	return nil, false
}
