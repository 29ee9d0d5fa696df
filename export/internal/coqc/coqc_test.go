package coqc

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// workshop gives builders over one empty cache, and records what they compile.
type workshop struct {
	*testing.T
	tool     *Tool
	mutex    sync.Mutex
	compiled []string
}

func newWorkshop(t *testing.T) *workshop {
	tool, err := Find(t.Context(), "")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	must(t, err)
	t.Setenv("LGTM_CACHE", filepath.Join(t.TempDir(), "a cache"))
	return &workshop{T: t, tool: tool}
}

func (w *workshop) builder(sources ...Source) *Builder {
	b, err := NewBuilder(w.Context(), w.tool, 2, func(module string) {
		w.mutex.Lock()
		defer w.mutex.Unlock()
		w.compiled = append(w.compiled, module)
	})
	must(w.T, err)
	w.Cleanup(b.Close)
	b.Add(sources...)
	return b
}

// expect builds the last source, and checks which modules that took coqc for.
func (w *workshop) expect(sources []Source, want ...string) {
	w.Helper()
	w.compiled = nil
	_, err := w.builder(sources...).Build(sources[len(sources)-1].Module)
	must(w.T, err)
	if !slices.Equal(w.compiled, want) {
		w.Errorf("compiled %v, want %v", w.compiled, want)
	}
}

func chain() []Source {
	return []Source{
		{Module: "L.Unused", Text: "nonsense"},
		{Module: "L.A", Text: "Definition a := 1."},
		{Module: "P.B", Text: "From L Require Import A.\nDefinition b := a."},
	}
}

func TestCacheCompilesOnlyWhatChanged(t *testing.T) {
	w, sources := newWorkshop(t), chain()
	w.expect(sources, "L.A", "P.B")
	w.expect(sources)
	sources[2].Afresh = true
	w.expect(sources, "P.B")
	sources[2].Afresh = false
	sources[1].Text = "Definition a := 2."
	w.expect(sources, "L.A", "P.B")
	w.tool.identity += " upgraded"
	w.expect(sources, "L.A", "P.B")
}

func TestDamagedEntryIsCompiledAgain(t *testing.T) {
	w := newWorkshop(t)
	compiled, err := w.builder(chain()...).Build("L.A")
	must(t, err)
	must(t, os.Truncate(filepath.Join(compiled.dir, "A.vo"), 10))
	w.expect(chain(), "L.A", "P.B")
}

func TestConcurrentBuildersShareTheWork(t *testing.T) {
	w := newWorkshop(t)
	errs := make(chan error)
	const builders = 6
	for range builders {
		b := w.builder(chain()...)
		go func() {
			_, err := b.Build("P.B")
			errs <- err
		}()
	}
	for range builders {
		must(t, <-errs)
	}
	if !slices.Equal(w.compiled, []string{"L.A", "P.B"}) {
		t.Errorf("compiled %v", w.compiled)
	}
}

func TestPruneKeepsWhatIsInUseOrNotOurs(t *testing.T) {
	cache, now := store(t.TempDir()), time.Now()
	key := func(text string) string { return digest(text)[:keyLength] }
	entries := []struct {
		name string
		idle time.Duration
		kept bool
	}{
		{key("recent"), 24 * time.Hour, true},
		{key("old"), 2 * maxIdle, false},
		{key("building") + ".work1", time.Minute, true},
		{key("killed") + ".work2", 24 * time.Hour, false},
		{"notes", 2 * maxIdle, true},
	}
	add := func(name string, idle time.Duration) {
		must(t, os.Mkdir(cache.dir(name), 0o755))
		must(t, os.Chtimes(cache.dir(name), now, now.Add(-idle)))
	}
	for _, e := range entries {
		add(e.name, e.idle)
	}
	for i := range maxEntries {
		add(key(strings.Repeat("x", i)), 48*time.Hour)
	}
	cache.prune(now)
	for _, e := range entries {
		if _, err := os.Stat(cache.dir(e.name)); (err == nil) != e.kept {
			t.Errorf("%s, idle for %v: kept is %v", e.name, e.idle, err == nil)
		}
	}
	if left, _ := os.ReadDir(string(cache)); len(left) > maxEntries+1 {
		t.Errorf("%d entries are left", len(left))
	}
}

