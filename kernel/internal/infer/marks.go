package infer

import (
	"cmp"
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// The terms that the loose guessers build their facts from.

// loosened is l with only its counter in closed form. The other closed forms stand beside their variables.
func (l *loop) loosened() *loop { return l.loosening(l.variables...) }

func (l *loop) loosening(variables ...*variable) *loop {
	return l.changing(func(v variable) variable {
		if v.guess != nil && v.closed != nil && slices.ContainsFunc(variables, func(u *variable) bool { return u.slot == v.slot }) {
			v.closed, v.beside = nil, v.closed
		}
		return v
	})
}

// plainly is resolved, with those of the closed forms beside cells that have no sum or search in them.
func (l *loop) plainly(t *logic.Term) *logic.Term {
	for _, v := range where(l.variables, func(v *variable) bool {
		return v.isCursor() && v.beside != nil && !algebra.Contains(v.beside, isRanged)
	}) {
		t = l.assigning(t, v, v.beside)
	}
	return l.resolved(t)
}

// enclosing lists the loops around l, from the inside out.
func (l *loop) enclosing() (loops []*loop) {
	for around := l.entry.Around; around != nil; around = around.loop.entry.Around {
		loops = append(loops, around.loop)
	}
	return loops
}

// origins lists what v held when this loop began, and when each loop around it that changes v did.
func (l *loop) origins(v *variable) []*logic.Term {
	origins := []*logic.Term{v.initial}
	for _, outer := range l.enclosing() {
		for _, u := range outer.variables { // a call may have copied it to another cell
			if u.slot == v.slot || u.isCursor() && u.current.Key() == origins[len(origins)-1].Key() {
				origins = append(origins, l.lower(u.chunk))
				break
			}
		}
	}
	return origins
}

// known reports whether t is an integer that an invariant can mention.
func (l *loop) known(t *logic.Term) bool { return algebra.IsInt(t) && l.mentionable(t) }

func (l *loop) mentionable(t *logic.Term) bool {
	return t.Size() < maxMarkSize && within(l.head.Context, t) && !t.Mentions(l.cell.Symbol()) &&
		(l.hi != nil || !t.Mentions(l.k.Symbol()))
}

const maxMarkSize = 30

// walkers are the integers that this loop moves over data.
func (l *loop) walkers() algebra.Terms {
	var walkers algebra.Terms
	for _, v := range l.variables {
		if v.isCursor() && l.walks(v) {
			walkers.Add(l.resolved(v.current))
		}
	}
	if l.counter.Lo != nil {
		walkers.Add(algebra.Simplify(l.counter.At(l.k)))
	}
	return walkers
}

// movers are the terms that say how far the kernel has come: the walkers,
// the other cells, the cursors around this loop, and where its inner loops start.
func (l *loop) movers() algebra.Terms {
	movers := l.walkers()
	movers.Add(l.entry.Cursors...)
	for slot := range l.entry.Heap.Size() {
		if cell := l.entry.Heap.At(slot).Cell.Term; cell != nil && l.variableAt(slot) == nil {
			movers.Add(algebra.Simplify(cell))
		}
	}
	for _, inner := range l.inside.loops {
		movers.Add(inner.lo)
		for _, v := range where(inner.variables, (*variable).isCursor) {
			movers.Add(v.initial)
		}
	}
	for _, s := range l.sites() {
		movers.Add(algebra.Poly(where(algebra.Expand(s.position), func(m algebra.Monomial) bool { return len(m.Atoms) > 1 && l.known(m.Term()) })).Term())
	}
	return movers.Where(func(t *logic.Term) bool { return l.known(t) && t.Op() != logic.OpInt })
}

// marks are the positions that a fact may be bounded by: the movers, where they began, and the integers in scope.
func (l *loop) marks() algebra.Terms {
	marks := l.movers()
	for _, v := range where(l.variables, (*variable).isCursor) {
		marks.Add(l.origins(v)...)
	}
	marks.Add(l.lo)
	l.entry.Env.Each(func(_ string, v rules.Value) {
		if v.Term != nil {
			marks.Add(algebra.Simplify(v.Term))
		}
	})
	for _, t := range l.courses() {
		marks.Add(t.lo, t.hi)
	}
	marks.Add(logic.Zero)
	return marks.Where(l.known)
}

// size adds up an integer over some of the samples.
func (l *loop) size(t *logic.Term) (total model.Word) {
	for _, s := range model.Thin(l.head.Samples, model.MaxSamples/4) {
		total += s.Eval(t)
	}
	return total
}

// ascending sorts terms by their values in the samples. Of those that always agree, it keeps the first.
func (l *loop) ascending(terms []*logic.Term) (sorted algebra.Terms) {
	sizes := map[*logic.Term]model.Word{}
	for _, t := range terms {
		sizes[t] = l.size(t)
		if !slices.ContainsFunc(sorted, func(u *logic.Term) bool { return sizes[u] == sizes[t] && l.head.Agree(t, u) }) {
			sorted = append(sorted, t)
		}
	}
	slices.SortStableFunc(sorted, func(a, b *logic.Term) int { return cmp.Compare(sizes[a], sizes[b]) })
	return sorted
}

func (l *loop) descending(terms []*logic.Term) algebra.Terms {
	sorted := l.ascending(terms)
	slices.Reverse(sorted)
	return sorted
}

// shifted is the terms, and then each with each offset.
func shifted(terms []*logic.Term, offsets ...int64) algebra.Terms {
	all := algebra.Terms(slices.Clone(terms))
	for _, offset := range offsets {
		for _, t := range terms {
			all.Add(algebra.Offset(t, offset))
		}
	}
	return all
}

func mapped[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// each says that claim holds at each position of [lo, hi).
func each(name string, lo, hi *logic.Term, claim func(*logic.Term) *logic.Term) *logic.Term {
	return logic.All(lo, hi, logic.Fn(name, claim))
}

// moves reports whether t can change from one head to the next.
func (l *loop) moves(t *logic.Term) bool {
	return t.Mentions(l.k.Symbol()) || slices.ContainsFunc(l.variables, func(v *variable) bool { return t.Mentions(v.symbol) })
}
