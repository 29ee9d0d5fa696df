package syntax

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

type tokenKind uint8

const (
	tokEnd tokenKind = iota
	tokNewline
	tokIndent
	tokDedent
	tokName
	tokSymbol // a keyword or an operator
	tokNumber
	tokString
	tokBad // text is the message
)

type token struct {
	kind    tokenKind
	text    string
	pos     Pos
	literal *literal // of a tokString
}

var (
	keywords = set(`False None True and as assert async await break class continue def del elif else
		except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield`)
	operators = set(`+ - * / // % ** @ << >> & | ^ ~ < > <= >= == != ( ) [ ] { } , : ; . ... = -> :=
		+= -= *= /= //= %= **= @= <<= >>= &= |= ^=`)
	stringPrefixes = set(`r u b br rb f fr rf t tr rt`)
	// statementOnly cannot occur in brackets, so one that starts a line shows that a bracket was left open.
	statementOnly = set(`def class return while elif import assert pass break continue del try with raise global`)
	number        = regexp.MustCompile(strings.ReplaceAll(
		`^(?i:0x(_?[0-9a-f])+|0o(_?[0-7])+|0b(_?[01])+|(D\.(D)?|\.D|D)(e[-+]?D)?j?)`, "D", `[0-9](_?[0-9])*`))
	leadingZero = regexp.MustCompile(`^0[0_]*[1-9][0-9_]*$`)
	// afterNumber is what CPython lets follow a number with no space between.
	afterNumber = set(`and or not in is if else for`)
)

func set(words string) map[string]bool {
	members := map[string]bool{}
	for _, word := range strings.Fields(words) {
		members[word] = true
	}
	return members
}

// indent is the width of a margin with tabs of 8 columns and of 1. The two must order lines alike.
type indent struct{ wide, narrow int }

type scanner struct {
	refusals
	rest     string
	pos      Pos
	tokens   []token
	indents  []indent
	brackets []token
	margin   indent // of the current physical line
}

func scan(text string) ([]token, refusals) {
	s := &scanner{rest: text, pos: Pos{1, 1}, indents: []indent{{}}}
	s.startLine()
	for s.rest != "" {
		s.token()
	}
	s.abandonBrackets()
	s.endLine()
	for range s.indents[1:] {
		s.emit(tokDedent, "", s.pos)
	}
	s.emit(tokEnd, "", s.pos)
	return s.tokens, s.refusals
}

func (s *scanner) emit(kind tokenKind, text string, pos Pos) {
	s.tokens = append(s.tokens, token{kind: kind, text: text, pos: pos})
}

func (s *scanner) take(n int) string {
	taken := s.rest[:n]
	for _, r := range taken {
		s.pos.Column++
		if r == '\n' {
			s.pos = Pos{s.pos.Line + 1, 1}
		}
	}
	s.rest = s.rest[n:]
	return taken
}

func (s *scanner) takeRune() string {
	_, n := utf8.DecodeRuneInString(s.rest)
	return s.take(n)
}

func (s *scanner) startLine() {
	s.margin = indent{}
	for s.rest != "" && strings.IndexByte(" \t\f", s.rest[0]) >= 0 {
		switch s.take(1) {
		case " ":
			s.margin = indent{s.margin.wide + 1, s.margin.narrow + 1}
		case "\t":
			s.margin = indent{s.margin.wide/8*8 + 8, s.margin.narrow + 1}
		default:
			s.margin = indent{}
		}
	}
	if len(s.brackets) > 0 && statementOnly[s.rest[:nameLength(s.rest)]] {
		s.abandonBrackets()
		s.endLine()
	}
	if len(s.brackets) > 0 || s.rest == "" || s.rest[0] == '#' || s.rest[0] == '\n' {
		return
	}
	s.setIndent()
	if s.rest[0] == '\\' {
		// Versions of CPython disagree on how deep such a line is indented.
		s.emit(tokBad, "a line cannot start with a backslash", s.pos)
	}
}

func (s *scanner) setIndent() {
	const mixed = "tabs and spaces are mixed so that the indentation depends on the width of a tab"
	top := s.indents[len(s.indents)-1]
	if s.margin.wide > top.wide {
		s.indents = append(s.indents, s.margin)
		s.emit(tokIndent, "", s.pos)
		if len(s.indents)-1 == maxIndents+1 {
			s.refuse(s.pos, "Python allows at most %d levels of indentation", maxIndents)
		}
		if s.margin.narrow <= top.narrow {
			s.emit(tokBad, mixed, s.pos)
		}
		return
	}
	for len(s.indents) > 1 && s.margin.wide <= s.indents[len(s.indents)-2].wide {
		s.indents = s.indents[:len(s.indents)-1]
		s.emit(tokDedent, "", s.pos)
	}
	switch top = s.indents[len(s.indents)-1]; {
	case s.margin.wide != top.wide:
		s.emit(tokBad, "this indentation matches no enclosing block", s.pos)
	case s.margin.narrow != top.narrow:
		s.emit(tokBad, mixed, s.pos)
	}
}

