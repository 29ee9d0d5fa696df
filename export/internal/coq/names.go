package coq

import (
	_ "embed"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"lgtm/coqlib"
)

// reservedText has Coq's keywords, and the names of the standard library and of ours that
// generated text mentions bare. The names of exported theorems and programs depend on it, so it
// never changes: generated text writes a name that the library has gained since with its module.
//
//go:embed reserved.txt
var reservedText string

var reservedNames = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{"": true}
	for _, name := range strings.Fields(reservedText) {
		names[name] = true
	}
	return names
})

// Hypotheses are called H, H1 or H_name, and pure lemmas pure_1.
var generatedName = regexp.MustCompile(`^(H[0-9]*|H_.*|pure_[0-9]+)$`)

// A series gives the identifiers to try for a name, from n = 0 on.
type series func(name string, n int) string

// Definitions are f, f_2 and so on; the variables of statements k and k'; those of proofs k and k1.
func definitionSeries(name string, n int) string {
	if n > 0 {
		name += "_" + strconv.Itoa(n+1)
	}
	return Ident(name)
}

func statementSeries(name string, n int) string {
	return Ident(variable(name)) + strings.Repeat("'", n)
}

func proofSeries(name string, n int) string {
	if name = variable(name); n > 0 {
		name += strconv.Itoa(n)
	}
	return Ident(name)
}

// variable replaces a name that says nothing, or that `intros` would read as its own word.
func variable(name string) string {
	switch name {
	case "", "_":
		return "k"
	case "until":
		return name + "'"
	}
	return strings.ReplaceAll(name, ".", "'") // a part of a value, such as a.rows
}

// allocate makes every identifier that a certificate binds: the first of the series that is not taken.
func allocate(name string, spell series, taken func(ident string) bool) string {
	for n := 0; ; n++ {
		if ident := spell(name, n); !taken(ident) {
			return ident
		}
	}
}

// symbolNames gives each name of a derivation one identifier, which hides no other and no definition.
type symbolNames struct {
	idents map[string]string
	taken  map[string]bool
}

func (s symbolNames) of(name string) string {
	if s.idents[name] == "" {
		s.idents[name] = allocate(name, proofSeries, func(ident string) bool { return s.taken[ident] })
		s.taken[s.idents[name]] = true
	}
	return s.idents[name]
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
// no reserved and no generated name, since none of these ends in an underscore.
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

// qualified adds its module to the name of a lemma that is not reserved, as a user's name could hide it.
func qualified(lemma string) string {
	if reservedNames()[lemma] {
		return lemma
	}
	return lemmaModules()[lemma] + "." + lemma
}

var lemmaModules = sync.OnceValue(func() map[string]string {
	declaration, modules := regexp.MustCompile(`(?m)^(?:Lemma|Definition) (\w+)`), map[string]string{}
	for _, file := range coqlib.Files() {
		if file.Module() == exactLawsModule {
			continue
		}
		for _, match := range declaration.FindAllStringSubmatch(file.Text, -1) {
			modules[match[1]] = coqlib.Name + "." + file.Module()
		}
	}
	return modules
})
