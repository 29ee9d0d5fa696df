package sums

import (
	"fmt"
	"os"
	"time"

	"lgtm/kernel/internal/model"
	"lgtm/kernel/internal/solver"
	"lgtm/kernel/internal/solver/problem"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

var Debug = os.Getenv("LGTM_DEBUG")

func Trace(c model.Context, goal *logic.Term, effort int, b *solver.Budget) *pure.Proof {
	t, left := time.Now(), b.Left()
	p := solver.Prove(c.Facts, goal, effort, b)
	if Debug != "" {
		fmt.Fprintf(os.Stderr, "  solve %v effort=%d used=%d %v samples=%d facts=%d: %.400v\n", p != nil, effort, left-b.Left(), time.Since(t), len(c.Samples), len(c.Facts), goal)
		if (p == nil && effort > lightEffort && goal.Op() != logic.OpFalse) || left-b.Left() > 30000 {
			f, _ := os.OpenFile(Debug, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o644)
			fmt.Fprintln(f, problem.Dump(fmt.Sprintf("p%x_%v", logic.And(append(c.Facts[:len(c.Facts):len(c.Facts)], goal)...).Key()[0]>>40, p != nil), c.Facts, goal))
			f.Close()
		}
	}
	return p
}

func traceOptions(parts []piece, options [][]spread) {
	if os.Getenv("LGTM_SPREADS") == "" {
		return
	}
	for i, part := range parts {
		fmt.Fprintf(os.Stderr, "PART %v * %.300v\n", part.coefficient, part.term)
		for _, o := range options[i] {
			fmt.Fprintf(os.Stderr, "   OPT %.300v\n", o.terms)
		}
	}
}
