package coq

import (
	"os"
	"strings"
	"testing"

	"lgtm/export/internal/coqc"
)

func TestRulesAndProofsByHandAssumeNothingElse(t *testing.T) {
	builder := certificateBuilder(t, nil)
	claims := []coqc.Claim{
		{Module: "LGTM.Structural", Theorems: strings.Fields("WpNest Product Conseq Frame SeqU Focus Subst")},
		{Module: "LGTM.Lockstep", Theorems: strings.Fields("Ret Read Asn Fr Alc Malloc MFree Let_ If Len AsnArr ReadArr Resize")},
		{Module: "LGTM.Loops", Theorems: strings.Fields("SeqU1 SeqU2 For For_overlapping While While_overlapping")},
		{Module: "LGTM.Evaluator", Theorems: strings.Fields("run_func_sound run_func_complete run_func_stuck")},
		{Module: "Examples.PaddedSum", Theorems: []string{"total_is_sum"}},
		{Module: "Examples.Countdown", Theorems: strings.Fields("count_is_sum shifted through_scratch_spec push_and_show_spec first_of_all")},
		{Module: "Examples.Midpoint", Theorems: strings.Fields("exact_midpoint_spec midpoint_between rounded_midpoint_spec")},
	}
	for _, claim := range claims {
		if name, isExample := strings.CutPrefix(claim.Module, "Examples."); isExample {
			text, err := os.ReadFile("../../../coqlib/examples/" + name + ".v")
			if err != nil {
				t.Fatal(err)
			}
			builder.Add(coqc.Source{Module: claim.Module, Text: string(text)})
		}
	}
	for i, finding := range builder.Check(claims).Findings {
		if finding.Err != nil {
			t.Errorf("%s: %v", claims[i].Module, finding.Err)
		}
	}
}
