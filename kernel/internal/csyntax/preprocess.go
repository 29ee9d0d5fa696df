package csyntax

import (
	"embed"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/lang"
)

//go:embed headers
var headers embed.FS

// A preprocessor turns one file, with what it includes, into tokens. That of cc is not used, because nothing can
// bound its expansions and it differs from C in pasting and in #if.
type preprocessor struct {
	*reader
	source
	macros   map[string]*macro
	once     map[*lang.File]bool
	renumber int    // what #line adds to __LINE__
	packing  []bool // the stack of #pragma pack; the last is in force

	work, includes, includeDepth, callDepth, counter int
}

// A source is preprocessed C.
type source struct {
	tokens  []token
	openMP  []note
	flaws   []note // each spoils the declaration or the function that holds its token
	spoiled *Expr  // a refusal that holds for every function
}

// A note is about the token of that index, or what stood before it.
type note struct {
	index   int
	pos     lang.Pos
	message string
}

func preprocess(r *reader, file *lang.File) source {
	p := &preprocessor{
		reader: r, macros: map[string]*macro{}, once: map[*lang.File]bool{}, packing: []bool{false},
	}
	for _, name := range []string{"__LINE__", "__COUNTER__"} {
		p.macros[name] = &macro{computed: true}
	}
	p.includeBuiltIn("predefined", lang.Pos{})
	for _, d := range r.Define {
		name, body := lex(nil, []string{d[0]}), lex(nil, []string{" " + d[1]})
		isName := len(name) == 1 || textAt(name, 1) == "(" && !name[1].spaced && name[len(name)-1].text == ")"
		if !isName || strings.ContainsAny(d[0]+d[1], "\r\n") {
			stop(lang.Pos{}, "cannot define %q as %q: that is not a name and one line of C", d[0], d[1])
		}
		p.define(append(name, body...), lang.Pos{})
	}
	p.includeFile(file, r.paths[file], lang.Pos{File: file, Line: 1, Column: 1})
	return p.source
}

func (p *preprocessor) spend(work int, pos lang.Pos) {
	if p.work += work; p.work > maxWork {
		stop(pos, "macros and includes expand to more than %d tokens", maxWork)
	}
}

// A section is an open #if.
type section struct {
	pos                    lang.Pos
	active, taken, hasElse bool
}

// run preprocesses a file in folder, which is "" for a built-in one.
func (p *preprocessor) run(tokens []token, folder string) {
	startsDirective := func(t token) bool { return t.first && t.text == "#" }
	open := []section{{active: true}}
	for len(tokens) > 0 {
		active, isDirective := open[len(open)-1].active, startsDirective(tokens[0])
		n := 1
		for n < len(tokens) && !startsDirective(tokens[n]) && (!isDirective || !tokens[n].first) {
			n++
		}
		part, pos := tokens[:n], tokens[0].pos
		tokens = tokens[n:]
		switch {
		case !isDirective:
			if active {
				p.emit(p.expand(part, false))
			}
		case slices.Contains([]string{"if", "ifdef", "ifndef", "elif", "else", "endif"}, textAt(part, 1)):
			open = p.branch(open, part[1].text, part[2:], pos)
		case slices.Contains([]string{"elifdef", "elifndef"}, textAt(part, 1)):
			stop(pos, "#%s is not in C11", part[1].text)
		case active && n > 1:
			p.directive(part[1], part[2:], pos, folder)
		}
	}
	if len(open) > 1 {
		stop(open[len(open)-1].pos, "this #if has no #endif")
	}
}

func (p *preprocessor) branch(open []section, verb string, rest []token, pos lang.Pos) []section {
	if strings.HasPrefix(verb, "if") {
		open = append(open, section{pos: pos, taken: !open[len(open)-1].active})
	}
	s := &open[len(open)-1]
	switch {
	case len(open) == 1:
		stop(pos, "this #%s has no #if", verb)
	case verb == "endif":
		return open[:len(open)-1]
	case s.hasElse:
		stop(pos, "this #%s comes after #else", verb)
	case s.taken || verb == "else":
		s.active = !s.taken
	case verb == "if" || verb == "elif":
		s.active = holds(p.expand(rest, true), pos)
	default:
		s.active = (p.macros[macroName(rest, pos)] != nil) == (verb == "ifdef")
	}
	s.taken, s.hasElse = s.taken || s.active, verb == "else"
	return open
}

