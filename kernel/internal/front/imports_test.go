package front

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lgtm/kernel/lang"
	"lgtm/specs"
)

func from(module string) string { return imports + "from " + module + " import f\n" + claim }

const viaLgtm = "import lgtm\n" + imports + double + `@spec
def claim(n: int, a: list[int]) -> None:
    requires(lgtm.formats.bounded(a, 0, len(a), n))
    r = f(n)
    ensures(r == 2 * n)
`

func builtInText(t *testing.T, path string) string {
	raw, err := fs.ReadFile(specs.Files, path)
	if err != nil {
		t.Fatal(err)
	}
	return string(raw)
}

// Each is an error, of which a tolerant loader only warns.
func TestFilesThatCPythonReadsOtherwise(t *testing.T) {
	good := imports + double + claim
	for _, test := range [][]string{ // the error, main.py, and then other files by name and text
		{"main.py:1:4: `\\u` needs 4", `"C:\users"` + "\n" + good},
		{"main.py:1:1: Python knows no encoding latin-2", "# coding: latin-2\n" + good},
		{"must be spelt utf-8", "\ufeff# coding: utf8\n" + good},
		{"main.py:8:10: there is already a parameter", good + "def g(a, a): pass\n"},
		{"main.py:3:22: this field has no expression",
			strings.Replace(good, "return", `assert n == n, f"{}"; return`, 1)},
		{"helper.py:3:1: `return` is outside", from("helper"), "helper.py", double + "return\n"},
		{"base.py:1:1: `break` is outside",
			good + "import helper\n", "helper.py", "import base\n", "base.py", "break\n"},
		{"helper.py:1:1: this `(` is never closed", good + "import helper\n", "helper.py", "(\n"},
		{"main.py:2:1: `select` is also in Python's", from("select"), "select.py", double},
		{"rename annotationlib.py",
			from("helper"), "helper.py", "from annotationlib import f\n", "annotationlib.py", double},
		{"main.py:7:14: `import lgtm` does not import", viaLgtm + "if 0:\n    import lgtm.formats as g\n"},
		{"there is no module `lgtm.format`", strings.Replace(good, "@spec", "import lgtm.format\n@lgtm.spec", 1)},
		{"there is no module `helper.f`",
			imports + "import helper.f\n" + strings.Replace(claim, "f(", "helper.f(", 1), "helper.py", double},
		{"import lgtm.py in place of", good, "lgtm.py", ""},
		{"import lgtm.pyc in place of", good, "lgtm.pyc", ""},
		{"import lgtm/__init__.py in place of", good, packagePath, builtInText(t, packagePath), formatsPath, ""},
		{"may take numbers.py", good, "numbers.py", ""},
		{"import helper.abi3.so in place of helper.py", from("helper"), "helper.py", double, "helper.abi3.so", ""},
		{"import helper.pyd in place of helper.py", from("helper"), "helper.py", double, "helper.pyd", ""},
		{"import helper/__init__.pyc in place of helper",
			from("helper"), "helper.py", double, "helper/__init__.pyc", ""},
	} {
		wanted, files := test[0], test[1:]
		for _, tolerant := range []bool{false, true} {
			loader := NewLoader()
			loader.Tolerant = tolerant
			file, errors := loader.LoadSource("main.py", folder(append([]string{"main.py"}, files...)...))
			if len(errors) != 1 || errors[0].Warning != tolerant || (len(file.Specs) == 1) != tolerant ||
				!strings.Contains(strings.Replace(errors[0].Error(), "warning: ", "", 1), wanted) {
				t.Errorf("tolerant %t: wanted %q, got %d specs and %v", tolerant, wanted, len(file.Specs), errors)
			}
		}
	}
}

