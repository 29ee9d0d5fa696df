package algebra

import (
	"slices"
	"strconv"
	"strings"

	"lgtm/kernel/logic"
)

// Terms is a small set, in order of insertion.
type Terms []*logic.Term

// Index is the position of t, or -1.
func (s Terms) Index(t *logic.Term) int {
	return slices.IndexFunc(s, func(u *logic.Term) bool { return u.Key() == t.Key() })
}

// Has reports whether t is in s.
func (s Terms) Has(t *logic.Term) bool { return s.Index(t) >= 0 }

// Add inserts the terms that are new.
func (s *Terms) Add(terms ...*logic.Term) {
	for _, t := range terms {
		if !s.Has(t) {
			*s = append(*s, t)
		}
	}
}

// Where is the terms that satisfy keep.
func (s Terms) Where(keep func(*logic.Term) bool) Terms {
	return slices.DeleteFunc(slices.Clone(s), func(t *logic.Term) bool { return !keep(t) })
}

// BySize is s with the small terms first.
func (s Terms) BySize() Terms {
	sorted := slices.Clone(s)
	slices.SortStableFunc(sorted, func(a, b *logic.Term) int { return a.Size() - b.Size() })
	return sorted
}

// Subterms lists the closed subterms that satisfy keep, outermost first.
func Subterms(keep func(*logic.Term) bool, terms ...*logic.Term) Terms {
	var found Terms
	seen := map[logic.Key]bool{}
	for _, t := range terms {
		t.Walk(func(u *logic.Term) bool {
			if seen[u.Key()] {
				return false
			}
			seen[u.Key()] = true
			if u.Closed() && keep(u) {
				found = append(found, u)
			}
			return true
		})
	}
	return found
}

// Is makes a test for terms with one of the operators at their root.
func Is(ops ...logic.Op) func(*logic.Term) bool {
	return func(t *logic.Term) bool { return slices.Contains(ops, t.Op()) }
}

// IsInt reports whether t is an integer.
func IsInt(t *logic.Term) bool { return t.Sort() == logic.Int }

// IsNumber reports whether t is an integer or a rational.
func IsNumber(t *logic.Term) bool { return t.Sort().IsNumber() }

// IsRead reports whether t is an item of a list or a result of a family.
func IsRead(t *logic.Term) bool { return t.Op() == logic.OpApp && t.Arity() > 0 }

// IsComparison reports whether t compares two integers.
func IsComparison(t *logic.Term) bool { return ComparesNumbers(t) && IsInt(t.Arg(0)) }

// ComparesNumbers reports whether t compares two integers or two rationals.
func ComparesNumbers(t *logic.Term) bool {
	return (t.Op() == logic.OpLe || t.Op() == logic.OpLt || t.Op() == logic.OpEq) && IsNumber(t.Arg(0))
}

// Contains reports whether some subterm of t, closed or not, satisfies test.
func Contains(t *logic.Term, test func(*logic.Term) bool) bool {
	found := false
	t.Walk(func(u *logic.Term) bool {
		found = found || test(u)
		return !found
	})
	return found
}

// MentionsAny reports whether one of the symbols occurs in t.
func MentionsAny(t *logic.Term, symbols []logic.Symbol) bool {
	return slices.ContainsFunc(symbols, t.Mentions)
}

// Rewrite replaces, from the root down, each subterm for which replace gives a term.
func Rewrite(t *logic.Term, replace func(*logic.Term) *logic.Term) *logic.Term {
	if u := replace(t); u != nil {
		return logic.As(t.Sort(), u)
	}
	if t.Arity() == 0 {
		return t
	}
	args := t.Args()
	for i, arg := range args {
		args[i] = Rewrite(arg, replace)
	}
	return t.With(args...)
}

// Replace puts the closed term to for each occurrence of the closed term from.
func Replace(t, from, to *logic.Term) *logic.Term {
	return Rewrite(t, func(u *logic.Term) *logic.Term {
		switch {
		case u.Key() == from.Key():
			return to
		case u.Size() <= from.Size():
			return u
		}
		return nil
	})
}

// At is t with value for the variable v, tidied.
func At(t, v, value *logic.Term) *logic.Term { return Simplify(Replace(t, v, value)) }

// Open gives a new variable for the function f, and its body there.
func Open(f *logic.Term) (v, body *logic.Term) {
	v = logic.Placeholder(f.Binder())
	return v, logic.Apply(f, v)
}

// Fresh is a variant of name that is not taken.
func Fresh(name string, taken func(string) bool) string {
	if !taken(name) {
		return name
	}
	stem := strings.TrimRight(name, "0123456789")
	for n := 1; ; n++ {
		if name = stem + strconv.Itoa(n); !taken(name) {
			return name
		}
	}
}

// Alike reports whether a and b differ only by arithmetic and by the order of operands.
func Alike(a, b *logic.Term) bool { return sorted(Simplify(a)).Key() == sorted(Simplify(b)).Key() }

// Normal is the same for terms that are alike, even if their comparisons have parts on other sides. It serves only to compare.
func Normal(t *logic.Term) *logic.Term { return sorted(balanced(Simplify(t))) }

// balanced writes each comparison of integers with what is added on one side, and what is subtracted on the other.
func balanced(t *logic.Term) *logic.Term {
	if t.Arity() == 0 {
		return t
	}
	args := t.Args()
	for i, arg := range args {
		args[i] = balanced(arg)
	}
	if t = t.With(args...); !IsComparison(t) {
		return t
	}
	slack := Slack(t)
	added := slices.DeleteFunc(slices.Clone(slack), func(m Monomial) bool { return m.Coef < 0 })
	if t.Op() == logic.OpEq {
		return logic.Eq(added.Minus(slack).Term(), added.Term())
	}
	return logic.Le(added.Minus(slack).Term(), added.Term())
}

// sorted orders the operands that commute. The order depends on names, so it serves only to compare.
func sorted(t *logic.Term) *logic.Term {
	if t.Arity() == 0 {
		return t
	}
	args := t.Args()
	for i, arg := range args {
		args[i] = sorted(arg)
	}
	switch t = t.With(args...); t.Op() {
	case logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpNeg:
		p := Expand(t)
		for i, m := range p {
			p[i].Atoms = slices.SortedFunc(slices.Values(m.Atoms), logic.Compare)
		}
		slices.SortFunc(p, func(m, n Monomial) int { return slices.CompareFunc(m.Atoms, n.Atoms, logic.Compare) })
		return logic.As(t.Sort(), p.Term())
	case logic.OpEq, logic.OpAnd, logic.OpOr, logic.OpMin, logic.OpMax:
		slices.SortFunc(args, logic.Compare)
		return t.With(args...)
	}
	return t
}
