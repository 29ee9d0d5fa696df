package coq

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lgtm/coqlib"
	"lgtm/export/internal/coqc"
	"lgtm/kernel"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

func moduleInTest(r *kernel.Result) string { return "Hand." + r.Spec.Name }

func certificateOf(t *testing.T, r *kernel.Result) string {
	t.Helper()
	module, err := Certificate(r, moduleInTest(r), moduleInTest)
	if err != nil {
		t.Fatal(err)
	}
	return string(module.Text)
}

// certificateBuilder has the library and the certificates of the results.
func certificateBuilder(t *testing.T, results []*kernel.Result) *coqc.Builder {
	t.Helper()
	tool, err := coqc.Find(t.Context(), "")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	builder, err := coqc.NewBuilder(t.Context(), tool, 2, func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(builder.Close)
	for _, file := range coqlib.Files() {
		builder.Add(coqc.Source{Module: coqlib.Name + "." + file.Module(), Text: file.Text})
	}
	for _, r := range results {
		builder.Add(coqc.Source{Module: moduleInTest(r), Text: certificateOf(t, r)})
	}
	return builder
}

// acceptCertificate fails with the lines before the one that coqc refuses.
func acceptCertificate(t *testing.T, builder *coqc.Builder, module, text string) {
	t.Helper()
	builder.Add(coqc.Source{Module: module, Text: text})
	if _, err := builder.Build(module); err != nil {
		lines := strings.Split(text, "\n")
		if place := regexp.MustCompile(`line (\d+)`).FindStringSubmatch(err.Error()); place != nil {
			line, _ := strconv.Atoi(place[1])
			line = min(line, len(lines))
			t.Log(strings.Join(lines[max(line-8, 0):line], "\n"))
		}
		t.Errorf("%s: %v", module, err)
	}
}

func TestCoqAcceptsEveryRule(t *testing.T) {
	verifier, results := kernel.NewVerifier(), provedByHand(t)
	for _, path := range []string{"../../../kernel/testdata/hints/lemmas.py", "testdata/by_hand.py"} {
		file, errs := verifier.Load(path)
		if len(errs) > 0 {
			t.Fatal(errs)
		}
		for _, spec := range file.Specs {
			results = append(results, verifier.Verify(spec))
		}
	}
	used := map[string]bool{}
	for _, r := range results {
		r.Theorem.Roots()[2].Walk(func(n *rules.Node) { used[rules.Name(n.Step)] = true })
	}
	for _, rule := range kernelRules(t) {
		if !used[rule] {
			t.Errorf("no derivation uses %s", rule)
		}
	}
	builder := certificateBuilder(t, results)
	addProofsByHand(t, builder, results)
	for _, r := range results {
		acceptCertificate(t, builder, moduleInTest(r), certificateOf(t, r))
	}
}

func addProofsByHand(t *testing.T, builder *coqc.Builder, results []*kernel.Result) {
	for _, r := range results {
		if r.Spec.Proof == "" {
			continue
		}
		goal, err := HandGoal(r.Spec)
		proof, unread := os.ReadFile("testdata/" + r.Spec.Proof)
		if err != nil || unread != nil {
			t.Fatal(err, unread)
		}
		builder.Add(coqc.Source{Module: GoalsPrefix + ".by_hand_" + r.Spec.Name, Text: string(goal)})
		builder.Add(coqc.Source{Module: HandModule(r.Spec), Text: string(proof)})
	}
}

func TestCoqAcceptsAwkwardNamesAndShapes(t *testing.T) {
	verifier := kernel.NewVerifier()
	file, errs := verifier.Load("testdata/awkward.py")
	if len(errs) > 0 || len(file.Specs) == 0 {
		t.Fatal(errs)
	}
	var results []*kernel.Result
	for _, spec := range file.Specs {
		r := verifier.Verify(spec)
		if r.Verdict != kernel.Proved {
			t.Fatalf("%s is %s", spec.Name, r.Verdict)
		}
		results = append(results, r)
	}
	builder := certificateBuilder(t, results)
	for _, r := range results {
		acceptCertificate(t, builder, moduleInTest(r), certificateOf(t, r))
	}
}

// kernelRules reads the names of the steps off the kernel's source, so that a new one cannot be overlooked.
func kernelRules(t *testing.T) (names []string) {
	t.Helper()
	const folder = "../../../kernel/rules/"
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		source, _ := os.ReadFile(folder + entry.Name())
		for _, match := range regexp.MustCompile(`(?m)^func \((?:\w+ )?([A-Z]\w*)\) apply\(`).FindAllSubmatch(source, -1) {
			names = append(names, string(match[1]))
		}
	}
	if len(names) < 20 {
		t.Fatalf("found only the rules %v", names)
	}
	return names
}

