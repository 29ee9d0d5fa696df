package front

import (
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// Limits on the input, which docs/language.md states.
const (
	maxFileSize   = 4 << 20
	maxStatements = 5000    // in one function
	maxCallDepth  = 100     // of programs, predicates and constants that use each other
	maxExpansion  = 200_000 // operations in a function or spec, with all that it calls written out
	maxDigits     = syntax.MaxDigits
	maxErrors     = 100
	maxFields     = 500 // of a tuple or a record, with those inside it
	maxExponent   = 16  // of `**` on a variable
	maxPasses     = 60  // over one function
)

// expansion counts operations with calls written out. Counts stop just above the limit.
type expansion struct {
	size  int
	reads map[string]int // of each variable, since an argument is copied once for each
}

func capped(n int64) int { return int(min(n, maxExpansion+1)) }

func (x *expansion) add(n int) { x.size = capped(int64(x.size) + int64(n)) }

func times(a, b int) int { return capped(int64(a) * int64(b)) }

// weigh adds so many copies of e to the unit's expansion.
func (c *checker) weigh(e *lang.Expr, copies int) {
	if e == nil || c.size > maxExpansion {
		return
	}
	c.add(copies)
	if e.Op == lang.Var {
		c.reads[e.Name] = capped(int64(c.reads[e.Name] + copies))
	}
	for _, clause := range e.Clauses {
		c.weigh(clause.Range.Lo, copies)
		c.weigh(clause.Range.Hi, copies)
		c.weigh(clause.Filter, copies)
	}
	callee := c.callees[e.Predicate]
	if callee != nil {
		c.add(times(copies, callee.size))
	}
	for i, arg := range e.Args {
		if callee != nil {
			c.weigh(arg, times(copies, max(1, callee.reads[e.Predicate.Params[i].Name])))
		} else {
			c.weigh(arg, copies)
		}
	}
}

// withinLimits reports a unit that is too large, unless the fault lies in one that it uses.
func (c *checker) withinLimits() bool {
	if c.size > maxExpansion && !c.failed {
		c.errorf(c.stmt.Pos, "`%s` has more than %d operations once its calls and chained comparisons are written out", c.stmt.Text, maxExpansion)
	}
	return c.size <= maxExpansion
}

func countStatements(block []*syntax.Stmt) int {
	n := 0
	syntax.Walk(block, func(*syntax.Stmt) bool { n++; return true })
	return n
}
