package cfront

import (
	"maps"
	"slices"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// value is that of an expression. Its type says which fields hold it.
type value struct {
	number // or the offset of a pointer, from the start of its row

	aim
	from number     // where the row of a pointer starts
	null *lang.Expr // whether a pointer is null

	members *object // of a struct
}

func null(pos lang.Pos) value {
	return value{number: small(0, pos), from: small(0, pos), null: lower.Bool(true, pos)}
}

func pointerTo(o *object, pos lang.Pos) value {
	p := null(pos)
	p.to, p.null = o, lower.Bool(false, pos)
	return p
}

// place is what an lvalue stands for: an object, or the items of a list from index on.
type place struct {
	*object
	typ   *csyntax.Type
	index number
	via   *value // the pointer that it was reached through
}

func (p place) start(pos lang.Pos) number {
	if p.index.expr == nil {
		return small(0, pos)
	}
	return p.index
}

func (p place) based() map[*object]bool {
	if p.via == nil {
		return nil
	}
	return p.via.based
}

func (f *translator) part(p place, i int, pos lang.Pos) place {
	if p.form == opaque {
		f.refuse(pos, "%s", p.why)
	}
	t := p.typ.Elem
	if p.typ.Kind == csyntax.Struct {
		t = p.typ.Fields[i].Type
	}
	part := place{object: p.parts[i], typ: t}
	if p.via != nil {
		part.via = &value{aim: aim{based: p.via.based}}
	}
	return part
}

// load reads a place, which has to hold a value.
func (f *translator) load(p place, e *csyntax.Expr) value {
	f.touch(p, false, e.Pos)
	switch p.form {
	case list:
		return value{number: f.item(p.object, p.index, e.Pos)}
	case group:
		return value{members: p.object}
	}
	set := f.flag(p.set, e.Pos)
	if p.omitted && !isBool(set, true) {
		f.refuse(e.Pos, "this reads `%s`, which the spec's record leaves out", p.name)
	}
	f.checkUnseen(set, e.Pos, "`%s` has been given a value", e)
	v := f.peek(p.object, e.Pos)
	switch {
	case v.wild:
		f.refuse(e.Pos, "`%s` may point into different objects here, depending on the path or the iteration; "+
			"use one array and an offset, or a pointer for each", e)
	case v.to == nil:
	case v.to.home.ended:
		f.refuse(e.Pos, "`%s` points to `%s`, whose block has ended", e, v.to.name)
	case v.to.home.alive != nil:
		f.checkUnseen(either(v.null, f.flag(v.to.home.alive, e.Pos)), e.Pos, "`%s` is not used after it is freed", e)
	}
	return v
}

// peek is what a number or a pointer holds, if it holds anything.
func (f *translator) peek(o *object, pos lang.Pos) value {
	if o.form == scalar {
		return value{number: f.get(o.core, f.limits(o.typ), pos)}
	}
	v := value{number: f.get(o.core, f.offsets(), pos), aim: f.state.aims[o], from: f.get(o.from, offsets, pos), null: f.flag(o.null, pos)}
	if !v.wild && (v.to == nil || isBool(v.null, true)) {
		return null(pos)
	}
	if o.typ.Restrict {
		based := map[*object]bool{}
		maps.Copy(based, v.based)
		based[o], v.based = true, based
	}
	return v
}

// item reads a list. The index of a display has been checked.
func (f *translator) item(o *object, index number, pos lang.Pos) number {
	typ, limits := coreType(o.typ), f.limits(o.typ)
	var item number
	if o.core != nil {
		item = number{lower.Node(lang.Index, o.core.Type.Elem(), pos, lower.Var(o.core.Name, o.core.Type, pos), index.expr), limits}
	} else {
		index = f.short(index)
		f.spend(len(o.items) * size(index.expr))
		item = nought(lower.Wider(typ, lang.Int), pos)
		for i, variable := range slices.Backward(o.items) {
			next := f.get(variable, limits, pos)
			if next.expr = lower.As(item.expr.Type, next.expr); i < len(o.items)-1 {
				next = choose(f.compare(lang.Eq, index, small(int64(i), pos)), next, item)
			}
			item = next
		}
		f.discard(index)
	}
	if typ == lang.Bool {
		return truth(f.nonzero(item))
	}
	return item
}

// store writes a place on behalf of the program.
func (f *translator) store(p place, v value, pos lang.Pos) {
	f.touch(p, true, pos)
	f.write(p, v, pos)
}

func (f *translator) write(p place, v value, pos lang.Pos) {
	defer func(outer lang.Pos) { f.pos = outer }(f.pos)
	switch f.pos = pos; p.form {
	case list:
		f.assignItem(p.object, p.index.expr, v.number)
	case group:
		f.copy(p.object, v.members)
	case opaque:
		f.refuse(pos, "%s", p.why)
	default:
		f.assign(p.object, v)
	}
}

func (f *translator) assignItem(o *object, index *lang.Expr, n number) {
	f.code.Store(lower.Node(lang.Index, o.core.Type.Elem(), f.pos, lower.Var(o.core.Name, o.core.Type, f.pos), index), n.expr)
}

func (f *translator) assign(o *object, v value) {
	pos := f.pos
	if o.form == pointer {
		f.checkHandover(o, v)
		if !v.from.is(0) || !lower.IsLiteral(v.null) {
			v = f.frozen(v) // the parts may read each other's variables
		}
		f.state.aims[o] = v.aim
	}
	if f.put(o.core, v.number, pos); o.form == pointer {
		f.put(o.from, v.from, pos)
		f.put(o.null, truth(v.null), pos)
	}
	f.setFlag(o.set, true, pos)
}

// copy gives an object what another of its type holds, be that a value or none.
func (f *translator) copy(to, from *object) {
	pos := f.pos
	switch {
	case to == from:
	case from.form == opaque && to.form != opaque && to.used: // an earlier use may come again, in a loop
		f.refuse(pos, "%s", from.why)
	case from.form == opaque:
		to.form, to.why = opaque, from.why
	case to.form == opaque:
		f.refuse(pos, "%s", to.why)
	case to.form == list:
		f.code.Loop(lower.Int(to.count, pos), pos, func(k *lang.Expr) { f.assignItem(to, k, f.item(from, number{k, offsets}, pos)) })
	case to.form == group:
		for i, part := range to.parts {
			f.copy(part, from.parts[i])
		}
	default:
		f.assign(to, f.peek(from, pos))
		f.put(to.set, truth(f.flag(from.set, pos)), pos)
		to.omitted = to.omitted || from.omitted
	}
}

// frozen evaluates a value now.
func (f *translator) frozen(v value) value {
	if v.expr != nil {
		v.number = f.now(v.number)
	}
	if v.null != nil {
		v.from, v.null = f.now(v.from), f.code.Keep(v.null)
	}
	if v.members != nil {
		copied := f.create(v.members.name, v.members.typ, f.newHome(automatic), true)
		f.copy(copied, v.members)
		v.members = copied
	}
	return v
}

// drop evaluates what may fail of a value that is not needed.
func (f *translator) drop(v value) {
	f.discard(v.number)
	f.discard(v.from)
}
