package solver

import (
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// quantifier is an All, an Any or an Every.
type quantifier struct {
	node    *node
	witness *clause // for when it is existential

	prepared   bool // the rest is for when it is universal
	lo, hi     *term
	pattern    *pattern
	indexes    []affine // for each trigger
	edges      []edge   // the differences that the body compares with zero
	equated    []equated
	subsumed   bool     // a derived quantifier says more
	defines    *pattern // the read that the body gives the value of, in terms of other lists
	orders     []order
	neighbours []neighbours
	crossings  []crossing
	instances  []*clause
}

// universal is the literal that speaks of every value.
func (q *quantifier) universal() lit {
	if q.node.formula.Op() == logic.OpAny {
		return q.node.lit.not()
	}
	return q.node.lit
}

// expand names witnesses, and readies universal facts for matching.
func (s *search) expand() bool {
	for _, l := range s.unexpanded {
		q := s.node(l).quantifier
		s.generation = q.node.generation
		s.spend(q.node.formula.Size())
		if l == q.universal() {
			s.prepare(q)
		} else {
			s.addWitness(q)
		}
	}
	return len(s.unexpanded) > 0
}

func (s *search) addWitness(q *quantifier) {
	name := s.fresh(q.node.formula).Symbol().Name
	choice := pure.Choice(q.node.formula, name)
	w := &witness{quantified: q.node.formula, name: name}
	s.witnesses = append(s.witnesses, w)
	q.witness = s.addLemma(choice.Arg(1), choice.Arg(0))
	q.witness.use = func(rest *pure.Proof) *pure.Proof {
		w.used = true
		return use(pure.ModusPonens.Of(choice.Arg(0), choice.Arg(1)), rest)
	}
}

func (s *search) prepare(q *quantifier) {
	q.prepared = true
	f := q.node.formula
	if f.Op() == logic.OpEvery {
		return
	}
	q.lo, q.hi, q.pattern = s.term(f.Arg(0)), s.term(f.Arg(1)), s.compile(f, nil)
	for _, t := range q.pattern.binder.triggers {
		q.indexes = append(q.indexes, s.affine(t.application.args[t.position]))
	}
	if s.advisor != nil {
		q.findDefinition()
	}
	s.findEdges(q, q.pattern.args[2])
	s.findEquated(q, q.pattern.args[2])
	if s.derive {
		s.findOrder(q)
		q.findNeighbours()
	}
}

// findDefinition recognises a fact that says what a list holds after a copy or a loop.
func (q *quantifier) findDefinition() {
	body := q.pattern.args[2]
	if q.pattern.op != logic.OpAll || body.op != logic.OpEq || !body.flat() {
		return
	}
	if read := body.args[0]; read.op == logic.OpApp && len(read.args) == 1 && read.args[0].op == logic.OpBound && !body.args[1].term.Mentions(read.term.Symbol()) {
		q.defines = read
	}
}

// affine is an index written as slope * k + rest, plus multiples of inner
// variables if it is partial. The variable k is the outermost.
type affine struct {
	slope, rest poly
	stride      poly // of some inner variable
	partial     bool
	nonlinear   bool
}

func (s *search) affine(p *pattern) affine {
	switch {
	case p.mentions == 0:
		return affine{rest: s.term(p.term).poly}
	case p.op == logic.OpBound && p.mentions == 1:
		return affine{slope: constant(1)}
	case p.mentions&1 == 0 && (p.function != nil || p.op == logic.OpBound):
		return affine{stride: constant(1), partial: true}
	case p.op == logic.OpNeg:
		return s.scaleAffine(s.affine(p.args[0]), constant(-1))
	case p.op == logic.OpAdd || p.op == logic.OpSub:
		a, b := s.affine(p.args[0]), s.affine(p.args[1])
		if p.op == logic.OpSub {
			b = s.scaleAffine(b, constant(-1))
		}
		if !a.partial {
			a.stride = b.stride
		}
		return affine{a.slope.add(1, b.slope), a.rest.add(1, b.rest), a.stride, a.partial || b.partial, a.nonlinear || b.nonlinear}
	case p.op == logic.OpMul && p.args[0].mentions == 0:
		return s.scaleAffine(s.affine(p.args[1]), s.term(p.args[0].term).poly)
	case p.op == logic.OpMul && p.args[1].mentions == 0:
		return s.scaleAffine(s.affine(p.args[0]), s.term(p.args[1].term).poly)
	}
	return affine{nonlinear: true}
}

func (s *search) scaleAffine(a affine, by poly) affine {
	a.slope, a.rest, a.stride = s.multiply(a.slope, by), s.multiply(a.rest, by), s.multiply(a.stride, by)
	return a
}

func (p poly) isUnit() bool { return p.isConstant() && p.constant.isUnit() }

func (p poly) isMonomial() bool {
	return p.isConstant() && !p.constant.is(0) || len(p.summands) == 1 && p.constant.is(0)
}

func (p poly) isNegative() bool {
	return p.constant.sign() < 0 || len(p.summands) > 0 && p.summands[0].coefficient.sign() < 0
}

func (a affine) solvable() bool { return a.slope.isUnit() && !a.partial && !a.nonlinear }

// edge is the difference of the sides of a comparison.
type edge struct {
	affine
	equation bool
}

func (s *search) findEdges(q *quantifier, p *pattern) {
	switch {
	case p.mentions&1 == 0 || p.function != nil:
	case (p.op == logic.OpEq || p.op == logic.OpLe || p.op == logic.OpLt) && p.term.Arg(0).Sort() == logic.Int &&
		(p.args[0].exposes(q.pattern.binder) || p.args[1].exposes(q.pattern.binder)):
		if a := s.affine(&pattern{op: logic.OpSub, args: p.args, mentions: p.mentions}); !a.nonlinear && a.slope.isMonomial() {
			q.edges = append(q.edges, edge{a, p.op == logic.OpEq})
		}
	default:
		for _, a := range p.args {
			s.findEdges(q, a)
		}
	}
}

// equated is an equation in a body, between an application of function to bound
// variables and a closed term or, if that is nil, the quantifier's own variable plus offset.
type equated struct {
	function *function
	term     *term
	offset   poly
}

func (s *search) findEquated(q *quantifier, p *pattern) {
	for i, side := range p.args {
		if p.op == logic.OpEq && side.function != nil && side.mentions != 0 && side.term.Sort() == logic.Int {
			if other := p.args[1-i]; other.mentions == 0 {
				q.equated = append(q.equated, equated{function: side.function, term: s.term(other.term)})
			} else if other.mentions == 1 && other.exposes(q.pattern.binder) {
				if a := s.affine(other); a.solvable() && !a.slope.isNegative() {
					q.equated = append(q.equated, equated{function: side.function, offset: a.rest})
				}
			}
		}
		s.findEquated(q, side)
	}
}
