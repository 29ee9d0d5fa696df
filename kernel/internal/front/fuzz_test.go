package front

import (
	"os"
	"path/filepath"
	"testing"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/lang"
)

// FuzzLoad checks that any bytes give errors at real places, or specs that the interpreter can run.
func FuzzLoad(f *testing.F) {
	for _, pattern := range []string{"testdata/*/*.py", "../../../casestudies/*/*.py"} {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			raw, err := os.ReadFile(path)
			if err != nil {
				f.Fatal(err)
			}
			f.Add(raw)
		}
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		file, errors := loadText(string(raw))
		if len(file.Specs) == 0 && !Failed(errors) {
			t.Fatal("neither a spec nor an error")
		}
		for _, e := range errors {
			if e.Message == "" || e.Pos.Line < 0 || e.Pos.Line > len(e.Pos.File.Lines)+1 {
				t.Fatalf("misplaced error %v", e)
			}
		}
		for _, spec := range file.Specs {
			checkRuns(t, spec)
		}
	})
}

func checkRuns(t *testing.T, spec *lang.Spec) {
	for _, args := range refute.Samples(spec, 1) {
		run := interp.NewMachine(10_000).RunSpec(spec, args)
		if run.Status == interp.Unmet || run.Failure != nil && run.Failure.Cause == interp.IllFormed {
			t.Fatalf("%s on %v: %v", spec.Name, args, run.Failure)
		}
	}
}
