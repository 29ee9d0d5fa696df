package cfront

import (
	"fmt"
	"math/big"
	"slices"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// MaxItems holds the length of any list that a spec gives to C.
var MaxItems = lower.Interval{Lo: zero, Hi: big.NewInt(1<<56 - 1)}

// parameter is one of the core, for a part of the arguments.
type parameter struct {
	Input
	variable *lang.Expr
	of       *object    // whose type it has; nil for a Start
	literal  *lang.Expr // that the request has for it
}

// receiver makes objects for the arguments of a request.
type receiver struct {
	*translator
	params []*parameter
}

func (f *translator) receive(function *csyntax.Function) []*parameter {
	if len(f.request.Args) != len(function.Params) {
		f.refuse(lang.Pos{}, "`%s` takes %d arguments, not %d", function.Name, len(function.Params), len(f.request.Args))
	}
	r := &receiver{translator: f}
	for i, param := range function.Params {
		f.adopt(param, r.object(param.Name, fmt.Sprint(i), param.Type, f.request.Args[i], f.newHome(automatic)))
	}
	return r.params
}

func (r *receiver) mismatch(name string, t *csyntax.Type, given lower.Value) {
	what := given.String()
	if given.Form == lower.Tuple {
		what = fmt.Sprintf("a display of %d", len(given.Fields))
	}
	r.refuse(lang.Pos{}, "`%s` of `%s` has the type %s, and cannot be given %s", name, r.Func.Name, t, what)
}

// input makes a variable a parameter. A literal is known to be its value.
func (r *receiver) input(variable *lang.Expr, path string, of *object, given *lang.Expr) *parameter {
	p := &parameter{Input: Input{Path: path}, variable: variable, of: of}
	if r.state.ranges[variable.Name] = (lower.Interval{}); given.Op == lang.IntLit {
		p.literal, r.state.ranges[variable.Name] = lower.Big(given.Int, r.pos), only(given.Int)
	}
	r.params = append(r.params, p)
	return p
}

// object makes one of a type that holds what is given.
func (r *receiver) object(name, path string, t *csyntax.Type, given lower.Value, h *home) *object {
	item, count := leaf(t)
	if t.Kind == csyntax.Array && item.IsNumber() {
		if !isDisplay(given) || int64(len(given.Fields)) != count || t.Elem != item {
			r.mismatch(name, t, given)
		}
		o := r.display(name, path, given, h)
		r.bind(o, item, r.pos)
		o.count = count
		return o
	}
	o := r.newPart(name, t, h)
	switch {
	case o.form == scalar && given.Form == lower.Scalar && (given.Expr.Type != lang.Float || t.Kind == csyntax.Floating):
		if given.Expr.Type == o.core.Type {
			r.input(o.core, path, o, given.Expr)
			r.setFlag(o.set, true, r.pos)
			break
		}
		v := r.variable(name+".given", given.Expr.Type, h.scope)
		r.input(v, path, o, given.Expr)
		if n := r.get(v, r.limits(t), r.pos); t.Kind == csyntax.Bool {
			r.assign(o, value{number: truth(r.nonzero(n))})
		} else {
			r.assign(o, value{number: n})
		}
	case o.form == pointer:
		r.assign(o, r.recast(r.target(name, path, t, given), t, r.pos))
	case o.form == group && t.Kind == csyntax.Struct && given.Form == lower.Record:
		r.fields(o, path, given)
	case o.form == group && t.Kind == csyntax.Array && given.Form == lower.Tuple && int64(len(given.Fields)) == t.Len:
		for i, field := range given.Fields {
			o.parts = append(o.parts, r.object(partName(name, t, i), given.FieldPath(path, i), t.Elem, field, h))
		}
	default:
		r.mismatch(name, t, given)
	}
	return o
}

func (r *receiver) fields(o *object, path string, record lower.Value) {
	for _, name := range record.Names {
		if !slices.ContainsFunc(o.typ.Fields, func(field csyntax.Field) bool { return field.Name == name }) {
			r.refuse(lang.Pos{}, "`%s` of `%s` is %s, which has no field `%s`", o.name, r.Func.Name, o.typ, name)
		}
	}
	for i, field := range o.typ.Fields {
		name := partName(o.name, o.typ, i)
		if at := slices.Index(record.Names, field.Name); at >= 0 {
			o.parts = append(o.parts, r.object(name, record.FieldPath(path, at), field.Type, record.Fields[at], o.home))
		} else {
			o.parts = append(o.parts, r.omitted(name, field.Type, o.home))
		}
	}
}

// omitted makes a field that its record leaves out. The run may store to it, unless it is an array.
func (r *receiver) omitted(name string, t *csyntax.Type, h *home) *object {
	if t.Kind == csyntax.Array {
		return &object{form: opaque, name: name, typ: t, home: h, why: fmt.Sprintf("this uses `%s`, which the spec's record leaves out", name)}
	}
	o := r.newPart(name, t, h)
	if o.omitted = true; o.form == group {
		r.fields(o, "", lower.Value{})
	} else if o.form != opaque {
		r.put(o.core, nought(o.core.Type, r.pos), r.pos)
	}
	return o
}

func isDisplay(v lower.Value) bool {
	return v.Form == lower.Tuple && !slices.ContainsFunc(v.Fields, func(item lower.Value) bool { return item.Form != lower.Scalar })
}

// target makes what a pointer of type t is given to point to.
func (r *receiver) target(name, path string, t *csyntax.Type, given lower.Value) value {
	h := r.newHome(supplied)
	item, _ := leaf(t.Elem)
	numbers := item.IsNumber() || item.Kind == csyntax.Void
	switch {
	case given.Form == lower.Nothing:
		return null(r.pos)
	case given.Form == lower.List && numbers:
		return r.list(name, path, given, h)
	case isDisplay(given) && numbers:
		return pointerTo(r.display(name, path, given, h), r.pos)
	case given.Form == lower.Record && t.Elem.Kind == csyntax.Struct:
		return pointerTo(r.object(name, path, t.Elem, given, h), r.pos)
	case given.Form != lower.Tuple || numbers:
		r.mismatch(name, t, given)
	}
	return pointerTo(r.object(name, path, arrayOf(t.Elem, int64(len(given.Fields))), given, h), r.pos)
}

func (r *receiver) list(name, path string, given lower.Value, h *home) value {
	o := r.given[given.Expr.Name]
	if o == nil {
		o = &object{form: list, name: name, typ: r.types[path], home: h, site: path, core: r.variable(name, given.Expr.Type, h.scope)}
		r.given[given.Expr.Name] = o
		r.input(o.core, path, o, given.Expr)
	}
	p := pointerTo(o, r.pos)
	if given.Start != nil {
		start := r.variable(name+".start", lang.Int, h.scope)
		r.input(start, path, nil, start).Start = true
		p.number = r.get(start, offsets, r.pos)
	}
	return p
}

// display makes an array of numbers that has a variable for each.
func (r *receiver) display(name, path string, given lower.Value, h *home) *object {
	o := &object{form: list, name: name, typ: r.types[path], home: h, site: path}
	for i, item := range given.Fields {
		o.items = append(o.items, r.variable(fmt.Sprint(name, ".", i), item.Expr.Type, h.scope))
		r.input(o.items[i], given.FieldPath(path, i), o, item.Expr)
	}
	return o
}

// admit declares the parameters, now that their types are known, and checks what the translation takes them to be.
func (f *translator) admit(params []*parameter) {
	pos := f.Func.Pos
	f.pos = pos
	for _, p := range params {
		v, name := p.variable, p.variable.Name
		if p.of != nil && p.of.typ != nil {
			p.Type, p.used = p.of.typ, p.of.used
			if v.Type == lang.Int || v.Type == lang.IntList {
				p.Range, p.Kept = machineType(p.Type).Limits(), f.limits(p.Type)
			}
		}
		f.Inputs = append(f.Inputs, p.Input)
		f.Func.Params = append(f.Func.Params, lang.Param{Name: name, Type: v.Type, Written: v.Type.IsList() && p.of.written})
		if p.literal != nil {
			f.code.Check(lower.Test(lang.Eq, v, p.literal), pos, fmt.Sprintf("`%s` is %d, as this translation takes it to be", name, p.literal.Int))
		}
		known, unproved := f.request.Unproved[p.Path]
		switch {
		case !unproved:
		case !v.Type.IsList():
			f.code.Check(lower.Inside(v, known, p.Kept), pos, fmt.Sprintf("`%s` fits %s", name, p.Type))
		default:
			length := lower.Node(lang.Len, lang.Int, pos, v)
			f.code.Check(lower.Inside(length, lower.Interval{Lo: zero}, MaxItems), pos, fmt.Sprintf("`%s` has fewer than 2**56 items", name))
			if !known.Within(p.Kept) {
				f.code.Loop(length, pos, func(k *lang.Expr) {
					item := lower.Node(lang.Index, lang.Int, pos, v, k)
					f.code.Check(lower.Inside(item, known, p.Kept), pos, fmt.Sprintf("the items of `%s` fit %s", name, p.Type))
				})
			}
		}
	}
	for i := range f.Pools {
		f.Func.Params = append(f.Func.Params, lang.Param{Name: f.pool(i).Name, Type: f.pool(i).Type})
	}
	if f.counts {
		f.code.Emit(&lang.Cmd{Kind: lang.Malloc, Pos: pos, Name: cursorName, Args: []*lang.Expr{lower.Int(0, pos), lower.Int(1, pos)}})
	}
}
