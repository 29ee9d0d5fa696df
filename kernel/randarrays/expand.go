package randarrays

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// scope has the variables of each sort.
type scope map[string][]string

func (s scope) add(sort, name string) { s[sort] = append(slices.Clip(s[sort]), name) }

// writer expands the rules of the grammar.
type writer struct {
	*rand.Rand
	statements []string
	types      []string // of integers
	scope      scope
	names      int
}

func pick[T any](w *writer, options []T) T { return options[w.IntN(len(options))] }

func (w *writer) oneIn(n int) bool { return w.IntN(n) == 0 }

func (w *writer) newName(prefix string) string {
	w.names++
	return fmt.Sprint(prefix, w.names)
}

var hole = regexp.MustCompile(`<([@+~]?)(\w*)(?::([A-Z]))?>`)

// canExpand reports whether there is a variable for each hole that needs one.
func (w *writer) canExpand(rule string) bool {
	for _, after := range strings.Split(rule, "<@")[1:] {
		if len(w.scope[after[:strings.IndexAny(after, ":>")]]) == 0 {
			return false
		}
	}
	return true
}

func (w *writer) choose(rules []string) string {
	for {
		if rule := pick(w, rules); w.canExpand(rule) {
			return rule
		}
	}
}

// expression is one of a sort, with at most so many levels of operations.
func (w *writer) expression(sort string, depth int) string {
	rules := leaves[sort]
	switch {
	case sort == "type":
		return "np." + pick(w, w.types)
	case depth > 0 && expressions[sort] != nil && !w.oneIn(3):
		rules = expressions[sort]
	}
	text, _ := w.line(w.choose(rules), depth-1, map[string]string{})
	return text
}

// line fills the holes of one line. The hole <~> is a new name of no sort.
func (w *writer) line(rule string, depth int, repeats map[string]string) (text string, declared [][2]string) {
	text = hole.ReplaceAllStringFunc(rule, func(found string) (filled string) {
		parts := hole.FindStringSubmatch(found)
		switch mark, sort := parts[1], parts[2]; {
		case repeats[sort] != "":
			return repeats[sort]
		case mark == "@":
			filled = pick(w, w.scope[sort])
		case mark == "~":
			filled = w.newName("local")
		case mark == "+":
			filled = w.newName(sort)
			declared = append(declared, [2]string{sort, filled})
		default:
			filled = w.expression(sort, depth)
		}
		if parts[3] != "" {
			repeats[parts[3]] = filled
		}
		return filled
	})
	return text, declared
}

// statement has at most so many levels of blocks. What it sets on every path stays in scope.
func (w *writer) statement(indent string, nesting int) string {
	rule := w.choose(w.statements)
	for nesting == 0 && strings.Contains(rule, "<block>") {
		rule = w.choose(w.statements)
	}
	var out strings.Builder
	outer, repeats := w.scope, map[string]string{}
	for _, line := range strings.Split(rule, "\n") {
		inner, isBlock := strings.CutSuffix(line, "<block>")
		if isBlock {
			for range 1 + w.IntN(2) {
				out.WriteString(w.statement(indent+inner, nesting-1))
			}
			continue
		}
		if line[0] != ' ' {
			if w.scope = outer; strings.HasSuffix(line, ":") {
				w.scope = maps.Clone(outer)
			}
		}
		text, declared := w.line(line, 1+w.IntN(2), repeats)
		out.WriteString(indent + text + "\n")
		for _, d := range declared {
			w.scope.add(d[0], d[1])
		}
	}
	w.scope = outer
	return out.String()
}
