package report

import (
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel"
)

type jsonObligation struct {
	File    string   `json:"file"`
	Line    int      `json:"line"`
	What    string   `json:"what"`
	Formula string   `json:"formula,omitempty"`
	Given   []string `json:"given,omitempty"`
	Advice  string   `json:"advice,omitempty"`
	Goal    string   `json:"goal,omitempty"`
	Facts   []string `json:"facts,omitempty"`
	Names   []string `json:"names,omitempty"`
	Samples string   `json:"samples,omitempty"`
	Cause   string   `json:"cause,omitempty"`
	State   []string `json:"state,omitempty"`
	Paste   []string `json:"paste,omitempty"`
	Lemma   string   `json:"lemma,omitempty"`
	Use     string   `json:"use,omitempty"`
}

func obligationJSON(o *kernel.Obligation) *jsonObligation {
	return &jsonObligation{
		pathOf(o.Pos), o.Pos.Line, o.What, o.Formula, o.Given, o.Advice,
		o.Goal, o.Facts, o.Names, o.Samples, o.Cause, o.State, o.Paste, o.Lemma, o.Use,
	}
}

// The room for an unknown, less its headline, its indentation and the blank line after it.
const (
	obligationLines = 38
	obligationWidth = 156
	proseWidth      = 116
	indentation     = "    "
)

// obligation gives the brief form. If that is too long, the facts give way first, and the end last.
func obligation(o *kernel.Obligation) string {
	what, stack, _ := strings.Cut(o.What, "\n")
	var opening []string
	if o.Pos.File == nil {
		opening = paragraph(what)
	} else {
		opening = slices.Concat(paragraph(clipFront(place(o.Pos), proseWidth)+": "+what), block("", Statement(o.Pos)))
	}
	opening = append(opening, block("to prove:", o.Goal)...)
	facts := slices.Concat(o.Facts, strings.Split(strings.ReplaceAll(stack, "\t", indentation), "\n"))
	if o.Omitted > 0 {
		facts = append(facts, fmt.Sprintf("# and %d more; `lgtm explain` has them all", o.Omitted))
	}
	middle := block("given the precondition and:", facts...)
	if stack != "" {
		middle = middle[min(1, len(middle)):]
	}
	closing := slices.Concat(block("where:", o.Names...), paragraph(o.Samples), paragraph(o.Cause), block("", o.State...))
	if o.Advice != "" {
		closing = append(closing, paragraph("what would help: "+o.Advice)...)
	}
	for _, hint := range o.Paste {
		// A hint may break at any space, since all of it is in brackets.
		closing = append(closing, block("", wrap(hint, obligationWidth-len(indentation))...)...)
	}
	closing = closing[max(0, len(opening)+len(closing)+1-obligationLines):]
	if room := obligationLines - len(opening) - len(closing); len(middle) > room {
		middle = append(middle[:room-1], indentation+"# the rest is in --json")
	}
	return strings.Join(slices.Concat(opening, middle, closing), "\n") + "\n"
}

// block indents lines under a title. It is empty if they are.
func block(title string, lines ...string) (indented []string) {
	for _, line := range lines {
		if line != "" {
			indented = append(indented, clip(indentation+line, obligationWidth))
		}
	}
	if title == "" || indented == nil {
		return indented
	}
	return append([]string{title}, indented...)
}

func paragraph(text string) []string {
	const mostLines = 4
	lines := wrap(text, proseWidth)
	if len(lines) > mostLines {
		lines = append(lines[:mostLines-1], clip(strings.Join(lines[mostLines-1:], " "), proseWidth))
	}
	return lines
}

// wrap breaks text at spaces, and indents the lines after the first by two.
func wrap(text string, width int) (lines []string) {
	for _, word := range strings.Fields(text) {
		switch last := len(lines) - 1; {
		case last < 0:
			lines = []string{clip(word, width)}
		case len([]rune(lines[last]+" "+word)) <= width:
			lines[last] += " " + word
		default:
			lines = append(lines, clip("  "+word, width))
		}
	}
	return lines
}

func clip(text string, width int) string {
	if runes := []rune(text); len(runes) > width {
		return string(runes[:width-1]) + "…"
	}
	return text
}

// clipFront keeps the end of a path, which tells files apart.
func clipFront(text string, width int) string {
	if runes := []rune(text); len(runes) >= width {
		return "…" + string(runes[len(runes)-width+2:])
	}
	return text
}
