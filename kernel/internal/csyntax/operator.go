package csyntax

import (
	"fmt"

	"lgtm/kernel/lang"
)

func refuse(pos lang.Pos, format string, args ...any) *Expr {
	return &Expr{Kind: Refused, Pos: pos, Type: unknownType, Op: fmt.Sprintf(format, args...)}
}

func refuseType(pos lang.Pos, what string, t *Type) *Expr {
	return refuse(pos, "%s has a type that is not supported: %s", what, t.Name)
}

// refusal gives the first of the operands that is refused, or nil.
func refusal(operands ...*Expr) *Expr {
	for _, e := range operands {
		if e.Kind == Refused {
			return e
		}
	}
	return nil
}

// refusalWithin also finds one that has been kept local.
func refusalWithin(e *Expr) *Expr {
	if e == nil || e.Kind == Refused {
		return e
	}
	for _, arg := range e.Args {
		if r := refusalWithin(arg); r != nil {
			return r
		}
	}
	return nil
}

// node makes an expression, unless its type is outside the subset.
func node(kind ExprKind, op string, t *Type, pos lang.Pos, args ...*Expr) *Expr {
	return supported(&Expr{Kind: kind, Op: op, Type: t, Pos: pos, Args: args})
}

func supported(e *Expr) *Expr {
	if e.Type.Kind == Other {
		return refuseType(e.Pos, "`"+e.String()+"`", e.Type)
	}
	return e
}

func isObject(e *Expr) bool {
	return e.Kind == Name || e.Kind == Deref || e.Kind == Compound || e.Kind == Member && isObject(e.Args[0])
}

// convert is for a conversion that is known to be allowed.
func convert(e *Expr, t *Type) *Expr {
	t = t.unqualified()
	switch {
	case e.Kind == Refused || compatible(e.Type, t):
		return e
	case t.Kind == Pointer && (e.Kind == Null || e.Type.isInteger()):
		return node(Null, "", t, e.Pos)
	}
	return node(Convert, "", t, e.Pos, e)
}

func promote(e *Expr) *Expr { return convert(e, promoted(e.Type)) }

// assignable converts e as assignment does, C11 6.5.16.1.
func assignable(e *Expr, t *Type) *Expr {
	from, to := e.Type, t.unqualified()
	switch {
	case e.Kind == Refused:
		return e
	case to.Kind == Other:
		return refuseType(e.Pos, "what receives `"+e.String()+"`", to)
	case from.Kind == Pointer && to.Kind == Pointer:
		if !samePointee(from, to) && from.Elem.Kind != Void && to.Elem.Kind != Void {
			return refuse(e.Pos, "converting `%v` to the incompatible `%v` needs a cast", from, to)
		}
		if from.Elem.isConst() && !to.Elem.isConst() || from.Elem.Restrict && !to.Elem.Restrict {
			return refuse(e.Pos, "converting `%v` to `%v` drops a qualifier, which needs a cast", from, to)
		}
	case from.IsNumber() && to.IsNumber(), from.Kind == Pointer && to.Kind == Bool:
	case to.Kind == Pointer && isNullConstant(e), to.Kind == Struct && compatible(from, to):
	default:
		return refuse(e.Pos, "`%v` has type `%v`, which cannot be converted to `%v`", e, from, to)
	}
	return convert(e, to)
}

func samePointee(a, b *Type) bool { return compatible(a.Elem.unqualified(), b.Elem.unqualified()) }

func cast(e *Expr, t *Type, pos lang.Pos) *Expr {
	from, to := e.Type, t.unqualified()
	switch {
	case to.Kind == Other:
		return refuseType(pos, "this cast", to)
	case e.Kind == Refused:
		return e
	case to.Kind == Pointer && (e.Kind == Null || isNullConstant(e)):
		isConstant := from.isInteger() && to.Elem.Kind == Void && !to.Elem.Const
		return &Expr{Kind: Null, Pos: pos, Type: to, isNullConstant: isConstant}
	case from.Kind == Pointer && to.Kind == Integer, from.isInteger() && to.Kind == Pointer:
		return refuse(pos, "casts between pointers and integers are not supported")
	case to.Kind == Void, from.IsNumber() && to.IsNumber():
	case from.Kind == Pointer && (to.Kind == Pointer || to.Kind == Bool):
	default:
		return refuse(pos, "`%v` cannot be cast to `%v`", from, to)
	}
	if compatible(from, to) {
		return e
	}
	return &Expr{Kind: Convert, Pos: pos, Type: to, Args: []*Expr{e}, isCast: true}
}

func asCondition(e *Expr) *Expr {
	if e.Kind != Refused && !e.Type.isScalar() {
		return refuse(e.Pos, "a condition must be a number or a pointer, not `%v`", e.Type)
	}
	return e
}

