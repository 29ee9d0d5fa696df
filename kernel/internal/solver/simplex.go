package solver

import "lgtm/kernel/logic"

// variable is a monomial, or a linear form that some comparison bounds.
type variable struct {
	id         int
	hash       uint64
	value      int64       // rounded down
	factors    []*variable // of a monomial; an atom is its own factor
	atom       *term
	form       poly // of a linear form
	generation int
	indexes    bool // occurs in an inequality or an argument
	placed     bool // in the tableau, where a form goes when it is first bounded
	row        *row
	column     int
	bounds     [2]bound
}

const lower, upper = 0, 1

// bound is what reason says of a variable. An equation gives both bounds, one of them reversed.
type bound struct {
	set      bool
	reversed bool
	reason   lit
	value    int64
}

// row says that denominator * basic is a combination of the columns, whose value is numerator.
// The values of the columns are always integers.
type row struct {
	basic        *variable
	denominator  int64
	numerator    int64
	coefficients []int64
}

func (r *row) at(column int) int64 {
	if column < len(r.coefficients) {
		return r.coefficients[column]
	}
	return 0
}

func (r *row) refresh() {
	if r.basic.value = r.numerator; r.denominator != 1 {
		r.basic.value = floorDiv(r.numerator, r.denominator)
	}
}

func (r *row) fractional() bool { return r.denominator != 1 && r.numerator%r.denominator != 0 }

func (r *row) widen(width int) {
	if width > len(r.coefficients) {
		r.coefficients = append(r.coefficients, make([]int64, width-len(r.coefficients))...)
	}
}

// substitute adds c times the basic variable of other to the right side of r.
func (r *row) substitute(c int64, other *row) {
	r.widen(len(other.coefficients))
	if d := other.denominator; d != 1 {
		r.denominator, r.numerator = times(r.denominator, d), times(r.numerator, d)
		for i, a := range r.coefficients {
			r.coefficients[i] = times(a, d)
		}
	}
	r.numerator = plus(r.numerator, times(c, other.numerator))
	for i, a := range other.coefficients {
		if a != 0 {
			r.coefficients[i] = plus(r.coefficients[i], times(c, a))
		}
	}
	g := r.denominator
	for i := 0; g != 1 && i < len(r.coefficients); i++ {
		g = gcd(g, r.coefficients[i])
	}
	if g != 1 {
		r.denominator, r.numerator = r.denominator/g, r.numerator/g
		for i := range r.coefficients {
			r.coefficients[i] /= g
		}
	}
	r.refresh()
}

type replaced struct {
	level int
	slot  *bound
	old   bound
}

// tableau is the linear part of a search.
type tableau struct {
	columns []*variable
	rows    []*row
	history []replaced
}

func (s *search) newVariable(hash uint64) *variable {
	v := &variable{id: len(s.variables), hash: hash}
	s.variables[hash] = v
	return v
}

// addColumn starts each monomial at a value of its own, so that few are equal by chance.
func (s *search) addColumn(v *variable) {
	v.generation = s.generation
	v.placed, v.column, v.value = true, len(s.columns), int64(16+8*(len(s.columns)*37%101))
	s.columns = append(s.columns, v)
}

// normalise writes p as scale * form + p.constant, where form has no common divisor.
func (s *search) normalise(p poly) (form *variable, scale int64) {
	if p.isConstant() {
		return nil, 0
	}
	for _, m := range p.summands {
		scale = gcd(scale, m.coefficient)
	}
	scale *= sign(p.summands[0].coefficient)
	var hash uint64
	for _, m := range p.summands {
		hash += uint64(m.coefficient/scale) * m.variable.hash
	}
	if form = s.variables[hash]; form == nil {
		form = s.newVariable(hash)
		form.form.summands = make([]summand, len(p.summands))
		for i, m := range p.summands {
			form.form.summands[i] = summand{m.coefficient / scale, m.variable}
		}
	}
	return form, scale
}

func (v *variable) poly() poly {
	if v.factors != nil {
		return single(v)
	}
	return v.form
}

func (s *search) place(v *variable) {
	r := &row{basic: v, denominator: 1, coefficients: make([]int64, len(s.columns))}
	for _, m := range v.form.summands {
		c, x := times(m.coefficient, r.denominator), m.variable
		if x.row != nil {
			r.substitute(c, x.row)
		} else {
			r.coefficients[x.column] = plus(r.coefficients[x.column], c)
			r.numerator = plus(r.numerator, times(c, x.value))
		}
	}
	r.refresh()
	s.spend(16 + len(s.columns)/2)
	v.placed, v.row, s.rows = true, r, append(s.rows, r)
}

// inequality reads l as scale * form + offset >= 0.
func (s *search) inequality(l lit, reversed bool) (scale, offset int64) {
	switch n := s.node(l); {
	case reversed:
		return -n.scale, -n.difference.constant
	case l.negative():
		return -n.scale, -n.difference.constant - 1
	default:
		return n.scale, n.difference.constant
	}
}

// assert gives the tableau what l says about integers.
func (s *search) assert(l lit) *clause {
	switch kind := s.node(l).kind; {
	case kind == inequality:
		return s.tighten(l, false)
	case kind == equation && !l.negative():
		if conflict := s.tighten(l, false); conflict != nil {
			return conflict
		}
		return s.tighten(l, true)
	}
	return nil
}

func (c *clause) blame(b bound, weight int64) *clause {
	if b.reversed {
		weight = -weight
	}
	c.kind, c.lits, c.weights = linear, append(c.lits, b.reason.not()), append(c.weights, weight)
	return c
}

