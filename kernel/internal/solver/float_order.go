package solver

import (
	"cmp"
	"math"
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// The laws reduce each test of floats to <=, where x <= x says that x is not the
// NaN. What is left is transitivity: a path of comparisons that hold in the
// model must not join the sides of one that fails.

// closeFloatOrder adds lemmas until the model's tests of floats are those of some order.
func (s *search) closeFloatOrder() bool {
	if s.ordered = s.ordered || s.needsFloatOrder(); !s.ordered {
		return false
	}
	return s.reduceToOrder() || s.compareConstants() || s.closePaths() ||
		s.identifyNaNs() || s.placeInfinities() || s.reverseNegations()
}

// needsFloatOrder reports whether the model says something of floats that is beyond the laws of Same.
func (s *search) needsFloatOrder() bool {
	for _, u := range s.applications {
		op := u.term.Op()
		if op == logic.OpFLe || op == logic.OpFLt || op == logic.OpFEq && u.value.is(0) && s.areAlike(u.args[0], u.args[1]) {
			return true
		}
	}
	constants := s.floatConstants()
	for i, c := range constants {
		confused := func(d floatConstant) bool { return c.value != d.value && s.areAlike(c.term, d.term) }
		if math.IsNaN(c.value) || math.IsInf(c.value, 0) || slices.ContainsFunc(constants[:i], confused) {
			return true
		}
	}
	return false
}

func (s *search) areAlike(a, b *term) bool { return s.alike.find(a) == s.alike.find(b) }

// firstFor reports whether the lemmas of some kind about a and b have not been added yet, and notes that they now are.
func (s *search) firstFor(kind rune, a, b *term) bool {
	s.spend(2)
	s.generation = max(a.generation, b.generation)
	return s.first(mix(mix(mix(uint64(a.id), uint64(b.id)), uint64(kind)), 'f'))
}

// describe has laws hold wherever u is relevant.
func (s *search) describe(u *term, laws ...pure.Law) {
	for _, l := range laws {
		u.axioms = append(u.axioms, s.addLaw(l))
	}
}

func (s *search) reduceToOrder() (added bool) {
	for _, u := range s.applications {
		if laws := orderLaws[u.term.Op()]; laws != nil && s.firstFor('r', u, u) {
			s.describe(u, laws(u.term.Arg(0), u.term.Arg(u.term.Arity()-1))...)
			added = true
		}
	}
	return added
}

// orderLaws describe an operator by <=, given its first and its last argument.
var orderLaws = map[logic.Op]func(x, y *logic.Term) []pure.Law{
	logic.OpFLe: func(x, y *logic.Term) []pure.Law {
		if logic.Equal(x, y) {
			return nil
		}
		return []pure.Law{pure.FLeNumbers(x, y), pure.FLeTotal(x, y), pure.FEqIntro(x, y)}
	},
	logic.OpFLt:    func(x, y *logic.Term) []pure.Law { return []pure.Law{pure.FLtElim(x, y), pure.FLtIntro(x, y)} },
	logic.OpFEq:    func(x, y *logic.Term) []pure.Law { return []pure.Law{pure.FEqElim(x, y), pure.FEqIntro(x, y)} },
	logic.OpFinite: func(x, _ *logic.Term) []pure.Law { return []pure.Law{pure.FiniteElim(x), pure.FiniteIntro(x)} },
	logic.OpFAbs:   func(x, _ *logic.Term) []pure.Law { return []pure.Law{pure.FAbsSpec(x)} },
}

type floatConstant struct {
	term  *term
	value float64
}

// floatConstants lists those that are relevant, in ascending order.
func (s *search) floatConstants() (constants []floatConstant) {
	for _, u := range s.floats {
		if value, ok := pure.FloatConstant(u.term); ok {
			constants = append(constants, floatConstant{u, value})
		}
	}
	slices.SortFunc(constants, func(a, b floatConstant) int { return cmp.Or(cmp.Compare(a.value, b.value), a.term.id-b.term.id) })
	return constants
}

// compareConstants compares each constant with itself, and both ways with the one before it.
func (s *search) compareConstants() (added bool) {
	constants := s.floatConstants()
	for i, c := range constants {
		before := constants[max(i-1, 0)].term
		for _, pair := range [][2]*term{{c.term, c.term}, {before, c.term}, {c.term, before}} {
			if s.firstFor('c', pair[0], pair[1]) {
				s.describe(c.term, pure.FLeComputed(pair[0].term, pair[1].term))
				added = true
			}
		}
	}
	return added
}

// floatComparisons lists the relevant applications of <= that have the given truth in the model.
func (s *search) floatComparisons(truth bool) (comparisons []*term) {
	for _, u := range s.applications {
		if u.term.Op() == logic.OpFLe && u.node.phase == truth {
			comparisons = append(comparisons, u)
		}
	}
	return comparisons
}

func (s *search) closePaths() (added bool) {
	edges := map[*term][]*term{}
	for _, u := range s.floatComparisons(true) {
		from := s.alike.find(u.args[0])
		edges[from] = append(edges[from], u)
	}
	for _, goal := range s.floatComparisons(false) {
		if path := s.ascent(edges, s.alike.find(goal.args[0]), s.alike.find(goal.args[1])); path != nil {
			added = s.addAscent(goal, path) || added
		}
	}
	return added
}

// ascent is a shortest path of at least one edge between two classes of Same, or nil.
func (s *search) ascent(edges map[*term][]*term, from, to *term) (path []*term) {
	via := map[*term]*term{}
	for queue := []*term{from}; len(queue) > 0 && via[to] == nil; queue = queue[1:] {
		for _, edge := range edges[queue[0]] {
			s.spend(2)
			if next := s.alike.find(edge.args[1]); via[next] == nil {
				via[next], queue = edge, append(queue, next)
			}
		}
	}
	if via[to] == nil {
		return nil
	}
	for at := to; path == nil || at != from; at = s.alike.find(via[at].args[0]) {
		path = append(path, via[at])
	}
	slices.Reverse(path)
	return path
}

// addAscent adds the lemma that a path of comparisons, whose ends meet up to Same, implies goal.
func (s *search) addAscent(goal *term, path []*term) bool {
	var premises []*logic.Term
	var laws []pure.Law
	assume := func(p *logic.Term) {
		if !among(premises, p) {
			premises = append(premises, p)
		}
	}
	start, at := goal.args[0], goal.args[0]
	for i, edge := range path {
		s.spend(128)
		low, high, next := edge.args[0], edge.args[1], edge.args[1]
		if i == len(path)-1 {
			next = goal.args[1]
		}
		if low != at || high != next {
			for _, pair := range [][2]*term{{low, at}, {high, next}} {
				if pair[0] == pair[1] {
					laws = append(laws, pure.SameRefl(pair[0].term))
				} else {
					assume(logic.Same(pair[0].term, pair[1].term))
				}
			}
			laws = append(laws, pure.SameFLe(low.term, high.term, at.term, next.term))
		}
		if assume(edge.term); i > 0 {
			laws = append(laws, pure.FLeTrans(start.term, at.term, next.term))
		}
		at = next
	}
	if !s.first(mix(key(logic.And(premises...)), key(goal.term))) {
		return false
	}
	s.generation = goal.generation
	c := s.addLemma(goal.term, premises...)
	c.use = func(rest *pure.Proof) *pure.Proof { return useAll(laws, rest) }
	c.eager, s.lemmas = true, append(s.lemmas, c)
	return true
}

// selfCompared lists the floats x for which x <= x has the given truth in the model.
func (s *search) selfCompared(truth bool) (floats []*term) {
	for _, u := range s.floatComparisons(truth) {
		if u.args[0] == u.args[1] {
			floats = append(floats, u.args[0])
		}
	}
	return floats
}

// identifyNaNs equates two NaNs that the model tells apart.
func (s *search) identifyNaNs() (added bool) {
	nans := s.selfCompared(false)
	for _, l := range s.floatAtoms {
		if !l.negative() {
			continue
		}
		a, b := s.node(l).operands[0], s.node(l).operands[1]
		isNaN := func(u *term) bool { return slices.ContainsFunc(nans, func(v *term) bool { return s.areAlike(u, v) }) }
		if isNaN(a) && isNaN(b) && s.firstFor('n', a, b) {
			s.describe(a, pure.OneNaN(a.term, b.term))
			added = true
		}
	}
	return added
}

// placeInfinities puts every number between the infinities, once one of them is relevant.
func (s *search) placeInfinities() (added bool) {
	if !slices.ContainsFunc(s.floatConstants(), func(c floatConstant) bool { return math.IsInf(c.value, 0) }) {
		return false
	}
	for _, u := range s.selfCompared(true) {
		if s.firstFor('i', u, u) {
			s.describe(u, pure.FLeInfinities(u.term))
			added = true
		}
	}
	return added
}

// reverseNegations compares each negated float with the others, and with zero.
func (s *search) reverseNegations() (added bool) {
	var negations []*term
	for _, u := range s.floats {
		if u.term.Op() == logic.OpFNeg {
			negations = append(negations, u)
		}
	}
	if len(negations) > 0 {
		negations = append(negations, s.term(logic.Make(logic.OpFNeg, logic.FloatNum(0))))
	}
	for i, u := range negations {
		for _, v := range negations[:i+1] {
			if s.firstFor('-', u, v) {
				x, y := u.term.Arg(0), v.term.Arg(0)
				s.describe(v, pure.FLeNegated(x, y), pure.FLeNegated(y, x))
				added = true
			}
		}
	}
	return added
}
