package rules_test

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"maps"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lgtm/kernel/logic"
	"lgtm/kernel/puretest"
	"lgtm/kernel/rules"
	"lgtm/kernel/rules/pure"
)

// TestRules also checks itself against the source of the kernel: a rule that no
// scenario applies, or a side condition that no mistake breaks, makes it fail.
func TestRules(t *testing.T) {
	_, missing := rules.Apply(rules.Goal{}, nil)
	used, refusals, skipped := map[string]bool{}, []string{missing.Error()}, 0
	for _, s := range slices.Concat(
		lockstepScenarios(), claimScenarios(), structuralScenarios(), familyScenarios(), loopScenarios(), substScenarios(),
		stageScenarios(), lemmaScenarios(), citeScenarios(), byHandScenarios(), resizeScenarios(),
	) {
		skipped += len(s.errors)
		t.Run(s.name, func(t *testing.T) {
			right := s.proof.follow(t)
			right.theorem(t)
			maps.Copy(used, right.used)
			for _, m := range s.errors {
				t.Run(m.name, func(t *testing.T) {
					skipped--
					refusals = append(refusals, fmt.Sprint(m.check(t, s.proof).refusal))
				})
			}
		})
	}
	if skipped > 0 {
		return
	}
	steps, conditions := readKernel(t)
	for _, step := range steps {
		if !used[step] {
			t.Errorf("no scenario applies %s", step)
		}
	}
	for _, format := range conditions {
		message := regexp.MustCompile("^" + regexp.MustCompile("%[sdqv]").ReplaceAllString(regexp.QuoteMeta(format), ".+") + "$")
		if !slices.ContainsFunc(refusals, message.MatchString) {
			t.Errorf("no mistake is refused with %q", format)
		}
	}
}

