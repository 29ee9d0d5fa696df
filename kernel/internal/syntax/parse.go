package syntax

import (
	"fmt"
	"slices"
)

// maxErrors stops the parse of something that is not Python at all.
const maxErrors = 50

// refusals gathers what becomes Module.Refusals.
type refusals []Error

func (r *refusals) refuse(pos Pos, format string, args ...any) {
	if len(*r) < maxErrors {
		*r = append(*r, Error{pos, fmt.Sprintf(format, args...)})
	}
}

type parser struct {
	refusals
	tokens  []token
	at      int
	nesting int
	errors  []Error
	module  *Module
}

// Parse parses decoded text. After a syntax error it resumes at the next statement.
// The text is Python only if there are neither errors nor Module.Refusals.
func Parse(text string) (*Module, []Error) {
	tokens, lexical := scan(text)
	p := &parser{tokens: tokens, module: &Module{code: map[int]bool{}}}
	for p.peek().kind != tokEnd {
		p.module.Body = append(p.module.Body, p.statement()...)
	}
	Walk(p.module.Body, func(s *Stmt) bool {
		p.module.Partial = p.module.Partial || s.Kind == Bad
		return s.Kind != Def && s.Kind != Class
	})
	p.module.Partial = p.module.Partial || len(p.errors) >= maxErrors
	for _, t := range p.tokens {
		if t.kind == tokName || t.kind == tokSymbol || t.kind == tokNumber {
			p.module.code[t.pos.Line] = true
		}
	}
	if len(p.errors) == 0 { // after one, what follows may well be misread
		p.module.Refusals = slices.Concat(lexical, p.refusals, check(p.module.Body))
	}
	return p.module, p.errors
}

func (p *parser) peek() token { return p.ahead(0) }

func (p *parser) ahead(n int) token { return p.tokens[min(p.at+n, len(p.tokens)-1)] }

func (p *parser) next() token {
	t := p.peek()
	if t.kind != tokEnd {
		p.at++
	}
	return t
}

func (t token) is(symbol string) bool { return t.kind == tokSymbol && t.text == symbol }

// isWord recognises a soft keyword.
func (t token) isWord(word string) bool { return t.kind == tokName && t.text == word }

func (p *parser) sees(symbol string) bool { return p.peek().is(symbol) }

func (p *parser) accept(symbol string) bool {
	seen := p.sees(symbol)
	if seen {
		p.at++
	}
	return seen
}

func (p *parser) expect(symbol string) {
	if !p.accept(symbol) {
		p.expected("`" + symbol + "`")
	}
}

func (p *parser) name() *Expr {
	if p.peek().kind != tokName {
		p.expected("a name")
	}
	t := p.next()
	return &Expr{Kind: Name, Pos: t.pos, Text: t.text}
}

// fail abandons the statement; attempt catches it.
func (p *parser) fail(pos Pos, format string, args ...any) {
	panic(&Error{pos, fmt.Sprintf(format, args...)})
}

func (p *parser) expected(what string) {
	t := p.peek()
	found := "`" + t.text + "`"
	switch t.kind {
	case tokBad:
		p.fail(t.pos, "%s", t.text)
	case tokIndent:
		p.fail(t.pos, "this line is indented, but no block starts here")
	case tokNewline:
		found = "the end of the line"
	case tokEnd:
		found = "the end of the file"
	case tokDedent:
		found = "the end of the block"
	case tokString:
		found = "a string"
	}
	p.fail(t.pos, "expected %s, found %s", what, found)
}

// attempt runs parse and returns the error that ended it, if any.
func (p *parser) attempt(parse func()) (failure *Error) {
	nesting := p.nesting
	defer func() {
		p.nesting = nesting
		switch thrown := recover().(type) {
		case nil:
		case *Error:
			failure = thrown
		default:
			panic(thrown)
		}
	}()
	parse()
	return nil
}

// aside runs parse on tokens that the statement can do without, so that an error is only a refusal.
func (p *parser) aside(tokens []token, parse func()) {
	outer, at := p.tokens, p.at
	p.tokens, p.at = append(slices.Clip(tokens), token{kind: tokEnd, pos: tokens[len(tokens)-1].pos}), 0
	if failure := p.attempt(parse); failure != nil {
		p.refuse(failure.Pos, "%s", failure.Message)
	}
	p.tokens, p.at = outer, at
}

// nest guards the recursion of the parser; the caller defers p.unnest().
func (p *parser) nest() {
	if p.nesting++; p.nesting > MaxNesting {
		p.fail(p.peek().pos, "this is nested more than %d deep", MaxNesting)
	}
}

func (p *parser) unnest() { p.nesting-- }

// statement parses one compound statement or one line of simple ones.
func (p *parser) statement() []*Stmt {
	var parsed []*Stmt
	start, errorsBefore := p.at, len(p.errors)
	if failure := p.attempt(func() { parsed = p.compoundOrLine() }); failure != nil {
		p.report(*failure)
		parsed = []*Stmt{p.resume(start)}
	}
	if s := parsed[0]; s.Kind == Def || s.Kind == Class {
		s.Broken = len(p.errors) > errorsBefore
	}
	return parsed
}

func (p *parser) report(e Error) {
	if len(p.errors) < maxErrors {
		p.errors = append(p.errors, e)
	} else {
		p.at = len(p.tokens) - 1
	}
}

// resume skips what is left of a faulty statement, but reads its blocks for more errors.
func (p *parser) resume(start int) *Stmt {
	s := &Stmt{Kind: Bad, Pos: p.tokens[start].pos}
	for at := start; at < p.at; at++ {
		if p.tokens[at].is("def") && p.tokens[at+1].kind == tokName && (at == start || p.tokens[start].is("@")) {
			s.Kind, s.Text, s.Pos = Def, p.tokens[at+1].text, p.tokens[at].pos
			break
		}
	}
	for {
		for kind := p.peek().kind; kind != tokIndent && kind != tokEnd; kind = p.peek().kind {
			if kind == tokDedent && p.at > start || p.next().kind == tokNewline {
				break
			}
		}
		if p.peek().kind == tokIndent {
			s.Body = append(s.Body, p.strayBlock()...)
		}
		if !p.sees("elif") && !p.sees("else") && !p.sees("except") && !p.sees("finally") {
			return s
		}
	}
}

func (p *parser) strayBlock() []*Stmt {
	if p.nesting >= MaxNesting {
		p.at = len(p.tokens) - 1
		return nil
	}
	p.nesting++
	defer p.unnest()
	return p.indented()
}

// indented parses from an indent to its dedent.
func (p *parser) indented() []*Stmt {
	var block []*Stmt
	p.next()
	for p.peek().kind != tokDedent && p.peek().kind != tokEnd {
		block = append(block, p.statement()...)
	}
	p.next()
	return block
}

// suite = ":" (line | NEWLINE INDENT statement+ DEDENT)
func (p *parser) suite() []*Stmt {
	p.nest()
	defer p.unnest()
	p.expect(":")
	if p.peek().kind != tokNewline {
		return p.line()
	}
	if end := p.next(); p.peek().kind != tokIndent {
		p.report(Error{end.pos, "expected an indented block after this line"})
		return []*Stmt{{Kind: Bad, Pos: end.pos}}
	}
	return p.indented()
}

// lastLine is the line of the last token read, layout aside.
func (p *parser) lastLine() int {
	at := p.at - 1
	for at > 0 && (p.tokens[at].kind == tokDedent || p.tokens[at].kind == tokNewline) {
		at--
	}
	return p.tokens[at].pos.Line
}
