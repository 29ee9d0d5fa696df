package front

import (
	"maps"
	"reflect"
	"slices"

	"lgtm/kernel/lang"
)

// naming records the variables of the function that has just been checked, for messages.
func (c *checker) naming() *lang.Naming {
	n := &lang.Naming{}
	for i, p := range c.params {
		n.Params = append(n.Params, shapeOf(c.stmt.Params[i].Name, p))
	}
	for _, visible := range c.loops {
		head := lang.Head{Made: visible == nil}
		for _, name := range slices.Sorted(maps.Keys(visible)) {
			// The others are temporaries.
			if c.local(name) != nil || name == hiddenCounter {
				head.Variables = append(head.Variables, shapeOf(name, visible[name]))
			}
		}
		n.Heads = append(n.Heads, head)
	}
	for _, name := range slices.Sorted(maps.Keys(c.scope.names)) {
		if latest := c.scope.names[name].latest; latest != nil {
			n.Locals = append(n.Locals, shapeOf(name, c.code.Named(latest.root().shared, name, c.function.Pos)))
		}
	}
	return n
}

// sameCode compares two functions, whatever their variables stand for in the source.
func sameCode(f, g *lang.Func) bool {
	if f == nil || g == nil {
		return f == g
	}
	renamed := *f
	renamed.Naming = g.Naming
	return reflect.DeepEqual(&renamed, g)
}
