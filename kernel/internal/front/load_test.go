package front

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

const (
	imports = "from lgtm import ensures, predicate, requires, spec\n"
	double  = "def f(n: int) -> int:\n    return n + n\n"
	claim   = "@spec\ndef claim(n: int) -> None:\n    r = f(n)\n    ensures(r == 2 * n)\n"
)

// folder holds files given as names and texts in turn.
func folder(parts ...string) fstest.MapFS {
	files := fstest.MapFS{}
	for pair := range slices.Chunk(parts, 2) {
		files[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	return files
}

func loadText(text string) (*lang.File, []Error) {
	return NewLoader().LoadSource("main.py", folder("main.py", text))
}

func glob(t testing.TB, pattern string) []string {
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing matches %s: %v", pattern, err)
	}
	return paths
}

func TestCaseStudiesLoad(t *testing.T) {
	unexpected := func(e Error) bool { return !e.Warning || !strings.Contains(e.Pos.Text(), "#pragma omp") }
	loader := NewLoader()
	for _, path := range glob(t, "../../../casestudies/*/*.py") {
		if file, errors := loader.Load(path); slices.ContainsFunc(errors, unexpected) || len(file.Specs) == 0 {
			t.Errorf("%s: %d specs, errors %v", path, len(file.Specs), errors)
		}
	}
}

// A line that ends in `# error` must have an error, with any text after the colon in it. No other line may.
func TestMarkedErrors(t *testing.T) {
	for _, path := range append(glob(t, "testdata/invalid/*.py"), glob(t, "testdata/errors/*.py")...) {
		file, errors := NewLoader().Load(path)
		messages := map[int]string{}
		for _, e := range errors {
			if e.Pos.File != file || e.Pos.Line == 0 || e.Pos.Column == 0 {
				t.Errorf("misplaced: %v", e)
			} else if !e.Warning {
				messages[e.Pos.Line] += e.Message + "\n"
			}
		}
		for i, line := range file.Lines {
			_, wanted, marked := strings.Cut(line, "  # error")
			if got := messages[i+1]; marked != (got != "") || !strings.Contains(got, strings.TrimPrefix(wanted, ": ")) {
				t.Errorf("%s:%d: %s\ngot: %s", path, i+1, line, got)
			}
		}
	}
}

func TestSpecAmongOtherPython(t *testing.T) {
	file, errors := NewLoader().Load("testdata/valid/crowded.py")
	if len(errors) != 1 || !errors[0].Warning || !strings.Contains(errors[0].Message, "without `njit`") || len(file.Specs) != 1 {
		t.Fatalf("%d specs, errors %v", len(file.Specs), errors)
	}
	spec := file.Specs[0]
	if lines := spec.Components[0].Callee.Lines; lines != 5 || spec.HintLines != 7 {
		t.Errorf("counted %d lines of code and %d of hints", lines, spec.HintLines)
	}
	var hints []string
	for _, h := range spec.Hints {
		hints = append(hints, fmt.Sprint(h.Kind, h.Params, len(h.Clauses), h.Loop != nil, " ", interp.Source(h.Body)))
	}
	wanted := []string{
		"0 [{Σ int false} {k int false}] 0 true Σ == sum(x[i] for i in range(len(x)) if first(lo, hi, lambda h: ind[h] == i) < k)",
		"1 [{k int false}] 0 true hi - k",
		"2 [{k int false}] 1 true x[i]",
		"3 [] 0 false lo <= hi",
		"4 [{k int false}] 0 false ind[k] < n",
	}
	if !slices.Equal(hints, wanted) {
		t.Errorf("hints:\n%s", strings.Join(hints, "\n"))
	}
}

func TestAllFormatsLoad(t *testing.T) {
	loader := NewLoader()
	formats := loader.builtIn.open(formatsPath)
	root := loader.checker(formats)
	for _, s := range formats.tree.Body {
		if s.Kind == syntax.Def {
			root.use(root.global(formats, s.Text, s.Pos), s.Pos)
		}
	}
	if errors := root.collect(); len(errors) > 0 || len(root.uses) == 0 {
		t.Error(errors)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	clean := imports + "def f(né: int) -> int:\n    if né > 0:\n        né += 1\n    return né\n" + claim
	file, _ := loadText(clean)
	wanted := outline(file.Specs[0].Components[0].Callee.Body)
	latin := strings.ReplaceAll(clean, "é", "\xe9")
	for name, text := range map[string]string{
		"byte-order mark": "\xef\xbb\xbf" + clean,
		"CRLF":            strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"tabs":            strings.ReplaceAll(clean, "    ", "\t"),
		"form feed":       strings.ReplaceAll(clean, "@spec", "\f\n\f@spec"),
		"no last newline": strings.TrimSpace(clean),
		"trailing blanks": strings.ReplaceAll(clean, "\n", "  \n \t\n# é\n") + "   ",
		"decomposed":      strings.Replace(clean, "é", "e\u0301", 2),
		"latin-1":         "#!/usr/bin/python\n# -*- coding: latin-1 -*-\n" + latin,
		"cp1252":          "# vim: set fileencoding=cp1252 :\n" + latin,
		"iso8859_15":      "# coding=iso8859_15\n" + latin,
	} {
		if file, errors := loadText(text); len(errors) > 0 {
			t.Errorf("%s: %v", name, errors)
		} else if got := outline(file.Specs[0].Components[0].Callee.Body); got != wanted {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func asUTF16(text string) string {
	var raw []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		raw = append(raw, byte(unit), byte(unit>>8))
	}
	return string(raw)
}

// chain defines f and n functions under it, each of which has the body with the next for G.
func chain(n int, decorator, result, last, body string) string {
	text := fmt.Sprintf("%sdef g0(n: int) -> %s:\n    return %s\n", decorator, result, last)
	for i := 1; i <= n; i++ {
		text += fmt.Sprintf("%sdef g%d(n: int) -> %s:\n    return %s\n", decorator, i, result, strings.ReplaceAll(body, "G", fmt.Sprint("g", i-1)))
	}
	return imports + text
}

func returning(value string) string {
	return imports + "def f(n: int) -> int:\n    return " + value + "\n" + claim
}

func TestRefusedFiles(t *testing.T) {
	good := imports + double + claim
	for wanted, text := range map[string]string{
		"main.py: the file has no spec":                imports + double,
		"the file has no spec; mark":                   "",
		"main.py: the file is in UTF-16":               asUTF16("\ufeff" + good),
		"is in UTF-16, which":                          asUTF16(good),
		"null byte":                                    good + "\x00",
		"main.py:1:3: this is not valid UTF-8":         "# \xe9\n" + good,
		"not valid ASCII":                              "# coding: ascii\n# é\n" + good,
		"the encoding klingon is not supported":        "# coding: klingon\n" + good,
		"the encoding utf-16 is not supported":         "# coding: utf-16\n" + good,
		"byte-order mark but declares":                 "\xef\xbb\xbf# coding: latin-1\n" + good,
		"tabs and spaces":                              imports + "def f(n: int) -> int:\n        n += n\n\treturn n\n" + claim,
		"main.py:1:18: a star import":                  "from lgtm import *\n" + double + claim,
		"add `from lgtm import spec`":                  "from lgtm import ensures\n" + double + claim,
		"`claim` is bound again":                       good + claim,
		"`spec` is used before it is defined":          double + claim + imports,
		"larger than the limit of 4 MiB":               good + strings.Repeat("#", maxFileSize),
		"nested more than 200 deep":                    returning(strings.Repeat("(", 100_000) + "n" + strings.Repeat(")", 100_000)),
		"is nested more than 200":                      returning(strings.Repeat("-", 100_000) + "n"),
		"chains more than 2000":                        returning("n" + strings.Repeat(" + n", 100_000)),
		"expression chains more than":                  returning("int(n > 0" + strings.Repeat(" and n > 0", 10_000) + ")"),
		"at most 4300 digits":                          returning(strings.Repeat("9", 5000)),
		"more than 5000 statements":                    imports + "def f(n: int) -> int:\n" + strings.Repeat("    n += 1\n", 5001) + claim,
		"`f` has more than 200000 operations":          returning(strings.Repeat("int(0 < ", 60) + "n" + strings.Repeat(" < 2)", 60)),
		"`g15` has more than 200000 operations":        chain(60, "", "int", "n", "G(n) + G(n)") + strings.Replace(claim, "f(", "g60(", 1),
		"`g17` has more than 200000 operations":        chain(60, "@predicate\n", "bool", "n > 0", "G(n + n)") + double + strings.Replace(claim, "r == 2 * n", "g60(r)", 1),
		"calls and constants are nested more than 100": chain(5000, "", "int", "n", "G(n)") + strings.Replace(claim, "f(", "g5000(", 1),
		"more errors are not shown":                    imports + "def f(n: int) -> int:\n" + strings.Repeat("    n += m\n", 500) + "    return n\n" + claim,
	} {
		file, errors := loadText(text)
		if len(file.Specs) > 0 || !strings.Contains(fmt.Sprint(errors), wanted) {
			t.Errorf("wanted %q, got %d specs and %.300s", wanted, len(file.Specs), fmt.Sprint(errors))
		}
	}
}

func TestPathsThatAreNoFile(t *testing.T) {
	dir := t.TempDir()
	for path, wanted := range map[string]string{filepath.Join(dir, "absent.py"): "no such file", dir: "this is a folder, not a file", os.DevNull: "this is not a regular file"} {
		if _, errors := NewLoader().Load(path); len(errors) != 1 || errors[0].Error() != path+": "+wanted {
			t.Errorf("%s: %v", path, errors)
		}
	}
}

func TestImports(t *testing.T) {
	files := folder(
		"base.py", imports+double+claim+"@spec\ndef faulty(n: int) -> None:\n    ensures(m)\n",
		"user.py", imports+"from base import f\n"+claim,
		"lemmas.py", imports+"import base\n"+strings.Replace(claim, "f(", "base.f(", 1),
		"unreached.py", imports+"from lemmas import claim as known\n"+double+claim,
		"a.py", imports+"from b import f\n"+claim,
		"b.py", "from c import g\n"+double,
		"c.py", "import a\n",
		"broken.py", "def f(\n",
		"victim.py", imports+"from broken import f\n"+claim,
	)
	loader := NewLoader()
	user, errors := loader.LoadSource("user.py", &files)
	if len(errors) > 0 || len(user.Imports) != 1 || len(user.Imports[0].Specs) != 1 {
		t.Fatalf("errors %v, imports %v", errors, user.Imports)
	}
	base, errors := loader.LoadSource("base.py", &files)
	if base != user.Imports[0] || base.Specs[0].Components[0].Callee != user.Specs[0].Components[0].Callee {
		t.Error("a file or a function was loaded twice")
	}
	if len(errors) != 1 {
		t.Errorf("the faulty spec of an imported file gave %v when that file was named", errors)
	}
	if file, errors := loader.LoadSource("unreached.py", &files); len(errors) > 0 || len(file.Imports) != 1 || len(file.Imports[0].Specs) != 1 {
		t.Errorf("errors %v, imports %v", errors, file.Imports)
	}
	for path, wanted := range map[string]string{
		"a.py":      "[a.py:2:1: the imports form a cycle: a.py imports b.py imports c.py imports a.py]",
		"victim.py": "[broken.py:1:6: this `(` is never closed]",
	} {
		if _, errors := loader.LoadSource(path, &files); fmt.Sprint(errors) != wanted {
			t.Errorf("%s: %v", path, errors)
		}
	}
}

func TestErrorsDoNotDependOnEarlierLoads(t *testing.T) {
	files := folder(
		"ring.py", "def f(n: int) -> int:\n    return g(n)\ndef g(n: int) -> int:\n    return f(n)\n",
		"one.py", imports+"from ring import f\n"+claim,
		"two.py", imports+"from ring import g as f\n"+claim,
	)
	_, alone := NewLoader().LoadSource("two.py", &files)
	loader := NewLoader()
	loader.LoadSource("one.py", &files)
	if _, after := loader.LoadSource("two.py", &files); len(alone) == 0 || fmt.Sprint(alone) != fmt.Sprint(after) {
		t.Errorf("alone %v, but after another file %v", alone, after)
	}
}

func TestFunction(t *testing.T) {
	files := folder("main.py", imports+double+claim+"B = 2\n@predicate\ndef p(n: int) -> bool:\n    return n > 0\n")
	load := func(name string) (*lang.Func, *lang.Spec, []Error) {
		return NewLoader().FunctionSource("main.py", name, files)
	}
	if f, _, errors := load("f"); f == nil || f.Name != "f" {
		t.Error(errors)
	}
	if _, spec, errors := load("claim"); spec == nil || spec.Name != "claim" {
		t.Error(errors)
	}
	for name, wanted := range map[string]string{"clam": "did you mean `claim`?", "B": "not a program", "p": "is a predicate"} {
		if _, _, errors := load(name); !strings.Contains(fmt.Sprint(errors), wanted) {
			t.Errorf("%s: %v", name, errors)
		}
	}
}

func BenchmarkManySpecs(b *testing.B) {
	for _, n := range []int{1000, 10_000} {
		var text strings.Builder
		text.WriteString(imports + double)
		for i := range n {
			text.WriteString(strings.Replace(claim, "claim", fmt.Sprint("claim", i), 1))
		}
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				if file, errors := loadText(text.String()); len(file.Specs) != n {
					b.Fatal(errors)
				}
			}
		})
	}
}
