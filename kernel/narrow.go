package kernel

import (
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/lang"
)

// narrowness warns of what the precondition seems to rule out, as a slip in it would.
func narrowness(spec *lang.Spec, inputs [][]interp.Value) (warnings []Error) {
	const doubt = ", so the theorem may say less than it seems to"
	lists, loops := refute.Unreached(spec, kernelLoops(spec), inputs)
	lists = slices.DeleteFunc(lists, func(name string) bool { return strings.Contains(name, "'") }) // those that the source lacks
	if len(lists) > 0 {
		message := fmt.Sprintf("no input was found that meets the precondition of %s and has an item in `%s`",
			spec.Name, strings.Join(lists, "` or `"))
		warnings = append(warnings, Error{spec.Pos, message + doubt, true})
	}
	for _, loop := range loops {
		message := fmt.Sprintf("no input was found that meets the precondition of %s and enters this loop", spec.Name)
		warnings = append(warnings, Error{loop.Pos, message + doubt, true})
	}
	return warnings
}

// kernelLoops are those of the functions that a spec runs once, or else of its families, and of all that these call.
func kernelLoops(spec *lang.Spec) (loops []*lang.Cmd) {
	kernels := subjects(spec)
	if len(kernels) == 0 {
		for _, component := range spec.Components {
			kernels = append(kernels, component.Callee)
		}
	}
	seen, described := map[*lang.Func]bool{}, spec.Loops()
	for ; len(kernels) > 0; kernels = kernels[1:] {
		if seen[kernels[0]] {
			continue
		}
		seen[kernels[0]] = true
		kernels[0].Body.Walk(func(c *lang.Cmd) {
			switch c.Kind {
			case lang.For, lang.While:
				if described[c].Number > 0 {
					loops = append(loops, c)
				}
			case lang.Call:
				kernels = append(kernels, c.Callee)
			}
		})
	}
	return loops
}
