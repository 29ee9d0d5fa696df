package project

import (
	"regexp"

	"lgtm/export/internal/coqc"
)

// No verdict rests on this scan: the audit finds whatever a theorem assumes. The scan names
// the line, finds what is unused too, and keeps Coq from touching other files.

// harmless matches the start of a tactic, or of a command that can hold no other. Only there
// may the words below be the user's names. Anywhere else they count, whatever stands before them.
var harmless = regexp.MustCompile(`^[-+*{} ]*(?:(?:Definition|Lemma|Theorem|Example|Require) |[a-z_][\w']*(?:[.(;]| [^:]))`)

var forbidden = []struct {
	cause   Cause
	pattern *regexp.Regexp
}{
	{AdmittedProof, anyOf(`Admitted|Admit Obligations`)},
	{AddedAxiom, anyOf(`Axioms?|Parameters?|Conjectures?|Declare (?:Instance|Module)`)},
	{UnsafeCommand, anyOf(`Unset (?:Guard|Positivity|Universe) Checking|Declare ML|Redirect|Load|Cd|` +
		`Add (?:Rec )?(?:LoadPath|ML)|Extraction|Print (?:Sorted )?Universes|Profile|Dump Arith`)},
}

// A number ends where a word starts, so `Timeout 5Load` has the word.
func anyOf(words string) *regexp.Regexp {
	return regexp.MustCompile(`(?:^|[^\pL]|0[xX][[:xdigit:]_]+)(?:` + words + `)\b`)
}

var (
	// Outside a section, these are axioms.
	assumption   = anyOf(`Hypothesis|Hypotheses|Variables?|Context`)
	sectionStart = regexp.MustCompile(`^Section (\S+)$`)
	sectionEnd   = regexp.MustCompile(`^End (\S+)$`)

	// With a token that holds a quote or opens a comment, Coq would split the text otherwise than the scan.
	notation      = anyOf(`Notation|Infix`)
	confusesLexer = regexp.MustCompile(`\(\*|""`)
)

func (c *Claim) screen(text string) {
	var sections []string
	for _, sentence := range coqc.Sentences(text) {
		if harmless.MatchString(sentence.Text) {
			continue
		}
		fail := func(cause Cause) { c.fail(cause, "%s:%d: %s", certificatePath(c.Module), sentence.Line, sentence.Text) }
		for _, f := range forbidden {
			if f.pattern.MatchString(sentence.Text) {
				fail(f.cause)
			}
		}
		start, end := sectionStart.FindStringSubmatch(sentence.Text), sectionEnd.FindStringSubmatch(sentence.Text)
		switch {
		case start != nil:
			sections = append(sections, start[1])
		case end != nil && len(sections) > 0 && sections[len(sections)-1] == end[1]:
			sections = sections[:len(sections)-1]
		case len(sections) == 0 && assumption.MatchString(sentence.Text):
			fail(AddedAxiom)
		case notation.MatchString(sentence.Text) && confusesLexer.MatchString(sentence.Raw):
			fail(UnsafeCommand)
		}
	}
}
