package coq

import (
	"fmt"
	"strings"
	"testing"

	"lgtm/kernel"
	"lgtm/kernel/lang"
	"lgtm/kernel/randprog"
)

// differentialSteps keeps the integers of random programs short enough for Coq.
const differentialSteps = 2000

// observer runs a program in Coq's evaluator, and shows its result and its arguments as plain data.
const observer = `
Inductive datum : Set :=
  DNone | DInt (n : Z) | DBool (b : bool) | DFloat (x : SpecFloat.spec_float) | DRat (x : QArith_base.Q)
  | DList (items : list datum) | DBad.
Inductive given : Set := Scalar (v : value) | Array (b : block).
Definition show (m : memory) (v : value) : datum :=
  match v with
  | VNone => DNone | VInt n => DInt n | VBool b => DBool b | VFloat x => DFloat (repr x)
  | VRat x => DRat (Qcanon.this x)
  | VLoc p =>
      match heap_of m p with
      | Some (Ints a) => DList (map DInt a)
      | Some (Floats a) => DList (map (fun x => DFloat (repr x)) a)
      | Some (Rats a) => DList (map (fun x => DRat (Qcanon.this x)) a)
      | _ => DBad
      end
  end.
Fixpoint load (inputs : list given) : list value * memory :=
  match inputs with
  | [] => ([], empty_memory)
  | Scalar v :: rest => let (vs, m) := load rest in (v :: vs, m)
  | Array b :: rest => let (vs, m) := load rest in (VLoc (memory_next m) :: vs, memory_write m (memory_next m) b)
  end.
Definition shown (inputs : list given) : list datum := let (vs, m) := load inputs in map (show m) vs.
Definition observe (f : func) (inputs : list given) : list datum :=
  let (vs, m) := load inputs in
  match run_func 100 f vs m with
  | Done (Returned v) m => map (show m) (v :: vs)
  | Stuck => []
  | _ => [DBad]
  end.
`

func givenValues(values []lang.Value) string {
	forms := map[lang.Type]string{
		lang.Int: "Scalar (VInt %s)", lang.Bool: "Scalar (VBool %s)", lang.Float: "Scalar (VFloat %s)",
		lang.IntList: "Array (Ints %s)", lang.FloatList: "Array (Floats %s)",
		lang.Rat: "Scalar (VRat %s)", lang.RatList: "Array (Rats %s)",
	}
	items := make([]string, len(values))
	for i, v := range values {
		if items[i] = "Scalar VNone"; v.Type != lang.None {
			items[i] = fmt.Sprintf(forms[v.Type], valueLiteral(v).Arg())
		}
	}
	return "[" + strings.Join(items, "; ") + "]"
}

// eachRandomSpec has coqc check what write gives for each seed, in modules of their own.
// Two seeds in five have exact floats, and every other one resizes lists.
func eachRandomSpec(t *testing.T, seeds int, prelude string, write func(spec *lang.Spec, inputs [][]lang.Value) string) {
	const perFile = 25
	builder := certificateBuilder(t, nil)
	for first := 0; first < seeds; first += perFile {
		text := prelude + "\nSet Default Timeout 60.\n" // so that a tactic that never ends fails the test
		for seed := first; seed < min(seeds, first+perFile); seed++ {
			generate := randprog.Generate
			if seed%5 >= 3 {
				generate = randprog.GenerateExact
			}
			program := generate(uint64(seed), 6)
			spec, err := program.Load()
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			if seed%2 == 1 {
				randprog.AddResizes(spec.Components[0].Callee, uint64(seed))
			}
			text += fmt.Sprintf("\nModule Seed%d.\n%s\nEnd Seed%[1]d.\n", seed, write(spec, program.Inputs))
		}
		acceptCertificate(t, builder, fmt.Sprintf("Differential.%s%d", t.Name(), first), text)
	}
}

// The interpreter's own tests hold it against CPython on the same programs.
func TestRandomProgramsAgreeWithCoq(t *testing.T) {
	failed := map[bool]int{}
	eachRandomSpec(t, scaled(40), Prelude(rationalsModule, "Evaluator").String()+observer, func(spec *lang.Spec, inputs [][]lang.Value) string {
		f, definitions := spec.Components[0].Callee, NewDefinitions()
		name := definitions.Func(f)
		text := definitions.Doc().String()
		for _, input := range inputs {
			outcome, ended := randprog.Run(f, input, differentialSteps)
			if !ended {
				continue
			}
			failed[outcome.Failed]++
			var expected []lang.Value
			if !outcome.Failed {
				expected = append([]lang.Value{outcome.Result}, outcome.Args...)
			}
			text += fmt.Sprintf("\nGoal observe %s %s = shown %s.\nProof. vm_compute. reflexivity. Qed.", name, givenValues(input), givenValues(expected))
		}
		return text
	})
	if failed[true] < 10 || failed[false] < 50 {
		t.Errorf("only %d runs failed and %d returned", failed[true], failed[false])
	}
}

// An exported statement that claimed less than its spec would survive an input that breaks the spec.
func TestBrokenRandomSpecsAreFalseInCoq(t *testing.T) {
	phases := map[kernel.Phase]int{}
	eachRandomSpec(t, scaled(25), Prelude(rationalsModule, WitnessModule).String(), func(spec *lang.Spec, inputs [][]lang.Value) string {
		var latest *kernel.Counterexample
		for _, input := range inputs {
			b, broken := randprog.Check(spec, input, differentialSteps)
			if broken && (latest == nil || latest.Phase != kernel.InEnsures) {
				latest = &kernel.Counterexample{Args: input, Pos: b.Pos, Phase: kernel.Phase(b.Phase), Component: b.Component, Index: b.Index, Steps: b.Steps}
			}
		}
		if latest == nil {
			return ""
		}
		phases[latest.Phase]++
		definitions := NewDefinitions(spec)
		if _, err := definitions.Statement(spec); err != nil {
			t.Fatal(err)
		}
		refutation := definitions.Refutation(spec, latest)
		return string(paragraphs(definitions.Doc(), refutation))
	})
	t.Log(phases)
	if phases[kernel.InEnsures] < 3 || phases[kernel.InRun] == 0 {
		t.Errorf("the specs broke in too few ways: %v", phases)
	}
}
