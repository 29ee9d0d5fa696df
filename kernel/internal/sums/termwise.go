package sums

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// piece is coefficient * term, a part of a polynomial.
type piece struct{ coefficient, term *logic.Term }

// pieces cuts p into one piece for each atom that has sums in it, and the rest.
func pieces(p algebra.Poly, hasSums func(*logic.Term) bool) (parts []piece, rest algebra.Poly) {
	for _, atom := range algebra.Terms(p.Atoms()).Where(hasSums) {
		var coefficient algebra.Poly
		if coefficient, p = p.Factor(atom); len(coefficient) > 0 {
			parts = append(parts, piece{coefficient.Term(), atom})
		}
	}
	return parts, p
}

// compareTermwise writes each part of the difference as a sum over the range of
// one of them, and shows that the terms at each index cancel. It reports whether they do in the samples.
func (t task) compareTermwise(difference algebra.Poly, how freedom) (proof *pure.Proof, plausible bool) {
	reindex := how != inPlace
	parts, rest := pieces(difference, isSum)
	sums := slices.Clone(parts)
	if len(sums) == 1 && !reindex {
		return nil, false
	}
	if !t.Agree(rest.Term(), logic.Zero) {
		parts = append(parts, piece{logic.One, rest.Term()})
	}
	var ranges algebra.Terms
	for _, pivot := range slices.Backward(sums) {
		lo, hi := pivot.term.Arg(0), pivot.term.Arg(1)
		aligned := !slices.ContainsFunc(sums, func(other piece) bool { return !t.sameRange(pivot.term, other.term) })
		if !reindex && (!aligned || len(ranges) > 0) || ranges.Has(logic.Sub(hi, lo)) {
			continue
		}
		ranges.Add(logic.Sub(hi, lo))
		s := t.spreaderFor(pivot.term, sums, how)
		options := make([][]spread, len(parts))
		for i, part := range parts {
			if options[i] = s.spreads(t.Context, part.term, nil); part.term == pivot.term {
				options[i] = options[i][:min(1, len(options[i]))]
			}
		}
		for _, chosen := range t.cancelling(parts, options, pivot.term) {
			if proof := s.cancel(t, parts, chosen); proof != nil {
				return proof, true
			}
			plausible = true
		}
	}
	return nil, plausible
}

// maxReindexings bounds how deep sums are exchanged, since an exchange may lead back to where it started.
const maxReindexings = 5

func (t task) reindex(difference algebra.Poly) *pure.Proof {
	if t.reindexings == maxReindexings || difference.Term().Size() > maxReindexedSize {
		return nil
	}
	t.reindexings++
	defer func() { t.reindexings-- }()
	proof, _ := t.compareTermwise(difference, byReads)
	if proof != nil {
		return proof
	}
	proof, plausible := t.compareTermwise(difference, anyhow)
	if !plausible {
		proof, _ = t.compareTermwise(difference, bySearches)
	}
	return proof
}

const maxReindexedSize = 1500

// Bounds on the combinations of spreads that are tested, and on those that are then tried.
const (
	maxCombinations = 20_000
	maxChoices      = 2
)

// cancelling lists ways to pick a spread for each part, so that they add up to zero at each
// index of the pivot in every sample. For an inequality they may add up to more.
func (t task) cancelling(parts []piece, options [][]spread, pivot *logic.Term) [][]spread {
	few := t.Context
	few.Samples = model.Thin(few.Samples, model.MaxSamples/4)
	inside, j, _ := few.Enter(pivot)
	values := make([][][]model.Word, len(parts))
	for i, part := range parts {
		for _, option := range options[i] {
			term := logic.Mul(part.coefficient, logic.Apply(option.terms, j))
			row := make([]model.Word, len(inside.Samples))
			for n, sample := range inside.Samples {
				row[n] = sample.Eval(term)
			}
			values[i] = append(values[i], row)
		}
	}
	choice, tries := make([]int, len(parts)), 0
	cancels := func() bool {
		for n, sample := range inside.Samples {
			var total model.Word
			for i, option := range choice {
				total = sample.Add(total, values[i][option][n])
			}
			if total < 0 || total > 0 && !isInequality(t.goal) {
				return false
			}
		}
		return true
	}
	// Few samples may favour a spread whose premises have no proof.
	verdicts := map[[2]int]bool{}
	unfounded := func(part, option int) bool {
		key := [2]int{part, option}
		if _, known := verdicts[key]; !known {
			verdicts[key] = options[part][option].establish(t, func(task) *pure.Proof { return pure.Assumption() }) == nil
		}
		return verdicts[key]
	}
	var found [][]spread
	var choose func(part int) bool
	choose = func(part int) bool {
		if part == len(parts) {
			tries++
			if cancels() {
				chosen := make([]spread, len(parts))
				for i := range chosen {
					if unfounded(i, choice[i]) {
						return false
					}
					chosen[i] = options[i][choice[i]]
				}
				found = append(found, chosen)
			}
			return len(found) == maxChoices
		}
		for choice[part] = 0; choice[part] < len(options[part]) && tries < maxCombinations; choice[part]++ {
			if choose(part + 1) {
				return true
			}
		}
		return false
	}
	choose(0)
	return found
}

// merged is the laws that join the spreads of parts into one sum, and that sum's terms.
func (s spreader) merged(parts []piece, chosen []spread) ([]pure.Law, *logic.Term) {
	coefficient, terms := parts[0].coefficient, chosen[0].terms
	var laws []pure.Law
	if len(parts) == 1 && !algebra.Expand(coefficient).Is(1) {
		laws = append(laws, pure.SumScale(s.lo, s.hi, coefficient, terms))
		terms = laws[0].Conclusion().Arg(1).Arg(2)
	}
	for i := 1; i < len(parts); i++ {
		law := pure.SumLinear(s.lo, s.hi, coefficient, terms, parts[i].coefficient, chosen[i].terms)
		laws, coefficient, terms = append(laws, law), logic.One, law.Conclusion().Arg(1).Arg(2)
	}
	return laws, terms
}

// cancel closes a task whose difference is the total of parts, if their spreads add up to zero at each index.
// It shows that first, since the equations of the spreads would only distract from it.
func (s spreader) cancel(t task, parts []piece, chosen []spread) *pure.Proof {
	_, terms := s.merged(parts, chosen)
	law := pure.SumZero(s.lo, s.hi, terms)
	if isInequality(t.goal) {
		law = pure.SumNonneg(s.lo, s.hi, terms)
	}
	return t.use(law, func(t task) *pure.Proof { return s.gather(t, parts, chosen, task.close) })
}

// gather adds the equations that make the total of parts one sum.
func (s spreader) gather(t task, parts []piece, chosen []spread, then next) *pure.Proof {
	laws, _ := s.merged(parts, chosen)
	var from func(step int) next
	from = func(step int) next {
		return func(t task) *pure.Proof {
			switch {
			case step < len(parts):
				return chosen[step].establish(t, from(step+1))
			case step-len(parts) < len(laws):
				return t.use(laws[step-len(parts)], from(step+1))
			}
			return then(t)
		}
	}
	return from(0)(t)
}
