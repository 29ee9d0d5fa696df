package project

import (
	"flag"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"lgtm/kernel"
)

var update = flag.Bool("update", false, "record the current edition in editions.txt")

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func storedManifest(t testing.TB) []byte {
	text, err := os.ReadFile("testdata/manifest-v1.toml")
	must(t, err)
	return text
}

func TestCurrentEditionIsRecorded(t *testing.T) {
	current := edition(library(), translation)
	switch {
	case released(current):
	case *update:
		must(t, os.WriteFile("editions.txt", []byte(releasedEditions+current+"\n"), 0o644))
	default:
		t.Error("the library has changed, and later releases must know it to recheck what this one exports. " +
			"Run: go test ./export/internal/project -run Edition -update")
	}
}

// The stored manifest was written by release 0.1.0. Never regenerate it.
func TestVersion1ManifestStillReads(t *testing.T) {
	text := storedManifest(t)
	m, err := ParseManifest(text)
	must(t, err)
	want := Result{
		Source: "sources/table/sv_sum.py", Spec: "sv_sum_correct", Verdict: kernel.Proved,
		Module: "Proofs.sv_sum_correct", Theorem: "sv_sum_correct", Others: []string{"sv_sum_correct_example"},
	}
	if !reflect.DeepEqual(m.Results[0], want) || m.Translation != 1 || len(m.hashes()["library/Syntax.v"]) != 64 {
		t.Errorf("read %+v", m)
	}
	if !sealed(text) {
		t.Error("export would take this manifest for an edited one")
	}
	if _, err := ParseManifest(append(text, "\n[added_later]\nkey = 1\n"...)); err != nil {
		t.Errorf("with a key that this release does not know: %v", err)
	}
}

func TestBadManifestsAreRefused(t *testing.T) {
	const result = "version = 1\n[[result]]\nsource = 'a.py'\nspec = 's'\nverdict = 'proved'\n"
	for text, complaint := range map[string]string{
		"name = 'a crate'":                                   "no version",
		"version = 2\nresult = 'of another shape'":           "use a later lgtm",
		"version = ":                                         "line 1",
		"version = 1\n[[file]]\npath = '../outside'":         "not inside",
		"version = 1\n[[file]]\npath = '/outside'":           "not inside",
		strings.Replace(result, "a.py", "../a.py", 1):        "not inside",
		strings.Replace(result, "proved", "likely", 1):       "not a verdict",
		result + "module = 'Coq.Init.Logic'\ntheorem = 'I'":  "not the name of a module",
		result + "module = 'Proofs.a'\ntheorem = 't. Abort'": "not the name of a theorem",
	} {
		if _, err := ParseManifest([]byte(text)); err == nil || !strings.Contains(err.Error(), complaint) {
			t.Errorf("%q: got %v, want %q", text, err, complaint)
		}
	}
}

func FuzzParseManifest(f *testing.F) {
	f.Add(storedManifest(f))
	f.Add([]byte("version = 1\n[[result]]\nsource='a'\nspec='s'\nverdict='refuted'\nmodule='Proofs.a'\ntheorem='t'\n[[file]]\npath='a/b'"))
	f.Fuzz(func(t *testing.T, text []byte) {
		m, err := ParseManifest(text)
		if err != nil {
			return
		}
		var paths []string
		for _, file := range m.Files {
			paths = append(paths, file.Path)
		}
		for _, r := range m.Results {
			paths = append(paths, r.Source, modulePath(r.Module))
			if strings.ContainsAny(strings.Join(r.theorems(), ""), " \n.\"(") {
				t.Errorf("%q would not stay a name in Coq", r.theorems())
			}
		}
		for _, path := range paths {
			if !filepath.IsLocal(path) {
				t.Errorf("%q leaves the project", path)
			}
		}
		encoded, err := m.encode()
		must(t, err)
		again, err := ParseManifest(encoded)
		must(t, err)
		if twice, _ := again.encode(); string(twice) != string(encoded) {
			t.Errorf("it changes when read back:\n%s\n%s", encoded, twice)
		}
	})
}
