package algebra

import (
	"slices"

	"lgtm/kernel/logic"
)

// Guarded reads t as: value where guard holds, and idle elsewhere.
func Guarded(t, idle *logic.Term) (guard, value *logic.Term) {
	if t.Op() == logic.OpIte {
		for branch, c := range []*logic.Term{t.Arg(0), Not(t.Arg(0))} {
			if t.Arg(2-branch).Key() == logic.As(t.Sort(), idle).Key() {
				guard, value = Guarded(t.Arg(1+branch), idle)
				return And(c, guard), value
			}
		}
	}
	return logic.True, t
}

// Guarded reads m as a value where a guard holds, and zero elsewhere.
func (m Monomial) Guarded() (guard *logic.Term, value Poly) {
	guard, value = logic.True, Constant(m.Coef)
	for _, atom := range m.Atoms {
		g, v := Guarded(atom, logic.Zero)
		guard, value = And(guard, g), value.Times(Expand(v))
	}
	return guard, value
}

// Pinned finds the one value of v that an equation in guard allows.
func Pinned(guard, v *logic.Term) (*logic.Term, bool) {
	for _, conjunct := range logic.Conjuncts(guard) {
		if conjunct.Op() == logic.OpEq {
			if value, ok := Solve(conjunct.Arg(0), conjunct.Arg(1), v); ok {
				return value, true
			}
		}
	}
	return nil, false
}

// Partition splits guard into the part that is free of v and the rest.
func Partition(guard, v *logic.Term) (free, bound *logic.Term) {
	parts := Terms(logic.Conjuncts(guard))
	mentions := func(p *logic.Term) bool { return p.Mentions(v.Symbol()) }
	return And(parts.Where(func(p *logic.Term) bool { return !mentions(p) })...), And(parts.Where(mentions)...)
}

// Within is lo <= k < hi, tidied.
func Within(k, lo, hi *logic.Term) *logic.Term { return Simplify(logic.Within(k, lo, hi)) }

// Exists says that p holds for some k in [lo, hi), without a quantifier if p pins k.
func Exists(k, lo, hi, p *logic.Term) *logic.Term {
	var cases []*logic.Term
	for _, disjunct := range Disjuncts(p) {
		if value, ok := Pinned(disjunct, k); ok {
			cases = append(cases, And(Within(value, lo, hi), At(disjunct, k, value)))
			continue
		}
		free, bound := Partition(disjunct, k)
		some := logic.Any(lo, hi, logic.Bind(k, bound))
		if isTrue(bound) {
			some = logic.Lt(lo, hi)
		}
		cases = append(cases, And(free, Simplify(some)))
	}
	return Or(cases...)
}

// Total adds body over k in [lo, hi), where lo <= hi. Guards that are free of k
// move out, and a term whose guard pins k needs no sum.
func Total(k, lo, hi, body *logic.Term) *logic.Term {
	return logic.As(body.Sort(), total(k, lo, hi, body))
}

func total(k, lo, hi, body *logic.Term) *logic.Term {
	if g, ok := Antidifference(k, body); ok {
		return Difference(At(g, k, hi), At(g, k, lo)).Term()
	}
	var total Poly
	var guards Terms
	var summands []Poly
	for _, m := range Expand(body) {
		guard, value := m.Guarded()
		if point, ok := Pinned(guard, k); ok {
			total = total.Plus(Expand(Ite(And(Within(point, lo, hi), At(guard, k, point)), At(value.Term(), k, point), logic.Zero)))
			continue
		}
		if !body.Mentions(k.Symbol()) {
			total = total.Plus(Poly{m}.Times(Difference(hi, lo)))
			continue
		}
		free, bound := Partition(guard, k)
		if !guards.Has(free) {
			guards, summands = append(guards, free), append(summands, nil)
		}
		i := guards.Index(free)
		summands[i] = summands[i].Plus(Expand(Ite(bound, value.Term(), logic.Zero)))
	}
	for i, guard := range guards {
		sign := int64(1)
		if !slices.ContainsFunc(summands[i], func(m Monomial) bool { return m.Coef > 0 }) {
			sign = -1
		}
		sum := ranged(logic.Sum(lo, hi, logic.Bind(k, summands[i].Scaled(sign).Term())))
		total = total.Plus(Expand(Ite(guard, sum, logic.Zero)).Scaled(sign))
	}
	return total.Term()
}

// Antidifference finds g with g(k + 1) - g(k) = body, for a body that is a
// difference of neighbours or is linear in k.
func Antidifference(k, body *logic.Term) (*logic.Term, bool) {
	terms := Expand(body)
	if slope, rest := terms.Factor(k); len(slope) > 0 && !slope.Plus(rest).Term().Mentions(k.Symbol()) {
		twice := slope.Times(Expand(logic.Mul(k, Offset(k, -1))))
		linear := rest.Times(Expand(k))
		if half, even := twice.Divided(2); even {
			return half.Plus(linear).Term(), true
		}
		_, constant := slope.Value()
		doubled := twice.Plus(linear.Scaled(2)).Term()
		if !IsInt(doubled) {
			return nil, false
		}
		return logic.Make(logic.OpDiv, doubled, logic.Num(2)), constant
	}
	var g Poly
	for _, m := range terms {
		if later := Expand(At(m.Term(), k, Offset(k, 1))); len(terms.Plus(later)) < len(terms) {
			g = g.Minus(Poly{m})
		}
	}
	return g.Term(), len(g) > 0 && Difference(At(g.Term(), k, Offset(k, 1)), g.Term()).Minus(terms).Is(0)
}

// Quotients lists values of v that the comparisons in guard allow where v has a
// coefficient: for n * v + r = e, and for n * v + r <= e as the greatest.
func Quotients(guard, v *logic.Term) Terms {
	var values Terms
	for _, comparison := range Subterms(IsComparison, guard) {
		coefficient, rest := Difference(comparison.Arg(0), comparison.Arg(1)).Factor(v)
		if len(coefficient) != 1 || coefficient.Plus(rest).Term().Mentions(v.Symbol()) || comparison.Op() == logic.OpLt {
			continue
		}
		if coefficient[0].Coef < 0 && comparison.Op() == logic.OpEq {
			coefficient, rest = coefficient.Scaled(-1), rest.Scaled(-1)
		}
		if coefficient[0].Coef > 0 && !coefficient.Is(1) {
			values.Add(logic.Make(logic.OpDiv, rest.Scaled(-1).Term(), coefficient.Term()))
		}
	}
	return values
}

// Support is a condition without which the number t is zero, read off its conditionals and sums.
func Support(t *logic.Term) *logic.Term {
	var cases []*logic.Term
	for _, m := range Expand(t) {
		var conditions []*logic.Term
		for _, atom := range m.Atoms {
			switch atom.Op() {
			case logic.OpIte:
				conditions = append(conditions, Ite(atom.Arg(0), Support(atom.Arg(1)), Support(atom.Arg(2))))
			case logic.OpSum:
				k, body := Open(atom.Arg(2))
				if inner := Support(body); !isTrue(inner) {
					conditions = append(conditions, Exists(k, atom.Arg(0), atom.Arg(1), inner))
				}
			}
		}
		cases = append(cases, And(conditions...))
	}
	return Or(cases...)
}
