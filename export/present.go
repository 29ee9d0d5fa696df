package export

import (
	"context"

	"io"
	"slices"

	"lgtm/export/internal/batch"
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
		j.Check()
	}
	if j.stopped() {
		return j.finish("", BadInput)
	}
	t.Measure(j.Batch)
	j.reportFailures()
	return j.conclude(t.Render(format))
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
