package kernel_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"sync"
	"testing"

	"lgtm/kernel"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/internal/search"
	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
	"lgtm/kernel/variants"
)

// tally counts mutants by what CPython's tests found, and by their verdict.
type tally struct {
	sync.Mutex
	verdicts map[variants.Outcome]map[kernel.Verdict]int
	kinds    map[string]int
}

// invalid stands for the verdict on a mutant that is outside the input language.
const invalid kernel.Verdict = "invalid"

func (c *tally) add(m variants.Mutant, verdict kernel.Verdict) {
	c.Lock()
	defer c.Unlock()
	if c.verdicts[m.Outcome] == nil {
		c.verdicts[m.Outcome] = map[kernel.Verdict]int{}
	}
	c.verdicts[m.Outcome][verdict]++
	c.kinds[m.Kind]++
}

func (c *tally) count(verdict kernel.Verdict, outcomes ...variants.Outcome) (n int) {
	for _, outcome := range outcomes {
		n += c.verdicts[outcome][verdict]
	}
	return n
}

// A mutant that never ends on some input has failed a test. If it fails in no
// other way it has no counterexample, and so counts against the share that is refuted.
func TestMutantsThatFailATestAreRefuted(t *testing.T) {
	c := &tally{verdicts: map[variants.Outcome]map[kernel.Verdict]int{}, kinds: map[string]int{}}
	t.Run("each", func(t *testing.T) {
		for _, study := range varied(t) {
			t.Run(study, func(t *testing.T) {
				t.Parallel()
				searches := variants.Size(0, 2) // a search that fails is slowest on the larger kernels
				if _, inTable := paperTable[study]; inTable {
					searches = variants.Size(1, 5)
				}
				judgeMutants(t, c, variants.Mutants(t, study, variants.Size(5, 25), variants.Size(1_000, 3_000)), searches)
			})
		}
	})
	if len(c.kinds) == 0 {
		t.Skip("no mutant was made")
	}
	for _, outcome := range slices.Sorted(maps.Keys(c.verdicts)) {
		t.Logf("CPython: %-8s lgtm: %v", outcome, c.verdicts[outcome])
	}
	t.Logf("kinds: %v", c.kinds)
	refuted := c.count(kernel.Refuted, variants.Fails, variants.Diverges)
	failing := refuted + c.count(kernel.Unknown, variants.Fails, variants.Diverges)
	if refuted == 0 || 10*refuted < 9*failing {
		t.Errorf("of %d mutants that fail a test, only %d are refuted", failing, refuted)
	}
}

// judgeMutants also has the search try so many of the mutants that are refuted.
func judgeMutants(t *testing.T, c *tally, mutants []variants.Mutant, searches int) {
	var refutations []variants.Trial
	var expected []variants.Outcome
	for _, m := range mutants {
		r, _ := m.Verify()
		if r == nil {
			c.add(m, invalid)
			continue
		}
		c.add(m, r.Verdict)
		tested := fmt.Sprintf("%s; CPython: %s on %s", m.Change, m.Outcome, m.Input)
		switch broken := m.Outcome == variants.Fails || m.Outcome == variants.Diverges; {
		case r.Verdict == kernel.Proved && broken, r.Verdict == kernel.Vacuous && m.Outcome != variants.Unmet:
			t.Errorf("%s: %s\n%s", r.Verdict, tested, m.Source)
		case r.Verdict == kernel.Unknown:
			t.Logf("unknown: %s; %s", tested, r.Open.What)
		case r.Verdict == kernel.Refuted:
			trial := variants.Trial{Variant: m.Variant, Args: map[string]json.RawMessage{}}
			for i, arg := range r.Counterexample.Args {
				trial.Args[r.Spec.Params[i].Name] = kernel.JSON(arg)
			}
			if expected = append(expected, variants.Fails); r.Counterexample.Endless {
				expected[len(expected)-1] = variants.Diverges
			}
			if refutations = append(refutations, trial); len(refutations) <= searches && derivable(r.Spec) {
				t.Errorf("refuted, and yet derivable: %s\n%s", tested, m.Source)
			}
		}
	}
	for i, outcome := range variants.Replay(t, refutations) {
		if outcome != expected[i] {
			t.Errorf("CPython says %q of the counterexample %s to\n%s", outcome, refutations[i].Args, refutations[i].Source)
		}
	}
}

// derivable runs the search and the kernel alone. Verify tries a few inputs
// first, which would hide a false proof of any mutant that those inputs break.
func derivable(spec *lang.Spec) bool {
	claim, err := rules.NewClaim(spec)
	if err != nil {
		return false
	}
	var lemmas []*rules.Theorem
	for _, other := range spec.Pos.File.Specs {
		if other == spec || other.Exact != spec.Exact {
			continue
		}
		if r := kernel.NewVerifier().Verify(other); r.Verdict == kernel.Proved {
			lemmas = append(lemmas, r.Theorem)
		}
	}
	_, err = rules.Check(spec, search.Prove(claim, lemmas, refute.Samples(spec, 30)).Derivations)
	return err == nil
}

func TestTheSearchAloneDerivesACaseStudy(t *testing.T) {
	if r := verify(t, shared, "table/sv_dot.py"); r == nil || !derivable(r.Spec) {
		t.Error("derivable is false of a true spec, so it shows nothing about mutants")
	}
}
