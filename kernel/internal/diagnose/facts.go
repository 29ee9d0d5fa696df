package diagnose

import (
	"cmp"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// fact is a conjunct of what is known at the open goal.
type fact struct {
	*logic.Term
	number  int // of the whole fact
	source  source
	defines *definition
}

type source uint8

const (
	required source = iota // by the precondition
	derived
	guessed  // offered by the search, which proves it only if it is used
	supposed // on the way down to the smallest part
)

// definition gives a symbol its value, at all indices below the sizes; or else gives a list its length.
type definition struct {
	symbol         logic.Symbol
	indices, sizes []*logic.Term
	value          *logic.Term
	ofLength       bool
}

func asDefinition(t *logic.Term) *definition {
	d := &definition{}
	for t.Op() == logic.OpAll && algebra.IsZero(t.Arg(0)) {
		index, body := algebra.Open(t.Arg(2))
		d.indices, d.sizes, t = append(d.indices, index), append(d.sizes, t.Arg(1)), body
	}
	if t.Op() != logic.OpEq {
		return nil
	}
	left := t.Arg(0)
	d.symbol, d.value, d.ofLength = left.Symbol(), t.Arg(1), left.Op() == logic.OpLen
	if !d.ofLength && left.Op() != logic.OpApp || !slices.EqualFunc(left.Args(), d.indices, logic.Equal) || d.value.Mentions(d.symbol) {
		return nil
	}
	return d
}

// unfold is t with the value for the symbol.
func (d *definition) unfold(t *logic.Term) *logic.Term {
	f := d.value
	for _, index := range slices.Backward(d.indices) {
		f = logic.Bind(index, f)
	}
	return algebra.Rewrite(t, func(u *logic.Term) *logic.Term {
		switch {
		case u.Size() > largestShown*largestShown:
			return u
		case u.Op() != logic.OpApp && u.Op() != logic.OpLen || u.Symbol() != d.symbol || (u.Op() == logic.OpLen) != d.ofLength:
			return nil
		}
		args := u.Args()
		for i, arg := range args {
			args[i] = d.unfold(arg)
		}
		return logic.Apply(f, args...)
	})
}

// gather splits facts into conjuncts. An equation defines a symbol if nothing before it speaks of that.
func (s *scene) gather(known []*logic.Term) (facts []fact) {
	spoken := map[logic.Symbol]bool{}
	for _, p := range s.claim.Params {
		spoken[p] = true
	}
	for i, whole := range known {
		from := derived
		if i < len(s.claim.Requires) {
			from = required
		} else if s.IsGuess(whole) {
			from = guessed
		}
		for _, t := range logic.Conjuncts(whole) {
			f := fact{Term: t, number: i, source: from}
			if d := asDefinition(t); d != nil && !spoken[d.symbol] {
				f.defines = d
			}
			if facts = append(facts, f); f.defines == nil || !f.defines.ofLength {
				for _, symbol := range logic.Symbols(t) {
					spoken[symbol] = true
				}
			}
		}
	}
	return facts
}

// underlying lists the symbols of t, and those that their definitions speak of.
func underlying(t *logic.Term, facts []fact) []logic.Symbol {
	symbols := logic.Symbols(t)
	for _, f := range slices.Backward(facts) {
		if f.defines != nil && slices.Contains(symbols, f.defines.symbol) {
			symbols = union(symbols, logic.Symbols(f.Term))
		}
	}
	return symbols
}

func union(a, b []logic.Symbol) []logic.Symbol {
	for _, symbol := range b {
		if !slices.Contains(a, symbol) {
			a = append(slices.Clip(a), symbol)
		}
	}
	return a
}

// unfolded is t without the defined symbols that are unwanted, as far as it stays small.
func unfolded(t *logic.Term, facts []fact, unwanted func(logic.Symbol) bool) *logic.Term {
	for _, f := range slices.Backward(facts) {
		if d := f.defines; d != nil && unwanted(d.symbol) && max(t.Size(), f.Size()) <= largestShown {
			t = d.unfold(t)
		}
	}
	return t
}

// findAliases notes each variable of the proof that is a result of the spec under another name.
func (s *scene) findAliases() {
	s.aliases = map[logic.Symbol]*definition{}
	for _, f := range s.facts {
		d := f.defines
		if d == nil || d.ofLength || !s.ofSpec(d.symbol) || d.value.Op() != logic.OpApp || !slices.EqualFunc(d.value.Args(), d.indices, logic.Equal) {
			continue
		}
		if other := d.value.Symbol(); !s.ofSpec(other) && s.aliases[other] == nil {
			s.aliases[other] = &definition{symbol: other, indices: d.indices, value: logic.App(d.symbol, d.indices...)}
		}
	}
}

func (s *scene) shownAs(symbol logic.Symbol) logic.Symbol {
	if alias := s.aliases[symbol]; alias != nil {
		return alias.value.Symbol()
	}
	return symbol
}

func (s *scene) unaliased(t *logic.Term) *logic.Term {
	for _, symbol := range logic.Symbols(t) {
		if alias := s.aliases[symbol]; alias != nil {
			t = alias.unfold(t)
		}
	}
	return t
}

// plain is t as people are shown it.
func (s *scene) plain(t *logic.Term) *logic.Term { return s.tidy(s.unaliased(t)) }

// bearing lists the facts beyond the precondition that bear on a goal, in plain form, the closest first.
func (s *scene) bearing(goal *logic.Term) []int {
	// Sharing a value of the run says most, and sharing a size least.
	weight := func(symbol logic.Symbol) float64 {
		switch {
		case !slices.Contains(s.claim.Params, symbol):
			return 3
		case symbol.List:
			return 1
		}
		return 0.25
	}
	direct, indirect := logic.Symbols(goal), logic.Symbols(goal)
	for _, f := range slices.Backward(s.facts) {
		if f.source == supposed || f.defines != nil && !f.defines.ofLength && slices.Contains(indirect, s.shownAs(f.defines.symbol)) {
			indirect = union(indirect, logic.Symbols(s.unaliased(f.Term)))
		}
	}
	var order []int
	var seen algebra.Terms
	scores := map[int]float64{}
	for i, f := range s.facts {
		t := s.plain(f.Term)
		if f.source == required || t.Op() == logic.OpTrue || t.Size() <= largestShown && seen.Has(algebra.Normal(t)) {
			continue
		} else if t.Size() <= largestShown {
			seen.Add(algebra.Normal(t))
		}
		shared, foreign := 0.0, 0.0
		for _, symbol := range logic.Symbols(t) {
			switch {
			case slices.Contains(direct, symbol):
				shared += weight(symbol)
			case slices.Contains(indirect, symbol):
				shared += weight(symbol) / 2
			default:
				foreign += weight(symbol)
			}
		}
		// A test says which path this is, whatever it speaks of.
		isTest := f.source == derived && f.defines == nil && !algebra.Contains(t, algebra.Is(logic.OpLambda))
		rank := 0.0
		switch {
		case f.source == supposed:
			rank = 300
		case f.defines != nil && !slices.Contains(indirect, s.shownAs(f.defines.symbol)):
			continue
		case f.defines != nil && !f.defines.ofLength && slices.Contains(direct, s.shownAs(f.defines.symbol)):
			rank = 200
		case f.source == derived && (shared > 0 || isTest):
			rank = 4
		case shared == 0 || foreign > shared:
			continue
		}
		order, scores[i] = append(order, i), rank+shared-foreign
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(scores[b], scores[a]) })
	return order
}
