package coq

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lgtm/export/internal/coqc"
	"lgtm/kernel"
	"lgtm/kernel/lang"
)

// exactTwin is a copy of a file of testdata in which every spec has exact floats.
func exactTwin(t *testing.T, name string) string {
	t.Helper()
	source, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	twin := strings.ReplaceAll(string(source), "@spec\n", "@spec(floats=\"exact\")\n")
	return filepath.Join(writeSources(t, map[string]string{name: twin}), name)
}

// acceptAll has Coq check and audit the certificates of the results.
func acceptAll(t *testing.T, results []*kernel.Result) {
	t.Helper()
	var claims []coqc.Claim
	for _, r := range results {
		claims = append(claims, coqc.Claim{Module: moduleInTest(r), Theorems: []string{theoremOf(t, r)}})
	}
	for i, err := range certificateBuilder(t, results).CheckTogether(claims) {
		if err != nil {
			t.Errorf("%s: %v", claims[i].Module, err)
		}
	}
}

func theoremOf(t *testing.T, r *kernel.Result) string {
	t.Helper()
	module, err := Certificate(r, moduleInTest(r), moduleInTest)
	if err != nil {
		t.Fatal(err)
	}
	return module.Theorem
}

func TestCoqAcceptsDivisionInBothModes(t *testing.T) {
	verifier := kernel.NewVerifier()
	var results []*kernel.Result
	for _, spec := range specsIn(t, "testdata/division.py") {
		r, want := verifier.Verify(spec), kernel.Proved
		if strings.HasPrefix(spec.Name, "false_") {
			want = kernel.Refuted
		}
		if r.Verdict != want {
			t.Fatalf("%s is %s: %+v", spec.Name, r.Verdict, r.Open)
		}
		results = append(results, r)

		text := certificateOf(t, r)
		heading, _, _ := strings.Cut(text, "\n")
		remarked := strings.Count(text, fmt.Sprintf("%s\nTheorem ", Comment(exactRemark)))
		if strings.Contains(heading, lang.ExactFloats) != spec.Exact || (remarked == strings.Count(text, "\nTheorem ")) != spec.Exact {
			t.Errorf("%s misstates what it assumes:\n%s", spec.Name, text)
		}
	}
	acceptAll(t, results)
}

// Lemmas, stages and refutations each have their own cases for exact floats.
func TestCoqAcceptsExactTwins(t *testing.T) {
	var results []*kernel.Result
	verifier := kernel.NewVerifier()
	for _, spec := range specsIn(t, exactTwin(t, "lemmas.py"), exactTwin(t, "stages.py"), exactTwin(t, "refuted.py")) {
		if text, _, _ := Statement(spec); strings.Contains(text, "Exact.") {
			results = append(results, verifier.Verify(spec))
		}
	}
	if len(results) < 6 {
		t.Errorf("only %d specs have floats", len(results))
	}
	acceptAll(t, results)
}
