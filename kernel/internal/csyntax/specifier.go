package csyntax

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"modernc.org/cc/v4"
)

// specifiers are what comes before the declarators.
type specifiers struct {
	typ      *Type
	storage  string
	noReturn bool
}

// specifiers takes whether they stand alone, where `struct s;` declares a new type.
func (c *converter) specifiers(n *cc.DeclarationSpecifiers, alone bool) specifiers {
	var s specifiers
	var types []*cc.TypeSpecifier
	var qualifiers []string
	var storage []string
	for ; n != nil; n = n.DeclarationSpecifiers {
		switch {
		case n.TypeSpecifier != nil:
			types = append(types, n.TypeSpecifier)
		case n.TypeQualifier != nil:
			qualifiers = append(qualifiers, c.qualifier(n.TypeQualifier))
		case n.StorageClassSpecifier != nil:
			storage = append(storage, c.token(n.StorageClassSpecifier.Token).text)
		case n.FunctionSpecifier != nil:
			s.noReturn = s.noReturn || c.token(n.FunctionSpecifier.Token).text == "_Noreturn"
		}
	}
	s.typ = qualify(c.baseType(types, alone && len(qualifiers)+len(storage) == 0), qualifiers)
	for i, class := range storage {
		if slices.Contains([]string{"typedef", "extern", "static", "auto", "register"}, class) && i == 0 {
			s.storage = class
		} else {
			s.typ = other("a type with the storage class `"+shorten(strings.Join(storage[:i+1], " "))+"`", 0)
			break
		}
	}
	if slices.Contains(storage, "typedef") {
		s.storage = "typedef"
	}
	return s
}

func (c *converter) specifiedType(n *cc.SpecifierQualifierList) *Type {
	var types []*cc.TypeSpecifier
	var qualifiers []string
	for ; n != nil; n = n.SpecifierQualifierList {
		if n.TypeSpecifier != nil {
			types = append(types, n.TypeSpecifier)
		} else if n.TypeQualifier != nil {
			qualifiers = append(qualifiers, c.qualifier(n.TypeQualifier))
		}
	}
	return qualify(c.baseType(types, false), qualifiers)
}

func (c *converter) qualifier(n *cc.TypeQualifier) string { return c.token(n.Token).text }

func qualify(t *Type, qualifiers []string) *Type {
	for _, q := range qualifiers {
		switch {
		case t.Kind == Other:
		case q == "const" || q == "__const":
			t = t.constant()
		case isRestrict(q) && t.Kind == Pointer:
			restricted := *t
			restricted.Restrict = true
			t = &restricted
		case isRestrict(q):
			t = other("`restrict` on what is no pointer", 0)
		case q == "volatile":
			t = &Type{Name: "a volatile type", Size: t.Size, align: t.align}
		default:
			t = other("a type with `"+q+"`", 0)
		}
	}
	return t
}

func (c *converter) baseType(list []*cc.TypeSpecifier, alone bool) *Type {
	var words []string
	var named *Type
	for _, n := range list {
		switch n.Case {
		case cc.TypeSpecifierStructOrUnion:
			named = c.structType(n.StructOrUnionSpecifier, alone)
		case cc.TypeSpecifierEnum:
			named = c.enumType(n.EnumSpecifier)
		case cc.TypeSpecifierTypeName:
			named = c.typedef(c.token(n.Token))
		case cc.TypeSpecifierAtomic:
			named = varying("a type with `_Atomic`")
		case cc.TypeSpecifierTypeofExpr, cc.TypeSpecifierTypeofType:
			named = varying("a type given by `typeof`")
		default:
			words = append(words, c.token(n.Token).text)
		}
	}
	switch {
	case c.tainted != nil:
		return c.tainted
	case len(list) == 0:
		return other("an implicit int", 0)
	case named == nil:
		return keywordType(words)
	case len(list) > 1:
		return other("two types in one declaration", 0)
	}
	return named
}

func (c *converter) typedef(name token) *Type {
	s := c.lookUp(name.text)
	switch {
	case s == nil || !s.isTypedef():
		c.fail(refuse(name.pos, "`%s` is not a type here", name.text))
		return unknownType
	case s.problem != "":
		return other("`"+name.text+"`, whose declarations conflict", 0)
	}
	return s.typ
}

// keywordType is as in C11 6.7.2p2.
func keywordType(words []string) *Type {
	rest := slices.Sorted(slices.Values(words))
	var sign string
	if last := rest[len(rest)-1]; last == "signed" || last == "unsigned" {
		sign, rest = last, rest[:len(rest)-1]
	}
	var t *Type
	switch strings.Join(rest, " ") {
	case "char":
		t = charType
	case "short", "int short":
		t = integer("short", 2)
	case "", "int":
		t = intType
	case "long", "int long":
		t = longType
	case "long long", "int long long":
		t = longLongType
	}
	switch {
	case t != nil && sign == "unsigned":
		return unsigned(t)
	case t == charType && sign == "signed":
		return integer("signed char", 1)
	case t != nil:
		return t
	}
	for _, t := range []*Type{voidType, boolType, floatType, doubleType} {
		if len(words) == 1 && words[0] == t.Name {
			return t
		}
	}
	switch {
	case sign == "" && slices.Equal(rest, []string{"double", "long"}):
		return other("long double", 16)
	case slices.Contains(words, "_Complex"):
		return other("a complex number", 0)
	}
	return other("`"+shorten(strings.Join(words, " "))+"`", 0)
}

func (c *converter) enumType(n *cc.EnumSpecifier) *Type {
	var tag string
	if n.Token2.Ch != 0 {
		tag = " " + c.token(n.Token2).text
	}
	if n.EnumeratorList == nil {
		if s := c.lookUp(tag); s != nil && s.keyword == "enum" && n.EnumTypeSpecifier == nil {
			return s.typ
		}
		return other("an enum that is not defined", 0)
	}
	own := &symbol{keyword: "enum", typ: other("an enum that is not defined", 0)}
	t := unsigned(intType)
	switch {
	case c.tainted != nil:
		t = c.tainted
	case n.EnumTypeSpecifier != nil:
		t = other("an enum with a fixed type", 0)
	case c.lookUpIn(c.scope, tag) != nil:
		t = other("an enum whose tag is already declared", 0)
	}
	if tag != "" {
		c.bind(tag, own)
	}
	own.typ = c.enumerators(n.EnumeratorList, t)
	return own.typ
}

// enumerators declares them, and gives the type of the enum, which is t if they are valid and not negative.
func (c *converter) enumerators(list *cc.EnumeratorList, t *Type) *Type {
	isValid, next := t.Kind != Other, new(big.Int)
	for ; list != nil; list = list.EnumeratorList {
		n := list.Enumerator
		if n.ConstantExpression != nil {
			next = constantValue(c.value(n.ConstantExpression))
		}
		name, s := c.token(n.Token), &symbol{typ: intType, value: new(big.Int)}
		switch {
		case !isValid:
			s.problem = refuseType(name.pos, "`"+name.text+"`", t).Op
		case next == nil || !fits(next, intType):
			s.problem = fmt.Sprintf("the enumerator `%s` is not a constant that fits an int", name.text)
			t, next = other("an enum whose values are not all constants that fit an int", 0), nil
		default:
			if next.Sign() < 0 && t.Kind != Other {
				t = intType
			}
			s.value, next = next, new(big.Int).Add(next, big.NewInt(1))
		}
		c.declare(name.text, s, name.pos)
	}
	return t
}
