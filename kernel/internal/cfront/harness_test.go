package cfront_test

import (
	"fmt"
	"slices"
	"strings"
	"testing/fstest"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

const (
	imports = "from lgtm import ensures, load_c, record, requires, spec\n\nlib = load_c(\"k.c\")\n\n\n"
	headers = "#include <assert.h>\n#include <limits.h>\n#include <math.h>\n#include <stdbool.h>\n#include <stdlib.h>\n#include <string.h>\n"

	runSteps  = 1_000_000
	junkItems = 1 << 10
)

// load reads the specs in python, for which lib holds the functions in c.
func load(python, c string) ([]*lang.Spec, *front.Error) {
	files := fstest.MapFS{"k.py": {Data: []byte(imports + python)}, "k.c": {Data: []byte(c)}}
	file, faults := front.NewLoader().LoadSource("k.py", files)
	if i := slices.IndexFunc(faults, func(e front.Error) bool { return !e.Warning }); i >= 0 {
		return nil, &faults[i]
	}
	return file.Specs, nil
}

// run runs a spec on arguments in JSON. Fresh memory holds ones.
func run(spec *lang.Spec, texts []string) *interp.Run {
	args, err := interp.ParseShapes(spec.Signature, spec.Params, texts)
	if err != nil {
		panic(err)
	}
	for i, param := range spec.Params {
		if spec.Signature != nil && slices.Contains(spec.Signature.Arbitrary, param.Name) {
			junk, _ := interp.ParseJSON("1", param.Type.Elem())
			args[i] = interp.List(slices.Repeat([]interp.Value{junk}, junkItems))
		}
	}
	return interp.NewMachine(runSteps).RunSpec(spec, args)
}

// numbered repeats a format, in which %[1]d counts from 1 and %[2]d is one less.
func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i+1, i)
	}
	return text.String()
}
