package diagnose

import (
	"fmt"
	"slices"
	"strings"
	"testing/fstest"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/internal/refute"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
	"lgtm/kernel/spelling"
)

// lemma is the open goal as a spec with no components.
type lemma struct {
	name     string
	loop     *visit // at whose head it is used; nil for the level of the spec
	params   []logic.Symbol
	requires algebra.Terms
	ensures  *logic.Term
	complete bool // no fact was left out for want of a way to write it
}

// asLemma states the goal at the first place where a hint can name its symbols. It is nil if there is none.
func (s *scene) asLemma() *lemma {
	places := slices.Clone(s.visits)
	if !slices.ContainsFunc(s.visits, func(v *visit) bool { return !v.left }) {
		places = append(places, nil)
	}
	for _, v := range slices.Backward(places) {
		// No lemma is applied before the guard of a while loop.
		if v != nil && (!v.isUsers() || !v.left && !slices.Contains(s.trail, v.body())) {
			continue
		}
		if l := s.lemmaAt(v); l != nil {
			return l
		}
	}
	return nil
}

func (s *scene) lemmaAt(v *visit) *lemma {
	const mostRequires = 150
	passable := func(symbol logic.Symbol) bool {
		return s.available(v, symbol) && (symbol.Arity == 0 || s.lengthOf(symbol) != nil && symbol.Sort != logic.Bool) &&
			!s.words.Layouts[symbol].Single
	}
	unwanted := func(symbol logic.Symbol) bool { return !passable(symbol) && (v != nil || s.aliases[symbol] == nil) }
	restated := func(t *logic.Term) (*logic.Term, bool) {
		if t = unfolded(t, s.facts, unwanted); v == nil {
			t = s.unaliased(t)
		}
		t = asLists(s.tidy(t))
		p := printer{}
		return t, t.Size() <= largestShown && p.text(t) != "" && !p.foreign &&
			!slices.ContainsFunc(logic.Symbols(t), func(symbol logic.Symbol) bool { return !passable(s.original(symbol)) })
	}
	goal, ok := restated(s.part.closed())
	offered := s.factsWhereUsed(v)
	if !ok || algebra.Contains(goal, isFloatIdentity) || len(logic.Symbols(goal)) == 0 {
		return nil
	}
	l := &lemma{name: s.lemmaName(), loop: v, complete: true}
	var known []fact
	var later algebra.Terms
	for _, f := range s.facts {
		if f.source != supposed && (f.defines == nil || !unwanted(f.defines.symbol)) {
			if f.Term, ok = restated(f.Term); ok && f.Op() != logic.OpTrue {
				if known = append(known, f); f.number >= offered {
					later = append(later, f.Term)
				}
			}
			l.complete = l.complete && ok
		}
	}
	hypotheses := s.connected(known, goal)
	goal = algebra.Implies(logic.And(hypotheses.Where(later.Has)...), goal)
	l.ensures, hypotheses = goal, slices.DeleteFunc(hypotheses, later.Has)
	for _, symbol := range logic.Symbols(append(slices.Clip(hypotheses), goal)...) {
		if own := s.original(symbol); own != symbol {
			length, ok := restated(s.lengthOf(own))
			if !ok {
				return nil
			}
			hypotheses = append(hypotheses, logic.Eq(logic.Len(symbol), length))
		}
	}
	if len(hypotheses) > mostRequires {
		return nil
	}
	if !s.order(l, hypotheses) {
		return nil
	}
	mentioned := logic.Symbols(append(slices.Clip(l.requires), goal)...)
	for _, symbol := range s.At.Symbols {
		if slices.Contains(mentioned, asList(symbol)) {
			l.params = append(l.params, symbol)
		}
	}
	if _, ok := s.vocabularyAt(v, s.argumentSymbols(l)); !ok || len(l.params) < len(mentioned) {
		return nil
	}
	return l
}

// factsWhereUsed counts the facts that a hint at v can rely on, if it is to apply before the open goal. It is
// tried where the body or the rest of the run starts, and where these end. A later fact is a condition of the ensures.
func (s *scene) factsWhereUsed(v *visit) int {
	if purpose := s.Origin.Purpose; purpose == rules.Postcondition || purpose == rules.Preserved {
		return len(s.At.Facts)
	}
	for i := len(s.trail) - 1; i > 0; i-- {
		if _, running := s.trail[i-1].Goal.Lead(); v != nil && s.trail[i-1] == v.node || v == nil && !running {
			return len(s.trail[i].Goal.Facts())
		}
	}
	return len(s.At.Facts)
}

// asList is a function of one integer as a list, which has a length.
func asList(symbol logic.Symbol) logic.Symbol {
	symbol.List = symbol.Arity == 1
	return symbol
}

func asLists(t *logic.Term) *logic.Term {
	return algebra.Rewrite(t, func(u *logic.Term) *logic.Term {
		if u.Op() == logic.OpApp && u.Arity() == 1 {
			return logic.App(asList(u.Symbol()), asLists(u.Arg(0)))
		}
		return nil
	})
}

