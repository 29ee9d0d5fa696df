package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// relate proves a goal that has sums in it but is not an equation between
// numbers. It tells the solver which of them are equal, zero or not negative.
func (t task) relate() *pure.Proof {
	if t.goal.Op() == logic.OpLe {
		if proof := t.bound(t.goal.Arg(0), t.goal.Arg(1)); proof != nil {
			return proof
		}
	}
	return t.unroll(func(t task) *pure.Proof {
		if proof := t.solveWithin(t.Context, t.goal, lightEffort); proof != nil {
			return proof
		}
		if proof := t.otherwise(); proof != nil {
			return proof
		}
		if proof := t.boundGroups(); proof != nil {
			return proof
		}
		if t.describing {
			return t.close()
		}
		return t.describe(t.remarks())
	})
}

// otherwise proves the side of a disjunction that has the sums, where the other is false.
func (t task) otherwise() *pure.Proof {
	if t.goal.Op() != logic.OpOr {
		return nil
	}
	for side, plain := range t.goal.Args() {
		if claim := t.goal.Arg(1 - side); !t.known.aggregates(plain) {
			return t.decide(plain, task.close, func(t task) *pure.Proof { return t.show(claim, task.close) })
		}
	}
	return nil
}

// show adds a fact, if it has a proof.
func (t task) show(fact *logic.Term, then next) *pure.Proof {
	why, _ := t.Prove(t.Context, fact)
	return t.have(fact, why, then)
}

// bound proves a <= b from a = b, or term by term.
func (t task) bound(a, b *logic.Term) *pure.Proof {
	if equation := logic.Eq(a, b); len(t.Samples) > 0 && t.Passes(equation) {
		if why, _ := t.Prove(t.Context, equation); why != nil {
			return t.have(equation, why, task.close)
		}
	}
	if !isSum(b) {
		return nil
	}
	lo, hi := b.Arg(0), b.Arg(1)
	zeros := logic.Fn("k", func(*logic.Term) *logic.Term { return a })
	if isSum(a) {
		return t.use(pure.SumLe(lo, hi, a.Arg(2), b.Arg(2)), task.close)
	} else if algebra.IsZero(a) {
		return byLaws(nil, pure.SumLe(lo, hi, zeros, b.Arg(2)), pure.SumZero(lo, hi, zeros)).establish(t, task.close)
	}
	return nil
}

// series is a sum for each value of a variable in [lo, hi), or one sum if lo is nil.
type series struct{ lo, hi, sum *logic.Term }

// seriesIn lists the sums of a formula that are under at most one quantifier.
func seriesIn(formula *logic.Term) []series {
	var found []series
	formula.Walk(func(u *logic.Term) bool {
		switch {
		case isSum(u):
			found = append(found, series{sum: u})
		case u.Op() == logic.OpAll || u.Op() == logic.OpAny:
			k, body := algebra.Open(u.Arg(2))
			for _, s := range seriesIn(body) {
				if !s.sum.Mentions(k.Symbol()) && (s.lo == nil || !logic.Sub(s.hi, s.lo).Mentions(k.Symbol())) {
					found = append(found, s)
				} else if s.lo == nil {
					found = append(found, series{u.Arg(0), u.Arg(1), logic.Bind(k, s.sum)})
				}
			}
		default:
			return u.Op() != logic.OpLambda
		}
		return false
	})
	return found
}

// maxRemarks bounds what is said of the sums of one goal.
const maxRemarks = 12

// remarks lists what the samples suggest about the sums of the goal.
func (t task) remarks() algebra.Terms {
	own := seriesIn(t.known.unfolded(t.goal))
	others := slices.Concat(own, seriesIn(logic.And(t.Facts...)))
	var remarks algebra.Terms
	for n, s := range own {
		// at stands for the variable of s, if it has one.
		at, sum, positions := logic.Placeholder("k", logic.Int), s.sum, t.Cursors
		if s.lo != nil {
			sum, positions = logic.Apply(s.sum, at), []*logic.Term{at}
		}
		claims := []*logic.Term{logic.Eq(sum, logic.Zero), logic.Le(logic.Zero, sum)}
		for _, other := range others[n+1:] {
			if other.lo == nil {
				claims = append(claims, logic.Eq(sum, other.sum))
				continue
			}
			for _, position := range positions {
				claims = append(claims, logic.Eq(sum, logic.Apply(other.sum, position)))
			}
		}
		for _, claim := range claims {
			if algebra.Simplify(claim).Op() == logic.OpTrue {
				continue
			}
			if s.lo != nil {
				claim = logic.All(s.lo, s.hi, logic.Bind(at, claim))
			}
			if t.Passes(claim) {
				remarks.Add(claim)
			}
		}
	}
	return remarks[:min(len(remarks), maxRemarks)]
}

// describe adds the remarks that can be proved, and closes the task.
func (t task) describe(remarks []*logic.Term) *pure.Proof {
	if len(remarks) == 0 {
		return t.close()
	}
	rest := func(t task) *pure.Proof { return t.describe(remarks[1:]) }
	t.describing = true
	why, _ := t.Prove(t.Context, remarks[0])
	if t.describing = false; why != nil {
		return t.have(remarks[0], why, rest)
	}
	return rest(t)
}