func (s *scanner) endLine() {
	if n := len(s.tokens); n > 0 && s.tokens[n-1].kind != tokNewline {
		s.emit(tokNewline, "", s.pos)
	}
}

// abandonBrackets turns the innermost open bracket into an error.
func (s *scanner) abandonBrackets() {
	if len(s.brackets) == 0 {
		return
	}
	open := s.brackets[len(s.brackets)-1]
	s.brackets = nil
	for i := len(s.tokens) - 1; i >= 0; i-- {
		if s.tokens[i].pos == open.pos {
			s.tokens[i] = token{kind: tokBad, text: fmt.Sprintf("this `%s` is never closed", open.text), pos: open.pos}
			return
		}
	}
}

func (s *scanner) token() {
	pos := s.pos
	switch c := s.rest[0]; {
	case c == ' ' || c == '\t' || c == '\f':
		s.take(1)
	case c == '#':
		comment, _, _ := strings.Cut(s.rest, "\n")
		if len(s.brackets) == 0 {
			s.endLine()
		}
		s.take(len(comment))
	case c == '\n':
		if len(s.brackets) == 0 {
			s.endLine()
		}
		s.take(1)
		s.startLine()
	case c == '\\':
		if s.take(1); len(s.rest) > 1 && s.rest[0] == '\n' {
			s.take(1)
		} else {
			s.emit(tokBad, "a backslash must end its line, and another line must follow", pos)
		}
	case isDigit(c) || c == '.' && len(s.rest) > 1 && isDigit(s.rest[1]):
		s.number()
	case stringStart(s.rest) >= 0:
		s.stringLiteral(0)
	case nameLength(s.rest) > 0:
		s.word()
	default:
		s.operator()
	}
}

func (s *scanner) word() {
	pos := s.pos
	word := s.take(nameLength(s.rest))
	if keywords[word] {
		s.emit(tokSymbol, word, pos)
		return
	}
	name := norm.NFKC.String(word)
	// U+2E2F is the one letter that Unicode reserves for syntax.
	if nameLength(name) < len(name) || strings.ContainsRune(name, '\u2E2F') {
		s.refuse(pos, "`%s` cannot be a name", word)
	}
	s.emit(tokName, name, pos)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// nameLength is the number of bytes of the identifier that starts text.
func nameLength(text string) int {
	for at, r := range text {
		switch {
		case r == '_' || unicode.IsLetter(r):
		case r < utf8.RuneSelf && (at == 0 || !isDigit(byte(r))):
			return at
		case unicode.In(r, unicode.Nl, unicode.Other_ID_Start):
		case at > 0 && unicode.In(r, unicode.Nd, unicode.Mn, unicode.Mc, unicode.Pc, unicode.Other_ID_Continue):
		default:
			return at
		}
	}
	return len(text)
}

func (s *scanner) number() {
	pos := s.pos
	text := s.take(len(number.FindString(s.rest)))
	suffix := s.rest[:nameLength(s.rest)]
	switch {
	case suffix != "" && !afterNumber[suffix]:
		s.emit(tokBad, fmt.Sprintf("`%s` is not a number", text+s.take(len(suffix))), pos)
	case leadingZero.MatchString(text):
		s.emit(tokBad, "a decimal integer cannot start with 0", pos)
	default:
		s.emit(tokNumber, text, pos)
	}
	if text == "0" && suffix == "or" {
		s.refuse(pos, "`0o` starts an octal number; put a space before `or`")
	}
	digits := strings.TrimLeft(strings.ReplaceAll(text, "_", ""), "0")
	if len(digits) > MaxDigits && strings.Trim(digits, "0123456789") == "" {
		s.refuse(pos, "an integer literal has at most %d digits", MaxDigits)
	}
}

func (s *scanner) operator() {
	pos := s.pos
	for n := min(3, len(s.rest)); n > 0; n-- {
		if operators[s.rest[:n]] {
			s.bracket(token{kind: tokSymbol, text: s.take(n), pos: pos})
			return
		}
	}
	r, n := utf8.DecodeRuneInString(s.rest)
	s.take(n)
	s.emit(tokBad, fmt.Sprintf("the character %q (%U) cannot appear here", r, r), pos)
}

// bracket emits an operator and keeps track of the open brackets.
func (s *scanner) bracket(t token) {
	switch t.text {
	case "(", "[", "{":
		s.brackets = append(s.brackets, t)
	case ")", "]", "}":
		if len(s.brackets) == 0 {
			s.emit(tokBad, fmt.Sprintf("this `%s` closes nothing", t.text), t.pos)
			return
		}
		open := s.brackets[len(s.brackets)-1]
		s.brackets = s.brackets[:len(s.brackets)-1]
		if !strings.Contains("() [] {}", open.text+t.text) {
			s.emit(tokBad, fmt.Sprintf("this `%s` does not match the `%s` on line %d", t.text, open.text, open.pos.Line), t.pos)
			return
		}
	}
	s.tokens = append(s.tokens, t)
}
