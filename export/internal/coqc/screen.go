package coqc

import "regexp"

// No verdict rests on this scan: the audit finds whatever a theorem assumes. The scan names
// the line, finds what is unused too, and keeps Coq from touching other files.

// harmless matches the start of a tactic, or of a command that can hold no other. Only there
// may the words below be the user's names. Anywhere else they count, whatever stands before them.
var harmless = regexp.MustCompile(`^[-+*{} ]*(?:(?:Definition|Lemma|Theorem|Example|Require) |[a-z_][\w']*(?:[.(;]| [^:]))`)

// Vice is what a sentence may not do.
type Vice uint8

// The vices.
const (
	Admits Vice = iota
	Assumes
	Unsafe
)

// Offence is a sentence with a vice.
type Offence struct {
	Sentence
	Vice Vice
}

var forbidden = []struct {
	vice    Vice
	pattern *regexp.Regexp
}{
	{Admits, anyOf(`Admitted|Admit Obligations`)},
	{Assumes, anyOf(`Axioms?|Parameters?|Conjectures?|Declare (?:Instance|Module)`)},
	{Unsafe, anyOf(`Unset (?:Guard|Positivity|Universe) Checking|Declare ML|Redirect|Load|Cd|` +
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

// Screen lists the offences of a file that lgtm may not have written.
func Screen(text string) (offences []Offence) {
	var sections []string
	for _, sentence := range Sentences(text) {
		if harmless.MatchString(sentence.Text) {
			continue
		}
		fail := func(vice Vice) { offences = append(offences, Offence{sentence, vice}) }
		for _, f := range forbidden {
			if f.pattern.MatchString(sentence.Text) {
				fail(f.vice)
			}
		}
		start, end := sectionStart.FindStringSubmatch(sentence.Text), sectionEnd.FindStringSubmatch(sentence.Text)
		switch {
		case start != nil:
			sections = append(sections, start[1])
		case end != nil && len(sections) > 0 && sections[len(sections)-1] == end[1]:
			sections = sections[:len(sections)-1]
		case len(sections) == 0 && assumption.MatchString(sentence.Text):
			fail(Assumes)
		case notation.MatchString(sentence.Text) && confusesLexer.MatchString(sentence.Raw):
			fail(Unsafe)
		}
	}
	return offences
}
