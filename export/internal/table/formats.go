package table

import (
	"encoding/csv"
	"fmt"
	"strings"
	"unicode/utf8"

	"lgtm/export/internal/markup"
	"lgtm/export/internal/report"
)

// Formats are the forms that Render knows.
var Formats = []string{"text", "markdown", "csv", "latex", "json"}

// Render writes the table in one of Formats.
func (t *Table) Render(format string) (string, error) {
	var out strings.Builder
	var err error
	switch format {
	case "text":
		t.text(&out)
	case "markdown":
		t.markdown(&out)
	case "csv":
		err = t.csv(&out)
	case "latex":
		t.latex(&out)
	case "json":
		err = report.Encode(&out, t)
	default:
		err = fmt.Errorf("a table has no format %q", format)
	}
	return out.String(), err
}

func pad(text string, width int, align alignment) string {
	room := max(width-utf8.RuneCountInString(text), 0)
	before := map[alignment]int{centre: room / 2, right: room}[align]
	return strings.Repeat(" ", before) + text + strings.Repeat(" ", room-before)
}

func titles(columns []column) []string {
	texts := make([]string, len(columns))
	for i, c := range columns {
		texts[i] = c.title
	}
	return texts
}

func (t *Table) text(out *strings.Builder) {
	for _, groups := range parts {
		columns, cells := t.grid(groups)
		cells = append([][]string{titles(columns)}, cells...)
		for i, c := range columns {
			width := 0
			for _, row := range cells {
				width = max(width, utf8.RuneCountInString(row[i]))
			}
			for _, row := range cells {
				row[i] = pad(row[i], width, c.align)
			}
		}
		line := func(row []string, content func(g group, joined string) string) {
			var pieces []string
			for _, g := range groups {
				pieces, row = append(pieces, content(g, strings.Join(row[:len(g.columns)], "  "))), row[len(g.columns):]
			}
			out.WriteString(strings.TrimRight(strings.Join(pieces, "    "), " ") + "\n")
		}
		if len(groups) > 1 {
			line(cells[0], func(g group, joined string) string { return pad(g.title, utf8.RuneCountInString(joined), left) })
		}
		for i, row := range cells {
			if i == 1 || i == len(t.Rows)+1 {
				line(row, func(_ group, joined string) string { return strings.Repeat("-", utf8.RuneCountInString(joined)) })
			}
			line(row, func(_ group, joined string) string { return joined })
		}
		out.WriteString("\n")
	}
	out.WriteString(strings.Join(t.notes(), "\n") + "\n")
}

// headings name each column of the whole table, with a prefix for the published ones.
func headings(prefix string, name func(column) string) []string {
	var names []string
	for _, g := range whole {
		for _, c := range g.columns {
			if g.title == publishedTitle {
				names = append(names, prefix+name(c))
			} else {
				names = append(names, name(c))
			}
		}
	}
	return names
}

func (t *Table) markdown(out *strings.Builder) {
	columns, cells := t.grid(whole)
	rules := make([]string, len(columns))
	for i, c := range columns {
		rules[i] = map[alignment]string{left: "---", centre: ":-:", right: "--:"}[c.align]
	}
	for _, row := range append([][]string{headings("paper: ", func(c column) string { return c.title }), rules}, cells...) {
		for _, cell := range row {
			out.WriteString("| " + markup.Cell(cell) + " ")
		}
		out.WriteString("|\n")
	}
	out.WriteString("\n" + strings.Join(t.notes(), "\n") + "\n")
}

func (t *Table) csv(out *strings.Builder) error {
	columns, cells := t.grid(whole)
	cells = cells[:len(t.Rows)]
	for _, row := range cells {
		for i, c := range columns {
			if c.align == centre {
				row[i] = fmt.Sprint(row[i] == tick)
			}
		}
	}
	return csv.NewWriter(out).WriteAll(append([][]string{headings("published_", func(c column) string { return c.key })}, cells...))
}

func (t *Table) latex(out *strings.Builder) {
	out.WriteString(`\documentclass{article}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{amssymb,booktabs}
\pagestyle{empty}
\setlength{\parindent}{0pt}
\begin{document}
\small
`)
	for _, groups := range parts {
		t.tabular(out, groups)
	}
	out.WriteString(markup.TeX(strings.Join(t.notes(), " ")) + "\n\\end{document}\n")
}

func (t *Table) tabular(out *strings.Builder, groups []group) {
	columns, cells := t.grid(groups)
	out.WriteString("\\begin{center}\n\\begin{tabular}{")
	for _, c := range columns {
		out.WriteByte(byte(c.align))
	}
	out.WriteString("}\n\\toprule\n")
	if len(groups) > 1 {
		var spans []string
		underlines, first := "", 1
		for _, g := range groups {
			spans = append(spans, fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, len(g.columns), g.title))
			if g.title != "" {
				underlines += fmt.Sprintf(`\cmidrule(lr){%d-%d}`, first, first+len(g.columns)-1)
			}
			first += len(g.columns)
		}
		out.WriteString(strings.Join(spans, " & ") + " \\\\\n" + underlines + "\n")
	}
	for i, row := range append([][]string{titles(columns)}, cells...) {
		for j, cell := range row {
			switch {
			case cell == tick:
				row[j] = `$\checkmark$`
			case i > 0 && cell != "" && columns[j].key == "operation":
				row[j] = "$" + t.Rows[i-1].latex + "$"
			default:
				row[j] = markup.TeX(cell)
			}
		}
		if i == 1 || i == len(t.Rows)+1 {
			out.WriteString("\\midrule\n")
		}
		out.WriteString(strings.Join(row, " & ") + " \\\\\n")
	}
	out.WriteString("\\bottomrule\n\\end{tabular}\n\\end{center}\n")
}
