package infer

import (
	"slices"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// LemmaUse is a way to apply a proved spec at a call.
type LemmaUse struct {
	Snapshots []rules.Snapshot // to take first
	Before    model.Context    // with the lists that these name
	After     model.Context    // with what the call leaves, too

	Images  []rules.Image // they still need names
	Sources []rules.Run   // of the images: the lemma's components, with their sizes in terms of the goal

	match   *matcher
	lists   map[int]logic.Symbol // for the lemma's list parameters
	left    []logic.Symbol       // the call's result, if any, and its outputs
	results []*logic.Term        // of each of the Sources, in terms of the goal
	ensured []*logic.Term        // the lemma's postcondition, with arrays in place of their snapshots
}

// Step applies the lemma, with the images named.
func (u *LemmaUse) Step(images []rules.Image) rules.Step {
	m := u.match
	if !m.anyLists {
		step := rules.Subst{Lemma: m.theorem, Lead: m.lead, Result: u.left[0].Name, Images: images}
		for _, arg := range m.args {
			step.Args = append(step.Args, arg.Value)
		}
		return step
	}
	step := rules.UseLemma{Lemma: m.theorem, Lead: m.lead, Images: images}
	for p, arg := range m.args {
		step.Args = append(step.Args, rules.Argument{Term: arg.Term, List: u.lists[p]})
	}
	for _, s := range u.left {
		step.Results = append(step.Results, s.Name)
	}
	return step
}

func (m *matcher) use() *LemmaUse {
	u := &LemmaUse{match: m, Images: m.images, Before: m.state.Context, lists: map[int]logic.Symbol{}}
	for p, arg := range m.args {
		if arg.IsRef {
			u.lists[p] = u.listFor(arg)
		}
	}
	results := u.nameResults()
	for i, run := range slices.Delete(slices.Clone(m.lemma.Runs), m.lead, m.lead+1) {
		image := m.images[i]
		value := run.Over(func(at []*logic.Term) *logic.Term {
			index := make([]*logic.Term, len(image.Forth))
			for n, forth := range image.Forth {
				index[n] = logic.Apply(forth, at...)
			}
			return logic.App(*m.Claim.Runs[image.Run].Result, index...)
		})
		results[*run.Result] = lemmaArgument{Value: rules.Scalar(value)}
		run.Sizes = slices.Clone(run.Sizes)
		for level, size := range run.Sizes {
			run.Sizes[level], _ = m.instance(size, nil)
		}
		u.Sources, u.results = append(u.Sources, run), append(u.results, value)
	}
	postcondition, _ := m.instance(logic.And(rules.Holding(m.lemma.Ensures)...), results)
	u.ensured = logic.Conjuncts(postcondition)
	return u
}

// listFor is the list that an array evidently holds, or else a snapshot of it.
func (u *LemmaUse) listFor(arg lemmaArgument) logic.Symbol {
	for _, s := range logic.Symbols(arg.array.Items) {
		whole := s.List && logic.Equal(arg.array.Items, rules.ListChunk(s).Items)
		if whole && u.Before.Agree(arg.array.Len, logic.Len(s)) {
			return s
		}
	}
	var list logic.Symbol
	u.Before, list = DeclareList(u.Before, arg.array)
	u.Snapshots = append(u.Snapshots, rules.Snapshot{Slot: arg.Slot, Name: list.Name})
	return list
}

// DeclareList adds a symbol for the list that an array holds, with its value in each sample.
func DeclareList(c model.Context, array rules.Chunk) (model.Context, logic.Symbol) {
	c, list := c.Declare(logic.Symbol{Name: array.Name + "_given", Sort: array.Items.Arg(0).Sort(), Arity: 1, List: true})
	c.Samples = slices.Clone(c.Samples)
	for i, s := range c.Samples {
		c.Samples[i] = s.WithTable(list.Name, &model.Table{Items: s.Tabulate(array.Items, s.Eval(array.Len))})
	}
	return c, list
}

// nameResults declares what the call leaves, and gives it for the lemma's symbols.
func (u *LemmaUse) nameResults() map[logic.Symbol]lemmaArgument {
	m, results := u.match, map[logic.Symbol]lemmaArgument{}
	run, written := m.lemma.Runs[m.lead], u.written()
	var names []string
	if run.Result != nil {
		names = append(names, run.Component.Callee.Name+"_result")
	}
	for _, slot := range written {
		names = append(names, m.state.Heap.At(slot).Name+"_left")
	}
	u.After = u.Before
	for i, own := range run.Leaves() {
		s := own
		s.Name = names[i]
		u.After, s = u.After.Declare(s)
		if u.left = append(u.left, s); s.List {
			results[own] = lemmaArgument{array: rules.ListChunk(s)}
		} else {
			results[own] = lemmaArgument{Value: rules.Scalar(logic.App(s))}
		}
	}
	u.After.Samples = nil
	for _, sample := range u.Before.Samples {
		if values, ok := m.runCall(sample, written); ok {
			for i, s := range u.left {
				sample = sample.WithValue(s.Name, values[i])
			}
			u.After.Samples = append(u.After.Samples, sample)
		}
	}
	return results
}

// written are the slots that stand in the call for the outputs of the lemma's run.
func (u *LemmaUse) written() (slots []rules.Slot) {
	run := u.match.lemma.Runs[u.match.lead]
	for _, output := range run.Outputs {
		slots = append(slots, u.match.call[slices.Index(run.Args, rules.Ref(output.Slot))].Slot)
	}
	return slots
}

// runCall is what the interpreter returns from the call, if anything, and then what it leaves in the slots.
func (m *matcher) runCall(sample *model.Sample, slots []rules.Slot) (left []interp.Value, ok bool) {
	c, run := newConcrete(sample, m.state.Heap), m.lemma.Runs[m.lead]
	values := make([]interp.Value, len(m.call))
	for i, arg := range m.call {
		values[i] = c.value(arg)
	}
	result, err := interp.NewMachine(runBudget).Call(run.Component.Callee, values)
	if run.Result != nil {
		left = append(left, result)
	}
	for _, slot := range slots {
		left = append(left, c.value(rules.Ref(slot)))
	}
	return left, err == nil
}

// UsesLemma reports whether a lemma fits the call of the command c.
func (e *Engine) UsesLemma(c *lang.Cmd, s State) bool {
	return len(e.Lemmas) > 0 && e.MatchLemma(c.Callee, e.evaluate(c, s), s) != nil
}

// ImageContext names the variables of the premise for image n, and gives them values.
func (u *LemmaUse) ImageContext(c model.Context, n int, image *rules.Image) model.Context {
	source := u.Sources[n]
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
		if end := use.outcome(); end != nil {
			traces := mapped(use.left, func(s logic.Symbol) *trace {
				return &trace{symbol: s, facts: func() []*logic.Term { return use.ensured }}
			})
			end.state.history = s.history.and(history{traces: traces})
			return end
		}
	}
	s.Env = rules.CallEnv(f.Params, args)
	return e.execute(f.Body, s, splits).relabel(interp.Normal, interp.Return)
}
