package kernel

import (
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

// paperOrder lists the rules of the paper.
var paperOrder = []string{
	"For", "While", "Focus", "Subst", "Product", "WpNest", "SeqU", "SeqU1", "SeqU2", "Conseq", "Frame",
	"Let", "If", "Ret", "Read", "Asn", "Alc", "Fr", "Malloc", "MFree", "Len", "ReadArr", "AsnArr",
}

var readRules = map[lang.Op]string{lang.Deref: "Read", lang.Len: "Len", lang.Index: "ReadArr"}

// paperRules reads off the paper's rules that a derivation uses. For and While
// count only with batches.
func paperRules(theorem *rules.Theorem) []string {
	used := map[string]bool{}
	var reads func(...*lang.Expr)
	reads = func(exprs ...*lang.Expr) {
		for _, e := range exprs {
			if e != nil {
				used[readRules[e.Op]] = true
				reads(e.Args...)
			}
		}
	}
	walk(theorem, func(n *rules.Node) {
		name := rules.Name(n.Step)
		switch step := n.Step.(type) {
		case rules.For:
			used[name] = used[name] || !step.Batch.Empty()
		case rules.While:
			used[name] = used[name] || !step.Covered.Empty()
		case rules.Focus:
			used[name] = used[name] || !step.Set.Empty()
		case rules.UseLemma:
			used["Subst"] = true
		case rules.LetCall:
			used["Let"] = true
		default:
			used[name] = true
		}
		if lead, running := n.Goal.Lead(); running && lead.Stage == rules.AtCommand && name != "Absurd" {
			reads(lead.Cmd.Args...)
			reads(lead.Cmd.Range.Lo, lead.Cmd.Range.Hi)
		}
	})
	return slices.DeleteFunc(slices.Clone(paperOrder), func(name string) bool { return !used[name] })
}
