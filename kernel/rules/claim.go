package rules

import (
	"fmt"
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// Claim is a spec in the terms of the logic. The hyper-value is fixed once:
// each result is a symbol, and running a component adds facts about it.
type Claim struct {
	Spec     *lang.Spec
	Params   []logic.Symbol
	Heap     Heap // where the runs of the first stage start: the list parameters in order, then the copies
	Requires []Formula
	Runs     []Run // one for each component
	Ensures  []Formula
	Scope    Scope // of the ensures formulas
}

// Formula is a requires or an ensures. Where Defined holds, evaluating it does not fail.
type Formula struct {
	Pos            lang.Pos
	Holds, Defined *logic.Term
}

// Run is a component. Its terms are functions of its indices.
type Run struct {
	Component *lang.Component
	Sizes     []*logic.Term // of each level, from the indices outside it
	Args      []Value
	Defined   *logic.Term   // evaluating the sizes and arguments does not fail
	Result    *logic.Symbol // nil if the callee returns None
	Outputs   []Output

	// Heap is where it starts. Each stage keeps the slots of the one before, with what its runs have
	// written there. The lists that they have returned follow, and then the stage's own copies.
	Heap Heap
}

// Output is a copy that a run is the first to be given, and the symbol for what it holds afterwards.
type Output struct {
	Slot  Slot
	Final logic.Symbol
}

// NewClaim translates a spec.
func NewClaim(spec *lang.Spec) (claim *Claim, err error) {
	defer refuse(&err)
	c := &Claim{Spec: spec}
	for _, p := range spec.Params {
		s := symbolFor(p.Name, p.Type, 0)
		c.Params = append(c.Params, s)
		c.Scope = c.Scope.declare(p.Name, s)
	}
	c.Requires = c.Scope.formulas(spec.Requires)
	c.addStages()
	c.Ensures = c.Scope.formulas(spec.Ensures)
	symbols := c.Symbols()
	for i, s := range symbols {
		require(!hasName(symbols[:i], s.Name), "%s is bound twice", s.Name)
	}
	return c, nil
}

// awaited is a copy that no run of an earlier stage has been given.
type awaited struct {
	lang.Copy
	slot Slot
}

func (c *Claim) addStages() {
	start := c.Scope
	c.Scope.families = map[string]family{}
	var copies []awaited
	for stage := range c.Spec.Stages() + 1 {
		for _, copied := range c.Spec.CopiesAt(stage) {
			copies = append(copies, awaited{copied, start.Heap.Size()})
			start, c.Scope = start.withCopy(copied), c.Scope.withCopy(copied)
		}
		if stage == 0 {
			c.Heap = start.Heap
		}
		first := len(c.Runs)
		for _, component := range c.Spec.Components[first:] {
			if component.Stage != stage {
				break
			}
			c.addRun(start.run(component), copies)
		}
		for _, r := range c.Runs[first:] {
			start = start.after(r)
			copies = slices.DeleteFunc(copies, func(copied awaited) bool { return r.writes(copied.slot) })
		}
	}
	ordered := len(c.Runs) == len(c.Spec.Components) && (c.Runs == nil || c.Runs[0].Component.Stage == 0)
	require(ordered, "the components are not in the order of their stages")
}

func (s Scope) withCopy(copied lang.Copy) Scope {
	original, _ := s.Env.Lookup(copied.Of)
	chunk, slot := s.Heap.array(original), s.Heap.Size()
	chunk.Name = copied.Name
	s.Env, s.Heap = s.Env.Bind(copied.Name, Ref(slot)), s.Heap.Set(slot, chunk)
	return s
}

// after is s with what r leaves for later stages.
func (s Scope) after(r Run) Scope {
	for _, output := range r.Outputs {
		s.Heap = s.Heap.Set(output.Slot, ListChunk(output.Final))
	}
	if r.Result != nil && len(r.Sizes) == 0 {
		s = s.declare(r.Result.Name, *r.Result)
	}
	return s
}

func symbolFor(name string, t lang.Type, arity int) logic.Symbol {
	if t.IsList() {
		require(arity == 0, "a family cannot return lists")
		arity = 1
	}
	return logic.Symbol{Name: name, Sort: SortOf(t), Arity: arity, List: t.IsList()}
}

func (s Scope) declare(name string, symbol logic.Symbol) Scope {
	if !symbol.List {
		s.Env = s.Env.Bind(name, Scalar(logic.App(symbol)))
		return s
	}
	slot := s.Heap.Size()
	s.Env, s.Heap = s.Env.Bind(name, Ref(slot)), s.Heap.Set(slot, ListChunk(symbol))
	return s
}

func (s Scope) formulas(exprs []*lang.Expr) []Formula {
	return mapped(exprs, func(e *lang.Expr) Formula {
		v := evaluation{Scope: s}
		holds := v.term(e)
		require(holds.Sort() == logic.Bool, "a formula must be a bool")
		return Formula{e.Pos, holds, logic.And(v.safe...)}
	})
}

// run translates a component's sizes and arguments.
func (s Scope) run(component *lang.Component) Run {
	r := Run{Component: component, Heap: s.Heap}
	var indices []*logic.Term
	var enter func(s Scope) *logic.Term
	enter = func(s Scope) *logic.Term {
		v := evaluation{Scope: s}
		if len(indices) == len(component.Levels) {
			for _, e := range component.Args {
				arg := v.value(e)
				if !arg.IsRef {
					arg.Term = bindAll(indices, arg.Term)
				}
				r.Args = append(r.Args, arg)
			}
			return logic.And(v.safe...)
		}
		level := component.Levels[len(indices)]
		size, i := v.term(level.Size), logic.Placeholder(level.Name, logic.Int)
		r.Sizes = append(r.Sizes, bindAll(indices, size))
		indices, s.Env = append(indices, i), s.Env.Bind(level.Name, Scalar(i))
		if inside := enter(s); inside != logic.True {
			v.safe = append(v.safe, logic.All(logic.Zero, size, logic.Bind(i, inside)))
		}
		return logic.And(v.safe...)
	}
	r.Defined = enter(s)
	return r
}

func bindAll(variables []*logic.Term, body *logic.Term) *logic.Term {
	for _, v := range slices.Backward(variables) {
		body = logic.Bind(v, body)
	}
	return body
}

// addRun gives a run its result symbols and brings them into the scope of ensures.
func (c *Claim) addRun(r Run, copies []awaited) {
	component := r.Component
	for _, copied := range copies {
		if slices.ContainsFunc(r.Args, func(arg Value) bool { return sameValue(arg, Ref(copied.slot)) }) {
			require(len(r.Sizes) == 0, "a copy goes to one run")
			final := symbolFor(copied.Name, copied.Type, 0)
			r.Outputs = append(r.Outputs, Output{copied.slot, final})
			c.Scope = c.Scope.declare(copied.Name, final)
		}
	}
	name := component.Name
	if name == "" {
		name = fmt.Sprintf("result'%d", len(c.Runs)+1)
	}
	var results *logic.Term
	if component.Callee.Result != lang.None {
		result := symbolFor(name, component.Callee.Result, len(r.Sizes))
		r.Result = &result
		if len(r.Sizes) == 0 {
			c.Scope = c.Scope.declare(name, result)
		} else {
			results = r.Over(func(at []*logic.Term) *logic.Term { return logic.App(result, at...) })
		}
	}
	if len(r.Sizes) > 0 {
		c.Scope.families[name] = family{results, r.Sizes}
	}
	c.Runs = append(c.Runs, r)
}

// Symbols are the parameters, and then each run's result and outputs.
func (c *Claim) Symbols() []logic.Symbol {
	return slices.Concat(c.Params, slices.Concat(mapped(c.Runs, Run.Leaves)...))
}

// Leaves are the symbols for the result of r, if it has one, and then for its outputs.
func (r Run) Leaves() []logic.Symbol {
	var symbols []logic.Symbol
	if r.Result != nil {
		symbols = append(symbols, *r.Result)
	}
	return append(symbols, mapped(r.Outputs, func(output Output) logic.Symbol { return output.Final })...)
}

// Holding lists what the formulas say.
func Holding(formulas []Formula) []*logic.Term {
	return mapped(formulas, func(f Formula) *logic.Term { return f.Holds })
}

// AllDefined says that none of the formulas fails if they are evaluated in
// order until one is false: D1 ∧ (H1 → D2 ∧ (H2 → …)), without trivial parts.
func AllDefined(formulas []Formula) *logic.Term {
	rest := logic.True
	for _, f := range slices.Backward(formulas) {
		if rest != logic.True {
			rest = logic.Implies(f.Holds, rest)
		}
		rest = conjoin(f.Defined, rest)
	}
	return rest
}

// RunsDefined says that no size and no argument of a component of the first stage fails.
func (c *Claim) RunsDefined() *logic.Term { return c.StageDefined(0) }

// StageDefined says that no size and no argument of a component of that stage fails.
func (c *Claim) StageDefined(stage int) *logic.Term {
	from, to := c.Spec.StageSpan(stage)
	return conjoin(mapped(c.Runs[from:to], func(r Run) *logic.Term { return r.Defined })...)
}

// Post is the postcondition of the triple.
func (c *Claim) Post() *logic.Term {
	return logic.And(AllDefined(c.Ensures), logic.And(Holding(c.Ensures)...))
}

// conjoin is the conjunction of those formulas that are not True.
func conjoin(ps ...*logic.Term) *logic.Term {
	return logic.And(slices.DeleteFunc(slices.Clone(ps), func(p *logic.Term) bool { return p == logic.True })...)
}
