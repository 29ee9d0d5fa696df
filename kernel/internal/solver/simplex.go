package solver

import "lgtm/kernel/logic"

// variable is a monomial, or a linear form that some comparison bounds.
type variable struct {
	id         int
	hash       uint64
	value      number      // rounded down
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
	value    number
}

// row says that denominator * basic is a combination of the columns, whose value is numerator.
// The values of the columns are always integers.
type row struct {
	basic        *variable
	denominator  number
	numerator    number
	coefficients []number
}

// has reports whether the column has a coefficient other than 0.
func (r *row) has(column int) bool {
	return column < len(r.coefficients) && !r.coefficients[column].is(0)
}

func (r *row) refresh() {
	if r.basic.value = r.numerator; !r.denominator.is(1) {
		r.basic.value = r.numerator.floorDiv(r.denominator)
	}
}

func (r *row) fractional() bool { return !r.denominator.is(1) && !r.denominator.divides(r.numerator) }

func (r *row) widen(width int) {
	if width > len(r.coefficients) {
		r.coefficients = append(r.coefficients, make([]number, width-len(r.coefficients))...)
	}
}

// substitute adds c times the basic variable of other to the right side of r. It returns what large numbers cost.
func (r *row) substitute(c number, other *row) (ticks int) {
	r.widen(len(other.coefficients))
	if d := other.denominator; !d.is(1) {
		r.denominator, r.numerator = r.denominator.times(d), r.numerator.times(d)
		for i, a := range r.coefficients {
			if !a.is(0) {
				r.coefficients[i] = a.times(d)
				ticks += r.coefficients[i].cost()
			}
		}
	}
	r.numerator = r.numerator.plusTimes(c, other.numerator)
	for i, a := range other.coefficients {
		if !a.is(0) {
			r.coefficients[i] = r.coefficients[i].plusTimes(c, a)
			ticks += r.coefficients[i].cost()
		}
	}
	r.reduce()
	r.refresh()
	return 2*ticks + r.numerator.cost()
}

// reduce cancels what the denominator has in common with the coefficients.
func (r *row) reduce() {
	g := r.denominator
	for i := 0; !g.is(1) && i < len(r.coefficients); i++ {
		if r.has(i) {
			g = gcd(g, r.coefficients[i])
		}
	}
	if g.is(1) {
		return
	}
	r.denominator, r.numerator = r.denominator.floorDiv(g), r.numerator.floorDiv(g)
	for i, a := range r.coefficients {
		if !a.is(0) {
			r.coefficients[i] = a.floorDiv(g)
		}
	}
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
	v.placed, v.column, v.value = true, len(s.columns), whole(int64(16+8*(len(s.columns)*37%101)))
	if v.isRational() {
		v.value = v.value.times(s.resolution)
	}
	s.columns = append(s.columns, v)
}

// normalise writes the difference of n as scale * form + offset. The form of integers has no common divisor.
func (s *search) normalise(n *node) {
	p := n.difference.withoutUnit()
	if n.offset = p.constant; p.isConstant() {
		return
	}
	for _, m := range p.summands {
		n.scale = gcd(n.scale, m.coefficient)
	}
	if n.isRational() && !n.scale.divides(p.constant.minus(n.difference.constant)) { // or its bounds would be rounded
		n.scale = one
	}
	n.form, n.scale = s.formOf(p, n.scale)
}

