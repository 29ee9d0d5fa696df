package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// spread is a way to write a value as a sum over the pivot's range.
type spread struct {
	terms     *logic.Term                  // a function of the pivot's index
	establish func(task, next) *pure.Proof // adds facts from which value = Σ terms follows
}

// spreader proposes spreads over [lo, hi), the range of a pivot sum.
type spreader struct {
	task
	lo, hi *logic.Term
	places places
	how    freedom
}

// freedom is how far terms may move.
type freedom int

const (
	inPlace freedom = iota // sums keep their indices
	byReads                // a term that reads what the pivot reads goes where the pivot does so
	anyhow
	bySearches // a term may also go where one of its own searches stops
)

// spreaderFor takes its clues from all the sums over the range of pivot.
func (t task) spreaderFor(pivot *logic.Term, sums []piece, how freedom) spreader {
	lo, hi := pivot.Arg(0), pivot.Arg(1)
	terms := logic.Fn("j", func(j *logic.Term) *logic.Term {
		all := logic.Zero
		for _, other := range sums {
			if other.term.Arg(0).Key() == lo.Key() && other.term.Arg(1).Key() == hi.Key() {
				all = logic.Add(all, logic.Apply(other.term.Arg(2), j))
			}
		}
		return all
	})
	clues := t.placesIn(terms)
	clues.lo, clues.hi = lo, hi
	return spreader{t, lo, hi, clues, how}
}

// maxSpreads bounds the proposals for one term.
const maxSpreads = 64

func (s spreader) sum(terms *logic.Term) *logic.Term { return logic.Sum(s.lo, s.hi, terms) }

func byLaws(terms *logic.Term, laws ...pure.Law) spread {
	return spread{terms, func(t task, then next) *pure.Proof {
		if len(laws) == 0 {
			return then(t)
		}
		return t.use(laws[0], func(t task) *pure.Proof { return byLaws(terms, laws[1:]...).establish(t, then) })
	}}
}

// spreads proposes spreads of value, which is inside the sums outer.
func (s spreader) spreads(c model.Context, value *logic.Term, outer []level) []spread {
	if !s.affordsMove() {
		return nil
	}
	var options []spread
	if isSum(value) {
		options = s.windows(c, value)
		if s.how == inPlace {
			return options
		}
	}
	if !isSum(value) || len(outer) > 0 {
		options = append(options, s.spikes(c, value, outer)...)
		options = append(options, s.hits(value)...)
	}
	switch {
	case isSum(value):
		options = append(options, s.exchanges(c, value, outer)...)
	case value.Op() == logic.OpIte:
		options = append(options, s.branches(c, value, outer)...)
	default:
		options = append(options, s.plateaus(c, value, outer)...)
		options = append(options, s.combinations(c, value, outer)...)
	}
	return options[:min(len(options), maxSpreads)]
}

// windows keeps the index of a sum as it is.
func (s spreader) windows(c model.Context, sum *logic.Term) []spread {
	from, to, f := sum.Arg(0), sum.Arg(1), sum.Arg(2)
	if from.Key() == s.lo.Key() && to.Key() == s.hi.Key() {
		return []spread{byLaws(f)}
	}
	if s.Evident(c, logic.And(logic.Eq(from, s.lo), logic.Eq(to, s.hi))) {
		equation := logic.Eq(sum, s.sum(f))
		return []spread{{f, func(t task, then next) *pure.Proof { return t.have(equation, t.solve(t.Context, equation), then) }}}
	}
	if law := pure.SumWindow(from, to, f, s.lo, s.hi); c.Passes(law.Premises()[0]) {
		return []spread{byLaws(law.Conclusion().Arg(1).Arg(2), law)}
	}
	return nil
}

// spikes puts the whole value at one index.
func (s spreader) spikes(c model.Context, value *logic.Term, outer []level) []spread {
	var options []spread
	support := c.Assume(logic.Ne(value, logic.Zero))
	points := s.places.points(value, outer)
	if s.how == byReads {
		if matches, _ := s.places.matchReads(value); len(matches) > 0 {
			points = matches
		}
	} else if len(outer) == 0 {
		points.Add(s.nearby(value).BySize()...)
	}
	var seen algebra.Terms
	for _, point := range points {
		if support.Passes(logic.Within(point, s.lo, s.hi)) && !slices.ContainsFunc(seen, func(p *logic.Term) bool { return support.Agree(p, point) }) {
			seen.Add(point)
			law := pure.SumSingle(s.lo, s.hi, point, value)
			options = append(options, byLaws(law.Conclusion().Arg(1).Arg(2), law))
		}
	}
	return options
}

// hits puts the whole value at the index that one of its own searches looks for.
func (s spreader) hits(value *logic.Term) []spread {
	if s.how != bySearches {
		return nil
	}
	var options []spread
	for _, search := range algebra.Subterms(algebra.Is(logic.OpFirst), s.meaning(s.known.unfolded(value))) {
		if algebra.Alike(search.Arg(0), s.lo) && algebra.Alike(search.Arg(1), s.hi) {
			j, found := algebra.Open(search.Arg(2))
			terms := logic.Bind(j, logic.Ite(found, value, logic.Zero))
			options = append(options, byLaws(terms, pure.SumPoint(s.lo, s.hi, terms, search)))
		}
	}
	return options
}

