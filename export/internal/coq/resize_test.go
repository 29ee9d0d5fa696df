package coq

import (
	"slices"
	"strings"
	"testing"

	"lgtm/export/internal/coqc"
	"lgtm/kernel"
	"lgtm/kernel/lang"
	"lgtm/kernel/puretest"
)

func TestCoqAcceptsProofsOfKernelsThatResize(t *testing.T) {
	chosen := []string{"no_cell_counts", "splitting", "by_a_lemma_once", "of_doubles", "of_rationals"}
	v := kernel.NewVerifier()
	var results []*kernel.Result
	for _, spec := range puretest.LowerResizes(specsIn(t, "../../../kernel/testdata/resizing.py")) {
		if slices.Contains(chosen, spec.Name) || scaled(1) > 1 {
			results = append(results, v.Verify(spec))
		}
	}
	builder := certificateBuilder(t, results)
	for _, r := range results {
		if _, err := builder.Build(moduleInTest(r)); err != nil {
			t.Errorf("%s: %v", r.Spec.Name, err)
		}
	}
	if len(results) < len(chosen) {
		t.Errorf("only %d specs were found", len(results))
	}
}

const pushProof = `Theorem pushing_by_hand : pushing_goal.
Proof.
  unfold pushing_goal, spec_triple. intros first second p1 p2 p3 p4 H1.
  assert (0 <= len first) by (unfold len; lia).
  xin <<1>>: xsteps. split; [apply len_put | apply len_resize]; lia.
Qed.
`

func TestAGoalByHandAsksNoResizedOutputToKeepItsLength(t *testing.T) {
	spec := puretest.LowerResizes(specsIn(t, "testdata/pushing.py"))[0]
	goal, err := HandGoal(spec)
	if err != nil {
		t.Fatal(err)
	}
	if text := string(goal); !strings.Contains(text, "len b = len second") || strings.Count(text, "len a = ") != 1 {
		t.Errorf("the goal is\n%s", goal)
	}
	builder := certificateBuilder(t, nil)
	builder.Add(coqc.Source{Module: GoalsPrefix + ".pushing", Text: string(goal)})
	acceptCertificate(t, builder, HandModule(spec), scaffoldHeader(t, spec)+pushProof)
	acceptCertificate(t, builder, "Hand.pushing", certificateOf(t, kernel.NewVerifier().Verify(spec)))
}

func scaffoldHeader(t *testing.T, spec *lang.Spec) string {
	scaffold, err := Scaffold(spec, GoalsPrefix+"."+spec.Name)
	if err != nil {
		t.Fatal(err)
	}
	header, _, _ := strings.Cut(scaffold, "Theorem ")
	return header
}
