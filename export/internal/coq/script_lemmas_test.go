package coq

import (
	"strings"
	"testing"

	"lgtm/kernel"
)

func TestCoqAcceptsLemmasOnAnyLists(t *testing.T) {
	verifier := kernel.NewVerifier()
	var results []*kernel.Result
	for _, spec := range specsIn(t, "testdata/lemmas.py") {
		r := verifier.Verify(spec)
		if r.Verdict != kernel.Proved {
			t.Fatalf("%s is %s: %+v", spec.Name, r.Verdict, r.Open)
		}
		if isLemma := strings.HasPrefix(spec.Name, "lemma_"); isLemma != (len(r.Uses) == 0) {
			t.Errorf("%s uses %d lemmas", spec.Name, len(r.Uses))
		}
		results = append(results, r)
	}
	builder := certificateBuilder(t, results)
	for _, r := range results {
		acceptCertificate(t, builder, moduleInTest(r), certificateOf(t, r))
	}
}
