package diagnose

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
	"lgtm/kernel/spelling"
)

// vocabulary is the names that a hint has for symbols: variables of its loop, if it has one, and names of the spec.
type vocabulary struct {
	printer
	params []string
}

// available reports whether a hint at v, or at the level of the spec if v is nil, can name a symbol.
func (s *scene) available(v *visit, symbol logic.Symbol) bool {
	_, ok := s.vocabularyAt(v, []logic.Symbol{symbol})
	return ok
}

func (s *scene) vocabularyAt(v *visit, symbols []logic.Symbol) (w vocabulary, ok bool) {
	w.names = map[logic.Symbol]string{}
	used, fromSpec := map[string]bool{}, map[logic.Symbol]bool{}
	take := func(symbol logic.Symbol) bool {
		if v == nil {
			return false
		}
		holder, held := v.holder(symbol)
		switch {
		case held && holder.length == nil && holder.held.Sort() != symbol.Sort:
			w.names[symbol] = "int(" + holder.Text + ")"
		case held:
			w.names[symbol] = holder.Text
		case symbol == v.ownVariable().Symbol():
			holder.Owner, w.names[symbol] = v.counterName(), v.counterName()
		case v.counter != nil && symbol == v.counter.Symbol():
			start := algebra.Simplify(v.count.At(logic.Zero))
			if !s.allOfSpec(start) || slices.ContainsFunc(logic.Symbols(start), func(in logic.Symbol) bool { return used[s.words.Owner(in)] }) {
				return false
			}
			holder.Owner = v.counterName()
			w.names[symbol] = fmt.Sprintf("((%s - %s) // %d)", holder.Owner, s.inSpecNames(levelMul, start), v.cmd.Range.Step)
		default:
			return false
		}
		used[holder.Owner], fromSpec[symbol] = true, false
		return true
	}
	for _, symbol := range symbols {
		if s.visibleAt(v, symbol) {
			w.names[symbol], fromSpec[symbol] = s.words.Name(symbol), true
		} else if !take(symbol) {
			return w, false
		}
	}
	if v == nil {
		return w, true
	}
	// A parameter of the lambda hides the spec's name, and so may the one that stands in for that.
	for range symbols {
		for _, symbol := range symbols {
			if fromSpec[symbol] && used[s.words.Owner(symbol)] && !take(symbol) {
				return w, false
			}
		}
	}
	for _, candidate := range v.variables {
		if w.avoided = append(w.avoided, candidate.Owner); used[candidate.Owner] {
			w.params = v.withParam(w.params, candidate)
		}
	}
	return w, true
}

// withParam adds a variable to the parameters of a lambda. The counter comes first.
func (v *visit) withParam(params []string, p variable) []string {
	switch {
	case slices.Contains(params, p.Owner):
		return params
	case p.Core == v.cmd.Name:
		return slices.Insert(params, 0, p.Owner)
	}
	return append(params, p.Owner)
}

func (v *visit) counterName() string {
	if i := slices.IndexFunc(v.variables, func(p variable) bool { return p.Core == v.cmd.Name }); i >= 0 {
		return v.variables[i].Owner
	}
	return v.cmd.Name
}

func (s *scene) inSpecNames(level int, t *logic.Term) string {
	t = s.words.Restore(t)
	p := printer{names: map[logic.Symbol]string{}}
	for _, symbol := range spelling.Symbols(t) {
		p.names[symbol] = s.words.Name(symbol)
	}
	return p.at(level, t)
}

// layoutsAt adds the layouts of a loop's variables, as it may be off the trail.
func (s *scene) layoutsAt(v *visit) spelling.Layouts {
	layouts := maps.Clone(s.words.Layouts)
	for _, candidate := range v.variables {
		if symbol, holds := candidate.symbol(); holds && candidate.length != nil && !s.visibleAt(v, symbol) {
			layouts[symbol] = candidate.Layout
		}
	}
	return layouts
}

// lambdaOf gives the parameters that the user has written in a hint, from their parts.
func (s *scene) lambdaOf(loop *lang.Cmd, parts []lang.Param) (params []string) {
	variables := s.words.Loops[loop].Variables
	for _, p := range parts {
		name, _, _ := strings.Cut(strings.TrimRight(p.Name, "'"), ".")
		if !slices.ContainsFunc(variables, func(v lang.Shape) bool { return v.Name == name }) {
			if i := slices.IndexFunc(variables, func(v lang.Shape) bool { return v.Reads(p.Name) }); i >= 0 {
				name = variables[i].Name
			}
		}
		if !slices.Contains(params, name) {
			params = append(params, name)
		}
	}
	return params
}

// ownVariable stands for the variable of a for loop, where the rule's counter is another number.
func (v *visit) ownVariable() *logic.Term { return logic.Var(v.cmd.Name+"'own", logic.Int) }

// visibleAt reports whether a symbol is the spec's, and has its value by the time that v runs.
func (s *scene) visibleAt(v *visit, symbol logic.Symbol) bool {
	if !s.ofSpec(symbol) || s.words.Meaning(symbol) != "" {
		return false
	}
	for _, r := range s.claim.Runs {
		if v != nil && slices.Contains(r.Leaves(), symbol) {
			stage := v.node.Goal.SpecStage()
			return r.Component.Stage < stage || r.Component.Stage == stage && len(r.Sizes) > 0
		}
	}
	return true
}

func (s *scene) allOfSpec(t *logic.Term) bool {
	return !slices.ContainsFunc(logic.Symbols(t), func(symbol logic.Symbol) bool { return !s.ofSpec(symbol) })
}

// hintLine writes a hint, for the loop of v unless that is nil.
func (s *scene) hintLine(kind string, v *visit, params []string, body string) string {
	target := ""
	if v != nil {
		loop := s.words.Loops[v.cmd]
		target = fmt.Sprintf("%s, %d, ", loop.Program, loop.Number)
	}
	return fmt.Sprintf("%s(%s%s: %s)", kind, target, strings.TrimSpace("lambda "+strings.Join(params, ", ")), body)
}

// blank is a hint over the counter and the variables that a loop changes, with its formula left to write.
func (s *scene) blank(kind string, v *visit) string {
	var params []string
	for _, candidate := range v.variables {
		if candidate.Core == v.cmd.Name || candidate.changes || v.node.Step == nil && assigns(v.cmd, candidate.Core) {
			params = v.withParam(params, candidate)
		}
	}
	return s.hintLine(kind, v, params, "...")
}

func assigns(loop *lang.Cmd, name string) (found bool) {
	loop.Walk(func(c *lang.Cmd) { found = found || c.Kind == lang.Assign && c.Name == name })
	return found
}
