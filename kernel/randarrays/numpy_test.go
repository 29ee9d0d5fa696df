package randarrays

import (
	"bytes"
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"math/big"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"lgtm/kernel/lang"
)

var (
	firstSeed = flag.Int("first", 0, "the first seed")
	seedCount = flag.Int("seeds", 0, "how many seeds to try")
)

func isLong() bool { return os.Getenv("LGTM_LONG") != "" }

// observed is how a run ended in Python: it returns, fails, meets a stricter failure, or is unknown.
type observed struct {
	End, Why string
	Leaves   []struct{ Type, Value string }
}

func observe(t *testing.T, module string, programs []Program) (all [][]observed) {
	var input, stderr bytes.Buffer
	for _, p := range programs {
		p.Spec = nil
		if err := json.NewEncoder(&input).Encode(p); err != nil {
			t.Fatal(err)
		}
	}
	python := exec.Command(PythonWith(t, module), "-B", "testdata/oracle.py")
	python.Stdin, python.Stderr, python.Env = &input, &stderr, append(os.Environ(), "NUMBA_OPT=0", "NUMBA_BOUNDSCHECK=1")
	output, err := python.Output()
	for line := range bytes.Lines(output) {
		var outcomes []observed
		if err := json.Unmarshal(line, &outcomes); err != nil {
			t.Fatal(err)
		}
		all = append(all, outcomes)
	}
	if err != nil || len(all) != len(programs) {
		t.Fatalf("%v\n%s", err, &stderr)
	}
	return all
}

// shown writes a value as the oracle does. Like a theorem, it is silent on the sign of a zero.
func shown(v lang.Value) string {
	switch {
	case v.Type.IsList():
		items := make([]string, len(v.Items))
		for i, item := range v.Items {
			items[i] = shown(item)
		}
		return "[" + strings.Join(items, " ") + "]"
	case v.Type == lang.Bool:
		return map[bool]string{false: "0", true: "1"}[v.Bool]
	case v.Type == lang.Int:
		return v.Int.String()
	case v.Type == lang.Rat:
		return v.Rat.RatString()
	case math.IsNaN(v.Float) || math.IsInf(v.Float, 0):
		return strings.ToLower(strings.TrimPrefix(fmt.Sprint(v.Float), "+"))
	}
	return new(big.Rat).SetFloat64(v.Float).RatString()
}

// verdict names how two outcomes agree, or else says how they differ.
func verdict(p Program, got Outcome, want observed) (agreement, difference string) {
	switch {
	case want.End == "unknown":
		return "unknown", ""
	case got.Failure == "" && want.End != "returns":
		return "", "the interpreter returns, but Python has " + want.Why
	case want.End == "stricter":
		return want.Why, ""
	case want.End == "fails":
		return "fails", ""
	case p.Varying && strings.Contains(got.Failure, " fits "):
		return "a type of another path", ""
	case got.Failure != "":
		return "", "Python returns, but the interpreter fails at " + got.Failure
	case len(got.Leaves) != len(want.Leaves):
		return "", fmt.Sprintf("there are %d values, and in Python %d", len(got.Leaves), len(want.Leaves))
	}
	for i, leaf := range got.Leaves {
		wanted := want.Leaves[i]
		// np.array of an empty list holds floats, and nothing that is accepted can tell.
		hasType := slices.Contains(strings.Split(leaf.Types, " or "), wanted.Type) || wanted.Type == "float64" && wanted.Value == "[]"
		if shown(leaf.Value) != wanted.Value || !hasType {
			return "", fmt.Sprintf("value %d is %s %s, and in Python %v", i, leaf.Types, shown(leaf.Value), wanted)
		}
	}
	return "returns", ""
}

// compare counts the runs by how they agree, with the totals "runs", "drafts" and "refusals".
func compare(t *testing.T, module string, seeds, drafts int, mode func(seed int) Mode) map[string]int {
	var programs []Program
	counts := map[string]int{}
	for seed := *firstSeed; len(programs) < cmp.Or(*seedCount, seeds); seed++ {
		p, err := Generate(uint64(seed), mode(seed), drafts)
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, p.Source)
		}
		if p.Compiled { // Numba checks nothing, so a run that fails may do anything
			p.Inputs = slices.DeleteFunc(p.Inputs, func(input Input) bool { return p.Run(input).Failure != "" })
		}
		counts["drafts"] += p.Drafts
		counts["refusals"] += p.Refusals
		programs = append(programs, p)
	}
	for n, outcomes := range observe(t, module, programs) {
		p, seed := programs[n], *firstSeed+n
		for i, input := range p.Inputs {
			agreement, difference := verdict(p, p.Run(input), outcomes[i])
			if difference != "" {
				t.Errorf("seed %d: %s\non %v\n%s", seed, difference, input, p.Source)
				break
			}
			counts["runs"]++
			counts[agreement]++
		}
	}
	t.Log(counts)
	return counts
}

func TestRandomArrayProgramsAgreeWithNumPy(t *testing.T) {
	seeds := 70
	if isLong() {
		seeds = 1000
	}
	counts := compare(t, "numpy", seeds, 14, func(seed int) Mode { return Mode{Varying: seed%2 == 1, Exact: seed%5 == 4} })
	if runs := counts["runs"]; counts["returns"] < runs/2 || counts["unknown"]+counts["a type of another path"] > runs/8 ||
		counts["refusals"] > counts["drafts"]/5 {
		t.Errorf("too few runs show anything: %v", counts)
	}
	for _, end := range []string{"fails", "overflow", "division by zero"} {
		if counts[end] == 0 {
			t.Errorf("no run ends with %q", end)
		}
	}
}

func TestRandomArrayProgramsAgreeWithNumba(t *testing.T) {
	if !isLong() {
		t.Skip("compiling takes minutes; set LGTM_LONG=1")
	}
	counts := compare(t, "numba", 60, 8, func(seed int) Mode { return Mode{Varying: seed%2 == 1, Compiled: true} })
	if counts["returns"] < counts["runs"]/2 || counts["refusals"] > counts["drafts"]/3 {
		t.Errorf("too few runs show anything: %v", counts)
	}
}
