package export

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"lgtm/export/internal/batch"
	"lgtm/export/internal/coq"
	"lgtm/export/internal/project"
	"lgtm/export/internal/report"
	"lgtm/kernel/lang"
)

// Scaffold prints a Coq file to start the proof by hand of a spec from. For a spec that
// has no such proof and is unknown, it prints the open goal as a lemma to prove by hand.
func (s *Session) Scaffold(ctx context.Context, path, name string) Status {
	j := s.start(ctx)
	j.Load(path)
	byHand := slices.DeleteFunc(slices.Clone(j.Entries), func(e *batch.Entry) bool { return e.Spec.Proof == "" })
	if name == "" && len(byHand) > 0 {
		j.Entries = byHand
	}
	if j.ChooseOne(name); j.stopped() {
		j.Entries = nil
		return j.finish("", BadInput)
	}
	spec := j.Entries[0].Spec
	if spec.Proof == "" {
		return j.openLemma(spec)
	}
	j.Entries = nil
	return j.conclude(coq.Scaffold(spec, batch.GoalModule(spec)))
}

func (j job) openLemma(spec *lang.Spec) Status {
	if j.Verify(); j.stopped() {
		return j.finish("", BadInput)
	}
	r := j.Entries[0].Result
	if j.Entries = nil; r.Open != nil && r.Open.Lemma != "" {
		return j.conclude(report.OpenLemma(r), nil)
	} else if r.Open != nil {
		return j.conclude("", fmt.Errorf("the open goal of %s cannot be written as a lemma. To prove the whole spec by hand, mark it @spec(proof=\"FILE.v\")", spec.Name))
	}
	return j.conclude("", fmt.Errorf("%s is %s. To prove it by hand, mark it @spec(proof=\"FILE.v\")", spec.Name, r.Verdict))
}

// Editor readies the folder of a file, so that an editor's Coq plug-in can step through its proofs by hand.
func (s *Session) Editor(ctx context.Context, path string) Status {
	j := s.start(ctx)
	j.Load(path)
	i := slices.IndexFunc(j.Entries, func(e *batch.Entry) bool { return e.Spec.Proof != "" })
	entries := j.Entries
	if j.Entries = nil; j.stopped() {
		return j.finish("", BadInput)
	} else if i < 0 {
		return j.conclude("", fmt.Errorf("%s has no spec that is marked @spec(proof=\"FILE.v\")", path))
	}
	folder := filepath.Dir(batch.ProofPath(entries[i].Spec))
	if err := project.Workshop(folder, entries[i].Spec.Pos.File, j.NewBuilder); err != nil && ctx.Err() == nil {
		return j.conclude("", err)
	}
	return j.finish(report.Printable("Wrote "+filepath.Join(folder, "_CoqProject")+". The .v files beside it now open in an editor.")+"\n", Success)
}
