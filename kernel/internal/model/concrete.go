package model

import (
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/logic"
)

// WordOf is the word for a scalar of the interpreter.
func WordOf(v interp.Value) Word {
	switch v.Kind() {
	case interp.BoolKind:
		return BoolWord(v.Bool())
	case interp.FloatKind:
		return FloatWord(v.Float())
	case interp.IntKind:
		if n, ok := v.Int64(); ok {
			return n
		}
		return wordFor(v.Big())
	}
	return 0
}

// ValueOf is the interpreter's scalar for a word.
func ValueOf(w Word, sort logic.Sort) interp.Value {
	switch sort {
	case logic.Bool:
		return interp.Bool(w != 0)
	case logic.Float:
		return interp.Float(Float(w))
	}
	return interp.Int(w)
}

// Value is ValueOf, for a word that may be a token of s or its relatives.
func (s *Sample) Value(w Word, sort logic.Sort) interp.Value {
	if n := s.shared.tokens[w]; n != nil && sort == logic.Int {
		return interp.Big(n)
	}
	return ValueOf(w, sort)
}

// Word is WordOf, and tells s and its relatives what a token stands for.
func (s *Sample) Word(v interp.Value) Word {
	if v.Kind() == interp.IntKind {
		if _, fits := v.Int64(); !fits {
			return s.shared.note(v.Big())
		}
	}
	return WordOf(v)
}

func (s *Sample) tableOf(items []interp.Value) *Table {
	t := &Table{}
	for _, item := range items {
		if block := item.Block(); block != nil {
			t.Rows = append(t.Rows, s.tableOf(block.Items))
		} else {
			t.Items = append(t.Items, s.Word(item))
		}
	}
	return t
}

// WithValue is s with a scalar, a list or a family of the interpreter.
func (s *Sample) WithValue(name string, v interp.Value) *Sample {
	if block := v.Block(); block != nil {
		return s.WithTable(name, s.tableOf(block.Items))
	}
	return s.With(name, s.Word(v))
}
