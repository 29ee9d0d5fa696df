package interp_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/lang"
	"lgtm/kernel/randprog"
)

const budget = 50_000

type call struct {
	Name    string         `json:"name"`
	Args    []interp.Value `json:"args"`
	outcome string         // in the interpreter, worded as testdata/cpython.py does
}

type program struct {
	Source string `json:"source"`
	Exact  bool   `json:"exact"`
	Calls  []call `json:"calls"`
}

var exceptions = map[interp.Cause]string{
	interp.OutOfRange: "IndexError", interp.ZeroDivision: "ZeroDivisionError", interp.FalseAssertion: "AssertionError",
	interp.NegativeLength: "ValueError", interp.UseAfterDel: "NameError", interp.Overflow: "OverflowError",
}

func worded(f *interp.Failure) string {
	return fmt.Sprintf("%s on line %d", exceptions[f.Cause], f.Pos.Line)
}

func (p *program) addRun(f *lang.Func, args []interp.Value) {
	after := interp.List(args).Clone()
	result, err := interp.NewMachine(budget).Call(f, after.Block().Items)
	var failure *interp.Failure
	if errors.As(err, &failure) {
		p.Calls = append(p.Calls, call{f.Name, args, worded(failure)})
	} else if err == nil {
		p.Calls = append(p.Calls, call{f.Name, args, fmt.Sprint(result, " with ", after)})
	}
}

func (p *program) addSpec(spec *lang.Spec, args []interp.Value) {
	switch run := interp.NewMachine(budget).RunSpec(spec, args); run.Status {
	case interp.Holds:
		p.Calls = append(p.Calls, call{spec.Name, args, fmt.Sprint("None with ", interp.List(args))})
	case interp.Unmet:
		p.Calls = append(p.Calls, call{spec.Name, args, "Unmet"})
	case interp.Fails:
		if run.Failure.Cause != interp.Endless { // CPython would not come back
			p.Calls = append(p.Calls, call{spec.Name, args, worded(run.Failure)})
		}
	}
}

func loadSpec(t testing.TB, source string) *lang.Spec {
	t.Helper()
	file, errors := front.NewLoader().LoadSource("main.py", fstest.MapFS{"main.py": {Data: []byte(source)}})
	if len(errors) > 0 {
		t.Fatalf("%v\n%s", errors, source)
	}
	return file.Specs[0]
}

func underCPython(t *testing.T, programs []program) [][]string {
	if _, err := exec.LookPath("python3"); err != nil && os.Getenv("CI") == "" {
		t.Skip("no python3")
	}
	input, err := json.Marshal(programs)
	if err != nil {
		t.Fatal(err)
	}
	python := exec.Command("python3", "-B", "testdata/cpython.py")
	python.Env = append(os.Environ(), "PYTHONPATH=../../../specs")
	python.Stdin, python.Stderr = bytes.NewReader(input), os.Stderr
	output, err := python.Output()
	var outcomes [][]string
	if err := errors.Join(err, json.Unmarshal(output, &outcomes)); err != nil {
		t.Fatal(err)
	}
	return outcomes
}

func TestRandomProgramsAgreeWithCPython(t *testing.T) {
	compareRandomPrograms(t, randprog.Generate, "OverflowError")
}

func TestRandomExactProgramsAgreeWithFractions(t *testing.T) {
	compareRandomPrograms(t, randprog.GenerateExact)
}

// sameFailure allows for the two failures that CPython and the interpreter notice at different times, so that
// another may come between. For a deleted name, CPython does so when it is loaded, and the interpreter when its list is used.
// For an integer that is too large, the interpreter does so before it evaluates the float that the integer meets.
func sameFailure(cpython, interpreter string) bool {
	return strings.HasPrefix(cpython, "NameError") && strings.Contains(interpreter, "Error") ||
		strings.HasPrefix(interpreter, "OverflowError") && strings.Contains(cpython, "Error")
}

