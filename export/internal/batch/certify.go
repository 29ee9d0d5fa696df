package batch

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"lgtm/coqlib"
	"lgtm/export/internal/coq"
	"lgtm/export/internal/coqc"
	"lgtm/kernel"
)

// Prefix is the logical name under which certificates live.
const Prefix = "Proofs"

// CoqStatus is what Coq made of a certificate.
type CoqStatus string

// The answers of Coq.
const (
	Accepted CoqStatus = "accepted"
	Rejected CoqStatus = "rejected"
	Skipped  CoqStatus = "skipped"
)

// All is the entries and then their lemmas.
func (b *Batch) All() []*Entry { return slices.Concat(b.Entries, b.Lemmas) }

// AnyRejected reports whether a certificate could not be made, or Coq refused one that rests on no proof by hand.
func (b *Batch) AnyRejected() bool {
	return slices.ContainsFunc(b.All(), func(e *Entry) bool { return e.Coq == Rejected && (e.Certificate == nil || e.HandFiles == nil) })
}

// Certify makes the certificates of the verified entries and of the lemmas that they use.
func (b *Batch) Certify() {
	entryOf := map[*kernel.Result]*Entry{}
	for _, entry := range b.Entries {
		entryOf[entry.Result] = entry
	}
	for queue := b.All(); len(queue) > 0; queue = queue[1:] {
		for _, used := range queue[0].Result.Uses {
			if entryOf[used] == nil {
				lemma := &Entry{Spec: used.Spec, Result: used, Coq: Skipped}
				entryOf[used], b.Lemmas, queue = lemma, append(b.Lemmas, lemma), append(queue, lemma)
				b.gather(lemma)
			}
		}
	}
	certified := slices.DeleteFunc(b.All(), func(e *Entry) bool {
		return e.Result.Verdict != kernel.Proved && e.Result.Verdict != kernel.Refuted && e.HandFiles == nil
	})
	names := Names{}
	for _, entry := range certified {
		name := plainName(entry.Spec.Name)
		stem := plainName(strings.TrimSuffix(filepath.Base(entry.Spec.Pos.File.Path), ".py"))
		entry.Module = Prefix + "." + names.Take(coq.Ident(name), coq.Ident(stem+"_"+name))
	}
	for _, entry := range certified {
		if b.ctx.Err() != nil {
			return
		}
		b.Progress("writing " + entry.Module)
		if err := entry.certify(func(r *kernel.Result) string { return entryOf[r].Module }); err != nil {
			entry.Coq, entry.CoqMessage = Rejected, "no certificate could be written: "+err.Error()
		}
	}
}

func (e *Entry) certify(moduleOf func(*kernel.Result) string) (err error) {
	defer func() {
		if crash := recover(); crash != nil {
			err = fmt.Errorf("internal error: %v", crash)
		}
	}()
	module, err := coq.Certificate(e.Result, e.Module, moduleOf)
	if err == nil {
		e.Certificate = &module
	}
	return err
}

// Names hands out file names that differ even where a file system ignores case.
type Names map[string]bool

// Take gives the first choice that is free, or else the last one with a number.
func (taken Names) Take(choices ...string) string {
	last := choices[len(choices)-1]
	for i := 0; ; i++ {
		name := fmt.Sprintf("%s_%d", last, i-len(choices)+2)
		if i < len(choices) {
			name = choices[i]
		}
		if key := strings.ToLower(name); !taken[key] {
			taken[key] = true
			return name
		}
	}
}

const maxNameLength = 60

// plainName is a name that Coq, make and every file system take.
func plainName(name string) string {
	var plain strings.Builder
	for _, r := range name {
		switch {
		case 'a' <= r && r <= 'z', 'A' <= r && r <= 'Z', '0' <= r && r <= '9':
			plain.WriteRune(r)
		case r < 0x80:
			plain.WriteByte('_')
		default:
			fmt.Fprintf(&plain, "u%x", r)
		}
	}
	name = plain.String()
	if name == "" || name[0] == '_' || name[0] <= '9' {
		name = "spec_" + name
	}
	return name[:min(len(name), maxNameLength)]
}

// NewBuilder finds Coq and readies it. The caller must Close the builder.
func (b *Batch) NewBuilder() (*coqc.Builder, error) {
	tool, err := coqc.Find(b.ctx, b.Coqc)
	if err != nil {
		return nil, err
	}
	b.CoqVersion = tool.Version
	return coqc.NewBuilder(b.ctx, tool, b.Jobs, func(module string) {
		if InLibrary(module) {
			b.Progress("building the Coq library (once): " + module)
		} else {
			_, name := coqc.Split(module)
			b.Progress("checking with Coq: " + name)
		}
	})
}

// Library is the modules of the Coq library.
func Library() (sources []coqc.Source) {
	for _, file := range coqlib.Files() {
		sources = append(sources, coqc.Source{Module: coqlib.Name + "." + file.Module(), Text: file.Text})
	}
	return sources
}

// InLibrary reports whether a logical name is one of the library's.
func InLibrary(module string) bool { return strings.HasPrefix(module, coqlib.Name+".") }

// Check has Coq check the certificates that Certify made. To time each takes a process for each.
func (b *Batch) Check(timed bool) {
	builder, err := b.NewBuilder()
	if err != nil {
		if b.ctx.Err() == nil {
			b.Fail(err)
		}
		return
	}
	defer builder.Close()
	builder.Add(Library()...)
	var checked []*Entry
	var claims []coqc.Claim
	for _, entry := range b.All() {
		if c := entry.Certificate; c != nil {
			builder.Add(coqc.Source{Module: entry.Module, Text: string(c.Text), Afresh: b.NoCache})
			if entry.HandFiles == nil {
				checked = append(checked, entry)
				claims = append(claims, coqc.Claim{Module: entry.Module, Theorems: append([]string{c.Theorem}, c.Others...)})
			}
		}
	}
	defer b.checkByHand(builder)
	if !timed {
		for i, err := range builder.CheckTogether(claims) {
			b.record(checked[i], coqc.Finding{Err: err})
		}
		return
	}
	audit := builder.Check(claims)
	b.AuditTime = audit.Time
	for i, finding := range audit.Findings {
		b.record(checked[i], finding)
	}
}

func (b *Batch) record(entry *Entry, finding coqc.Finding) {
	var rejection *coqc.Rejection
	switch {
	case finding.Err == nil:
		entry.Coq, entry.CoqTime = Accepted, finding.Time
	case b.ctx.Err() != nil:
	case !errors.As(finding.Err, &rejection):
		b.Fail(finding.Err)
	case InLibrary(rejection.Module):
		b.Fail(fmt.Errorf("the library's %s does not build with Coq %s:\n%w", rejection.Module, b.CoqVersion, rejection))
	case rejection.Module != entry.Module && !strings.HasPrefix(rejection.Module, coq.ByHandPrefix+"."):
		entry.Coq, entry.CoqMessage = Rejected, fmt.Sprintf("in its lemma %s:\n%s", rejection.Module, rejection.Message)
	default:
		entry.Coq, entry.CoqMessage = Rejected, rejection.Message
	}
}
