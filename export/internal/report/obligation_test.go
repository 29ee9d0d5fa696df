package report

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"lgtm/export/internal/batch"
	"lgtm/kernel"
	"lgtm/kernel/lang"
	"lgtm/kernel/variants"
)

const testdata = "../../../kernel/testdata/"

// unknownFiles lists the project's files with specs that are not proved. Most take many seconds, so a quick run has a few.
func unknownFiles(t *testing.T) []string {
	files := []string{testdata + "wronghints.py"}
	if variants.Size(0, 1) == 0 {
		return append(files, testdata+"batches/6/csc_arrays_equal.py")
	}
	listed, err := os.ReadFile(testdata + "batches/unproved.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listed)) {
		if !strings.HasPrefix(line, "#") {
			files = append(files, testdata+"batches/"+strings.TrimSpace(line))
		}
	}
	open, _ := filepath.Glob(testdata + "open/*.py")
	return slices.Concat(files, open, []string{testdata + "doubts.py", testdata + "rebound.py", "../../../casestudies/unproved/rare_value.py"})
}

func TestEachUnknownOfTheProjectCanBeRead(t *testing.T) {
	for _, path := range unknownFiles(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			v := kernel.NewVerifier()
			file, errs := v.Load(path)
			if len(errs) > 0 {
				t.Fatal(errs)
			}
			for _, spec := range file.Specs {
				if r := v.Verify(spec); r.Verdict == kernel.Unknown {
					t.Log("\n" + wantSmall(t, r))
					wantKnownNames(t, r)
					wantLoadable(t, r)
				}
			}
		})
	}
}

func wantSmall(t *testing.T, r *kernel.Result) string {
	t.Helper()
	text := Style{}.Verdicts([]*batch.Entry{{Spec: r.Spec, Result: r}})
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	if len(lines) > 40 || slices.ContainsFunc(lines, func(line string) bool { return len([]rune(line)) > 160 }) {
		t.Errorf("the message is too large:\n%s", text)
	}
	return text
}

var (
	identifier = regexp.MustCompile(`\b[A-Za-z_]\w*`)
	binding    = regexp.MustCompile(`for (\w+) in|lambda ([\w, ]+):|(?m)^([\w, ]+)(?::| =) `)
)

func wantKnownNames(t *testing.T, r *kernel.Result) {
	o := r.Open
	if strings.Contains(o.What, "crashed") || o.Formula != "" && o.Goal == "" || len(o.Paste) == 0 {
		t.Errorf("the obligation is %+v", o)
	}
	known := strings.Fields("abs all and any else finite first float fma fold_add fold_fma for if in int lambda len max min not or range reduce same sum False True")
	known = append(known, identifier.FindAllString(string(r.Spec.Pos.File.Raw), -1)...)
	formulas := slices.Concat([]string{o.Goal}, o.Facts, o.State)
	for _, line := range o.Names {
		if _, definition, isFormula := strings.Cut(line, " = "); isFormula {
			formulas = append(formulas, definition)
		}
	}
	for _, bound := range binding.FindAllStringSubmatch(strings.Join(slices.Concat(o.Names, []string{o.Goal}, o.Facts), "\n"), -1) {
		known = append(known, identifier.FindAllString(strings.Join(bound[1:], " "), -1)...)
	}
	for _, name := range identifier.FindAllString(strings.Join(formulas, " "), -1) {
		if !slices.Contains(known, name) {
			t.Errorf("nothing defines %s", name)
		}
	}
}

// wantLoadable pastes the hints and the lemma into the source.
func wantLoadable(t *testing.T, r *kernel.Result) {
	lines := slices.Clone(r.Spec.Pos.File.Lines)
	at := r.Spec.Ensures[0].Pos.Line - 1
	for _, hint := range append([]string{r.Open.Use}, r.Open.Paste...) {
		if strings.HasPrefix(hint, "@spec") || strings.HasPrefix(hint, "use") && strings.Contains(hint, "(...)") {
			continue // no filler suits these
		}
		filler := "True"
		if strings.HasPrefix(hint, "measure") {
			filler = "0"
		}
		lines = slices.Insert(lines, at, indentation+strings.Replace(hint, "...", filler, 1))
	}
	for _, name := range strings.Fields("finite first fma fold_add fold_fma induction invariant lemma measure requires same use") {
		if !regexp.MustCompile(`(?m)^(from lgtm import .*|def )\b` + name + `\b`).Match(r.Spec.Pos.File.Raw) {
			lines = append(lines, "from lgtm import "+name)
		}
	}
	source := strings.Join(lines, "\n") + "\n\n\n" + r.Open.Lemma
	_, errs := kernel.NewVerifier().LoadFS("pasted.py", fstest.MapFS{"pasted.py": {Data: []byte(source)}})
	if len(errs) > 0 {
		t.Errorf("%v, after pasting %q and:\n%s", errs, r.Open.Paste, r.Open.Lemma+r.Open.Use)
	}
	t.Log("\n" + r.Open.Lemma + r.Open.Use)
}

func TestAnOversizedUnknownIsCutAndKeepsItsEnd(t *testing.T) {
	long := strings.Repeat("word ", 400)
	many := slices.Repeat([]string{long}, 60)
	file := &lang.File{Path: "kernels.py", Lines: []string{long}}
	deep := &lang.File{Path: strings.Repeat("folder/", 60) + "formats.py", Lines: []string{long}}
	spec := &lang.Spec{Name: "correct", Pos: lang.Pos{File: file, Line: 1}}
	for name, o := range map[string]*kernel.Obligation{
		"crash": {Pos: spec.Pos, What: "The search crashed" + strings.Repeat("\nframe\n\t"+long, 100), Advice: "the end"},
		"all of it": {
			Pos: lang.Pos{File: deep, Line: 1}, What: long, Goal: long, Facts: many, Names: many, State: many,
			Samples: long, Cause: long, Advice: long, Paste: []string{"the end"},
		},
	} {
		if text := wantSmall(t, &kernel.Result{Spec: spec, Verdict: kernel.Unknown, Open: o}); !strings.HasSuffix(text, "the end\n") {
			t.Errorf("%s:\n%s", name, text)
		}
	}
}
