package kernel_test

import (
	"crypto/sha256"
	"fmt"
	"io"
	"math/big"
	"path"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"lgtm/kernel"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
	"lgtm/kernel/rules/pure"
	"lgtm/kernel/variants"
)

// shared holds each verdict, so that the tests find it once.
var shared = kernel.NewVerifier()

// correct are the folders of case studies on lists whose specs hold.
var correct = []string{"table", "beyond", "outputs", "stages", "idioms", "exact"}

// varied are the case studies to disguise and mutate. The quick mode has a share of those on arrays.
func varied(t *testing.T) []string {
	studies := variants.Studies(t, correct...)
	for i, study := range variants.Studies(t, "arrays") {
		if (i+1)%variants.Size(4, 1) == 0 {
			studies = append(studies, study)
		}
	}
	return studies
}

// verify gives the verdict on the last spec of a case study, or nil if it does not load.
func verify(t *testing.T, verifier *kernel.Verifier, study string) *kernel.Result {
	t.Helper()
	file, errs := verifier.Load("../casestudies/" + study)
	if len(errs) > 0 || len(file.Specs) == 0 {
		t.Errorf("%s has %d specs and the errors %v", study, len(file.Specs), errs)
		return nil
	}
	return verifier.Verify(file.Specs[len(file.Specs)-1])
}

func forEachStudy(t *testing.T, check func(t *testing.T, study string, r *kernel.Result), folders ...string) {
	for _, study := range variants.Studies(t, folders...) {
		t.Run(study, func(t *testing.T) {
			t.Parallel()
			if r := verify(t, shared, study); r != nil {
				check(t, study, r)
			}
		})
	}
}

// row is a line of the paper's evaluation table.
type row struct {
	loop  string
	focus bool
	uses  string // the spec that Subst applies, if any
}

var paperTable = map[string]row{
	"table/sv_sum.py":       {"For", true, ""},
	"table/sv_dot.py":       {"For", true, ""},
	"table/spvspv.py":       {"While", true, ""},
	"table/coo_sum.py":      {"For", true, ""},
	"table/csr_sum.py":      {"For", false, "sv_sum_correct"},
	"table/csr_spmv.py":     {"For", false, "sv_dot_correct"},
	"table/csr_spmspv.py":   {"For", false, "spvspv_correct"},
	"table/ucsr_sum.py":     {"For", true, "sv_sum_correct"},
	"table/ucsr_spmv.py":    {"For", true, "sv_dot_correct"},
	"table/ucsr_spmspv.py":  {"For", true, "spvspv_correct"},
	"table/rl_sum.py":       {"For", false, ""},
	"table/rl_blend.py":     {"While", false, ""},
	"table/csr_spmv_f64.py": {"For", true, ""},
}

// faults lists how a result falls short of a proof with no hints and with an example.
func faults(study string, r *kernel.Result) []string {
	switch {
	case r.Verdict == kernel.Unknown:
		return []string{fmt.Sprintf("unknown: %v: %s %s", r.Open.Pos, r.Open.What, r.Open.Formula)}
	case r.Verdict != kernel.Proved:
		return []string{string(r.Verdict)}
	case r.Theorem.Claim().Spec != r.Spec:
		return []string{"the theorem is about another spec"}
	case len(r.Spec.Hints) > 0:
		return []string{"there are hints"}
	case len(r.Example) != len(r.Spec.Params) || len(r.Warnings) > 0:
		return []string{"no example meets the precondition"}
	}
	return nil
}

// faults lists how a proof departs from the row.
func (want row) faults(r *kernel.Result) []string {
	var found, uses []string
	expected := map[string]bool{"For": want.loop == "For", "While": want.loop == "While", "Subst": want.uses != ""}
	if want.focus {
		expected["Focus"], expected["Product"] = true, true
	}
	for rule, used := range expected {
		if slices.Contains(r.Rules, rule) != used {
			found = append(found, fmt.Sprintf("the rules are %v, but the use of %s should be %v", r.Rules, rule, used))
		}
	}
	for _, lemma := range r.Uses {
		uses = append(uses, lemma.Spec.Name)
	}
	if fmt.Sprint(uses) != "["+want.uses+"]" {
		found = append(found, fmt.Sprintf("the lemmas are %v, want [%s]", uses, want.uses))
	}
	return found
}

func TestCorrectKernelsAreProved(t *testing.T) {
	forEachStudy(t, func(t *testing.T, study string, r *kernel.Result) {
		if found := faults(study, r); found != nil {
			t.Fatal(found)
		}
		if outcome := rerun(t, study, r, r.Example); !outcome.OK {
			t.Errorf("on the example: %s", outcome.Text)
		}
	}, correct...)
}

