package sums

import (
	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

var isFold = algebra.Is(logic.OpFold)

// surface lists the closed floats of t that are under no binder.
func surface(t *logic.Term) algebra.Terms {
	var found algebra.Terms
	t.Walk(func(u *logic.Term) bool {
		if u.Sort() == logic.Float {
			found.Add(u)
		}
		return u.Op() != logic.OpLambda
	})
	return found
}

// compareFolds closes the task, given that it follows from the formula claim
// about floats. Nothing here treats their operations as associative.
func (t task) compareFolds(claim *logic.Term) *pure.Proof {
	if !t.affordsMove() {
		return nil
	}
	replace := func(t task, atom, value *logic.Term) *pure.Proof {
		return t.compareFolds(algebra.Replace(claim, atom, value))
	}
	if proof, moved := t.expose(surface(claim), replace); moved {
		return proof
	}
	return t.unrollIn(claim, func(t task) *pure.Proof {
		if proof := t.solveWithin(t.Context, t.goal, lightEffort); proof != nil {
			return proof
		}
		return t.pairFolds(surface(claim).Where(isFold))
	})
}

// pairFolds relates the first of the folds to a later one with the same value, or else to its start.
func (t task) pairFolds(folds []*logic.Term) *pure.Proof {
	if len(folds) == 0 {
		return t.close()
	}
	a := folds[0]
	rest := func(t task) *pure.Proof { return t.pairFolds(folds[1:]) }
	for _, b := range folds[1:] {
		if !t.Passes(logic.Same(a, b)) {
			continue
		}
		laws := []pure.Law{pure.FoldExt(a.Arg(0), a.Arg(1), a.Arg(2), a.Arg(3), b.Arg(3))}
		for _, law := range append(append(laws, t.skips(a, b)...), t.skips(b, a)...) {
			if proof := t.use(law, rest); proof != nil {
				return proof
			}
		}
	}
	// A fold whose steps are all idle is a fold over nothing.
	empty := logic.Fold(logic.Zero, logic.Zero, a.Arg(2), a.Arg(3))
	always := func(value *logic.Term) *logic.Term {
		return logic.Fn("k", func(*logic.Term) *logic.Term { return value })
	}
	if idle := pure.FoldSkip(empty, a, always(logic.False), always(logic.Zero)); t.Passes(idle.Conclusion()) && t.applies(idle) {
		return byLaws(nil, emptiness(empty), idle).establish(t, rest)
	}
	return rest(t)
}

// skips proposes ways to see the fold sparse as dense without its idle steps.
func (t task) skips(sparse, dense *logic.Term) []pure.Law {
	inside, k, step := t.Enter(sparse)
	_, sofar, step := inside.EnterFloat(step)
	live, _ := algebra.Guarded(step, sofar)
	if live.Mentions(sofar.Symbol()) {
		live = logic.True
	}
	var laws []pure.Law
	for _, at := range t.placesIn(dense.Arg(3)).points(step, []level{{k, sparse.Arg(0), sparse.Arg(1)}}) {
		if !at.Mentions(sofar.Symbol()) {
			laws = append(laws, pure.FoldSkip(sparse, dense, logic.Bind(k, live), logic.Bind(k, at)))
		}
	}
	return laws
}
