package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// LemmaUse is a way to apply a proved spec at a call.
type LemmaUse struct {
	Step  rules.Subst   // its images still need names
	After model.Context // with the call's result

	value *logic.Term // the result as the lemma defines it, or else its variable

	trace *trace
	// For each image, the ranges of the lemma's runs and their results, in terms of the goal.
	sources []rules.Run
	results []*logic.Term
}

// MatchLemma finds a lemma for a call whose precondition holds in the samples.
func (e *Engine) MatchLemma(f *lang.Func, args []rules.Value, s State) *LemmaUse {
	for _, lemma := range e.Lemmas {
		for lead, run := range lemma.Claim().Runs {
			if run.Component.Callee != f || len(run.Sizes) > 0 {
				continue
			}
			m := matcher{Engine: e, state: s, lemma: lemma.Claim(), step: rules.Subst{Lemma: lemma, Lead: lead}}
			m.step.Args = make([]rules.Value, len(m.lemma.Params))
			if m.bind(run.Component.Args, args) && m.matchFrom(0) {
				return m.use(f, args)
			}
		}
	}
	return nil
}

// matcher instantiates a lemma.
type matcher struct {
	*Engine
	state State
	lemma *rules.Claim
	step  rules.Subst
}

func (m *matcher) parameter(e *lang.Expr) int {
	return slices.IndexFunc(m.lemma.Params, func(p logic.Symbol) bool { return e.Op == lang.Var && p.Name == e.Name })
}

// bind gives the parameters among patterns the values of actual, where they have none yet.
func (m *matcher) bind(patterns []*lang.Expr, actual []rules.Value) bool {
	for i, pattern := range patterns {
		p, v := m.parameter(pattern), actual[i]
		switch {
		case p < 0:
		case v.IsRef && m.step.Args[p].IsRef:
			if m.step.Args[p] != v {
				return false
			}
		case v.IsRef:
			if !m.pristine(v.Slot) || slices.Contains(m.step.Args, v) {
				return false
			}
			m.step.Args[p] = v
		case m.step.Args[p].Term == nil && within(m.state.Context, v.Term):
			m.step.Args[p] = v
		}
	}
	return true
}

// pristine reports whether slot holds a parameter of the spec, unchanged.
func (m *matcher) pristine(slot rules.Slot) bool {
	parameters := m.Claim.Heap.Size() - rules.Slot(len(m.Claim.Spec.CopiesAt(0)))
	return slot < parameters && m.state.Heap.At(slot).IsArray() && m.state.Heap.At(slot).Items.Key() == m.Claim.Heap.At(slot).Items.Key()
}

// instance is a term of the lemma in terms of the goal, as far as its symbols are bound.
func (m *matcher) instance(t *logic.Term, results map[logic.Symbol]*logic.Term) (instance *logic.Term, complete bool) {
	complete = true
	var rewrite func(*logic.Term) *logic.Term
	rewrite = func(u *logic.Term) *logic.Term {
		if u.Op() != logic.OpApp && u.Op() != logic.OpLen {
			return nil
		}
		args := u.Args()
		for i, arg := range args {
			args[i] = algebra.Rewrite(arg, rewrite)
		}
		if value, ok := results[u.Symbol()]; ok {
			return logic.Apply(value, args...)
		}
		switch p := slices.Index(m.lemma.Params, u.Symbol()); {
		case p < 0:
			return u.With(args...)
		case m.step.Args[p].Term != nil:
			return m.step.Args[p].Term
		case !m.step.Args[p].IsRef:
			complete = false
			return u
		case u.Op() == logic.OpLen:
			return m.Claim.Heap.At(m.step.Args[p].Slot).Len
		default:
			return logic.Apply(m.Claim.Heap.At(m.step.Args[p].Slot).Items, args...)
		}
	}
	instance = algebra.Rewrite(t, rewrite)
	return instance, complete
}

// matchFrom finds images for the lemma's components from that one on.
func (m *matcher) matchFrom(component int) bool {
	if component == len(m.lemma.Runs) {
		return m.bindRest(0)
	}
	if component == m.step.Lead {
		return m.matchFrom(component + 1)
	}
	run := m.lemma.Runs[component]
	for _, f := range m.families() {
		for _, made := range f.calls {
			if made.callee != run.Component.Callee || f.Component.Callee.Result != made.callee.Result {
				continue
			}
			trial := *m
			trial.step.Args, trial.step.Images = slices.Clone(m.step.Args), slices.Clip(m.step.Images)
			if trial.matchCall(run, f, made) && trial.matchFrom(component+1) {
				*m = trial
				return true
			}
		}
	}
	return false
}

