package csyntax

import (
	"fmt"

	"modernc.org/cc/v4"
)

const anonymous = "<anonymous>"

func (c *converter) structType(n *cc.StructOrUnionSpecifier, alone bool) *Type {
	keyword, name := c.token(n.StructOrUnion.Token).text, anonymous
	defines := n.Case == cc.StructOrUnionSpecifierDef
	var s *symbol
	if n.Token.Ch != 0 {
		name = c.token(n.Token).text
		if s = c.lookUp(" " + name); defines || alone {
			s = c.lookUpIn(c.scope, " "+name)
		}
	}
	switch {
	case s == nil:
		s = &symbol{keyword: keyword, typ: c.newStruct(keyword, name)}
		c.bind(" "+name, s)
	case s.keyword != keyword || defines && s.typ.record.opened:
		c.fail(refuse(c.pos(n.Token), "the tag `%s` is already declared", name))
		s = &symbol{keyword: keyword, typ: c.newStruct(keyword, name)}
		s.typ.record.abandon("a " + keyword + " whose tag is already declared")
		c.bind(" "+name, s)
	}
	if defines {
		c.defineStruct(s.typ.record, n)
	}
	return s.typ
}

func (c *converter) newStruct(keyword, name string) *Type {
	r := &record{unit: c.unit, members: map[string]int{}}
	r.plain = &Type{Kind: Struct, Name: keyword + " " + name, record: r}
	r.constant = &Type{Kind: Struct, Name: keyword + " " + name, record: r, Const: true}
	if keyword == "union" {
		r.abandon("a union")
	}
	return r.plain
}

// abandon puts a struct outside the subset, also where it has been named already.
func (r *record) abandon(name string) {
	*r.plain = Type{Name: name, record: r}
	*r.constant = *r.plain
}

func (c *converter) defineStruct(r *record, n *cc.StructOrUnionSpecifier) {
	r.opened = true
	var fields []Field
	for list := n.StructDeclarationList; list != nil; list = list.StructDeclarationList {
		fields = append(fields, c.fields(list.StructDeclaration)...)
	}
	t, isUnion := r.plain, c.token(n.StructOrUnion.Token).text == "union"
	size, align := layOut(fields, isUnion)
	depth, distinct := 0, true
	for i, field := range fields {
		names := map[string]int{field.Name: 0}
		if field.Name == "" && field.Type.record != nil {
			names = field.Type.record.members
		}
		if c.slots += len(names); c.slots > maxSlots {
			r.abandon(fmt.Sprintf("a struct in a file with more than %d members and initialisers", maxSlots))
			return
		}
		for name := range names {
			_, repeated := r.members[name]
			r.members[name], distinct = i, distinct && (!repeated || name == "")
		}
		if field.Type.Kind != Pointer {
			depth = max(depth, field.Type.depth+1)
		}
		r.holdsConst = r.holdsConst || field.Type.holdsConst()
	}
	switch {
	case c.tainted != nil:
		r.abandon(c.tainted.Name)
	case len(fields) == 0 || !distinct:
		r.abandon("a struct without members, or with two of one name")
	case size > maxObjectSize:
		r.abandon(fmt.Sprintf("a struct of more than %d bytes", maxObjectSize))
	case depth > maxTypeDepth:
		r.abandon(tooDeep().Name)
	case t.Kind == Other:
		t.Size, t.align = size, align
	default:
		r.completeAt = c.indexOf(n.Token3)
		t.Fields, t.Size, t.align, t.depth = fields, size, align, depth
		*r.constant = *t
		r.constant.Const = true
	}
}

// layOut gives the size and the alignment, or zeros if those of a member are not known.
func layOut(fields []Field, isUnion bool) (size, align int64) {
	roundUp := func(n, unit int64) int64 { return (n + unit - 1) / unit * unit }
	align = 1
	for _, field := range fields {
		t := field.Type
		switch {
		case t.Size == 0:
			return 0, 0
		case isUnion:
			size = max(size, t.Size)
		default:
			size = roundUp(size, t.align) + t.Size
		}
		align = max(align, t.align)
	}
	return roundUp(size, align), align
}

func (c *converter) fields(n *cc.StructDeclaration) []Field {
	if n.StaticAssertDeclaration != nil {
		c.staticAssert(n.StaticAssertDeclaration)
		return nil
	}
	base := c.specifiedType(n.SpecifierQualifierList)
	if n.StructDeclaratorList == nil {
		for list := n.SpecifierQualifierList; list != nil; list = list.SpecifierQualifierList {
			s := list.TypeSpecifier
			if s != nil && s.StructOrUnionSpecifier != nil && s.StructOrUnionSpecifier.Token.Ch == 0 {
				return []Field{{Type: base}}
			}
		}
		return []Field{{Type: other("a member without a name", 0)}}
	}
	var fields []Field
	for list := n.StructDeclaratorList; list != nil; list = list.StructDeclaratorList {
		name, t := c.declarator(list.StructDeclarator.Declarator, base)
		switch {
		case list.StructDeclarator.ConstantExpression != nil:
			t = other("a bit-field", 0)
		case t.varies:
			t = other("a member of variable length, or of a computed type", 0)
			c.fail(refuseType(name.pos, "`"+name.text+"`", t))
		case t.Kind == Array && t.Len < 0:
			t = other("a flexible array member", 0)
		case !c.isComplete(t) || t.signature != nil:
			t = other("a member of an incomplete type", 0)
		}
		fields = append(fields, Field{name.text, t})
	}
	return fields
}
