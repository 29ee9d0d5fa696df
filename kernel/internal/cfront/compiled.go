package cfront

import (
	"math"
	"math/big"
	"slices"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// A request may be for the function as compiled: a model of what gcc makes of the faults that its sanitisers miss.
// Counterexamples are chosen by it, so that a real run shows them. No verdict rests on it.

// compiled is that model of an instance, with the same parameters, or nil.
func (l *Library) compiled(function *csyntax.Function, r Request, strict *Instance) *lang.Func {
	r.asCompiled = true
	in := l.Instance(function, r)
	if in.Refusal != nil || len(in.Inputs) != len(strict.Inputs) || in.Result.Layout.Key() != strict.Result.Layout.Key() {
		return nil
	}
	model, at := *in.Func, len(in.Inputs)
	model.Params = slices.Concat(model.Params[:at], strict.Func.Params[at:at+len(strict.Pools)], model.Params[at:])
	return &model
}

// checkUnseen is check for a fault that no sanitiser sees.
func (f *translator) checkUnseen(condition *lang.Expr, pos lang.Pos, why string, args ...any) {
	if !f.request.asCompiled {
		f.check(condition, pos, why, args...)
	}
}

// converted is fit for a conversion, which gcc wraps.
func (f *translator) converted(n number, t *csyntax.Type, e *csyntax.Expr) number {
	limits := f.limits(t)
	if !f.request.asCompiled || !t.Signed || n.known.Within(limits) {
		return f.fit(n, t, e)
	}
	least := constant(limits.Lo, e.Pos)
	return exactly(lang.Add, modulo(exactly(lang.Sub, n, least), new(big.Int).Lsh(one, uint(8*t.Size))), least)
}

// offsets holds those of a pointer in a variable. As compiled, it may have left its array.
func (f *translator) offsets() lower.Interval {
	if f.request.asCompiled {
		return lower.Interval{}
	}
	return offsets
}

// touched is the size of a memset or a memcpy. As compiled, a part of an item counts as all of it.
func (f *translator) touched(bytes number, t *csyntax.Type, pos lang.Pos) number {
	if !f.request.asCompiled || quotient(bytes.expr, small(t.Size, pos)) != nil {
		return bytes
	}
	return exactly(lang.Add, bytes, small(t.Size-1, pos))
}

// checkOwned is for free. The use of a pointer's value after it is freed goes unseen, but a second free does not.
func (f *translator) checkOwned(e *csyntax.Expr, p value) {
	if f.request.asCompiled {
		f.check(f.flag(p.to.home.alive, e.Pos), e.Args[0].Pos, "`%s` is not freed twice", e.Args[0])
	}
}

// fallOff ends a function that should have returned a value. As compiled, its caller gets junk.
func (f *translator) fallOff(function *csyntax.Function) {
	if !f.request.asCompiled || !function.Result.IsNumber() {
		f.fail(function.Pos, "`%s` returns a value", function.Name)
	}
	f.handBack(value{number: f.blank(&object{typ: function.Result, home: &home{}}, false)}, function.Pos)
	panic(pathEnds{})
}

// blank is what a new number, or an item of a new list, holds before anything is stored there.
func (f *translator) blank(o *object, cleared bool) number {
	if !f.request.asCompiled || cleared || o.typ == nil || o.form == pointer {
		if o.form == list {
			return nought(o.core.Type.Elem(), f.pos)
		}
		return nought(o.core.Type, f.pos)
	}
	bits := uint64(lang.StackByte * 0x0101010101010101)
	if o.home.origin == allocated {
		bits = lang.HeapByte * 0x0101010101010101
	}
	switch spare := 64 - 8*o.typ.Size; {
	case o.typ.Kind == csyntax.Bool && o.form == scalar:
		return truth(lower.Bool(bits&1 == 1, f.pos))
	case o.typ.Kind == csyntax.Bool:
		return small(int64(bits&1), f.pos)
	case o.typ.Kind == csyntax.Floating && o.typ.Size == 4:
		return floating(float64(math.Float32frombits(uint32(bits))), f.pos)
	case o.typ.Kind == csyntax.Floating:
		return floating(math.Float64frombits(bits), f.pos)
	case o.typ.Signed:
		return small(int64(bits)>>spare, f.pos)
	default:
		return constant(new(big.Int).SetUint64(bits>>spare), f.pos)
	}
}
