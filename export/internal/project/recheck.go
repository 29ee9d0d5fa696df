package project

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"lgtm/coqlib"
	"lgtm/export/internal/batch"
	"lgtm/export/internal/coq"
	"lgtm/export/internal/coqc"
	"lgtm/kernel"
	"lgtm/kernel/lang"
)

// Review is the outcome of a recheck.
type Review struct {
	Claims []*Claim
	Faults []Fault  // of the project as a whole
	Notes  []string // what does not bear on the claims
	Axioms []string // that the confirmed claims use

	dir      string
	manifest *Manifest
}

// Claim is a result of the manifest, and what is wrong with it.
type Claim struct {
	Result
	Confirmed bool
	Fault     *Fault

	certificate coqc.Source
	handFiles   []coqc.Source
	audited     coqc.Claim
}

// Fault is a reason not to believe a project.
type Fault struct {
	Cause  Cause
	Detail string
}

// Cause is a kind of fault.
type Cause string

// The causes.
const (
	AlteredLibrary Cause = "altered library"
	MissingTheorem Cause = "missing theorem"
	AdmittedProof  Cause = "admitted proof"
	AddedAxiom     Cause = "added axiom"
	UnsafeCommand  Cause = "unsafe command"
	StaleStatement Cause = "statement does not match its source"
	BrokenProof    Cause = "rejected by Coq"
)

func (c *Claim) fail(cause Cause, format string, args ...any) {
	if c.Confirmed = false; c.Fault == nil {
		c.Fault = &Fault{cause, fmt.Sprintf(format, args...)}
	}
}

// Recheck builds a project from its .v files alone, away from its folder. It
// gives an error only if it cannot reach a conclusion.
func Recheck(dir string, newBuilder func() (*coqc.Builder, error), afresh, coqchk bool) (*Review, error) {
	text, err := readRegular(dir, manifestName)
	if err != nil {
		return nil, fmt.Errorf("%s is not an exported project: %w", dir, err)
	}
	manifest, err := ParseManifest(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", filepath.Join(dir, manifestName), err)
	}
	r := &Review{dir: dir, manifest: manifest}
	librarySources := r.readLibrary()
	if len(manifest.Results) == 0 {
		r.Faults = append(r.Faults, Fault{MissingTheorem, "the manifest lists no result"})
	}
	if len(r.Faults) > 0 {
		return r, nil
	}
	r.readClaims()
	r.noteEdits()
	builder, err := newBuilder()
	if err != nil {
		return nil, err
	}
	defer builder.Close()
	builder.Add(librarySources...)
	audited, err := r.build(builder, afresh)
	if err != nil {
		return nil, err
	}
	if coqchk {
		return r, r.replay(builder, audited)
	}
	return r, nil
}

// readLibrary judges the library by its files, never by the hashes of the manifest.
func (r *Review) readLibrary() []coqc.Source {
	found, ours := Tree{}, library()
	var sources []coqc.Source
	for _, pattern := range []string{libraryDir + "/*.v", pythonDir + "/lgtm/*.py", pythonDir + "/lgtm/py.typed"} {
		names, _ := fs.Glob(os.DirFS(r.dir), pattern) // fails only on a malformed pattern
		for _, name := range names {
			found[name], _ = readRegular(r.dir, name) // one that cannot be read will differ
			if module, ok := strings.CutSuffix(path.Base(name), ".v"); ok {
				sources = append(sources, coqc.Source{Module: coqlib.Name + "." + module, Text: string(found[name])})
			}
		}
	}
	if !released(edition(found, r.manifest.Translation)) {
		r.Faults = append(r.Faults, Fault{AlteredLibrary, r.libraryDifference(found, ours)})
	} else if libraryHash(found) != libraryHash(ours) {
		r.Notes = append(r.Notes, "The library is that of an earlier release, unaltered.")
	}
	return sources
}

