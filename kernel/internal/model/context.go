package model

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// Context is a point in a proof: its facts, and samples that satisfy them. With
// no samples, every guess passes. Contexts are immutable.
type Context struct {
	Facts   []*logic.Term
	Samples []*Sample
	Symbols []logic.Symbol
	Cursors []*logic.Term // the variables that walk over data here, outermost first
}

// MaxSamples bounds the samples of a context.
const MaxSamples = 240

// Thin keeps at most n items, evenly spread.
func Thin[T any](items []T, n int) []T {
	if len(items) <= n {
		return items
	}
	kept := make([]T, n)
	for i := range kept {
		// The place within each stretch varies, or a period in the items would show.
		from, to := i*len(items)/n, (i+1)*len(items)/n
		kept[i] = items[from+int(uint32(i)*2654435761>>16)%(to-from)]
	}
	return kept
}

// maxTestWork bounds the nodes that one test evaluates.
const maxTestWork = 1 << 21

// Passes reports whether p is true in every sample, as far as it is affordable to look.
func (c Context) Passes(p *logic.Term) bool {
	work := 0
	for _, s := range c.Samples {
		before := s.Work()
		if !s.Holds(p) && s.shared.fuel > 0 {
			return false
		}
		if work += s.Work() - before; work > maxTestWork {
			break
		}
	}
	return true
}

// Agree reports whether a and b have the same value in every sample.
func (c Context) Agree(a, b *logic.Term) bool {
	return (a.Sort() == b.Sort() || algebra.IsNumber(a) && algebra.IsNumber(b)) && c.Passes(logic.Eq(a, b))
}

// Know adds facts that are true in every sample.
func (c Context) Know(facts ...*logic.Term) Context {
	c.Facts = append(slices.Clip(c.Facts), facts...)
	return c
}

// Assume adds facts, and drops the samples in which they are false.
func (c Context) Assume(facts ...*logic.Term) Context {
	all := logic.And(facts...)
	c.Samples = slices.DeleteFunc(slices.Clone(c.Samples), func(s *Sample) bool { return !s.Holds(all) })
	return c.Know(facts...)
}

// Declare adds a symbol, under a variant of its name that is new here.
func (c Context) Declare(s logic.Symbol) (Context, logic.Symbol) {
	s.Name = algebra.Fresh(s.Name, func(name string) bool {
		return slices.ContainsFunc(c.Symbols, func(taken logic.Symbol) bool { return taken.Name == name })
	})
	c.Symbols = append(slices.Clip(c.Symbols), s)
	return c, s
}

// Variable declares a variable, which has no value in the samples yet.
func (c Context) Variable(name string, sort logic.Sort) (Context, *logic.Term) {
	c, s := c.Declare(logic.Symbol{Name: name, Sort: sort})
	return c, logic.App(s)
}

// Valued gives the variable v a value in each sample.
func (c Context) Valued(v *logic.Term, value func(*Sample) Word) Context {
	c.Samples = slices.Clone(c.Samples)
	for i, s := range c.Samples {
		c.Samples[i] = s.With(v.Symbol().Name, value(s))
	}
	return c
}

// Walking marks variables as cursors.
func (c Context) Walking(cursors ...*logic.Term) Context {
	c.Cursors = append(slices.Clip(c.Cursors), cursors...)
	return c
}

// Span lets the variable k take each value of [lo, hi), and adds lo <= k and k < hi.
func (c Context) Span(k, lo, hi *logic.Term) Context { return c.span(k, lo, hi, nil) }

// span keeps, of too many samples, some for each way through subject if that is given.
func (c Context) span(k, lo, hi, subject *logic.Term) Context {
	var samples []*Sample
	for _, s := range c.Samples {
		from := s.Eval(lo)
		for w, to := from, min(s.Eval(hi), from+MaxSamples); w < to; w++ {
			samples = append(samples, s.With(k.Symbol().Name, w))
		}
	}
	if c.Samples = Thin(samples, MaxSamples); subject != nil && len(samples) > MaxSamples {
		c.Samples = diverse(Thin(samples, 8*MaxSamples), subject)
	}
	return c.Walking(k).Know(logic.Le(lo, k), logic.Lt(k, hi))
}

// Enter goes under a binder t over a range, and gives its variable and its body there.
func (c Context) Enter(t *logic.Term) (inside Context, k, body *logic.Term) {
	f := t.Arg(t.Arity() - 1)
	c, k = c.Variable(f.Binder())
	body = logic.Apply(f, k)
	subject := body
	if body.Sort() == logic.Function {
		subject = nil
	}
	return c.span(k, t.Arg(0), t.Arg(1), subject), k, body
}

// diverse keeps about MaxSamples, shared among the ways in which they go through subject.
func diverse(samples []*Sample, subject *logic.Term) []*Sample {
	var groups [][]*Sample
	index := map[uint64]int{}
	for _, s := range samples {
		way := s.coverage(subject)
		if _, seen := index[way]; !seen {
			index[way], groups = len(groups), append(groups, nil)
		}
		groups[index[way]] = append(groups[index[way]], s)
	}
	slices.SortStableFunc(groups, func(a, b []*Sample) int { return len(a) - len(b) })
	var kept []*Sample
	for i, group := range groups {
		kept = append(kept, Thin(group, max(1, (MaxSamples-len(kept))/(len(groups)-i)))...)
	}
	return kept
}

// EnterFloat goes under the binder of the function f of a float.
func (c Context) EnterFloat(f *logic.Term) (inside Context, x, body *logic.Term) {
	c, x = c.Variable(f.Binder())
	n := 0
	return c.Valued(x, func(*Sample) Word {
		n++
		return FloatWord(someFloats[n%len(someFloats)])
	}), x, logic.Apply(f, x)
}

// Declares reports whether s is in scope.
func (c Context) Declares(s logic.Symbol) bool { return slices.Contains(c.Symbols, s) }
