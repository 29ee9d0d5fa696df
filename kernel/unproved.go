package kernel

import (
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/internal/search"
	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

// counterexample tries hard to refute a spec that has no proof from the search.
func counterexample(spec *lang.Spec) *Result {
	if found := refute.Hard(spec); found != nil {
		return refuted(spec, found)
	}
	return nil
}

// unproved is the verdict where the search has failed.
func unproved(claim *rules.Claim, outcome search.Outcome) *Result {
	if r := counterexample(claim.Spec); r != nil {
		return r
	}
	found, large := refute.Large(claim.Spec)
	if found != nil {
		return refuted(claim.Spec, found)
	}
	return &Result{Spec: claim.Spec, Verdict: Unknown, Open: obligation(claim, outcome, large), Attempt: outcome.Attempt}
}
