package diagnose

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
	"lgtm/kernel/spelling"
)

// origin is what a symbol of the proof stands for in the source.
type origin struct {
	name   string      // of the variable that holds it, if one does
	when   string      // ends the sentence "x is ..."
	line   int         // of the place that when speaks of
	length *logic.Term // of a list
}

const arbitrary = "arbitrary"

// findOrigins describes each symbol that a step of the trail has introduced.
func (s *scene) findOrigins() {
	s.origins = map[logic.Symbol]origin{}
	for i := 1; i < len(s.trail); i++ {
		parent := s.trail[i-1]
		older, all := parent.Goal.Symbols(), s.trail[i].Goal.Symbols()
		for _, symbol := range all[min(len(older), len(all)):] {
			if at := slices.IndexFunc(s.visits, func(v *visit) bool { return v.node == parent }); at >= 0 {
				s.origins[symbol] = s.originIn(s.visits[at], symbol)
			} else {
				s.origins[symbol] = s.originAt(parent, s.trail[i], symbol)
			}
		}
	}
}

func (s *scene) originIn(v *visit, symbol logic.Symbol) origin {
	line := s.callerOf(v.cmd.Pos, v.node).Line
	holder, held := v.holder(symbol)
	counts := v.counter != nil && symbol == v.counter.Symbol() || v.plan != nil && symbol == v.plan.Counter.Symbol()
	place, inside := fmt.Sprintf("the loop on line %d", line), "at the head of"
	switch {
	case v.cmd.Pos.IsRoutine() && held:
		return origin{"numpy_" + holder.Text, fmt.Sprintf("from NumPy's function on line %d", line), line, holder.length}
	case v.cmd.Pos.IsRoutine():
		place = fmt.Sprintf("NumPy's function on line %d", line)
	case v.loop.Made:
		place, inside = fmt.Sprintf("the statement on line %d", line), "during"
	}
	switch {
	case held && v.left:
		return origin{holder.Text, "as it is after " + place, line, holder.length}
	case held:
		return origin{holder.Text, "as it is " + inside + " " + place, line, holder.length}
	case counts && v.loop.Number == 0:
		return origin{when: "the count of items that " + place + " has dealt with", line: line}
	case counts:
		return origin{when: "the count of finished iterations of " + place, line: line}
	case v.loop.Number == 0:
		return origin{when: "a value that " + place + " computes", line: line}
	}
	return origin{when: "a record that the proof keeps of " + place, line: line}
}

func (s *scene) originAt(parent, premise *rules.Node, symbol logic.Symbol) origin {
	if _, running := parent.Goal.Lead(); !running {
		return origin{when: arbitrary}
	}
	line := s.callerOf(parent.Goal.Origin().Pos, parent).Line
	if lead, running := premise.Goal.Lead(); running && !parent.Goal.Origin().Pos.IsRoutine() {
		for _, v := range s.variablesOf(cmp.Or(lead.Cmd, commandAt(parent)), rules.Scope{Env: lead.Env, Heap: lead.Heap}, nil) {
			if held, ok := v.symbol(); ok && held == symbol {
				return origin{v.Text, fmt.Sprintf("as it is after the statement on line %d", line), line, v.length}
			}
		}
	}
	return origin{when: fmt.Sprintf("a value that the statement on line %d has computed", line), line: line}
}

// reserved are the functions that formulas call.
var reserved = strings.Fields("abs all any finite first float fma fold_add fold_fma int len max min range same sum requires ensures")

// namesFor keeps the names of the spec. Of several values of one variable, the latest gets its name.
func (s *scene) namesFor(symbols []logic.Symbol) map[logic.Symbol]string {
	names, taken := map[logic.Symbol]string{}, map[string]bool{}
	give := func(symbol logic.Symbol, name string) {
		for taken[name] {
			name = spelling.Identifier(name) + "_"
		}
		names[symbol], taken[name] = name, true
	}
	for _, symbol := range symbols {
		if s.ofSpec(symbol) {
			give(symbol, s.words.Name(symbol))
		}
	}
	for _, symbol := range slices.Backward(s.part.Symbols) {
		if o := s.origins[symbol]; o.name != "" && slices.Contains(symbols, symbol) && !taken[o.name] {
			give(symbol, o.name)
		} else if o.name != "" && slices.Contains(symbols, symbol) {
			give(symbol, fmt.Sprintf("%s_line%d", spelling.Identifier(o.name), o.line))
		}
	}
	for _, symbol := range union(s.part.Symbols, symbols) {
		if _, named := names[symbol]; named || !slices.Contains(symbols, symbol) {
			continue
		} else if own := s.words.Name(symbol); own != symbol.Name {
			give(symbol, own)
		} else {
			give(symbol, indexName(symbol.Name, func(name string) bool { return taken[name] || s.inScope(name) }))
		}
	}
	return names
}

// inScope reports whether the spec or a loop around the goal has a variable of that name.
func (s *scene) inScope(name string) bool {
	_, bound := s.claim.Scope.Env.Lookup(name)
	return bound || slices.ContainsFunc(s.visits, func(v *visit) bool {
		_, bound := v.head.Env.Lookup(name)
		return bound && !v.left
	})
}

// legend says what the symbols stand for that are not the spec's. Those from one place share a line.
func (s *scene) legend(symbols []logic.Symbol, names map[logic.Symbol]string) (lines []string) {
	var meanings []string
	subjects := map[string][]string{}
	for _, symbol := range symbols {
		o, known := s.origins[symbol]
		switch {
		case s.ofSpec(symbol):
			if o.when = s.words.Meaning(symbol); o.when == "" {
				continue
			}
		case !known:
			o.when = arbitrary
		case o.name != "" && o.name != names[symbol]:
			o.when = o.name + " " + o.when + strings.Repeat(", another time", strings.Count(strings.TrimPrefix(names[symbol], o.name+"_"), "_"))
		}
		if subjects[o.when] == nil {
			meanings = append(meanings, o.when)
		}
		subjects[o.when] = append(subjects[o.when], names[symbol])
	}
	for _, meaning := range meanings {
		several := subjects[meaning]
		if len(several) > 1 {
			meaning = strings.Replace(meaning, "as it is", "as they are", 1)
		}
		lines = append(lines, strings.Join(several, ", ")+": "+meaning)
	}
	return lines
}

// lengthOf is the length of a list or of a family of one level, or nil.
func (s *scene) lengthOf(symbol logic.Symbol) *logic.Term {
	if symbol.List {
		return logic.Len(symbol)
	}
	if r := s.familyOf(symbol); r != nil && symbol.Arity == 1 {
		return logic.Max(logic.Zero, r.Sizes[0])
	}
	return s.origins[symbol].length
}

func (s *scene) familyOf(symbol logic.Symbol) *rules.Run {
	for i, r := range s.claim.Runs {
		if len(r.Sizes) > 0 && r.Result != nil && *r.Result == symbol {
			return &s.claim.Runs[i]
		}
	}
	return nil
}
