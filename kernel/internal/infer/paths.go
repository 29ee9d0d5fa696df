package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// paths is a decision tree whose leaves are the ways in which a command ends.
type paths struct {
	condition *logic.Term // nil at a leaf
	yes, no   *paths

	exit  interp.Exit
	state State
	value rules.Value
}

func leaf(exit interp.Exit, s State) *paths { return &paths{exit: exit, state: s} }

func branch(condition *logic.Term, yes, no *paths) *paths {
	switch {
	case no == nil || yes != nil && condition.Op() == logic.OpTrue:
		return yes
	case yes == nil || condition.Op() == logic.OpFalse:
		return no
	}
	return &paths{condition: condition, yes: yes, no: no}
}

// graft replaces each leaf; by nil to prune it.
func (p *paths) graft(f func(*paths) *paths) *paths {
	switch {
	case p == nil:
		return nil
	case p.condition == nil:
		return f(p)
	}
	return branch(p.condition, p.yes.graft(f), p.no.graft(f))
}

// only prunes the leaves that end in another way.
func (p *paths) only(exits ...interp.Exit) *paths {
	return p.graft(func(l *paths) *paths {
		if slices.Contains(exits, l.exit) {
			return l
		}
		return nil
	})
}

// relabel turns one way of ending into another.
func (p *paths) relabel(from, to interp.Exit) *paths {
	return p.graft(func(l *paths) *paths {
		if l.exit != from {
			return l
		}
		return &paths{exit: to, state: l.state, value: l.value}
	})
}

func (p *paths) leaves() []*paths {
	var all []*paths
	p.graft(func(l *paths) *paths {
		all = append(all, l)
		return l
	})
	return all
}

// choose is the term that is f of whichever leaf is reached.
func (p *paths) choose(f func(*paths) *logic.Term) *logic.Term {
	if p.condition == nil {
		return f(p)
	}
	return algebra.Ite(p.condition, p.yes.choose(f), p.no.choose(f))
}

// ends is the condition for ending in one of those ways.
func (p *paths) ends(exits ...interp.Exit) *logic.Term {
	return p.choose(func(l *paths) *logic.Term { return algebra.Truth(slices.Contains(exits, l.exit)) })
}

// conditions lists the tests of the tree.
func (p *paths) conditions() []*logic.Term {
	if p == nil || p.condition == nil {
		return nil
	}
	return slices.Concat([]*logic.Term{p.condition}, p.yes.conditions(), p.no.conditions())
}

// merge joins the leaves of p into one, which knows the facts of before.
func (p *paths) merge(before model.Context) *paths {
	leaves := p.leaves()
	if len(leaves) == 1 {
		return p
	}
	merged := *leaves[0]
	merged.state.Context = before
	merged.state.Samples = nil
	for _, l := range leaves {
		merged.state.Samples = append(merged.state.Samples, l.state.Samples...)
		merged.state.history = merged.state.history.and(l.state.history)
		for _, s := range l.state.Symbols {
			if !merged.state.Declares(s) {
				merged.state.Symbols = append(slices.Clip(merged.state.Symbols), s)
			}
		}
	}
	for slot := range merged.state.Heap.Size() {
		merged.state.Heap = merged.state.Heap.Set(slot, p.mergeChunk(leaves, slot))
	}
	merged.value = p.mergeValue(leaves, func(l *paths) rules.Value { return l.value })
	return &merged
}

// mergeValue gives None where the leaves hold different references or sorts.
func (p *paths) mergeValue(leaves []*paths, of func(*paths) rules.Value) rules.Value {
	first := of(leaves[0])
	switch {
	case !slices.ContainsFunc(leaves, func(l *paths) bool { return of(l) != first }):
		return first
	case first.Term == nil || slices.ContainsFunc(leaves, func(l *paths) bool { return of(l).Term == nil || of(l).Term.Sort() != first.Term.Sort() }):
		return rules.Value{}
	}
	return rules.Scalar(p.choose(func(l *paths) *logic.Term { return of(l).Term }))
}

// mergeChunk gives nothing where the leaves use the slot in different ways.
func (p *paths) mergeChunk(leaves []*paths, slot rules.Slot) rules.Chunk {
	at := func(l *paths) rules.Chunk { return l.state.Heap.At(slot) }
	chunk := at(leaves[0])
	switch {
	case !slices.ContainsFunc(leaves, func(l *paths) bool { return at(l) != chunk }):
		return chunk
	case !chunk.IsArray():
		chunk.Cell = p.mergeValue(leaves, func(l *paths) rules.Value { return at(l).Cell })
		return chunk
	case slices.ContainsFunc(leaves, func(l *paths) bool { return !at(l).IsArray() || at(l).Items.Arg(0).Sort() != chunk.Items.Arg(0).Sort() }):
		return rules.Chunk{}
	}
	chunk.Len = p.choose(func(l *paths) *logic.Term { return at(l).Len })
	chunk.Items = logic.Fn("c", func(c *logic.Term) *logic.Term {
		return p.choose(func(l *paths) *logic.Term { return logic.Apply(at(l).Items, c) })
	})
	return chunk
}

// resume gives the leaves the facts of c and of their paths, and a history.
func (p *paths) resume(c model.Context, h history) *paths {
	if p.condition != nil {
		return branch(p.condition, p.yes.resume(c.Know(p.condition), h), p.no.resume(c.Know(algebra.Not(p.condition)), h))
	}
	l := *p
	l.state.Facts, l.state.Cursors, l.state.history = c.Facts, c.Cursors, h
	return &l
}

// transform changes every term of the tree.
func (p *paths) transform(f func(*logic.Term) *logic.Term) *paths {
	if p.condition != nil {
		return branch(f(p.condition), p.yes.transform(f), p.no.transform(f))
	}
	l := *p
	if l.value.Term != nil {
		l.value.Term = f(l.value.Term)
	}
	l.state.Heap = mappedHeap(l.state.Heap, f)
	return &l
}

// content is the scalar in a cell or the items of an array, if it is either.
func content(chunk rules.Chunk) *logic.Term {
	if chunk.IsArray() {
		return chunk.Items
	}
	return chunk.Cell.Term
}

func withContent(chunk rules.Chunk, t *logic.Term) rules.Chunk {
	if chunk.IsArray() {
		chunk.Items = t
	} else {
		chunk.Cell = rules.Scalar(t)
	}
	return chunk
}
