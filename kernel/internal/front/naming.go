package front

import (
	"maps"
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// naming records the variables of the function that has just been checked, for messages.
func (c *checker) naming() *lang.Naming {
	n := &lang.Naming{}
	for i, p := range c.params {
		n.Params = append(n.Params, lower.ShapeOf(c.stmt.Params[i].Name, p))
	}
	for _, visible := range c.loops {
		head := lang.Head{Made: visible == nil}
		for _, name := range slices.Sorted(maps.Keys(visible)) {
			// The others are temporaries.
			if c.local(name) != nil || name == hiddenCounter {
				head.Variables = append(head.Variables, lower.ShapeOf(name, visible[name]))
			}
		}
		n.Heads = append(n.Heads, head)
	}
	for _, name := range slices.Sorted(maps.Keys(c.scope.names)) {
		if latest := c.scope.names[name].latest; latest != nil {
			n.Locals = append(n.Locals, lower.ShapeOf(name, c.code.Named(latest.root().shared, name, c.function.Pos)))
		}
	}
	return n
}
