package search

import (
	"slices"
	"strings"
	"testing"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/rules"
)

func claimOf(t *testing.T, study string) (*rules.Claim, [][]interp.Value) {
	t.Helper()
	file, errs := front.NewLoader().Load("../../../casestudies/" + study + ".py")
	if len(errs) > 0 {
		t.Fatal(errs)
	}
	claim, err := rules.NewClaim(file.Specs[0])
	if err != nil {
		t.Fatal(err)
	}
	return claim, refute.Samples(claim.Spec, SampleCount)
}

func TestAGuesserThatIsSwitchedOffLosesItsSpecs(t *testing.T) {
	for guesser, study := range map[string]string{
		"weakened": "outputs/dense_to_csr", "layout": "stages/csr_to_csc", "unrolled": "idioms/constant_loops", "distances": "table/spvspv",
	} {
		t.Run(guesser, func(t *testing.T) {
			t.Parallel()
			claim, inputs := claimOf(t, study)
			with := Prove(claim, nil, inputs)
			if _, err := rules.Check(claim.Spec, with.Derivations); err != nil || !slices.Contains(with.Guessers, guesser) {
				t.Errorf("with it: %v, by %v", err, with.Guessers)
			}
			if without := ProveWithout(guesser, claim, nil, inputs).Failure; without == nil || without.Crash != "" {
				t.Errorf("without it: %+v", without)
			}
		})
	}
}

func TestAnInvariantKeepsOnlyWhatItsProofUses(t *testing.T) {
	claim, inputs := claimOf(t, "stages/dense_to_sparse")
	var kept []string
	Prove(claim, nil, inputs).Attempt[2].Walk(func(n *rules.Node) {
		if step, ok := n.Step.(rules.For); ok && kept == nil && len(step.Invariant.Vars) > 0 {
			for _, fact := range step.Invariant.Facts {
				kept = append(kept, fact.String())
			}
		}
	})
	// The frames hold, and are offered, but nothing asks what lies beyond the cursor.
	if text := strings.Join(kept, "\n"); !strings.Contains(text, "ind1[k] < ind1[h]") || strings.Contains(text, "ind_buf[c]") {
		t.Errorf("the invariant is:\n%s", text)
	}
}

func TestACrashIsReportedWithItsStack(t *testing.T) {
	claim, inputs := claimOf(t, "table/sv_sum")
	claim.Runs[1].Sizes[0] = nil
	if failure := Prove(claim, nil, inputs).Failure; failure == nil || !strings.Contains(failure.Crash, "infer.EnterRun") {
		t.Errorf("the failure is %+v", failure)
	}
}
