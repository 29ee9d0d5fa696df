package diagnose

import (
	"cmp"
	"slices"
	"strings"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
)

// How far the search for a state goes.
const (
	statesTried    = 40
	positionsTried = 16
	variableWork   = 4_000_000 // nodes evaluated, for one variable
	stateWork      = 24_000_000
)

// smallestFirst orders samples by the lengths of the spec's lists. An empty list shows little, so it counts as a long one.
func (s *scene) smallestFirst(samples []*model.Sample) []*model.Sample {
	size := func(sample *model.Sample) (n int) {
		for _, p := range s.claim.Params {
			if p.List {
				n += cmp.Or(int(sample.Eval(logic.Len(p))), positionsTried)
			}
		}
		return n
	}
	return slices.SortedStableFunc(slices.Values(samples), func(a, b *model.Sample) int { return size(a) - size(b) })
}

// breaking is the smallest state that a run reaches and in which the goal is false, or nil.
func (s *scene) breaking() *model.Sample {
	for _, sample := range s.smallestFirst(s.part.Samples) {
		if !(model.Context{Samples: []*model.Sample{sample}}).Passes(s.part.goal) {
			return sample
		}
	}
	return nil
}

// strayed changes one variable in a state that a run reaches, so that all facts still hold and the goal does not.
func (s *scene) strayed(symbol logic.Symbol) *model.Sample {
	facts, limit := logic.And(s.part.Facts...), min(s.work+variableWork, stateWork)
	for _, sample := range model.Thin(s.smallestFirst(s.part.Samples), statesTried) {
		for _, changed := range s.variants(sample, symbol) {
			before := sample.Work()
			changed = s.redefined(changed, symbol)
			if !changed.Holds(s.part.goal) && changed.Holds(facts) {
				return changed
			}
			if s.work += sample.Work() - before; s.work > limit {
				return nil
			}
		}
	}
	return nil
}

// instance extends values for the parameters of a lemma to a state in which the goal is false, and that has values for some symbols.
// It is nil if the lemma lacks what that takes.
func (s *scene) instance(sample *model.Sample, l *lemma, wanted []logic.Symbol) *model.Sample {
	known := l.params
	for _, d := range s.part.way {
		if d.variable != nil {
			known = union(known, []logic.Symbol{d.variable.Symbol()})
		}
	}
	if len(union(known, wanted)) > len(known) {
		return nil
	}
	shown := func(t *logic.Term) *logic.Term {
		if l.loop == nil {
			return s.unaliased(t)
		}
		return t
	}
	c := model.Context{Samples: []*model.Sample{sample}}
	for _, d := range s.part.way {
		if d.variable != nil {
			c = c.Span(d.variable, shown(d.lo), shown(d.hi))
		} else {
			c = c.Assume(shown(d.condition))
		}
	}
	if c = c.Assume(logic.Not(shown(s.part.goal))); len(c.Samples) == 0 {
		return nil
	}
	return c.Samples[0]
}

// variants are sample with another value for a scalar, or for one item of a list.
func (s *scene) variants(sample *model.Sample, symbol logic.Symbol) (variants []*model.Sample) {
	others := func(w model.Word) []model.Word {
		if symbol.Sort == logic.Float {
			return []model.Word{model.FloatWord(model.Float(w) + 1), model.FloatWord(model.Float(w) - 1)}
		}
		return []model.Word{sample.Add(w, 1), sample.Add(w, -1), 0, -1, -2, 99}
	}
	if symbol.Arity == 0 {
		for _, w := range others(sample.Eval(logic.App(symbol))) {
			variants = append(variants, sample.With(symbol.Name, w))
		}
		return variants
	}
	items := s.itemsOf(sample, symbol)
	for at := range min(len(items), positionsTried) {
		for _, w := range others(items[at]) {
			table := &model.Table{Items: slices.Clone(items)}
			table.Items[at] = w
			variants = append(variants, sample.WithTable(symbol.Name, table))
		}
	}
	return variants
}

func (s *scene) itemsOf(sample *model.Sample, list logic.Symbol) []model.Word {
	return sample.Tabulate(logic.Fn("c", func(c *logic.Term) *logic.Term { return logic.App(list, c) }), sample.Eval(s.lengthOf(list)))
}

// redefined computes anew all that is defined in terms of a symbol.
func (s *scene) redefined(sample *model.Sample, symbol logic.Symbol) *model.Sample {
	changed := []logic.Symbol{symbol}
	for _, f := range s.facts {
		d := f.defines
		if d == nil || d.ofLength || d.symbol == symbol || !slices.ContainsFunc(changed, f.Mentions) {
			continue
		}
		if changed = append(changed, d.symbol); len(d.indices) == 0 {
			sample = sample.With(d.symbol.Name, sample.Eval(d.value))
		} else {
			sample = sample.WithTable(d.symbol.Name, d.table(sample, 0))
		}
	}
	return sample
}

func (d *definition) table(sample *model.Sample, level int) *model.Table {
	const longest = 200
	table := &model.Table{}
	for i := range min(sample.Eval(d.sizes[level]), longest) {
		if at := sample.With(d.indices[level].Symbol().Name, i); level+1 < len(d.indices) {
			table.Rows = append(table.Rows, d.table(at, level+1))
		} else {
			table.Items = append(table.Items, at.Eval(d.value))
		}
	}
	return table
}

// listValue writes a list as the source has it.
func (s *scene) listValue(sample *model.Sample, list logic.Symbol, name string) string {
	const mostItems = 20
	layout := s.words.Layouts[list]
	var items []string
	for _, w := range s.itemsOf(sample, list) {
		if layout.Bool {
			items = append(items, algebra.Truth(w != 0).String())
		} else {
			items = append(items, sample.Value(w, list.Sort).String())
		}
	}
	if len(items) > mostItems {
		items = append(items[:mostItems], "...")
	}
	switch {
	case layout.Single && len(items) > 0:
		return name + " = " + items[0]
	case layout.Cols == nil || len(items) == 0:
	case s.assigned != nil && len(union(s.assigned, logic.Symbols(layout.Cols))) > len(s.assigned) || sample.Eval(layout.Cols) <= 0:
		name += ".flat"
	default:
		var rows []string
		for row := range slices.Chunk(items, int(min(sample.Eval(layout.Cols), mostItems+1))) {
			rows = append(rows, "["+strings.Join(row, ", ")+"]")
		}
		items = rows
	}
	return name + " = [" + strings.Join(items, ", ") + "]"
}

// values writes what symbols hold in a state, several on a line.
func (s *scene) values(sample *model.Sample, symbols []logic.Symbol, names map[logic.Symbol]string) (lines []string) {
	const mostLines = 3
	for _, symbol := range symbols {
		var binding string
		switch {
		case symbol.Arity == 0:
			binding = names[symbol] + " = " + sample.Value(sample.Eval(logic.App(symbol)), symbol.Sort).String()
		case s.lengthOf(symbol) != nil:
			binding = s.listValue(sample, symbol, names[symbol])
		default:
			continue
		}
		switch last := len(lines) - 1; {
		case last >= 0 && len(lines[last]+"; "+binding) <= lineWidth:
			lines[last] += "; " + binding
		case len(lines) < mostLines:
			lines = append(lines, binding)
		}
	}
	return lines
}