// readKernel lists the types that are steps, and the message of each side condition.
func readKernel(t *testing.T) (steps, conditions []string) {
	pkg, err := build.ImportDir(".", 0)
	must(t, err)
	for _, name := range pkg.GoFiles {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		must(t, err)
		for node := range ast.Preorder(file) {
			if f, ok := node.(*ast.FuncDecl); ok && f.Name.Name == "apply" {
				steps = append(steps, fmt.Sprint(f.Recv.List[0].Type))
			} else if call, ok := node.(*ast.CallExpr); ok && fmt.Sprint(call.Fun) == "require" {
				format, err := strconv.Unquote(call.Args[1].(*ast.BasicLit).Value)
				must(t, err)
				conditions = append(conditions, format)
			}
		}
	}
	if len(steps) == 0 || len(conditions) == 0 {
		t.Fatal("the kernel's source was not understood")
	}
	return steps, conditions
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestKernelImportsOnlyTrustedCode(t *testing.T) {
	trusted := []string{"lgtm/kernel/rules", "lgtm/kernel/rules/pure", "lgtm/kernel/logic", "lgtm/kernel/lang"}
	for _, path := range trusted {
		pkg, err := build.ImportDir(filepath.Join("..", strings.TrimPrefix(path, "lgtm/kernel/")), 0)
		must(t, err)
		for _, imported := range pkg.Imports {
			root, _, _ := strings.Cut(imported, "/")
			standard := root != "lgtm" && !strings.Contains(root, ".") && root != "unsafe"
			if !standard && !slices.Contains(trusted, imported) {
				t.Errorf("%s imports %s", path, imported)
			}
		}
	}
}

func TestZeroValuesAreRefused(t *testing.T) {
	right := forProof().follow(t)
	goal := right.theorem(t).Roots()[0].Goal
	for name, step := range map[string]rules.Step{"nil": nil, "nil pointer": (*rules.Absurd)(nil), "zero Pure": rules.Pure{}, "zero Proof": rules.Pure{Proof: &pure.Proof{}}} {
		if _, err := rules.Apply(goal, step); err == nil {
			t.Errorf("the step %s is accepted", name)
		}
	}
	for _, step := range []rules.Step{rules.Absurd{}, rules.Conseq{}, rules.Pure{Proof: pure.Assumption()}} {
		if _, err := rules.Apply(rules.Goal{}, step); err == nil {
			t.Errorf("%s applies to the zero Goal", rules.Name(step))
		}
	}
	if theorem, err := rules.Check(nil, right.derivations); err == nil || theorem != nil {
		t.Error("no spec is proved")
	}
}

func TestIncompleteDerivationsAreRefused(t *testing.T) {
	right := whileProof().follow(t)
	nodes := 0
	var damage func(list *[]*rules.Derivation)
	damage = func(list *[]*rules.Derivation) {
		whole := *list
		damaged := [][]*rules.Derivation{append(slices.Clone(whole), right.derivations[0])}
		for i, d := range whole {
			nodes++
			for _, instead := range [][]*rules.Derivation{nil, {nil}, {{Premises: d.Premises}}} {
				damaged = append(damaged, slices.Concat(whole[:i], instead, whole[i+1:]))
			}
			damage(&d.Premises)
		}
		for _, *list = range damaged {
			if theorem, err := rules.Check(right.spec, right.derivations); err == nil || theorem != nil {
				t.Fatalf("%d derivations pass for %d", len(*list), len(whole))
			}
		}
		*list = whole
	}
	damage(&right.derivations)
	for _, root := range right.theorem(t).Roots() {
		root.Walk(func(*rules.Node) { nodes-- })
	}
	if nodes != 0 {
		t.Errorf("the theorem and its derivation differ by %d nodes", nodes)
	}
}

func TestCheckVacuous(t *testing.T) {
	claim, err := rules.NewClaim(load(t, strings.Replace(program("r == 0", "return 0"), "    r =", "    requires(True)\n    requires(i < 0)\n    r =", 1))[0])
	must(t, err)
	clash := rules.Pure{Proof: puretest.Prove(rules.Holding(claim.Requires), logic.False)}
	places, err := rules.CheckVacuous(claim, []int{0, 2}, clash)
	if err != nil || len(places) != 2 || !strings.Contains(places[1].Text(), "i < 0") {
		t.Errorf("the clash is at %v: %v", places, err)
	}
	for _, lines := range [][]int{nil, {0, 1}, {2}, {0, 2, 3}, {-1}} {
		if _, err := rules.CheckVacuous(claim, lines, clash); err == nil {
			t.Errorf("the lines %v clash", lines)
		}
	}
}

// Each step is applied again and then wiped, and so is each slice that its
// premises give out. The rest of the derivation must not notice.
func TestGoalsShareNoSlices(t *testing.T) {
	for name, p := range map[string]proof{
		"For": forProof(), "While": whileProof(), "Subst": substProof(), "UseLemma": writingProof(), "NextStage": stagesProof(),
		"SeqU1": joiningBy(move{"if n", rules.SeqU1{Mid: natural()}}, establish("n"), establish("0")),
	} {
		t.Run(name, func(t *testing.T) {
			for _, root := range p.follow(t).theorem(t).Roots() {
				replayWiping(t, root.Goal, root)
			}
		})
	}
}

func replayWiping(t *testing.T, g rules.Goal, n *rules.Node) {
	before := describe(n.Goal)
	lead, _ := g.Lead()
	for _, spent := range g.Spent() {
		clear(spent)
	}
	clear(g.Symbols())
	clear(g.Facts())
	clear(g.Pending())
	clear(lead.Args)
	clear(lead.Index)
	lead.Heap.Set(0, rules.Chunk{})
	if after := describe(g); after != before {
		t.Fatalf("the goal\n%s\nhas become\n%s", before, after)
	}
	step, wipe := wipeable(n.Step)
	premises, err := rules.Apply(g, step)
	must(t, err)
	wipe()
	for i, premise := range premises {
		replayWiping(t, premise, n.Premises[i])
	}
}

func describe(g rules.Goal) string {
	lead, _ := g.Lead()
	return fmt.Sprint(g.Symbols(), g.Facts(), g.Pending(), g.Post(), g.Spent(), lead.Args, lead.Index, lead.Heap.At(0))
}

// wipeable copies a step with the slices in it, and gives a function that zeroes them.
func wipeable(step rules.Step) (rules.Step, func()) {
	var slicesInIt []reflect.Value
	var detach func(reflect.Value)
	detach = func(v reflect.Value) {
		switch v.Kind() {
		case reflect.Struct:
			for i := range v.NumField() {
				detach(v.Field(i))
			}
		case reflect.Slice:
			own := reflect.AppendSlice(reflect.Zero(v.Type()), v)
			v.Set(own)
			slicesInIt = append(slicesInIt, own)
			for i := range own.Len() {
				detach(own.Index(i))
			}
		}
	}
	copied := reflect.New(reflect.TypeOf(step)).Elem()
	copied.Set(reflect.ValueOf(step))
	detach(copied)
	return copied.Interface().(rules.Step), func() {
		for _, s := range slicesInIt {
			s.Clear()
		}
	}
}
