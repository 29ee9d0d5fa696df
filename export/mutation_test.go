package export_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"lgtm/export"
	"lgtm/kernel"
	"lgtm/kernel/variants"
)

// The mutants come from the sample that the kernel's mutation test judges. The
// quick mode leaves out most case studies, since each certificate costs coqc seconds.
func TestCoqAcceptsTheMutantsThatAreProved(t *testing.T) {
	if _, err := exec.LookPath("coqc"); err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	dir, proved := t.TempDir(), map[string]variants.Mutant{}
	folders := []string{"table", "beyond", "exact", "arrays"}
	for i, study := range variants.Studies(t, folders[:variants.Size(3, 4)]...) {
		if i%variants.Size(3, 1) != 0 {
			continue
		}
		for j, m := range variants.Mutants(t, study, variants.Size(5, 12), 0) {
			if r, _ := m.Verify(); r != nil && r.Verdict == kernel.Proved {
				path := filepath.Join(dir, fmt.Sprintf("%s_%d.py", strings.TrimSuffix(filepath.Base(study), ".py"), j))
				if err := os.WriteFile(path, []byte(m.Source), 0o600); err != nil {
					t.Fatal(err)
				}
				proved[path] = m
			}
		}
	}

	var out, complaints bytes.Buffer
	session := export.Session{Out: &out, Err: &complaints, Jobs: runtime.NumCPU(), JSON: true}
	session.Verify(t.Context(), []string{dir}, nil, true)
	var report struct {
		Results []struct {
			File, Spec, Verdict, Coq string
			Message                  string `json:"coq_message"`
		}
	}
	if err := json.Unmarshal(out.Bytes(), &report); err != nil {
		t.Fatal(err)
	}
	accepted := 0
	for _, r := range report.Results {
		switch m := proved[r.File]; {
		case r.Coq == "rejected":
			t.Errorf("%s, %s: %s is %s, but Coq says\n%s\n%s", filepath.Base(r.File), m.Change, r.Spec, r.Verdict, r.Message, m.Source)
		case r.Spec == m.Spec && r.Verdict == "proved" && r.Coq == "accepted":
			accepted++
		}
	}
	t.Logf("Coq accepts %d of the %d mutants that are proved", accepted, len(proved))
	if accepted == 0 || accepted != len(proved) {
		t.Errorf("some were not accepted\n%s", &complaints)
	}
}
