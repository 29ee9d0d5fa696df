package solver

import (
	"math/big"
	"slices"

	"lgtm/kernel/logic"
	"lgtm/kernel/rules/pure"
)

// A call of lia costs about the same for each case of its hypotheses, and cases
// multiply. So a leaf takes over the arithmetic that leads up to it wherever
// that adds no case, or only a second.
const (
	maxCases     = 8
	maxLeafSteps = 200
	maxRepeated  = 8 // steps of a learned clause that is proved anew at each use
	maxLookBack  = 6
)

// usage describes a learned clause that the certificate needs.
type usage struct {
	uses       int
	size       int
	arithmetic bool // all its steps fit in a leaf
	linear     bool // some step needs one
	unit       bool
}

func (u *usage) shared() bool {
	return u.uses > 1 && !u.unit && (!u.arithmetic || u.size > maxRepeated)
}

// count gathers the core and counts the uses of learned clauses: in c, which is a step of the learned
// clause within or of none, and behind the literals of c that needed no decision.
func (w *writer) count(within, c *clause, seen map[*node]bool) {
	if (c.kind == given || c.kind == lemma && c.node == nil) && !slices.Contains(w.core, c) {
		w.core = append(w.core, c)
	}
	if c.kind == learned {
		if c.usage == nil {
			c.usage = &usage{unit: len(c.lits) == 1}
			for _, st := range c.steps {
				w.count(c, st.reason, seen)
			}
			w.count(c, c.conflict, seen)
		}
		c.usage.uses++
	}
	for _, l := range c.lits {
		n := w.node(l)
		if seen[n] || w.assigned(l) >= 0 || within != nil && (slices.Contains(within.lits, l) ||
			slices.ContainsFunc(within.steps, func(st step) bool { return st.lit>>1 == l>>1 })) {
			continue
		}
		seen[n] = true
		w.count(nil, n.reason, seen)
	}
}

// measure completes the usage of a learned clause.
func (w *writer) measure(c *clause) *usage {
	u := c.usage
	if u.size > 0 {
		return u
	}
	arithmetic, size := true, 0
	for _, st := range append(slices.Clip(c.steps), step{noLit, c.conflict}) {
		arithmetic = w.fits(st.lit, st.reason) && arithmetic
		size++
		u.linear = u.linear || st.reason.kind == linear
		if st.reason.kind == learned {
			inner := w.measure(st.reason)
			size, u.linear = min(size+inner.size, maxLeafSteps), u.linear || inner.linear
		}
	}
	u.arithmetic, u.size = arithmetic && size < maxLeafSteps, size
	return u
}

// fits reports whether a leaf can derive l, or False, by c.
func (w *writer) fits(l lit, c *clause) bool {
	switch c.kind {
	case learned:
		if u := w.measure(c); !u.arithmetic || u.shared() {
			return false
		}
	case connective, lemma:
		return c.node != nil && c.node.arithmetic
	case given, identity:
		return false
	case linear:
		if w.node(c.lits[0]).isRational() {
			return false
		}
	}
	return l == noLit || w.node(l).arithmetic
}

// absorbs reports whether c splits a false equation or the negated goal, which reads better inside a leaf.
func (w *writer) absorbs(c *clause) bool {
	return c.kind == lemma || c.kind == connective && c.part == 2 && c.node.formula == w.goal
}

// costly reports whether deriving l by c takes leaves that a later leaf could take over.
func (w *writer) costly(f *frame, l lit, c *clause, depth int) bool {
	if c == nil || depth == 0 || f.has(l) || !w.fits(l, c) {
		return false
	}
	return c.kind == linear || c.kind == learned && c.usage.linear || w.absorbs(c) ||
		w.costlyPremises(f, l, c, depth-1) > 0
}

func (w *writer) costlyPremises(f *frame, l lit, c *clause, depth int) (n int) {
	for _, other := range c.lits {
		if other != l {
			if owner, reason := w.owner(f, other.not()); w.costly(owner, other.not(), reason, depth) {
				n++
			}
		}
	}
	return n
}

type placedLit struct {
	frame *frame
	lit   lit
}

// leaf is an Arith step in the making.
type leaf struct {
	block
	hypotheses []*logic.Term
	imports    []placedLit // what must hold outside
	cases      int
	sums       int // Farkas steps
	work       int
}

