package lang

import "math/big"

// Value is a concrete argument or result; Type says which field holds it.
type Value struct {
	Type  Type
	Int   *big.Int
	Bool  bool
	Float float64
	Items []Value // of a list
	Rat   *big.Rat
}