// original is the inverse of asList.
func (s *scene) original(symbol logic.Symbol) logic.Symbol {
	symbol.List = symbol.List && s.At.Declares(symbol)
	return symbol
}

// connected keeps the facts that a chain of shared symbols links to the goal. A definition is no link from its
// value to its symbol, and a guess is none at all.
func (s *scene) connected(facts []fact, goal *logic.Term) (kept algebra.Terms) {
	symbols := logic.Symbols(goal)
	bears := func(f fact) bool {
		own := logic.Symbols(f.Term)
		known := func(symbol logic.Symbol) bool { return slices.Contains(symbols, symbol) }
		switch {
		case f.source == guessed:
			return len(union(symbols, own)) == len(symbols)
		case f.defines != nil && slices.Contains(own, asList(f.defines.symbol)):
			return known(asList(f.defines.symbol))
		}
		return slices.ContainsFunc(own, known)
	}
	for before := -1; before < len(symbols); {
		before = len(symbols)
		for _, f := range facts {
			if bears(f) {
				symbols = union(symbols, logic.Symbols(f.Term))
			}
		}
	}
	for _, f := range facts {
		if bears(f) {
			kept = append(kept, f.Term)
		}
	}
	return kept
}

func (s *scene) lemmaName() string {
	source := strings.Join(s.claim.Spec.Pos.File.Lines, "\n")
	return algebra.Fresh(s.claim.Spec.Name+"_lemma", func(name string) bool { return strings.Contains(source, name) })
}

var typeNames = map[logic.Sort]string{logic.Int: "int", logic.Bool: "bool", logic.Float: "float", logic.Rat: "float"}

// source writes the lemma, with further options for its decorator.
func (s *scene) source(l *lemma, options ...string) string {
	p := printer{names: map[logic.Symbol]string{}}
	names := s.namesFor(l.params)
	var plainLists spelling.Layouts // a lemma takes no other
	var params []string
	for _, symbol := range l.params {
		name, annotation := spelling.Identifier(names[symbol]), typeNames[symbol.Sort]
		if s.words.Layouts[symbol].Cols != nil {
			name += "_flat"
		}
		for slices.Contains(reserved, name) || p.taken(name) {
			name += "_"
		}
		if symbol.Arity > 0 {
			annotation = "list[" + annotation + "]"
		}
		p.names[asList(symbol)], params = name, append(params, name+": "+annotation)
	}
	options = append(optionsOf(s.claim.Spec), options...)
	text := "@spec"
	if len(options) > 0 {
		text += "(" + strings.Join(options, ", ") + ")"
	}
	text += fmt.Sprintf("\ndef %s(%s) -> None:\n", l.name, strings.Join(params, ", "))
	for _, t := range joinShort(l.requires) {
		text += "    requires(" + p.text(plainLists.Restore(t)) + ")\n"
	}
	return text + "    ensures(" + p.text(plainLists.Restore(l.ensures)) + ")\n"
}

// argumentSymbols are those that the hint which applies l has to name.
func (s *scene) argumentSymbols(l *lemma) []logic.Symbol {
	symbols := l.params
	for _, symbol := range l.params {
		if family := s.familyOf(symbol); family != nil {
			symbols = union(symbols, spelling.Symbols(s.words.Restore(family.Sizes[0])))
		}
	}
	return symbols
}

// use is the hint that applies l.
func (s *scene) use(l *lemma) string {
	w, _ := s.vocabularyAt(l.loop, s.argumentSymbols(l))
	var args []string
	for _, symbol := range l.params {
		arg := w.names[symbol]
		if family := s.familyOf(symbol); family != nil {
			arg = fmt.Sprintf("[%s[%s] for %[2]s in range(%s)]", arg, indexName("i", w.taken), w.text(s.words.Restore(family.Sizes[0])))
		}
		args = append(args, arg)
	}
	return s.hintLine("use", l.loop, w.params, l.name+"("+strings.Join(args, ", ")+")")
}

// trial is what running a lemma as a spec has shown.
type trial struct {
	refuted bool
	state   *model.Sample // in which its ensures is false
	tested  bool          // many inputs meet its precondition
}

func (s *scene) try(l *lemma) trial {
	const path, imports = "lemma.py", "from lgtm import ensures, finite, first, fma, fold_add, fold_fma, requires, same, spec\n"
	const many = 10
	file, _ := front.NewLoader().LoadSource(path, fstest.MapFS{path: {Data: []byte(imports + s.source(l))}})
	if len(file.Specs) == 0 {
		return trial{refuted: true} // it is past a limit of the language
	}
	found := refute.Hard(file.Specs[0])
	switch {
	case found == nil:
		return trial{tested: len(refute.Samples(file.Specs[0], many)) == many}
	case found.Failure.Cause != interp.FalseAssertion:
		return trial{refuted: true}
	}
	state := model.Blank()
	for i, symbol := range l.params {
		state = state.WithValue(symbol.Name, found.Args[i])
	}
	return trial{refuted: true, state: state}
}
