// Package rules is the trusted checker of derivations in LGTM.
//
// Start turns a claim into goals. A Step is one rule with all its arguments;
// Apply checks its side conditions and returns its premises. Check replays a
// whole derivation and is the only maker of a Theorem.
//
//	structural  Conseq Frame SeqU1 SeqU2 WpNest Finish Absurd Pure
//	stages      NextStage
//	families    Focus SeqU Product Empty Summary Reuse
//	subst       Subst Known
//	lemmas      Snapshot UseLemma
//	cite        Tabulate Cite
//	by_hand     ByHand
//	loops       For While, and Establish to end an iteration
//	lockstep    Let LetCall Call Ret Alc Fr Asn Malloc MFree AsnArr Resize If Assert
//	expr        Read ReadArr Len, inside each expression that a step evaluates
package rules

import (
	"fmt"
	"reflect"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// Step is a rule with its arguments. All of them are in this package.
type Step interface{ apply(Goal) []Goal }

// Name is the name of the rule that a step applies.
func Name(s Step) string { return reflect.TypeOf(s).Name() }

// Refusal says why a step does not apply.
type Refusal string

func (r Refusal) Error() string { return string(r) }

func require(condition bool, format string, args ...any) {
	if !condition {
		panic(Refusal(fmt.Sprintf(format, args...)))
	}
}

// refuse turns any failure of a rule into an error, so that a malformed step is
// rejected like a wrong one.
func refuse(err *error) {
	if r := recover(); r != nil {
		*err = Refusal(fmt.Sprint(r))
	}
}

// Apply gives the premises from which s derives g.
func Apply(g Goal, s Step) (premises []Goal, err error) {
	defer refuse(&err)
	require(g.claim != nil && s != nil, "a goal or a step is missing")
	g.spent = nil
	return s.apply(g), nil
}

// Derivation is a tree of steps, with a subtree for each premise in order.
type Derivation struct {
	Step     Step
	Premises []*Derivation
}

// Node is a checked step with the goal that it derives.
type Node struct {
	Goal     Goal
	Step     Step
	Premises []*Node
}

// Walk visits n and the nodes above it, in the order of a proof script.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, premise := range n.Premises {
		premise.Walk(visit)
	}
}

// Theorem is a spec with a checked derivation, which may rest on a step ByHand. The zero Theorem proves nothing.
type Theorem struct {
	claim *Claim
	roots []*Node
}

func (t *Theorem) valid() bool { return t != nil && t.claim != nil }

// Claim is what t proves.
func (t *Theorem) Claim() *Claim { return t.claim }

// Roots are the derivations of the goals that Start gives.
func (t *Theorem) Roots() []*Node { return extend[*Node](nil, t.roots...) }

// Check proves a spec from a derivation for each goal that Start gives.
func Check(spec *lang.Spec, derivations []*Derivation) (*Theorem, error) {
	claim, err := NewClaim(spec)
	if err != nil {
		return nil, err
	}
	roots, err := replay(Start(claim), derivations)
	if err != nil {
		return nil, err
	}
	return &Theorem{claim, roots}, nil
}

// CheckVacuous checks a proof that the precondition of c is contradictory, and
// gives the positions of the requires formulas that it is given.
func CheckVacuous(c *Claim, clashing []int, proof Pure) (places []lang.Pos, err error) {
	defer refuse(&err)
	g := Goal{claim: c, symbols: c.Params, post: logic.False}
	for _, i := range clashing {
		g, places = g.assume(c.Requires[i].Holds), append(places, c.Requires[i].Pos)
	}
	_, err = Apply(g, proof)
	return places, err
}

func replay(goals []Goal, derivations []*Derivation) ([]*Node, error) {
	if len(goals) != len(derivations) {
		return nil, fmt.Errorf("%d derivations for %d premises", len(derivations), len(goals))
	}
	nodes := make([]*Node, len(goals))
	for i, d := range derivations {
		if d == nil || d.Step == nil {
			return nil, fmt.Errorf("%v: a premise has no derivation", goals[i].origin.Pos)
		}
		premises, err := Apply(goals[i], d.Step)
		if err != nil {
			return nil, fmt.Errorf("%v: %s: %w", goals[i].origin.Pos, Name(d.Step), err)
		}
		above, err := replay(premises, d.Premises)
		if err != nil {
			return nil, err
		}
		nodes[i] = &Node{goals[i], d.Step, above}
	}
	return nodes, nil
}
