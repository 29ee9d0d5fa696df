package sums_test

import (
	"math/rand/v2"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
)

const (
	wantedSamples = 60
	maxDraws      = 200_000
	tableSize     = 32 // of a function that is not a list
)

// drawSamples gives random values to the symbols until enough of them meet the facts.
func drawSamples(symbols []logic.Symbol, facts []*logic.Term) []*model.Sample {
	blank, random := model.Blank(), rand.New(rand.NewPCG(1, 2))
	defined := meanings(facts)
	var samples []*model.Sample
	for draws := 0; draws < maxDraws && len(samples) < wantedSamples; draws++ {
		s := blank
		for _, symbol := range symbols {
			if symbol.Arity == 0 {
				s = s.With(symbol.Name, random.Int64N(9)-2)
			} else {
				s = s.WithTable(symbol.Name, &model.Table{Items: drawItems(random, symbol)})
			}
		}
		for symbol, value := range defined {
			s = define(s, symbol, value)
		}
		// Short lists meet most facts, and would crowd out the others.
		if s.Holds(logic.And(facts...)) && (len(samples)%8 == 0 || !hasShortList(s, symbols)) {
			samples = append(samples, s)
		}
	}
	return samples
}

// define gives a function its values. One that is made from its earlier values gains an item in each round.
func define(s *model.Sample, symbol logic.Symbol, value *logic.Term) *model.Sample {
	rounds := 1
	if value.Mentions(symbol) {
		rounds = 8
	}
	for range rounds {
		s = s.WithTable(symbol.Name, &model.Table{Items: s.Tabulate(value, tableSize)})
	}
	return s
}

func hasShortList(s *model.Sample, symbols []logic.Symbol) bool {
	return slices.ContainsFunc(symbols, func(list logic.Symbol) bool { return list.List && s.Eval(logic.Len(list)) < 3 })
}

// drawItems makes a table, which for a list is often sorted or starts at zero.
func drawItems(random *rand.Rand, symbol logic.Symbol) []model.Word {
	items := make([]model.Word, tableSize)
	for i := range items {
		if items[i] = random.Int64N(7); symbol.Sort == logic.Float {
			items[i] = model.FloatWord(random.NormFloat64())
		} else if !symbol.List {
			items[i] -= 2
		}
	}
	if !symbol.List {
		return items
	}
	items = items[:random.IntN(7)]
	if random.IntN(2) == 0 && len(items) > 0 {
		slices.Sort(items)
		items[0] *= random.Int64N(2)
	}
	return items
}

// meanings reads the facts all(i, lo, hi, x(i) == value), which chance would not make true.
// No value may mention another such x.
func meanings(facts []*logic.Term) map[logic.Symbol]*logic.Term {
	defined := map[logic.Symbol]*logic.Term{}
	for _, fact := range algebra.Terms(facts).Where(algebra.Is(logic.OpAll)) {
		if i, body := algebra.Open(fact.Arg(2)); body.Op() == logic.OpEq && algebra.IsRead(body.Arg(0)) {
			defined[body.Arg(0).Symbol()] = logic.Bind(i, body.Arg(1))
		}
	}
	return defined
}
