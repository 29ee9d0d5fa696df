package cfront

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"lgtm/kernel/internal/csyntax"
	"lgtm/kernel/internal/lower"
	"lgtm/kernel/lang"
)

// Call describes the run of an instance that has been made for this request. It lacks the Files.
func (l *Library) Call(function *csyntax.Function, r Request, in *Instance) *lang.CCall {
	call, c := &lang.CCall{Compiled: l.compiled(function, r, in)}, caller{in, r.Leaves()}
	for i, param := range function.Params {
		call.Args = append(call.Args, c.value(param.Name, fmt.Sprint(i), declared(param), r.Args[i]))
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

// typed is a type with the means to name a struct in it that has no tag.
type typed struct {
	*csyntax.Type
	object string // an expression of that type
	alias  string // the typedef of the struct that it is or points to
}

var (
	declaration = regexp.MustCompile(`[(,]\s*(?:register\s+)?([\w\s*]+)$`)
	comment     = regexp.MustCompile(`(?s)/\*.*?\*/|//[^\n]*`)
	qualifier   = regexp.MustCompile(`\bconst\b`)
)

// declared takes the name of a parameter's type from the source, since the tree keeps no typedefs.
func declared(param *csyntax.Variable) typed {
	const linesBefore = 3
	t, pos := typed{Type: param.Type}, param.Pos
	line := []rune(pos.Text())
	if pos.Column < 1 || pos.Column > len(line) {
		return t
	}
	before := strings.Join(pos.File.Lines[max(0, pos.Line-1-linesBefore):pos.Line-1], "\n") + "\n" + string(line[:pos.Column-1])
	found := declaration.FindStringSubmatch(comment.ReplaceAllString(before, " "))
	if found == nil {
		return t
	}
	text := strings.Join(strings.Fields(found[1]), " ")
	if strings.HasPrefix(strings.TrimSpace(strings.TrimPrefix(string(line[pos.Column-1:]), param.Name)), "[") {
		text += " *"
	}
	t.object = "(*(" + text + " *)0)"
	base := param.Type
	for range strings.Count(text, "*") {
		if base.Elem != nil {
			base = base.Elem
		}
	}
	if name, _, _ := strings.Cut(text, "*"); base.Kind == csyntax.Struct {
		t.alias = strings.TrimSpace(qualifier.ReplaceAllString(name, ""))
	}
	return t
}

func (t typed) item() typed { return typed{t.Elem, t.object + "[0]", t.alias} }

// spelled is t without qualifiers. Any pointer is one to void.
func (t typed) spelled() string {
	switch {
	case t.Kind == csyntax.Pointer:
		return "void *"
	case t.Kind != csyntax.Array && !strings.Contains(t.Name, "<"):
		return t.Name
	case t.Kind != csyntax.Array && t.alias != "":
		return t.alias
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
			v.Fields = append(v.Fields, c.value(name, inner(i), typed{Type: t.Fields[at].Type, object: t.object + "." + name}, given.Fields[i]))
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
