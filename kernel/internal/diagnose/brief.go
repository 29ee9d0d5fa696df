package diagnose

import (
	"slices"

	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/spelling"
)

// The lines that a goal may take: for its own abbreviations, and for all facts and names together.
const (
	goalAbbreviations = 9
	factAbbreviations = 4
	contextLines      = 15
)

// joinShort conjoins neighbouring formulas that are short, so that they share a line.
func joinShort(formulas []*logic.Term) (joined []*logic.Term) {
	const short, together = 10, 24
	for i, t := range formulas {
		last := len(joined) - 1
		if last >= 0 && (chains(formulas[i-1], t) && joined[last].Size() <= 2*together ||
			max(formulas[i-1].Size(), t.Size()) <= short && joined[last].Size()+t.Size() <= together) {
			joined[last] = logic.And(joined[last], t)
		} else {
			joined = append(joined, t)
		}
	}
	return joined
}

// brief writes the goal, the values of some symbols in a state if there is one, and as many of the closest facts as there is room for.
func (s *scene) brief(d *Diagnosis, state *model.Sample, valued []logic.Symbol) {
	const mostFacts = 16
	goal := s.plain(s.part.goal)
	if len(logic.Symbols(goal)) == 0 {
		goal = s.unaliased(s.part.goal)
	}
	bearing := s.bearing(goal)
	goal = s.words.Restore(goal)
	// Each try lays out all again, since a fact can change what the symbols are called.
	layOut := func(chosen []int) (ok bool) {
		var facts []*logic.Term
		for _, i := range slices.Sorted(slices.Values(chosen)) {
			facts = append(facts, s.words.Restore(s.plain(s.facts[i].Term)))
		}
		symbols := union(spelling.Symbols(append([]*logic.Term{goal}, facts...)...), valued)
		page := sheet{printer: printer{names: s.namesFor(symbols)}}
		text, fits := page.fit(goal, goalAbbreviations)
		if !fits {
			text = page.outline(goal)
		}
		var lines []string
		for _, t := range joinShort(facts) {
			line, fits := page.fit(t, factAbbreviations)
			if !fits {
				return false
			}
			lines = append(lines, line)
		}
		var names []string
		for _, a := range page.named {
			names = append(names, a.line)
		}
		if names = append(names, s.legend(symbols, page.names)...); len(chosen) > 0 && len(lines)+len(names) > contextLines {
			return false
		}
		d.Goal, d.Facts, d.Names, d.Omitted = text, lines, names, len(bearing)-len(chosen)
		if state != nil {
			d.State = s.values(state, valued, page.names)
		}
		return true
	}
	layOut(nil)
	var chosen []int
	for _, i := range bearing[:min(len(bearing), mostFacts)] {
		if more := append(slices.Clip(chosen), i); layOut(more) {
			chosen = more
		}
	}
}
