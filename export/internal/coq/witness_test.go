package coq

import (
	"math/big"
	"path/filepath"
	"strings"
	"testing"

	"lgtm/export/internal/coqc"
	"lgtm/kernel"
	"lgtm/kernel/lang"
)

func witnessFile(d *Definitions, proofs ...Doc) string {
	return string(paragraphs(append([]Doc{Prelude(rationalsModule, WitnessModule, cyclesModule), d.Doc()}, proofs...)...))
}

func acceptRefutations(t *testing.T, module, pattern string, check func(*kernel.Result)) {
	t.Helper()
	specs, verifier := specsIn(t, pattern), kernel.NewVerifier()
	d := NewDefinitions(specs...)
	var proofs []Doc
	for _, spec := range specs {
		result := verifier.Verify(spec)
		if result.Verdict != kernel.Refuted {
			t.Fatalf("%s is %s", spec.Name, result.Verdict)
		}
		check(result)
		statementIn(t, d, spec)
		proofs = append(proofs, d.Refutation(spec, result.Counterexample))
	}
	acceptCertificate(t, certificateBuilder(t, nil), module, witnessFile(d, proofs...))
}

func TestCoqAcceptsRefutationsOfEveryKind(t *testing.T) {
	prefixes := map[kernel.Phase]string{
		kernel.InRequires: "requires_", kernel.InArguments: "arguments_", kernel.InRun: "run_", kernel.InEnsures: "ensures_",
	}
	acceptRefutations(t, "Test.Refuted", "testdata/refuted.py", func(r *kernel.Result) {
		if c := r.Counterexample; !strings.HasPrefix(r.Spec.Name, prefixes[c.Phase]) {
			t.Errorf("%s is broken elsewhere: %s", r.Spec.Name, c.Reason)
		}
	})
}

func TestCoqAcceptsRefutationsOfWrongKernels(t *testing.T) {
	acceptRefutations(t, "Test.Wrong", "../../../casestudies/wrong/*.py", func(*kernel.Result) {})
}

func TestCoqRefusesFalseWitnesses(t *testing.T) {
	folder := writeSources(t, map[string]string{"true.py": "from lgtm import ensures, requires, spec\n\n" +
		"def half(n: int) -> int:\n    k = 0\n    while k < 30:\n        k += 1\n    return n // 2\n\n" +
		"@spec\ndef claim(n: int) -> None:\n    requires(n != 0 and 9 // n > 0)\n" +
		"    x = [half(i // n) for i in range(n)]\n    ensures(all(x[i] == 0 for i in range(n)))\n"})
	spec := specsIn(t, filepath.Join(folder, "true.py"))[0]
	d := NewDefinitions(spec)
	statementIn(t, d, spec)
	args := func(n int64) []lang.Value { return []lang.Value{{Type: lang.Int, Int: big.NewInt(n)}} }
	refutation := func(n int64, phase kernel.Phase, steps int) Doc {
		return d.Refutation(spec, &kernel.Counterexample{Args: args(n), Phase: phase, Index: []int64{1}, Steps: steps})
	}
	builder := certificateBuilder(t, nil)
	acceptCertificate(t, builder, "Test.Met", witnessFile(d, d.Example(spec, args(2))))
	var modules []string
	for name, proof := range map[string]Doc{
		"Unmet":       d.Example(spec, args(10)),
		"Requires":    refutation(0, kernel.InRequires, 99),
		"Arguments":   refutation(0, kernel.InArguments, 99),
		"Run":         refutation(2, kernel.InRun, 99),
		"OutOfFuel":   refutation(2, kernel.InRun, 0),
		"Endless":     d.Refutation(spec, &kernel.Counterexample{Args: args(2), Phase: kernel.InRun, Index: []int64{1}, Steps: 99, Endless: true}),
		"Ensures":     refutation(2, kernel.InEnsures, 99),
		"Unevaluated": refutation(2, kernel.InEnsures, 0),
	} {
		builder.Add(coqc.Source{Module: "Test." + name, Text: witnessFile(d, proof)})
		modules = append(modules, "Test."+name)
	}
	for i, err := range builder.BuildEach(modules) {
		if err == nil || !strings.Contains(err.Error(), "Unable to unify") {
			t.Errorf("%s: Coq should compute the opposite, but says %v", modules[i], err)
		}
	}
}
