package explain

import (
	"fmt"
	"strings"

	"lgtm/export/internal/markup"
)

// Each line is a ragged paragraph that may break inside a formula, so nothing runs off the page.
const latexPreamble = `\documentclass{article}
\usepackage[a4paper,margin=18mm]{geometry}
\usepackage{color}
\definecolor{quiet}{gray}{0.4}
\setlength{\parindent}{0pt}
\newcommand{\lgtmline}[3]{{\raggedright\leftskip=#1em\hangindent=#2em\noindent#3\par}}
\newcommand{\lgtmstep}[4]{\smallskip\lgtmline{#1}{2}{\textsc{\large#2}\quad#3\quad{\color{quiet}\footnotesize#4}}\nopagebreak}
\newcommand{\lgtmpremise}[2]{\smallskip\lgtmline{#1}{1}{$\triangleright$ \textit{#2}}\nopagebreak}
\newcommand{\lgtmroutine}[2]{\lgtmline{#1}{1}{{\color{quiet}\footnotesize$\cdot$ #2}}}
\newcommand{\lgtmfield}[3]{\lgtmline{#1}{6.5}{\makebox[4.5em][l]{\textsf{#2}}#3}}
\begin{document}
\small
`

type latexSheet struct{ strings.Builder }

const maxUnbroken = 12

// breakable is text that may break after punctuation, and anywhere in a long word.
func breakable(text string) string {
	var out strings.Builder
	unbroken := 0
	for _, r := range text {
		out.WriteString(markup.TeX(string(r)))
		if unbroken++; r == ' ' {
			unbroken = 0
		} else if unbroken >= 2*maxUnbroken || unbroken >= maxUnbroken && strings.ContainsRune("([_", r) {
			out.WriteString("\\allowbreak%\n")
			unbroken = 0
		}
	}
	return out.String()
}

func code(text string) string { return `\texttt{` + breakable(text) + "}" }

func (s *latexSheet) heading(depth int, item *Item) {
	switch item.Kind {
	case Step:
		fmt.Fprintf(&s.Builder, "\\lgtmstep{%d}{%s}{%s}{%s}\n", depth, item.Rule, breakable(item.Title), breakable(item.Place()))
	case Premise:
		fmt.Fprintf(&s.Builder, "\\lgtmpremise{%d}{%s}\n", depth, breakable(item.Title))
	case Stretch:
		fmt.Fprintf(&s.Builder, "\\lgtmroutine{%d}{%s}\n", depth, breakable(item.Title))
	}
}

func (s *latexSheet) field(depth int, f Field) {
	label := markup.TeX(f.Label)
	for _, line := range f.Lines {
		fmt.Fprintf(&s.Builder, "\\lgtmfield{%d}{%s}{%s}\n", depth, label, breakable(line))
		label = ""
	}
}

func (o *Outline) latex(unfold bool) string {
	var s latexSheet
	s.WriteString(latexPreamble)
	fmt.Fprintf(&s.Builder, "\\lgtmline{0}{2}{{\\Large%s}\\quad %s: %s}\\medskip\n", code(o.Spec.Name), breakable(o.Place()), o.Verdict)
	for _, f := range o.Header {
		s.field(0, f)
	}
	s.WriteString("\\medskip\\hrule\\smallskip\n")
	layOut(&s, o.Items, 0, unfold)
	if len(o.Hints) > 0 {
		s.WriteString("\\medskip\\hrule\\medskip\n" + hintsTitle + ":\\par\\smallskip\\nopagebreak\n")
	}
	for _, hint := range o.Hints {
		fmt.Fprintf(&s.Builder, "\\lgtmline{0}{2}{\\footnotesize%s}\n", code(hint))
	}
	s.WriteString("\\smallskip " + markup.TeX(o.HintNote) + "\n\\end{document}\n")
	return s.String()
}
