package kernel

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// Outcome is what running a program or a spec shows. OK is false if the run
// fails, runs out of steps, or does not meet the precondition.
type Outcome struct {
	Text string
	OK   bool
}

// runSteps bounds Run, so that a program which never ends does not hang it.
const runSteps = 500_000_000

// Run runs a program or a spec of a file on one JSON text for each parameter.
// A function in C is named as `lib.f`, or as `f` if the file is its own.
func Run(path, name string, jsonArgs []string) (Outcome, []Error) {
	return NewVerifier().Run(path, name, jsonArgs)
}

// Run is the function Run, with the search path of v.
func (v *Verifier) Run(path, name string, jsonArgs []string) (Outcome, []Error) {
	if front.NamesC(path, name) {
		return v.runC(path, name, jsonArgs)
	}
	f, spec, errs := v.loader.Function(path, name)
	if front.Failed(errs) {
		return Outcome{}, publicErrors(errs)
	}
	var params []lang.Param
	var pos lang.Pos
	var signature *lang.Signature
	if spec != nil {
		params, pos, signature = spec.Params, spec.Pos, spec.Signature
	} else {
		params, pos, signature = f.Params, f.Pos, f.Signature
	}
	args, err := interp.ParseShapes(signature, params, jsonArgs)
	if err != nil {
		return Outcome{}, append(publicErrors(errs), Error{Pos: pos, Message: err.Error()})
	}
	if spec != nil {
		return runSpec(spec, args), publicErrors(errs)
	}
	return runProgram(f, args), publicErrors(errs)
}

var outOfSteps = Outcome{Text: fmt.Sprintf("stopped: the run needs more than %d steps, or too much memory", runSteps)}

func failed(verdict string, f *interp.Failure) Outcome {
	return Outcome{Text: fmt.Sprintf("%s: %v: %s\n    %s", verdict, f.Pos, f.Reason, strings.TrimSpace(f.Pos.Text()))}
}

func runSpec(spec *lang.Spec, args []interp.Value) Outcome {
	switch run := interp.NewMachine(runSteps).RunSpec(spec, args); run.Status {
	case interp.Holds:
		return Outcome{"holds", true}
	case interp.Unmet:
		return failed("precondition not met", run.Failure)
	case interp.Fails:
		return failed("fails", run.Failure)
	}
	return outOfSteps
}

// runProgram shows the result, and then each list that the program writes.
func runProgram(f *lang.Func, args []interp.Value) Outcome {
	result, err := interp.NewMachine(runSteps).Call(f, args)
	if failure := (*interp.Failure)(nil); errors.As(err, &failure) {
		return failed("fails", failure)
	} else if err != nil {
		return outOfSteps
	}
	if f.Signature != nil {
		return shapedOutcome(f, (*interp.Env)(nil).BindAll(f.Params, args).Bind(lang.Returned, result))
	}
	lines := []string{string(jsonOf(result))}
	for i, p := range f.Params {
		if p.Written {
			lines = append(lines, p.Name+" = "+string(jsonOf(args[i])))
		}
	}
	return Outcome{strings.Join(lines, "\n"), true}
}

func shapedOutcome(f *lang.Func, env *interp.Env) Outcome {
	result, ok := interp.Show(f.Signature.Results[0], env)
	if !ok {
		return outOfSteps
	}
	written := slices.DeleteFunc(slices.Clone(f.Signature.Params), func(shape lang.Shape) bool {
		return !slices.Contains(f.Params, lang.Param{Name: shape.Value.Name, Type: shape.Value.Type, Written: true})
	})
	lines := []string{string(JSON(result))}
	for _, p := range shown(written, env) {
		lines = append(lines, p.Name+" = "+string(JSON(p.Value)))
	}
	return Outcome{strings.Join(lines, "\n"), true}
}

// JSON writes a value as `lgtm run` reads it; a float is a string.
func JSON(v lang.Value) json.RawMessage { return jsonOf(interp.FromLang(v)) }

func jsonOf(v interp.Value) json.RawMessage {
	text, _ := v.MarshalJSON() // every value has a JSON form
	return text
}
