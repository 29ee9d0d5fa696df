package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel/internal/refute"
	"lgtm/kernel/lang"
)

// coverage says what the samples have shown of the goal, and which constants they were too small for.
func (s *scene) coverage(large refute.Extent) string {
	samples := refute.ExtentOf(s.Inputs...)
	inputs := count(samples.Inputs, "sample input") + sizes(samples)
	var text string
	switch {
	case samples.Inputs == 0:
		return "No input was found that meets the precondition, so nothing was tested."
	case s.Formula == nil:
		text = fmt.Sprintf("The spec held on %s.", inputs)
	case len(s.part.Samples) == 0:
		text = fmt.Sprintf("The goal was not tested: no run on the %s gets here.", inputs)
	default:
		text = fmt.Sprintf("The goal held on every sample: %s from %s.", count(len(s.part.Samples), "state"), inputs)
	}
	written := asWritten(s.claim.Spec)
	unreached := samples.Unreached(written)
	if len(unreached) == 0 {
		return text
	}
	far := "large"
	if slices.ContainsFunc(unreached, func(c *lang.Expr) bool { return c.Int.Sign() < 0 }) {
		far = "far from zero"
	}
	text += " No sample is as " + far + " as " + constants(unreached) + "."
	if large.Inputs == 0 {
		return text + " No input of that size was tried, so a fault that needs one would go unseen."
	}
	text += fmt.Sprintf(" The spec also held on %s%s", count(large.Inputs, "larger input"), sizes(large))
	if unreached = large.Unreached(written); len(unreached) > 0 {
		text += ", but none was as long as " + shortened(strings.TrimPrefix(unreached[0].Int.String(), "-"))
	}
	return text + "."
}

func sizes(e refute.Extent) string {
	switch {
	case e.Longest == 0:
		return fmt.Sprintf(" (integers up to %d)", e.Largest)
	case e.Largest == 0:
		return fmt.Sprintf(" (lists of up to %s)", count(e.Longest, "item"))
	}
	return fmt.Sprintf(" (lists of up to %s, integers up to %d)", count(e.Longest, "item"), e.Largest)
}

func constants(literals []*lang.Expr) string {
	const most = 3
	var texts []string
	for _, c := range literals[:min(len(literals), most)] {
		texts = append(texts, fmt.Sprintf("%s (line %d)", shortened(c.Int.String()), c.Pos.Line))
	}
	if len(literals) > most {
		texts = append(texts, count(len(literals)-most, "further constant"))
	}
	return strings.Join(texts, " or ")
}

func shortened(digits string) string {
	const most = 24
	if len(digits) > most {
		return digits[:most] + "..."
	}
	return digits
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