// matchCall maps the lemma's run onto the runs of f, which make the same call.
func (m *matcher) matchCall(run rules.Run, f *Family, made call) bool {
	if !m.bind(run.Component.Args, made.args) {
		return false
	}
	// An index of the lemma is the index of f that stands in its place in the call.
	levels := make([]int, len(run.Sizes))
	for n, level := range run.Component.Levels {
		arg := slices.IndexFunc(run.Component.Args, func(e *lang.Expr) bool { return e.Op == lang.Var && e.Name == level.Name })
		if arg < 0 || algebra.Terms(f.Index).Index(made.args[arg].Term) < 0 {
			return false
		}
		levels[n] = algebra.Terms(f.Index).Index(made.args[arg].Term)
		if p := m.parameter(level.Size); p >= 0 && m.step.Args[p].Term == nil {
			m.step.Args[p].Term = logic.Apply(f.Sizes[levels[n]], f.Index[:levels[n]]...)
		}
	}
	for _, arg := range m.step.Args {
		if arg.Term != nil && !within(m.state.Context, arg.Term) {
			return false
		}
	}
	c, index, partial := m.state.Context, []*logic.Term{}, make([]*logic.Term, len(f.Index))
	for n, level := range levels {
		size, complete := m.instance(run.Sizes[n], nil)
		if !complete {
			return false
		}
		c, partial[level] = c.Variable(run.Component.Levels[n].Name, logic.Int)
		c, index = c.Span(partial[level], logic.Zero, logic.Apply(size, index...)), append(index, partial[level])
	}
	c.Cursors = m.state.Cursors
	clues := logic.Zero
	for _, arg := range m.step.Args {
		if arg.Term != nil && algebra.IsInt(arg.Term) {
			clues = logic.Add(clues, arg.Term)
		}
	}
	at := f.locate(c, partial, clues, func(at []*logic.Term) bool {
		conditions := []*logic.Term{f.has(at)}
		for i, arg := range run.Args {
			if arg.IsRef {
				continue
			}
			if wanted, complete := m.instance(arg.Term, nil); complete {
				conditions = append(conditions, logic.Eq(logic.Apply(wanted, index...), f.At(made.args[i].Term, at)))
			}
		}
		return c.Passes(logic.And(conditions...))
	})
	if at == nil {
		return false
	}
	args := slices.Clone(made.args)
	for i, arg := range args {
		if arg.Term != nil {
			args[i].Term = f.At(arg.Term, at)
		}
	}
	image := rules.Image{Run: f.Number}
	for _, i := range at {
		image.Forth = append(image.Forth, run.Over(func(source []*logic.Term) *logic.Term { return substitute(i, index, source) }))
	}
	for _, level := range levels {
		image.Back = append(image.Back, f.Over(func(target []*logic.Term) *logic.Term { return target[level] }))
	}
	m.step.Images = append(m.step.Images, image)
	return m.bind(run.Component.Args, args)
}

// bindRest tries the goal's parameters for those of the lemma that only its
// formulas mention, until its precondition holds in the samples.
func (m *matcher) bindRest(from int) bool {
	precondition := logic.And(rules.Holding(m.lemma.Requires)...)
	for _, conjunct := range logic.Conjuncts(precondition) {
		if instance, complete := m.instance(conjunct, nil); complete && !m.state.Passes(instance) {
			return false
		}
	}
	p := from + slices.Index(m.step.Args[from:], rules.Value{})
	if p < from {
		return true
	}
	for _, candidate := range m.Claim.Params {
		v, _ := m.Claim.Scope.Env.Lookup(candidate.Name)
		wanted := m.lemma.Params[p]
		if candidate.Sort != wanted.Sort || candidate.List != wanted.List || v.IsRef && slices.Contains(m.step.Args, v) {
			continue
		}
		if m.step.Args[p] = v; m.bindRest(p + 1) {
			return true
		}
	}
	m.step.Args[p] = rules.Value{}
	return false
}

