package export_test

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"lgtm/export"
	"lgtm/kernel/variants"
)

type twinResult struct {
	File, Spec, Verdict, Coq string
	Assumes                  []string
	Message                  string `json:"coq_message"`
}

// verifyTwins gives the result for the own spec of each twin.
func verifyTwins(t *testing.T, twins []variants.Twin, withCoq bool) []twinResult {
	dir, paths := t.TempDir(), make([]string, len(twins))
	for i, twin := range twins {
		paths[i] = filepath.Join(dir, strings.ReplaceAll(twin.Study, "/", "_"))
		if err := os.WriteFile(paths[i], []byte(twin.Source), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var out, complaints bytes.Buffer
	session := export.Session{Out: &out, Err: &complaints, Jobs: runtime.NumCPU(), JSON: true}
	session.Verify(t.Context(), paths, nil, withCoq)
	var report struct{ Results []twinResult }
	if err := json.Unmarshal(out.Bytes(), &report); err != nil {
		t.Fatal(err, &complaints)
	}
	results := make([]twinResult, len(twins))
	for i, twin := range twins {
		for _, r := range report.Results {
			if r.File == paths[i] && r.Spec == twin.Spec {
				results[i] = r
			}
		}
		if len(results[i].Assumes) != 1 {
			t.Fatalf("%s has no verdict with exact floats\n%s", twin.Study, &out)
		}
	}
	return results
}

// A twin need not be true, since integers have laws that rationals lack.
func TestExactTwinsAreProvedAndAccepted(t *testing.T) {
	twins := variants.Twins(t, variants.Studies(t, "table", "beyond", "outputs", "stages", "idioms"))
	var proved []variants.Twin
	for i, r := range verifyTwins(t, twins, false) {
		if r.Verdict == "proved" {
			proved = append(proved, twins[i])
		} else {
			t.Logf("%s: %s", twins[i].Study, r.Verdict)
		}
	}
	t.Logf("%d of %d twins are proved", len(proved), len(twins))
	if len(twins) < 50 || 100*len(proved) < 95*len(twins) {
		t.Error("that is too few")
	}

	if _, err := exec.LookPath("coqc"); err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(proved), func(i, j int) { proved[i], proved[j] = proved[j], proved[i] })
	proved = proved[:min(len(proved), variants.Size(6, len(proved)))]
	for i, r := range verifyTwins(t, proved, true) {
		if r.Coq != "accepted" {
			t.Errorf("%s: coq %s\n%s", proved[i].Study, r.Coq, r.Message)
		}
	}
}
