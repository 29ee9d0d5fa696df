package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// flatten writes a sum of sums over consecutive segments as one sum, unless
// another sum goes through the same segments.
func (t task) flatten(sums []*logic.Term, replace replacer) *pure.Proof {
	for _, sum := range sums {
		start, f, ok := segmentsOf(sum.Arg(2))
		if !ok || t.tried.Has(sum) || t.accompanied(sum, start, sums) {
			continue
		}
		lo, hi := sum.Arg(0), sum.Arg(1)
		joined := pure.SumSegments(lo, hi, start, f)
		each := pure.SumExt(lo, hi, sum.Arg(2), joined.Conclusion().Arg(0).Arg(2))
		flat := span(sum, start, f)
		return t.having(flat).decide(logic.Le(lo, hi),
			func(t task) *pure.Proof { return t.restate(sum, flat, replace, joined, each) },
			func(t task) *pure.Proof { return t.rewrite(emptiness(sum), replace) })
	}
	return nil
}

// accompanied reports whether another of the sums has the range of sum, or goes through the segments at start.
func (t task) accompanied(sum, start *logic.Term, sums []*logic.Term) bool {
	return slices.ContainsFunc(sums, func(other *logic.Term) bool { return other != sum && coextensive(sum, other) }) ||
		slices.ContainsFunc(t.boundaries(sums, sum), func(other *logic.Term) bool {
			_, same := lead(start, other)
			return same
		})
}

// segmentsOf reads terms(i) as the sum of f over [start(i), start(i + 1)).
func segmentsOf(terms *logic.Term) (start, f *logic.Term, ok bool) {
	i, body := algebra.Open(terms)
	if !isSum(body) {
		return blocksOf(i, body)
	}
	if start, f, ok := segmentsOf(body.Arg(2)); ok {
		body = span(body, start, f)
	}
	k, inner := algebra.Open(body.Arg(2))
	for _, d := range append(algebra.Terms{logic.Zero}, offsets(inner, k)...) {
		from, to := plus(body.Arg(0), d), plus(body.Arg(1), d)
		term, following := algebra.At(inner, k, logic.Sub(k, d)), algebra.Replace(from, i, algebra.Offset(i, 1))
		switch {
		case term.Mentions(i.Symbol()):
		case algebra.Alike(to, following):
			return logic.Bind(i, from), logic.Bind(k, term), true
		case capped(to, following):
			return logic.Bind(i, algebra.At(to, i, algebra.Offset(i, -1))), logic.Bind(k, term), true
		}
	}
	return nil, nil, false
}

// span is the sum of f over all the segments that sum goes through.
func span(sum, start, f *logic.Term) *logic.Term {
	at := func(i *logic.Term) *logic.Term { return algebra.Simplify(logic.Apply(start, i)) }
	return logic.Sum(at(sum.Arg(0)), at(sum.Arg(1)), f)
}

// capped reports whether end is the least of full and something else, as that of a last tile is.
func capped(end, full *logic.Term) bool {
	return slices.ContainsFunc(algebra.Subterms(algebra.Is(logic.OpMin), end), func(least *logic.Term) bool {
		return slices.ContainsFunc(least.Args(), func(operand *logic.Term) bool {
			return algebra.Alike(algebra.Replace(end, least, operand), full)
		})
	})
}

// blocksOf is segmentsOf for a body that is written out: f(n * i + d) + ... + f(n * i + d + n - 1).
func blocksOf(i, body *logic.Term) (start, f *logic.Term, ok bool) {
	k := logic.Placeholder("k", logic.Int)
	var indices algebra.Terms
	for _, read := range algebra.Subterms(algebra.IsRead, body) {
		indices.Add(read.Arg(read.Arity() - 1))
	}
	for _, from := range indices {
		precedes := func(index *logic.Term) bool {
			gap, constant := algebra.Gap(index, from)
			return constant && gap < 0
		}
		size, _, linear := algebra.Expand(from).Linear(i)
		if !linear || size < 2 || size > maxTerms || slices.ContainsFunc(indices, precedes) {
			continue
		}
		block := algebra.Rewrite(body, func(u *logic.Term) *logic.Term {
			if u.Closed() && algebra.IsInt(u) {
				if slope, _, linear := algebra.Expand(u).Linear(i); linear && slope == size {
					return plus(k, logic.Sub(u, from))
				}
			}
			return nil
		})
		if term, ok := repeated(k, block, size); ok && !term.Mentions(i.Symbol()) {
			return logic.Bind(i, from), logic.Bind(k, term), true
		}
	}
	return nil, nil, false
}

