package csyntax

import (
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/lang"
)

type macro struct {
	params                    map[string]int // nil unless it is like a function
	body                      []token
	variadic, computed, inUse bool
}

func macroName(tokens []token, pos lang.Pos) string {
	if len(tokens) == 0 || tokens[0].kind != word || tokens[0].text == "defined" {
		stop(pos, "expected the name of a macro, not `%s`", shorten(textAt(tokens, 0)))
	}
	return tokens[0].text
}

// define lets a later definition replace an earlier one, as gcc does.
func (p *preprocessor) define(tokens []token, pos lang.Pos) {
	name, m := macroName(tokens, pos), &macro{body: tokens[1:]}
	if textAt(m.body, 0) == "(" && !m.body[0].spaced && !m.takeParameters() {
		stop(pos, "the parameters of the macro `%s` are not a list of distinct names", name)
	}
	for i, t := range m.body {
		_, beforeParameter := m.params[textAt(m.body, i+1)]
		switch {
		case t.text == "##" && (i == 0 || i == len(m.body)-1 || m.body[i+1].text == "##"):
			stop(pos, "## needs a token on each side in the macro `%s`", name)
		case t.text == "#" && m.params != nil && !beforeParameter:
			stop(pos, "# needs a parameter after it in the macro `%s`", name)
		case t.text == "__VA_OPT__":
			stop(pos, "__VA_OPT__ is not in C11")
		}
	}
	p.macros[name] = m
}

// takeParameters moves the list that the body starts with to params, and reports whether it is well formed.
func (m *macro) takeParameters() bool {
	m.params = map[string]int{}
	i := 1
	for more := textAt(m.body, i) != ")"; more; {
		name := "__VA_ARGS__"
		if i < len(m.body) && m.body[i].kind == word {
			name, i = m.body[i].text, i+1
		} else if textAt(m.body, i) != "..." {
			return false
		}
		if _, repeated := m.params[name]; repeated {
			return false
		}
		m.params[name] = len(m.params)
		if m.variadic = textAt(m.body, i) == "..."; m.variadic {
			i++
		}
		if more = !m.variadic && textAt(m.body, i) == ","; more {
			i++
		}
	}
	if textAt(m.body, i) != ")" {
		return false
	}
	m.body = m.body[i+1:]
	return true
}

// A stream is text with the replacements that are being rescanned on top. A macro is in use while it has a layer.
type stream struct {
	macros map[string]*macro
	layers []layer
}

type layer struct {
	tokens []token
	macro  *macro
}

func (s *stream) peek() token {
	for len(s.layers) > 0 {
		top := s.layers[len(s.layers)-1]
		if len(top.tokens) > 0 {
			return top.tokens[0]
		}
		top.macro.inUse = false
		s.layers = s.layers[:len(s.layers)-1]
	}
	return token{}
}

func (s *stream) next() token {
	t := s.peek()
	if t.kind != nothing {
		top := &s.layers[len(s.layers)-1]
		top.tokens = top.tokens[1:]
	}
	if t.kind == word && s.macros[t.text] != nil && s.macros[t.text].inUse {
		t.painted = true
	}
	return t
}

// expand replaces the macros in tokens, and in a condition also `defined`.
func (p *preprocessor) expand(tokens []token, isCondition bool) []token {
	s := &stream{p.macros, []layer{{tokens, &macro{}}}}
	result := make([]token, 0, len(tokens))
	for t := s.next(); t.kind != nothing; t = s.next() {
		var m *macro
		if t.kind == word && !t.painted {
			m = p.macros[t.text]
		}
		switch {
		case isCondition && t.text == "defined":
			result = append(result, s.defined(t.pos))
		case m == nil || m.params != nil && s.peek().text != "(":
			result = append(result, t)
		case m.computed:
			value := t.pos.Line + p.renumber
			if t.text == "__COUNTER__" {
				value, p.counter = p.counter, p.counter+1
			}
			t.kind, t.text = number, strconv.Itoa(value)
			result = append(result, t)
		default:
			replacement := p.substitute(m, t, p.arguments(s, m, t))
			m.inUse = true
			s.layers = append(s.layers, layer{replacement, m})
		}
	}
	return result
}

