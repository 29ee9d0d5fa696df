package diagnose

import (
	"slices"

	"lgtm/kernel/lang"
)

// asWritten is a spec with the constants that the user has written, without the limits of types that lowering has added.
func asWritten(spec *lang.Spec) *lang.Spec {
	written := &lang.Spec{}
	for i, formula := range slices.Concat(spec.Requires, spec.Ensures) {
		if !slices.Contains(spec.Implied, i) {
			written.Requires = append(written.Requires, formula)
		}
	}
	for _, component := range spec.Components {
		written.Requires = append(written.Requires, component.Args...)
	}
	for _, f := range spec.Funcs() {
		f.Body.Walk(func(c *lang.Cmd) {
			switch {
			case c.Kind == lang.For:
				written.Requires = append(written.Requires, &lang.Expr{Op: lang.All, Clauses: []lang.Clause{{Range: c.Range}}})
			case f.IsC() && (c.Why == "" || !testsLimit(c.Args[0])):
				written.Requires = append(written.Requires, shortLiterals(c.Args)...)
			case c.Why == "" || !testsLimit(c.Args[0]):
				written.Requires = append(written.Requires, c.Args...)
			}
		})
	}
	return written
}

// shortLiterals leaves out the limits of sizes and the moduli of unsigned arithmetic, which C has everywhere.
func shortLiterals(exprs []*lang.Expr) (literals []*lang.Expr) {
	for _, e := range exprs {
		if literals = append(literals, shortLiterals(e.Args)...); e.Op == lang.IntLit && e.Int.BitLen() < 30 {
			literals = append(literals, e)
		}
	}
	return literals
}

// testsLimit reports whether a check compares something with an end of a type of integers.
func testsLimit(e *lang.Expr) bool {
	if e.Op == lang.And || e.Op == lang.Or {
		return slices.ContainsFunc(e.Args, testsLimit)
	}
	return (e.Op == lang.Le || e.Op == lang.Lt) && slices.ContainsFunc(e.Args, func(end *lang.Expr) bool {
		if end.Op == lang.Convert {
			end = end.Args[0]
		}
		return end.Op == lang.IntLit && int(end.Int.TrailingZeroBits()) == end.Int.BitLen()-1 &&
			slices.Contains([]int{7, 8, 15, 16, 31, 32, 63, 64}, end.Int.BitLen()-1)
	})
}
