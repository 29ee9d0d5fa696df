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

	// Statements say what some of the theorems must prove, by their names. They are
	// terms over Definitions, which is read before the module and apart from it.
	Statements  map[string]string
	Definitions string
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
	Modules  []string      // that hold the audited terms of the accepted claims
}

// Check compiles the modules of claims, each by itself, and audits their theorems.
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

func pick(claims []Claim, chosen []int) []Claim {
	picked := make([]Claim, len(chosen))
	for i, index := range chosen {
		picked[i] = claims[index]
	}
	return picked
}

func (b *Builder) audit(claims []Claim, chosen []int, audit *Audit) {
	if len(chosen) == 0 {
		return
	}
	module := b.addAudit(pick(claims, chosen))
	compiled, err := b.Build(module)
	audit.Time += compiled.Time
	var axioms []string
	if err == nil {
		axioms, err = allowedOnly(compiled.Output)
	}
	var refused *Rejection
	switch half := len(chosen) / 2; {
	case err == nil:
		audit.Axioms, audit.Modules = append(audit.Axioms, axioms...), append(audit.Modules, module)
	case !errors.As(err, &refused):
	case half > 0:
		b.audit(claims, chosen[:half], audit)
		b.audit(claims, chosen[half:], audit)
		return
	default:
		err = b.blame(claims[chosen[0]], refused)
	}
	for _, i := range chosen {
		audit.Findings[i].Err = err
	}
}

// blame finds the stage at which the audit of a claim failed.
func (b *Builder) blame(claim Claim, refused *Rejection) *Rejection {
	stage := Lookup
	if refused.Stage == Assumptions {
		stage = Assumptions
	} else if len(claim.Statements) > 0 {
		if _, err := b.Build(b.addAudit([]Claim{{Module: claim.Module, Theorems: claim.Theorems}})); err == nil {
			stage = Comparison
		}
	}
	return &Rejection{claim.Module, refused.Message, stage}
}

// addAudit makes a module that checks the theorems against their statements, and prints what it then rests on.
func (b *Builder) addAudit(claims []Claim) (module string) {
	var needs, modules []string
	var statements strings.Builder
	for i, claim := range claims {
		needs, modules = append(needs, Requirements(claim.Definitions)...), append(modules, claim.Module)
		statements.WriteString(claim.restatement(i))
	}
	text := quiet + require(needs) + statements.String() + require(modules) + auditOf(claims)
	module = "Audit.Assumptions_" + digest(text)[:8]
	b.Add(Source{Module: module, Text: text})
	return module
}

const quiet = `Set Warnings "-all".` + "\n"

func require(modules []string) string {
	var text strings.Builder
	for i, module := range modules {
		if !slices.Contains(modules[:i], module) {
			prefix, name := Split(module) // the standard library's modules have more parts than a source names
			fmt.Fprintf(&text, "From %s Require %s.\n", prefix, name)
		}
	}
	return text.String()
}

func statementName(claim, theorem int) string { return fmt.Sprintf("claim'%d'%d", claim, theorem) }

// restatement gives each statement a short name, which no module that is only required can hide.
func (c Claim) restatement(number int) string {
	if len(c.Statements) == 0 {
		return ""
	}
	var inside, outside strings.Builder
	for i, theorem := range c.Theorems {
		if statement, ok := c.Statements[theorem]; ok {
			name := statementName(number, i)
			fmt.Fprintf(&inside, "Definition %s : Prop := %s.\n", name, statement)
			fmt.Fprintf(&outside, "Definition %s : Prop := Claim%d.%[1]s.\n", name, number)
		}
	}
	return fmt.Sprintf("Module Claim%d.\n%s\n%sEnd Claim%[1]d.\n%[4]s", number, c.Definitions, &inside, &outside)
}

// auditOf has Print Assumptions walk the very terms that Coq has checked against the
// statements. So whatever a module gets Coq to put into them is audited too.
func auditOf(claims []Claim) string {
	var uses strings.Builder
	for i, claim := range claims {
		for j, theorem := range claim.Theorems {
			statement := ""
			if _, ok := claim.Statements[theorem]; ok {
				statement = " : " + statementName(i, j)
			}
			fmt.Fprintf(&uses, "  let _%s := @%s.%s in\n", statement, claim.Module, theorem)
		}
	}
	// The import comes last, so that only the real axioms print under their short
	// names. A module may have set the depth so that some do not print at all.
	return "From Coq Require Import Classical_Prop FunctionalExtensionality PropExtensionality.\n" +
		"Set Printing Depth 1000000.\nSet Printing Width 200.\n" +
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
		message := "it rests on assumptions that are not allowed: " + strings.Join(others, ", ")
		return nil, &Rejection{Stage: Assumptions, Message: message}
	case !answered:
		return nil, &Rejection{Stage: Assumptions, Message: "Print Assumptions gave no answer"}
	}
	return axioms, nil
}