func TestEachRuleHasItsLemma(t *testing.T) {
	var library strings.Builder
	for _, file := range coqlib.Files() {
		library.WriteString(file.Text)
	}
	manual, err := os.ReadFile("../../../docs/logic.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, rule := range append(kernelRules(t), "Read", "ReadArr", "Len") {
		if !strings.Contains(library.String(), "Lemma "+rule+"_rule ") {
			t.Errorf("the library has no lemma %s_rule", rule)
		}
		if !bytes.Contains(manual, []byte("`"+rule+"_rule`")) {
			t.Errorf("docs/logic.md does not list %s_rule", rule)
		}
	}
}

func byName(results []*kernel.Result, name string) *kernel.Result {
	return results[slices.IndexFunc(results, func(r *kernel.Result) bool { return r.Spec.Name == name })]
}

func TestCoqRejectsTheProofOfAnAlteredProgram(t *testing.T) {
	results := provedByHand(t)
	builder := certificateBuilder(t, results)
	for _, c := range []struct{ spec, from, to string }{
		{"batches", `"i" < len("a")`, `"i" <= len("a")`},
		{"covering", `!"k" + 1`, `!"k" - 1`},
		{"substituting", `"t1" + 1`, `"t1" - 1`},
	} {
		text := certificateOf(t, byName(results, c.spec))
		if !strings.Contains(text, c.from) {
			t.Fatalf("%s has no %s:\n%s", c.spec, c.from, text)
		}
		builder.Add(coqc.Source{Module: "Altered." + c.spec, Text: strings.Replace(text, c.from, c.to, 1)})
		var rejection *coqc.Rejection
		if _, err := builder.Build("Altered." + c.spec); !errors.As(err, &rejection) || rejection.Module != "Altered."+c.spec {
			t.Errorf("%s with %s: got %v, want a rejection", c.spec, c.to, err)
		}
	}
}