func TestCheckAcceptsOnlyAllowedAssumptions(t *testing.T) {
	const assume = "Ax" + "iom" // split, so that a search for holes finds none here
	cases := []struct {
		text, complaint string
		stage           Stage
	}{
		{"Theorem t : True. Proof. exact I. Qed.", "", 0},
		{"From Coq Require Import Classical_Prop.\nTheorem t : True \\/ ~ True. Proof. apply classic. Qed.", "", 0},
		{"Theorem t : False.\nProof. exact I. Qed.", "2 | Proof. exact I.", Compilation},
		{"Theorem other : True. Proof. exact I. Qed.", "was not found", Lookup},
		{"Theorem t : False. Ad" + "mitted.", "not allowed: M4.t", Assumptions},
		{"Module Classical_Prop. " + assume + " classic : False. End Classical_Prop.\nDefinition t := Classical_Prop.classic.",
			"not allowed: M5.Classical_Prop.classic", Assumptions},
		{"Unset Guard " + "Checking.\nFixpoint t (n : nat) : False := t n.", "assumed to be guarded", Assumptions},
		{"Require P.M7.", "requires itself", Compilation},
	}
	b := newWorkshop(t).builder()
	var claims []Claim
	for i, c := range cases {
		module := "P.M" + string(rune('0'+i))
		b.Add(Source{Module: module, Text: c.text})
		claims = append(claims, Claim{Module: module, Theorems: []string{"t"}})
	}
	audit := b.Check(claims)
	for i, c := range cases {
		var rejection *Rejection
		switch err := audit.Findings[i].Err; {
		case c.complaint == "" && err == nil:
		case c.complaint == "" || !errors.As(err, &rejection):
			t.Errorf("%q: %v", c.text, err)
		case !strings.Contains(strings.Join(strings.Fields(rejection.Message), " "), c.complaint) || rejection.Stage != c.stage:
			t.Errorf("%q: stage %d: %v", c.text, rejection.Stage, err)
		}
	}
	if !slices.Equal(audit.Axioms, []string{"classic"}) {
		t.Errorf("axioms: %v", audit.Axioms)
	}
}

func TestSilentAuditIsRefused(t *testing.T) {
	if _, err := allowedOnly(""); err == nil {
		t.Error("no output passed for no assumptions")
	}
}

func TestRequirementsIgnoreCommentsAndStrings(t *testing.T) {
	got := Requirements(`From L Require Import A
  B. (* Require No.X. (* nested *) "*)" Require No.Y. *)
Definition s := "(* "". Require No.Z. ". Require P.C.`)
	if want := []string{"L.A", "L.B", "P.C"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFindPrefersTheFlagThenTheVariableThenCoqc(t *testing.T) {
	bin := t.TempDir()
	t.Setenv("PATH", bin)
	t.Setenv("LGTM_COQC", "")
	install := func(name, script string) {
		must(t, os.WriteFile(filepath.Join(bin, name), []byte("#!/bin/sh\n"+script+"\n"), 0o755))
	}
	expect := func(flag, version string) {
		t.Helper()
		if tool, err := Find(t.Context(), flag); err != nil || tool.Version != version {
			t.Errorf("found %+v (%v), want %s", tool, err, version)
		}
	}
	if _, err := Find(t.Context(), ""); !errors.Is(err, ErrMissing) {
		t.Errorf("with no Coq: %v", err)
	}
	install("rocq", `[ "$1" = compile ] && echo The Rocq Prover, version 9.1.0`)
	expect("", "9.1.0")
	install("coqc", "echo The Coq Proof Assistant, version 8.20.1")
	expect("", "8.20.1")
	install("mine", "echo The Coq Proof Assistant, version 8.17+rc1")
	t.Setenv("LGTM_COQC", "mine")
	expect("", "8.17+rc1")
	expect("rocq", "9.1.0")
	install("other", "exit 0")
	if _, err := Find(t.Context(), "other"); err == nil {
		t.Error("a program that accepts everything passed for Coq")
	}
}
