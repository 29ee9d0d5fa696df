package kernel

import (
	"slices"
	"testing"

	"lgtm/kernel/internal/search"
	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

func TestAFaultThatNeedsALongInputIsRefuted(t *testing.T) {
	file, _ := NewVerifier().Load("internal/refute/testdata/long_inputs.py")
	claim, err := rules.NewClaim(file.Specs[slices.IndexFunc(file.Specs, func(s *lang.Spec) bool { return s.Name == "in_a_long_row" })])
	if err != nil {
		t.Fatal(err)
	}
	if r := unproved(claim, search.Outcome{Failure: &search.Failure{Reason: "no proof"}}); r.Verdict != Refuted {
		t.Errorf("it is %s: %+v", r.Verdict, r.Open)
	}
}
