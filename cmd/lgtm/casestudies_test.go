package main

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func (u *user) verifyFolder(folder string, status int) []result {
	u.Helper()
	need(u.T, "coqc")
	u.copyStudies(folder)
	must(u.T, os.RemoveAll(u.path(folder+"/wrong")))
	o := u.lgtm("verify", "--coq", "--json", folder)
	r := o.report()
	files, _ := filepath.Glob(u.path(folder + "/*.py"))
	for _, warning := range r.Warnings {
		if !strings.Contains(warning.Message, "the threads of this pragma") {
			u.Errorf("%s: %s", warning.File, warning.Message)
		}
	}
	if o.status != status || len(r.Errors) > 0 || len(r.Results) < len(files) {
		u.Errorf("exit status %d, %d results for %d files\n%s", o.status, len(r.Results), len(files), o.err)
	}
	return r.Results
}

func TestCorrectKernelsAreProvedAndAccepted(t *testing.T) {
	for _, folder := range []string{"table", "beyond", "outputs", "stages", "idioms", "exact", "arrays", "c"} {
		for _, r := range newUser(t).verifyFolder(folder, 0) {
			if r.Verdict != "proved" || r.Coq != "accepted" || r.Hints > 0 || r.Example == nil {
				t.Errorf("%s: %s, coq %s, %d lines of hints, example %v\n%s", r.File, r.Verdict, r.Coq, r.Hints, r.Example, r.CoqMessage)
			}
		}
	}
}

// replay fails unless a spec does so under CPython. Its lists refuse a negative index, as the language does,
// and a run of 100,000 lines on so small an input counts as endless.
const replay = `
import fractions, itertools, json, runpy, sys, lgtm

class Strict(list):
    def __getitem__(self, i):
        assert i >= 0
        return super().__getitem__(i)
    def __setitem__(self, i, item):
        assert i >= 0
        super().__setitem__(i, item)
    def copy(self):
        return Strict(self)

def value(v):
    return Strict(map(value, v)) if isinstance(v, list) else number(v) if isinstance(v, str) else v

class Endless(AssertionError):
    pass

def count_lines(frame, event, arg, lines=itertools.count()):
    if frame.f_code.co_filename == path and next(lines) > 100_000:
        raise Endless
    return count_lines

path, name, args = sys.argv[1:]
function = runpy.run_path(path)[name]
number = fractions.Fraction if function.options else float
sys.settrace(count_lines)
try:
    function(**{k: value(v) for k, v in json.loads(args).items()})
except (AssertionError, IndexError, ZeroDivisionError):
    sys.exit()
sys.exit("the spec holds")
`

func TestWrongKernelsAreRefutedByRealCounterexamples(t *testing.T) {
	u := newUser(t)
	u.lgtm("python", "-o", "vendor").expect(0)
	u.env = append(u.env, "PYTHONPATH=vendor:wrong")
	for _, r := range u.verifyFolder("wrong", 1) {
		if r.Verdict != "refuted" || r.Coq != "accepted" || r.Counterexample.Line == 0 {
			t.Errorf("%s: %s, coq %s\n%s", r.File, r.Verdict, r.Coq, r.CoqMessage)
			continue
		}
		u.run(need(t, "python3"), "-c", replay, r.File, r.Spec, string(r.Counterexample.Args)).expect(0)
		u.run("sh", "-c", r.Counterexample.Command).expect(1)
	}
}

func TestWrongKernelsOnArraysAndInCAreRefutedAndAccepted(t *testing.T) {
	u := newUser(t)
	for _, r := range slices.Concat(u.verifyFolder("arrays/wrong", 1), u.verifyFolder("c/wrong", 1)) {
		if r.Verdict != "refuted" || r.Coq != "accepted" || r.Counterexample.Line == 0 {
			t.Errorf("%s: %s, coq %s\n%s", r.File, r.Verdict, r.Coq, r.CoqMessage)
			continue
		}
		u.run("sh", "-c", r.Counterexample.Command).expect(1)
	}
}

func TestFalseSpecsAreNotProved(t *testing.T) {
	for _, r := range newUser(t).verifyFolder("unproved", 1) {
		if r.Verdict == "proved" || (r.Verdict == "vacuous") != strings.Contains(r.File, "contradictory") {
			t.Errorf("%s: %s", r.File, r.Verdict)
		}
	}
}

func TestExportOfTheTableBuildsWithMakeAndPassesCoqchk(t *testing.T) {
	need(t, "coqchk")
	u := newUser(t)
	u.copyStudies("table")
	u.lgtm("export", "table", "-o", "artefact").expect(0)
	if o := u.run(need(t, "make"), "-j2", "-C", "artefact").expect(0); o.err != "" {
		t.Errorf("make warns:\n%s", o.err)
	}
	u.lgtm("export", "table", "-o", "artefact", "--check").expect(0)
	u.lgtm("recheck", "artefact", "--coqchk").expect(0, "coqchk accepted 13 theorems")
	if os.Getenv("LGTM_LONG") != "" { // these go through the standard library too
		u.run("make", "-C", "artefact", "assumptions", "coqchk").expect(0)
	}
}

type figures struct {
	Code, Proof int
	Rules       []string
	Uses        []int
}

func TestTableAgreesWithThePaper(t *testing.T) {
	var table struct {
		Rows []struct {
			File, Verdict string
			Hints         int
			figures
			Published figures
		}
	}
	must(t, json.Unmarshal([]byte(newUser(t).lgtm("table", "--format", "json").expect(0).out), &table))
	if len(table.Rows) != 13 {
		t.Fatalf("%d rows", len(table.Rows))
	}
	for i, row := range table.Rows {
		if row.Verdict != "proved" || row.Hints != 0 || row.Code < 3 || row.Proof < 3 || !slices.Equal(row.Uses, row.Published.Uses) {
			t.Errorf("%+v", row)
		}
		for _, rule := range []string{"For", "While", "Focus", "Subst"} {
			ours, theirs := slices.Contains(row.Rules, rule), slices.Contains(row.Published.Rules, rule)
			mayAdd, mayLack := rule == "Focus" || rule == "Subst", rule == "Subst" && i+1 == 13
			if ours && !theirs && !mayAdd || theirs && !ours && !mayLack {
				t.Errorf("%s: rules %v, and in the paper %v", row.File, row.Rules, row.Published.Rules)
			}
		}
	}
}

func TestTableFormats(t *testing.T) {
	u := newUser(t)
	u.lgtm("table").expect(0, "13 of 13 proved", "41.66")
	u.lgtm("table", "--format", "markdown").expect(0, `| 12 | rl\_blend |`)
	u.lgtm("table", "--format", "html").expect(2, "text, markdown, csv, latex, json")
	records, err := csv.NewReader(strings.NewReader(u.lgtm("table", "--format", "csv").expect(0).out)).ReadAll()
	must(t, err)
	if column := slices.Index(records[0], "published_proof"); len(records) != 14 || records[3][column] != "237" {
		t.Errorf("%q", records)
	}
	u.typeset(u.lgtm("table", "--format", "latex").expect(0).out, "(1 page")
}

// typeset checks that LaTeX compiles a document, and that nothing runs off the page.
func (u *user) typeset(document string, phrases ...string) {
	u.Helper()
	u.write("document.tex", document)
	o := u.run(need(u.T, "pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "document.tex").expect(0, phrases...)
	if strings.Contains(o.out, "Overfull") {
		u.Error(o.out)
	}
}
