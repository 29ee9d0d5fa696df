package pure_test

import (
	"math/big"
	"slices"
	"testing"

	"lgtm/kernel/internal/solver"
	"lgtm/kernel/logic"
	"lgtm/kernel/puretest"
	"lgtm/kernel/rules/pure"
)

func randomLaws(g puretest.Generator) []pure.Law {
	integer := func() *logic.Term { return g.Term(logic.Int, g.IntN(2)) }
	float := func() *logic.Term { return g.Term(logic.Float, 0) }
	a, b, c := integer(), integer(), integer()
	p, q, r := g.Term(logic.Bool, 1), g.Term(logic.Bool, 1), g.Term(logic.Bool, 1)
	f, test := g.Function(logic.Int, 2), g.Function(logic.Bool, 2)
	x, y, z, u, v, w := float(), float(), float(), float(), float(), float()
	laws := []pure.Law{
		pure.NotNot(p), pure.NotNotIntro(p), pure.IffElim(p, q), pure.IffIntro(p, q), pure.IteElim(p, q, r), pure.IteIntro(p, q, r),
		pure.AllAt(a, b, test, c), pure.NoneAt(a, b, test, c), pure.EveryAt(logic.Bind(logic.Var("x", logic.Float), logic.Same(x, y)), z),
		pure.EqRefl(x), pure.EqSym(a, b), pure.EqTrans(x, y, z), pure.Congruent(f, a, b), pure.Rewrite(test, a, b),
		pure.Apart(a, b), pure.IteTrue(p, a, b), pure.IteFalse(p, x, y), pure.IteIndicator(p, a, b),
		pure.MinSpec(a, b), pure.MaxSpec(a, b), pure.AbsSpec(a), pure.DivMod(a, b), pure.ModPositive(a, b), pure.ModNegative(a, b),
		pure.LenNonneg(logic.Len(logic.Symbol{Name: "l", Arity: 1, List: true})),
		pure.DivUnique(a, b, integer(), c), pure.MulMono(a, b, c), pure.MulEq(a, b, c), pure.SquareNonneg(a),
		pure.FirstBounds(a, b, test), pure.FirstHit(a, b, test), pure.FirstLeast(a, b, test),
		pure.Neighbours(a, b, f, c), pure.Crossing(a, b, test),
		pure.SameRefl(x), pure.SameOfEq(x, y), pure.SameOfFEq(x, y), pure.SameSym(x, y), pure.SameTrans(x, y, z),
		pure.SameZeros(), pure.SameFinite(x, y), pure.FiniteLiteral(logic.FloatNum(g.NormFloat64())),
		pure.SameFAdd(x, y, u, v), pure.SameFMul(x, y, u, v), pure.SameFma(x, y, z, u, v, w),
		pure.FAddComm(x, y), pure.FMulComm(x, y), pure.FmaComm(x, y, z), pure.FAddZero(x, y), pure.FMulZero(x, y), pure.FmaZero(x, y, z),
	}
	for i := pure.NotAndLeft; i <= pure.ImpliesFalse; i++ {
		laws = append(laws, i.Of(p, q))
	}
	return laws
}

func TestBuiltInLawsHoldInRandomModels(t *testing.T) {
	applied := map[string]bool{}
	for seed := range puretest.Rounds(1500) {
		m := puretest.Model(seed)
		for _, l := range randomLaws(puretest.NewGenerator(seed)) {
			if !m.Holds(l.Curried(0).Conclusion()) {
				t.Fatalf("%s fails in model %d at %v", l.Name(), m, l.Args())
			}
			applied[l.Name()] = applied[l.Name()] || m.Holds(logic.And(l.Premises()...))
		}
	}
	for name, ever := range applied {
		if !ever {
			t.Errorf("the premises of %s never held", name)
		}
	}
}

// corrupter changes a subterm of a formula, or one step of a proof.
type corrupter struct {
	puretest.Generator
	countdown int // steps before the one that is changed
}

func (c *corrupter) term(t *logic.Term) *logic.Term {
	args := t.Args()
	if len(args) == 0 || t.Op() != logic.OpLambda && c.IntN(3) == 0 {
		return c.Term(t.Sort(), c.IntN(2))
	}
	i := c.IntN(len(args))
	args[i] = c.term(args[i])
	return t.With(args...)
}

func (c *corrupter) proof(p *pure.Proof) *pure.Proof {
	formula, at, name, law := p.Formula(), p.At(), p.Name(), p.Law()
	hypotheses, weights, sub := p.Hypotheses(), p.Weights(), p.Subproofs()
	if c.countdown--; c.countdown == -1 {
		switch kind := c.IntN(4); {
		case kind == 0 && len(sub) > 0:
			return sub[c.IntN(len(sub))]
		case kind == 1 && len(sub) > 1:
			slices.Reverse(sub)
		case len(weights) > 0:
			weights[c.IntN(len(weights))] = big.NewInt(c.Int64N(5) - 2)
		case len(hypotheses) > 0:
			hypotheses = hypotheses[1:]
		case at != nil:
			at = c.term(at)
		case name != "":
			name = "i"
		case formula != nil:
			formula = c.term(formula)
		default:
			laws := randomLaws(c.Generator)
			law = laws[c.IntN(len(laws))]
		}
	}
	for i := range sub {
		sub[i] = c.proof(sub[i])
	}
	switch p.Step() {
	case pure.StepHave:
		return pure.Have(formula, sub[0], sub[1])
	case pure.StepCases:
		return pure.Cases(formula, sub[0], sub[1])
	case pure.StepIntro:
		return pure.Intro(name, sub[0])
	case pure.StepSuppose:
		return pure.Suppose(sub[0])
	case pure.StepBoth:
		return pure.Both(sub[0], sub[1])
	case pure.StepUse:
		return pure.Use(law, sub[:len(sub)-1], sub[len(sub)-1])
	case pure.StepInstance:
		return pure.Instance(formula, at, sub[0], sub[1])
	case pure.StepChoose:
		return pure.Choose(formula, name, sub[0])
	case pure.StepContra:
		return pure.Contra(sub[0])
	case pure.StepAbsurd:
		return pure.Absurd(formula, sub[0])
	case pure.StepArith:
		return pure.Arith(hypotheses, sub[0])
	case pure.StepFarkas:
		return pure.Farkas(hypotheses, weights)
	}
	return p
}

func TestCorruptedProofsAreRefusedOrStillTrue(t *testing.T) {
	refused, accepted := 0, 0
	for seed := range puretest.Rounds(1000) {
		g := puretest.NewGenerator(seed)
		facts, goal := []*logic.Term{g.Term(logic.Bool, 4), g.Term(logic.Bool, 4), g.Term(logic.Bool, 3)}, g.Term(logic.Bool, 4)
		proof := solver.Prove(facts, goal, 2000, solver.NewBudget(2000))
		for attempt := 0; proof != nil && attempt < 20; attempt++ {
			c := &corrupter{g, g.IntN(12)}
			claim := append(slices.Clone(facts), goal)
			i := g.IntN(len(claim))
			claim[i] = c.term(claim[i])
			used, err := pure.Check(claim[:len(facts)], claim[len(facts)], c.proof(proof))
			if err != nil {
				refused++
				continue
			}
			accepted++
			for m := range puretest.Model(10) {
				if theorem := logic.Implies(logic.And(used...), claim[len(facts)]); !m.Holds(theorem) {
					t.Fatalf("seed %d: accepted %v, which is false in model %d", seed, theorem, m)
				}
			}
		}
	}
	if refused < 1000 || accepted < 100 {
		t.Errorf("%d refused and %d accepted are too few to tell", refused, accepted)
	}
}
