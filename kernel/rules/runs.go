package rules

import (
	"cmp"
	"slices"

	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
)

// Runs is an index set. For each component it has a predicate on that
// component's indices, or nil for none of its runs; a short slice ends in nils.
// Indices outside a component's ranges are never in the set.
type Runs []*logic.Term

// Of is the predicate for one component, or nil.
func (s Runs) Of(run int) *logic.Term {
	if run < len(s) {
		return s[run]
	}
	return nil
}

// Empty reports whether s is evidently empty.
func (s Runs) Empty() bool {
	return !slices.ContainsFunc(s, func(p *logic.Term) bool { return p != nil })
}

// Map transforms each predicate.
func (s Runs) Map(f func(*logic.Term) *logic.Term) Runs { return mapped(s, ifAny(f)) }

// ifAny is f, but for leaving nil alone.
func ifAny(f func(*logic.Term) *logic.Term) func(*logic.Term) *logic.Term {
	return func(t *logic.Term) *logic.Term {
		if t == nil {
			return nil
		}
		return f(t)
	}
}

// Over is the function of r's indices that body describes.
func (r Run) Over(body func(at []*logic.Term) *logic.Term) *logic.Term {
	at := mapped(r.Component.Levels, func(level lang.Level) *logic.Term { return logic.Placeholder(level.Name, logic.Int) })
	return bindAll(at, body(at))
}

// InRange lists the conditions for at to be an index of r, one for each level.
func (r Run) InRange(at []*logic.Term) []*logic.Term {
	require(len(at) == len(r.Sizes), "%d indices for a component of %d levels", len(at), len(r.Sizes))
	conditions := make([]*logic.Term, len(at))
	for i := range at {
		conditions[i] = logic.Within(at[i], logic.Zero, logic.Apply(r.Sizes[i], at[:i]...))
	}
	return conditions
}

// ForAll says that body holds at every index of r.
func (r Run) ForAll(body func(at []*logic.Term) *logic.Term) *logic.Term {
	var from func(at []*logic.Term) *logic.Term
	from = func(at []*logic.Term) *logic.Term {
		if len(at) == len(r.Sizes) {
			return body(at)
		}
		inside := logic.Fn(r.Component.Levels[len(at)].Name, func(i *logic.Term) *logic.Term { return from(extend(at, i)) })
		return logic.All(logic.Zero, logic.Apply(r.Sizes[len(at)], at...), inside)
	}
	return from(nil)
}

// ArgsAt are the arguments of the run at an index.
func (r Run) ArgsAt(at []*logic.Term) []Value {
	args := slices.Clone(r.Args)
	for i, arg := range args {
		if !arg.IsRef {
			args[i].Term = logic.Apply(arg.Term, at...)
		}
	}
	return args
}

// Everything is the predicate that holds of all the indices of r.
func (r Run) Everything() *logic.Term {
	return r.Over(func([]*logic.Term) *logic.Term { return logic.True })
}

// pointwise joins two predicates on the indices of r.
func (r Run) pointwise(p, q *logic.Term, join func(p, q *logic.Term) *logic.Term) *logic.Term {
	return r.Over(func(at []*logic.Term) *logic.Term { return join(logic.Apply(p, at...), logic.Apply(q, at...)) })
}

// without is a \ b: a ∧ ¬b, or nil where b is evidently no smaller than a.
func (c *Claim) without(a, b Runs) Runs {
	rest := make(Runs, len(c.Runs))
	for i, r := range c.Runs {
		if p, q := a.Of(i), b.Of(i); p == nil || q == nil {
			rest[i] = p
		} else if !logic.Equal(p, q) && !logic.Equal(q, r.Everything()) {
			rest[i] = r.pointwise(p, q, func(p, q *logic.Term) *logic.Term { return logic.And(p, logic.Not(q)) })
		}
	}
	return rest
}

// union is a ∪ b.
func (c *Claim) union(a, b Runs) Runs {
	both := make(Runs, len(c.Runs))
	for i, r := range c.Runs {
		if p, q := a.Of(i), b.Of(i); p == nil || q == nil {
			both[i] = cmp.Or(p, q)
		} else {
			both[i] = r.pointwise(p, q, func(p, q *logic.Term) *logic.Term { return logic.Or(p, q) })
		}
	}
	return both
}

// Throughout is the iterated conjunction of pure facts: for each component
// with runs in set, that they all satisfy its predicate in each.
func (c *Claim) Throughout(set, each Runs) *logic.Term {
	var parts []*logic.Term
	for i, r := range c.Runs {
		if set.Of(i) == nil {
			continue
		}
		require(each.Of(i) != nil, "nothing is claimed of component %d", i+1)
		parts = append(parts, r.ForAll(func(at []*logic.Term) *logic.Term {
			return logic.Implies(logic.Apply(set[i], at...), logic.Apply(each[i], at...))
		}))
	}
	return logic.And(parts...)
}
