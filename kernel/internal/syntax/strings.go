package syntax

import (
	"strings"
	"unicode"
)

// literal is what is kept of a string. Its escapes are not decoded.
type literal struct {
	prefix string // in lower case
	quote  string
	body   string    // as written
	fields [][]token // each from its opening brace to its colon or closing brace
	binds  []string  // by := inside the fields
}

func (l *literal) has(prefixes string) bool { return strings.ContainsAny(l.prefix, prefixes) }

// stringStart is the length of the prefix of the string literal that starts text, or -1.
func stringStart(text string) int {
	n := strings.IndexAny(text[:min(3, len(text))], `"'`)
	if n > 0 && !stringPrefixes[strings.ToLower(text[:n])] {
		return -1
	}
	return n
}

// stringLiteral emits a string, inside so many strings and fields, and reports whether it ends.
func (s *scanner) stringLiteral(depth int) bool {
	pos := s.pos
	l := &literal{prefix: strings.ToLower(s.take(stringStart(s.rest))), quote: s.rest[:1]}
	if triple := strings.Repeat(l.quote, 3); strings.HasPrefix(s.rest, triple) {
		l.quote = triple
	}
	s.take(len(l.quote))
	start := s.rest
	if !s.stringBody(l, depth) {
		s.emit(tokBad, "this string is never closed", pos)
		return false
	}
	l.body = start[:len(start)-len(s.rest)]
	s.take(len(l.quote))
	if l.has("b") && strings.ContainsFunc(l.body, func(r rune) bool { return r > unicode.MaxASCII }) {
		s.refuse(pos, "a bytes literal can hold only ASCII characters")
	}
	s.tokens = append(s.tokens, token{kind: tokString, pos: pos, literal: l})
	return true
}

// stringBody goes on to the closing quote, if there is one.
func (s *scanner) stringBody(l *literal, depth int) bool {
	formatted := l.has("ft")
	for s.rest != "" && depth < MaxNesting {
		switch {
		case strings.HasPrefix(s.rest, l.quote):
			return true
		case s.rest[0] == '\n' && len(l.quote) == 1:
			return false
		case s.rest[0] == '\\':
			s.escape(l)
		case formatted && (strings.HasPrefix(s.rest, "{{") || strings.HasPrefix(s.rest, "}}")):
			s.take(2)
		case formatted && s.rest[0] == '{':
			if !s.field(l, depth+1, 0) {
				return false
			}
		case formatted && s.rest[0] == '}':
			s.refuse(s.pos, "this `}` closes no field; write `}}` for a brace")
			s.take(1)
		default:
			s.takeRune()
		}
	}
	return false
}

// field reads a replacement field, inside so many format specifications. It may hold strings in any quotes.
func (s *scanner) field(l *literal, depth, formats int) bool {
	if formats == maxFormats+1 {
		s.refuse(s.pos, "a field can be inside at most %d format specifications", maxFormats)
	}
	tokens, brackets := s.tokens, s.brackets
	s.tokens, s.brackets = nil, nil
	ends := s.fieldTokens(depth)
	l.fields, l.binds = append(l.fields, s.tokens), append(l.binds, boundBy(s.tokens)...)
	s.tokens, s.brackets = tokens, brackets
	return ends && s.format(l, depth, formats)
}

// fieldTokens emits the tokens of a field, in parentheses that stand for its two ends.
func (s *scanner) fieldTokens(depth int) bool {
	s.emit(tokSymbol, "(", s.pos)
	s.take(1)
	for open := 0; s.rest != "" && depth < MaxNesting; {
		switch c, pos := s.rest[0], s.pos; {
		case open == 0 && (c == '}' || c == ':'):
			s.emit(tokSymbol, ")", pos)
			return true
		case stringStart(s.rest) >= 0:
			if !s.stringLiteral(depth + 1) {
				return false
			}
		case c == '#' || c == '\n':
			comment, _, _ := strings.Cut(s.rest, "\n")
			s.take(max(1, len(comment)))
		case c == '!' && !strings.HasPrefix(s.rest, "!="):
			s.emit(tokSymbol, s.take(1), pos)
		default:
			open += strings.Count("([{", s.rest[:1]) - strings.Count(")]}", s.rest[:1])
			s.token()
		}
	}
	return false
}

func boundBy(field []token) []string {
	var names []string
	for i, t := range field {
		switch {
		case t.kind == tokString:
			names = append(names, t.literal.binds...)
		case t.is(":="):
			names = append(names, field[i-1].text)
		case t.is("yield"):
			names = append(names, t.text) // it too changes the function around the string
		}
	}
	return names
}

// format passes over the end of a field, from its colon or closing brace.
func (s *scanner) format(l *literal, depth, formats int) bool {
	for lineEnded := false; s.rest != ""; {
		switch c := s.rest[0]; {
		case c == '}':
			s.take(1)
			return true
		case c == '{':
			if !s.field(l, depth+1, formats+1) {
				return false
			}
		case strings.HasPrefix(s.rest, l.quote) || lineEnded && strings.IndexByte(" \t\f\n", c) < 0:
			s.refuse(s.pos, "expected the `}` that ends the field")
			s.takeRune()
			lineEnded = false
		case strings.HasPrefix(s.rest, `\N{`) && !l.has("r") && !namedEscape.MatchString(s.rest):
			s.refuse(s.pos, missingName)
			s.take(2) // the brace still needs its pair
		case c == '\\':
			s.escape(l)
		default:
			lineEnded = lineEnded || c == '\n' && len(l.quote) == 1
			s.takeRune()
		}
	}
	return false
}

// strings = STRING {STRING}
func (p *parser) strings() *Expr {
	first := p.peek()
	e := &Expr{Kind: String, Pos: first.pos, plain: true}
	var quoted strings.Builder
	for p.peek().kind == tokString {
		t := p.next()
		quoted.WriteString(t.literal.body)
		if t.literal.has("b") != first.literal.has("b") || t.literal.has("t") != first.literal.has("t") {
			p.refuse(t.pos, "bytes, text and template strings cannot be joined to each other")
		}
		e.plain = e.plain && !t.literal.has("bft")
		for _, name := range t.literal.binds {
			e.Args = append(e.Args, &Expr{Kind: Walrus, Pos: e.Pos, Text: name})
		}
		for _, tokens := range t.literal.fields {
			e.Text = "f"
			p.aside(withoutSuffixes(tokens), func() { e.fields = append(e.fields, p.field()) })
		}
	}
	if e.plain {
		e.Quoted = quoted.String()
	}
	return e
}

// withoutSuffixes takes the `=` and the conversion, such as `!r`, from the end of a field.
func withoutSuffixes(field []token) []token {
	n := len(field) - 1
	if name := field[n-1]; name.isWord("r") || name.isWord("s") || name.isWord("a") {
		if mark := field[n-2]; mark.is("!") && name.pos == (Pos{mark.pos.Line, mark.pos.Column + 1}) {
			n -= 2
		}
	}
	if field[n-1].is("=") {
		n--
	}
	return append(field[:n:n], field[len(field)-1])
}

func (p *parser) field() *Expr {
	if len(p.tokens) == 3 {
		p.fail(p.peek().pos, "this field has no expression")
	}
	for _, t := range p.tokens {
		if t.is("!") {
			p.fail(t.pos, "a conversion is `!r`, `!s` or `!a`, after the expression")
		}
	}
	return p.atom()
}
