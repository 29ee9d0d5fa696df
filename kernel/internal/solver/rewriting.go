package solver

import (
	"slices"

	"lgtm/kernel/rules/pure"
)

// rewriter uses the equations that hold in the model inside products. It solves
// each for one atom, brings every product to a normal form, and looks for normal
// forms that cancel although the values of their products do not.
type rewriter struct {
	*search
	solved map[*variable]poly
	steps  []substitution // of the product at hand
}

// substitution replaces one factor of a product.
type substitution struct {
	factor *variable
	by     poly
	others []*variable
}

func (st substitution) fingerprint() uint64 {
	return mix(mix(st.factor.hash, st.by.hash()), productHash(st.others))
}

// union has each step once, or else their number could double with each row of the basis.
func union(a, b []substitution) []substitution {
	known := map[uint64]bool{}
	return slices.DeleteFunc(slices.Concat(a, b), func(st substitution) bool {
		again := known[st.fingerprint()]
		known[st.fingerprint()] = true
		return again
	})
}

// maxRewrites bounds the substitutions in one product, as equations with products can be circular.
const maxRewrites = 16

// reduce replaces the solved atoms that are summands of p.
func (r *rewriter) reduce(p poly) poly {
	for {
		i := slices.IndexFunc(p.summands, func(m summand) bool { _, ok := r.solved[m.variable]; return ok })
		if r.spend(8); i < 0 {
			return p
		}
		m := p.summands[i]
		p = p.addTimes(m.coefficient.neg(), single(m.variable)).addTimes(m.coefficient, r.solved[m.variable])
	}
}

// solve notes that p is zero. It eliminates the largest atom that it can.
func (r *rewriter) solve(p poly) {
	p = r.reduce(p)
	var best summand
	for _, m := range p.summands {
		v := m.variable
		if v.atom != nil && m.coefficient.isUnit() && (best.variable == nil || v.atom.term.Size() >= best.variable.atom.term.Size()) &&
			!slices.ContainsFunc(p.summands, func(n summand) bool { return n.variable != v && slices.Contains(n.variable.factors, v) }) {
			best = m
		}
	}
	if best.variable != nil {
		r.solved[best.variable] = single(best.variable).add(-best.coefficient.sign(), p)
	}
}

// normal is a polynomial equal to the monomial m, with no solved atom in a product and the other atoms evaluated.
func (r *rewriter) normal(m *variable) poly {
	if len(m.factors) <= 1 {
		return poly{constant: m.value}
	}
	i := slices.IndexFunc(m.factors, func(f *variable) bool { _, ok := r.solved[f]; return ok })
	if i < 0 || len(r.steps) >= maxRewrites {
		return single(m)
	}
	st := substitution{m.factors[i], r.reduce(single(m.factors[i])), slices.Delete(slices.Clone(m.factors), i, i+1)}
	r.steps = append(r.steps, st)
	expanded := r.multiply(st.by, single(r.monomial(st.others)))
	result := poly{}
	for _, n := range expanded.summands {
		result = result.addTimes(n.coefficient, r.normal(n.variable))
	}
	return result
}

// discrepancy is a polynomial that the model makes zero, if it respects the substitutions.
type discrepancy struct {
	poly
	steps []substitution
}

func (s *search) proposeRewrites(live []*variable) {
	r := &rewriter{search: s, solved: map[*variable]poly{}}
	for _, u := range s.applications {
		if v := s.lookUp(u.function, u.signature); v != u && !u.poly.isConstant() {
			r.solve(u.poly.add(-1, v.poly))
		}
	}
	for _, l := range s.comparisons {
		if n := s.node(l); n.kind == equation && !l.negative() {
			r.solve(n.difference)
		}
	}
	var basis []discrepancy
	for _, m := range live {
		r.steps = nil
		d := discrepancy{poly: r.normal(m).plus(m.value.neg())}
		d.steps = r.steps
		for _, b := range basis {
			lead := b.summands[0]
			if i := slices.IndexFunc(d.summands, func(n summand) bool { return n.variable == lead.variable }); i >= 0 {
				s.spend(16 + lead.coefficient.cost()*len(d.summands))
				cancelled := d.times(lead.coefficient).addTimes(d.summands[i].coefficient.neg(), b.poly)
				d = discrepancy{cancelled, union(d.steps, b.steps)}
			}
		}
		switch {
		case !d.isConstant():
			basis = append(basis, d)
		case !d.constant.is(0):
			s.proposeSubstitutions(d.steps, m)
		}
	}
}

func (s *search) proposeSubstitutions(steps []substitution, m *variable) {
	for _, st := range steps {
		if fingerprint := st.fingerprint(); !s.tried[fingerprint] {
			s.propose(rankRewrite, fingerprint, func() {
				s.generation = m.generation + 1
				s.addProduct(pure.MulEq(st.factor.atom.term, s.spell(st.by), productTerm(st.others)), isIndex(m))
			})
		}
	}
}
