package pure

import (
	"slices"

	. "lgtm/kernel/logic" //nolint:revive,staticcheck // the laws should read as formulas
)

// Curried is l with all but its first n premises moved into the conclusion, as
// implications. The Coq lemma is the same.
func (l Law) Curried(n int) Law {
	for _, premise := range slices.Backward(l.premises[n:]) {
		l.conclusion = Implies(premise, l.conclusion)
	}
	l.premises = l.premises[:n:n]
	return l
}

// Elementary reports whether lia knows l, so that it may be used inside Arith.
func (l Law) Elementary() bool {
	return l.name == "apart" && !l.rational || l.name == "not_not" || l.name == "not_not_intro" ||
		slices.ContainsFunc(inferences, func(i inference) bool { return i.name == l.name })
}

// Inference is a law of propositional logic about two formulas p and q.
type Inference int

// The inferences.
const (
	NotAndLeft Inference = iota
	NotAndRight
	AndFalseLeft
	AndFalseRight
	OrNotLeft
	OrNotRight
	OrLeft
	OrRight
	NotOr
	OrFalse
	ModusPonens
	ModusTollens
	NotImplies
	ImpliesVacuous
	ImpliesTrue
	ImpliesFalse
)

// inference lists the premises and then the conclusion.
type inference struct {
	name     string
	formulas func(p, q *Term) []*Term
}

var inferences = []inference{
	NotAndLeft:     {"not_and_left", func(p, q *Term) []*Term { return []*Term{Not(And(p, q)), p, Not(q)} }},
	NotAndRight:    {"not_and_right", func(p, q *Term) []*Term { return []*Term{Not(And(p, q)), q, Not(p)} }},
	AndFalseLeft:   {"and_false_left", func(p, q *Term) []*Term { return []*Term{Not(p), Not(And(p, q))} }},
	AndFalseRight:  {"and_false_right", func(p, q *Term) []*Term { return []*Term{Not(q), Not(And(p, q))} }},
	OrNotLeft:      {"or_not_left", func(p, q *Term) []*Term { return []*Term{Or(p, q), Not(p), q} }},
	OrNotRight:     {"or_not_right", func(p, q *Term) []*Term { return []*Term{Or(p, q), Not(q), p} }},
	OrLeft:         {"or_left", func(p, q *Term) []*Term { return []*Term{p, Or(p, q)} }},
	OrRight:        {"or_right", func(p, q *Term) []*Term { return []*Term{q, Or(p, q)} }},
	NotOr:          {"not_or", func(p, q *Term) []*Term { return []*Term{Not(Or(p, q)), And(Not(p), Not(q))} }},
	OrFalse:        {"or_false", func(p, q *Term) []*Term { return []*Term{Not(p), Not(q), Not(Or(p, q))} }},
	ModusPonens:    {"modus_ponens", func(p, q *Term) []*Term { return []*Term{Implies(p, q), p, q} }},
	ModusTollens:   {"modus_tollens", func(p, q *Term) []*Term { return []*Term{Implies(p, q), Not(q), Not(p)} }},
	NotImplies:     {"not_implies", func(p, q *Term) []*Term { return []*Term{Not(Implies(p, q)), And(p, Not(q))} }},
	ImpliesVacuous: {"implies_vacuous", func(p, q *Term) []*Term { return []*Term{Not(p), Implies(p, q)} }},
	ImpliesTrue:    {"implies_true", func(p, q *Term) []*Term { return []*Term{q, Implies(p, q)} }},
	ImpliesFalse:   {"implies_false", func(p, q *Term) []*Term { return []*Term{p, Not(q), Not(Implies(p, q))} }},
}

// Of is the inference as a law.
func (i Inference) Of(p, q *Term) Law {
	formulas := inferences[i].formulas(p, q)
	last := len(formulas) - 1
	return law(inferences[i].name, []*Term{p, q}, formulas[last], formulas[:last]...)
}

// NotNot drops a double negation.
func NotNot(p *Term) Law { return law("not_not", []*Term{p}, p, Not(Not(p))) }

// NotNotIntro adds a double negation.
func NotNotIntro(p *Term) Law { return law("not_not_intro", []*Term{p}, Not(Not(p)), p) }

func eachWay(p, q *Term) *Term { return And(Implies(p, q), Implies(q, p)) }

// IffElim reads an equation of formulas as two implications.
func IffElim(p, q *Term) Law { return law("iff_elim", []*Term{p, q}, eachWay(p, q), Eq(p, q)) }

// IffIntro is the converse of IffElim.
func IffIntro(p, q *Term) Law { return law("iff_intro", []*Term{p, q}, Eq(p, q), eachWay(p, q)) }

func eachBranch(c, p, q *Term) *Term { return And(Implies(c, p), Implies(Not(c), q)) }

// IteElim reads a conditional formula as two implications.
func IteElim(c, p, q *Term) Law {
	return law("ite_elim", []*Term{c, p, q}, eachBranch(c, p, q), Ite(c, p, q))
}

// IteIntro is the converse of IteElim.
func IteIntro(c, p, q *Term) Law {
	return law("ite_intro", []*Term{c, p, q}, Ite(c, p, q), eachBranch(c, p, q))
}

// AllAt is Instance as a law.
func AllAt(lo, hi, p, k *Term) Law {
	return law("all_at", []*Term{lo, hi, p, k}, Apply(p, k), All(lo, hi, p), Within(k, lo, hi))
}

// NoneAt is an instance of a negated Any.
func NoneAt(lo, hi, p, k *Term) Law {
	return law("none_at", []*Term{lo, hi, p, k}, Not(Apply(p, k)), Not(Any(lo, hi, p)), Within(k, lo, hi))
}

// EveryAt is an instance of an Every.
func EveryAt(p, x *Term) Law { return law("every_at", []*Term{p, x}, Apply(p, x), Make(OpEvery, p)) }

func value(t *Term) *Term {
	if !t.Sort().IsNumber() && t.Sort() != Float {
		panic(SortError("expected a number or a float"))
	}
	return t
}

// EqRefl, like EqSym and EqTrans, is about numbers or floats.
func EqRefl(x *Term) Law {
	return polymorphic("equal_refl", []*Term{value(x)}, Eq(x, x))
}

// EqSym turns an equation round.
func EqSym(x, y *Term) Law {
	alike(&x, &y)
	return polymorphic("equal_sym", []*Term{value(x), y}, Eq(y, x), Eq(x, y))
}

// EqTrans joins two equations.
func EqTrans(x, y, z *Term) Law {
	alike(&x, &y, &z)
	return polymorphic("equal_trans", []*Term{value(x), y, z}, Eq(x, z), Eq(x, y), Eq(y, z))
}

// Congruent applies f, which yields a number or a float, to both sides of an equation.
func Congruent(f, x, y *Term) Law {
	return polymorphic("congruent", []*Term{f, x, y}, Eq(value(Apply(f, x)), Apply(f, y)), Eq(x, y))
}

// Rewrite replaces x by y in the formula p(x).
func Rewrite(p, x, y *Term) Law {
	return polymorphic("rewrite_with", []*Term{p, x, y}, Apply(p, y), Eq(x, y), Apply(p, x))
}
