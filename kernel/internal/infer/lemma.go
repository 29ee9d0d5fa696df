package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// MatchLemma finds a lemma for a call whose precondition holds in the samples. It prefers one that Subst can apply.
func (e *Engine) MatchLemma(f *lang.Func, args []rules.Value, s State) *LemmaUse {
	for _, anyLists := range []bool{false, true} {
		for _, lemma := range e.Lemmas {
			for lead, run := range lemma.Claim().Runs {
				if run.Component.Callee != f || !canLead(lemma.Claim(), lead) || !anyLists && !onlyReads(lemma.Claim()) {
					continue
				}
				m := matcher{
					Engine: e, state: s, call: args, theorem: lemma, lemma: lemma.Claim(), lead: lead, anyLists: anyLists,
				}
				m.args = make([]lemmaArgument, len(m.lemma.Params))
				if asSeparate(run.Args, args) && m.bind(run.Component.Args, args, s.Heap) && m.matchFrom(0) {
					return m.use()
				}
			}
		}
	}
	return nil
}

// Usable reports whether a theorem can serve as a lemma at all.
func Usable(lemma *rules.Theorem) bool {
	for lead := range lemma.Claim().Runs {
		if canLead(lemma.Claim(), lead) {
			return true
		}
	}
	return false
}

// canLead reports whether that component of a lemma can stand for a call.
func canLead(lemma *rules.Claim, lead int) bool {
	others := slices.Delete(slices.Clone(lemma.Runs), lead, lead+1)
	return lemma.Spec.Stages() == 1 && len(lemma.Runs[lead].Sizes) == 0 && !slices.ContainsFunc(others, isNoAccessor)
}

func onlyReads(lemma *rules.Claim) bool {
	return len(lemma.Spec.Copies) == 0 && !slices.ContainsFunc(lemma.Runs, isNoAccessor)
}

func isNoAccessor(r rules.Run) bool { return r.Result == nil || r.Result.List || len(r.Outputs) > 0 }

// asSeparate reports whether two calls are each given one list twice in the same places.
func asSeparate(a, b []rules.Value) bool {
	for i := range a {
		if a[i].IsRef && slices.Index(a, a[i]) != slices.Index(b, b[i]) {
			return false
		}
	}
	return true
}

// matcher instantiates a lemma.
type matcher struct {
	*Engine
	state   State
	call    []rules.Value // the arguments of the call
	theorem *rules.Theorem
	lemma   *rules.Claim
	lead    int

	// anyLists is for UseLemma. Subst takes only distinct parameters of the spec, unchanged.
	anyLists bool

	args   []lemmaArgument // for the lemma's parameters
	images []rules.Image
}

// lemmaArgument is a scalar, or an array with its slot. It is zero until it is bound.
type lemmaArgument struct {
	rules.Value
	array rules.Chunk
}

// parameter is the lemma's parameter that e is, or is a copy of.
func (m *matcher) parameter(e *lang.Expr) int {
	name := e.Name
	for _, copied := range m.lemma.Spec.Copies {
		if e.Type.IsList() && copied.Name == e.Name {
			name = copied.Of
		}
	}
	return slices.IndexFunc(m.lemma.Params, func(p logic.Symbol) bool { return e.Op == lang.Var && p.Name == name })
}

// bind gives the parameters among patterns the values of actual in heap, where they have none yet.
func (m *matcher) bind(patterns []*lang.Expr, actual []rules.Value, heap rules.Heap) bool {
	for i, pattern := range patterns {
		p, v := m.parameter(pattern), actual[i]
		switch {
		case p < 0:
		case v.IsRef && m.args[p].IsRef:
			if m.args[p].Value != v && !m.anyLists || !m.sameContents(m.args[p].array, heap.At(v.Slot)) {
				return false
			}
		case v.IsRef:
			if !heap.At(v.Slot).IsArray() || !m.anyLists && (!m.pristine(v.Slot, heap) || m.taken(v)) {
				return false
			}
			m.args[p] = lemmaArgument{v, heap.At(v.Slot)}
		case m.args[p].Term == nil && within(m.state.Context, v.Term):
			m.args[p].Value = v
		}
	}
	return true
}

func (m *matcher) taken(list rules.Value) bool {
	return slices.ContainsFunc(m.args, func(arg lemmaArgument) bool { return arg.Value == list })
}

// pristine reports whether slot holds a parameter of the spec, unchanged.
func (m *matcher) pristine(slot rules.Slot, heap rules.Heap) bool {
	parameters := m.Claim.Heap.Size() - rules.Slot(len(m.Claim.Spec.CopiesAt(0)))
	return slot < parameters && heap.At(slot).Items.Key() == m.Claim.Heap.At(slot).Items.Key()
}

func (m *matcher) sameContents(a, b rules.Chunk) bool {
	if !b.IsArray() {
		return false
	}
	if logic.Equal(a.Len, b.Len) && logic.Equal(a.Items, b.Items) {
		return true
	}
	same := logic.Fn("c", func(c *logic.Term) *logic.Term {
		return logic.Eq(logic.Apply(a.Items, c), logic.Apply(b.Items, c))
	})
	return m.state.Agree(a.Len, b.Len) && m.state.Passes(logic.All(logic.Zero, a.Len, same))
}

