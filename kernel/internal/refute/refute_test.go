package refute

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
	"lgtm/kernel/randprog"
)

const studies = "../../../casestudies/"

func specsOf(t testing.TB, patterns ...string) []*lang.Spec {
	var specs []*lang.Spec
	loader := front.NewLoader()
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			t.Fatalf("nothing matches %s", pattern)
		}
		for _, path := range paths {
			file, errors := loader.Load(path)
			if len(errors) > 0 {
				t.Fatal(errors)
			}
			specs = append(specs, file.Specs...)
		}
	}
	return specs
}

func status(spec *lang.Spec, args []interp.Value) interp.Status {
	return interp.NewMachine(100_000_000).RunSpec(spec, args).Status
}

func TestSamplesAreManyAndRich(t *testing.T) {
	const n = 24
	for _, spec := range specsOf(t, studies+"table/*.py", studies+"beyond/*.py", studies+"exact/*.py", "testdata/preconditions.py") {
		samples := Samples(spec, n)
		distinct, rich := map[string]bool{}, 0
		for _, args := range samples {
			if status(spec, args) != interp.Holds {
				t.Errorf("%s does not hold on its sample %v", spec.Name, args)
			}
			distinct[fmt.Sprint(args)] = true
			if !slices.ContainsFunc(args, func(v interp.Value) bool { return v.Block() != nil && len(v.Block().Items) < 2 }) {
				rich++
			}
		}
		if len(distinct) != n || rich < n/2 {
			t.Errorf("%s has %d samples, of which %d are rich", spec.Name, len(distinct), rich)
		}
		if again := Samples(spec, n); fmt.Sprint(again) != fmt.Sprint(samples) {
			t.Errorf("the samples of %s differ between runs", spec.Name)
		}
	}
}

func TestSomeSamplesOutlastATile(t *testing.T) {
	longest := 0
	for _, args := range Samples(specsOf(t, "testdata/tiled.py")[0], 30) {
		longest = max(longest, items(args))
	}
	if longest <= 2*8 {
		t.Errorf("the longest list has %d items", longest)
	}
}

func TestExamplesHaveData(t *testing.T) {
	for _, spec := range specsOf(t, studies+"table/*.py", studies+"beyond/*.py", "testdata/preconditions.py", "testdata/large.py", "testdata/exact.py") {
		if args, found := Example(spec); !found || emptyLists(args) > 0 || status(spec, args) != interp.Holds {
			t.Errorf("%s has the example %.200s", spec.Name, fmt.Sprint(args))
		}
	}
}

func TestContradictionHasNoInput(t *testing.T) {
	spec := specsOf(t, studies+"unproved/contradictory.py")[0]
	if args, found := Example(spec); found || len(Samples(spec, 4)) > 0 {
		t.Errorf("found %v", args)
	}
}

func TestWrongKernelsFallToSmallInputs(t *testing.T) {
	for _, spec := range specsOf(t, studies+"wrong/*.py", studies+"unproved/formula_out_of_range.py") {
		found := Refute(spec, Quick)
		if found == nil || status(spec, found.Args) != interp.Fails || items(found.Args) > 12 {
			t.Errorf("%s: got %+v", spec.Pos, found)
		}
	}
}

func TestBreaks(t *testing.T) {
	specs := specsOf(t, studies+"wrong/diagonal_twice.py", studies+"beyond/symmetric_spmv.py")
	samples := Samples(specs[0], 12)
	if found := Breaks(specs[0], samples); found == nil || status(specs[0], found.Args) != interp.Fails {
		t.Errorf("the wrong kernel gave %+v", found)
	}
	if found := Breaks(specs[1], samples); found != nil {
		t.Errorf("the right kernel gave %+v", found)
	}
}

func TestCounterexamplesSayWhereAndWhy(t *testing.T) {
	phases := []string{"requires", "arguments", "run", "ensures"}
	for _, spec := range specsOf(t, "testdata/wrong.py") {
		found := Refute(spec, Thorough)
		if found == nil {
			t.Errorf("%s is not refuted", spec.Name)
			continue
		}
		_, wanted, marked := strings.Cut(found.Failure.Pos.Text(), "# "+phases[found.Phase]+": ")
		if !marked || !strings.Contains(found.Failure.Reason, wanted) {
			t.Errorf("%s on %.200s fails in %s: %v", spec.Name, fmt.Sprint(found.Args), phases[found.Phase], found.Failure)
		}
		if found.Phase == interp.InRun && !slices.Equal(found.Index, []int64{1}) {
			t.Errorf("%s fails in the run %v", spec.Name, found.Index)
		}
	}
}

func TestALongRunIsNoCounterexample(t *testing.T) {
	if found := Refute(specsOf(t, "testdata/climbing.py")[0], Quick); found != nil {
		t.Errorf("got %v: %v", found.Args, found.Failure)
	}
}

// Random preconditions use every operator. If a blind input meets one, the sampler should too.
func TestRandomPreconditions(t *testing.T) {
	satisfiable, missed := 0, 0
	for seed := range uint64(300) {
		program := randprog.Generate(seed, 4)
		if seed >= 200 {
			program = randprog.GenerateExact(seed, 4)
		}
		file, errors := front.NewLoader().LoadSource("main.py", fstest.MapFS{"main.py": {Data: []byte(program.Source)}})
		if len(errors) > 0 {
			t.Fatal(errors)
		}
		meets := func(args []interp.Value) bool {
			met, _ := interp.NewMachine(runBudget).Meets(file.Specs[0], args)
			return met
		}
		samples := Samples(file.Specs[0], 2)
		if len(samples) > 0 && !meets(samples[0]) {
			t.Errorf("seed %d: %v does not meet the precondition", seed, samples[0])
		}
		if slices.ContainsFunc(program.Inputs, func(input []lang.Value) bool { return meets(interp.FromLangAll(input)) }) {
			if satisfiable++; len(samples) == 0 {
				missed++
			}
		}
	}
	if satisfiable < 100 || missed > satisfiable/50 {
		t.Errorf("found no sample for %d of %d satisfiable preconditions", missed, satisfiable)
	}
}

func BenchmarkSamples(b *testing.B) {
	spec := specsOf(b, studies+"table/ucsr_spmspv.py")[0]
	for b.Loop() {
		Samples(spec, 24)
	}
}

func BenchmarkRefuteTrueSpec(b *testing.B) {
	spec := specsOf(b, studies+"table/ucsr_spmspv.py")[0]
	for effort, name := range []string{"quick", "thorough"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Refute(spec, Effort(effort))
			}
		})
	}
}
