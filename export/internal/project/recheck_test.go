package project

import (
	"os"
	"strings"
	"testing"

	"lgtm/export/internal/coqc"
	"lgtm/kernel"
)

// This release can neither read the source of this project nor restate its
// theorem, as may happen to a project that is old enough.
func TestProjectOfAnEarlierReleaseRechecks(t *testing.T) {
	tool, err := coqc.Find(t.Context(), "")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	must(t, err)
	t.Setenv("LGTM_CACHE", t.TempDir())
	newBuilder := func() (*coqc.Builder, error) { return coqc.NewBuilder(t.Context(), tool, 2, func(string) {}) }

	const libraryFile, certificate, source = "library/Old.v", "proofs/s.v", "sources/k.py"
	tree := Tree{libraryFile: []byte("Definition holds := True.\n")}
	old := edition(tree, 1)
	tree[certificate] = []byte("From LGTM Require Import Old.\nTheorem s : holds. Proof. exact I. Qed.\n")
	tree[source] = []byte("an older language")
	manifest := Manifest{
		Version: 1, Lgtm: "0.0.1", Translation: 1,
		Results: []Result{{Source: source, Spec: "s", Verdict: kernel.Proved, Module: "Proofs.s", Theorem: "s"}},
	}
	for _, name := range tree.paths() {
		manifest.Files = append(manifest.Files, File{name, hash(tree[name])})
	}
	tree[manifestName], err = manifest.encode()
	must(t, err)
	recheck := func(edited string) *Review {
		dir := exported(t, tree)
		if edited != "" {
			put(t, dir, edited, string(tree[edited])+"\n")
		}
		review, err := Recheck(dir, newBuilder, false, false)
		must(t, err)
		return review
	}
	expect := func(edited string, cause Cause) {
		if faults := recheck(edited).AllFaults(); len(faults) != 1 || faults[0].Cause != cause {
			t.Errorf("with %q edited: %v, want %s", edited, faults, cause)
		}
	}
	expect("", AlteredLibrary)

	defer func(saved string) { releasedEditions = saved }(releasedEditions)
	releasedEditions += old + "\n"
	if r := recheck(""); len(r.AllFaults()) > 0 || !r.Claims[0].Confirmed || !strings.Contains(r.Notes[0], "lgtm 0.0.1") {
		t.Errorf("faults %v, notes %v", r.AllFaults(), r.Notes)
	}
	expect(libraryFile, AlteredLibrary)
	expect(certificate, StaleStatement)
	expect(source, StaleStatement)
}
