package kernel

import (
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

// Arguments are the user's own, from a value for each of spec.Params. A matrix is a list of rows.
func Arguments(spec *lang.Spec, values []lang.Value) []Named {
	if spec.Signature != nil {
		return shown(spec.Signature.Params, (*interp.Env)(nil).BindAll(spec.Params, interp.FromLangAll(values)))
	}
	named := make([]Named, len(values))
	for i, value := range values {
		named[i] = Named{Name: spec.Params[i].Name, Value: value}
	}
	return named
}

// shown leaves out the values of which env lacks a part.
func shown(shapes []lang.Shape, env *interp.Env) []Named {
	named := []Named{}
	for _, shape := range shapes {
		if value, ok := interp.Show(shape, env); ok {
			named = append(named, Named{shape.Name, value})
		}
	}
	return named
}
