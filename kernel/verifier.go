// Package kernel is all that leads to a verdict: it loads source files, and
// proves or refutes their specs.
package kernel

import (
	"io/fs"
	"slices"
	"sync"

	"lgtm/kernel/internal/cmain"
	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/internal/search"
	"lgtm/kernel/internal/solver"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// Verifier loads and verifies files. It keeps what it has found, and is safe
// for concurrent use. No result depends on what else it has been asked.
type Verifier struct {
	loader  *front.Loader
	results sync.Map // from *lang.Spec to func() *Result
	callers sync.Map // from *lang.Func to *reach
}

// NewVerifier makes a verifier that has read nothing.
func NewVerifier() *Verifier { return &Verifier{loader: front.NewLoader()} }

// NewTolerantVerifier is NewVerifier for the sources of a project that release 0.1.0 exported.
// What that release accepted and CPython reads otherwise is a warning, and is translated as it was then.
func NewTolerantVerifier() *Verifier {
	v := NewVerifier()
	v.loader.Tolerant = true
	v.FailNegativeLiterals()
	return v
}

// FailNegativeLiterals has `a[-1]` be an index out of range, as in projects that were exported before it counted
// from the end. Call it before the first load.
func (v *Verifier) FailNegativeLiterals() { v.loader.NegativeLiteralsFail = true }

// Load reads a file and what its specs reach. The file is never nil; its Specs
// are those without errors.
func (v *Verifier) Load(path string) (*lang.File, []Error) {
	file, errs := v.loader.Load(path)
	return file, publicErrors(errs)
}

// SetPath names the folders in which imports are looked for after a file's own. Call it before the first load.
func (v *Verifier) SetPath(folders ...string) { v.loader.Path = folders }

// LoadModule is Load for a file with that Home and Module.
func (v *Verifier) LoadModule(home, module string) (*lang.File, []Error) {
	file, errs := v.loader.LoadModule(home, module)
	return file, publicErrors(errs)
}

// LoadFS is Load for a path in files.
func (v *Verifier) LoadFS(path string, files fs.FS) (*lang.File, []Error) {
	file, errs := v.loader.LoadSource(path, files)
	return file, publicErrors(errs)
}

func publicErrors(errs []front.Error) []Error {
	var public []Error
	for _, e := range errs {
		public = append(public, Error(e))
	}
	return public
}

// Verify gives the verdict on a spec, after those on the specs that might serve as its lemmas.
func (v *Verifier) Verify(spec *lang.Spec) *Result {
	once, _ := v.results.LoadOrStore(spec, sync.OnceValue(func() *Result { return v.verify(spec) }))
	return once.(func() *Result)()
}

const vacuitySteps = 200_000

func (v *Verifier) verify(spec *lang.Spec) *Result {
	samples := refute.Samples(spec, search.SampleCount)
	if found := refute.Breaks(spec, samples); found != nil {
		return refuted(spec, found)
	}
	claim, err := rules.NewClaim(spec)
	if err != nil {
		return &Result{Spec: spec, Verdict: Unknown, Open: &Obligation{Pos: spec.Pos, What: "The spec has no translation: " + err.Error() + "."}}
	}
	example, inhabited := refute.Example(spec)
	if !inhabited {
		// A requires that can fail to evaluate makes the spec false, not vacuous.
		if found := refute.Refute(spec, refute.Quick); found != nil {
			return refuted(spec, found)
		}
		if clash := contradiction(claim); clash != nil {
			return &Result{Spec: spec, Verdict: Vacuous, Clash: clash}
		}
	} else if len(samples) == 0 {
		samples = append(samples, example)
	}

	if spec.Proof != "" {
		if r := counterexample(spec); r != nil {
			return r
		}
	}
	lemmas := append(v.lemmasFor(spec), v.cited(spec)...)
	theorems := make([]*rules.Theorem, len(lemmas))
	for i, lemma := range lemmas {
		theorems[i] = lemma.Theorem
	}
	outcome := search.Prove(claim, theorems, samples)
	if outcome.Failure == nil {
		theorem, err := rules.Check(spec, outcome.Derivations)
		if err == nil {
			r := proved(spec, theorem, lemmas, example, inhabited)
			if inhabited {
				r.Warnings = narrowness(spec, append(samples, example))
			}
			return r
		}
		outcome.Failure = &search.Failure{Origin: rules.Origin{Pos: spec.Pos}, Reason: "the kernel refused the derivation that was found: " + err.Error()}
	}
	return unproved(claim, outcome)
}

func proved(spec *lang.Spec, theorem *rules.Theorem, lemmas []*Result, example []interp.Value, inhabited bool) *Result {
	r := &Result{Spec: spec, Verdict: Proved, Theorem: theorem, Rules: paperRules(theorem), Uses: applied(theorem, lemmas)}
	if r.ByHand = byHand(r); len(r.ByHand) > 0 {
		r.Verdict = Deferred
	}
	if inhabited {
		r.Example = append([]lang.Value{}, interp.LangArgs(spec.Params, example)...)
	} else {
		r.Warnings = append(r.Warnings, Error{spec.Pos, "no input was found that meets the precondition of " + spec.Name + ", so the theorem may say nothing", true})
	}
	return r
}

// contradiction finds requires lines that cannot all hold, of which none is superfluous.
func contradiction(claim *rules.Claim) []lang.Pos {
	refutation := func(lines []int) rules.Pure {
		var facts []*logic.Term
		for _, i := range lines {
			facts = append(facts, claim.Requires[i].Holds)
		}
		return rules.Pure{Proof: solver.Prove(facts, logic.False, vacuitySteps, solver.NewBudget(vacuitySteps))}
	}
	lines := make([]int, len(claim.Requires))
	for i := range lines {
		lines[i] = i
	}
	proof := refutation(lines)
	for i := len(lines) - 1; proof.Proof != nil && i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(lines), i, i+1)
		if shorter := refutation(fewer); shorter.Proof != nil {
			lines, proof = fewer, shorter
		}
	}
	if proof.Proof == nil || !search.RequiresAreDefined(claim) {
		return nil
	}
	clash, err := rules.CheckVacuous(claim, lines, proof)
	if err != nil {
		return nil
	}
	return clash
}

