package pure_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	. "lgtm/kernel/logic"      //nolint:revive,staticcheck // the cases should read as formulas
	. "lgtm/kernel/rules/pure" //nolint:revive,staticcheck // and as proofs
)

var (
	i, k, n  = Var("i", Int), Var("k", Int), Var("n", Int)
	p, q     = Var("p", Bool), Var("q", Bool)
	x        = Var("x", Float)
	goodness = Fn("k", good)
	all      = All(Zero, n, goodness)
	some     = Any(Zero, n, goodness)
	loose    = goodness.Arg(0)
	done     = Assumption()
)

func good(k *Term) *Term { return App(Symbol{Name: "good", Sort: Bool, Arity: 1}, k) }

func list(ts ...*Term) []*Term { return ts }

func weigh(hypotheses []*Term, weights ...int64) *Proof {
	var numbers []*big.Int
	for _, w := range weights {
		numbers = append(numbers, big.NewInt(w))
	}
	return Farkas(hypotheses, numbers)
}

func linear(hypotheses []*Term, weights ...int64) *Proof {
	return Arith(hypotheses, weigh(hypotheses, weights...))
}

func TestAcceptsEachStep(t *testing.T) {
	huge := BigNum(new(big.Int).Lsh(big.NewInt(1), 200))
	square := Lt(Mul(Add(i, k), Sub(i, k)), Sub(Mul(i, i), Mul(k, k)))
	odd := Eq(Mul(Num(2), i), One)
	for name, c := range map[string]struct {
		facts []*Term
		goal  *Term
		proof *Proof
	}{
		"conjuncts":   {list(And(p, q)), And(q, True, p), done},
		"have":        {list(p), p, Have(And(p, p), done, done)},
		"cases":       {nil, Or(p, Not(p)), Cases(p, Use(OrLeft.Of(p, Not(p)), []*Proof{done}, done), Use(OrRight.Of(p, Not(p)), []*Proof{done}, done))},
		"instance":    {list(all), All(Zero, n, Fn("k", func(k *Term) *Term { return And(good(k), True) })), Intro("k", Instance(all, k, done, Both(done, done)))},
		"obtain":      {list(some), Not(Not(some)), Obtain(some, "k", Contra(Absurd(some, done)))},
		"choose":      {nil, Implies(p, p), Choose(all, "k", Have(Choice(all, "k"), done, Suppose(done)))},
		"curried":     {nil, Implies(p, Or(p, q)), Use(OrLeft.Of(p, q).Curried(0), nil, done)},
		"ring":        {list(square), False, linear(list(square), 1)},
		"large":       {list(Lt(huge, i), Not(Lt(huge, Sub(i, Zero)))), False, linear(list(Lt(huge, i), Not(Lt(huge, Sub(i, Zero)))), 1, 1)},
		"integrality": {list(odd), False, Arith(list(odd), Cases(Le(i, Zero), weigh(list(odd, Le(i, Zero)), -1, 2), weigh(list(odd, Not(Le(i, Zero))), 1, 2)))},
	} {
		if _, err := Check(c.facts, c.goal, c.proof); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestRefusesEachWrongStep(t *testing.T) {
	atK := Fn("h", func(h *Term) *Term { return Eq(h, k) })
	less, greater := Lt(i, n), Lt(n, i)
	power := Add(Add(i, k), Add(n, One))
	for range 6 {
		power = Mul(power, power)
	}
	for name, c := range map[string]struct {
		facts  []*Term
		goal   *Term
		proof  *Proof
		reason string
	}{
		"no proof":                {nil, True, nil, "no proof"},
		"no subproof":             {nil, True, Have(True, done, nil), "no proof"},
		"zero proof":              {nil, True, &Proof{}, "without a step"},
		"no goal":                 {nil, nil, done, "closed formula"},
		"integer fact":            {list(i), True, done, "closed formula"},
		"loose goal":              {nil, Implies(loose, loose), Suppose(done), "closed formula"},
		"loose cut":               {nil, True, Cases(loose, done, done), "closed formula"},
		"integer cut":             {nil, True, Cases(i, done, done), "closed formula"},
		"no cut":                  {nil, True, Have(nil, done, done), "closed formula"},
		"missing fact":            {list(q), p, done, "not a hypothesis"},
		"half a conjunction":      {list(p), And(p, q), done, "not a hypothesis"},
		"side of a disjunction":   {list(Or(p, q)), p, done, "not a hypothesis"},
		"circular have":           {nil, p, Have(p, done, done), "not a hypothesis"},
		"leaking case":            {nil, p, Cases(p, done, done), "not a hypothesis"},
		"leaking supposition":     {nil, And(Implies(p, p), p), Both(Suppose(done), done), "not a hypothesis"},
		"left of both":            {list(q), And(p, q), Both(done, done), "not a hypothesis"},
		"both on or":              {list(p, q), Or(p, q), Both(done, done), "not a conjunction"},
		"suppose on and":          {nil, And(p, p), Suppose(done), "not an implication"},
		"intro on any":            {nil, Any(Zero, n, Fn("k", func(*Term) *Term { return True })), Intro("k", done), "not universal"},
		"intro of a known name":   {list(good(k)), all, Intro("k", done), "not new"},
		"intro from the goal":     {nil, All(Zero, n, atK), Intro("k", Use(EqRefl(k), nil, done)), "not new"},
		"intro after suppose":     {nil, Implies(good(k), all), Suppose(Intro("k", done)), "not new"},
		"intro of no name":        {list(all), all, Intro("", done), "not new"},
		"intro of a known float":  {list(Make(OpFinite, x)), Make(OpEvery, Bind(x, Make(OpFinite, x))), Intro("x", done), "not new"},
		"instance of nothing":     {list(Within(i, Zero, n)), good(i), Instance(all, i, done, done), "not a hypothesis"},
		"instance out of range":   {list(all, Le(Zero, i)), good(i), Instance(all, i, done, done), "not a hypothesis"},
		"instance of any":         {list(some, Within(i, Zero, n)), good(i), Instance(some, i, done, done), "no instance"},
		"instance at a float":     {list(all), True, Instance(all, x, done, done), "no instance"},
		"instance at nil":         {list(all), True, Instance(all, nil, done, done), "no instance"},
		"instance at a loose one": {list(all), True, Instance(all, loose.Arg(0), done, done), "no instance"},
		"obtain from nothing":     {nil, True, Obtain(some, "k", done), "not a hypothesis"},
		"obtain from all":         {list(all), True, Obtain(all, "k", done), "not existential"},
		"obtain into the goal":    {list(some), good(k), Obtain(some, "k", done), "not new"},
		"obtain a known name":     {list(some, Not(good(k))), False, Obtain(some, "k", Absurd(good(k), done)), "not new"},
		"choose from an atom":     {nil, True, Choose(p, "k", done), "not quantified"},
		"choose into the goal":    {nil, Choice(some, "k"), Choose(some, "k", done), "not new"},
		"choose its own bound":    {nil, True, Choose(some, "n", done), "not new"},
		"contra keeps no goal":    {nil, p, Contra(done), "not a hypothesis"},
		"absurd without negation": {list(p), False, Absurd(p, done), "not a hypothesis"},
		"absurd without proof":    {list(Not(p)), False, Absurd(p, done), "not a hypothesis"},
		"zero law":                {nil, True, Use(Law{}, nil, done), "closed formula"},
		"premise skipped":         {nil, Or(p, q), Use(OrLeft.Of(p, q), nil, done), "1 premises"},
		"premise unproved":        {nil, Or(p, q), Use(OrLeft.Of(p, q), []*Proof{done}, done), "not a hypothesis"},
		"loose law":               {nil, True, Use(EqRefl(loose.Arg(0)), nil, done), "closed formula"},
		"sum outside arith":       {list(less, greater), False, weigh(list(less, greater), 1, 1), "inside Arith"},
		"weight missing":          {list(less, greater), False, linear(list(less, greater), 1), "a weight for each"},
		"arith from nothing":      {list(less), False, linear(list(less, greater), 1, 1), "not a hypothesis"},
		"arith beyond its list":   {list(less, greater), False, Arith(list(less), weigh(list(less, greater), 1, 1)), "not a hypothesis"},
		"arith on a symbol":       {list(p), True, Arith(list(p), done), "not arithmetic"},
		"arith for a float":       {list(less, greater), Eq(x, x), linear(list(less, greater), 1, 1), "not arithmetic"},
		"quantifier in arith":     {nil, True, Arith(nil, Cases(all, done, done)), "not arithmetic"},
		"product law in arith":    {nil, True, Arith(nil, Use(SquareNonneg(i), nil, done)), "not arithmetic"},
		"sum with a variable":     {list(less, greater), False, linear(list(less, greater), 1, 2), "do not contradict"},
		"sum that is zero":        {list(Le(i, n), Le(n, i)), False, linear(list(Le(i, n), Le(n, i)), 1, 1), "do not contradict"},
		"negated strict bound":    {list(Not(less), Le(i, n)), False, linear(list(Not(less), Le(i, n)), 1, 1), "do not contradict"},
		"sum that is positive":    {list(Le(Zero, One)), False, linear(list(Le(Zero, One)), 1), "do not contradict"},
		"negative weight":         {list(Le(Zero, One)), False, linear(list(Le(Zero, One)), -1), "cannot have weight"},
		"weight on a difference":  {list(Ne(One, Zero)), False, linear(list(Ne(One, Zero)), 1), "do not contradict"},
		"different products":      {list(Lt(Mul(i, i), Mul(i, k))), False, linear(list(Lt(Mul(i, i), Mul(i, k))), 1), "do not contradict"},
		"zero term":               {list(Lt(new(Term), i)), False, linear(list(Lt(new(Term), i)), 1), "malformed"},
		"endless product":         {list(Lt(power, power)), False, linear(list(Lt(power, power)), 1), "too large"},
	} {
		if _, err := Check(c.facts, c.goal, c.proof); err == nil || !strings.Contains(err.Error(), c.reason) {
			t.Errorf("%s: got %v, want %q", name, err, c.reason)
		}
	}
}

func TestReportsTheFactsUsed(t *testing.T) {
	facts := list(some, And(Lt(i, n), q), p, Le(Zero, i), all)
	used, err := Check(facts, Implies(p, And(p, good(i))), Suppose(Instance(all, i, done, done)))
	if want := list(facts[1], facts[3], facts[4]); err != nil || !slices.Equal(used, want) {
		t.Errorf("used %v, %v; want %v", used, err, want)
	}
}
