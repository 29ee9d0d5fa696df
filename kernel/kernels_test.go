package kernel_test

import (
	"testing"

	"lgtm/kernel"
)

func TestKernelsOfOtherFormatsAndHabitsAreProved(t *testing.T) {
	v := kernel.NewVerifier()
	for _, spec := range specsOf(t, v, "testdata/kernels/*.py") {
		t.Run(spec.Pos.File.Path+"/"+spec.Name, func(t *testing.T) {
			t.Parallel()
			if r := v.Verify(spec); r.Verdict != kernel.Proved || r.Example == nil {
				t.Errorf("%s, with example %v: %+v", r.Verdict, r.Example, r.Open)
			}
		})
	}
}
