// Package pure checks proofs of formulas without heaps. It is trusted.
//
// A proof shows a goal from hypotheses, which it names by their formulas, so it
// stays valid wherever the hypotheses that it uses are at hand. Whenever a
// conjunction becomes a hypothesis, so do its two sides.
//
// Each step is one Coq tactic. Whatever needs no new variable, no new
// hypothesis in a subproof and no arithmetic is a Law, which is one Coq lemma.
package pure

import (
	"math/big"
	"slices"

	"lgtm/kernel/logic"
)

// Step is the kind of a proof's first step.
type Step uint8

// The steps, each described at the function of its name.
const (
	StepAssumption Step = iota + 1
	StepHave
	StepCases
	StepIntro
	StepSuppose
	StepBoth
	StepUse
	StepInstance
	StepObtain
	StepChoose
	StepContra
	StepAbsurd
	StepArith
	StepFarkas
)

// Proof is an immutable tree of steps.
type Proof struct {
	step       Step
	formula    *logic.Term
	at         *logic.Term
	name       string
	law        Law
	hypotheses []*logic.Term
	weights    []*big.Int
	subproofs  []*Proof
}

// Step is the first step.
func (p *Proof) Step() Step { return p.step }

// Formula is the first argument of Have, Cases, Instance, Obtain, Choose or Absurd.
func (p *Proof) Formula() *logic.Term { return p.formula }

// At is the term of an Instance.
func (p *Proof) At() *logic.Term { return p.at }

// Name is the new variable of Intro, Obtain or Choose.
func (p *Proof) Name() string { return p.name }

// Law is the law of a Use.
func (p *Proof) Law() Law { return p.law }

// Hypotheses are those of Arith or Farkas.
func (p *Proof) Hypotheses() []*logic.Term { return slices.Clone(p.hypotheses) }

// Weights are those of Farkas.
func (p *Proof) Weights() []*big.Int { return cloneNumbers(p.weights) }

// Subproofs are the proofs that the step was built from, in the order of its arguments.
func (p *Proof) Subproofs() []*Proof { return slices.Clone(p.subproofs) }

// Assumption proves a hypothesis, True, or a conjunction of such goals.
func Assumption() *Proof { return assumption }

var assumption = &Proof{step: StepAssumption}

// Have proves fact by why, and adds it.
func Have(fact *logic.Term, why, rest *Proof) *Proof {
	return &Proof{step: StepHave, formula: fact, subproofs: []*Proof{why, rest}}
}

// Cases adds c for yes, and Not(c) for no.
func Cases(c *logic.Term, yes, no *Proof) *Proof {
	return &Proof{step: StepCases, formula: c, subproofs: []*Proof{yes, no}}
}

// Intro proves an All or an Every by its body at a new variable k. For an All
// it adds Le(lo, k) and Lt(k, hi).
func Intro(name string, rest *Proof) *Proof {
	return &Proof{step: StepIntro, name: name, subproofs: []*Proof{rest}}
}

// Suppose proves Implies(p, q): it adds p and goes on with q.
func Suppose(rest *Proof) *Proof { return &Proof{step: StepSuppose, subproofs: []*Proof{rest}} }

// Both proves an And.
func Both(left, right *Proof) *Proof { return &Proof{step: StepBoth, subproofs: []*Proof{left, right}} }

// Use proves the premises of l, and adds its conclusion.
func Use(l Law, premises []*Proof, rest *Proof) *Proof {
	return &Proof{step: StepUse, law: l, subproofs: append(slices.Clone(premises), rest)}
}

// Instance adds the body of the hypothesis all at a term; inRange proves Within(at, lo, hi).
func Instance(all, at *logic.Term, inRange, rest *Proof) *Proof {
	return &Proof{step: StepInstance, formula: all, at: at, subproofs: []*Proof{inRange, rest}}
}

// Obtain names a witness k of a hypothesis Any. It adds Le(lo, k), Lt(k, hi) and the body.
func Obtain(some *logic.Term, name string, rest *Proof) *Proof {
	return &Proof{step: StepObtain, formula: some, name: name, subproofs: []*Proof{rest}}
}

// Choose names a witness of an Any, or a counterexample to an All or an Every,
// in case there is one. It adds Choice(quantified, name), and needs no hypothesis.
func Choose(quantified *logic.Term, name string, rest *Proof) *Proof {
	return &Proof{step: StepChoose, formula: quantified, name: name, subproofs: []*Proof{rest}}
}

// Choice is what Choose adds, or nil if q is not quantified:
//
//	Any(lo, hi, p)      ->  lo <= k /\ k < hi /\ p(k)
//	Not(All(lo, hi, p)) ->  lo <= k /\ k < hi /\ Not(p(k))
//	Not(Every(p))       ->  Not(p(k))
func Choice(q *logic.Term, name string) *logic.Term {
	switch q.Op() {
	case logic.OpAny, logic.OpAll:
		k := logic.Var(name, logic.Int)
		given, body := q, logic.Apply(q.Arg(2), k)
		if q.Op() == logic.OpAll {
			given, body = logic.Not(given), logic.Not(body)
		}
		return logic.Implies(given, logic.And(logic.Le(q.Arg(0), k), logic.Lt(k, q.Arg(1)), body))
	case logic.OpEvery:
		return logic.Implies(logic.Not(q), logic.Not(logic.Apply(q.Arg(0), logic.Var(name, logic.Float))))
	}
	return nil
}

// Contra adds Opposite(goal) and goes on with the goal False.
func Contra(rest *Proof) *Proof { return &Proof{step: StepContra, subproofs: []*Proof{rest}} }

// Opposite is q if p is Not(q), and otherwise Not(p).
func Opposite(p *logic.Term) *logic.Term {
	if p.Op() == logic.OpNot {
		return p.Arg(0)
	}
	return logic.Not(p)
}

// Absurd proves any goal from the hypothesis Not(p) and a proof of p.
func Absurd(p *logic.Term, why *Proof) *Proof {
	return &Proof{step: StepAbsurd, formula: p, subproofs: []*Proof{why}}
}

// Arith proves an Arithmetic goal from the Arithmetic hypotheses listed, and no
// others. In Coq it is one call of lia. The checker follows why instead, which
// may mention no quantifier and no law but those of propositional logic and
// Apart.
func Arith(hypotheses []*logic.Term, why *Proof) *Proof {
	return &Proof{step: StepArith, hypotheses: slices.Clone(hypotheses), subproofs: []*Proof{why}}
}

// Farkas proves any goal inside an Arith. Each hypothesis is read as a
// polynomial: b - a for a = b and a <= b, and b - a - 1 for a < b; a negated
// inequality is turned round. The weighted sum must be a negative constant, and
// only an equation may have a negative weight.
//
// Outside an Arith it takes comparisons of rationals, with weights other than 0. There a < b is
// read as b - a, and lets the sum be 0. So does one a != b among equations, which is read as a - b.
func Farkas(hypotheses []*logic.Term, weights []*big.Int) *Proof {
	return &Proof{step: StepFarkas, hypotheses: slices.Clone(hypotheses), weights: cloneNumbers(weights)}
}

func cloneNumbers(numbers []*big.Int) []*big.Int {
	clones := make([]*big.Int, len(numbers))
	for i, n := range numbers {
		clones[i] = new(big.Int)
		if n != nil {
			clones[i].Set(n)
		}
	}
	return clones
}
