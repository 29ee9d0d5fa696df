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
	Heap     Heap // where every run starts: the list parameters in order, then the copies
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
}

// Output is a copy that a run is given, and the symbol for what it holds afterwards.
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
	start := c.Scope
	for _, copied := range spec.Copies {
		original, _ := start.Env.Lookup(copied.Of)
		chunk, slot := start.Heap.array(original), start.Heap.Size()
		chunk.Name = copied.Name
		start.Env, start.Heap = start.Env.Bind(copied.Name, Ref(slot)), start.Heap.Set(slot, chunk)
	}
	c.Heap, c.Scope = start.Heap, start
	c.Scope.families = map[string]family{}
	for i, component := range spec.Components {
		c.addRun(start.run(component), i)
	}
	c.Ensures = c.Scope.formulas(spec.Ensures)
	symbols := c.Symbols()
	for i, s := range symbols {
		require(!hasName(symbols[:i], s.Name), "%s is bound twice", s.Name)
	}
	return c, nil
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
	formulas := make([]Formula, len(exprs))
	for i, e := range exprs {
		v := evaluation{Scope: s}
		holds := v.term(e)
		require(holds.Sort() == logic.Bool, "a formula must be a bool")
		formulas[i] = Formula{e.Pos, holds, logic.And(v.safe...)}
	}
	return formulas
}

// run translates a component's sizes and arguments.
func (s Scope) run(component *lang.Component) Run {
	r := Run{Component: component}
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
func (c *Claim) addRun(r Run, number int) {
	component := r.Component
	for i, copied := range c.Spec.Copies {
		slot := c.Heap.Size() - Slot(len(c.Spec.Copies)-i)
		if slices.ContainsFunc(r.Args, func(arg Value) bool { return sameValue(arg, Ref(slot)) }) {
			require(len(r.Sizes) == 0, "a copy goes to one run")
			final := symbolFor(copied.Name, copied.Type, 0)
			r.Outputs = append(r.Outputs, Output{slot, final})
			c.Scope = c.Scope.declare(copied.Name, final)
		}
	}
	name := component.Name
	if name == "" {
		name = fmt.Sprintf("result'%d", number+1)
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
	symbols := slices.Clone(c.Params)
	for _, r := range c.Runs {
		if r.Result != nil {
			symbols = append(symbols, *r.Result)
		}
		for _, output := range r.Outputs {
			symbols = append(symbols, output.Final)
		}
	}
	return symbols
}

// Holding lists what the formulas say.
func Holding(formulas []Formula) []*logic.Term {
	terms := make([]*logic.Term, len(formulas))
	for i, f := range formulas {
		terms[i] = f.Holds
	}
	return terms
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

// RunsDefined says that no size and no argument of a component fails.
func (c *Claim) RunsDefined() *logic.Term {
	parts := make([]*logic.Term, len(c.Runs))
	for i, r := range c.Runs {
		parts[i] = r.Defined
	}
	return conjoin(parts...)
}

// Post is the postcondition of the triple.
func (c *Claim) Post() *logic.Term {
	return logic.And(AllDefined(c.Ensures), logic.And(Holding(c.Ensures)...))
}

// conjoin is the conjunction of those formulas that are not True.
func conjoin(ps ...*logic.Term) *logic.Term {
	return logic.And(slices.DeleteFunc(slices.Clone(ps), func(p *logic.Term) bool { return p == logic.True })...)
}
