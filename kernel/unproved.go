package kernel

import (
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/internal/search"
	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

// counterexample tries hard to refute a spec that has no proof from the search.
func counterexample(spec *lang.Spec) *Result {
	for _, effort := range []refute.Effort{refute.Quick, refute.Thorough} {
		if found := refute.Refute(spec, effort); found != nil {
			return refuted(spec, found)
		}
	}
	return nil
}

// unproved is the verdict where the search has failed.
func unproved(claim *rules.Claim, _ [][]interp.Value, outcome search.Outcome) *Result {
	if r := counterexample(claim.Spec); r != nil {
		return r
	}
	return &Result{Spec: claim.Spec, Verdict: Unknown, Open: obligation(claim.Spec, outcome.Failure), Attempt: outcome.Attempt}
}