// repeated finds the term for which block is term(k) + ... + term(k + n - 1).
func repeated(k, block *logic.Term, n int64) (*logic.Term, bool) {
	copies := func(term *logic.Term) (all algebra.Poly) {
		for offset := range n {
			all = all.Plus(algebra.Expand(algebra.At(term, k, algebra.Offset(k, offset))))
		}
		return all
	}
	summands := algebra.Expand(block)
	occurs := func(wanted algebra.Monomial) bool {
		return slices.ContainsFunc(summands, func(m algebra.Monomial) bool { return algebra.Alike(m.Term(), wanted.Term()) })
	}
	var first algebra.Poly
	for _, m := range summands {
		if !slices.ContainsFunc(copies(m.Term()), func(later algebra.Monomial) bool { return !occurs(later) }) {
			first = append(first, m)
		}
	}
	return first.Term(), algebra.Alike(copies(first.Term()).Term(), block)
}

// boundaries lists each function start for which one of the sums, other than
// except, adds or searches over some [start(i), start(i + 1)) that it reads from a list.
func (t task) boundaries(sums []*logic.Term, except *logic.Term) algebra.Terms {
	var starts algebra.Terms
	for _, sum := range sums {
		if sum == except {
			continue
		}
		t.meaning(t.known.unfolded(sum.Arg(2))).Walk(func(u *logic.Term) bool {
			if isSum(u) || u.Op() == logic.OpFirst {
				starts.Add(boundary(u.Arg(0), u.Arg(1))...)
			}
			return true
		})
	}
	return starts
}

// boundary lists the closed functions start for which [lo, hi) is some [start(x), start(x + 1)).
func boundary(lo, hi *logic.Term) (starts algebra.Terms) {
	i := logic.Placeholder("i", logic.Int)
	lo.Walk(func(u *logic.Term) bool {
		if algebra.IsRead(u) && u.Arity() == 1 {
			x := u.Arg(0)
			start := algebra.Replace(lo, u, u.With(i))
			if start.Closed() && algebra.Alike(algebra.Replace(lo, u, u.With(logic.Add(x, logic.One))), hi) {
				starts.Add(logic.Bind(i, start))
			}
		}
		return u.Op() != logic.OpLambda
	})
	return starts
}

// cut writes a sum as a sum over the segments that another sum goes through.
func (t task) cut(sums []*logic.Term, replace replacer) *pure.Proof {
	for _, sum := range sums {
		if t.tried.Has(sum) || len(t.Samples) == 0 {
			continue
		}
		for _, start := range t.boundaries(sums, sum) {
			if law, ok := t.cutting(sum, start); ok {
				nested := law.Conclusion().Arg(0)
				return t.having(nested).restate(sum, nested, replace, law)
			}
		}
	}
	return nil
}

// cutting finds two or more segments, moved by a constant if need be, that make up the range of sum.
func (t task) cutting(sum, start *logic.Term) (pure.Law, bool) {
	i, from := algebra.Open(start)
	// The ends of the range name the segments, or else it has all of them.
	firsts, ends := algebra.Terms{}, algebra.Terms{}
	for _, pointer := range algebra.Subterms(algebra.IsRead, from) {
		list := pointer.Symbol()
		ofList := func(u *logic.Term) bool { return algebra.IsRead(u) && u.Symbol() == list }
		for _, read := range algebra.Subterms(ofList, sum.Arg(0)) {
			firsts.Add(read.Arg(0))
		}
		for _, read := range algebra.Subterms(ofList, sum.Arg(1)) {
			ends.Add(read.Arg(0))
		}
		if firsts.Add(logic.Zero); list.List {
			ends.Add(algebra.Offset(logic.Len(list), -1))
		}
	}
	for _, lo := range firsts {
		moved := plus(from, logic.Num(t.Samples[0].Eval(logic.Sub(sum.Arg(0), logic.Apply(start, lo)))))
		for _, hi := range ends {
			law := pure.SumSegments(lo, hi, logic.Bind(i, moved), sum.Arg(2))
			flat := law.Conclusion().Arg(1)
			several := !t.Passes(logic.Le(hi, algebra.Offset(lo, 1)))
			if several && t.Agree(flat.Arg(0), sum.Arg(0)) && t.Agree(flat.Arg(1), sum.Arg(1)) {
				return law, true
			}
		}
	}
	return pure.Law{}, false
}
