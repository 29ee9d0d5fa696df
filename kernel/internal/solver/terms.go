package solver

import (
	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

type nodeKind uint8

const (
	opaque     nodeKind = iota // a constant, a Bool symbol or a statement about floats
	inequality                 // difference >= 0
	equation                   // difference = 0
	junction                   // And, Or or Implies
	defined                    // an equation or a conditional of formulas
	quantified
)

// node is a formula that is not a negation.
type node struct {
	formula    *logic.Term
	lit        lit
	kind       nodeKind
	arithmetic bool
	generation int

	assigned int8
	phase    bool // the last value assigned, which stands in for a model where there is none
	level    int
	reason   *clause
	watchers [2]*clause
	seenIn   *clause

	justified, evaluated int // numbers of inspections
	truth                bool

	both  lit        // junction: the literal of this node that says that both sides hold
	parts [3]*clause // the clauses that say so
	sides [2]lit     // junction; a defined node is equivalent to the first

	operands   [2]*term // of a comparison
	difference poly
	form       *variable
	scale      number
	offset     number  // the difference is scale * form + offset
	split      *clause // orders the sides of an equation that is false

	predicate  *term
	quantifier *quantifier
}

// term is a number, a float, or an application that is a formula.
type term struct {
	term       *logic.Term
	id         int
	generation int // how many lemmas in a row it took to bring the term up
	poly       poly
	args       []*term // what is relevant if this term is
	function   *function
	node       *node // of a formula
	axioms     []*clause
	relevant   int // the number of an inspection
	value      number
	signature  uint64 // hash of the values of args
}

// universe holds the terms and formulas of a search.
type universe struct {
	formulas          map[uint64]*node
	terms             map[uint64]*term
	variables         map[uint64]*variable
	spellings         map[uint64]*logic.Term
	functions         map[uint64]*function
	products          []*variable
	rationalEquations []*node
	undefined         []*term
	choices           []*term // conditional integers that relateChoices has not dealt with
	chained           bool    // there have been many of them
	generation        int     // of what is added now
}

func newUniverse() universe {
	return universe{
		formulas: make(map[uint64]*node, 64), terms: make(map[uint64]*term, 64), variables: make(map[uint64]*variable, 64),
		spellings: make(map[uint64]*logic.Term, 64), functions: map[uint64]*function{},
	}
}

func key(t *logic.Term) uint64 { return t.Key()[0] ^ t.Key()[1] }

func (s *search) literal(f *logic.Term) lit {
	if f.Op() == logic.OpNot {
		return s.literal(f.Arg(0)).not()
	}
	if n := s.formulas[key(f)]; n != nil {
		return n.lit
	}
	s.spend(64)
	n := &node{formula: f, lit: lit(2 * len(s.nodes)), generation: s.generation}
	s.formulas[key(f)], s.nodes = n, append(s.nodes, n)
	switch op := f.Op(); {
	case op == logic.OpTrue:
		s.addLemma(f).use = func(rest *pure.Proof) *pure.Proof { return pure.Have(f, pure.Assumption(), rest) }
		n.arithmetic = true
	case op == logic.OpFalse:
		s.addLemma(logic.Not(f)).use = func(rest *pure.Proof) *pure.Proof {
			return pure.Have(logic.Not(f), pure.Contra(pure.Assumption()), rest)
		}
		n.arithmetic = true
	case op == logic.OpAnd || op == logic.OpOr || op == logic.OpImplies:
		s.addJunction(n)
	case op == logic.OpAll || op == logic.OpAny || op == logic.OpEvery:
		n.kind, n.quantifier = quantified, &quantifier{node: n}
	case op == logic.OpIte:
		s.addDefinition(n, pure.IteElim(f.Arg(0), f.Arg(1), f.Arg(2)), pure.IteIntro(f.Arg(0), f.Arg(1), f.Arg(2)))
	case op == logic.OpEq && f.Arg(0).Sort() == logic.Bool:
		s.addDefinition(n, pure.IffElim(f.Arg(0), f.Arg(1)), pure.IffIntro(f.Arg(0), f.Arg(1)))
	case op == logic.OpEq || op == logic.OpLe || op == logic.OpLt || op == logic.OpSame:
		s.addComparison(n)
	default:
		n.predicate = s.term(f)
		n.predicate.node = n
	}
	return n.lit
}

func (s *search) addJunction(n *node) {
	p, q := s.literal(n.formula.Arg(0)), s.literal(n.formula.Arg(1))
	n.kind, n.arithmetic = junction, s.node(p).arithmetic && s.node(q).arithmetic
	switch n.formula.Op() {
	case logic.OpAnd:
		n.both, n.sides = n.lit, [2]lit{p, q}
	case logic.OpOr:
		n.both, n.sides = n.lit.not(), [2]lit{p.not(), q.not()}
	default:
		n.both, n.sides = n.lit.not(), [2]lit{p, q.not()}
	}
	lits := []lit{n.both.not(), n.sides[0], n.both.not(), n.sides[1], n.sides[0].not(), n.sides[1].not(), n.both}
	parts := make([]clause, 3)
	for i, part := range [][]lit{lits[0:2], lits[2:4], lits[4:]} {
		parts[i] = clause{kind: connective, node: n, part: i, lits: part}
		n.parts[i] = &parts[i]
		s.attach(&parts[i])
	}
}

func (s *search) addDefinition(n *node, elim, intro pure.Law) {
	n.kind, n.sides[0] = defined, s.literal(elim.Conclusion())
	n.parts[0], n.parts[1] = s.addLaw(elim), s.addLaw(intro)
	n.parts[0].node, n.parts[1].node = n, n
}

func (s *search) addComparison(n *node) {
	f := n.formula
	n.operands = [2]*term{s.term(f.Arg(0)), s.term(f.Arg(1))}
	if f.Arg(0).Sort() == logic.Float {
		return
	}
	if f.Op() == logic.OpEq && n.operands[0] == n.operands[1] {
		s.addLaw(pure.EqRefl(f.Arg(0)))
	}
	n.kind, n.arithmetic, n.difference = inequality, !n.isRational(), n.operands[1].poly.add(-1, n.operands[0].poly)
	switch f.Op() {
	case logic.OpEq:
		if n.kind = equation; n.isRational() {
			s.rationalEquations = append(s.rationalEquations, n)
		}
	case logic.OpLt:
		n.difference = n.difference.shift(-1)
	}
	s.normalise(n)
	if n.kind == inequality && s.generation == 0 {
		markIndexes(n.difference)
	}
}

func markIndexes(p poly) {
	for _, m := range p.summands {
		m.variable.indexes = true
	}
}

func (s *search) term(t *logic.Term) *term {
	if known := s.terms[key(t)]; known != nil {
		return known
	}
	s.spend(48)
	u := &term{term: t, id: len(s.terms), generation: s.generation}
	s.terms[key(t)] = u
	if n, ok := numeral(t); ok {
		u.poly, u.generation = s.numberOf(t.Sort(), n), 0
		return u
	}
	switch t.Op() {
	case logic.OpAdd, logic.OpSub, logic.OpMul:
		a, b := s.term(t.Arg(0)), s.term(t.Arg(1))
		u.args = []*term{a, b}
		switch t.Op() {
		case logic.OpAdd:
			u.poly = a.poly.add(1, b.poly)
		case logic.OpSub:
			u.poly = a.poly.add(-1, b.poly)
		default:
			u.poly = s.multiply(a.poly, b.poly)
			s.addProducts(u.poly)
		}
	case logic.OpNeg:
		u.args = []*term{s.term(t.Arg(0))}
		u.poly = u.args[0].poly.scale(-1)
	default:
		s.addAtom(u)
	}
	if s.generation == 0 || len(u.args) == 0 || u.function != nil {
		s.noteSpelling(u)
	}
	return u
}

func (s *search) addProducts(p poly) {
	for _, m := range p.summands {
		if !m.variable.placed && !m.variable.isUnit() {
			s.addColumn(m.variable)
			s.products = append(s.products, m.variable)
		}
	}
}

func (s *search) noteSpelling(u *term) {
	if h := u.poly.hash(); (u.term.Sort() == logic.Int || u.poly.hasRationalAtom()) && (s.spellings[h] == nil || s.spellings[h].Size() > u.term.Size()) {
		s.spellings[h] = u.term
	}
}

func (s *search) addAtom(u *term) {
	t := u.term
	if isApplication(t) {
		shape, params := parameters(t)
		u.function, u.args = s.function(shape), make([]*term, len(params))
		for i, p := range params {
			u.args[i] = s.term(p)
			markIndexes(u.args[i].poly)
			s.noteSpelling(u.args[i])
		}
	}
	if t.Sort().IsNumber() {
		v := s.newVariable(mix(key(t), 1) | 1)
		v.atom, v.factors, u.poly = u, []*variable{v}, single(v)
		s.addColumn(v)
	}
	if t.Op() != logic.OpApp {
		s.undefined = append(s.undefined, u)
	}
}

// defineTerms adds the laws that give the new terms their meaning.
func (s *search) defineTerms() {
	for len(s.undefined) > 0 {
		for i := 0; i < len(s.undefined); i++ {
			u := s.undefined[i]
			s.generation = u.generation
			if u.term.Op() == logic.OpFirst {
				s.spend(4 * u.term.Size())
			}
			for _, l := range definition(u.term) {
				c := s.addLaw(l)
				c.eager = u.term.Sort() == logic.Float && u.term.Op() != logic.OpIte
				u.axioms = append(u.axioms, c)
			}
			switch {
			case u.term.Op() == logic.OpIte && u.term.Sort().IsNumber():
				s.choices = append(s.choices, u)
			case u.term.Op() == logic.OpDiv || u.term.Op() == logic.OpMod:
				markIndexes(s.term(logic.Mul(u.term.Arg(1), logic.Make(logic.OpDiv, u.term.Args()...))).poly)
			}
		}
		s.undefined = s.undefined[:0]
		s.relateChoices()
	}
}

func definition(t *logic.Term) []pure.Law {
	switch t.Op() {
	case logic.OpLen:
		return []pure.Law{pure.LenNonneg(t)}
	case logic.OpIte:
		return []pure.Law{pure.IteTrue(t.Arg(0), t.Arg(1), t.Arg(2)), pure.IteFalse(t.Arg(0), t.Arg(1), t.Arg(2))}
	case logic.OpMin:
		return []pure.Law{pure.MinSpec(t.Arg(0), t.Arg(1))}
	case logic.OpMax:
		return []pure.Law{pure.MaxSpec(t.Arg(0), t.Arg(1))}
	case logic.OpAbs:
		return []pure.Law{pure.AbsSpec(t.Arg(0))}
	case logic.OpInv:
		return []pure.Law{pure.InvCancels(t.Arg(0))}
	case logic.OpToRat:
		return conversionLaws(t.Arg(0))
	case logic.OpDiv, logic.OpMod:
		a, b := t.Arg(0), t.Arg(1)
		if n, ok := numeral(b); ok && n.sign() > 0 {
			return []pure.Law{pure.DivMod(a, b), pure.ModPositive(a, b)}
		}
		return []pure.Law{pure.DivMod(a, b), pure.ModPositive(a, b), pure.ModNegative(a, b)}
	case logic.OpFirst:
		lo, hi, p := t.Arg(0), t.Arg(1), t.Arg(2)
		return []pure.Law{pure.FirstBounds(lo, hi, p), pure.FirstHit(lo, hi, p), pure.FirstLeast(lo, hi, p)}
	}
	return floatLaws(t)
}