func TestFilesThatCPythonReadsAlike(t *testing.T) {
	good := imports + double + claim
	for name, files := range map[string][]string{
		"formats imported":     {strings.Replace(viaLgtm, "import lgtm", "import lgtm.formats", 1)},
		"formats by from":      {viaLgtm + "from lgtm import formats\n"},
		"formats in a sibling": {viaLgtm + "import helper\n", "helper.py", "from lgtm.formats import sv\n"},
		"relative import":      {from(".select"), "select.py", double},
		"unreached select":     {good + "import select\n", "select.py", "("},
		"import that may fail": {good + "try:\n    import helper\nexcept SyntaxError:\n    pass\n", "helper.py", "("},
		"what comes after .py": {from("helper"), "helper.py", double, "helper.pyc", "", "helper/data", ""},
		"the binary beside it": {good, "lgtm", ""},
		"a copy of the package": {good, packagePath, builtInText(t, packagePath),
			formatsPath, builtInText(t, formatsPath)},
	} {
		file, errors := NewLoader().LoadSource("main.py", folder(append([]string{"main.py"}, files...)...))
		if len(errors) > 0 || len(file.Specs) != 1 {
			t.Errorf("%s: %d specs, errors %v", name, len(file.Specs), errors)
		}
	}
}

func TestEarlierCopiesOfThePackageStillServe(t *testing.T) {
	formats, vocabulary := builtInText(t, formatsPath), builtInText(t, packagePath)
	upTo := func(lines int) string { return strings.Join(strings.SplitAfter(formats, "\n")[:lines], "") }
	released, later := upTo(earlierFormatsLines[0]), upTo(earlierFormatsLines[1])
	const hash = "db7ec00fff20e7cafa43729896c3c61a7896f9e89f453904a595b14178e64b7b"
	if fmt.Sprintf("%x", sha256.Sum256([]byte(released))) != hash {
		t.Fatalf("%s may grow at its end only", formatsPath)
	}
	raw, err := os.ReadFile("testdata/released/__init__.py.txt")
	if err != nil {
		t.Fatal(err)
	}
	old, exact := string(raw), builtInText(t, exactPath)
	const option = `(floats="exact")`
	for i, test := range []struct{ format, option, vocabulary, formats, exact, wanted string }{
		{"csr", "", old, released, "", ""},
		{"csr_prefix", "", old, later, "", ""},
		{"csr_prefix", option, vocabulary, formats, exact, ""},
		{"csr_prefix", "", old, released, "", "has no `csr_prefix`"},
		{"rl_get_f64", "", old, later, "", "has no `rl_get_f64`"},
		{"csr", option, old, released, "", "lacks this release's exact floats"},
		{"csr", `(proof="p.v")`, old, released, "", "has no `proof`"},
		{"csr", option, vocabulary, formats, exact + "twin = None\n", "lacks this release's exact floats"},
		{"csr", "", old + "spec = None\n", released, "", "in place of this release's package"},
		{"csr", "", old, upTo(earlierFormatsLines[0] - 1), "", "in place of this release's package"},
	} {
		source := imports + "from lgtm.formats import " + test.format + "\n" + double + "@spec" + test.option +
			"\ndef claim(a: list[int]) -> None:\n    r = f(0)\n    ensures(" + test.format + "(a, a, r, r))\n"
		files := folder("main.py", source, packagePath, test.vocabulary, formatsPath, test.formats, exactPath, test.exact)
		_, errors := NewLoader().LoadSource("main.py", files)
		if (len(errors) == 0) != (test.wanted == "") || !strings.Contains(fmt.Sprint(errors), test.wanted) {
			t.Errorf("case %d: wanted %q, got %v", i, test.wanted, errors)
		}
	}
}

func TestACopyOfThePackageFromBeforeCLacksOnlyThat(t *testing.T) {
	released := func(name string) string {
		raw, err := os.ReadFile("testdata/released/" + name + ".py.txt")
		if err != nil {
			t.Fatal(err)
		}
		return string(raw)
	}
	current := []string{formatsPath, builtInText(t, formatsPath)}
	for _, path := range runningC {
		current = append(current, path, builtInText(t, path))
	}
	earlier := append(current[:2:2], packagePath, released("arrays_init"), exactPath, released("arrays_exact"))
	python := imports + "from lgtm import record\ndef f(a) -> int:\n    return a.n\n" +
		"@spec(floats=\"exact\", ints=\"unbounded\", proof=\"p.v\")\ndef claim(n: int) -> None:\n    r = f(record(n=n))\n    ensures(r == n)\n"
	c := imports + "from lgtm import load_c\nlib = load_c(\"f.c\")\n@spec\ndef claim(n: int) -> None:\n    r = lib.f(n)\n    ensures(r == n)\n"
	for i, test := range []struct {
		source string
		beside []string
		wanted string
	}{
		{python, earlier, ""},
		{c, earlier, "has no `load_c`"},
		{c, current, ""},
		{c, current[:len(current)-2], "has no `load_c`"},
		{python, []string{"pickle.py", ""}, ""},
		{c, []string{"pickle.py", ""}, "lgtm needs `pickle`"},
	} {
		files := folder(append([]string{"main.py", test.source, "f.c", "int f(int n) { return n; }\n"}, test.beside...)...)
		_, errors := NewLoader().LoadSource("main.py", files)
		if (len(errors) == 0) != (test.wanted == "") || !strings.Contains(fmt.Sprint(errors), test.wanted) {
			t.Errorf("case %d: wanted %q, got %v", i, test.wanted, errors)
		}
	}
}

