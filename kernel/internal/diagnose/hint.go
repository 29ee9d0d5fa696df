package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/lang"
	"lgtm/kernel/logic"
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
	used := map[string]bool{}
	take := func(symbol logic.Symbol) bool {
		if v == nil {
			return false
		}
		holder, held := v.holder(symbol)
		switch {
		case held && holder.length == nil && holder.held.Sort() != symbol.Sort:
			w.names[symbol] = "int(" + holder.name + ")"
		case held:
			w.names[symbol] = holder.name
		case symbol == v.ownVariable().Symbol():
			holder.name, w.names[symbol] = v.cmd.Name, v.cmd.Name
		case v.counter != nil && symbol == v.counter.Symbol():
			start := algebra.Simplify(v.count.At(logic.Zero))
			if !s.allOfSpec(start) || slices.ContainsFunc(logic.Symbols(start), func(in logic.Symbol) bool { return used[in.Name] }) {
				return false
			}
			holder.name = v.cmd.Name
			w.names[symbol] = fmt.Sprintf("((%s - %s) // %d)", holder.name, w.at(levelMul, start), v.cmd.Range.Step)
		default:
			return false
		}
		used[holder.name] = true
		return true
	}
	for _, symbol := range symbols {
		if s.visibleAt(v, symbol) {
			w.names[symbol] = symbol.Name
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
			if w.names[symbol] == symbol.Name && used[symbol.Name] && !take(symbol) {
				return w, false
			}
		}
	}
	for _, candidate := range v.variables {
		if w.avoided = append(w.avoided, candidate.name); used[candidate.name] && candidate.name == v.cmd.Name {
			w.params = slices.Insert(w.params, 0, candidate.name)
		} else if used[candidate.name] {
			w.params = append(w.params, candidate.name)
		}
	}
	return w, true
}

// ownVariable stands for the variable of a for loop, where the rule's counter is another number.
func (v *visit) ownVariable() *logic.Term { return logic.Var(v.cmd.Name+"'own", logic.Int) }

// visibleAt reports whether a symbol is the spec's, and has its value by the time that v runs.
func (s *scene) visibleAt(v *visit, symbol logic.Symbol) bool {
	if !s.ofSpec(symbol) || strings.Contains(symbol.Name, "'") {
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
		function, number := loopNumber(s.claim.Spec, v.cmd)
		target = fmt.Sprintf("%s, %d, ", function, number)
	}
	return fmt.Sprintf("%s(%s%s: %s)", kind, target, strings.TrimSpace("lambda "+strings.Join(params, ", ")), body)
}

// blank is a hint over the counter and the variables that a loop changes, with its formula left to write.
func (s *scene) blank(kind string, v *visit) string {
	var params []string
	for _, candidate := range v.variables {
		if candidate.name == v.cmd.Name {
			params = slices.Insert(params, 0, candidate.name)
		} else if candidate.changes || v.node.Step == nil && assigns(v.cmd, candidate.name) {
			params = append(params, candidate.name)
		}
	}
	return s.hintLine(kind, v, params, "...")
}

func assigns(loop *lang.Cmd, name string) (found bool) {
	loop.Walk(func(c *lang.Cmd) { found = found || c.Kind == lang.Assign && c.Name == name })
	return found
}
