// Package variants makes disguised and mutated case studies for tests, and has
// CPython judge them. It serves tests that run in a folder at the top of the repository.
package variants

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
	"testing/fstest"

	"lgtm/kernel"
	"lgtm/kernel/lang"
)

// Size is quick, or long if LGTM_LONG is set.
func Size(quick, long int) int {
	if os.Getenv("LGTM_LONG") != "" {
		return long
	}
	return quick
}

// Studies lists the files of some folders of casestudies, such as table/sv_sum.py.
func Studies(t *testing.T, folders ...string) []string {
	t.Helper()
	var studies []string
	for _, folder := range folders {
		paths, err := filepath.Glob(filepath.Join("..", "casestudies", folder, "*.py"))
		if err != nil || len(paths) == 0 {
			t.Fatalf("no case studies in %s: %v", folder, err)
		}
		for _, path := range paths {
			studies = append(studies, folder+"/"+filepath.Base(path))
		}
	}
	return studies
}

// Variant is a file that holds a case study with all that it imports.
type Variant struct {
	Source string
	Spec   string // the case study's own; the others are its lemmas
}

// Verify gives the verdict on the variant's spec, or nil and why it is not valid input.
func (v Variant) Verify() (*kernel.Result, []kernel.Error) {
	spec, errs := v.Load()
	if spec == nil {
		return nil, errs
	}
	return kernel.NewVerifier().Verify(spec), nil
}

// Load gives the variant's spec, or nil and why it is not valid input.
func (v Variant) Load() (*lang.Spec, []kernel.Error) {
	file, errs := kernel.NewVerifier().LoadFS("variant.py", fstest.MapFS{"variant.py": {Data: []byte(v.Source)}})
	for _, spec := range file.Specs {
		if spec.Name == v.Spec && len(errs) == 0 {
			return spec, nil
		}
	}
	return nil, errs
}

// Disguise means the same as its case study. Its names are new, its parameters,
// components, requires and definitions are in another order, and its operands are commuted.
type Disguise struct {
	Variant
	Names map[string]string // from the old names of the definitions to the new
}

// Disguises makes one disguise for each seed from 1 to count.
func Disguises(t *testing.T, study string, count int) []Disguise {
	t.Helper()
	return ask[Disguise](t, request{Do: "disguise", Study: study, Count: count})
}

// Twin is a case study whose values are exact floats. A value is a list or a number that flows into
// no index, size or bound, and meets no `//` or `%`.
type Twin struct {
	Variant
	Study string
}

// Twins makes the twin of each of the studies that has integer values.
// If LGTM_TWINS names a folder, it writes them there too.
func Twins(t *testing.T, studies []string) []Twin {
	t.Helper()
	twins := ask[Twin](t, request{Do: "twin", Studies: studies})
	if folder := os.Getenv("LGTM_TWINS"); folder != "" {
		for _, twin := range twins {
			path := filepath.Join(folder, twin.Study)
			if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(twin.Source), 0o666)); err != nil {
				t.Fatal(err)
			}
		}
	}
	return twins
}

// Outcome is what CPython makes of a spec, with strict indices, no overflow and a limit on steps.
type Outcome string

// The outcomes, from the best to the worst.
const (
	Unmet    Outcome = "unmet"
	Holds    Outcome = "holds"
	Diverges Outcome = "diverges"
	Fails    Outcome = "fails"
)

// Mutant differs from its case study in one place.
type Mutant struct {
	Variant
	Kind    string // operator, bound, index, constant or dropped
	Change  string
	Outcome Outcome // the worst of its tests
	Input   string  // of that test
}

// Mutants makes a seeded sample of mutants, of which a smaller one is a prefix.
// Each is tested on inputs of the case study, and then by so many runs of a search
// for inputs of its own. With no runs it is not tested.
func Mutants(t *testing.T, study string, count, runs int) []Mutant {
	t.Helper()
	return ask[Mutant](t, request{Do: "mutate", Study: study, Count: count, Runs: runs})
}

// Trial is a variant with arguments for its spec.
type Trial struct {
	Variant
	Args map[string]json.RawMessage // by the names that they have in the core language
}

// Replay runs each trial under CPython.
func Replay(t *testing.T, trials []Trial) []Outcome {
	t.Helper()
	if len(trials) == 0 {
		return nil
	}
	return ask[Outcome](t, request{Do: "replay", Trials: trials})
}

type request struct {
	Do, Study   string
	Studies     []string
	Count, Runs int
	Trials      []Trial
}

// The system's packages are not on the path of a version manager's Python.
var pythonWithNumPy = sync.OnceValues(func() (python string, err error) {
	for _, python = range []string{"python3", "/usr/bin/python3"} {
		if err = exec.Command(python, "-c", "import numpy").Run(); err == nil {
			break
		}
	}
	return python, err
})

func ask[T any](t *testing.T, r request) []T {
	t.Helper()
	python, err := pythonWithNumPy()
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("python3 with NumPy is not installed")
	}
	input, err := json.Marshal(r)
	if err != nil {
		t.Fatal(err)
	}
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), python, "-B", filepath.Join("..", "kernel", "variants", "testdata", "main.py"))
	command.Stdin, command.Stderr = bytes.NewReader(input), &complaints
	output, err := command.Output()
	var answers []T
	if err == nil {
		err = json.Unmarshal(output, &answers)
	}
	if err != nil || len(answers) == 0 {
		t.Fatalf("python3 gave no answer: %v\n%s", err, &complaints)
	}
	return answers
}
