package main

import (
	"fmt"
	"strings"
	"testing"
)

// thirds is true with exact floats only.
const thirds = header + `
TENTH = 0.1

def third(x: float, n: int) -> float:
    s = 0.0
    for k in range(n):
        s += x * (1 / 3)
    return s + (TENTH * 3 - TENTH - 0.1 - TENTH)

@spec(floats="exact")
def thirds(x: float, n: int) -> None:
    requires(n >= 0)
    r = third(x, n)
    ensures(3 * r == float(n) * x)
`

var roundedThirds = strings.Replace(thirds, `(floats="exact")`, "", 1)

func TestEachVerdictSaysExactFloats(t *testing.T) {
	u := newUser(t)
	u.write("k.py", thirds)
	u.write("wrong.py", strings.Replace(thirds, "3 * r", "r", 1))
	u.write("plain.py", right)
	u.lgtm("verify", "k.py", "wrong.py").expect(1, "proved   thirds (k.py:12; exact floats", "refuted  thirds (wrong.py:12; exact floats")
	o := u.lgtm("verify", "--json", "k.py", "plain.py").expect(0, `"assumes": []`)
	if got := fmt.Sprintf("%q", o.report().Results[0].Assumes); got != `["exact floats"]` {
		t.Errorf("the JSON assumes %s", got)
	}
	for _, format := range []string{"text", "latex", "html"} {
		u.lgtm("explain", "k.py", "--format", format).expect(0, "proved, with exact floats")
	}
	u.lgtm("export", "k.py", "-o", "out").expect(0)
	u.lgtm("export", "plain.py", "-o", "plain").expect(0)
	for file, phrase := range map[string]string{"manifest.toml": `assumes = ["exact floats"]`, "README.md": "| proved, with exact floats |"} {
		if !strings.Contains(u.read("out/"+file), phrase) || strings.Contains(u.read("plain/"+file), "exact floats") {
			t.Errorf("%s is\n%s\nand for integers\n%s", file, u.read("out/"+file), u.read("plain/"+file))
		}
	}
}

func TestRecheckHoldsTheManifestToExactFloats(t *testing.T) {
	need(t, "coqc")
	u := newUser(t)
	u.write("k.py", thirds)
	u.lgtm("export", "k.py", "-o", "out").expect(0)
	u.lgtm("recheck", "out").expect(0, "proved   thirds (sources/k.py; exact floats)")
	u.replace("out/manifest.toml", "assumes = [\"exact floats\"]\n", "")
	u.lgtm("recheck", "out").expect(1, "statement does not match its source", `the spec assumes ["exact floats"]`)
	u.forge("sources/k.py", `(floats="exact")`, "")
	u.lgtm("recheck", "out").expect(1, "do not say that thirds")
}

func TestRefutationByRoundingPointsToExactFloats(t *testing.T) {
	u := newUser(t)
	u.write("rounds.py", roundedThirds)
	u.write("wrong.py", strings.Replace(roundedThirds, "3 * r", "1 + 3 * r", 1))
	u.lgtm("verify", "rounds.py").expect(1, `write @spec(floats="exact")`)
	for _, r := range u.lgtm("verify", "--json", "rounds.py", "wrong.py").expect(1).report().Results {
		if r.Verdict != "refuted" || (r.Counterexample.Advice != "") != (r.File == "rounds.py") {
			t.Errorf("%s is %s, with the advice %q", r.File, r.Verdict, r.Counterexample.Advice)
		}
	}
}

func TestExactSpecsRunOnFractions(t *testing.T) {
	u := newUser(t)
	u.write("k.py", thirds)
	u.write("rounds.py", roundedThirds)
	u.write("wrong.py", strings.Replace(thirds, "3 * r", "r", 1))
	u.lgtm("run", "k.py", "thirds", `"-2/7"`, "5").expect(0, "holds")
	u.lgtm("run", "wrong.py", "thirds", "0.1", "1").expect(1, "r is 1/30, but float(n) * x is 1/10")
	for _, bad := range []string{`"inf"`, `"1/0"`, `"1e99999"`, "[1]"} {
		u.lgtm("run", "k.py", "thirds", bad, "5").expect(2, `argument x: expected an exact float such as 1.5 or "1/3"`)
	}
	u.lgtm("python", "-o", ".").expect(0)
	u.lgtm("verify", "k.py").expect(0)
	python := need(t, "python3")
	u.run(python, "-c", "import k, fractions; k.thirds(0.7, 5); k.thirds(n=2, x=fractions.Fraction(1, 7)); k.thirds(0, 0)").expect(0)
	for _, module := range []string{"rounds", "wrong"} {
		u.run(python, "-c", "from "+module+" import thirds; thirds(0.7, 5)").expect(1, "postcondition is false", `.py", line 15`)
	}
}

func TestLemmasServeSpecsWithTheSameFloats(t *testing.T) {
	u := newUser(t)
	const exact = `@spec(floats="exact")`
	for _, c := range []struct{ lemma, user, uses string }{
		{exact, exact, "[doubles]"}, {"@spec", exact, "[]"}, {exact, "@spec", "[]"},
	} {
		u.write("k.py", strings.Replace(right, "@spec", c.lemma, 1)+`
def outer(n: int) -> int:
    return twice(n) + 1

`+c.user+`
def odd(n: int) -> None:
    requires(n > 0)
    r = outer(n)
    ensures(r == 2 * n + 1)
`)
		if uses := u.lgtm("verify", "--json", "k.py").expect(0).report().Results[1].Uses; fmt.Sprint(uses) != c.uses {
			t.Errorf("%s uses %v of %s", c.user, uses, c.lemma)
		}
	}
}
