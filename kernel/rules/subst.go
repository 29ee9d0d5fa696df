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
	post := params
	post.families = map[string]family{}
	conditions := Holding(params.formulas(spec.Requires))

	rest := g
	var result *logic.Term
	var premises []Goal
	images := s.Images
	for i, component := range spec.Components {
		r := params.run(component)
		kind := component.Callee.Result
		require(kind != lang.None && !kind.IsList(), "a component of the lemma returns no scalar")
		var results *logic.Term
		if i == s.Lead {
			require(len(r.Sizes) == 0, "the call is not a single run of the lemma")
			result = logic.Var(s.Result, SortOf(kind))
			results, rest = result, rest.introduce(result.Symbol())
			conditions = append(conditions, g.sameCall(l, knownCall{callee: component.Callee, args: r.Args})...)
		} else {
			image := images[0]
			images = images[1:]
			premises = append(premises, image.premise(g, r))
			results, conditions = image.results(g, r), append(conditions, image.inRange(g, r))
			rest = rest.discharge(image.reached(g, r))
		}
		post = post.withResults(r, results)
	}
	rest = rest.assume(Holding(post.formulas(spec.Ensures))...).resume(l.end(returned, Scalar(result)))
	return slices.Concat([]Goal{g.oblige(logic.And(conditions...), LemmaUse)}, premises, []Goal{rest})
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
		items := g.claim.Heap.array(arg).Items
		require(arg.Slot < parameterLists && items.Arg(0).Sort() == SortOf(p.Type), "%s must be a parameter of type %v", p.Name, p.Type)
		require(!slices.ContainsFunc(args[:i], func(v Value) bool { return v.IsRef && v.Slot == arg.Slot }), "the lemma's lists must be separate")
	}
	return Scope{Env: env, Heap: g.claim.Heap}
}

// sameCall gives the equations under which the lead's call is that call, on
// lists that are as they were at the start.
func (g Goal) sameCall(l Lead, call knownCall) []*logic.Term {
	require(l.Callee == call.callee, "the call is to %s, not %s", l.Callee.Name, call.callee.Name)
	var equations []*logic.Term
	for i, arg := range call.args {
		if arg.IsRef {
			unchanged := sameChunk(l.Heap.At(arg.Slot), g.run(l.Run).Heap.At(arg.Slot))
			require(sameValue(l.Args[i], arg) && unchanged, "argument %d is another list", i+1)
		} else {
			require(l.Args[i].Term != nil, "argument %d is not a scalar", i+1)
			equations = append(equations, logic.Eq(l.Args[i].Term, arg.Term))
		}
	}
	return equations
}

// premise says that the run at φ(i) returns what the lemma's run r(i) returns.
func (m Image) premise(g Goal, r Run) Goal {
	target := g.family(m.Run)
	require(target.Component.Callee.Result == r.Component.Callee.Result, "component %d returns another type", m.Run+1)
	require(len(m.Forth) == len(target.Sizes) && len(m.Back) == len(r.Sizes), "the substitution has the wrong number of indices")
	for _, f := range m.Forth {
		g.accept(f, len(r.Sizes), logic.Int)
	}
	for _, f := range m.Back {
		g.accept(f, len(target.Sizes), logic.Int)
	}
	one, at := g.introduceIndices(r, m.Indices)
	result, index := logic.Var(m.Result, target.Result.Sort), applyEach(m.Forth, at)
	one = one.introduce(result.Symbol()).oblige(logic.Eq(logic.App(*target.Result, index...), result), RunResult).launch(m.Run, index)
	one.lead.known = &knownCall{r.Component.Callee, r.ArgsAt(at), result}
	return one
}

// results are those of the lemma's component r: the goal's, at φ.
func (m Image) results(g Goal, r Run) *logic.Term {
	target := g.family(m.Run)
	return r.Over(func(at []*logic.Term) *logic.Term { return logic.App(*target.Result, applyEach(m.Forth, at)...) })
}

// inRange says that φ takes each index of r to one of the goal's family.
func (m Image) inRange(g Goal, r Run) *logic.Term {
	target := g.family(m.Run)
	return r.ForAll(func(at []*logic.Term) *logic.Term { return logic.And(target.InRange(applyEach(m.Forth, at))...) })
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
	agree := g.oblige(logic.And(g.sameCall(l, *l.known)...), LemmaUse)
	return []Goal{agree, g.resume(l.end(returned, Scalar(l.known.result)))}
}
