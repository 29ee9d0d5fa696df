package kernel_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lgtm/kernel"
	"lgtm/kernel/lang"
)

func specsOf(t *testing.T, v *kernel.Verifier, pattern string) []*lang.Spec {
	t.Helper()
	paths, _ := filepath.Glob(pattern)
	var specs []*lang.Spec
	for _, path := range paths {
		file, errs := v.Load(path)
		if len(errs) > 0 {
			t.Fatal(errs)
		}
		specs = append(specs, file.Specs...)
	}
	if len(specs) == 0 {
		t.Fatalf("no specs in %s", pattern)
	}
	return specs
}

func TestHintsGiveProofs(t *testing.T) {
	v := kernel.NewVerifier()
	for _, spec := range specsOf(t, v, "testdata/hints/*.py") {
		r := v.Verify(spec)
		if r.Verdict != kernel.Proved {
			t.Errorf("%s is %s: %+v", spec.Name, r.Verdict, r.Open)
		}
		if isLemma := len(spec.Components) == 0; spec.HintLines == 0 && !isLemma {
			t.Errorf("%s counts no line of hints", spec.Name)
		}
		batched := slices.ContainsFunc(spec.Hints, func(h lang.Hint) bool { return h.Kind == lang.Batch })
		if batched != (slices.Contains(r.Rules, "For") || slices.Contains(r.Rules, "While")) {
			t.Errorf("%s has batch hints: %v, but uses %v", spec.Name, batched, r.Rules)
		}
	}
}

func TestWrongHintsSayWhereTheyFail(t *testing.T) {
	for _, spec := range specsOf(t, shared, "testdata/wronghints.py") {
		r := shared.Verify(spec)
		if r.Verdict != kernel.Unknown {
			t.Errorf("%s is %s", spec.Name, r.Verdict)
			continue
		}
		_, stage, marked := strings.Cut(r.Open.Pos.Text(), "# fails: ")
		if !marked || !strings.Contains(r.Open.What, stage) || r.Open.Formula == "" || r.Open.Advice == "" {
			t.Errorf("%s: %+v at %q", spec.Name, r.Open, r.Open.Pos.Text())
		}
	}
}

func TestTheAdviceOnARebindingLeadsToAProof(t *testing.T) {
	const path = "testdata/rebound.py"
	v := kernel.NewVerifier()
	r := v.Verify(specsOf(t, v, path)[0])
	if r.Verdict != kernel.Unknown {
		t.Fatalf("%s is %s", path, r.Verdict)
	}
	code := regexp.MustCompile("`(.*) \\.\\.\\.` for `(.*) \\.\\.\\.`.*`(for .*?)`").FindStringSubmatch(r.Open.Advice)
	if code == nil {
		t.Fatalf("the advice names no rewrite: %s", r.Open.Advice)
	}
	source, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	inLoop := regexp.MustCompile(`(?m)^( {8})` + code[2] + `(.*)$`)
	rewritten := filepath.Join(t.TempDir(), "rewritten.py")
	if err := os.WriteFile(rewritten, inLoop.ReplaceAll(source, []byte("${1}"+code[1]+"${2}\n${1}"+code[3])), 0o644); err != nil {
		t.Fatal(err)
	}
	if r := v.Verify(specsOf(t, v, rewritten)[0]); r.Verdict != kernel.Proved {
		t.Errorf("the rewritten kernel is %s: %+v", r.Verdict, r.Open)
	}
}
