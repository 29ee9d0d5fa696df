package main

import (
	"os"
	"strings"
	"testing"
)

const cubes = `from lgtm import ensures, requires, spec, use


@spec(proof="cubes.v")
def cubes(a: int, b: int) -> None:
    requires(0 <= a <= b)
    ensures(a * a * a <= b * b * b)


@spec
def rests_on_it(n: int) -> None:
    requires(n >= 0)
    use(lambda: cubes(n, n + 1))
    ensures(n * n * n <= (n + 1) * (n + 1) * (n + 1))
`

const cubesProof = "assert (a * a <= b * b) by nia. nia.\nQed."

// withScaffold has a user who has started cubes.v, and gives a way to end it.
func withScaffold(t *testing.T) (u *user, end func(proof string)) {
	need(t, "coqc")
	u = newUser(t)
	u.write("k.py", cubes)
	u.lgtm("verify", "--coq", "k.py").expect(1, "deferred cubes", "deferred rests_on_it", "lgtm scaffold k.py --spec cubes > cubes.v")
	scaffold := u.lgtm("scaffold", "k.py").expect(0, "intros a b H1.\nAdmitted.\n").out
	return u, func(proof string) { u.write("cubes.v", strings.Replace(scaffold, "Admitted.", proof, 1)) }
}

func TestOnlyCoqMakesADeferredVerdictProved(t *testing.T) {
	t.Parallel()
	u, end := withScaffold(t)
	end(cubesProof)
	u.lgtm("verify", "k.py").expect(1, "2 deferred", "add --coq")
	u.lgtm("verify", "--coq", "--json", "k.py", "--spec", "rests_on_it").expect(0, `"verdict": "proved"`, "\"by_hand\": [\n        \"cubes\"")
	u.replace("k.py", "<= b * b * b", "<= b * b * b + b")
	end("lia.\nQed.")
	u.lgtm("verify", "--coq", "k.py", "--spec", "cubes").expect(1, "deferred cubes", `File "./cubes.v", line`)
	u.replace("k.py", "0 <= a <= b", "0 <= a")
	u.lgtm("verify", "--coq", "k.py", "--spec", "cubes").expect(1, "refuted  cubes", "coq: accepted")
}

func TestNoTrickInAProofByHandGivesProved(t *testing.T) {
	t.Parallel()
	u, end := withScaffold(t)
	for proof, cause := range map[string]string{
		"Ad" + "mitted.": "a proof is admitted",
		"Abort.\nAx" + "iom cubes_by_hand : cubes_goal.":                                      "this is an assumption",
		cubesProof + "\nLemma unused : False. Ad" + "mitted.":                                 "a proof is admitted",
		"Abort.\nDefinition cubes_goal := True.\nDefinition cubes_by_hand : cubes_goal := I.": "while it is expected to have type",
		"Abort.": "cubes_by_hand was not found",
		"Abort.\n#[bypass_check(guard)] Fixpoint loop (n : nat) : cubes_goal := loop n.\nDefinition cubes_by_hand := loop O.": "not allowed",
		cubesProof + "\nRedirect \"" + u.path("stolen") + "\" Print nat.":                                                     "this command is not allowed",
	} {
		end(proof)
		u.lgtm("verify", "--coq", "k.py", "--spec", "rests_on_it").expect(1, "deferred rests_on_it", cause)
	}
	if _, err := os.Stat(u.path("stolen.out")); err == nil {
		t.Error("Coq was run on a file that writes another")
	}
}

func TestAProofByHandIsExportedAndRechecked(t *testing.T) {
	t.Parallel()
	u, end := withScaffold(t)
	end("Ad" + "mitted.")
	u.lgtm("export", "k.py", "-o", "out").expect(1, "Wrote out")
	u.lgtm("recheck", "out").expect(1, "deferred cubes", "by_hand/cubes.v", "admitted proof")

	u.write("helpers.v", "From Coq Require Import ZArith Lia.\nLemma squares a b : (0 <= a <= b -> a * a <= b * b)%Z.\nProof. nia. Qed.\n")
	end("pose proof (squares a b H1). nia.\nQed.")
	u.replace("cubes.v", "From Goals", "From ByHand Require Import helpers.\nFrom Goals")
	u.lgtm("export", "k.py", "-o", "out").expect(1, "deferred cubes")
	u.lgtm("recheck", "out").expect(0, "proved   rests_on_it (sources/k.py; by hand: cubes)")
	u.lgtm("export", "--coq", "k.py", "-o", "out").expect(0, "2 proved")
	u.run("make", "-n", "-C", "out").expect(0, "by_hand/helpers.v", "goals/k_cubes.v")
	u.lgtm("verify", "--coq", "out/sources/k.py").expect(0, "2 proved")
	u.replace("out/by_hand/helpers.v", "nia. Qed.", "Ad"+"mitted.")
	u.lgtm("recheck", "out").expect(3, "admitted proof", "by_hand/helpers.v:3")
}

func TestAProofByHandCompilesAsAnEditorWould(t *testing.T) {
	t.Parallel()
	u, end := withScaffold(t)
	end(cubesProof)
	u.write("_CoqProject", "-Q . Mine\n")
	u.lgtm("editor", "k.py").expect(2, "is yours", "-Q .lgtm/library LGTM")
	must(t, os.Remove(u.path("_CoqProject")))
	u.lgtm("editor", "k.py").expect(0)
	u.lgtm("editor", "k.py").expect(0)
	u.run("coqc", append(strings.Fields(u.read("_CoqProject")), "cubes.v")...).expect(0)
}

func TestTwoProofsOfOneNameAreNotConfused(t *testing.T) {
	t.Parallel()
	u, end := withScaffold(t)
	end(cubesProof)
	u.write("other/k.py", cubes)
	u.write("other/cubes.v", "(* Nothing yet. *)\n")
	u.lgtm("verify", "--coq", "k.py", "other/k.py").expect(1, "2 proved, 2 deferred", "also has a module ByHand.cubes")
}

func TestAnUnknownIsPrintedAsALemmaThatClosesIt(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	const claim = "@spec\ndef claim(a: list[int]) -> None:\n" +
		"    ensures(sum(a[k] for k in range(len(a))) * sum(a[k] for k in range(len(a))) <= len(a) * sum(a[k] * a[k] for k in range(len(a))))\n"
	u.write("k.py", header+claim)
	printed := u.lgtm("scaffold", "k.py").expect(0, "@spec(proof=", "# use(lambda: claim_lemma(").out
	hint := printed[strings.Index(printed, "use(lambda"):]
	u.write("k.py", "from lgtm import use\n"+header+printed+claim+"    "+hint)
	u.lgtm("verify", "k.py").expect(1, "2 deferred")

	u.write("right.py", right)
	u.lgtm("scaffold", "right.py").expect(2, "is proved", "@spec(proof=")
}

func TestAProofByHandMustShowWhatKeepsAnEnsuresFromFailing(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.write("k.py", header+"def zeros() -> list[int]:\n    return [0] * 2\n"+
		"@spec(proof=\"p.v\")\ndef claim() -> None:\n    z = zeros()\n    ensures(z[0] == 0)\n")
	u.lgtm("verify", "k.py").expect(1, "unknown", "0 < len(z)", "an earlier ensures")
	u.replace("k.py", "ensures(z", "ensures(len(z) > 0 and z")
	u.lgtm("verify", "k.py").expect(1, "deferred")
}
