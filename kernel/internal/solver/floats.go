package solver

import (
	"math"
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

func floatLaws(t *logic.Term) []pure.Law {
	switch t.Op() {
	case logic.OpFloat:
		switch x := t.Float(); {
		case math.IsNaN(x) || math.IsInf(x, 0):
			return nil
		case x == 0 && math.Signbit(x):
			return []pure.Law{pure.FiniteLiteral(t), pure.SameZeros()}
		}
		return []pure.Law{pure.FiniteLiteral(t)}
	case logic.OpFAdd:
		return []pure.Law{pure.FAddComm(t.Arg(0), t.Arg(1)), pure.FAddZero(t.Arg(0), t.Arg(1))}
	case logic.OpFMul:
		return []pure.Law{pure.FMulComm(t.Arg(0), t.Arg(1)), pure.FMulZero(t.Arg(0), t.Arg(1))}
	case logic.OpFma:
		return []pure.Law{pure.FmaComm(t.Arg(0), t.Arg(1), t.Arg(2)), pure.FmaZero(t.Arg(0), t.Arg(1), t.Arg(2))}
	case logic.OpFEq:
		return []pure.Law{pure.SameOfFEq(t.Arg(0), t.Arg(1))}
	}
	return nil
}

// partition groups floats by the atoms that relate them.
type partition struct {
	parent map[*term]*term
	edges  []*node
}

// floatClasses are those of Eq and of Same.
type floatClasses struct{ identical, alike partition }

func (p *partition) find(u *term) *term {
	for p.parent[u] != nil {
		u = p.parent[u]
	}
	return u
}

func (p *partition) join(n *node) {
	if a, b := p.find(n.operands[0]), p.find(n.operands[1]); a != b {
		if p.parent == nil {
			p.parent = map[*term]*term{}
		}
		p.parent[a] = b
	}
	p.edges = append(p.edges, n)
}

// path is a shortest chain of atoms between two floats of one class.
func (p *partition) path(from, to *term) (chain []*node) {
	via := map[*term]*node{to: nil}
	for queue := []*term{to}; len(queue) > 0; queue = queue[1:] {
		for _, n := range p.edges {
			if i := slices.Index(n.operands[:], queue[0]); i >= 0 {
				if _, seen := via[n.operands[1-i]]; !seen {
					via[n.operands[1-i]], queue = n, append(queue, n.operands[1-i])
				}
			}
		}
	}
	for from != to {
		n := via[from]
		chain, from = append(chain, n), n.operands[1-slices.Index(n.operands[:], from)]
	}
	return chain
}

func (s *search) classifyFloats() {
	s.floatClasses = floatClasses{}
	for _, l := range s.floatAtoms {
		if n := s.node(l); !l.negative() {
			s.spend(16)
			s.alike.join(n)
			if n.formula.Op() == logic.OpEq {
				s.identical.join(n)
			}
		}
	}
}

// closeFloats makes Eq and Same equivalences, and has the operations respect Same.
func (s *search) closeFloats() (added bool) {
	for _, l := range s.floatAtoms {
		n, classes := s.node(l), &s.alike
		if n.formula.Op() == logic.OpEq {
			classes = &s.identical
		}
		if l.negative() && classes.find(n.operands[0]) == classes.find(n.operands[1]) {
			s.addChain(n, classes.path(n.operands[0], n.operands[1]))
			added = true
		}
	}
	if added {
		return true
	}
	for _, u := range s.applications {
		if op := u.term.Op(); op == logic.OpFAdd || op == logic.OpFMul || op == logic.OpFma || op == logic.OpFinite {
			added = s.respectSame(u) || added
		}
	}
	return added
}

func (s *search) respectSame(u *term) bool {
	alike := func(a, b *term) bool { return s.alike.find(a) == s.alike.find(b) }
	for _, v := range s.table(u.function) {
		s.spend(4)
		if u.node != nil && !u.value.less(v.value) || u.node == nil && (v.id >= u.id || alike(u, v)) ||
			!slices.EqualFunc(u.args, v.args, alike) || !s.first(mix(mix(uint64(u.id), uint64(v.id)), 's')) {
			continue
		}
		s.generation = max(u.generation, v.generation)
		x, y := v.term.Args(), u.term.Args()
		var l pure.Law
		switch u.term.Op() {
		case logic.OpFAdd:
			l = pure.SameFAdd(x[0], x[1], y[0], y[1])
		case logic.OpFMul:
			l = pure.SameFMul(x[0], x[1], y[0], y[1])
		case logic.OpFma:
			l = pure.SameFma(x[0], x[1], x[2], y[0], y[1], y[2])
		default:
			l = pure.SameFinite(x[0], y[0])
		}
		c := s.addLaw(l)
		c.eager, s.lemmas = true, append(s.lemmas, c)
		return true
	}
	return false
}

// addChain adds the lemma that a chain of atoms implies the atom goal.
func (s *search) addChain(goal *node, chain []*node) {
	refl, sym, trans := pure.SameRefl, pure.SameSym, pure.SameTrans
	if goal.formula.Op() == logic.OpEq {
		refl, sym, trans = pure.EqRefl, pure.EqSym, pure.EqTrans
	}
	start, at := goal.operands[0], goal.operands[0]
	var premises []*logic.Term
	var laws []pure.Law
	if len(chain) == 0 {
		laws = append(laws, refl(start.term))
	}
	for _, n := range chain {
		s.spend(128)
		premises = append(premises, n.formula)
		a, next := n.operands[0], n.operands[1]
		if n.formula.Op() != goal.formula.Op() {
			laws = append(laws, pure.SameOfEq(a.term, next.term))
		}
		if a != at {
			laws, next = append(laws, sym(a.term, next.term)), a
		}
		if at != start {
			laws = append(laws, trans(start.term, at.term, next.term))
		}
		at = next
	}
	c := s.addLemma(goal.formula, premises...)
	c.use = func(rest *pure.Proof) *pure.Proof { return useAll(laws, rest) }
	s.lemmas = append(s.lemmas, c)
}