func TestOnlyAnExactSpecNeedsTheModulesThatRunItOnFractions(t *testing.T) {
	for decorator, faults := range map[string]int{"@spec": 0, `@spec(floats="exact")`: 1} {
		files := folder("main.py", imports+double+strings.Replace(claim, "@spec", decorator, 1), "ast.py", "")
		if _, errors := NewLoader().LoadSource("main.py", files); len(errors) != faults {
			t.Errorf("%s: %v", decorator, errors)
		}
	}
}

// reached names the files that next leads to from file, directly or not.
func reached(file *lang.File, next func(*lang.File) []*lang.File) string {
	var names []string
	for files := []*lang.File{file}; len(files) > 0; files = files[1:] {
		if !slices.Contains(names, files[0].Path) {
			names, files = append(names, files[0].Path), append(files, next(files[0])...)
		}
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

func TestImportsAndNeeds(t *testing.T) {
	good := imports + double + claim
	files := folder(
		"main.py", from("helper")+"import plain, select, ring\nif f:\n    import maybe\ndef g():\n    import late\n",
		"helper.py", "from base import f\n", "base.py", good,
		"plain.py", "import lemmas\n", "lemmas.py", good,
		"select.py", good+"import under\n", "under.py", good,
		"ring.py", "import main\n", "maybe.py", "", "late.py", "",
	)
	file, errors := NewLoader().LoadSource("main.py", files)
	if len(errors) > 0 {
		t.Fatal(errors)
	}
	lemmas := reached(file, func(f *lang.File) []*lang.File { return f.Imports })
	if lemmas != "base.py helper.py lemmas.py main.py plain.py" {
		t.Errorf("lemmas come from %s", lemmas)
	}
	all := reached(file, func(f *lang.File) []*lang.File { return slices.Concat(f.Imports, f.Needs) })
	if all != "base.py helper.py lemmas.py main.py maybe.py plain.py ring.py select.py under.py" {
		t.Errorf("running it needs %s", all)
	}
}

func TestLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	files := folder(
		"real/main.py", from("helper"), "real/base.py", double, "real/relative.py", from(".base"),
		"store/helper.py", from("base"), "store/base.py", double,
		"work/helper.py", double, "work/base.py", double,
	)
	if err := os.CopyFS(".", files); err != nil {
		t.Fatal(err)
	}
	for link, target := range map[string]string{
		"work/main.py": "hop.py", "work/hop.py": "../real/main.py", "real/helper.py": "../store/helper.py",
		"work/relative.py": "../real/relative.py", "work/loop.py": "loop.py",
	} {
		if err := os.Symlink(target, link); err != nil {
			t.Fatal(err)
		}
	}
	loader := NewLoader()
	for _, test := range [][2]string{{"work/main.py", "real/base.py"}, {"real/helper.py", "store/base.py"}} {
		file, errors := loader.Load(test[0])
		if len(errors) > 0 {
			t.Fatal(errors)
		}
		if got := filepath.ToSlash(file.Specs[0].Components[0].Callee.Pos.File.Path); got != test[1] {
			t.Errorf("%s takes f from %s", test[0], got)
		}
	}
	for path, wanted := range map[string]string{"work/relative.py": "no relative import", "work/loop.py": "cannot read"} {
		if _, errors := loader.Load(path); !strings.Contains(fmt.Sprint(errors), wanted) {
			t.Errorf("%s: %v", path, errors)
		}
	}
}