func (r *Review) libraryDifference(found, ours Tree) string {
	recorded := r.manifest.hashes()
	differing := func(expected map[string]string) []string {
		var names []string
		for name := range expected {
			if found[name] == nil && ours[name] != nil {
				names = append(names, name+" is missing")
			}
		}
		for _, name := range found.paths() {
			if expected[name] == "" {
				names = append(names, name+" was added")
			} else if expected[name] != hash(found[name]) {
				names = append(names, name+" differs")
			}
		}
		slices.Sort(names)
		return names
	}
	if names := differing(recorded); len(names) > 0 {
		return "since the export, " + strings.Join(names, ", ")
	}
	expected := map[string]string{}
	for name, content := range ours {
		expected[name] = hash(content)
	}
	names := differing(expected)
	if len(names) == 0 {
		names = []string{fmt.Sprintf("the manifest has translation %d", r.manifest.Translation)}
	}
	return "no release up to this one has that library: " + strings.Join(names, ", ") +
		". If a later lgtm exported the project, recheck with that."
}

func (r *Review) readClaims() {
	verifier := kernel.NewVerifier()
	if r.manifest.Translation < firstHeldAgainstCPython {
		verifier = kernel.NewTolerantVerifier()
	}
	if r.manifest.Translation < firstCountingFromTheEnd {
		verifier.FailNegativeLiterals()
	}
	for _, result := range r.manifest.Results {
		c := &Claim{Result: result}
		r.Claims = append(r.Claims, c)
		if !c.certified() {
			continue
		}
		if c.Module == "" {
			c.fail(MissingTheorem, "the manifest names none")
			continue
		}
		text, err := readRegular(r.dir, modulePath(c.Module))
		if err != nil {
			c.fail(MissingTheorem, "%v", err)
			continue
		}
		certificate := coqc.Source{Module: c.Module, Text: string(text)}
		c.screen(certificate)
		if r.readHandFiles(c, certificate); c.Fault == nil {
			c.certificate = certificate
			r.restate(c, verifier)
		}
	}
}

var vices = map[coqc.Vice]Cause{coqc.Admits: AdmittedProof, coqc.Assumes: AddedAxiom, coqc.Unsafe: UnsafeCommand}

func (c *Claim) screen(source coqc.Source) {
	for _, o := range coqc.Screen(source.Text) {
		c.fail(vices[o.Vice], "%s:%d: %s", modulePath(source.Module), o.Line, o.Text)
	}
}

// readHandFiles reads and screens the proofs by hand and the goals that a file requires.
func (r *Review) readHandFiles(c *Claim, source coqc.Source) {
	for _, module := range coqc.Requirements(source.Text) {
		if !handModule.MatchString(module) || slices.ContainsFunc(c.handFiles, func(s coqc.Source) bool { return s.Module == module }) {
			continue
		}
		text, err := readRegular(r.dir, modulePath(module))
		if err != nil {
			c.fail(MissingTheorem, "%v", err)
		}
		file := coqc.Source{Module: module, Text: string(text)}
		c.handFiles = append(c.handFiles, file)
		c.screen(file)
		r.readHandFiles(c, file)
	}
}

// restate translates the source again. Coq will then compare the theorems with those
// statements by conversion, so neither layout nor notation can hide a difference.
func (r *Review) restate(c *Claim, verifier *kernel.Verifier) {
	file, errs := r.load(c.Result, verifier)
	for _, err := range errs {
		if !err.Warning {
			c.fail(StaleStatement, "the source cannot be read: %v", err)
			return
		}
		r.note(err.Error())
	}
	if err := r.confineC(file); err != nil {
		c.fail(StaleStatement, "%v", err)
		return
	}
	i := slices.IndexFunc(file.Specs, func(spec *lang.Spec) bool { return spec.Name == c.Spec })
	if i < 0 {
		c.fail(StaleStatement, "%s has no such spec", c.Source)
		return
	}
	if assumes := file.Specs[i].Assumes(); !slices.Equal(assumes, c.Assumes) {
		c.fail(StaleStatement, "the spec assumes %q, but the manifest says %q", assumes, c.Assumes)
		return
	}
	text, statement, err := coq.Statement(file.Specs[i])
	if err != nil {
		c.fail(StaleStatement, "%v", err)
		return
	}
	c.audited = coqc.Claim{
		Module: c.Module, Theorems: c.theorems(), Definitions: text, Statements: map[string]string{c.Theorem: statement.Name},
	}
	switch {
	case c.Verdict == kernel.Refuted:
		c.audited.Statements[c.Theorem] = "not " + statement.Name
	case r.manifest.Translation < firstWithPlainTheorems:
	case c.Theorem == statement.PlainTheorem:
		c.fail(MissingTheorem, "the manifest names only the plain theorem")
	default: // whether or not the manifest lists it
		c.audited.Statements[statement.PlainTheorem] = statement.Plain
		if !slices.Contains(c.audited.Theorems, statement.PlainTheorem) {
			c.audited.Theorems = append(c.audited.Theorems, statement.PlainTheorem)
		}
	}
}

