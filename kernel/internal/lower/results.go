package lower

import (
	"slices"

	"lgtm/kernel/lang"
)

// Result says how a function hands back a value of several parts. It returns one of them. For each of the others it
// has one more parameter, an outlet: a list that it resizes to hold the part, or a number as its only item.
// The parts of Layout that are not holes are expressions over the function's parameters.
type Result struct{ Layout Value }

// returned is the index of the part that is returned, or -1.
func (r Result) returned() int {
	parts := r.Layout.Parts()
	if i := slices.IndexFunc(parts, func(e *lang.Expr) bool { return IsHole(e) && e.Type.IsList() }); i >= 0 {
		return i
	}
	return slices.IndexFunc(parts, IsHole)
}

// Type is that of the part that is returned.
func (r Result) Type() lang.Type {
	if i := r.returned(); i >= 0 {
		return r.Layout.Parts()[i].Type
	}
	return lang.None
}

// Build is the value that a call gives. The three functions give what stands for a parameter, and for the part that is
// returned and the list of each outlet, by their paths from name.
func (r Result) Build(name string, argument func(*lang.Expr) *lang.Expr, returned, outlet func(string, lang.Type) *lang.Expr) Value {
	i, at := -1, r.returned()
	return r.Layout.MapParts(name, func(path string, part *lang.Expr) *lang.Expr {
		switch i++; {
		case !IsHole(part):
			return Substitute(part, argument)
		case i == at:
			return returned(path, part.Type)
		case part.Type.IsList():
			return outlet(path, part.Type)
		}
		list := outlet(path, ListOf(part.Type))
		item := Node(lang.Index, list.Type.Elem(), list.Pos, list, Int(0, list.Pos))
		if part.Type == lang.Bool {
			return Nonzero(item)
		}
		return item
	})
}

// ResultName begins the names of outlets. No variable of a source has it.
const ResultName = "return"

// Outlets are the parameters for the parts that are not returned.
func (r Result) Outlets() (params []lang.Param) {
	r.Build(ResultName, clone, func(path string, typ lang.Type) *lang.Expr { return hole(typ) },
		func(path string, typ lang.Type) *lang.Expr {
			params = append(params, lang.Param{Name: path, Type: typ, Written: true})
			return hole(typ)
		})
	return params
}

// Whole turns a view of a list that nothing else will use into an array that has a list to itself.
func (b *Builder) Whole(v Value) Value {
	if !v.StartsItsList() {
		return b.Copy(v)
	}
	if v.Start != nil {
		v = v.MapParts("", func(_ string, part *lang.Expr) *lang.Expr {
			if part.Type.IsList() || v.Axes() == 1 {
				return part
			}
			return b.Keep(part) // a side may be computed from the length that is about to change
		})
		b.Resize(v.Expr, v.Expr, v.Size(), v.Expr.Pos)
		if v.Start = nil; v.Axes() == 1 {
			v.Shape = nil
		}
	}
	return v
}

// Return hands back a value that conforms to the layout of the result.
func (b *Builder) Return(r Result, v Value, pos lang.Pos) {
	parts, outlets := v.Parts(), r.Outlets()
	var returned []*lang.Expr
	for i, place := range r.Layout.Parts() {
		if !IsHole(place) {
			continue
		}
		part := parts[i]
		if i == r.returned() {
			returned = append(returned, part)
			continue
		}
		outlet := b.Variable(outlets[0].Name, outlets[0].Type, pos)
		if outlets = outlets[1:]; part.Type.IsList() {
			b.Resize(outlet, part, Node(lang.Len, lang.Int, pos, part), pos)
		} else {
			b.Resize(outlet, outlet, Int(1, pos), pos)
			b.Store(Node(lang.Index, outlet.Type.Elem(), pos, outlet, Int(0, pos)), part)
		}
	}
	b.Command(lang.Return, pos, returned...)
}

// Call runs f on args, followed by new lists for its outlets, and gives its result.
func (b *Builder) Call(f *lang.Func, r Result, args []*lang.Expr, pos lang.Pos) Value {
	args, given := slices.Clone(args), map[string]*lang.Expr{}
	for i, arg := range args {
		reads := func(e *lang.Expr) bool {
			return Mentions(e, func(name string) bool { return name == f.Params[i].Name })
		}
		if slices.ContainsFunc(r.Layout.Parts(), reads) {
			args[i] = b.Stable(arg)
			delete(b.hoisted, arg) // the result is a second name for it
		}
		given[f.Params[i].Name] = args[i]
	}
	for _, p := range r.Outlets() {
		given[p.Name] = b.New(List, 0, []*lang.Expr{Int(0, pos)}, Zero(p.Type.Elem(), pos), pos).Expr
		args = append(args, given[p.Name])
	}
	cmd := &lang.Cmd{Kind: lang.Call, Pos: pos, Name: "_", Callee: f, Args: args}
	var returned *lang.Expr
	if f.Result == lang.None {
		b.Emit(cmd)
	} else {
		returned = b.Hoist(cmd, f.Result)
		b.hoisted[returned].filled = r.Layout.Form != Scalar && r.Layout.Form != List
	}
	v := r.Build(ResultName, func(p *lang.Expr) *lang.Expr { return given[p.Name] },
		func(string, lang.Type) *lang.Expr { return returned },
		func(path string, _ lang.Type) *lang.Expr { return given[path] })
	return b.Settle(v)
}

// Drop discards the result of the call that was just made.
func (b *Builder) Drop(v Value) {
	if parts := v.Parts(); len(parts) == 1 && b.IsNew(parts[0]) && b.hoisted[parts[0]] == b.block[len(b.block)-1] {
		if b.hoisted[parts[0]].Cmd.Kind == lang.Call {
			b.Set("_", parts[0], parts[0].Pos)
		}
	}
}
