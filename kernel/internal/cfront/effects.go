package cfront

import (
	"slices"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// access is a read or a write of an object. The items of a list are not told apart.
type access struct {
	*object
	writes  bool
	based   map[*object]bool
	pos     lang.Pos
	settled bool       // a sequence point has followed it
	index   *lang.Expr // of a store to a list, while that still has the value that it had
}

// touch notes an access to all parts of a place.
func (f *translator) touch(p place, writes bool, pos lang.Pos) {
	if p.form == opaque {
		f.refuse(pos, "%s", p.why)
	}
	f.checkAlive(p.object, pos)
	p.walk(func(o *object) {
		f.spend(1)
		switch {
		case !writes:
		case o.home.origin == static:
			f.refuse(pos, "this changes `%s`, and globals that change are not supported; pass it as an argument", o.name)
		case o.readOnly:
			f.refuse(pos, "this changes `%s`, which is defined as const", o.name)
		case o.form == list && o.core == nil:
			f.refuse(pos, "this changes `%s`, which the spec gives as a display; pass a copy of a list", o.name)
		case o.form != list && o.home.origin == supplied:
			f.entangled = true
		}
		o.used, o.written = true, o.written || writes
		a := access{object: o, writes: writes, based: p.based(), pos: pos}
		if index := p.index.expr; index != nil && lower.IsStable(index) {
			a.index = index
		}
		f.log = append(f.log, a)
	})
}

func (f *translator) checkAlive(o *object, pos lang.Pos) {
	if alive := o.home.alive; alive != nil {
		f.check(f.flag(alive, pos), pos, "`%s` is not used after it is freed", o.home.root.name)
	}
}

// unordered evaluates operands whose order C leaves open. It refuses them if that could matter, so their values can wait.
func (f *translator) unordered(e *csyntax.Expr, operands ...func()) {
	written := map[*object]bool{} // by the earlier operands, or else only read
	for i, operand := range operands {
		first := len(f.log)
		operand()
		f.spend(len(f.log) - first)
		for _, a := range f.log[first:] {
			if writes, met := written[a.object]; met && (writes || a.writes) {
				f.refuseOrder(e, a.object)
			}
		}
		if i < len(operands)-1 {
			for _, a := range f.log[first:] {
				written[a.object] = written[a.object] || a.writes
			}
		}
	}
}

func (f *translator) refuseOrder(e *csyntax.Expr, o *object) {
	f.refuse(e.Pos, "`%s` changes `%s` and also uses it, in an order that C leaves open; split the expression", e, o.name)
}

// checkLastStore sees that the store of an assignment meets no other that its operands, from firstLog on, have left pending.
func (f *translator) checkLastStore(e *csyntax.Expr, p place, firstLog int) {
	stored, stale := map[*object]bool{}, false // whether a variable of an index may have changed since
	p.walk(func(o *object) { stored[o] = true })
	for _, a := range slices.Backward(f.log[firstLog:]) {
		switch {
		case !stored[a.object] || !a.writes || a.settled:
			stale = stale || a.writes && a.form != list
		case stale || a.index == nil || p.index.expr == nil:
			f.refuseOrder(e, a.object)
		default:
			f.checkUnseen(lower.Test(lang.Ne, a.index, p.index.expr), e.Pos, "the stores in `%s` go to different items", e)
		}
	}
}

// completed evaluates something along with its increments, which otherwise wait until the whole expression is done.
func (f *translator) completed(evaluate func() value) value {
	defer func(outer []func()) { f.deferred = outer }(f.deferred)
	f.deferred = nil
	first := len(f.log)
	v := evaluate()
	if len(f.deferred) > 0 {
		v = f.frozen(v)
	}
	for _, increment := range f.deferred {
		increment()
	}
	for i := first; i < len(f.log); i++ {
		f.log[i].index = nil
	}
	return v
}

// sequenced evaluates what a sequence point follows.
func (f *translator) sequenced(evaluate func() value) value {
	first := len(f.log)
	v := f.completed(evaluate)
	f.spend(len(f.log) - first)
	for i := first; i < len(f.log); i++ {
		f.log[i].settled = true
	}
	return v
}

// checkRestricted holds the accesses of a block against its restricted pointers (C11 6.7.3.1). An object that is
// used through one of them, and changes, must not be used in any other way.
func (f *translator) checkRestricted(s *scope) {
	for _, restricted := range s.restricted {
		log := f.log[s.firstLog:]
		f.spend(len(log) / 8)
		through, written := map[*object]bool{}, map[*object]bool{}
		for _, a := range log {
			_, may := a.based[restricted]
			through[a.object], written[a.object] = through[a.object] || may, written[a.object] || a.writes
		}
		target, _ := leaf(restricted.typ.Elem)
		for _, a := range log {
			if through[a.object] && written[a.object] && (!a.based[restricted] || target.Const) {
				f.refuse(a.pos, "`%s` is declared `restrict`, but `%s`, which changes, is used both through it and otherwise", restricted.name, a.name)
			}
		}
	}
}

// checkHandover refuses to give a restricted pointer a value from another, but from one of a block around its own.
func (f *translator) checkHandover(to *object, v value) {
	if !to.typ.Restrict {
		return
	}
	for s := f.scope; s != to.home.scope.outer; s = s.outer {
		if i := slices.IndexFunc(s.restricted, func(from *object) bool {
			_, based := v.based[from]
			return based && from != to
		}); i >= 0 {
			f.refuse(f.pos, "`%s` is declared `restrict`, so it cannot be set from `%s`, which is too", to.name, s.restricted[i].name)
		}
	}
}
