package infer

import (
	"slices"

	"lgtm/kernel/internal/algebra"
	"lgtm/kernel/logic"
)

// contests lists where next orders v, or one of its items, against something else.
func (v *variable) contests(next *logic.Term) algebra.Terms {
	own := func(t *logic.Term) bool { return t.Op() == logic.OpApp && t.Symbol() == v.symbol }
	orders := algebra.Is(logic.OpLe, logic.OpLt, logic.OpMin, logic.OpMax, logic.OpFLe, logic.OpFLt)
	return algebra.Subterms(func(t *logic.Term) bool { return orders(t) && slices.ContainsFunc(t.Args(), own) }, next)
}

// extremes proposes that v is the least or the greatest of the values that it
// has been compared with.
func (p *proposer) extremes(v *variable) {
	if p.hi == nil || v.current.Sort() == logic.Bool {
		return
	}
	next := p.resolved(v.next)
	each := func(fact *logic.Term) *logic.Term { return p.eachItem(v, fact) }
	counts := algebra.And(algebra.Terms(logic.Conjuncts(changes(next, v.current))).Where(p.settled)...)
	for _, comparison := range v.contests(next) {
		for _, value := range algebra.Terms(comparison.Args()).Where(p.settled) {
			k, seen := p.earlier(logic.Ite(counts, value, value))
			counted, seen := seen.Arg(0), seen.Arg(1)
			p.order(seen, v.current, func(fact *logic.Term) *logic.Term {
				return each(logic.All(p.lo, p.k, logic.Bind(k, algebra.Implies(counted, fact))))
			})
			p.order(v.initial, v.current, each)
			if v.current.Sort() == logic.Float {
				p.strongest(each(logic.Make(logic.OpFinite, v.current)), each(logic.Make(logic.OpFEq, v.current, v.current)))
			}
			p.strongest(each(logic.Or(logic.Eq(v.current, v.initial), logic.Any(p.lo, p.k, logic.Bind(k, algebra.And(counted, logic.Eq(v.current, seen)))))))
		}
	}
}

// holder is a cell, or an item at a fixed position, that takes a value of the iteration whenever a test passes.
type holder struct{ current, initial, test, value *logic.Term }

func (l *loop) holders() (holders []holder) {
	for _, v := range l.open() {
		positions := algebra.Terms{l.cell}
		if v.isArray() {
			stores := where(l.inside.stores, func(s *store) bool { return s.slot == v.slot && within(l.entry.Context, s.position) })
			positions = nil
			positions.Add(mapped(stores, func(s *store) *logic.Term { return s.position })...)
		}
		for _, at := range positions {
			current, next := l.item(v.current, at), l.item(l.resolved(v.next), at)
			test := changes(next, current)
			if value := algebra.Given(next, test); test.Op() != logic.OpTrue && l.settled(value) {
				holders = append(holders, holder{current, l.item(v.initial, at), test, value})
			}
		}
	}
	return holders
}

// winners proposes that what is replaced together, such as a maximum and its position, comes from one iteration.
func (p *proposer) winners() {
	if p.hi == nil {
		return
	}
	holders := p.holders()
	for _, first := range holders {
		together := where(holders, func(h holder) bool { return p.stepping.Agree(h.test, first.test) })
		if len(together) < 2 || together[0] != first {
			continue
		}
		unset := mapped(together, func(h holder) *logic.Term { return logic.Eq(h.current, h.initial) })
		won := mapped(together, func(h holder) *logic.Term { return logic.Eq(h.current, h.value) })
		counted := algebra.Terms(logic.Conjuncts(first.test)).Where(p.settled)
		p.strongest(logic.Or(logic.And(unset...), logic.Any(p.lo, p.k, logic.Bind(p.k, logic.And(append(counted, won...)...)))))
	}
}

// lifted proposes, for a variable that takes a value of which an inner loop or
// a lemma says something, that this has held in every iteration so far.
func (p *proposer) lifted(v *variable) {
	next := p.resolved(v.next)
	unknown := strangers(p.head.Context, next)
	if p.hi == nil || len(unknown) != 1 || unknown[0].Sort != v.current.Sort() {
		return
	}
	inner, holder := unknown[0], p.lift(v, v.current)
	stored := v.isArray() && inner.Arity == 0
	if stored {
		written := changes(next, v.current)
		position, pinned := algebra.Pinned(written, p.cell)
		if !pinned {
			return
		}
		holder = algebra.At(v.current, p.cell, position)
		k, earlier := p.earlier(written)
		p.strongest(p.eachItem(v, logic.Or(algebra.Exists(k, p.lo, p.k, earlier), logic.Eq(v.current, v.initial))))
	} else if inner.Arity != v.symbol.Arity || inner.Sort == logic.Bool {
		return
	} else if algebra.IsNumber(v.current) {
		p.order(v.initial, v.current, func(fact *logic.Term) *logic.Term { return p.eachItem(v, fact) })
	}
	for _, fact := range p.inside.traceOf(inner).facts() {
		// What the inner loop starts from is this variable as it was then.
		fact = logic.Substitution{inner: holder}.Apply(p.assigning(p.resolved(fact), v, v.initial))
		k, body := p.earlier(fact)
		p.strongest(logic.All(p.lo, p.k, logic.Bind(k, body)))
		if v.isArray() && !stored && body.Op() == logic.OpAll {
			body = logic.Apply(body.Arg(2), p.cell)
		}
		if !stored && body.Op() == logic.OpOr {
			p.strongest(p.eachItem(v, logic.Or(body.Arg(0), logic.Any(p.lo, p.k, logic.Bind(k, body.Arg(1))))))
		}
	}
}
