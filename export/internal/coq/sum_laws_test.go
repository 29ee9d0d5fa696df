package coq

import (
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// randomSegmentLaws draws the laws of sums over segments, from makers of integers and of sequences.
func randomSegmentLaws(z, seq func() *logic.Term) []pure.Law {
	return []pure.Law{pure.SumSegments(z(), z(), seq(), seq()), pure.SumsContinue(z(), z(), z(), z(), seq(), seq())}
}
