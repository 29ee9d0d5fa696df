package interp

import (
	"fmt"
	"regexp"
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

var (
	partOfArray = regexp.MustCompile(`^(.+)\.(rows|cols|size|count)$`)
	partOfTuple = regexp.MustCompile(`\.(\d+)`)
	partForms   = map[string]string{"rows": "%s.shape[0]", "cols": "%s.shape[1]", "size": "len(%s)", "count": "len(%s)"}
)

// partName spells a variable that lowering has made of a value. One that its line has is a field of a record.
func partName(name string, pos lang.Pos) string {
	if m := partOfArray.FindStringSubmatch(name); m != nil && !strings.Contains(pos.Text(), name) {
		name = fmt.Sprintf(partForms[m[2]], m[1])
	}
	return partOfTuple.ReplaceAllString(name, "[$1]")
}

// hasAxes reports whether the position of an access is computed from the indices that the source gives.
func hasAxes(quotation string, at *lang.Expr) bool {
	return at.Op == lang.Cond && at.Args[2].Op == lang.IntLit && at.Args[2].Int.Sign() < 0 ||
		at.Op == lang.Add && at.Args[0].Op == lang.Mul && strings.Contains(quotation, ",")
}
