package diagnose

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/internal/search"
	"lgtm/kernel/lang"
	"lgtm/kernel/puretest"
	"lgtm/kernel/rules"
)

// diagnosed searches for a proof of a changed spec with the samples of the true one. It is nil if there is a proof.
func diagnosed(t *testing.T, spec *lang.Spec, change func(*lang.Spec)) *Diagnosis {
	t.Helper()
	changed := *spec
	change(&changed)
	claim, err := rules.NewClaim(&changed)
	if err != nil {
		t.Fatal(err)
	}
	outcome := search.Prove(claim, nil, refute.Samples(spec, search.SampleCount))
	if outcome.Failure == nil {
		return nil
	}
	return Of(claim, outcome, refute.Extent{})
}

// withoutRequires leaves what the types say.
func withoutRequires(spec *lang.Spec) {
	all, implied := spec.Requires, spec.Implied
	spec.Requires, spec.Implied = nil, nil
	for n, i := range implied {
		spec.Requires, spec.Implied = append(spec.Requires, all[i]), append(spec.Implied, n)
	}
}

// withIdleInvariants gives each loop an invariant that says nothing, for which the search guesses no closed form.
func withIdleInvariants(spec *lang.Spec) {
	for c, loop := range spec.Loops() {
		if loop.Number == 0 || c.Pos.File.BuiltIn {
			continue
		}
		hint := lang.Hint{Kind: lang.Invariant, Pos: c.Pos, Func: loop.Func, Loop: c, Body: &lang.Expr{Op: lang.BoolLit, Type: lang.Bool, Bool: true}}
		for _, v := range loop.Variables {
			if v.Value != nil && v.Value.Op == lang.Var {
				hint.Params = append(hint.Params, lang.Param{Name: v.Value.Name, Type: v.Value.Type})
			}
		}
		spec.Hints = append(slices.Clip(spec.Hints), hint)
	}
}

func wantOwnNames(t *testing.T, spec *lang.Spec, d *Diagnosis) {
	t.Helper()
	text := strings.Join(slices.Concat([]string{d.Hazard, d.Goal}, d.Facts, d.Names, []string{d.Samples, d.Cause}, d.State, d.Paste, []string{d.Use}), "\n")
	if names := puretest.LoweredNames(spec, text+"\n"+d.Lemma+d.Formula+"\n"+strings.Join(d.Given, "\n")); len(names) > 0 || d.Pos.IsRoutine() {
		t.Errorf("it shows %q at %v:\n%s", names, d.Pos, text)
	}
	hints := []string{d.Use}
	for _, hint := range d.Paste {
		if strings.HasPrefix(hint, "measure") {
			hints = append(hints, strings.Replace(hint, "...", "0", 1))
		} else if !strings.HasPrefix(hint, "@spec") {
			hints = append(hints, strings.Replace(hint, "...", "True", 1))
		}
	}
	if err := puretest.Pasted(spec, hints, d.Lemma); err != nil {
		t.Errorf("%v, after pasting %q and:\n%s", err, hints, d.Lemma)
	}
}

func TestUnknownsOfArrayKernelsHaveTheirOwnNames(t *testing.T) {
	paths, _ := filepath.Glob("../../../casestudies/arrays/*.py")
	if len(paths) == 0 {
		t.Fatal("there are no kernels")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			file, errs := front.NewLoader().Load(path)
			if len(file.Specs) == 0 {
				t.Fatal(errs)
			}
			spec, unknowns := file.Specs[0], 0
			changes := []func(*lang.Spec){withoutRequires}
			if os.Getenv("LGTM_LONG") != "" || filepath.Base(path) == "bucket_slots.py" { // the others take seconds to fail
				changes = append(changes, withIdleInvariants)
			}
			for _, change := range changes {
				if d := diagnosed(t, spec, change); d != nil {
					unknowns++
					wantOwnNames(t, spec, d)
				}
			}
			if unknowns == 0 {
				t.Error("each weaker spec has a proof")
			}
		})
	}
}

const scaled = `import numpy as np
from numpy.typing import NDArray
from lgtm import ensures, requires, spec
from lgtm.arrays import Matrix
def corner(t, a):
    if t[0, 0] == -1000:
        return 0
    return t[0, 0] * a.sum()
@spec
def s(t: Matrix[np.int64], a: NDArray[np.int64]) -> None:
    requires(t.shape[0] > 0 and t.shape[1] > 0)
    r = corner(t, a)
    ensures(r == r)
`

func TestAnOverflowInARoutineIsNamedAtItsCall(t *testing.T) {
	spec := claimOf(t, scaled).Spec
	d := diagnosed(t, spec, func(*lang.Spec) {})
	if wantOwnNames(t, spec, d); d.Pos.Line != 8 || !strings.Contains(d.Hazard, "fits int64") ||
		!strings.Contains(d.Samples, "as far from zero as -1000 (line 6).") {
		t.Errorf("the diagnosis is %+v", d)
	}
}

func TestALemmaTakesAMatrixFlat(t *testing.T) {
	spec := claimOf(t, strings.Replace(scaled, "t[0, 0] * a.sum()", "t[0, 0]", 1)).Spec
	const lemma = "@spec\ndef flat(items: list[int]) -> None:\n    ensures(len(items) >= 0)\n"
	if err := puretest.Pasted(spec, []string{"use(lambda: flat(t))"}, lemma); err != nil {
		t.Error(err)
	}
}