func TestTableFollowsThePaper(t *testing.T) {
	if studies := variants.Studies(t, "table"); len(studies) != len(paperTable) {
		t.Errorf("the table has the files %v", studies)
	}
	forEachStudy(t, func(t *testing.T, study string, r *kernel.Result) {
		for _, fault := range paperTable[study].faults(r) {
			t.Error(fault)
		}
	}, "table")
}

func TestWrongKernelsAreRefuted(t *testing.T) {
	forEachStudy(t, func(t *testing.T, study string, r *kernel.Result) {
		if r.Verdict != kernel.Refuted || r.Theorem != nil {
			t.Fatalf("the verdict is %s", r.Verdict)
		}
		if outcome := rerun(t, study, r, r.Counterexample.Args); !strings.HasPrefix(outcome.Text, "fails") {
			t.Errorf("on the counterexample: %s", outcome.Text)
		}
	}, "wrong", "arrays/wrong")
}

func TestFalseSpecsAreNotProved(t *testing.T) {
	forEachStudy(t, func(t *testing.T, study string, r *kernel.Result) {
		switch {
		case r.Verdict == kernel.Proved || r.Theorem != nil:
			t.Error("proved")
		case (r.Verdict == kernel.Vacuous) != (path.Base(study) == "contradictory.py"):
			t.Errorf("the verdict is %s", r.Verdict)
		case r.Verdict == kernel.Vacuous && len(r.Clash) == 0:
			t.Error("no requires line is named")
		case r.Verdict == kernel.Unknown && (r.Open.Pos.Line == 0 || r.Open.What == "" || r.Open.Advice == ""):
			t.Errorf("the open obligation is %+v", r.Open)
		}
	}, "unproved")
}

func rerun(t *testing.T, study string, r *kernel.Result, args []lang.Value) kernel.Outcome {
	t.Helper()
	var texts []string
	for _, arg := range kernel.Arguments(r.Spec, args) {
		texts = append(texts, string(kernel.JSON(arg.Value)))
	}
	outcome, errs := kernel.Run("../casestudies/"+study, r.Spec.Name, texts)
	if len(errs) > 0 {
		t.Fatal(errs)
	}
	return outcome
}

// The second verifier is asked for everything at once, twice over and in the
// opposite order, so that it finds lemmas while it is asked for them.
func TestResultsDoNotDependOnOrderOrConcurrency(t *testing.T) {
	studies := variants.Studies(t, "table", "beyond", "outputs", "wrong")
	busy := kernel.NewVerifier()
	again := make([]*kernel.Result, 2*len(studies))
	var group sync.WaitGroup
	for i := range slices.Backward(again) {
		group.Add(1)
		go func() {
			defer group.Done()
			again[i] = verify(t, busy, studies[i/2])
		}()
	}
	group.Wait()
	distinct := map[string]bool{}
	for i, study := range studies {
		first := fingerprint(verify(t, shared, study))
		distinct[first] = true
		if first != fingerprint(again[2*i]) || again[2*i] != again[2*i+1] {
			t.Errorf("%s has two results", study)
		}
	}
	if len(distinct) != len(studies) {
		t.Errorf("%d case studies have only %d fingerprints", len(studies), len(distinct))
	}
}

// fingerprint hashes a verdict with its input and every step of its derivation.
func fingerprint(r *kernel.Result) string {
	if r == nil {
		return ""
	}
	h := sha256.New()
	describe(h, r.Verdict, r.Rules, r.Example)
	if c := r.Counterexample; c != nil {
		describe(h, c.Args, c.Reason, c.Pos.String())
	}
	if r.Theorem != nil {
		for _, root := range r.Theorem.Roots() {
			root.Walk(func(n *rules.Node) { describe(h, rules.Name(n.Step), n.Step, len(n.Premises)) })
		}
	}
	return string(h.Sum(nil))
}

// describe writes values out in full, with no addresses.
func describe(w io.Writer, values ...any) {
	for _, value := range values {
		v := reflect.ValueOf(value)
		switch value := value.(type) {
		case *logic.Term, *big.Int, *big.Rat:
			if !v.IsNil() {
				_, _ = fmt.Fprintln(w, value)
			}
		case *rules.Theorem:
			describe(w, value.Claim().Spec.Name)
		case *pure.Proof:
			describe(w, value.Step(), value.Formula(), value.At(), value.Name(), value.Law().Name(), value.Law().Args(),
				value.Hypotheses(), value.Weights(), value.Subproofs())
		default:
			switch v.Kind() {
			case reflect.Slice:
				describe(w, v.Len())
				for i := range v.Len() {
					describe(w, v.Index(i).Interface())
				}
			case reflect.Struct:
				for i := range v.NumField() {
					describe(w, v.Field(i).Interface())
				}
			default:
				_, _ = fmt.Fprintln(w, value)
			}
		}
	}
}
