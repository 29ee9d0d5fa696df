package kernel

import (
	"errors"
	"strconv"
	"strings"

	"lgtm/kernel/internal/cmain"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// runC shows the result of a C function, and then each list that it writes.
func (v *Verifier) runC(path, name string, jsonArgs []string) (Outcome, []Error) {
	run, errs := v.loader.CRun(path, name, jsonArgs)
	if run == nil {
		return Outcome{}, publicErrors(errs)
	}
	result, err := interp.NewMachine(runSteps).Call(run.Func, run.Args)
	if failure := (*interp.Failure)(nil); errors.As(err, &failure) {
		return failed("fails", failure), nil
	} else if err != nil {
		return outOfSteps, nil
	}
	env := (*interp.Env)(nil).BindAll(run.Func.Params, run.Args).Bind(lang.Returned, result)
	lines := []string{jsonOfC(run.Result, env)}
	for _, list := range cmain.Written(run.CCall, run.Func) {
		lines = append(lines, list.Name+" = "+jsonOfC(list, env))
	}
	return Outcome{strings.Join(lines, "\n"), true}, nil
}

// jsonOfC writes a struct as an object.
func jsonOfC(v lang.CValue, env *interp.Env) string {
	var fields []string
	for _, field := range v.Fields {
		if text := jsonOfC(field, env); v.Kind == lang.RecordShape {
			fields = append(fields, strconv.Quote(field.Name)+":"+text)
		} else {
			fields = append(fields, text)
		}
	}
	switch v.Kind {
	case lang.RecordShape:
		return "{" + strings.Join(fields, ",") + "}"
	case lang.TupleShape:
		return "[" + strings.Join(fields, ",") + "]"
	}
	shown, _ := interp.Show(lang.Shape{Kind: v.Kind, Value: v.Value}, env) // a run that ends has set every part
	return string(JSON(shown))
}
