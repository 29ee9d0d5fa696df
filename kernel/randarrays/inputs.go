package randarrays

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// palettes are the types of integers that one program has. Few mix uint64 with signed types, which is refused.
var palettes = [][]string{
	{"int8", "int16", "int32", "int64", "uint8", "uint16", "uint32"},
	{"int8", "int16", "int32", "int64", "uint8", "uint16", "uint32"},
	{"int8", "uint8"},
	{"int32", "int64"},
	{"uint8", "uint16", "uint32", "uint64"},
	{"int16", "int64", "uint32", "uint64"},
}

// Param is a parameter of the spec.
type Param struct {
	Name string
	Item string // the type of an array's items, or int
	Axes int
}

func (p Param) annotation() string {
	return [...]string{p.Item, "NDArray[np." + p.Item + "]", "Matrix[np." + p.Item + "]"}[p.Axes]
}

// Input is what one run is given.
type Input struct {
	Args []string // JSON, as for `lgtm run`
	Junk int64    // what np.empty holds
}

func (w *writer) params(mode Mode) []Param {
	floats := "float64"
	if mode.Exact && w.oneIn(2) {
		floats = "float32"
	}
	return []Param{
		{"a", pick(w, w.types), 1}, {"b", pick(w, w.types), 1}, {"x", floats, 1}, {"f", "bool_", 1},
		{"t", pick(w, w.types), 2}, {"d", pick(w, w.types), 1}, {"n", "int", 0}, {"k", "int", 0},
	}
}

// inputs begin with small numbers, and have ever more that are near a limit.
func (w *writer) inputs(params []Param, mode Mode) (inputs []Input) {
	for _, percentLarge := range []int{0, 0, 0, 3, 5, 10, 20, 50} {
		length := pick(w, []int{4, 4, 4, 4, 4, 4, 3, 3, 5, 5, 1, 0})
		input := Input{Junk: w.Int64N(2)}
		for _, p := range params {
			text := func() string { return w.item(p.Item, !mode.Exact && w.IntN(100) < percentLarge) }
			switch {
			case p.Name == "k":
				input.Args = append(input.Args, strconv.Itoa(w.IntN(3)))
			case p.Axes == 2:
				input.Args = append(input.Args, listOf(3, func() string { return listOf(length, text) }))
			case p.Axes == 1:
				input.Args = append(input.Args, listOf(length, text))
			default:
				input.Args = append(input.Args, text())
			}
		}
		inputs = append(inputs, input)
	}
	return inputs
}

func listOf(n int, item func() string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = item()
	}
	return "[" + strings.Join(items, ",") + "]"
}

func (w *writer) item(typ string, large bool) string {
	signed := typ[0] != 'u'
	switch {
	case typ == "bool_":
		return strconv.FormatBool(w.oneIn(2))
	case typ[0] == 'f' && large:
		return pick(w, []string{`"nan"`, `"inf"`, `"-inf"`, `"0.1"`, `"1e308"`, `"5e-324"`, `"9007199254740992"`})
	case typ[0] == 'f':
		return pick(w, []string{`"1"`, `"2"`, `"-4"`, `"0.5"`, `"-1.5"`, `"8"`})
	case !large && signed && w.oneIn(6):
		return strconv.Itoa(-w.IntN(5))
	case !large:
		return strconv.Itoa(1 + w.IntN(9))
	}
	bits, err := strconv.Atoi(strings.TrimLeft(typ, "uint"))
	if err != nil {
		bits = pick(w, []int{8, 16, 32, 64})
	}
	if signed {
		bits--
	}
	// The limit itself, its half and its square root are where a step, a sum and a product overflow.
	n := new(big.Int).Lsh(big.NewInt(1), uint(pick(w, []int{bits, bits, bits - 1, int(math.Ceil(float64(bits) / 2))})))
	if n.Sub(n, big.NewInt(1+w.Int64N(2))); signed && w.oneIn(2) {
		n.Not(n)
	}
	return n.String()
}
