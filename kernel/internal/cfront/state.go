package cfront

import (
	"cmp"
	"maps"
	"math/big"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// state is what is known at a point, on every path to it. It saves checks that cannot fail, and branches that are not taken.
type state struct {
	ranges map[string]lower.Interval // of the integers and booleans that exist
	aims   map[*object]aim           // of the pointers
}

// aim is the part of a pointer that is known before the run.
type aim struct {
	to    *object          // nil if it is null
	wild  bool             // to depends on the path
	span  int64            // the items of the row of an array of arrays that it is confined to; 0 for all of to
	based map[*object]bool // the restricted pointers that it may derive from: true where it does on every path
}

func newState() *state {
	return &state{ranges: map[string]lower.Interval{}, aims: map[*object]aim{}}
}

func (s *state) clone() *state { return &state{maps.Clone(s.ranges), maps.Clone(s.aims)} }

// merge joins the states of paths, any of which may be nil, and may reuse them.
func merge(states ...*state) (all *state) {
	for _, s := range states {
		if all == nil || s == nil {
			all = cmp.Or(all, s)
			continue
		}
		for name, known := range s.ranges {
			if other, exists := all.ranges[name]; exists {
				known = known.Hull(other)
			}
			all.ranges[name] = known
		}
		for pointer, a := range s.aims {
			all.aims[pointer] = a.or(all.aims[pointer])
		}
	}
	return all
}

func (a aim) or(b aim) aim {
	switch {
	case a.wild || b.wild || a.to != nil && b.to != nil && (a.to != b.to || a.span != b.span):
		return aim{wild: true}
	case a.to == nil:
		return b
	case b.to == nil:
		return a
	}
	based := map[*object]bool{}
	for _, either := range []aim{a, b} {
		for restricted := range either.based {
			if !restricted.home.ended {
				based[restricted] = a.based[restricted] && b.based[restricted]
			}
		}
	}
	a.based = based
	return a
}

// widen makes the state at the head of a loop hold that after an iteration, and reports whether it did not already.
// The homes from firstInside on were made in the iteration, and the next makes others.
func (s *state) widen(again *state, firstInside int) (changed bool) {
	for name, known := range s.ranges {
		if after := again.ranges[name]; !after.Within(known) {
			if !after.Within(lower.Interval{Lo: known.Lo}) {
				known.Lo = nil
			}
			if !after.Within(lower.Interval{Hi: known.Hi}) {
				known.Hi = nil
			}
			s.ranges[name], changed = known, true
		}
	}
	for pointer, a := range s.aims {
		b := a.or(again.aims[pointer])
		if b.to != nil && b.to.home.number >= firstInside {
			b = aim{wild: true}
		}
		if b.to != a.to || b.wild != a.wild || !maps.Equal(b.based, a.based) {
			s.aims[pointer], changed = b, true
		}
	}
	return changed
}

func only(n *big.Int) lower.Interval { return lower.Interval{Lo: n, Hi: n} }

func isOne(known lower.Interval) bool {
	return known.Lo != nil && known.Hi != nil && known.Lo.Cmp(known.Hi) == 0
}

var (
	zero, one = big.NewInt(0), big.NewInt(1)
	truths    = map[bool]lower.Interval{false: only(zero), true: only(one)}
	opposite  = map[lang.Op]lang.Op{
		lang.Lt: lang.Ge, lang.Le: lang.Gt, lang.Gt: lang.Le, lang.Ge: lang.Lt, lang.Eq: lang.Ne, lang.Ne: lang.Eq,
	}
)

// such holds the integers of a that compare so with some integer of b. It may hold none.
func such(a lower.Interval, op lang.Op, b lower.Interval) lower.Interval {
	moved := func(end *big.Int, by int64) *big.Int {
		if end == nil {
			return nil
		}
		return new(big.Int).Add(end, big.NewInt(by))
	}
	switch op {
	case lang.Lt:
		return a.Meet(lower.Interval{Hi: moved(b.Hi, -1)})
	case lang.Le:
		return a.Meet(lower.Interval{Hi: b.Hi})
	case lang.Gt:
		return a.Meet(lower.Interval{Lo: moved(b.Lo, 1)})
	case lang.Ge:
		return a.Meet(lower.Interval{Lo: b.Lo})
	case lang.Eq:
		return a.Meet(b)
	}
	if isOne(b) && a.Within(lower.Interval{Lo: b.Lo}) {
		return such(a, lang.Gt, b)
	} else if isOne(b) && a.Within(lower.Interval{Hi: b.Hi}) {
		return such(a, lang.Lt, b)
	}
	return a
}

func isEmpty(a lower.Interval) bool { return a.Lo != nil && a.Hi != nil && a.Lo.Cmp(a.Hi) > 0 }

// narrow notes what follows from the outcome of a condition that has just been evaluated.
func (f *translator) narrow(condition *lang.Expr, outcome bool) {
	learn := func(e *lang.Expr, known lower.Interval) {
		if before, exists := f.state.ranges[e.Name]; exists && e.Op == lang.Var {
			f.state.ranges[e.Name] = before.Meet(known)
		}
	}
	switch op := condition.Op; {
	case op == lang.Var:
		learn(condition, truths[outcome])
	case op == lang.Not:
		f.narrow(condition.Args[0], !outcome)
	case op == lang.And && outcome || op == lang.Or && !outcome:
		f.narrow(condition.Args[0], outcome)
		f.narrow(condition.Args[1], outcome)
	default:
		if known, compares := f.compared[condition]; compares {
			if !outcome {
				op = opposite[op]
			}
			learn(condition.Args[0], such(known[0], op, known[1]))
			learn(condition.Args[1], such(known[1], lower.Mirrored[op], known[0]))
		}
	}
}

// get reads a variable of the core whose values lie within limits, or gives its value if that is known.
func (f *translator) get(variable *lang.Expr, limits lower.Interval, pos lang.Pos) number {
	known := f.state.ranges[variable.Name].Meet(limits)
	switch {
	case variable.Type == lang.Bool && isOne(known):
		return number{lower.Bool(known.Lo.Sign() != 0, pos), known}
	case variable.Type == lang.Int && isOne(known):
		return constant(known.Lo, pos)
	}
	return number{lower.Var(variable.Name, variable.Type, pos), known}
}

func (f *translator) put(variable *lang.Expr, n number, pos lang.Pos) {
	f.code.Set(variable.Name, lower.As(variable.Type, n.expr), pos)
	f.state.ranges[variable.Name] = n.known
}

func (f *translator) flag(variable *lang.Expr, pos lang.Pos) *lang.Expr {
	return f.get(variable, booleans, pos).expr
}

func (f *translator) setFlag(variable *lang.Expr, to bool, pos lang.Pos) {
	f.put(variable, truth(lower.Bool(to, pos)), pos)
}
