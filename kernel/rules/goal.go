package rules

import (
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// Goal is a hyper-triple under pure hypotheses:
//
//	facts ⊢ { heap ∗ arrs(·) } [ lead | pending ] { post }
//
// The lead is the one run under symbolic execution. The pending runs have not
// started. A run may be repeated from its initial heap, with the same results.
// With no lead and nothing pending, the goal is the implication facts ⊢ post.
//
// Only the runs of one stage take part. Before the last stage, the postcondition
// is the triple of the next one, and no formula.
//
// Goals are immutable, and only Start and Apply make valid ones.
type Goal struct {
	claim   *Claim
	symbols []logic.Symbol
	facts   []*logic.Term
	specs   Runs // what Summary has proved of each component's runs
	lead    *Lead
	pending Runs
	stage   int
	post    *logic.Term // nil for the triple of the next stage
	origin  Origin

	static bool    // the goal is about formulas alone, and no component may run
	spent  [][]int // see Spent
}

// Origin says, for people, where a goal comes from.
type Origin struct {
	Pos     lang.Pos
	Purpose Purpose
}

// Purpose is the reason for a goal.
type Purpose uint8

// The reasons for a goal.
const (
	Postcondition Purpose = iota
	WellDefined           // a formula does not fail
	Safety                // an access is in range, a divisor is not zero, a size is not negative
	Asserted
	OnEntry    // an invariant holds when its loop starts
	Preserved  // an invariant holds again after an iteration
	Midway     // an assertion between two commands holds
	RunResult  // a run returns what is claimed of it
	LemmaUse   // a lemma applies
	Coverage   // no run is left over
	DeadBranch // this path is never taken
)

// Claim is the claim that g is a part of.
func (g Goal) Claim() *Claim { return g.claim }

// Symbols are the symbols in scope, oldest first.
func (g Goal) Symbols() []logic.Symbol { return slices.Clone(g.symbols) }

// Facts are the hypotheses, oldest first. A premise extends those of its conclusion.
func (g Goal) Facts() []*logic.Term { return slices.Clone(g.facts) }

// Pending are the runs that have yet to start.
func (g Goal) Pending() Runs { return slices.Clone(g.pending) }

// Post is what must hold when all have run, those of any stages that follow included.
func (g Goal) Post() *logic.Term {
	if g.StagesFollow() {
		return g.claim.Post()
	}
	return g.post
}

// SpecStage is the stage of the spec whose runs g is about.
func (g Goal) SpecStage() int { return g.stage }

// StagesFollow reports whether the postcondition of g is the triple of the next stage.
func (g Goal) StagesFollow() bool { return g.claim != nil && g.post == nil }

// Origin says where g comes from.
func (g Goal) Origin() Origin { return g.origin }

// Lead is the run under execution, if there is one.
func (g Goal) Lead() (Lead, bool) {
	if g.lead == nil {
		return Lead{}, false
	}
	lead := *g.lead
	lead.Args, lead.Index = slices.Clone(lead.Args), slices.Clone(lead.Index)
	return lead, true
}

// Spent has an entry for each index set that the step before g took away: the
// components of which this evidently left nothing. A certificate repeats it.
func (g Goal) Spent() [][]int { return mapped(g.spent, slices.Clone) }

// discharge takes the runs in set from those that are pending.
func (g Goal) discharge(set Runs) Goal {
	rest := g.claim.without(g.pending, set)
	var spent []int
	for i := range rest {
		if rest[i] == nil && g.pending.Of(i) != nil {
			spent = append(spent, i)
		}
	}
	g.pending, g.spent = rest, extend(g.spent, spent)
	return g
}

// IsPure reports whether g is an implication between formulas.
func (g Goal) IsPure() bool { return g.lead == nil && g.pending.Empty() && !g.StagesFollow() }

// Start gives the three goals that make up a claim: its requires do not fail,
// the arguments of its first stage do not fail, and its triple holds.
func Start(c *Claim) []Goal {
	g := Goal{claim: c, symbols: c.Params, origin: Origin{Pos: c.Spec.Pos}}
	triple := g.assume(Holding(c.Requires)...)
	goals := []Goal{g.oblige(AllDefined(c.Requires), WellDefined), triple.oblige(c.RunsDefined(), WellDefined)}
	goals[0].static, goals[1].static = true, true
	triple.symbols = c.Symbols()
	return append(goals, triple.begin(0))
}

// oblige is the pure goal that p follows from the facts of g.
func (g Goal) oblige(p *logic.Term, purpose Purpose) Goal {
	require(p != nil, "a term is missing") // it would stand for the next stage
	g.lead, g.pending, g.post, g.origin.Purpose = nil, nil, p, purpose
	return g
}

// after puts the obligation that an evaluation is safe, if it has any
// conditions, before the other premises.
func (g Goal) after(safe []*logic.Term, premises ...Goal) []Goal {
	if len(safe) == 0 {
		return premises
	}
	return append([]Goal{g.oblige(logic.And(safe...), Safety)}, premises...)
}

func (g Goal) assume(facts ...*logic.Term) Goal {
	g.facts = extend(g.facts, facts...)
	return g
}

func hasName(symbols []logic.Symbol, name string) bool {
	return slices.ContainsFunc(symbols, func(s logic.Symbol) bool { return s.Name == name })
}

// introduce quantifies g over new symbols.
func (g Goal) introduce(symbols ...logic.Symbol) Goal {
	for _, s := range symbols {
		g = g.extended(s)
		require(s.Sort != logic.Function && !s.List && s.Arity >= 0, "%s cannot be quantified over", s.Name)
	}
	return g
}

// extended has one more symbol, which a rule has made and may be a list.
func (g Goal) extended(s logic.Symbol) Goal {
	require(s.Name != "" && !hasName(g.symbols, s.Name), "the name %q is not fresh", s.Name)
	g.symbols = extend(g.symbols, s)
	return g
}

// introduceIndices quantifies g over an index of r.
func (g Goal) introduceIndices(r Run, names []string) (Goal, []*logic.Term) {
	at := make([]*logic.Term, len(names))
	for i, name := range names {
		at[i] = logic.Var(name, logic.Int)
		g = g.introduce(at[i].Symbol())
	}
	return g.assume(r.InRange(at)...), at
}

// accept checks a term that a step supplies: it is a function of that many
// integers to sort, over symbols in scope.
func (g Goal) accept(t *logic.Term, arity int, sort logic.Sort) {
	require(t != nil, "a term is missing")
	require(t.Closed() && t.IsFunction(slices.Repeat([]logic.Sort{logic.Int}, arity), sort), "%v has the wrong sort", t)
	for _, s := range logic.Symbols(t) {
		require(slices.Contains(g.symbols, s), "%s is not in scope", s.Name)
	}
}

func (g Goal) acceptAll(terms []*logic.Term, arity int, sort logic.Sort) {
	for _, t := range terms {
		g.accept(t, arity, sort)
	}
}

// acceptValue checks a term that a program is to hold. A bool must be decidable,
// which making an equation of it checks.
func (g Goal) acceptValue(t *logic.Term, sort logic.Sort) {
	g.accept(t, 0, sort)
	logic.Eq(t, t)
}

// acceptRuns checks an index set. Only families are split into sets.
func (g Goal) acceptRuns(set Runs) {
	require(len(set) <= len(g.claim.Runs), "an index set has too many components")
	for i, p := range set {
		if p != nil {
			g.accept(p, len(g.family(i).Sizes), logic.Bool)
		}
	}
}

func (g Goal) run(number int) Run {
	require(!g.static, "the goal is about formulas alone, so no component may run")
	require(0 <= number && number < len(g.claim.Runs), "there is no component %d", number+1)
	r := g.claim.Runs[number]
	require(r.Component.Stage == g.stage, "component %d belongs to another stage", number+1)
	return r
}

func (g Goal) family(number int) Run {
	r := g.run(number)
	require(len(r.Sizes) > 0, "component %d is not a family", number+1)
	return r
}
