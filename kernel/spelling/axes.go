package spelling

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// divided writes t as quotient * by + rest, as far as its form shows.
func divided(t, by *logic.Term) (quotient, rest algebra.Poly) {
	whole, divisor := algebra.Expand(t), algebra.Expand(by)
	if len(divisor) == 0 {
		return nil, whole
	}
	leading := slices.MaxFunc(divisor, func(a, b algebra.Monomial) int { return len(a.Atoms) - len(b.Atoms) })
	quotient, _ = whole.DivMod(leading)
	return quotient, whole.Minus(quotient.Times(divisor))
}

// axes splits a position in a matrix into its row and its column. If checked, the source has given both.
func (r restorer) axes(at, cols *logic.Term, checked bool) (row, column *logic.Term) {
	if at.Op() == logic.OpAdd && at.Arg(0).Op() == logic.OpMul && logic.Equal(at.Arg(0).Arg(1), cols) &&
		(checked || r.isColumn(at.Arg(1), cols)) {
		return at.Arg(0).Arg(0), at.Arg(1)
	}
	quotient, rest := divided(at, cols)
	if len(rest) > 0 && !slices.ContainsFunc(rest, func(m algebra.Monomial) bool { return m.Coef > 0 }) {
		return quotient.Minus(algebra.Constant(1)).Term(), algebra.Expand(cols).Plus(rest).Term()
	}
	offset, fixed := rest.Value()
	if width, known := algebra.Expand(cols).Value(); fixed && known && width > 0 {
		return quotient.Plus(algebra.Constant(offset / width)).Term(), logic.Num(offset % width)
	}
	// Where rows are taken away, the rest may be a position in another matrix, and no column.
	shifted := slices.ContainsFunc(quotient, func(m algebra.Monomial) bool { return m.Coef < 0 && len(m.Atoms) > 0 })
	if len(quotient) > 0 && !shifted || checked || fixed || r.isColumn(rest.Term(), cols) {
		return quotient.Term(), rest.Term()
	}
	return logic.Make(logic.OpDiv, at, cols), logic.Make(logic.OpMod, at, cols)
}

func (r restorer) isColumn(t, cols *logic.Term) bool {
	return r.ends[t.Key()] != nil && logic.Equal(r.ends[t.Key()], cols)
}

// byAxes opens a function of a position at a row and a column.
func (r restorer) byAxes(f, cols *logic.Term) (i, j, body *logic.Term) {
	c, body := algebra.Open(f)
	i, j = logic.Placeholder("i", logic.Int), logic.Placeholder("j", logic.Int)
	r.ends[j.Key()] = cols
	body = algebra.Replace(body, logic.Make(logic.OpDiv, c, cols), i)
	body = algebra.Replace(body, logic.Make(logic.OpMod, c, cols), j)
	return i, j, algebra.At(body, c, logic.Add(logic.Mul(i, cols), j))
}

// quantifier makes two of one that runs over whole rows of a matrix.
func (r restorer) quantifier(t *logic.Term) *logic.Term {
	lo, hi := t.Arg(0), t.Arg(1)
	c, body := open(t.Arg(2))
	for _, read := range algebra.Subterms(func(u *logic.Term) bool { return algebra.IsRead(u) && logic.Equal(u.Arg(0), c) }, body) {
		l := r.Layouts[read.Symbol()]
		if l.Cols == nil || l.Start != nil || logic.Equal(hi, l.Cols) {
			continue
		}
		from, before := divided(lo, l.Cols)
		to, after := divided(hi, l.Cols)
		end := to.Term()
		if hi.Op() == logic.OpLen && r.Layouts[hi.Symbol()].Cols != nil && logic.Equal(r.Layouts[hi.Symbol()].Cols, l.Cols) {
			end, after = r.Layouts[hi.Symbol()].Rows, nil
		}
		if len(before)+len(after) == 0 {
			i, j, item := r.byAxes(t.Arg(2), l.Cols)
			row := logic.Make(t.Op(), logic.Zero, r.term(l.Cols), logic.Bind(j, r.term(item)))
			return t.With(r.term(from.Term()), r.term(end), logic.Bind(i, row))
		}
	}
	if algebra.IsZero(lo) {
		r.ends[c.Key()] = hi
	}
	return t.With(r.term(lo), r.term(hi), logic.Bind(c, r.term(body)))
}
