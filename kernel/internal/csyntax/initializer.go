package csyntax

import (
	"modernc.org/cc/v4"

	"lgtm/kernel/lang"
)

// initialise sets v.Init, and completes the type of an array without a length.
func (c *converter) initialise(v *Variable, n *cc.Initializer) {
	t := v.Type
	switch {
	case t.Kind == Other:
		v.Init = refuseType(v.Pos, "this object", t)
	case t.varies || t.Kind != Array && !c.isComplete(t):
		v.Init = refuse(v.Pos, "an object of type `%v` cannot be initialised", t)
	case n.Case == cc.InitializerExpr:
		v.Init = initialValue(c.value(n.AssignmentExpression), t)
	default:
		v.Init = c.braces(n, t)
	}
	if v.Init.Kind == Braces && t.Kind == Array && t.Len < 0 {
		v.Type = arrayOf(t.Elem, int64(len(v.Init.Args)))
		if v.Init.Type = v.Type; v.Type.Kind == Other {
			v.Init = refuseType(v.Pos, "this object", v.Type)
		}
	}
}

func initialValue(e *Expr, t *Type) *Expr {
	if e.Kind == Text && t.Kind == Array {
		return refuse(e.Pos, "initialising an array from a string is not supported")
	}
	return assignable(e, t)
}

// A cursor is a position in an array or a struct that is being initialised.
type cursor struct {
	braces *Expr
	index  int
}

// next gives the type at the cursor, or nil past the end.
func (k cursor) next() *Type {
	switch t := k.braces.Type; {
	case t.Kind == Struct && k.index < len(t.Fields):
		return t.Fields[k.index].Type
	case t.Kind == Array && (t.Len < 0 || int64(k.index) < t.Len):
		return t.Elem
	}
	return nil
}

func isAggregate(t *Type) bool { return t.Kind == Array || t.Kind == Struct }

// A filler follows C11 6.7.9 for one pair of braces. Its path leads from their object to the next subobject.
type filler struct {
	*converter
	path     []cursor
	implicit map[*Expr]bool // the Braces that the source does not spell out, which later items may add to
}

func (c *converter) braces(n *cc.Initializer, t *Type) *Expr {
	pos, list := c.pos(n.Token), n.InitializerList
	switch {
	case t.Kind == Other:
		return refuseType(pos, "what these braces initialise", t)
	case list == nil:
		return refuse(pos, "empty braces are not in C11; write {0}")
	case !isAggregate(t):
		if list.InitializerList != nil || list.Designation != nil || list.Initializer.Case != cc.InitializerExpr {
			return refuse(pos, "the braces for `%v` must hold one expression", t)
		}
		return assignable(c.value(list.Initializer.AssignmentExpression), t)
	}
	result := node(Braces, "", t.unqualified(), pos)
	f := &filler{c, []cursor{{braces: result}}, map[*Expr]bool{}}
	for ; list != nil; list = list.InitializerList {
		if list.Designation != nil {
			if r := f.designate(list.Designation.DesignatorList); r != nil {
				return r
			}
		}
		if r := f.fill(list.Initializer); r != nil {
			return r
		}
	}
	return result
}

func (f *filler) top() *cursor { return &f.path[len(f.path)-1] }

// put, like the methods after it, gives a refusal or nil.
func (f *filler) put(e *Expr) *Expr {
	k := f.top()
	if e.Kind == Refused {
		return e
	}
	if missing := k.index + 1 - len(k.braces.Args); missing > 0 {
		if f.slots+missing > maxSlots {
			return refuse(e.Pos, "the initialisers of this file have more than %d items", maxSlots)
		}
		f.slots += missing
		k.braces.Args = append(k.braces.Args, make([]*Expr, missing)...)
	}
	if k.braces.Args[k.index] != nil {
		return refuse(e.Pos, "this initialiser overrides an earlier one, which is not supported")
	}
	k.braces.Args[k.index] = e
	return nil
}

// descend moves into the aggregate at the cursor.
func (f *filler) descend(pos lang.Pos) *Expr {
	k := f.top()
	if k.index >= len(k.braces.Args) || !f.implicit[k.braces.Args[k.index]] {
		if !isAggregate(k.next()) {
			return refuse(pos, "a designator cannot lead into `%v`", k.next())
		}
		inner := node(Braces, "", k.next().unqualified(), pos)
		if r := f.put(inner); r != nil {
			return r
		}
		f.implicit[inner] = true
	}
	f.path = append(f.path, cursor{braces: k.braces.Args[k.index]})
	return nil
}

func (f *filler) designate(list *cc.DesignatorList) *Expr {
	f.path = f.path[:1]
	for {
		n, t := list.Designator, f.top().braces.Type
		pos, stays := f.pos(n.Token), false
		switch {
		case n.Case == cc.DesignatorIndex && t.Kind == Array && f.bracketWords(f.indexOf(n.Token)) == nil:
			index := constantValue(f.value(n.ConstantExpression))
			length := t.Len
			if length < 0 {
				length = maxArrayLength
			}
			if index == nil || !index.IsUint64() || index.Uint64() >= uint64(length) {
				return refuse(pos, "this designator is not a constant within the array")
			}
			f.top().index = int(index.Int64())
		case n.Case == cc.DesignatorField && t.Kind == Struct:
			name := f.token(n.Token2).text
			index, found := t.record.members[name]
			if !found {
				return refuse(pos, "`%v` has no member `%s`", t, name)
			}
			f.top().index, stays = index, t.Fields[index].Name == ""
		default:
			return refuse(pos, "this designator is not one of C11 for `%v`", t)
		}
		if !stays {
			if list = list.DesignatorList; list == nil {
				return nil
			}
		}
		if r := f.descend(pos); r != nil {
			return r
		}
	}
}

func (f *filler) fill(n *cc.Initializer) *Expr {
	for f.top().next() == nil && len(f.path) > 1 {
		f.path = f.path[:len(f.path)-1]
		f.top().index++
	}
	if f.top().next() == nil {
		return refuse(f.path[0].braces.Pos, "there are too many initialisers for `%v`", f.path[0].braces.Type)
	}
	var e *Expr
	if n.Case == cc.InitializerExpr {
		e = f.value(n.AssignmentExpression)
		for t := f.top().next(); elidesBraces(e, t); t = f.top().next() {
			if r := f.descend(e.Pos); r != nil {
				return r
			}
		}
		if t := f.top().braces.Type; e.Kind == Text && t.Kind == Array && t.Elem.Kind == Integer {
			return initialValue(e, t)
		}
		e = assignable(e, f.top().next())
	} else {
		e = f.braces(n, f.top().next())
	}
	r := f.put(e)
	f.top().index++
	return r
}

// elidesBraces reports whether e is for the first part of an object of type t, and not for all of it.
func elidesBraces(e *Expr, t *Type) bool {
	return isAggregate(t) && !compatible(e.Type, t.unqualified())
}