func (s *stream) defined(pos lang.Pos) token {
	name := s.next()
	if name.text == "(" {
		if name = s.next(); s.next().text != ")" {
			stop(pos, "`defined(` needs a name and `)`")
		}
	}
	if s.macros[macroName([]token{name}, pos)] == nil {
		return token{kind: number, text: "0", pos: pos}
	}
	return token{kind: number, text: "1", pos: pos}
}

// arguments leaves out the variable arguments if the call does.
func (p *preprocessor) arguments(s *stream, m *macro, name token) [][]token {
	if m.params == nil {
		return nil
	}
	s.next()
	args, depth := [][]token{nil}, 0
	for t := s.next(); t.text != ")" || depth > 0; t = s.next() {
		p.spend(1, name.pos)
		switch {
		case t.kind == nothing:
			stop(name.pos, "the call of the macro `%s` has no `)` before the next directive or the end", name.text)
		case t.text == "(":
			depth++
		case t.text == ")":
			depth--
		case t.text == "," && depth == 0 && (!m.variadic || len(args) < len(m.params)):
			args = append(args, nil)
			continue
		}
		args[len(args)-1] = append(args[len(args)-1], t)
	}
	if len(m.params) == 0 && len(args) == 1 && len(args[0]) == 0 {
		return nil
	}
	if len(args) != len(m.params) && (!m.variadic || len(args) != len(m.params)-1) {
		stop(name.pos, "the macro `%s` takes %s, not %d", name.text, count(len(m.params), "argument"), len(args))
	}
	return args
}

func (p *preprocessor) substitute(m *macro, name token, args [][]token) []token {
	if p.callDepth++; p.callDepth > maxBrackets {
		stop(name.pos, "calls of macros are nested more than %d deep", maxBrackets)
	}
	defer func() { p.callDepth-- }()
	omitted := len(args) < len(m.params)
	if omitted {
		args = append(args, nil)
	}
	expanded := map[int][]token{}
	result := make([]token, 0, len(m.body))
	for i := 0; i < len(m.body); i++ {
		pastes := m.body[i].text == "##"
		if pastes {
			i++
		}
		t := m.body[i]
		t.pos = name.pos
		piece := []token{t}
		switch k, isParameter := m.params[t.text]; {
		case t.text == "#" && m.params != nil:
			i++
			piece[0].kind, piece[0].text = quoted, p.stringify(args[m.params[m.body[i].text]], name.pos)
		case !isParameter:
		case pastes && m.variadic && k == len(m.params)-1 && m.body[i-2].text == ",":
			// The comma of gcc's `, ## __VA_ARGS__` goes if the arguments are left out.
			if piece, pastes = args[k], false; omitted {
				result[len(result)-1] = token{}
			}
		case pastes || textAt(m.body, i+1) == "##":
			piece = args[k]
		default:
			if _, done := expanded[k]; !done {
				expanded[k] = p.expand(args[k], false)
			}
			piece = expanded[k]
		}
		if len(piece) == 0 {
			piece = []token{{}}
		}
		p.spend(len(piece), name.pos)
		if pastes {
			result[len(result)-1] = p.paste(result[len(result)-1], piece[0], name.pos)
			result = append(result, piece[1:]...)
		} else {
			result = append(result, piece...)
			result[len(result)-len(piece)].spaced = t.spaced
		}
	}
	result = slices.DeleteFunc(result, func(t token) bool { return t.kind == nothing })
	if len(result) > 0 {
		result[0].spaced = name.spaced
	}
	return result
}

func (p *preprocessor) paste(left, right token, pos lang.Pos) token {
	if left.kind == nothing {
		right.spaced = left.spaced
		return right
	}
	if right.kind == nothing {
		return left
	}
	text := left.text + right.text
	p.spend(len(text), pos)
	t, size := scan(text)
	if size != len(text) {
		stop(pos, "pasting `%s` and `%s` does not give one token", shorten(left.text), shorten(right.text))
	}
	t.pos, t.spaced = pos, left.spaced
	return t
}

func (p *preprocessor) stringify(tokens []token, pos lang.Pos) string {
	tokens = slices.Clone(tokens)
	for i, t := range tokens {
		p.spend(len(t.text), pos)
		if t.kind == quoted || t.kind == character {
			tokens[i].text = strings.ReplaceAll(strings.ReplaceAll(t.text, `\`, `\\`), `"`, `\"`)
		}
	}
	return `"` + spell(tokens) + `"`
}
