package interp

import (
	"strings"
	"unicode"

	"lgtm/kernel/lang"
)

// quoted is an access as the source has it, if lowering has changed it and it stands on one line.
func quoted(e *lang.Expr) (string, bool) {
	line := []rune(e.Pos.Text())
	if e.Pos.Column < 1 || e.Pos.Column > len(line) || !isLowered(e) {
		return "", false
	}
	rest, depth := line[e.Pos.Column-1:], 0
	for i, r := range append(rest, ' ') {
		switch {
		case r == '[':
			depth++
		case r == ']' && depth > 0:
			depth--
		case depth > 0 || r == '.' || r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r):
		default:
			text := string(rest[:i])
			// A number that a run has handed back is the only item of a list.
			return text, strings.HasSuffix(text, "]") || text == e.Args[0].Name && e.Args[1].Op == lang.IntLit
		}
	}
	return "", false
}

// isLowered reports whether an access may be to a matrix, a view or a part of a result.
func isLowered(e *lang.Expr) bool {
	switch at := e.Args[1]; at.Op {
	case lang.Add, lang.Mul, lang.Cond, lang.IntLit:
		return true
	default:
		return strings.Contains(e.Args[0].Name+at.Name, ".")
	}
}