// unary is for + - ~ and !.
func unary(op string, e *Expr, pos lang.Pos) *Expr {
	switch {
	case e.Kind == Refused:
		return e
	case op == "!" && e.Type.isScalar():
		return node(Not, "", intType, pos, e)
	case !e.Type.IsNumber() || op == "~" && !e.Type.isInteger():
		return refuse(pos, "`%s` cannot be applied to `%v`", op, e.Type)
	case op == "+":
		return promote(e)
	}
	return node(Unary, op, promoted(e.Type), pos, promote(e))
}

func (c *converter) binary(op string, a, b *Expr, pos lang.Pos) *Expr {
	switch op {
	case "&&":
		return node(And, "", intType, pos, asCondition(a), asCondition(b))
	case "||":
		return node(Or, "", intType, pos, asCondition(a), asCondition(b))
	}
	if r := refusal(a, b); r != nil {
		return r
	}
	var e *Expr
	switch {
	case a.Type.IsNumber() && b.Type.IsNumber():
		e = arithmetic(op, a, b, pos)
	case isComparison(op):
		e = comparePointers(op, a, b, pos)
	case op == "+" && a.Type.isInteger():
		e = c.pointerArithmetic(op, b, a, pos)
	case op == "+" || op == "-":
		e = c.pointerArithmetic(op, a, b, pos)
	}
	if e == nil {
		return refuse(pos, "`%s` cannot be applied to `%v` and `%v`", op, a.Type, b.Type)
	}
	return e
}

func isComparison(op string) bool {
	return precedence(op) == precedence("==") || precedence(op) == precedence("<")
}

// arithmetic, like the two functions after it, gives nil for operands that the operator does not take.
func arithmetic(op string, a, b *Expr, pos lang.Pos) *Expr {
	t := common(a.Type, b.Type)
	switch {
	case isComparison(op):
		return node(Compare, op, intType, pos, convert(a, t), convert(b, t))
	case t.Kind == Floating && op != "+" && op != "-" && op != "*" && op != "/":
		return nil
	case op == "<<" || op == ">>":
		return node(Binary, op, promoted(a.Type), pos, promote(a), promote(b))
	}
	return node(Binary, op, t, pos, convert(a, t), convert(b, t))
}

func comparePointers(op string, a, b *Expr, pos lang.Pos) *Expr {
	t := commonPointer(a, b)
	if t == nil {
		return nil
	}
	alike := a.Type.Kind == Pointer && b.Type.Kind == Pointer && samePointee(a.Type, b.Type)
	if alike {
		return node(Compare, op, intType, pos, a, b)
	}
	if op != "==" && op != "!=" {
		return nil
	}
	return node(Compare, op, intType, pos, convert(a, t), convert(b, t))
}

func (c *converter) pointerArithmetic(op string, a, b *Expr, pos lang.Pos) *Expr {
	switch {
	case a.Type.Kind != Pointer:
		return nil
	case a.Type.Elem.Kind == Other:
		return refuseType(pos, "what `"+a.String()+"` points to", a.Type.Elem)
	case !c.isComplete(a.Type.Elem):
		return refuse(pos, "arithmetic on `%v` is not allowed, because `%v` has no size", a.Type, a.Type.Elem)
	case b.Type.isInteger():
		return node(Offset, op, a.Type, pos, a, b)
	case op == "-" && b.Type.Kind == Pointer && samePointee(a.Type, b.Type):
		return node(Distance, "", longType, pos, a, b)
	}
	return nil
}

// commonPointer gives the type of C11 6.5.15p6, or nil.
func commonPointer(a, b *Expr) *Type {
	x, y := a.Type, b.Type
	switch {
	case x.Kind == Pointer && isNullConstant(b):
		return x
	case y.Kind == Pointer && isNullConstant(a):
		return y
	case x.Kind != Pointer || y.Kind != Pointer:
		return nil
	case y.Elem.Kind == Void || y.Elem.Restrict && x.Elem.Kind != Void:
		x, y = y, x
	}
	switch {
	case x.Elem.Kind != Void && !samePointee(x, y):
		return nil
	case y.Elem.isConst():
		return pointerTo(x.Elem.constant())
	}
	return x
}

func conditional(test, yes, no *Expr, pos lang.Pos) *Expr {
	test = asCondition(test)
	isVoid := func(e *Expr) bool { return e.Type.Kind == Void || e.Kind == Refused }
	if test.Kind != Refused && isVoid(yes) && isVoid(no) && yes.Type.Kind != no.Type.Kind {
		return node(Conditional, "", voidType, pos, test, yes, no)
	}
	if r := refusal(test, yes, no); r != nil {
		return r
	}
	t := commonPointer(yes, no)
	switch {
	case yes.Type.IsNumber() && no.Type.IsNumber():
		t = common(yes.Type, no.Type)
	case t == nil && compatible(yes.Type, no.Type):
		t = yes.Type
	case t == nil:
		return refuse(pos, "the branches of `?:` have the incompatible types `%v` and `%v`", yes.Type, no.Type)
	}
	return node(Conditional, "", t, pos, test, convert(yes, t), convert(no, t))
}

