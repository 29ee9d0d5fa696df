package diagnose

import (
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// Sizes of what is shown: in characters, and in nodes for a term.
const (
	lineWidth      = 148 // leaves room for indentation
	shortestPiece  = 20  // that is named to make a line fit
	shortestRepeat = 30  // that is named because it comes twice
	largestShown   = 2_000
)

// sheet writes formulas on one line each, with names for their large or repeated parts.
type sheet struct {
	printer
	named []*abbreviation
}

// abbreviation names a term, as a function of the bound variables that it mentions.
type abbreviation struct {
	key        logic.Key
	name, line string
	length     int // of the term's text
	count      int // of its occurrences
}

// fit writes t with at most that many new abbreviations. If it cannot, it adds none.
func (s *sheet) fit(t *logic.Term, allowance int) (string, bool) {
	before := len(s.named)
	for t.Size() <= largestShown {
		text, pieces := s.draft(t)
		fits := len(text) <= lineWidth
		next := best(pieces, func(a *abbreviation) int { return (a.count - 1) * (a.length - shortestRepeat) })
		spent := len(s.named)-before >= allowance
		if fits && (next == nil || spent) {
			return text, true
		}
		if next == nil {
			next = best(pieces, func(a *abbreviation) int { return a.count*a.length - shortestPiece })
		}
		if next == nil || spent {
			break
		}
		s.named = append(s.named, next)
	}
	s.named = s.named[:before]
	return "", false
}

// best is the piece that saves most, if any saves something and has a definition that fits on a line.
func best(pieces []*abbreviation, saving func(*abbreviation) int) (best *abbreviation) {
	most := 0
	for _, a := range pieces {
		if len(a.line) <= lineWidth && saving(a) > most {
			best, most = a, saving(a)
		}
	}
	return best
}

// draft writes t with the abbreviations so far, and lists those that could come next.
func (s *sheet) draft(t *logic.Term) (text string, pieces []*abbreviation) {
	const smallestPiece = 4
	name := algebra.Fresh("T"+strconv.Itoa(len(s.named)+1), func(name string) bool {
		return s.taken(name) || slices.ContainsFunc(s.named, func(a *abbreviation) bool { return a.name == name })
	})
	seen := map[logic.Key]*abbreviation{}
	s.piece = func(u *logic.Term, write func() string) (string, bool) {
		if u.Size() < smallestPiece {
			write()
			return "", false
		}
		key, params := s.abstracted(u)
		if i := slices.IndexFunc(s.named, func(a *abbreviation) bool { return a.key == key }); i >= 0 && params != "" {
			return s.named[i].name + "(" + params + ")", true
		} else if i >= 0 {
			return s.named[i].name, true
		}
		written := write()
		if seen[key] == nil {
			if params != "" {
				params = "lambda " + params + ": "
			}
			seen[key] = &abbreviation{key: key, name: name, line: name + " = " + params + written, length: len(written)}
			if !slices.ContainsFunc(logic.Symbols(u), isPlaceholder) {
				pieces = append(pieces, seen[key])
			}
		}
		seen[key].count++
		return "", false
	}
	defer func() { s.piece = nil }()
	return s.text(t), pieces
}

func isPlaceholder(s logic.Symbol) bool { return strings.Contains(s.Name, "\x00") }

// abstracted identifies t whatever its bound variables are called, and lists those.
func (s *sheet) abstracted(t *logic.Term) (key logic.Key, params string) {
	var names []string
	for _, symbol := range logic.Symbols(t) {
		if slices.Contains(s.bound, symbol) {
			t, names = logic.Bind(logic.App(symbol), t), append(names, s.name(symbol))
		}
	}
	return t.Key(), strings.Join(names, ", ")
}

// outline writes as many levels of t as fit on a line.
func (s *sheet) outline(t *logic.Term) string {
	const deepest = 12
	defer func() { s.levels = 0 }()
	fitting := "..."
	for s.levels = 1; s.levels <= deepest; s.levels++ {
		text := s.text(t)
		if len(text) > lineWidth {
			break
		}
		fitting = text
	}
	return fitting
}
