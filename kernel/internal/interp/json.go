package interp

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"lgtm/kernel/lang"
)

// MarshalJSON writes a float as a string that Python's float reads, a rational as one for Fraction, and None as null.
func (v Value) MarshalJSON() ([]byte, error) {
	switch v.kind {
	case IntKind:
		return []byte(v.String()), nil
	case BoolKind:
		return json.Marshal(v.Bool())
	case FloatKind, RatKind:
		return json.Marshal(v.String())
	case RefKind:
		return json.Marshal(append([]Value{}, v.block.Items...))
	}
	return []byte("null"), nil
}

// ParseJSON reads a value of the given type. A float is a number, or a string that Python's float reads;
// a rational is either, as Fraction reads it.
func ParseJSON(text string, typ lang.Type) (Value, error) {
	if !json.Valid([]byte(text)) {
		return Value{}, fmt.Errorf("expected %s, but %s is not JSON", example(typ), excerpt(text))
	}
	return parse(bytes.TrimSpace([]byte(text)), typ)
}

// ParseArgs reads one JSON text for each parameter.
func ParseArgs(params []lang.Param, texts []string) ([]Value, error) {
	if len(texts) != len(params) {
		names := make([]string, len(params))
		for i, p := range params {
			names[i] = p.Name + ": " + p.Type.String()
		}
		return nil, fmt.Errorf("expected one argument for each of (%s), but got %d", strings.Join(names, ", "), len(texts))
	}
	args := make([]Value, len(params))
	var errs []error
	for i, p := range params {
		var err error
		if args[i], err = ParseJSON(texts[i], p.Type); err != nil {
			errs = append(errs, fmt.Errorf("argument %s: %w", p.Name, err))
		}
	}
	return args, errors.Join(errs...)
}

func parse(raw []byte, typ lang.Type) (Value, error) {
	text := string(raw)
	switch typ {
	case lang.None:
		if text == "null" {
			return Value{}, nil
		}
	case lang.Int:
		if n, ok := new(big.Int).SetString(text, 10); ok {
			return Big(n), nil
		}
	case lang.Bool:
		if text == "true" || text == "false" {
			return Bool(text == "true"), nil
		}
	case lang.Float:
		if x, ok := parseFloat(unquoted(raw)); ok {
			return Float(x), nil
		}
	case lang.Rat:
		if r, ok := parseFraction(unquoted(raw)); ok {
			return Rat(r), nil
		}
	default:
		var items []json.RawMessage
		if raw[0] == '[' && json.Unmarshal(raw, &items) == nil {
			return parseItems(items, typ.Elem())
		}
	}
	return Value{}, fmt.Errorf("expected %s, found %s", example(typ), excerpt(text))
}

func parseItems(items []json.RawMessage, typ lang.Type) (Value, error) {
	values := make([]Value, len(items))
	for i, item := range items {
		var err error
		if values[i], err = parse(item, typ); err != nil {
			return Value{}, fmt.Errorf("item %d: %w", i, err)
		}
	}
	return List(values), nil
}

var pythonFloat = regexp.MustCompile(`^[-+]?(?i:(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf|infinity|(nan))$`)

func parseFloat(text string) (float64, bool) {
	match := pythonFloat.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return 0, false
	}
	if match[3] != "" {
		return math.NaN(), true
	}
	// The only possible error is an overflow, which gives an infinity as in CPython.
	x, _ := strconv.ParseFloat(match[0], 64)
	return x, true
}

func unquoted(raw []byte) string {
	var text string
	if raw[0] != '"' || json.Unmarshal(raw, &text) != nil {
		return string(raw)
	}
	return text
}

// The exponent is short, so that the number is of a size to compute with.
var pythonFraction = regexp.MustCompile(`^(?:([-+]?\d+)/(\d+)|[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,4})?)$`)

func parseFraction(text string) (*big.Rat, bool) {
	match := pythonFraction.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return nil, false
	}
	if match[1] == "" {
		return new(big.Rat).SetString(match[0])
	}
	// SetString of a whole fraction would take a leading zero for octal.
	numerator, _ := new(big.Int).SetString(match[1], 10)
	denominator, _ := new(big.Int).SetString(match[2], 10)
	if denominator.Sign() == 0 {
		return nil, false
	}
	return new(big.Rat).SetFrac(numerator, denominator), true
}

func example(typ lang.Type) string {
	return map[lang.Type]string{
		lang.None: "null", lang.Int: "an integer", lang.Bool: "true or false", lang.Float: `a float such as 1.5 or "inf"`,
		lang.IntList: "a list of integers such as [1, 2]", lang.FloatList: `a list of floats such as [1.5, "inf"]`,
		lang.Rat: `an exact float such as 1.5 or "1/3"`, lang.RatList: `a list of exact floats such as [1.5, "1/3"]`,
	}[typ]
}

func excerpt(text string) string { return fmt.Sprintf("%.40q", text) }
