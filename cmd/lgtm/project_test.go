package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestExportIsTheSameWhereverAndHoweverItIsRun(t *testing.T) {
	here, there := newUser(t), newUser(t)
	here.copyStudies("table")
	there.copyStudies("table")
	here.lgtm("export", "table/csr_sum.py", "-o", "out", "-j", "1").expect(0)
	there.lgtm("export", there.path("table/csr_sum.py"), "-o", there.path("elsewhere"), "-j", "8").expect(0)
	manifest := here.read("out/manifest.toml") // it has the hash of every other file
	if manifest != there.read("elsewhere/manifest.toml") {
		t.Error(here.run("diff", "-r", "out", there.path("elsewhere")).out)
	}
	for _, lemma := range []string{`source = "sources/sv_sum.py"`, `module = "Proofs.sv_sum_correct"`} {
		if !strings.Contains(manifest, lemma) {
			t.Errorf("the manifest lacks %s", lemma)
		}
	}
}

func TestExportCheckAndForce(t *testing.T) {
	u := newUser(t)
	u.write("k.py", right)
	u.lgtm("export", "k.py").expect(2, "-o")
	u.lgtm("export", "k.py", "-o", "out", "--check").expect(1, "out of date")
	u.lgtm("export", "k.py", "absent.py", "-o", "out").expect(2)
	if _, err := os.Stat(u.path("out")); err == nil {
		t.Fatal("something was written")
	}
	u.lgtm("export", "k.py", "-o", "out").expect(0)
	u.replace("k.py", "n + n", "n * 2")
	u.lgtm("export", "k.py", "-o", "out", "--check").expect(1, "--- a/sources/k.py", "\n-    return n + n\n+    return n * 2\n")
	u.write("out/README.md", "mine")
	u.lgtm("export", "k.py", "-o", "out").expect(2, "README.md has been edited", "--force")
	u.lgtm("export", "k.py", "-o", "out", "--force").expect(0)
	u.lgtm("export", "k.py", "-o", "out", "--check").expect(0, "up to date")
}

func TestExportIntoItsOwnInputIsStable(t *testing.T) {
	u := newUser(t)
	u.write("k.py", right)
	u.lgtm("export", ".", "-o", ".").expect(0)
	u.lgtm("export", ".", "-o", ".", "--check").expect(0, "up to date")
}

func TestAnyFileNameAndIdentifierExports(t *testing.T) {
	need(t, "coqc")
	u := newUser(t)
	rename := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(right) }
	u.write("a/k.py", right)
	u.write("b/a/k.py", rename("n + n", "2 * n"))
	u.write("a/Doubles.py", rename("doubles", "Doubles"))
	u.write(`a/1 "it's" *) (* $(x) #|ü.py`, rename("doubles", "Theorem", "twice", "fix", "(n", "(fun", " n", " fun"))
	u.write("a/line\nbreak.py", rename("doubles", "两倍", "twice", "αβ", "(n", "(数", " n", " 数"))
	u.write("a/List.py", strings.Replace(wrong, "triples", "_", 1))
	u.lgtm("export", "a", "b", "-o", "an artefact").expect(1, "5 proved, 1 refuted")
	u.lgtm("recheck", "an artefact").expect(1, "accepted 6 theorems")
	u.run(need(t, "make"), "-n", "-C", "an artefact").expect(0, "proofs/Doubles.v", "proofs/k_doubles.v")
}

// forge edits a file of a project, and its hash in the manifest too.
func (u *user) forge(name, old, new string) {
	u.Helper()
	hash := func() string { return fmt.Sprintf("%x", sha256.Sum256([]byte(u.read("out/"+name)))) }
	before := hash()
	u.replace("out/"+name, old, new)
	u.replace("out/manifest.toml", before, hash())
}

func TestRecheckNamesEachFault(t *testing.T) {
	need(t, "coqc")
	const proof, stale = "proofs/doubles.v", "statement does not match its source"
	const admitted, axiom = "Ad" + "mitted.", "Ax" + "iom" // split, so that a search for holes finds none here
	// prove replaces the theorem by one with the same name.
	prove := func(u *user, before, statement, script string) {
		u.forge(proof, "Theorem doubles ", before+"\nTheorem doubles : "+statement+".\nProof. "+script+"\nTheorem former ")
	}
	for name, c := range map[string]struct {
		alter  func(*user)
		status int
		says   string
	}{
		"nothing": {func(*user) {}, 0, "accepted 1 theorem"},
		"compiled files are junk": {func(u *user) {
			u.write("out/proofs/doubles.vo", "junk")
			u.write("out/library/Syntax.vo", "junk")
			u.write("out/Makefile", "all:\n\tfalse\n")
		}, 0, "Makefile has changed"},
		"a comment in the source": {func(u *user) { u.replace("out/sources/k.py", "def twice", "# a remark\ndef twice") }, 0, "k.py has changed"},
		"admitted":                {func(u *user) { prove(u, "", "doubles_statement", admitted) }, 3, "admitted proof"},
		"unused axiom":            {func(u *user) { u.forge(proof, "Theorem ", axiom+" cheat : False.\nTheorem ") }, 3, "added axiom"},
		"axiom in disguise": {func(u *user) {
			prove(u, "Hypothesis cheat : False.", "doubles_statement", "destruct cheat. Qed.")
		}, 3, "added axiom"},
		"output to a file":   {func(u *user) { u.forge(proof, "Theorem ", "Redirect \"x\" Check 0.\nTheorem ") }, 3, "unsafe command"},
		"broken proof":       {func(u *user) { prove(u, "", "doubles_statement", "exact I. Qed.") }, 3, "rejected by Coq"},
		"renamed theorem":    {func(u *user) { u.forge(proof, "Theorem doubles ", "Theorem other ") }, 3, "missing theorem"},
		"deleted file":       {func(u *user) { must(u.T, os.Remove(u.path("out/"+proof))) }, 3, "missing theorem"},
		"weaker theorem":     {func(u *user) { prove(u, "", "True", "exact I. Qed.") }, 1, stale},
		"other program":      {func(u *user) { u.forge("sources/k.py", "n + n", "n * n") }, 1, stale},
		"other precondition": {func(u *user) { u.forge("sources/k.py", "n > 0", "n > -1") }, 1, stale},
		"other verdict":      {func(u *user) { u.replace("out/manifest.toml", `"proved"`, `"refuted"`) }, 1, stale},
		"library":            {func(u *user) { u.replace("out/library/Hyper.v", "Definition", " Definition") }, 1, "library/Hyper.v differs"},
		"library and hash":   {func(u *user) { u.forge("library/Hyper.v", "Definition", " Definition") }, 1, "library/Hyper.v differs"},
		"library grown":      {func(u *user) { u.write("out/library/More.v", "") }, 1, "altered library"},
		"formats":            {func(u *user) { u.forge("python/lgtm/formats.py", "<=", "<") }, 1, "altered library"},
		"poses as older":     {func(u *user) { u.replace("out/manifest.toml", "translation = ", "translation = -") }, 1, "altered library"},
		"no manifest":        {func(u *user) { must(u.T, os.Remove(u.path("out/manifest.toml"))) }, 2, "not an exported project"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			u := newUser(t)
			u.write("k.py", right)
			u.lgtm("export", "k.py", "-o", "out").expect(0)
			c.alter(u)
			u.lgtm("recheck", "out").expect(c.status, c.says)
		})
	}
}
