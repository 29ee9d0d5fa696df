package kernel_test

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"lgtm/kernel"
	"lgtm/kernel/lang"
	"lgtm/kernel/variants"
)

func TestAnUnknownSaysWhatIsInDoubtAndItsLemmaClosesIt(t *testing.T) {
	const gap = "int(x * x * x + y * y * y == z * z * z)"
	wanted := map[string]struct {
		line, what, goal, samples, paste string
		noLemma                          bool
	}{
		"read":       {line: "return a[0] +", what: "`a[" + gap + "]` is in range", goal: gap + " < len(v)", samples: "held on every sample"},
		"store":      {line: "a[at] =", what: "`a[at]` is in range", paste: "invariant(stores, 1, lambda k, a: "},
		"division":   {what: "`1000 % gap` never divides by zero", samples: "No sample is as large as 1000 (line 38)"},
		"allocation": {what: "the length `size` is not negative"},
		"guard":      {what: "`a[k + skip]` is in range", goal: "k + " + gap + " < len(v)", noLemma: true},
		"formula":    {line: "ensures(all(", what: "`v[i + " + gap + "]` is in range"},
		"conjunct":   {goal: "i * i * i + y * y * y != z * z * z or i == 0"},
		"family":     {what: "the postcondition holds"},
		"ending":     {what: "No measure", paste: "measure(halves, 1, lambda n: ...)", noLemma: true},
	}
	for i, spec := range specsOf(t, shared, "testdata/doubts.py") {
		if i%variants.Size(3, 1) != 0 {
			continue
		}
		t.Run(spec.Name, func(t *testing.T) {
			t.Parallel()
			o, want := shared.Verify(spec).Open, wanted[spec.Name]
			if o == nil || !strings.Contains(o.Pos.Text(), want.line) || !strings.Contains(o.What, want.what) || want.goal != "" && o.Goal != want.goal ||
				!strings.Contains(o.Samples, want.samples) || !strings.HasPrefix(o.Paste[0], want.paste) || strings.Contains(o.Advice, "requires") {
				t.Fatalf("the obligation is %+v", o)
			}
			if (o.Lemma == "") != want.noLemma {
				t.Fatalf("the lemma is %q", o.Lemma)
			} else if want.noLemma {
				return
			}
			if r := withLemma(t, spec, o); r.Verdict != kernel.Deferred {
				t.Errorf("%s, %+v, with:\n%s%s", r.Verdict, r.Open, o.Lemma, o.Use)
			}
		})
	}
}

// withLemma verifies a spec again, with the lemma for its open goal.
func withLemma(t *testing.T, spec *lang.Spec, o *kernel.Obligation) *kernel.Result {
	lines := slices.Insert(slices.Clone(spec.Pos.File.Lines), spec.Ensures[0].Pos.Line-1, "    "+o.Use)
	source := strings.Join(lines, "\n") + "\nfrom lgtm import use\n" + o.Lemma
	v := kernel.NewVerifier()
	file, errs := v.LoadFS("pasted.py", fstest.MapFS{"pasted.py": {Data: []byte(source)}})
	if len(errs) > 0 {
		t.Fatalf("%v, with:\n%s%s", errs, o.Lemma, o.Use)
	}
	return v.Verify(file.Specs[slices.Index(spec.Pos.File.Specs, spec)])
}

func TestAFalseHintComesWithItsSample(t *testing.T) {
	for _, spec := range specsOf(t, shared, "testdata/wronghints.py") {
		o := shared.Verify(spec).Open
		if isFalse := strings.Contains(o.What, "is false"); isFalse && (!strings.Contains(strings.Join(o.State, "; "), "v = [") || o.Lemma != "") {
			t.Errorf("%s: %+v", spec.Name, o)
		} else if !isFalse && (!slices.Equal(o.State, []string{"r = 9"}) || !slices.Equal(o.Paste, []string{"invariant(tripled, 1, lambda s: s != 9)"})) {
			t.Errorf("%s, whose hint is only too weak: %+v", spec.Name, o)
		}
	}
}
