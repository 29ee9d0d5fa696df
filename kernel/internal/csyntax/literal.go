package csyntax

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/lang"
)

func whole(value int64, t *Type, pos lang.Pos) *Expr {
	return &Expr{Kind: Whole, Pos: pos, Type: t, Int: big.NewInt(value)}
}

// literal reads a number or a character constant, C11 6.4.4.
func literal(t token) *Expr {
	text := strings.ToLower(t.text)
	isHex := strings.HasPrefix(text, "0x")
	switch {
	case t.kind == character:
		return characterLiteral(t)
	case strings.Contains(text, "_"):
		return invalidNumber(t)
	case isHex && strings.ContainsAny(text, ".p") || !isHex && strings.ContainsAny(text, ".e"):
		return floatingLiteral(t, text)
	}
	return integerLiteral(t, text)
}

func invalidNumber(t token) *Expr {
	return refuse(t.pos, "`%s` is not a number of C11, or is out of range", shorten(t.text))
}

func floatingLiteral(t token, text string) *Expr {
	result := doubleType
	switch text[len(text)-1] {
	case 'l':
		return refuse(t.pos, "`%s` is a long double, which is not supported", shorten(t.text))
	case 'f':
		result, text = floatType, text[:len(text)-1]
	}
	value, err := strconv.ParseFloat(text, int(8*result.Size))
	if err != nil {
		return invalidNumber(t)
	}
	return &Expr{Kind: Real, Pos: t.pos, Type: result, Float: value}
}

func integerLiteral(t token, text string) *Expr {
	digits := strings.TrimRight(text, "ul")
	suffix := strings.ReplaceAll(t.text[len(digits):], "U", "u")
	longs, isUnsigned := strings.CutPrefix(suffix, "u")
	if !isUnsigned {
		longs, isUnsigned = strings.CutSuffix(suffix, "u")
	}
	// Go has the prefixes of gcc, and 0o as well.
	parsed, err := strconv.ParseUint(digits, 0, 64)
	if err != nil || strings.HasPrefix(digits, "0o") || !slices.Contains([]string{"", "l", "L", "ll", "LL"}, longs) {
		return invalidNumber(t)
	}
	value, isDecimal := new(big.Int).SetUint64(parsed), digits[0] != '0'
	for _, candidate := range []*Type{intType, longType, longLongType}[len(longs):] {
		if isUnsigned || !isDecimal && !fits(value, candidate) {
			candidate = unsigned(candidate)
		}
		if fits(value, candidate) {
			return &Expr{Kind: Whole, Pos: t.pos, Type: candidate, Int: value}
		}
	}
	return invalidNumber(t)
}

func characterLiteral(t token) *Expr {
	const escapes, meanings = `'"?\abfnrtv`, "'\"?\\\a\b\f\n\r\t\v"
	if t.text[0] != '\'' {
		return refuse(t.pos, "wide characters are not supported")
	}
	text := t.text[1 : len(t.text)-1]
	escape, isEscape := strings.CutPrefix(text, `\`)
	digits, base := escape, 8
	if hex, isHex := strings.CutPrefix(escape, "x"); isHex {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 8)
	switch {
	case len(text) == 1:
		code = uint64(text[0])
	case isEscape && len(escape) == 1 && strings.Contains(escapes, escape):
		code = uint64(meanings[strings.Index(escapes, escape)])
	case !isEscape || err != nil || base == 8 && len(digits) > 3:
		return refuse(t.pos, "%s is not one character of ASCII or an escape for one byte", shorten(t.text))
	}
	return whole(int64(int8(code)), intType, t.pos)
}
