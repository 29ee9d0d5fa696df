package main

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestExplainShowsTheIdeasAndFoldsTheRest(t *testing.T) {
	u := newUser(t)
	u.copyStudies("table")
	folded := u.lgtm("explain", "table/ucsr_spmspv.py", "--spec", "ucsr_spmspv_correct").expect(0,
		"⟨3, j⟩: sv_get(x_ind, x_val, 0, len(x_ind), j) for 0 ≤ j < n",
		"For  for r in range(len(idx)):  (ucsr_spmspv.py:13)",
		"batch    {⟨2, i, j⟩ | 0 ≤ i < m, 0 ≤ j < n, i = idx[r]}",
		"Focus  ", "lemma    spvspv_correct(", "↦ ⟨2, idx[r], ", "routine steps")
	unfolded := u.lgtm("explain", "table/ucsr_spmspv.py", "--unfold").expect(0, "Malloc  ans = [0] * m")
	if strings.Contains(folded.out, "Malloc  ") || strings.Contains(unfolded.out, "routine step") {
		t.Errorf("folded:\n%s\nunfolded:\n%s", folded.out, unfolded.out)
	}
}

func TestExplainShowsStagesAndLemmasOnLists(t *testing.T) {
	u := newUser(t)
	testdata := filepath.Join(checkout, "export/internal/coq/testdata")
	u.lgtm("explain", filepath.Join(testdata, "stages.py"), "--spec", "accessor_reads_an_output").expect(0,
		"{ T2 }\nT2 ", "⟨3, i⟩: sv_get(ind, out, 0, len(ind), i) for 0 ≤ i < n", "NextStage  ", "yield    len(out) = len(val)")
	u.lgtm("explain", filepath.Join(testdata, "lemmas.py"), "--spec", "on_scratch_lists").expect(0,
		"Snapshot  twice_given is what twice holds here", "lemma    lemma_scale(twice_left, 3, result_given)", "leaves   result_left")
}

func TestExplainSpecsThatAreNotProved(t *testing.T) {
	u := newUser(t)
	u.write("climbs.py", strings.Replace(right, "    return n + n", "    k = n\n    while k > 0:\n        k += 1\n    return k", 1))
	u.lgtm("explain", "climbs.py").expect(1, "unknown", "Open  not proved")
	u.write("two.py", right+wrong[strings.Index(wrong, "@spec"):])
	u.lgtm("explain", "two.py").expect(2, "doubles, triples")
	u.lgtm("explain", "two.py", "--spec", "triples").expect(1, "refuted")
}

var hintLine = regexp.MustCompile(`(?m)^    (# weaker[^:]*: )?(invariant|measure|batch)\(.*\n`)

func TestExplainedHintsCanBePastedIntoTheSpec(t *testing.T) {
	u := newUser(t)
	u.copyStudies("table")
	u.write("table/strided.py", header+`
def count(n: int) -> int:
    s = 0
    for k in range(2 * n, 0, -2):
        s += 1
    return s

@spec
def counts(n: int) -> None:
    requires(n >= 0)
    s = count(n)
    ensures(s == n)
`)
	files, _ := filepath.Glob(u.path("table/*.py"))
	for _, file := range files {
		name := "table/" + filepath.Base(file)
		hints := strings.Join(hintLine.FindAllString(u.lgtm("explain", name).expect(0).out, -1), "")
		if !strings.Contains(hints, "invariant(") {
			t.Errorf("%s: no invariant in %q", name, hints)
		}
		source := strings.Replace(u.read(name), "from lgtm import ", "from lgtm import batch, first, invariant, measure, ", 1)
		u.write("table/hinted.py", source+hints)
		if o := u.lgtm("verify", "table/hinted.py"); o.status != 0 || o.err != "" || !strings.Contains(o.out, "of hints") {
			t.Errorf("%s with\n%s%s%s", name, hints, o.out, o.err)
		}
		if comment := regexp.MustCompile(`# weaker[^:]*: `); comment.MatchString(hints) {
			u.write("table/hinted.py", source+comment.ReplaceAllString(hints, ""))
			if o := u.lgtm("verify", "table/hinted.py"); o.err != "" {
				t.Errorf("%s: the hints in comments are not valid:\n%s", name, o.err)
			}
		}
	}
}

func TestExplainKeepsUsersTextAsText(t *testing.T) {
	u := newUser(t)
	u.copyStudies("table")
	const name = `table/<b>&{50%}_#$~^\x.py`
	long := "数_α" + strings.Repeat("verylong", 30)
	u.write(name, strings.ReplaceAll(u.read("table/sv_sum.py"), "val", long)+"# </li><script>alert(1)</script> \\end{document}\n")
	page := u.lgtm("explain", name, "--format", "html").expect(0, "&lt;script&gt;alert(1)", "&lt;b&gt;&amp;{50%}", "<details").out
	if strings.Count(page, "<script") != 1 || regexp.MustCompile(`src=|href="[^#]|url\(|@import`).MatchString(page) {
		t.Errorf("the page is not self-contained:\n%s", page)
	}
	u.typeset(u.lgtm("explain", name, "--format", "latex").expect(0).out)
	u.typeset(u.lgtm("explain", "table/ucsr_spmspv.py", "--format", "latex").expect(0).out)
	u.typeset(u.lgtm("explain", "table/rl_blend.py", "--format", "latex", "--unfold").expect(0).out)
}
