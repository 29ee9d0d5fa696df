package syntax

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// matcher checks the pattern of a case. A method with a result named total says whether it matches everything.
type matcher struct {
	*parser
	match *Stmt
	bound map[string]bool
}

func (m *matcher) patterns() (total bool) {
	if total = m.sequence(":"); !m.sees(":") && !m.sees("if") {
		m.expected("`:`")
	}
	return total
}

// sequence = {("*" NAME | pattern) ","}; outside square brackets, one pattern with no comma is itself.
func (m *matcher) sequence(end string) (total bool) {
	starred, listed := false, end == "]"
	for more := true; more; more = m.accept(",") && !m.sees(end) && !m.sees("if") {
		if pos := m.peek().pos; m.accept("*") {
			if m.capture(true); starred || !listed && !m.sees(",") {
				m.fail(pos, "a starred name must be in a sequence, which has only one")
			}
			starred = true
		} else {
			total = m.pattern()
		}
		listed = listed || m.sees(",")
	}
	return total && !listed
}

// pattern = closed {"|" closed} ["as" NAME]
func (m *matcher) pattern() (total bool) {
	m.nest()
	defer m.unnest()
	pos := m.peek().pos
	first := &matcher{m.parser, m.match, map[string]bool{}}
	for total = first.closed(); m.accept("|"); {
		if total {
			m.fail(pos, "an alternative that matches everything must be the last")
		}
		other := &matcher{m.parser, m.match, map[string]bool{}}
		if total = other.closed(); !maps.Equal(first.bound, other.bound) {
			m.fail(pos, "these alternatives bind different names")
		}
	}
	for _, name := range slices.Sorted(maps.Keys(first.bound)) {
		m.bind(name, pos)
	}
	if m.accept("as") {
		m.capture(false)
	}
	return total
}

func (m *matcher) capture(wildcard bool) {
	if name := m.name(); name.Text != "_" {
		m.bind(name.Text, name.Pos)
	} else if !wildcard {
		m.fail(name.Pos, "`_` cannot be bound here")
	}
}

func (m *matcher) bind(name string, pos Pos) {
	if m.bound[name] {
		m.fail(pos, "this pattern binds `%s` twice", name)
	}
	m.bound[name] = true
}

// closed = NAME | dotted ["(" attributes ")"] | "(" sequence ")" | "[" sequence "]" | "{" mapping "}" | constant
func (m *matcher) closed() (total bool) {
	switch t := m.peek(); {
	case t.isWord("_") || t.kind == tokName && !m.ahead(1).is(".") && !m.ahead(1).is("("):
		m.capture(true)
		return true
	case t.kind == tokName:
		if m.lookUp(); m.accept("(") {
			m.attributes()
		}
	case m.accept("(") || m.accept("["):
		end := map[string]string{"(": ")", "[": "]"}[t.text]
		total = !m.sees(end) && m.sequence(end)
		m.expect(end)
	case m.accept("{"):
		m.mapping()
	default:
		m.constant()
	}
	return total
}

func (m *matcher) lookUp() {
	t := m.peek()
	m.dotted()
	m.match.Parts = append(m.match.Parts, &Expr{Kind: Name, Pos: t.pos, Text: t.text})
}

// attributes = {pattern ","} {NAME "=" pattern ","} ")"
func (m *matcher) attributes() {
	seen := map[string]bool{}
	for more := !m.sees(")"); more; more = m.accept(",") && !m.sees(")") {
		switch t := m.peek(); {
		case t.kind != tokName || !m.ahead(1).is("="):
			if len(seen) > 0 {
				m.fail(t.pos, "a positional pattern cannot follow a keyword pattern")
			}
		case seen[t.text]:
			m.fail(t.pos, "the attribute `%s` is repeated", t.text)
		case t.text == debugName:
			m.fail(t.pos, boundDebug)
		default:
			seen[t.text], m.at = true, m.at+2
		}
		m.pattern()
	}
	m.expect(")")
}

// mapping = {(constant | dotted) ":" pattern ","} ["**" NAME [","]] "}"
func (m *matcher) mapping() {
	seen := map[string]bool{}
	for more := !m.sees("}"); more; more = m.accept(",") && !m.sees("}") {
		if m.accept("**") {
			m.capture(false)
			m.accept(",")
			break
		}
		if t := m.peek(); t.kind == tokName && m.ahead(1).is(".") {
			m.lookUp()
		} else if key := m.constant(); seen[key] {
			m.fail(t.pos, "this key is repeated")
		} else {
			seen[key] = true
		}
		m.expect(":")
		m.pattern()
	}
	m.expect("}")
}

// constant = "None" | "True" | "False" | strings | ["-"] NUMBER [("+" | "-") NUMBER]
// Two that give the same key are equal.
func (m *matcher) constant() (key string) {
	switch {
	case m.accept("None"):
		return "None"
	case m.accept("True"):
		return numberKey("1", false)
	case m.accept("False"):
		return numberKey("0", false)
	case m.peek().kind == tokString:
		return m.stringKey()
	}
	negative := m.accept("-")
	if m.peek().kind != tokNumber {
		m.expected("a pattern")
	}
	first := m.next()
	if key = numberKey(first.text, negative); !m.sees("+") && !m.sees("-") {
		return key
	}
	negative = m.next().is("-")
	second := m.next()
	if isImaginary(first.text) || second.kind != tokNumber || !isImaginary(second.text) {
		m.fail(first.pos, "a sum in a pattern is of a real number and an imaginary one")
	}
	return key + numberKey(second.text, negative)
}

func isImaginary(number string) bool { return strings.ContainsAny(number, "jJ") }

// numberKey is empty for zero, so that the key of a complex number is those of its parts.
func numberKey(number string, negative bool) string {
	digits := strings.TrimRight(strings.ReplaceAll(number, "_", ""), "jJ")
	approximate, _ := strconv.ParseFloat(digits, 64) // an overflow gives an infinity, as in CPython
	value := big.NewFloat(approximate)
	if len(digits) > MaxDigits {
		return number
	}
	if n, ok := new(big.Int).SetString(digits, 0); ok && !isImaginary(number) {
		value = new(big.Float).SetInt(n)
	}
	if value.Sign() == 0 {
		return ""
	}
	return fmt.Sprint(negative, value.Text('p', 0), isImaginary(number))
}

func (m *matcher) stringKey() string {
	start := m.at
	m.strings()
	var key strings.Builder
	for _, t := range m.tokens[start:m.at] {
		switch {
		case t.literal.has("ft"):
			m.fail(t.pos, "a pattern cannot be an f-string or a template string")
		case t.literal.has("r"):
			key.WriteString(strings.ReplaceAll(t.literal.body, `\`, `\\`))
		default:
			key.WriteString(t.literal.body)
		}
	}
	return fmt.Sprintf("%q %t", key.String(), m.tokens[start].literal.has("b"))
}
