package infer

import (
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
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
