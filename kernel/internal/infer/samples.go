package infer

import (
	"math/rand/v2"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// Samples runs the spec on each input, to give values to its results too.
func Samples(blank *model.Sample, claim *rules.Claim, inputs [][]interp.Value) []*model.Sample {
	var all []*model.Sample
	for _, args := range inputs {
		run := interp.NewMachine(sampleBudget).RunSpec(claim.Spec, args)
		if run.Status != interp.Holds {
			continue
		}
		sample := blank
		for _, s := range claim.Symbols() {
			if v, ok := run.Env.Lookup(s.Name); ok {
				sample = sample.WithValue(s.Name, v)
			}
		}
		for i, r := range claim.Runs {
			if r.Result != nil && r.Component.Name == "" {
				sample = sample.WithValue(r.Result.Name, run.Results[i])
			}
		}
		all = append(all, sample)
	}
	return all
}

const sampleBudget = 2_000_000

// Blotted is inputs with telling junk in the lists that are only room for an output: items
// that are all equal, and far from any index. No fact about such junk then passes by luck.
func Blotted(claim *rules.Claim, inputs [][]interp.Value) [][]interp.Value {
	formulas := logic.And(rules.Holding(slices.Concat(claim.Requires, claim.Ensures))...)
	blotted := mapped(inputs, slices.Clone)
	for p, param := range claim.Params {
		list, _ := claim.Scope.Env.Lookup(param.Name)
		if !param.List || param.Sort != logic.Int || readsItems(formulas, param) || slices.ContainsFunc(claim.Runs, func(r rules.Run) bool { return slices.Contains(r.Args, list) }) {
			continue
		}
		for n, args := range blotted {
			args[p] = interp.List(slices.Repeat([]interp.Value{interp.Int([]int64{0, 97, -97}[n%3])}, len(args[p].Block().Items)))
		}
	}
	return blotted
}

// Hollowed is inputs with zeros for about half the items of each list of integers that the precondition
// does not read. The branches that a zero takes are then as well tried as the others.
func Hollowed(claim *rules.Claim, inputs [][]interp.Value) [][]interp.Value {
	hollowed := mapped(inputs, slices.Clone)
	random := rand.New(rand.NewPCG(1, 1))
	for p, param := range claim.Params {
		if !param.List || param.Sort != logic.Int || readsItems(logic.And(rules.Holding(claim.Requires)...), param) {
			continue
		}
		for _, args := range hollowed {
			args[p] = interp.List(mapped(args[p].Block().Items, func(item interp.Value) interp.Value {
				return []interp.Value{item, interp.Int(0)}[random.IntN(2)]
			}))
		}
	}
	return hollowed
}

func readsItems(t *logic.Term, list logic.Symbol) bool {
	return algebra.Contains(t, func(u *logic.Term) bool { return u.Op() == logic.OpApp && u.Symbol() == list })
}