func (c *converter) modifiable(e *Expr) *Expr {
	switch {
	case e.Kind == Refused:
		return e
	case !isObject(e) || e.Type.Kind == Array || !c.isComplete(e.Type):
		return refuse(e.Pos, "`%v` cannot be assigned to", e)
	case e.Type.holdsConst():
		return refuse(e.Pos, "`%v` cannot be assigned to, because of const", e)
	}
	return e
}

func (c *converter) assign(target, value *Expr, pos lang.Pos) *Expr {
	target = c.modifiable(target)
	value = assignable(value, target.Type)
	if r := refusal(target, value); r != nil {
		return r
	}
	return node(Assign, "", target.Type.unqualified(), pos, target, value)
}

func (c *converter) update(op string, target, operand *Expr, pos lang.Pos) *Expr {
	result := c.binary(op, c.load(c.modifiable(target)), operand, pos)
	if result.Kind == Refused {
		return result
	}
	if result.Kind != Binary && !operand.Type.isInteger() {
		return refuse(pos, "`%s=` cannot be applied to `%v` and `%v`", op, target.Type, operand.Type)
	}
	e := node(Update, op, target.Type.unqualified(), pos, target, result.Args[1])
	e.Via = result.Type
	return e
}

// load gives the value of e, C11 6.3.2.1.
func (c *converter) load(e *Expr) *Expr {
	switch {
	case e.Type.Kind == Array && (!isObject(e) || c.inRegister(e)):
		return refuse(e.Pos, "the array `%v` is temporary or `register`, which is not supported", e)
	case e.Type.Kind == Array:
		return node(Decay, "", pointerTo(e.Type.Elem), e.Pos, e)
	case !isObject(e):
		return e
	case !c.isComplete(e.Type):
		return refuse(e.Pos, "`%v` has the incomplete type `%v`", e, e.Type)
	}
	return node(Load, "", e.Type.unqualified(), e.Pos, e)
}

func (c *converter) inRegister(e *Expr) bool {
	return e.Kind == Name && c.registers[e.Variable] || e.Kind == Member && c.inRegister(e.Args[0])
}

func (c *converter) address(e *Expr, pos lang.Pos) *Expr {
	switch {
	case e.Kind == Refused:
		return e
	case !isObject(e) || c.inRegister(e):
		return refuse(pos, "`%v` has no address", e)
	}
	return node(Address, "", pointerTo(e.Type), pos, e)
}

func dereference(e *Expr, pos lang.Pos) *Expr {
	switch {
	case e.Kind == Refused:
		return e
	case e.Type.Kind != Pointer || e.Type.Elem.Kind == Void:
		return refuse(pos, "`%v` has type `%v`, which cannot be dereferenced", e, e.Type)
	}
	return node(Deref, "", e.Type.Elem, pos, e)
}

func (c *converter) member(e *Expr, name string, pos lang.Pos) *Expr {
	switch {
	case e.Kind == Refused:
		return e
	case e.Type.Kind != Struct || !c.isComplete(e.Type):
		return refuse(pos, "`%v` has type `%v`, which is not a complete struct", e, e.Type)
	}
	index, found := e.Type.record.members[name]
	if !found {
		return refuse(pos, "`%v` has no member `%s`", e.Type, name)
	}
	field := e.Type.Fields[index]
	t := field.Type
	if !isObject(e) {
		t = t.unqualified()
	} else if e.Type.Const {
		t = t.constant()
	}
	result := supported(&Expr{Kind: Member, Pos: pos, Type: t, Args: []*Expr{e}, Field: index})
	if field.Name == "" {
		return c.member(result, name, pos)
	}
	return result
}

func (c *converter) sizeOf(t *Type, isAlignment bool, pos lang.Pos) *Expr {
	switch {
	case t.Kind == Other:
		return refuseType(pos, "the operand of sizeof", t)
	case t.varies:
		return refuse(pos, "sizeof of an array of variable length is not supported")
	case !c.isComplete(t):
		return refuse(pos, "the incomplete type `%v` has no size", t)
	case t.Size == 0:
		return refuse(pos, "the size of `%v` is not known, because a member's type is not supported", t)
	case isAlignment:
		return whole(t.align, sizeType, pos)
	}
	return whole(t.Size, sizeType, pos)
}
