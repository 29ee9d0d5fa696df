package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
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

func TestRecheckRestatesStages(t *testing.T) {
	need(t, "coqc")
	u := newUser(t)
	u.write("chain.py", header+`
def double(n: int) -> int:
    return n + n

@spec
def twice(n: int) -> None:
    a = double(n)
    b = double(a)
    ensures(b == 4 * n)
`)
	u.lgtm("export", "chain.py", "-o", "out").expect(0)
	u.lgtm("recheck", "out").expect(0)
	u.forge("sources/chain.py", "double(a)", "double(2 * n)")
	u.lgtm("recheck", "out").expect(1, "statement does not match its source")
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

func TestBSDMakeBuildsOnlyWhatTheProofsNeed(t *testing.T) {
	need(t, "coqc")
	u, bmake := newUser(t), need(t, "bmake")
	u.write("k.py", wrong)
	u.lgtm("export", "k.py", "-o", "out").expect(1)
	built := func(pattern string) int {
		names, _ := filepath.Glob(u.path("out/" + pattern))
		return len(names)
	}
	u.run(bmake, "-C", "out").expect(0, "proofs/triples.v")
	if built("proofs/*.vo") != 1 || built("library/Tactics.vo")+built("library/ProofMode.vo") != 0 {
		t.Errorf("%d proofs and %d files of the library were built", built("proofs/*.vo"), built("library/*.vo"))
	}
	u.run(bmake, "-C", "out", "assumptions").expect(0, "Closed under the global context")
	for _, make := range []string{bmake, need(t, "make")} {
		u.run(make, "-n", "-C", "out", "library", "coqchk").expect(0, "library/Tactics.v", "coqchk")
	}
	if u.run(bmake, "-C", "out", "clean").expect(0); built("*/*.vo*")+built("*/*.glob")+built("*.vo*") != 0 {
		t.Error("make clean leaves compiled files")
	}
}

// disguiseAsProved passes off a refuted spec of the project in out as proved, and rewrites the hashes.
func (u *user) disguiseAsProved(spec, proof string) {
	file := "proofs/" + spec + ".v"
	text := u.read("out/" + file)
	u.forge(file, text[strings.Index(text, "Theorem "):], strings.ReplaceAll(proof, "NAME", spec))
	u.replace("out/manifest.toml", `verdict = "refuted"`, `verdict = "proved"`)
	u.replace("out/manifest.toml", `theorem = "`+spec+`_refuted"`, `theorem = "`+spec+`"`)
}

// forgeries hide a premise in a class. The first declares its instance, and the second leaves it open.
var forgeries = map[string]int{
	"Class Given := given : NAME_statement.\nTheorem NAME {g : Given} : NAME_statement. Proof. exact g. Qed.\n" +
		"Hypothesis assumed : Given.\n#[global] Existing Instance assumed.\n": 3,
	"Class Given := given : False.\nTheorem NAME {g : Given} : NAME_statement. Proof. destruct g. Qed.\n" +
		"Definition NAME_plain := @NAME.\n": 1,
}

func TestRecheckRefusesARefutedSpecDisguisedAsProved(t *testing.T) {
	need(t, "coqchk")
	for proof, status := range forgeries {
		u := newUser(t)
		u.write("k.py", wrong)
		u.lgtm("export", "k.py", "-o", "out").expect(1)
		u.disguiseAsProved("triples", proof)
		u.lgtm("recheck", "out", "--coqchk").expect(status, "failed   triples", "does not recheck")
	}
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
		u.forge(proof, "(doubles n)", "(former n)")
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
		"axiom that no scan finds": {func(u *user) {
			prove(u, "Require Import ProofIrrelevance.", "doubles_statement",
				"Abort.")
			u.forge(proof, "Theorem doubles_plain", "Definition doubles := let _ := proof_irrelevance in former.\nTheorem doubles_plain")
		}, 3, "not allowed: ProofIrrelevance.proof_irrelevance"},
		"output after a selector": {func(u *user) {
			u.forge(proof, "Theorem ", `Goal True. 1:{ Redirect "f" Print nat. exact I. } Qed.`+"\nTheorem ")
		}, 3, "unsafe command"},
		"other plain theorem": {func(u *user) {
			u.forge(proof, "Theorem doubles_plain ", "Definition doubles_plain := I.\nTheorem former ")
			u.replace("out/manifest.toml", `"doubles_plain", `, "")
		}, 1, stale},
		"no plain theorem": {func(u *user) {
			u.forge(proof, "Theorem doubles_plain ", "Theorem former ")
			u.replace("out/manifest.toml", `"doubles_plain", `, "")
		}, 3, "missing theorem"},
		"output to a file":   {func(u *user) { u.forge(proof, "Theorem ", "Redirect \"x\" Check 0.\nTheorem ") }, 3, "unsafe command"},
		"broken proof":       {func(u *user) { prove(u, "", "doubles_statement", "exact I. Qed.") }, 3, "rejected by Coq"},
		"renamed theorem":    {func(u *user) { prove(u, "", "True", "Abort.") }, 3, "missing theorem"},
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

func TestExportCarriesWhatAHelperImports(t *testing.T) {
	need(t, "coqc")
	u := newUser(t)
	u.write("base.py", "def add(a: int, b: int) -> int:\n    return a + b\n")
	u.write("helper.py", "from base import add\n\ndef twice(n: int) -> int:\n    return add(n, n)\n")
	u.write("main.py", header+"from helper import twice\n"+right[strings.Index(right, "@spec"):])
	u.lgtm("export", "main.py", "-o", "out").expect(0)
	u.lgtm("recheck", "out").expect(0, "proved   doubles")
}
