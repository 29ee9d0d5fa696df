package search

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/infer"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/internal/sums"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// proveByCounting proves a formula that turns on whether some run of a family finds nothing stored.
// The number of keys that the runs search decides that.
func (d *deriver) proveByCounting(at point, formula *logic.Term) *pure.Proof {
	var whys []*pure.Proof
	known := len(at.facts)
	for _, f := range d.Families {
		if f == nil || f.Meaning == nil || !formula.Mentions(*f.Result) {
			continue
		}
		for _, search := range algebra.Subterms(algebra.Is(logic.OpFirst), f.Meaning) {
			if fact, why := d.count(at.Context, f, search); why != nil {
				whys, at.facts = append(whys, why), append(slices.Clip(at.facts), fact)
			}
		}
	}
	if len(whys) == 0 {
		return nil
	}
	proof := d.proveWith(at, formula, d.Inverses())
	if proof == nil {
		proof = d.prove(at, formula)
	}
	for i := len(whys) - 1; proof != nil && i >= 0; i-- {
		proof = pure.Have(at.facts[known+i], whys[i], proof)
	}
	return proof
}

// count counts the keys of a search for one of the indices of f, whatever the others are.
func (d *deriver) count(c model.Context, f *infer.Family, search *logic.Term) (*logic.Term, *pure.Proof) {
	k, hit := algebra.Open(search.Arg(2))
	for level, sought := range f.Index {
		key, pinned := algebra.Pinned(hit, sought)
		if !pinned || search.Arg(0).Mentions(sought.Symbol()) || search.Arg(1).Mentions(sought.Symbol()) {
			continue
		}
		lookup := func(at []*logic.Term) sums.Lookup {
			return sums.Lookup{
				Size: f.At(sizeAt(f, level), at), Keys: logic.Bind(k, f.At(key, at)), Search: logic.Bind(sought, f.At(search, at)),
			}
		}
		return d.countEach(c, f, level, nil, lookup)
	}
	return nil, nil
}

func sizeAt(f *infer.Family, level int) *logic.Term {
	return logic.Apply(f.Sizes[level], f.Index[:level]...)
}

// countEach completes the index at with a variable for each level but sought, and counts the lookup there.
func (d *deriver) countEach(
	c model.Context, f *infer.Family, sought int, at []*logic.Term, lookup func(at []*logic.Term) sums.Lookup,
) (*logic.Term, *pure.Proof) {
	switch len(at) {
	case len(f.Index):
		return d.Prover.Count(c, lookup(at))
	case sought:
		return d.countEach(c, f, sought, append(at, nil), lookup)
	}
	size := f.At(sizeAt(f, len(at)), slices.Concat(at, f.Index[len(at):]))
	if size.Mentions(f.Index[sought].Symbol()) {
		return nil, nil
	}
	c, i := c.Variable(f.Component.Levels[len(at)].Name, logic.Int)
	fact, why := d.countEach(c.Span(i, logic.Zero, size), f, sought, append(at, i), lookup)
	if why == nil {
		return nil, nil
	}
	return logic.All(logic.Zero, size, logic.Bind(i, fact)), pure.Intro(i.Symbol().Name, why)
}
