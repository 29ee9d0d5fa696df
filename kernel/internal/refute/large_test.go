package refute

import (
	"testing"

	"lgtm/kernel/internal/interp"
)

func TestFaultsAtTheConstantsOfAProgramAreFound(t *testing.T) {
	for _, spec := range specsOf(t, "testdata/long_inputs.py") {
		t.Run(spec.Name, func(t *testing.T) {
			t.Parallel()
			if found, held := Large(spec); found == nil || status(spec, found.Args) != interp.Fails {
				t.Errorf("found %v, after %+v", found, held)
			}
		})
	}
}

func TestAConstantBeyondAllInputsIsUnreached(t *testing.T) {
	spec := specsOf(t, studies+"unproved/rare_value.py")[0]
	found, held := Large(spec)
	if unreached := held.Unreached(spec); found != nil || len(unreached) != 1 || unreached[0].Int.Int64() != 1522756 {
		t.Errorf("found %v, and did not reach %v", found, unreached)
	}
}
