package cfront

import (
	"fmt"
	"slices"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// frame is a call in progress: that of the function in hand, or one that is written out in it.
type frame struct {
	function          *csyntax.Function
	site              string // the chain of calls that has led here
	scope             *scope // around its parameters
	breaks, continues *target
	returns           *target // nil for the function in hand
	result            *object
}

// enter starts a call and returns what ends it.
func (f *translator) enter(called *frame, pos lang.Pos) func() {
	l, outer := f.library, f.frame
	if slices.Contains(l.active, called.function) {
		f.refuse(pos, "recursion is not supported: `%s` leads to this call of itself", called.function.Name)
	}
	if len(l.active) >= maxCallDepth {
		f.refuse(pos, "calls are nested more than %d deep", maxCallDepth)
	}
	f.frame, l.active, f.Pragmas = called, append(l.active, called.function), append(f.Pragmas, called.function.Pragmas...)
	return func() { f.frame, l.active = outer, l.active[:len(l.active)-1] }
}

// siteOf tells apart the places of a function, and the chains of calls to each.
func (f *translator) siteOf(e *csyntax.Expr) string { return fmt.Sprintf("%s/%p", f.frame.site, e) }

// call keeps a callee that has loops as a function where it can, so that a lemma can serve for it.
// Any other is written out in place, where it works on the caller's variables.
func (f *translator) call(e *csyntax.Expr, wanted bool) (result value) {
	var args []value
	f.sequenced(func() value {
		if args = f.operands(e); len(f.deferred) > 0 {
			for i, arg := range args {
				args[i] = f.frozen(arg)
			}
		}
		return value{}
	})
	if e.Callee.Body == nil {
		return f.sequenced(func() value { return f.standard(e, args) })
	}
	return f.sequenced(func() value {
		if result, called := f.callApart(e, args); called {
			return result
		}
		return f.writeOut(e, args, wanted)
	})
}

func (f *translator) writeOut(e *csyntax.Expr, args []value, wanted bool) value {
	callee := e.Callee
	called := &frame{function: callee, site: f.siteOf(e), scope: f.scope}
	if callee.Result.Kind != csyntax.Void {
		called.result = f.create(callee.Name+".result", callee.Result, f.newHome(automatic), false)
	}
	defer func(pos lang.Pos) { f.pos = pos }(f.pos)
	defer f.enter(called, e.Pos)()
	f.landing(callee.Name+".returned", e.Pos, func(end *target) {
		called.returns = end
		for i, param := range callee.Params {
			f.pass(param, args[i], e.Pos)
		}
		if f.statement(callee.Body); wanted && called.result != nil {
			f.checkUnseen(lower.Bool(false, e.Pos), e.Pos, "`%s` returns a value", callee.Name)
		}
	})
	if called.result == nil || !wanted {
		return value{}
	}
	return f.load(place{object: called.result, typ: callee.Result}, e)
}

// pass makes a parameter a variable with a value.
func (f *translator) pass(param *csyntax.Variable, arg value, pos lang.Pos) {
	o := f.create(param.Name, param.Type, f.newHome(automatic), param.Type.Kind == csyntax.Struct)
	f.write(place{object: o, typ: param.Type}, arg, pos)
	f.adopt(param, o)
}

func (f *translator) adopt(param *csyntax.Variable, o *object) {
	protect(o, param.Type, false)
	f.variables[param], f.scope.declared = o, append(f.scope.declared, param)
}

func (f *translator) returnStatement(s *csyntax.Stmt) {
	var v value
	if s.Value != nil {
		v = f.full(s.Value)
	}
	if f.frame.returns == nil {
		f.handBack(v, s.Pos)
		panic(pathEnds{})
	}
	if result := f.frame.result; result != nil {
		f.write(place{object: result, typ: result.typ}, v, s.Pos)
	}
	f.leave(f.frame.returns, s.Pos)
}

// hasLoop reports whether a function has a loop of its own.
func (l *Library) hasLoop(function *csyntax.Function) bool {
	if _, known := l.looping[function]; !known {
		l.looping[function] = len(loopsOf(function)) > 0
	}
	return l.looping[function]
}

// callApart calls a translation of the callee, if one does no more than to use lists and return a number.
func (f *translator) callApart(e *csyntax.Expr, args []value) (result value, called bool) {
	callee := e.Callee
	if !f.library.hasLoop(callee) || slices.Contains(f.library.active, callee) || callee.Result.Kind != csyntax.Void && !callee.Result.IsNumber() {
		return result, false
	}
	d := &description{translator: f, pos: e.Pos, lists: map[string]*object{}, seen: map[*object]bool{}}
	r := Request{Unbounded: f.request.Unbounded}
	for i, arg := range args {
		r.Args = append(r.Args, d.of(arg, callee.Params[i].Type))
	}
	if d.failed {
		return result, false
	}
	// A constant is no part of the request, so that one translation serves for every value of a parameter.
	general := Request{Args: slices.Clone(r.Args), Unbounded: r.Unbounded, asCompiled: f.request.asCompiled}
	for i, arg := range r.Args {
		if arg.Form == lower.Scalar {
			general.Args[i].Expr = lower.Var("", arg.Expr.Type, e.Pos)
		}
	}
	in := f.library.Instance(callee, general)
	if f.spend(in.work); in.Refusal != nil || in.entangled {
		return result, false
	}
	operands := in.Arguments(r)
	for i, input := range in.Inputs {
		if !operands[i].Type.IsList() {
			continue
		}
		o := d.lists[operands[i].Name]
		if input.Type != nil {
			f.bind(o, input.Type, e.Pos)
		}
		for _, p := range d.pointers {
			if p.to == o && input.used {
				f.touch(place{object: o, via: &p}, in.Func.Params[i].Written, e.Pos)
			}
		}
	}
	for _, p := range d.read {
		f.touch(p, false, e.Pos)
	}
	f.Callees = append(f.Callees, in)
	if returned := f.code.Call(in.Func, in.Result, operands, e.Pos); returned.Form == lower.Scalar {
		result.number = number{returned.Expr, f.limits(callee.Result)}
	}
	return result, true
}

// description puts the arguments of a call as a spec would give them. It has failed if no spec could.
type description struct {
	*translator
	pos      lang.Pos
	lists    map[string]*object
	pointers []value // to those lists
	read     []place
	seen     map[*object]bool
	failed   bool
}

func (d *description) of(v value, t *csyntax.Type) lower.Value {
	switch {
	case t.IsNumber():
		return lower.Number(lower.As(coreType(t), v.expr))
	case t.Kind == csyntax.Struct:
		return d.object(place{object: v.members})
	case v.to == nil && !v.wild:
		return lower.Static(lower.Nothing, d.pos)
	case v.wild || !isBool(v.null, false) || v.span > 0 || v.to.home.ended:
	case v.to.home.origin == static: // the callee may know it by its name too
	case v.to.home.alive != nil && !isBool(d.flag(v.to.home.alive, d.pos), true):
	case v.to.form == list && v.to.core != nil:
		d.lists[v.to.core.Name], d.pointers = v.to, append(d.pointers, v)
		given := lower.Value{Form: lower.List, Expr: lower.Var(v.to.core.Name, v.to.core.Type, d.pos)}
		if !v.is(0) {
			given.Start = v.expr
		}
		return given
	case v.is(0) && v.to.form == group && csyntax.Same(v.to.typ, t.Elem):
		return d.object(place{object: v.to, via: &v})
	}
	d.failed = true
	return lower.Refused(d.pos)
}

// object describes a struct. A part that has no value is left out.
func (d *description) object(p place) lower.Value {
	record := lower.Static(lower.Record, d.pos)
	if d.failed = d.failed || d.seen[p.object] || p.form != group || p.object.typ.Kind != csyntax.Struct; d.failed {
		return record
	}
	d.seen[p.object], d.read = true, append(d.read, p)
	for i, part := range p.parts {
		var field lower.Value
		switch {
		case part.form == group || part.form == list:
			field = d.object(place{object: part, via: p.via})
		case part.form == opaque || isBool(d.flag(part.set, d.pos), false):
			continue
		default:
			d.failed = d.failed || !isBool(d.flag(part.set, d.pos), true)
			field = d.of(d.peek(part, d.pos), part.typ)
		}
		record.Names, record.Fields = append(record.Names, p.object.typ.Fields[i].Name), append(record.Fields, field)
	}
	return record
}
