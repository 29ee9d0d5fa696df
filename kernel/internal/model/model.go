// Package model evaluates terms on concrete samples, so that the search spends
// the solver only on guesses that pass a test. A test proves nothing.
package model

import (
	"math"

	"lgtm/kernel/logic"
)

// Word is an integer, a token for another number, the bits of a float, or 0 or 1 for a bool.
type Word = int64

// Table is the value of a list or of a family: Items, or Rows for all levels
// but the last.
type Table struct {
	Items []Word
	Rows  []*Table
}

// Sample gives values to symbols. It is immutable.
type Sample struct {
	shared *evaluator
	name   string
	word   Word
	table  *Table
	outer  *Sample
}

// Blank makes a sample with no values. Those made from it are for one goroutine.
func Blank() *Sample { return &Sample{shared: &evaluator{}} }

// Work is the number of nodes that have been evaluated in s and its relatives.
func (s *Sample) Work() int { return s.shared.work }

// With is s with a value for a variable.
func (s *Sample) With(name string, w Word) *Sample {
	return &Sample{shared: s.shared, name: name, word: w, outer: s}
}

// WithTable is s with a value for a function.
func (s *Sample) WithTable(name string, t *Table) *Sample {
	return &Sample{shared: s.shared, name: name, table: t, outer: s}
}

// WithAlias is s with a second name for the value of a function.
func (s *Sample) WithAlias(name, of string) *Sample {
	if found := s.find(of); found != nil {
		return s.WithTable(name, found.table)
	}
	return s
}

func (s *Sample) find(name string) *Sample {
	for s != nil && s.name != name {
		s = s.outer
	}
	return s
}

// FloatWord is the word for x.
func FloatWord(x float64) Word {
	if math.IsNaN(x) {
		x = math.NaN()
	}
	return Word(math.Float64bits(x))
}

// Float is the float that w stands for.
func Float(w Word) float64 { return math.Float64frombits(uint64(w)) }

// BoolWord is the word for b.
func BoolWord(b bool) Word {
	if b {
		return 1
	}
	return 0
}

// Eval is the value of the closed term t.
func (s *Sample) Eval(t *logic.Term) Word {
	return s.evaluator().eval(t)
}

// Add is the sum of two numbers, which may be tokens of s or its relatives.
func (s *Sample) Add(a, b Word) Word { return s.shared.arithmetic(logic.OpAdd, a, b) }

// Holds reports whether the formula p is true in s.
func (s *Sample) Holds(p *logic.Term) bool { return s.Eval(p) != 0 }

// Tabulate is the values of the function f on [0, n).
func (s *Sample) Tabulate(f *logic.Term, n Word) []Word {
	e := s.evaluator()
	items := make([]Word, min(max(n, 0), fuel))
	for i := range items {
		items[i] = e.under(f, Word(i))
	}
	return items
}
