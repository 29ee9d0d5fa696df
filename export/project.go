package export

import (
	"context"
	"fmt"

	"al.essio.dev/pkg/shellescape"

	"lgtm/export/internal/project"
	"lgtm/export/internal/report"
	"lgtm/kernel"
)

// Destination is a folder to write, and how.
type Destination struct {
	Dir   string
	Check bool // write nothing, and show what would change
	Force bool // overwrite files that are the user's
}

// Export writes the specs of files and folders as a Coq project.
func (s *Session) Export(ctx context.Context, paths, specs []string, to Destination) Status {
	j := s.start(ctx)
	j.Ignored = project.Copies(to.Dir)
	j.Load(paths...)
	j.Choose(specs...)
	if j.stopped() {
		j.Entries = nil
	}
	j.Verify()
	if j.Certify(); s.CheckExport && !j.stopped() {
		j.Check(false)
	}
	verdicts := j.style().Verdicts(j.Entries)
	if j.stopped() || j.AnyRejected() {
		return j.finish(verdicts, Success)
	}
	tree, err := project.Generate(j.Batch, Version)
	if err != nil {
		j.Fail(err)
		return j.finish(verdicts, BadInput)
	}
	return j.write(tree, to, verdicts, "To check it: make -C "+shellescape.Quote(to.Dir))
}

// Python writes the Python package that specs import into a folder.
func (s *Session) Python(ctx context.Context, to Destination) Status {
	return s.start(ctx).write(project.PythonPackage(), to, "", "To use it: export PYTHONPATH="+shellescape.Quote(to.Dir))
}

func (j job) write(tree project.Tree, to Destination, verdicts, nextStep string) Status {
	plan, err := project.NewPlan(to.Dir, tree)
	if err == nil && !to.Check {
		err = plan.Apply(to.Force)
	}
	switch {
	case err != nil:
		j.Fail(err)
		return j.finish(verdicts, BadInput)
	case plan.UpToDate():
		return j.finish(verdicts+report.Printable(to.Dir)+" is up to date.\n", Success)
	case to.Check:
		status := j.finish(plan.Diff(), NotProved) // alone on the output, for patch
		_, _ = fmt.Fprintf(j.session.Err, "%s is out of date.\n", report.Printable(to.Dir))
		return status
	}
	return j.finish(verdicts+report.Printable(fmt.Sprintf("Wrote %s. %s\n", to.Dir, nextStep)), Success)
}

// Recheck builds an exported project afresh and audits its theorems.
func (s *Session) Recheck(ctx context.Context, dir string, coqchk bool) Status {
	j := s.start(ctx)
	review, err := project.Recheck(dir, j.NewBuilder, s.NoCache, coqchk)
	if err != nil {
		if ctx.Err() == nil {
			j.Fail(err)
		}
		return j.finish("", BadInput)
	}
	checkers := "Coq " + j.CoqVersion
	if coqchk {
		checkers += " and coqchk"
	}
	return j.finish(j.style().Review(review, checkers), reviewStatus(review))
}

func reviewStatus(review *project.Review) Status {
	status := Success
	for _, claim := range review.Claims {
		if claim.Verdict != kernel.Proved {
			status = NotProved
		}
	}
	for _, fault := range review.AllFaults() {
		if fault.Cause != project.StaleStatement && fault.Cause != project.AlteredLibrary {
			return Rejected
		}
		status = NotProved
	}
	return status
}
