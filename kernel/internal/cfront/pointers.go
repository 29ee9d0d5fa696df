package cfront

import (
	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// offsets holds that of any pointer, since no object has 2⁶³ bytes.
var offsets = lower.Lengths

func (f *translator) length(o *object, pos lang.Pos) number {
	switch {
	case o.core == nil:
		return small(int64(len(o.items)), pos)
	case o.count > 0:
		return small(o.count, pos)
	}
	return number{lower.Node(lang.Len, lang.Int, pos, lower.Var(o.core.Name, o.core.Type, pos)), offsets}
}

func isByte(t *csyntax.Type) bool { return t.Kind == csyntax.Integer && t.Size == 1 }

// bind sees that an object is used at one type only: as an array of t, or else as one t. It reports the former.
// The first use gives a list its type.
func (f *translator) bind(o *object, t *csyntax.Type, pos lang.Pos) (array bool) {
	item, _ := leaf(t)
	if o.form == list && item.IsNumber() {
		t = item
	}
	switch {
	case o.form == opaque:
		f.refuse(pos, "%s", o.why)
	case o.typ == nil && (o.home.origin == allocated || o.sized && o.canHold(t)):
		f.types[o.site] = t
		panic(restart{})
	case o.typ == nil && o.canHold(t):
		o.typ, f.types[o.site] = t, t
	case o.typ == nil:
		f.refuse(pos, "this uses `%s` as %s, but the spec gives it a list of other items", o.name, t)
	case o.form == group && o.typ.Kind == csyntax.Array && csyntax.Same(o.typ.Elem, t):
		return true
	case !csyntax.Same(o.typ, t):
		f.refuse(pos, "this uses `%s` as %s, and elsewhere it is %s; one object cannot have two types", o.name, t, o.typ)
	}
	f.noteType(t, pos)
	return o.form == list
}

// canHold reports whether a list that is given may have items of a type.
func (o *object) canHold(t *csyntax.Type) bool {
	for _, item := range o.items {
		if item.Type == lang.Float && t.Kind != csyntax.Floating {
			return false
		}
	}
	return t.IsNumber() && (o.core == nil || o.core.Type == lower.ListOf(coreType(t)))
}

func (f *translator) noteType(t *csyntax.Type, pos lang.Pos) {
	if t.Kind == csyntax.Floating && t.Size == 4 && len(f.Floats) == 0 {
		f.Floats = append(f.Floats, pos)
	}
}

// recast converts a pointer. One to void or to bytes may carry any other.
func (f *translator) recast(p value, to *csyntax.Type, pos lang.Pos) value {
	if elem := to.Elem; p.to != nil && p.to.form != opaque && elem.Size > 0 && !isByte(elem) {
		f.bind(p.to, elem, pos)
	}
	return p
}

// reach sees that p points to a live object of items of type t. It gives how many of them, counting the numbers
// in a list, lie in the row of p, and how many each t takes.
func (f *translator) reach(p value, t *csyntax.Type, e *csyntax.Expr) (extent number, stride number) {
	f.check(not(p.null), e.Pos, "the pointer in `%s` is not null", e)
	f.checkAlive(p.to, e.Pos)
	_, numbers := leaf(t)
	switch array := f.bind(p.to, t, e.Pos); {
	case numbers < 0:
		f.refuse(e.Pos, "a pointer to arrays of variable length is not supported")
	case p.span > 0:
		return small(p.span, e.Pos), small(numbers, e.Pos)
	case p.to.form == list:
		return f.length(p.to, e.Pos), small(numbers, e.Pos)
	case array:
		return small(int64(len(p.to.parts)), e.Pos), small(1, e.Pos)
	case t.Kind == csyntax.Array: // a cast may make it a pointer to the items
		return small(t.Len, e.Pos), small(t.Len, e.Pos)
	}
	return small(1, e.Pos), small(1, e.Pos)
}

// checkWithin checks that n is not negative, and compares so with end.
func (f *translator) checkWithin(n number, op lang.Op, end number, pos lang.Pos, why string, args ...any) {
	natural, below := f.compare(lang.Le, small(0, pos), n), f.compare(op, n, end)
	f.check(both(natural, below), pos, why, args...)
}

// moved is p plus or minus n items of type t, wherever that may be.
func (f *translator) moved(p value, t *csyntax.Type, n number, e *csyntax.Expr) value {
	_, stride := f.reach(p, t, e)
	p.number, p.null = exactly(arithmetic[e.Op], p.number, exactly(lang.Mul, n, stride)), lower.Bool(false, e.Pos)
	return p
}

// valid checks that p points into its array, or just past it.
func (f *translator) valid(p value, t *csyntax.Type, e *csyntax.Expr) value {
	extent, _ := f.reach(p, t, e)
	if p.number = f.short(p.number); f.request.asCompiled {
		return p
	}
	f.checkWithin(p.number, lang.Le, extent, e.Pos, "`%s` stays within its array", e)
	p.known = p.known.Meet(lower.Interval{Lo: zero, Hi: extent.known.Hi})
	return p
}

// follow is the place that p points to. The core checks the ends of a list where an item is used.
func (f *translator) follow(p value, e *csyntax.Expr) place {
	extent, stride := f.reach(p, e.Type, e)
	if p.to.form != list || p.to.core == nil || p.span > 0 || e.Type.Kind == csyntax.Array {
		p.number = f.short(p.number)
		last := exactly(lang.Sub, extent, exactly(lang.Sub, stride, small(1, e.Pos)))
		f.checkWithin(p.number, lang.Lt, last, e.Pos, "the index of `%s` is in range", e)
	}
	switch {
	case p.to.form == list:
		return place{object: p.to, typ: e.Type, index: exactly(lang.Add, p.from, p.number), via: &p}
	case !f.bind(p.to, e.Type, e.Pos):
		return place{object: p.to, typ: e.Type, via: &p}
	}
	index := p.known.Meet(lower.Interval{Lo: zero, Hi: exactly(lang.Sub, extent, stride).known.Hi})
	if isEmpty(index) {
		f.fail(e.Pos, "the index of `%s` is in range", e)
	} else if !isOne(index) {
		f.refuse(e.Pos, "an array of %s is supported with constant indices only; use an array for each field", e.Type)
	}
	return place{object: p.to.parts[index.Lo.Int64()], typ: e.Type, via: &p}
}

// address is a pointer to a place that is a whole object.
func (f *translator) address(p place, pos lang.Pos) value {
	v := pointerTo(p.object, pos)
	v.based = p.based()
	return v
}

// decay is a pointer to the first item of an array.
func (f *translator) decay(p place, pos lang.Pos) value {
	v := f.address(p, pos)
	if p.index.expr != nil {
		_, v.span = leaf(p.typ)
		v.from = p.index
	}
	return v
}

func (p value) position() number { return exactly(lang.Add, p.from, p.number) }

func (f *translator) distance(a, b value, e *csyntax.Expr) number {
	t := e.Args[0].Type.Elem
	_, stride := f.reach(a, t, e)
	if f.reach(b, t, e); a.to != b.to || a.span != b.span {
		f.refuse(e.Pos, "`%s` subtracts pointers into different arrays", e)
	}
	f.check(f.compare(lang.Eq, a.from, b.from), e.Pos, "the pointers in `%s` are into one row", e)
	return exactly(lang.Div, exactly(lang.Sub, a.number, b.number), stride)
}

func (f *translator) comparePointers(op lang.Op, a, b value, e *csyntax.Expr) *lang.Expr {
	if op != lang.Eq && op != lang.Ne {
		f.check(not(either(a.null, b.null)), e.Pos, "no pointer in `%s` is null", e)
		if a.to != b.to {
			f.refuse(e.Pos, "`%s` orders pointers into different objects", e)
		}
		return f.compare(op, a.position(), b.position())
	}
	var same *lang.Expr
	switch {
	case a.to == b.to:
		same = f.compare(lang.Eq, a.position(), b.position())
	case a.to == nil || b.to == nil || a.to.home != b.to.home && a.position().is(0) && b.position().is(0) && a.to.form != opaque:
		f.drop(a)
		f.drop(b)
		same = lower.Bool(false, e.Pos)
	default:
		f.refuse(e.Pos, "`%s` compares pointers into different objects, which may be equal or not", e)
	}
	if b.to == nil {
		a, b = b, a
	}
	equal := choose(a.null, truth(b.null), truth(both(not(b.null), same))).expr
	if op == lang.Eq {
		return equal
	}
	if equal == same && same.Op == lang.Eq {
		return f.compare(op, a.position(), b.position())
	}
	return not(equal)
}
