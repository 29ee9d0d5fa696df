package solver

import (
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// The tableau takes each product for a variable. The lemmas here multiply a
// comparison that holds in the model by a monomial, where the result does not.

// The ranks of products, before generations are added.
const (
	rankRewrite      = 0
	rankEqualFactors = 2
	rankIndexOrder   = 1 // the product, or each factor, occurs in an inequality or an argument
	rankEquation     = 3
	rankValueOrder   = 6
	rankGuess        = 8
	rankNewProduct   = 2 // added for each product that a lemma brings up, and if the degree rises
	maxGuesses       = 12
)

func (s *search) isRelevant(m *variable) bool {
	return !slices.ContainsFunc(m.factors, func(f *variable) bool { return f.atom.relevant != s.inspection })
}

func (s *search) proposeProducts() {
	var live []*variable
	for _, m := range s.products {
		if s.isRelevant(m) {
			live = append(live, m)
		}
	}
	if len(live) > 0 {
		s.proposeRewrites(live)
	}
	for i, m := range live {
		for j, x := range m.factors {
			if j == 0 || x != m.factors[j-1] {
				s.proposeFactor(m, x, slices.Delete(slices.Clone(m.factors), j, j+1))
			}
		}
		for _, other := range live[:i] {
			s.proposePair(m, other)
		}
		s.proposeComparisons(m)
	}
}

func isIndex(m *variable) bool {
	return m.indexes || !slices.ContainsFunc(m.factors, func(f *variable) bool { return !f.indexes })
}

func orderRank(m *variable) int {
	if isIndex(m) {
		return rankIndexOrder
	}
	return rankValueOrder
}

// proposeFactor compares one factor of m with constants.
func (s *search) proposeFactor(m, x *variable, rest []*variable) {
	age := rankGeneration * m.generation
	unit := s.numberOf(x.sort(), one)
	level := x.value.floorDiv(unit.value())
	difference := single(x).addTimes(level.neg(), unit)
	fixed := x.bounds[lower].set && x.bounds[upper].set && x.bounds[lower].value.equals(x.bounds[upper].value)
	switch {
	case !difference.value().is(0):
	case x.value.is(0) || fixed:
		s.proposeProduct(rankEqualFactors+age, m, difference, true, rest, nil)
	case level.isUnit():
		s.proposeProduct(rankValueOrder+age, m, difference, true, rest, nil)
	case s.guesses < maxGuesses && !x.isRational():
		s.proposeProduct(rankGuess+age, m, difference, true, rest, nil)
	}
	if !x.value.is(0) {
		s.proposeOrder(orderRank(m)+age, m, single(x).scale(x.value.sign()), rest)
	}
	if fingerprint := mix(m.hash, 'q'); len(rest) == 1 && rest[0] == x && m.value.sign() < 0 && !s.tried[fingerprint] {
		s.propose(rankEqualFactors, fingerprint, func() { s.addLaw(pure.SquareNonneg(x.atom.term)) })
	}
}

// proposeOrder multiplies the first of positive >= 0, 1 and 2 whose product the model does not respect.
func (s *search) proposeOrder(rank int, m *variable, positive poly, by []*variable) {
	before := len(s.proposals)
	for least := int64(0); least <= 2 && len(s.proposals) == before; least++ {
		p := positive.add(-1, s.numberOf(m.sort(), whole(least)))
		if p.value().sign() < 0 {
			return
		}
		s.proposeProduct(rank+int(least/2)*rankNewProduct, m, p, false, by, nil)
	}
}

// proposePair compares two products that differ in one factor, or whose factors have the same values.
func (s *search) proposePair(m, other *variable) {
	s.spend(8)
	own, theirs := []*variable(nil), slices.Clone(other.factors)
	var common []*variable
	for _, f := range m.factors {
		if i := slices.Index(theirs, f); i >= 0 {
			common, theirs = append(common, f), slices.Delete(theirs, i, i+1)
		} else {
			own = append(own, f)
		}
	}
	if len(own) != len(theirs) {
		return
	}
	age := rankGeneration * max(m.generation, other.generation)
	if len(own) == 1 && !own[0].value.equals(theirs[0].value) {
		difference := single(own[0]).add(-1, single(theirs[0]))
		s.proposeOrder(min(orderRank(m), orderRank(other))+age, m, difference.scale(difference.value().sign()), common)
		return
	}
	byValue := func(a, b *variable) int { return a.value.compare(b.value) }
	slices.SortStableFunc(own, byValue)
	slices.SortStableFunc(theirs, byValue)
	if m.value.equals(other.value) || slices.CompareFunc(own, theirs, byValue) != 0 {
		return
	}
	if fingerprint := mix(m.hash, other.hash); !s.tried[fingerprint] {
		s.propose(rankEqualFactors+age, fingerprint, func() {
			s.generation = max(m.generation, other.generation) + 1
			for i, x := range own {
				by := slices.Concat(common, theirs[:i], own[i+1:])
				s.addProduct(pure.MulEq(x.atom.term, theirs[i].atom.term, productTerm(by)), isIndex(m))
			}
		})
	}
}

// proposeComparisons multiplies each comparison that mentions a divisor of m by what is missing.
func (s *search) proposeComparisons(m *variable) {
	for _, l := range s.comparisons {
		n := s.node(l)
		if n.kind == equation && l.negative() {
			continue
		}
		for _, part := range n.difference.summands {
			s.spend(1)
			if part.variable.isUnit() || len(part.variable.factors) >= len(m.factors) || !slices.Contains(m.factors, part.variable.factors[0]) {
				continue
			}
			rest, ok := m.without(part.variable.factors)
			switch age := rankGeneration * m.generation; {
			case !ok:
			case n.kind == equation:
				s.proposeProduct(rankEquation+age, m, n.difference, true, rest, n.formula)
			case l.negative():
				s.proposeProduct(orderRank(m)+2+age, m, n.difference.scale(-1).shift(-1), false, rest, nil)
			default:
				s.proposeProduct(orderRank(m)+2+age, m, n.difference, false, rest, nil)
			}
		}
	}
}

// productValue is the value of p times a monomial, apart from the products that the model lacks.
func (s *search) productValue(p poly, by uint64) (total number, lacking int) {
	add := func(c number, hash uint64) {
		if v := s.variables[hash]; v != nil && v.placed {
			total = total.plusTimes(c, v.value)
		} else if !c.is(0) {
			lacking++
		}
	}
	add(p.constant, by)
	for _, m := range p.summands {
		add(m.coefficient, by*m.variable.hash)
	}
	return total, lacking
}

// proposeProduct multiplies p = 0 or p >= 0 by a monomial, for the sake of m.
// An equation may come with the formula that states it.
func (s *search) proposeProduct(rank int, m *variable, p poly, equal bool, by []*variable, stated *logic.Term) {
	s.spend(12)
	hash, side := productHash(by), int64(1)
	if m.isRational() {
		p.constant = number{} // it only stands for strictness
	}
	if v := s.variables[hash]; v != nil && v.value.sign() < 0 && !equal {
		side = -1
	}
	guess := rank >= rankGuess && equal
	switch value, lacking := s.productValue(p, hash); {
	case lacking > 0:
		rank += rankNewProduct * lacking
		if slices.ContainsFunc(p.summands, func(n summand) bool { return len(n.variable.factors)+len(by) > len(m.factors) }) {
			rank += rankNewProduct
		}
	case value.is(0) && !equal && m.isRational():
		s.proposePositive(rank, m, p, by)
		return
	case value.is(0) || !equal && value.sign() == side:
		return
	}
	fingerprint := mix(mix(p.hash(), hash), uint64(side))
	if equal {
		fingerprint++
	}
	if s.tried[fingerprint] {
		return
	}
	s.propose(rank, fingerprint, func() {
		s.generation = m.generation + 1
		factor := productTerm(by)
		if side < 0 {
			factor = logic.Make(logic.OpNeg, factor)
		}
		if guess {
			s.guesses++
		}
		small, large := s.sides(p)
		switch {
		case stated != nil:
			s.addProduct(pure.MulEq(stated.Arg(0), stated.Arg(1), factor), m.indexes)
		case equal:
			s.addProduct(pure.MulEq(large, small, factor), m.indexes)
		default:
			s.addProduct(pure.MulMono(small, large, factor), m.indexes)
		}
	})
}

// sides writes p as large - small.
func (s *search) sides(p poly) (small, large *logic.Term) {
	var positive poly
	if p.constant.sign() > 0 {
		positive.constant = p.constant
	}
	for _, m := range p.summands {
		if m.coefficient.sign() > 0 {
			positive.summands = append(positive.summands, m)
		}
	}
	return s.spell(positive.add(-1, p)), s.spell(positive)
}

// addProduct adds a law, and notes whether the products that it brings up are indexes.
func (s *search) addProduct(l pure.Law, indexes bool) {
	known := len(s.products)
	s.lemmas = append(s.lemmas, s.addLaw(l))
	for _, v := range s.products[known:] {
		v.indexes = indexes
	}
}
