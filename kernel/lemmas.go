package kernel

import (
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/rules"
)

// reach is what a function calls, directly or not, and how deep those calls nest.
type reach struct {
	callees map[*lang.Func]bool
	height  int
}

func (v *Verifier) reachOf(f *lang.Func) *reach {
	if known, ok := v.callers.Load(f); ok {
		return known.(*reach)
	}
	r := &reach{callees: map[*lang.Func]bool{}}
	f.Body.Walk(func(c *lang.Cmd) {
		if c.Kind == lang.Call && !r.callees[c.Callee] {
			inner := v.reachOf(c.Callee)
			r.callees[c.Callee], r.height = true, max(r.height, inner.height+1)
			for callee := range inner.callees {
				r.callees[callee] = true
			}
		}
	})
	v.callers.Store(f, r)
	return r
}

// subjects are the functions that a spec runs once.
func subjects(spec *lang.Spec) []*lang.Func {
	var functions []*lang.Func
	for _, component := range spec.Components {
		if len(component.Levels) == 0 {
			functions = append(functions, component.Callee)
		}
	}
	return functions
}

func (v *Verifier) height(spec *lang.Spec) int {
	height := 0
	for _, f := range subjects(spec) {
		height = max(height, v.reachOf(f).height)
	}
	return height
}

// lemmasFor verifies the specs, in the file of spec or one that it imports,
// about functions that its subjects call. Such a spec must be about functions
// of less height, so that no two specs wait for each other, and idealise the machine alike.
func (v *Verifier) lemmasFor(spec *lang.Spec) []*Result {
	height := v.height(spec)
	if height == 0 || spec.Proof != "" {
		return nil
	}
	called := func(f *lang.Func) bool {
		return slices.ContainsFunc(subjects(spec), func(subject *lang.Func) bool { return v.reachOf(subject).callees[f] })
	}
	var lemmas []*Result
	for _, f := range spec.Pos.File.Closure() {
		for _, candidate := range f.Specs {
			if slices.Equal(candidate.Assumes(), spec.Assumes()) &&
				slices.ContainsFunc(subjects(candidate), called) && v.height(candidate) < height {
				if r := v.Verify(candidate); r.Theorem != nil && !candidate.ProvedInFull() {
					lemmas = append(lemmas, r)
				}
			}
		}
	}
	return lemmas
}

// cited verifies the lemmas that the hints of spec apply. The front end has refused any cycle among them.
func (v *Verifier) cited(spec *lang.Spec) (lemmas []*Result) {
	for _, use := range spec.Uses {
		if r := v.Verify(use.Lemma); r.Theorem != nil && !slices.Contains(lemmas, r) {
			lemmas = append(lemmas, r)
		}
	}
	return lemmas
}

// byHand lists the specs whose proofs by hand the theorem of r rests on.
func byHand(r *Result) (specs []*lang.Spec) {
	for _, used := range r.Uses {
		for _, spec := range used.ByHand {
			if !slices.Contains(specs, spec) {
				specs = append(specs, spec)
			}
		}
	}
	if r.Spec.Proof != "" {
		specs = append(specs, r.Spec)
	}
	return specs
}

func walk(theorem *rules.Theorem, visit func(*rules.Node)) {
	for _, root := range theorem.Roots() {
		root.Walk(visit)
	}
}

// applied is the lemmas that the derivation of theorem uses.
func applied(theorem *rules.Theorem, lemmas []*Result) []*Result {
	used := map[*rules.Theorem]bool{}
	walk(theorem, func(n *rules.Node) { used[rules.LemmaOf(n.Step)] = true })
	return slices.DeleteFunc(slices.Clone(lemmas), func(r *Result) bool { return !used[r.Theorem] })
}
