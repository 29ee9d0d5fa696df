package puretest

import (
	"slices"
	"strings"

	"lgtm/kernel/lang"
)

// LowerResizes lets a test write any Resize in Python, as a call of a function whose name starts with
// "resize". Its arguments are those of the command, but the source may be left out if it is the target.
func LowerResizes(specs []*lang.Spec) []*lang.Spec {
	var lower func(*lang.Cmd)
	lower = func(c *lang.Cmd) {
		switch {
		case c.Kind != lang.Call:
		case !strings.HasPrefix(c.Callee.Name, "resize"):
			c.Callee.Body.Walk(lower)
		default:
			resize := &lang.Cmd{Kind: lang.Resize, Pos: c.Pos, Args: slices.Concat(c.Args[:4-len(c.Args)], c.Args)}
			*c = lang.Cmd{Kind: lang.Seq, Pos: c.Pos, Body: resize, Next: c.Body}
		}
	}
	for _, spec := range specs {
		for _, component := range spec.Components {
			component.Callee.Body.Walk(lower)
		}
	}
	return specs
}
