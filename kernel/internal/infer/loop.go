package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/internal/model"
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// loop is a transition with what has been guessed of it so far. It is immutable: a guess gives another.
type loop struct {
	*transition
	variables []*variable
	ghosts    []declaredGhost

	// k goes up by one in each iteration, from lo, and stays below hi while the
	// loop goes on. A while loop that counts nothing has no hi.
	k, lo, hi *logic.Term
	chunked   *variable // the counter, if it moves by more than one at a time

	covered     rules.Runs    // by a merge
	passedTests []*logic.Term // say that no index that a merge has done would have ended it
}

func (v *variable) isArray() bool { return v.chunk.IsArray() }

func (v *variable) isCursor() bool { return !v.isArray() && algebra.IsInt(v.current) }

func (v *variable) isNumber() bool { return !v.isArray() && algebra.IsNumber(v.current) }

func (v *variable) holdsIntegers() bool { return v.isArray() && algebra.IsInt(v.current) }

func (v *variable) holdsNumbers() bool { return v.isArray() && algebra.IsNumber(v.current) }

// walks reports whether v moves over data, and is no mere accumulator.
func (l *loop) walks(v *variable) bool { return algebra.Terms(l.head.Cursors).Has(v.current) }

// lift turns a term about v into the content of its slot.
func (l *loop) lift(v *variable, t *logic.Term) *logic.Term {
	if t = logic.As(v.current.Sort(), t); v.isArray() {
		return logic.Bind(l.cell, t)
	}
	return t
}

// lower is the inverse of lift.
func (l *loop) lower(chunk rules.Chunk) *logic.Term {
	if chunk.IsArray() {
		return logic.Apply(chunk.Items, l.cell)
	}
	return chunk.Cell.Term
}

// everywhere is c, for an array at each of its positions.
func (l *loop) everywhere(v *variable, c model.Context) model.Context {
	if v.isArray() {
		cursors := c.Cursors
		c = c.Span(l.cell, logic.Zero, v.chunk.Len)
		c.Cursors = cursors
	}
	return c
}

// fits reports whether v has that value at every head in the samples.
func (l *loop) fits(v *variable, value *logic.Term) bool {
	return (value.Sort() == v.current.Sort() || v.current.Sort() == logic.Rat) && l.head.Passes(l.eachItem(v, logic.Eq(v.current, value)))
}

// terms lists what one iteration tests and computes.
func (l *loop) terms() []*logic.Term {
	terms := l.body.conditions()
	for _, v := range l.variables {
		terms = append(terms, v.next)
	}
	return terms
}

// open lists the variables that have no closed form.
func (l *loop) open() []*variable {
	return slices.DeleteFunc(slices.Clone(l.variables), func(v *variable) bool { return v.closed != nil })
}

// settled reports whether t depends on no open variable, nor on anything that
// an inner loop left open.
func (l *loop) settled(t *logic.Term) bool {
	return within(l.head.Context, t) && !slices.ContainsFunc(l.open(), func(v *variable) bool { return t.Mentions(v.symbol) })
}

// assigning is t with value for v. For an array, value is about the loop's cell.
func (l *loop) assigning(t *logic.Term, v *variable, value *logic.Term) *logic.Term {
	switch {
	case !t.Mentions(v.symbol) || value.Key() == v.current.Key():
		return t
	case value.Sort() == logic.Bool:
		value = logic.Ite(value, logic.One, logic.Zero)
	}
	return algebra.Simplify(logic.Substitution{v.symbol: l.lift(v, value)}.Apply(t))
}

// resolved is t with the closed forms that are known.
func (l *loop) resolved(t *logic.Term) *logic.Term {
	for _, v := range l.variables {
		if v.closed != nil {
			t = l.assigning(t, v, v.closed)
		}
	}
	return t
}

// with is l where v has a closed form.
func (l *loop) with(v *variable, closed, step *logic.Term, guess *Guess) *loop {
	return l.changing(func(u variable) variable {
		if u.slot == v.slot {
			if u.closed, u.step, u.guess = closed, step, guess; closed != nil {
				u.closed = logic.As(u.current.Sort(), closed)
			}
		}
		return u
	})
}

// changing is l with other variables.
func (l *loop) changing(change func(variable) variable) *loop {
	next := *l
	next.variables = make([]*variable, len(l.variables))
	for i, v := range l.variables {
		changed := change(*v)
		next.variables[i] = &changed
	}
	next.followLengths()
	return &next
}

// variableAt is the variable in a slot, or nil if the loop leaves that alone.
func (l *loop) variableAt(slot rules.Slot) *variable {
	if i := slices.IndexFunc(l.variables, func(v *variable) bool { return v.slot == slot }); i >= 0 {
		return l.variables[i]
	}
	return nil
}

// item is a term about the loop's cell, at a position.
func (l *loop) item(t, position *logic.Term) *logic.Term { return algebra.At(t, l.cell, position) }

// earlier is a variable for the counter of an earlier iteration, and t there.
func (l *loop) earlier(t *logic.Term) (k, body *logic.Term) { return algebra.Open(logic.Bind(l.k, t)) }

// eachItem says that fact holds of v: for an array, at every position.
func (l *loop) eachItem(v *variable, fact *logic.Term) *logic.Term {
	if v.isArray() {
		return logic.All(logic.Zero, v.chunk.Len, logic.Bind(l.cell, fact))
	}
	return fact
}

// openCursors lists the open variables that walk over data.
func (l *loop) openCursors() []*variable { return where(l.open(), l.walks) }
