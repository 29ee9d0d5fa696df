package refute

import (
	"slices"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

const reachBudget = 10_000_000

// Unreached gives the list parameters that are empty, and those of the loops that are never
// entered, on the inputs and on as many others that meet the precondition as it can find.
func Unreached(spec *lang.Spec, loops []*lang.Cmd, inputs [][]interp.Value) (lists []string, idle []*lang.Cmd) {
	for _, p := range spec.Params {
		if p.Type.IsList() {
			lists = append(lists, p.Name)
		}
	}
	s, idle := newSearch(spec, reachBudget), slices.Clone(loops)
	s.machine.Entered = map[*lang.Cmd]bool{}
	styles := append([]style{longStyle(spec), rich, large, degenerate}, aroundConstants(spec)...)
	for i := 0; len(lists)+len(idle) > 0 && (s.left > 0 || i < len(inputs)); i++ {
		var args []interp.Value
		if i < len(inputs) {
			args = inputs[i]
		} else if args = s.meeting(&styles[i%len(styles)], attemptBudget); args == nil {
			continue
		}
		for j, arg := range args {
			if list := arg.Block(); list != nil && len(list.Items) > 0 {
				lists = slices.DeleteFunc(lists, func(name string) bool { return name == spec.Params[j].Name })
			}
		}
		// The precondition of an input with large constants may alone cost more than a run's budget.
		s.breaks(args, max(runBudget, s.left))
		idle = slices.DeleteFunc(idle, func(loop *lang.Cmd) bool { return s.machine.Entered[loop] })
	}
	return lists, idle
}
