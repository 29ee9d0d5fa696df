package cfront

import (
	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// full evaluates an expression that is not part of another.
func (f *translator) full(e *csyntax.Expr) value {
	return f.sequenced(func() value { return f.value(e) })
}

// effect evaluates an expression for its effects alone.
func (f *translator) effect(e *csyntax.Expr) {
	f.sequenced(func() value {
		switch e.Kind {
		case csyntax.Assign, csyntax.Update:
			f.assignment(e, false)
		case csyntax.Call:
			f.drop(f.call(e, false))
		case csyntax.Comma:
			f.effect(e.Args[0])
			f.effect(e.Args[1])
		default:
			f.drop(f.value(e))
		}
		return value{}
	})
}

// test evaluates a condition.
func (f *translator) test(e *csyntax.Expr) *lang.Expr {
	return f.sequenced(func() value { return value{number: truth(f.truth(e))} }).expr
}

func (f *translator) truth(e *csyntax.Expr) *lang.Expr {
	v := f.value(e)
	if e.Type.Kind != csyntax.Pointer {
		return f.nonzero(v.number)
	}
	f.drop(v)
	return not(v.null)
}

// operands evaluates those of an operator or a call.
func (f *translator) operands(e *csyntax.Expr) []value {
	values, evaluations := make([]value, len(e.Args)), make([]func(), len(e.Args))
	for i, arg := range e.Args {
		evaluations[i] = func() { values[i] = f.value(arg) }
	}
	f.unordered(e, evaluations...)
	return values
}

func (f *translator) value(e *csyntax.Expr) value {
	f.spend(1)
	f.noteType(e.Type, e.Pos)
	switch e.Kind {
	case csyntax.Refused:
		f.refuse(e.Pos, "%s", e.Op)
	case csyntax.Null:
		return null(e.Pos)
	case csyntax.Text:
		return pointerTo(&object{form: opaque, why: "strings are not supported", home: f.newHome(static)}, e.Pos)
	case csyntax.Load:
		return f.load(f.place(e.Args[0]), e.Args[0])
	case csyntax.Name, csyntax.Member, csyntax.Deref, csyntax.Compound:
		return f.load(f.place(e), e)
	case csyntax.Address:
		if inner := e.Args[0]; inner.Kind == csyntax.Deref {
			return f.value(inner.Args[0])
		}
		return f.address(f.place(e.Args[0]), e.Pos)
	case csyntax.Decay:
		return f.decay(f.place(e.Args[0]), e.Pos)
	case csyntax.Convert:
		return f.conversion(e)
	case csyntax.Offset:
		return f.valid(f.unchecked(e), e.Type.Elem, e)
	case csyntax.Conditional:
		return f.conditional(e)
	case csyntax.Comma:
		f.effect(e.Args[0])
		return f.value(e.Args[1])
	case csyntax.Assign, csyntax.Update:
		return f.assignment(e, true)
	case csyntax.Call:
		return f.call(e, true)
	}
	return value{number: f.number(e)}
}

func (f *translator) number(e *csyntax.Expr) number {
	switch e.Kind {
	case csyntax.Whole:
		return constant(e.Int, e.Pos)
	case csyntax.Real:
		return floating(e.Float, e.Pos)
	case csyntax.Not:
		return truth(not(f.truth(e.Args[0])))
	case csyntax.And, csyntax.Or:
		return truth(f.shortCircuit(e))
	}
	switch args := f.operands(e); {
	case e.Kind == csyntax.Unary:
		return f.unary(e, args[0].number)
	case e.Kind == csyntax.Binary:
		return f.binary(e, e.Type, args[0].number, args[1].number)
	case e.Kind == csyntax.Distance:
		return f.distance(args[0], args[1], e)
	case e.Args[0].Type.Kind == csyntax.Pointer:
		return truth(f.comparePointers(comparisons[e.Op], args[0], args[1], e))
	default:
		return truth(f.compare(comparisons[e.Op], args[0].number, args[1].number))
	}
}

// unchecked is a pointer that is about to be followed, which checks it.
func (f *translator) unchecked(e *csyntax.Expr) value {
	if e.Kind != csyntax.Offset {
		return f.value(e)
	}
	args := f.operands(e)
	return f.moved(args[0], e.Type.Elem, args[1].number, e)
}

func (f *translator) place(e *csyntax.Expr) place {
	switch e.Kind {
	case csyntax.Name:
		if e.Variable.Static {
			return place{object: f.static(e.Variable), typ: e.Type}
		}
		return place{object: f.variables[e.Variable], typ: e.Type}
	case csyntax.Compound:
		return place{object: f.declare(e.Variable), typ: e.Type}
	case csyntax.Member:
		return f.part(f.place(e.Args[0]), e.Field, e.Pos)
	case csyntax.Deref:
		return f.follow(f.unchecked(e.Args[0]), e)
	}
	return place{object: f.value(e).members, typ: e.Type}
}

func (f *translator) conversion(e *csyntax.Expr) value {
	switch operand := e.Args[0]; e.Type.Kind {
	case csyntax.Void:
		f.effect(operand)
		return value{}
	case csyntax.Bool:
		return value{number: truth(f.truth(operand))}
	case csyntax.Pointer:
		return f.recast(f.value(operand), e.Type, e.Pos)
	case csyntax.Struct:
		return f.value(operand)
	default:
		return value{number: f.convert(f.value(operand).number, e.Type, e)}
	}
}

func (f *translator) shortCircuit(e *csyntax.Expr) *lang.Expr {
	op, goesOn := lang.Or, e.Kind == csyntax.And
	if goesOn {
		op = lang.And
	}
	left, right := f.test(e.Args[0]), lower.Bool(!goesOn, e.Pos)
	evaluate := func() { right = f.completed(func() value { return value{number: truth(f.truth(e.Args[1]))} }).expr }
	if lower.IsLiteral(left) {
		if left.Bool == goesOn {
			evaluate()
		}
		return right
	}
	steps, evaluated := f.assuming(left, goesOn, evaluate)
	_, skipped := f.assuming(left, !goesOn, func() {})
	f.spend(len(steps) * size(left)) // each check repeats it
	f.resume(evaluated, skipped)
	switch {
	case len(steps) == 0 && isBool(right, goesOn):
		return left
	case len(steps) == 0 && isBool(right, !goesOn):
		f.discard(truth(left))
		return right
	}
	return f.code.ShortCircuit(op, left, func() *lang.Expr {
		f.code.Add(steps...)
		return right
	})
}

func (f *translator) conditional(e *csyntax.Expr) value {
	condition := f.test(e.Args[0])
	side := func(i int) value { return f.completed(func() value { return f.value(e.Args[i+1]) }) }
	switch {
	case lower.IsLiteral(condition):
		return side(map[bool]int{false: 1}[condition.Bool])
	case e.Type.Kind == csyntax.Void:
		f.fork(condition, e.Pos, func() { f.drop(side(0)) }, func() { f.drop(side(1)) })
		return value{}
	case !e.Type.IsNumber():
		chosen := place{object: f.create("chosen", e.Type, f.newHome(automatic), true), typ: e.Type}
		f.fork(condition, e.Pos, func() { f.write(chosen, side(0), e.Pos) }, func() { f.write(chosen, side(1), e.Pos) })
		return f.load(chosen, e)
	}
	var branches [2]lower.Branch
	var ends [2]*state
	numbers := [2]number{nought(coreType(e.Type), e.Pos), nought(coreType(e.Type), e.Pos)}
	for i := range branches {
		branches[i].Steps, ends[i] = f.assuming(condition, i == 0, func() { numbers[i] = side(i).number })
		f.spend(len(branches[i].Steps) * size(condition)) // each check repeats it
		branches[i].Value = lower.As(coreType(e.Type), numbers[i].expr)
	}
	f.resume(ends[:]...)
	return value{number: number{f.code.Choose(condition, branches[0], branches[1], e.Pos), numbers[0].known.Hull(numbers[1].known)}}
}

// assignment evaluates an Assign or an Update. Its value is only given if it is wanted.
func (f *translator) assignment(e *csyntax.Expr, wanted bool) value {
	var target place
	var old, given value
	first := len(f.log)
	f.unordered(e, func() {
		if target = f.place(e.Args[0]); e.Kind == csyntax.Update {
			if target.index.expr != nil {
				target.index = f.short(target.index)
			}
			old = f.load(target, e.Args[0])
		}
	}, func() { given = f.valueFor(target, e.Args[1]) })
	f.checkLastStore(e, target, first)
	switch {
	case e.Kind == csyntax.Assign:
	case e.Postfix && wanted && target.form != list:
		f.touch(target, true, e.Pos)
		f.deferred = append(f.deferred, func() { f.write(target, f.updated(e, old, given), e.Pos) })
		return old
	case e.Postfix && wanted:
		old = f.frozen(old)
		f.store(target, f.updated(e, old, given), e.Pos)
		return old
	default:
		given = f.updated(e, old, given)
	}
	if wanted && target.form == list {
		given = f.frozen(given)
	}
	switch f.store(target, given, e.Pos); {
	case !wanted || target.form == list:
		return given
	case target.form == group:
		return value{members: target.object}
	}
	return f.peek(target.object, e.Pos)
}

// updated is what an Update stores.
func (f *translator) updated(e *csyntax.Expr, old, operand value) value {
	if e.Type.Kind == csyntax.Pointer {
		return f.valid(f.moved(old, e.Type.Elem, operand.number, e), e.Type.Elem, e)
	}
	f.noteType(e.Via, e.Pos)
	return value{number: f.convert(f.binary(e, e.Via, f.convert(old.number, e.Via, e), operand.number), e.Type, e)}
}