func (m *matcher) use(f *lang.Func, args []rules.Value) *LemmaUse {
	lead := *m.lemma.Runs[m.step.Lead].Result
	after, result := m.state.Variable(m.lemma.Runs[m.step.Lead].Component.Callee.Name+"_result", lead.Sort)
	after = after.Valued(result, func(s *model.Sample) model.Word { return callResult(f, args, m.state.Heap, s) })
	m.step.Result = result.Symbol().Name
	use := &LemmaUse{Step: m.step, After: after, value: result}

	results, images := map[logic.Symbol]*logic.Term{lead: result}, m.step.Images
	for i, run := range m.lemma.Runs {
		if i == m.step.Lead {
			continue
		}
		image := images[0]
		images = images[1:]
		results[*run.Result] = run.Over(func(at []*logic.Term) *logic.Term {
			index := make([]*logic.Term, len(image.Forth))
			for n, forth := range image.Forth {
				index[n] = logic.Apply(forth, at...)
			}
			return logic.App(*m.Claim.Runs[image.Run].Result, index...)
		})
		run.Sizes = slices.Clone(run.Sizes)
		for level, size := range run.Sizes {
			run.Sizes[level], _ = m.instance(size, nil)
		}
		use.sources, use.results = append(use.sources, run), append(use.results, results[*run.Result])
	}
	postcondition, _ := m.instance(logic.And(rules.Holding(m.lemma.Ensures)...), results)
	use.trace = &trace{symbol: result.Symbol(), facts: func() []*logic.Term { return logic.Conjuncts(postcondition) }}
	for _, conjunct := range logic.Conjuncts(postcondition) {
		for side := range 2 {
			if conjunct.Op() == logic.OpEq && conjunct.Arg(side).Key() == result.Key() && !conjunct.Arg(1-side).Mentions(result.Symbol()) {
				use.value = conjunct.Arg(1 - side)
			}
		}
	}
	return use
}

// Usable reports whether Subst can apply a theorem at all.
func Usable(lemma *rules.Theorem) bool {
	return lemma.Claim().Spec.Stages() == 1 && len(lemma.Claim().Spec.Copies) == 0 && !slices.ContainsFunc(lemma.Claim().Runs, func(r rules.Run) bool {
		return r.Result == nil || r.Result.List
	})
}

// UsesLemma reports whether a lemma fits the call of the command c.
func (e *Engine) UsesLemma(c *lang.Cmd, s State) bool {
	return len(e.Lemmas) > 0 && e.MatchLemma(c.Callee, e.evaluate(c, s), s) != nil
}

// ImageContext names the variables of the premise for image n, and gives them values.
func (u *LemmaUse) ImageContext(c model.Context, n int, image *rules.Image) model.Context {
	source := u.sources[n]
	c, index := EnterRun(c, source)
	image.Indices = nil
	for _, i := range index {
		image.Indices = append(image.Indices, i.Symbol().Name)
	}
	value := logic.Apply(u.results[n], index...)
	c, result := c.Variable(source.Component.Callee.Name+"_result", value.Sort())
	image.Result = result.Symbol().Name
	return c.Valued(result, func(s *model.Sample) model.Word { return s.Eval(value) })
}

// call gives the paths through a callee, which all end in Return.
func (e *Engine) call(f *lang.Func, args []rules.Value, s State, splits int) *paths {
	if e.calls != nil {
		*e.calls = append(*e.calls, call{f, args})
	}
	if use := e.MatchLemma(f, args, s); use != nil {
		s.Context, s.history = use.After, s.history.and(history{traces: []*trace{use.trace}})
		return &paths{exit: interp.Return, state: s, value: rules.Scalar(use.value)}
	}
	s.Env = rules.CallEnv(f.Params, args)
	return e.execute(f.Body, s, splits).relabel(interp.Normal, interp.Return)
}

// callResult is what the interpreter returns from a call that writes nothing.
func callResult(f *lang.Func, args []rules.Value, heap rules.Heap, sample *model.Sample) model.Word {
	c := newConcrete(sample, heap)
	values := make([]interp.Value, len(args))
	for i, arg := range args {
		values[i] = c.value(arg)
	}
	result, _ := interp.NewMachine(runBudget).Call(f, values)
	return sample.Word(result)
}