func (p *preprocessor) directive(verb token, rest []token, pos lang.Pos, folder string) {
	switch verb.text {
	case "define":
		p.define(rest, pos)
	case "undef":
		delete(p.macros, macroName(rest, pos))
	case "include":
		p.include(rest, pos, folder)
	case "pragma":
		p.pragma(rest, pos)
	case "line":
		line, err := strconv.ParseUint(textAt(p.expand(rest, false), 0), 10, 31)
		if err != nil {
			stop(pos, "#line needs a line number")
		}
		p.renumber = int(line) - rest[len(rest)-1].pos.Line - 1
	case "error":
		stop(pos, "#error %s", spell(rest))
	case "warning", "ident":
	default:
		if verb.kind != number {
			stop(pos, "the directive #%s is not supported", shorten(verb.text))
		}
		p.directive(token{text: "line"}, []token{verb}, pos, folder)
	}
}

func (p *preprocessor) include(operand []token, pos lang.Pos, folder string) {
	if len(operand) > 0 && operand[0].kind == word {
		operand = p.expand(operand, false)
	}
	for _, t := range operand {
		p.spend(len(t.text), pos)
	}
	written := spell(operand)
	if len(written) < 3 || !slices.Contains([]string{`""`, "<>"}, written[:1]+written[len(written)-1:]) {
		stop(pos, `#include needs "file" or <file>`)
	}
	if p.includes++; p.includes > maxIncludes {
		stop(pos, "there are more than %d includes", maxIncludes)
	}
	if p.includeDepth++; p.includeDepth > maxIncludeDepth {
		stop(pos, "includes are nested more than %d deep", maxIncludeDepth)
	}
	defer func() { p.includeDepth-- }()

	name := written[1 : len(written)-1]
	var candidates []string
	if written[0] == '"' {
		candidates = append(candidates, within(folder, name))
	}
	for _, include := range p.Include {
		candidates = append(candidates, within(within(p.Folder, include), name))
	}
	if folder == "" {
		candidates = nil
	}
	for _, path := range candidates {
		file, err := p.open(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			continue
		case err != nil:
			stop(pos, "cannot read %s: %v", name, err)
		case !p.once[file]:
			p.includeFile(file, filepath.Clean(path), pos)
		}
		return
	}
	if !strings.HasSuffix(name, ".h") || !p.includeBuiltIn(name, pos) {
		stop(pos, "cannot find the header %s; add its folder to `include` of load_c", shorten(written))
	}
}

func (p *preprocessor) includeFile(file *lang.File, path string, pos lang.Pos) {
	tokens, outer := p.tokensOf(file), p.renumber
	p.spend(len(tokens), pos)
	p.renumber = 0
	p.run(tokens, filepath.Dir(path))
	p.renumber = outer
}

// includeBuiltIn places all tokens of the header at pos, so that every position is in a file of the user.
func (p *preprocessor) includeBuiltIn(name string, pos lang.Pos) bool {
	raw, err := headers.ReadFile("headers/" + name)
	if err != nil {
		return false
	}
	tokens := lex(nil, Lines(raw))
	for i := range tokens {
		tokens[i].pos = pos
	}
	p.spend(len(tokens), pos)
	p.run(tokens, "")
	return true
}

func (p *preprocessor) emit(tokens []token) {
	for i := 0; i < len(tokens); i++ {
		switch t := tokens[i]; {
		case t.text == "_Pragma":
			if textAt(tokens, i+1) != "(" || textAt(tokens, i+3) != ")" || tokens[i+2].kind != quoted {
				stop(t.pos, "_Pragma needs a string in parentheses")
			}
			_, text, _ := strings.Cut(strings.TrimSuffix(tokens[i+2].text, `"`), `"`)
			p.spend(len(text), t.pos)
			p.pragma(lex(nil, []string{strings.NewReplacer(`\"`, `"`, `\\`, `\`).Replace(text)}), t.pos)
			i += 3
		case t.text == "__attribute__" || t.text == "__attribute" || t.text == "_Alignas":
			i += p.attribute(tokens[i:])
		case t.text == "__extension__":
		case t.kind == stray && strings.ContainsAny(t.text, `"'`):
			stop(t.pos, "this quote is not closed")
		case t.kind == stray && len(t.text) > maxTokenLength:
			stop(t.pos, "this name or number has more than %d characters", maxTokenLength)
		case t.kind == stray || t.text == "#" || t.text == "##":
			stop(t.pos, "unexpected character %q", t.text)
		case len(p.tokens) == maxTokens:
			stop(t.pos, "the file has more than %d tokens after preprocessing", maxTokens)
		default:
			if t.text == "{" && p.packing[len(p.packing)-1] && opensType(p.tokens) {
				p.flaw(t.pos, "#pragma pack")
			}
			p.tokens = append(p.tokens, t)
		}
	}
}

// opensType reports whether a brace after tokens starts the definition of a struct, a union or an enum.
func opensType(tokens []token) bool {
	last := len(tokens) - 1
	isTag := func(i int) bool { return slices.Contains([]string{"struct", "union", "enum"}, textAt(tokens, i)) }
	return isTag(last) || isTag(last-1) && tokens[last].kind == word
}
