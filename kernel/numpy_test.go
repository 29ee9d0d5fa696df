package kernel

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/lang"
	"lgtm/kernel/randarrays"
	"lgtm/kernel/rules"
)

var markedFunction = regexp.MustCompile(`(?m)^def (\w+)\(\):  # (gives|fails|stricter) (.*)$`)

// marks has the name, the kind of mark and its text, from index 1 on, for each marked function of a file.
func marks(t *testing.T, path string) [][]string {
	text, err := os.ReadFile(path)
	found := markedFunction.FindAllStringSubmatch(string(text), -1)
	if len(found) == 0 {
		t.Fatalf("%s has no marks: %v", path, err)
	}
	return found
}

var featureFiles = map[string]string{"numpy": "testdata/numpy/features.py", "numba": "testdata/numpy/compiled.py"}

func TestFeaturesOfNumPyInTheInterpreter(t *testing.T) {
	for _, path := range featureFiles {
		for _, mark := range marks(t, path) {
			got, errs := Run(path, mark[1], nil)
			if gives := mark[2] == "gives"; slices.ContainsFunc(errs, func(e Error) bool { return !e.Warning }) ||
				got.OK != gives || gives && got.Text != mark[3] || !strings.Contains(got.Text, mark[3]) {
				t.Errorf("%s %s %s, but got %s %v", mark[1], mark[2], mark[3], got.Text, errs)
			}
		}
	}
}

func TestFeaturesOfNumPyInCPython(t *testing.T) {
	for module, path := range featureFiles {
		t.Run(module, func(t *testing.T) {
			if module == "numba" && os.Getenv("LGTM_LONG") == "" {
				t.Skip("compiling is slow; set LGTM_LONG=1")
			}
			args := []string{"-B", "-W", "error::DeprecationWarning:<run_path>", "testdata/numpy/run.py", path}
			for _, mark := range marks(t, path) {
				args = append(args, mark[1])
			}
			output, err := exec.Command(randarrays.PythonWith(t, module), args...).CombinedOutput()
			var got map[string]string
			if err != nil || json.Unmarshal(output, &got) != nil || len(got) == 0 {
				t.Fatalf("%v\n%s", err, output)
			}
			for _, mark := range marks(t, path) {
				wanted, known := map[string]string{"gives": mark[3], "fails": "fails"}[mark[2]]
				if outcome, ran := got[mark[1]]; known && ran && outcome != wanted {
					t.Errorf("%s: wanted %s, got %s", mark[1], wanted, got[mark[1]])
				}
			}
		})
	}
}

func specsIn(t *testing.T, v *Verifier, pattern string) (specs []*lang.Spec) {
	paths, _ := filepath.Glob(pattern)
	for _, path := range paths {
		file, errs := v.loader.Load(path)
		if front.Failed(errs) {
			t.Error(errs)
		}
		specs = append(specs, file.Specs...)
	}
	if len(specs) == 0 {
		t.Fatalf("no spec in %s", pattern)
	}
	return specs
}

func TestArrayKernelsHoldOnSamples(t *testing.T) {
	for _, spec := range specsIn(t, NewVerifier(), "../casestudies/arrays/*.py") {
		samples := refute.Samples(spec, 30)
		if _, err := rules.NewClaim(spec); err != nil || len(samples) == 0 {
			t.Errorf("%s: %d samples, %v", spec.Name, len(samples), err)
		}
		if found := refute.Breaks(spec, samples); found != nil {
			t.Errorf("%s: %v", spec.Name, found.Failure)
		}
	}
}

func TestArrayKernelsHoldInCPython(t *testing.T) {
	var calls []any
	v := NewVerifier()
	for _, spec := range append(specsIn(t, v, "../casestudies/arrays/*.py"), specsIn(t, v, methodsFile)[0]) {
		for _, sample := range refute.Samples(spec, 12) {
			args := map[string]json.RawMessage{}
			for _, arg := range Arguments(spec, interp.LangArgs(spec.Params, sample)) {
				args[arg.Name] = JSON(arg.Value)
			}
			calls = append(calls, []any{spec.Pos.File.Path, spec.Name, args})
		}
	}
	input, _ := json.Marshal(calls)
	python := exec.Command(randarrays.PythonWith(t, "numpy"), "-B", "testdata/numpy/specs.py")
	python.Stdin, python.Env = bytes.NewReader(input), append(os.Environ(), "PYTHONPATH=../specs:../casestudies/arrays")
	if output, err := python.CombinedOutput(); err != nil || len(output) > 0 {
		t.Errorf("%v\n%s", err, output)
	}
}

