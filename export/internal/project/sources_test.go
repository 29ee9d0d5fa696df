package project

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lgtm/export/internal/batch"
	"lgtm/kernel"
)

func sourcesIn(tree Tree) string {
	var sources []string
	for _, name := range tree.paths() {
		if source, ok := strings.CutPrefix(name, sourcesDir+"/"); ok {
			sources = append(sources, source)
		}
	}
	return strings.Join(sources, " ")
}

func TestExportedSourcesLoadAndRun(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, folder := range []string{"real", "store", "work"} {
		must(t, os.Mkdir(folder, 0o755))
	}
	put(t, "real", "main.py", `from lgtm import ensures, spec
from helper import twice
import plain, colorsys
if twice:
    import ring
@spec
def claim(n: int) -> None:
    r = twice(n)
    ensures(r == n + 2)
claim(colorsys.OURS)
`)
	put(t, "store", "helper.py", "from base import inc\ndef twice(n: int) -> int:\n    return inc(inc(n))\n")
	put(t, "real", "base.py", "def inc(n: int) -> int:\n    return n + 1\n")
	put(t, "real", "plain.py", "import ring\n")
	put(t, "real", "ring.py", "import plain\n")
	put(t, "real", "colorsys.py", "OURS = 1\n")
	put(t, "real", "unused.py", "")
	must(t, os.Symlink("../store/helper.py", "real/helper.py"))
	must(t, os.Symlink("../real/main.py", "work/base.py"))

	b := batch.New(t.Context(), batch.Settings{})
	if b.Load("work/base.py"); len(b.Errors) > 0 {
		t.Fatal(b.Errors)
	}
	b.Entries[0].Result = &kernel.Result{Verdict: kernel.Unknown}
	tree, err := Generate(b, "0")
	must(t, err)
	if got := sourcesIn(tree); got != "base.py colorsys.py helper.py main.py plain.py ring.py" {
		t.Fatalf("the sources are %s", got)
	}

	dir := exported(t, tree)
	script := filepath.Join(dir, sourcesDir, "main.py")
	if file, errs := kernel.NewVerifier().Load(script); len(errs) > 0 || len(file.Specs) != 1 {
		t.Errorf("%d specs, errors %v", len(file.Specs), errs)
	}
	if _, err := exec.LookPath("python3"); err != nil && os.Getenv("CI") == "" {
		t.Skip("python3 is not installed")
	}
	t.Setenv("PYTHONPATH", filepath.Join(dir, pythonDir))
	for _, path := range []string{"work/base.py", script} {
		if output, err := exec.CommandContext(t.Context(), "python3", "-B", path).CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", path, err, output)
		}
	}
}
