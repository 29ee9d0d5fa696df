package report

import (
	"fmt"
	"strings"

	"lgtm/export/internal/project"
)

// Review shows the outcome of a recheck by the named checkers.
func (s Style) Review(review *project.Review, checkers string) string {
	var out strings.Builder
	confirmed := 0
	for _, claim := range review.Claims {
		notes := append([]string{claim.Source}, claim.Assumes...)
		if len(claim.ByHand) > 0 {
			notes = append(notes, "by hand: "+strings.Join(claim.ByHand, ", "))
		}
		name := Printable(fmt.Sprintf("%s (%s)", claim.Spec, strings.Join(notes, "; ")))
		switch {
		case claim.Unfinished():
			fmt.Fprintf(&out, "%s %s: %s", s.verdict(claim.Verdict), name, fault(*claim.Fault))
		case claim.Fault != nil:
			fmt.Fprintf(&out, "%s %s: %s", s.paint(red, "failed  "), name, fault(*claim.Fault))
		case claim.Confirmed:
			confirmed++
			fmt.Fprintf(&out, "%s %s: %s.%s\n", s.verdict(claim.Verdict), name, claim.Module, claim.Theorem)
		default:
			fmt.Fprintf(&out, "%s %s: no theorem\n", s.verdict(claim.Verdict), name)
		}
	}
	for _, f := range review.Faults {
		fmt.Fprintf(&out, "%s %s", s.paint(red, "failed  "), fault(f))
	}
	out.WriteString("\n")
	for _, note := range review.Notes {
		out.WriteString(Printable(note) + "\n")
	}
	if faults := review.AllFaults(); len(faults) > 0 {
		return out.String() + "The project does not recheck: " + Count(len(faults), "fault") + ".\n"
	}
	axioms := "none"
	if len(review.Axioms) > 0 {
		axioms = strings.Join(review.Axioms, ", ")
	}
	return out.String() + fmt.Sprintf("%s accepted %s. Axioms: %s.\n", checkers, Count(confirmed, "theorem"), axioms)
}

func fault(f project.Fault) string { return string(f.Cause) + "\n" + Indent(Printable(f.Detail)) }