// instance is a term of the lemma in terms of the goal, as far as its symbols are bound.
// The results of a family are a function of its indices.
func (m *matcher) instance(t *logic.Term, results map[logic.Symbol]lemmaArgument) (instance *logic.Term, complete bool) {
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
		value, known := results[u.Symbol()]
		if p := slices.Index(m.lemma.Params, u.Symbol()); p >= 0 {
			value, known = m.args[p], true
		}
		switch {
		case !known:
			return u.With(args...)
		case value.Term != nil:
			return logic.Apply(value.Term, args...)
		case !value.array.IsArray():
			complete = false
			return u
		case u.Op() == logic.OpLen:
			return value.array.Len
		default:
			return logic.Apply(value.array.Items, args...)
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
	if component == m.lead {
		return m.matchFrom(component + 1)
	}
	run := m.lemma.Runs[component]
	for _, f := range m.families() {
		for _, made := range f.calls {
			if made.callee != run.Component.Callee || f.Component.Callee.Result != made.callee.Result {
				continue
			}
			trial := *m
			trial.args, trial.images = slices.Clone(m.args), slices.Clip(m.images)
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
	if !m.bind(run.Component.Args, made.args, f.Heap) || !m.readsStartLists(run, f, made) {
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
		if p := m.parameter(level.Size); p >= 0 && m.args[p].Term == nil {
			m.args[p].Term = logic.Apply(f.Sizes[levels[n]], f.Index[:levels[n]]...)
		}
	}
	for _, arg := range m.args {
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
	for _, arg := range m.args {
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
	m.images = append(m.images, image)
	return m.bind(run.Component.Args, args, f.Heap)
}

// readsStartLists reports whether the lemma's run is given the very lists that f starts with, and not just their like.
func (m *matcher) readsStartLists(run rules.Run, f *Family, made call) bool {
	for i, pattern := range run.Component.Args {
		if v := made.args[i]; v.IsRef && !logic.Equal(m.args[m.parameter(pattern)].array.Items, f.Heap.At(v.Slot).Items) {
			return false
		}
	}
	return true
}

// bindRest tries what the goal has for those parameters of the lemma that only its
// formulas mention, until its precondition holds in the samples.
func (m *matcher) bindRest(from int) bool {
	for _, condition := range logic.Conjuncts(logic.And(rules.Holding(m.lemma.Requires)...)) {
		if instance, complete := m.instance(condition, nil); complete && !m.state.Passes(instance) {
			return false
		}
	}
	p := from + slices.Index(m.args[from:], lemmaArgument{})
	if p < from {
		return m.passesScalars() && m.boolsAreVariables()
	}
	for _, candidate := range m.candidates(m.lemma.Params[p]) {
		if m.args[p] = candidate; m.bindRest(p + 1) {
			return true
		}
	}
	m.args[p] = lemmaArgument{}
	return false
}

// passesScalars reports whether the lemma's run has the call's scalar arguments, in the samples.
func (m *matcher) passesScalars() bool {
	for i, arg := range m.lemma.Runs[m.lead].Args {
		if arg.IsRef {
			continue
		}
		if wanted, _ := m.instance(arg.Term, nil); !m.state.Agree(wanted, m.call[i].Term) {
			return false
		}
	}
	return true
}

// boolsAreVariables is a side condition of both rules.
func (m *matcher) boolsAreVariables() bool {
	return !slices.ContainsFunc(m.args, func(arg lemmaArgument) bool {
		return arg.Term != nil && arg.Term.Sort() == logic.Bool && arg.Term.Op() != logic.OpApp
	})
}

// candidates are the spec's parameters of the wanted type, and for UseLemma also the
// arrays at the call and their lengths.
func (m *matcher) candidates(wanted logic.Symbol) (found []lemmaArgument) {
	for _, p := range m.Claim.Params {
		v, _ := m.Claim.Scope.Env.Lookup(p.Name)
		switch {
		case p.Sort != wanted.Sort || p.List != wanted.List:
		case !v.IsRef:
			found = append(found, lemmaArgument{Value: v})
		case !m.taken(v):
			found = append(found, lemmaArgument{v, m.Claim.Heap.At(v.Slot)})
		}
	}
	for slot := range m.state.Heap.Size() {
		switch array, v := m.state.Heap.At(slot), rules.Ref(slot); {
		case !m.anyLists || !array.IsArray():
		case wanted.List && array.Items.Arg(0).Sort() == wanted.Sort && !m.taken(v) && !m.pristine(slot, m.state.Heap):
			found = append(found, lemmaArgument{v, array})
		case !wanted.List && wanted.Sort == logic.Int && m.taken(v):
			found = append(found, lemmaArgument{Value: rules.Scalar(array.Len)})
		}
	}
	return found
}
