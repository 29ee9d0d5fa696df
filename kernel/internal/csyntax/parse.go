package csyntax

import (
	"runtime"
	"slices"
	"strconv"
	"strings"

	"modernc.org/cc/v4"

	"lgtm/kernel/lang"
)

// The parser gets one token on each line, so that a line number leads back to the token. After each stride of them
// comes a pragma, whose handler is the only hook by which the parser can be stopped.
const stride = 32

// The trailer ends cc's search for the end of a list of qualifiers, which would go on for ever at the end of the
// input. It also declares a name that cc insists on.
const trailer = `_Static_assert(1, ""); int __predefined_declarator;` + "\n"

func indexOfLine(line int) int { return line - 1 - (line-1)/(stride+1) }

// indexOf gives the index of t in the source's tokens, or their number for the trailer.
func (s *source) indexOf(t cc.Token) int { return min(indexOfLine(t.Position().Line), len(s.tokens)) }

func (s *source) token(t cc.Token) token { return s.tokenAt(s.indexOf(t)) }

func (s *source) tokenAt(i int) token { return s.tokens[max(0, min(i, len(s.tokens)-1))] }

func (s *source) parse() *cc.TranslationUnit {
	if len(s.tokens) == 0 {
		return nil
	}
	s.checkBrackets()
	var text strings.Builder
	for i, standIn := range s.standIns() {
		text.WriteString(standIn + "\n")
		if (i+1)%stride == 0 {
			text.WriteString("#pragma stride\n")
		}
	}
	text.WriteString(trailer)

	var (
		tree          *cc.AST
		err           error
		failure       any
		reached, deep int                                   // counts of tokens
		cause         = "there is a syntax error near here" // if the parser panics
	)
	config := &cc.Config{PragmaHandler: func([]cc.Token) error {
		reached += stride
		if runtime.Callers(deepFrames, make([]uintptr, 1)) > 0 {
			deep += stride
		}
		if deep > maxDeepTokens {
			cause = "the code is nested too deeply here"
			panic(cause)
		}
		return nil
	}}
	done := make(chan struct{})
	go func() { // On a stack of its own, the count of frames does not depend on the caller.
		defer close(done)
		defer func() { failure = recover() }()
		tree, err = cc.Parse(config, []cc.Source{{Name: "c", Value: text.String()}})
	}()
	<-done
	if failure != nil {
		stop(s.tokenAt(reached).pos, "%s", cause)
	}
	if err != nil {
		s.syntaxError(err.Error())
	}
	return tree.TranslationUnit
}

func (s *source) checkBrackets() {
	var open []token
	for i, t := range s.tokens {
		switch t.text {
		case "(", "[", "{":
			// Such a definition declares names even in an expression that is refused and so not looked into.
			if t.text == "{" && len(open) > 0 && open[len(open)-1].text != "{" && opensType(s.tokens[:i]) {
				s.flaws = append(s.flaws, note{i, t.pos, "a definition of a type inside parentheses or brackets"})
			}
			if open = append(open, t); len(open) > maxBrackets {
				stop(t.pos, "brackets are nested more than %d deep", maxBrackets)
			}
		case ")", "]", "}":
			if len(open) == 0 {
				stop(t.pos, "this `%s` closes nothing", t.text)
			}
			last := open[len(open)-1]
			if !slices.Contains([]string{"()", "[]", "{}"}, last.text+t.text) {
				stop(t.pos, "unexpected `%s`: the `%s` of line %d is not closed", t.text, last.text, last.pos.Line)
			}
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		stop(open[len(open)-1].pos, "this `%s` is not closed", open[len(open)-1].text)
	}
	slices.SortStableFunc(s.flaws, func(a, b note) int { return a.index - b.index })
}

// syntaxError rewords the first of cc's errors, which reads "c:line:column: message".
func (s *source) syntaxError(report string) {
	first, _, _ := strings.Cut(report, "\n")
	index, message := len(s.tokens), first
	if parts := strings.SplitN(first, ":", 4); len(parts) == 4 {
		if line, err := strconv.Atoi(parts[1]); err == nil {
			index, message = indexOfLine(line), strings.TrimSpace(parts[3])
		}
	}
	t, before := s.tokenAt(index), s.tokenAt(index-1)
	_, expected, _ := strings.Cut(message, ", expected ")
	switch {
	case index >= len(s.tokens):
		stop(t.pos, "the file ends in the middle of a declaration")
	case strings.HasPrefix(message, "LHS"):
		stop(t.pos, "the left side of `%s` cannot be assigned to", t.text)
	case strings.HasPrefix(message, "label undefined"):
		stop(t.pos, "the label `%s` is not defined", t.text)
	case index > 0 && t.kind == word && before.kind == word && !listed(keywords, before.text) &&
		s.startsDeclaration(index-1):
		stop(before.pos, "`%s` is not a known type; is an #include missing?", before.text)
	case strings.HasSuffix(expected, "expression"):
		expected = "an expression"
	case strings.Contains(expected, "declarator") || expected == "identifier" || expected == "type qualifier":
		expected = "a name"
	case expected == "external declaration":
		expected = "`;`"
	case strings.HasPrefix(expected, "'"):
		expected = strings.ReplaceAll(expected, "'", "`")
	default:
		stop(t.pos, "unexpected `%s`", shorten(t.text))
	}
	stop(t.pos, "expected %s before `%s`", expected, shorten(t.text))
}

func (s *source) startsDeclaration(index int) bool {
	openers := []string{"", ";", "{", "}", "(", ",", "const", "static", "extern", "inline", "typedef"}
	return slices.Contains(openers, textAt(s.tokens, index-1))
}

// between gives those of the sorted notes whose tokens are from first to last.
func between(notes []note, first, last int) []note {
	compare := func(n note, index int) int { return n.index - index }
	from, _ := slices.BinarySearchFunc(notes, first, compare)
	to, _ := slices.BinarySearchFunc(notes, last+1, compare)
	return notes[from:to]
}

func (s *source) countLines(first, last int) int {
	lines := map[lang.Pos]bool{}
	for _, t := range s.tokens[first : last+1] {
		lines[lang.Pos{File: t.pos.File, Line: t.pos.Line}] = true
	}
	return len(lines)
}
