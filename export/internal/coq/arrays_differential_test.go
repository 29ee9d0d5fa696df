package coq

import (
	"fmt"
	"testing"

	"lgtm/kernel/lang"
	"lgtm/kernel/randarrays"
	"lgtm/kernel/randprog"
)

// The tests of randarrays hold the interpreter against NumPy on such programs.
func TestRandomArrayProgramsAgreeWithCoq(t *testing.T) {
	const perFile = 10
	builder, failed := certificateBuilder(t, nil), map[bool]int{}
	for first := 0; first < scaled(perFile); first += perFile {
		text := Prelude(rationalsModule, "Evaluator").String() + observer
		for seed := first; seed < first+perFile; seed++ {
			p, err := randarrays.Generate(uint64(seed), randarrays.Mode{Varying: seed%2 == 1, Exact: seed%5 == 4, Compiled: seed%5 == 2}, 8)
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			f, definitions := p.Spec.Components[0].Callee, NewDefinitions()
			name := definitions.Func(f)
			text += fmt.Sprintf("\nModule Seed%d.\n%s", seed, definitions.Doc())
			for _, input := range p.Inputs {
				args := p.CoreArguments(input)
				outcome, ended := randprog.Run(f, args, 100*differentialSteps)
				if !ended {
					t.Fatalf("seed %d does not end on %v", seed, input)
				}
				failed[outcome.Failed]++
				var expected []lang.Value
				if !outcome.Failed {
					expected = append([]lang.Value{outcome.Result}, outcome.Args...)
				}
				text += fmt.Sprintf("\nGoal observe %s %s = shown %s.\nProof. vm_compute. reflexivity. Qed.", name, givenValues(args), givenValues(expected))
			}
			text += fmt.Sprintf("\nEnd Seed%d.\n", seed)
		}
		acceptCertificate(t, builder, fmt.Sprintf("Differential.Arrays%d", first), text)
	}
	if t.Log(failed); failed[true] < 5 || failed[false] < 30 {
		t.Errorf("only %d runs failed and %d returned", failed[true], failed[false])
	}
}

// The checker takes a list to keep its length where MayResize says so, and Coq where func_spares does.
func TestMayResizeAgreesWithCoq(t *testing.T) {
	answers := map[bool]int{}
	text := Prelude(rationalsModule, "Lengths").String()
	for seed := range uint64(scaled(12)) {
		spec, err := randprog.Generate(seed, 0).Load()
		if err != nil {
			t.Fatal(err)
		}
		randprog.AddResizes(spec.Components[0].Callee, seed)
		if seed%3 == 0 { // these have outlets, and lists in cells
			p, err := randarrays.Generate(seed, randarrays.Mode{Varying: true}, 8)
			if err != nil {
				t.Fatal(err)
			}
			spec = p.Spec
		}
		definitions, goals := NewDefinitions(), ""
		var ask func(f *lang.Func)
		ask = func(f *lang.Func) {
			for i := range f.Params {
				answers[f.MayResize(i)]++
				goals += fmt.Sprintf("\nGoal func_spares %s (map (Nat.eqb %d) (seq 0 %d)) = %t.\nProof. vm_compute. reflexivity. Qed.",
					definitions.Func(f), i, len(f.Params), !f.MayResize(i))
			}
			f.Body.Walk(func(c *lang.Cmd) {
				if c.Kind == lang.Call {
					ask(c.Callee)
				}
			})
		}
		ask(spec.Components[0].Callee)
		text += fmt.Sprintf("\nModule Seed%d.\n%s%s\nEnd Seed%[1]d.\n", seed, definitions.Doc(), goals)
	}
	acceptCertificate(t, certificateBuilder(t, nil), "Differential.MayResize", text)
	if answers[true] < 20 || answers[false] < 20 {
		t.Errorf("the answers are too much alike: %v", answers)
	}
}
