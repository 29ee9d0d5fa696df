package cfront

import (
	"fmt"
	"slices"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// Call describes the run of an instance that has been made for this request. It lacks the Files.
func (l *Library) Call(function *csyntax.Function, r Request, in *Instance) *lang.CCall {
	call, c := &lang.CCall{Compiled: l.compiled(function, r, in)}, caller{in, r.Leaves()}
	for i, param := range function.Params {
		call.Args = append(call.Args, c.value(param.Name, fmt.Sprint(i), typed{Type: param.Type}, r.Args[i]))
	}
	variable := func(path string, typ lang.Type) *lang.Expr { return lower.Var(path, typ, function.Pos) }
	result := in.Result.Build(lower.ResultName, func(p *lang.Expr) *lang.Expr { return p },
		func(_ string, typ lang.Type) *lang.Expr { return variable(lang.Returned, typ) }, variable)
	call.Result = c.value("result", "", typed{Type: function.Result}, result)
	return call
}

type caller struct {
	*Instance
	leaves map[string]lower.Value
}

// typed is a type with an expression that has it, by which to name a struct that has no name.
type typed struct {
	*csyntax.Type
	object string
}

func (t typed) item() typed { return typed{t.Elem, t.object + "[0]"} }

// spelled is t without qualifiers. Any pointer is one to void.
func (t typed) spelled() string {
	switch {
	case t.Kind == csyntax.Pointer:
		return "void *"
	case t.Kind == csyntax.Array:
		return fmt.Sprintf("__typeof__(%s[%d])", t.item().spelled(), t.Len)
	case t.Spelling() != "":
		return t.Spelling()
	}
	return "__typeof__(" + t.object + ")"
}

// value describes what is given at a path. A part of the result has no path.
func (c caller) value(name, path string, t typed, given lower.Value) lang.CValue {
	v := lang.CValue{Name: name, Kind: lower.ShapeOf(name, given).Kind, Pointer: t.Kind == csyntax.Pointer}
	inner := func(i int) string {
		if path == "" {
			return ""
		}
		return given.FieldPath(path, i)
	}
	if t.Elem != nil {
		t = t.item()
	}
	switch given.Form {
	case lower.Scalar, lower.List:
		v.Value, v.Type = given.Expr, t.Name
		if i := c.input(path); i >= 0 {
			v.Value = lower.Var(c.Func.Params[i].Name, c.Func.Params[i].Type, given.Expr.Pos)
			v.Type = c.numberType(i, t.Type).Name
		}
		v.Cast = v.Pointer && v.Type != t.Name
	case lower.Tuple:
		if item, _ := leaf(t.Type); item.IsNumber() || item.Kind == csyntax.Void {
			t = typed{Type: c.numberType(c.input(inner(0)), item)}
		}
		v.Type = t.spelled()
		for i, field := range given.Fields {
			v.Fields = append(v.Fields, c.value("", inner(i), t, field))
		}
	case lower.Record:
		v.Type = t.spelled()
		for i, name := range given.Names {
			at := slices.IndexFunc(t.Fields, func(field csyntax.Field) bool { return field.Name == name })
			v.Fields = append(v.Fields, c.value(name, inner(i), typed{Type: t.Fields[at].Type, object: "((" + v.Type + " *)0)->" + name}, given.Fields[i]))
		}
	}
	return v
}

// input finds the one for a path, or for another with the same list. It is -1 if there is none.
func (c caller) input(path string) int {
	given, exists := c.leaves[path]
	return slices.IndexFunc(c.Inputs, func(input Input) bool {
		other := c.leaves[input.Path]
		return exists && (input.Path == path || given.Form == lower.List && other.Form == lower.List && other.Expr.Name == given.Expr.Name)
	})
}

// numberType is the type that the translation has found for an input, or else one that holds it.
func (c caller) numberType(input int, declared *csyntax.Type) *csyntax.Type {
	if input >= 0 && c.Inputs[input].Type != nil {
		return c.Inputs[input].Type
	}
	if item, _ := leaf(declared); item.IsNumber() && !isByte(item) {
		return item
	}
	if input >= 0 && slices.Contains([]lang.Type{lang.Float, lang.FloatList}, c.Func.Params[input].Type) {
		return &csyntax.Type{Kind: csyntax.Floating, Name: "double"}
	}
	return &csyntax.Type{Kind: csyntax.Integer, Name: "long"}
}
