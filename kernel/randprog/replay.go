package randprog

import (
	"errors"
	"testing/fstest"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// Load returns the program's Spec. Its first component runs Function.
func (p Program) Load() (*lang.Spec, error) {
	file, faults := front.NewLoader().LoadSource("random.py", fstest.MapFS{"random.py": {Data: []byte(p.Source)}})
	if len(faults) > 0 {
		return nil, faults[0]
	}
	return file.Specs[0], nil
}

// Outcome is how a run ended in the interpreter.
type Outcome struct {
	Failed bool
	Result lang.Value
	Args   []lang.Value // as the run left them
}

// Run runs f in the interpreter, and reports whether it ended within so many steps.
func Run(f *lang.Func, input []lang.Value, steps int) (Outcome, bool) {
	args := interp.FromLangAll(input)
	result, err := interp.NewMachine(steps).Call(f, args)
	if err != nil {
		var failure *interp.Failure
		return Outcome{Failed: true}, errors.As(err, &failure) && failure.Cause != interp.Endless
	}
	return Outcome{Result: result.Lang(f.Result), Args: interp.LangArgs(f.Params, args)}, true
}

// Check runs a spec in the interpreter, and reports whether the input breaks it within so many steps.
func Check(spec *lang.Spec, input []lang.Value, steps int) (breach Breach, broken bool) {
	run := interp.NewMachine(steps).RunSpec(spec, interp.FromLangAll(input))
	if run.Status != interp.Fails {
		return Breach{}, false
	}
	return Breach{run.Failure.Pos, uint8(run.Phase), run.Component, run.Index, run.Steps}, true
}

// Breach says where an input breaks a spec, as the fields of kernel.Counterexample do.
type Breach struct {
	Pos       lang.Pos
	Phase     uint8
	Component int
	Index     []int64
	Steps     int
}
