// Package table reproduces the paper's evaluation table.
package table

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"time"

	"github.com/BurntSushi/toml"

	"lgtm/casestudies"
	"lgtm/export/internal/batch"
	"lgtm/export/internal/coqc"
	"lgtm/export/internal/report"
	"lgtm/kernel"
	"lgtm/kernel/lang"
)

// Table is the measured figures beside the published ones.
type Table struct {
	Version      int      `json:"version"`
	Coq          string   `json:"coq_version,omitempty"`
	Jobs         int      `json:"jobs"`
	AuditSeconds *float64 `json:"audit_seconds"` // of Print Assumptions, for all rows at once
	Machine      string   `json:"published_machine"`
	Rows         []*Row   `json:"rows"`
}

// Row is one case study.
type Row struct {
	Number    int             `json:"number"`
	File      string          `json:"file"`
	Spec      string          `json:"spec"`
	Operation string          `json:"operation"`
	Formats   string          `json:"formats"`
	Returns   string          `json:"returns"`
	Verdict   kernel.Verdict  `json:"verdict"`
	Assumes   []string        `json:"assumes"`
	Coq       batch.CoqStatus `json:"coq"`
	Figures
	Pure      int     `json:"pure"` // lines of lemmas about arithmetic
	Hints     int     `json:"hints"`
	GoSeconds float64 `json:"go_seconds"`
	Published Figures `json:"published"`

	latex string // the operation
}

// Figures are the columns that the paper has too.
type Figures struct {
	Code    int      `json:"code"`
	Proof   int      `json:"proof"`
	Ratio   float64  `json:"ratio"`
	Rules   []string `json:"rules"`
	Uses    []int    `json:"uses"`
	Seconds *float64 `json:"coq_seconds"` // nil if Coq did not check it
}

func (f *Figures) setRatio() { f.Ratio = math.Round(10*float64(f.Proof)/float64(f.Code)) / 10 }

// Load adds the case studies to an empty batch, and gives their table without our figures.
func Load(b *batch.Batch) (*Table, error) {
	var published struct {
		Machine string
		Row     []struct {
			File, Operation, Latex, Formats string
			Figures
		}
	}
	if err := toml.Unmarshal(casestudies.Published, &published); err != nil {
		return nil, err
	}
	t := &Table{Version: 1, Machine: published.Machine, Jobs: b.Jobs}
	for i, p := range published.Row {
		p.setRatio()
		t.Rows = append(t.Rows, &Row{
			Number: i + 1, File: p.File, Operation: p.Operation, latex: p.Latex, Formats: p.Formats, Published: p.Figures,
		})
		if b.LoadFS("table/"+p.File, casestudies.Table); len(b.Entries) != i+1 {
			return nil, fmt.Errorf("the case study %s should have one spec", p.File)
		}
	}
	return t, nil
}

// Measure fills in our figures, once the batch has its verdicts and certificates.
func (t *Table) Measure(b *batch.Batch) {
	if t.Coq = b.CoqVersion; t.Coq != "" {
		t.AuditSeconds = seconds(b.AuditTime)
	}
	for i, entry := range b.Entries {
		row, r := t.Rows[i], entry.Result
		row.Spec, row.Verdict, row.Coq, row.Hints = entry.Spec.Name, r.Verdict, entry.Coq, entry.Spec.HintLines
		row.Assumes = report.Assumes(entry.Spec)
		row.Returns = entry.Spec.Components[0].Callee.Result.String()
		row.Code, row.Rules, row.GoSeconds = codeLines(r), report.MainRulesOf(r), *seconds(entry.GoTime)
		row.Uses = []int{}
		for number, other := range b.Entries {
			if slices.Contains(r.Uses, other.Result) {
				row.Uses = append(row.Uses, number+1)
			}
		}
		if entry.Certificate != nil {
			row.Proof, row.Pure = proofLines(string(entry.Certificate.Text))
		}
		if entry.Coq == batch.Accepted {
			row.Seconds = seconds(entry.CoqTime)
		}
		row.setRatio()
	}
}

func seconds(d time.Duration) *float64 {
	s := math.Round(d.Seconds()*1000) / 1000
	return &s
}

// codeLines counts the kernel, which is the first component, and the functions
// that it calls, apart from those that a lemma covers.
func codeLines(r *kernel.Result) int {
	counted := map[*lang.Func]bool{}
	for _, lemma := range r.Uses {
		counted[lemma.Spec.Components[0].Callee] = true
	}
	lines := 0
	var count func(*lang.Func)
	count = func(f *lang.Func) {
		counted[f], lines = true, lines+f.Lines
		f.Body.Walk(func(c *lang.Cmd) {
			if c.Kind == lang.Call && !counted[c.Callee] {
				count(c.Callee)
			}
		})
	}
	count(r.Spec.Components[0].Callee)
	return lines
}

var (
	statementStart = regexp.MustCompile(`^(?:Local )?(Lemma|Theorem|Corollary|Example) ([^\s:]+)`)
	proofEnd       = regexp.MustCompile(`(^|[ }])(Qed|Defined)\.$`)
	pureLemma      = regexp.MustCompile(`^pure_\d+$`)
)

// proofLines counts the lines that hold code in the proofs of a certificate, and
// apart from them those of the pure lemmas. Examples count for neither.
func proofLines(certificate string) (script, pure int) {
	scriptLines, pureLines := map[int]bool{}, map[int]bool{}
	var counting map[int]bool
	for _, sentence := range coqc.Sentences(certificate) {
		match := statementStart.FindStringSubmatch(sentence.Text)
		switch {
		case match == nil || match[1] == "Example":
		case pureLemma.MatchString(match[2]):
			counting = pureLines
		default:
			counting = scriptLines
		}
		for line := sentence.Line; counting != nil && line <= sentence.LastLine; line++ {
			counting[line] = true
		}
		if proofEnd.MatchString(sentence.Text) {
			counting = nil
		}
	}
	return len(scriptLines), len(pureLines)
}