func TestWrongArrayKernelsFailAsTheUserWouldRunThem(t *testing.T) {
	for _, test := range [][]string{
		{"column_past_axis", "neighbour_table_correct", "index 2 of `table[u, len(neighbours)]`", "[0, 1]", "[0]", "1", "1"},
		{"empty_accumulator", "column_sums_correct", "s[j] is 1", "[0]", "[]", "[]", "0", "1"},
		{"gap_past_uint8", "encode_gaps_correct", "fits uint8: 256", "[256]", "257"},
		{"int32_product", "linear_keys_correct", "`rows[k] * shape[1]` fits int32", "[2]", "[0]", "3", "1073741824"},
		{"list_slice_copies", "scale_rows_correct", "out[k] is 1", "[0, 1]", "[1]", "[2]", "1"},
		{"mean_of_empty_row", "row_means_correct", "divides by zero", "[0, 0]", "[]", "1"},
		{"slice_writes_through", "total_deviations_correct", "after[k] is 0", "[0, 1]", "[1]", "[1]", "1"},
	} {
		got, errs := Run("../casestudies/arrays/wrong/"+test[0]+".py", test[1], test[3:])
		if !strings.HasPrefix(got.Text, "fails") || !strings.Contains(got.Text, test[2]) {
			t.Errorf("%s: %s %v", test[0], got.Text, errs)
		}
	}
}

func TestRunTakesTheUsersShapes(t *testing.T) {
	const path, spec = "../casestudies/arrays/group_totals.py", "group_totals_correct"
	for _, test := range [][]string{
		{"holds", "[[1, 2], [3, 4]]", "[0, 0]", "[true, false]", "1"},
		{"precondition not met", "[[1, 2]]", "[0, 0]", "[true, false]", "1"},
		{"argument t: row 1 has 1 items", "[[1, 2], [3]]", "[0, 0]", "[true, false]", "1"},
		{"argument t: expected a list of rows", "[1, 2]", "[0, 0]", "[true, false]", "1"},
		{"argument label: item 1: 32768 does not fit int16", "[[1], [3]]", "[-32768, 32768]", "[true, false]", "1"},
		{"argument use: item 0: expected true or false", "[[1], [3]]", "[0, 0]", "[1, 0]", "1"},
		{"one argument for each of (t, label, use, groups)", "[]"},
	} {
		if got, errs := Run(path, spec, test[1:]); !strings.Contains(got.Text+fmt.Sprint(errs), test[0]) {
			t.Errorf("%v: %s %v", test, got.Text, errs)
		}
	}
	if assumed := specsIn(t, NewVerifier(), path)[0].Assumes(); !slices.Equal(assumed, []string{"unbounded ints"}) {
		t.Errorf("it assumes %q", assumed)
	}
}

func TestRoutinesOfNumPyAreProved(t *testing.T) {
	v := NewVerifier()
	for _, spec := range specsIn(t, v, "../specs/lgtm/routines.py") {
		if r := v.Verify(spec); r.Verdict != Proved {
			t.Errorf("%s: %s", spec.Name, r.Verdict)
		}
	}
}

const methodsFile = "testdata/numpy/methods.py"

func TestMethodsOfRecords(t *testing.T) {
	for _, test := range [][]string{
		{"writes_through_a_method", "holds", "[0, 1, 3]", "[1, 2, 3]", "2", "1"},
		{"method_has_the_types_of_numpy", "holds", "[60]"},
		{"method_has_the_types_of_numpy", "fits int8", "[100]"},
		{"method_has_the_types_of_numba", "holds", "[100]"},
	} {
		if got, errs := Run(methodsFile, test[0], test[2:]); !strings.Contains(got.Text, test[1]) {
			t.Errorf("%v: %s %v", test, got.Text, errs)
		}
	}
}
