package diagnose

import (
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/internal/search"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

func claimOf(t *testing.T, source string) *rules.Claim {
	t.Helper()
	file, errs := front.NewLoader().LoadSource("kernel.py", fstest.MapFS{"kernel.py": {Data: []byte(source)}})
	if len(errs) > 0 {
		t.Fatalf("%v in:\n%s", errs, source)
	}
	claim, err := rules.NewClaim(file.Specs[0])
	if err != nil {
		t.Fatal(err)
	}
	return claim
}

// followAdvice pastes what each diagnosis suggests until there is a proof, and gives the diagnoses.
func followAdvice(t *testing.T, study, without string) (all []*Diagnosis) {
	const mostRounds = 4
	text, err := os.ReadFile("../../../casestudies/" + study + ".py")
	if err != nil {
		t.Fatal(err)
	}
	source := string(text) + "from lgtm import invariant\n"
	for range mostRounds {
		claim := claimOf(t, source)
		outcome := search.ProveWithout(without, claim, nil, refute.Samples(claim.Spec, search.SampleCount))
		if outcome.Failure == nil {
			return all
		}
		all = append(all, Of(claim, outcome, refute.Extent{}))
		source = strings.Replace(source, "    ensures(", "    "+strings.Join(all[len(all)-1].Paste, "\n    ")+"\n    ensures(", 1)
	}
	t.Fatalf("there is no proof of:\n%s", source)
	return nil
}

func TestTheInnerLoopIsBlamedAndItsInvariantLeadsToAProof(t *testing.T) {
	t.Parallel()
	d := followAdvice(t, "idioms/segment_argmax", "weakened")[0]
	const inner = "invariant(segment_argmax, 2, lambda p, s, top: top == -1 if ptr[s] == p else ptr[s] <= top < p)"
	if d.Goal != "out[s] == -1" || !strings.Contains(d.Cause, "loop 2 of segment_argmax (line 10) may say too little about `top`") ||
		len(d.State) == 0 || d.Paste[len(d.Paste)-1] != inner || d.Lemma != "" {
		t.Errorf("the diagnosis is %+v", d)
	}
}

func TestTheInvariantsOfAnOutputLeadToAProof(t *testing.T) {
	t.Parallel()
	if d := followAdvice(t, "stages/dense_to_sparse", "weakened")[0]; d.Goal != "0 <= ind[k]" {
		t.Errorf("the diagnosis is %+v", d)
	}
}

func formulaOf(t *testing.T, text string) *logic.Term {
	t.Helper()
	return claimOf(t, "from lgtm import ensures, first, fold_add, fold_fma, same, spec\n@spec\n"+
		"def s(a: list[int], x: list[float], n: int, y: float, b: bool) -> None:\n    ensures("+text+")\n").Ensures[0].Holds
}

func TestFormulasAreWrittenAsTheyAreRead(t *testing.T) {
	for _, text := range []string{
		"0 <= n < len(a) and not b",
		"(n - (n - 1)) * -n // (2 * n) != int(b)",
		"all(a[i] < a[j] for i in range(n) if a[i] != 0 for j in range(i + 1, n))",
		"any(a[i] == 0 for i in range(n)) == (b or n < 0)",
		"sum(a[i] for i in range(n) if 0 < a[i]) == (1 + n if b else 2)",
		"first(0, n, lambda k: a[k] == 1) < n",
		"same(y, fold_add(x[i] * x[j] for i in range(n) for j in range(i) if a[j] != 0))",
		"same(y / 2.0, fold_fma((x[i], y) for i in range(1, n)))",
	} {
		p := printer{}
		if got := p.text(formulaOf(t, text)); got != text || p.foreign {
			t.Errorf("%s is written as %s", text, got)
		}
	}
}

func TestARepeatedTermIsNamedWithItsVariables(t *testing.T) {
	const at = "first(a[i], a[i + 1], lambda k: a[k] == n)"
	page := sheet{}
	text, _ := page.fit(formulaOf(t, "all(0 <= a["+at+"] or "+at+" == n for i in range(n))"), 1)
	if text != "all(0 <= a[T1(i)] or T1(i) == n for i in range(n))" || page.named[0].line != "T1 = lambda i: "+at {
		t.Errorf("it is written as %s, with %+v", text, page.named)
	}
}

func TestAHugeTermIsOutlined(t *testing.T) {
	term, page := formulaOf(t, "n == "+strings.Join(slices.Repeat([]string{"a[n] * a[n + 1]"}, 400), " - ")), sheet{}
	if _, fits := page.fit(term, goalAbbreviations); fits {
		t.Fatal("it fits")
	}
	if text := page.outline(term); len(text) > lineWidth || !strings.HasPrefix(text, "n == ... - ") {
		t.Errorf("the outline is %s", text)
	}
}
