package front

import (
	"regexp"

	"lgtm/kernel/internal/syntax"
)

// proofFile matches the names that Coq takes for a module.
var proofFile = regexp.MustCompile(`^[A-Za-z]\w*\.v$`)

// specOptions checks the arguments of `@spec(...)`.
func (c *checker) specOptions(options []*syntax.Expr) {
	for _, option := range options {
		switch {
		case option.Kind != syntax.Keyword:
			c.errorf(option.Pos, "an option of a spec is written out with its name, as in %s", exactOption)
		case option.Text == "proof":
			c.needsCurrentPackage(c.module.at(option.Pos), "`proof`")
			if c.proof = option.Args[0].Quoted; !proofFile.MatchString(c.proof) {
				c.errorf(option.Args[0].Pos, "`proof` is the name of a Coq file beside this one, in a plain string: a letter, then letters, digits or _, and `.v`")
			}
		case option.Text == "ints":
			if c.code.Unbounded = true; option.Args[0].Quoted != "unbounded" {
				c.errorf(option.Args[0].Pos, "`ints` can only be the plain string \"unbounded\"; leave the option out to have overflow fail")
			}
			c.needsCurrentPackage(c.module.at(option.Pos), "`ints`")
		case option.Text != "floats":
			c.errorf(option.Pos, "a spec has no option `%s`; there are %s, `ints=\"unbounded\"` and `proof=\"FILE.v\"`", option.Text, exactOption)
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
