package cmain

import (
	"fmt"
	"math"
	"strings"

	"lgtm/kernel/internal/interp"
)

const notANumber = `__builtin_nan("")`

func isFloating(typ string) bool { return typ == "double" || typ == "float" }

// number writes a value for a variable of a type, or for its own if that is empty.
func number(v interp.Value, typ string) string {
	switch v.Kind() {
	case interp.BoolKind:
		if v.Bool() {
			return "1"
		}
		return "0"
	case interp.RatKind:
		if r := v.Rat(); !r.IsInt() && r.Num().BitLen() <= 53 && r.Denom().BitLen() <= 53 {
			return fmt.Sprintf("%s.0 / %s", r.Num(), r.Denom())
		}
		return double(interp.Nearest(v).Float())
	case interp.FloatKind:
		return double(v.Float())
	}
	switch n := v.Big(); {
	case isFloating(typ) || !n.IsInt64() && !n.IsUint64():
		x, _ := n.Float64()
		return double(x)
	case !n.IsInt64():
		return n.String() + "u"
	case n.Int64() == math.MinInt64:
		return fmt.Sprintf("(%d - 1)", math.MinInt64+1)
	}
	return v.String()
}

func numbers(values []interp.Value, typ string) (texts []string) {
	for _, v := range values {
		texts = append(texts, number(v, typ))
	}
	return texts
}

func double(x float64) string {
	if math.IsNaN(x) {
		return notANumber
	}
	return strings.Replace(interp.Float(x).String(), "inf", "__builtin_inf()", 1)
}

// conversion is how printf writes a number of a type.
func conversion(name, typ string) (verb, operand string) {
	switch {
	case isFloating(typ):
		return "%.17g", name
	case strings.HasPrefix(typ, "unsigned"):
		return "%lu", "(unsigned long)" + name
	}
	return "%ld", "(long)" + name
}

// escape makes any text a part of a format of printf.
func escape(text string) string {
	var out strings.Builder
	for _, b := range []byte(text) {
		switch {
		case b == '%':
			out.WriteString("%%")
		case b == '"' || b == '\\' || b == '?':
			out.WriteString(`\` + string(rune(b)))
		case b < ' ' || b > '~':
			fmt.Fprintf(&out, `\%03o`, b)
		default:
			out.WriteByte(b)
		}
	}
	return out.String()
}
