package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// userOfRelease has what release 0.1.0 made of the files in inputs/: their export in project/ and the JSON
// of verify. It also has that of table, and lists of the flags and the Go API. Never make the archive again.
func userOfRelease(t *testing.T) *user {
	u := newUser(t)
	u.run(need(t, "tar"), "xzf", filepath.Join(checkout, "cmd/lgtm/testdata/release-65f10e4.tar.gz")).expect(0)
	return u
}

// releasedInputs are those that CPython reads as the release did.
var releasedInputs = []string{"inputs/sv_sum.py", "inputs/csr_sum.py", "inputs/verdicts.py"}

func TestReleasedProjectIsRestated(t *testing.T) {
	need(t, "coqchk")
	project := func() *user {
		u := userOfRelease(t)
		must(t, os.Rename(u.path("project"), u.path("out")))
		return u
	}
	project().lgtm("recheck", "out", "--coqchk").expect(1, "earlier release", "accepted 5 theorems", "queue.py")

	const stale = "statement does not match its source"
	u := project()
	u.forge("sources/sv_sum.py", "s += val[k]", "s -= val[k]")
	u.lgtm("recheck", "out").expect(1, "failed   sv_sum_correct (sources/sv_sum.py): "+stale)
	for proof, status := range forgeries {
		u = project()
		u.disguiseAsProved("is_refuted", proof)
		u.lgtm("recheck", "out").expect(status, "failed   is_refuted")
	}
}

func TestReleasedProjectCanBeExportedOver(t *testing.T) {
	u := userOfRelease(t)
	u.lgtm(append([]string{"export", "-o", "project"}, releasedInputs...)...).expect(1, "Wrote project")
}

// The old proofs use the library's names and tactics, and the old statements must be those of the new theorems.
func TestReleasedCertificatesAndTheoremsFitThisRelease(t *testing.T) {
	need(t, "coqc")
	u := userOfRelease(t)
	u.lgtm(append([]string{"export", "-o", "out"}, releasedInputs...)...).expect(1)
	for _, spec := range []string{"sv_sum_correct", "sum_store", "is_refuted"} {
		old := u.read("project/proofs/" + spec + ".v")
		theorem := regexp.MustCompile(`(?m)^Theorem (\S+) : (.*)\.$`).FindStringSubmatch(old)
		file := "out/proofs/" + spec + ".v"
		u.write(file, fmt.Sprintf("%sDefinition new := %s.\nModule Old.\n%sDefinition kept : %s := new.\nEnd Old.\n",
			u.read(file), theorem[1], old, theorem[2]))
	}
	u.lgtm("recheck", "out").expect(1, "accepted 4 theorems")
}

// A lemma whose text has changed, say into an instance of a more general one, must have the very same type in Coq.
func TestReleasedLibraryKeepsItsNamesAndStatements(t *testing.T) {
	need(t, "coqc")
	u := userOfRelease(t)
	lemma := regexp.MustCompile(`(?s)^Lemma (\S+)(.*)`)
	var restated strings.Builder
	declaration := regexp.MustCompile(`(?ms)^(?:(?:Lemma|Theorem|Corollary) .*?\.\s|(?:Definition|Fixpoint|Inductive|Record|Ltac) \S+|(?:Tactic )?Notation "[^"]*")`)
	files, _ := filepath.Glob(u.path("project/library/*.v"))
	declarations := 0
	for _, file := range files {
		current, err := os.ReadFile(filepath.Join(checkout, "coqlib", filepath.Base(file)))
		must(t, err)
		kept := declaration.FindAllString(string(current), -1)
		for _, old := range declaration.FindAllString(u.read("project/library/"+filepath.Base(file)), -1) {
			if declarations++; slices.Contains(kept, old) {
				continue
			}
			parts := lemma.FindStringSubmatch(old)
			if parts == nil {
				t.Errorf("%s no longer has: %s", filepath.Base(file), old)
				continue
			}
			fmt.Fprintf(&restated, "Lemma old_%[1]s %[2]sProof. apply %[3]s.%[1]s. Qed.\n"+
				"Goal True. let was := type of old_%[1]s in let is := type of %[3]s.%[1]s in constr_eq was is. exact I. Qed.\n",
				parts[1], parts[2], "LGTM."+strings.TrimSuffix(filepath.Base(file), ".v"))
		}
	}
	if declarations < 500 {
		t.Errorf("only %d declarations were compared", declarations)
	}
	u.lgtm("export", "-o", "out", "inputs/sv_sum.py").expect(0)
	u.write("out/proofs/sv_sum_correct.v", u.read("out/proofs/sv_sum_correct.v")+restated.String())
	u.lgtm("recheck", "out").expect(0, "accepted 1 theorem")
}

func TestReleasedFlagsAndJSONAreKept(t *testing.T) {
	need(t, "coqc")
	u := userOfRelease(t)
	for line := range strings.Lines(u.read("flags.txt")) {
		words := strings.Fields(line)
		u.lgtm(words[0], "--help").expect(0, " "+words[1])
	}
	for file, now := range map[string]outcome{
		"verify.json": u.lgtm(append([]string{"verify", "--coq", "--json"}, releasedInputs...)...).expect(1),
		"table.json":  u.lgtm("table", "--format", "json").expect(0),
	} {
		var old, current any
		must(t, json.Unmarshal([]byte(u.read(file)), &old))
		must(t, json.Unmarshal([]byte(now.out), &current))
		compareJSON(t, file, old, current)
	}
}

// Wording, examples and measurements may change, but no key may go or change its type.
var fixedValue = regexp.MustCompile(`\.(version|file|spec|verdict|coq|hints|clash)$`)

func compareJSON(t *testing.T, path string, old, current any) {
	if fmt.Sprintf("%T", old) != fmt.Sprintf("%T", current) || fixedValue.MatchString(path) && fmt.Sprint(old) != fmt.Sprint(current) {
		t.Errorf("%s was %v, and is %v", path, old, current)
		return
	}
	switch old := old.(type) {
	case map[string]any:
		for key, value := range old {
			compareJSON(t, path+"."+key, value, current.(map[string]any)[key])
		}
	case []any:
		items := current.([]any)
		if strings.HasSuffix(path, ".results") && len(items) != len(old) {
			t.Errorf("%s had %d items, and has %d", path, len(old), len(items))
		}
		for i := range min(len(old), len(items)) {
			compareJSON(t, fmt.Sprintf("%s[%d]", path, i), old[i], items[i])
		}
	}
}
