package rules

import (
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// Subst applies a proved spec at a call. The lemma's component Lead becomes the
// call, and each of its other components is re-indexed onto a family of the goal.
//
// Its premises are: the arguments agree, the lemma's precondition holds and
// each image is in range; for each image, that run returns what the lemma's run
// returns; and the rest, with the lemma's postcondition and without those runs.
type Subst struct {
	Lemma  *Theorem
	Args   []Value // for the lemma's parameters; lists are distinct parameters of the goal
	Lead   int
	Result string  // names what the call returns
	Images []Image // for the lemma's other components, in order
}

// Image maps the runs of a lemma's component to runs of the goal's family Run.
type Image struct {
	Run     int
	Forth   []*logic.Term // φ: each index of Run, as a function of the component's indices
	Back    []*logic.Term // each index of the component, as a function of Run's; says which runs φ reaches
	Indices []string      // name the component's indices in the premise
	Result  string        // names what the component's run returns there
}

// knownCall is the hypothesis that a call returns result.
type knownCall struct {
	callee *lang.Func
	args   []Value
	result *logic.Term
}

func applyEach(functions, at []*logic.Term) []*logic.Term {
	return mapped(functions, func(f *logic.Term) *logic.Term { return logic.Apply(f, at...) })
}

func (s Subst) apply(g Goal) []Goal {
	l := g.at(AtCall)
	spec := s.Lemma.asLemma(s.Lead, s.Images).Spec
	require(len(spec.Copies) == 0, "the lemma writes a list")
	params := g.lemmaScope(spec, s.Args)
	use := application{conditions: Holding(params.formulas(spec.Requires)), rest: g, post: params}
	use.post.families = map[string]family{}
	result, images := logic.Var(s.Result, SortOf(spec.Components[s.Lead].Callee.Result)), s.Images
	for i, component := range spec.Components {
		r, kind := params.run(component), component.Callee.Result
		require(kind != lang.None && !kind.IsList(), "a component of the lemma returns no scalar")
		if i == s.Lead {
			require(len(r.Sizes) == 0, "the call is not a single run of the lemma")
			use.rest, use.post = use.rest.introduce(result.Symbol()), use.post.withResults(r, result)
			use.conditions = append(use.conditions, g.sameCall(l, component.Callee, r.Args)...)
		} else {
			use.reindex(g, r, images[0])
			images = images[1:]
		}
	}
	return use.goals(g, spec, l.end(returned, Scalar(result)))
}

// application gathers the premises of Subst or UseLemma.
type application struct {
	conditions []*logic.Term
	images     []Goal
	rest       Goal
	post       Scope // of the lemma's postcondition
}

// reindex takes the lemma's component r to its image. Its results are the goal's at φ, which must be in range.
func (a *application) reindex(g Goal, r Run, m Image) {
	a.images = append(a.images, m.premise(g, r))
	target := g.family(m.Run)
	inRange := func(at []*logic.Term) *logic.Term { return logic.And(target.InRange(applyEach(m.Forth, at))...) }
	results := func(at []*logic.Term) *logic.Term { return logic.App(*target.Result, applyEach(m.Forth, at)...) }
	a.conditions = append(a.conditions, r.ForAll(inRange))
	a.rest, a.post = a.rest.discharge(m.reached(g, r)), a.post.withResults(r, r.Over(results))
}

// goals are the premises, if the call of the lemma leaves the lead as l.
func (a *application) goals(g Goal, lemma *lang.Spec, l Lead) []Goal {
	rest := a.rest.assume(Holding(a.post.formulas(lemma.Ensures))...).resume(l)
	return slices.Concat([]Goal{g.oblige(logic.And(a.conditions...), LemmaUse)}, a.images, []Goal{rest})
}

// asLemma is the claim of t, of whose components a step takes one for the call and gives the others images.
func (t *Theorem) asLemma(lead int, images []Image) *Claim {
	require(t.valid(), "the lemma is not a theorem")
	require(t.claim.Spec.Stages() == 1, "the lemma has several stages")
	require(0 <= lead && lead < len(t.claim.Runs) && len(images) == len(t.claim.Runs)-1, "the lemma has other components")
	return t.claim
}

// withResults gives the scalar results of a lemma's component, as a function of its indices.
func (s Scope) withResults(r Run, results *logic.Term) Scope {
	if len(r.Sizes) == 0 {
		s.Env = s.Env.Bind(r.Component.Name, Scalar(results))
	} else {
		s.families[r.Component.Name] = family{results, r.Sizes}
	}
	return s
}

// acceptScalar checks the value of a lemma's parameter.
func (g Goal) acceptScalar(p lang.Param, value *logic.Term) {
	g.accept(value, 0, SortOf(p.Type))
	require(p.Type != lang.Bool || value.Op() == logic.OpApp, "%s must be a variable", p.Name)
}

// lemmaScope binds a lemma's parameters.
func (g Goal) lemmaScope(spec *lang.Spec, args []Value) Scope {
	env := CallEnv(spec.Params, args)
	parameterLists := g.claim.Heap.Size() - Slot(len(g.claim.Spec.CopiesAt(0)))
	for i, p := range spec.Params {
		arg := args[i]
		if !p.Type.IsList() {
			require(!arg.IsRef, "%s is not a list", p.Name)
			g.acceptScalar(p, arg.Term)
			continue
		}
		require(g.claim.Heap.array(arg).sort() == SortOf(p.Type) && arg.Slot < parameterLists, "%s must be a parameter of type %v", p.Name, p.Type)
		require(!slices.ContainsFunc(args[:i], func(v Value) bool { return v.IsRef && v.Slot == arg.Slot }), "the lemma's lists must be separate")
	}
	return Scope{Env: env, Heap: g.claim.Heap}
}

// sameCall gives the equations under which the lead's call is that call, on
// lists that are as they were at the start.
func (g Goal) sameCall(l Lead, callee *lang.Func, args []Value) []*logic.Term {
	return l.matches(callee, args, func(i int, arg Value) []*logic.Term {
		unchanged := sameChunk(l.Heap.At(arg.Slot), g.run(l.Run).Heap.At(arg.Slot))
		require(sameValue(l.Args[i], arg) && unchanged, "argument %d is another list", i+1)
		return nil
	})
}

// matches gives the formulas under which the call of l is to callee with args. Those of a list come from sameList.
func (l Lead) matches(callee *lang.Func, args []Value, sameList func(int, Value) []*logic.Term) (formulas []*logic.Term) {
	require(l.Callee == callee, "the call is to %s, not %s", l.Callee.Name, callee.Name)
	require(len(l.Args) == len(args), "a call has %d arguments for %d parameters", len(l.Args), len(args))
	for i, arg := range args {
		if arg.IsRef {
			formulas = append(formulas, sameList(i, arg)...)
		} else {
			require(l.Args[i].Term != nil, "argument %d is not a scalar", i+1)
			formulas = append(formulas, logic.Eq(l.Args[i].Term, arg.Term))
		}
	}
	return formulas
}

// premise says that the run at φ(i) returns what the lemma's run r(i) returns.
func (m Image) premise(g Goal, r Run) Goal {
	target := g.family(m.Run)
	require(target.Component.Callee.Result == r.Component.Callee.Result, "component %d returns another type", m.Run+1)
	require(len(m.Forth) == len(target.Sizes) && len(m.Back) == len(r.Sizes), "the substitution has the wrong number of indices")
	g.acceptAll(m.Forth, len(r.Sizes), logic.Int)
	g.acceptAll(m.Back, len(target.Sizes), logic.Int)
	one, at := g.introduceIndices(r, m.Indices)
	result, index := logic.Var(m.Result, target.Result.Sort), applyEach(m.Forth, at)
	one = one.introduce(result.Symbol()).oblige(logic.Eq(logic.App(*target.Result, index...), result), RunResult).launch(m.Run, index)
	one.lead.known = &knownCall{r.Component.Callee, r.ArgsAt(at), result}
	return one
}

// reached is a subset of the image of φ: the indices that Back and φ take to themselves.
func (m Image) reached(g Goal, r Run) Runs {
	set := make(Runs, len(g.claim.Runs))
	set[m.Run] = g.family(m.Run).Over(func(at []*logic.Term) *logic.Term {
		source := applyEach(m.Back, at)
		conditions := r.InRange(source)
		for i, index := range applyEach(m.Forth, source) {
			conditions = append(conditions, logic.Eq(at[i], index))
		}
		return logic.And(conditions...)
	})
	return set
}

// Known steps over the call that a premise of Subst knows the result of. Its
// first premise is that the arguments agree.
type Known struct{}

func (Known) apply(g Goal) []Goal {
	l := g.at(AtCall)
	require(l.known != nil, "no call is known")
	agree := g.oblige(logic.And(g.sameCall(l, l.known.callee, l.known.args)...), LemmaUse)
	return []Goal{agree, g.resume(l.end(returned, Scalar(l.known.result)))}
}
