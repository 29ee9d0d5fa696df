package front

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A layout is main.py, and then other files by name and text. F stands for a function f that tells its file.
var layouts = map[string][]string{
	"a module of a package":  {"from p.m import f", "p/__init__.py", "", "p/m.py", "F"},
	"a re-export":            {"from p import f", "p/__init__.py", "from .m import f", "p/m.py", "F", "m.py", "F"},
	"a function and module":  {"from p import f", "p/__init__.py", "from .f import f", "p/f.py", "F"},
	"two levels up":          {"from p.q.m import f", "p/__init__.py", "", "p/q/__init__.py", "", "p/q/m.py", "from ..k import f", "p/k.py", "F", "p/q/k.py", "F"},
	"absolute in a package":  {"from p.m import f", "p/__init__.py", "", "p/m.py", "from k import f", "p/k.py", "F", "k.py", "F"},
	"a bare folder":          {"from p.m import f", "p/m.py", "F"},
	"a bare folder in parts": {"from p.m import f", "p/k.py", "F", "lib/p/m.py", "F"},
	"the search path":        {"from m import f", "lib/m.py", "from k import f", "lib/k.py", "F", "k.py", "F"},
	"the script comes first": {"from p.m import f", "p/__init__.py", "", "p/m.py", "F", "lib/p/__init__.py", "", "lib/p/m.py", "F"},
	"a package before bare":  {"from p.m import f", "p/m.py", "F", "lib/p/__init__.py", "", "lib/p/m.py", "F"},
	"a package before file":  {"from p.m import f", "p/__init__.py", "", "p/m.py", "F", "p/m/__init__.py", "F"},
	"a dotted name":          {"import p.m\ndef f() -> int: return p.m.f()", "p/__init__.py", "", "p/m.py", "F"},
	"a module by from":       {"from p import m\ndef f() -> int: return m.f()", "p/__init__.py", "from . import m", "p/m.py", "F"},
	"a cycle":                {"from p.m import f", "p/__init__.py", "from . import k", "p/k.py", "from . import m", "p/m.py", "from . import k\nF"},
}

func writeLayout(t *testing.T, layout []string) {
	t.Chdir(t.TempDir())
	files := append([]string{"main.py"}, layout...)
	for i := 1; i < len(files); i += 2 {
		files[i] = strings.Replace(files[i], "F", fmt.Sprintf("def f() -> int: return %d", i), 1) + "\n"
	}
	if err := os.CopyFS(".", folder(files...)); err != nil {
		t.Fatal(err)
	}
}

func loadLayout() (string, []Error) {
	loader := NewLoader()
	loader.Path = []string{"lib"}
	f, _, errors := loader.Function("main.py", "f")
	if f == nil {
		return "", errors
	}
	if f.Body.Callee != nil {
		f = f.Body.Callee
	}
	return f.Body.Args[0].Int.String(), errors
}

func TestImportsFindWhatCPythonFinds(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil && os.Getenv("CI") == "" {
		t.Skip("no python3")
	}
	for name, layout := range layouts {
		writeLayout(t, layout)
		python := exec.Command("python3", "-B", "-c", "import main; print(main.f())")
		python.Env = append(os.Environ(), "PYTHONPATH="+filepath.Join(".", "lib"))
		want, err := python.CombinedOutput()
		if got, errors := loadLayout(); err != nil || got != strings.TrimSpace(string(want)) {
			t.Errorf("%s: got %q and %v; CPython gives %s (%v)", name, got, errors, want, err)
		}
	}
}

func TestImportsThatCannotBeFollowed(t *testing.T) {
	for wanted, layout := range map[string][]string{
		"leads out of the top package":   {"from p.m import f", "p/__init__.py", "", "p/m.py", "from ..k import f", "k.py", "F"},
		"p/m.abi3.so, which is compiled": {"from p.m import f", "p/__init__.py", "", "p/m.py", "F", "p/m.abi3.so", ""},
		"also a module of that package":  {"from p import f", "p/__init__.py", "F", "p/f.py", ""},
		"nothing has imported":           {"import p\ndef f() -> int: return p.m.f()", "p/__init__.py", "", "p/m.py", "F"},
		"p/__init__.py:1:1":              {"from p.m import f", "p/__init__.py", "(", "p/m.py", "F"},
		"form a cycle":                   {"from p.m import f", "p/m.py", "from .k import f", "p/k.py", "from .m import f"},
		"standard library":               {"from select.m import f", "select/__init__.py", "", "select/m.py", "F"},
		"cannot import `p.k.g`":          {"from p.k import g\ndef f() -> int: return g()", "p/__init__.py", ""},
	} {
		writeLayout(t, layout)
		if _, errors := loadLayout(); !strings.Contains(fmt.Sprint(errors), wanted) {
			t.Errorf("wanted %q, got %v", wanted, errors)
		}
	}
}
