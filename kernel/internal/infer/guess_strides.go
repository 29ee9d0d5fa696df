package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// axis is a variable of the postcondition, with its range.
type axis struct{ at, lo, hi *logic.Term }

// grid is a way in which the postcondition reads an array: at a position such as s * stride + i.
type grid struct {
	*variable
	axes     []axis // outermost first
	position *logic.Term
}

// throughAll says that claim holds at each cell of the grid.
func (g grid) throughAll(claim *logic.Term) *logic.Term {
	for _, a := range slices.Backward(g.axes) {
		claim = logic.All(a.lo, a.hi, logic.Bind(a.at, claim))
	}
	return claim
}

// cut is g with another range for one axis.
func (g grid) cut(n int, lo, hi *logic.Term) grid {
	g.axes = slices.Clone(g.axes)
	g.axes[n].lo, g.axes[n].hi = lo, hi
	return g
}

// grids lists the strided reads of the arrays that the loop changes.
func (l *loop) grids() (grids []grid) {
	var seen algebra.Terms
	var scan func(t *logic.Term, around []axis)
	scan = func(t *logic.Term, around []axis) {
		if isRanged(t) && t.Op() != logic.OpFold {
			k, body := algebra.Open(t.Arg(2))
			scan(body, append(slices.Clip(around), axis{k, t.Arg(0), t.Arg(1)}))
			return
		}
		for _, arg := range where(t.Args(), l.isOutput) {
			scan(arg, around)
		}
		if !algebra.IsRead(t) || t.Arity() != 1 || !t.Closed() || !slices.Contains(l.outputs(), t.Symbol()) {
			return
		}
		axes := where(around, func(a axis) bool { return t.Mentions(a.at.Symbol()) })
		if len(axes) < 2 || algebra.Contains(t, isDivision) || !slices.ContainsFunc(axes, func(a axis) bool { return isStrided(t.Arg(0), a.at) }) {
			return
		}
		for _, slot := range l.standIns(t.Symbol(), l.head.Heap) {
			g := grid{l.variableAt(slot), axes, t.Arg(0)}
			if g.variable == nil {
				continue
			}
			if whole := l.untouchedIn(g); !seen.Has(whole) && !l.isOutput(whole) && within(l.head.Context, whole) {
				seen, grids = append(seen, whole), append(grids, g)
			}
		}
	}
	for _, want := range l.wants() {
		scan(want, nil)
	}
	return grids
}

var isDivision = algebra.Is(logic.OpDiv, logic.OpMod)

// isStrided reports whether position moves by more than one for each step of k.
func isStrided(position, k *logic.Term) bool {
	stride, _ := algebra.Expand(position).Factor(k)
	return len(stride) > 0 && !stride.Is(1) && !stride.Is(-1)
}

func (l *loop) untouchedIn(g grid) *logic.Term {
	return g.throughAll(logic.Eq(l.item(g.current, g.position), l.item(g.initial, g.position)))
}

// gridFrames proposes that the rows of a grid before and after those that the loop works on are as they were, and likewise its columns.
func (p *proposer) gridFrames() {
	marks := shifted(p.marks(), 1).Where(func(t *logic.Term) bool { return t.Op() != logic.OpInt })
	for _, g := range where(p.grids(), func(g grid) bool { return g.beside == nil || g.beside.Size() >= largeArray }) {
		for n, a := range g.axes {
			inside := marks.Where(func(t *logic.Term) bool {
				return within(p.head.Context, logic.Eq(a.lo, a.hi)) && p.stepping.Passes(logic.And(logic.Le(a.lo, t), logic.Le(t, a.hi))) &&
					!p.head.Agree(t, a.lo) && !p.head.Agree(t, a.hi)
			})
			p.strongest(mapped(p.descending(inside), func(t *logic.Term) *logic.Term { return p.untouchedIn(g.cut(n, a.lo, t)) })...)
			p.strongest(mapped(p.ascending(inside), func(t *logic.Term) *logic.Term { return p.untouchedIn(g.cut(n, t, a.hi)) })...)
		}
	}
}

// lanes finds the rows of grids that the loop fills behind a cursor. Each is a list, whose items lie a stride apart.
func (l *loop) lanes() (lanes []list) {
	for _, v := range where(l.variables, (*variable).isArray) {
		var seen algebra.Terms
		for _, s := range where(l.sites(), func(s site) bool { return s.slot == v.slot && len(s.nest) == 1 }) {
			for _, u := range where(l.variables, func(u *variable) bool { return u.isCursor() && s.position.Mentions(u.symbol) }) {
				position := algebra.At(s.position, u.current, l.cell)
				if seen.Has(position) || l.moves(position) || algebra.Alike(position, l.cell) {
					continue
				}
				seen.Add(position)
				lane := *v
				lane.current, lane.initial = l.item(v.current, position), l.item(v.initial, position)
				lanes = append(lanes, list{&lane, algebra.Terms{u.initial}, l.resolved(u.current)})
			}
		}
	}
	return lanes
}

// tiles proposes, for a store in a nest of counted loops, that each cell which the iterations so far have
// written holds its value, and that those of the iterations to come are as they were.
func (p *proposer) tiles(v *variable) {
	if p.hi == nil || !v.isArray() || p.inBuckets(v) || v.beside != nil && !algebra.Contains(v.beside, isDivision) {
		return
	}
	for _, s := range where(p.sites(), func(s site) bool { return s.slot == v.slot }) {
		if !slices.ContainsFunc(s.nest, func(l *loop) bool { return isStrided(s.counted(s.position), l.k) }) {
			continue
		}
		position := s.counted(s.position)
		done := s.inEachIteration(logic.Eq(p.item(v.current, position), p.assigning(s.counted(s.value), v, v.initial)))
		ahead := s.inEachIteration(logic.Eq(p.item(v.current, position), p.item(v.initial, position)))
		if done == nil || !p.settled(p.assigning(logic.And(done, ahead), v, v.initial)) {
			continue
		}
		p.strongest(logic.All(p.lo, p.k, logic.Bind(p.k, done)))
		if s.counted(s.asWritten().value).Mentions(v.symbol) {
			p.strongest(logic.All(p.k, p.hi, logic.Bind(p.k, ahead)))
		}
	}
}

// counted is a term at s with closed forms for the integers of its loops, and with the arrays of the outermost.
func (s site) counted(t *logic.Term) *logic.Term {
	for _, l := range slices.Backward(s.nest) {
		for _, u := range where(l.variables, func(u *variable) bool { return u.isCursor() && u.closed != nil }) {
			t = l.assigning(t, u, u.closed)
		}
	}
	return algebra.Simplify(s.outside(t))
}

// inEachIteration says that claim holds wherever the inner loops come to s, or is nil if one of them has no counter.
func (s site) inEachIteration(claim *logic.Term) *logic.Term {
	for depth, l := range slices.Backward(s.nest) {
		if l.hi == nil {
			return nil
		}
		if claim = algebra.Implies(s.counted(algebra.And(s.tests(depth)...)), claim); depth > 0 {
			claim = logic.All(s.counted(l.lo), s.counted(l.hi), logic.Bind(l.k, claim))
		}
	}
	return claim
}
