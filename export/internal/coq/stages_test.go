package coq

import (
	"strings"
	"testing"

	"lgtm/kernel"
)

func TestCoqAcceptsProofsAndRefutationsOfStages(t *testing.T) {
	falseIn := map[string]kernel.Phase{"arguments": kernel.InArguments, "run": kernel.InRun, "ensures": kernel.InEnsures}
	verifier := kernel.NewVerifier()
	var results []*kernel.Result
	for _, spec := range specsIn(t, "testdata/stages.py") {
		r := verifier.Verify(spec)
		prefix, _, _ := strings.Cut(spec.Name, "_")
		switch phase, isFalse := falseIn[prefix]; {
		case spec.Stages() < 2:
			t.Fatalf("%s has one stage", spec.Name)
		case !isFalse && r.Verdict != kernel.Proved:
			t.Fatalf("%s is %s: %+v", spec.Name, r.Verdict, r.Open)
		case isFalse && (r.Verdict != kernel.Refuted || r.Counterexample.Phase != phase):
			t.Fatalf("%s is %s: %+v", spec.Name, r.Verdict, r.Counterexample)
		}
		results = append(results, r)
	}
	builder := certificateBuilder(t, results)
	for _, r := range results {
		acceptCertificate(t, builder, moduleInTest(r), certificateOf(t, r))
	}
}
