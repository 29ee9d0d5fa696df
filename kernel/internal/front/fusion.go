package front

import (
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
)

// fusion follows nested operations on whole arrays. Numba makes one loop of them, which reads the arrays only after
// all other operands have been evaluated.
type fusion struct {
	writes   int                  // that the pass has met so far
	writesAt map[*syntax.Expr]int // when it had evaluated each operation
}

var fusedFunctions = words(`abs absolute minimum maximum`)

func (c *checker) isFused(e *syntax.Expr) bool {
	if e.Kind == syntax.Call {
		return rootName(e.Args[0]) != nil && !c.ofValue(e.Args[0]) && fusedFunctions[lastName(c.resolve(e.Args[0]).name)]
	}
	return e.Kind == syntax.Binary || e.Kind == syntax.Unary || e.Kind == syntax.Compare
}

// unfused is v, the value of e, unless a call writes between two operations that Numba would fuse.
func (c *checker) unfused(v lower.Value, e *syntax.Expr) lower.Value {
	if !c.compiled || c.program == nil || !isArray(v) || !c.isFused(e) {
		return v
	}
	f := &c.program.fusion
	for _, operand := range e.Args {
		if writes, fused := f.writesAt[operand]; fused && writes != f.writes {
			return c.refuse(c.module.at(e.Pos), "Numba computes %s only after the call that follows it, which writes; give one of them a name first", quote(operand))
		}
	}
	if f.writesAt == nil {
		f.writesAt = map[*syntax.Expr]int{}
	}
	f.writesAt[e] = f.writes
	return v
}