// formOf divides the summands of p by a number of that magnitude.
func (s *search) formOf(p poly, magnitude number) (form *variable, scale number) {
	if scale = magnitude; p.summands[0].coefficient.sign() < 0 {
		scale = scale.neg()
	}
	var hash uint64
	for _, m := range p.summands {
		hash += m.coefficient.floorDiv(scale).hash() * m.variable.hash
	}
	if form = s.variables[hash]; form == nil {
		form = s.newVariable(hash)
		form.form.summands = make([]summand, len(p.summands))
		for i, m := range p.summands {
			form.form.summands[i] = summand{m.coefficient.floorDiv(scale), m.variable}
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
	r := &row{basic: v, denominator: one, coefficients: make([]number, len(s.columns))}
	for _, m := range v.form.summands {
		c, x := m.coefficient.times(r.denominator), m.variable
		if x.row != nil {
			s.spend(r.substitute(c, x.row))
		} else {
			r.coefficients[x.column] = r.coefficients[x.column].plus(c)
			r.numerator = r.numerator.plusTimes(c, x.value)
		}
	}
	r.refresh()
	s.spend(16 + len(s.columns)/2)
	v.placed, v.row, s.rows = true, r, append(s.rows, r)
}

// inequality reads l as scale * form + offset >= 0.
func (s *search) inequality(l lit, reversed bool) (scale, offset number) {
	switch n := s.node(l); {
	case reversed:
		return n.scale.neg(), n.offset.neg()
	case l.negative():
		return n.scale.neg(), whole(-1).minus(n.offset)
	default:
		return n.scale, n.offset
	}
}

// assert gives the tableau what l says about numbers.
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

func (c *clause) blame(b bound, weight number) *clause {
	if b.reversed {
		weight = weight.neg()
	}
	c.kind, c.lits, c.weights = linear, append(c.lits, b.reason.not()), append(c.weights, weight)
	return c
}

// beyond reports whether value breaks a limit on the given side.
func beyond(value, limit number, side int) bool {
	if side == lower {
		return value.less(limit)
	}
	return limit.less(value)
}

func (s *search) tighten(l lit, reversed bool) *clause {
	scale, offset := s.inequality(l, reversed)
	b, v := bound{set: true, reversed: reversed, reason: l}, s.node(l).form
	if v == nil {
		if offset.sign() < 0 {
			return new(clause).blame(b, one)
		}
		return nil
	}
	side := upper
	if b.value = offset.floorDiv(scale.abs()); scale.sign() > 0 {
		side, b.value = lower, b.value.neg()
	}
	if old := v.bounds[side]; old.set && !beyond(old.value, b.value, side) {
		return nil
	}
	if other := v.bounds[1-side]; other.set && beyond(other.value, b.value, side) {
		return new(clause).blame(b, one).blame(other, one)
	}
	if !v.placed {
		s.place(v)
	}
	if len(s.levels) > 0 {
		s.history = append(s.history, replaced{len(s.levels), &v.bounds[side], v.bounds[side]})
	}
	v.bounds[side] = b
	if v.row == nil && beyond(v.value, b.value, side) {
		s.move(v, b.value)
	}
	return nil
}

func (s *search) retract(level int) {
	for n := len(s.history) - 1; n >= 0 && s.history[n].level > level; n-- {
		*s.history[n].slot, s.history = s.history[n].old, s.history[:n]
	}
}

func (s *search) move(v *variable, value number) {
	delta := value.minus(v.value)
	v.value = value
	s.spend(len(s.rows) / 4)
	for _, r := range s.rows {
		if r.has(v.column) {
			r.numerator = r.numerator.plusTimes(r.coefficients[v.column], delta)
			s.ticks -= r.numerator.cost()
			r.refresh()
		}
	}
}

// violated is the side on which the basic variable of r is out of bounds, or -1.
func (r *row) violated() int {
	v := r.basic
	if b := &v.bounds[lower]; b.set && v.value.less(b.value) {
		return lower
	}
	if b := &v.bounds[upper]; b.set && !v.value.less(b.value) && (b.value.less(v.value) || r.fractional()) {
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
			if (worst == nil || r.basic.id < worst.basic.id) && r.violated() >= 0 {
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
				if !c.is(0) {
					conflict.blame(s.columns[i].bounds[obstacle(c, side)], c.abs())
				}
			}
			return conflict
		}
		s.pivot(worst, entering, worst.basic.bounds[side].value)
	}
}

// obstacle is the bound of a column with coefficient c that keeps a row from meeting its bound on side.
func obstacle(c number, side int) int {
	if c.sign() > 0 {
		return 1 - side
	}
	return side
}

func (s *search) entering(r *row, side int, bland bool) (best *variable) {
	bestCost := 0
	for i, c := range r.coefficients {
		if c.is(0) {
			continue
		}
		v := s.columns[i]
		b := &v.bounds[obstacle(c, side)]
		if b.set && b.value.equals(v.value) {
			continue
		}
		cost := v.id
		if !bland {
			// The newest variables occur in the fewest rows.
			cost = -v.id
			if b.set {
				cost += 1 << 20
			}
			if !c.abs().equals(r.denominator) {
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
func (s *search) pivot(r *row, entering *variable, value number) {
	column, leaving, minusOld := entering.column, r.basic, entering.value.neg()
	c := r.coefficients[column]
	r.numerator = r.numerator.plusTimes(c, minusOld).plusTimes(r.denominator.neg(), value)
	r.coefficients[column], r.denominator = r.denominator.neg(), c.abs()
	if c.sign() > 0 {
		r.numerator = r.numerator.neg()
		for i, a := range r.coefficients {
			if !a.is(0) {
				r.coefficients[i] = a.neg()
			}
		}
	}
	r.basic, entering.row = entering, r
	leaving.row, leaving.column, leaving.value, s.columns[column] = nil, column, value, leaving
	r.refresh()
	s.spend(len(s.rows) / 4)
	for _, other := range s.rows {
		if other.has(column) && other != r {
			c := other.coefficients[column]
			other.coefficients[column], other.numerator = number{}, other.numerator.plusTimes(c, minusOld)
			s.spend(2 + len(r.coefficients)/12 + other.substitute(c, r))
		}
	}
}

// branch cuts off a fractional value. It splits on the part of the row that is
// fractional, which is often bounded where the variable itself is not.
func (s *search) branch() lit {
	for _, r := range s.rows {
		if r.basic.factors == nil || !r.fractional() || r.basic.isRational() {
			continue
		}
		p, value := single(r.basic), r.basic.value
		for i, c := range r.coefficients {
			if !c.is(0) && r.denominator.divides(c) {
				taken := c.floorDiv(r.denominator).neg()
				p, value = p.addTimes(taken, s.columns[i].poly()), value.plusTimes(taken, s.columns[i].value)
			}
		}
		l := s.literal(logic.Le(s.spell(p), value.term()))
		if value.sign() < 0 {
			return l.not()
		}
		return l
	}
	return noLit
}
