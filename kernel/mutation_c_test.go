package kernel_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"

	"lgtm/kernel"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/lang"
	"lgtm/kernel/randarrays"
	"lgtm/kernel/variants"
)

var (
	cToken = regexp.MustCompile(`(?s)/\*.*?\*/|//[^\n]*|#[^\n]*|"[^"]*"|[\w.]+|->|\+\+|--|&&|\|\||[-+<>=!]=|\S`)

	cSlips = map[string][]string{
		"<": {"<=", ">"}, "<=": {"<"}, ">": {">="}, ">=": {">"}, "==": {"!="}, "!=": {"==", "<"}, "&&": {"||"}, "||": {"&&"},
		"+": {"-"}, "-": {"+"}, "/": {"%"}, "%": {"/"}, "+=": {"=", "-="}, "++": {"--"}, "--": {"++"}, "!": {""},
		"0": {"1"}, "1": {"0", "2"}, "2": {"1"}, "3": {"2"}, "0.0": {"1.0"}, "[": {"[1 + "},
		"int": {"short", "unsigned"}, "unsigned": {"signed"}, "break": {"continue"}, "continue": {"break"},
		"fabs": {""}, "true": {"false"},
	}
)

// cMutant is a case study in a folder of its own, with one token of its C changed.
type cMutant struct {
	path, change string
	spec         *lang.Spec
}

// cMutants makes a seeded sample of those that are valid input.
func cMutants(t *testing.T, study string, count int) (mutants []cMutant) {
	original := filepath.Join("..", "casestudies", strings.TrimSuffix(study, ".py")+".c")
	source, err := os.ReadFile(original)
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(uint64(crc32.ChecksumIEEE([]byte(study))), 0))
	tokens := cToken.FindAllIndex(source, -1)
	for _, i := range random.Perm(len(tokens)) {
		from, to := tokens[i][0], tokens[i][1]
		slips := cSlips[string(source[from:to])]
		if slips == nil || len(mutants) == count {
			continue
		}
		folder, slip := t.TempDir(), slips[random.IntN(len(slips))]
		if err := os.CopyFS(folder, os.DirFS(filepath.Dir(original))); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(folder, filepath.Base(original)), fmt.Appendf(nil, "%s%s%s", source[:from], slip, source[to:]), 0o666); err != nil {
			t.Fatal(err)
		}
		m := cMutant{path: filepath.Join(folder, filepath.Base(study))}
		m.change = fmt.Sprintf("%q for %q on line %d", slip, source[from:to], 1+bytes.Count(source[:from], []byte("\n")))
		if file, _ := kernel.NewVerifier().Load(m.path); len(file.Specs) > 0 && file.Specs[0].Name == firstSpec(t, study).Name {
			m.spec = file.Specs[0]
			mutants = append(mutants, m)
		}
	}
	return mutants
}

func firstSpec(t *testing.T, study string) *lang.Spec {
	file, errs := shared.Load(filepath.Join("..", "casestudies", study))
	if len(file.Specs) == 0 {
		t.Fatal(errs)
	}
	return file.Specs[0]
}

// compiledFailures runs the spec in each file on gcc's code, with inputs of the original. It gives how each fails, if it does.
func compiledFailures(t *testing.T, original *lang.Spec, paths []string) (failures []string) {
	var inputs [][]json.RawMessage
	for _, sample := range refute.Samples(original, 40) {
		var input []json.RawMessage
		for i, arg := range interp.LangArgs(original.Params, sample) {
			if !strings.Contains(original.Params[i].Name, "'") { // or else it is hidden
				input = append(input, kernel.JSON(arg))
			}
		}
		inputs = append(inputs, input)
	}
	request, err := json.Marshal(map[string]any{"Spec": original.Name, "Inputs": inputs, "Paths": paths})
	if err != nil {
		t.Fatal(err)
	}
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), randarrays.PythonWith(t, "cffi"), "-B", filepath.Join("testdata", "judge_c.py"))
	command.Stdin, command.Stderr = bytes.NewReader(request), &complaints
	output, err := command.Output()
	if err != nil || json.Unmarshal(output, &failures) != nil {
		t.Fatalf("python3 gave no answer: %v\n%s", err, &complaints)
	}
	return failures
}

func TestMutantsInCThatFailWhenCompiledAreRefuted(t *testing.T) {
	randarrays.PythonWith(t, "cffi")
	var failing, refuted atomic.Int64
	t.Run("each", func(t *testing.T) {
		for i, study := range variants.Studies(t, "c") {
			if i%variants.Size(3, 1) != 0 {
				continue
			}
			t.Run(study, func(t *testing.T) {
				t.Parallel()
				mutants, paths := cMutants(t, study, variants.Size(4, 15)), []string{filepath.Join("..", "casestudies", study)}
				for _, m := range mutants {
					paths = append(paths, m.path)
				}
				failures := compiledFailures(t, firstSpec(t, study), paths)
				if failures[0] != "" {
					t.Fatalf("the case study itself fails on %s", failures[0])
				}
				searches := variants.Size(0, 2)
				for i, m := range mutants {
					if failures[i+1] == "" {
						continue
					}
					failing.Add(1)
					switch r := kernel.NewVerifier().Verify(m.spec); r.Verdict {
					case kernel.Refuted:
						refuted.Add(1)
						if searches--; searches >= 0 && derivable(m.spec) {
							t.Errorf("%s: refuted, and yet derivable", m.change)
						}
					case kernel.Unknown:
						t.Logf("%s: unknown, and fails on %s", m.change, failures[i+1])
					default:
						t.Errorf("%s: %s, but fails on %s", m.change, r.Verdict, failures[i+1])
					}
				}
			})
		}
	})
	t.Logf("%d of %d mutants that fail are refuted", refuted.Load(), failing.Load())
	if refuted.Load() == 0 || 10*refuted.Load() < 9*failing.Load() {
		t.Error("that is too few")
	}
}
