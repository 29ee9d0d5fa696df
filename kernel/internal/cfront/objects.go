package cfront

import (
	"cmp"
	"fmt"
	"slices"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

type form uint8

// The forms of an object, each with the fields that it uses.
const (
	scalar  form = iota // core, set
	pointer             // core for its offset, from, null, set; the state has its aim
	list                // core, count if it is a constant; or else items, for a display. It has no typ until a use shows one.
	group               // parts: the fields of a struct, or the items of an array of anything but numbers
	opaque              // any use is refused, for the reason in why
)

// object is a piece of C's memory. The typ of a list is that of its items.
type object struct {
	form form
	name string
	typ  *csyntax.Type
	home *home

	core, from, null, set *lang.Expr // variables of the core
	count                 int64
	items                 []*lang.Expr
	parts                 []*object
	why                   string

	site          string // under which the type of its items is learnt
	sized         bool   // this pass has needed the size of its items before it knew their type
	omitted       bool   // a field that its record leaves out
	readOnly      bool
	used, written bool
}

type origin uint8

const (
	automatic origin = iota
	static
	allocated
	supplied // by the caller
)

// home is a variable, an allocation or an argument, with all its parts.
type home struct {
	origin origin
	root   *object
	number int
	scope  *scope
	ended  bool       // its scope has
	alive  *lang.Expr // of an allocation: it has not been freed
}

// scope is a block in progress.
type scope struct {
	outer      *scope
	homes      []*home
	names      []string
	declared   []*csyntax.Variable
	restricted []*object
	firstLog   int
}

func (f *translator) newHome(o origin) *home {
	f.homes++
	h := &home{origin: o, number: f.homes, scope: f.outermost}
	if o == automatic {
		h.scope = f.scope
	}
	h.scope.homes = append(h.scope.homes, h)
	return h
}

// scoped translates a block.
func (f *translator) scoped(translate func()) {
	s := &scope{outer: f.scope, firstLog: len(f.log)}
	f.scope = s
	ended := ends(translate)
	f.scope = s.outer
	f.checkRestricted(s)
	for _, h := range s.homes {
		h.ended = true
	}
	for _, name := range s.names {
		delete(f.taken, name)
	}
	if ended {
		panic(pathEnds{})
	}
}

// variable makes one of the core that lasts as long as a scope. A name that is in use gains a prime.
func (f *translator) variable(name string, typ lang.Type, in *scope) *lang.Expr {
	reusable := func(name string) bool { return f.used[name] && f.code.TypeOf(name) == typ }
	for f.taken[name] || f.code.TypeOf(name) != lang.None && !reusable(name) {
		f.spend(1 + len(name)/16)
		name += "'"
	}
	f.taken[name], f.used[name], in.names = true, true, append(in.names, name)
	return f.code.Variable(name, typ, f.pos)
}

// leaf is the type of the items of an array of arrays, with how many of them it has. That is -1 if it is no constant.
func leaf(t *csyntax.Type) (*csyntax.Type, int64) {
	if t.Kind != csyntax.Array {
		return t, 1
	}
	item, count := leaf(t.Elem)
	if t.Len < 0 || count < 0 {
		return item, -1
	}
	return item, count * t.Len
}

func arrayOf(item *csyntax.Type, count int64) *csyntax.Type {
	return &csyntax.Type{Kind: csyntax.Array, Elem: item, Len: count, Size: item.Size * count}
}

func partName(whole string, t *csyntax.Type, i int) string {
	if t.Kind == csyntax.Struct {
		return whole + "." + t.Fields[i].Name
	}
	return fmt.Sprint(whole, ".", i)
}

func (f *translator) partTypes(t *csyntax.Type) (types []*csyntax.Type) {
	if t.Kind == csyntax.Array {
		if t.Len < 0 || t.Len > maxParts || t.Size > 8*maxParts*maxParts {
			f.refuse(f.pos, "an array of %s needs a constant length, of at most %d", t.Elem, maxParts)
		}
		return slices.Repeat([]*csyntax.Type{t.Elem}, int(t.Len))
	}
	for _, field := range t.Fields {
		types = append(types, field.Type)
	}
	return types
}

// newPart makes an object that has no parts yet. A number or a pointer is not set; a list is not allocated.
func (f *translator) newPart(name string, t *csyntax.Type, h *home) *object {
	f.spend(20)
	o, pos := &object{name: name, typ: t, home: h}, f.pos
	if h.root == nil {
		h.root = o
	}
	switch item, count := leaf(t); {
	case t.IsNumber():
		o.core = f.variable(name, coreType(t), h.scope)
	case t.Kind == csyntax.Pointer:
		o.form, o.core = pointer, f.variable(name+".at", lang.Int, h.scope)
		o.from, o.null = f.variable(name+".row", lang.Int, h.scope), f.variable(name+".null", lang.Bool, h.scope)
		f.put(o.from, small(0, pos), pos)
		f.setFlag(o.null, false, pos)
		if f.state.aims[o] = (aim{}); t.Restrict {
			h.scope.restricted = append(h.scope.restricted, o)
		}
	case item.IsNumber():
		o.form, o.typ, o.count = list, item, max(count, 0)
		o.core = f.variable(name, lower.ListOf(coreType(item)), h.scope)
		return o
	case t.Kind == csyntax.Array || len(t.Fields) > 0:
		o.form = group
		return o
	default:
		o.form, o.why = opaque, fmt.Sprintf("`%s` is %s, which is not supported", name, t)
		return o
	}
	o.set = f.variable(name+".set", lang.Bool, h.scope)
	f.setFlag(o.set, false, pos)
	return o
}

// create makes an object with all its parts. Unless it is cleared, they have no values.
func (f *translator) create(name string, t *csyntax.Type, h *home, cleared bool) *object {
	o, pos := f.newPart(name, t, h), f.pos
	switch o.form {
	case scalar, pointer:
		if f.put(o.core, f.blank(o, cleared), pos); cleared {
			f.clear(o)
		}
	case list:
		f.allocate(o, small(o.count, pos), cleared)
	case group:
		for i, part := range f.partTypes(t) {
			o.parts = append(o.parts, f.create(partName(name, t, i), part, h, cleared))
		}
	}
	return o
}

func nought(typ lang.Type, pos lang.Pos) number { return number{lower.Zero(typ, pos), only(zero)} }

// clear stores zeros in all of an object.
func (f *translator) clear(o *object) {
	switch o.form {
	case scalar:
		f.assign(o, value{number: nought(o.core.Type, f.pos)})
	case pointer:
		f.assign(o, null(f.pos))
	case list:
		f.code.Loop(f.length(o, f.pos).expr, f.pos, func(k *lang.Expr) { f.assignItem(o, k, nought(coreType(o.typ), f.pos)) })
	case group:
		for _, part := range o.parts {
			f.clear(part)
		}
	}
}

// allocate makes the list of an object. Unless it is cleared, its items come from a pool, which stands for any contents.
func (f *translator) allocate(o *object, count number, cleared bool) {
	pos := f.pos
	f.code.Emit(&lang.Cmd{Kind: lang.Malloc, Pos: pos, Name: o.core.Name, Args: []*lang.Expr{f.blank(o, cleared).expr, count.expr}})
	if cleared || o.typ == nil || f.request.asCompiled {
		return
	}
	f.Pools, f.entangled = append(f.Pools, machineType(o.typ)), true
	var cursor *lang.Expr
	if f.loops > 0 {
		f.counts, cursor = true, f.code.Variable(cursorName, lang.IntList, pos)
	}
	f.code.Arbitrary(lower.Value{Form: lower.Array, Expr: o.core}, f.pool(len(f.Pools)-1), cursor, pos)
}

const cursorName = "fresh'used"

func (f *translator) pool(i int) *lang.Expr {
	typ := lower.ListOf(f.Pools[i].Core())
	return f.code.Variable(fmt.Sprint("fresh'", i+1), typ, f.pos)
}

func (o *object) walk(visit func(*object)) {
	visit(o)
	for _, part := range o.parts {
		part.walk(visit)
	}
}

// declare makes the object of a variable, and gives it its first value.
func (f *translator) declare(v *csyntax.Variable) *object {
	var o *object
	if v.Length == nil {
		o = f.create(cmp.Or(v.Name, "literal"), v.Type, f.newHome(automatic), v.Init != nil && v.Init.Kind == csyntax.Braces)
	} else {
		count := f.short(f.full(v.Length).asInt())
		f.check(f.compare(lang.Gt, count, small(0, v.Pos)), v.Pos, "the length of `%s` is positive", v.Name)
		f.checkSize(count, v.Type.Elem.Size, v.Pos)
		o = f.newPart(v.Name, v.Type, f.newHome(automatic))
		f.allocate(o, count, false)
	}
	if f.variables[v] = o; v.Name != "" {
		f.scope.declared = append(f.scope.declared, v)
	}
	if v.Init != nil {
		f.initialise(o, v)
	}
	protect(o, v.Type, false)
	return o
}

// protect marks the parts of an object that are defined as const.
func protect(o *object, t *csyntax.Type, readOnly bool) {
	item, _ := leaf(t)
	o.readOnly = readOnly || t.Const || item.Const
	for _, part := range o.parts {
		protect(part, part.typ, o.readOnly)
	}
}

// initialise evaluates the initialiser of a variable. The parts that its braces leave out have been cleared.
func (f *translator) initialise(o *object, v *csyntax.Variable) {
	var stores []func()
	var collect func(p place, e *csyntax.Expr)
	collect = func(p place, e *csyntax.Expr) {
		if e.Kind != csyntax.Braces {
			stores = append(stores, func() { f.write(p, f.sequenced(func() value { return f.valueFor(p, e) }), e.Pos) })
			return
		}
		for i, item := range e.Args {
			switch {
			case item == nil:
			case p.form == list:
				_, stride := leaf(p.typ.Elem)
				collect(place{object: p.object, typ: p.typ.Elem, index: exactly(lang.Add, p.start(e.Pos), small(int64(i)*stride, e.Pos))}, item)
			default:
				collect(f.part(p, i, item.Pos), item)
			}
		}
	}
	collect(place{object: o, typ: v.Type}, v.Init)
	first := len(f.log)
	f.unordered(v.Init, stores...)
	if o.form != scalar && o.form != pointer && slices.ContainsFunc(f.log[first:], func(a access) bool { return a.home == o.home }) {
		f.refuse(v.Pos, "the initialiser of `%s` uses it, in an order that C leaves open", v.Name)
	}
}

// static is the object of a global. A pass starts with all that earlier passes have met.
func (f *translator) static(v *csyntax.Variable) *object {
	if f.variables[v] == nil {
		f.statics = append(f.statics, v)
		panic(restart{})
	}
	return f.variables[v]
}

func (f *translator) declareStatics() {
	for _, v := range f.statics {
		f.pos = v.Pos
		f.variables[v] = f.create(v.Name, v.Type, f.newHome(static), true)
	}
	for _, v := range f.statics {
		if f.pos = v.Pos; v.Init != nil {
			f.initialise(f.variables[v], v)
		}
	}
	f.pos = f.Func.Pos
}
