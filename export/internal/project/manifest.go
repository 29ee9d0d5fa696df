// Package project writes, compares and rechecks stand-alone Coq projects.
package project

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"strings"

	"github.com/BurntSushi/toml"

	"lgtm/export/internal/batch"
	"lgtm/export/internal/coq"
	"lgtm/export/internal/coqc"
	"lgtm/kernel"
)

const (
	manifestName    = "manifest.toml"
	manifestVersion = 1
)

// The folders of a project.
const (
	libraryDir = "library"
	proofsDir  = "proofs"
	sourcesDir = "sources"
	pythonDir  = "python"
	goalsDir   = "goals"
	byHandDir  = "by_hand"
)

// Manifest lists a project's claims and files. A reader ignores keys that it does
// not know, so a later release may add some without a new version.
type Manifest struct {
	Version     int    `toml:"version"`
	Lgtm        string `toml:"lgtm"`
	Coq         string `toml:"coq"`
	Library     string `toml:"library"` // see libraryHash
	Translation int    `toml:"translation"`

	Results []Result `toml:"result"`
	Files   []File   `toml:"file"`
}

// Result is the verdict on one spec.
type Result struct {
	Source  string         `toml:"source"`            // a path in the project
	Package string         `toml:"package,omitempty"` // the end of Source that is a package's folders, if it is in one
	Spec    string         `toml:"spec"`
	Verdict kernel.Verdict `toml:"verdict"`
	Assumes []string       `toml:"assumes,omitempty"`
	ByHand  []string       `toml:"by_hand,omitempty"` // the specs with a proof by hand that it rests on
	Module  string         `toml:"module,omitempty"`
	Theorem string         `toml:"theorem,omitempty"`
	Others  []string       `toml:"others,omitempty"` // further theorems of the module
}

// File is a file as export wrote it.
type File struct {
	Path   string `toml:"path"`
	SHA256 string `toml:"sha256"`
}

func hash(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

func (r Result) certified() bool {
	return r.Verdict == kernel.Proved || r.Verdict == kernel.Refuted || r.Verdict == kernel.Deferred && r.Module != ""
}

func (r Result) theorems() []string { return append([]string{r.Theorem}, r.Others...) }

// folders holds the modules outside the library, by their prefixes.
var folders = map[string]string{batch.Prefix: proofsDir, coq.GoalsPrefix: goalsDir, coq.ByHandPrefix: byHandDir}

func modulePath(module string) string {
	prefix, name := coqc.Split(module)
	return cmp.Or(folders[prefix], proofsDir) + "/" + name + ".v"
}

func (m *Manifest) hashes() map[string]string {
	hashes := map[string]string{}
	for _, file := range m.Files {
		hashes[file.Path] = file.SHA256
	}
	return hashes
}

// The first line lets export tell a manifest that it wrote from one that was edited.
func seal(body []byte) []byte {
	return append([]byte("# Written by lgtm export. SHA-256 of the lines below: "+hash(body)+"\n"), body...)
}

func sealed(manifest []byte) bool {
	_, body, _ := bytes.Cut(manifest, []byte("\n"))
	return bytes.Equal(manifest, seal(body))
}

func (m *Manifest) encode() ([]byte, error) {
	var body bytes.Buffer
	encoder := toml.NewEncoder(&body)
	encoder.Indent = ""
	err := encoder.Encode(m)
	return seal(body.Bytes()), err
}

var (
	moduleName  = regexp.MustCompile(`^` + batch.Prefix + `\.[A-Za-z]\w*$`)
	handModule  = regexp.MustCompile(`^(?:` + coq.GoalsPrefix + `|` + coq.ByHandPrefix + `)\.[A-Za-z]\w*$`)
	theoremName = regexp.MustCompile(`^[\pL_][\pL\pN_']*$`)
)

// isLocal holds of a path that stays inside the project on any system.
func isLocal(path string) bool {
	return fs.ValidPath(path) && path != "." && !strings.ContainsAny(path, "\\\x00")
}

// ParseManifest reads a manifest. What it gives is safe to use as paths and as Coq names.
func ParseManifest(text []byte) (*Manifest, error) {
	var header struct{ Version int }
	if err := toml.Unmarshal(text, &header); err != nil {
		return nil, err
	}
	switch {
	case header.Version == 0:
		return nil, errors.New("it has no version, so lgtm did not write it")
	case header.Version != manifestVersion:
		return nil, fmt.Errorf("it has version %d and this release reads version %d: use a later lgtm", header.Version, manifestVersion)
	}
	m := &Manifest{}
	if err := toml.Unmarshal(text, m); err != nil {
		return nil, err
	}
	for _, file := range m.Files {
		if !isLocal(file.Path) {
			return nil, fmt.Errorf("the file %q is not inside the project", file.Path)
		}
	}
	for i, result := range m.Results {
		if err := result.validate(); err != nil {
			return nil, fmt.Errorf("result %d: %w", i+1, err)
		}
	}
	return m, nil
}

func (r Result) validate() error {
	switch {
	case !isLocal(r.Source):
		return fmt.Errorf("the source %q is not inside the project", r.Source)
	case r.Spec == "":
		return errors.New("it names no spec")
	case !r.certified() && r.Verdict != kernel.Vacuous && r.Verdict != kernel.Unknown && r.Verdict != kernel.Deferred:
		return fmt.Errorf("%q is not a verdict", r.Verdict)
	case r.Module == "" && r.Theorem == "" && len(r.Others) == 0:
		return nil
	case !moduleName.MatchString(r.Module):
		return fmt.Errorf("%q is not the name of a module in %s", r.Module, batch.Prefix)
	}
	for _, theorem := range r.theorems() {
		if !theoremName.MatchString(theorem) {
			return fmt.Errorf("%q is not the name of a theorem", theorem)
		}
	}
	return nil
}
