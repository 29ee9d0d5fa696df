package cfront

import (
	"math/big"
	"slices"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// standard calls a function of the standard library.
func (f *translator) standard(e *csyntax.Expr, args []value) (result value) {
	defer func(pos lang.Pos) { f.pos = pos }(f.pos)
	switch f.pos = e.Pos; e.Callee.Name {
	case "malloc":
		return f.newMemory(e, args[0].asInt(), false)
	case "calloc":
		return f.newMemory(e, exactly(lang.Mul, args[0].number, args[1].number), true)
	case "free":
		f.free(e, args[0])
	case "memset":
		if !args[1].asInt().is(0) {
			f.refuse(e.Pos, "`memset` is supported with the byte 0 only; use a loop")
		}
		return f.fill(e, args[0], nil, args[2].asInt())
	case "memcpy":
		return f.fill(e, args[0], &args[1], args[2].asInt())
	case "fabs", "fabsf":
		result.expr = lower.Node(lang.Abs, lang.Float, e.Pos, args[0].expr)
	case "fma", "fmaf":
		result.expr = lower.Node(lang.Fma, lang.Float, e.Pos, args[0].expr, args[1].expr, args[2].expr)
	case "abs", "labs", "llabs":
		result.number = f.fit(magnitude(args[0].number), e.Type, e)
	case "assert":
		f.check(args[0].expr, e.Pos, "`%s` holds", e.Args[0])
	case "exit", "abort":
		f.fail(e.Pos, "`%s` is not called", e.Callee.Name)
	default:
		f.refuse(e.Pos, "`%s` is not supported", e.Callee.Name)
	}
	return result
}

// valueFor evaluates what is meant for a place, whose name any fresh memory in it takes.
func (f *translator) valueFor(p place, e *csyntax.Expr) value {
	if p.form == pointer && p.typ.Elem.Kind != csyntax.Void {
		defer func(outer []place) { f.destinations = outer }(f.destinations)
		f.destinations = append(f.destinations, p)
	}
	return f.value(e)
}

// freshName is that of the outermost pointer that waits for memory of a type, or else the innermost.
func (f *translator) freshName(t *csyntax.Type) string {
	if i := slices.IndexFunc(f.destinations, func(d place) bool { return t != nil && csyntax.Same(d.typ.Elem, t) }); i >= 0 {
		return f.destinations[i].name
	}
	if n := len(f.destinations); n > 0 {
		return f.destinations[n-1].name
	}
	return "memory"
}

func (f *translator) checkSize(count number, itemSize int64, pos lang.Pos) {
	most := new(big.Int).Div(lower.Lengths.Hi, big.NewInt(itemSize))
	f.check(f.compare(lang.Le, count, constant(most, pos)), pos, "the size of new memory is below 2**63 bytes")
}

// newMemory makes an object of the type that an earlier pass has seen it used at.
func (f *translator) newMemory(e *csyntax.Expr, bytes number, cleared bool) value {
	site, h := f.siteOf(e), f.newHome(allocated)
	t := f.types[site]
	name, count := f.freshName(t), bytes
	if t != nil {
		count = f.wholeItems(bytes, t, e)
	}
	var o *object
	switch count = f.short(count); {
	case t == nil:
		f.checkSize(count, 1, e.Pos)
		o = &object{form: list, name: name, home: h, site: site, core: f.variable(name, lang.IntList, h.scope)}
		f.allocate(o, count, cleared)
	case t.IsNumber():
		f.checkSize(count, t.Size, e.Pos)
		o = f.newPart(name, &csyntax.Type{Kind: csyntax.Array, Elem: t, Len: -1}, h)
		f.allocate(o, count, cleared)
	case count.is(1):
		o = f.create(name, t, h, cleared)
	case count.expr.Op == lang.IntLit && count.expr.Int.IsInt64():
		o = f.create(name, arrayOf(t, count.expr.Int.Int64()), h, cleared)
	default:
		f.refuse(e.Pos, "an array of %s needs a constant length; use an array of numbers for each field", t)
	}
	h.root, h.alive = o, f.variable(name+".live", lang.Bool, h.scope)
	f.setFlag(h.alive, true, e.Pos)
	return pointerTo(o, e.Pos)
}

// wholeItems is a size in items.
func (f *translator) wholeItems(bytes number, t *csyntax.Type, e *csyntax.Expr) number {
	if t.Size <= 0 {
		f.refuse(e.Pos, "memory for %s is not supported", t)
	}
	size := small(t.Size, e.Pos)
	if bytes.expr.Op == lang.IntLit && quotient(bytes.expr, size) != nil {
		return exactly(lang.Div, bytes, size)
	}
	known := lower.Interval{Lo: zero}
	if bytes.known.Hi != nil {
		known.Hi = new(big.Int).Div(bytes.known.Hi, size.expr.Int)
	}
	if count := quotient(bytes.expr, size); count != nil {
		return number{count, known}
	}
	bytes = f.short(bytes)
	f.checkUnseen(f.compare(lang.Eq, exactly(lang.Mod, bytes, size), small(0, e.Pos)), e.Pos, "the size in `%s` is a whole number of items", e)
	return number{exactly(lang.Div, bytes, size).expr, known}
}

// quotient is e divided by size if its form shows that nothing remains, and otherwise nil.
func quotient(e *lang.Expr, size number) *lang.Expr {
	whole := func(e *lang.Expr) number { return number{expr: e} }
	switch e.Op {
	case lang.IntLit:
		if exactly(lang.Mod, whole(e), size).is(0) {
			return exactly(lang.Div, whole(e), size).expr
		}
	case lang.Mul:
		for side, factor := range e.Args {
			if part := quotient(factor, size); part != nil {
				return exactly(lang.Mul, whole(e.Args[1-side]), whole(part)).expr
			}
		}
	case lang.Add, lang.Sub, lang.Mod:
		switch a, b := quotient(e.Args[0], size), quotient(e.Args[1], size); {
		case a == nil || b == nil:
		case e.Op != lang.Mod:
			return exactly(e.Op, whole(a), whole(b)).expr
		case b.Op == lang.IntLit:
			return modulo(whole(a), b.Int).expr
		}
	}
	if size.is(1) {
		return e
	}
	return nil
}

func (f *translator) free(e *csyntax.Expr, p value) {
	f.fork(not(p.null), e.Pos, func() {
		h := p.to.home
		if h.origin != allocated {
			f.entangled = true
			f.fail(e.Pos, "`%s` frees memory that this run has allocated", e)
		}
		if h.root != p.to {
			f.refuse(e.Pos, "`free` of a pointer to a part of `%s` is not supported", h.root.name)
		}
		f.check(f.compare(lang.Eq, p.position(), small(0, e.Pos)), e.Pos, "`%s` is given the start of its memory", e)
		f.checkOwned(e, p)
		p.to.walk(func(o *object) { f.log = append(f.log, access{object: o, writes: true, based: p.based, pos: e.Pos}) })
		f.setFlag(h.alive, false, e.Pos)
	}, func() { f.drop(p) })
}

// fill is memcpy, or memset to zero if from is nil.
func (f *translator) fill(e *csyntax.Expr, to value, from *value, bytes number) value {
	ends := []*value{&to}
	if from != nil {
		ends = append(ends, from)
	}
	var t *csyntax.Type
	for _, p := range ends {
		f.check(not(p.null), e.Pos, "no pointer in `%s` is null", e)
		if p.to.form == opaque {
			f.refuse(e.Pos, "%s", p.to.why)
		}
		if p.to.typ != nil {
			t = p.to.typ
		}
		p.number, p.from = number{f.code.Stable(p.expr), p.known}, number{f.code.Stable(p.from.expr), p.from.known}
	}
	switch {
	case t == nil:
		f.awaitType(e, to.to)
	case to.to.form == list:
		f.fillItems(e, ends, t, f.wholeItems(f.touched(bytes, t, e.Pos), t, e))
	case !bytes.is(t.Size) || !to.is(0) || from != nil && (!from.is(0) || from.to == to.to || from.to.form == list || !csyntax.Same(to.to.typ, t)):
		f.refuse(e.Pos, "`%s` is supported on arrays of numbers, and on all of any other object", e.Callee.Name)
	case from == nil:
		f.touch(place{object: to.to, via: &to}, true, e.Pos)
		f.clear(to.to)
	default:
		f.touch(place{object: from.to, via: from}, false, e.Pos)
		f.touch(place{object: to.to, via: &to}, true, e.Pos)
		f.copy(to.to, from.to)
	}
	return to
}

// awaitType has the pass start again once the type of o is known. If no use shows one, it is that of the argument.
func (f *translator) awaitType(e *csyntax.Expr, o *object) {
	o.sized = true
	f.unresolved = append(f.unresolved, func() {
		if arg := e.Args[0]; arg.Kind == csyntax.Convert && arg.Args[0].Type.Elem.IsNumber() {
			f.bind(o, arg.Args[0].Type.Elem, e.Pos)
		}
		f.refuse(e.Pos, "nothing shows the type of the items of `%s`, so its size is not known", o.name)
	})
}

func (f *translator) fillItems(e *csyntax.Expr, ends []*value, t *csyntax.Type, count number) {
	count.expr = f.code.Stable(count.expr)
	for _, p := range ends {
		f.reach(*p, t, e)
		if p.to.form != list {
			f.refuse(e.Pos, "`memcpy` between an array and another object is not supported")
		}
		end := exactly(lang.Add, p.position(), count) // bytes are not confined to a row
		f.check(f.compare(lang.Le, end, f.length(p.to, e.Pos)), e.Pos, "`%s` stays within `%s`", e, p.to.name)
		f.touch(place{object: p.to, via: p}, p == ends[0], e.Pos)
	}
	to, from := ends[0], ends[len(ends)-1]
	if to != from && to.to == from.to {
		before := func(a, b *value) *lang.Expr {
			return f.compare(lang.Le, exactly(lang.Add, a.position(), count), b.position())
		}
		f.check(either(before(to, from), before(from, to)), e.Pos, "the two stretches of `%s` do not overlap", e)
	}
	f.code.Loop(count.expr, e.Pos, func(counter *lang.Expr) {
		item, k := nought(coreType(t), e.Pos), number{counter, offsets}
		if to != from {
			item = f.item(from.to, exactly(lang.Add, from.position(), k), e.Pos)
		}
		f.assignItem(to.to, exactly(lang.Add, to.position(), k).expr, item)
	})
}