// cases is the number of conjunctions in the disjunctive normal form of l.
func (w *writer) cases(l lit) int {
	switch n := w.node(l); {
	case n.kind == equation && l.negative():
		return 2
	case n.kind != junction:
		return 1
	case l == n.both:
		return min(w.cases(n.sides[0])*w.cases(n.sides[1]), maxCases+1)
	default:
		return min(w.cases(n.sides[0].not())+w.cases(n.sides[1].not()), maxCases+1)
	}
}

func (f *leaf) suppose(hypothesis *logic.Term, cases int) {
	f.hypotheses, f.cases = append(f.hypotheses, hypothesis), min(f.cases*cases, maxCases+1)
}

// tryLeaf proves l, or False, by c in one Arith step, if that is the best way.
func (w *writer) tryLeaf(f *frame, l lit, c *clause) *pure.Proof {
	if w.leaf != nil || !w.fits(l, c) {
		return nil
	}
	if c.kind != linear && (c.kind != learned || !c.usage.linear) && w.costlyPremises(f, l, c, maxLookBack) < 2 {
		return nil
	}
	made := &leaf{cases: 1}
	w.leaf = made
	inner := w.enter(f, nil)
	if l != noLit {
		inner.have, made.cases = []lit{l.not()}, w.cases(l.not())
	}
	last := w.refute(inner, c)
	w.leaf = nil
	if c.kind != linear && (made.cases > maxCases || made.sums == 0) {
		return nil
	}
	why := inner.close(last)
	if l != noLit {
		why = pure.Contra(why)
	}
	// The negated goal comes last, in the hope that this step alone needs it.
	for _, last := range []bool{false, true} {
		for _, i := range made.imports {
			if last == (i.lit == w.roots[0].lits[0]) {
				w.need(i.frame, i.lit)
			}
		}
	}
	w.leafCases += made.cases
	return pure.Arith(made.hypotheses, made.close(why))
}

func (w *writer) needInLeaf(f *frame, l lit) {
	made := w.leaf
	for g := f; g.inLeaf; g = g.parent {
		if slices.Contains(g.have, l) {
			return
		}
	}
	if slices.Contains(made.have, l) {
		return
	}
	made.work++
	owner, reason := w.owner(f, l)
	if owner.inLeaf {
		w.derive(owner, l, reason)
		return
	}
	if made.work < maxLeafSteps && made.cases <= maxCases && w.costly(owner, l, reason, maxLookBack) {
		before := *made
		if w.derive(owner, l, reason); made.cases <= max(before.cases*w.cases(l), 2) && (made.sums > before.sums || w.absorbs(reason)) {
			return
		}
		before.work = made.work
		*made = before
	}
	made.have, made.imports = append(made.have, l), append(made.imports, placedLit{owner, l})
	made.suppose(w.formula(l), w.cases(l))
}

func farkas(hypotheses []*logic.Term, weights ...number) *pure.Proof {
	numbers := make([]*big.Int, len(weights))
	for i, n := range weights {
		numbers[i] = n.big()
	}
	return pure.Farkas(hypotheses, numbers)
}

// combine proves False from the bounds of a linear clause. The tableau divides each
// comparison by the common divisor of its coefficients and rounds; that is proved first.
func (w *writer) combine(c *clause) *pure.Proof {
	rational := w.node(c.lits[0]).isRational()
	if rational {
		w.leafCases++
	} else {
		w.leaf.sums++
	}
	var roundings block
	hypotheses, weights := make([]*logic.Term, len(c.lits)), slices.Clone(c.weights)
	divisors, multiple := make([]number, len(c.lits)), one
	for i, l := range c.lits {
		stated, direction := w.formula(l.not()), weights[i].sign()
		scale, offset := w.inequality(l.not(), direction < 0)
		if hypotheses[i], divisors[i] = stated, scale.abs(); scale.is(0) {
			divisors[i] = one
		}
		if !rational && !divisors[i].divides(offset) {
			rounded := logic.Le(offset.floorDiv(scale.abs()).neg().term(), w.spell(w.node(l).form.poly().scale(scale.sign())))
			why := pure.Contra(farkas([]*logic.Term{stated, logic.Not(rounded)}, whole(direction), scale.abs()))
			roundings.add(func(rest *pure.Proof) *pure.Proof { return pure.Have(rounded, why, rest) })
			hypotheses[i], weights[i], divisors[i] = rounded, weights[i].abs(), one
		}
		multiple = multiple.floorDiv(gcd(multiple, divisors[i])).times(divisors[i])
	}
	for i := range weights {
		weights[i] = weights[i].times(multiple.floorDiv(divisors[i]))
	}
	return roundings.close(farkas(hypotheses, weights...))
}
