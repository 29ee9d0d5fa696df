package kernel_test

import (
	"strings"
	"testing"

	"lgtm/kernel/lang"
	"lgtm/kernel/variants"
)

// Whether the twins are proved is tested in export, along with Coq's word on them.
func TestTwinsHaveExactValuesAndIntegerIndices(t *testing.T) {
	studies := variants.Studies(t, correct...)
	twins, floats := variants.Twins(t, studies), map[string]string{}
	for _, twin := range twins {
		spec, errs := twin.Load()
		if spec == nil || !spec.Exact {
			t.Errorf("%s: %v\n%s", twin.Study, errs, twin.Source)
			continue
		}
		var names []string
		for _, p := range spec.Params {
			if p.Type == lang.Rat || p.Type == lang.RatList {
				names = append(names, p.Name)
			}
		}
		floats[twin.Study] = strings.Join(names, " ")
		t.Log(twin.Study, names)
	}
	for study, want := range map[string]string{
		"table/csr_spmv.py": "val x", "table/rl_sum.py": "val", "table/csr_spmv_f64.py": "",
	} {
		if floats[study] != want {
			t.Errorf("the floats of %s are %q, want %q", study, floats[study], want)
		}
	}
}
