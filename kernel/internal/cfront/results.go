package cfront

import (
	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// handBack returns from the function in hand. Fresh memory goes to the spec as lists and records.
func (f *translator) handBack(v value, pos lang.Pos) {
	t := f.frame.function.Result
	if t.Kind == csyntax.Pointer {
		f.check(not(v.null), pos, "the result of `%s` is not null", f.Func.Name)
	}
	result := (&export{f, pos, map[*object]bool{}}).of(v, t)
	layout := lower.Layout(result, nil)
	if f.Result.Layout.Form != lower.Broken && f.Result.Layout.Key() != layout.Key() {
		f.refuse(pos, "the result of `%s` has other parts here than at an earlier `return`", f.Func.Name)
	}
	f.Result.Layout = layout
	f.code.Return(f.Result, result, pos)
}

// export puts a result as the spec has it.
type export struct {
	*translator
	pos  lang.Pos
	seen map[*object]bool
}

func (x *export) of(v value, t *csyntax.Type) lower.Value {
	switch {
	case t.IsNumber():
		x.noteType(t, x.pos)
		return lower.Typed(lower.As(coreType(t), v.expr), machineType(t))
	case t.Kind == csyntax.Struct:
		return x.object(v.members)
	case t.Kind == csyntax.Void || v.to == nil && !v.wild:
		return lower.Static(lower.Nothing, x.pos)
	case v.wild || v.to.home.origin != allocated || v.to.home.root != v.to || v.span > 0:
		x.refuse(x.pos, "a pointer in the result of `%s` must point to memory that the run has allocated", x.Func.Name)
	}
	x.check(not(v.null), x.pos, "no pointer in the result of `%s` that may be set is null", x.Func.Name)
	x.check(x.flag(v.to.home.alive, x.pos), x.pos, "`%s` is not returned after it is freed", v.to.name)
	x.check(x.compare(lang.Eq, v.number, small(0, x.pos)), x.pos, "the result points to the start of `%s`", v.to.name)
	if v.to.typ == nil {
		x.bind(v.to, t.Elem, x.pos)
	}
	return x.object(v.to)
}

func (x *export) object(o *object) lower.Value {
	if x.seen[o] || o.form == list && o.core == nil {
		x.refuse(x.pos, "the result of `%s` holds `%s`, which is an argument or is in it twice", x.Func.Name, o.name)
	}
	if x.seen[o] = true; o.form == list {
		return lower.Value{Form: lower.List, Expr: lower.Var(o.core.Name, o.core.Type, x.pos), Types: machineType(o.typ)}
	}
	if o.form != group {
		x.refuse(x.pos, "a result that points to %s is not supported", o.typ)
	}
	whole := lower.Static(map[csyntax.TypeKind]lower.Form{csyntax.Struct: lower.Record, csyntax.Array: lower.Tuple}[o.typ.Kind], x.pos)
	for i, part := range o.parts {
		switch {
		case part.form == list || part.form == group:
			whole.Fields = append(whole.Fields, x.object(part))
		case whole.Form == lower.Record && (part.form == opaque || !isBool(x.flag(part.set, x.pos), true)):
			continue
		case part.form == opaque:
			x.refuse(x.pos, "%s", part.why)
		default:
			x.check(x.flag(part.set, x.pos), x.pos, "`%s` has been given a value", part.name)
			whole.Fields = append(whole.Fields, x.of(x.peek(part, x.pos), part.typ))
		}
		if whole.Form == lower.Record {
			whole.Names = append(whole.Names, o.typ.Fields[i].Name)
		}
	}
	return whole
}

// unreturned stands for the result of a function that never returns one. It follows pointers to some depth.
func (f *translator) unreturned(t *csyntax.Type, pos lang.Pos, depth int) lower.Value {
	f.spend(20)
	switch {
	case t.IsNumber():
		return lower.Typed(lower.Zero(coreType(t), pos), machineType(t))
	case t.Elem != nil && t.Elem.IsNumber():
		return lower.Value{Form: lower.List, Expr: lower.Var("", lower.ListOf(coreType(t.Elem)), pos), Types: machineType(t.Elem)}
	case t.Kind == csyntax.Pointer && depth > 0:
		return f.unreturned(t.Elem, pos, depth-1)
	case t.Kind != csyntax.Struct || len(t.Fields) > maxParts || t.Size > 8*maxParts:
		return lower.Static(lower.Nothing, pos)
	}
	record := lower.Static(lower.Record, pos)
	for _, field := range t.Fields {
		record.Names, record.Fields = append(record.Names, field.Name), append(record.Fields, f.unreturned(field.Type, pos, depth))
	}
	return record
}
