package kernel_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"lgtm/kernel"
	"lgtm/kernel/lang"
	"lgtm/kernel/puretest"
	"lgtm/kernel/variants"
)

func TestKernelsOfOtherFormatsAndHabitsAreProved(t *testing.T) {
	v := kernel.NewVerifier()
	wantProved(t, v, specsOf(t, v, "testdata/kernels/*.py"))
}

func TestKernelsWithTheHabitsOfCAreProved(t *testing.T) {
	v := kernel.NewVerifier()
	wantProved(t, v, specsOf(t, v, "testdata/c/*.py"))
}

func TestKernelsThatResizeAreProved(t *testing.T) {
	v := kernel.NewVerifier()
	wantProved(t, v, puretest.LowerResizes(specsOf(t, v, "testdata/resizing.py")))
}

func TestKernelsOfPublicLibrariesStayProved(t *testing.T) {
	const folder = "testdata/batches/"
	unproved, err := os.ReadFile(folder + "unproved.txt")
	if err != nil {
		t.Fatal(err)
	}
	v := kernel.NewVerifier()
	var chosen []*lang.Spec
	for i, spec := range specsOf(t, v, folder+"*/*.py") {
		listed := slices.Contains(strings.Fields(string(unproved)), strings.TrimPrefix(spec.Pos.File.Path, folder))
		if !listed && i%variants.Size(3, 1) == 0 {
			chosen = append(chosen, spec)
		}
	}
	wantProved(t, v, chosen)
}

func wantProved(t *testing.T, v *kernel.Verifier, specs []*lang.Spec) {
	for _, spec := range specs {
		t.Run(spec.Pos.File.Path+"/"+spec.Name, func(t *testing.T) {
			t.Parallel()
			if r := v.Verify(spec); r.Verdict != kernel.Proved || r.Example == nil {
				t.Errorf("%s, with example %v: %+v", r.Verdict, r.Example, r.Open)
			}
		})
	}
}
