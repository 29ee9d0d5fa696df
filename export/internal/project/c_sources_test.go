package project

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lgtm/export/internal/batch"
	"lgtm/export/internal/coq"
	"lgtm/kernel"
)

const (
	importsForC = "from lgtm import ensures, load_c, spec\n"
	claimOfC    = "@spec\ndef claim(n: int) -> None:\n    r = lib.f(n)\n    ensures(r == n)\n"
	identityInC = "int f(int n) { return n; }\n"
)

func loading(arguments string) string {
	return importsForC + "lib = load_c(" + arguments + ")\n" + claimOfC
}

func TestAProjectCarriesItsC(t *testing.T) {
	for name, test := range map[string]struct {
		files   []string // paths and texts; a text that starts with -> is a link
		specs   string
		sources string // or else
		message string
	}{
		"parents and include folders": {
			files: []string{
				"p/specs/k.py", loading(`"../src/f.c", include=["../../absent", "../inc"]`), "p/inc/unused.h", "",
				"p/src/f.c", "#include <a.h>\n#include <stdint.h>\n" + identityInC, "p/inc/a.h", "#include \"../empty.h\"\n", "p/empty.h", "",
			},
			specs: "p/specs/k.py", sources: "p/empty.h p/inc/a.h p/specs/k.py p/src/f.c",
		},
		"a path that leaves its folder and returns": {
			files: []string{"p/k.py", loading(`"f.c"`), "p/f.c", "#include \"../p/a.h\"\n", "p/a.h", identityInC},
			specs: "p/k.py", sources: "p/a.h p/f.c p/k.py",
		},
		"links": {
			files: []string{"k.py", "->p/real.py", "p/real.py", loading(`"c/f.c"`), "p/c", "->../q", "q/f.c", "->g.c", "q/g.c", identityInC},
			specs: "k.py", sources: "c/f.c real.py",
		},
		"several folders": {
			files: []string{"p/a/k.py", loading(`"../f.c"`), "p/f.c", identityInC, "q/k.py", loading(`"f.c"`), "q/f.c", "int f(int m) { return m; }\n"},
			specs: "p/a/k.py q/k.py", sources: "p/a/k.py p/f.c q/f.c q/k.py",
		},
		"a library from a package on the path": {
			files: []string{
				"w/k.py", importsForC + "from pkg.native import lib\n" + claimOfC, "f.c", identityInC,
				"lib/pkg/native.py", importsForC + "lib = load_c(\"../../f.c\")\n",
			},
			specs: "w/k.py", sources: "f.c w/k.py w/pkg/native.py",
		},
		"what no spec reaches": {
			files: []string{
				"k.py", loading(`"f.c"`) + "import demo\nif __name__ == \"__main__\":\n    print(load_c(\"g.c\").f(1))\n",
				"demo.py", "import lgtm\nother = lgtm.load_c(\"h.c\")\n", "f.c", identityInC, "g.c", identityInC, "h.c", "#include <absent.h>\n",
			},
			specs: "k.py", sources: "demo.py f.c g.c h.c k.py", message: "demo.py:2:9: the project may lack files",
		},
		"an absolute path": {
			files: []string{"k.py", loading(`"f.c", include=["/absent"]`), "f.c", "#include <stdint.h>\n" + identityInC},
			specs: "k.py", message: "k.py:2:7: a project cannot carry this C: it looks at the absolute path /absent/stdint.h",
		},
		"a header that another folder of the path would hide": {
			files: []string{
				"w/k.py", loading(`"f.c", include=["inc"]`) + "import other\n", "w/f.c", "#include \"a.h\"\n", "w/inc/a.h", identityInC,
				"lib/other.py", importsForC + "lib = load_c(\"a.h\")\n", "lib/a.h", "",
			},
			specs: "w/k.py", message: "where it looks for a.h",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			must(t, os.Mkdir("lib", 0o755))
			for i := 0; i < len(test.files); i += 2 {
				path, text := test.files[i], test.files[i+1]
				must(t, os.MkdirAll(filepath.Dir(path), 0o755))
				if target, isLink := strings.CutPrefix(text, "->"); isLink {
					must(t, os.Symlink(target, path))
				} else {
					put(t, ".", path, text)
				}
			}
			b := batch.New(t.Context(), batch.Settings{Path: []string{"lib"}})
			if b.Load(strings.Fields(test.specs)...); len(b.Errors) > 0 {
				t.Fatal(b.Errors)
			}
			for _, entry := range b.Entries {
				entry.Result = &kernel.Result{Verdict: kernel.Unknown}
			}
			tree, err := Generate(b, "0")
			if err != nil {
				b.Fail(err)
			}
			if (len(b.Errors) == 0) != (test.message == "") || !strings.Contains(fmt.Sprint(b.Errors), test.message) {
				t.Errorf("wanted %q, got %v", test.message, b.Errors)
			}
			if got := sourcesIn(tree); got != test.sources {
				t.Fatalf("the sources are %s", got)
			}
			if err == nil {
				sameStatements(t, b.Entries, tree)
			}
		})
	}
}

func sameStatements(t *testing.T, entries []*batch.Entry, tree Tree) {
	manifest, err := ParseManifest(tree[manifestName])
	must(t, err)
	r := &Review{dir: exported(t, tree), manifest: manifest}
	for i, result := range manifest.Results {
		file, errs := r.load(result, kernel.NewVerifier())
		if len(errs) > 0 {
			t.Fatal(errs)
		}
		must(t, r.confineC(file))
		before, _, _ := coq.Statement(entries[i].Spec)
		after, _, err := coq.Statement(file.Specs[0])
		must(t, err)
		// Only the name of a link may differ.
		if strings.ReplaceAll(after, filepath.Base(result.Source), "k.py") != before || len(r.Notes) > 0 {
			t.Errorf("notes %q, and the statement\n%s\nhas become\n%s", r.Notes, before, after)
		}
	}
}
