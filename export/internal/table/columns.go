package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lgtm/export/internal/batch"
	"lgtm/export/internal/report"
	"lgtm/kernel"
)

type alignment byte

const (
	left   alignment = 'l'
	centre alignment = 'c'
	right  alignment = 'r'
)

// A column has a key for programs and a title for people.
type column struct {
	key, title string
	align      alignment
	cell       func(*Row) string
	total      func([]*Row) string // nil if it has none
}

// group is columns under one heading.
type group struct {
	title   string
	columns []column
}

const tick = "✓"

func textColumn(key, title string, cell func(*Row) string) column {
	return column{key: key, title: title, align: left, cell: cell}
}

// numberColumn adds up, unless a row has no value.
func numberColumn(key, title string, decimals int, value func(*Row) *float64) column {
	total := func(rows []*Row) string {
		sum := 0.0
		for _, row := range rows {
			v := value(row)
			if v == nil {
				return ""
			}
			sum += *v
		}
		return strconv.FormatFloat(sum, 'f', decimals, 64)
	}
	return column{key, title, right, func(row *Row) string { return total([]*Row{row}) }, total}
}

func countColumn(key string, value func(*Row) int) column {
	return numberColumn(key, key, 0, func(row *Row) *float64 {
		v := float64(value(row))
		return &v
	})
}

// figureColumns are the columns that both we and the paper have.
type figureColumns struct{ size, rules, time []column }

func columnsOf(figures func(*Row) *Figures) figureColumns {
	var c figureColumns
	c.size = []column{
		countColumn("code", func(r *Row) int { return figures(r).Code }),
		countColumn("proof", func(r *Row) int { return figures(r).Proof }),
		{key: "ratio", title: "ratio", align: right, cell: func(r *Row) string { return fmt.Sprintf("%.1f", figures(r).Ratio) }},
	}
	for _, rule := range report.MainRules {
		c.rules = append(c.rules, column{key: strings.ToLower(rule), title: rule, align: centre, cell: func(r *Row) string {
			if slices.Contains(figures(r).Rules, rule) {
				return tick
			}
			return ""
		}})
	}
	c.rules = append(c.rules, textColumn("uses", "uses", func(r *Row) string {
		var numbers []string
		for _, number := range figures(r).Uses {
			numbers = append(numbers, "#"+strconv.Itoa(number))
		}
		return strings.Join(numbers, " ")
	}))
	c.time = []column{numberColumn("coq_seconds", "Coq s", 2, func(r *Row) *float64 { return figures(r).Seconds })}
	return c
}

var (
	ours      = columnsOf(func(r *Row) *Figures { return &r.Figures })
	published = columnsOf(func(r *Row) *Figures { return &r.Published })

	identity = []column{
		{key: "number", title: "#", align: right, cell: func(r *Row) string { return strconv.Itoa(r.Number) }},
		{"case_study", "case study", left, func(r *Row) string { return strings.TrimSuffix(r.File, ".py") }, func([]*Row) string { return "total" }},
	}
	subject = []column{
		textColumn("operation", "operation", func(r *Row) string { return r.Operation }),
		textColumn("formats", "formats", func(r *Row) string { return r.Formats }),
		textColumn("returns", "returns", func(r *Row) string { return r.Returns }),
	}
	pure    = []column{countColumn("pure", func(r *Row) int { return r.Pure })}
	hints   = []column{countColumn("hints", func(r *Row) int { return r.Hints })}
	goTime  = []column{numberColumn("go_seconds", "Go s", 2, func(r *Row) *float64 { return &r.GoSeconds })}
	outcome = []column{
		textColumn("verdict", "verdict", func(r *Row) string { return report.Qualified(r.Verdict, r.Assumes) }),
		textColumn("coq", "Coq", func(r *Row) string { return string(r.Coq) }),
	}
)

const (
	oursTitle      = "this run"
	publishedTitle = "published"
)

// whole is the table in one piece.
var whole = []group{
	{"", slices.Concat(identity, subject)},
	{oursTitle, slices.Concat(outcome, ours.size, pure, ours.rules, hints, goTime, ours.time)},
	{publishedTitle, slices.Concat(published.size, published.rules, published.time)},
}

// parts are the same columns in pieces that fit a terminal or a page.
var parts = [][]group{
	{{"", slices.Concat(identity, subject, outcome)}},
	{{"", identity}, {oursTitle, slices.Concat(ours.rules, hints)}, {publishedTitle, published.rules}},
	{
		{"", identity},
		{oursTitle, slices.Concat(ours.size, pure, goTime, ours.time)},
		{publishedTitle, slices.Concat(published.size, published.time)},
	},
}

// grid is the columns of groups, and their cells. It ends with the totals, if any column has a number there.
func (t *Table) grid(groups []group) (columns []column, cells [][]string) {
	for _, g := range groups {
		columns = append(columns, g.columns...)
	}
	totals := make([]string, len(columns))
	cells = make([][]string, len(t.Rows))
	for i, c := range columns {
		for j, row := range t.Rows {
			cells[j] = append(cells[j], c.cell(row))
		}
		if c.total != nil {
			totals[i] = c.total(t.Rows)
		}
	}
	if strings.Join(totals[len(identity):], "") != "" {
		cells = append(cells, totals)
	}
	return columns, cells
}

// notes explain the figures. The last one sums up.
func (t *Table) notes() []string {
	proved, accepted := 0, 0
	for _, row := range t.Rows {
		if row.Verdict == kernel.Proved {
			proved++
		}
		if row.Coq == batch.Accepted {
			accepted++
		}
	}
	times := fmt.Sprintf("Times are in seconds, with %s at a time; the published ones are for %s.", report.Count(t.Jobs, "job"), t.Machine)
	summary := fmt.Sprintf("%d of %d proved", proved, len(t.Rows))
	if t.Coq == "" {
		summary += ". Coq was not asked to check them: pass --coq."
	} else {
		summary += fmt.Sprintf("; Coq %s accepted %d, and audited their assumptions in a further %.2f s.", t.Coq, accepted, *t.AuditSeconds)
	}
	return []string{
		"Sizes are in lines. Our proof is the generated script, and pure is its lemmas about arithmetic.",
		"The paper's proofs are written by hand, and its code has one operation on each line.",
		times, summary,
	}
}