func (s *search) tighten(l lit, reversed bool) *clause {
	scale, offset := s.inequality(l, reversed)
	b, v := bound{set: true, reversed: reversed, reason: l}, s.node(l).form
	if v == nil {
		if offset < 0 {
			return new(clause).blame(b, 1)
		}
		return nil
	}
	side, outward := upper, int64(1)
	if scale > 0 {
		side, outward = lower, -1
	}
	b.value = outward * floorDiv(offset, abs(scale))
	if old := v.bounds[side]; old.set && old.value*outward <= b.value*outward {
		return nil
	}
	if other := v.bounds[1-side]; other.set && other.value*outward > b.value*outward {
		return new(clause).blame(b, 1).blame(other, 1)
	}
	if !v.placed {
		s.place(v)
	}
	if len(s.levels) > 0 {
		s.history = append(s.history, replaced{len(s.levels), &v.bounds[side], v.bounds[side]})
	}
	v.bounds[side] = b
	if v.row == nil && v.value*outward > b.value*outward {
		s.move(v, b.value)
	}
	return nil
}

func (s *search) retract(level int) {
	for n := len(s.history) - 1; n >= 0 && s.history[n].level > level; n-- {
		*s.history[n].slot, s.history = s.history[n].old, s.history[:n]
	}
}

func (s *search) move(v *variable, value int64) {
	delta := plus(value, -v.value)
	v.value = value
	s.spend(len(s.rows) / 4)
	for _, r := range s.rows {
		if c := r.at(v.column); c != 0 {
			r.numerator = plus(r.numerator, times(c, delta))
			r.refresh()
		}
	}
}

// violated is the side on which the basic variable of r is out of bounds, or -1.
func (r *row) violated() int {
	v := r.basic
	if b := &v.bounds[lower]; b.set && v.value < b.value {
		return lower
	}
	if b := &v.bounds[upper]; b.set && (v.value > b.value || v.value == b.value && r.fractional()) {
		return upper
	}
	return -1
}

// blandAfter is the number of pivots after which only the order of variables counts, so that none repeats.
const blandAfter = 50

// feasible moves the model within all bounds, or returns some that contradict each other.
func (s *search) feasible() *clause {
	for pivots := 0; ; pivots++ {
		s.spend(1 + len(s.rows)/4)
		var worst *row
		for _, r := range s.rows {
			if r.violated() >= 0 && (worst == nil || r.basic.id < worst.basic.id) {
				worst = r
			}
		}
		if worst == nil {
			return nil
		}
		side := worst.violated()
		entering := s.entering(worst, side, pivots > blandAfter)
		if entering == nil {
			conflict := new(clause).blame(worst.basic.bounds[side], worst.denominator)
			for i, c := range worst.coefficients {
				if c != 0 {
					conflict.blame(s.columns[i].bounds[obstacle(c, side)], abs(c))
				}
			}
			return conflict
		}
		s.pivot(worst, entering, worst.basic.bounds[side].value)
	}
}

// obstacle is the bound of a column with coefficient c that keeps a row from meeting its bound on side.
func obstacle(c int64, side int) int {
	if c > 0 {
		return 1 - side
	}
	return side
}

func (s *search) entering(r *row, side int, bland bool) (best *variable) {
	bestCost := 0
	for i, c := range r.coefficients {
		if c == 0 {
			continue
		}
		v := s.columns[i]
		b := &v.bounds[obstacle(c, side)]
		if b.set && b.value == v.value {
			continue
		}
		cost := v.id
		if !bland {
			// The newest variables occur in the fewest rows.
			cost = -v.id
			if b.set {
				cost += 1 << 20
			}
			if abs(c) != r.denominator {
				cost += 1 << 21
			}
		}
		if best == nil || cost < bestCost {
			best, bestCost = v, cost
		}
	}
	return best
}

// pivot makes the basic variable of r a column with the given value, in place of entering.
func (s *search) pivot(r *row, entering *variable, value int64) {
	column, leaving, old := entering.column, r.basic, entering.value
	c := r.coefficients[column]
	r.numerator = plus(plus(r.numerator, -times(c, old)), -times(r.denominator, value))
	r.coefficients[column], r.denominator = -r.denominator, abs(c)
	if c > 0 {
		r.numerator = -r.numerator
		for i, a := range r.coefficients {
			r.coefficients[i] = -a
		}
	}
	r.basic, entering.row = entering, r
	leaving.row, leaving.column, leaving.value, s.columns[column] = nil, column, value, leaving
	r.refresh()
	s.spend(len(s.rows) / 4)
	for _, other := range s.rows {
		if c := other.at(column); c != 0 && other != r {
			other.coefficients[column], other.numerator = 0, plus(other.numerator, -times(c, old))
			other.substitute(c, r)
			s.spend(2 + len(r.coefficients)/12)
		}
	}
}

// branch cuts off a fractional value. It splits on the part of the row that is
// fractional, which is often bounded where the variable itself is not.
func (s *search) branch() lit {
	for _, r := range s.rows {
		if r.basic.factors == nil || !r.fractional() {
			continue
		}
		p, value := single(r.basic), r.basic.value
		for i, c := range r.coefficients {
			if whole := c / r.denominator; c != 0 && c%r.denominator == 0 {
				p, value = p.add(-whole, s.columns[i].poly()), plus(value, -times(whole, s.columns[i].value))
			}
		}
		l := s.literal(logic.Le(s.spell(p), logic.Num(value)))
		if value < 0 {
			return l.not()
		}
		return l
	}
	return noLit
}
