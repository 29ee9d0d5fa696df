package model

import (
	"math/big"

	"lgtm/kernel/internal/interp"
	"lgtm/kernel/logic"
)

// Value is the interpreter's scalar for a word, which may be a token of s or its relatives.
func (s *Sample) Value(w Word, sort logic.Sort) interp.Value {
	switch token := s.shared.tokens[w]; {
	case sort == logic.Bool:
		return interp.Bool(w != 0)
	case sort == logic.Float:
		return interp.Float(Float(w))
	case sort == logic.Rat:
		return interp.Rat(s.shared.number(w))
	case token != nil:
		return interp.Big(token.Num())
	}
	return interp.Int(w)
}

// Word is the word for a scalar of the interpreter. It tells s and its relatives what a token stands for.
func (s *Sample) Word(v interp.Value) Word {
	switch v.Kind() {
	case interp.BoolKind:
		return BoolWord(v.Bool())
	case interp.FloatKind:
		return FloatWord(v.Float())
	case interp.RatKind:
		return s.shared.note(v.Rat())
	case interp.IntKind:
		if n, ok := v.Int64(); ok {
			return n
		}
		return s.shared.note(new(big.Rat).SetInt(v.Big()))
	}
	return 0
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
