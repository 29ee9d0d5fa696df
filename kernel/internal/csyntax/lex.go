package csyntax

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"lgtm/kernel/lang"
)

type tokenKind uint8

const (
	nothing tokenKind = iota // the end of the input, or an empty argument beside ##
	word
	number
	character
	quoted
	punctuator
	stray
)

type token struct {
	text    string
	pos     lang.Pos
	kind    tokenKind
	first   bool // on its line
	spaced  bool // white space comes before it
	painted bool // it was met inside the macro that it names, and is never replaced
}

// Lines decodes a file of C into lines. One that is not UTF-8 is taken for Latin-1.
func Lines(raw []byte) []string {
	raw = bytes.TrimPrefix(raw, []byte("\ufeff"))
	if !utf8.Valid(raw) {
		raw, _ = charmap.ISO8859_1.NewDecoder().Bytes(raw) // Every byte is a character of Latin-1.
	}
	text := strings.ReplaceAll(strings.ReplaceAll(string(raw), "\r\n", "\n"), "\r", "\n")
	return strings.Split(strings.TrimSuffix(text, "\n"), "\n")
}

// A mark gives the position of an offset in spliced text. Up to the next mark, each character is one column.
type mark struct{ offset, line, column int }

// splice replaces trigraphs and joins the lines that end in a backslash.
func splice(lines []string) (string, []mark) {
	const trigraphs, meanings = "=(/)'<!>-", "#[\\]^{|}~"
	var text []byte
	var marks []mark
	for i, line := range lines {
		start, column := len(text), 1
		marks = append(marks, mark{start, i + 1, column})
		for j := 0; j < len(line); j++ {
			if strings.HasPrefix(line[j:], "??") && j+2 < len(line) {
				if k := strings.IndexByte(trigraphs, line[j+2]); k >= 0 {
					text, column, j = append(text, meanings[k]), column+3, j+2
					marks = append(marks, mark{len(text), i + 1, column})
					continue
				}
			}
			text = append(text, line[j])
			if utf8.RuneStart(line[j]) {
				column++
			}
		}
		// As in gcc, blanks may follow the backslash.
		if kept, joins := bytes.CutSuffix(bytes.TrimRight(text[start:], " \t\f\v\x00"), []byte(`\`)); joins {
			text = text[:start+len(kept)]
			for marks[len(marks)-1].offset > len(text) {
				marks = marks[:len(marks)-1]
			}
		} else {
			text = append(text, '\n')
		}
	}
	return string(text), marks
}

// lex splits lines into preprocessing tokens.
func lex(file *lang.File, lines []string) []token {
	text, marks := splice(lines)
	var here mark
	position := func(offset int) lang.Pos {
		for len(marks) > 0 && marks[0].offset <= offset {
			here, marks = marks[0], marks[1:]
		}
		here.column += utf8.RuneCountInString(text[here.offset:offset])
		here.offset = offset
		return lang.Pos{File: file, Line: here.line, Column: here.column}
	}
	var tokens []token
	first, spaced := true, false
	for i := 0; i < len(text); {
		switch rest := text[i:]; {
		case rest[0] == '\n':
			i, first, spaced = i+1, true, true
		case strings.IndexByte(" \t\f\v", rest[0]) >= 0:
			i, spaced = i+1, true
		case strings.HasPrefix(rest, "//"):
			comment, _, _ := strings.Cut(rest, "\n")
			i += len(comment)
		case strings.HasPrefix(rest, "/*"):
			end := strings.Index(rest[2:], "*/")
			if end < 0 {
				stop(position(i), "this comment has no end")
			}
			i, spaced = i+end+4, true
		default:
			t, size := scan(rest)
			t.pos, t.first, t.spaced = position(i), first, spaced
			if len(tokens) == maxWork {
				stop(t.pos, "the file has more than %d tokens", maxWork)
			}
			tokens = append(tokens, t)
			i, first, spaced = i+size, false, false
		}
	}
	return tokens
}

var longPunctuators = []string{
	"%:%:", "...", "<<=", ">>=", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||",
	"*=", "/=", "%=", "+=", "-=", "&=", "^=", "|=", "##", "<:", ":>", "<%", "%>", "%:",
}

var digraphs = [][2]string{{"<:", "["}, {":>", "]"}, {"<%", "{"}, {"%>", "}"}, {"%:", "#"}, {"%:%:", "##"}}

// scan gives the token that text starts with, and its size in text.
func scan(text string) (token, int) {
	kind, size := measure(text)
	t := token{kind: kind, text: text[:size]}
	for _, pair := range digraphs {
		if t.text == pair[0] {
			t.text = pair[1]
		}
	}
	if (kind == word || kind == number) && size > maxTokenLength {
		t.kind = stray
	}
	return t, size
}

func measure(text string) (tokenKind, int) {
	n := 1
	switch c := text[0]; {
	case isDigit(c) || c == '.' && len(text) > 1 && isDigit(text[1]):
		for n < len(text) && (isLetter(text[n]) || isDigit(text[n]) || text[n] == '.' ||
			(text[n] == '+' || text[n] == '-') && strings.IndexByte("eEpP", text[n-1]) >= 0) {
			n++
		}
		return number, n
	case isLetter(c):
		for n < len(text) && (isLetter(text[n]) || isDigit(text[n])) {
			n++
		}
		isPrefix := slices.Contains([]string{"L", "u", "U", "u8"}, text[:n])
		if isPrefix && n < len(text) && (text[n] == '"' || text[n] == '\'' && n == 1) {
			return measureQuote(text, n)
		}
		return word, n
	case c == '"' || c == '\'':
		return measureQuote(text, 0)
	case strings.IndexByte("[](){}.&*+-~!/%<>^|?:;=,#", c) >= 0:
		for _, p := range longPunctuators {
			if strings.HasPrefix(text, p) {
				return punctuator, len(p)
			}
		}
		return punctuator, 1
	}
	_, n = utf8.DecodeRuneInString(text)
	return stray, n
}

// measureQuote takes the rest of the line for a quote that is not closed, which a skipped group may hold.
func measureQuote(text string, open int) (tokenKind, int) {
	n := open + 1
	for ; n < len(text) && text[n] != '\n'; n++ {
		switch {
		case text[n] == '\\' && n+1 < len(text) && text[n+1] != '\n':
			n++
		case text[n] == text[open] && text[n] == '"':
			return quoted, n + 1
		case text[n] == text[open]:
			return character, n + 1
		}
	}
	return stray, n
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' }

// spell joins tokens, with a blank where the source has white space.
func spell(tokens []token) string {
	var b strings.Builder
	for i, t := range tokens {
		if i > 0 && t.spaced {
			b.WriteByte(' ')
		}
		b.WriteString(t.text)
	}
	return b.String()
}

// textAt is "" outside tokens.
func textAt(tokens []token, i int) string {
	if i < 0 || i >= len(tokens) {
		return ""
	}
	return tokens[i].text
}
