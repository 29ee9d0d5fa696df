package coqlib

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestFilesAreInBuildOrder(t *testing.T) {
	var built []string
	for _, file := range Files() {
		for _, needed := range file.Needs {
			if !slices.Contains(built, needed) {
				t.Errorf("%s comes before %s, which it needs", file.Name, needed)
			}
		}
		built = append(built, file.Name)
	}
	onDisk, _ := filepath.Glob("*.v")
	if slices.Sort(built); !slices.Equal(built, onDisk) {
		t.Errorf("Files gives %v, but the folder has %v", built, onDisk)
	}
}

func TestCoqProjectListsEveryFile(t *testing.T) {
	project, err := os.ReadFile("../_CoqProject")
	if err != nil {
		t.Fatal(err)
	}
	library, _ := filepath.Glob("*.v")
	examples, _ := filepath.Glob("examples/*.v")
	for _, name := range append(library, examples...) {
		if !slices.Contains(strings.Fields(string(project)), "coqlib/"+filepath.ToSlash(name)) {
			t.Errorf("_CoqProject lacks %s", name)
		}
	}
}

func TestTrustedFilesAreClosedAndHoldNoProofs(t *testing.T) {
	proof := regexp.MustCompile(`\b(Lemma|Theorem|Proof|Ltac|Program)\b`)
	count, lines := 0, 0
	for _, file := range Files() {
		if !file.Trusted {
			continue
		}
		count++
		if word := proof.FindString(file.Text); word != "" {
			t.Errorf("%s has a %s", file.Name, word)
		}
		for _, needed := range file.Needs {
			if !slices.Contains(trusted, strings.TrimSuffix(needed, ".v")) {
				t.Errorf("%s rests on %s, which is not trusted", file.Name, needed)
			}
		}
		lines += strings.Count(file.Text, "\n")
	}
	if count != len(trusted) || lines > 800 {
		t.Errorf("%d trusted files, with %d lines", count, lines)
	}
}

func TestCertificatesNeedNoFileForProofsByHand(t *testing.T) {
	for _, file := range Files() {
		for _, needed := range file.Needs {
			if !file.ByHand && slices.Contains(byHand, strings.TrimSuffix(needed, ".v")) {
				t.Errorf("%s needs %s", file.Name, needed)
			}
		}
	}
}

func TestLibraryHasNoHoles(t *testing.T) {
	hole := regexp.MustCompile(`\b(Admitted|admit|Axioms?|Parameters?|Conjecture|give_up|bypass_check)\b|Unset \w+ Checking`)
	for _, file := range Files() {
		if word := hole.FindString(file.Text); word != "" {
			t.Errorf("%s has %q", file.Name, word)
		}
	}
}

func TestTheMapNamesEveryFile(t *testing.T) {
	text, err := os.ReadFile("README.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range Files() {
		if count := strings.Count(string(text), "`"+file.Name+"`"); count != 1 {
			t.Errorf("README.md names %s %d times", file.Name, count)
		}
	}
}
