package batch

import (
	"fmt"
	"time"

	"lgtm/kernel"
	"lgtm/kernel/lang"
)

// Verify gives each entry its result. After an interrupt, it drops those that have none.
func (b *Batch) Verify() {
	type answer struct {
		entry  *Entry
		result *kernel.Result
		time   time.Duration
	}
	waiting, answers := make(chan *Entry, len(b.Entries)), make(chan answer, len(b.Entries))
	for _, entry := range b.Entries {
		waiting <- entry
	}
	close(waiting)
	for range min(max(b.Jobs, 1), len(b.Entries)) {
		go func() {
			for entry := range waiting {
				if b.ctx.Err() != nil {
					return
				}
				start := time.Now()
				result := b.verify(entry.Spec)
				answers <- answer{entry, result, time.Since(start)}
			}
		}()
	}
	for done := 0; done < len(b.Entries) && b.ctx.Err() == nil; done++ {
		b.Progress(fmt.Sprintf("verifying: %d of %d done", done, len(b.Entries)))
		select {
		case a := <-answers:
			a.entry.Result, a.entry.GoTime = a.result, a.time
		case <-b.ctx.Done():
		}
	}
	var verified []*Entry
	for _, entry := range b.Entries {
		if entry.Result != nil {
			verified = append(verified, entry)
			b.gather(entry)
			for _, warning := range entry.Result.Warnings {
				warning.Warning = true
				b.Note(warning)
			}
		}
	}
	b.Entries = verified
}

// verify keeps a crash on one spec from costing the verdicts of the others.
func (b *Batch) verify(spec *lang.Spec) (result *kernel.Result) {
	defer func() {
		if crash := recover(); crash != nil {
			result = &kernel.Result{Spec: spec, Verdict: kernel.Unknown, Open: &kernel.Obligation{
				Pos: spec.Pos, What: fmt.Sprintf("internal error: %v", crash),
				Advice: "this is a bug in lgtm; please report it with this file",
			}}
		}
	}()
	return b.verifier.Verify(spec)
}

// AllProved reports whether every verdict is `proved`.
func (b *Batch) AllProved() bool {
	for _, entry := range b.Entries {
		if entry.Result.Verdict != kernel.Proved {
			return false
		}
	}
	return true
}
