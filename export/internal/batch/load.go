// Package batch takes paths to verdicts: it loads files, verifies their specs in
// parallel, makes certificates and has Coq check them.
package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"lgtm/export/internal/coq"
	"lgtm/kernel"
	"lgtm/kernel/lang"
)

// Settings say how to work.
type Settings struct {
	Jobs     int
	Coqc     string   // the compiler; empty for the default
	NoCache  bool     // check certificates that have been checked before
	Path     []string // for imports
	Progress func(activity string)
}

// Batch is the work of one command.
type Batch struct {
	Settings
	Entries []*Entry       // one for each chosen spec, in the order of the input
	Lemmas  []*Entry       // what their proofs use besides; set by Certify
	Errors  []kernel.Error // and warnings; an error with no file is about the command

	Ignored string // a folder that Load does not enter unless it is named

	CoqVersion string        // set by Check
	AuditTime  time.Duration // set by Check

	ctx      context.Context
	verifier *kernel.Verifier
	loaded   map[string]bool

	handFiles map[string]HandFile // by their logical names
}

// Entry is a spec and all that is known of it.
type Entry struct {
	Spec   *lang.Spec
	Result *kernel.Result // nil until it is verified
	GoTime time.Duration

	Module      string      // the logical name of its certificate, if the verdict calls for one
	Certificate *coq.Module // nil if there is none

	Coq        CoqStatus
	CoqMessage string // why it was rejected
	CoqTime    time.Duration

	HandFiles  []HandFile // that a deferred verdict rests on; set by Certify
	Unfinished string     // what is wrong with those, as far as can be told without Coq
}

// New makes an empty batch, whose work stops when ctx ends.
func New(ctx context.Context, settings Settings) *Batch {
	b := &Batch{Settings: settings, ctx: ctx, verifier: kernel.NewVerifier(), loaded: map[string]bool{}, handFiles: map[string]HandFile{}}
	b.verifier.SetPath(settings.Path...)
	for _, folder := range settings.Path {
		if info, err := os.Stat(folder); err != nil || !info.IsDir() {
			b.Fail(fmt.Errorf("--path names %q, which is not a folder", folder))
		}
	}
	return b
}

// Verifier is what loads and verifies the batch's files.
func (b *Batch) Verifier() *kernel.Verifier { return b.verifier }

// Fail records an error. Unless it is a kernel.Error, it belongs to no file.
func (b *Batch) Fail(err error) {
	placed := kernel.Error{Message: err.Error()}
	errors.As(err, &placed)
	b.Note(placed)
}

// Failed reports whether there are errors, as opposed to warnings.
func (b *Batch) Failed() bool {
	return slices.ContainsFunc(b.Errors, func(e kernel.Error) bool { return !e.Warning })
}

// Note records errors once, though several files may import the one at fault.
func (b *Batch) Note(errs ...kernel.Error) {
	for _, e := range errs {
		if key := "error " + e.Error(); !b.loaded[key] {
			b.loaded[key], b.Errors = true, append(b.Errors, e)
		}
	}
}

func (b *Batch) failAt(path, message string) {
	b.Note(kernel.Error{Pos: lang.Pos{File: &lang.File{Path: path}}, Message: message})
}

// Load adds the specs of files and folders.
func (b *Batch) Load(paths ...string) {
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case path == "":
			b.Fail(errors.New("a path is empty"))
		case err != nil:
			b.failAt(path, cause(err))
		case info.IsDir():
			b.loadFolder(path)
		default:
			b.add(b.verifier.Load(path))
		}
	}
}

// LoadFS adds the specs of a file in files.
func (b *Batch) LoadFS(path string, files fs.FS) { b.add(b.verifier.LoadFS(path, files)) }

func cause(err error) string {
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		err = pathError.Err
	}
	return err.Error()
}

// isHelper recognises the errors of a file whose only fault is that it has no spec.
func isHelper(errs []kernel.Error) bool {
	return len(errs) == 1 && errs[0].Pos.Line == 0 && strings.Contains(errs[0].Message, "has no spec")
}

func (b *Batch) add(file *lang.File, errs []kernel.Error) {
	b.Note(errs...)
	if key := "file " + Identity(file); !b.loaded[key] {
		b.loaded[key] = true
		for _, spec := range file.Specs {
			b.Entries = append(b.Entries, &Entry{Spec: spec, Coq: Skipped})
		}
	}
}

// Identity is the same for a file however its path was spelt.
func Identity(file *lang.File) string {
	if path, err := filepath.Abs(file.Path); err == nil && !file.BuiltIn {
		return path
	}
	return file.Path
}

// Place is where a file stands among those that it imports: for one named by a link, at the link's target.
func Place(file *lang.File) string {
	return Identity(&lang.File{Path: cmp.Or(file.Target, file.Path)})
}

func (b *Batch) loadFolder(folder string) {
	allEmpty := true
	// The callback records errors itself. The separator makes the walk enter a link to a folder.
	_ = filepath.WalkDir(folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		inside := filepath.Clean(path) != filepath.Clean(folder)
		switch {
		case err != nil:
			allEmpty = false
			b.failAt(path, cause(err))
		case entry.IsDir():
			if inside && (strings.HasPrefix(entry.Name(), ".") || holdsCopies(path) || b.isIgnored(path)) {
				return filepath.SkipDir
			}
		case filepath.Ext(path) == ".py" && !strings.HasPrefix(entry.Name(), "."):
			if file, errs := b.verifier.Load(path); !isHelper(errs) {
				allEmpty = false
				b.add(file, errs)
			}
		}
		return b.ctx.Err()
	})
	if allEmpty && b.ctx.Err() == nil {
		b.failAt(folder, "this folder has no .py file with a spec")
	}
}

func (b *Batch) isIgnored(folder string) bool {
	ignored, _ := os.Stat(b.Ignored) // if there is no such folder, none is the same
	info, _ := os.Stat(folder)
	return os.SameFile(ignored, info)
}

// holdsCopies recognises an exported project, a Python virtual environment, or the package lgtm, which has specs of its own.
func holdsCopies(folder string) bool {
	has := func(name string) bool {
		_, err := os.Stat(filepath.Join(folder, name))
		return err == nil
	}
	return has("manifest.toml") && has("_CoqProject") || has("pyvenv.cfg") ||
		filepath.Base(folder) == "lgtm" && has("__init__.py") && has("routines.py")
}

func (b *Batch) specNames() []string {
	var names []string
	for _, entry := range b.Entries {
		names = append(names, entry.Spec.Name)
	}
	return names
}

// Choose keeps only the specs with these names, or all if there are no names.
func (b *Batch) Choose(names ...string) {
	if len(names) == 0 {
		return
	}
	present := b.specNames()
	b.Entries = slices.DeleteFunc(b.Entries, func(e *Entry) bool { return !slices.Contains(names, e.Spec.Name) })
	for _, name := range names {
		if !slices.Contains(present, name) && !b.Failed() {
			b.Fail(fmt.Errorf("there is no spec named %q; the specs are %s", name, strings.Join(present, ", ")))
		}
	}
}

// ChooseOne keeps the spec of that name, which may be empty if there is only one.
func (b *Batch) ChooseOne(name string) {
	if name != "" {
		b.Choose(name)
	}
	if len(b.Entries) > 1 {
		b.Fail(fmt.Errorf("choose one spec, with a file and --spec: there are %s", strings.Join(b.specNames(), ", ")))
	}
}
