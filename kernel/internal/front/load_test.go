package front

import (
	"path/filepath"
	"testing"
)

func TestCaseStudiesLoad(t *testing.T) {
	paths, err := filepath.Glob("../../../casestudies/*/*.py")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no case studies: %v", err)
	}
	loader := NewLoader()
	for _, path := range paths {
		file, errors := loader.Load(path)
		if len(errors) > 0 || len(file.Specs) == 0 {
			t.Errorf("%s: %d specs, errors %v", path, len(file.Specs), errors)
		}
	}
}