func refuted(spec *lang.Spec, found *refute.Counterexample) *Result {
	c := &Counterexample{
		Args: interp.LangArgs(spec.Params, found.Args), Pos: found.Failure.Pos, Reason: found.Failure.Reason,
		Phase: Phase(found.Phase), Component: found.Component, Index: found.Index, Steps: found.Steps,
		Endless: found.Failure.Cause == interp.Endless, Arbitrary: arbitraryContents(spec, found),
	}
	c.Main = (*Main)(cmain.For(spec, found.Args, found.Run))
	if !spec.Exact {
		twin := front.ExactTwin(spec)
		c.OnlyRounding = twin != nil && refute.OnlyRounding(twin, found)
	}
	if spec.Signature != nil {
		unfinished := func(shape lang.Shape) bool {
			return c.Phase != InEnsures && slices.ContainsFunc(spec.Copies, func(copied lang.Copy) bool { return shape.Reads(copied.Name) })
		}
		c.Results = shown(slices.DeleteFunc(slices.Clone(spec.Signature.Results), unfinished), found.Env)
		return &Result{Spec: spec, Verdict: Refuted, Counterexample: c}
	}
	for i, result := range found.Results {
		if component := spec.Components[i]; component.Name != "" {
			c.Results = append(c.Results, Named{component.Name, result.Lang(component.Callee.Result)})
		}
	}
	for _, copied := range spec.Copies {
		if final, ok := found.Env.Lookup(copied.Name); ok && c.Phase == InEnsures {
			c.Results = append(c.Results, Named{copied.Name, final.Lang(copied.Type)})
		}
	}
	return &Result{Spec: spec, Verdict: Refuted, Counterexample: c}
}
