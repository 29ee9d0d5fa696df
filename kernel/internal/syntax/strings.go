package syntax

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// stringStart is the length of the prefix of the string literal that starts text, or -1.
func stringStart(text string) int {
	n := strings.IndexAny(text[:min(3, len(text))], `"'`)
	if n > 0 && !stringPrefixes[strings.ToLower(text[:n])] {
		return -1
	}
	return n
}

func (s *scanner) stringLiteral() {
	t := token{kind: tokString, pos: s.pos}
	if !s.skipString(&t, 0) {
		t.kind, t.text = tokBad, "this string is never closed"
	}
	s.tokens = append(s.tokens, t)
}

// skipString passes over a literal, whose value no spec can use, and reports whether it ends.
func (s *scanner) skipString(t *token, depth int) bool {
	prefix := strings.ToLower(s.take(stringStart(s.rest)))
	quote := s.rest[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(s.rest, triple) {
		quote = triple
	}
	s.take(len(quote))
	formatted := strings.ContainsAny(prefix, "ft")
	for s.rest != "" && depth < MaxNesting {
		switch {
		case strings.HasPrefix(s.rest, quote):
			s.take(len(quote))
			return true
		case s.rest[0] == '\n' && len(quote) == 1:
			return false
		case formatted && strings.HasPrefix(s.rest, `\N{`) && !strings.Contains(prefix, "r"):
			s.take(3)
		case formatted && strings.HasPrefix(s.rest, `\{`):
			s.take(1)
		case formatted && strings.HasPrefix(s.rest, "{{"):
			s.take(2)
		case formatted && s.rest[0] == '{':
			if !s.skipField(t, depth+1) {
				return false
			}
		case s.rest[0] == '\\' && len(s.rest) > 1:
			s.take(1)
			s.takeRune()
		default:
			s.takeRune()
		}
	}
	return false
}

// skipField passes over a replacement field, which may hold strings in any quotes.
func (s *scanner) skipField(t *token, depth int) bool {
	s.take(1)
	t.text = "f"
	open, name := 0, ""
	for s.rest != "" && depth < MaxNesting {
		switch c := s.rest[0]; {
		case stringStart(s.rest) >= 0:
			if !s.skipString(t, depth+1) {
				return false
			}
			continue
		case nameLength(s.rest) > 0:
			if name = s.take(nameLength(s.rest)); name == "yield" {
				t.binds = append(t.binds, name) // it too changes the function around the string
			}
			continue
		case c == '#':
			comment, _, _ := strings.Cut(s.rest, "\n")
			s.take(len(comment))
			continue
		case open == 0 && (c == '}' || c == ':'):
			return s.skipFormat(t, depth)
		case strings.HasPrefix(s.rest, ":="):
			t.binds = append(t.binds, norm.NFKC.String(name))
		case c == '(' || c == '[' || c == '{':
			open++
		case c == ')' || c == ']' || c == '}':
			open--
		}
		s.takeRune()
	}
	return false
}

// skipFormat passes over the end of a field, from its colon or closing brace.
func (s *scanner) skipFormat(t *token, depth int) bool {
	for s.rest != "" {
		if s.rest[0] == '{' {
			if !s.skipField(t, depth+1) {
				return false
			}
		} else if s.takeRune() == "}" {
			return true
		}
	}
	return false
}
