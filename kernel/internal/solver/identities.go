package solver

import (
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// An equation of rationals that others add up to needs no split into two inequalities, and is one step in Coq.

// combination is a sum of the differences of equations.
type combination struct {
	poly
	weights map[lit]number
}

// without cancels the first monomial of other in c.
func (c combination) without(other combination) combination {
	lead := other.summands[0]
	i := slices.IndexFunc(c.summands, func(m summand) bool { return m.variable == lead.variable })
	if i < 0 {
		return c
	}
	common := gcd(lead.coefficient, c.summands[i].coefficient)
	own, theirs := lead.coefficient.floorDiv(common), c.summands[i].coefficient.floorDiv(common).neg()
	weights := make(map[lit]number, len(c.weights)+len(other.weights))
	for l, w := range c.weights {
		weights[l] = w.times(own)
	}
	for l, w := range other.weights {
		weights[l] = weights[l].plusTimes(w, theirs)
	}
	return combination{c.times(own).addTimes(theirs, other.poly), weights}
}

func (s *search) reduced(l lit, basis []combination) combination {
	c := combination{s.node(l).difference, map[lit]number{l: one}}
	if l.negative() {
		c.poly = c.scale(-1)
	}
	for _, b := range basis {
		s.spend(2 + len(c.summands))
		c = c.without(b)
	}
	return c
}

// consistent is feasible, and also finds a false equation of rationals that follows from the true ones.
func (s *search) consistent() *clause {
	if conflict := s.feasible(); conflict != nil || len(s.rationalEquations) == 0 {
		return conflict
	}
	s.spend(len(s.rationalEquations) / 4)
	var holding, doubted []lit
	for _, n := range s.rationalEquations {
		if n.assigned > 0 {
			holding = append(holding, n.lit)
		} else if n.assigned < 0 && n.difference.value().is(0) {
			doubted = append(doubted, n.lit.not())
		}
	}
	if len(doubted) == 0 {
		return nil
	}
	var basis []combination
	for _, l := range holding {
		if c := s.reduced(l, basis); !c.isConstant() {
			basis = append(basis, c)
		}
	}
	for _, l := range doubted {
		if c := s.reduced(l, basis); c.isConstant() {
			conflict := &clause{kind: identity}
			for _, used := range append([]lit{l}, holding...) {
				if w := c.weights[used]; !w.is(0) {
					conflict.lits, conflict.weights = append(conflict.lits, used.not()), append(conflict.weights, w)
				}
			}
			return conflict
		}
	}
	return nil
}

// cancel proves False from the literals that an identity clause denies.
func (w *writer) cancel(c *clause) *pure.Proof {
	w.leafCases++
	hypotheses := make([]*logic.Term, len(c.lits))
	for i, l := range c.lits {
		hypotheses[i] = w.formula(l.not())
	}
	return farkas(hypotheses, c.weights...)
}
