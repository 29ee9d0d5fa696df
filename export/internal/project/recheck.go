package project

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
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
	current  bool // the project is of the current edition
}

// Claim is a result of the manifest, and what is wrong with it.
type Claim struct {
	Result
	Confirmed bool
	Fault     *Fault

	certificate, restated coqc.Source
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
	r.compareFiles()
	builder, err := newBuilder()
	if err != nil {
		return nil, err
	}
	defer builder.Close()
	builder.Add(librarySources...)
	if err := r.build(builder, afresh); err != nil {
		return nil, err
	}
	if coqchk {
		return r, r.replay(builder)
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
	theirs := edition(found, r.manifest.Translation)
	r.current = theirs == edition(ours, translation)
	switch {
	case r.current:
	case released(theirs):
		r.Notes = append(r.Notes, fmt.Sprintf("The library is that of an earlier release, unaltered. Sources and statements were compared "+
			"with the manifest's hashes only; lgtm %s, which exported them, can also translate them again.", r.manifest.Lgtm))
	default:
		r.Faults = append(r.Faults, Fault{AlteredLibrary, r.libraryDifference(found, ours)})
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
	for i, result := range r.manifest.Results {
		c := &Claim{Result: result}
		r.Claims = append(r.Claims, c)
		if !c.certified() {
			continue
		}
		if c.Module == "" {
			c.fail(MissingTheorem, "the manifest names none")
			continue
		}
		text, err := readRegular(r.dir, certificatePath(c.Module))
		if err != nil {
			c.fail(MissingTheorem, "%v", err)
			continue
		}
		if c.screen(string(text)); c.Fault != nil {
			continue
		}
		c.certificate = coqc.Source{Module: c.Module, Text: string(text)}
		if r.current {
			c.restate(verifier, r.dir, fmt.Sprintf("Audit.Statement%d", i+1))
		}
	}
}

// What may stand before a command: bullets, goal selectors, attributes and controls.
const commandPrefix = `^(?:[-+*{}\s]|#\[[^\]]*\]|(?:Local|Global|Program|Polymorphic|Monomorphic|Time|Fail|Succeed|Timeout \d+)\s)*`

// The audit would find whichever of these a theorem uses. Looking for them first
// names the line, finds unused ones too, and keeps Coq from touching other files.
var forbidden = []struct {
	cause   Cause
	pattern *regexp.Regexp
}{
	{AdmittedProof, regexp.MustCompile(commandPrefix + `(Admitted|Admit Obligations)\b`)},
	{AddedAxiom, regexp.MustCompile(commandPrefix + `(Axioms?|Parameters?|Conjectures?|Declare (Instance|Module))\b`)},
	{UnsafeCommand, regexp.MustCompile(commandPrefix + `(Unset (Guard|Positivity|Universe) Checking|Declare ML|Redirect|Load|Cd|` +
		`Add (Rec )?(LoadPath|ML)|(Separate |Recursive )?Extraction|Print (Sorted )?Universes)\b`)},
}

func (c *Claim) screen(text string) {
	for _, sentence := range coqc.Sentences(text) {
		for _, f := range forbidden {
			if f.pattern.MatchString(sentence.Text) {
				c.fail(f.cause, "%s:%d: %s", certificatePath(c.Module), sentence.Line, sentence.Text)
			}
		}
	}
}

// restate translates the source again. Coq will then compare the theorem with that
// statement by conversion, so neither layout nor notation can hide a difference.
func (c *Claim) restate(verifier *kernel.Verifier, dir, module string) {
	file, errs := verifier.Load(filepath.Join(dir, filepath.FromSlash(c.Source)))
	for _, err := range errs {
		if !err.Warning {
			c.fail(StaleStatement, "the source cannot be read: %v", err)
			return
		}
	}
	i := slices.IndexFunc(file.Specs, func(spec *lang.Spec) bool { return spec.Name == c.Spec })
	if i < 0 {
		c.fail(StaleStatement, "%s has no such spec", c.Source)
		return
	}
	text, statement, err := coq.Statement(file.Specs[i])
	if err != nil {
		c.fail(StaleStatement, "%v", err)
		return
	}
	if c.Verdict == kernel.Refuted {
		statement = "not " + statement
	}
	c.restated = coqc.Source{Module: module, Text: fmt.Sprintf(
		"%s\nDefinition recheck'claim : Prop := %s.\nRequire %s.\nDefinition recheck'proof : recheck'claim := %[3]s.%s.\n",
		text, statement, c.Module, c.Theorem)}
}

// compareFiles looks for edits. They matter only where Coq cannot judge the outcome.
func (r *Review) compareFiles() {
	ours, recorded := library(), r.manifest.hashes()
	edited := func(name string) bool {
		content, err := readRegular(r.dir, name)
		return err != nil || hash(content) != recorded[name]
	}
	for _, file := range r.manifest.Files {
		if ours[file.Path] == nil && edited(file.Path) {
			r.Notes = append(r.Notes, file.Path+" has changed since the export.")
			if !r.current && strings.HasPrefix(file.Path, sourcesDir+"/") {
				r.Faults = append(r.Faults, Fault{StaleStatement, file.Path + " has changed"})
			}
		}
	}
	for _, c := range r.Claims {
		if name := certificatePath(c.Module); !r.current && c.certified() && edited(name) {
			c.fail(StaleStatement, "%s has changed", name)
		}
	}
}

func (r *Review) build(builder *coqc.Builder, afresh bool) error {
	var open []*Claim
	var claims []coqc.Claim
	for _, c := range r.Claims {
		if c.certificate.Module != "" {
			c.certificate.Afresh = afresh
			builder.Add(c.certificate)
		}
		if c.certified() && c.Fault == nil {
			open, claims = append(open, c), append(claims, coqc.Claim{Module: c.Module, Theorems: c.theorems()})
		}
	}
	audit := builder.Check(claims)
	r.Axioms = audit.Axioms
	var restated []*Claim
	var modules []string
	for i, c := range open {
		if err := c.judge(audit.Findings[i].Err); err != nil {
			return err
		}
		if c.Confirmed && r.current {
			builder.Add(c.restated)
			restated, modules = append(restated, c), append(modules, c.restated.Module)
		}
	}
	for i, err := range builder.BuildEach(modules) {
		var rejection *coqc.Rejection
		if c := restated[i]; errors.As(err, &rejection) {
			c.fail(StaleStatement, "%s in %s is not the claim that %s in %s is %s",
				c.Theorem, certificatePath(c.Module), c.Spec, c.Source, c.Verdict)
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (c *Claim) judge(err error) error {
	var rejection *coqc.Rejection
	switch {
	case err == nil:
		c.Confirmed = true
	case !errors.As(err, &rejection):
		return err
	case batch.InLibrary(rejection.Module):
		return fmt.Errorf("the library's %s does not build with this Coq:\n%w", rejection.Module, err)
	case rejection.Module != c.Module:
		c.fail(BrokenProof, "in its lemma %s:\n%v", rejection.Module, err)
	case rejection.Stage == coqc.Lookup:
		c.fail(MissingTheorem, "%s does not have all of %s", certificatePath(c.Module), strings.Join(c.theorems(), ", "))
	case rejection.Stage == coqc.Assumptions:
		c.fail(AddedAxiom, "%v", err)
	default:
		c.fail(BrokenProof, "%v", err)
	}
	return nil
}

func (r *Review) replay(builder *coqc.Builder) error {
	var modules []string
	for _, c := range r.Claims {
		if c.Confirmed {
			modules = append(modules, c.Module)
		}
	}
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

// AllFaults are those of the project and those of its claims.
func (r *Review) AllFaults() []Fault {
	faults := slices.Clone(r.Faults)
	for _, c := range r.Claims {
		if c.Fault != nil {
			faults = append(faults, *c.Fault)
		}
	}
	return faults
}
