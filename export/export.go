// Package export is all that lgtm does with a verdict: it reports it, has Coq
// check it, and writes it out as a project, a table or an explanation.
//
// Each command is a method of Session that prints its outcome and gives the exit status.
package export

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"lgtm/export/internal/batch"
	"lgtm/export/internal/report"
	"lgtm/kernel"
)

// Version is the release of lgtm.
const Version = "0.1.0"

// Status is an exit status.
type Status int

// The exit statuses.
const (
	Success     Status = 0
	NotProved   Status = 1 // or out of date
	BadInput    Status = 2 // or bad usage, or no Coq
	Rejected    Status = 3 // by Coq
	Interrupted Status = 130
)

// Session holds what the commands share.
type Session struct {
	Out, Err io.Writer
	Jobs     int
	Coqc     string // the Coq compiler; empty for the default
	NoCache  bool   // check certificates even if they have been checked before
	JSON     bool   // for Verify and Fail

	Path        []string // where imports are looked for after a file's own folder
	CheckExport bool     // Export has Coq check the certificates first
}

// job is a command under way.
type job struct {
	*batch.Batch
	ctx     context.Context
	session *Session
}

func (s *Session) start(ctx context.Context) job {
	settings := batch.Settings{Jobs: s.Jobs, Coqc: s.Coqc, NoCache: s.NoCache, Path: s.Path, Progress: report.NewProgress(s.Err).Show}
	return job{batch.New(ctx, settings), ctx, s}
}

func (j job) style() report.Style { return report.StyleFor(j.session.Out) }

// stopped reports whether an error or an interrupt leaves no point in going on.
func (j job) stopped() bool { return j.Failed() || j.ctx.Err() != nil }

// finish prints the output and then the errors. The status is the gravest that applies.
func (j job) finish(output string, status Status) Status {
	j.Progress("")
	if j.ctx.Err() != nil {
		j.Fail(errors.New("interrupted"))
	}
	var err error
	if j.session.JSON {
		err = report.JSON(j.session.Out, j.Entries, j.Errors)
	} else {
		_, err = io.WriteString(j.session.Out, output)
	}
	if err != nil {
		j.Fail(fmt.Errorf("cannot write the output: %w", err))
	}
	_, _ = io.WriteString(j.session.Err, report.StyleFor(j.session.Err).Errors(j.Errors)) // nowhere else to say it
	switch {
	case j.ctx.Err() != nil:
		return Interrupted
	case j.AnyRejected():
		return Rejected
	case j.Failed():
		return max(status, BadInput)
	case !j.AllProved():
		return max(status, NotProved)
	}
	return status
}

// Fail reports bad usage.
func (s *Session) Fail(err error) Status {
	j := s.start(context.Background())
	j.Fail(err)
	return j.finish("", BadInput)
}

// Verify gives a verdict for the named specs of files and folders, or for all if none are named.
func (s *Session) Verify(ctx context.Context, paths, specs []string, withCoq bool) Status {
	j := s.start(ctx)
	j.Load(paths...)
	j.Choose(specs...)
	j.Verify()
	if withCoq && len(j.Entries) > 0 {
		j.Certify()
		j.Check(false)
	}
	return j.finish(j.style().Verdicts(j.Entries), Success)
}

// Run runs a program or a spec on JSON arguments.
func (s *Session) Run(ctx context.Context, path, name string, args []string) Status {
	type answer struct {
		outcome kernel.Outcome
		errs    []kernel.Error
	}
	j, done := s.start(ctx), make(chan answer, 1)
	go func() {
		outcome, errs := j.Verifier().Run(path, name, args)
		done <- answer{outcome, errs}
	}()
	var a answer
	select {
	case a = <-done:
	case <-ctx.Done():
	}
	if j.Errors = append(j.Errors, a.errs...); j.stopped() {
		return j.finish("", BadInput)
	}
	output := report.Printable(strings.TrimRight(a.outcome.Text, "\n")) + "\n"
	if !a.outcome.OK {
		return j.finish(output, NotProved)
	}
	return j.finish(output, Success)
}
