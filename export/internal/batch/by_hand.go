package batch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"al.essio.dev/pkg/shellescape"

	"lgtm/export/internal/coq"
	"lgtm/export/internal/coqc"
	"lgtm/kernel"
	"lgtm/kernel/lang"
)

// HandFile is a Coq file that a proof by hand needs: the user's, or a goal that one of those imports.
type HandFile struct {
	coqc.Source
	Path   string     // of the user's file; empty for a goal
	Beside *lang.File // the source in whose folder that is
}

// GoalModule is the logical name of the goal of a spec that is proved by hand. Users' files have it, so it never changes.
func GoalModule(spec *lang.Spec) string {
	stem := strings.TrimSuffix(filepath.Base(Place(spec.Pos.File)), ".py")
	return coq.GoalsPrefix + "." + plainName(stem) + "_" + plainName(spec.Name)
}

// Goals are those of the specs that are proved by hand in a file and in those that it imports.
func Goals(file *lang.File) (goals []HandFile, err error) {
	for _, f := range file.Closure() {
		for _, spec := range f.Specs {
			if spec.Proof != "" {
				text, failure := coq.HandGoal(spec)
				goals, err = append(goals, HandFile{Source: coqc.Source{Module: GoalModule(spec), Text: string(text)}}), errors.Join(err, failure)
			}
		}
	}
	return goals, err
}

// ProofPath is where the proof by hand of a spec lies.
func ProofPath(spec *lang.Spec) string { return besideSource(spec, spec.Proof) }

func besideSource(spec *lang.Spec, name string) string {
	if file := spec.Pos.File; file.Target != "" {
		return filepath.Join(filepath.Dir(file.Target), name)
	}
	return filepath.Join(filepath.Dir(spec.Pos.File.Path), name)
}

// handFiles reads the proof of a spec, and all that this requires of goals and of the files beside it.
func handFiles(spec *lang.Spec) (files []HandFile, err error) {
	goals, err := Goals(spec.Pos.File)
	for wanted := []string{coq.HandModule(spec)}; len(wanted) > 0 && err == nil; wanted = wanted[1:] {
		isWanted := func(f HandFile) bool { return f.Module == wanted[0] }
		switch prefix, name := coqc.Split(wanted[0]); {
		case slices.ContainsFunc(files, isWanted):
		case slices.ContainsFunc(goals, isWanted):
			files = append(files, goals[slices.IndexFunc(goals, isWanted)])
		case prefix == coq.ByHandPrefix && plainName(name) == name || len(files) == 0:
			file := HandFile{Source: coqc.Source{Module: wanted[0]}, Path: besideSource(spec, name+".v"), Beside: spec.Pos.File}
			file.Text, err = readProof(file.Path)
			if errors.Is(err, fs.ErrNotExist) && len(files) == 0 {
				command := shellescape.QuoteCommand([]string{"lgtm", "scaffold", spec.Pos.File.Path, "--spec", spec.Name})
				return nil, fmt.Errorf("%s does not exist. To start it:\n    %s > %s", file.Path, command, shellescape.Quote(file.Path))
			}
			files, wanted = append(files, file), append(wanted, coqc.Requirements(file.Text)...)
		}
	}
	return files, err
}

func readProof(path string) (string, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "", fmt.Errorf("%s should be a plain file", path)
	}
	text, err := os.ReadFile(path)
	return string(text), err
}

// gather finds the files that a deferred entry rests on, or says why it cannot be checked.
// Modules have the names that users' files know them by, so two of one name cannot be in a batch.
func (b *Batch) gather(entry *Entry) {
	for _, spec := range entry.Result.ByHand {
		files, err := handFiles(spec)
		for _, file := range files {
			if known, ok := b.handFiles[file.Module]; !ok && err == nil {
				b.handFiles[file.Module] = file
			} else if ok && known.Text != file.Text {
				err = fmt.Errorf("another file among those named also has a module %s. Rename one, or take them one at a time", file.Module)
			}
		}
		if entry.HandFiles = append(entry.HandFiles, files...); err != nil {
			entry.HandFiles, entry.Unfinished = nil, err.Error()
			return
		}
	}
}

var vices = map[coqc.Vice]string{
	coqc.Admits: "a proof is admitted", coqc.Assumes: "this is an assumption", coqc.Unsafe: "this command is not allowed",
}

// screen names the first offence in the user's files, or one for which Coq must not be run on them.
func screen(files []HandFile) (offence string, safe bool) {
	for _, file := range files {
		for _, o := range coqc.Screen(file.Text) {
			message := fmt.Sprintf("%s:%d: %s: %s", file.Path, o.Line, vices[o.Vice], o.Text)
			if o.Vice == coqc.Unsafe {
				return message, false
			} else if offence == "" {
				offence = message
			}
		}
	}
	return offence, true
}

// checkByHand has Coq check the deferred entries as recheck would: each file alone, and
// its theorems against statements that were read before any file of the user's.
func (b *Batch) checkByHand(builder *coqc.Builder) {
	var checked []*Entry
	var claims []coqc.Claim
	for _, entry := range b.All() {
		c := entry.Certificate
		if c == nil || entry.Result.Verdict != kernel.Deferred {
			continue
		}
		var safe bool
		if entry.Unfinished, safe = screen(entry.HandFiles); !safe {
			continue
		}
		definitions, statement, err := coq.Statement(entry.Spec)
		if err != nil {
			b.Fail(err)
			continue
		}
		for _, file := range entry.HandFiles {
			file.Afresh = b.NoCache
			builder.Add(file.Source)
		}
		checked, claims = append(checked, entry), append(claims, coqc.Claim{
			Module: entry.Module, Theorems: append([]string{c.Theorem}, c.Others...), Definitions: definitions,
			Statements: map[string]string{c.Theorem: statement.Name, statement.PlainTheorem: statement.Plain},
		})
	}
	for i, finding := range builder.Check(claims).Findings {
		entry := checked[i]
		switch b.record(entry, finding); {
		case entry.Coq == Accepted && entry.Unfinished != "":
			entry.Coq, entry.CoqMessage = Rejected, entry.Unfinished
		case entry.Coq == Accepted:
			proved := *entry.Result
			proved.Verdict, entry.Result = kernel.Proved, &proved
		}
	}
}

// ByHand names the specs with a proof by hand that a result rests on. It is never nil.
func ByHand(r *kernel.Result) []string {
	names := []string{}
	for _, spec := range r.ByHand {
		names = append(names, spec.Name)
	}
	return names
}
