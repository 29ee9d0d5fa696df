package coqc

import (
	"regexp"
	"strings"
)

// Sentence is a command of a Coq file, with its comments and the contents of its strings blanked.
type Sentence struct {
	Line, LastLine int
	Text           string
	Raw            string // as it stands in the file, from its first word on
}

// Sentences splits a file at each full stop that white space follows.
func Sentences(source string) []Sentence {
	var sentences []Sentence
	source = strings.TrimPrefix(source, "\ufeff")
	code, line := blankProse(source)+"\n", 1
	for code != "" {
		end := len(code)
		if stop := fullStop.FindStringIndex(code); stop != nil {
			end = stop[1]
		}
		whole := code[:end]
		if words := strings.Fields(whole); len(words) > 0 {
			before := whole[:strings.Index(whole, words[0])]
			first := line + strings.Count(before, "\n")
			last := first + strings.Count(strings.TrimSpace(whole), "\n")
			offset := len(source) + 1 - len(code)
			raw := source[offset+len(before) : min(offset+end, len(source))]
			sentences = append(sentences, Sentence{first, last, strings.Join(words, " "), raw})
		}
		code, line = code[end:], line+strings.Count(whole, "\n")
	}
	return sentences
}

var fullStop = regexp.MustCompile(`\.\s`)

// blankProse follows Coq's lexer: comments nest, and strings count inside them too.
func blankProse(source string) string {
	code := []byte(source)
	depth, quoted := 0, false
	for i := 0; i < len(code); i++ {
		switch {
		case source[i] == '"':
			quoted = !quoted
			if depth == 0 {
				continue
			}
		case quoted:
		case strings.HasPrefix(source[i:], "(*"):
			depth++
			code[i] = ' '
			i++
		case depth > 0 && strings.HasPrefix(source[i:], "*)"):
			depth--
			code[i] = ' '
			i++
		case depth == 0:
			continue
		}
		if code[i] != '\n' {
			code[i] = ' '
		}
	}
	return string(code)
}

var requirement = regexp.MustCompile(`^(?:From (\S+) )?Require (?:Import |Export )?(.*)\.$`)

// Requirements are the logical names of the modules that a file requires.
func Requirements(source string) []string {
	var modules []string
	for _, sentence := range Sentences(source) {
		if match := requirement.FindStringSubmatch(sentence.Text); match != nil {
			for _, name := range strings.Fields(match[2]) {
				modules = append(modules, strings.TrimPrefix(match[1]+"."+name, "."))
			}
		}
	}
	return modules
}

// Split divides a logical name at its last dot.
func Split(module string) (prefix, name string) {
	dot := strings.LastIndex(module, ".")
	return module[:max(dot, 0)], module[dot+1:]
}
