package infer

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/internal/sums"
	"lgtm/kernel/rules"
)

// loopsOf analyses the outermost loops of the first run of a case study's first spec.
func loopsOf(t *testing.T, study string, style Style) []*loop {
	t.Helper()
	file, errs := front.NewLoader().Load("../../../casestudies/" + study + ".py")
	if len(errs) > 0 {
		t.Fatal(errs)
	}
	spec := file.Specs[0]
	claim, err := rules.NewClaim(spec)
	if err != nil {
		t.Fatal(err)
	}
	blank := model.Blank()
	inputs := append(refute.Samples(spec, 30), refute.CoarseSamples(spec, 30)...)
	root := model.Context{Facts: rules.Holding(claim.Requires), Symbols: claim.Symbols(), Samples: Samples(blank, claim, inputs)}
	e := New(claim, sums.NewProver(10_000_000, blank), root, "")
	e.Begin(style, root)
	run := claim.Runs[0]
	return e.call(run.Component.Callee, run.Args, State{Context: root, Heap: run.Heap}, 0).merge(root).state.history.loops
}

func offered(l *loop) (facts []string) {
	for _, part := range l.PlanLoop(l.cmd, l.entry).Facts {
		if part.Guess != nil {
			facts = append(facts, part.Guesser+part.Guess.Guesser+": "+part.Term.String())
		}
	}
	return facts
}

func TestGuessersOfferWhatAPersonWouldWrite(t *testing.T) {
	for _, c := range []struct {
		study string
		loop  int
		facts []string
	}{
		{"outputs/dense_to_csr", 0, []string{
			"last-items: op1[i] == used", "growth: used <= i * n", "admitted: all(ov1[p] != 0 for p in range(0, used))",
		}},
		{"outputs/drop_zeros", 0, []string{"frames: all(op1[c] == ptr[c] for c in range(i + 1, len(ptr)))"}},
		{"outputs/merge_add_sparse", 0, []string{
			"growth: used1 <= p + q", "frontiers: not (q < len(yi)) or all(zi1[p] < yi[q] for p in range(0, used1))",
			"weakened: all(sum(zv1[k] if zi1[k] == i else 0 for k in range(0, used1)) == sum(xv[k] if xi[k] == i else 0 for k in range(0, p))" +
				" + sum(yv[k] if yi[k] == i else 0 for k in range(0, q)) for i in range(0, n))",
		}},
		{"outputs/marker_spgemm", 0, []string{"extents: all(seen[p] < i + 1 for p in range(0, w))"}},
		{"outputs/run_length_encode", 0, []string{"last-items: not (0 < runs1 and i < len(x)) or val1[runs1 - 1] != x[i]"}},
		{"stages/csr_to_csc", 0, []string{"histogram: sum(cursor[c] for c in range(0, n)) == k"}},
		{"stages/prefix_sum_twice", 0, []string{"weakened: all(out1[i] == sum(x[k1] for k1 in range(0, i)) for i in range(0, k + 1))"}},
		{"stages/round_trip", 0, []string{"weakened: zeros == i - sum(gap1[k] + 1 for k in range(0, count1))"}},
	} {
		facts := offered(loopsOf(t, c.study, Style{Loose: true})[c.loop])
		for _, fact := range c.facts {
			if !slices.Contains(facts, fact) {
				t.Errorf("%s is not offered %s, but:\n%s", c.study, fact, strings.Join(facts, "\n"))
			}
		}
	}
}

func TestABannedFactGivesWayToAWeakerOne(t *testing.T) {
	l := loopsOf(t, "outputs/run_length_encode", Style{Loose: true})[0]
	const strong, weak = "pos1[runs1] == i", "pos1[runs1] <= i"
	has := func(text string) bool {
		return slices.ContainsFunc(offered(l), func(fact string) bool { return strings.HasSuffix(fact, ": "+text) })
	}
	if !has(strong) || has(weak) {
		t.Fatalf("at first:\n%s", strings.Join(offered(l), "\n"))
	}
	for _, part := range l.PlanLoop(l.cmd, l.entry).Facts {
		if part.Term.String() == strong && (!l.Ban(*part.Guess, true) || l.Ban(*part.Guess, true)) {
			t.Error("only the first ban is news")
		}
	}
	if has(strong) {
		t.Errorf("after the ban:\n%s", strings.Join(offered(l), "\n"))
	}
}

// portrait shows all that a guesser could change of a loop.
func portrait(l *loop) string {
	text := fmt.Sprint(l.k, l.lo, l.hi, l.going, l.body.conditions(), l.head.Facts, len(l.head.Samples), l.passedTests, l.banned, l.Needs)
	for _, v := range l.variables {
		text += fmt.Sprint(v.hinted, v.initial, v.current, v.next, v.closed, v.beside, v.step)
	}
	for _, s := range l.inside.stores {
		text += fmt.Sprint(s.position, s.value, s.facts)
	}
	return text
}

func (g guesser) candidates(l *loop) (count int) {
	switch {
	case g.rewrites != nil:
		return len(g.rewrites(l))
	case g.counters != nil:
		return len(g.counters(l))
	case g.sweeps != nil && l.hi == nil:
		return len(g.sweeps(l))
	case g.measures != nil:
		return len(g.measures(l))
	case g.facts != nil:
		p := &proposer{loop: l, cursors: where(l.open(), (*variable).isCursor)}
		g.facts(p)
		return len(p.proposals)
	}
	for _, v := range l.open() {
		if g.forms != nil && l.hi != nil {
			count += len(g.forms(l, v))
		} else if g.equations != nil && l.hi != nil && v.isArray() {
			count += len(g.equations(l, v))
		}
	}
	return count
}

func TestNoGuesserChangesTheLoop(t *testing.T) {
	total := 0
	for _, study := range []string{"table/spvspv", "table/csr_spmv", "outputs/counting_transpose", "outputs/marker_spgemm", "outputs/merge_add_sparse"} {
		for _, analysed := range loopsOf(t, study, Style{Loose: true}) {
			l := analysed.loosened()
			before := portrait(l)
			for _, g := range guessers() {
				count := g.candidates(l)
				if total += count; portrait(l) != before || g.candidates(l) != count {
					t.Fatalf("%s has changed the loop at %v", g.name, l.cmd.Pos)
				}
			}
		}
	}
	if total < 500 {
		t.Errorf("there were only %d candidates", total)
	}
}

func TestOnlyAStuckRunIsSurvived(t *testing.T) {
	unlessStuck(func() { panic(Stuck{}) })
	defer func() {
		if recover() != "a bug" {
			t.Error("the panic was swallowed")
		}
	}()
	unlessStuck(func() { panic("a bug") })
}
