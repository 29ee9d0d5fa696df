package export

import (
	"context"

	"io"
	"slices"

	"lgtm/export/internal/batch"
	"lgtm/export/internal/explain"
	"lgtm/export/internal/report"
	"lgtm/export/internal/table"
	"lgtm/kernel"
)

// TableFormats are the formats of Table, the default first.
func TableFormats() []string { return slices.Clone(table.Formats) }

// Table reproduces the paper's evaluation table. It always measures afresh.
func (s *Session) Table(ctx context.Context, format string, withCoq bool) Status {
	j := s.start(ctx)
	j.NoCache = true
	t, err := table.Load(j.Batch)
	if err != nil {
		j.Entries = nil
		return j.conclude("", err)
	}
	j.Verify()
	j.Certify()
	if withCoq {
		j.Check(true)
	}
	if j.stopped() {
		return j.finish("", BadInput)
	}
	t.Measure(j.Batch)
	j.reportFailures()
	return j.conclude(t.Render(format))
}

// ExplainFormats are the formats of Explain, the default first.
func ExplainFormats() []string { return slices.Clone(explain.Formats) }

// Explain prints the derivation of a spec, whose name may be empty if the file has only one.
func (s *Session) Explain(ctx context.Context, path, spec, format string, unfold bool) Status {
	j := s.start(ctx)
	j.Load(path)
	j.ChooseOne(spec)
	if j.stopped() {
		j.Entries = nil
	}
	if j.Verify(); j.stopped() {
		return j.finish("", BadInput)
	}
	j.reportFailures()
	return j.conclude(explain.Render(j.Entries[0].Result, format, unfold))
}

// reportFailures explains, away from the output, each spec that is not proved and accepted.
func (j job) reportFailures() {
	failures := slices.DeleteFunc(slices.Clone(j.Entries), func(e *batch.Entry) bool {
		return e.Result.Verdict == kernel.Proved && e.Coq != batch.Rejected
	})
	j.Progress("")
	_, _ = io.WriteString(j.session.Err, report.StyleFor(j.session.Err).Verdicts(failures))
}

func (j job) conclude(output string, err error) Status {
	if err != nil {
		j.Fail(err)
	}
	return j.finish(output, Success)
}