func compareRandomPrograms(t *testing.T, generate func(uint64, int) randprog.Program, ownFailures ...string) {
	t.Parallel()
	seeds := uint64(250)
	if os.Getenv("LGTM_LONG") != "" {
		seeds = 2500
	}
	var programs []program
	for seed := range seeds {
		generated := generate(seed, 6)
		spec := loadSpec(t, generated.Source)
		p := program{Source: generated.Source, Exact: spec.Exact, Calls: []call{}}
		for _, input := range generated.Inputs {
			p.addRun(spec.Components[0].Callee, interp.FromLangAll(input))
			p.addSpec(spec, interp.FromLangAll(input))
		}
		programs = append(programs, p)
	}
	seen := map[string]int{}
	for seed, outcomes := range underCPython(t, programs) {
		for i, outcome := range outcomes {
			c := programs[seed].Calls[i]
			kind, _, failed := strings.Cut(outcome, " on line ")
			if !failed && kind != "Unmet" {
				kind = c.Name
			}
			seen[kind]++
			if outcome != c.outcome && !sameFailure(outcome, c.outcome) {
				t.Fatalf("seed %d: %s%v\nCPython:     %s\ninterpreter: %s\n%s", seed, c.Name, c.Args, outcome, c.outcome, programs[seed].Source)
			}
		}
	}
	t.Log(seen)
	for _, kind := range append(ownFailures, randprog.Spec, "Unmet", "IndexError", "ZeroDivisionError", "AssertionError", "ValueError", "NameError") {
		if seen[kind] == 0 {
			t.Errorf("no run ended with %s", kind)
		}
	}
	if seen[randprog.Function] < 3*int(seeds) {
		t.Errorf("only %d runs returned", seen[randprog.Function])
	}
}

// withSiblings is the text of a file, with the files beside it written in place of their imports.
func withSiblings(file *lang.File) string {
	text := string(file.Raw)
	for _, imported := range file.Imports {
		if !imported.BuiltIn {
			name := strings.TrimSuffix(filepath.Base(imported.Path), ".py")
			text = strings.Replace(text, "from "+name+" import", withSiblings(imported)+"#", 1)
		}
	}
	return text
}

func TestCaseStudiesAgreeWithCPython(t *testing.T) {
	paths, _ := filepath.Glob("../../../casestudies/*/*.py")
	// Those need NumPy or gcc, and the tests of the package kernel run them.
	paths = slices.DeleteFunc(paths, func(path string) bool {
		return slices.Contains([]string{"arrays", "c"}, filepath.Base(filepath.Dir(path)))
	})
	var programs []program
	for _, path := range paths {
		file, _ := front.NewLoader().Load(path)
		spec := file.Specs[0]
		p := program{Source: withSiblings(file), Exact: spec.Exact, Calls: []call{}}
		for _, args := range refute.Samples(spec, 12) {
			p.addSpec(spec, args)
		}
		if found := refute.Refute(spec, refute.Quick); found != nil {
			p.addSpec(spec, found.Args)
		}
		programs = append(programs, p)
	}
	if len(programs) == 0 {
		t.Fatal("no case studies")
	}
	for i, outcomes := range underCPython(t, programs) {
		for j, outcome := range outcomes {
			c := programs[i].Calls[j]
			got, _, _ := strings.Cut(c.outcome, " on line ")
			if wanted, _, _ := strings.Cut(outcome, " on line "); got != wanted {
				t.Errorf("%s on %v: %s in CPython, %s in the interpreter", paths[i], c.Args, outcome, c.outcome)
			}
		}
	}
}

// A spec runs stage by stage, and CPython from top to bottom. So only whether it fails is the same.
func TestStagesAgreeWithCPython(t *testing.T) {
	file, errors := front.NewLoader().Load("../../../export/internal/coq/testdata/stages.py")
	if len(errors) > 0 {
		t.Fatal(errors)
	}
	p := program{Source: string(file.Raw)}
	for _, spec := range file.Specs {
		for _, args := range refute.Samples(spec, 12) {
			if run := interp.NewMachine(budget).RunSpec(spec, args); run.Failure == nil || run.Failure.Cause != interp.Endless {
				p.addSpec(spec, args)
			}
		}
	}
	failures := 0
	for i, outcome := range underCPython(t, []program{p})[0] {
		c := p.Calls[i]
		if strings.Contains(outcome, "Error") && strings.Contains(c.outcome, "Error") {
			failures++
		} else if outcome != c.outcome {
			t.Errorf("%s%v: %s in CPython, %s in the interpreter", c.Name, c.Args, outcome, c.outcome)
		}
	}
	if failures == 0 || failures == len(p.Calls) {
		t.Errorf("%d of %d calls fail", failures, len(p.Calls))
	}
}
