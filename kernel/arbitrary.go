package kernel

import (
	"slices"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/lang"
	"lgtm/kernel/spelling"
)

// arbitraryContents is what np.empty has held in a counterexample. It is nil if the spec fails in the same way with
// zeros there, and with what `lgtm run` takes.
func arbitraryContents(spec *lang.Spec, found *refute.Counterexample) (held []Named) {
	if spec.Signature == nil || len(spec.Signature.Arbitrary) == 0 {
		return nil
	}
	failsAlike := func(contents func(lang.Param) interp.Value) bool {
		args := slices.Clone(found.Args)
		for i, p := range spec.Params {
			if slices.Contains(spec.Signature.Arbitrary, p.Name) {
				args[i] = contents(p)
			}
		}
		const spare = 1_000_000 // steps, to check that the contents fit their type
		run := interp.NewMachine(2*found.Steps+spare).RunSpec(spec, args)
		return run.Status == interp.Fails && *run.Failure == *found.Failure
	}
	if failsAlike(interp.Ones) && failsAlike(func(lang.Param) interp.Value { return interp.List(nil) }) {
		return nil
	}
	for n, name := range spelling.ArbitraryNames(spec) {
		i := slices.IndexFunc(spec.Params, func(p lang.Param) bool { return p.Name == spec.Signature.Arbitrary[n] })
		held = append(held, Named{name, found.Args[i].Lang(spec.Params[i].Type)})
	}
	return held
}
