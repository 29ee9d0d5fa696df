package coqc

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

// AllowedAxioms are those of the standard library that a theorem may rest on.
var AllowedAxioms = []string{"classic", "functional_extensionality_dep", "propositional_extensionality"}

// Claim is some theorems of a module.
type Claim struct {
	Module   string
	Theorems []string
}

// Finding is the outcome of checking one claim.
type Finding struct {
	Time time.Duration // that coqc took on the module itself
	Err  error         // a *Rejection if Coq refuses it, or it assumes too much
}

// Audit is the outcome of Check.
type Audit struct {
	Findings []Finding     // one for each claim
	Axioms   []string      // that the accepted claims use between them
	Time     time.Duration // that Print Assumptions took
}

// Check compiles the modules of claims and audits the assumptions of their theorems.
//
// Print Assumptions walks through every proof that a theorem rests on, and most
// of those are shared. So all claims are audited at once, and apart only to find
// the culprits.
func (b *Builder) Check(claims []Claim) Audit {
	audit := Audit{Findings: make([]Finding, len(claims))}
	modules := make([]string, len(claims))
	for i, claim := range claims {
		modules[i] = claim.Module
	}
	var built []int
	for i, err := range b.BuildEach(modules) {
		compiled, _ := b.Build(modules[i])
		audit.Findings[i] = Finding{compiled.Time, err}
		if err == nil {
			built = append(built, i)
		}
	}
	b.audit(claims, built, &audit)
	slices.Sort(audit.Axioms)
	audit.Axioms = slices.Compact(audit.Axioms)
	return audit
}

func (b *Builder) audit(claims []Claim, chosen []int, audit *Audit) {
	if len(chosen) == 0 {
		return
	}
	text := auditText(claims, chosen)
	source := Source{Module: "Audit.Assumptions_" + digest(text)[:8], Text: text}
	b.Add(source)
	compiled, err := b.Build(source.Module)
	audit.Time += compiled.Time
	stage := Lookup
	if err == nil {
		stage = Assumptions
		var axioms []string
		axioms, err = allowedOnly(compiled.Output)
		audit.Axioms = append(audit.Axioms, axioms...)
	}
	var refused *Rejection
	if errors.As(err, &refused) {
		if half := len(chosen) / 2; half > 0 {
			b.audit(claims, chosen[:half], audit)
			b.audit(claims, chosen[half:], audit)
			return
		}
		err = &Rejection{claims[chosen[0]].Module, refused.Message, stage}
	}
	for _, i := range chosen {
		audit.Findings[i].Err = err
	}
}

func auditText(claims []Claim, chosen []int) string {
	var requires, uses strings.Builder
	for _, i := range chosen {
		fmt.Fprintf(&requires, "Require %s.\n", claims[i].Module)
		for _, theorem := range claims[i].Theorems {
			fmt.Fprintf(&uses, "  let _ := @%s.%s in\n", claims[i].Module, theorem)
		}
	}
	// The import comes last, so that only the real axioms print under their short names.
	return `Set Warnings "-all".` + "\n" + requires.String() +
		"From Coq Require Import Classical_Prop FunctionalExtensionality PropExtensionality.\n" +
		"Definition audited :=\n" + uses.String() + "  tt.\n" +
		"Print Assumptions audited.\n"
}

// allowedOnly reads the output of Print Assumptions, and refuses whatever it does not know.
func allowedOnly(output string) ([]string, error) {
	var axioms, others []string
	answered := false
	for line := range strings.Lines(output) {
		line = strings.TrimRight(line, "\r\n")
		name, _, _ := strings.Cut(line, " ")
		switch {
		case line == "Closed under the global context" || line == "Axioms:":
			answered = true
		case name == "" || strings.HasPrefix(line, "Fetching opaque proofs"): // a type goes on
		case slices.Contains(AllowedAxioms, name):
			axioms = append(axioms, name)
		default:
			others = append(others, strings.TrimSuffix(strings.Split(line, " : ")[0], " :"))
		}
	}
	switch {
	case len(others) > 0:
		return nil, &Rejection{Message: "it rests on assumptions that are not allowed: " + strings.Join(others, ", ")}
	case !answered:
		return nil, &Rejection{Message: "Print Assumptions gave no answer"}
	}
	return axioms, nil
}