func (r *Review) note(text string) {
	if !slices.Contains(r.Notes, text) {
		r.Notes = append(r.Notes, text)
	}
}

func (r *Review) load(result Result, verifier *kernel.Verifier) (*lang.File, []kernel.Error) {
	module := result.Package + path.Base(result.Source)
	if home, inPackage := strings.CutSuffix(result.Source, "/"+module); inPackage && result.Package != "" {
		return verifier.LoadModule(filepath.Join(r.dir, filepath.FromSlash(home)), module)
	}
	return verifier.Load(filepath.Join(r.dir, filepath.FromSlash(result.Source)))
}

// noteEdits names the files that differ from their hashes. No verdict rests on that: a forger can rewrite them.
func (r *Review) noteEdits() {
	ours := library()
	for _, file := range r.manifest.Files {
		if content, err := readRegular(r.dir, file.Path); ours[file.Path] == nil && (err != nil || hash(content) != file.SHA256) {
			r.Notes = append(r.Notes, file.Path+" has changed since the export.")
		}
	}
}

// build gives the modules that hold the audited terms.
func (r *Review) build(builder *coqc.Builder, afresh bool) ([]string, error) {
	var open []*Claim
	var claims []coqc.Claim
	for _, c := range r.Claims {
		if c.certificate.Module != "" {
			for _, source := range append(c.handFiles, c.certificate) {
				source.Afresh = afresh
				builder.Add(source)
			}
		}
		if c.certified() && c.Fault == nil {
			open, claims = append(open, c), append(claims, c.audited)
		}
	}
	audit := builder.Check(claims)
	r.Axioms = audit.Axioms
	for i, c := range open {
		if err := c.judge(audit.Findings[i].Err); err != nil {
			return nil, err
		}
	}
	return audit.Modules, nil
}

func (c *Claim) judge(err error) error {
	var rejection *coqc.Rejection
	switch {
	case err == nil:
		if c.Confirmed = true; c.Verdict == kernel.Deferred {
			c.Verdict = kernel.Proved
		}
	case !errors.As(err, &rejection):
		return err
	case batch.InLibrary(rejection.Module):
		return fmt.Errorf("the library's %s does not build with this Coq:\n%w", rejection.Module, err)
	case handModule.MatchString(rejection.Module):
		c.fail(BrokenProof, "in %s:\n%v", modulePath(rejection.Module), err)
	case rejection.Module != c.Module:
		c.fail(BrokenProof, "in its lemma %s:\n%v", rejection.Module, err)
	case rejection.Stage == coqc.Lookup:
		c.fail(MissingTheorem, "%s does not have all of %s", modulePath(c.Module), strings.Join(c.audited.Theorems, ", "))
	case rejection.Stage == coqc.Comparison:
		c.fail(StaleStatement, "the theorems of %s do not say that %s in %s is %s",
			modulePath(c.Module), c.Spec, c.Source, c.Verdict)
	case rejection.Stage == coqc.Assumptions:
		c.fail(AddedAxiom, "%v", err)
	default:
		c.fail(BrokenProof, "%v", err)
	}
	return nil
}

func (r *Review) replay(builder *coqc.Builder, modules []string) error {
	if len(modules) == 0 {
		return nil
	}
	var rejection *coqc.Rejection
	if err := builder.Coqchk(modules); !errors.As(err, &rejection) {
		return err
	}
	r.Faults = append(r.Faults, Fault{BrokenProof, "coqchk says: " + rejection.Message})
	return nil
}

// Unfinished reports whether the fault of c is one that a deferred verdict leaves open, so that the project has claimed nothing false.
func (c *Claim) Unfinished() bool {
	return c.Verdict == kernel.Deferred && c.Fault != nil && slices.Contains([]Cause{AdmittedProof, AddedAxiom, BrokenProof}, c.Fault.Cause)
}

// AllFaults are those of the project and those of its claims.
func (r *Review) AllFaults() []Fault {
	faults := slices.Clone(r.Faults)
	for _, c := range r.Claims {
		if c.Fault != nil && !c.Unfinished() {
			faults = append(faults, *c.Fault)
		}
	}
	return faults
}
