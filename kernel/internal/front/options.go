package front

import "lgtm/kernel/internal/syntax"

// specOptions checks the arguments of `@spec(...)`.
func (c *checker) specOptions(options []*syntax.Expr) {
	for _, option := range options {
		switch {
		case option.Kind != syntax.Keyword:
			c.errorf(option.Pos, "an option of a spec is written out with its name, as in %s", exactOption)
		case option.Text != "floats":
			c.errorf(option.Pos, "a spec has no option `%s`; the only one is %s", option.Text, exactOption)
		case option.Args[0].Quoted != "exact":
			c.errorf(option.Args[0].Pos, "`floats` can only be the plain string \"exact\"; leave the option out for binary64")
		default:
			c.exact = true
			if fault := c.module.misreadExact(); fault != "" {
				c.errorf(option.Pos, "%s", fault)
			}
		}
	}
}

// chooseFloats gives a spec that has been checked the floats that it asks for.
func (c *checker) chooseFloats() {
	if !c.exact {
		c.refuseExactOnly()
		return
	}
	if c.failed {
		return
	}
	twin, infinite := c.loader.idealiser.spec(c.spec)
	for _, pos := range infinite {
		c.report(pos, "this literal is infinite, but `%s` has exact floats, which are all finite", c.spec.Name)
	}
	c.spec = twin
}
