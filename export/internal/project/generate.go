package project

import (
	"bytes"
	"embed"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"text/template"
	"unicode"

	"lgtm/coqlib"
	"lgtm/export/internal/batch"
	"lgtm/export/internal/coq"
	"lgtm/export/internal/coqc"
	"lgtm/export/internal/markup"
	"lgtm/kernel/lang"
)

const coqVersions = "8.16 or later (Rocq 9 included)"

// Rocq 9 deprecates two spellings that Coq 8.16 needs. A version that does not know those warnings would warn of that.
const silencedWarnings = "-unknown-warning,-deprecated-from-Coq,-notation-for-abbreviation"

//go:embed templates/*.tmpl
var templateFiles embed.FS

// Generate gives the files of the project for a batch that has its certificates.
func Generate(b *batch.Batch, release string) (Tree, error) {
	tree := library()
	manifest := &Manifest{
		Version: manifestVersion, Lgtm: release, Coq: coqVersions, Library: libraryHash(tree), Translation: translation,
	}
	sources := newSourceFolders(tree, b.All())
	for _, entry := range b.All() {
		result := Result{
			Source: sources.add(entry.Spec.Pos.File), Spec: entry.Spec.Name, Verdict: entry.Result.Verdict, Assumes: entry.Spec.Assumes(),
		}
		result.Package, _ = path.Split(entry.Spec.Pos.File.Module)
		result.ByHand = batch.ByHand(entry.Result)
		for _, file := range entry.HandFiles {
			tree[modulePath(file.Module)] = []byte(file.Text)
			if file.Path != "" { // so that the sources can be verified where they are
				tree[path.Join(path.Dir(sources.add(file.Beside)), filepath.Base(file.Path))] = []byte(file.Text)
			}
		}
		if c := entry.Certificate; c != nil {
			result.Module, result.Theorem, result.Others = entry.Module, c.Theorem, c.Others
			tree[modulePath(entry.Module)] = c.Text
		}
		manifest.Results = append(manifest.Results, result)
	}
	if err := sources.addC(); err != nil {
		return nil, err
	}
	b.Note(sources.warnings()...)
	anyC := slices.ContainsFunc(sources.files, func(file *lang.File) bool { return len(file.Loads) > 0 })
	if err := addBuildFiles(tree, manifest, anyC); err != nil {
		return nil, err
	}
	for _, name := range tree.paths() {
		manifest.Files = append(manifest.Files, File{name, hash(tree[name])})
	}
	encoded, err := manifest.encode()
	tree[manifestName] = encoded
	return tree, err
}

// portable replaces what a manifest cannot hold. No name that Python can import has any of it.
func portable(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '\\' || r == '/' || r == unicode.ReplacementChar || unicode.IsControl(r) {
			return '_'
		}
		return r
	}, name)
}

// buildView is what the templates show.
type buildView struct {
	*Manifest
	Folders, Files, Library, Proofs, Rules []string
	LoadPath, Warnings, Collector, Axioms  string
	AnyUnbounded, AnyC                     bool
	AnyExact, AnyByHand                    bool
	Claims                                 []claimView
	Trusted                                []trustedView
}

type claimView struct {
	Result
	Path     string
	Theorems []string
}

type trustedView struct {
	Path  string
	Lines int
}

func addBuildFiles(tree Tree, manifest *Manifest, anyC bool) error {
	view := buildView{
		Manifest: manifest, AnyC: anyC, Warnings: silencedWarnings, Collector: coqc.CollectorSettings,
		Folders: []string{"-Q " + libraryDir + " " + coqlib.Name},
		Axioms:  "`" + strings.Join(coqc.AllowedAxioms, "`, `") + "`",
	}
	objects := map[string]string{} // by logical name
	for _, file := range coqlib.Files() {
		name := libraryDir + "/" + file.Name
		objects[coqlib.Name+"."+file.Module()] = name + "o"
		view.Files, view.Library = append(view.Files, name), append(view.Library, name+"o")
		if file.Trusted {
			view.Trusted = append(view.Trusted, trustedView{name, strings.Count(file.Text, "\n")})
		}
	}
	for _, result := range manifest.Results {
		name := modulePath(result.Module)
		view.Claims = append(view.Claims, claimView{result, name, result.theorems()})
		view.AnyUnbounded = view.AnyUnbounded || slices.Contains(result.Assumes, lang.UnboundedInts)
		view.AnyExact = view.AnyExact || slices.Contains(result.Assumes, lang.ExactFloats)
		if result.Module != "" {
			objects[result.Module] = name + "o"
			view.Files, view.Proofs = append(view.Files, name), append(view.Proofs, name+"o")
		}
	}
	if len(view.Proofs) > 0 { // Coq warns of a folder that does not exist
		view.Folders = append(view.Folders, "-Q "+proofsDir+" "+batch.Prefix)
	}
	for _, prefix := range []string{coq.GoalsPrefix, coq.ByHandPrefix} {
		before := len(view.Files)
		for _, name := range tree.paths() {
			if module, inside := strings.CutPrefix(name, folders[prefix]+"/"); inside {
				objects[prefix+"."+strings.TrimSuffix(module, ".v")] = name + "o"
				view.Files, view.Proofs = append(view.Files, name), append(view.Proofs, name+"o")
			}
		}
		if len(view.Files) > before {
			view.Folders, view.AnyByHand = append(view.Folders, "-Q "+folders[prefix]+" "+prefix), true
		}
	}
	view.LoadPath = strings.Join(view.Folders, " ")
	for _, name := range view.Files {
		rule := []string{name + "o:"}
		for _, module := range coqc.Requirements(string(tree[name])) {
			if object := objects[module]; object != "" && !slices.Contains(rule, object) {
				rule = append(rule, object)
			}
		}
		if len(rule) > 1 {
			view.Rules = append(view.Rules, strings.Join(rule, " "))
		}
	}
	return render(tree, view)
}

func render(tree Tree, view buildView) error {
	templates, err := template.New("").Funcs(template.FuncMap{"cell": markup.CodeCell}).ParseFS(templateFiles, "templates/*.tmpl")
	if err != nil {
		return err
	}
	for _, name := range []string{"Makefile", "_CoqProject", "Assumptions.v", "README.md"} {
		var text bytes.Buffer
		if err := templates.ExecuteTemplate(&text, name+".tmpl", view); err != nil {
			return err
		}
		tree[name] = text.Bytes()
	}
	return nil
}
