package coq

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"

	"lgtm/coqlib"
)

// Words that Coq 8.16 to Rocq 9 do not take as identifiers, or soon will not.
const keywords = `Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type
	Variable Eval Inline as at by cofix else end exists exists2 fix for forall fun if IF in is let match
	mod of return struct then using where with lazymatch multimatch`

// Names of the standard library that generated text mentions.
const standardNames = `Z N nat positive bool list option unit tt string true false True False I O S nil cons
	Some None pair fst snd not and or iff conj ex eq eq_refl eq_sym eq_trans f_equal negb andb orb implb eqb
	reflect proj1 proj2 or_introl or_intror ex_intro length map repeat Bool List String Coq Stdlib LGTM
	ltac ltac2 constr`

// Hypotheses are called H, H1 or H_name, and pure lemmas pure_1.
var generatedName = regexp.MustCompile(`^(H[0-9]*|H_.*|pure_[0-9]+)$`)

var reservedNames = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{"": true}
	for _, name := range strings.Fields(keywords + " " + standardNames) {
		names[name] = true
	}
	for _, file := range coqlib.Files() {
		if !file.ByHand {
			for _, name := range declaredNames(file.Text) {
				names[name] = true
			}
		}
	}
	return names
})

var (
	memberName      = regexp.MustCompile(`(?:\||:=|\bwith|[{;])\s*([A-Za-z][\w']*)`)
	notationKeyword = regexp.MustCompile(`'([A-Za-z]\w*)'`)
)

// declaredNames finds the global names and the keywords that a library file introduces.
func declaredNames(source string) []string {
	var names []string
	collect := func(pattern *regexp.Regexp, text string) {
		for _, match := range pattern.FindAllStringSubmatch(text, -1) {
			names = append(names, match[1])
		}
	}
	for rest := source; rest != ""; {
		line, next, _ := strings.Cut(rest, "\n")
		command, after, _ := strings.Cut(strings.TrimSpace(line), " ")
		if command == "Reserved" || command == "Global" || command == "#[global]" || command == "#[export]" {
			command, after, _ = strings.Cut(after, " ")
		}
		switch command {
		case "Module": // its names are qualified
			if _, outside, closed := strings.Cut(next, "\nEnd "+after); closed {
				next = outside
			}
		case "Inductive", "Variant", "Record", "Class":
			sentence, _, _ := strings.Cut(rest, ".\n")
			collect(memberName, sentence)
			fallthrough
		case "Definition", "Fixpoint", "Lemma", "Theorem", "Corollary", "Instance", "Notation", "Infix", "with":
			if notation, quoted := strings.CutPrefix(after, `"`); quoted {
				notation, _, _ = strings.Cut(notation, `"`)
				collect(notationKeyword, notation)
			} else if words := identifiers(after); len(words) > 0 {
				names = append(names, words[0])
			}
		}
		rest = next
	}
	return names
}

func identifiers(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !isLetter(r) && !isDigit(r) && r != '\'' })
}

// isLetter holds of the letters that every version of Coq accepts.
func isLetter(r rune) bool {
	return r == '_' || unicode.IsLetter(r) &&
		(r < 0x80 || 0xc0 <= r && r < 0x180 || 'Α' <= r && r <= 'ω' || 'А' <= r && r <= 'я')
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// Ident is the Coq identifier for any name. It is injective, and its result is
// no keyword, no name of the library and no generated name, provided that none
// of these ends in an underscore.
//
// A reserved name gains an underscore, and a character that Coq may not accept
// becomes its code point between 'u and _.
func Ident(name string) string {
	var out strings.Builder
	for i, r := range name {
		if i == 0 && !isLetter(r) {
			out.WriteString("x'u_")
		}
		switch {
		case isLetter(r) || isDigit(r) || r == '\'' && !strings.HasPrefix(name[i+1:], "u"):
			out.WriteRune(r)
		case r == unicode.ReplacementChar && !strings.HasPrefix(name[i:], string(r)):
			fmt.Fprintf(&out, "'ux%x_", name[i])
		default:
			fmt.Fprintf(&out, "'u%x_", r)
		}
	}
	ident := out.String()
	if stem := strings.TrimRight(ident, "_"); reservedNames()[stem] || generatedName.MatchString(stem) {
		return ident + "_"
	}
	return ident
}

// Comment is text as a comment on one line. The text can neither close it, nor
// open another comment or a string.
func Comment(text string) string {
	var out strings.Builder
	previous := ' '
	for _, r := range strings.TrimSpace(text) {
		switch {
		case r == '"':
			r = '\''
		case !unicode.IsPrint(r):
			r = ' '
		case previous == '(' && r == '*', previous == '*' && r == ')':
			out.WriteByte(' ')
		}
		out.WriteRune(r)
		previous = r
	}
	return "(* " + out.String() + " *)"
}

// Quote is a string literal for text. It is injective: a backslash, and whatever
// is not printable, is spelt out.
func Quote(text string) string {
	var out strings.Builder
	for i, r := range text {
		switch {
		case r == '"':
			out.WriteString(`""`)
		case r == unicode.ReplacementChar && !strings.HasPrefix(text[i:], string(r)):
			fmt.Fprintf(&out, `\x%02x`, text[i])
		case r == '\\' || !unicode.IsPrint(r):
			fmt.Fprintf(&out, `\u{%x}`, r)
		default:
			out.WriteRune(r)
		}
	}
	return `"` + out.String() + `"`
}
