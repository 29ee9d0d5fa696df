package syntax

import (
	_ "embed"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/runenames"
)

const missingName = "`\\N` needs the name of a character in braces; write `\\\\` for a backslash"

var (
	namedEscape = regexp.MustCompile(`^\\N\{([- 0-9A-Za-z]+)\}`)
	hexDigits   = map[byte]int{'x': 2, 'u': 4, 'U': 8}
	ideograph   = regexp.MustCompile(`^CJK UNIFIED IDEOGRAPH-([0-9A-F]{4,5})$`)
	syllable    = regexp.MustCompile(`^HANGUL SYLLABLE (GG?|N|DD?|R|M|BB?|SS?|JJ?|C|K|T|P|H)?` +
		`(Y?AE?|Y?EO?|Y?O|WAE?|OE|Y?U|WEO?|WI|EU|Y?I)(G[GS]?|N[JHG]?|D|L[GMBSTPH]?|M|BS?|SS?|J|C|K|T|P|H)?$`)
)

// otherNames are those that runenames lacks, one a line: Unicode's aliases, and what Unicode 15.1 added.
//
//go:embed other_names.txt
var otherNames string

var characterNames = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for r := range rune(unicode.MaxRune) {
		names[runenames.Name(r)] = true
	}
	for name := range strings.SplitSeq(otherNames, "\n") {
		names[name] = true
	}
	for n := 1; n <= 256; n++ {
		names["VS"+strconv.Itoa(n)] = true
	}
	return names
})

func namesCharacter(name string) bool {
	if match := ideograph.FindStringSubmatch(name); match != nil {
		r, _ := strconv.ParseInt(match[1], 16, 32)
		extensionI := 0x2EBF0 <= r && r <= 0x2EE5D // of Unicode 15.1
		return extensionI || strings.HasPrefix(runenames.Name(rune(r)), "<CJK Ideograph")
	}
	return syllable.MatchString(name) || characterNames()[strings.ToUpper(name)]
}

// escape passes over a backslash and what it keeps from ending the string or starting a field.
func (s *scanner) escape(l *literal) {
	pos, text := s.pos, s.rest
	if s.take(1); s.rest == "" || l.has("ft") && (s.rest[0] == '{' || s.rest[0] == '}') {
		return
	}
	letter := s.takeRune()[0]
	switch n := hexDigits[letter]; {
	case l.has("r") || l.has("b") && letter != 'x':
	case n > 0:
		code, err := strconv.ParseUint(s.rest[:min(n, len(s.rest))], 16, 32)
		if err != nil {
			s.refuse(pos, "`\\%c` needs %d hexadecimal digits; write `\\\\` for a backslash", letter, n)
		} else if code > unicode.MaxRune {
			s.refuse(pos, "`%s` is past the last character of Unicode", text[:2+n])
		}
	case letter == 'N':
		match := namedEscape.FindStringSubmatch(text)
		if match == nil {
			s.refuse(pos, missingName)
			s.take(len(s.rest) - len(strings.TrimPrefix(s.rest, "{")))
			return
		}
		if s.take(len(match[0]) - 2); !namesCharacter(match[1]) {
			s.refuse(pos, "no character is named `%s`", match[1])
		}
	}
}