func TestGoldenCertificate(t *testing.T) {
	const path = "testdata/batches.v"
	text := certificateOf(t, byName(provedByHand(t), "batches"))
	if again := certificateOf(t, byName(provedByHand(t), "batches")); again != text {
		t.Error("two exports of one spec differ")
	}
	if os.Getenv("LGTM_UPDATE") != "" {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if want, err := os.ReadFile(path); err != nil || string(want) != text {
		t.Errorf("the certificate differs from %s, which LGTM_UPDATE=1 rewrites (%v):\n%s", path, err, text)
	}
}

func TestCertificatesSearchForNothing(t *testing.T) {
	forbidden := regexp.MustCompile(`\b(e?auto|[dr]?tauto|firstorder|intuition|n[ir]a|easy|now|trivial|admit|Admitted|Axiom|Parameter)\b`)
	tactics := map[string]string{}
	definition := regexp.MustCompile(`(?ms)^(?:Ltac (\w+)|Tactic Notation "(\w+)").*?\.$`)
	for _, file := range coqlib.Files() {
		if file.Name == "Tactics.v" { // for people; no certificate loads it
			continue
		}
		for _, match := range definition.FindAllStringSubmatch(file.Text, -1) {
			tactics[match[1]+match[2]] += match[0] + "\n"
		}
	}
	comments, seen := regexp.MustCompile(`\(\*.*?\*\)|"[^"]*"`), map[string]bool{}
	var check func(name, text string)
	check = func(name, text string) {
		text = comments.ReplaceAllString(text, "")
		if word := forbidden.FindString(text); word != "" {
			t.Errorf("%s uses %s", name, word)
		}
		for _, word := range identifiers(text) {
			if tactics[word] != "" && !seen[word] {
				seen[word] = true
				check(word, tactics[word])
			}
		}
	}
	for _, r := range provedByHand(t) {
		check(r.Spec.Name, certificateOf(t, r))
	}
	if !seen["xfor"] || !seen["side_condition"] {
		t.Errorf("followed only the tactics %v", seen)
	}
}

// randomDetour is a structural step that leaves the goal as hard as it was, or nil.
func randomDetour(random *rand.Rand, g rules.Goal) rules.Step {
	lead, hasLead := g.Lead()
	switch choice := random.IntN(16); {
	case choice == 0:
		return rules.Focus{Yield: logic.True}
	case choice == 1 && g.Pending().Empty():
		return rules.SeqU{Yield: logic.True}
	case choice == 2 && (!hasLead || lead.Stage != rules.AtCall || lead.Callee.Name != "item"): // Reuse may follow
		fresh := logic.Var("spare"+strconv.Itoa(len(g.Symbols())), logic.Float)
		return rules.Conseq{Witnesses: []*logic.Term{logic.FloatNum(-0.5)}, Assertion: rules.Assertion{Vars: []logic.Symbol{fresh.Symbol()}}}
	case choice == 3 && hasLead && lead.Stage == rules.AtCommand:
		return rules.Frame{}
	}
	return nil
}

// corruptDerivation copies a derivation with the step at one node taken from another, or two premises exchanged.
func corruptDerivation(random *rand.Rand, root *rules.Derivation) *rules.Derivation {
	var nodes []*rules.Derivation
	var clone func(d *rules.Derivation) *rules.Derivation
	clone = func(d *rules.Derivation) *rules.Derivation {
		c := &rules.Derivation{Step: d.Step}
		nodes = append(nodes, c)
		for _, premise := range d.Premises {
			c.Premises = append(c.Premises, clone(premise))
		}
		return c
	}
	root = clone(root)
	victim, other := nodes[random.IntN(len(nodes))], nodes[random.IntN(len(nodes))]
	switch last := len(victim.Premises) - 1; {
	case random.IntN(3) == 0 && last > 0:
		victim.Premises[0], victim.Premises[last] = victim.Premises[last], victim.Premises[0]
	case random.IntN(2) == 0 && last >= 0:
		*victim = *victim.Premises[last]
	default:
		victim.Step = other.Step
	}
	return root
}

// Each derivation gains random structural steps, and then every random corruption that the kernel lets pass.
func TestWhatTheKernelAcceptsCoqAccepts(t *testing.T) {
	results := provedByHand(t)
	builder := certificateBuilder(t, results)
	refused := 0
	for seed := range scaled(1) * len(results) {
		random, r := rand.New(rand.NewPCG(uint64(seed), 1)), *results[seed%len(results)]
		p := planner{moves: planFor(r.Spec.Name, r.Uses), detour: func(g rules.Goal) rules.Step { return randomDetour(random, g) }}
		derivations, err := p.derivations(r.Spec)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if r.Theorem, err = rules.Check(r.Spec, derivations); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for range 60 {
			changed := []*rules.Derivation{derivations[0], derivations[1], corruptDerivation(random, derivations[2])}
			if theorem, err := rules.Check(r.Spec, changed); err == nil {
				derivations, r.Theorem = changed, theorem
			} else {
				refused++
			}
		}
		acceptCertificate(t, builder, "Random.seed"+strconv.Itoa(seed), certificateOf(t, &r))
	}
	if refused == 0 {
		t.Error("the kernel refused no corruption")
	}
}