// plateaus shares a multiple of the length of an interval among its indices.
func (s spreader) plateaus(c model.Context, value *logic.Term, outer []level) []spread {
	var options []spread
	for _, interval := range append(s.places.intervals(value, outer), [2]*logic.Term{s.lo, s.hi}) {
		from, to := interval[0], interval[1]
		height, ok := algebra.Divide(algebra.Expand(value), algebra.Difference(to, from))
		if !ok || !c.Passes(logic.Le(from, to)) {
			continue
		}
		f := logic.Fn("j", func(*logic.Term) *logic.Term { return logic.As(value.Sort(), height.Term()) })
		window := pure.SumWindow(from, to, f, s.lo, s.hi)
		options = append(options, byLaws(window.Conclusion().Arg(1).Arg(2), pure.SumConst(from, to, f, height.Term()), window))
	}
	return options
}

// equation proves value = Σ option.terms in c.
func (s spreader) equation(t task, c model.Context, value *logic.Term, option spread) *pure.Proof {
	t.Context, t.goal = c, logic.Eq(value, s.sum(option.terms))
	return option.establish(t, task.close)
}

// exchanges spreads each term of a sum, and then swaps the two sums.
func (s spreader) exchanges(c model.Context, sum *logic.Term, outer []level) []spread {
	var options []spread
	from, to := sum.Arg(0), sum.Arg(1)
	inside, k, body := c.Enter(sum)
	for _, option := range s.spreads(inside, body, append(slices.Clip(outer), level{k, from, to})) {
		rewritten := pure.SumExt(from, to, sum.Arg(2), logic.Bind(k, s.sum(option.terms)))
		swap := pure.SumSwap(from, to, s.lo, s.hi, logic.Bind(k, option.terms))
		options = append(options, spread{swap.Conclusion().Arg(1).Arg(2), func(t task, then next) *pure.Proof {
			// The context that the option was made in lacks only facts that it has no use for.
			return chain(intro(k, s.equation(t, inside, body, option)), func(each *pure.Proof) *pure.Proof {
				return chain(t.knowing(rewritten.Conclusion()).use(swap, then), func(rest *pure.Proof) *pure.Proof {
					return pure.Use(rewritten, []*pure.Proof{each}, rest)
				})
			})
		}})
	}
	return options
}

// branches spreads the branches of a conditional separately.
func (s spreader) branches(c model.Context, value *logic.Term, outer []level) []spread {
	condition := value.Arg(0)
	sides := [2]model.Context{c.Assume(condition), c.Assume(logic.Not(condition))}
	var each [2][]spread
	for i, side := range sides {
		if branch := value.Arg(1 + i); algebra.IsZero(branch) {
			zeros := logic.Fn("j", func(*logic.Term) *logic.Term { return branch })
			each[i] = []spread{byLaws(zeros, pure.SumZero(s.lo, s.hi, zeros))}
		} else {
			each[i] = s.spreads(side, branch, outer)
		}
	}
	var options []spread
	for _, yes := range each[0] {
		for _, no := range each[1] {
			terms := logic.Fn("j", func(j *logic.Term) *logic.Term {
				return logic.Ite(condition, logic.Apply(yes.terms, j), logic.Apply(no.terms, j))
			})
			equation := logic.Eq(value, s.sum(terms))
			options = append(options, spread{terms, func(t task, then next) *pure.Proof {
				under := func(side model.Context, option spread) *pure.Proof {
					t := t
					t.Context, t.goal = side, equation
					return option.establish(t, func(t task) *pure.Proof { return t.use(pure.SumExt(s.lo, s.hi, option.terms, terms), task.close) })
				}
				return chain(under(sides[0], yes), func(left *pure.Proof) *pure.Proof {
					return chain(under(sides[1], no), func(right *pure.Proof) *pure.Proof {
						return t.have(equation, pure.Cases(condition, left, right), then)
					})
				})
			}})
		}
	}
	return options
}

// maxPieces is the most summands of a polynomial that are spread separately.
const maxPieces = 8

// combinations spreads the summands of a polynomial separately.
func (s spreader) combinations(c model.Context, value *logic.Term, outer []level) []spread {
	parts, rest := pieces(algebra.Expand(value), s.known.aggregates)
	for _, m := range rest {
		parts = append(parts, piece{logic.One, m.Term()})
	}
	// Twice a term may be the terms at two indices.
	for i, part := range parts {
		if half, even := algebra.Expand(part.coefficient).Divided(2); even {
			parts[i].coefficient = half.Term()
			parts = append(parts, parts[i])
		} else if half, even := algebra.Expand(part.term).Divided(2); even {
			parts[i].term = half.Term()
			parts = append(parts, parts[i])
		}
	}
	if len(parts) == 0 || len(parts) > maxPieces || len(parts) == 1 && (len(rest) == 1 || parts[0].term.Key() == value.Key()) {
		return nil
	}
	choices := [][]spread{nil}
	for _, part := range parts {
		var longer [][]spread
		options := s.spreads(c, part.term, outer)
		for _, choice := range choices {
			for _, option := range options {
				longer = append(longer, append(slices.Clip(choice), option))
			}
		}
		choices = longer[:min(len(longer), maxSpreads)]
	}
	var options []spread
	for _, chosen := range choices {
		_, terms := s.merged(parts, chosen)
		options = append(options, spread{terms, func(t task, then next) *pure.Proof {
			return s.gather(t, parts, chosen, then)
		}})
	}
	return options
}
